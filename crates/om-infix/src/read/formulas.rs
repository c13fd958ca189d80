//! The formulas of an input: one, or one a line.

use om_core::format::{TextBuffer, TextParser};
use om_core::pieces::{Forkable, State, line_end};
use om_core::{Object, Parsed, ReadError};

use super::notes::Notes;
use super::token::Spanned;
use super::{Reader, doubts, grammar, lex, lower};

pub(super) struct Formulas(pub(super) Reader);

impl TextParser for Formulas {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        loop {
            let length = match text.next_length(self.0.lines) {
                Ok(length) => length?,
                Err(error) => return Some(Err(error.into())),
            };
            let (source, base) = (&text.rest()[..length], text.offset());
            let mut notes = Notes::new(source);
            let (tokens, comment) = lex::tokens(&self.0, &mut notes);
            let outcome = (!tokens.is_empty() || notes.has_errors())
                .then(|| self.parse(&tokens, base, notes));
            if let Some(comment) = comment {
                text.pass_over(base + comment.start..base + comment.end, "a comment");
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
    fn state(&self, _: usize) -> Option<State> {
        self.0.lines.then(State::default)
    }

    fn boundary(&self, text: &[u8]) -> Option<usize> {
        line_end(text)
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        Box::new(Self(self.0.clone()))
    }
}

impl Formulas {
    fn parse(
        &self,
        tokens: &[Spanned],
        base: usize,
        mut notes: Notes<'_>,
    ) -> Result<Parsed, ReadError> {
        let (reader, mut object, mut span) = (&self.0, Object::from(0), 0..0);
        if !notes.has_errors()
            && let Some(tree) = grammar::parse(tokens, reader.dialect, &mut notes)
        {
            doubts::find(&tree, reader, &mut notes);
            object = lower::object(&tree, reader, base, &mut notes);
            span = tree[tree.root()].span.into_range();
        }
        Parsed::checked(object, base + span.start..base + span.end, notes.finish(base))
    }
}
