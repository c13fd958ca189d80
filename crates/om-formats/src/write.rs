use std::io::{self, Write};

use om_core::{Diagnostic, Document, Limits, Object, Prefixes, Severity, WriteError};

use crate::Format;
use crate::state::State;

/// `object` as text in `format`. See [`Writer::to_string`].
///
/// ```
/// let half = om_formats::Object::from(1) / 2;
/// assert_eq!(om_formats::to_string(&half, om_formats::Format::Latex)?, r"\frac{1}{2}");
/// # Ok::<(), om_formats::WriteError>(())
/// ```
pub fn to_string(object: &Object, format: Format) -> Result<String, WriteError> {
    Writer::new(format).to_string(object)
}

/// A format to write, and how. A setting that the format has no use for is ignored.
///
/// ```
/// use om_formats::{Format, Writer};
///
/// let mut output = Writer::new(Format::Turtle).start(Vec::new());
/// for number in [1, 2] {
///     let warnings = output.write(number)?;
///     assert!(warnings.is_empty());
/// }
/// let graph = output.finish()?;
/// assert_eq!(om_formats::Reader::new().read(&graph).count(), 2);
/// # Ok::<(), om_formats::WriteError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    pub(crate) format: Format,
    pub(crate) compact: bool,
    denies_warnings: bool,
    pub(crate) limits: Option<Limits>,
    pub(crate) prefixes: Prefixes,
    #[cfg(feature = "rdf")]
    pub(crate) vocabulary: om_rdf::Vocabulary,
    #[cfg(feature = "binary")]
    pub(crate) binary_dialect: Option<om_binary::Dialect>,
    #[cfg(feature = "latex")]
    pub(crate) latex: Option<om_latex::Writer>,
    #[cfg(feature = "code")]
    pub(crate) code: Option<om_code::Writer>,
    #[cfg(feature = "web")]
    pub(crate) annotations: bool,
    #[cfg(feature = "web")]
    pub(crate) inline: bool,
    pub(crate) title: Option<String>,
}

impl Writer {
    /// A writer of `format` with that format's own defaults.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            compact: false,
            denies_warnings: false,
            limits: None,
            prefixes: Prefixes::new(),
            #[cfg(feature = "rdf")]
            vocabulary: om_rdf::Vocabulary::default(),
            #[cfg(feature = "binary")]
            binary_dialect: None,
            #[cfg(feature = "latex")]
            latex: None,
            #[cfg(feature = "code")]
            code: None,
            #[cfg(feature = "web")]
            annotations: true,
            #[cfg(feature = "web")]
            inline: false,
            title: None,
        }
    }

    /// Leaves out indentation. XML, MathML and JSON then have one object a line.
    #[must_use]
    pub fn compact(self, compact: bool) -> Self {
        Self { compact, ..self }
    }

    /// Makes a warning an error, which leaves its object unwritten.
    #[must_use]
    pub fn deny_warnings(self, denies_warnings: bool) -> Self {
        Self { denies_warnings, ..self }
    }

    /// Sets the limits of the formats that expand references or repeat parts: LaTeX, the web, infix
    /// and code. They take the place of those of a writer given to `latex` or `code`.
    ///
    /// ```
    /// use om_formats::om_core::{Limit, Limits};
    /// use om_formats::{Format, Writer};
    ///
    /// let shared = om_formats::from_str("(1 + 2):a * #a")?;
    /// let writer = Writer::new(Format::Infix);
    /// assert_eq!(writer.to_string(&shared)?, "(1 + 2)*(1 + 2)");
    /// assert!(writer.limits(Limits::default().with(Limit::Expansion, 1)).to_string(&shared).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits: Some(limits), ..self }
    }

    /// Sets the prefixes of POPCORN-LD and RDF.
    #[must_use]
    pub fn prefixes(self, prefixes: Prefixes) -> Self {
        Self { prefixes, ..self }
    }

    /// Sets the namespace of the OpenMath-RDF vocabulary.
    #[cfg(feature = "rdf")]
    #[must_use]
    pub fn vocabulary(self, vocabulary: om_rdf::Vocabulary) -> Self {
        Self { vocabulary, ..self }
    }

    /// Sets the dialect of binary. `None` is the standard's.
    #[cfg(feature = "binary")]
    #[must_use]
    pub fn binary_dialect(self, dialect: impl Into<Option<om_binary::Dialect>>) -> Self {
        Self { binary_dialect: dialect.into(), ..self }
    }

    /// Writes LaTeX, Presentation MathML and HTML with the phrasebook and other settings of `writer`.
    #[cfg(feature = "latex")]
    #[must_use]
    pub fn latex(self, writer: om_latex::Writer) -> Self {
        Self { latex: Some(writer), ..self }
    }

    /// Writes code with the phrasebook and other settings of `writer`. The format decides the language.
    ///
    /// ```
    /// use om_formats::om_code::{self, Language};
    /// use om_formats::{Format, Writer};
    ///
    /// let module = om_code::Writer::new(Language::JavaScript).standalone(true);
    /// let text = Writer::new(Format::JavaScript).code(module).to_string(7)?;
    /// assert_eq!(text, "export function f1() {\n  return 7;\n}");
    /// # Ok::<(), om_formats::WriteError>(())
    /// ```
    #[cfg(feature = "code")]
    #[must_use]
    pub fn code(self, writer: om_code::Writer) -> Self {
        Self { code: Some(writer), ..self }
    }

    /// Whether Presentation MathML and HTML carry each object's content markup and LaTeX, as they
    /// do by default. Without them the output says only how the object looks.
    ///
    /// ```
    /// use om_formats::{Format, Object, Writer};
    ///
    /// let writer = Writer::new(Format::PresentationMathml).annotations(false).compact(true);
    /// let mathml = writer.to_string(Object::from(1) / 2)?;
    /// assert!(mathml.ends_with("<mfrac><mn>1</mn><mn>2</mn></mfrac></math>"));
    /// # Ok::<(), om_formats::WriteError>(())
    /// ```
    #[cfg(feature = "web")]
    #[must_use]
    pub fn annotations(self, annotations: bool) -> Self {
        Self { annotations, ..self }
    }

    /// Whether Presentation MathML is to stand in a line of text. By default it is a block.
    ///
    /// ```
    /// let writer = om_formats::Writer::new(om_formats::Format::PresentationMathml);
    /// assert!(writer.clone().to_string(1)?.contains(r#"display="block""#));
    /// assert!(!writer.inline(true).to_string(1)?.contains("display"));
    /// # Ok::<(), om_formats::WriteError>(())
    /// ```
    #[cfg(feature = "web")]
    #[must_use]
    pub fn inline(self, inline: bool) -> Self {
        Self { inline, ..self }
    }

    /// Sets the title of an HTML page, which is otherwise "Formulas", and of a LaTeX document that
    /// has [headings](Output::write_heading).
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Starts an output of any number of objects. Give it a buffered `sink`.
    pub fn start<W: Write>(&self, sink: W) -> Output<W> {
        Output {
            rehearsal: self.denies_warnings.then(|| self.clone()),
            state: State::new(self),
            title: self.title.clone(),
            is_empty: true,
            sink,
        }
    }

    /// A whole output of one object as text, with no last line break.
    ///
    /// It fails where [`Output::write`] would warn of a loss, and for the binary format.
    pub fn to_string(&self, document: impl Into<Document>) -> Result<String, WriteError> {
        if !self.format.is_text() {
            let error = Diagnostic::error(
                "unrepresentable",
                format!("the format `{}` is not text", self.format),
            );
            return Err(error.with_help("write it as bytes").into());
        }
        om_core::output::to_string(|sink| self.write(document, sink))
    }

    /// A whole output of one object as bytes. It fails where [`Output::write`] would warn of a loss.
    ///
    /// ```
    /// let bytes = om_formats::Writer::new(om_formats::Format::Binary).to_vec(7)?;
    /// assert_eq!(bytes, [0x18, 0x01, 7, 0x19]);
    /// # Ok::<(), om_formats::WriteError>(())
    /// ```
    pub fn to_vec(&self, document: impl Into<Document>) -> Result<Vec<u8>, WriteError> {
        om_core::output::to_vec(|sink| self.write(document, sink))
    }

    /// Writes a whole output of one object, and returns the warnings. For several objects, use
    /// [`start`](Self::start).
    pub fn write(
        &self,
        document: impl Into<Document>,
        sink: impl Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let mut output = self.start(sink);
        let warnings = output.write(document)?;
        output.finish().map(|_| warnings)
    }

    #[cfg(feature = "latex")]
    pub(crate) fn latex_writer(&self) -> om_latex::Writer {
        let writer = self.latex.clone().unwrap_or_default();
        self.limits.into_iter().fold(writer, om_latex::Writer::limits)
    }
}

/// An output that is being written: [`write`](Self::write) each object, then [`finish`](Self::finish).
/// RDF is held back until then. Popcorn is one object a line, so read several back with
/// [`Reader::lines`](crate::Reader::lines).
///
/// ```
/// let mut output = om_formats::Writer::new(om_formats::Format::Popcorn).start(Vec::new());
/// output.write(om_formats::Object::from(1) + 2)?;
/// assert_eq!(output.finish()?, b"1 + 2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "some formats are incomplete, or unwritten, until `finish`"]
pub struct Output<W> {
    state: State,
    /// If warnings are denied, what tries each object first.
    rehearsal: Option<Writer>,
    /// The title, until the first heading.
    title: Option<String>,
    is_empty: bool,
    sink: W,
}

impl<W: Write> Output<W> {
    /// Writes an object or a [`Document`], and returns the warnings. If the format cannot hold the
    /// object, none of it is written, and others may still follow.
    pub fn write(&mut self, document: impl Into<Document>) -> Result<Vec<Diagnostic>, WriteError> {
        self.write_with_note(document, "")
    }

    /// Like [`write`](Self::write). HTML and standalone LaTeX show the text `note` beside the formula.
    pub fn write_with_note(
        &mut self,
        document: impl Into<Document>,
        note: &str,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let document = document.into();
        if let Some(writer) = &self.rehearsal
            && let Some(warning) =
                State::new(writer).write(&document, note, &mut io::sink())?.into_iter().next()
        {
            return Err(warning.with_severity(Severity::Error).into());
        }
        self.begin()?;
        self.state.write(&document, note, &mut self.sink)
    }

    /// Starts a section of HTML or standalone LaTeX. The other formats have none.
    ///
    /// ```
    /// let mut page = om_formats::Writer::new(om_formats::Format::Html).start(Vec::new());
    /// page.write_heading("Q & A")?;
    /// page.write_with_note(42, "m/s")?;
    /// let html = String::from_utf8(page.finish()?)?;
    /// assert!(html.contains("<h2>Q &amp; A</h2>") && html.contains("<small>m/s</small>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_heading(&mut self, text: &str) -> Result<(), WriteError> {
        self.begin()?;
        self.state.heading(self.title.take(), text, &mut self.sink)
    }

    /// Tells apart the states in which this output would write an object differently. `None` if
    /// no other can write in its place.
    #[doc(hidden)]
    pub fn epoch(&self) -> Option<usize> {
        self.state.epoch().filter(|_| !self.is_empty)
    }

    /// An output that writes to `sink` what this one would write, while both stay in this
    /// [`epoch`](Self::epoch). It is not to be finished.
    #[doc(hidden)]
    pub fn fork<V>(&self, sink: V) -> Option<Output<V>> {
        let (state, rehearsal) = (self.epoch().and(self.state.fork())?, self.rehearsal.clone());
        Some(Output { state, rehearsal, title: None, is_empty: false, sink })
    }

    /// The sink, to add what a [`fork`](Self::fork) wrote, or to take that from one.
    #[doc(hidden)]
    pub fn sink(&mut self) -> &mut W {
        &mut self.sink
    }

    fn begin(&mut self) -> Result<(), WriteError> {
        if std::mem::take(&mut self.is_empty) { self.state.begin(&mut self.sink) } else { Ok(()) }
    }

    /// Writes what the format holds back or puts after the last object, flushes, and returns the
    /// sink. An output that was never given an object stays empty.
    pub fn finish(mut self) -> Result<W, WriteError> {
        if !self.is_empty {
            self.state.finish(&mut self.sink)?;
        }
        self.sink.flush()?;
        Ok(self.sink)
    }
}
