//! Matching objects against patterns.

use std::ops::Range;
use std::slice;

use om_core::{BoundVariable, Kind, Object, Value};

use super::Driver;
use crate::phrasebook::entry::Entry;
use crate::phrasebook::pattern::{Guard, List, MOST_CAPTURES, Node};

/// What a capture holds: neighbouring parts of an object.
#[derive(Clone, Copy)]
pub(super) enum Parts<'o> {
    Objects(&'o [Object]),
    Variables(&'o [BoundVariable]),
    Values(&'o [Value]),
}

pub(super) type Captures<'o> = [Parts<'o>; MOST_CAPTURES];

impl<'o> Parts<'o> {
    pub(super) const NONE: Self = Self::Objects(&[]);

    fn one(object: &'o Object) -> Self {
        Self::Objects(slice::from_ref(object))
    }

    fn len(self) -> usize {
        match self {
            Self::Objects(objects) => objects.len(),
            Self::Variables(variables) => variables.len(),
            Self::Values(values) => values.len(),
        }
    }

    fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Objects(objects) => Self::Objects(&objects[range]),
            Self::Variables(variables) => Self::Variables(&variables[range]),
            Self::Values(values) => Self::Values(&values[range]),
        }
    }

    /// Each part, with `None` for a foreign object.
    pub(super) fn objects(self) -> impl Iterator<Item = Option<&'o Object>> {
        (0..self.len()).map(move |index| match self {
            Self::Objects(objects) => Some(&objects[index]),
            Self::Variables(variables) => Some(variables[index].as_object()),
            Self::Values(values) => values[index].as_object(),
        })
    }
}

impl Driver<'_> {
    pub(super) fn matches<'o>(
        &self,
        node: &Node,
        object: &'o Object,
        captures: &mut Captures<'o>,
    ) -> bool {
        match (node, object.kind()) {
            (Node::Head | Node::Any, _) => true,
            (Node::Capture(..) | Node::Again(_), _) => {
                self.matches_parts(node, Parts::one(object), captures)
            }
            (Node::Attribution(value), Kind::Attribution(attribution)) => {
                captures[0] = Parts::one(attribution.object());
                let found = slice::from_ref(attribution.attributes()[0].value());
                self.matches_parts(value, Parts::Values(found), captures)
            }
            (_, Kind::Attribution(_)) => {
                let visible = self.visible(object);
                !matches!(visible.kind(), Kind::Attribution(_))
                    && self.matches(node, visible, captures)
            }
            (Node::Symbols(symbols), Kind::Symbol(symbol)) => symbols.contains(symbol),
            (Node::Integer(wanted), Kind::Integer(integer)) => integer.to_i64() == Some(*wanted),
            (Node::Arguments(count), Kind::Application(call)) => {
                captures[0] = Parts::Objects(call.arguments());
                count.contains(&call.arguments().len())
            }
            (Node::Application(head, arguments), Kind::Application(call)) => {
                self.matches(head, call.head(), captures)
                    && self.matches_list(arguments, Parts::Objects(call.arguments()), captures)
            }
            (Node::Binding(binder, variables, body), Kind::Binding(binding)) => {
                self.matches(binder, binding.binder(), captures)
                    && self.matches_list(variables, Parts::Variables(binding.variables()), captures)
                    && self.matches(body, binding.body(), captures)
            }
            (Node::Error(arguments), Kind::Error(error)) => {
                self.matches_list(arguments, Parts::Values(error.arguments()), captures)
            }
            _ => false,
        }
    }

    fn matches_list<'o>(&self, list: &List, parts: Parts<'o>, captures: &mut Captures<'o>) -> bool {
        let fixed = list.nodes.len() - usize::from(list.spread.is_some());
        let spare = match parts.len().checked_sub(fixed) {
            Some(spare) if spare == 0 || list.spread.is_some() => spare,
            _ => return false,
        };
        let mut end = 0;
        list.nodes.iter().enumerate().all(|(index, node)| {
            let start = end;
            end += if list.spread == Some(index) { spare } else { 1 };
            self.matches_parts(node, parts.slice(start..end), captures)
        })
    }

    fn matches_parts<'o>(
        &self,
        node: &Node,
        parts: Parts<'o>,
        captures: &mut Captures<'o>,
    ) -> bool {
        match node {
            Node::Any => true,
            Node::Capture(index, guard) => {
                captures[*index] = parts;
                let passes = |guard, part: Option<_>| part.is_some_and(|p| self.passes(guard, p));
                guard.is_none_or(|guard| parts.objects().all(|part| passes(guard, part)))
            }
            Node::Again(index) => {
                let earlier = captures[*index];
                earlier.len() == parts.len()
                    && earlier.objects().zip(parts.objects()).all(same_leaf)
            }
            _ => parts.objects().all(|part| part.is_some_and(|p| self.matches(node, p, captures))),
        }
    }

    fn passes(&self, guard: Guard, object: &Object) -> bool {
        let has_forms = |entry: &&Entry| !entry.forms.is_empty() || entry.formatter.is_some();
        let in_force = |symbol| self.phrasebook.for_symbol(symbol).find(has_forms);
        match (guard, self.visible(object).kind()) {
            (Guard::Integer | Guard::Number, Kind::Integer(_))
            | (Guard::Number, Kind::Float(_))
            | (Guard::String, Kind::String(_))
            | (Guard::Variable, Kind::Variable(_))
            | (Guard::Symbol, Kind::Symbol(_)) => true,
            (Guard::Positive, Kind::Integer(integer)) => *integer > 0.into(),
            (Guard::Negative, Kind::Integer(integer)) => integer.is_negative(),
            (Guard::Relation, Kind::Symbol(s)) => in_force(s).is_some_and(|e| e.is_relation),
            (Guard::PowerOnName, Kind::Symbol(s)) => in_force(s).is_some_and(|e| e.power_on_name),
            _ => false,
        }
    }
}

/// Only leaves are compared, so that matching never walks a whole subtree.
fn same_leaf(pair: (Option<&Object>, Option<&Object>)) -> bool {
    let (Some(a), Some(b)) = pair else { return false };
    let (a, b) = (a.without_attributes(), b.without_attributes());
    !a.is_compound() && a.kind() == b.kind()
}
