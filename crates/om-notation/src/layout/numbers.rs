//! Digits that belong together.

use om_core::Limit;

use super::{Builder, Gap, Kind, Node, Place, Text};
use crate::problems::{Result, ambiguous};
use crate::vocabulary::built_in;

/// The accents that mark repeating digits.
const OVERLINE: char = '\u{305}';
const MACRON: char = '\u{304}';
const DOT: char = '\u{307}';

fn digit(node: &Node<'_>) -> Option<char> {
    match node.kind {
        Kind::Digit(digit) => Some(digit),
        _ => None,
    }
}

/// How many digits `nodes` start with that nothing parts.
fn digits(nodes: &[Node<'_>]) -> usize {
    let parts = Gap::BLANK | Gap::SPACE | Gap::TIMES | Gap::STOP;
    let goes_on = |pair: &&[Node<'_>]| {
        !pair[0].has_scripts() && digit(&pair[1]).is_some() && !pair[1].gap.has(parts)
    };
    nodes.first().and_then(digit).map_or(0, |_| 1 + nodes.windows(2).take_while(goes_on).count())
}

impl<'t> Builder<'t> {
    /// Pushes a number that MathML gives as one token, with its point and exponent.
    pub(crate) fn push_number(&mut self, text: &str, place: Place) {
        let text = self.store_text(text);
        self.push(Kind::Number(text, Text::default()), place);
    }

    pub(super) fn join_digits(&mut self, nodes: &mut Vec<Node<'t>>) -> Result<()> {
        let (mut read, mut written) = (0, 0);
        while read < nodes.len() {
            let rest = &nodes[read..];
            let is_point =
                |node: &Node<'_>| matches!(node.kind, Kind::Point) && !node.has_scripts();
            let (node, length) = match rest {
                [a, b, c, ..] if [a, b, c].into_iter().all(is_point) => {
                    let dots =
                        built_in('…').map_or(Kind::Point, |it| Kind::Known(it, Text::default()));
                    (Node::spanning(dots, a, c), 3)
                }
                [first, ..] if digit(first).is_some() => self.number_at(rest)?,
                // The point of `\forall x. 0 < x` has a space after it.
                [point, next, ..]
                    if is_point(point)
                        && self.starts_decimals(next)
                        && !next.gap.has(Gap::BLANK | Gap::SPACE) =>
                {
                    self.number_at(rest)?
                }
                [comma, ..] if matches!(comma.kind, Kind::BracedComma) => (
                    Node {
                        kind: built_in(',')
                            .map_or(Kind::Point, |it| Kind::Known(it, Text::default())),
                        ..*comma
                    },
                    1,
                ),
                _ => (rest[0], 1),
            };
            nodes[written] = node;
            (read, written) = (read + length, written + 1);
        }
        nodes.truncate(written);
        Ok(())
    }

    fn starts_decimals(&self, node: &Node<'_>) -> bool {
        digit(node).is_some() || self.repeating(node).is_some()
    }

    /// The accent and the digits of a node that may be the period of a decimal.
    fn repeating(&self, node: &Node<'_>) -> Option<(char, Text)> {
        let Kind::Accent(accent @ (OVERLINE | MACRON | DOT), row) = node.kind else { return None };
        match self.layout.row(row) {
            [Node { kind: Kind::Number(text, _), sub: None, sup: None, .. }] => self
                .layout
                .text(*text)
                .bytes()
                .all(|it| it.is_ascii_digit())
                .then_some((accent, *text)),
            _ => None,
        }
    }

    /// The number that `nodes` start with, and how many it takes.
    fn number_at(&mut self, nodes: &[Node<'t>]) -> Result<(Node<'t>, usize)> {
        let start = self.layout.text.len() as u32;
        let (mut at, mut group, mut has_point) = (0, 0, false);
        loop {
            let length = digits(&nodes[at..]);
            self.layout.text.extend(nodes[at..at + length].iter().filter_map(digit));
            (at, group) = (at + length, if length > 0 { length } else { group });
            if at > 0 && nodes[at - 1].has_scripts() {
                break;
            }
            let Some(next) =
                nodes.get(at).filter(|it| !it.gap.has(Gap::TIMES | Gap::STOP) || at == 0)
            else {
                break;
            };
            let after =
                nodes.get(at + 1).filter(|it| !next.has_scripts() && !it.gap.has(Gap::SPACE));
            let is_grouped = |from: usize| {
                let length = digits(&nodes[from..]);
                if has_point { group == 3 || group == 5 } else { length == 3 && group <= 3 }
            };
            match next.kind {
                Kind::Digit(_) if is_grouped(at) && !next.gap.has(Gap::WIDE) => {}
                Kind::Digit(_) if !next.gap.has(Gap::SPACE) => self.warn(ambiguous(
                    nodes[at - 1].place.to(next.place),
                    "the space between these digits does not show",
                    "read as one number",
                    r"write `23` or `2 \cdot 3`",
                )),
                Kind::BracedComma
                    if after.is_some()
                        && !has_point
                        && is_grouped(at + 1)
                        && digit(&nodes[0]) != Some('0') =>
                {
                    at += 1
                }
                Kind::Point | Kind::BracedComma
                    if !has_point && after.is_some_and(|it| self.starts_decimals(it)) =>
                {
                    self.layout.text.push('.');
                    (at, has_point) = (at + 1, true);
                }
                _ => break,
            }
        }
        at += self.exponent_at(&nodes[at - 1..], has_point);
        let text = Text { start, end: self.layout.text.len() as u32 };
        let (period, length) = match has_point
            && !nodes[at - 1].has_scripts()
            && !self.layout.text(text).contains('e')
        {
            true => self.period_at(&nodes[at..]),
            false => (Text::default(), 0),
        };
        let node = Node::spanning(Kind::Number(text, period), &nodes[0], &nodes[at + length - 1]);
        let digits =
            (text.end - text.start + period.end - period.start) as usize - usize::from(has_point);
        self.limits.check(Limit::Digits, digits).map_err(|error| error.at(node.place))?;
        Ok((node, at + length))
    }

    /// Appends the exponent of `1.5e3` to the text, and returns how many nodes it takes. `nodes` start
    /// with the last digit before it.
    fn exponent_at(&mut self, nodes: &[Node<'t>], has_point: bool) -> usize {
        let is_tight = |node: &Node<'_>| !node.gap.has(Gap::BLANK | Gap::SPACE | Gap::TIMES);
        let [last, e @ Node { kind: Kind::Letter('e' | 'E', _), .. }, rest @ ..] = nodes else {
            return 0;
        };
        let sign = rest.first().filter(|it| it.is('-') || it.is('+')).and_then(Node::sign);
        let start = usize::from(sign.is_some());
        let all = &rest[..start + digits(&rest[start..])];
        if all.len() == start
            || last.has_scripts()
            || e.has_scripts()
            || !is_tight(e)
            || !all.iter().all(is_tight)
        {
            return 0;
        }
        let is_exponent = has_point || sign.is_none();
        let label = if is_exponent { "read as a power of ten" } else { "read as a factor" };
        let (place, help) =
            (e.place.to(all[all.len() - 1].place), r"write `2 \times 10^{-3}` or `2e - 3`");
        self.warn(ambiguous(place, "this letter could start an exponent", label, help));
        if !is_exponent {
            return 0;
        }
        self.layout.text.extend(['e'].into_iter().chain(sign).chain(all.iter().filter_map(digit)));
        1 + all.len()
    }

    /// The repeating digits that `nodes` start with: under a bar, or from one dot to another.
    fn period_at(&mut self, nodes: &[Node<'t>]) -> (Text, usize) {
        let Some((accent, first)) = nodes.first().and_then(|it| self.repeating(it)) else {
            return (Text::default(), 0);
        };
        let (mut period, mut length) = (self.layout.text(first).to_owned(), 1);
        loop {
            let between = if accent == DOT { digits(&nodes[length..]) } else { 0 };
            let Some((_, more)) = nodes.get(length + between).and_then(|it| self.repeating(it))
            else {
                return (self.store_text(&period), length);
            };
            period.extend(nodes[length..length + between].iter().filter_map(digit));
            period.push_str(self.layout.text(more));
            length += between + 1;
        }
    }
}
