use om_core::{Binding, Document, Name, Object, Prefixes, Symbol, symbol};
use om_rdf::{Syntax, Writer};

use crate::{SYNTAXES, written};

fn example() -> Object {
    let x = Name::new("x").unwrap();
    let width = Object::reference("http://example.org/width").unwrap();
    let shared = Object::from(2.5).with_id(Name::new("k").unwrap());
    let body = symbol!("arith1", "times").apply([
        symbol!("rdf", "value").apply([width]),
        x.clone().into(),
        shared,
        Object::reference("#k").unwrap(),
    ]);
    Binding::new(symbol!("fns1", "lambda"), [x], body).into()
}

#[test]
fn each_syntax_has_its_layout() {
    let prefixes = Prefixes::new().with("", "http://example.org/").unwrap();
    let writer = Writer::new().prefixes(prefixes.with("unused", "urn:unused:").unwrap());
    let mut all =
        SYNTAXES.map(|syntax| written(&writer.clone().syntax(syntax), &[example()])).to_vec();
    all.push(written(&writer.clone().compact(true), &[example(), 1.into()]));
    all.push(written(&writer, &[symbol!("nums1", "pi").into()]));
    insta::assert_snapshot!(all.join("\n"));
}

#[test]
fn a_prefix_of_the_user_cannot_capture_the_vocabulary() {
    let mut prefixes = Prefixes::new();
    for name in ["math", "rdf", "arith1", "_bad", "1st", "xml"] {
        prefixes.insert(name, &format!("http://example.org/{name}#")).unwrap();
    }
    prefixes.insert("relative", "no iri>").unwrap();
    let object = Symbol::from_iri("http://example.org/_bad#f").unwrap().apply([example()]);
    for syntax in SYNTAXES {
        let writer = Writer::new().syntax(syntax).prefixes(prefixes.clone());
        let text = written(&writer, std::slice::from_ref(&object));
        assert_eq!(om_rdf::from_str(&text).unwrap(), object);
    }
}

#[test]
fn what_cannot_be_held_fails_and_leaves_the_graph_as_it_was() {
    let twice = Object::from(1).with_id(Name::new("a").unwrap());
    let cases = [
        (Object::string("\u{1}").with_span(3..6), "RDF/XML cannot hold the character U+0001"),
        (&twice + &twice, "the id `a` is used twice"),
        (
            symbol!("_whole_iri", "x").into(),
            "RDF cannot hold the symbol `_whole_iri.x`, which has no IRI",
        ),
    ];
    let writer = Writer::new().syntax(Syntax::RdfXml);
    let (mut graph, mut text) = (writer.graph(), Vec::new());
    for (object, message) in &cases {
        let error = graph.add(object).unwrap_err();
        assert_eq!(
            (error.to_string().as_str(), error.diagnostic().span()),
            (*message, object.span())
        );
    }
    graph.add(Object::from(1)).unwrap();
    graph.finish(&mut text).unwrap();
    assert_eq!(text, written(&writer, &[1.into()]).into_bytes());
}

#[test]
fn the_labels_of_the_wrapper_are_dropped_with_a_warning() {
    let document = Document::new(1).with_id(Name::new("w").unwrap());
    let warnings = Writer::new().write(document, Vec::new()).unwrap();
    assert_eq!(warnings.iter().map(|w| w.code()).collect::<Vec<_>>(), ["label-dropped"]);
}
