//! What a front end calls to make a layout.

use om_core::{Diagnostic, Limit, Limits};

use super::commas::Commas;
use super::{Bracket, Gap, Kind, Layout, Node, Place, Row, Text, is_differential_sign};
use crate::problems::{MOST_WARNINGS, Result, ambiguous};
use crate::vocabulary::{Entry, Role, Takes, Vocabulary};
use om_core::letters::Font;

#[derive(Debug)]
pub(crate) struct Builder<'t> {
    pub(super) layout: Layout<'t>,
    pub vocabulary: &'t Vocabulary,
    pub limits: Limits,
    /// The nodes of all unfinished rows, the innermost last.
    pub(super) pending: Vec<Node<'t>>,
    pub(super) row_start: usize,
    /// What the next node will have before it.
    pub(super) gap: Gap,
    /// The range in `pending` of the group that has just ended.
    pub(super) last_group: Option<(usize, usize)>,
    /// Whether the next row is a subscript.
    pub(super) subscript_comes: bool,
    depth: usize,
    warnings: Vec<Diagnostic>,
}

/// What to go back to at the end of a row.
#[derive(Debug)]
pub(crate) struct Outer {
    is_subscript: bool,
    row_start: usize,
    gap: Gap,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(vocabulary: &'t Vocabulary, limits: Limits) -> Self {
        let layout = Layout { nodes: Vec::with_capacity(48), text: String::with_capacity(48) };
        Self {
            layout,
            vocabulary,
            limits,
            pending: Vec::with_capacity(32),
            row_start: 0,
            gap: Gap::default(),
            last_group: None,
            subscript_comes: false,
            depth: 0,
            warnings: Vec::new(),
        }
    }

    /// The layout, its outermost row and the warnings.
    pub(crate) fn finish(mut self) -> Result<(Layout<'t>, Row, Vec<Diagnostic>)> {
        let row = self.end_row(Outer { is_subscript: false, row_start: 0, gap: Gap::default() })?;
        Ok((self.layout, row, self.warnings))
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(warning);
        }
    }

    /// Goes one level deeper into the source, at `place`.
    pub(crate) fn enter(&mut self, place: Place) -> Result<()> {
        self.depth += 1;
        self.check_depth(0, place)
    }

    pub(crate) fn leave(&mut self) {
        self.depth -= 1;
    }

    pub(super) fn check_depth(&self, further: usize, place: Place) -> Result<()> {
        self.limits.check(Limit::Depth, self.depth + further).map_err(|error| error.at(place))
    }

    pub(crate) fn gap(&mut self, gap: Gap) {
        self.gap = self.gap | gap;
    }

    pub(crate) fn push(&mut self, kind: Kind<'t>, place: Place) {
        let gap = std::mem::take(&mut self.gap);
        if gap.has(Gap::BRACED)
            && !gap.has(Gap::SPACE | Gap::TIMES)
            && matches!(kind, Kind::Digit(_) | Kind::Letter('\0'..='c' | 'e'.., _))
        {
            self.warn(ambiguous(
                place,
                "this looks like a part of the function's argument",
                "read as a factor after the function",
                r"write `\sin(x) y` or `\sin(x y)`",
            ));
        }
        self.last_group = None;
        self.pending.push(Node { gap, ..Node::new(kind, place) });
    }

    pub(crate) fn push_known(&mut self, entry: &'t Entry, spelling: &str, place: Place) {
        let spelling = self.store_text(spelling);
        self.push(Kind::Known(entry, spelling), place);
    }

    /// Pushes the name of a function or another operator, which the tables may know.
    pub(crate) fn push_operator_name(&mut self, name: &str, place: Place) {
        // `\arg\max` and `\lim\sup` are one operator each.
        if let Some(last @ &Node { kind: Kind::Known(_, first), .. }) = self.last()
            && let ("arg", "max" | "min") | ("lim", "sup" | "inf") = (self.layout.text(first), name)
            && !last.has_scripts()
        {
            let (whole, place) =
                (format!("{}{name}", self.layout.text(first)), last.place.to(place));
            self.pending.pop();
            return self.push_operator_name(&whole, place);
        }
        let text = self.store_text(name);
        let kind = match self.vocabulary.word(name) {
            Some(entry) => Kind::Known(entry, text),
            None if name == "d" => Kind::Letter('d', Font::Upright),
            None => Kind::Function(text),
        };
        self.gap(Gap::EDGE);
        self.push(kind, place);
        self.gap(Gap::EDGE);
    }

    pub(crate) fn push_fraction(&mut self, above: Row, below: Row, place: Place) {
        let starts_with_d = |row| self.layout.row(row).first().is_some_and(is_differential_sign);
        let has_variable = self.layout.row(below).get(1).is_some_and(Node::is_name);
        let is_one_term = |row| self.layout.row(row).iter().all(|node| node.level().is_none());
        let is_derivative = starts_with_d(above)
            && starts_with_d(below)
            && has_variable
            && is_one_term(above)
            && is_one_term(below)
            && (self.layout.row(below)[0].is('∂') || !self.vocabulary.is_variable("d"));
        let is_of_functions =
            [above, below].iter().all(|&row| starts_with_d(row) && self.layout.row(row).len() > 1)
                && self.layout.row(below)[1].is_function();
        if is_of_functions {
            let help = r"give the function a name, as in `\frac{dv}{du}`";
            self.warn(ambiguous(
                place,
                "this could be a derivative by a function",
                "read as a quotient of products",
                help,
            ));
        }
        let kind = if is_derivative { Kind::Derivative } else { Kind::Fraction };
        self.push(kind(above, below), place);
    }

    /// Pushes a matrix, given as the cells of each of its rows.
    pub(crate) fn push_matrix(&mut self, cells: &[Vec<Row>], place: Place) {
        let mut groups = |rows: &[Row]| {
            let nodes: Vec<_> =
                rows.iter().map(|&row| Node::new(Kind::Group(row), place)).collect();
            self.layout.store(&nodes)
        };
        let lines: Vec<_> = cells.iter().map(|line| groups(line)).collect();
        let matrix = groups(&lines);
        self.push(Kind::Matrix(matrix), place);
    }

    /// Pushes `{,}`, which is a part of a number if it stands between digits.
    pub(crate) fn push_braced_comma(&mut self, place: Place) {
        self.push(Kind::BracedComma, place);
    }

    /// Pushes `row` as one operand, which a brace or a frame holds together.
    pub(crate) fn push_unseen_fence(&mut self, row: Row, place: Place) {
        self.push(Kind::Fence(Bracket::Unseen, Bracket::Unseen, row), place);
    }

    /// Makes the bracket at `position` one that leaves no trace.
    pub(crate) fn forget_bracket(&mut self, position: usize) {
        if let Some(node) = self.pending.get_mut(position) {
            node.kind = Kind::Tab;
        }
    }

    /// Makes the bracket at `position` the first of `]a, b[`.
    pub(crate) fn turn_outward(&mut self, position: usize) {
        if let Some(node) = self.pending.get_mut(position) {
            node.kind = Kind::Open(super::Bracket::Outward);
        }
    }

    /// Makes the nodes from `position` on reach from `start` to `end`.
    pub(crate) fn widen(&mut self, position: usize, start: Place, end: Place) {
        if let Some(first) = self.pending.get_mut(position) {
            first.place = first.place.to(start);
            self.pending.last_mut().into_iter().for_each(|last| last.place = last.place.to(end));
        }
    }

    /// What covers `place` and `rows`.
    pub(crate) fn covering(&self, place: Place, rows: &[Row]) -> Place {
        rows.iter().filter_map(|&row| Place::of(self.layout.row(row))).fold(place, Place::to)
    }

    /// Whether what stands over or under the last node is a limit.
    pub(crate) fn takes_limits(&self) -> bool {
        let is_operator = |last: &Node<'_>| {
            matches!(last.role(), Some(Role::Big(_) | Role::Function(Takes::Set)))
                || matches!(last.kind, Kind::Function(_) | Kind::Letter(_, Font::Upright))
        };
        self.last().is_some_and(is_operator)
    }

    /// Whether the last node is a letter or digit that the next one would join.
    pub(crate) fn is_in_word(&self) -> bool {
        let is_part = |last: &Node<'_>| {
            matches!(last.kind, Kind::Letter(..) | Kind::Digit(_)) && !last.has_scripts()
        };
        self.gap == Gap::default() && self.last().is_some_and(is_part)
    }

    /// Whether a formula could end with what has been pushed.
    pub(crate) fn could_end_here(&self) -> bool {
        self.depth == 0
            && self.last().is_some_and(|last| {
                last.ends_operand() || matches!(last.kind, Kind::Close(_) | Kind::Bar(_))
            })
    }

    pub(super) fn store_text(&mut self, text: &str) -> Text {
        self.layout.store_text(text.chars())
    }

    /// The last node of the row that is being built.
    pub(crate) fn last(&self) -> Option<&Node<'t>> {
        self.pending[self.row_start..].last()
    }

    /// The bracket that the row so far ends in, if one shows there.
    pub(crate) fn open_bracket(&self) -> Option<Bracket> {
        match self.last()?.kind {
            Kind::Open(Bracket::Unseen) => None,
            Kind::Open(bracket) | Kind::Bar(bracket) => Some(bracket),
            _ => None,
        }
    }

    pub(crate) fn is_blank(&self, row: Row) -> bool {
        row.start == row.end
    }

    pub(crate) fn position(&self) -> usize {
        self.pending.len()
    }

    pub(crate) fn begin_row(&mut self) -> Outer {
        self.begin_row_at(self.pending.len())
    }

    /// Begins a row with the nodes from `position` on.
    pub(crate) fn begin_row_at(&mut self, position: usize) -> Outer {
        let gap = std::mem::take(&mut self.gap);
        let gap = self.pending.get(position).map_or(gap, |first| first.gap);
        Outer {
            is_subscript: std::mem::take(&mut self.subscript_comes),
            row_start: std::mem::replace(&mut self.row_start, position),
            gap,
        }
    }

    pub(crate) fn end_row(&mut self, outer: Outer) -> Result<Row> {
        if let Some(last) = self.last().filter(|_| self.gap.has(Gap::NOT)) {
            return Err(crate::problems::misplaced(last.place, r"`\not` has no relation after it"));
        }
        let start = std::mem::replace(&mut self.row_start, outer.row_start);
        (self.gap, self.last_group) = (outer.gap, None);
        if let [mut only] = self.pending[start..]
            && !matches!(
                only.kind,
                Kind::Open(_) | Kind::Close(_) | Kind::Bar(_) | Kind::Break | Kind::Tab
            )
        {
            if let Kind::Digit(digit) = only.kind {
                only.kind = Kind::Number(self.layout.store_text([digit]), Text::default());
            }
            self.pending.pop();
            return Ok(self.layout.store(&[only]));
        }
        let mut nodes = self.pending.split_off(start);
        self.join_words(&mut nodes);
        self.join_digits(&mut nodes)?;
        self.pair_brackets(
            nodes,
            if outer.is_subscript { Commas::Indices } else { Commas::Thousands },
        )
    }
}
