//! The writers of all the crates behind one protocol.

use std::io::Write;

use om_core::{Diagnostic, Document, WriteError};

use crate::Writer;
use crate::codec::Codec;
#[cfg(feature = "web")]
use crate::web::{Formulas, Page};

#[derive(Debug)]
pub(crate) enum State {
    #[cfg(feature = "xml")]
    Xml(om_xml::Writer),
    #[cfg(feature = "json")]
    Json(om_json::Writer),
    #[cfg(feature = "popcorn")]
    Popcorn(om_popcorn::Writer),
    #[cfg(feature = "infix")]
    Infix(om_infix::Writer),
    #[cfg(feature = "binary")]
    Binary(om_binary::Writer),
    #[cfg(feature = "rdf")]
    Rdf(Box<om_rdf::GraphWriter>),
    #[cfg(feature = "mathml")]
    Mathml(om_mathml::Writer),
    #[cfg(feature = "web")]
    PresentationMathml(Box<Formulas>),
    #[cfg(feature = "web")]
    Html(Box<Page>),
    #[cfg(feature = "latex")]
    Latex(Box<om_latex::SequenceWriter>),
    #[cfg(feature = "latex")]
    Perl(om_latex::PerlWriter),
    #[cfg(feature = "code")]
    Code(Box<om_code::SequenceWriter>),
}

impl State {
    pub(crate) fn new(writer: &Writer) -> Self {
        let (compact, prefixes) = (writer.compact, || writer.prefixes.clone());
        match writer.format.codec() {
            #[cfg(feature = "xml")]
            Codec::Xml => Self::Xml(om_xml::Writer::new().compact(compact)),
            #[cfg(feature = "json")]
            Codec::Json(dialect) => {
                Self::Json(om_json::Writer::new().dialect(dialect).compact(compact))
            }
            #[cfg(feature = "popcorn")]
            Codec::Popcorn(dialect) => {
                Self::Popcorn(om_popcorn::Writer::new().dialect(dialect).prefixes(prefixes()))
            }
            #[cfg(feature = "infix")]
            Codec::Infix(dialect) => Self::Infix(
                om_infix::Writer::new().dialect(dialect).limits(writer.limits.unwrap_or_default()),
            ),
            #[cfg(feature = "binary")]
            Codec::Binary => Self::Binary(om_binary::Writer::new().dialect(writer.binary_dialect)),
            #[cfg(feature = "rdf")]
            Codec::Rdf(syntax) => {
                let rdf = om_rdf::Writer::new().syntax(syntax).vocabulary(writer.vocabulary);
                Self::Rdf(rdf.prefixes(prefixes()).compact(compact).graph().into())
            }
            #[cfg(feature = "mathml")]
            Codec::Mathml { strict } => {
                Self::Mathml(om_mathml::Writer::new().strict(strict).compact(compact))
            }
            #[cfg(feature = "web")]
            Codec::PresentationMathml => Self::PresentationMathml(Formulas::new(writer).into()),
            #[cfg(feature = "web")]
            Codec::Html => Self::Html(Page::new(writer).into()),
            #[cfg(feature = "latex")]
            Codec::Latex => Self::Latex(writer.latex_writer().sequence().into()),
            #[cfg(feature = "latex")]
            Codec::Perl => Self::Perl(om_latex::PerlWriter::new().compact(compact)),
            #[cfg(feature = "code")]
            Codec::Code(language) => {
                let code = writer.code.clone().unwrap_or_else(|| om_code::Writer::new(language));
                let code = writer.limits.into_iter().fold(code, om_code::Writer::limits);
                Self::Code(code.language(language).sequence().into())
            }
        }
    }

    /// Writes what comes before the first object, unless the crate's writer does that itself.
    pub(crate) fn begin(&self, sink: &mut dyn Write) -> Result<(), WriteError> {
        #[cfg(feature = "latex")]
        if let Self::Perl(writer) = self {
            return writer.begin(sink);
        }
        Ok(())
    }

    pub(crate) fn write(
        &mut self,
        document: &Document,
        note: &str,
        sink: &mut dyn Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        match *self {
            #[cfg(feature = "xml")]
            Self::Xml(ref writer) => writer.write(document, sink),
            #[cfg(feature = "json")]
            Self::Json(ref writer) => writer.write(document, sink),
            #[cfg(feature = "popcorn")]
            Self::Popcorn(ref writer) => writer.write(document, sink),
            #[cfg(feature = "infix")]
            Self::Infix(ref writer) => writer.write(document, sink),
            #[cfg(feature = "binary")]
            Self::Binary(ref writer) => writer.write(document, sink),
            #[cfg(feature = "rdf")]
            Self::Rdf(ref mut writer) => writer.add(document),
            #[cfg(feature = "mathml")]
            Self::Mathml(ref writer) => writer.write(document, sink),
            #[cfg(feature = "web")]
            Self::PresentationMathml(ref mut formulas) => formulas.write(document, sink),
            #[cfg(feature = "web")]
            Self::Html(ref mut page) => page.write(document, note, sink),
            #[cfg(feature = "latex")]
            Self::Latex(ref mut writer) => writer.write_with_note(document, note, sink),
            #[cfg(feature = "latex")]
            Self::Perl(ref writer) => writer.write(document, sink),
            #[cfg(feature = "code")]
            Self::Code(ref mut writer) => writer.write(document, sink),
        }
    }

    /// See [`Output::epoch`](crate::Output::epoch).
    pub(crate) fn epoch(&self) -> Option<usize> {
        match *self {
            #[cfg(feature = "xml")]
            Self::Xml(_) => Some(0),
            #[cfg(feature = "json")]
            Self::Json(_) => Some(0),
            #[cfg(feature = "popcorn")]
            Self::Popcorn(_) => Some(0),
            #[cfg(feature = "infix")]
            Self::Infix(_) => Some(0),
            #[cfg(feature = "binary")]
            Self::Binary(_) => Some(0),
            #[cfg(feature = "rdf")]
            Self::Rdf(_) => None,
            #[cfg(feature = "mathml")]
            Self::Mathml(_) => Some(0),
            #[cfg(feature = "web")]
            Self::PresentationMathml(ref formulas) => formulas.latex.epoch(),
            #[cfg(feature = "web")]
            Self::Html(_) => None,
            #[cfg(feature = "latex")]
            Self::Latex(ref writer) => writer.epoch(),
            #[cfg(feature = "latex")]
            Self::Perl(_) => Some(0),
            #[cfg(feature = "code")]
            Self::Code(_) => None,
        }
    }

    /// A copy, if there is an [`epoch`](Self::epoch).
    pub(crate) fn fork(&self) -> Option<Self> {
        self.epoch()?;
        match *self {
            #[cfg(feature = "xml")]
            Self::Xml(ref writer) => Some(Self::Xml(writer.clone())),
            #[cfg(feature = "json")]
            Self::Json(ref writer) => Some(Self::Json(writer.clone())),
            #[cfg(feature = "popcorn")]
            Self::Popcorn(ref writer) => Some(Self::Popcorn(writer.clone())),
            #[cfg(feature = "infix")]
            Self::Infix(ref writer) => Some(Self::Infix(writer.clone())),
            #[cfg(feature = "binary")]
            Self::Binary(ref writer) => Some(Self::Binary(writer.clone())),
            #[cfg(feature = "rdf")]
            Self::Rdf(_) => None,
            #[cfg(feature = "mathml")]
            Self::Mathml(ref writer) => Some(Self::Mathml(writer.clone())),
            #[cfg(feature = "web")]
            Self::PresentationMathml(ref writer) => Some(Self::PresentationMathml(writer.clone())),
            #[cfg(feature = "web")]
            Self::Html(_) => None,
            #[cfg(feature = "latex")]
            Self::Latex(ref writer) => Some(Self::Latex(writer.clone())),
            #[cfg(feature = "latex")]
            Self::Perl(ref writer) => Some(Self::Perl(writer.clone())),
            #[cfg(feature = "code")]
            Self::Code(_) => None,
        }
    }

    /// Writes a heading, if the format has them. LaTeX has no `title` until its first.
    pub(crate) fn heading(
        &mut self,
        title: Option<String>,
        text: &str,
        sink: &mut dyn Write,
    ) -> Result<(), WriteError> {
        #[cfg(feature = "web")]
        if let Self::Html(page) = self {
            return page.heading(text, sink);
        }
        #[cfg(feature = "latex")]
        if let Self::Latex(sequence) = self {
            sequence.write_title(&title.unwrap_or_default(), &mut *sink)?;
            return sequence.write_heading(text, sink);
        }
        Ok(())
    }

    pub(crate) fn finish(self, sink: &mut dyn Write) -> Result<(), WriteError> {
        match self {
            #[cfg(feature = "xml")]
            Self::Xml(_) => Ok(()),
            #[cfg(feature = "json")]
            Self::Json(_) => Ok(()),
            #[cfg(feature = "popcorn")]
            Self::Popcorn(_) => Ok(()),
            #[cfg(feature = "infix")]
            Self::Infix(_) => Ok(()),
            #[cfg(feature = "binary")]
            Self::Binary(_) => Ok(()),
            #[cfg(feature = "rdf")]
            Self::Rdf(graph) => graph.finish(sink),
            #[cfg(feature = "mathml")]
            Self::Mathml(_) => Ok(()),
            #[cfg(feature = "web")]
            Self::PresentationMathml(_) => Ok(()),
            #[cfg(feature = "web")]
            Self::Html(page) => page.finish(sink),
            #[cfg(feature = "latex")]
            Self::Latex(sequence) => sequence.finish(sink),
            #[cfg(feature = "latex")]
            Self::Perl(writer) => writer.end(sink),
            #[cfg(feature = "code")]
            Self::Code(sequence) => sequence.finish(sink),
        }
    }
}
