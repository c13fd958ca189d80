//! Formulas that mean more than their values at real points show. A verdict on those is withheld.

use om_core::letters::{Font, unstyled};
use om_core::{Name, Object};

use super::{Comparison, Verdict};
use crate::Value;
use crate::calculus::differentiated;

/// Why `comparison` of the `formulas` cannot be trusted. Their `unknowns` were sampled.
pub(super) fn caveat(
    comparison: &Comparison,
    formulas: &[Object; 2],
    unknowns: &[Name],
) -> Option<String> {
    let unknown = |part: &Object| {
        let name = part.without_attributes().as_variable()?;
        unknowns.binary_search_by(|it| it.as_str().cmp(name)).is_ok().then(|| name.clone())
    };
    let mut parts = formulas.iter().flat_map(Object::descendants);
    let of_verdict = match comparison.verdict {
        Verdict::Unknown => return None,
        Verdict::Equal => {
            parts.find_map(|it| complex(it, unknown).or_else(|| matrices(it, unknown)))
        }
        Verdict::Different => statements(comparison),
    };
    let mut parts = formulas.iter().flat_map(Object::descendants);
    parts.find_map(|part| unknown_function(part, unknown)).or(of_verdict)
}

/// `dy/dx` has the value 0, whatever function `y` is meant to be.
fn unknown_function(part: &Object, unknown: impl Fn(&Object) -> Option<Name>) -> Option<String> {
    let lambda = differentiated(part)?;
    let name = unknown(lambda.body())?;
    let is_bound = lambda.variables().iter().any(|variable| *variable.name() == name);
    (!is_bound).then(|| format!("`{name}` is differentiated, and nothing says what function it is"))
}

/// The conjugate of a real variable is itself, so a formula that takes it means a complex one.
fn complex(part: &Object, unknown: impl Fn(&Object) -> Option<Name>) -> Option<String> {
    let (head, [operand]) = part.as_call()? else { return None };
    if head.cd() != "complex1" {
        return None;
    }
    let is_complex = |it: &Object| {
        it.as_symbol().is_some_and(|symbol| symbol.is("nums1", "i") || symbol.cd() == "complex1")
    };
    // The search ends at the next such symbol, so nested ones cost no more.
    if operand.descendants().any(is_complex) {
        return None;
    }
    let name = operand.descendants().find_map(unknown)?;
    Some(format!("they agree for real numbers, but `{name}` seems to be complex"))
}

/// Numbers commute, and the matrices that bold letters stand for do not.
fn matrices(part: &Object, unknown: impl Fn(&Object) -> Option<Name>) -> Option<String> {
    let is_bold = |name: &Name| {
        let first = name.chars().next().and_then(unstyled);
        matches!(first, Some((_, Font::Bold | Font::BoldItalic)))
    };
    let factors = part.arguments_of("arith1", "times")?.iter();
    let mut bold = factors.filter_map(unknown).filter(is_bold);
    let first = bold.next()?;
    let second = bold.find(|name| *name != first)?;
    Some(format!("they agree for numbers, but `{first}` and `{second}` seem to be matrices"))
}

/// `x = 4` may well be meant as `4`, and `x = 2, x = 3` as either or as both.
fn statements(comparison: &Comparison) -> Option<String> {
    let sample = comparison.counterexample.as_ref().filter(|it| !it.variables.is_empty())?;
    let [Ok(first), Ok(second)] = &sample.values else { return None };
    let is_truth = |value: &Value| value.as_bool().is_some();
    let lists_truths = |value: &Value| matches!(value, Value::List(items) if !items.is_empty() && items.iter().all(is_truth));
    if lists_truths(first) || lists_truths(second) {
        return Some(
            "a list of statements may mean all of them or any; join them with `and` or `or`".into(),
        );
    }
    (is_truth(first) != is_truth(second)).then(|| "one is a statement, and the other is not".into())
}
