use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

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
    setting: Option<(&'static str, Option<String>)>,
    cause: Option<Cause>,
}

/// The failure of a source or a sink. Nothing changes it, so no panic can leave it broken.
#[derive(Debug)]
struct Cause(AssertUnwindSafe<Arc<io::Error>>);

impl Clone for Cause {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for Cause {}

/// How bad a [`Diagnostic`] is.
///
/// ```
/// use om_core::{Diagnostic, Severity};
///
/// assert!(Diagnostic::warning("example", "hm").with_severity(Severity::Error).is_error());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The work went on, but the result may not be what was meant.
    Warning,
    /// The work failed.
    Error,
}

/// A span of the input, with what there is to say about it.
///
/// ```
/// let error = om_core::Diagnostic::error("example", "no such name").with_label(4..5, "here");
/// assert_eq!((error.labels()[0].span(), error.labels()[0].message()), (4..5, "here"));
/// ```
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
        let (labels, help, setting, cause) = Default::default();
        Self(Box::new(Parts { severity, code, message, labels, help, setting, cause }))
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

    /// Says how to fix the problem, in place of any earlier help and its setting.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        (self.0.help, self.0.setting) = (Some(help.into()), None);
        self
    }

    /// Names the setting that the help is about, and perhaps the value to give it. The help stays in
    /// plain words, and each program shows the setting in its own way, such as a flag.
    ///
    /// ```
    /// let error = om_core::Limits::default().exceeded(om_core::Limit::Depth);
    /// assert_eq!(error.help(), Some("raise the limit"));
    /// assert_eq!(error.setting(), Some(("max-depth", None)));
    /// ```
    #[must_use]
    pub fn with_setting(mut self, name: &'static str, value: Option<&str>) -> Self {
        self.0.setting = Some((name, value.map(String::from)));
        self
    }

    /// Moves each label from a piece of text to where `map` says that it stands in the whole input.
    /// The labels need [locating](Self::locate_all) again.
    ///
    /// ```
    /// let error = om_core::Diagnostic::error("example", "no").at(1..2);
    /// assert_eq!(error.map_spans(|span| 10 + span.start..10 + span.end).span(), Some(11..12));
    /// ```
    #[must_use]
    pub fn map_spans(mut self, map: impl Fn(Span) -> Span) -> Self {
        for label in &mut self.0.labels {
            (label.span, label.excerpt) = (map(label.span()), None);
        }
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

    /// The name of the [setting](Self::with_setting) that the help is about, and the value for it.
    pub fn setting(&self) -> Option<(&'static str, Option<&str>)> {
        self.0.setting.as_ref().map(|(name, value)| (*name, value.as_deref()))
    }

    /// The error of the source or the sink, if that is what failed. It is also the `source()`.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.cause.as_ref().map(|cause| &**cause.0)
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

    /// Like [`locate_all`](Self::locate_all), for one.
    #[doc(hidden)]
    #[must_use]
    pub fn located(mut self, source: &str) -> Self {
        Self::locate_all(std::slice::from_mut(&mut self), source);
        self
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

impl std::error::Error for Diagnostic {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

impl From<io::Error> for Diagnostic {
    /// An error with the code `io`.
    fn from(error: io::Error) -> Self {
        let mut diagnostic = Self::error("io", error.to_string());
        diagnostic.0.cause = Some(Cause(AssertUnwindSafe(Arc::new(error))));
        diagnostic
    }
}
