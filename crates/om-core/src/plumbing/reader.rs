//! What every reader does alike.

use std::io::Read;

use super::TextBuffer;
use crate::input::Source;
use crate::reading::{Feed, Item};
use crate::{
    Application, Diagnostic, Document, Input, Object, Objects, Parsed, ReadError, ReadOptions, Span,
};

/// The part of a text format's reader that knows the format.
pub trait TextParser {
    /// Reads the next object and advances past it, or past the fault. Spans count from the start
    /// of the input; [`Objects`] locates them and applies strict mode.
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>>;
}

/// The objects that `parser` finds in the decoded `input`.
pub fn objects_from_text<'a>(
    input: Input<'a>,
    options: &ReadOptions,
    parser: impl TextParser + 'a,
) -> Objects<'a> {
    let feed = Feed::Text(Box::new(TextBuffer::new(input, options.limits)), Box::new(parser));
    Objects { feed, strict: options.strict, started: false }
}

/// The objects of a format that has no lines.
pub fn objects_from_items<'a>(
    options: &ReadOptions,
    items: impl Iterator<Item = Item> + 'a,
) -> Objects<'a> {
    Objects { feed: Feed::Items(Box::new(items)), strict: options.strict, started: false }
}

/// The undecoded bytes of `input`: all of them, or else the stream.
pub fn input_bytes<'a>(input: Input<'a>) -> Result<&'a [u8], Box<dyn Read + 'a>> {
    match input.source {
        Source::Text(text) => Ok(text.as_bytes()),
        Source::Bytes(bytes) => Ok(bytes),
        Source::Stream(stream) => Err(stream),
    }
}

/// The outcome of reading `document`: an error if any of `diagnostics` is one.
pub fn parsed(document: Document, span: Span, diagnostics: Vec<Diagnostic>) -> Item {
    match ReadError::from_diagnostics(diagnostics) {
        Ok(error) => Err(error),
        Err(warnings) => Ok(Parsed { document, span, position: None, warnings }),
    }
}

/// Moves `stack[head..]`, which is not empty, into an application with one allocation.
#[inline]
pub fn application_from_stack(stack: &mut Vec<Object>, head: usize) -> Object {
    assert!(head < stack.len(), "an application needs a head");
    Application { parts: stack.drain(head..).collect() }.into()
}

/// Moves the labels of a diagnostic about a piece of text to where that piece stands in the
/// input. They need locating again.
pub fn map_spans(mut diagnostic: Diagnostic, map: impl Fn(Span) -> Span) -> Diagnostic {
    for label in diagnostic.labels_mut() {
        *label.span_mut() = map(label.span());
        label.excerpt = None;
    }
    diagnostic
}

/// The builder methods that every `Reader` has. The type is `Default` and has a field
/// `options: ReadOptions`.
#[doc(hidden)]
#[macro_export]
macro_rules! reader_options {
    () => {
        /// A lenient reader with the default limits.
        pub fn new() -> Self {
            Self::default()
        }

        /// Turns warnings into errors, and refuses the harmless deviations that are otherwise read.
        #[must_use]
        pub fn strict(mut self, strict: bool) -> Self {
            self.options.strict = strict;
            self
        }

        /// Records in every object where it stood, so that later errors can point at the spot.
        #[must_use]
        pub fn spans(mut self, spans: bool) -> Self {
            self.options.spans = spans;
            self
        }

        /// Sets the limits on the input.
        #[must_use]
        pub fn limits(mut self, limits: $crate::Limits) -> Self {
            self.options.limits = limits;
            self
        }

        /// Sets strictness, spans and limits at once.
        #[must_use]
        pub fn options(mut self, options: $crate::ReadOptions) -> Self {
            self.options = options;
            self
        }
    };
}
