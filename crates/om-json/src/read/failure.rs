use om_core::{Diagnostic, ReadError};
use serde_json::error::Category;

/// Why a value was not read, which decides where reading goes on.
pub(crate) enum Failure {
    /// The text ends inside the value.
    Truncated(Diagnostic),
    /// The text is not JSON.
    Malformed(Diagnostic),
    /// The JSON is not an object.
    Invalid(ReadError),
}

impl Failure {
    /// `text` is what serde_json was given, and stands at `base` in the input.
    pub(crate) fn from_serde(error: &serde_json::Error, text: &str, base: usize) -> Self {
        let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let line_start: usize = lines.map(str::len).sum();
        let at = text.floor_char_boundary((line_start + error.column()).saturating_sub(1));
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
        match error.classify() {
            Category::Eof => {
                let end = base + text.trim_ascii_end().len();
                let error =
                    Diagnostic::error("json-syntax", "the input ends before the JSON value does");
                Self::Truncated(error.with_label(end..end, "the input ends here"))
            }
            Category::Data => {
                let message = message
                    .replace("invalid type:", "found")
                    .replace("found sequence", "found an array");
                let message = message.replace("found map", "found an object");
                Self::Invalid(
                    Diagnostic::error("wrong-type", message).at(base + at..base + at + 1).into(),
                )
            }
            _ => Self::Malformed(malformed(message, &text[at..], base + at)),
        }
    }

    pub(crate) fn into_error(self) -> ReadError {
        match self {
            Self::Truncated(error) | Self::Malformed(error) => error.into(),
            Self::Invalid(error) => error,
        }
    }
}

/// A syntax error at the start of `rest`, which stands at `offset`.
pub(super) fn malformed(message: &str, rest: &str, offset: usize) -> Diagnostic {
    let error = Diagnostic::error("json-syntax", format!("malformed JSON: {message}"))
        .at(offset..offset + 1);
    match rest.chars().next() {
        Some('\u{A0}') => error.with_help("this is a no-break space; type an ordinary one"),
        Some('“' | '”' | '‘' | '’') => error.with_help("this is a curly quote; type `\"`"),
        Some('−') => error.with_help("this is a typographic minus sign; type `-`"),
        Some('\'') => error.with_help("JSON strings take double quotes"),
        _ => error,
    }
}
