//! The symbols that need no dictionary before their name.

use om_core::Symbol;

use crate::Dialect;

/// The dictionary of the shortcut `name`.
pub(crate) fn dictionary_of(name: &str, dialect: Dialect) -> Option<&'static str> {
    Some(match name {
        "sin" | "cos" | "tan" | "sec" | "csc" | "cot" | "exp" => "transc1",
        "sinh" | "cosh" | "tanh" | "sech" | "csch" | "coth" => "transc1",
        "abs" | "root" | "sum" | "product" => "arith1",
        "e" | "i" | "pi" | "infinity" => "nums1",
        "diff" | "int" | "defint" => "calculus1",
        "true" | "false" => "logic1",
        "min" | "max" => "minmax1",
        "lambda" => "fns1",
        "binomial" => "combinat1",
        "factorial" => "integer1",
        _ if dialect == Dialect::Standard => return None,
        "ceiling" | "floor" | "round" | "trunc" => "rounding1",
        "arcsin" | "arccos" | "arctan" => "transc1",
        "map" => "set1",
        _ => return None,
    })
}

pub(crate) fn is_shortcut(symbol: &Symbol, dialect: Dialect) -> bool {
    dictionary_of(symbol.name(), dialect).is_some_and(|cd| symbol.is(cd, symbol.name()))
}
