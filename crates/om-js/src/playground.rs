//! What only the playground asks for. None of it is API of the package.

use om_core::{Name, Object, Symbol};
use om_eval::Value;
use serde_json::{Value as Json, json};

use crate::commands::Call;
use crate::evaluation::Target;
use crate::report::{Outcome, Stop};

const SBML_TIME: &str = "http://www.sbml.org/sbml/symbols/time";

impl Call<'_> {
    /// Writes the text that the bytes of a file stand for.
    pub(crate) fn decode(mut self) -> Outcome<Json> {
        let source = self.source()?;
        let (text, warnings) =
            source.or_report(source.input()?.decode(self.options.limits()), self.report)?;
        self.written.extend(text.bytes());
        source.report(&warnings, self.report).map(|()| Json::Null)
    }

    /// The names in a formula that need values.
    pub(crate) fn unknowns(mut self) -> Outcome<Json> {
        let formula = self.source()?.formula(self.report)?;
        let subject = subject(formula.object());
        let mut names: Vec<_> = subject.free_variables().iter().map(Name::to_string).collect();
        let time = Symbol::from_iri(SBML_TIME).ok();
        if subject.descendants().any(|part| part.as_symbol() == time.as_ref()) {
            names.push(format!("<{SBML_TIME}>"));
        }
        Ok(json!({ "names": names, "isDefinition": subject != formula.object() }))
    }

    /// The value of the formula at each point, or null where that is no real number.
    pub(crate) fn sample(mut self) -> Outcome<Json> {
        let (name, points) = self.options.along.as_ref().ok_or(Stop::misuse("no points"))?;
        let (target, (_, formula, evaluator)) = (Target::named(name)?, self.evaluable()?);
        let subject = subject(formula.object());
        let at = |point: &f64| {
            let evaluator = target.clone().give(evaluator.clone(), Value::Float(*point));
            evaluator.evaluate(subject).ok()?.to_f64()
        };
        Ok(points.iter().map(at).collect())
    }
}

/// The part of `formula` whose value is of interest: the body of a function, the right side of a
/// definition such as `y = …`, `f(x) = …` or `dy/dt = …`, or else all of it.
pub(crate) fn subject(formula: &Object) -> &Object {
    let bare = formula.without_attributes();
    let is_lambda = |binder: &Object| binder.as_symbol().is_some_and(|it| it.is("fns1", "lambda"));
    match (bare.as_binding(), bare.as_call()) {
        (Some(function), _) if is_lambda(function.binder()) => function.body(),
        (_, Some((head, [left, right]))) if head.is("relation1", "eq") && defines(left, right) => {
            subject(right)
        }
        _ => formula,
    }
}

fn defines(left: &Object, right: &Object) -> bool {
    let left = left.without_attributes();
    let head = left.as_application().map_or(left, |call| call.head());
    let derivative = [left, head].into_iter().find_map(|part| match part.as_call()? {
        (head, [function]) if head.is("calculus1", "diff") => function.as_binding(),
        _ => None,
    });
    match (head.as_variable(), derivative) {
        (Some(name), _) => !right.free_variables().contains(name),
        (_, Some(function)) => function.body().as_variable().is_some(),
        _ => false,
    }
}
