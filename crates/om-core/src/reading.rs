//! What every reader takes and yields.

use std::fmt;

use crate::{Diagnostic, Document, Limits, Object, Position, ReadError, Severity, Span};

/// The options that every reader has.
///
/// ```
/// let mut options = om_core::ReadOptions::default();
/// options.spans = true;
/// let parsed = om_popcorn::Reader::new().options(options).read(" 12").single()?;
/// assert_eq!(parsed.object().span(), Some(1..3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Turn warnings into errors, and refuse deviations that are otherwise read without a word.
    pub strict: bool,
    /// Record in every object where it stood; see [`Object::span`]. Costs an allocation a node.
    pub spans: bool,
    /// The limits on the input.
    pub limits: Limits,
}

/// An object that was read, with its place and its warnings.
///
/// ```
/// let parsed = om_popcorn::Reader::new().read("-$x^2").single()?;
/// assert_eq!((parsed.span, parsed.warnings[0].code()), (0..5, "ambiguous"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The object in its wrapper.
    pub document: Document,
    /// The bytes of the input that it came from.
    pub span: Span,
    /// Where it starts; binary input has no lines.
    pub position: Option<Position>,
    /// What was read although it is doubtful.
    pub warnings: Vec<Diagnostic>,
}

impl Parsed {
    /// The outcome of reading `document` from the bytes `span`: an error if any of `diagnostics` is
    /// one, and otherwise the object with them as its warnings.
    ///
    /// ```
    /// use om_core::{Diagnostic, Parsed};
    ///
    /// let parsed = Parsed::checked(7, 0..1, vec![Diagnostic::warning("example", "hm")])?;
    /// assert_eq!(parsed.warnings.len(), 1);
    /// assert!(Parsed::checked(7, 0..1, vec![Diagnostic::error("example", "no")]).is_err());
    /// # Ok::<(), om_core::ReadError>(())
    /// ```
    #[inline]
    pub fn checked(
        document: impl Into<Document>,
        span: Span,
        diagnostics: Vec<Diagnostic>,
    ) -> Result<Self, ReadError> {
        match ReadError::from_diagnostics(diagnostics) {
            Ok(error) => Err(error),
            Err(warnings) => Ok(Self { document: document.into(), span, position: None, warnings }),
        }
    }

    /// The object, without its wrapper.
    pub fn object(&self) -> &Object {
        self.document.object()
    }
}

pub(crate) type Item = Result<Parsed, ReadError>;

/// The objects of an input, in order. A bad object is an `Err`, and reading goes on after it
/// where the format allows. An input with no object at all yields one error.
///
/// They can be read on any thread, unless their input came from [`Input::from_reader`](crate::Input::from_reader).
///
/// ```
/// let mut objects = om_popcorn::Reader::new().lines(true).read("1 + 2\n1 +\n3");
/// assert!(objects.next().unwrap().is_ok());
/// assert_eq!(objects.next().unwrap().unwrap_err().position().unwrap().line, 2);
/// assert_eq!(objects.next().unwrap()?.object(), &3.into());
/// # Ok::<(), om_core::ReadError>(())
/// ```
pub struct Objects<'a> {
    feed: Box<dyn Feed + Send + 'a>,
    strict: bool,
    started: bool,
}

/// Where objects come from.
pub(crate) trait Feed {
    /// The next object, with its position and the warnings of decoding.
    fn next(&mut self) -> Option<Item>;

    fn locate(&mut self, _: &mut [Diagnostic]) {}

    fn passed_over(&self) -> Option<&Diagnostic> {
        None
    }

    #[cfg(feature = "format")]
    fn as_divisible(&mut self) -> Option<&mut dyn crate::pieces::Divisible> {
        None
    }
}

struct Items<I>(I);

impl<I: Iterator<Item = Item>> Feed for Items<I> {
    fn next(&mut self) -> Option<Item> {
        self.0.next()
    }
}

impl<'a> Objects<'a> {
    /// The objects of a format that has no lines, such as a binary one. Strict mode is applied to
    /// the `items`, and if there are none, that is an error.
    ///
    /// ```
    /// use om_core::{Objects, Parsed, ReadOptions};
    ///
    /// let items = [7_u8, 8].into_iter().zip(0..).map(|(n, at)| Parsed::checked(u32::from(n), at..at + 1, vec![]));
    /// assert_eq!(Objects::from_items(&ReadOptions::default(), items).count(), 2);
    /// ```
    pub fn from_items(
        options: &ReadOptions,
        items: impl Iterator<Item = Result<Parsed, ReadError>> + Send + 'a,
    ) -> Self {
        Self::from_feed(options, Items(items))
    }

    pub(crate) fn from_feed(options: &ReadOptions, feed: impl Feed + Send + 'a) -> Self {
        Self { feed: Box::new(feed), strict: options.strict, started: false }
    }
}

impl Objects<'_> {
    /// The only object of the input; a second one is an error.
    pub fn single(mut self) -> Result<Parsed, ReadError> {
        let first = self.next().unwrap_or_else(|| Err(no_object().into()))?;
        let Some(second) = self.next() else { return Ok(first) };
        let mut error =
            [Diagnostic::error("several-objects", "expected one object, found several")
                .with_label(second?.span, "the second object")
                .with_help("use a `Reader` to read them all")];
        self.locate(&mut error);
        let [error] = error;
        Err(error.into())
    }

    /// Gives lines and columns to diagnostics about the object that was yielded last, such as
    /// those of a later check. A stream keeps no text from before that object.
    pub fn locate(&mut self, diagnostics: &mut [Diagnostic]) {
        self.feed.locate(diagnostics);
    }

    /// The first thing so far that the input holds beside its objects, such as a host document,
    /// another triple or a comment. If there is one, writing the objects back would lose it.
    ///
    /// ```
    /// let mut objects = om_popcorn::Reader::new().read("1 + 2 /* to check */");
    /// assert_eq!(objects.by_ref().count(), 1);
    /// let note = objects.passed_over().unwrap();
    /// assert_eq!(note.to_string(), "line 1, column 7: the input also holds a comment");
    /// ```
    pub fn passed_over(&self) -> Option<&Diagnostic> {
        self.feed.passed_over()
    }

    /// The reader, if pieces of its input can be read apart.
    #[cfg(feature = "format")]
    #[doc(hidden)]
    pub fn as_divisible(&mut self) -> Option<&mut dyn crate::pieces::Divisible> {
        self.feed.as_divisible()
    }

    fn finish(&mut self, item: Item) -> Item {
        let mut parsed = item.map_err(|mut error| {
            self.locate(&mut error.0);
            error
        })?;
        if parsed.warnings.is_empty() {
            return Ok(parsed);
        }
        self.locate(&mut parsed.warnings);
        if self.strict {
            let errors = parsed.warnings.into_iter().map(|w| w.with_severity(Severity::Error));
            return Err(ReadError(errors.collect()));
        }
        Ok(parsed)
    }
}

fn no_object() -> Diagnostic {
    Diagnostic::error("no-object", "the input holds no OpenMath object")
        .with_label(0..0, "expected an object")
}

impl Iterator for Objects<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let item = self.feed.next();
        let first = !std::mem::replace(&mut self.started, true);
        let item = item.or_else(|| first.then(|| Err(no_object().into())))?;
        Some(self.finish(item))
    }
}

impl fmt::Debug for Objects<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Objects").finish_non_exhaustive()
    }
}
