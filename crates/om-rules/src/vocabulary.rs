//! The IRIs in which RDF states rules.

macro_rules! iris {
    ($($namespace:literal { $($constant:ident $name:literal),* })*) => {$($(
        pub(crate) const $constant: &str = concat!($namespace, $name);
    )*)*};
}

iris! {
    "http://numerateweb.org/vocab/math/rules#" {
        CONSTRAINT_CLASS "Constraint", CONSTRAINT "constraint", ON_PROPERTY "onProperty",
        EXPRESSION "expression", EXPRESSION_STRING "expressionString"
    }
    "http://www.w3.org/ns/shacl#" {
        PREFIXES "prefixes", DECLARE "declare", PREFIX "prefix", NAMESPACE "namespace", SHACL ""
    }
    // What Numerate Web has no word for.
    "urn:openmath-toolkit:rules:" { OWN "", DEFAULT "default", CHECK "check", FUNCTION "function" }
    "http://www.w3.org/2002/07/owl#" {
        OWL "", ONTOLOGY "Ontology", VERSION_IRI "versionIRI", IMPORTS "imports",
        OWL_CLASS "Class", THING "Thing", INVERSE_OF "inverseOf",
        EQUIVALENT_CLASS "equivalentClass", EQUIVALENT_PROPERTY "equivalentProperty",
        SAME_AS "sameAs", PROPERTY_CHAIN "propertyChainAxiom", TRANSITIVE "TransitiveProperty",
        SYMMETRIC "SymmetricProperty", REFLEXIVE "ReflexiveProperty"
    }
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#" { RDF "", TYPE "type", FIRST "first", REST "rest", NIL "nil" }
    "http://www.w3.org/2000/01/rdf-schema#" {
        RDFS "", SUB_CLASS_OF "subClassOf", RESOURCE "Resource", RDFS_CLASS "Class",
        SUB_PROPERTY_OF "subPropertyOf"
    }
    "http://www.w3.org/2001/XMLSchema#" { XSD "" }
}

/// The prefixes that the Manchester syntax declares by itself.
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 4] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// Whether the instances of `class` describe a model, and are not part of one.
pub(crate) fn is_schema_class(class: &str) -> bool {
    let is_standard = [OWL, RDF, RDFS].iter().any(|namespace| class.starts_with(namespace));
    is_standard && ["Class", "Ontology", "Property"].iter().any(|end| class.ends_with(end))
}

/// The properties that lead to a node which is part of the rules.
pub(crate) const OPENERS: [&str; 5] = [CONSTRAINT, DEFAULT, CHECK, FUNCTION, DECLARE];

/// The datatypes of XSD whose values are points in time.
pub(crate) const MOMENTS: [&str; 8] =
    ["dateTime", "date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"];

/// Whether `name` is that of a datatype of XSD for dates, times or durations.
pub(crate) fn is_temporal(name: &str) -> bool {
    MOMENTS.contains(&name)
        || matches!(name, "dateTimeStamp" | "duration" | "dayTimeDuration" | "yearMonthDuration")
}
