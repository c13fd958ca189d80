mod assemble;
mod failure;
mod inherit;
mod jsonml;
mod keys;
mod openmath_js;
mod plain;
pub(crate) mod scalar;
mod seeds;
mod standard;
mod stream;

use om_core::{Input, Object, Objects, Parsed, ReadError, ReadOptions};

use crate::Dialect;
pub(crate) use failure::Failure;

/// Reads the one object in `json`, in the standard encoding.
///
/// Warnings are dropped. [`from_str_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// let big = om_json::from_str(r#"{"kind": "OMI", "integer": 18446744073709551617}"#)?;
/// assert_eq!(big, om_core::Object::from((1_i128 << 64) + 1));
/// # Ok::<(), om_json::ReadError>(())
/// ```
pub fn from_str(json: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(json).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// let doubtful = r##"{"kind": "OMR", "href": "#lost"}"##;
/// assert!(om_json::from_str(doubtful).is_ok() && om_json::from_str_strict(doubtful).is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// Reads every object of an input: one, several in a row (as in JSON Lines), or an array of them.
///
/// ```
/// let array = r#"[{"kind": "OMI", "integer": 1}, {"kind": "OMV", "name": "x"}]"#;
/// assert_eq!(om_json::Reader::new().read(array).filter(Result::is_ok).count(), 2);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
    dialect: Dialect,
}

impl Reader {
    om_core::reader_options!();

    /// Reads this dialect instead of the standard one.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    /// The object, if `input` holds just one, plain and faultless. Its text is not kept.
    #[doc(hidden)]
    pub fn read_lone(&self, input: Input<'_>) -> Option<Parsed> {
        (self.dialect == Dialect::Standard)
            .then(|| om_core::elements::read_lone(input, self.options, plain::read))?
    }

    /// The objects of `input`, in order.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        Objects::from_text(
            input.into(),
            &self.options,
            stream::Values::new(self.options, self.dialect),
        )
    }
}
