//! The symbols that take the values of all their arguments.

use om_core::Arity::{self, AtLeast, Exactly};
use om_core::Symbol;

use super::{Lowering, Result};
use crate::Language;
use crate::fragment::Fragment;
use crate::fragment::Precedence::{And, Or};
use crate::helpers::Job;

/// How to write a symbol, given its name and its arguments.
#[derive(Clone, Copy)]
pub(super) enum Operation {
    Unary(fn(&mut Lowering<'_>, &str, Fragment) -> Result),
    Binary(fn(&mut Lowering<'_>, Fragment, Fragment) -> Result),
    Nary(fn(&mut Lowering<'_>, &str, Vec<Fragment>) -> Result),
}

use Operation::{Binary, Nary, Unary};

impl Operation {
    pub(super) fn of(symbol: &Symbol, language: Language) -> Option<(Self, Arity)> {
        if symbol.custom_cdbase().is_some() {
            return om_core::models::is_atan2(symbol)
                .then_some((Binary(|it, y, x| it.atan2(y, x)), Exactly(2)));
        }
        let arity = match (symbol.cd(), symbol.name()) {
            ("relation1", _) | ("logic1", "equivalent") => AtLeast(2),
            ("minmax1", _) | ("s_data1", "mean") => AtLeast(1),
            ("prog1", "if") | ("bigfloat1", "bigfloat") => Exactly(3),
            ("integer1", "factorof") | ("combinat1", "binomial") => Exactly(2),
            _ => symbol.facts()?.arity()?,
        };
        let name = (symbol.cd(), symbol.name());
        let operation = of_numbers(name).or_else(|| of_truth(name)).or_else(|| match language {
            Language::SymPy => of_complex(name).or_else(|| of_matrices(name)),
            Language::NumPy => of_complex(name).or_else(|| of_collections(name)),
            Language::JavaScript => of_collections(name),
            Language::C => None,
        });
        Some((operation?, arity))
    }

    /// There are as many `arguments` as the symbol takes.
    pub(super) fn apply(
        self,
        lowering: &mut Lowering<'_>,
        name: &str,
        mut arguments: Vec<Fragment>,
    ) -> Result {
        match self {
            Unary(write) => write(lowering, name, arguments.remove(0)),
            Binary(write) => write(lowering, arguments.remove(0), arguments.remove(0)),
            Nary(write) => write(lowering, name, arguments),
        }
    }
}

fn three(values: Vec<Fragment>) -> [Fragment; 3] {
    values.try_into().expect("the arity was checked")
}

fn of_numbers(name: (&str, &str)) -> Option<Operation> {
    Some(match name {
        ("arith1", "plus") => Nary(|it, _, all| it.sum_of(all)),
        ("arith1", "times") => Nary(|it, _, all| it.product_of(all)),
        ("arith1", "minus") => Binary(|it, a, b| it.subtract(a, b)),
        ("arith1", "divide") | ("nums1", "rational") => Binary(|it, a, b| it.divide(a, b)),
        ("arith1", "unary_minus") => Unary(|it, _, x| it.negate(x)),
        ("arith1", "power") => Binary(|it, a, b| it.power(a, b)),
        ("arith1", "root") => Binary(|it, x, degree| it.root(x, degree)),
        ("arith1", "abs") => Unary(|it, _, x| it.abs(x)),
        ("arith1", "gcd") => Nary(|it, _, all| it.common(Job::Gcd, all)),
        ("arith1", "lcm") => Nary(|it, _, all| it.common(Job::Lcm, all)),
        ("bigfloat1", "bigfloat") => Nary(|it, _, all| it.bigfloat(three(all))),
        ("transc1", "log") => Binary(|it, base, x| it.log(base, x)),
        ("transc1", _) => Unary(|it, name, x| it.elementary(name, x)),
        ("rounding1", _) => Unary(|it, name, x| it.rounding(name, x)),
        ("integer1", "quotient") => Binary(|it, a, b| it.quotient(a, b)),
        ("integer1", "remainder") => Binary(|it, a, b| it.remainder(a, b)),
        ("integer1", "factorof") => Binary(|it, a, b| it.factor_of(a, b)),
        ("integer1", "factorial") => Nary(|it, _, all| it.counting(Job::Factorial, all)),
        ("combinat1", "binomial") => Nary(|it, _, all| it.counting(Job::Binomial, all)),
        ("minmax1", "max") => Nary(|it, _, all| it.extreme(Job::Max, all)),
        ("minmax1", "min") => Nary(|it, _, all| it.extreme(Job::Min, all)),
        ("s_data1", "mean" | "variance" | "sdev") => Nary(|it, name, all| it.statistic(name, all)),
        ("complex1", "real" | "imaginary" | "conjugate" | "argument") => {
            Unary(|it, name, z| it.complex_part(name, z))
        }
        ("fns1", "identity") => Unary(|_, _, x| Ok(x)),
        _ => return None,
    })
}

fn of_truth(name: (&str, &str)) -> Option<Operation> {
    Some(match name {
        ("relation1", "neq") => Nary(|it, _, all| it.distinct(all)),
        ("relation1", "eq" | "lt" | "leq" | "gt" | "geq") => {
            Nary(|it, name, all| it.chain(all, |it, a, b| it.compare(name, a, b)))
        }
        ("logic1", "not") => Unary(|it, _, x| it.not(x)),
        ("logic1", "and") => Nary(|it, _, all| it.connect(And, all)),
        ("logic1", "or") => Nary(|it, _, all| it.connect(Or, all)),
        ("logic1", "xor") => Nary(|it, _, all| it.xor(all)),
        ("logic1", "nand") => Nary(|it, _, all| it.connect(And, all).and_then(|x| it.not(x))),
        ("logic1", "nor") => Nary(|it, _, all| it.connect(Or, all).and_then(|x| it.not(x))),
        ("logic1", "xnor") => Nary(|it, _, all| it.xor(all).and_then(|x| it.not(x))),
        ("logic1", "implies") => Binary(|it, a, b| it.implies(a, b)),
        ("logic1", "equivalent") => {
            Nary(|it, _, all| it.chain(all, |it, a, b| it.agree(true, a, b)))
        }
        ("prog1", "if") => Nary(|it, _, all| {
            let [condition, value, otherwise] = three(all);
            it.choice(vec![(value, condition)], Some(otherwise))
        }),
        _ => return None,
    })
}

fn of_complex(name: (&str, &str)) -> Option<Operation> {
    match name {
        ("complex1", "complex_cartesian") => Some(Binary(|it, a, b| it.cartesian(a, b))),
        ("complex1", "complex_polar") => Some(Binary(|it, a, b| it.polar(a, b))),
        _ => None,
    }
}

fn of_collections(name: (&str, &str)) -> Option<Operation> {
    let is_written =
        matches!(name, ("list1", "list") | ("linalg2", "vector" | "matrixrow" | "matrix"));
    is_written.then_some(Nary(|it, name, all| it.collection(name, all)))
}

fn of_matrices(name: (&str, &str)) -> Option<Operation> {
    Some(match name {
        ("linalg1", "determinant" | "transpose") => Unary(|it, name, x| it.of_matrix(name, x)),
        ("linalg1", "vector_selector" | "matrix_selector") => Nary(|it, _, all| it.selected(all)),
        ("linalg1", _) => Nary(|it, name, both| it.of_vectors(name, both)),
        _ => return of_collections(name),
    })
}
