//! The symbols that evaluate only some of their arguments. Where a condition is unknown, both sides
//! are computed and one is selected; that is sound because no operation on doubles can fail.

use crate::machine::access::Piece;
use om_core::{Object, Symbol};

use super::term::Term;
use super::{Lowering, cannot_compile};
use crate::Value;
use crate::compile::graph::Number;
use crate::compile::op::Op;
use crate::machine::Outcome;

impl Lowering<'_> {
    /// The number of `parts` has been checked.
    pub(super) fn form(
        &mut self,
        symbol: &Symbol,
        parts: &[Object],
        call: &Object,
    ) -> Outcome<Term> {
        let nothing = Term::Known(Value::Nothing);
        match (symbol.cd(), symbol.name(), parts) {
            ("logic1", "and", _) => self.connect(Op::And, parts, None).map(Term::from),
            ("logic1", "or", _) => self.connect(Op::Or, parts, None).map(Term::from),
            ("logic1", name @ ("nand" | "nor"), _) => {
                let plain =
                    self.connect(if name == "nand" { Op::And } else { Op::Or }, parts, None)?;
                self.emit(Op::Not, &[plain]).map(Term::from)
            }
            ("logic1", "implies", [premise, _]) => {
                let premise = self.lower_number(premise)?;
                let denied = self.emit(Op::Not, &[premise])?;
                self.connect(Op::Or, &parts[1..], Some(denied)).map(Term::from)
            }
            ("piece1", "piecewise", _) => self.piecewise(parts, call),
            ("prog1", "if", [condition, then, rest @ ..]) if rest.len() < 2 => {
                self.choose(&[(then, condition)], rest.first().ok_or(nothing), call)
            }
            ("prog1", "block", _) => parts.iter().try_fold(nothing, |_, part| self.lower(part)),
            (_, _, [target, source]) if crate::builtins::assigns(symbol) => {
                self.assignment(target, source)
            }
            ("prog1", "while", [condition, body]) => self.repeat(condition, body, None),
            ("prog1", "for", [start, condition, step, body]) => {
                self.lower(start)?;
                self.repeat(condition, body, Some(step))
            }
            _ => self.fold_part(call),
        }
    }

    /// `and` or `or`, which stops at the first part that settles it.
    fn connect(&mut self, op: Op, parts: &[Object], first: Option<Number>) -> Outcome<Number> {
        let (goes_on, guards) = (op == Op::And, self.guards.len());
        let mut total = first.unwrap_or(f64::from(goes_on).into());
        for (index, part) in parts.iter().enumerate() {
            self.guards.truncate(guards);
            match total.truth() {
                Some(truth) if truth != goes_on => break,
                Some(_) => {}
                None => self.guard(total, goes_on)?,
            }
            let next = self.lower_number(part)?;
            total = match next.truth() {
                Some(truth) if truth != goes_on => f64::from(truth).into(),
                // The next operation makes it 0 or 1.
                None if total.truth().is_some() && index + 1 < parts.len() => next,
                _ => self.emit(op, &[total, next])?,
            };
        }
        self.guards.truncate(guards);
        Ok(total)
    }

    fn guard(&mut self, condition: Number, holds: bool) -> Outcome<()> {
        let guard = if holds { condition } else { self.emit(Op::Not, &[condition])? };
        self.guards.push(guard);
        Ok(())
    }

    fn piecewise(&mut self, parts: &[Object], call: &Object) -> Outcome<Term> {
        let (pieces, otherwise) = self.machine.pieces(parts)?;
        self.choose(&pieces, otherwise.ok_or(Term::Number(f64::NAN.into())), call)
    }

    /// The first of `pieces` that applies; or else a part, or a term that is at hand.
    fn choose<'o>(
        &mut self,
        pieces: &[Piece<'o>],
        mut otherwise: Result<&'o Object, Term>,
        call: &Object,
    ) -> Outcome<Term> {
        let (guards, mut open) = (self.guards.len(), Vec::new());
        for (value, condition) in pieces {
            let condition = self.lower_number(condition)?;
            match condition.truth() {
                Some(false) => {}
                Some(true) => {
                    otherwise = Ok(value);
                    break;
                }
                None => {
                    self.guard(condition, true)?;
                    open.push((condition, self.lower(value)?));
                    self.guards.pop();
                    self.guard(condition, false)?;
                }
            }
        }
        let last = otherwise.map_or_else(Ok, |part| self.lower(part))?;
        self.guards.truncate(guards);
        open.iter()
            .rev()
            .try_fold(last, |rest, (condition, term)| self.select(*condition, term, &rest, call))
    }

    fn select(&mut self, condition: Number, a: &Term, b: &Term, call: &Object) -> Outcome<Term> {
        let is_list = |term: &Term| matches!(term, Term::List(_) | Term::Known(Value::List(_)));
        if let (Term::Number(a), Term::Number(b)) = (a, b) {
            return self.emit(Op::Select, &[condition, *a, *b]).map(Term::from);
        } else if is_list(a) && is_list(b) {
            let (a, b) = (self.members(a, &[], call)?, self.members(b, &[], call)?);
            if a.len() == b.len() {
                let pairs = a.iter().zip(&b);
                let chosen = pairs.map(|(a, b)| self.nested(|it| it.select(condition, a, b, call)));
                return chosen.collect::<Outcome<_>>().map(Term::list);
            }
        }
        let error = cannot_compile("a choice that does not give a real number in every case");
        Ok(Term::Unusable(error.at(call.span())))
    }

    fn repeat(
        &mut self,
        condition: &Object,
        body: &Object,
        step: Option<&Object>,
    ) -> Outcome<Term> {
        let unknown =
            || cannot_compile("a loop whose end depends on the parameters").at(condition.span());
        let mut last = Term::Known(Value::Nothing);
        while self.lower_number(condition)?.truth().ok_or_else(unknown)? {
            last = self.lower(body)?;
            step.map(|step| self.lower(step)).transpose()?;
        }
        Ok(last)
    }
}
