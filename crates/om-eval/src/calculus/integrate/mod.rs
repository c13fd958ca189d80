//! `calculus1.defint`: a number within its tolerance, or an error.

mod adaptive;
mod ends;
mod operations;
mod panel;
mod plan;
mod rule;
mod sampler;
mod survey;

use std::rc::Rc;

use num_complex::Complex64;
use om_core::{Diagnostic, Object};

use super::lift::{Callable, Item, Lifter, Names};
use super::terms::{Node, Term, Terms};
use crate::fault::Fault;
use crate::machine::{Machine, Outcome, Site, Stop};
use crate::{Function, Value};
use adaptive::{Quadrature, Tally};
use ends::End;
use operations::Operand;
use sampler::Sampler;

const TOLERANCE: f64 = 1e-10;

/// Why an integral has no value.
enum Failure {
    Stop(Stop),
    /// The integrand has none around this point.
    Undefined(f64),
    /// The partial integrals do not settle towards this point.
    Diverges(f64),
    /// The error may be this large.
    Inaccurate(f64),
    Ends(&'static str),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

pub(super) fn defint(machine: &mut Machine<'_>, site: Site<'_>, arguments: &[Object]) -> Outcome {
    let function = match machine.evaluate(&arguments[1])? {
        Value::Function(function) => function,
        other => {
            let fault = Fault::expected("a function", &other);
            return site.blame(&[Value::Nothing, other], Err(fault));
        }
    };
    let names = &mut Names::within(machine.scope());
    let terms = &mut Terms::new(machine, site)?;
    let mut lifter = Lifter::new(terms);
    let region = lifter.item(&arguments[0], names)?;
    let integrand = Item::from(Callable::of(&function));
    let variables = lifter.parameters(&integrand, 1)?;
    let body = match lifter.body(&integrand, &variables) {
        Err(Stop::Error(error)) if error.code() == "cannot-evaluate" => {
            terms.insert(Node::Opaque(function.clone(), variables.clone()))?
        }
        body => body?,
    };
    if let Node::Call(symbol, _) = &*terms.node(body)
        && matches!(symbol.cd(), "relation1" | "logic1")
        && !terms.is_ieee()
    {
        let message =
            "`calculus1.defint` needs a function whose values are numbers, not truth values";
        return Err(Diagnostic::error("wrong-type", message).at(arguments[1].span()).into());
    }
    let integral = Lifter::new(terms).over_region(&region, &variables, body);
    let integral = integral.map_err(|stop| stop.at(&arguments[0]))?;
    refuse_free_variables(terms, integral, [function.as_object(), &arguments[0]])?;
    let mut sampler = Sampler::new(terms, integral)?;
    let failure = match sampler.integrate(integral) {
        Ok(value) => return Ok(Operand::Number(value).to_value().unwrap_or(f64::NAN.into())),
        Err(failure) => failure,
    };
    let (outer, inner) = (Rc::clone(&sampler.plans[&integral]), sampler.inner_failure.take());
    Err(match (failure, inner) {
        (Failure::Undefined(_), Some(inner)) => inner.explain(),
        (Failure::Undefined(x), _) if variables.len() == 1 => undefined(terms, &function, x),
        (failure @ Failure::Ends(_), _) => {
            outer.ends.iter().try_for_each(|end| terms.evaluate(*end).map(drop))?;
            failure.explain().at(&arguments[0])
        }
        (failure, _) => failure.explain(),
    })
}

fn refuse_free_variables(
    terms: &mut Terms<'_, '_>,
    integral: Term,
    sources: [&Object; 2],
) -> Outcome<()> {
    let Some(Node::Free(name)) =
        terms.variables(integral).first().map(|v| (*terms.node(*v)).clone())
    else {
        return Ok(());
    };
    let mut parts = sources.into_iter().flat_map(Object::descendants);
    let place = parts.find(|part| part.as_variable() == Some(&name)).and_then(Object::span);
    Err(Diagnostic::error("unbound-variable", format!("the variable `${name}` has no value"))
        .at(place)
        .into())
}

/// The machine's own account of why `function` has no value at `x`, if it has one.
fn undefined(terms: &mut Terms<'_, '_>, function: &Function, x: f64) -> Stop {
    let call = terms.site.object();
    match terms.machine.call(function, &[x.into()], call) {
        Err(Stop::Error(error)) => {
            error.with_label(call.span(), format!("in this integral, at {x:?}")).into()
        }
        Ok(value) if operations::to_number(&value).is_nan() && value.to_f64().is_none() => {
            let fault = Fault::expected("a function whose values are numbers", &value);
            fault.explain(terms.site.symbol(), &[], call).into()
        }
        Ok(_) => Failure::Undefined(x).explain(),
        Err(stop) => stop,
    }
}

impl Failure {
    fn explain(self) -> Stop {
        let (code, message) = match self {
            Self::Stop(stop) => return stop,
            Self::Undefined(x) => {
                ("undefined", format!("the integrand has no finite value around {x:?}"))
            }
            Self::Diverges(x) => {
                let place = match x {
                    f64::INFINITY => "infinity".into(),
                    f64::NEG_INFINITY => "-infinity".into(),
                    _ => format!("{x:?}"),
                };
                (
                    "no-convergence",
                    format!("the integral diverges, or converges too slowly, at {place}"),
                )
            }
            Self::Inaccurate(error) => (
                "no-convergence",
                format!(
                    "the integral cannot be computed to {TOLERANCE:e}: its error may be {error:.0e}"
                ),
            ),
            Self::Ends(fault) => ("wrong-type", fault.into()),
        };
        Diagnostic::error(code, message).into()
    }
}

impl Sampler<'_, '_, '_> {
    fn integrate(&mut self, integral: Term) -> Result<Complex64, Failure> {
        let plan = Rc::clone(&self.plans[&integral]);
        let (a, b) = (self.value(plan.ends[0])?, self.value(plan.ends[1])?);
        if a.is_nan() || b.is_nan() || a.im != 0.0 || b.im != 0.0 {
            return Err(Failure::Ends("the ends of an integral must be real numbers"));
        }
        if a.re > b.re && !plan.is_oriented {
            return Err(Failure::Ends(
                "the ends of this interval are in the wrong order; to integrate backwards, use \
                 `interval1.oriented_interval`",
            ));
        }
        let (low, high) = (a.re.min(b.re), a.re.max(b.re));
        let mut total = Tally::default();
        if low < high {
            let mut quadrature = Quadrature { sampler: self, plan: &plan, mass: 0.0 };
            let start = if low.is_finite() { low } else { (2.0 * high).min(-1.0) };
            let stop = if high.is_finite() { high } else { (2.0 * low).max(1.0) };
            if !(stop - start).is_finite() {
                return Err(Failure::Inaccurate(f64::INFINITY));
            }
            total = quadrature.finite(start, stop)?;
            for (end, reach) in [(low, start), (high, stop)] {
                if end.is_infinite() {
                    total += quadrature.approach(End { origin: 0.0, reach, is_infinite: true })?;
                }
            }
        }
        let error = 2.0 * total.error + f64::EPSILON * total.mass;
        // Where the integrand cancels, the tolerance is absolute, unless the integrand is small too.
        let scale = total.value.norm().max(total.mass.max(1e-4 * total.size).clamp(1e-280, 1.0));
        if !(total.value.is_finite() && error <= TOLERANCE * scale) {
            return Err(Failure::Inaccurate(error));
        }
        // So `sin` over a period is 0, and a real integral of a complex integrand is real.
        let noise = error.min(16.0 * f64::EPSILON * total.mass);
        let sign = if a.re > b.re { -1.0 } else { 1.0 };
        let kept = |part: f64| if part.abs() <= noise { 0.0 } else { sign * part };
        Ok(Complex64::new(kept(total.value.re), kept(total.value.im)))
    }
}
