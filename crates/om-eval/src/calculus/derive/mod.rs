//! Derivatives of terms, by a real variable.
//!
//! Multiplying out gives the tidiest derivative, but the terms of a high one can be too many. Then
//! the factors are kept as groups, so that Leibniz's rule makes each order from the lower ones.

mod choices;
mod elementary;
mod joints;
mod rules;

use om_core::{Diagnostic, with_stack};
use rustc_hash::FxHashMap;

use super::terms::{Node, Term, Terms};
use crate::machine::{Outcome, Stop};
use crate::{Rational, Value};

/// How many nodes multiplying out may add, beyond a multiple of those of the formula.
const TIDY_NODES: usize = 400;

/// A product with more factors than this is split in two, since the product rule is quadratic.
const MOST_FACTORS: usize = 16;

struct Deriver<'t, 'm, 'a> {
    terms: &'t mut Terms<'m, 'a>,
    variable: Term,
    in_groups: bool,
    known: FxHashMap<Term, Term>,
}

impl Terms<'_, '_> {
    /// Differentiates by each variable as often as it says. The result has no value where the
    /// derivative is not known to exist.
    pub(super) fn differentiate(&mut self, term: Term, by: &[(Term, usize)]) -> Outcome<Term> {
        let size = self.reach(&[term], |terms, term| terms.node(term).parts())?.len();
        let order = by.iter().fold(0, |total, step| step.1.saturating_add(total));
        self.highest_order = self.highest_order.max(order);
        let most = self.count() + TIDY_NODES + 10 * size;
        match self.differentiate_within(term, by, Some(most))? {
            Some(tidy) => Ok(tidy),
            None => Ok(self.differentiate_within(term, by, None)?.expect("it has no bound")),
        }
    }

    fn differentiate_within(
        &mut self,
        mut term: Term,
        by: &[(Term, usize)],
        most: Option<usize>,
    ) -> Outcome<Option<Term>> {
        for &(variable, order) in by {
            let (in_groups, known) = (most.is_none(), FxHashMap::default());
            let mut deriver = Deriver { terms: self, variable, in_groups, known };
            for _ in 0..order {
                if most.is_some_and(|most| deriver.terms.count() > most) {
                    return Ok(None);
                }
                let next = deriver.where_it_exists(term)?;
                let next = deriver.with_smooth_joints(term, next)?;
                if std::mem::replace(&mut term, next) == next {
                    break;
                }
            }
        }
        Ok(Some(term))
    }

    /// The derivative by the rules alone, which is right wherever the derivative exists.
    pub(super) fn slope(&mut self, term: Term, variable: Term) -> Outcome<Term> {
        Deriver { terms: self, variable, in_groups: false, known: FxHashMap::default() }
            .derive(term)
    }
}

impl Deriver<'_, '_, '_> {
    fn varies(&self, term: Term) -> bool {
        self.terms.depends(term, self.variable)
    }

    fn where_it_exists(&mut self, term: Term) -> Outcome<Term> {
        let derivative = self.derive(term)?;
        let guards = self.guards(term, Some(derivative))?;
        self.terms.guarded(derivative, guards, Some(self.variable))
    }

    fn derive(&mut self, term: Term) -> Outcome<Term> {
        self.terms.charge(2)?;
        if let Some(known) = self.known.get(&term) {
            return Ok(*known);
        }
        let derivative = with_stack(|| self.derive_node(term))?;
        self.known.insert(term, derivative);
        Ok(derivative)
    }

    fn derive_node(&mut self, term: Term) -> Outcome<Term> {
        match &*self.terms.node(term) {
            Node::Call(symbol, members) if super::lift::is_array(symbol) => {
                let members = members.iter().map(|member| self.derive(*member));
                let members = members.collect::<Outcome<Vec<_>>>()?;
                self.terms.call(symbol.clone(), &members)
            }
            Node::Constant(value)
                if self.terms.as_number(term).is_none() && !self.terms.is_ieee() =>
            {
                let fault =
                    crate::fault::Fault::expected("a function whose values are numbers", value);
                self.terms.site.blame(&[], Err(fault))
            }
            Node::Cases { pieces, open_in } => self.cases(pieces, *open_in),
            _ if !self.varies(term) => Ok(Term::ZERO),
            Node::Constant(_) | Node::Named(_) | Node::Free(_) | Node::Bound(..) => Ok(Term::ONE),
            Node::Sum(terms) => {
                let parts = terms.iter().map(|(term, by)| Ok((self.derive(*term)?, by.clone())));
                let parts = parts.collect::<Outcome<Vec<_>>>()?;
                self.terms.linear(parts, true)
            }
            Node::Product(factors) => self.product(factors),
            Node::Group(content) => {
                let derivative = self.derive(*content)?;
                self.terms.group(derivative)
            }
            Node::Call(symbol, arguments) => self.call(term, symbol, arguments),
            Node::Over { symbol, domain, variable, body } => {
                self.over(term, symbol, *domain, *variable, *body)
            }
            Node::Unknown { name, orders, arguments } => {
                let mut parts = Vec::new();
                for (at, argument) in arguments.iter().enumerate() {
                    let (name, mut orders, arguments) =
                        (name.clone(), orders.clone(), arguments.clone());
                    orders[at] += 1;
                    let outer = self.terms.insert(Node::Unknown { name, orders, arguments })?;
                    parts.push(self.chain(outer, *argument)?);
                }
                self.terms.plus(&parts)
            }
            Node::Opaque(..) => Err(no_rule("this function")),
        }
    }

    /// `outer` times the derivative of `inner`.
    fn chain(&mut self, outer: Term, inner: Term) -> Outcome<Term> {
        let inner = self.derive(inner)?;
        self.times(outer, inner)
    }

    fn times(&mut self, a: Term, b: Term) -> Outcome<Term> {
        let is_plain = !self.in_groups || !self.varies(a) || !self.varies(b);
        let factors = if is_plain { [a, b] } else { [self.terms.group(a)?, self.terms.group(b)?] };
        self.terms.times(&factors)
    }

    fn product(&mut self, factors: &[(Term, Rational)]) -> Outcome<Term> {
        let (varying, fixed): (Vec<_>, Vec<_>) =
            factors.iter().cloned().partition(|f| self.varies(f.0));
        let mut parts = Vec::new();
        if varying.len() > if self.in_groups { 1 } else { MOST_FACTORS } {
            let (left, right) = varying.split_at(varying.len() / 2);
            let halves = [self.terms.product(left.to_vec())?, self.terms.product(right.to_vec())?];
            for (one, other) in [(halves[0], halves[1]), (halves[1], halves[0])] {
                let (other, derivative) = (self.terms.group(other)?, self.derive(one)?);
                let derivative = self.terms.group(derivative)?;
                parts.push(self.terms.times(&[other, derivative])?);
            }
        } else {
            for at in 0..varying.len() {
                let (base, exponent) = varying[at].clone();
                let mut lowered = varying.clone();
                lowered[at].1 = exponent.plus(&(-1).into());
                let lowered = self.terms.product(lowered)?;
                let part = self.chain(lowered, base)?;
                parts.push(self.terms.scaled(part, exponent)?);
            }
        }
        let fixed = self.terms.product(fixed)?;
        let parts =
            parts.iter().map(|part| Ok((self.terms.times(&[fixed, *part])?, Value::from(1))));
        let parts = parts.collect::<Outcome<Vec<_>>>()?;
        let spread = parts.len() > 1;
        self.terms.linear(parts, spread)
    }
}

#[cold]
fn no_rule(what: &str) -> Stop {
    Diagnostic::error("cannot-evaluate", format!("{what} cannot be differentiated")).into()
}
