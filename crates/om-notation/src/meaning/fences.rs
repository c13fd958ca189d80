//! What a pair of brackets means, and matrices.

use om_core::{Diagnostic, Object, symbol};

use super::{Interpreter, joined, list, notation};
use crate::grammar::{Form, Nodes};
use crate::layout::{Bracket, Kind, Node, Place, Row};
use crate::problems::{Result, misplaced};
use crate::vocabulary::Level;

impl<'t> Interpreter<'t> {
    /// The things that commas part in `nodes`.
    pub(super) fn items(&mut self, nodes: Nodes<'t>, owner: Place) -> Result<Vec<Object>> {
        if nodes.is_empty() {
            return Err(misplaced(owner, "a part of this is empty"));
        }
        let phrase = self.parse(nodes)?;
        let Form::Chain(Level::Separator, first, links) = &phrase.form else {
            return Ok(vec![self.function_or_phrase(&phrase)?]);
        };
        self.require_all(Level::Separator, first, links)?;
        [&**first]
            .into_iter()
            .chain(links.iter().map(|link| &link.1))
            .map(|it| self.function_or_phrase(it))
            .collect()
    }

    pub(super) fn fence(
        &mut self,
        open: Bracket,
        close: Bracket,
        row: Row,
        node: &'t Node<'t>,
    ) -> Result<Object> {
        use Bracket::*;
        let (inside, place) = (self.nodes_of(row), node.place);
        let is_matrix =
            matches!(inside, [only @ Node { kind: Kind::Matrix(_), .. }] if !only.has_scripts());
        let is_blank = matches!(inside, [dot] if dot.is('·') && !dot.has_scripts());
        let object = match (open, close, node.sub) {
            (Unseen, Bar | Square, Some(sub)) | (Square, Square, Some(sub))
                if open == Unseen || node.sup.is_some() =>
            {
                let body = self.nodes(inside, place)?;
                return self.evaluated(body, sub, node);
            }
            // A sequence, such as `\{x_i\}_{i=1}^n`
            (Curly, Curly, Some(sub))
                if self.nodes_of(sub).iter().any(|it| it.level() == Some(Level::Relation)) =>
            {
                let terms = self.with_indices_of(node, |it| it.set(inside, node))?;
                return self.with_limits(terms, node);
            }
            (Unseen, Unseen, _) => self.nodes(inside, place)?,
            (Square, Square, _) if inside.is_empty() => list([]),
            (Round, Round, _) | (Square, Square, _) => {
                let items = self.items(inside, place)?;
                match open == Round && items.len() == 2 && inside.iter().any(|it| it.is('∞')) {
                    true => symbol!("interval1", "interval_oo").apply(items),
                    false => joined(symbol!("list1", "list"), items),
                }
            }
            (Round, Square, _) | (Square, Round, _) => self.interval(open, close, row, place)?,
            (Outward, Outward, _) => self.interval(Round, Round, row, place)?,
            (Curly, Curly, _) => self.set(inside, node)?,
            (Curly, Unseen, _) => self.cases(inside, place)?,
            // `|\cdot|` is the function itself.
            (Bar, Bar, _) if is_blank => symbol!("arith1", "abs").into(),
            (Floor, Floor, _) if is_blank => symbol!("rounding1", "floor").into(),
            (Ceiling, Ceiling, _) if is_blank => symbol!("rounding1", "ceiling").into(),
            (Bar, Bar, _) => match inside {
                _ if is_matrix => {
                    symbol!("linalg1", "determinant").apply([self.nodes(inside, place)?])
                }
                [inner @ Node { kind: Kind::Fence(Bar, Bar, row), .. }]
                    if !inner.has_scripts()
                        && (node.sub.is_some()
                            || self.nodes_of(*row).iter().any(|it| self.is_vector(it, 0))) =>
                {
                    notation!("norm", self.row(*row, place)?)
                }
                [Node { kind: Kind::Fence(Curly, Curly, _), sup: None, .. }] => {
                    symbol!("set1", "size").apply([self.nodes(inside, place)?])
                }
                _ => symbol!("arith1", "abs").apply([self.nodes(inside, place)?]),
            },
            (DoubleBar, DoubleBar, _) => notation!("norm", self.nodes(inside, place)?),
            (Floor, Floor, _) => symbol!("rounding1", "floor").apply([self.nodes(inside, place)?]),
            (Ceiling, Ceiling, _) => {
                symbol!("rounding1", "ceiling").apply([self.nodes(inside, place)?])
            }
            (Angle, Bar, _) => symbol!("notation1", "bra").apply(self.items(inside, place)?),
            (Bar, Angle, _) => symbol!("notation1", "ket").apply(self.items(inside, place)?),
            (Angle, Angle, _) if inside.iter().any(|it| it.is('∣')) => {
                let parts = inside.split(|it| it.is('∣')).map(|part| self.nodes(part, place));
                symbol!("notation1", "braket").apply(parts.collect::<Result<Vec<_>>>()?)
            }
            (Angle, Angle, _) => {
                symbol!("notation1", "angle_brackets").apply(self.items(inside, place)?)
            }
            _ => return Err(misplaced(place, "these brackets have no known meaning")),
        };
        self.scripted(object, node)
    }

    pub(super) fn interval(
        &mut self,
        open: Bracket,
        close: Bracket,
        row: Row,
        place: Place,
    ) -> Result<Object> {
        let ends = self.items(self.nodes_of(row), place)?;
        if ends.len() != 2 {
            return Err(Diagnostic::error(
                "unmatched-bracket",
                "these brackets do not match, and hold no interval",
            )
            .at(place));
        }
        let interval = match (open, close) {
            (Bracket::Round, Bracket::Round) => symbol!("interval1", "interval_oo"),
            (Bracket::Round, _) => symbol!("interval1", "interval_oc"),
            (_, Bracket::Round) => symbol!("interval1", "interval_co"),
            _ => symbol!("interval1", "interval_cc"),
        };
        Ok(self.spanned(interval.apply(ends), place))
    }

    pub(super) fn matrix(&mut self, lines: Row, place: Place) -> Result<Object> {
        let layout = self.layout;
        let parts = |row| layout.row(row).iter().filter_map(|node| node.rows().next());
        let (mut rows, mut width) = (Vec::new(), None);
        for line in parts(lines) {
            let cells =
                parts(line).map(|cell| self.row(cell, place)).collect::<Result<Vec<_>>>()?;
            let expected = *width.get_or_insert(cells.len());
            if cells.len() != expected {
                let first = parts(line).find_map(|cell| Place::of(layout.row(cell)));
                let message = format!(
                    "the first row of this matrix has {expected} entries, and this one {}",
                    cells.len()
                );
                return Err(Diagnostic::error("ragged-matrix", message).at(first.unwrap_or(place)));
            }
            rows.push(symbol!("linalg2", "matrixrow").apply(cells));
        }
        if rows.is_empty() {
            return Err(misplaced(place, "this matrix is empty"));
        }
        Ok(symbol!("linalg2", "matrix").apply(rows))
    }
}
