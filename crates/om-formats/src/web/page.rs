//! One page of HTML that needs no other file. It is well-formed XML too, so it reads back.

use std::io::Write;

use om_core::xml::{is_xml_char, push_text};
use om_core::{Diagnostic, Document, WriteError};

use super::Formulas;
use crate::Writer;

const HEAD: &str = r#"<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
"#;
const STYLE: &str = include_str!("page.css");
const CLOSING: &str = "</ol>\n</main>\n</body>\n</html>\n";

#[derive(Debug)]
pub(crate) struct Page {
    formulas: Formulas,
    /// The title, until the page has been opened.
    title: Option<String>,
    is_in_list: bool,
}

impl Page {
    pub(crate) fn new(writer: &Writer) -> Self {
        let title = writer.title.as_deref().unwrap_or("Formulas");
        Self {
            formulas: Formulas {
                is_compact: true,
                is_inline: false,
                is_wrapped: true,
                ..Formulas::new(writer)
            },
            title: Some(title.into()),
            is_in_list: false,
        }
    }

    pub(crate) fn write(
        &mut self,
        document: &Document,
        note: &str,
        sink: &mut dyn Write,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let (math, warnings) = self.formulas.math(document)?;
        let note = if note.is_empty() {
            String::new()
        } else {
            format!("<small>{}</small>", escaped(note)?)
        };
        self.open(sink)?;
        self.open_list(sink)?;
        sink.write_all(["<li><div>", &math, "</div>", &note, "</li>\n"].concat().as_bytes())?;
        Ok(warnings)
    }

    pub(crate) fn heading(&mut self, text: &str, sink: &mut dyn Write) -> Result<(), WriteError> {
        self.open(sink)?;
        let closing = if std::mem::take(&mut self.is_in_list) { "</ol>\n" } else { "" };
        Ok(writeln!(sink, "{closing}<h2>{}</h2>", escaped(text)?)?)
    }

    fn open_list(&mut self, sink: &mut dyn Write) -> Result<(), WriteError> {
        if !std::mem::replace(&mut self.is_in_list, true) {
            sink.write_all(b"<ol>\n")?;
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, sink: &mut dyn Write) -> Result<(), WriteError> {
        self.open(sink)?;
        self.open_list(sink)?;
        Ok(sink.write_all(CLOSING.as_bytes())?)
    }

    fn open(&mut self, sink: &mut dyn Write) -> Result<(), WriteError> {
        let Some(text) = self.title.take() else { return Ok(()) };
        let title = escaped(&text)?;
        write!(sink, "{HEAD}<title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n")?;
        Ok(write!(sink, "<body>\n<main>\n<h1>{title}</h1>\n")?)
    }
}

fn escaped(text: &str) -> Result<String, Diagnostic> {
    let mut markup = String::new();
    push_text(&mut markup, &text.replace(|c| !is_xml_char(c), "\u{FFFD}"), true).map(|()| markup)
}
