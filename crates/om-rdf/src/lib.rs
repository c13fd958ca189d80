//! OpenMath-RDF: objects to and from RDF graphs, in Turtle, N-Triples, RDF/XML and JSON-LD.
//!
//! ```
//! use om_core::Object;
//!
//! let formula = Object::variable("x")? + 1;
//! let turtle = om_rdf::to_string(&formula)?;
//! assert!(turtle.contains("math:operator arith1:plus"));
//! assert_eq!(om_rdf::from_str(&turtle)?, formula);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A graph may hold many objects among any other triples. A [`Reader`] yields them all, and a
//! [`GraphWriter`] puts several into one graph. [`Reader::read_triples`] and [`Writer::to_triples`]
//! work with [`oxrdf`]'s types instead of text.

mod graph;
mod iri;
mod read;
mod syntax;
mod vocabulary;
mod write;

pub use om_core::{ReadError, WriteError};
pub use oxrdf;
pub use read::{Reader, from_str};
pub use syntax::Syntax;
pub use vocabulary::Vocabulary;
pub use write::{GraphWriter, Writer, to_string};

/// What `om-rules` shares with this crate. It is not part of the public API, and changes with any
/// release.
#[doc(hidden)]
pub mod plumbing {
    pub use crate::graph::{Edge, Graph, TermId, Terms};
    pub use crate::iri::{from_absolute, to_absolute};
    pub use crate::read::{Decoder, LiteralKind, parse_boolean, parse_double};
    pub use crate::syntax::{Abbreviations, Node, Serializer, Statement, parse};
    pub use crate::write::{Encoder, double};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
