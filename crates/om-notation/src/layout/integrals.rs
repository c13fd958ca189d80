//! Integral signs and their differentials, which pair like brackets.

use super::{Builder, Gap, Kind, Node, Row, Text};
use crate::problems::Result;
use crate::vocabulary::{Big, Level, Role};
use om_core::letters::Font;

pub(super) fn is_integral_sign(node: &Node<'_>) -> bool {
    matches!(node.role(), Some(Role::Big(Big::Integral(_) | Big::Contour)))
}

/// Whether it is `d` or `∂`, with perhaps an order.
pub(crate) fn is_differential_sign(node: &Node<'_>) -> bool {
    (matches!(node.kind, Kind::Letter('d', Font::Math | Font::Upright | Font::Italic))
        || node.is('∂'))
        && node.sub.is_none()
        && node.primes == 0
}

/// The variable of the differential that `nodes` start with.
pub(crate) fn differential_at<'a, 't>(nodes: &'a [Node<'t>]) -> Option<&'a Node<'t>> {
    let is_d = |node: &Node<'_>| is_differential_sign(node) && node.sup.is_none() && !node.is('∂');
    match nodes {
        // In `c + d \, dx` the first is a constant.
        [_, second, third, ..] if is_d(second) && third.is_name() => None,
        [d, variable, ..] if is_d(d) && variable.is_name() && variable.sup.is_none() => {
            Some(variable)
        }
        _ => None,
    }
}

impl<'t> Builder<'t> {
    pub(super) fn pair_integrals(&mut self, nodes: &mut Vec<Node<'t>>) -> Result<()> {
        let (mut opened, mut read, mut written) = (Vec::<usize>::new(), 0, 0);
        while read < nodes.len() {
            let mut node = nodes[read];
            let mut variables = Vec::new();
            let mut body_end = written;
            if is_integral_sign(&node) {
                opened.push(written);
                self.check_depth(opened.len(), node.place)?;
            } else if node.level().is_some_and(|level| level <= Level::Relation)
                || matches!(node.kind, Kind::Break | Kind::Tab)
            {
                opened.clear();
            } else if !opened.is_empty() {
                let count = self.differentials(&nodes[read..], &nodes[..written], &opened);
                variables.extend(nodes[read..read + 2 * count].iter().skip(1).step_by(2));
                if count > 0 {
                    read += 2 * count - 1;
                } else if differential_at(&nodes[read + 1..]).is_none() {
                    variables.extend(self.take_from_numerator(&mut node));
                    nodes[written] = node;
                    body_end += 1;
                }
            }
            if let Some(start) = opened.pop_if(|_| !variables.is_empty()) {
                let place = nodes[start].place.to(nodes[read].place).to(node.place);
                let sign = self.layout.store(&nodes[start..=start]);
                let body = self.layout.store(&nodes[start + 1..body_end]);
                let kind = Kind::Integral(sign, body, self.layout.store(&variables));
                (node, written) = (Node { gap: nodes[start].gap, ..Node::new(kind, place) }, start);
            }
            nodes[written] = node;
            (read, written) = (read + 1, written + 1);
        }
        nodes.truncate(written);
        Ok(())
    }

    /// How many differentials at the start of `rest` belong to the innermost open integral.
    fn differentials(&self, rest: &[Node<'t>], before: &[Node<'t>], opened: &[usize]) -> usize {
        let at = |index: usize| rest.get(2 * index..).and_then(differential_at);
        let Some(first) = at(0) else { return 0 };
        let is_same = |a: &Node<'_>, b: &Node<'_>| {
            matches!((a.kind, b.kind), (Kind::Letter(x, _), Kind::Letter(y, _)) if x == y)
                && a.sub.is_none()
                && b.sub.is_none()
        };
        // In `c d x \, dx` the first pair is a part of the product.
        if at(1).is_some_and(|second| is_same(first, second)) && opened.len() == 1 {
            return 0;
        }
        let signs = match opened.last().and_then(|&start| before[start].role()) {
            Some(Role::Big(Big::Integral(signs))) => usize::from(signs),
            _ => 1,
        };
        let most = if opened.len() == 1 { usize::MAX } else { signs };
        (0..most).take_while(|&index| at(index).is_some()).count()
    }

    /// Takes the differential out of `\frac{x \, dx}{y}`, and returns its variable.
    fn take_from_numerator(&mut self, fraction: &mut Node<'t>) -> Option<Node<'t>> {
        let Kind::Fraction(above, below) = fraction.kind else { return None };
        let nodes = self.layout.row(above);
        let start = nodes.len().checked_sub(2).filter(|_| !fraction.has_scripts())?;
        let variable = *differential_at(&nodes[start..])?;
        // `\frac{c + d x}{y}` ends in a product.
        let is_sum = nodes[..start].iter().skip(1).any(|node| node.level() == Some(Level::Sum));
        if is_sum && !nodes[start].gap.has(Gap::SPACE) {
            return None;
        }
        let mut rest = Row { start: above.start, end: above.end - 2 };
        if start == 0 {
            let one = Kind::Number(self.store_text("1"), Text::default());
            rest = self.layout.store(&[Node::new(one, variable.place)]);
        }
        fraction.kind = Kind::Fraction(rest, below);
        Some(variable)
    }
}
