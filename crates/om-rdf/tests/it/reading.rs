use om_core::{Input, Object};
use om_rdf::Reader;
use om_testkit::{Trickle, transcript};

use crate::{rdfxml, turtle};

fn objects(text: &str) -> String {
    let objects = Reader::new().read(text).map(|parsed| format!("{:?}", parsed.unwrap().object()));
    objects.collect::<Vec<_>>().join(" | ")
}

#[test]
fn graphs_as_other_programs_write_them() {
    let cases = [
        ":f m:operator 'http://www.openmath.org/cd/arith1#plus' ; m:arguments (1 2.5 3e0 true 'a') .",
        ":f m:operator 'a1:plus' ; m:arguments ('7'^^xsd:long ' 8 '^^xsd:decimal '0aFF'^^xsd:hexBinary) .",
        ":f m:operator a1:plus ; m:arguments ('-inf'^^xsd:double 'Infinity'^^xsd:float 'nan'^^xsd:double) .",
        ":f m:operator a1:plus ; m:arguments ('a'@en '2020-01-01'^^xsd:date) .",
        ":f a m:Application, :Other ; m:operator :g, :g ; rdfs:label 'no arguments' .",
        ":x m:name 'x' . :f m:operator a1:abs ; m:arguments (:x) . :g m:operator :h ; m:arguments (:x :x) .",
        ":x a m:Variable . :y a m:Variable ; m:name 'x' . :f m:operator :g ; m:arguments (:x :y [ a m:Variable ]) .",
        ":f m:operator :g ; m:arguments ([ m:name 'a b' ] [ m:name 'a b' ] [ m:name 'a_b' ]) .",
        ":Input rdfs:subClassOf m:Variable . :speed a :Input .",
        ":x m:name 'x' . :f m:operator cd:value ; m:arguments (:x :y) .",
        "a1:plus a m:Symbol . a1:abs a m:Symbol . :f m:operator a1:plus .",
        "<#t> m:value 1 . [] m:operator <cd#f> ; m:arguments (<#t> [ m:target <#t> ] <#t>) .",
        "_:t m:value 1 . :u m:value 2 . [] m:operator :f ; m:arguments ([ m:target _:t ] [ m:target :u ]) .",
        "[] a m:Attribution ; m:target 1 .",
        "[] m:symbol :e ; m:arguments ([ a m:Foreign ; m:value '<b/>' ] [ m:encoding 'x' ; m:value 'a<' ]) .",
    ];
    let shown = cases.map(|case| format!("{case}\n  => {}\n", objects(&turtle(case))));
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn strict_mode_refuses_what_the_vocabulary_does_not_allow() {
    let text = turtle(":f m:operator 'a1:plus' ;\n m:arguments (1) .");
    assert!(Reader::new().read(&text).single().unwrap().warnings.is_empty());
    insta::assert_snapshot!(transcript(Reader::new().strict(true).read(&text)));
}

#[test]
fn a_shared_variable_with_no_name_is_announced_once_but_always_refused_if_strict() {
    let text = turtle(":x a m:Variable . :f m:operator :x . :g m:operator :x .");
    let warnings = Reader::new().read(&text).map(|parsed| parsed.unwrap().warnings.len());
    assert_eq!(warnings.collect::<Vec<_>>(), [1, 0]);
    assert_eq!(Reader::new().strict(true).read(&text).filter(Result::is_err).count(), 2);
}

#[test]
fn the_base_resolves_relative_iris() {
    let text = turtle("[] m:operator <arith1#abs> ; m:arguments (1) .");
    let parsed = Reader::new().base("http://www.openmath.org/cd/").read(&text).single().unwrap();
    assert_eq!(format!("{:?}", parsed.object()), "arith1.abs(1)");
    let error = Reader::new().base("cd/").read(&text).single().unwrap_err();
    assert_eq!(error.to_string(), "the base `cd/` is not an absolute IRI");
}

#[test]
fn rdfxml_is_read_as_xml_defines_it() {
    let cases = [
        (
            "",
            "<m:Literal><m:value>a<!-- c -->b<![CDATA[<c>]]>\r\nd</m:value></m:Literal>",
            r#""ab<c>\nd""#,
        ),
        ("<!DOCTYPE r [<!ENTITY e 'x'>]>", "<m:Variable m:name='&e;'/>", "$x"),
        ("\n<?xml version='1.0' encoding='ISO-8859-1'?>", "<m:Variable m:name='é'/>", "$é"),
    ];
    for (prolog, body, expected) in cases {
        assert_eq!(objects(&rdfxml(prolog, body)), expected);
    }
    let foreign = |value: &str| {
        objects(&rdfxml(
            "",
            &format!(
                "<m:Error><m:symbol rdf:resource='urn:e'/><m:arguments rdf:parseType='Collection'>\
             <m:Foreign>{value}</m:Foreign></m:arguments></m:Error>"
            ),
        ))
    };
    assert_eq!(
        foreign("<m:value rdf:parseType='Literal'>a <b xmlns='urn:b'>&lt;</b></m:value>"),
        foreign("<m:value>a &lt;b xmlns='urn:b'>&amp;lt;&lt;/b></m:value>")
    );
}

#[test]
fn json_ld_with_a_context_is_read() {
    let text = r#"{"@context": {"@vocab": "http://openmath.org/vocab/math#",
        "operator": {"@type": "@id"}, "arguments": {"@container": "@list"}},
        "operator": "http://www.openmath.org/cd/arith1#plus", "arguments": [{"name": "x"}, 1]}"#;
    assert_eq!(objects(text), "arith1.plus($x, 1)");
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let text = turtle("# é\n[] a m:Variable ;\n m:name 'é' .\n");
    let utf16: Vec<u8> =
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let others = [format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"), text.replace('\n', "\r")];
    for bytes in others.map(String::into_bytes).into_iter().chain([utf16, latin]) {
        let input = Input::from_reader(Trickle { bytes: &bytes, step: 3 });
        let parsed = Reader::new().read(input).single().unwrap();
        assert_eq!(parsed.object(), &Object::variable("é").unwrap());
        assert_eq!(parsed.position.unwrap().line, 3);
    }
}

#[test]
fn spans_are_the_lines_that_describe_the_nodes() {
    let text = turtle(
        ":f a m:Application ;\n  m:operator a1:abs ;\n  m:arguments (:x) .\n:x m:name 'x' .",
    );
    let parsed = Reader::new().spans(true).read(&text).single().unwrap();
    let lines: Vec<_> = parsed.object().descendants().map(|o| &text[o.span().unwrap()]).collect();
    assert_eq!(lines, [":f a m:Application ;", "m:operator a1:abs ;", ":x m:name 'x' ."]);
}
