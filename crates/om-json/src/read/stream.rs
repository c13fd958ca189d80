//! Finds the values of an input one by one, and the next one after a fault.

use om_core::elements::Builder;
use om_core::format::{TextBuffer, TextParser};
use om_core::pieces::{Forkable, State};
use om_core::{Diagnostic, Limit, Parsed, ReadError, ReadOptions};

use super::failure::{Failure, malformed};
use super::standard::Scratch;
use super::{jsonml, openmath_js, plain, standard};
use crate::Dialect;
use crate::tape::Tape;

pub(super) struct Values {
    options: ReadOptions,
    dialect: Dialect,
    place: Place,
    scratch: Scratch,
    builder: Builder,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Outside,
    ArrayStart,
    AfterItem,
    AfterComma,
    /// After malformed text: the next line that starts like a value is taken for one.
    Lost,
}

impl TextParser for Values {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        match self.seek(text) {
            Ok(true) => Some(self.read(text)),
            Ok(false) => None,
            Err(error) => {
                self.place = Place::Lost;
                Some(Err(error.into()))
            }
        }
    }

    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        Some(self)
    }
}

impl Forkable for Values {
    fn state(&self, _: usize) -> Option<State> {
        let is_settled = matches!(self.place, Place::Outside | Place::AfterItem);
        is_settled.then_some(State { epoch: self.place as usize, carry: 0 })
    }

    /// Between two values with no comma, or in an array before a wrapper.
    fn boundary(&self, text: &[u8]) -> Option<usize> {
        let (open, close) =
            if self.dialect == Dialect::JsonMl { (b'[', b']') } else { (b'{', b'}') };
        let starts_value = |after: &[u8]| match after.trim_ascii_start() {
            [b',', item @ ..] if self.place == Place::AfterItem => {
                let start = &item[..item.len().min(40)];
                start.windows(7).any(|word| word == b"\"OMOBJ\"")
            }
            next => next.first() == Some(&open),
        };
        memchr::memchr_iter(close, text).map(|at| at + 1).find(|&end| starts_value(&text[end..]))
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        Box::new(Self { place: self.place, ..Self::new(self.options, self.dialect) })
    }
}

impl Values {
    pub(super) fn new(options: ReadOptions, dialect: Dialect) -> Self {
        let (scratch, builder) = (Scratch::default(), Builder::new(options));
        Self { options, dialect, place: Place::Outside, scratch, builder }
    }

    /// Consumes all before the next object; `false` if there is none.
    fn seek(&mut self, text: &mut TextBuffer<'_>) -> Result<bool, Diagnostic> {
        if self.place == Place::Lost {
            skip_to_next_line_value(text)?;
            self.place = Place::Outside;
        }
        while text.skip_blank()? {
            let fault = |text: &TextBuffer<'_>, message| {
                Err(malformed(message, text.rest(), text.offset()))
            };
            self.place = match (self.place, text.rest().as_bytes()[0]) {
                (Place::Outside, b'[') if self.opens_list(text)? => Place::ArrayStart,
                (Place::ArrayStart | Place::AfterItem, b']') => Place::Outside,
                (Place::AfterItem, b',') => Place::AfterComma,
                (Place::AfterItem, _) => return fault(text, "expected `,` or `]`"),
                (_, b'{' | b'[') => return Ok(true),
                (Place::AfterComma, b']') => return fault(text, "trailing comma"),
                _ => return fault(text, "expected an object"),
            };
            text.advance(1);
        }
        if self.place == Place::Outside {
            return Ok(false);
        }
        let error = Diagnostic::error("json-syntax", "the input ends before the array does");
        Err(error.with_label(text.offset()..text.offset(), "expected `]`"))
    }

    /// Whether the `[` ahead opens a list of objects, and not a JSONML element.
    fn opens_list(&self, text: &mut TextBuffer<'_>) -> Result<bool, Diagnostic> {
        if self.dialect != Dialect::JsonMl {
            return Ok(true);
        }
        let mut blank = 1;
        loop {
            let rest = text.rest()[blank..].trim_ascii_start();
            if !rest.is_empty() {
                return Ok(!rest.starts_with('"'));
            }
            blank = text.rest().len();
            if !text.fill()? {
                return Ok(true);
            }
        }
    }

    fn read(&mut self, text: &mut TextBuffer<'_>) -> Result<Parsed, ReadError> {
        if self.place != Place::Outside {
            self.place = Place::AfterItem;
        }
        let plain = match self.dialect {
            Dialect::Standard => plain::read(&mut self.builder, text)?,
            _ => None,
        };
        let mut outcome = plain.map_or_else(|| self.parse(text), Ok);
        // A cut can show as any fault: `1.` is an invalid number, and `1e9` may be too large so far.
        if outcome.is_err() && !text.is_complete() {
            let had = text.rest().len();
            value_length(text)?;
            if text.rest().len() > had {
                outcome = self.parse(text);
            }
        }
        let length = match &outcome {
            Ok(parsed) => parsed.span.len(),
            Err(Failure::Invalid(_)) => value_length(text)?,
            Err(Failure::Malformed(_)) if self.place == Place::AfterItem => value_length(text)?,
            Err(Failure::Truncated(error) | Failure::Malformed(error)) => {
                // A cut line is noticed on the next one, which may be a good object.
                self.place = Place::Lost;
                let fault = error.span().map_or(0, |span| span.start - text.offset());
                text.rest()[..text.rest().floor_char_boundary(fault)].rfind('\n').unwrap_or(1)
            }
        };
        text.check_size(length)?;
        text.advance(length);
        outcome.map_err(Failure::into_error)
    }

    fn parse(&mut self, text: &TextBuffer<'_>) -> Result<Parsed, Failure> {
        let (rest, base, limits) = (text.rest(), text.offset(), self.options.limits);
        if self.dialect == Dialect::Standard {
            return standard::read(rest, base, &self.options, &mut self.scratch);
        }
        // An object takes at most four levels of JSON; the dialect counts the objects exactly.
        let levels = limits.get(Limit::Depth).saturating_add(4).saturating_mul(4);
        let tape = Tape::read(rest, base, levels, || limits.exceeded(Limit::Depth))?;
        let parsed = match self.dialect {
            Dialect::JsonMl => jsonml::read(tape.root(), &mut Builder::new(self.options)),
            _ => openmath_js::read(tape.root(), &self.options, &mut self.scratch.symbols),
        };
        parsed.map_err(Failure::Invalid)
    }
}

/// Waits for the bracket that closes the value ahead, and returns the length up to there. The
/// value also ends, cut short, where a line ends inside a string or a new value follows a whole one.
fn value_length(text: &mut TextBuffer<'_>) -> Result<usize, Diagnostic> {
    let (mut length, mut depth, mut in_string, mut escaped) = (0, 0_usize, false, false);
    let mut last = b'[';
    loop {
        for &byte in &text.rest().as_bytes()[length..] {
            length += 1;
            match byte {
                b'\n' if in_string => return Ok(length),
                _ if escaped => escaped = false,
                b'\\' => escaped = in_string,
                b'"' => in_string = !in_string,
                _ if in_string || byte.is_ascii_whitespace() => continue,
                b'{' | b'[' if !matches!(last, b'[' | b',' | b':') => return Ok(length - 1),
                b'{' | b'[' => depth += 1,
                b'}' | b']' if depth <= 1 => return Ok(length),
                b'}' | b']' => depth -= 1,
                _ => {}
            }
            last = byte;
        }
        if !text.fill()? {
            return Ok(length);
        }
    }
}

fn skip_to_next_line_value(text: &mut TextBuffer<'_>) -> Result<(), Diagnostic> {
    loop {
        let rest = text.rest();
        let mut starts = memchr::memchr_iter(b'\n', rest.as_bytes()).map(|newline| newline + 1);
        if let Some(start) = starts.find(|&start| rest[start..].starts_with(['{', '['])) {
            text.advance(start);
            return Ok(());
        }
        text.advance(rest.len() - usize::from(rest.ends_with('\n')));
        if !text.fill()? {
            return Ok(());
        }
    }
}
