//! Whether brackets after a name hold its arguments or a factor.

use om_core::{Object, symbol};

use super::names::dots;
use super::survey::looks_like_arguments;
use super::{Interpreter, notation};
use crate::grammar::{Nodes, Phrase};
use crate::layout::{Bracket, Gap, Kind, Node, Place};
use crate::problems::Result;
use crate::vocabulary::Level;
use om_core::letters::Font;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reading {
    Call,
    LikelyCall,
    LikelyProduct,
    Product,
}

fn is_sum(nodes: Nodes<'_>) -> bool {
    nodes.iter().skip(1).any(|node| node.level() == Some(Level::Sum))
}

/// Whether it is set as an expectation or a probability is.
fn is_expectation(name: &Node<'_>) -> bool {
    matches!(
        name.kind,
        Kind::Letter('E' | 'P', Font::DoubleStruck) | Kind::Letter('E', Font::Upright)
    )
}

/// Whether the letter `name` is among `nodes` as a variable, as in `x(x + 1)`.
fn stands_bare_in(name: &Node<'_>, nodes: Nodes<'_>) -> bool {
    let letter = |node: &Node<'_>| match node.kind {
        Kind::Letter(letter, _) if node.sub.is_none() => Some(letter),
        _ => None,
    };
    let is_called = |at: usize| {
        nodes.get(at + 1).is_some_and(|next| next.in_round().is_some() && !next.gap.has(Gap::BLANK))
    };
    letter(name).is_some()
        && (0..nodes.len()).any(|at| letter(&nodes[at]) == letter(name) && !is_called(at))
}

impl<'t> Interpreter<'t> {
    /// Whether `node` is a function's name by custom or by the user's word.
    pub(super) fn is_function_name(&self, node: &Node<'t>) -> bool {
        let is_customary =
            matches!(node.kind, Kind::Letter('f' | 'g' | 'h', Font::Math | Font::Italic));
        self.said_to_be_function(node).unwrap_or(is_customary)
    }

    pub(super) fn said_to_be_function(&self, node: &Node<'t>) -> Option<bool> {
        let (functions, variables) = (&self.vocabulary.functions, &self.vocabulary.variables);
        if functions.is_empty() && variables.is_empty() {
            return None;
        }
        let (name, _) = self.name_and_index(node)?;
        (functions.contains(&name) || variables.contains(&name)).then(|| functions.contains(&name))
    }

    fn reading(
        &self,
        name: &'t Node<'t>,
        brackets: &'t Node<'t>,
        inside: Nodes<'t>,
        before: Option<&Node<'t>>,
    ) -> Reading {
        let (is_raised, is_function) = (!self.sup_of(name).is_empty(), self.is_function_name(name));
        let is_derivative = name.primes > 0 && self.survey.is_called(name)
            || self.order_of_derivative(name).is_some();
        match self.said_to_be_function(name) {
            Some(true) => Reading::Call,
            Some(false) => Reading::Product,
            _ if inside.is_empty()
                || brackets.gap.has(Gap::CALL) && (!is_raised || is_function) =>
            {
                Reading::Call
            }
            // `y'(y + 1)`
            _ if is_derivative && is_sum(inside) && stands_bare_in(name, inside) => {
                Reading::LikelyProduct
            }
            _ if is_derivative => Reading::Call,
            _ if is_function => self.reading_of_function_letter(name, brackets, inside, before),
            _ if self.constant(name).is_some_and(|it| it.cd() == "nums1") => {
                match looks_like_arguments(inside)
                    && !is_raised
                    && brackets.sup.is_none()
                    && brackets.in_round().is_some()
                {
                    true if inside.len() == 1 => Reading::LikelyCall,
                    true => Reading::LikelyProduct,
                    false => Reading::Product,
                }
            }
            _ if inside.len() > 1
                && looks_like_arguments(inside)
                && brackets.in_round().is_some() =>
            {
                Reading::Call
            }
            _ if !is_raised => self.reading_of_other_name(name, brackets, inside),
            _ if self.survey.is_called(name)
                || looks_like_arguments(inside) && brackets.sup.is_none() =>
            {
                Reading::LikelyCall
            }
            _ => Reading::Product,
        }
    }

    fn reading_of_function_letter(
        &self,
        name: &'t Node<'t>,
        brackets: &'t Node<'t>,
        inside: Nodes<'t>,
        before: Option<&Node<'t>>,
    ) -> Reading {
        let sup = self.sup_of(name);
        let is_plain = sup.is_empty() || self.is_inverse(sup);
        if is_sum(inside) && stands_bare_in(name, inside) {
            return Reading::Product;
        }
        if looks_like_arguments(inside) || self.survey.is_called(name) {
            return if is_plain { Reading::Call } else { Reading::LikelyCall };
        }
        // Programs print a product as `g (a + b)`, and people a call as `g ( a+b )`.
        let is_spaced = |node: &Node<'_>| node.gap.has(Gap::BLANK | Gap::TIMES);
        let needs_brackets = brackets.sup.is_some()
            || inside[0].is_function()
            || inside[1..].iter().any(|it| it.is_sign() && is_spaced(it));
        if is_spaced(brackets) && !is_spaced(&inside[0]) && needs_brackets {
            return Reading::LikelyProduct;
        }
        // `m g(h_2 - h_1)`
        let is_variable_too = matches!(name.kind, Kind::Letter(letter, _) if self.survey.uncalled.has(letter) && name.sub.is_none()
            || letter != 'f' && before.is_some_and(|it| it.is_name() || letter == 'h'));
        match (is_plain, is_sum(inside) && (is_variable_too || is_spaced(brackets))) {
            (true, false) => Reading::Call,
            (false, true) => Reading::LikelyProduct,
            _ => Reading::LikelyCall,
        }
    }

    fn reading_of_other_name(
        &self,
        name: &'t Node<'t>,
        brackets: &'t Node<'t>,
        inside: Nodes<'t>,
    ) -> Reading {
        let (is_round, is_spaced) =
            (brackets.in_round().is_some(), brackets.gap.has(Gap::BLANK | Gap::TIMES));
        let are_numbers = |row| self.nodes_of(row).iter().all(Node::is_number);
        let is_numeral = |it: &Node<'t>| {
            it.is_number()
                || it.is_sign()
                || it.is('/')
                || it.is('∞')
                || matches!(it.kind, Kind::Fraction(above, below) if are_numbers(above) && are_numbers(below))
        };
        let is_word = matches!(name.kind, Kind::Word(_, font) if font != Font::Math);
        match inside {
            _ if is_word && brackets.gap.has(Gap::SPACE) => Reading::LikelyProduct,
            _ if is_word || is_expectation(name) => Reading::Call,
            [_] if stands_bare_in(name, inside) => Reading::Product,
            _ if looks_like_arguments(inside) => {
                if is_round {
                    Reading::Call
                } else {
                    Reading::LikelyCall
                }
            }
            _ if inside
                .iter()
                .any(|it| it.level().is_some_and(|level| level <= Level::Operation)) =>
            {
                Reading::Call
            }
            _ if self.survey.is_called(name) => {
                if is_round {
                    Reading::Call
                } else {
                    Reading::LikelyCall
                }
            }
            _ if !stands_bare_in(name, inside)
                && !is_spaced
                && matches!(
                    name.kind,
                    Kind::Letter('E' | 'O' | 'Γ' | 'Θ' | 'Φ' | 'δ' | 'ζ', _)
                ) =>
            {
                Reading::LikelyCall
            }
            _ if !is_round => Reading::Product,
            _ if stands_bare_in(name, inside) || brackets.sup.is_some() => Reading::Product,
            _ if is_sum(inside) => match name.kind {
                Kind::Letter('A'..='Z' | 'σ' | 'φ' | 'ϕ' | 'ψ' | 'Ψ' | 'Ω', _) if !is_spaced => {
                    Reading::LikelyProduct
                }
                _ => Reading::Product,
            },
            [sign, only] if sign.is_sign() && only.is_name() => Reading::LikelyCall,
            _ if inside.iter().all(is_numeral) => Reading::LikelyCall,
            _ if is_spaced => Reading::Product,
            _ => Reading::LikelyProduct,
        }
    }

    /// Whether brackets hold a function, as in `(f \circ g)(x)` and `(f + g)(x)`.
    fn holds_function(&self, fence: &'t Node<'t>, arguments: Nodes<'t>) -> bool {
        let Some(inside) = fence.in_round().map(|row| self.nodes_of(row)) else { return false };
        let is_bare_function = |it: &Node<'t>| it.is_name() && self.is_function_name(it);
        let is_of_functions = inside.iter().any(is_bare_function)
            && inside
                .iter()
                .all(|it| is_bare_function(it) || it.level() >= Some(Level::Sum) || it.is_number())
            && (fence.primes > 0
                || arguments.len() == 1
                    && !is_bare_function(&arguments[0])
                    && inside.iter().filter(|it| is_bare_function(it)).count() > 1);
        is_of_functions || inside.iter().any(|it| it.is('∘') || it.is('↦'))
    }

    /// The call that `run` starts with, and how many of it that takes.
    pub(super) fn call(
        &mut self,
        run: &[Phrase<'t>],
        before: Option<&Phrase<'t>>,
    ) -> Result<Option<(Object, usize)>> {
        let (name, brackets) = (&run[0].nodes[0], &run[1].nodes[0]);
        let (Kind::Fence(Bracket::Round, Bracket::Round, row)
        | Kind::Fence(Bracket::Square, Bracket::Square, row)) = brackets.kind
        else {
            return Ok(None);
        };
        let (inside, place) = (self.nodes_of(row), name.place.to(brackets.place));
        let is_matrix = matches!(inside, [Node { kind: Kind::Matrix(_), .. }]);
        let is_evaluated = brackets.sub.is_some() && brackets.sup.is_some();
        let reading = match name.is_name() {
            _ if is_evaluated || is_matrix && !brackets.gap.has(Gap::CALL) => Reading::Product,
            true => self.reading(name, brackets, inside, before.and_then(Phrase::atom)),
            false if self.holds_function(name, inside) => Reading::Call,
            false => Reading::Product,
        };
        if matches!(reading, Reading::LikelyCall | Reading::LikelyProduct) {
            let label =
                if reading == Reading::LikelyCall { "read as a call" } else { "read as a product" };
            let help = r"write `a \cdot (b)` for a product, or say that the name is a function";
            self.doubt(place, "this could be a call or a product", label, help);
            let setting = self.name_and_index(name).map(|(name, _)| name);
            if let (Some(last), Some(name)) = (self.warnings.pop(), setting) {
                self.warnings.push(last.with_setting("function", Some(&name)));
            }
        }
        if matches!(reading, Reading::Product | Reading::LikelyProduct) {
            return Ok(None);
        }
        let (head, is_raised) = self.head(name)?;
        let call = self.spanned(head, name.place).apply(self.arguments(inside, brackets.place)?);
        let call = if is_raised { self.with_superscript(call, name)? } else { call };
        let call = self.scripted(call, brackets)?;
        Ok(Some((self.signs_after(call, place, &run[1].nodes[1..])?, 2)))
    }

    pub(super) fn is_inverse(&self, sup: Nodes<'t>) -> bool {
        matches!(sup, [minus, one] if minus.is('-') && self.digits(one) == Some("1"))
    }

    /// The function that `node` is, and whether its superscript is a power of the result.
    fn head(&mut self, node: &'t Node<'t>) -> Result<(Object, bool)> {
        let mut function = match node.kind {
            Kind::Fence(_, _, row) => self.row(row, node.place)?,
            Kind::Accent(accent, row)
                if node.sub.is_none()
                    && let Some(order) = dots(accent) =>
            {
                let inner = self.row(row, node.place)?;
                (0..order).fold(inner, |function, _| symbol!("calculus1", "diff").apply([function]))
            }
            _ => match self.name_and_index(node) {
                Some((name, None)) => name.into(),
                _ => self.named(node)?,
            },
        };
        function = (0..node.primes)
            .fold(function, |function, _| symbol!("calculus1", "diff").apply([function]));
        Ok(match self.order_of_derivative(node) {
            Some(order) => (
                symbol!("calculus1", "nthdiff").apply([self.row(order, node.place)?, function]),
                false,
            ),
            None if self.is_inverse(self.sup_of(node)) => {
                (symbol!("fns1", "inverse").apply([function]), false)
            }
            None if matches!(self.sup_of(node), [only] if only.is('*')) => {
                (notation!("starred", function), false)
            }
            None => (function, true),
        })
    }

    /// What brackets hold, as the arguments of a call.
    pub(super) fn arguments(&mut self, nodes: Nodes<'t>, owner: Place) -> Result<Vec<Object>> {
        match nodes.iter().position(|node| node.is('∣')) {
            _ if nodes.is_empty() => Ok(Vec::new()),
            Some(bar) => {
                let (left, right) = (
                    self.nodes(&nodes[..bar], nodes[bar].place)?,
                    self.nodes(&nodes[bar + 1..], nodes[bar].place)?,
                );
                Ok(vec![notation!("given", left, right)])
            }
            None => self.items(nodes, owner),
        }
    }
}
