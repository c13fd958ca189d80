//! Warnings for Popcorn that makes little sense as that, and more in a notation.

use om_core::wording::quote;
use om_core::{Diagnostic, Object, Parsed, Role, Symbol};

use super::LATEX;
use crate::{Format, Reader};

/// Whether a head with these arguments is odd.
type Test = fn(&Object, &[Object]) -> bool;

/// The odd applications, each with what it means in Popcorn.
const ODDITIES: [(Test, &str); 3] = [
    (applies_number, "brackets after a number apply it as a function"),
    (has_rows, "`;` drops the value before it, and starts no row"),
    (has_base_last, "the first argument of `log` is the base"),
];

/// The warning for `parsed`, whose text resembles `notation`. `read_as` reads it in another format.
pub(super) fn find(
    parsed: &Parsed,
    reader: &Reader,
    notation: Format,
    read_as: impl Fn(Format) -> Option<Parsed>,
) -> Option<Diagnostic> {
    let parts = || parsed.object().descendants();
    let doubt = |what: &str, other| {
        read_as_popcorn(&format!("where {what}"), other).at(parsed.span.clone())
    };
    if let Some(latex) =
        LATEX.filter(|it| parts().any(has_braced_exponent) && read_as(*it).is_some())
    {
        return Some(doubt("braces in an exponent make a set", latex));
    }
    // `2 * e`, where `e` is given a value.
    let given = || {
        let is_given = |symbol: &&Symbol| {
            symbol.facts().is_some_and(|facts| facts.role() == Some(Role::Constant))
                && reader.given.iter().any(|name| name == symbol.name())
        };
        Some((no_variable(parts().filter_map(Object::as_symbol).find(is_given)?), None))
    };
    let (what, variable) = parts().find_map(oddity).or_else(given)?;
    let free = read_as(notation)?.object().free_variables();
    variable.is_none_or(|name| free.iter().any(|it| it == name)).then(|| doubt(&what, notation))
}

/// The warning that text is read as Popcorn, with the `clause` that says why `other` may be meant.
pub(super) fn read_as_popcorn(clause: &str, other: Format) -> Diagnostic {
    Diagnostic::warning("ambiguous", format!("this is read as Popcorn, {clause}"))
        .with_help("name the format, if another is meant")
        .with_setting("format", Some(other.name()))
}

/// What is odd about `part`, and any name that must be a variable in the notation for it to count.
fn oddity(part: &Object) -> Option<(String, Option<&str>)> {
    let call = part.as_application()?;
    let (head, arguments) = (call.head(), call.arguments());
    if let Some((_, what)) = ODDITIES.into_iter().find(|(is_odd, _)| is_odd(head, arguments)) {
        return Some((what.into(), None));
    }
    let head = head.as_symbol()?;
    // `sum(1, 2, 3)`, `round(2.5, 1)`
    if matches!(head.name(), "sum" | "product" | "round")
        && head.facts().and_then(|it| it.arity()).is_some_and(|it| !it.accepts(arguments.len()))
    {
        return Some((format!("`{head}` takes other arguments"), None));
    }
    // `R * C`, which are two sets.
    let takes_numbers = is_arithmetic(part) || head.cd() == "transc1" && !head.is("transc1", "log");
    let is_number = |name| matches!(name, "e" | "i" | "pi" | "infinity" | "NaN");
    let mut symbols = arguments.iter().filter_map(Object::as_symbol);
    let operand = symbols.find(|symbol| takes_numbers && !is_number(symbol.name()))?;
    Some((no_variable(operand), Some(operand.name())))
}

/// `2^{10}`
fn has_braced_exponent(part: &Object) -> bool {
    let exponent = part.arguments_of("arith1", "power").and_then(<[_]>::last);
    exponent.is_some_and(|it| matches!(it.arguments_of("set1", "set"), Some([_])))
}

/// `2(3 + 4)`
fn applies_number(head: &Object, _: &[Object]) -> bool {
    number(head).is_some() || is_arithmetic(head) || head.is_symbol("nums1", "pi")
}

/// `[1, 2; 3, 4]`
fn has_rows(head: &Object, members: &[Object]) -> bool {
    head.is_symbol("list1", "list")
        && members.iter().any(|it| it.arguments_of("prog1", "block").is_some())
}

/// `log(100)`, `log(8, 2)`
fn has_base_last(head: &Object, arguments: &[Object]) -> bool {
    head.is_symbol("transc1", "log")
        && match arguments {
            [base, of] => number(of).is_some_and(|of| of > 1.0 && number(base) > Some(of)),
            _ => true,
        }
}

fn no_variable(symbol: &Symbol) -> String {
    format!("{} is the symbol `{symbol}`, and no variable", quote(symbol.name()))
}

fn number(object: &Object) -> Option<f64> {
    object.as_float().or_else(|| Some(object.as_integer()?.to_f64()))
}

fn is_arithmetic(object: &Object) -> bool {
    let operators = ["plus", "minus", "times", "divide", "power", "unary_minus"];
    object.as_call().is_some_and(|(head, _)| operators.iter().any(|name| head.is("arith1", name)))
}
