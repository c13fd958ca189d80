//! Sums, products and powers, tidied as they are made. Each rule holds for complex numbers under
//! every arithmetic, wherever the untidy formula has a value.

use om_core::{Symbol, symbol};

use super::{Node, Term, Terms};
use crate::builtins::arithmetic::{add, multiply};
use crate::machine::Outcome;
use crate::{Function, Rational, Value};

/// A higher power of a product stays whole, since its factors could overflow where it does not.
const HIGHEST_SPREAD: i64 = 4;

pub(super) fn equals(value: &Value, whole: i32) -> bool {
    value.compare(&whole.into()).is_some_and(|order| order.is_eq())
}

impl Terms<'_, '_> {
    fn times_numbers(&mut self, a: &Value, b: &Value) -> Outcome {
        let product = multiply(self.machine.meter(), a, b);
        self.site.blame(&[], product)
    }

    /// Adds multiples of terms. With `spread`, a multiple of a sum is multiplied out, which collects
    /// more like terms but rounds differently.
    pub(in crate::calculus) fn linear(
        &mut self,
        parts: Vec<(Term, Value)>,
        spread: bool,
    ) -> Outcome<Term> {
        let (mut pending, mut terms) = (parts, Vec::new());
        while let Some((term, factor)) = pending.pop() {
            self.charge(4)?;
            match &*self.node(term) {
                _ if equals(&factor, 0) => {}
                Node::Sum(inner)
                    if spread || inner.len() == 1 || equals(&factor, 1) || equals(&factor, -1) =>
                {
                    for (term, coefficient) in inner {
                        pending.push((*term, self.times_numbers(&factor, coefficient)?));
                    }
                }
                Node::Constant(number) if self.as_number(term).is_some() => {
                    terms.push((Term::ONE, self.times_numbers(&factor, number)?));
                }
                _ => terms.push((term, factor)),
            }
        }
        terms.reverse();
        terms.sort_by_key(|term| term.0);
        let mut collected: Vec<(Term, Value)> = Vec::new();
        for (term, coefficient) in terms {
            match collected.last_mut().filter(|last| last.0 == term) {
                Some(last) => {
                    let total = add(self.machine.meter(), &last.1, &coefficient);
                    last.1 = self.site.blame(&[], total)?;
                }
                None => collected.push((term, coefficient)),
            }
        }
        collected.retain(|term| !equals(&term.1, 0));
        match &collected[..] {
            [] => Ok(Term::ZERO),
            [(Term::ONE, number)] => self.constant(number.clone()),
            [(term, one)] if equals(one, 1) => Ok(*term),
            _ => self.insert(Node::Sum(collected)),
        }
    }

    pub(in crate::calculus) fn plus(&mut self, terms: &[Term]) -> Outcome<Term> {
        self.linear(terms.iter().map(|term| (*term, 1.into())).collect(), false)
    }

    pub(in crate::calculus) fn minus(&mut self, a: Term, b: Term) -> Outcome<Term> {
        self.linear(vec![(a, 1.into()), (b, (-1).into())], false)
    }

    pub(in crate::calculus) fn scaled(
        &mut self,
        term: Term,
        by: impl Into<Value>,
    ) -> Outcome<Term> {
        self.linear(vec![(term, by.into())], false)
    }

    pub(in crate::calculus) fn times(&mut self, factors: &[Term]) -> Outcome<Term> {
        self.product(factors.iter().map(|factor| (*factor, Rational::ONE)).collect())
    }

    pub(in crate::calculus) fn over(&mut self, a: Term, b: Term) -> Outcome<Term> {
        self.product(vec![(a, Rational::ONE), (b, (-1).into())])
    }

    pub(in crate::calculus) fn raised(&mut self, base: Term, exponent: i64) -> Outcome<Term> {
        self.product(vec![(base, exponent.into())])
    }

    pub(in crate::calculus) fn power(&mut self, base: Term, exponent: Term) -> Outcome<Term> {
        match self.as_number(exponent) {
            Some(Value::Rational(exact)) => self.product(vec![(base, exact.clone())]),
            Some(float) if let Some(whole) = float.to_i64() => self.raised(base, whole),
            _ => self.call(symbol!("arith1", "power"), &[base, exponent]),
        }
    }

    pub(in crate::calculus) fn product(&mut self, parts: Vec<(Term, Rational)>) -> Outcome<Term> {
        let (mut pending, mut factors, mut coefficient) = (parts, Vec::new(), Value::from(1));
        while let Some((base, exponent)) = pending.pop() {
            self.charge(4 + exponent.words() * exponent.words())?;
            let is_low =
                exponent.to_i64().is_some_and(|n| n.unsigned_abs() <= HIGHEST_SPREAD as u64);
            match &*self.node(base) {
                _ if exponent == Rational::ZERO || base == Term::ONE => {}
                Node::Constant(number) if self.as_number(base).is_some() => {
                    match self.number_power(number, &exponent)? {
                        Some(power) => coefficient = self.times_numbers(&coefficient, &power)?,
                        None => factors.push((base, exponent)),
                    }
                }
                Node::Sum(only) if only.len() == 1 && is_low => {
                    pending.push((self.constant(only[0].1.clone())?, exponent.clone()));
                    pending.push((only[0].0, exponent));
                }
                Node::Product(inner)
                    if exponent.abs() == Rational::ONE
                        || (is_low || inner.len() == 1 && exponent.is_integer())
                            && inner.iter().all(|factor| factor.1.is_integer()) =>
                {
                    pending.extend(inner.iter().map(|(base, own)| (*base, own.times(&exponent))));
                }
                _ => factors.push((base, exponent)),
            }
        }
        factors.sort();
        let mut merged: Vec<(Term, Rational)> = Vec::new();
        for (base, exponent) in factors {
            // Two fractional powers of a negative number may be on different branches.
            let joins = |last: &&mut (Term, Rational)| {
                last.0 == base && (last.1.is_integer() || exponent.is_integer())
            };
            match merged.last_mut().filter(joins) {
                Some(last) => last.1 = last.1.plus(&exponent),
                None => merged.push((base, exponent)),
            }
        }
        merged.retain(|factor| factor.1 != Rational::ZERO);
        let product = match &merged[..] {
            [] => Term::ONE,
            [(base, one)] if *one == Rational::ONE => *base,
            _ => self.insert(Node::Product(merged))?,
        };
        self.scaled(product, coefficient)
    }

    fn number_power(&mut self, base: &Value, exponent: &Rational) -> Outcome<Option<Value>> {
        if *exponent == Rational::ONE {
            return Ok(Some(base.clone()));
        }
        if let (Value::Rational(base), Some(-1)) = (base, exponent.to_i64()) {
            return Ok(base.reciprocal().map(Value::from));
        }
        let power = symbol!("arith1", "power");
        let value = self.attempt(&power, &[base.clone(), exponent.clone().into()])?;
        Ok(value.filter(|value| match value {
            Value::Float(float) => exponent.is_integer() && float.is_normal(),
            _ => exponent.is_integer() || matches!(value, Value::Rational(_)),
        }))
    }

    /// The value of `symbol` at `arguments`, if it has one.
    pub(in crate::calculus) fn attempt(
        &mut self,
        symbol: &Symbol,
        arguments: &[Value],
    ) -> Outcome<Option<Value>> {
        let function = Function::closed(symbol.clone().into(), 0);
        match self.machine.call(&function, arguments, self.site.object()) {
            Ok(value) => Ok(Some(value)),
            Err(stop) if stop.is_fatal() => Err(stop),
            Err(_) => Ok(None),
        }
    }

    /// A call, or its value where that is exact: `cos(0)` is 1, but `ln(2)` stays as it is.
    pub(in crate::calculus) fn folded(&mut self, symbol: Symbol, parts: &[Term]) -> Outcome<Term> {
        if let [only] = parts
            && symbol.is("transc1", "ln")
            && *self.node(*only) == Node::Named(symbol!("nums1", "e"))
        {
            return Ok(Term::ONE);
        }
        let numbers: Option<Vec<_>> = parts.iter().map(|p| self.as_number(*p).cloned()).collect();
        if let Some(numbers) = numbers
            && let Some(value) = self.attempt(&symbol, &numbers)?
            && (matches!(value, Value::Rational(_) | Value::Boolean(_))
                || self.is_ieee() && value.to_i64().is_some())
        {
            return self.constant(value);
        }
        self.call(symbol, parts)
    }

    /// A function of `transc1`.
    pub(in crate::calculus) fn elementary(&mut self, name: &str, of: Term) -> Outcome<Term> {
        self.folded(Symbol::new("transc1", name).map_err(om_core::Diagnostic::from)?, &[of])
    }

    pub(in crate::calculus) fn group(&mut self, term: Term) -> Outcome<Term> {
        match &*self.node(term) {
            Node::Sum(only) if only.len() == 1 => {
                let group = self.group(only[0].0)?;
                self.scaled(group, only[0].1.clone())
            }
            Node::Constant(_) | Node::Free(_) | Node::Bound(..) | Node::Group(_) => Ok(term),
            _ => self.insert(Node::Group(term)),
        }
    }
}
