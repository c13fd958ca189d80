//! Mistakes within one string of a phrasebook.

use crate::Span;
use crate::wording::{nearest, quote};

/// A mistake in a pattern or template. The span counts from the start of its text.
#[derive(Debug)]
pub struct Mistake {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Mistake {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// `typed` is not one of the `known` words for a `what`.
    pub fn unknown(span: Span, what: &str, typed: &str, known: &[&str]) -> Self {
        let help = match nearest(typed, known.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if known.is_empty() => format!("no {what} is known here"),
            None => format!("the choices are `{}`", known.join("`, `")),
        };
        Self::new(span, format!("unknown {what} {}", quote(typed))).with_help(help)
    }
}

/// The value that `choices` gives for `typed`.
pub fn choose<T: Copy>(
    span: Span,
    what: &str,
    typed: &str,
    choices: &[(&str, T)],
) -> Result<T, Mistake> {
    choices.iter().find(|(name, _)| *name == typed).map(|(_, value)| *value).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        Mistake::unknown(span, what, typed, &known)
    })
}
