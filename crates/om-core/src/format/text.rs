//! A window of decoded text that moves through an input.

use std::borrow::Cow;
use std::fmt;

use super::decode::{StreamDecoder, as_plain_utf8};
use crate::input::Source;
use crate::position::Locator;
use crate::wording::passed_over;
use crate::{Diagnostic, Input, Limit, Limits, Position, Span};

/// The text of an input. Text in memory is all there from the start; a stream arrives with each
/// [`fill`](Self::fill), which also forgets what was consumed.
///
/// ```
/// use om_core::format::TextBuffer;
///
/// let mut text = TextBuffer::new(om_core::Input::from_reader(&b"  one two"[..]), Default::default());
/// text.skip_blank()?;
/// while !text.rest().contains(' ') && text.fill()? {}
/// assert!(text.rest().starts_with("one "));
/// text.advance(4);
/// assert_eq!(text.offset(), 6);
/// # Ok::<(), om_core::Diagnostic>(())
/// ```
pub struct TextBuffer<'a> {
    window: Cow<'a, str>,
    consumed: usize,
    decoder: Option<StreamDecoder<'a>>,
    encoding: Option<&'static encoding_rs::Encoding>,
    locator: Locator,
    limits: Limits,
    warnings: Vec<Diagnostic>,
    pub(crate) passed_over: Option<Diagnostic>,
    failure_ahead: Option<Diagnostic>,
    failed: bool,
}

impl<'a> Input<'a> {
    /// Decodes a whole input that is not a sequence of objects, such as a file of settings. Returns
    /// the text and the warnings. They and the error are located.
    ///
    /// ```
    /// let (text, warnings) = om_core::Input::from(&b"caf\xE9"[..]).decode(Default::default())?;
    /// assert_eq!((&*text, warnings[0].code()), ("café", "encoding"));
    /// # Ok::<(), om_core::Diagnostic>(())
    /// ```
    pub fn decode(self, limits: Limits) -> Result<(Cow<'a, str>, Vec<Diagnostic>), Diagnostic> {
        let mut text = TextBuffer::new(self, limits);
        text.fill_all()?;
        Ok((text.window, text.warnings))
    }
}

impl<'a> TextBuffer<'a> {
    /// Starts at the beginning of `input`.
    pub fn new(input: Input<'a>, limits: Limits) -> Self {
        let encoding = input.encoding;
        let plain = match input.source {
            Source::Text(text) => Some(text),
            Source::Bytes(bytes) if encoding.is_none() => as_plain_utf8(bytes),
            _ => None,
        };
        let text = plain.unwrap_or_default();
        let decoder = plain.is_none().then(|| StreamDecoder::new(input.into_reader(), encoding));
        Self {
            window: Cow::Borrowed(text.strip_prefix('\u{FEFF}').unwrap_or(text)),
            consumed: 0,
            decoder,
            encoding: None,
            locator: Locator::default(),
            limits,
            warnings: Vec::new(),
            passed_over: None,
            failure_ahead: None,
            failed: false,
        }
    }

    /// The text that has arrived and is not consumed.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.window[self.consumed..]
    }

    /// The offset of [`rest`](Self::rest) in the input.
    #[inline]
    pub fn offset(&self) -> usize {
        self.locator.window_start() + self.consumed
    }

    /// Consumes `length` bytes of [`rest`](Self::rest), which must end at a character.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.consumed += length;
    }

    /// Whether all the text has arrived.
    pub fn is_complete(&self) -> bool {
        self.decoder.is_none()
    }

    /// Waits for more text; `false` at the end of the input. Fails if the text that is not yet
    /// consumed is past [`Limit::Size`]. After a failure, nothing more is read.
    pub fn fill(&mut self) -> Result<bool, Diagnostic> {
        if self.is_complete() {
            return Ok(false);
        }
        self.check_size(self.rest().len())?;
        self.forget_consumed();
        let before = self.window.len();
        match self.failure_ahead.take().map_or_else(|| self.decode_more(), Err) {
            Ok(()) => Ok(self.window.len() > before || !self.is_complete()),
            Err(error) => Err(self.fail(error)),
        }
    }

    /// Like [`fill`](Self::fill), for text that is not needed yet. A failure waits until it is.
    pub(super) fn read_ahead(&mut self) -> bool {
        if self.is_complete() || self.failure_ahead.is_some() {
            return false;
        }
        // Forgetting moves the rest, which is long here.
        if self.consumed >= self.rest().len() {
            self.forget_consumed();
        }
        self.failure_ahead = self.decode_more().err();
        true
    }

    fn decode_more(&mut self) -> Result<(), Diagnostic> {
        let Some(decoder) = &mut self.decoder else { return Ok(()) };
        let start = self.locator.window_start();
        let outcome = decoder.decode_more(self.window.to_mut(), start, &mut self.warnings);
        self.locator.locate(&mut self.warnings, &self.window);
        self.encoding = decoder.encoding();
        if !outcome? {
            self.decoder = None;
        }
        Ok(())
    }

    /// A copy of the text at `range` of the input, as if that were all of it.
    pub(super) fn piece(&self, range: Span) -> Option<TextBuffer<'static>> {
        let text = self.rest().get(range.start - self.offset()..range.end - self.offset())?;
        Some(TextBuffer {
            window: text.to_owned().into(),
            encoding: self.encoding,
            locator: Locator::at(range.start),
            ..TextBuffer::new("".into(), self.limits)
        })
    }

    /// Whether reading goes on, and no warning of decoding waits for its object.
    pub(super) fn is_untroubled(&self) -> bool {
        !self.failed && self.warnings.is_empty()
    }

    /// Waits for the whole input, within [`Limit::Size`].
    pub fn fill_all(&mut self) -> Result<(), Diagnostic> {
        while self.fill()? {}
        self.check_size(self.rest().len())
    }

    /// Consumes white space and the byte-order marks of joined files; `false` if nothing follows.
    pub fn skip_blank(&mut self) -> Result<bool, Diagnostic> {
        loop {
            let rest = self.rest();
            let text = rest.trim_start_matches([' ', '\n', '\r', '\t', '\u{FEFF}']);
            let (blank, found) = (rest.len() - text.len(), !text.is_empty());
            self.advance(blank);
            if found || !self.fill()? {
                return Ok(found);
            }
        }
    }

    /// Skips blanks, waits for the next line or else the whole input, and measures that; `None` at
    /// the end of the input.
    #[doc(hidden)]
    pub fn next_length(&mut self, is_line: bool) -> Result<Option<usize>, Diagnostic> {
        if !self.skip_blank()? {
            return Ok(None);
        }
        let mut length = 0;
        loop {
            let rest = &self.rest().as_bytes()[length..];
            let line_end = is_line.then(|| memchr::memchr2(b'\n', b'\r', rest)).flatten();
            length += line_end.unwrap_or(rest.len());
            if line_end.is_some() || !self.fill()? {
                return self.check_size(length).map(|()| Some(length));
            }
        }
    }

    /// Fails for good if an object of `length` bytes at the current offset is past [`Limit::Size`].
    pub fn check_size(&mut self, length: usize) -> Result<(), Diagnostic> {
        let start = self.offset();
        let within = self.limits.check(Limit::Size, length);
        within.map_err(|error| self.fail(error.with_label(start..start, "the object starts here")))
    }

    /// Gives lines and columns to diagnostics about text that is still in the window.
    pub fn locate(&mut self, diagnostics: &mut [Diagnostic]) {
        self.locator.locate(diagnostics, &self.window);
    }

    /// Ends the input here, for a fault that leaves no way to find the next object.
    pub fn stop(&mut self) {
        (self.failed, self.decoder) = (true, None);
        self.consumed = self.window.len();
    }

    /// The warnings of decoding that are about consumed text and have not been taken yet. Thus
    /// each goes with its object, however far ahead the input has arrived.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        if self.warnings.is_empty() {
            return Vec::new();
        }
        let offset = self.offset();
        let is_due =
            |warning: &mut Diagnostic| warning.span().is_none_or(|span| span.start < offset);
        self.warnings.extract_if(.., is_due).collect()
    }

    /// Notes that the input has `what` at `span`, and that no object holds it.
    pub fn pass_over(&mut self, span: Span, what: &str) {
        if self.passed_over.is_none() {
            let mut note = [passed_over(span, what)];
            self.locate(&mut note);
            self.passed_over = note.into_iter().next();
        }
    }

    /// The encoding that a stream is decoded with, once that is settled.
    #[cfg(feature = "xml-documents")]
    pub(crate) fn encoding(&self) -> Option<&'static encoding_rs::Encoding> {
        self.encoding
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failed
    }

    pub(crate) fn position(&mut self, offset: usize) -> Position {
        self.locator.position(offset, &self.window)
    }

    /// Locates `error` and ends the input.
    pub(crate) fn fail(&mut self, error: Diagnostic) -> Diagnostic {
        let mut errors = [error];
        self.locate(&mut errors);
        self.stop();
        let [error] = errors;
        error
    }

    fn forget_consumed(&mut self) {
        // A little is kept: for the excerpts of diagnostics, and because only the next byte tells
        // whether a CR ends a line.
        let forgotten = self.window.floor_char_boundary(self.consumed.saturating_sub(256));
        if forgotten > 0 {
            self.locator.slide(self.locator.window_start() + forgotten, &self.window);
            self.window.to_mut().drain(..forgotten);
            self.consumed -= forgotten;
        }
    }
}

impl fmt::Debug for TextBuffer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextBuffer").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
