//! One XML document, parsed by roxmltree, with its errors as diagnostics.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::events::Event;
use roxmltree::{Error, Node, ParsingOptions};

use super::entities::Entities;
use super::frame::{Frame, lenient_reader};
use crate::plumbing::quote;
use crate::{Diagnostic, Limits, Span};

/// A parsed document. Its ranges become spans of the input through [`span`](Self::span).
#[derive(Debug)]
pub struct Host<'a> {
    /// The tree.
    pub document: roxmltree::Document<'a>,
    offsets: Offsets,
}

impl Host<'_> {
    /// Where a range of the tree stands in the input.
    #[inline]
    pub fn span(&self, range: Range<usize>) -> Span {
        self.offsets.map(range.start)..self.offsets.map(range.end)
    }

    /// Where the start tag of `element` stands in the input.
    pub fn tag_span(&self, element: Node<'_, '_>) -> Span {
        let range = element.range();
        let from = element.attributes().next_back().map_or(range.start, |last| last.range().end);
        let tail = self.document.input_text().get(from..range.end).unwrap_or_default();
        self.span(range.start..tail.find('>').map_or(range.end, |close| from + close + 1))
    }
}

#[derive(Clone, Debug)]
struct Offsets {
    base: usize,
    /// The declarations that were added to the text.
    inserted: Range<usize>,
}

impl Offsets {
    #[inline]
    fn map(&self, at: usize) -> usize {
        self.base + at - (at.clamp(self.inserted.start, self.inserted.end) - self.inserted.start)
    }
}

/// The text of a document, safe to parse and with the named characters it uses declared.
pub(super) struct Prepared<'a> {
    text: Cow<'a, str>,
    offsets: Offsets,
}

impl<'a> Prepared<'a> {
    pub(super) fn new(text: &'a str, base: usize, limits: &Limits) -> Result<Self, Diagnostic> {
        let (doctype_end, root) = read_prolog(text);
        // The whole text is searched, so the cap holds even if the two parsers split it differently.
        let mut entities =
            Entities::declared_in(if text.contains("<!DOCTYPE") { text } else { "" });
        entities.check_size(&text[root..], limits).map_err(|(error, range)| {
            error.at(base + root + range.start..base + root + range.end)
        })?;
        let declarations = entities.missing_characters(text);
        if declarations.is_empty() {
            return Ok(Self { text: text.into(), offsets: Offsets { base, inserted: 0..0 } });
        }
        let (at, insert) = match doctype_end.map(|end| text[..end - 1].trim_ascii_end()) {
            None => (root, format!("<!DOCTYPE d [{declarations}]>")),
            Some(doctype) if doctype.ends_with(']') => (doctype.len() - 1, declarations),
            Some(doctype) => (doctype.len(), format!(" [{declarations}]")),
        };
        let offsets = Offsets { base, inserted: at..at + insert.len() };
        Ok(Self { text: [&text[..at], &insert, &text[at..]].concat().into(), offsets })
    }

    pub(super) fn parse(&self, frame: &Frame) -> Result<Host<'_>, Diagnostic> {
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        match roxmltree::Document::parse_with_options(&self.text, options) {
            Ok(document) => Ok(Host { document, offsets: self.offsets.clone() }),
            Err(error) => Err(self.describe(&error, frame)),
        }
    }

    fn describe(&self, error: &Error, frame: &Frame) -> Diagnostic {
        let syntax = |message: String| Diagnostic::error("xml-syntax", message);
        let with_opener = |error: Diagnostic| match frame.open.last() {
            Some(name) => {
                let span = self.offsets.base + name.start - 1..self.offsets.base + name.end;
                error.with_label(span, "this element is still open")
            }
            None => error,
        };
        let at = offset_of(&self.text, error.pos());
        let word = self.text[at..].find([' ', '\t', '\r', '\n', '>', ';']).map_or(1, |end| end + 1);
        let here = self.offsets.map(at)..self.offsets.map(at) + word;
        match error {
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
                let end = self.offsets.map(self.text.trim_ascii_end().len());
                if frame.interrupted {
                    let error =
                        syntax("this object is not closed before the next one starts".into());
                    return with_opener(error.with_label(end..end, "it ends here"));
                }
                let error = syntax("the input ends before the XML document does".into());
                with_opener(error.with_label(end..end, "the input ends here"))
            }
            Error::UnexpectedCloseTag(expected, found, _) => with_opener(
                syntax(format!("expected `</{expected}>`, found `</{found}>`"))
                    .with_label(here, ""),
            ),
            Error::UnknownEntityReference(name, _) => {
                syntax(format!("unknown entity {}", quote(name)))
                    .with_label(here, "")
                    .with_help("external entities and DTDs are never loaded; write the text itself")
            }
            _ => {
                let message = error.to_string().replace(&format!(" at {}", error.pos()), "");
                // roxmltree names a byte, which misleads if it is part of a longer character.
                let message = message.split(" not '").next().unwrap_or_default();
                let error = syntax(format!("malformed XML: {message}")).with_label(here, "");
                match self.text[at..].chars().next() {
                    Some('\u{A0}') => {
                        error.with_help("this is a no-break space; type an ordinary one")
                    }
                    Some('“' | '”' | '‘' | '’') => {
                        error.with_help("this is a curly quote; type `\"`")
                    }
                    _ => error,
                }
            }
        }
    }
}

/// The end of the DOCTYPE, if there is one, and the start of what follows the prolog.
fn read_prolog(text: &str) -> (Option<usize>, usize) {
    let mut reader = lenient_reader(text);
    let (mut doctype_end, mut end) = (None, 0);
    loop {
        let event = reader.read_event();
        let position = text.len() - reader.get_ref().len();
        match event {
            Ok(Event::DocType(_)) => (doctype_end, end) = (Some(position), position),
            Ok(Event::Decl(_) | Event::Comment(_) | Event::PI(_)) => end = position,
            Ok(Event::Text(_)) => {}
            _ => return (doctype_end, end),
        }
    }
}

fn offset_of(text: &str, position: roxmltree::TextPos) -> usize {
    let lines = text.split_inclusive('\n').take(position.row.saturating_sub(1) as usize);
    let start: usize = lines.map(str::len).sum();
    let column = text[start..].char_indices().nth(position.col.saturating_sub(1) as usize);
    column.map_or(text.len(), |(index, _)| start + index)
}
