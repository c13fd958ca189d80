//! A formula sees one row, so `mean(price)` would only copy each price.

use om_core::{Diagnostic, Object};

use crate::Evaluator;

/// Fails at a function of many numbers that is given one number of a row.
pub(super) fn refuse_totals(formula: &Object, evaluator: &Evaluator) -> Result<(), Diagnostic> {
    let mut columns = formula.free_variables();
    columns.retain(|name| !evaluator.variables.contains_key(name));
    let is_cell = |part: &Object| part.as_variable().is_some_and(|name| columns.contains(name));
    let is_number = |part: &Object| match part.as_symbol() {
        Some(symbol) => matches!(symbol.cd(), "arith1" | "transc1"),
        None => part.as_variable().is_none() || is_cell(part),
    };
    let is_total = |part: &&Object| {
        only_operand(part)
            .is_some_and(|it| it.descendants().all(is_number) && it.descendants().any(is_cell))
    };
    formula.descendants().find(is_total).map_or(Ok(()), |total| {
        let error =
            Diagnostic::error("cannot-evaluate", "this is taken over one row, and not a column");
        Err(error
            .at(total.span())
            .with_help("each row is computed alone, so a table has no totals"))
    })
}

/// The operand of a sum, a statistic or an extreme that has no other.
fn only_operand(part: &Object) -> Option<&Object> {
    let (head, arguments) = part.as_call()?;
    match (head.cd(), head.name(), arguments) {
        ("minmax1", _, [set]) => match set.arguments_of("set1", "set") {
            Some([only]) => Some(only),
            Some(_) => None,
            None => Some(set),
        },
        ("s_data1", _, [only]) | ("fns2", "apply_to_list", [_, only]) => Some(only),
        _ => None,
    }
}
