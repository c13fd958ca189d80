//! What follows a statement on its line: a note, or the modulus of a congruence.

use super::{Builder, Gap, Kind, Node, Place};
use crate::problems::{ambiguous, dropped_note};
use crate::vocabulary::Level;
use om_core::letters::Font;

fn is_relation(node: &Node<'_>) -> bool {
    node.level() == Some(Level::Relation)
}

fn is_break(node: &Node<'_>) -> bool {
    matches!(node.kind, Kind::Break)
}

impl<'t> Builder<'t> {
    fn is_text(&self, node: &Node<'t>) -> bool {
        let first = node.in_round().and_then(|row| self.layout.row(row).first()).unwrap_or(node);
        matches!(first.kind, Kind::Prose(_) | Kind::Word(_, Font::Upright))
            || first.level() == Some(Level::Qualifier) && node.in_round().is_some()
    }

    /// Where a note starts that a tab or a wide space parts from the statement of `line`.
    fn note_in(&self, line: &[Node<'t>]) -> Option<usize> {
        let last_relation = line.iter().rposition(is_relation)?;
        (last_relation + 2..line.len()).find(|&at| {
            let is_apart = line[at].gap.has(Gap::WIDE) || matches!(line[at - 1].kind, Kind::Tab);
            // A single word after a number is its unit.
            let is_unit = matches!(line[at].kind, Kind::Word(..)) && line[at - 1].is_number();
            is_apart
                && self.is_text(&line[at])
                && !is_unit
                && line[last_relation + 1..at].iter().any(Node::ends_operand)
        })
    }

    /// Drops the notes of a derivation, as in `&= b && \text{by (3)} \\`.
    pub(super) fn drop_notes(&mut self, nodes: &mut Vec<Node<'t>>) {
        if !nodes.iter().any(is_break) {
            return;
        }
        let old = std::mem::take(nodes);
        let mut parted_at = None;
        for line in old.split_inclusive(is_break) {
            let (text, end) =
                line.split_at(line.len() - usize::from(line.last().is_some_and(is_break)));
            let first = text.iter().find(|node| !matches!(node.kind, Kind::Tab));
            if let (Some(place), Some(_)) = (parted_at.take(), first.filter(|it| is_relation(it))) {
                let help = r"put a note in `\text{…}`, or repeat the left side";
                self.warn(ambiguous(
                    place,
                    "the next row goes on from this",
                    "read as its left side",
                    help,
                ));
            }
            let (kept, note) = text.split_at(self.note_in(text).unwrap_or(text.len()));
            Place::of(note).into_iter().for_each(|place| self.warn(dropped_note(place)));
            let is_second = |pair: &&[Node<'_>]| {
                pair[1].starts_operand()
                    && (pair[1].gap.has(Gap::WIDE) && pair[0].ends_operand()
                        || matches!(pair[0].kind, Kind::Tab))
            };
            let after_relation =
                kept.iter().position(is_relation).and_then(|at| kept.get(at + 2..));
            parted_at = after_relation
                .and_then(|rest| rest.windows(2).find(is_second))
                .map(|pair| pair[1].place);
            nodes.extend(kept.iter().chain(end));
        }
    }

    /// Makes a modulus of what follows the last `mod` in `a ≡ b mod n`.
    pub(super) fn find_modulus(&mut self, nodes: &mut Vec<Node<'t>>) {
        let is_mod =
            |node: &Node<'_>| node.entry().is_some_and(|it| it.symbol.is("notation1", "modulo"));
        if !nodes.iter().any(is_mod) {
            return;
        }
        let ends = |node: &Node<'_>| {
            node.level().is_some_and(|it| it < Level::Relation)
                || matches!(node.kind, Kind::Break | Kind::Point)
        };
        for part in std::mem::take(nodes).split_inclusive(ends) {
            let (statement, end) =
                part.split_at(part.len() - usize::from(part.last().is_some_and(ends)));
            let relation =
                statement.iter().rposition(is_relation).filter(|&at| statement[at].is('≡'));
            match relation.and_then(|at| Some(at + statement[at..].iter().rposition(is_mod)?)) {
                Some(at) => {
                    let modulus = Kind::Modulus(self.layout.store(&statement[at + 1..]));
                    nodes.extend(&statement[..at]);
                    nodes
                        .extend(Place::of(&statement[at..]).map(|place| Node::new(modulus, place)));
                }
                None => nodes.extend(statement),
            }
            nodes.extend(end);
        }
    }
}
