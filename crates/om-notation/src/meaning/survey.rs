//! What one use of a letter tells about its other uses in the formula.

use om_core::letters::GREEK;

use crate::grammar::Nodes;
use crate::layout::{Bracket, Gap, Kind, Layout, Node, Row, differential_at};
use crate::vocabulary::Level;
use om_core::letters::Font;

/// A set of Latin and Greek letters.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Letters(u128);

impl Letters {
    fn bit(letter: char) -> u128 {
        match letter {
            'A'..='z' => 1 << (u32::from(letter) - u32::from('A')),
            _ => {
                GREEK.iter().position(|(greek, _)| *greek == letter).map_or(0, |at| 1 << (64 + at))
            }
        }
    }

    fn add(&mut self, letter: char) {
        self.0 |= Self::bit(letter);
    }

    pub(super) fn has(self, letter: char) -> bool {
        self.0 & Self::bit(letter) != 0
    }
}

#[derive(Debug, Default)]
pub(super) struct Survey {
    pub italic: Letters,
    /// Those that are set as constants are: upright, or for `π` bold.
    pub set_apart: Letters,
    /// Those that are surely called somewhere, without a subscript and with one.
    called: [Letters; 2],
    /// Those that stand somewhere with no brackets after them, and no prime or subscript.
    pub uncalled: Letters,
    /// Whether spacing or type shows some `d` to make a differential.
    pub has_differential: bool,
    /// Whether a letter that is seldom a function has a prime, and no arguments.
    pub has_primed_name: bool,
}

/// Whether what brackets hold can only be arguments: one letter, or several things.
pub(super) fn looks_like_arguments(nodes: Nodes<'_>) -> bool {
    match nodes {
        [only] => only.is_name() && only.sup.is_none(),
        _ => nodes.iter().any(|node| node.level() == Some(Level::Separator) || node.is('∣')),
    }
}

impl Survey {
    pub(super) fn of(layout: &Layout<'_>, row: Row) -> Self {
        let (mut survey, mut rows, mut next) = (Self::default(), Vec::new(), Some(row));
        while let Some(row) = next {
            let nodes = layout.row(row);
            for (index, node) in nodes.iter().enumerate() {
                if let Kind::Letter(letter, font) = node.kind {
                    survey.letter(letter, font, &nodes[index..], layout);
                }
                // The letters of a subscript are mostly parts of a name.
                rows.extend(node.rows().filter(|&row| Some(row) != node.sub));
            }
            next = rows.pop();
        }
        // `du = 2x dx`
        let is_tight =
            |nodes| differential_at(nodes).is_some_and(|it| !it.gap.has(Gap::BLANK | Gap::SPACE));
        if let all @ [_, _, equals, .., _, _] = super::rows::unpunctuated(layout.row(row)) {
            survey.has_differential |=
                equals.is('=') && is_tight(all) && is_tight(&all[all.len() - 2..]);
        }
        survey
    }

    fn letter(&mut self, letter: char, font: Font, nodes: Nodes<'_>, layout: &Layout<'_>) {
        let node = &nodes[0];
        match (font, letter) {
            (Font::Upright, _) | (Font::BoldItalic, 'π') if node.sub.is_none() => {
                self.set_apart.add(letter)
            }
            (Font::Math | Font::Italic, _) if node.sub.is_none() => self.italic.add(letter),
            _ => {}
        }
        match nodes.get(1).and_then(|next| match next.kind {
            Kind::Fence(Bracket::Round | Bracket::Square, _, row) => Some((next, layout.row(row))),
            _ => None,
        }) {
            Some((_, inside)) if node.sup.is_some() => {
                if matches!(layout.script(node.sup), [order] if order.in_round().is_some())
                    && inside.len() == 1
                {
                    self.called[usize::from(node.sub.is_some())].add(letter);
                }
            }
            Some((next, inside)) => {
                if node.primes > 0 || next.gap.has(Gap::CALL) || looks_like_arguments(inside) {
                    self.called[usize::from(node.sub.is_some())].add(letter);
                }
            }
            None if node.primes == 0 && node.sub.is_none() => self.uncalled.add(letter),
            None => self.has_primed_name |= node.primes > 0 && !"fghuvwy".contains(letter),
        }
        self.has_differential |= letter == 'd'
            && (font == Font::Upright || node.gap.has(Gap::SPACE))
            && differential_at(nodes).is_some_and(|variable| !variable.gap.has(Gap::SPACE));
    }

    pub(super) fn is_called(&self, node: &Node<'_>) -> bool {
        matches!(node.kind, Kind::Letter(letter, _) if self.called[usize::from(node.sub.is_some())].has(letter))
    }
}
