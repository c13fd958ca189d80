//! Conditions, the choices that they make, and the guards that keep tidying from giving a formula
//! a value where it has none.

use om_core::{Symbol, symbol, with_stack};
use rustc_hash::FxHashSet;

use super::{Node, Term, Terms};
use crate::machine::Outcome;
use crate::{Rational, Value};

impl Terms<'_, '_> {
    pub(in crate::calculus) fn all(&mut self, conditions: &[Term]) -> Outcome<Term> {
        self.join(symbol!("logic1", "and"), conditions, Term::TRUE, Term::FALSE)
    }

    pub(in crate::calculus) fn any(&mut self, conditions: &[Term]) -> Outcome<Term> {
        self.join(symbol!("logic1", "or"), conditions, Term::FALSE, Term::TRUE)
    }

    fn join(&mut self, by: Symbol, parts: &[Term], neutral: Term, decisive: Term) -> Outcome<Term> {
        let (mut joined, mut seen) = (Vec::new(), FxHashSet::from_iter([neutral]));
        for part in parts {
            let inner = self.arguments_of(*part, "logic1", by.name());
            let inner = inner.map_or_else(|| vec![*part], <[Term]>::to_vec);
            self.charge(inner.len())?;
            joined.extend(inner.into_iter().filter(|part| seen.insert(*part)));
        }
        match joined[..] {
            _ if seen.contains(&decisive) => Ok(decisive),
            [] => Ok(neutral),
            [only] => Ok(only),
            _ => self.call(by, &joined),
        }
    }

    pub(in crate::calculus) fn not(&mut self, condition: Term) -> Outcome<Term> {
        match (condition, self.arguments_of(condition, "logic1", "not")) {
            (Term::TRUE, _) => Ok(Term::FALSE),
            (Term::FALSE, _) => Ok(Term::TRUE),
            (_, Some([inner])) => Ok(*inner),
            _ => self.call(symbol!("logic1", "not"), &[condition]),
        }
    }

    /// `a < b`, in one spelling, which has a constant on the right.
    pub(in crate::calculus) fn less(&mut self, a: Term, b: Term) -> Outcome<Term> {
        let rank = |term| (self.variables(term).is_empty(), term);
        if rank(a) <= rank(b) {
            self.call(symbol!("relation1", "lt"), &[a, b])
        } else {
            self.call(symbol!("relation1", "gt"), &[b, a])
        }
    }

    pub(in crate::calculus) fn unequal(&mut self, a: Term, b: Term) -> Outcome<Term> {
        self.call(symbol!("relation1", "neq"), &[a, b])
    }

    pub(in crate::calculus) fn cases(
        &mut self,
        mut pieces: Vec<(Term, Term)>,
        open_in: Option<Term>,
    ) -> Outcome<Term> {
        pieces.retain(|piece| piece.1 != Term::FALSE);
        if let Some(last) = pieces.iter().position(|piece| piece.1 == Term::TRUE) {
            pieces.truncate(last + 1);
        }
        match pieces[..] {
            [(value, Term::TRUE)] => Ok(value),
            [(value, outer)]
                if let Node::Cases { pieces: inner, open_in: own } = &*self.node(value)
                    && let [(value, inner)] = inner[..] =>
            {
                let pieces = vec![(value, self.all(&[outer, inner])?)];
                self.insert(Node::Cases { pieces, open_in: open_in.filter(|_| open_in == *own) })
            }
            _ => self.insert(Node::Cases { pieces, open_in }),
        }
    }

    /// Adds to `guards` the conditions under which `term` is not zero.
    pub(in crate::calculus) fn require_nonzero(
        &mut self,
        term: Term,
        guards: &mut Vec<Term>,
    ) -> Outcome<()> {
        for factor in self.vanishing(term)? {
            guards.push(self.unequal(factor, Term::ZERO)?);
        }
        Ok(())
    }

    /// The factors of `term` that may be zero.
    fn vanishing(&mut self, term: Term) -> Outcome<Vec<Term>> {
        let inner = |terms: &Self, term: Term| match &*terms.node(term) {
            Node::Sum(only) if only.len() == 1 => Some(vec![only[0].0]),
            Node::Product(factors) => {
                Some(factors.iter().filter(|f| !f.1.is_negative()).map(|f| f.0).collect())
            }
            Node::Group(content) => Some(vec![*content]),
            Node::Call(symbol, arguments) => match (symbol.cd(), symbol.name()) {
                ("arith1", "abs" | "root" | "power") => Some(arguments[..1].to_vec()),
                ("transc1", "exp" | "sec" | "csc" | "sech" | "csch") => Some(Vec::new()),
                _ => None,
            },
            _ if term != Term::ZERO && terms.variables(term).is_empty() => Some(Vec::new()),
            _ => None,
        };
        let mut found =
            self.reach(&[term], |terms, term| inner(terms, term).unwrap_or_default())?;
        found.retain(|term| inner(self, *term).is_none());
        Ok(found)
    }

    /// `value` where all the `guards` hold. Those that it cannot break and still have a value are
    /// left out, and so are those on nothing but free variables.
    pub(in crate::calculus) fn guarded(
        &mut self,
        value: Term,
        mut guards: Vec<Term>,
        open_in: Option<Term>,
    ) -> Outcome<Term> {
        guards.retain(|guard| {
            let variables = self.variables(*guard);
            variables.is_empty()
                || variables.iter().any(|v| matches!(*self.node(*v), Node::Bound(..)))
        });
        if guards.is_empty() {
            return Ok(value);
        }
        let evident = self.evident(value)?;
        guards.retain(|guard| !evident.contains(guard));
        let condition = self.all(&guards)?;
        self.cases(vec![(value, condition)], open_in)
    }

    /// Conditions that hold wherever `term` has a value.
    pub(in crate::calculus) fn evident(&mut self, term: Term) -> Outcome<FxHashSet<Term>> {
        let mut evident = Vec::new();
        for part in self.reach(&[term], Self::certain_parts)? {
            self.require_defined(part, &mut evident)?;
            if let Node::Cases { pieces, .. } = &*self.node(part) {
                match pieces[..] {
                    [(_, only)] => {
                        evident.extend(self.arguments_of(only, "logic1", "and").unwrap_or(&[only]));
                    }
                    [(_, above), (_, below)]
                        if let Some(&[a, Term::ZERO]) =
                            self.arguments_of(above, "relation1", "gt")
                            && self.arguments_of(below, "relation1", "lt")
                                == Some(&[a, Term::ZERO]) =>
                    {
                        self.require_nonzero(a, &mut evident)?;
                    }
                    _ => {}
                }
            }
        }
        Ok(evident.into_iter().collect())
    }

    /// Adds to `guards` what the outermost operation of `term` asks of its operands.
    pub(in crate::calculus) fn require_defined(
        &mut self,
        term: Term,
        guards: &mut Vec<Term>,
    ) -> Outcome<()> {
        match &*self.node(term) {
            Node::Product(factors) => {
                for (base, _) in factors.iter().filter(|factor| factor.1.is_negative()) {
                    self.require_nonzero(*base, guards)?;
                }
            }
            Node::Call(symbol, arguments) if symbol.cd() == "transc1" => {
                let argument = arguments[arguments.len() - 1];
                match symbol.name() {
                    "ln" | "log" | "cot" | "csc" | "coth" | "csch" | "arcsec" | "arccsc"
                    | "arcsech" | "arccsch" => self.require_nonzero(argument, guards)?,
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether `condition` holds, if that does not depend on a variable.
    pub(in crate::calculus) fn decide(&mut self, condition: Term) -> Outcome<Option<bool>> {
        Ok(match with_stack(|| self.value(condition))? {
            None => None,
            Some(Value::Boolean(truth)) => Some(truth),
            Some(Value::Float(number)) if self.is_ieee() => Some(number != 0.0),
            Some(Value::Rational(number)) if self.is_ieee() => Some(number != Rational::ZERO),
            Some(other) => {
                let fault = crate::fault::Fault::expected("a truth value as a condition", &other);
                return self.site.blame(&[], Err(fault));
            }
        })
    }
}
