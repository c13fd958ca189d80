//! The OpenMath object model, and what every reader and writer shares: diagnostics,
//! limits, input decoding and facts about the official symbols.
//!
//! ```
//! use om_core::{Kind, Object, symbol};
//!
//! let x = Object::variable("x")?;
//! let formula = symbol!("transc1", "sin").apply([x]) + 1;
//!
//! let Kind::Application(sum) = formula.kind() else { unreachable!() };
//! assert!(sum.head().is_symbol("arith1", "plus"));
//! assert_eq!(sum.arguments()[1], Object::from(1));
//! assert_eq!(formula.free_variables(), ["x"]);
//! # Ok::<(), om_core::InvalidValue>(())
//! ```
//!
//! | feature | adds |
//! |---|---|
//! | `report` | `Diagnostic::render`, which underlines the source |
//! | `xml` | `Markup::parse` |
//! | `json` | `JsonValue::parse` |

mod diagnostic;
mod error;
mod facts;
mod input;
mod limits;
mod model;
mod ops;
#[doc(hidden)]
pub mod plumbing;
mod position;
mod prefixes;
mod reading;
#[cfg(feature = "report")]
mod report;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use error::{InvalidValue, ReadError, WriteError};
pub use facts::{Arity, Role, SymbolFacts};
pub use input::Input;
pub use limits::{Limit, Limits};
pub use model::{
    Application, Attribute, Attribution, Binding, BoundVariable, Document, ErrorObject, Foreign,
    ForeignContent, Integer, JsonValue, Kind, Markup, Name, Object, Symbol, Uri, Value,
};
pub use position::{Position, Span};
pub use prefixes::Prefixes;
pub use reading::{Objects, Parsed, ReadOptions};
