//! Presentation MathML: how an object looks, from om-latex, beside what it means, from om-mathml.

mod page;

use std::io::Write;

use om_core::output::push_line_break;
use om_core::xml::push_text;
use om_core::{Diagnostic, Document, Limit, WriteError};

use crate::Writer;
pub(crate) use page::Page;

const OPENING: &str = r#"<math xmlns="http://www.w3.org/1998/Math/MathML""#;

/// Writes `math` elements in which each variable has one look.
#[derive(Clone, Debug)]
pub(crate) struct Formulas {
    pub(crate) latex: om_latex::SequenceWriter,
    has_annotations: bool,
    is_compact: bool,
    is_inline: bool,
    /// Whether a style sheet will break the formulas into lines.
    is_wrapped: bool,
}

impl Formulas {
    pub(crate) fn new(writer: &Writer) -> Self {
        Self {
            latex: writer.latex_writer().sequence(),
            has_annotations: writer.annotations,
            is_compact: writer.compact,
            is_inline: writer.inline,
            is_wrapped: false,
        }
    }

    pub(crate) fn write(
        &mut self,
        document: &Document,
        sink: &mut dyn Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let (math, warnings) = self.math(document)?;
        sink.write_all((math + "\n").as_bytes())?;
        Ok(warnings)
    }

    fn math(&mut self, document: &Document) -> Result<(String, Vec<Diagnostic>), Diagnostic> {
        let (mut presentation, mut warnings) = self.latex.presentation(document.object())?;
        if self.is_wrapped {
            presentation = presentation.in_parts();
        }
        let level = |level| (!self.is_compact).then_some(level);
        let mut out = String::from(OPENING);
        let display = if self.is_inline { ">" } else { r#" display="block">"# };
        if self.has_annotations {
            let content = om_mathml::Writer::new().compact(self.is_compact).annotation(document, 2);
            let content = content.map_err(suggest_no_annotations)?;
            warnings.extend(content.warnings);
            out.extend([&content.attributes, display]);
            self.push_tag(&mut out, "<semantics>", 1);
            presentation.push_mathml(&mut out, level(2))?;
            out.push_str(&content.element);
            self.push_tag(&mut out, r#"<annotation encoding="application/x-tex">"#, 2);
            push_text(&mut out, presentation.latex(), true)?;
            out.push_str("</annotation>");
            self.push_tag(&mut out, "</semantics>", 1);
        } else {
            out.push_str(display);
            presentation.push_mathml(&mut out, level(1))?;
        }
        self.push_tag(&mut out, "</math>", 0);
        let size = self.latex.limits().check(Limit::Size, out.len());
        size.map_err(|error| error.at(document.object().span()))?;
        Ok((out, warnings))
    }

    fn push_tag(&self, out: &mut String, tag: &str, level: usize) {
        if !self.is_compact {
            push_line_break(out, level);
        }
        out.push_str(tag);
    }
}

fn suggest_no_annotations(error: Diagnostic) -> Diagnostic {
    error
        .with_help("to show the formula all the same, leave out the annotations")
        .with_setting("annotations", Some("false"))
}
