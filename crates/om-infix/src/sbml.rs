//! What SBML has beyond MathML's operators, as the objects that its MathML is read as.

use om_core::{Object, Symbol, symbol};

use crate::Dialect;
use crate::operators::Operator;

const NAMESPACE: &str = "http://www.sbml.org/sbml/level3/version2/core";

pub(crate) fn is_csymbol(symbol: &Symbol, path: &str) -> bool {
    symbol.custom_cdbase().is_some() && *symbol == om_core::models::sbml_symbol(path)
}

/// The key and the value of the attribute `sbml:units`.
pub(crate) fn units_attribute(units: &str) -> (Symbol, Object) {
    om_core::models::units_attribute(NAMESPACE, "sbml", units)
}

/// How many copies of each operand [`modulo`] adds.
pub(crate) const MODULO_COPIES: usize = 4;

/// What libSBML makes of `x % y`: the remainder with the sign of `x`, in the terms of Level 2.
pub(crate) fn modulo(x: &Object, y: &Object) -> Object {
    let rest = |rounding: Symbol| x - y * rounding.apply([x / y]);
    let is_negative = |it: &Object| symbol!("relation1", "lt").apply([it.clone(), 0.into()]);
    let signs_differ = symbol!("logic1", "xor").apply([is_negative(x), is_negative(y)]);
    symbol!("piece1", "piecewise").apply([
        symbol!("piece1", "piece").apply([rest(symbol!("rounding1", "ceiling")), signs_differ]),
        symbol!("piece1", "otherwise").apply([rest(symbol!("rounding1", "floor"))]),
    ])
}

/// The operands, if `object` is a [`modulo`].
pub(crate) fn as_modulo(object: &Object) -> Option<[&Object; 2]> {
    let [_, otherwise] = object.arguments_of("piece1", "piecewise")? else { return None };
    let rest = otherwise.arguments_of("piece1", "otherwise")?.first()?;
    let [x, multiple] = rest.arguments_of("arith1", "minus")? else { return None };
    let y = multiple.arguments_of("arith1", "times")?.first()?;
    (modulo(x, y) == *object).then_some([x, y])
}

/// The operator and the two or more operands of a relation that SBML has.
pub(crate) fn as_relation(object: &Object) -> Option<(Operator, &[Object])> {
    let (head, operands) = match object.arguments_of("fns2", "predicate_on_list") {
        Some([head, list]) => (head.as_symbol()?, list.arguments_of("list1", "list")?),
        _ => object.as_call()?,
    };
    let operator = Operator::of(head, Dialect::Sbml).filter(|it| it.is_relation())?;
    (operands.len() == 2 || operands.len() > 2 && operator != Operator::Unequal)
        .then_some((operator, operands))
}

/// The relations of `object`, if libSBML would take a relation after it for one more of them.
pub(crate) fn as_chain(object: &Object) -> Option<&[Object]> {
    let conjuncts = object.arguments_of("logic1", "and").filter(|it| it.len() >= 2);
    let links = conjuncts.unwrap_or(std::slice::from_ref(object));
    links.iter().all(|link| as_relation(link).is_some()).then_some(links)
}
