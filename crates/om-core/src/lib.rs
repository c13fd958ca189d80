#![doc = include_str!("../README.md")]

mod diagnostic;
mod error;
mod facts;
#[cfg(feature = "format")]
pub mod format;
mod input;
mod limits;
mod model;
mod ops;
mod position;
mod prefixes;
mod reading;
#[cfg(feature = "report")]
mod report;
#[cfg(feature = "stack")]
mod stack;

// What the toolkit's own crates share. A hidden module is no part of the API and may change with any
// release, which is why those crates depend on one exact version of this one.
#[doc(hidden)]
pub mod choices;
#[cfg(feature = "xml-elements")]
#[doc(hidden)]
pub mod elements;
#[doc(hidden)]
pub mod letters;
#[doc(hidden)]
pub mod links;
#[cfg(feature = "literals")]
#[doc(hidden)]
pub mod literals;
#[doc(hidden)]
pub mod models;
#[doc(hidden)]
pub mod names;
#[cfg(feature = "format")]
#[doc(hidden)]
pub mod output;
#[cfg(feature = "phrasebooks")]
#[doc(hidden)]
pub mod phrasebook;
#[cfg(feature = "format")]
#[doc(hidden)]
pub mod pieces;
#[doc(hidden)]
pub mod wording;
#[cfg(feature = "xml")]
#[doc(hidden)]
pub mod xml;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use error::{InvalidValue, ReadError, WriteError};
pub use facts::{Arity, Role, SymbolFacts};
pub use input::Input;
pub use limits::{Limit, Limits};
pub use model::{
    Application, Attribute, Attribution, Binding, BoundVariable, Document, ErrorObject, Foreign,
    ForeignContent, Integer, JsonValue, Kind, Markup, Name, Object, Symbol, Uri, Value,
};
pub use ops::Scope;
pub use position::{Position, Span};
pub use prefixes::Prefixes;
pub use reading::{Objects, Parsed, ReadOptions};
#[cfg(feature = "stack")]
pub use stack::with_stack;
