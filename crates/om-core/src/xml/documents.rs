use std::borrow::Cow;

use super::frame::Frame;
use super::host::{Host, Prepared};
use crate::format::TextBuffer;
use crate::format::decode::declared_label;
use crate::pieces::State;
use crate::wording::quote;
use crate::{Diagnostic, Limit, Limits};

/// A longer text is framed first, which finds runaway nesting before a tree is built of it.
const LARGEST_UNFRAMED: usize = 32 << 20;

/// The XML documents of an input, one after another.
#[derive(Debug, Default)]
pub struct Documents {
    started: bool,
    /// After a broken document: the text with which the next one is taken to start.
    resume_at: Option<String>,
    /// The end tag of the last document, if that was a wrapper.
    closer: String,
    repair: Option<Repair>,
    repairs: Vec<Diagnostic>,
}

/// Mends a document that stands at an offset of the input without moving any, and says what was wrong.
type Repair = for<'a> fn(&'a str, usize, &mut Vec<Diagnostic>) -> Cow<'a, str>;

impl Documents {
    /// Documents that get `repair`, unless the input is one that parses as it is.
    pub fn repairing(repair: Repair) -> Self {
        Self { repair: Some(repair), ..Self::default() }
    }

    /// What was repaired since the last call, in order.
    pub fn take_repairs(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.repairs)
    }

    /// Whether the next document is read as it would be after any other.
    pub fn state(&self) -> Option<State> {
        let is_settled = self.started && self.resume_at.is_none() && self.repairs.is_empty();
        is_settled.then(State::default)
    }

    /// Documents in the same [`state`](Self::state).
    pub fn fork(&self) -> Self {
        Self { started: true, repair: self.repair, ..Self::default() }
    }

    /// Where the first document of `text` seems to end: after a wrapper like the last, or else
    /// before a start tag at the start of a line.
    pub fn boundary(&self, text: &[u8]) -> Option<usize> {
        if !self.closer.is_empty() {
            return Some(memchr::memmem::find(text, self.closer.as_bytes())? + self.closer.len());
        }
        let mut starts = memchr::memmem::find_iter(text, b"\n<");
        let start = starts.find(|at| text.get(at + 2).is_some_and(|&next| next != b'/'))?;
        Some(text[..start].trim_ascii_end().len())
    }

    /// Parses the next document, hands it to `visit` and consumes it; `None` at the end of the input.
    pub fn next<T>(
        &mut self,
        text: &mut TextBuffer<'_>,
        limits: &Limits,
        visit: impl FnOnce(&Host<'_>) -> T,
    ) -> Option<Result<T, Diagnostic>> {
        match self.seek(text) {
            Ok(true) => Some(self.parse(text, limits, visit)),
            Ok(false) => None,
            Err(error) => Some(Err(error)),
        }
    }

    /// Consumes what may stand between documents; `false` if no document follows.
    pub fn seek(&mut self, text: &mut TextBuffer<'_>) -> Result<bool, Diagnostic> {
        if let Some(start) = self.resume_at.take()
            && !skip_to(text, &start)?
        {
            return Ok(false);
        }
        while text.skip_blank()? {
            let undecided = |rest: &str| "<?xml ".starts_with(rest) || "<!--".starts_with(rest);
            while undecided(text.rest()) && text.fill()? {}
            let (rest, start) = (text.rest(), text.offset());
            let (open, close) = match rest.as_bytes() {
                [b'<', b'?', b'x', b'm', b'l', b' ' | b'\t' | b'\r' | b'\n', ..] => {
                    return Ok(true);
                }
                [b'<', b'!', b'-', b'-', ..] => ("<!--", "-->"),
                [b'<', b'?', ..] => ("<?", "?>"),
                [b'<', ..] => return Ok(true),
                _ => {
                    let length = stray_length(text)?;
                    self.resume_at = Some("<".into());
                    return Err(Diagnostic::error("xml-syntax", "text outside any element")
                        .with_label(
                            start..start + length,
                            "expected a tag or the end of the input",
                        ));
                }
            };
            let mut searched = open.len();
            while !text.rest()[searched..].contains(close) {
                searched = text.rest().floor_char_boundary(text.rest().len() - 2).max(open.len());
                if !text.fill()? {
                    text.advance(text.rest().len());
                    return Err(Diagnostic::error(
                        "xml-syntax",
                        format!("`{open}` is never closed"),
                    )
                    .with_label(
                        start..start + open.len(),
                        format!("expected `{close}` after this"),
                    ));
                }
            }
            let length = searched + text.rest()[searched..].find(close).unwrap_or(0) + close.len();
            let what = if open == "<?" { "a processing instruction" } else { "a comment" };
            text.pass_over(start..start + length, what);
            text.advance(length);
        }
        Ok(false)
    }

    /// Consumes a document of `length` bytes that the caller has read by other means.
    pub fn skip(&mut self, text: &mut TextBuffer<'_>, length: usize) -> Result<(), Diagnostic> {
        text.check_size(length)?;
        self.consume(text, length)
    }

    /// After [`seek`](Self::seek), parses the document, hands it to `visit` and consumes it.
    pub fn parse<T>(
        &mut self,
        text: &mut TextBuffer<'_>,
        limits: &Limits,
        visit: impl FnOnce(&Host<'_>) -> T,
    ) -> Result<T, Diagnostic> {
        // Most inputs are one document, and then there is no end to look for.
        let whole = text.rest().len();
        if !self.started
            && text.is_complete()
            && whole <= limits.get(Limit::Size).min(LARGEST_UNFRAMED)
            && let Ok(prepared) = Prepared::new(text.rest(), text.offset(), limits)
            && let Ok(host) = prepared.parse(&Frame::default())
        {
            let (result, aside) = (visit(&host), host.aside());
            drop(host);
            aside.into_iter().for_each(|(span, what)| text.pass_over(span, what));
            return self.consume(text, whole).map(|()| result);
        }
        let frame = Frame::find(text, limits)?;
        let document = &text.rest()[..frame.length];
        if !frame.closed {
            // Any other name may also be that of a part, and a part must not pass for an object.
            let root = &document[frame.root_name.clone()];
            let is_wrapper = matches!(root.rsplit(':').next(), Some("OMOBJ" | "math"));
            self.resume_at = Some(if is_wrapper {
                format!("<{root}")
            } else if root.starts_with("OM") {
                "\n<OM".into()
            } else {
                format!("\n<{root}")
            });
        }
        let document = self
            .repair
            .map_or(document.into(), |repair| repair(document, text.offset(), &mut self.repairs));
        let prepared = Prepared::new(&document, text.offset(), limits);
        let result = prepared
            .and_then(|prepared| prepared.parse(&frame).map(|host| (visit(&host), host.aside())));
        if let Ok((_, Some((span, what)))) = &result {
            text.pass_over(span.clone(), what);
        }
        self.consume(text, frame.length)?;
        result.map(|(result, _)| result)
    }

    fn consume(&mut self, text: &mut TextBuffer<'_>, length: usize) -> Result<(), Diagnostic> {
        let first = !std::mem::replace(&mut self.started, true);
        let (document, start) = (&text.rest()[..length], text.offset());
        if self.closer.is_empty() || !document.ends_with(&self.closer) {
            let tag = &document[document.rfind('<').unwrap_or(length)..];
            let is_wrapper = matches!(tag.rsplit([':', '/']).next(), Some("OMOBJ>" | "math>"));
            self.closer.replace_range(.., if is_wrapper { tag } else { "" });
        }
        // An input is decoded as a whole, so a later document cannot have an encoding of its own.
        let declared = if first { None } else { declared_label(document.as_bytes()) };
        let clash = declared.and_then(encoding_rs::Encoding::for_label).filter(|&declared| {
            let actual = text.encoding().unwrap_or(encoding_rs::UTF_8);
            let comparable = declared.is_ascii_compatible() && actual.is_ascii_compatible();
            comparable && declared != actual && !document.is_ascii()
        });
        text.advance(length);
        clash.map_or(Ok(()), |declared| {
            let name = quote(declared.name());
            Err(Diagnostic::error(
                "encoding",
                format!("this document declares {name}, unlike those before it"),
            )
            .with_label(start..start + "<?xml".len(), "")
            .with_help("put documents with different encodings in different files"))
        })
    }
}

/// Waits for the start of the text ahead, up to a tag or the end of the line, and measures it.
fn stray_length(text: &mut TextBuffer<'_>) -> Result<usize, Diagnostic> {
    const LONGEST: usize = 120;
    while text.rest().len() < LONGEST && !text.rest().contains(['<', '\n', '\r']) && text.fill()? {}
    let start = &text.rest()[..text.rest().floor_char_boundary(LONGEST)];
    Ok(start.split(['<', '\n', '\r']).next().unwrap_or_default().trim_end().len())
}

/// Consumes the text before the next `needle`; `false` if there is none.
fn skip_to(text: &mut TextBuffer<'_>, needle: &str) -> Result<bool, Diagnostic> {
    loop {
        let rest = text.rest();
        if let Some(found) = rest.find(needle) {
            text.advance(found);
            return Ok(true);
        }
        text.advance(rest.floor_char_boundary(rest.len().saturating_sub(needle.len())));
        if !text.fill()? {
            text.advance(text.rest().len());
            return Ok(false);
        }
    }
}
