//! What SBML, CellML and DAVE-ML add to MathML, as the objects that it is read as.

use crate::{Attribute, Object, Symbol, symbol};

/// How the IRI of each `csymbol` of SBML starts.
pub const SBML_SYMBOLS: &str = "http://www.sbml.org/sbml/symbols/";

/// How the namespace of every version of SBML starts.
pub const SBML_NAMESPACES: &str = "http://www.sbml.org/sbml/";

/// Likewise for CellML.
pub const CELLML_NAMESPACES: &str = "http://www.cellml.org/cellml/";

/// The value that SBML Level 3 fixes, which is older than that of the SI.
pub const AVOGADRO: f64 = 6.022_141_79e23;

/// The `csymbol` whose IRI ends in `path`, such as `time` or `distrib/normal`.
pub fn sbml_symbol(path: &str) -> Symbol {
    Symbol::from_iri(&[SBML_SYMBOLS, path].concat()).expect("the path ends in a name")
}

/// Whether `symbol` is the `csymbol` of SBML's core with this `name`.
pub fn is_sbml(symbol: &Symbol, name: &str) -> bool {
    symbol.name() == name && symbol.cdbase() == SBML_SYMBOLS
}

/// Whether `symbol` is DAVE-ML's `atan2`.
pub fn is_atan2(symbol: &Symbol) -> bool {
    (symbol.cdbase(), symbol.cd(), symbol.name())
        == ("http://daveml.org", "function_spaces.html", "atan2")
}

/// The key and the value for the XML attribute `prefix:units` of a number.
pub fn units_attribute(namespace: &str, prefix: &str, units: &str) -> (Symbol, Object) {
    let parts = [namespace, prefix, "units", units].map(Object::string);
    (symbol!("mathmlattr", "foreign"), symbol!("mathmlattr", "foreign_attribute").apply(parts))
}

/// The units that `attribute` gives, if it is that of SBML or CellML.
pub fn units_of(attribute: &Attribute) -> Option<&str> {
    let value =
        attribute.value().as_object().filter(|_| attribute.key().is("mathmlattr", "foreign"))?;
    let [namespace, _, name, units] = value.arguments_of("mathmlattr", "foreign_attribute")? else {
        return None;
    };
    let [namespace, name, units] = [namespace, name, units].map(|it| it.as_str().map(str::trim));
    let namespace = namespace.filter(|_| name == Some("units"))?;
    units
        .filter(|_| [SBML_NAMESPACES, CELLML_NAMESPACES].iter().any(|it| namespace.starts_with(it)))
}
