//! The names of constants: one table for the reader and the writer of both dialects.

use std::sync::LazyLock;

use om_core::models::sbml_symbol;
use om_core::{Symbol, symbol};

use crate::Dialect;

/// The names in plain infix, those in SBML, and the symbol. The first name is the one written.
type Row = (&'static [&'static str], &'static [&'static str], Symbol);

static CONSTANTS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    vec![
        (&["pi", "π", "Pi", "PI", "M_PI"], &["pi"], symbol!("nums1", "pi")),
        (&["e", "E", "ℯ", "ⅇ", "M_E"], &["exponentiale"], symbol!("nums1", "e")),
        (&["i", "I", "ⅈ"], &[], symbol!("nums1", "i")),
        (
            &["oo", "∞", "inf", "Inf", "INF", "infinity", "Infinity", "INFINITY"],
            &["INF", "infinity"],
            symbol!("nums1", "infinity"),
        ),
        (&["nan", "NaN", "NAN"], &["NaN", "notanumber"], symbol!("nums1", "NaN")),
        (&["EulerGamma", "euler_gamma"], &[], symbol!("nums1", "gamma")),
        (&["true", "True", "TRUE"], &["true"], symbol!("logic1", "true")),
        (&["false", "False", "FALSE"], &["false"], symbol!("logic1", "false")),
        (&["EmptySet", "∅"], &[], symbol!("set1", "emptyset")),
        (&["Naturals0", "ℕ"], &[], symbol!("setname1", "N")),
        (&["Integers", "ℤ"], &[], symbol!("setname1", "Z")),
        (&["Rationals", "ℚ"], &[], symbol!("setname1", "Q")),
        (&["Reals", "ℝ"], &[], symbol!("setname1", "R")),
        (&["Complexes", "ℂ"], &[], symbol!("setname1", "C")),
        (&[], &["time"], sbml_symbol("time")),
        (&[], &["avogadro"], sbml_symbol("avogadro")),
    ]
});

/// SymPy's constants that have no symbol.
pub(crate) const GOLDEN_RATIO: &str = "GoldenRatio";
pub(crate) const COMPLEX_INFINITY: &str = "zoo";

/// The constant `name`. SBML ignores case.
pub(crate) fn named(name: &str, dialect: Dialect) -> Option<&'static Symbol> {
    let has_name = |(plain, sbml, _): &&Row| match dialect {
        Dialect::Plain => plain.contains(&name),
        Dialect::Sbml => sbml.iter().any(|own| own.eq_ignore_ascii_case(name)),
    };
    CONSTANTS.iter().find(has_name).map(|(.., symbol)| symbol)
}

pub(crate) fn name_of(symbol: &Symbol, dialect: Dialect) -> Option<&'static str> {
    let (plain, sbml, _) = CONSTANTS.iter().find(|(.., own)| own == symbol)?;
    dialect.pick(plain, sbml).first().copied()
}
