//! `--var` and `--arithmetic`, which make the evaluator for each input.

use std::sync::Mutex;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use om_core::{Limits, Name, Parsed, ReadError, Symbol};
use om_eval::{Arithmetic, Evaluator};
use om_formats::Format;
use om_popcorn::Dialect;

use crate::arguments::InputArguments;
use crate::failure::{Failure, Outcome};
use crate::reporter::Reporter;

#[derive(Clone)]
pub(super) enum Target {
    Variable(Name),
    Symbol(Symbol),
}

pub(super) fn arithmetic_names() -> impl TypedValueParser<Value = Arithmetic> {
    let names = Arithmetic::ALL.iter().map(|arithmetic| PossibleValue::new(arithmetic.name()));
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Arithmetic>())
}

/// The arithmetic that a notation among `formats` calls for. A simulator's prevails.
pub(super) fn arithmetic_of(formats: &[Format]) -> Option<Arithmetic> {
    let notations = formats.iter().filter(|format| format.is_notation());
    let called_for =
        notations.map(|it| it.arithmetic().parse().expect("the name of an arithmetic"));
    called_for.max_by_key(|arithmetic| *arithmetic == Arithmetic::Ieee)
}

pub(super) fn binding(text: &str) -> Result<(Target, String), String> {
    if let Some((iri, formula)) = text.strip_prefix('<').and_then(|rest| rest.split_once(">=")) {
        let symbol = Symbol::from_iri(iri).map_err(|error| error.to_string())?;
        return Ok((Target::Symbol(symbol), formula.into()));
    }
    let (name, formula) = text.split_once('=').ok_or("expected NAME=EXPR, such as x=1//2")?;
    let name = Name::new(name.trim().trim_start_matches('$')).map_err(|error| error.to_string())?;
    Ok((Target::Variable(name), formula.into()))
}

/// The formulas of `--var`. Their values depend on the arithmetic, and that on the input.
pub(super) struct Variables<'a> {
    definitions: Vec<Definition<'a>>,
    pub(super) names: Vec<Name>,
    limits: Limits,
    reporter: Reporter,
    /// `None` if a value has failed, which was reported then.
    evaluators: Mutex<Vec<(Arithmetic, Option<Evaluator>)>>,
}

struct Definition<'a> {
    target: &'a Target,
    text: &'a str,
    parsed: Parsed,
}

impl Target {
    fn file_name(&self) -> String {
        match self {
            Self::Variable(name) => format!("<--var {name}>"),
            Self::Symbol(symbol) => format!("<--var {}>", symbol.name()),
        }
    }
}

impl<'a> Variables<'a> {
    pub(super) fn read(given: &'a [(Target, String)], input: &InputArguments) -> Outcome<Self> {
        let reporter = Reporter::new(&input.common);
        let (mut definitions, mut names) = (Vec::new(), Vec::new());
        for (target, text) in given {
            let parsed = read_formula(text, input, &names).or_else(|error| {
                reporter.report(&target.file_name(), error.diagnostics())?;
                Err(Failure::BadInput)
            })?;
            reporter.report(&target.file_name(), &parsed.warnings)?;
            // Brackets after a variable are a factor, so a function is not declared as one.
            let is_function = parsed.object().as_binding().is_some()
                || parsed.object().as_call().is_some_and(|(head, _)| head.is("calculus1", "diff"));
            if let (Target::Variable(name), false) = (target, is_function) {
                names.push(name.clone());
            }
            definitions.push(Definition { target, text, parsed });
        }
        let limits = input.common.read_options().limits;
        Ok(Self { definitions, names, limits, reporter, evaluators: Mutex::default() })
    }

    /// An evaluator that has the values under `arithmetic`.
    pub(super) fn evaluator(&self, arithmetic: Arithmetic) -> Outcome<Evaluator> {
        let mut known = self.evaluators.lock().expect("evaluation does not panic");
        if let Some((_, evaluator)) = known.iter().find(|(its, _)| *its == arithmetic) {
            return evaluator.clone().ok_or(Failure::BadInput);
        }
        let bare = Evaluator::new().limits(self.limits).arithmetic(arithmetic);
        let outcome = self.definitions.iter().try_fold(bare, |so_far, it| self.define(so_far, it));
        known.push((arithmetic, outcome.as_ref().ok().cloned()));
        outcome
    }

    fn define(&self, evaluator: Evaluator, definition: &Definition<'_>) -> Outcome<Evaluator> {
        let Definition { target, text, parsed } = definition;
        let is_linked = Dialect::detect(text) == Dialect::LinkedData;
        // The object has no spans: a function would carry them into errors about other text.
        match (evaluator.clone().count_until(is_linked).evaluate(parsed.object()), target) {
            (Ok(value), Target::Variable(name)) => Ok(evaluator.variable(name.clone(), value)),
            (Ok(value), Target::Symbol(symbol)) => Ok(evaluator.constant(symbol.clone(), value)),
            (Err(error), _) => {
                let errors = [error.at(parsed.span.clone()).located(text)];
                self.reporter.report(&target.file_name(), &errors).and(Err(Failure::BadInput))
            }
        }
    }
}

/// Reads Popcorn, or the notation that detection falls back to. In that, `earlier` are variables.
fn read_formula(text: &str, input: &InputArguments, earlier: &[Name]) -> Result<Parsed, ReadError> {
    let reader =
        input.notation.reader().options(input.common.read_options()).prefixes(input.prefixes());
    let reader = match (reader.detect(&mut text.into())?, Dialect::detect(text)) {
        (format, _) if format.is_notation() => {
            earlier.iter().fold(reader.format(format), |reader, name| reader.given(name))
        }
        // Detection may have a warning to add.
        (Format::Popcorn, Dialect::Standard) if input.prefixes().iter().next().is_none() => reader,
        (_, Dialect::LinkedData) => reader.format(Format::PopcornLd),
        _ => reader.format(Format::Popcorn),
    };
    reader.read(text).single()
}
