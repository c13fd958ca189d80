//! The formulas of an input: one, or one a line.

use om_core::format::{TextBuffer, TextParser};
use om_core::names::SymbolCache;
use om_core::pieces::{Forkable, State, line_end};
use om_core::{Diagnostic, Parsed, ReadError, Span};

use super::detect::REACH;
use super::lex::Lexer;
use super::{Reader, formula, long};
use crate::Dialect;

pub(super) struct Formulas {
    reader: Reader,
    symbols: SymbolCache,
    /// Whether the dialect is to be detected, and no line has needed that yet.
    is_undecided: bool,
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
            let (outcome, comment) = self.parse(&text.rest()[..length], start);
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
        Self { is_undecided: reader.detects_dialect, reader, symbols: SymbolCache::default() }
    }

    /// The formula in `source`, unless that is blank, and the first comment.
    fn parse(
        &mut self,
        source: &str,
        base: usize,
    ) -> (Option<Result<Parsed, ReadError>>, Option<Span>) {
        let Self { reader, symbols, .. } = self;
        if source.len() >= long::LONG
            && let Some((outcome, comment)) = long::parse(reader, source, base, symbols)
        {
            return (Some(outcome), comment);
        }
        let lexer = Lexer::run(source, 0, reader, false);
        let is_blank = lexer.tokens.is_empty() && lexer.diagnostics.is_empty();
        let comment = lexer.first_comment.clone();
        ((!is_blank).then(|| formula::parse(reader, source, base, lexer, symbols)), comment)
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
