//! What it takes to add a format: decoded text, detection, and the usual diagnostics.
//!
//! A reader implements [`TextParser`] and returns [`Objects::from_text`](crate::Objects::from_text),
//! which decodes the input, finds lines and columns, and applies strict mode and the size limit.
//! The parser checks the other [`Limits`](crate::Limits) that concern it, and records spans. A reader of bytes uses
//! [`Objects::from_items`](crate::Objects::from_items). A writer needs only the model, and
//! [`with_stack`](crate::with_stack) if it recurses.
//!
//! This is a whole format, from `examples/stack_notation.rs`:
//!
//! ```
#![doc = include_str!("../../examples/stack_notation.rs")]
//! ```

pub(crate) mod decode;
mod detect;
#[cfg(feature = "hosted-decoding")]
#[doc(hidden)]
pub mod hosted;
mod parser;
mod text;

pub use detect::{Detection, Sample};
pub use parser::TextParser;
pub use text::TextBuffer;

pub use crate::wording::{cannot_hold, dropped_label, dropped_wrapper_labels};

/// For a format that has ids: an error for each that `document` uses twice, and a warning for each
/// reference that leads nowhere or back to itself. `span` is the place of the document.
///
/// ```
/// let lost = om_core::Document::new(om_core::Object::reference("#a")?);
/// assert_eq!(om_core::format::check_ids(&lost, 0..2)[0].code(), "dangling-reference");
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
pub fn check_ids(document: &crate::Document, span: crate::Span) -> Vec<crate::Diagnostic> {
    crate::links::check_ids(document, &span, &|_| false)
}
