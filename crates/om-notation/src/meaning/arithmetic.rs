//! Signs, sums, and products that are written with an operator.

use om_core::{Object, symbol};

use super::numbers::{negated, scientific};
use super::{Interpreter, Link, between, joined, notation};
use crate::grammar::{Form, Nodes, Phrase};
use crate::layout::{Bracket, Kind, Node};
use crate::problems::{Result, misplaced};
use crate::vocabulary::{Operands, Role};

/// A longer sum is one flat `plus`, which no limit on depth stops.
const MOST_NESTED_TERMS: usize = 64;

fn is_remainder(phrase: &Phrase<'_>) -> bool {
    let is_mod =
        |link: &Link<'_>| link.0.entry().is_some_and(|it| it.symbol.is("notation1", "modulo"));
    matches!(&phrase.form, Form::Chain(_, _, links) if links.iter().any(is_mod))
}

impl<'t> Interpreter<'t> {
    /// A sign or `¬` before its operand.
    pub(super) fn signed(
        &mut self,
        operator: &'t Node<'t>,
        operand: &Phrase<'t>,
    ) -> Result<Object> {
        let Some(entry) =
            operator.entry().filter(|_| !operator.has_scripts() && !operator.is_negated())
        else {
            return Err(misplaced(operator.place, "a mark on this operator has no known meaning"));
        };
        // `-7 \bmod 3` is 2.
        if let (Form::Chain(level, first, links), '-') = (&operand.form, entry.sign)
            && is_remainder(operand)
        {
            self.require_all(*level, first, links)?;
            return self.product(first, links, true);
        }
        let object = self.operand(operand, operator)?;
        Ok(match entry.sign {
            '+' => object,
            '-' => negated(&object)
                .filter(|_| !matches!(operand.nodes[0].kind, Kind::Fence(..)))
                .unwrap_or_else(|| -object),
            _ => entry.symbol.clone().apply([object]),
        })
    }

    pub(super) fn sum(
        &mut self,
        all: Nodes<'t>,
        first: &Phrase<'t>,
        links: &[Link<'t>],
    ) -> Result<Object> {
        let is_flat = links.len() > MOST_NESTED_TERMS;
        let (mut terms, mut rest) = (Vec::with_capacity(links.len() + 1), links);
        terms.push(self.term(all, first, &mut rest)?);
        while let [(operator, phrase), later @ ..] = rest {
            rest = later;
            if is_remainder(phrase) {
                let (place, help) = (
                    first.place().to(phrase.place()),
                    r"write `(a + b) \bmod n` or `a + (b \bmod n)`",
                );
                self.doubt(
                    place,
                    "this could be the remainder of the whole sum",
                    "read as that of its last term",
                    help,
                );
            }
            let (term, Some(entry)) = (self.term(all, phrase, &mut rest)?, operator.entry()) else {
                continue;
            };
            match entry.sign {
                '+' => terms.push(term),
                '-' if is_flat => {
                    terms.push(self.spanned(-term, operator.place.to(phrase.place())))
                }
                _ => {
                    let before = first.place().to(between(all, &all[0], operator)
                        .iter()
                        .nth_back(1)
                        .map_or(operator.place, |it| it.place));
                    let left = joined(symbol!("arith1", "plus"), std::mem::take(&mut terms));
                    terms.push(entry.symbol.clone().apply([self.spanned(left, before), term]));
                }
            }
        }
        Ok(joined(symbol!("arith1", "plus"), terms))
    }

    /// A term of the sum `all`. A big operator in it may take in some of the `later` ones.
    fn term(
        &mut self,
        all: Nodes<'t>,
        term: &Phrase<'t>,
        later: &mut &[Link<'t>],
    ) -> Result<Object> {
        let Some((operator, count)) = self.terms_taken_in(term, later)? else {
            return self.phrase(term);
        };
        let last = later[count - 1].1.nodes.last().unwrap_or(operator);
        let whole = between(all, operator, last);
        let help = r"write `\sum (a + b)` or `\left(\sum a\right) + b`";
        self.doubt(
            super::place_of(whole),
            "a later term uses this operator's variable",
            "read as its body",
            help,
        );
        self.repeat(whole.len(), operator.place)?;
        let outer = self.longer_body.replace((operator, &whole[1..]));
        let object = self.phrase(term);
        (self.longer_body, *later) = (outer, &later[count..]);
        object
    }

    /// Appends the factors of `phrase`, which are several if it is a run.
    fn push_factors(&mut self, phrase: &Phrase<'t>, factors: &mut Vec<Object>) -> Result<()> {
        match &phrase.form {
            Form::Run(run) => factors.append(&mut self.factors(run)?),
            _ => factors.push(self.phrase(phrase)?),
        }
        Ok(())
    }

    /// With `is_negative`, a minus sign belongs to what the first `mod` divides.
    pub(super) fn product(
        &mut self,
        first: &Phrase<'t>,
        links: &[Link<'t>],
        mut is_negative: bool,
    ) -> Result<Object> {
        if let [(slash, below)] = links
            && slash.is('/')
            && let Some(derivative) = self.slashed_derivative(first, below)?
        {
            return Ok(derivative);
        }
        let (mut factors, mut before) = (Vec::with_capacity(links.len() + 1), first);
        match links[0].0.is('∘') {
            true => factors.push(self.function_or_phrase(first)?),
            false => self.push_factors(first, &mut factors)?,
        }
        let mut has_vector = self.holds_vector(first);
        for (index, (operator, phrase)) in links.iter().enumerate() {
            let Some(entry) = operator.entry() else { continue };
            self.check_scope_of_derivative(before, phrase);
            let is_times = entry.symbol.is("arith1", "times");
            let is_vector = self.holds_vector(phrase);
            let symbol = match entry.sign {
                '·' if has_vector && is_vector => Some(symbol!("linalg1", "scalarproduct")),
                '×' if has_vector && is_vector => Some(symbol!("linalg1", "vectorproduct")),
                '×' if self.is_set(before) || self.is_set(phrase) => {
                    Some(symbol!("set1", "cartesian_product"))
                }
                _ => Some(entry.symbol.clone()).filter(|_| !is_times),
            };
            has_vector =
                if has_vector && is_vector { entry.sign == '×' } else { has_vector || is_vector };
            let (place, left_place) =
                (first.place().to(phrase.place()), first.place().to(before.place()));
            let previous = std::mem::replace(&mut before, phrase);
            let Some(symbol) = symbol else {
                let at = factors.len();
                self.push_factors(phrase, &mut factors)?;
                let is_numeral =
                    previous.nodes.last().is_some_and(Node::is_number) && entry.sign == '×';
                if let Some(float) =
                    scientific(&factors[at - 1], &factors[at]).filter(|_| is_numeral)
                {
                    factors.splice(at - 1..=at, [self.spanned(float, place)]);
                }
                continue;
            };
            let is_set = symbol.cd() == "set1";
            let left = match is_set && index == 0 {
                true => self.as_set(first)?,
                false => joined(symbol!("arith1", "times"), std::mem::take(&mut factors)),
            };
            let left = self.spanned(left, left_place);
            let right = match entry.sign {
                _ if is_set => self.as_set(phrase)?,
                '∘' => self.function_or_phrase(phrase)?,
                '/' | '÷' => self.divisor(operator, phrase)?,
                _ => self.phrase(phrase)?,
            };
            let is_flat = is_set
                || entry.role == Role::Infix(crate::vocabulary::Level::Product, Operands::Any)
                    && !is_times;
            let object =
                match left.as_call().filter(|(head, _)| is_flat && index > 0 && **head == symbol) {
                    Some((_, earlier)) => {
                        self.repeat(earlier.len(), operator.place)?;
                        symbol.apply(earlier.iter().cloned().chain([right]))
                    }
                    None if symbol.is("notation1", "modulo") => {
                        let left = if std::mem::take(&mut is_negative) {
                            negated(&left).unwrap_or_else(|| -left)
                        } else {
                            left
                        };
                        self.modulo(left, right, place)?
                    }
                    None => symbol.apply([left, right]),
                };
            factors = vec![self.spanned(object, place)];
        }
        Ok(joined(symbol!("arith1", "times"), factors))
    }

    fn divisor(&mut self, operator: &'t Node<'t>, phrase: &Phrase<'t>) -> Result<Object> {
        let object = self.phrase(phrase)?;
        let is_product = |it: &Object| it.arguments_of("arith1", "times").is_some();
        let value = object.arguments_of("arith1", "unary_minus").map_or(&object, |it| &it[0]);
        if matches!(phrase.unsigned().form, Form::Run(_)) && is_product(value) {
            let help = r"write `\frac{a}{b c}` or `\frac{a}{b} c`";
            self.doubt(
                operator.place.to(phrase.place()),
                "this could divide by all the factors or by the first",
                "read as dividing by all",
                help,
            );
        }
        Ok(object)
    }

    /// The remainder that has the sign of the divisor, unlike `integer1.remainder`.
    pub(super) fn modulo(
        &mut self,
        left: Object,
        right: Object,
        place: crate::layout::Place,
    ) -> Result<Object> {
        let quotient = symbol!("rounding1", "floor")
            .apply([self.copy(&left, place)? / self.copy(&right, place)?]);
        self.written_as(&left - &right * quotient, notation!("modulo", left, right), place)
    }

    /// Whether `node` is a vector by its type or its arrow. `depth` counts the brackets around it.
    pub(super) fn is_vector(&self, node: &Node<'t>, depth: usize) -> bool {
        use om_core::letters::Font::{Bold, BoldItalic};
        match node.kind {
            Kind::Letter(letter, Bold | BoldItalic) => letter != 'π',
            Kind::Accent(super::names::ARROW, _) => true,
            Kind::Accent('\u{302}', row) => matches!(
                self.nodes_of(row),
                [Node {
                    kind: Kind::Letter('i' | 'j' | 'k' | 'n' | 'r', _)
                        | Kind::Letter(_, Bold | BoldItalic),
                    ..
                }]
            ),
            Kind::Fence(Bracket::Angle, Bracket::Angle, row) => {
                self.nodes_of(row).iter().any(|it| it.is(','))
                    && !self.nodes_of(row).iter().any(|it| self.is_vector(it, 2))
            }
            Kind::Fence(Bracket::Round | Bracket::Square, _, row) if depth < 2 => {
                self.are_vectors(self.nodes_of(row), depth + 1)
            }
            _ => node.is('∇'),
        }
    }

    /// Whether `nodes` have a vector that no scalar product or call uses up.
    fn are_vectors(&self, nodes: Nodes<'t>, depth: usize) -> bool {
        let is_argument = |at: usize| {
            at > 0
                && nodes[at].in_round().is_some()
                && (nodes[at - 1].is_name() || nodes[at - 1].is_function())
        };
        let mut vectors = (0..nodes.len()).filter(|&at| {
            !is_argument(at) && nodes[at].sup.is_none() && self.is_vector(&nodes[at], depth)
        });
        match (vectors.next(), vectors.next()) {
            (Some(first), Some(second)) => !nodes[first..second].iter().any(|it| it.is('·')),
            (first, _) => first.is_some(),
        }
    }

    fn holds_vector(&self, phrase: &Phrase<'t>) -> bool {
        // A function's or big operator's operand would be looked at once for each of them.
        self.are_vectors(&phrase.nodes[..phrase.nodes.len().min(16)], 0)
    }
}
