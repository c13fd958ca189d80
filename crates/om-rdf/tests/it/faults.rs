use std::fmt::Write;

use om_rdf::Reader;
use om_testkit::{for_all, on_small_stack, transcript};
use proptest::collection::vec;
use proptest::sample::select;

use crate::{rdfxml, turtle};

fn report(cases: impl IntoIterator<Item = String>) -> String {
    cases.into_iter().map(|text| transcript(Reader::new().read(&text)) + "\n").collect()
}

fn code(text: &str) -> &'static str {
    om_rdf::from_str(text).unwrap_err().diagnostic().code()
}

#[test]
fn a_faulty_graph_names_the_node() {
    let cases = [
        ":f m:operator a1:abs ; m:arguments (:g) .\n:g m:operator a1:abs ; m:arguments (:f) .",
        ":x m:name 'x' .\n:f m:operator :f ; m:arguments (:x) .\n:ok m:value 1 .",
        ":f m:operator a1:plus ; m:arguments _:l .\n_:l rdf:first 1 ; rdf:rest _:l .",
        ":f m:operator a1:plus ; m:arguments :l .\n:l rdf:first 1 .",
        ":f m:operator a1:plus ; m:arguments [ rdf:first 1, 2 ; rdf:rest () ] .",
        ":f m:operator a1:abs ; m:arguments 1 .",
        ":f m:operator a1:abs ; m:arguments (\n  [ a m:Application ; m:arguments (1) ]\n) .",
        ":f m:operator a1:plus ;\n  m:operator a1:times .",
        ":f m:operator 'plus' .",
        ":f a m:Application, m:Literal .",
        ":f m:operator a1:abs ; m:arguments ([ :p 1 ]) .",
        ":f m:binder :b ; m:variables (:c) ; m:body 1 .",
        ":f m:target 1 ; m:arguments ([ m:attributeKey [ m:value 1 ] ; m:attributeValue 2 ]) .",
        ":f m:operator :g ; m:arguments ([ a m:Foreign ; m:value 'x' ]) .",
        ":f m:value '1.5'^^xsd:integer .",
        ":f m:value :g .",
        ":f m:value 0.12345678901234567890123 .",
        ":speed a m:Variable .",
        ":a :b :c .",
    ];
    insta::assert_snapshot!(report(cases.map(turtle)));
}

#[test]
fn malformed_text_is_located() {
    insta::assert_snapshot!(report([
        turtle(":f m:name “x” ."),
        turtle(":f\u{A0}m:name 'x' ."),
        turtle(":f math:name 'x' ."),
        turtle(":f m:name 'x'"),
        rdfxml("", "<m:Variable m:name='x'/>").replace("</rdf:RDF>", ""),
        rdfxml("", "<m:Variable rdf:about='a b'/>"),
        rdfxml("", "<m:Variable m:name='x'/>\n<m:Application rdf:about='urn:f'/>"),
        "{\"@id\": }".into(),
        r#"{"@context": "context.jsonld", "name": "x"}"#.into(),
    ]));
}

#[test]
fn sharing_cannot_blow_up() {
    let mut body = String::from(":n0 m:value 1 .");
    for level in 1..=70 {
        let below = level - 1;
        write!(body, ":n{level} m:operator a1:plus ; m:arguments (:n{below} :n{below}) .").unwrap();
    }
    assert_eq!(code(&turtle(&body)), "limit-expansion");
}

#[test]
fn entities_cannot_blow_up() {
    let mut entities = String::from("<!ENTITY e0 \"aaaaaaaaaa\">");
    for level in 1..10 {
        write!(entities, "<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10))
            .unwrap();
    }
    let prolog = format!("<!DOCTYPE r [{entities}]>");
    assert_eq!(code(&rdfxml(&prolog, "<m:Variable m:name='&e9;'/>")), "limit-entity-size");
    assert!(om_rdf::from_str(&rdfxml(&prolog, "<m:Variable m:name='x'/>")).is_ok());
}

#[test]
fn deep_text_is_refused_without_a_crash() {
    on_small_stack(|| {
        let nest = |open: &str, inner, close: &str, n| open.repeat(n) + inner + &close.repeat(n);
        let brackets = nest("[ m:operator ", ":f", "]", 10_001);
        assert_eq!(code(&turtle(&(brackets + "."))), "limit-depth");
        let elements =
            nest("<m:Application><m:operator>", "", "</m:operator></m:Application>", 50_000);
        assert_eq!(code(&rdfxml("", &elements)), "limit-depth");
        let json = |n| nest(r#"{"http://openmath.org/vocab/math#operator":"#, r#""urn:f""#, "}", n);
        assert!(om_rdf::from_str(&json(512)).is_ok());
        assert_eq!(code(&json(513)), "limit-depth");
    });
}

#[test]
fn any_small_graph_is_read_or_refused() {
    let nodes = || select(&[":a", ":b", "_:c", "_:d", "_:e"][..]);
    let predicates = "m:operator m:arguments m:target m:name m:value m:binder m:body m:variables \
                      m:attributeKey m:attributeValue m:symbol rdf:first rdf:rest rdf:first rdf:rest";
    let objects =
        select(&[":a", ":b", "_:c", "_:d", "_:e", "()", "'x'", "cd:value", "(_:c :a)"][..]);
    let triple = (nodes(), select(predicates.split(' ').collect::<Vec<_>>()), objects);
    for_all(1500, vec(triple, 1..8), |triples| {
        let body: String = triples.iter().map(|(s, p, o)| format!("{s} {p} {o} .\n")).collect();
        for parsed in Reader::new().read(&turtle(&body)).flatten() {
            let text = om_rdf::to_string(parsed.object()).unwrap();
            assert_eq!(&om_rdf::from_str(&text).unwrap(), parsed.object());
        }
    });
}

#[test]
fn a_list_under_a_wrong_name_is_not_left_out() {
    for slip in [
        ":f m:operator a1:plus ; m:argument (1 2) .",
        ":f m:operator a1:plus ; :arguments (1 2) .",
        ":f m:binder :b ; m:arguments ([ m:name 'x' ]) ; m:body 1 .",
    ] {
        let first = Reader::new().read(&turtle(slip)).find_map(Result::err);
        assert_eq!(first.unwrap().diagnostic().code(), "missing-property", "{slip}");
    }
    let other_list = om_rdf::from_str(&turtle(":f m:operator a1:plus ; :authors (1 2) ."));
    assert_eq!(other_list.unwrap().arguments_of("arith1", "plus"), Some(&[][..]));
}
