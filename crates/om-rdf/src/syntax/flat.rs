//! Statements with no prefixes: triples, N-Triples and expanded JSON-LD.

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};

use super::serialize::push_quoted;
use super::{Node, Statement};

/// Gives a label to each blank node, and hands on triples that have only plain nodes.
struct Flattener<'f> {
    blanks: &'f mut usize,
    emit: &'f mut dyn FnMut(&Node<'_>, &str, &Node<'_>),
}

impl Flattener<'_> {
    fn statement(&mut self, statement: &Statement<'_>) {
        let subject = statement.subject.clone().unwrap_or_else(|| self.fresh());
        for (predicate, value) in &statement.properties {
            self.property(&subject, predicate, value);
        }
    }

    fn property(&mut self, subject: &Node<'_>, predicate: &str, value: &Node<'_>) {
        match value {
            Node::Nested(properties) => {
                let node = self.fresh();
                (self.emit)(subject, predicate, &node);
                properties
                    .iter()
                    .for_each(|(predicate, value)| self.property(&node, predicate, value));
            }
            Node::List(items) => {
                let (mut last, mut link) = (subject.clone(), predicate);
                for item in items {
                    let cell = self.fresh();
                    (self.emit)(&last, link, &cell);
                    self.property(&cell, rdf::FIRST.as_str(), item);
                    (last, link) = (cell, rdf::REST.as_str());
                }
                (self.emit)(&last, link, &Node::Iri(rdf::NIL.as_str().into()));
            }
            plain => (self.emit)(subject, predicate, plain),
        }
    }

    fn fresh(&mut self) -> Node<'static> {
        *self.blanks += 1;
        Node::Blank(format!("b{}", self.blanks).into())
    }
}

/// The triples of `statements`. Their blank nodes are random, so that they can join any graph.
pub(crate) fn to_triples(statements: &[Statement<'_>]) -> Vec<Triple> {
    let (mut triples, mut blanks) = (Vec::new(), hashbrown::HashMap::<String, BlankNode>::new());
    let mut resource = |node: &Node<'_>| match node {
        Node::Blank(label) => blanks.entry_ref(label.as_ref()).or_default().clone().into(),
        Node::Iri(iri) => NamedOrBlankNode::from(NamedNode::new_unchecked(iri.as_ref())),
        _ => unreachable!("only resources are asked for"),
    };
    let emit = &mut |subject: &Node<'_>, predicate: &str, object: &Node<'_>| {
        let object: Term = match object {
            Node::Typed(text, datatype) => {
                Literal::new_typed_literal(text.as_ref(), NamedNode::new_unchecked(*datatype))
                    .into()
            }
            Node::Tagged(text, language) => {
                Literal::new_language_tagged_literal_unchecked(*text, *language).into()
            }
            other => resource(other).into(),
        };
        triples.push(Triple::new(resource(subject), NamedNode::new_unchecked(predicate), object));
    };
    let mut flattener = Flattener { blanks: &mut 0, emit };
    statements.iter().for_each(|statement| flattener.statement(statement));
    triples
}

pub(super) fn push_ntriples(out: &mut String, statement: &Statement<'_>, blanks: &mut usize) {
    let emit = &mut |subject: &Node<'_>, predicate: &str, object: &Node<'_>| {
        push_term(out, subject);
        out.extend([" <", predicate, "> "]);
        push_term(out, object);
        out.push_str(" .\n");
    };
    Flattener { blanks, emit }.statement(statement);
}

fn push_term(out: &mut String, node: &Node<'_>) {
    match node {
        Node::Iri(iri) => out.extend(["<", iri, ">"]),
        Node::Blank(label) => out.extend(["_:", label]),
        Node::Typed(text, datatype) => {
            push_quoted(out, text);
            if *datatype != xsd::STRING.as_str() {
                out.extend(["^^<", datatype, ">"]);
            }
        }
        Node::Tagged(text, language) => {
            push_quoted(out, text);
            out.extend(["@", language]);
        }
        Node::Nested(_) | Node::List(_) => unreachable!("the flattener takes these apart"),
    }
}

pub(super) fn push_json_ld(out: &mut String, statement: &Statement<'_>, first: bool) {
    out.push_str(if first { "\n" } else { ",\n" });
    push_json_object(out, statement.subject.as_ref(), &statement.properties);
}

fn push_json_object(out: &mut String, subject: Option<&Node<'_>>, all: &[(&str, Node<'_>)]) {
    out.push('{');
    match subject {
        Some(Node::Iri(iri)) => out.extend(["\"@id\":\"", iri, "\","]),
        Some(Node::Blank(label)) => out.extend(["\"@id\":\"_:", label, "\","]),
        _ => {}
    }
    // The values of one predicate stand together in a statement.
    for group in all.chunk_by(|a, b| a.0 == b.0) {
        match group {
            [(predicate, Node::Iri(class))] if *predicate == rdf::TYPE.as_str() => {
                out.extend(["\"@type\":[\"", class, "\"]"]);
            }
            _ => {
                out.extend(["\"", group[0].0, "\":"]);
                push_json_array(out, group.iter().map(|(_, value)| value));
            }
        }
        out.push(',');
    }
    close(out, '}');
}

fn push_json_array<'a>(out: &mut String, nodes: impl Iterator<Item = &'a Node<'a>>) {
    out.push('[');
    for node in nodes {
        let mut push_value = |text, key, note| {
            out.push_str("{\"@value\":");
            push_quoted(out, text);
            out.extend([",\"", key, "\":\"", note, "\"}"]);
        };
        match node {
            Node::Typed(text, datatype) => push_value(text.as_ref(), "@type", *datatype),
            Node::Tagged(text, language) => push_value(text, "@language", language),
            Node::Iri(_) | Node::Blank(_) => push_json_object(out, Some(node), &[]),
            Node::Nested(properties) => push_json_object(out, None, properties),
            Node::List(items) => {
                out.push_str("{\"@list\":");
                push_json_array(out, items.iter());
                out.push('}');
            }
        }
        out.push(',');
    }
    close(out, ']');
}

fn close(out: &mut String, bracket: char) {
    out.truncate(out.trim_end_matches(',').len());
    out.push(bracket);
}
