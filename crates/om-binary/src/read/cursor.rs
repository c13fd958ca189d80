//! The fields of one token.

use om_core::{Diagnostic, InvalidValue, Name, Span, Uri};

use crate::tag;

/// Why the parser stopped short of the end of the object.
pub(super) enum Stop {
    /// It can go on once the object has this many bytes.
    Need(usize),
    /// It met a tag whose meaning depends on a dialect that it was not told.
    Contested,
    /// A whole token or compound object is wrong. What follows it can still be found.
    Invalid(Diagnostic),
    /// There is no telling where the object ends.
    Malformed(Diagnostic),
}

pub(super) type Step<T = ()> = Result<T, Stop>;

#[cold]
pub(super) fn syntax(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("binary-syntax", message)
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(diagnostic)
    }
}

impl From<InvalidValue> for Stop {
    fn from(error: InvalidValue) -> Self {
        Self::Invalid(error.into())
    }
}

/// A token being read. Nothing is copied, so a length costs nothing until its bytes are there.
pub(super) struct Cursor<'b> {
    /// The bytes of the object so far.
    bytes: &'b [u8],
    /// Where they start in the input.
    origin: usize,
    start: usize,
    pub(super) position: usize,
    pub(super) tag: u8,
}

impl<'b> Cursor<'b> {
    #[inline]
    pub(super) fn new(bytes: &'b [u8], origin: usize, start: usize) -> Step<Self> {
        let &tag = bytes.get(start).ok_or(Stop::Need(start + 1))?;
        Ok(Self { bytes, origin, start, position: start + 1, tag })
    }

    /// Where the token stands in the input, as far as it has been read.
    pub(super) fn span(&self) -> Span {
        self.origin + self.start..self.origin + self.position
    }

    pub(super) fn has(&self, flag: u8) -> bool {
        self.tag & flag != 0
    }

    pub(super) fn take(&mut self, count: usize) -> Step<&'b [u8]> {
        let end = self.position.saturating_add(count);
        let taken = self.bytes.get(self.position..end).ok_or(Stop::Need(end))?;
        self.position = end;
        Ok(taken)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Step<[u8; N]> {
        Ok(self.take(N)?.try_into().expect("exactly that many were taken"))
    }

    /// One byte, or four under the long flag.
    pub(super) fn length(&mut self) -> Step<usize> {
        if self.has(tag::LONG) {
            Ok(u32::from_be_bytes(self.array()?) as usize)
        } else {
            Ok(self.array::<1>()?[0].into())
        }
    }

    /// The bytes of a name. A length that was misread under the wrong dialect must not leave
    /// a pipe waiting, so bytes that cannot be a name are refused before all have arrived.
    pub(super) fn take_name(&mut self, length: usize) -> Step<&'b [u8]> {
        let arrived = &self.bytes[self.position..];
        if arrived.len() < length && arrived.iter().take(256).any(|&byte| byte < b' ') {
            let message = format!("expected a name of {length} bytes, found other tokens");
            return Err(Stop::Malformed(syntax(message)));
        }
        self.take(length)
    }
}

pub(super) fn text<'b>(bytes: &'b [u8], what: &str) -> Result<&'b str, Diagnostic> {
    str::from_utf8(bytes).map_err(|_| Diagnostic::error("encoding", format!("{what} is not UTF-8")))
}

#[inline]
pub(super) fn name(bytes: &[u8]) -> Result<Name, Diagnostic> {
    Ok(Name::new(text(bytes, "the name")?)?)
}

pub(super) fn uri(bytes: &[u8]) -> Result<Uri, Diagnostic> {
    Ok(Uri::new(text(bytes, "the URI")?)?)
}
