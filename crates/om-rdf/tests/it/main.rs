//! The behaviour of the RDF reader and writer.

mod faults;
mod reading;
mod round_trip;
mod writing;

use om_core::Object;
use om_rdf::{Syntax, Writer};

const SYNTAXES: [Syntax; 4] = [Syntax::Turtle, Syntax::NTriples, Syntax::RdfXml, Syntax::JsonLd];

/// `body` on the second line, after the usual prefixes.
fn turtle(body: &str) -> String {
    let prefixes = [
        ("", "http://example.org/"),
        ("m", "http://numerateweb.org/vocab/math#"),
        ("a1", "http://www.openmath.org/cd/arith1#"),
        ("cd", "http://www.openmath.org/cd/rdf#"),
        ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
        ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
        ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ];
    prefixes.map(|(name, iri)| format!("@prefix {name}: <{iri}> . ")).concat() + "\n" + body
}

fn rdfxml(prolog: &str, body: &str) -> String {
    format!(
        "{prolog}<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'\n \
         xmlns:m='http://openmath.org/vocab/math#'>\n{body}\n</rdf:RDF>"
    )
}

fn written(writer: &Writer, objects: &[Object]) -> String {
    let (mut graph, mut text) = (writer.graph(), Vec::new());
    for object in objects {
        graph.add(object).unwrap();
    }
    graph.finish(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}
