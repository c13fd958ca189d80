//! `om replace`

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use om_core::format::Detection;
use om_core::{Diagnostic, Input, Name, Object, ReadError, Severity};
use om_formats::{Format, Listing, Reader};

use crate::arguments::{CommonArguments, format};
use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::notation::NotationArguments;
use crate::reporter::Reporter;
use crate::source::{Origin, Source};

const SBML_SYMBOLS: [&str; 4] = ["time", "avogadro", "delay", "rateOf"];

#[derive(Args)]
pub(crate) struct Replace {
    /// The XML document; `-` is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,

    /// Where the formula goes, as `om list` prints it
    #[arg(long, value_name = "ADDRESS")]
    at: String,

    /// The new formula, in any format
    #[arg(
        short,
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        required_unless_present = "with"
    )]
    expression: Option<String>,

    /// Read the new formula from PATH instead; `-` is standard input
    #[arg(long, value_name = "PATH", conflicts_with = "expression")]
    with: Option<PathBuf>,

    /// The format of the new formula [default: detected]
    #[arg(short, long, value_name = "FORMAT", value_parser = format(Format::is_readable), ignore_case = true)]
    from: Option<Format>,

    /// Write to PATH and leave FILE as it is; `-` is standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,

    #[command(flatten)]
    notation: NotationArguments,

    #[command(flatten)]
    common: CommonArguments,
}

impl Replace {
    pub(super) fn run(self) -> Outcome {
        let (reporter, origin) = (Reporter::new(&self.common), Origin::of_path(&self.file));
        let (name, limits) = (origin.name(), self.common.read_options().limits);
        let refuse = |error: ReadError| {
            reporter.report(&name, error.diagnostics()).err().unwrap_or(Failure::BadInput)
        };
        let mut source = Source::open(origin)?;
        let reader = Reader::new().limits(limits).file_name(&self.file);
        let listing = reader.list(source.input(&self.common)).map_err(refuse)?;
        reporter.report(&name, listing.warnings())?;
        listing.get(&self.at).map_err(|error| refuse(error.into()))?;

        let formula = self.formula(&listing, &reporter)?;
        let replaced = listing.replace(&self.at, &formula).map_err(refuse)?;
        reporter.report(&name, &replaced.warnings)?;
        crate::writer::keep_macros(&self.notation, self.output.as_deref())?;
        let target = self.output.as_ref().unwrap_or(&self.file);
        let shown = if target == "-" { "<output>".into() } else { target.display().to_string() };
        reporter.report(&shown, &self.new_faults(listing.bytes(), &replaced.bytes))?;

        let mut destination = Destination::open(Some(target))?;
        destination.write_all(&replaced.bytes).map_err(|error| destination.failure(&error))?;
        destination.commit()
    }

    /// The new formula. A name of the document is a variable in it, even `E` or `I`.
    fn formula(&self, listing: &Listing, reporter: &Reporter) -> Outcome<Object> {
        let origin = match (&self.expression, &self.with) {
            (_, Some(path)) => Origin::of_path(path),
            (text, None) => Origin::Expression(text.as_deref().unwrap_or_default()),
        };
        let mut source = Source::open(origin)?;
        let read = source.input(&self.common).into_bytes(&self.common.read_options().limits);
        let (bytes, _) = read.or_else(|error| {
            reporter.report(&origin.name(), [&error]).and(Err(Failure::BadInput))
        })?;
        let text = String::from_utf8_lossy(&bytes);
        let mut input = self.expression.as_ref().map_or_else(|| self.decoded(&bytes), Input::from);
        let names = self.names(listing);
        let mut reader =
            self.notation.reader().options(self.common.read_options()).format(self.from);
        let format = match reader.detect(&mut input) {
            // Popcorn would take the document's `gamma` for Euler's constant.
            Ok(Format::Popcorn) if self.from.is_none() && names.are_bare_in(&text) => {
                Some(Format::Infix)
            }
            detected => detected.ok().filter(|format| format.is_notation()),
        };
        if let Some(format) = format {
            let functions =
                names.functions.iter().filter(|it| !self.notation.variables.contains(it));
            let variables =
                names.variables.iter().filter(|it| !self.notation.functions.contains(it));
            reader = functions.fold(reader.format(format), |reader, name| reader.function(name));
            reader = variables.fold(reader, |reader, name| reader.variable(name));
        }
        let parsed = reader.read(input).single().or_else(|error| {
            reporter.report(&origin.name(), error.diagnostics()).and(Err(Failure::BadInput))
        })?;
        reporter.report(&origin.name(), &parsed.warnings)?;
        let symbols = SBML_SYMBOLS
            .into_iter()
            .filter(|it| names.is_sbml && format.is_some() && !names.has(it));
        Ok(parsed.object().substitute(
            symbols.filter_map(|name| {
                Some((Name::new(name).ok()?, om_core::models::sbml_symbol(name)))
            }),
        ))
    }

    fn names(&self, listing: &Listing) -> Names {
        let mut names = Names::default();
        for parsed in listing.entries().iter().filter_map(|entry| entry.formula().ok()) {
            let heads = parsed
                .object()
                .descendants()
                .filter_map(|it| it.as_application()?.head().as_variable());
            names.functions.extend(heads.cloned());
            names.variables.extend(parsed.object().free_variables());
        }
        let model = om_model::Reader::new()
            .limits(self.common.read_options().limits)
            .read(self.decoded(listing.bytes()));
        let quantities = model.iter().flat_map(om_model::Model::quantities);
        let declared = quantities.filter(|it| it.kind() != om_model::QuantityKind::Time);
        names
            .variables
            .extend(declared.filter_map(|it| Name::new(it.name().rsplit('.').next()?).ok()));
        names.variables.retain(|name| !names.functions.contains(name));
        let is_sbml = |sample: &om_core::format::Sample<'_>| {
            om_core::xml::outline::root(sample).map(|root| root.0 == "sbml")
        };
        let detected =
            self.decoded(listing.bytes()).detect(&self.common.read_options().limits, is_sbml);
        names.is_sbml = matches!(detected, Ok(Detection::Yes(true)));
        names
    }

    /// If the document is a model, what a check finds `after` and did not `before`. They are only
    /// warnings, because an edit may take several steps.
    fn new_faults(&self, before: &[u8], after: &[u8]) -> Vec<Diagnostic> {
        let reader = om_model::Reader::new().limits(self.common.read_options().limits);
        let [before, after] = [before, after].map(|bytes| reader.check(self.decoded(bytes)));
        let known: BTreeSet<_> = before.iter().map(Diagnostic::message).collect();
        let new = after.into_iter().filter(|it| it.is_error() && !known.contains(it.message()));
        new.map(|fault| fault.with_severity(Severity::Warning)).collect()
    }

    fn decoded<'a>(&self, bytes: &'a [u8]) -> Input<'a> {
        self.common.decoded(bytes.into())
    }
}

/// The names that a document uses.
#[derive(Default)]
struct Names {
    variables: BTreeSet<Name>,
    functions: BTreeSet<Name>,
    is_sbml: bool,
}

impl Names {
    fn has(&self, name: &str) -> bool {
        self.variables.contains(name) || self.functions.contains(name)
    }

    /// Whether `text` has one of the names as infix writes it, with no `$`.
    fn are_bare_in(&self, text: &str) -> bool {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '.'));
        !text.contains('$') && words.any(|word| self.has(word))
    }
}
