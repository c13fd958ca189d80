//! The functions that rules have beside POPCORN-LD's shortcuts.
//!
//! To POPCORN-LD, a bare `concat` is a name in the default prefix. It stays one in every format, and
//! gets its meaning when the rules run, unless a `Function:` has given it another.

use std::ops::RangeInclusive;

use om_core::{Symbol, symbol};

use crate::vocabulary::{OWN, XSD};
use crate::{Rule, RuleSet};

/// The functions that the engine computes itself, with how many arguments each takes.
const FUNCTIONS: &[(&str, RangeInclusive<usize>)] = &[
    ("bound", 1..=1),
    ("coalesce", 0..=usize::MAX),
    ("concat", 0..=usize::MAX),
    ("group_concat", 1..=2),
    ("strlen", 1..=1),
    ("substr", 2..=3),
    ("contains", 2..=2),
    ("strstarts", 2..=2),
    ("strends", 2..=2),
    ("strbefore", 2..=2),
    ("strafter", 2..=2),
    ("replace", 3..=4),
    ("regex", 2..=3),
    ("ucase", 1..=1),
    ("lcase", 1..=1),
    ("upper", 1..=1),
    ("lower", 1..=1),
    ("encode_for_uri", 1..=1),
    ("str", 1..=1),
    ("iri", 1..=1),
    ("lang", 1..=1),
    ("langmatches", 2..=2),
    ("strlang", 2..=2),
    ("strdt", 2..=2),
    ("datatype", 1..=1),
    ("year", 1..=1),
    ("month", 1..=1),
    ("day", 1..=1),
    ("hours", 1..=1),
    ("minutes", 1..=1),
    ("seconds", 1..=1),
    ("timezone", 1..=1),
    ("tz", 1..=1),
    ("sqrt", 1..=1),
];

/// The official symbols that go by their bare name.
const OFFICIAL: [Symbol; 4] = [
    symbol!("set1", "size"),
    symbol!("s_data1", "mean"),
    symbol!("transc1", "ln"),
    symbol!("s_data1", "median"),
];

/// Whether the datatype of XSD with this `name` converts its argument, as `xsd:date(@sent)` does.
fn is_cast(name: &str) -> bool {
    matches!(name, "string" | "boolean" | "integer" | "decimal" | "float" | "double" | "anyURI")
        || crate::vocabulary::is_temporal(name)
}

/// The dictionaries in which the engine finds the functions and the casts.
pub(crate) const FUNCTION_CD: &str = "_library";
pub(crate) const CAST_CD: &str = "_xsd";

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    static ALL_OFFICIAL: [Symbol; 4] = OFFICIAL;
    FUNCTIONS.iter().map(|(name, _)| *name).chain(ALL_OFFICIAL.iter().map(Symbol::name))
}

/// What the bare names stand for in a file with no default prefix. There, POPCORN-LD itself knows
/// those that only one dictionary has.
pub(crate) fn shortcuts() -> impl Iterator<Item = Symbol> {
    let unknown = names().filter(|name| !matches!(*name, "ln" | "median"));
    unknown.map(|name| Symbol::from_iri(&[OWN, name].concat()).expect("an IRI that ends in a name"))
}

/// How many arguments a function or a cast of the engine takes.
pub(crate) fn arity(function: &Symbol) -> Option<RangeInclusive<usize>> {
    match function.cd() {
        CAST_CD => Some(1..=1),
        FUNCTION_CD => {
            FUNCTIONS.iter().find(|(name, _)| *name == function.name()).map(|row| row.1.clone())
        }
        _ => None,
    }
}

/// The built-in function that `symbol` is in `rule`, if `rules` do not define it themselves.
pub(crate) fn meaning(symbol: &Symbol, rule: &Rule, rules: &RuleSet) -> Option<Symbol> {
    let (name, iri) = (symbol.name(), symbol.to_iri()?);
    let namespace = iri.strip_suffix(name)?;
    if rules.functions().any(|function| *function.property() == *iri) {
        return None;
    } else if is_cast(name) && (namespace == XSD || symbol.is("xsd", name)) {
        return Symbol::new(CAST_CD, name).ok();
    }
    // A merged file may have lost its default prefix, and still has its class and property there.
    let is_beside = |iri: &&str| {
        iri.strip_prefix(namespace).is_some_and(|local| !local.contains(['/', '#', ':']))
    };
    let is_bare = [Some(OWN), rule.home(), rules.prefixes().get("")].contains(&Some(namespace))
        || [rule.class().as_str(), rule.property().as_str()].iter().any(is_beside);
    if symbol.custom_cdbase().is_none() || !is_bare {
        return None;
    }
    let own = || Symbol::new(FUNCTION_CD, name).ok().filter(|own| arity(own).is_some());
    OFFICIAL.into_iter().find(|official| official.name() == name).or_else(own)
}
