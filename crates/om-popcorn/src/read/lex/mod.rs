//! From text to tokens. The tokens' brackets always balance, so the grammar never backtracks.

mod names;
mod nesting;
mod scan;

use chumsky::span::SimpleSpan;
use om_core::wording::deviation;
use om_core::{Diagnostic, Limit, Span};

use super::Reader;
use super::token::{Leaf, Spanned, Token};
use crate::Dialect;
use crate::operators::Operator;
pub(crate) use names::{class_length, language_length};
pub(super) use names::{identifier_length, split_foreign};
use nesting::Group;

/// Past this many errors in one formula, the text is not Popcorn at all.
pub(super) const MOST_ERRORS: usize = 100;

pub(super) struct Lexer<'t> {
    pub(super) text: &'t str,
    at: usize,
    dialect: Dialect,
    strict: bool,
    groups: Vec<Group>,
    /// How many groups of each kind of bracket are open.
    open_counts: [usize; 3],
    /// How many `if`, `while` and `begin` are open.
    open_blocks: usize,
    deepest: usize,
    /// How many `-` and `not` the tokens end with.
    prefixes: usize,
    faults: usize,
    /// Whether a `[` here would start a class description.
    class_may_follow: bool,
    pub(super) first_comment: Option<Span>,
    pub(super) too_deep: Option<SimpleSpan>,
    pub(super) tokens: Vec<Spanned>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'t> Lexer<'t> {
    /// The tokens of `text` from `start`. A `fragment` ends where the formula cannot go on.
    pub(super) fn run(text: &'t str, start: usize, reader: &Reader, fragment: bool) -> Self {
        let mut lexer = Self::new(text, start, reader);
        lexer.go_on(usize::MAX, fragment);
        lexer
    }

    pub(super) fn new(text: &'t str, start: usize, reader: &Reader) -> Self {
        let (dialect, strict) = (reader.dialect, reader.options.strict);
        Self {
            deepest: reader.options.limits.get(Limit::Depth).saturating_add(4),
            prefixes: 0,
            text,
            at: start,
            dialect,
            strict,
            groups: Vec::new(),
            open_counts: [0; 3],
            open_blocks: 0,
            faults: 0,
            first_comment: None,
            too_deep: None,
            class_may_follow: false,
            tokens: Vec::with_capacity(32),
            diagnostics: Vec::new(),
        }
    }

    /// Adds tokens until there are `count`; `false` if the formula has ended instead.
    pub(super) fn go_on(&mut self, count: usize, fragment: bool) -> bool {
        while self.skip_blank() {
            let (start, reported) = (self.at, self.diagnostics.len());
            let (token, length) = self.scan();
            if fragment && self.ends_fragment(token, length) {
                self.diagnostics.truncate(reported);
                break;
            }
            if matches!(token, Token::Open(_) | Token::Infix(Operator::Minus)) && !fragment {
                self.check_continuation(token, length);
            }
            self.at += length;
            self.push(token, SimpleSpan::from(start..self.at));
            self.prefixes = if matches!(token, Token::Infix(Operator::Minus) | Token::Not) {
                self.prefixes + 1
            } else {
                0
            };
            let nesting = ((self.groups.len() + self.open_blocks) / 2).max(self.prefixes);
            // What is here will be refused, so the rest need not fill the memory.
            if nesting > self.deepest || self.faults > MOST_ERRORS {
                self.too_deep =
                    (self.faults <= MOST_ERRORS).then_some(SimpleSpan::from(start..self.at));
                break;
            } else if self.tokens.len() >= count {
                return true;
            }
        }
        self.close_all();
        false
    }

    /// Where the tokens end.
    pub(super) fn end(&self) -> usize {
        self.tokens.last().map_or(self.at, |(_, span)| span.end)
    }

    #[inline]
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    #[inline]
    fn after_operand(&self) -> bool {
        self.tokens.last().is_some_and(|(token, _)| token.ends_operand())
    }

    /// Skips white space and comments; `false` at the end of the text.
    #[inline]
    fn skip_blank(&mut self) -> bool {
        loop {
            match self.text.as_bytes()[self.at..] {
                [] => return false,
                [b' ' | b'\n' | b'\r' | b'\t', ..] => self.at += 1,
                [b'/', b'*', ..] => self.skip_comment(),
                [0..0x80, ..] => return true,
                _ => match self.rest().chars().next().filter(|&c| is_pasted_space(c)) {
                    Some(space) => {
                        self.deviate(space.len_utf8(), "this is a no-break or other special space");
                        self.at += space.len_utf8();
                    }
                    None => return true,
                },
            }
        }
    }

    fn skip_comment(&mut self) {
        let length = match self.rest()[2..].find("*/") {
            Some(end) => end + 4,
            None => self.unclosed("comment", 2, "*/").1,
        };
        self.first_comment.get_or_insert(self.at..self.at + length);
        self.at += length;
    }

    /// Two objects on two lines can be one legal formula, if the second starts with `-` or a bracket.
    fn check_continuation(&mut self, token: Token, length: usize) {
        let starts_line = self.text[..self.at].ends_with(['\n', '\r']);
        let spaced_minus =
            matches!(token, Token::Infix(_)) && self.rest()[length..].starts_with(' ');
        if starts_line
            && !spaced_minus
            && self.groups.is_empty()
            && self.open_blocks == 0
            && self.after_operand()
        {
            self.diagnostics.push(
                Diagnostic::warning(
                    "ambiguous",
                    "this line is read as going on with the one before it",
                )
                .at(self.span(length))
                .with_help("indent it if that is meant, or read one object a line")
                .with_setting("lines", None),
            );
        }
    }

    fn ends_fragment(&self, token: Token, length: usize) -> bool {
        let (text, after) = self.rest().split_at(length);
        let is_heading = token == Token::Leaf(Leaf::Iri)
            && text.starts_with(char::is_uppercase)
            && text.ends_with(':');
        if is_heading || !self.groups.is_empty() || self.open_blocks > 0 {
            return is_heading;
        }
        match token {
            // Only the variables of a lambda have commas outside brackets.
            Token::Comma => {
                !after.trim_start().starts_with('$')
                    || !matches!(self.tokens.last(), Some((Token::Leaf(Leaf::Variable), _)))
                    || !continues_parameters(after)
            }
            // A missing comma before the rule of `<iri>` or `:name`.
            Token::Infix(_) => text == "<" && crate::iri::length(self.rest()) > 0,
            Token::Semicolon
            | Token::Open(_)
            | Token::Close(_)
            | Token::Arrow
            | Token::Bang
            | Token::Id
            | Token::Class => false,
            _ => self.after_operand(),
        }
    }

    fn span(&self, length: usize) -> Span {
        self.at..self.at + length
    }

    /// Reports the next `length` bytes, and makes them a token that raises no further error.
    #[cold]
    fn invalid(&mut self, length: usize, error: Diagnostic) -> (Token, usize) {
        self.faults += 1;
        self.diagnostics.push(error.at(self.span(length)));
        (Token::Leaf(Leaf::Invalid), length)
    }

    #[cold]
    fn unclosed(&mut self, what: &str, opener: usize, closer: &str) -> (Token, usize) {
        let error = Diagnostic::error("unclosed", format!("this {what} is never closed"))
            .with_label(self.span(opener), format!("expected a `{closer}` after this"));
        self.invalid(self.rest().len(), error)
    }

    /// Notes something pasted from a word processor, which only strict mode refuses.
    #[cold]
    fn deviate(&mut self, length: usize, what: &str) {
        if self.strict {
            self.diagnostics.push(deviation(what).at(self.span(length)));
        }
    }
}

/// Whether `text` has only variables and commas before an arrow. Too long a list is taken to.
fn continues_parameters(mut text: &str) -> bool {
    const MOST_LOOKED_AT: usize = 64;
    for _ in 0..MOST_LOOKED_AT {
        text = text.trim_start_matches(|c| c == ',' || is_pasted_space(c));
        text = match (text.strip_prefix('$'), text.strip_prefix("/*")) {
            (Some(name), _) => &name[identifier_length(name)..],
            (_, Some(comment)) => comment.split_once("*/").map_or("", |(_, rest)| rest),
            _ => return text.starts_with("->") || text.starts_with('→'),
        };
    }
    true
}

pub(crate) fn is_pasted_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}
