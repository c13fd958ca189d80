//! `om model equations`

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::Args;
use om_core::{Diagnostic, Object, WriteError};
use om_formats::{Format, Writer};
use om_latex::Phrasebook;
use om_model::Equation;

use super::{ModelArguments, Opened};
use crate::arguments::{format, has_extension};
use crate::columns::{aligned, plain};
use crate::failure::{Failure, Outcome};
use crate::writer::{TYPESET, extended, titled};

#[derive(Args)]
pub(crate) struct Equations {
    /// The format of the output [default: by the extension of -o, or else a report in plain text]
    #[arg(short, long, value_name = "FORMAT", value_parser = format(|_| true), ignore_case = true)]
    to: Option<Format>,

    /// Keep the units that the model gives the numbers in its formulas
    #[arg(long)]
    units: bool,

    /// Write each equation on one line
    #[arg(long)]
    compact: bool,

    /// Add notation from a TOML file, or a folder of them; may be repeated
    #[arg(long = "phrasebook", value_name = "PATH")]
    phrasebooks: Vec<PathBuf>,

    /// Has no effect: LaTeX and HTML are always whole documents
    #[arg(long, hide = true)]
    standalone: bool,

    /// Has no effect: attributes are left out unless `--units` is given
    #[arg(long, hide = true, conflicts_with = "units")]
    drop_attributes: bool,

    #[command(flatten)]
    model: ModelArguments,
}

impl Equations {
    pub(super) fn run(self) -> Outcome {
        let Some(format) = self.model.format(self.to) else { return self.run_as_text() };
        let is_typeset = TYPESET.contains(&format);
        if !is_typeset && !self.phrasebooks.is_empty() {
            return Err(Failure::Trouble(
                "`--phrasebook` needs `--to latex` or `--to html`".into(),
            ));
        } else if format.language().is_some() {
            return Err(Failure::Trouble(
                "code cannot state equations; use `om model code`".into(),
            ));
        } else if !format.is_text()
            && self.model.output.is_none()
            && std::io::stdout().is_terminal()
        {
            return Err(Failure::Trouble(
                "binary is not written to a terminal; use `-o` or a pipe".into(),
            ));
        }
        let opened = self.model.open_and_warn()?;
        let Opened { model, name, reporter } = &opened;
        // SBML's infix has no dots in its names.
        let is_short = is_typeset || format == Format::SbmlInfix;
        let mut equations =
            if is_short { model.equations_with_short_names() } else { model.equations() };
        if format == Format::SbmlInfix {
            equations.iter_mut().for_each(|it| it.object = it.object.rewrite(as_rate_of));
        }
        let mut problems = Vec::new();
        let written = self.write(&self.writer(format, &opened)?, equations, &mut problems);
        let bytes = written.map_err(|error| problems.push(error.into())).unwrap_or_default();
        model.locate(&mut problems);
        reporter.report(name, &problems)?;
        self.model.write(&bytes)
    }

    fn run_as_text(self) -> Outcome {
        if self.units || !self.phrasebooks.is_empty() {
            return Err(Failure::Trouble(
                "`--units` and `--phrasebook` need `--to`, such as `--to html`".into(),
            ));
        }
        let model = self.model.open_and_warn()?.model;
        let (limits, mut sections) = (self.model.common.read_options().limits, Vec::new());
        for equations in model.equations_with_short_names().chunk_by(|a, b| a.section == b.section)
        {
            let rows = equations.iter().map(|equation| {
                let note = equation.note.iter().map(|note| format!("# {note}"));
                [plain(&equation.object, &limits)].into_iter().chain(note).collect()
            });
            sections.push(format!("# {}\n{}", equations[0].section.title(), aligned(rows)));
        }
        self.model.write(sections.join("\n").as_bytes())
    }

    fn writer(&self, format: Format, Opened { model, reporter, .. }: &Opened) -> Outcome<Writer> {
        let output = self.model.output.as_deref();
        let is_json_lines = output.is_some_and(|path| has_extension(path, &["jsonl", "ndjson"]));
        let writer =
            titled(Writer::new(format), &self.model.file).compact(self.compact || is_json_lines);
        if !TYPESET.contains(&format) {
            return Ok(writer);
        }
        let latex = om_latex::Writer::new()
            .phrasebook(extended(Phrasebook::latex(), &self.phrasebooks, output, reporter)?)
            .units(self.units)
            .standalone(format == Format::Latex)
            .limits(self.model.common.read_options().limits);
        Ok(model.name().into_iter().fold(writer.latex(latex), Writer::title))
    }

    fn write(
        &self,
        writer: &Writer,
        equations: Vec<Equation>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<u8>, WriteError> {
        let limits = self.model.common.read_options().limits;
        let (mut output, mut current) = (writer.start(Vec::new()), None);
        for Equation { section, mut object, note, .. } in equations {
            if current.replace(section) != Some(section) {
                output.write_heading(section.title())?;
            }
            if !self.units {
                object = om_formats::drop_attributes(&object, &limits)?;
            }
            warnings.extend(output.write_with_note(object, &note.unwrap_or_default())?);
        }
        output.finish()
    }
}

/// `rateOf(x)` for `dx/dt`, which SBML's infix has no other way to write.
fn as_rate_of(part: Object) -> Object {
    let rate = || {
        let call = part.as_application()?;
        let function = call.head().arguments_of("calculus1", "diff")?.first()?.as_binding()?;
        Some(om_core::models::sbml_symbol("rateOf").apply([function.body()]))
    };
    rate().unwrap_or(part)
}
