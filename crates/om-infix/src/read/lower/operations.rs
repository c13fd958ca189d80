//! Prefix, infix and postfix operators.

use chumsky::span::SimpleSpan;
use om_core::{Kind, symbol};

use super::definitions::cases;
use super::{Lowering, Outcome};
use crate::functions::Definition;
use crate::operators::{Level, Operator, is_condition};
use crate::read::notes::{doubt, fault};
use crate::read::token::{Leaf, Postfix};
use crate::read::tree::{Id, Syntax};
use crate::{Dialect, sbml};

impl Lowering<'_, '_> {
    pub(super) fn prefix(&mut self, operator: Operator, sign: SimpleSpan, operand: Id) -> Outcome {
        let inner = self.operand(operand);
        let is_literal =
            self.dialect() == Dialect::Plain && self.tree.is_leaf(operand, Leaf::Number);
        Ok(match (operator, &operator.row().symbol, inner.kind()) {
            (Operator::Negative, _, Kind::Integer(it)) if is_literal && it.to_i64() != Some(0) => {
                (-it.clone()).into()
            }
            (Operator::Negative, _, Kind::Float(it)) if is_literal => (-it).into(),
            (_, Some(symbol), _) => self.call(symbol, sign, [inner]),
            (Operator::Root, ..) => {
                let mut signs = operator.spellings(Dialect::Plain).zip(2..);
                let degree =
                    signs.find(|(own, _)| *own == self.notes.at(sign)).map_or(2, |it| it.1);
                self.call(&symbol!("arith1", "root"), sign, [inner, degree.into()])
            }
            _ => inner,
        })
    }

    pub(super) fn postfix(&mut self, postfix: Postfix, sign: SimpleSpan, operand: Id) -> Outcome {
        let text = self.notes.at(sign);
        let inner = match postfix {
            // The `i` of `i'(t)` is no constant.
            Postfix::Primes if self.tree.is_leaf(operand, Leaf::Name) => self.free(operand)?,
            _ => self.operand(operand),
        };
        Ok(match postfix {
            Postfix::Factorial => self.call(&symbol!("integer1", "factorial"), sign, [inner]),
            Postfix::Percent => inner / 100,
            Postfix::Degrees => self.defined(Definition::Radians, sign, vec![inner])?,
            Postfix::Superscript => inner.pow(self.exponent(text, sign)?),
            Postfix::Primes if !self.tree.is_leaf(operand, Leaf::Name) => {
                let error =
                    fault("unexpected-token", sign, "a prime must follow a function's name");
                return Err(error.with_help("write `Derivative(…, x)` or `transpose(…)`"));
            }
            Postfix::Primes => match text.chars().count() + text.matches('″').count() {
                1 => symbol!("calculus1", "diff").apply([inner]),
                order => symbol!("calculus1", "nthdiff").apply([(order as i64).into(), inner]),
            },
            Postfix::Units => {
                let (key, value) = sbml::units_attribute(text);
                inner.with_attribute(key, self.placed(value, sign))
            }
        })
    }

    pub(super) fn infix(
        &mut self,
        id: Id,
        operator: Operator,
        sign: SimpleSpan,
        [left, right]: [Id; 2],
    ) -> Outcome {
        match operator {
            Operator::MapsTo => {
                let parameters = self.tree.items(left).unwrap_or(std::slice::from_ref(&left));
                return self.lambda(parameters, self.tree[id].span, |this| Ok(this.object(right)));
            }
            _ if operator.row().symbol.is_none()
                && operator.level(Dialect::Plain) == Level::Clause =>
            {
                return self.conditional(id, sign);
            }
            Operator::Adjacent if self.is_imaginary([left, right]) => {
                return Ok(self.object(left) * symbol!("nums1", "i"));
            }
            Operator::Or
                if self.notes.at(sign) == "|" && self.tree.is_leaf(right, Leaf::Number) =>
            {
                let error =
                    fault("unexpected-token", sign, "`|` means `or`, which takes no number");
                return Err(error.with_help("a complex number is such as `1 + 2i`"));
            }
            _ if operator.is_relation() => return self.relations(id),
            _ if operator.is_n_ary() => return self.run(id, operator, sign),
            _ => {}
        }
        let (a, b) = (self.operand(left), self.operand(right));
        Ok(match (operator, &operator.row().symbol, self.dialect()) {
            // This is how SymPy prints `Xor`.
            (Operator::Power, _, Dialect::Plain) if is_condition(&a) && is_condition(&b) => {
                self.call(&symbol!("logic1", "xor"), sign, [a, b])
            }
            (_, Some(symbol), _) => self.call(symbol, sign, [a, b]),
            (Operator::FloorDivide, ..) => symbol!("rounding1", "floor").apply([a / b]),
            (_, _, Dialect::Plain) => self.defined(Definition::Mod, sign, vec![a, b])?,
            (_, _, Dialect::Sbml) => {
                for operand in [&a, &b].repeat(sbml::MODULO_COPIES) {
                    self.copy(operand)?;
                }
                sbml::modulo(&a, &b)
            }
        })
    }

    /// Python's `2j`, unless the formula has a `j` of its own.
    fn is_imaginary(&mut self, [number, unit]: [Id; 2]) -> bool {
        let is_literal = match self.tree[number].syntax {
            Syntax::Prefix(Operator::Negative, _, size) => self.tree.is_leaf(size, Leaf::Number),
            _ => self.tree.is_leaf(number, Leaf::Number),
        };
        let (first, second) = (self.tree[number].span, self.tree[unit].span);
        if !is_literal || first.end != second.start || self.text(unit) != "j" || self.is_users("j")
        {
            return false;
        }
        if self.text(number).trim_start_matches('-') != "1" {
            let size = self.notes.excerpt(first.start, first.end);
            let warning =
                doubt((first.start..second.end).into(), "this is read as an imaginary number");
            self.notes.add(warning.with_help(format!("write `{size}*i` or `{size}*j`")));
        }
        true
    }

    /// `a + b + c` as one application. libSBML also takes in a first operand that is a sum.
    fn run(&mut self, id: Id, operator: Operator, sign: SimpleSpan) -> Outcome {
        let (tree, is_sbml) = (self.tree, self.dialect() == Dialect::Sbml);
        let Some(symbol) = &operator.row().symbol else { unreachable!("it is n-ary") };
        let (mut first, mut rest) = (id, Vec::new());
        while let Syntax::Infix(own, _, operands @ [left, right]) = tree[first].syntax
            && own.row().symbol.as_ref() == Some(symbol)
            && !(own == Operator::Adjacent && self.is_imaginary(operands))
        {
            rest.push(right);
            first = if is_sbml { tree.continued(left) } else { left };
        }
        let first = self.operand(first);
        let mut operands = match first.as_call() {
            Some((head, inner)) if is_sbml && head == symbol => {
                self.charge(inner.len())?;
                inner.to_vec()
            }
            _ => vec![first],
        };
        operands.extend(rest.into_iter().rev().map(|id| self.operand(id)));
        Ok(self.call(symbol, sign, operands))
    }

    /// `a if c else b` and `c ? a : b`. Those that follow in the last place add pieces.
    fn conditional(&mut self, mut id: Id, sign: SimpleSpan) -> Outcome {
        let (tree, mut parts) = (self.tree, Vec::new());
        let piece = |id| match tree[id].syntax {
            Syntax::Infix(Operator::If, _, [value, rest]) => tree
                .operands(rest, Operator::Else)
                .map(|[condition, rest]| [value, condition, rest]),
            Syntax::Infix(Operator::Question, _, [condition, rest]) => {
                tree.operands(rest, Operator::Colon).map(|[value, rest]| [value, condition, rest])
            }
            _ => None,
        };
        while let Some([value, condition, rest]) = piece(id) {
            parts.extend([value, condition]);
            id = rest;
        }
        if parts.is_empty() {
            let message =
                format!("this `{}` is not part of a whole conditional", self.notes.at(sign));
            let help = match tree.operands(id, Operator::Colon) {
                Some(_) => "there are no ranges of cells; a choice is `c ? a : b`",
                None => "write `a if c else b` or `c ? a : b`, with brackets around an inner one",
            };
            return Err(fault("unexpected-token", sign, message).with_help(help));
        }
        parts.push(id);
        Ok(cases(self.objects(&parts)))
    }
}
