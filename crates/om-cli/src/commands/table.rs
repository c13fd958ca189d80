//! `om eval --table`

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use om_core::{Diagnostic, Name};
use om_eval::Evaluator;
use om_eval::table::{Calculation, DecimalMark, Table, TableError};
use om_formats::Format;

use crate::arguments::{InputArguments, OutputArguments};
use crate::destination::Destination;
use crate::failure::{Failure, Outcome, worst};
use crate::reporter::Reporter;
use crate::source::{Flowing, Origin, Source};

/// The options that say how an object is written. A table holds only numbers.
#[rustfmt::skip]
const FOR_OBJECTS: [&str; 17] = [
    "to", "out_dir", "partial", "share", "expand", "compact", "drop_attributes", "vocabulary",
    "to_binary_dialect", "phrasebooks", "no_default_phrasebook", "full", "standalone", "altenc",
    "units", "no_annotations", "inline",
];

#[derive(Args)]
#[command(next_help_heading = "Tables")]
pub(super) struct TableArguments {
    /// Take the variables from the columns of a CSV file, or of `-`, and print it with one more.
    /// The arithmetic is then `ieee` by default, unless the format has its own
    #[arg(long, value_name = "FILE", conflicts_with_all = FOR_OBJECTS)]
    pub(super) table: Option<PathBuf>,

    /// The heading of the new column [default: NAME for a formula `NAME = …`, or else result]
    #[arg(long, value_name = "HEADING", requires = "table")]
    column: Option<String>,

    /// Take a variable from the column with this heading; may be repeated
    #[arg(long = "bind", value_name = "NAME=HEADING", value_parser = binding, requires = "table")]
    bindings: Vec<(Name, String)>,

    /// What stands between cells: one character, or `tab` [default: detected]
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter, requires = "table")]
    delimiter: Option<char>,

    /// What stands before the fraction of a number [default: detected]
    #[arg(long, value_name = "MARK", value_parser = decimal_mark(), requires = "table")]
    decimal_mark: Option<DecimalMark>,
}

fn binding(text: &str) -> Result<(Name, String), String> {
    let (name, heading) =
        text.split_once('=').ok_or("expected NAME=HEADING, such as 'm=Mass (kg)'")?;
    let name = Name::new(name.trim().trim_start_matches('$')).map_err(|error| error.to_string())?;
    Ok((name, heading.into()))
}

fn delimiter(text: &str) -> Result<char, String> {
    let text = if matches!(text, "tab" | "\\t") { "\t" } else { text };
    let delimiter = text.parse().map_err(|_| "expected one character, or `tab`")?;
    Table::new().delimiter(delimiter).map(|_| delimiter).map_err(|error| error.to_string())
}

fn decimal_mark() -> impl TypedValueParser<Value = DecimalMark> {
    PossibleValuesParser::new(DecimalMark::ALL.iter().map(|mark| mark.name()))
        .try_map(|name| name.parse::<DecimalMark>())
}

/// Whether `formula` has `name`, and never as a function: a column `exp` leaves `exp(x)` alone.
fn is_operand(formula: &str, name: &str) -> bool {
    let is_applied = |(at, _): (usize, &str)| {
        let (before, after) = (&formula[..at], formula[at + name.len()..].trim_start());
        let is_command = before.ends_with('\\') && !matches!(name, "pi" | "gamma");
        !before.ends_with(char::is_alphabetic) && (is_command || after.starts_with('('))
    };
    formula.contains(name)
        && (name.chars().count() == 1 || !formula.match_indices(name).any(is_applied))
}

/// A stream that keeps what has been read, so that it can be read again.
struct Recorded {
    stream: Box<dyn Read>,
    bytes: Vec<u8>,
}

impl Read for Recorded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        self.bytes.extend_from_slice(&buffer[..count]);
        Ok(count)
    }
}

/// The evaluator for a formula that was read in a format.
type EvaluatorFor<'a> = &'a dyn Fn(Format) -> Outcome<Evaluator>;

/// A formula over the table at `path`.
pub(super) struct TableRun<'a> {
    pub(super) path: &'a Path,
    pub(super) arguments: &'a TableArguments,
    pub(super) input: &'a InputArguments,
    pub(super) output: &'a OutputArguments,
    pub(super) reporter: Reporter,
}

impl TableRun<'_> {
    pub(super) fn run(mut self, variables: &[Name], evaluator_for: EvaluatorFor<'_>) -> Outcome {
        crate::writer::keep_macros(&self.input.notation, self.output.output.as_deref())?;
        let name = Origin::of_path(self.path).name();
        let mut destination = Destination::open(self.output.output.as_deref())?;
        let is_shown = matches!(destination, Destination::Stdout) && io::stdout().is_terminal();
        let table = self.table(is_shown).map_err(|error| Failure::Trouble(error.to_string()))?;
        let (stream, length) = self.open().map_err(|error| Failure::io("read", &name, &error))?;
        let mut start = Recorded { stream, bytes: Vec::new() };
        let calculation = self.prepare(&table, &mut start, variables, evaluator_for)?;
        let stream = io::Cursor::new(start.bytes).chain(start.stream);
        // Rows on the terminal show the progress themselves.
        let bar = match is_shown {
            true => indicatif::ProgressBar::hidden(),
            false => self.reporter.byte_progress(length),
        };
        let mut reported = Ok(());
        let ran = calculation.run(Flowing(bar.wrap_read(stream)), &mut destination, |diagnostic| {
            let Err(failure) = self.reporter.report(&name, [&diagnostic]) else {
                return ControlFlow::Continue(());
            };
            let goes_on = self.output.keep_going && matches!(failure, Failure::BadInput);
            reported = Err(failure);
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        bar.finish_and_clear();
        let ended = match ran {
            Ok(_) if reported.is_ok() => destination.commit(),
            Ok(_) => destination.commit_partial(),
            Err(TableError::Output(error)) => Err(destination.failure(&error)),
            Err(TableError::Input(error)) => match error.io_error() {
                Some(cause) => Err(Failure::io("read", &name, cause)),
                None => self.reporter.report(&name, [&error]),
            },
            Err(_) => Err(Failure::BadInput),
        };
        worst([reported, ended])
    }

    fn table(&self, is_shown: bool) -> Result<Table, Diagnostic> {
        let TableArguments { column, bindings, delimiter, decimal_mark, .. } = self.arguments;
        let mut table = column.iter().fold(Table::new().write_utf8(is_shown), Table::column);
        table =
            bindings.iter().fold(table, |table, (name, heading)| table.bind(name.clone(), heading));
        table = decimal_mark.iter().copied().fold(table, Table::decimal_mark);
        table = delimiter.iter().copied().try_fold(table, Table::delimiter)?;
        self.input.common.encoding.as_deref().into_iter().try_fold(table, Table::encoding)
    }

    /// Reads the one formula.
    fn prepare(
        &self,
        table: &Table,
        start: &mut Recorded,
        variables: &[Name],
        evaluator_for: EvaluatorFor<'_>,
    ) -> Outcome<Calculation> {
        let trouble = |message: &str| Err(Failure::Trouble(message.into()));
        let origin = match (&Origin::all(self.input)[..], Origin::of_path(self.path)) {
            ([Origin::Stdin], Origin::Stdin) => {
                return trouble(
                    "the table is on standard input, so give the formula with `-e` or as a file",
                );
            }
            ([origin], _) => *origin,
            _ => return trouble("`--table` takes one formula"),
        };
        if crate::in_place::replaces(self.output.output.as_deref(), origin) {
            return trouble("the table would replace the formula; write to another file");
        }
        let mut source = Source::open(origin)?;
        let mut reading = source.reading(self.input)?;
        let bound = self.arguments.bindings.iter().map(|(name, _)| name);
        let mut variables: Vec<_> = variables.iter().chain(bound).cloned().collect();
        if reading.format()?.is_notation() {
            let (text, limits) = (reading.text()?, self.input.common.read_options().limits);
            let functions = &self.input.notation.functions;
            let sought =
                |name: &str| is_operand(&text, name) && functions.iter().all(|it| it != name);
            // The run meets any fault of the table again, and shows its place.
            variables.extend(table.names(start, limits, sought).unwrap_or_default());
        }
        let evaluator = evaluator_for(reading.format_with_variables(&variables)?)?;
        let name = reading.name.clone();
        let mut objects = reading.objects(true);
        let parsed = match objects.next() {
            Some(Ok(parsed)) => parsed,
            Some(Err(error)) => {
                return self
                    .reporter
                    .report(&name, &error.into_diagnostics())
                    .and(Err(Failure::BadInput));
            }
            None => return trouble(&format!("{name} holds no formula")),
        };
        let prepared = table.prepare(&evaluator, parsed.object());
        // Only that the columns have values matters to the warnings.
        let with_columns = |so_far: Evaluator, name: &Name| so_far.variable(name.clone(), 0);
        let doubts =
            variables.iter().fold(evaluator.clone(), with_columns).warnings(parsed.object());
        let mut diagnostics = parsed.warnings;
        diagnostics.extend(doubts.into_iter().map(|doubt| doubt.at(parsed.span.clone())));
        diagnostics.extend(prepared.as_ref().err().map(|error| error.clone().at(parsed.span)));
        objects.locate(&mut diagnostics);
        self.reporter.report(&name, &diagnostics)?;
        match objects.next() {
            Some(_) => trouble(&format!("`--table` takes one formula, and {name} holds more")),
            None => prepared.map_err(|_| Failure::BadInput),
        }
    }

    /// The table, and its length if it has one.
    fn open(&self) -> io::Result<(Box<dyn Read>, Option<u64>)> {
        let Origin::File(path) = Origin::of_path(self.path) else {
            return Ok((Box::new(io::stdin()), None));
        };
        let file = File::open(path)?;
        let length = Some(file.metadata()?).filter(|it| it.is_file()).map(|it| it.len());
        Ok((Box::new(file), length))
    }
}
