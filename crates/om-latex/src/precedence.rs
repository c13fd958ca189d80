/// How tightly a piece of notation holds together, from the loosest to the tightest.
///
/// An operand is bracketed when it holds together less tightly than its place demands.
///
/// ```
/// use om_core::Object;
/// use om_latex::{Precedence, Writer};
///
/// let sum = Writer::new().format(&(Object::from(1) + 2))?;
/// assert!(sum.precedence() < Precedence::Product);
/// # Ok::<(), om_latex::WriteError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Precedence {
    /// `a; b`
    Statement,
    /// `a := b`
    Assignment,
    /// `∀x. p` and `x ↦ y`
    Binder,
    /// `p ⟹ q`
    Implication,
    /// `p ∨ q`
    Disjunction,
    /// `p ∧ q`
    Conjunction,
    /// `¬p`
    Negation,
    /// `a = b`
    Relation,
    /// `A ∪ B`
    Operation,
    /// `a + b`
    Sum,
    /// `−a`
    Sign,
    /// `∑ a` and `lim a`
    BigOperator,
    /// `sin x`
    Function,
    /// `a b`
    Product,
    /// `sin(x + 1)`, and any prefix operator as seen from its left.
    Prefix,
    /// `a²` and `n!`
    Power,
    /// Built-up fractions and roots.
    Fraction,
    /// `a₁`
    Subscript,
    /// `a`, `f(x)` and anything in brackets.
    Atom,
}

/// The names that phrasebooks use, in the order of the enum.
pub(crate) const LEVELS: [(&str, Precedence); 19] = [
    ("statement", Precedence::Statement),
    ("assignment", Precedence::Assignment),
    ("binder", Precedence::Binder),
    ("implication", Precedence::Implication),
    ("disjunction", Precedence::Disjunction),
    ("conjunction", Precedence::Conjunction),
    ("negation", Precedence::Negation),
    ("relation", Precedence::Relation),
    ("operation", Precedence::Operation),
    ("sum", Precedence::Sum),
    ("sign", Precedence::Sign),
    ("big-operator", Precedence::BigOperator),
    ("function", Precedence::Function),
    ("product", Precedence::Product),
    ("prefix", Precedence::Prefix),
    ("power", Precedence::Power),
    ("fraction", Precedence::Fraction),
    ("subscript", Precedence::Subscript),
    ("atom", Precedence::Atom),
];

/// A precedence, with a half step above it for associative operators: `a + (b + c)` may lose its
/// brackets, but `a + (b ⊕ c)` may not, even if `⊕` has the precedence of a sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u8);

impl Rank {
    pub(crate) const fn of(level: Precedence) -> Self {
        Self(2 * level as u8)
    }

    pub(crate) fn associative(level: Precedence) -> Self {
        Self(2 * level as u8 + 1).min(Self::of(Precedence::Atom))
    }

    pub(crate) fn above(level: Precedence) -> Self {
        Self(2 * level as u8 + 2).min(Self::of(Precedence::Atom))
    }

    pub(crate) fn level(self) -> Precedence {
        LEVELS[usize::from(self.0 / 2)].1
    }
}
