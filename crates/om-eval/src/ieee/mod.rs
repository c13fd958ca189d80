//! What each symbol does to doubles under [`Ieee`](crate::Arithmetic::Ieee).
//!
//! The symbols that evaluate only some of their arguments are the machine's: `and`, `or`, `nand`,
//! `nor`, `implies`, `if` and `piecewise`. They test a number with [`scalar::is_true`], and a
//! `piecewise` in which nothing applies is NaN.

pub(crate) mod scalar;

use om_core::Symbol;

use scalar::{from_truth, is_true};

/// A function of doubles, by how it takes its arguments.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    Ternary(fn(f64, f64, f64) -> f64),
    /// Combines the arguments from the left, starting with the first. The number is the value of
    /// no arguments.
    Fold(fn(f64, f64) -> f64, f64),
    /// Combines the arguments from the left, starting with the number.
    FoldFrom(fn(f64, f64) -> f64, f64),
    /// Whether it holds of each argument and the next.
    Chain(fn(f64, f64) -> bool),
    /// Whether no two arguments are equal.
    Distinct,
}

use Operation::{Binary, Chain, Distinct, Fold, FoldFrom, Ternary, Unary};

impl Operation {
    pub(crate) fn of(symbol: &Symbol) -> Option<Self> {
        if symbol.custom_cdbase().is_some() {
            return om_core::models::is_atan2(symbol).then_some(Binary(f64::atan2));
        }
        Some(match (symbol.cd(), symbol.name()) {
            ("arith1", "plus") => Fold(|a, b| a + b, 0.0),
            ("arith1", "times") => Fold(|a, b| a * b, 1.0),
            ("arith1", "minus") => Binary(|a, b| a - b),
            ("arith1", "divide") | ("nums1", "rational") => Binary(|a, b| a / b),
            ("arith1", "unary_minus") => Unary(|x| -x),
            ("arith1", "power") => Binary(scalar::power),
            ("arith1", "root") => Binary(scalar::root),
            ("arith1", "abs") => Unary(f64::abs),
            ("arith1", "gcd") => FoldFrom(scalar::gcd, 0.0),
            ("arith1", "lcm") => FoldFrom(scalar::lcm, 1.0),
            ("transc1", "log") => Binary(scalar::log),
            ("transc1", name) => Unary(elementary(name)?),
            ("relation1", "eq") => Chain(|a, b| a == b),
            ("relation1", "neq") => Distinct,
            ("relation1", "lt") => Chain(|a, b| a < b),
            ("relation1", "leq") => Chain(|a, b| a <= b),
            ("relation1", "gt") => Chain(|a, b| a > b),
            ("relation1", "geq") => Chain(|a, b| a >= b),
            ("logic1", "not") => Unary(scalar::not),
            ("logic1", "xor") => FoldFrom(|a, b| from_truth(is_true(a) != is_true(b)), 0.0),
            ("logic1", "xnor") => FoldFrom(|a, b| from_truth(is_true(a) != is_true(b)), 1.0),
            ("logic1", "equivalent") => Chain(|a, b| is_true(a) == is_true(b)),
            ("complex1", "argument") => Unary(scalar::argument),
            ("rounding1", "floor") => Unary(f64::floor),
            ("rounding1", "ceiling") => Unary(f64::ceil),
            ("rounding1", "trunc") => Unary(f64::trunc),
            ("rounding1", "round") => Unary(f64::round_ties_even),
            ("integer1", "quotient") => Binary(scalar::quotient),
            ("integer1", "remainder") => Binary(|a, b| a % b),
            ("integer1", "factorof") => Binary(scalar::factor_of),
            ("integer1", "factorial") => Unary(scalar::factorial),
            ("combinat1", "binomial") => Binary(scalar::binomial),
            ("minmax1", "min") => Fold(scalar::min, f64::NAN),
            ("minmax1", "max") => Fold(scalar::max, f64::NAN),
            ("bigfloat1", "bigfloat") => Ternary(scalar::bigfloat),
            _ => return None,
        })
    }

    /// There are as many `arguments` as the symbol takes.
    pub(crate) fn apply(self, arguments: &[f64]) -> f64 {
        let each = arguments.iter().copied();
        match self {
            Unary(function) => function(arguments[0]),
            Binary(function) => function(arguments[0], arguments[1]),
            Ternary(function) => function(arguments[0], arguments[1], arguments[2]),
            Fold(combine, empty) => each.reduce(combine).unwrap_or(empty),
            FoldFrom(combine, start) => each.fold(start, combine),
            Chain(holds) => from_truth(arguments.windows(2).all(|pair| holds(pair[0], pair[1]))),
            Distinct => {
                let mut sorted = arguments.to_vec();
                sorted.sort_by(f64::total_cmp);
                Chain(|a, b| a != b).apply(&sorted)
            }
        }
    }
}

fn elementary(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "exp" => f64::exp,
        "ln" => f64::ln,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "csc" => |x| x.sin().recip(),
        "sec" => |x| x.cos().recip(),
        "cot" => |x| x.tan().recip(),
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        "csch" => |x| x.sinh().recip(),
        "sech" => |x| x.cosh().recip(),
        "coth" => |x| x.tanh().recip(),
        "arcsin" => f64::asin,
        "arccos" => f64::acos,
        "arctan" => f64::atan,
        "arccsc" => |x| x.recip().asin(),
        "arcsec" => |x| x.recip().acos(),
        "arccot" => scalar::arccot,
        "arcsinh" => scalar::arcsinh,
        "arccosh" => scalar::arccosh,
        "arctanh" => scalar::arctanh,
        "arccsch" => |x| scalar::arcsinh(x.recip()),
        "arcsech" => |x| scalar::arccosh(x.recip()),
        "arccoth" => |x| scalar::arctanh(x.recip()),
        _ => return None,
    })
}
