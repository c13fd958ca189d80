//! Derivatives that may not mean what was intended.

use om_core::{Binding, Diagnostic, Name, Object};

/// The lambda that `part` differentiates.
pub(crate) fn differentiated(part: &Object) -> Option<&Binding> {
    let (head, arguments) = part.as_call()?;
    let is_derivative = head.cd() == "calculus1" && head.name().contains("diff");
    arguments.last().filter(|_| is_derivative)?.as_binding()
}

/// A warning for each derivative that is 0 only because its variable does not occur in it.
pub(crate) fn doubts(formula: &Object, has_value: impl Fn(&Name) -> bool) -> Vec<Diagnostic> {
    let doubt = |part: &Object| {
        let lambda = differentiated(part)?;
        let ([by], body) = (lambda.variables(), lambda.body()) else { return None };
        let by = by.name();
        let is_repeated =
            || body.as_application().is_some_and(|call| differentiated(call.head()).is_some());
        let (message, help) = match body.as_variable() {
            Some(other) if other != by => (
                format!("`{other}` is taken to be a constant, so its derivative by `{by}` is 0"),
                format!("if `{other}` depends on `{by}`, write its formula in its place"),
            ),
            None if has_value(by) && is_repeated() && !body.free_variables().contains(by) => (
                format!("this differentiates by `{by}`, which does not occur in it, so it is 0"),
                format!("if `{by}` is the order of the derivative, write the number in its place"),
            ),
            _ => return None,
        };
        Some(Diagnostic::warning("ambiguous", message).at(part.span()).with_help(help))
    };
    // Unlike a walk, this sees a shared part once.
    let mut found = Vec::new();
    formula.fold(|part, _: &[()]| found.extend(doubt(part)));
    found.sort_by_key(|it| it.span().map(|span| span.start));
    found
}
