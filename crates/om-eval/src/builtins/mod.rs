//! The meaning of each built-in symbol.

pub(crate) mod arithmetic;
pub(crate) mod complex;
mod elementary;
mod equality;
mod finite_relations;
pub(crate) mod floats;
mod integers;
pub(crate) mod linear;
pub(crate) mod lists;
mod literals;
pub(crate) mod members;
pub(crate) mod membership;
pub(crate) mod models;
mod multisets;
mod nearly_whole;
mod power;
mod precise;
mod primes;
mod relations;
mod roots;
pub(crate) mod sets;
mod statistics;

use std::cmp::Ordering::{Greater, Less};
use std::f64::consts;

use om_core::Arity::{self, AtLeast, Exactly};
use om_core::{Object, Symbol};

use crate::fault::Computed;
use crate::machine::{Machine, Outcome, Site, control, functional, restrictions};
use crate::meter::Meter;
use crate::value::Shape;
use crate::{Set, Value};
use elementary::Elementary;
use multisets::none_among;

#[derive(Clone, Copy)]
pub(crate) enum Builtin {
    Constant(fn() -> Value),
    /// A set that is too large to list, and stands for itself.
    NumberSet,
    /// A function of values.
    Operator(Arity, fn(&mut Meter<'_>, &[Value]) -> Computed),
    Elementary(Elementary),
    /// A function of values that calls functions.
    Functional(Arity, fn(&mut Machine<'_>, Site<'_>, &[Value]) -> Outcome),
    /// A sum or product: a function of a collection and a function, which counts through intervals.
    Series(fn(&mut Machine<'_>, Site<'_>, &[Value]) -> Outcome),
    /// Decides which of its arguments to evaluate.
    Form(Arity, fn(&mut Machine<'_>, Site<'_>, &[Object]) -> Outcome),
}

use Builtin::{Constant, Form, Functional, Operator, Series};

impl Builtin {
    /// How many arguments it takes, if it can be applied.
    #[inline]
    pub(crate) fn arity(self) -> Option<Arity> {
        match self {
            Operator(arity, _) | Functional(arity, _) | Form(arity, _) => Some(arity),
            Self::Elementary(_) => Some(ONE),
            Series(_) => Some(TWO),
            Constant(_) | Self::NumberSet => None,
        }
    }

    #[inline]
    pub(crate) fn check_arity(
        self,
        symbol: &Symbol,
        given: usize,
    ) -> Result<(), om_core::Diagnostic> {
        match self.arity().filter(|arity| !arity.accepts(given)) {
            Some(arity) => Err(crate::fault::wrong_arity(&format!("`{symbol}`"), arity, given)),
            None => Ok(()),
        }
    }
}

const ANY: Arity = AtLeast(0);
const ONE: Arity = Exactly(1);
const TWO: Arity = Exactly(2);
const SOME: Arity = AtLeast(1);
const CHAIN: Arity = AtLeast(2);

#[inline]
pub(crate) fn find(symbol: &Symbol) -> Option<Builtin> {
    if symbol.custom_cdbase().is_some() {
        return None;
    }
    let name = symbol.name();
    match symbol.cd() {
        "arith1" => arith1(name),
        "relation1" => relation1(name),
        "logic1" => logic1(name),
        "prog1" if assigns(symbol) => Some(Form(TWO, control::assign)),
        "prog1" => prog1(name),
        "set1" => set1(name),
        "transc1" if name == "log" => Some(Operator(TWO, elementary::log)),
        "transc1" => Elementary::named(name).map(Builtin::Elementary),
        "setname1" => membership::NUMBER_SETS.contains(&name).then_some(Builtin::NumberSet),
        cd @ ("calculus1" | "veccalc1") => crate::calculus::find(cd, name),
        "multiset1" => multisets::find(name),
        "relation3" => finite_relations::find(name),
        cd @ ("linalg1" | "linalg2") => linear::find(cd, name),
        cd => numbers(cd, name).or_else(|| structures(cd, name)),
    }
}

/// Whether a host's own meaning of `symbol` comes first. Hosts written for the first release had to
/// supply these themselves.
pub(crate) fn yields_to_host(symbol: &Symbol) -> bool {
    match symbol.cd() {
        "linalg1" | "linalg2" | "multiset1" | "relation3" | "calculus1" | "veccalc1" => true,
        "fns1" => !matches!(symbol.name(), "identity" | "left_compose"),
        "fns2" => symbol.name() == "kernel",
        _ => false,
    }
}

/// The fewest arguments that a function symbol takes, and at least one.
pub(crate) fn least_arguments(function: &Object) -> usize {
    match function.as_symbol().and_then(find) {
        Some(Operator(Exactly(count) | AtLeast(count), _)) => count.max(1),
        _ => 1,
    }
}

fn arith1(name: &str) -> Option<Builtin> {
    Some(match name {
        "plus" => Operator(ANY, arithmetic::sum),
        "times" => Operator(ANY, arithmetic::product),
        "minus" => Operator(TWO, |m, v| arithmetic::subtract(m, &v[0], &v[1])),
        "divide" => Operator(TWO, |m, v| arithmetic::divide(m, &v[0], &v[1])),
        "unary_minus" => Operator(ONE, |m, v| arithmetic::negate(m, &v[0])),
        "power" => Operator(TWO, |m, v| power::power(m, &v[0], &v[1])),
        "root" => Operator(TWO, |m, v| power::root(m, &v[0], &v[1])),
        "abs" => Operator(ONE, |m, v| complex::abs(m, &v[0])),
        "gcd" => Operator(ANY, integers::gcd),
        "lcm" => Operator(ANY, integers::lcm),
        "sum" => Series(functional::sum),
        "product" => Series(functional::product),
        _ => return None,
    })
}

fn relation1(name: &str) -> Option<Builtin> {
    Some(match name {
        "eq" => Operator(CHAIN, equality::all_equal),
        "neq" => Operator(CHAIN, equality::all_different),
        "lt" => Operator(CHAIN, |m, v| relations::ordered(m, v, |order| order.is_lt())),
        "leq" => Operator(CHAIN, |m, v| relations::ordered(m, v, |order| order.is_le())),
        "gt" => Operator(CHAIN, |m, v| relations::ordered(m, v, |order| order.is_gt())),
        "geq" => Operator(CHAIN, |m, v| relations::ordered(m, v, |order| order.is_ge())),
        _ => return None,
    })
}

fn logic1(name: &str) -> Option<Builtin> {
    Some(match name {
        "true" => Constant(|| true.into()),
        "false" => Constant(|| false.into()),
        "and" => Form(ANY, |m, site, v| Ok((!control::any_is(false, m, site, v)?).into())),
        "nand" => Form(ANY, |m, site, v| Ok(control::any_is(false, m, site, v)?.into())),
        "or" => Form(ANY, |m, site, v| Ok(control::any_is(true, m, site, v)?.into())),
        "nor" => Form(ANY, |m, site, v| Ok((!control::any_is(true, m, site, v)?).into())),
        "implies" => Form(TWO, control::implies),
        "xor" => Operator(ANY, |_, v| Ok(relations::odd_truths(v)?.into())),
        "xnor" => Operator(ANY, |_, v| Ok((!relations::odd_truths(v)?).into())),
        "not" => Operator(ONE, |_, v| Ok((!relations::truth(&v[0])?).into())),
        "equivalent" => Operator(CHAIN, relations::equivalent),
        _ => return None,
    })
}

/// Whether `symbol` is `prog1.assignment`, by either of its names.
pub(crate) fn assigns(symbol: &Symbol) -> bool {
    symbol.alias_of().as_ref().unwrap_or(symbol).is("prog1", "assignment")
}

fn prog1(name: &str) -> Option<Builtin> {
    Some(match name {
        "block" => Form(ANY, control::block),
        "if" => Form(CHAIN, control::branch),
        "while" => Form(TWO, |m, site, v| control::repeat(m, site, &v[0], &[&v[1]])),
        "for" => Form(Exactly(4), |m, site, v| {
            m.evaluate(&v[0])?;
            control::repeat(m, site, &v[1], &[&v[3], &v[2]])
        }),
        _ => return None,
    })
}

fn set1(name: &str) -> Option<Builtin> {
    Some(match name {
        "set" => Operator(ANY, |m, v| sets::set(m, v.to_vec())),
        "emptyset" => Constant(|| Set::from_iter([]).into()),
        "size" => Operator(ONE, sets::size),
        "in" => Operator(TWO, |m, v| Ok(membership::contains(m, &v[1], &v[0])?.into())),
        "notin" => Operator(TWO, |m, v| Ok((!membership::contains(m, &v[1], &v[0])?).into())),
        "union" => Operator(ANY, |m, v| sets::union(m, none_among(v)?)),
        "intersect" => Operator(SOME, |m, v| sets::intersect(m, none_among(v)?)),
        "setdiff" => Operator(TWO, |m, v| sets::difference(m, none_among(v)?)),
        "cartesian_product" => Operator(SOME, |m, v| sets::cartesian_product(m, none_among(v)?)),
        "subset" => Operator(CHAIN, |m, v| Ok(membership::nested(m, v, false)?.into())),
        "prsubset" => Operator(CHAIN, |m, v| Ok(membership::nested(m, v, true)?.into())),
        "notsubset" => Operator(TWO, |m, v| Ok((!membership::nested(m, v, false)?).into())),
        "notprsubset" => Operator(TWO, |m, v| Ok((!membership::nested(m, v, true)?).into())),
        "map" => Functional(TWO, |m, site, v| functional::map(m, site, v, sets::set)),
        "suchthat" => Functional(TWO, |m, site, v| functional::filter(m, site, v, sets::set)),
        _ => return None,
    })
}

fn numbers(cd: &str, name: &str) -> Option<Builtin> {
    Some(match (cd, name) {
        ("alg1", "zero") => Constant(|| 0.into()),
        ("alg1", "one") => Constant(|| 1.into()),
        ("nums1", "pi") => Constant(|| consts::PI.into()),
        ("nums1", "e") => Constant(|| consts::E.into()),
        ("nums1", "gamma") => Constant(|| consts::EULER_GAMMA.into()),
        ("nums1", "infinity") => Constant(|| f64::INFINITY.into()),
        ("nums1", "NaN") => Constant(|| f64::NAN.into()),
        ("nums1", "i") => Constant(|| complex::from_parts(0.into(), 1.into())),
        ("nums1", "rational") => Operator(TWO, |m, v| arithmetic::divide(m, &v[0], &v[1])),
        ("nums1", "based_integer") => Operator(TWO, literals::based_integer),
        ("nums1", "based_float") => Operator(TWO, literals::based_float),
        ("bigfloat1", "bigfloat") => Operator(Exactly(3), literals::bigfloat),
        ("bigfloat1", "bigfloatprec") => Operator(Exactly(3), |_, v| Ok(v[0].clone())),
        ("complex1", "complex_cartesian") => Operator(TWO, complex::cartesian),
        ("complex1", "complex_polar") => Operator(TWO, complex::polar),
        ("complex1", "real") => Operator(ONE, |m, v| complex::real(m, &v[0])),
        ("complex1", "imaginary") => Operator(ONE, |m, v| complex::imaginary(m, &v[0])),
        ("complex1", "conjugate") => Operator(ONE, |m, v| complex::conjugate(m, &v[0])),
        ("complex1", "argument") => Operator(ONE, |m, v| complex::argument(m, &v[0])),
        ("rounding1", "floor") => Operator(ONE, |m, v| integers::floor(m, &v[0])),
        ("rounding1", "ceiling") => Operator(ONE, |m, v| integers::ceiling(m, &v[0])),
        ("rounding1", "trunc") => Operator(ONE, |m, v| integers::trunc(m, &v[0])),
        ("rounding1", "round") => Operator(ONE, |m, v| integers::round(m, &v[0])),
        ("integer1", "quotient") => Operator(TWO, |m, v| integers::quotient(m, &v[0], &v[1])),
        ("integer1", "remainder") => Operator(TWO, |m, v| integers::remainder(m, &v[0], &v[1])),
        ("integer1", "factorof") => Operator(TWO, integers::factor_of),
        ("integer1", "factorial") => Operator(ONE, integers::factorial),
        ("combinat1", "binomial") => Operator(TWO, integers::binomial),
        ("minmax1", "min") => Operator(SOME, |m, v| statistics::extreme(m, v, Less)),
        ("minmax1", "max") => Operator(SOME, |m, v| statistics::extreme(m, v, Greater)),
        ("s_data1" | "s_dist1", "mean") => Operator(SOME, statistics::mean),
        ("s_data1" | "s_dist1", "variance") => Operator(SOME, statistics::variance),
        ("s_data1" | "s_dist1", "sdev") => Operator(SOME, statistics::deviation),
        ("s_data1" | "s_dist1", "moment") => Operator(AtLeast(3), statistics::moment),
        ("s_data1", "median") => Operator(SOME, statistics::median),
        ("s_data1", "mode") => Operator(SOME, statistics::mode),
        _ => return None,
    })
}

fn structures(cd: &str, name: &str) -> Option<Builtin> {
    Some(match (cd, name) {
        ("piece1", "piecewise") => Form(ANY, control::piecewise),
        ("list1", "list") => Operator(ANY, |m, v| lists::list(m, v.to_vec())),
        ("list1", "map") => Functional(TWO, |m, site, v| functional::map(m, site, v, lists::list)),
        ("list1", "suchthat") => {
            Functional(TWO, |m, site, v| functional::filter(m, site, v, lists::list))
        }
        ("list2", "nil") => Constant(|| crate::List::from_iter([]).into()),
        ("list2", "size") => Operator(ONE, sets::size),
        ("list2", "in") => Operator(TWO, |m, v| Ok(membership::contains(m, &v[1], &v[0])?.into())),
        ("list2", "list_selector") => Operator(TWO, |m, v| lists::select(m, &v[0], &v[1])),
        ("list2", "first") => Operator(ONE, |m, v| lists::select(m, &1.into(), &v[0])),
        ("list2", "rest") => Operator(ONE, lists::rest),
        ("list2", "cons") => Operator(TWO, lists::cons),
        ("list2", "append") => Operator(ANY, lists::append),
        ("list2", "reverse") => Operator(ONE, lists::reverse),
        ("interval1", "interval") => Operator(TWO, |_, v| sets::interval(Shape::Range, v)),
        ("interval1", "interval_oo") => Operator(TWO, |_, v| sets::interval(Shape::Open, v)),
        ("interval1", "interval_cc") => Operator(TWO, |_, v| sets::interval(Shape::Closed, v)),
        ("interval1", "interval_oc") => Operator(TWO, |_, v| sets::interval(Shape::OpenStart, v)),
        ("interval1", "interval_co") => Operator(TWO, |_, v| sets::interval(Shape::OpenEnd, v)),
        ("interval1", "integer_interval") => {
            Operator(TWO, |_, v| sets::interval(Shape::Integers, v))
        }
        ("fns1", "identity") => Operator(ONE, |_, v| Ok(v[0].clone())),
        ("fns1", "restriction") => Functional(TWO, restrictions::restriction),
        ("fns1", "domain" | "domainofapplication") => Functional(ONE, restrictions::domain),
        ("fns1", "image") => Functional(ONE, restrictions::image),
        ("fns1", "inverse" | "left_inverse" | "right_inverse") => {
            Functional(ONE, restrictions::inverse)
        }
        ("fns2", "kernel") => Functional(ONE, restrictions::kernel),
        ("fns1", "left_compose") => {
            Functional(CHAIN, |m, site, v| functional::compose(m, site, v.iter().rev()))
        }
        ("fns2", "right_compose") => {
            Functional(CHAIN, |m, site, v| functional::compose(m, site, v.iter()))
        }
        ("fns2", "apply_to_list") => Functional(TWO, functional::apply_to_list),
        ("fns2", "predicate_on_list") => Functional(TWO, functional::predicate_on_list),
        _ => return None,
    })
}
