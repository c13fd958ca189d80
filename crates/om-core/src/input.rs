use std::fmt;
use std::io::Read;

use encoding_rs::Encoding;

use crate::InvalidValue;
use crate::plumbing::quote;

/// What a reader reads: text, bytes or a stream. Strings and byte slices convert into it.
///
/// Bytes are decoded by their byte-order mark, as UTF-16 if they look like it, by their XML
/// declaration, or as UTF-8. Failing all those they are read as Windows-1252, with a warning.
///
/// ```
/// use om_core::Input;
///
/// let stream = Input::from_reader(std::io::stdin()).with_encoding("iso-8859-2")?;
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
pub struct Input<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) encoding: Option<&'static Encoding>,
}

pub(crate) enum Source<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    Stream(Box<dyn Read + 'a>),
}

impl<'a> Input<'a> {
    /// A stream, read piece by piece: memory depends on the largest object, not on their number.
    pub fn from_reader(reader: impl Read + 'a) -> Self {
        Self { source: Source::Stream(Box::new(reader)), encoding: None }
    }

    /// Names the encoding of bytes that have no byte-order mark, by a label such as `shift_jis`.
    pub fn with_encoding(mut self, label: &str) -> Result<Self, InvalidValue> {
        let unknown =
            || InvalidValue::new("encoding", format!("unknown encoding {}", quote(label)));
        self.encoding =
            Some(Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?);
        Ok(self)
    }
}

impl<'a> From<&'a str> for Input<'a> {
    fn from(text: &'a str) -> Self {
        Self { source: Source::Text(text), encoding: None }
    }
}

impl<'a> From<&'a String> for Input<'a> {
    fn from(text: &'a String) -> Self {
        text.as_str().into()
    }
}

impl<'a> From<&'a [u8]> for Input<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self { source: Source::Bytes(bytes), encoding: None }
    }
}

impl<'a> From<&'a Vec<u8>> for Input<'a> {
    fn from(bytes: &'a Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}
