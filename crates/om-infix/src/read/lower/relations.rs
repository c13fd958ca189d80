//! Chains of relations, such as `a < b <= c`.

use chumsky::span::SimpleSpan;
use om_core::{Object, symbol};

use super::{Lowering, Outcome};
use crate::Dialect;
use crate::operators::Operator;
use crate::read::tree::{Id, Syntax};
use crate::sbml::{as_chain, as_relation};

/// A relation that holds between each operand and the next.
struct Link {
    operator: Operator,
    sign: SimpleSpan,
    operands: Vec<Object>,
}

impl Lowering<'_, '_> {
    pub(super) fn relations(&mut self, id: Id) -> Outcome {
        let (tree, is_sbml) = (self.tree, self.dialect() == Dialect::Sbml);
        let (mut first, mut steps) = (id, Vec::new());
        while let Syntax::Infix(operator, sign, [left, right]) = tree[first].syntax
            && operator.is_relation()
        {
            steps.push((operator, sign, right));
            first = if is_sbml { tree.continued(left) } else { left };
        }
        let (sign, first) = (tree[first].span, self.object(first));
        // libSBML continues a relation on the left even if it is in brackets, or is a call.
        let started = as_chain(&first).filter(|_| is_sbml).unwrap_or_default();
        let mut links = Vec::new();
        for (operator, operands) in started.iter().filter_map(as_relation) {
            self.charge(operands.len())?;
            links.push(Link { operator, sign, operands: operands.to_vec() });
        }
        for (operator, sign, right) in steps.into_iter().rev() {
            let right = self.object(right);
            match links.last_mut() {
                Some(link)
                    if is_sbml && link.operator == operator && operator != Operator::Unequal =>
                {
                    link.operands.push(right);
                }
                last => {
                    let left = match last.and_then(|link| link.operands.last()) {
                        Some(middle) => self.copy(middle)?,
                        None => first.clone(),
                    };
                    links.push(Link { operator, sign, operands: vec![left, right] });
                }
            }
        }
        let relation = |link: Link| self.relation(link.operator, link.sign, link.operands);
        let mut relations: Vec<_> = links.into_iter().map(relation).collect();
        Ok(match relations.len() {
            1 => relations.remove(0),
            _ => symbol!("logic1", "and").apply(relations),
        })
    }

    /// A relation of two operands or, as Content MathML reads it, of more.
    pub(super) fn relation(
        &self,
        operator: Operator,
        sign: SimpleSpan,
        operands: Vec<Object>,
    ) -> Object {
        let Some(symbol) = &operator.row().symbol else { unreachable!("it is a relation") };
        if operands.len() == 2 {
            return self.call(symbol, sign, operands);
        }
        let list = symbol!("list1", "list").apply(operands);
        self.call(&symbol!("fns2", "predicate_on_list"), sign, [symbol.into(), list])
    }
}
