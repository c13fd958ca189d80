//! From a format's parser to the objects of an input.

use super::TextBuffer;
use crate::pieces::{Divisible, Forkable, State};
use crate::reading::{Feed, Item};
use crate::{Diagnostic, Input, Objects, Parsed, ReadError, ReadOptions, Span};

/// The part of a text format's reader that knows the format.
///
/// ```
/// use om_core::format::{TextBuffer, TextParser};
/// use om_core::{Object, Objects, Parsed, ReadError};
///
/// /// Reads a whole input as one string.
/// struct Verbatim;
///
/// impl TextParser for Verbatim {
///     fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
///         if let Err(error) = text.fill_all() {
///             return Some(Err(error.into()));
///         }
///         let (string, length) = (Object::string(text.rest()), text.rest().len());
///         text.advance(length);
///         (length > 0).then(|| Parsed::checked(string, 0..length, Vec::new()))
///     }
/// }
/// let parsed = Objects::from_text("hello".into(), &Default::default(), Verbatim).single()?;
/// assert_eq!(parsed.object().as_str(), Some("hello"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait TextParser {
    /// Reads the next object and advances past it, or past the fault; `None` at the end of the
    /// input. If there is no way past a fault, call [`TextBuffer::stop`]. Spans count from the start of the input.
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>>;

    /// The parser, if pieces of its input can be read apart.
    #[doc(hidden)]
    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        None
    }
}

impl<'a> Objects<'a> {
    /// The objects that `parser` finds in the decoded `input`. They and their diagnostics get lines
    /// and columns, and strict mode is applied. The module [`format`](super) has an example.
    pub fn from_text(
        input: Input<'a>,
        options: &ReadOptions,
        parser: impl TextParser + Send + 'a,
    ) -> Self {
        let text = TextBuffer::new(input, options.limits);
        Self::from_feed(options, Text { text, parser: Box::new(parser), is_fork: false })
    }

    /// The objects that `open` returns when the first is asked for. The warnings that it returns go
    /// with that first one. This is for a reader that must look at its input to choose another.
    ///
    /// ```
    /// use om_core::{Objects, ReadOptions};
    ///
    /// let open = || Ok((om_popcorn::Reader::new().read("1"), Vec::new()));
    /// assert!(Objects::deferred(&ReadOptions::default(), open).single().is_ok());
    /// ```
    pub fn deferred(
        options: &ReadOptions,
        open: impl FnOnce() -> Result<(Objects<'a>, Vec<Diagnostic>), ReadError> + Send + 'a,
    ) -> Self {
        Self::from_feed(options, Deferred { open: Some(open), objects: None })
    }
}

struct Text<'a> {
    text: TextBuffer<'a>,
    parser: Box<dyn TextParser + Send + 'a>,
    is_fork: bool,
}

impl Feed for Text<'_> {
    fn next(&mut self) -> Option<Item> {
        if self.text.has_failed() {
            return None;
        }
        let mut item = self.parser.next(&mut self.text)?;
        if let (Ok(parsed), false) = (&mut item, self.is_fork) {
            parsed.position = Some(self.text.position(parsed.span.start));
        }
        Some(after(self.text.take_warnings(), item))
    }

    fn locate(&mut self, diagnostics: &mut [Diagnostic]) {
        self.text.locate(diagnostics);
    }

    fn passed_over(&self) -> Option<&Diagnostic> {
        self.text.passed_over.as_ref()
    }

    fn as_divisible(&mut self) -> Option<&mut dyn Divisible> {
        self.parser.as_forkable()?;
        Some(self)
    }
}

impl Divisible for Text<'_> {
    fn offset(&self) -> usize {
        self.text.offset()
    }

    fn state(&mut self) -> Option<State> {
        self.parser.as_forkable()?.state(self.text.offset()).filter(|_| self.text.is_untroubled())
    }

    fn unread(&self) -> &[u8] {
        self.text.rest().as_bytes()
    }

    fn is_complete(&self) -> bool {
        self.text.is_complete()
    }

    fn read_ahead(&mut self) -> bool {
        self.text.read_ahead()
    }

    fn boundary(&mut self, range: Span) -> Option<usize> {
        let (offset, text) = (self.text.offset(), self.text.rest().as_bytes());
        let text = text.get(range.start - offset..range.end - offset)?;
        Some(range.start + self.parser.as_forkable()?.boundary(text)?)
    }

    fn fork(&mut self, range: Span) -> Option<Objects<'static>> {
        let (text, parser) = (self.text.piece(range)?, self.parser.as_forkable()?.fork());
        Some(Objects::from_feed(&ReadOptions::default(), Text { text, parser, is_fork: true }))
    }

    fn skip_to(&mut self, offset: usize, state: State) {
        self.text.advance(offset - self.text.offset());
        self.parser.as_forkable().into_iter().for_each(|parser| parser.carry(state.carry));
    }
}

struct Deferred<'a, F> {
    open: Option<F>,
    objects: Option<Objects<'a>>,
}

impl<'a, F: FnOnce() -> Result<(Objects<'a>, Vec<Diagnostic>), ReadError>> Feed
    for Deferred<'a, F>
{
    fn next(&mut self) -> Option<Item> {
        match self.open.take().map(|open| open()) {
            Some(Ok((objects, warnings))) => {
                Some(after(warnings, self.objects.insert(objects).next()?))
            }
            Some(Err(error)) => Some(Err(error)),
            None => self.objects.as_mut()?.next(),
        }
    }

    fn locate(&mut self, diagnostics: &mut [Diagnostic]) {
        self.objects.iter_mut().for_each(|objects| objects.locate(diagnostics));
    }

    fn passed_over(&self) -> Option<&Diagnostic> {
        self.objects.as_ref()?.passed_over()
    }

    fn as_divisible(&mut self) -> Option<&mut dyn Divisible> {
        self.objects.as_mut()?.as_divisible()
    }
}

/// `item` with `warnings` before its own diagnostics.
#[inline]
fn after(warnings: Vec<Diagnostic>, mut item: Item) -> Item {
    if !warnings.is_empty() {
        match &mut item {
            Ok(parsed) => parsed.warnings.splice(..0, warnings),
            Err(error) => error.0.splice(..0, warnings),
        };
    }
    item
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
