//! The `csymbol`s that SBML, SED-ML and DAVE-ML define. They are in no content dictionary, so a
//! host that defines one comes first.

use std::borrow::Cow;
use std::cmp::Ordering::{Greater, Less};

use om_core::models::{AVOGADRO, SBML_SYMBOLS, is_atan2};
use om_core::{Diagnostic, Symbol};

use super::Builtin::{self, Constant, Operator};
use super::members::listed;
use super::{SOME, TWO, arithmetic, complex, statistics};
use crate::Value;
use crate::fault::{Computed, Fault};
use crate::meter::Meter;

pub(crate) fn find(symbol: &Symbol) -> Option<Builtin> {
    Some(match (symbol.cdbase(), symbol.cd(), symbol.name()) {
        (SBML_SYMBOLS, "_iri", "avogadro") => Constant(|| AVOGADRO.into()),
        // SED-ML's own example of `product` has the second slash.
        ("http://sed-ml.org/#" | "http://sed-ml.org//#", "_iri", name) => match name {
            "min" => Operator(SOME, |m, v| statistics::extreme(m, v, Less)),
            "max" => Operator(SOME, |m, v| statistics::extreme(m, v, Greater)),
            "sum" => Operator(SOME, |m, v| series(m, v).and_then(|v| arithmetic::sum(m, &v))),
            "product" => {
                Operator(SOME, |m, v| series(m, v).and_then(|v| arithmetic::product(m, &v)))
            }
            _ => return None,
        },
        _ if is_atan2(symbol) => Operator(TWO, atan2),
        _ => return None,
    })
}

/// The error for a symbol of SBML whose value comes from running the model.
#[cold]
pub(crate) fn needs_simulation(symbol: &Symbol) -> Option<Diagnostic> {
    let (name, iri) = (symbol.name(), symbol.to_iri()?);
    let error = || Diagnostic::error("cannot-evaluate", format!("SBML's `{name}` has no value"));
    match iri.strip_prefix(SBML_SYMBOLS)? {
        "time" => Some(
            error()
                .with_help("give the symbol a value")
                .with_setting("variable", Some(&format!("<{iri}>=0"))),
        ),
        "delay" | "rateOf" => Some(error().with_help("it depends on the course of a simulation")),
        _ => None,
    }
}

/// The members of the only argument, or else the arguments.
fn series<'v>(meter: &mut Meter<'_>, arguments: &'v [Value]) -> Computed<Cow<'v, [Value]>> {
    match arguments {
        [only] if only.held().is_some() || matches!(only, Value::Interval(_)) => {
            listed(meter, only)
        }
        _ => Ok(arguments.into()),
    }
}

/// The angle of the point whose `y` comes first. It is 0 at the origin, as in C.
fn atan2(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    if let Some(other) = arguments.iter().find(|value| value.to_f64().is_none()) {
        return Err(Fault::expected("a real number", other));
    }
    if let [Value::Float(y), Value::Float(x)] = arguments {
        return Ok(y.atan2(*x).into());
    }
    let point = complex::cartesian(meter, &[arguments[1].clone(), arguments[0].clone()])?;
    if arithmetic::is_zero(&point) { Ok(point) } else { complex::argument(meter, &point) }
}
