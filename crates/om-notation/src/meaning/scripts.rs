//! Single nodes, and what their scripts and the signs after them do.

use om_core::{Object, Symbol, symbol};

use super::{Interpreter, notation};
use crate::grammar::{Nodes, Phrase};
use crate::layout::{Kind, Node, Place, Row};
use crate::problems::{Result, misplaced};
use crate::vocabulary::{Level, Role};
use om_core::letters::Font;

/// Signs that stand alone as a superscript.
const MARKS: [(&str, Symbol); 6] = [
    ("*⋆", symbol!("notation1", "starred")),
    ("†", symbol!("notation1", "dagger")),
    ("+", symbol!("notation1", "raised_plus")),
    ("-", symbol!("notation1", "raised_minus")),
    ("⊥", symbol!("notation1", "orthogonal")),
    ("⊤", symbol!("linalg1", "transpose")),
];

impl<'t> Interpreter<'t> {
    pub(super) fn atom(&mut self, node: &'t Node<'t>) -> Result<Object> {
        if node.is_negated() {
            return Err(misplaced(node.place, "this is no relation, so it cannot be crossed out"));
        }
        let place = node.place;
        let base = match node.kind {
            Kind::Letter(..) | Kind::Word(..) | Kind::Accent(..) => {
                let base = self.named(node)?;
                return self.raised(base, node);
            }
            Kind::Fence(open, close, row) => return self.fence(open, close, row, node),
            Kind::Number(text, _)
                if let [radix] = self.layout.script(node.sub)
                    && let Some(radix) = self.digits(radix) =>
            {
                let parts =
                    [self.integer(radix, place)?.into(), Object::string(self.layout.text(text))];
                let is_whole = !self.layout.text(text).contains('.');
                let based = if is_whole {
                    symbol!("nums1", "based_integer")
                } else {
                    symbol!("nums1", "based_float")
                };
                return self.raised(based.apply(parts), node);
            }
            Kind::Number(text, period) => self.number(text, period, place)?,
            Kind::Prose(text) => Object::string(self.layout.text(text)),
            Kind::Known(entry, _) => entry.symbol.clone().into(),
            Kind::Fraction(above, below) => self.row(above, place)? / self.row(below, place)?,
            Kind::Derivative(above, below) => self.derivative(above, below, node, None)?,
            Kind::Binomial(n, k) => {
                symbol!("combinat1", "binomial").apply([self.row(n, place)?, self.row(k, place)?])
            }
            Kind::Root(row, degree) => {
                let (radicand, degree) =
                    (self.row(row, place)?, degree.map(|it| self.row(it, place)).transpose()?);
                symbol!("arith1", "root").apply([radicand, degree.unwrap_or(2.into())])
            }
            Kind::Matrix(lines) => self.matrix(lines, place)?,
            Kind::Integral(sign, body, variables) => {
                self.integral(sign, variables, |it| it.integrand(body, place))?
            }
            _ => return Err(misplaced(place, "this cannot stand here")),
        };
        self.scripted(base, node)
    }

    /// `base` with all the scripts of `node`.
    pub(super) fn scripted(&mut self, base: Object, node: &'t Node<'t>) -> Result<Object> {
        let base = self.subscripted(base, node.sub, node)?;
        self.raised(base, node)
    }

    pub(super) fn subscripted(
        &mut self,
        base: Object,
        sub: Option<Row>,
        node: &'t Node<'t>,
    ) -> Result<Object> {
        Ok(match sub {
            Some(sub) => {
                let mut arguments = vec![base];
                arguments.extend(self.items(self.nodes_of(sub), node.place)?);
                symbol!("notation1", "subscript").apply(arguments)
            }
            None => base,
        })
    }

    /// The element of `base` that `index` selects.
    pub(super) fn indexed(
        &mut self,
        base: Object,
        index: Row,
        node: &'t Node<'t>,
    ) -> Result<Object> {
        // `x \sim p` and `[0, 1]` say something of the base, and select nothing.
        let is_remark = |it: &Node<'t>| {
            it.level() == Some(Level::Relation)
                || matches!(it.kind, Kind::Fence(_, _, row) if self.nodes_of(row).iter().any(|it| it.is(',')))
        };
        if self.nodes_of(index).iter().any(is_remark) {
            return self.subscripted(base, Some(index), node);
        }
        let is_index =
            |it: &Node<'_>| matches!(it.kind, Kind::Letter(_, Font::Math)) && !it.has_scripts();
        let mut indices = match self.nodes_of(index) {
            letters @ [_, _, ..] if letters.iter().all(is_index) => {
                letters.iter().map(|it| self.index_letter(it)).collect::<Result<_>>()?
            }
            nodes => {
                let letters = nodes
                    .iter()
                    .filter(|it| matches!(it.kind, Kind::Letter('i' | 'e', Font::Math)));
                let names: Vec<_> =
                    letters.take(8).filter_map(|it| self.declared(it).ok()).collect();
                self.binding(&names, true, |it| it.items(nodes, node.place))?
            }
        };
        Ok(match indices.len() {
            1 => symbol!("linalg1", "vector_selector").apply(indices.into_iter().chain([base])),
            2 => symbol!("linalg1", "matrix_selector").apply(indices.into_iter().chain([base])),
            _ => {
                indices.insert(0, base);
                symbol!("notation1", "subscript").apply(indices)
            }
        })
    }

    fn index_letter(&self, node: &Node<'t>) -> Result<Object> {
        Ok(self.spanned(self.declared(node)?.into(), node.place))
    }

    pub(super) fn sup_of(&self, node: &'t Node<'t>) -> Nodes<'t> {
        let is_spent = self.spent_sup.is_some_and(|spent| std::ptr::eq(spent, node));
        self.layout.script(node.sup.filter(|_| !is_spent))
    }

    /// `base` with the primes and the superscript of `node`.
    pub(super) fn raised(&mut self, mut base: Object, node: &'t Node<'t>) -> Result<Object> {
        if node.primes > 0 {
            base = self.primed(base, node)?;
        }
        self.with_superscript(base, node)
    }

    pub(super) fn with_superscript(&mut self, base: Object, node: &'t Node<'t>) -> Result<Object> {
        let sup = self.sup_of(node);
        if sup.is_empty() {
            return Ok(base);
        }
        let base = if base.span().is_some() { base } else { self.spanned(base, node.place) };
        if let [only] = sup
            && !only.has_scripts()
        {
            let mark = only
                .sign()
                .and_then(|sign| MARKS.into_iter().find(|(signs, _)| signs.contains(sign)));
            match only.kind {
                _ if let Some((_, mark)) = mark => return Ok(mark.apply([base])),
                // A standard state, as in `ΔG°`
                _ if (only.is('∘') || only.is('°'))
                    && matches!(
                        node.kind,
                        Kind::Letter('G' | 'H' | 'S' | 'E' | 'K' | 'μ', _) | Kind::Word(..)
                    ) =>
                {
                    return Ok(notation!("degrees", base));
                }
                _ if only.is('∘') || only.is('°') => return self.degrees(base, node.place),
                Kind::Letter('T', font) if self.is_transposed(font, node) => {
                    return Ok(symbol!("linalg1", "transpose").apply([base]));
                }
                _ if let Some(order) = self.order_of_derivative(node) => {
                    return self.nth_derivative(base, order, node);
                }
                _ if node.is_name()
                    && self.constant(node).is_none()
                    && only.in_round().is_some_and(|row| self.nodes_of(row).len() == 1) =>
                {
                    let help = "write `x^{i}` for a power, or `x_{i}` for an index";
                    self.doubt(
                        node.place,
                        "brackets in a superscript often mark an index",
                        "read as a power",
                        help,
                    );
                }
                _ => {}
            }
        }
        Ok(symbol!("arith1", "power").apply([base, self.nodes(sup, node.place)?]))
    }

    fn is_transposed(&mut self, font: Font, node: &'t Node<'t>) -> bool {
        let is_array = |it: &Node<'t>| {
            matches!(it.kind, Kind::Letter('A'..='Z', _) | Kind::Matrix(_))
                || self.is_vector(it, 0)
                || it.is(',')
        };
        let is_sure = match node.kind {
            Kind::Fence(_, _, row) => {
                self.nodes_of(row).iter().any(is_array)
                    && !self.nodes_of(row).iter().any(|it| {
                        self.digits(it) == Some("1")
                            && !self.nodes_of(row).iter().any(|it| it.is(','))
                    })
            }
            _ => is_array(node),
        };
        if matches!(font, Font::Upright | Font::Sans)
            || is_sure && !self.vocabulary.is_variable("T")
        {
            return true;
        }
        let is_doubtful = match node.kind {
            Kind::Fence(_, _, row) => !self.nodes_of(row).iter().any(Node::is_number),
            _ => node.is_name() && self.constant(node).is_none(),
        };
        if is_doubtful && !self.vocabulary.is_variable("T") {
            let help = r"write `x^{\mathsf{T}}` for the transpose, or say that `T` is a variable";
            self.doubt(
                node.place,
                "this could be a power or a transpose",
                "read as the transpose",
                help,
            );
            return true;
        }
        false
    }

    fn degrees(&mut self, angle: Object, place: Place) -> Result<Object> {
        let radians = angle.clone() * (Object::from(symbol!("nums1", "pi")) / 180);
        self.written_as(radians, notation!("degrees", angle), place)
    }

    pub(super) fn postfix(&mut self, operand: &Phrase<'t>, after: Nodes<'t>) -> Result<Object> {
        if after.iter().any(|it| matches!(it.kind, Kind::Quantifier(..) | Kind::Modulus(_))) {
            return self.with_remarks(operand, after);
        }
        let object = self.operand(operand, &after[0])?;
        self.signs_after(object, operand.place(), after)
    }

    /// `object`, which stands at `start`, with the postfix operators `rest`.
    pub(super) fn signs_after(
        &mut self,
        mut object: Object,
        start: Place,
        mut rest: Nodes<'t>,
    ) -> Result<Object> {
        while let [node, later @ ..] = rest {
            let (mut last, place) = (node, start.to(node.place));
            rest = later;
            object = match (node.entry(), later.first()) {
                (Some(_), Some(next)) if node.is('!') && next.is('!') && !node.has_scripts() => {
                    (last, rest) = (next, &later[1..]);
                    notation!("double_factorial", object)
                }
                _ if node.is('°') => self.degrees(object, place)?,
                _ if node.is('%') => {
                    self.written_as(object.clone() / 100, notation!("percent", object), place)?
                }
                (Some(entry), _) if entry.symbol.cd() == "piece1" => {
                    return Err(misplaced(node.place, "this word has a meaning only among cases"));
                }
                (Some(entry), _) if entry.role == Role::Postfix => {
                    entry.symbol.clone().apply([object])
                }
                _ => object,
            };
            object = self.scripted(self.spanned(object, place), last)?;
        }
        Ok(object)
    }
}
