//! The infix operators: one table for the parser and the printer of both dialects.

use om_core::{Symbol, symbol};

/// How tightly a form binds, the loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Lambda,
    Block,
    Assignment,
    Implication,
    Or,
    And,
    Relation,
    Interval,
    Sum,
    Product,
    Power,
    Complex,
    Rational,
    Prefix,
    /// A call, a list, or anything else that takes no suffix without brackets.
    Compound,
    /// An atom with an id.
    Anchor,
    Atom,
}

impl Level {
    /// Whether different operators of this level may follow one another, grouped to the left.
    pub(crate) fn groups_left(self) -> bool {
        matches!(self, Self::Sum | Self::Product)
    }
}

pub(crate) struct Row {
    pub(crate) operator: Operator,
    pub(crate) text: &'static str,
    pub(crate) symbol: Symbol,
    pub(crate) level: Level,
    /// Whether a run of the operator is one application.
    pub(crate) n_ary: bool,
}

macro_rules! operators {
    ($($operator:ident $text:literal $cd:literal $name:literal $level:ident $n_ary:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Operator { $($operator),* }

        pub(crate) static OPERATORS: [Row; [$($text),*].len()] = [$(Row {
            operator: Operator::$operator,
            text: $text,
            symbol: symbol!($cd, $name),
            level: Level::$level,
            n_ary: $n_ary,
        }),*];
    };
}

operators! {
    Plus        "+"     "arith1"    "plus"              Sum         true
    Times       "*"     "arith1"    "times"             Product     true
    Power       "^"     "arith1"    "power"             Power       false
    Minus       "-"     "arith1"    "minus"             Sum         false
    Divide      "/"     "arith1"    "divide"            Product     false
    Equal       "="     "relation1" "eq"                Relation    false
    NotEqual    "!="    "relation1" "neq"               Relation    false
    Less        "<"     "relation1" "lt"                Relation    false
    AtMost      "<="    "relation1" "leq"               Relation    false
    Greater     ">"     "relation1" "gt"                Relation    false
    AtLeast     ">="    "relation1" "geq"               Relation    false
    And         "and"   "logic1"    "and"               And         true
    Or          "or"    "logic1"    "or"                Or          true
    Implies     "==>"   "logic1"    "implies"           Implication false
    Equivalent  "<=>"   "logic1"    "equivalent"        Implication false
    Rational    "//"    "nums1"     "rational"          Rational    false
    Complex     "|"     "complex1"  "complex_cartesian" Complex     false
    Interval    ".."    "interval1" "interval"          Interval    false
    Assign      ":="    "prog1"     "assign"            Assignment  false
    Block       ";"     "prog1"     "block"             Block       true
    Until       "until" "interval1" "interval_oo"       Interval    false
}

impl Operator {
    #[inline]
    pub(crate) fn row(self) -> &'static Row {
        &OPERATORS[self as usize]
    }

    /// The operator that `symbol` is printed as. `until` is in no grammar, so it is only read.
    pub(crate) fn printed_for(symbol: &Symbol) -> Option<&'static Row> {
        OPERATORS.iter().find(|row| {
            row.symbol.name() == symbol.name()
                && row.symbol == *symbol
                && row.operator != Self::Until
        })
    }
}
