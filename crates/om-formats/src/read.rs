use std::path::Path;

use om_core::format::Detection;
use om_core::{Diagnostic, Input, Object, Objects, Prefixes, ReadError, ReadOptions};

use crate::Format;
use crate::codec::Codec;
use crate::detect::{Verdict, detect};
use crate::escapes::swallowed_command;

/// Reads the one object in `text`, in whatever format it is.
///
/// Warnings are dropped, such as the one that Popcorn's `-$x^2` is read as `(-$x)^2`.
/// [`from_str_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// assert_eq!(om_formats::from_str("<OMI>7</OMI>")?, om_formats::from_str("7")?);
/// # Ok::<(), om_formats::ReadError>(())
/// ```
pub fn from_str(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(text).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// assert_eq!(om_formats::from_str_strict("-$x^2").unwrap_err().diagnostic().code(), "ambiguous");
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// Reads every object of an input, in the format that it is given or detects. A setting that the
/// format has no use for is ignored.
///
/// ```
/// use om_formats::{Input, Reader};
///
/// let stream = br#"{"kind": "OMI", "integer": 1} {"kind": "OMV", "name": "x"}"#;
/// let objects = Reader::new().read(Input::from_send_reader(&stream[..]));
/// assert_eq!(objects.collect::<Result<Vec<_>, _>>()?.len(), 2);
/// # Ok::<(), om_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) options: ReadOptions,
    format: Option<Format>,
    pub(crate) extension: Option<Format>,
    prefixes: Prefixes,
    pub(crate) lines: bool,
    pub(crate) never_falls_back: bool,
    functions: Vec<String>,
    variables: Vec<String>,
    pub(crate) given: Vec<String>,
    log_base: Option<Object>,
    #[cfg(feature = "notation")]
    taught: Option<om_notation::Reader>,
    pub(crate) base: Option<String>,
    #[cfg(feature = "binary")]
    binary_dialect: Option<om_binary::Dialect>,
}

impl Reader {
    om_core::reader_options!();

    /// Reads this format. With `None`, the default, the content decides.
    #[must_use]
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Names the file that is read. Its extension breaks ties in detection, such as `{}`.
    #[must_use]
    pub fn file_name(self, path: impl AsRef<Path>) -> Self {
        Self { extension: Format::from_path(path), ..self }
    }

    /// Sets the prefixes of POPCORN-LD.
    #[must_use]
    pub fn prefixes(self, prefixes: Prefixes) -> Self {
        Self { prefixes, ..self }
    }

    /// Reads Popcorn or a [notation](Format::is_notation) as one object a line.
    #[must_use]
    pub fn lines(self, lines: bool) -> Self {
        Self { lines, ..self }
    }

    /// Whether detection tries a [notation](Format::is_notation) on text that is not Popcorn. It
    /// does by default, but never in strict mode or for a file with an extension of Popcorn.
    #[must_use]
    pub fn fall_back(self, falls_back: bool) -> Self {
        Self { never_falls_back: !falls_back, ..self }
    }

    /// Takes `name` for a function of your own in a [notation](Format::is_notation).
    ///
    /// With this, [`variable`](Self::variable) or [`log_base`](Self::log_base), detection takes text
    /// that is both a notation and Popcorn for the notation.
    #[must_use]
    pub fn function(mut self, name: &str) -> Self {
        self.functions.push(name.into());
        self
    }

    /// Takes `name` for a variable in a [notation](Format::is_notation), and never for a constant
    /// such as `e`, or for a function.
    #[must_use]
    pub fn variable(mut self, name: &str) -> Self {
        self.variables.push(name.into());
        self
    }

    /// Says that `name` will be given a value. In a [notation](Format::is_notation) it is then a
    /// [`variable`](Self::variable), but detection is not swayed: text that is Popcorn, and has a
    /// symbol of that name, gets a warning.
    ///
    /// ```
    /// let parsed = om_formats::Reader::new().given("e").read("2 * e").single()?;
    /// assert_eq!(parsed.warnings[0].code(), "ambiguous");
    /// # Ok::<(), om_formats::ReadError>(())
    /// ```
    #[must_use]
    pub fn given(mut self, name: &str) -> Self {
        self.given.push(name.into());
        self
    }

    /// Sets the base of a `log` that shows none in a [notation](Format::is_notation): a number, or
    /// the symbol `nums1.e`.
    #[must_use]
    pub fn log_base(self, base: impl Into<Object>) -> Self {
        Self { log_base: Some(base.into()), ..self }
    }

    /// Learns the definitions in `latex`, as [`om_notation::Reader::macros`] does.
    ///
    /// ```
    /// let reader = om_formats::Reader::new().macros(r"\newcommand{\half}{\frac{1}{2}}")?;
    /// assert_eq!(*reader.read(r"\half").single()?.object(), om_formats::from_str("1 / 2")?);
    /// # Ok::<(), om_formats::ReadError>(())
    /// ```
    #[cfg(feature = "notation")]
    pub fn macros(self, latex: &str) -> Result<Self, ReadError> {
        Ok(Self { taught: Some(self.taught.unwrap_or_default().macros(latex)?), ..self })
    }

    /// Resolves the relative IRIs of RDF against `iri`.
    #[must_use]
    pub fn base(self, iri: impl Into<String>) -> Self {
        Self { base: Some(iri.into()), ..self }
    }

    /// Reads binary in only this dialect. With `None`, the default, each object shows its own.
    #[cfg(feature = "binary")]
    #[must_use]
    pub fn binary_dialect(self, dialect: impl Into<Option<om_binary::Dialect>>) -> Self {
        Self { binary_dialect: dialect.into(), ..self }
    }

    /// The objects of `input`, in order. Nothing is read until the first is asked for.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        let (reader, mut input) = (self.clone(), input.into());
        Objects::deferred(&self.options, move || match reader.verdict(&mut input)? {
            (_, Some(warning)) if reader.options.strict => Err(warning.into()),
            (format, warning) => Ok((reader.read_as(format, input)?, Vec::from_iter(warning))),
        })
    }

    /// The format that [`read`](Self::read) would take `input` for. Nothing is consumed.
    ///
    /// An input that is in no format gets the likeliest one, whose errors are then the most useful.
    /// Of Popcorn [lines](Self::lines), a later one may still show that they are POPCORN-LD.
    ///
    /// ```
    /// use om_formats::{Format, Input, Reader};
    ///
    /// let mut input = Input::from("<sbml><math><pi/></math></sbml>");
    /// assert_eq!(Reader::new().detect(&mut input)?, Format::Mathml);
    /// # Ok::<(), om_formats::ReadError>(())
    /// ```
    pub fn detect(&self, input: &mut Input<'_>) -> Result<Format, ReadError> {
        Ok(self.verdict(input)?.0)
    }

    /// The object, if `input` holds just one, plain and faultless, and `format` can be read without
    /// keeping the text. Otherwise some of the input may have been consumed.
    #[doc(hidden)]
    #[cfg(all(feature = "xml", feature = "json"))]
    pub fn read_lone(&self, format: Format, input: Input<'_>) -> Option<om_core::Parsed> {
        match format {
            Format::Xml => om_xml::Reader::new().options(self.options).read_lone(input),
            Format::Json => om_json::Reader::new().options(self.options).read_lone(input),
            _ => None,
        }
    }

    fn verdict(&self, input: &mut Input<'_>) -> Result<Verdict, Diagnostic> {
        let (format, warning) = self.named_or_detected(input)?;
        let is_typed = format.is_notation() && input.is_text();
        let swallowed = input.as_bytes().filter(|_| is_typed).and_then(swallowed_command);
        Ok((format, warning.or(swallowed)))
    }

    fn named_or_detected(&self, input: &mut Input<'_>) -> Result<Verdict, Diagnostic> {
        if let Some(format) = self.format {
            return Ok((format, None));
        }
        match input.detect(&self.options.limits, |sample| detect(self, sample))? {
            Detection::Yes(verdict) => Ok(verdict),
            _ => Err(Diagnostic::error("unknown-format", "no format that can be read is enabled")),
        }
    }

    fn variable_names(&self) -> impl Iterator<Item = &String> {
        self.variables.iter().chain(&self.given)
    }

    pub(crate) fn has_notation_settings(&self) -> bool {
        !(self.functions.is_empty() && self.variables.is_empty() && self.log_base.is_none())
    }

    pub(crate) fn read_as<'a>(
        &self,
        format: Format,
        input: Input<'a>,
    ) -> Result<Objects<'a>, Diagnostic> {
        let options = self.options;
        Ok(match format.codec() {
            #[cfg(feature = "xml")]
            Codec::Xml => om_xml::Reader::new().options(options).read(input),
            #[cfg(feature = "json")]
            Codec::Json(dialect) => {
                om_json::Reader::new().options(options).dialect(dialect).read(input)
            }
            #[cfg(feature = "popcorn")]
            Codec::Popcorn(_)
                if self.format.is_none() && self.extension != Some(Format::PopcornLd) =>
            {
                self.popcorn().detect_dialect().read(input)
            }
            #[cfg(feature = "popcorn")]
            Codec::Popcorn(dialect) => self.popcorn().dialect(dialect).read(input),
            #[cfg(feature = "infix")]
            Codec::Infix(dialect) => {
                let infix = om_infix::Reader::new().options(options).dialect(dialect);
                let infix = self.functions.iter().fold(infix, |it, name| it.function(name));
                let infix = self.variable_names().fold(infix, |it, name| it.variable(name));
                self.log_base
                    .iter()
                    .fold(infix, om_infix::Reader::log_base)
                    .lines(self.lines)
                    .read(input)
            }
            #[cfg(feature = "binary")]
            Codec::Binary => {
                om_binary::Reader::new().options(options).dialect(self.binary_dialect).read(input)
            }
            #[cfg(feature = "rdf")]
            Codec::Rdf(syntax) => {
                let reader = om_rdf::Reader::new().options(options).syntax(syntax);
                self.base.iter().fold(reader, om_rdf::Reader::base).read(input)
            }
            #[cfg(feature = "mathml")]
            Codec::Mathml { .. } => om_mathml::Reader::new().options(options).read(input),
            #[cfg(feature = "web")]
            Codec::PresentationMathml | Codec::Html => {
                let reader = self.notation().syntax(om_notation::Syntax::PresentationMathml);
                reader.content(om_mathml::read_host).read(input)
            }
            #[cfg(feature = "notation")]
            Codec::Latex => self.notation().read(input),
            #[cfg(all(feature = "latex", not(feature = "notation")))]
            Codec::Latex => return Err(output_only("LaTeX")),
            #[cfg(feature = "latex")]
            Codec::Perl => return Err(output_only("Perl")),
            #[cfg(feature = "code")]
            Codec::Code(language) => return Err(output_only(&language.to_string())),
        })
    }

    #[cfg(feature = "notation")]
    fn notation(&self) -> om_notation::Reader {
        let reader =
            self.taught.clone().unwrap_or_default().options(self.options).lines(self.lines);
        let reader = self.functions.iter().fold(reader, |reader, name| reader.function(name));
        let reader = self.variable_names().fold(reader, |reader, name| reader.variable(name));
        self.log_base.iter().fold(reader, om_notation::Reader::log_base)
    }

    #[cfg(feature = "popcorn")]
    pub(crate) fn popcorn(&self) -> om_popcorn::Reader {
        om_popcorn::Reader::new()
            .options(self.options)
            .prefixes(self.prefixes.clone())
            .lines(self.lines)
    }
}

fn output_only(language: &str) -> Diagnostic {
    Diagnostic::error("output-only", format!("{language} is output only, and cannot be read"))
        .with_help("convert from the source that it was written from")
}
