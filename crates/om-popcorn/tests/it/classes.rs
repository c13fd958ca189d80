use om_core::Uri;
use om_popcorn::{Cardinality, ClassDescription, Property};

use crate::linked::prefixes;

#[test]
fn descriptions_print_in_a_form_that_reads_back() {
    let cases = [
        ("A or B and not C", "="),
        ("(A or B) that p some (C and D)", "(A or B) and p some (C and D)"),
        ("p only q value a", "="),
        (
            "inverse(ex:p) min 2 A and q max 1 and r exactly 0",
            "inverse ex:p min 2 A and q max 1 and r exactly 0",
        ),
        (
            "{a, 1, -2.5, 1e3, 2f, true, \"x\"@en-GB, \"y\"^^ex:t}",
            "{a, 1, -2.5, \"1e3\"^^<http://www.w3.org/2001/XMLSchema#double>, \"2\"^^float, true, \"x\"@en-GB, \"y\"^^ex:t}",
        ),
        ("p some xsd:integer[>=1,<10]", "p some integer[>= 1, < 10]"),
        ("p some string[minLength 2, pattern \"a.*\"] or p Self", "="),
        (":integer and :some", "="),
    ];
    for (text, printed) in cases {
        let description = ClassDescription::parse(text, &prefixes())
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        let printed = if printed == "=" { text } else { printed };
        assert_eq!(description.to_text(&prefixes()), printed);
        assert_eq!(ClassDescription::parse(printed, &prefixes()).unwrap(), description);
    }
}

#[test]
fn names_become_iris() {
    let uri = |iri| Uri::new(iri).unwrap();
    let thing = ClassDescription::Named(uri("http://www.w3.org/2002/07/owl#Thing"));
    let expected = ClassDescription::Count(
        Property::Inverse(uri("urn:d#p")),
        Cardinality::Max(3),
        Some(thing.into()),
    );
    assert_eq!(
        ClassDescription::parse("inverse p max 3 owl:Thing", &prefixes()).unwrap(),
        expected
    );
}

#[test]
fn endless_nesting_is_refused() {
    let error = ClassDescription::parse(&"not ".repeat(100_000), &prefixes()).unwrap_err();
    assert_eq!(error.diagnostic().code(), "limit-depth");
}
