//! Pairs of brackets, and the steps that finish what they hold.

use om_core::Diagnostic;

use super::commas::Commas;
use super::{Bracket, Builder, Gap, Kind, Node, Row};
use crate::problems::{Result, unclosed, unmatched};
use crate::vocabulary::{Level, Role, Takes};

fn is_pair(open: Bracket, close: Bracket) -> bool {
    use Bracket::*;
    open == close
        || matches!(
            (open, close),
            (Round, Square)
                | (Square, Round)
                | (Angle, Bar)
                | (Bar, Angle)
                | (Curly, Unseen)
                | (Unseen, Bar | Square)
        )
}

/// Gives each angle bracket that lacks its partner the nearest bar: `|a⟩`, `⟨a|`.
fn close_bras_and_kets(nodes: &mut [Node<'_>]) {
    let (mut bras, mut last_bar) = (Vec::<(usize, Option<usize>)>::new(), None);
    for index in 0..nodes.len() {
        match nodes[index].kind {
            Kind::Open(Bracket::Angle) => bras.push((index, None)),
            Kind::Open(Bracket::Bar) => last_bar = None,
            Kind::Close(Bracket::Bar) => drop(bras.pop_if(|(_, bar)| bar.is_none())),
            Kind::Bar(Bracket::Bar) => {
                last_bar = Some(index);
                if let Some((_, bar)) = bras.last_mut() {
                    bar.get_or_insert(index);
                }
            }
            Kind::Close(Bracket::Angle) => {
                if let (None, Some(bar)) = (bras.pop(), last_bar.take()) {
                    nodes[bar].kind = Kind::Open(Bracket::Bar);
                }
            }
            _ => {}
        }
    }
    for bar in bras.into_iter().filter_map(|(_, bar)| bar) {
        nodes[bar].kind = Kind::Close(Bracket::Bar);
    }
}

fn is_arithmetic(node: &Node<'_>) -> bool {
    matches!(node.level(), Some(Level::Sum | Level::Product))
        || node.is_number()
        || matches!(
            node.kind,
            Kind::Fence(..) | Kind::Open(Bracket::Round | Bracket::Square) | Kind::Fraction(..)
        )
        || matches!(node.role(), Some(Role::Function(Takes::One | Takes::Base)))
}

/// What a comma is between the brackets `open` and `close`, which stand between `before` and `after`.
fn commas(
    open: Bracket,
    before: Option<&Node<'_>>,
    close: &Node<'_>,
    after: Option<&Node<'_>>,
) -> Commas {
    let is_call = before.is_some_and(|it| it.is_name() || it.is_function())
        && !before.is_some_and(is_arithmetic);
    let is_operand = before
        .is_some_and(|it| is_arithmetic(it) && !matches!(it.kind, Kind::Open(_)))
        || after.is_some_and(is_arithmetic)
        || close.sup.is_some();
    match open {
        Bracket::Round | Bracket::Square if is_operand && !is_call => Commas::LikelyThousands,
        Bracket::Round | Bracket::Square | Bracket::Outward | Bracket::Curly | Bracket::Angle => {
            Commas::List
        }
        _ => Commas::Thousands,
    }
}

impl<'t> Builder<'t> {
    pub(super) fn pair_brackets(
        &mut self,
        mut nodes: Vec<Node<'t>>,
        outermost: Commas,
    ) -> Result<Row> {
        let is_bracket = |node: &Node<'_>| matches!(node.kind, Kind::Open(_) | Kind::Close(_));
        if !nodes.iter().any(is_bracket) {
            return self.finish_row(nodes, None, outermost);
        }
        if nodes
            .iter()
            .any(|it| matches!(it.kind, Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle)))
        {
            close_bras_and_kets(&mut nodes);
        }
        let (mut opened, mut written) = (Vec::<(usize, Bracket)>::new(), 0);
        for read in 0..nodes.len() {
            let mut node = nodes[read];
            match (node.kind, opened.last()) {
                (Kind::Open(bracket), _) => {
                    if node.has_scripts() {
                        let message = "a script stands on an opening bracket";
                        return Err(crate::problems::misplaced(node.place, message));
                    }
                    opened.push((written, bracket));
                    self.check_depth(opened.len(), node.place)?;
                }
                (Kind::Close(close), Some(&(start, open))) if is_pair(open, close) => {
                    opened.pop();
                    let commas = commas(open, nodes[..start].last(), &node, nodes.get(read + 1));
                    let row =
                        self.finish_row(nodes[start + 1..written].to_vec(), Some(open), commas)?;
                    let kind = match self.layout.row(row) {
                        [word, _, ..]
                            if open == Bracket::Round
                                && word
                                    .entry()
                                    .is_some_and(|it| it.symbol.is("notation1", "modulo")) =>
                        {
                            Kind::Modulus(Row { start: row.start + 1, ..row })
                        }
                        _ => Kind::Fence(open, close, row),
                    };
                    let is_operand = nodes[..start]
                        .last()
                        .into_iter()
                        .chain(nodes.get(read + 1))
                        .any(is_arithmetic)
                        || node.sup.is_some() && node.sub.is_none();
                    node = Node::spanning(kind, &nodes[start], &node);
                    if is_operand {
                        node.gap = node.gap | Gap::OPERAND;
                    }
                    written = start;
                }
                (Kind::Close(bar @ (Bracket::Bar | Bracket::DoubleBar)), _) => {
                    node.kind = Kind::Bar(bar)
                }
                (Kind::Close(_), Some(&(start, _))) => {
                    return Err(Diagnostic::error(
                        "unmatched-bracket",
                        "these brackets do not match",
                    )
                    .with_label(node.place, "closed here")
                    .with_label(nodes[start].place, "opened here"));
                }
                (Kind::Close(_), None) => return Err(unmatched(node.place, "this bracket")),
                _ => {}
            }
            nodes[written] = node;
            written += 1;
        }
        if let Some(&(start, _)) = opened.last() {
            return Err(unclosed(nodes[start].place, "this bracket"));
        }
        nodes.truncate(written);
        self.finish_row(nodes, None, outermost)
    }

    /// Stores `nodes`, which have no open brackets, and stand inside `bracket`.
    fn finish_row(
        &mut self,
        mut nodes: Vec<Node<'t>>,
        bracket: Option<Bracket>,
        commas: Commas,
    ) -> Result<Row> {
        if nodes.iter().any(|node| matches!(node.kind, Kind::Bar(_))) {
            // The bar of `\sum_{d|n}` is as plain as one in brackets.
            self.pair_bars(
                &mut nodes,
                bracket.or(Some(Bracket::Unseen).filter(|_| commas == Commas::Indices)),
            )?;
        }
        self.store_row(nodes, commas)
    }

    /// Stores `nodes`, whose bars have been paired too.
    pub(super) fn store_row(&mut self, mut nodes: Vec<Node<'t>>, commas: Commas) -> Result<Row> {
        if nodes.len() > 1 {
            self.join_thousands(&mut nodes, commas)?;
            if nodes.iter().any(|node| node.role() == Some(Role::Quantifier)) {
                self.read_quantifiers(&mut nodes)?;
            }
            self.drop_notes(&mut nodes);
            super::lines::punctuate(&mut nodes);
            self.find_modulus(&mut nodes);
            if nodes.iter().any(super::integrals::is_integral_sign) {
                self.pair_integrals(&mut nodes)?;
            }
        }
        Ok(self.layout.store(&nodes))
    }
}
