//! `source` buffers bytes, `parser` reads one object in one dialect, and `stream` finds the
//! objects and their dialects.

mod basic;
mod compound;
mod cursor;
mod fork;
mod numbers;
mod parser;
mod sharing;
mod source;
mod stream;

use om_core::format::{Detection, Sample};
use om_core::{Input, Object, Objects, ReadError, ReadOptions};

use crate::{Dialect, tag};
use source::Source;
use stream::Stream;

/// Reads the one object in `bytes`.
///
/// Warnings are dropped. [`from_slice_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// assert_eq!(om_binary::from_slice(&[0x18, 0x01, 7, 0x19])?, 7.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_slice(bytes: &[u8]) -> Result<Object, ReadError> {
    Ok(Reader::new().read(bytes).single()?.document.into_object())
}

/// Like [`from_slice`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// let doubtful = &[0x18, 0x06, 2, 0xCF, 0x80, 0x19];
/// assert!(om_binary::from_slice(doubtful).is_ok() && om_binary::from_slice_strict(doubtful).is_err());
/// ```
pub fn from_slice_strict(bytes: &[u8]) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(bytes).single()?.document.into_object())
}

/// Whether an input that starts with `head` is binary OpenMath. Four bytes are enough to tell.
///
/// ```
/// assert!(om_binary::is_binary(&[0x58, 0x02]));
/// assert!(!om_binary::is_binary(b"X + 1"));
/// ```
pub fn is_binary(head: &[u8]) -> bool {
    match *head {
        [tag::OBJECT] => true,
        // These would be characters of UTF-16 text, such as an opening quotation mark.
        [tag::OBJECT, second, ..] => !matches!(second, 0x20..=0x22) || head.get(3) != Some(&0),
        [tag::VERSIONED_OBJECT, major, ..] => matches!(major, 1..=8),
        _ => false,
    }
}

/// Whether an input is binary OpenMath.
///
/// ```
/// use om_core::format::{Detection, Sample};
///
/// assert_eq!(om_binary::detect(&Sample::new(&[0x58], false)), Detection::NeedsMore);
/// ```
pub fn detect(sample: &Sample<'_>) -> Detection<()> {
    let answer = if is_binary(sample.bytes()) { Detection::Yes(()) } else { Detection::No };
    match sample.bytes() {
        [] | [tag::VERSIONED_OBJECT] => sample.wait_or(answer),
        [tag::OBJECT, rest @ ..] if rest.len() < 3 => sample.wait_or(answer),
        _ => answer,
    }
}

/// Reads every object of an input, each as soon as its last byte has arrived.
///
/// ```
/// use om_binary::{Dialect, Reader};
///
/// // `f()` with the id `a`, or `97(f)` with no id?
/// let bytes: &[u8] = &[0x58, 2, 0, 0x50, 0x01, b'a', 0x05, 1, b'f', 0x11, 0x19];
/// assert!(Reader::new().read(bytes).single().is_err());
///
/// let parsed = Reader::new().dialect(Dialect::Standard).read(bytes).single()?;
/// assert_eq!(parsed.object().id().unwrap(), "a");
/// # Ok::<(), om_binary::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
    dialect: Option<Dialect>,
}

impl Reader {
    om_core::reader_options!();

    /// Reads only this dialect. With `None`, the default, each object is read in the dialect that
    /// fits it, and is an error if two fit and disagree.
    #[must_use]
    pub fn dialect(mut self, dialect: impl Into<Option<Dialect>>) -> Self {
        self.dialect = dialect.into();
        self
    }

    /// The objects of `input`, in order. Spans are byte offsets.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        let stream = Stream::new(Source::new(input.into()), self.options, self.dialect);
        Objects::from_divisible(&self.options, stream)
    }
}
