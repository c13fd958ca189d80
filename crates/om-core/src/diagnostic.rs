use std::fmt;

use crate::position::{Excerpt, Locator};
use crate::{Position, Span};

/// A problem and where it is: a severity, a stable code, a message, labelled spans and help.
///
/// Readers return diagnostics that are already located: they know their line and column and
/// carry the piece of source that they point at.
///
/// ```
/// use om_core::Diagnostic;
///
/// let mut problems = [Diagnostic::error("example", "no such name").with_label(8..9, "here")];
/// Diagnostic::locate_all(&mut problems, "1 +\n2 * y");
/// assert_eq!(problems[0].to_string(), "line 2, column 5: no such name");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    severity: Severity,
    code: &'static str,
    message: String,
    labels: Vec<Label>,
    help: Option<String>,
}

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The work went on, but the result may not be what was meant.
    Warning,
    /// The work failed.
    Error,
}

/// A span of the input, with what there is to say about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    span: Span,
    message: String,
    pub(crate) excerpt: Option<Excerpt>,
}

impl Diagnostic {
    /// An error. The `code` is lower case with hyphens, and never changes its meaning.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        let message = message.into();
        let severity = Severity::Error;
        Self(Box::new(Parts { severity, code, message, labels: Vec::new(), help: None }))
    }

    /// A warning.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Warning)
    }

    /// Points at `span`, if there is one. The first label is the place of the problem.
    #[must_use]
    pub fn with_label(mut self, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        if let Some(span) = span.into() {
            self.0.labels.push(Label { span, message: message.into(), excerpt: None });
        }
        self
    }

    /// Points at `span`, unless the diagnostic has a place already.
    #[must_use]
    pub fn at(self, span: impl Into<Option<Span>>) -> Self {
        if self.0.labels.is_empty() { self.with_label(span, "") } else { self }
    }

    /// Says how to fix the problem.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Changes the severity.
    #[must_use]
    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// How bad the problem is.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// The kind of problem, such as `duplicate-id`, for programs to match on.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// What is wrong, for people. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The labelled spans, the main one first.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// How to fix the problem.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The bytes of the main label.
    pub fn span(&self) -> Option<Span> {
        self.0.labels.first().map(Label::span)
    }

    /// The line and column of the main label; binary input has none.
    pub fn position(&self) -> Option<Position> {
        self.0.labels.first()?.position()
    }

    /// Gives each label that has no position its line, column and excerpt from `source`, in one
    /// pass over the text.
    pub fn locate_all(diagnostics: &mut [Diagnostic], source: &str) {
        Locator::default().locate(diagnostics, source);
    }

    pub(crate) fn labels_mut(&mut self) -> &mut [Label] {
        &mut self.0.labels
    }
}

impl Label {
    /// The bytes that the label covers.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What the label says; it may be empty.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and column where the label starts, once it is located.
    pub fn position(&self) -> Option<Position> {
        self.excerpt.as_ref().map(|excerpt| excerpt.position)
    }

    pub(crate) fn span_mut(&mut self) -> &mut Span {
        &mut self.span
    }
}

/// `warning` or `error`.
impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// The place and the message, on one line.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.position(), self.span()) {
            (Some(position), _) => write!(f, "{position}: ")?,
            (None, Some(span)) => write!(f, "byte {}: ", span.start)?,
            (None, None) => {}
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Diagnostic {}
