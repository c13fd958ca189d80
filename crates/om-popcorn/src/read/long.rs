//! A long formula, whose tokens would take more memory than its object. They are made as the
//! grammar asks for them, and forgotten soon after.

use std::cell::RefCell;

use chumsky::input::IterInput;
use chumsky::span::SimpleSpan;
use om_core::names::SymbolCache;
use om_core::{Parsed, ReadError, Span};

use super::build::Builder;
use super::formula::{Outcome, finish};
use super::lex::Lexer;
use super::token::{Spanned, Token};
use super::{Reader, grammar};

/// The bytes from which a formula is long.
pub(super) const LONG: usize = 64 << 10;
/// How many tokens are made at once.
const BATCH: usize = 2048;
/// The grammar sees none of the last tokens, which an arrow may yet make parameters, and goes back
/// no further than this unless there is a fault.
const MARGIN: usize = 64;

/// Like [`formula::parse`](super::formula::parse), with the first comment. `None` if the grammar
/// finds a fault: wording that takes all the tokens.
pub(super) fn parse(
    reader: &Reader,
    text: &str,
    base: usize,
    symbols: &mut SymbolCache,
) -> Option<(Result<Parsed, ReadError>, Option<Span>)> {
    let mut window = Window { lexer: Lexer::new(text, 0, reader), first: 0, has_more: true };
    window.slide();
    let start = window.lexer.tokens.first()?.1.start;
    let window = RefCell::new(window);
    let end = SimpleSpan::from(text.len()..text.len());
    let input = IterInput::new(Cursor { window: &window, index: 0, start }, end);
    let outcome = Outcome::of(
        &grammar::start(),
        input,
        Builder::new(text, base, reader, std::mem::take(symbols)),
    );
    let lexer = &window.borrow().lexer;
    let comment = lexer.first_comment.clone();
    let is_sound = outcome.errors.is_empty() && lexer.too_deep.is_none();
    is_sound.then(|| (finish(outcome, start, lexer, symbols), comment))
}

struct Window<'t> {
    lexer: Lexer<'t>,
    /// The number of the first token that the lexer still has.
    first: usize,
    has_more: bool,
}

impl Window<'_> {
    #[cold]
    fn slide(&mut self) {
        let forgotten = self.lexer.tokens.len().saturating_sub(2 * MARGIN);
        self.lexer.tokens.drain(..forgotten);
        self.first += forgotten;
        self.has_more = self.lexer.go_on(BATCH, false);
    }
}

#[derive(Clone)]
struct Cursor<'w, 't> {
    window: &'w RefCell<Window<'t>>,
    index: usize,
    /// Where the next token starts. The span of a long list needs that after the token is gone.
    start: usize,
}

impl Iterator for Cursor<'_, '_> {
    type Item = Spanned;

    #[inline]
    fn next(&mut self) -> Option<Spanned> {
        let mut window = self.window.borrow_mut();
        if window.has_more && self.index + MARGIN > window.first + window.lexer.tokens.len() {
            window.slide();
        }
        let Some(at) = self.index.checked_sub(window.first) else {
            self.index += 1;
            return Some((Token::Forgotten, SimpleSpan::from(self.start..self.start)));
        };
        let tokens = &window.lexer.tokens;
        let token = *tokens.get(at)?;
        self.index += 1;
        self.start = tokens.get(at + 1).map_or(token.1.end, |(_, next)| next.start);
        Some(token)
    }
}
