//! The values of terms at a point, in floats. NaN stands for no value.

use std::rc::Rc;

use num_complex::Complex64;
use om_core::{symbol, with_stack};
use rustc_hash::FxHashMap;

use super::Failure;
use super::operations::{Operand, Operation};
use super::plan::Plan;
use crate::calculus::terms::{Term, Terms};
use crate::machine::Outcome;
use crate::{Function, Value};

pub(super) const NONE: Complex64 = Complex64::new(f64::NAN, 0.0);

/// A sum that is smaller than its terms by this factor is mostly their rounding errors.
const CANCELLED: f64 = 2e-14;

pub(super) struct Sampler<'t, 'm, 'a> {
    pub(super) terms: &'t mut Terms<'m, 'a>,
    pub(super) plans: FxHashMap<Term, Rc<Plan>>,
    operations: Vec<Option<Rc<Operation>>>,
    values: Vec<Option<Complex64>>,
    /// For each sum, the total size of its terms.
    sizes: Vec<f64>,
    /// Whether only the rough size of each term is wanted, without its oscillation or its noise.
    pub(super) in_outline: bool,
    /// Whether, in that case, the parts that repeat are taken as constant.
    pub(super) is_calmed: bool,
    /// Why an inner integral last had no value.
    pub(super) inner_failure: Option<Failure>,
}

impl<'t, 'm, 'a> Sampler<'t, 'm, 'a> {
    pub(super) fn new(terms: &'t mut Terms<'m, 'a>, integral: Term) -> Outcome<Self> {
        let plans = Plan::for_all(terms, integral)?;
        let count = terms.count();
        let (operations, values, sizes) = (vec![None; count], vec![None; count], vec![0.0; count]);
        Ok(Self {
            terms,
            plans,
            operations,
            values,
            sizes,
            in_outline: false,
            is_calmed: false,
            inner_failure: None,
        })
    }

    pub(super) fn move_to(&mut self, plan: &Plan, x: f64) -> Outcome<()> {
        self.terms.charge(plan.dependents.len() / 4)?;
        plan.dependents.iter().for_each(|term| self.values[term.index()] = None);
        self.values[plan.variable.index()] = Some(x.into());
        Ok(())
    }

    /// The value that `term` was found to have at this point, if it was needed.
    pub(super) fn seen(&self, term: Term) -> Option<Complex64> {
        self.values[term.index()]
    }

    /// The size of the terms that were added to give `term`, or 0 if it is no sum.
    pub(super) fn size(&self, term: Term) -> f64 {
        self.sizes[term.index()]
    }

    /// The value of `term`, with 0 for a part that is only rounding error.
    pub(super) fn significant(&mut self, term: Term) -> Outcome<Complex64> {
        let value = self.value(term)?;
        let kept = |part: f64| if part.abs() < CANCELLED * self.size(term) { 0.0 } else { part };
        Ok(Complex64::new(kept(value.re), kept(value.im)))
    }

    #[inline]
    pub(super) fn value(&mut self, term: Term) -> Outcome<Complex64> {
        if let Some(known) = self.values[term.index()] {
            return Ok(known);
        }
        let value = with_stack(|| self.compute(term))?;
        self.values[term.index()] = Some(value);
        Ok(value)
    }

    fn compute(&mut self, term: Term) -> Outcome<Complex64> {
        let operation = match &self.operations[term.index()] {
            Some(operation) => Rc::clone(operation),
            None => Rc::clone(
                self.operations[term.index()].insert(Operation::of(self.terms, term)?.into()),
            ),
        };
        self.terms.charge(operation.steps())?;
        Ok(match &*operation {
            Operation::Number(number) => *number,
            Operation::Sum(terms) => {
                let (mut total, mut size) = (Complex64::ZERO, 0.0);
                for (term, coefficient) in terms {
                    let part = times(self.value(*term)?, *coefficient);
                    (total, size) = (total + part, size + part.l1_norm());
                }
                self.sizes[term.index()] = if size.is_finite() { size } else { 0.0 };
                if self.in_outline && total.l1_norm() < 4.0 * CANCELLED * size {
                    NONE
                } else {
                    total
                }
            }
            Operation::Product(factors) => {
                let mut product = Complex64::ONE;
                for (base, rounded, exact) in factors {
                    let base = self.value(*base)?;
                    let power = match *rounded {
                        1.0 => base,
                        2.0 => times(base, base),
                        n if base.im == 0.0 && (base.re >= 0.0 || exact.is_integer()) => {
                            base.re.powf(n).into()
                        }
                        _ => {
                            let power = Function::closed(symbol!("arith1", "power").into(), 0);
                            self.by_machine(
                                &power,
                                &[Operand::Number(base), Operand::Fixed(exact.clone().into())],
                            )?
                        }
                    };
                    // A factor that has left the range of floats would pass for a product that ends.
                    let is_lost = power.is_infinite()
                        || base.is_infinite()
                        || power == Complex64::ZERO && base != power;
                    if self.in_outline && is_lost {
                        return Ok(NONE);
                    }
                    product = times(product, power);
                }
                product
            }
            Operation::Cases(pieces) => {
                for (value, condition) in pieces {
                    match self.value(*condition)?.re {
                        0.0 => {}
                        undefined if undefined.is_nan() => break,
                        _ => return self.value(*value),
                    }
                }
                NONE
            }
            Operation::Until(decisive, operands) => {
                for operand in operands {
                    match self.value(*operand)?.re {
                        undefined if undefined.is_nan() => return Ok(NONE),
                        truth if (truth != 0.0) == *decisive => {
                            return Ok(f64::from(*decisive).into());
                        }
                        _ => {}
                    }
                }
                f64::from(!*decisive).into()
            }
            Operation::Integral => self.inner_integral(term)?,
            Operation::Call(call) => {
                let mut reals = [0.0; 2];
                let mut is_real = call.on_reals.is_some();
                for (at, argument) in
                    call.arguments.iter().enumerate().filter(|_| call.on_reals.is_some())
                {
                    let value = self.value(*argument)?;
                    (reals[at], is_real) = (value.re, is_real && value.im == 0.0);
                }
                if call.is_logarithm
                    && let Some(value) = self.logarithm_near_one(&call.arguments)?
                {
                    return Ok(value.into());
                }
                if self.is_calmed && call.function.as_object().is_symbol("rounding1", "floor") {
                    return Ok((reals[0] - 0.5).into());
                }
                if self.is_calmed && call.is_periodic && reals[0].abs() > 1.0 {
                    // Each has its own height, so that two do not cancel.
                    return Ok((0.5 + 0.4 * (term.index() as f64 * 0.618).fract()).into());
                }
                match call.on_reals.filter(|_| is_real).map(|function| function(reals[0], reals[1]))
                {
                    _ if reals.iter().any(|real| real.is_nan()) => NONE,
                    Some(real) if !real.is_nan() => real.into(),
                    _ => {
                        let operands = call.operands(|term| self.value(term))?;
                        self.by_machine(&call.function, &operands)?
                    }
                }
            }
        })
    }

    /// The value of `ln` or `log`, if it is taken of a real sum that is near 1.
    fn logarithm_near_one(&mut self, arguments: &[Term]) -> Outcome<Option<f64>> {
        let (ln_base, sum) = match *arguments {
            [sum] => (Complex64::ONE, sum),
            [base, sum] => (self.value(base)?.ln(), sum),
            _ => return Ok(None),
        };
        let value = self.value(sum)?;
        let is_real = value.im == 0.0 && ln_base.im == 0.0 && ln_base.re.is_normal();
        let is_near = is_real && (value.re - 1.0).abs() < 0.25;
        let excess = is_near.then(|| self.excess_over_one(sum)).flatten();
        Ok(excess.map(|excess| excess.ln_1p() / ln_base.re))
    }

    /// A real sum that has been computed, less 1, without the digits that adding 1 rounds away.
    fn excess_over_one(&self, sum: Term) -> Option<f64> {
        let Operation::Sum(terms) = &**self.operations[sum.index()].as_ref()? else { return None };
        let (mut fixed, mut varying) = (-1.0, 0.0);
        for (term, coefficient) in terms {
            let part = times(self.seen(*term)?, *coefficient).re;
            *if self.terms.variables(*term).is_empty() { &mut fixed } else { &mut varying } += part;
        }
        Some(fixed + varying)
    }

    fn by_machine(&mut self, function: &Function, operands: &[Operand]) -> Outcome<Complex64> {
        self.terms.charge(8)?;
        let Some(arguments) =
            operands.iter().map(Operand::to_value).collect::<Option<Vec<Value>>>()
        else {
            return Ok(NONE);
        };
        match self.terms.machine.call(function, &arguments, self.terms.site.object()) {
            Ok(value) => Ok(super::operations::to_number(&value)),
            Err(stop) if stop.is_fatal() => Err(stop),
            Err(_) => Ok(NONE),
        }
    }

    fn inner_integral(&mut self, integral: Term) -> Outcome<Complex64> {
        if self.in_outline {
            let plan = Rc::clone(&self.plans[&integral]);
            let (a, b) = (self.value(plan.ends[0])?.re, self.value(plan.ends[1])?.re);
            let start = [a, b, 0.0].into_iter().find(|end| end.is_finite()).unwrap_or_default();
            let width = if (b - a).is_finite() { b - a } else { 1.0 };
            self.move_to(&plan, start + 0.37 * width)?;
            return Ok(self.value(plan.body)? * width);
        }
        match self.integrate(integral) {
            Ok(value) => Ok(value),
            Err(Failure::Stop(stop)) => Err(stop),
            Err(failure) => {
                self.inner_failure = Some(failure);
                Ok(NONE)
            }
        }
    }
}

/// A real infinity stays real.
#[inline]
fn times(a: Complex64, b: Complex64) -> Complex64 {
    if a.im == 0.0 && b.im == 0.0 { (a.re * b.re).into() } else { a * b }
}
