//! The formulas of an input: one, or one a line.

use std::collections::VecDeque;

use om_core::format::{TextBuffer, TextParser};
use om_core::names::SymbolCache;
use om_core::pieces::{Forkable, State, line_end};
use om_core::{Diagnostic, Parsed, ReadError, Span};

use super::detect::REACH;
use super::lex::Lexer;
use super::{Reader, formula, long};
use crate::Dialect;

/// Putting the grammar together takes a fifth of the time of a short line, so this many later
/// lines are parsed with it.
const BATCH: usize = 8;
/// Those lines must end within this many bytes.
const BATCH_REACH: usize = 1024;

/// The outcome, unless the text is blank, and the first comment.
type Formula = (Option<Result<Parsed, ReadError>>, Option<Span>);

pub(super) struct Formulas {
    reader: Reader,
    symbols: SymbolCache,
    /// Whether the dialect is to be detected, and no line has needed that yet.
    is_undecided: bool,
    /// Later lines, by their offset and the dialect that they were read in.
    ahead: VecDeque<((usize, Dialect), Formula)>,
}

impl TextParser for Formulas {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        loop {
            let length = match text.next_length(self.reader.lines) {
                Ok(length) => length?,
                Err(error) => return Some(Err(error.into())),
            };
            if self.reader.detects_dialect
                && let Err(error) = self.choose_dialect(text, length)
            {
                return Some(Err(error.into()));
            }
            let start = text.offset();
            let (outcome, comment) = self.parse(text.rest(), length, start);
            if let Some(comment) = comment {
                text.pass_over(start + comment.start..start + comment.end, "a comment");
            }
            text.advance(length);
            if outcome.is_some() {
                return outcome;
            }
        }
    }

    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        Some(self)
    }
}

impl Forkable for Formulas {
    fn state(&self, offset: usize) -> Option<State> {
        let is_settled = self.reader.lines && (!self.is_undecided || offset >= REACH);
        is_settled.then_some(State { epoch: self.reader.dialect as usize, carry: 0 })
    }

    fn boundary(&self, text: &[u8]) -> Option<usize> {
        line_end(text)
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        Box::new(Self { is_undecided: false, ..Self::new(self.reader.clone()) })
    }
}

impl Formulas {
    pub(super) fn new(reader: Reader) -> Self {
        let (symbols, ahead) = Default::default();
        Self { is_undecided: reader.detects_dialect, reader, symbols, ahead }
    }

    /// The first `length` bytes of `text`, which stands at `base` in the input.
    fn parse(&mut self, text: &str, length: usize, base: usize) -> Formula {
        let Self { reader, symbols, ahead, .. } = self;
        while let Some((start, formula)) = ahead.pop_front() {
            if start == (base, reader.dialect) {
                return formula;
            }
        }
        if length >= long::LONG
            && let Some((outcome, comment)) = long::parse(reader, &text[..length], base, symbols)
        {
            return (Some(outcome), comment);
        }
        let lexed = |line: Span| (base + line.start, Lexer::run(&text[line], 0, reader, false));
        let first = lexed(0..length);
        let is_among_many = reader.lines && base > 0;
        let later: Vec<_> = short_lines(text, length)
            .take(if is_among_many { BATCH } else { 0 })
            .map(lexed)
            .collect();
        let parse = formula::parser(reader);
        let mut formula = |base: usize, lexer| {
            let Lexer { tokens, diagnostics, first_comment, .. }: &Lexer<'_> = lexer;
            let is_blank = tokens.is_empty() && diagnostics.is_empty();
            ((!is_blank).then(|| parse(base, lexer, symbols)), first_comment.clone())
        };
        ahead.extend(later.iter().map(|(at, lexer)| ((*at, reader.dialect), formula(*at, lexer))));
        formula(first.0, &first.1)
    }

    /// Settles the dialect for the next `length` bytes. A line that is the same in both leaves it
    /// open, so that a pipe flows and yet gives what a file gives.
    fn choose_dialect(
        &mut self,
        text: &mut TextBuffer<'_>,
        length: usize,
    ) -> Result<(), Diagnostic> {
        let reach = if self.reader.lines { REACH.saturating_sub(text.offset()) } else { REACH };
        let source = &text.rest()[..length];
        if !self.is_undecided || reach == 0 {
            if self.reader.dialect == Dialect::Standard && self.reader.uses_prefix(source) {
                self.reader.dialect = Dialect::LinkedData;
            }
            return Ok(());
        }
        let mut told = self.reader.dialect_told_by(source, reach);
        if told.is_none() && self.reader.lines {
            if self.is_the_same_in_both(source) {
                return Ok(());
            }
            while text.rest().len() < reach && text.fill()? {}
            let ahead = &text.rest()[..text.rest().floor_char_boundary(reach)];
            told = self.reader.dialect_told_by(ahead, reach);
        }
        (self.reader.dialect, self.is_undecided) = (told.unwrap_or_default(), false);
        Ok(())
    }

    fn is_the_same_in_both(&self, line: &str) -> bool {
        let [standard, linked] = [Dialect::Standard, Dialect::LinkedData].map(|dialect| {
            self.reader
                .clone()
                .dialect(dialect)
                .read(line)
                .single()
                .ok()
                .map(|parsed| parsed.document)
        });
        standard == linked
    }
}

/// The whole lines of `text` that follow soon after the offset `end`, without their indentation.
fn short_lines(text: &str, mut end: usize) -> impl Iterator<Item = Span> {
    let near = &text.as_bytes()[..text.len().min(end + BATCH_REACH)];
    std::iter::from_fn(move || {
        let start = end + near[end..].iter().position(|byte| !b" \t\r\n".contains(byte))?;
        end = start + line_end(&near[start..])?;
        Some(start..end)
    })
}
