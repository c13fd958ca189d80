use std::io::Write;

use om_core::{Diagnostic, Document, Object, WriteError};

use crate::driver::Register;
use crate::{Formatted, Writer};

/// Writes objects that belong together, such as the equations of a model, so that each variable
/// has one spelling in all of them and shares it with nothing else. [`Writer::sequence`] makes one.
///
/// Of two names that would look alike, the first keeps the usual spelling. Nothing is held back
/// and memory is bounded, so the sequence may be a stream.
///
/// ```
/// use om_core::Object;
///
/// let (forward, back) = (Object::variable("k1")?, Object::variable("k_1")?);
/// let (mut sequence, mut lines) = (om_latex::Writer::new().sequence(), Vec::new());
/// sequence.write(&forward + 1, &mut lines)?;
/// sequence.write(&back / &forward, &mut lines)?;
/// sequence.finish(&mut lines)?;
///
/// let lines = String::from_utf8(lines)?;
/// assert_eq!(Vec::from_iter(lines.lines()), [r"k_{1} + 1", r"\frac{\mathtt{k\_1}}{k_{1}}"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SequenceWriter {
    writer: Writer,
    register: Register,
    has_begun: bool,
}

impl SequenceWriter {
    pub(crate) fn new(writer: Writer) -> Self {
        Self { writer, register: Register::default(), has_begun: false }
    }

    /// Like [`Writer::write`]. If the writer is standalone, the first call opens the document.
    pub fn write(
        &mut self,
        document: impl Into<Document>,
        sink: impl Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        self.write_with_note(document, "", sink)
    }

    /// Like [`write`](Self::write). In a standalone document, the text `note` stands beside the formula.
    ///
    /// ```
    /// let (mut report, mut out) = (om_latex::Writer::new().standalone(true).sequence(), Vec::new());
    /// report.write_title("Decay", &mut out)?;
    /// report.write_heading("Parameters", &mut out)?;
    /// report.write_with_note(12, "in 100%", &mut out)?;
    /// report.finish(&mut out)?;
    ///
    /// let text = String::from_utf8(out)?;
    /// assert!(text.contains(r"\subsection*{Parameters}") && text.contains(r"100\%"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_with_note(
        &mut self,
        document: impl Into<Document>,
        note: &str,
        mut sink: impl Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let words =
            self.words(note)?.into_iter().map(|word| format!(r"\allowbreak\mbox{{\small {word}}}"));
        let note =
            words.reduce(|a, b| format!(r"{a}\ {b}")).map(|words| format!(r" \qquad{words}"));
        self.begin(&mut sink)?;
        let (document, note) = (document.into(), note.unwrap_or_default());
        let written = self.writer.write_among(&mut self.register, document.object(), &note, sink);
        self.register.end_object();
        written
    }

    /// Writes the text `title` at the top of a standalone document, whose pages then have numbers.
    pub fn write_title(&mut self, title: &str, sink: impl Write) -> Result<(), WriteError> {
        self.write_text(r"\pagestyle{plain}\section*", title, sink)
    }

    /// Writes the text `heading` in a standalone document.
    pub fn write_heading(&mut self, heading: &str, sink: impl Write) -> Result<(), WriteError> {
        self.write_text(r"\subsection*", heading, sink)
    }

    fn write_text(
        &mut self,
        command: &str,
        text: &str,
        mut sink: impl Write,
    ) -> Result<(), WriteError> {
        let words = self.words(text)?;
        if !words.is_empty() {
            self.begin(&mut sink)?;
            writeln!(sink, "{command}{{{}}}", words.join(" "))?;
        }
        Ok(())
    }

    /// The words of `text` for LaTeX's text mode. Bare formulas have no place for any.
    fn words(&self, text: &str) -> Result<Vec<String>, WriteError> {
        let word = |word: &str| {
            if word.chars().all(|c| c.is_ascii_alphanumeric() || ".,;:()/+".contains(c)) {
                return Ok(word.into());
            }
            Ok(format!("${}$", Writer::new().format(&Object::string(word))?.simple()))
        };
        text.split_whitespace().filter(|_| self.writer.standalone).map(word).collect()
    }

    /// Like [`Writer::format`], for a formula that you place yourself.
    ///
    /// ```
    /// use om_core::Object;
    ///
    /// let mut sequence = om_latex::Writer::new().sequence();
    /// assert_eq!(sequence.format(&Object::variable("α")?)?.simple(), r"\alpha");
    /// assert_eq!(sequence.format(&Object::variable("alpha")?)?.simple(), r"\mathtt{alpha}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn format(&mut self, object: &Object) -> Result<Formatted, WriteError> {
        let formatted = self.writer.format_among(&mut self.register, object);
        self.register.end_object();
        formatted
    }

    /// How `object` looks on the web, and the warnings.
    #[cfg(feature = "web")]
    #[doc(hidden)]
    pub fn presentation(
        &mut self,
        object: &Object,
    ) -> Result<(crate::Presentation, Vec<Diagnostic>), Diagnostic> {
        let presentation = self.writer.presentation_among(&mut self.register, object);
        self.register.end_object();
        presentation
    }

    /// The limits that the writer was given.
    #[cfg(feature = "web")]
    #[doc(hidden)]
    pub fn limits(&self) -> &om_core::Limits {
        &self.writer.options.limits
    }

    /// A number that grows with each change to what is remembered of earlier objects. `None` once
    /// that is too much to clone often.
    #[doc(hidden)]
    pub fn epoch(&self) -> Option<usize> {
        Some(self.register.size() + usize::from(self.has_begun)).filter(|&size| size < 32 << 10)
    }

    /// Closes the document, if the writer is standalone.
    pub fn finish(mut self, mut sink: impl Write) -> Result<(), WriteError> {
        self.begin(&mut sink)?;
        self.writer.end(sink)
    }

    fn begin(&mut self, sink: impl Write) -> Result<(), WriteError> {
        if std::mem::replace(&mut self.has_begun, true) { Ok(()) } else { self.writer.begin(sink) }
    }
}
