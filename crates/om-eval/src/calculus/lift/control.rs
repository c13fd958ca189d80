//! Branches, blocks and loops. What does not depend on a variable is decided at once.

use om_core::{Object, Symbol};

use super::{Callable, Item, Lifter, Names};
use crate::calculus::terms::Term;
use crate::machine::Outcome;

/// A value, and the condition under which it is taken. The last may have none.
type Piece<'o> = (&'o Object, Option<&'o Object>);

impl Lifter<'_, '_, '_> {
    /// What `symbol` gives, if it is one that chooses which of its arguments to evaluate.
    pub(super) fn form(
        &mut self,
        symbol: &Symbol,
        parts: &[Object],
        names: &mut Names,
    ) -> Outcome<Option<Item>> {
        let nothing = Item::Term(self.terms.constant(crate::Value::Nothing)?);
        Ok(Some(match (symbol.cd(), symbol.name(), parts) {
            ("piece1", "piecewise", _) => {
                let (pieces, otherwise) = self.terms.machine.pieces(parts)?;
                let pieces = pieces.into_iter().map(|(value, condition)| (value, Some(condition)));
                let pieces: Vec<_> = pieces.chain(otherwise.map(|value| (value, None))).collect();
                self.choose(&pieces, names)?
            }
            ("prog1", "if", [condition, then, otherwise @ ..]) if otherwise.len() < 2 => {
                let mut pieces = vec![(then, Some(condition))];
                pieces.extend(otherwise.iter().map(|value| (value, None)));
                self.choose(&pieces, names)?
            }
            ("prog1", "block", _) => {
                parts.iter().try_fold(nothing, |_, statement| self.item(statement, names))?
            }
            (_, _, [target, source]) if crate::builtins::assigns(symbol) => {
                self.assign(target, source, names)?
            }
            ("prog1", "while", [condition, body]) => {
                self.repeat(condition, &[body], nothing, names)?
            }
            ("prog1", "for", [start, condition, step, body]) => {
                self.item(start, names)?;
                self.repeat(condition, &[body, step], nothing, names)?
            }
            ("logic1", name @ ("and" | "or"), _) => {
                let (decisive, mut operands) = (name == "or", Vec::new());
                for part in parts {
                    let operand = self.condition(part, names)?;
                    operands.push(operand);
                    if operand == if decisive { Term::TRUE } else { Term::FALSE } {
                        break;
                    }
                }
                Item::Term(if decisive {
                    self.terms.any(&operands)?
                } else {
                    self.terms.all(&operands)?
                })
            }
            _ => return Ok(None),
        }))
    }

    /// A condition guards nothing, since it may not be reached.
    fn condition(&mut self, object: &Object, names: &mut Names) -> Outcome<Term> {
        let before = self.guards.len();
        let condition = self.term(object, names)?;
        self.guards.truncate(before);
        Ok(match self.terms.decide(condition).map_err(|stop| stop.at(object))? {
            Some(true) => Term::TRUE,
            Some(false) => Term::FALSE,
            None => condition,
        })
    }

    fn choose(&mut self, pieces: &[Piece<'_>], names: &mut Names) -> Outcome<Item> {
        let mut open = Vec::new();
        for (value, condition) in pieces {
            let condition = match condition {
                Some(condition) => self.condition(condition, names)?,
                None => Term::TRUE,
            };
            match condition {
                Term::FALSE => continue,
                Term::TRUE if open.is_empty() => return self.item(value, names),
                _ => open.push((self.undecided(value, names)?, condition)),
            }
            if condition == Term::TRUE {
                break;
            }
        }
        self.terms.cases(open, None).map(Item::Term)
    }

    /// A branch that may or may not be taken.
    fn undecided(&mut self, value: &Object, names: &mut Names) -> Outcome<Term> {
        let before = (self.undecided_since, self.undecided_at);
        self.undecided_since.get_or_insert(self.calls);
        self.undecided_at = Some(self.calls);
        let term = self.guarding(|lifter| lifter.term(value, names));
        (self.undecided_since, self.undecided_at) = before;
        term
    }

    fn assign(&mut self, target: &Object, source: &Object, names: &mut Names) -> Outcome<Item> {
        let target = self.terms.machine.bare(target)?;
        let name = target.as_variable().ok_or_else(|| self.unreadable("this assignment"))?;
        if self.undecided_at == Some(self.calls) {
            return Err(
                self.unreadable("an assignment that depends on a condition on the variable")
            );
        }
        let mut value = self.item(source, names)?;
        if let Item::Function(function) = &value
            && let Callable::Lambda { lambda, names, .. } = &**function
            && self.terms.machine.bare(source)?.as_binding().is_some()
        {
            let (lambda, names) = (lambda.clone(), names.clone());
            value = Callable::Lambda { lambda, names, own_name: Some(name.clone()) }.into();
        }
        self.terms.charge(names.locals.len() / 4)?;
        match names.locals.iter().rposition(|local| local.0 == *name) {
            Some(at) if at >= names.captured => names.locals[at].1 = value.clone(),
            None if self.calls == 0
                || self.terms.machine.look_up(&names.outer, name)?.is_none() =>
            {
                names.declare(name, value.clone());
            }
            _ => return Err(self.unreadable("an assignment to a variable outside the function")),
        }
        Ok(value)
    }

    fn repeat(
        &mut self,
        condition: &Object,
        steps: &[&Object],
        mut last: Item,
        names: &mut Names,
    ) -> Outcome<Item> {
        loop {
            match self.condition(condition, names)? {
                Term::FALSE => return Ok(last),
                Term::TRUE => last = self.item(steps[0], names)?,
                _ => return Err(self.unreadable("a loop whose end depends on the variable")),
            }
            steps[1..].iter().try_for_each(|step| self.item(step, names).map(drop))?;
        }
    }
}
