//! The options `variables` and `arithmetic`, which make an evaluator.

use om_core::{Name, Parsed, Symbol};
use om_eval::{Arithmetic, Evaluator, Value};
use om_formats::{Format, Reader};

use crate::options::{self, Options, Variable};
use crate::report::{Outcome, Report, Stop};

/// What can be given a value.
#[derive(Clone)]
pub(crate) enum Target {
    Variable(Name),
    Symbol(Symbol),
}

impl Target {
    pub(crate) fn named(text: &str) -> Outcome<Self> {
        let Some(iri) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) else {
            return options::name("variables", text).map(Self::Variable);
        };
        Symbol::from_iri(iri).map(Self::Symbol).map_err(|it| Stop::bad_option("variables", it))
    }

    pub(crate) fn give(self, evaluator: Evaluator, value: Value) -> Evaluator {
        match self {
            Self::Variable(name) => evaluator.variable(name, value),
            Self::Symbol(symbol) => evaluator.constant(symbol, value),
        }
    }
}

/// The formulas of the variables. Their values depend on the arithmetic, and that on the inputs.
pub(crate) struct Definitions<'a> {
    options: &'a Options,
    formulas: Vec<(&'a Variable, Target, Format, Parsed)>,
}

impl<'a> Definitions<'a> {
    /// Also returns a reader that knows which names have values.
    pub(crate) fn read(options: &'a Options, report: &mut Report) -> Outcome<(Self, Reader)> {
        let (mut reader, mut formulas) = (options.reader(report)?, Vec::new());
        for variable in &options.variables {
            let (target, text) = (Target::named(&variable.name)?, &*variable.text);
            let read = reader.detect(&mut text.into()).and_then(|format| {
                let mut parsed = reader.read(text).single()?;
                let warnings = std::mem::take(&mut parsed.warnings);
                Ok(((format, parsed), warnings))
            });
            let (format, parsed) = report.add_about_text(&source_name(variable), text, read)?;
            // Brackets after a variable are a factor, so a function is not declared as one.
            let is_function = parsed.object().as_binding().is_some()
                || parsed.object().as_call().is_some_and(|(head, _)| head.is("calculus1", "diff"));
            if let (Target::Variable(name), false) = (&target, is_function) {
                reader = reader.given(name);
            }
            formulas.push((variable, target, format, parsed));
        }
        Ok((Self { options, formulas }, reader))
    }

    /// An evaluator for inputs that were read in `formats`.
    pub(crate) fn evaluator(self, formats: &[Format], report: &mut Report) -> Outcome<Evaluator> {
        let usual = ["ieee", "textbook"]
            .into_iter()
            .find(|name| formats.iter().any(|format| format.arithmetic() == *name));
        let name = self.options.arithmetic.as_deref().or(usual).unwrap_or("standard");
        let arithmetic: Arithmetic = name.parse().map_err(Stop::misuse)?;
        let mut evaluator = Evaluator::new().limits(self.options.limits()).arithmetic(arithmetic);
        for (variable, target, format, parsed) in self.formulas {
            // A double of a program's is not a decimal that someone wrote, so it stays a double.
            let stays = variable.is_value && arithmetic == Arithmetic::Textbook;
            let own =
                evaluator.clone().arithmetic(if stays { Arithmetic::Standard } else { arithmetic });
            // The object has no spans: a function would carry them into errors about other text.
            let value = own.count_until(format == Format::PopcornLd).evaluate(parsed.object());
            let value = value.map(|it| (it, Vec::new())).map_err(|it| it.at(parsed.span).into());
            let value = report.add_about_text(&source_name(variable), &variable.text, value)?;
            evaluator = target.give(evaluator, value);
        }
        Ok(evaluator.count_until(formats.contains(&Format::PopcornLd)))
    }
}

fn source_name(variable: &Variable) -> String {
    format!("variables.{}", variable.name)
}
