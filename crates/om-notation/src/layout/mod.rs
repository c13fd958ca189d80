//! How a formula looks: rows of nodes, which have scripts and hold further rows.
//!
//! Both front ends drive a [`Builder`]. When a row ends, it joins digits and letters, and pairs
//! brackets, bars, and integral signs with their differentials.

mod bars;
mod builder;
mod characters;
mod commas;
mod fences;
mod gap;
mod groups;
mod integrals;
mod lines;
mod numbers;
mod quantifiers;
mod remarks;
mod scripts;
mod text;
mod words;

use om_core::Span;

pub(crate) use builder::Builder;
pub(crate) use characters::root_sign;
pub(crate) use gap::Gap;
pub(crate) use integrals::{differential_at, is_differential_sign};
pub(crate) use scripts::Script;

use crate::vocabulary::{Entry, Level, Role};
use om_core::letters::Font;

/// The nodes of one formula. Rows are ranges of one vector, so freeing them needs no recursion.
#[derive(Debug, Default)]
pub(crate) struct Layout<'t> {
    pub nodes: Vec<Node<'t>>,
    text: String,
}

impl<'t> Layout<'t> {
    pub(crate) fn row(&self, row: Row) -> &[Node<'t>] {
        &self.nodes[row.start as usize..row.end as usize]
    }

    /// The nodes of a script, or none.
    pub(crate) fn script(&self, row: Option<Row>) -> &[Node<'t>] {
        row.map_or(&[], |row| self.row(row))
    }

    pub(crate) fn text(&self, text: Text) -> &str {
        &self.text[text.start as usize..text.end as usize]
    }

    fn store(&mut self, nodes: &[Node<'t>]) -> Row {
        let start = self.nodes.len() as u32;
        self.nodes.extend_from_slice(nodes);
        Row { start, end: self.nodes.len() as u32 }
    }

    fn store_text(&mut self, characters: impl IntoIterator<Item = char>) -> Text {
        let start = self.text.len() as u32;
        self.text.extend(characters);
        Text { start, end: self.text.len() as u32 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    start: u32,
    end: u32,
}

/// Bytes of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub start: usize,
    pub end: usize,
}

impl Place {
    /// What covers both. Macros can put the arguments of a call in any order.
    pub(crate) fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub(crate) fn of(nodes: &[Node<'_>]) -> Option<Self> {
        Some(nodes.first()?.place.to(nodes.last()?.place))
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { start: span.start, end: span.end }
    }
}

impl From<Place> for Option<Span> {
    fn from(place: Place) -> Self {
        Some(place.start..place.end)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<'t> {
    pub kind: Kind<'t>,
    /// With its scripts.
    pub place: Place,
    pub gap: Gap,
    pub primes: u8,
    pub sub: Option<Row>,
    pub sup: Option<Row>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind<'t> {
    Digit(char),
    Point,
    /// `{,}`, which TeX sets with no space after it.
    BracedComma,
    /// Digits with perhaps a point and an exponent, and the digits that then repeat.
    Number(Text, Text),
    Letter(char, Font),
    Word(Text, Font),
    /// Several words.
    Prose(Text),
    /// What the tables know, with its spelling if it is a word.
    Known(&'t Entry, Text),
    /// The name of a function that they do not know.
    Function(Text),
    Open(Bracket),
    Close(Bracket),
    /// A single or double bar that could open or close, or that does neither.
    Bar(Bracket),
    Fence(Bracket, Bracket, Row),
    Fraction(Row, Row),
    /// A fraction in Leibniz's notation.
    Derivative(Row, Row),
    Binomial(Row, Row),
    /// With its degree.
    Root(Row, Option<Row>),
    /// With the combining character of the accent.
    Accent(char, Row),
    /// A row of groups, each a row of groups, each a cell.
    Matrix(Row),
    Group(Row),
    /// The sign, the integrand, and a group for the variable of each differential.
    Integral(Row, Row, Row),
    /// With its variables, and the relation that restricts them.
    Quantifier(&'t Entry, Row, Row),
    /// `\pmod`
    Modulus(Row),
    /// The base of scripts that have none of their own.
    Empty,
    /// `&`
    Tab,
    /// `\\`
    Break,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    /// Both brackets of `]a, b[`
    Outward,
    Curly,
    Angle,
    Floor,
    Ceiling,
    Bar,
    DoubleBar,
    /// `\left.`
    Unseen,
}

impl<'t> Node<'t> {
    pub(crate) fn new(kind: Kind<'t>, place: Place) -> Self {
        Self { kind, place, gap: Gap::default(), primes: 0, sub: None, sup: None }
    }

    /// One node for those from `first` to `last`, whose scripts it takes.
    fn spanning(kind: Kind<'t>, first: &Self, last: &Self) -> Self {
        Self { kind, place: first.place.to(last.place), gap: first.gap, ..*last }
    }

    pub(crate) fn has_scripts(&self) -> bool {
        self.sub.is_some() || self.sup.is_some() || self.primes > 0
    }

    pub(crate) fn is_negated(&self) -> bool {
        self.gap.has(Gap::NOT)
    }

    pub(crate) fn entry(&self) -> Option<&'t Entry> {
        match self.kind {
            Kind::Known(entry, _) => Some(entry),
            _ => None,
        }
    }

    pub(crate) fn role(&self) -> Option<Role> {
        self.entry().map(|entry| entry.role)
    }

    pub(crate) fn sign(&self) -> Option<char> {
        self.entry().map(|entry| entry.sign)
    }

    pub(crate) fn is(&self, sign: char) -> bool {
        self.sign() == Some(sign)
    }

    pub(crate) fn level(&self) -> Option<Level> {
        match self.role() {
            Some(Role::Infix(level, _)) => Some(level),
            _ => None,
        }
    }

    /// Whether it is `+`, `-`, `±` or `∓`, which can stand before an operand.
    pub(crate) fn is_sign(&self) -> bool {
        matches!(self.sign(), Some('+' | '-' | '±' | '∓'))
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(self.kind, Kind::Function(_)) || matches!(self.role(), Some(Role::Function(_)))
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(..) | Kind::Digit(_))
    }

    /// Whether it may be the name of a variable.
    pub(crate) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Letter(..) | Kind::Word(..) | Kind::Accent(..))
    }

    /// What it holds, if it is a pair of round brackets.
    pub(crate) fn in_round(&self) -> Option<Row> {
        match self.kind {
            Kind::Fence(Bracket::Round, Bracket::Round, row) => Some(row),
            _ => None,
        }
    }

    /// Whether it is an operand with no help from its neighbours.
    pub(crate) fn is_atom(&self) -> bool {
        use Kind::*;
        match self.kind {
            Digit(_) | Number(..) | Letter(..) | Word(..) | Prose(_) | Fence(..) | Fraction(..)
            | Derivative(..) | Binomial(..) | Root(..) | Accent(..) | Matrix(_) | Integral(..) => {
                true
            }
            Known(entry, _) => entry.role == Role::Constant,
            _ => false,
        }
    }

    pub(crate) fn ends_operand(&self) -> bool {
        self.is_atom()
            || matches!(self.kind, Kind::Empty | Kind::Modulus(_))
            || self.role() == Some(Role::Postfix)
    }

    /// Whether an operand can start with it, other than as its sign.
    pub(crate) fn starts_operand(&self) -> bool {
        self.is_atom()
            || self.is_function()
            || matches!(self.role(), Some(Role::Big(_) | Role::Not))
    }

    /// The rows that it holds, with its scripts.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> {
        use Kind::*;
        let own = match self.kind {
            Fence(_, _, row) | Accent(_, row) | Matrix(row) | Group(row) | Modulus(row) => {
                [Some(row), None, None]
            }
            Fraction(a, b) | Derivative(a, b) | Binomial(a, b) | Quantifier(_, a, b) => {
                [Some(a), Some(b), None]
            }
            Root(row, degree) => [Some(row), degree, None],
            Integral(sign, body, variables) => [Some(sign), Some(body), Some(variables)],
            _ => [None; 3],
        };
        own.into_iter().chain([self.sub, self.sup]).flatten()
    }
}
