//! The part of MathML that each edition of SBML allows.

use om_core::Symbol;
use om_core::models::is_sbml;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Edition {
    Level2,
    Level3Version1,
    Later,
}

impl Edition {
    /// Why this edition has no `symbol`, if it has none.
    pub(in crate::read) fn lack(self, symbol: &Symbol) -> Option<&'static str> {
        let since = match (symbol.cd(), symbol.name()) {
            _ if is_sbml(symbol, "avogadro") => Self::Level3Version1,
            _ if is_sbml(symbol, "rateOf") => Self::Later,
            ("minmax1", _) | ("integer1", "quotient" | "remainder") | ("logic1", "implies") => {
                Self::Later
            }
            ("arith1", "gcd" | "lcm")
            | ("integer1", "factorof")
            | ("relation1", "approx")
            | ("rounding1", "round" | "trunc")
            | ("nums1", "i" | "gamma")
            | ("complex1" | "s_data1" | "combinat1", _) => {
                return Some("no edition of SBML has it");
            }
            _ => Self::Level2,
        };
        (self < since).then_some(match since {
            Self::Later => "SBML has it from Level 3 Version 2 on",
            _ => "SBML has it from Level 3 on",
        })
    }
}
