//! The syntax of a formula. The nodes are in one list, so no depth can overflow the stack.

use std::ops::Index;

use chumsky::span::SimpleSpan;

use super::token::{Bracket, Leaf, Postfix};
use crate::operators::Operator;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Id(usize);

#[derive(Debug)]
pub(super) struct Node {
    pub(super) syntax: Syntax,
    pub(super) span: SimpleSpan,
}

/// A span in a variant is that of the operator or the function's name.
#[derive(Debug)]
pub(super) enum Syntax {
    Leaf(Leaf),
    Group(Group),
    /// `[1, 2; 3, 4]`, with a list for each row.
    Matrix(Vec<Id>),
    Call(SimpleSpan, Vec<Id>),
    Bare(SimpleSpan, Id),
    Applied(Id, Group),
    Prefix(Operator, SimpleSpan, Id),
    Infix(Operator, SimpleSpan, [Id; 2]),
    Postfix(Postfix, SimpleSpan, Id),
}

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub(super) bracket: Bracket,
    pub(super) items: Vec<Id>,
    pub(super) has_comma: bool,
}

#[derive(Debug, Default)]
pub(super) struct Tree(Vec<Node>);

impl Tree {
    pub(super) fn add(&mut self, syntax: Syntax, span: impl Into<SimpleSpan>) -> Id {
        self.0.push(Node { syntax, span: span.into() });
        Id(self.0.len() - 1)
    }

    /// A node is added after its parts.
    pub(super) fn root(&self) -> Id {
        Id(self.0.len() - 1)
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// The one formula between brackets of a kind that `counts`.
    fn inside(&self, id: Id, counts: impl Fn(Bracket) -> bool) -> Option<Id> {
        match &self[id].syntax {
            Syntax::Group(Group { bracket, items, has_comma: false }) if items.len() == 1 => {
                counts(*bracket).then_some(items[0])
            }
            _ => None,
        }
    }

    pub(super) fn unbracketed(&self, mut id: Id) -> Id {
        while let Some(inner) = self.inside(id, |bracket| bracket == Bracket::Round) {
            id = inner;
        }
        id
    }

    /// The left operand as libSBML sees it, which is through brackets and plus signs.
    pub(super) fn continued(&self, mut id: Id) -> Id {
        while let Syntax::Prefix(Operator::Positive, _, inner) = self[self.unbracketed(id)].syntax {
            id = inner;
        }
        self.unbracketed(id)
    }

    /// An operand of arithmetic, around which `[…]` and `{…}` only group.
    pub(super) fn ungrouped(&self, id: Id) -> Id {
        self.inside(id, |bracket| matches!(bracket, Bracket::Square | Bracket::Curly)).unwrap_or(id)
    }

    /// The items of a tuple or a list.
    pub(super) fn items(&self, id: Id) -> Option<&[Id]> {
        let Syntax::Group(group) = &self[self.unbracketed(id)].syntax else { return None };
        matches!(group.bracket, Bracket::Round | Bracket::Square).then_some(&group.items)
    }

    pub(super) fn is_leaf(&self, id: Id, leaf: Leaf) -> bool {
        matches!(self[id].syntax, Syntax::Leaf(own) if own == leaf)
    }

    /// The operands, if the node is `operator`.
    pub(super) fn operands(&self, id: Id, operator: Operator) -> Option<[Id; 2]> {
        match self[id].syntax {
            Syntax::Infix(own, _, operands) if own == operator => Some(operands),
            _ => None,
        }
    }
}

impl Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id.0]
    }
}
