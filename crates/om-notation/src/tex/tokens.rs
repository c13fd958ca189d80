//! TeX's tokens, with macros expanded.

use om_core::wording::quote;
use om_core::{Diagnostic, Limit, Limits};

use super::definitions::{Definition, Macro, Macros};
use crate::layout::Place;
use crate::problems::{Result, ambiguous, misplaced, unclosed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind<'s> {
    Character(char),
    /// Without its backslash.
    Command(&'s str),
    Open,
    Close,
    Blank,
    Newline,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'s> {
    pub kind: Kind<'s>,
    /// What a macro adds stands where the macro is used.
    pub place: Place,
    /// How many macros it came out of.
    nesting: u32,
}

/// The nesting of a command that `\let` took before it could be redefined.
const FROZEN: u32 = u32::MAX;

/// The command that `text` starts with, after its backslash.
pub(super) fn command_name(text: &str) -> &str {
    match text.bytes().take_while(u8::is_ascii_alphabetic).count() {
        0 => &text[..text.chars().next().map_or(0, char::len_utf8)],
        letters => &text[..letters],
    }
}

/// The length of `text` up to the end of its first line.
pub(super) fn line_length(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(text.len())
}

/// The token that `text` starts with, and its length. A comment is a character `%`.
fn first_token(text: &str) -> (Kind<'_>, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    match first {
        '\\' => {
            let name = command_name(&text[1..]);
            (Kind::Command(name), 1 + name.len())
        }
        '{' => (Kind::Open, 1),
        '}' => (Kind::Close, 1),
        ' ' | '\t' => (Kind::Blank, 1),
        '\n' | '\r' => (Kind::Newline, 1),
        _ => (Kind::Character(first), first.len_utf8()),
    }
}

fn comment_length(text: &str) -> usize {
    text.len() - text[line_length(text)..].trim_ascii_start().len()
}

pub(super) struct Tokens<'s> {
    rest: &'s str,
    /// Where `rest` starts in the input.
    offset: usize,
    follows_digit: bool,
    /// The next one is last.
    pending: Vec<Token<'s>>,
    macros: &'s Macros,
    limits: Limits,
    /// Outside a TeX file, `5%` may be meant as it is typed.
    doubts_comments: bool,
    /// Whether each line starts with `>`.
    pub is_quoted: bool,
    /// How many tokens macros have added.
    pub expanded: usize,
    pub warnings: Vec<Diagnostic>,
}

impl<'s> Tokens<'s> {
    pub(super) fn new(
        (rest, offset): (&'s str, usize),
        macros: &'s Macros,
        limits: Limits,
        doubts_comments: bool,
    ) -> Self {
        let (pending, warnings, follows_digit) = (Vec::new(), Vec::new(), false);
        let expanded = 0;
        Self {
            rest,
            offset,
            follows_digit,
            pending,
            macros,
            limits,
            doubts_comments,
            is_quoted: false,
            expanded,
            warnings,
        }
    }

    /// The next token that is no macro.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Token<'s>> {
        loop {
            let token = self.unexpanded();
            match token.kind {
                Kind::Command(name)
                    if token.nesting != FROZEN
                        && let Some(found) = self.macros.get(name) =>
                {
                    self.expand(name, found, token)?;
                }
                _ => return Ok(token),
            }
        }
    }

    pub(super) fn next_visible(&mut self) -> Result<Token<'s>> {
        loop {
            let token = self.next()?;
            if !matches!(token.kind, Kind::Blank | Kind::Newline) {
                return Ok(token);
            }
        }
    }

    pub(super) fn put_back(&mut self, token: Token<'s>) {
        self.pending.push(token);
    }

    /// The token after the next `skipped` ones, as it is typed.
    pub(super) fn peek(&self, skipped: usize) -> Kind<'s> {
        if let Some(token) = self.pending.iter().rev().nth(skipped) {
            return token.kind;
        }
        let skip = |rest: &'s str, _| &rest[first_token(rest).1..];
        first_token((self.pending.len()..skipped).fold(self.rest, skip)).0
    }

    /// Consumes `c` if it is the next visible token.
    pub(super) fn take(&mut self, c: char) -> Result<Option<Place>> {
        let token = self.next_visible()?;
        if token.kind == Kind::Character(c) {
            return Ok(Some(token.place));
        }
        self.put_back(token);
        Ok(None)
    }

    #[inline]
    fn unexpanded(&mut self) -> Token<'s> {
        if let Some(token) = self.pending.pop() {
            return token;
        }
        loop {
            let (mut kind, mut length) = first_token(self.rest);
            let is_skipped = match kind {
                Kind::Character('%') if self.is_percent_sign() => {
                    kind = Kind::Command("%");
                    false
                }
                Kind::Character('%') => {
                    length = comment_length(self.rest);
                    true
                }
                // Markdown's block quote
                Kind::Newline if self.is_quoted => {
                    length = self.rest.len()
                        - self
                            .rest
                            .trim_start_matches(['\r', '\n'])
                            .trim_start_matches(['>', ' '])
                            .len();
                    false
                }
                // These have been applied before the formula is read.
                Kind::Command(name) if let Some(Ok((_, end))) = Definition::at(name, self.rest) => {
                    length = end;
                    true
                }
                _ => false,
            };
            let place = Place { start: self.offset, end: self.offset + length };
            (self.rest, self.offset) = (&self.rest[length..], place.end);
            self.follows_digit = matches!(kind, Kind::Character('0'..='9'));
            if !is_skipped {
                return Token { kind, place, nesting: 0 };
            }
        }
    }

    #[cold]
    fn is_percent_sign(&mut self) -> bool {
        // Only its start is looked at, since one line may have many.
        let comment = self.rest[1..].trim_start_matches(super::document::is_blank);
        let is_percent = self.follows_digit
            && (!comment.starts_with(['\n', '\r']) || comment.trim_start().is_empty());
        let looks_like_more =
            comment.starts_with(|c: char| c.is_ascii_digit() || "\\+-*/=(".contains(c));
        if self.doubts_comments && (is_percent || looks_like_more) && self.warnings.is_empty() {
            self.warnings.push(ambiguous(
                Place { start: self.offset, end: self.offset + 1 },
                "in LaTeX, `%` starts a comment",
                if is_percent {
                    "read as a percent sign"
                } else {
                    "the rest of the line is skipped"
                },
                r"write `5\%` for a percentage, or `a \bmod b` for a remainder",
            ));
        }
        self.doubts_comments && is_percent
    }

    fn unexpanded_visible(&mut self) -> Token<'s> {
        loop {
            let token = self.unexpanded();
            if !matches!(token.kind, Kind::Blank | Kind::Newline) {
                return token;
            }
        }
    }

    /// One token or what is in braces, unexpanded, and where it ends. `user` takes it.
    pub(super) fn raw_argument(&mut self, user: Place) -> Result<(Vec<Token<'s>>, Place)> {
        let first = self.unexpanded_visible();
        match first.kind {
            Kind::Open => self.raw_until(Kind::Close, first.place),
            Kind::Close | Kind::End => Err(misplaced(user, "an argument is missing after this")),
            _ => Ok((vec![first], first.place)),
        }
    }

    /// What is in square brackets, if they come next.
    pub(super) fn raw_option(&mut self) -> Result<Option<Vec<Token<'s>>>> {
        let first = self.unexpanded_visible();
        if first.kind != Kind::Character('[') {
            self.put_back(first);
            return Ok(None);
        }
        Ok(Some(self.raw_until(Kind::Character(']'), first.place)?.0))
    }

    fn raw_until(&mut self, last: Kind<'_>, opener: Place) -> Result<(Vec<Token<'s>>, Place)> {
        let (mut tokens, mut depth) = (Vec::new(), 0_usize);
        loop {
            let was_seen = !self.pending.is_empty();
            let token = self.unexpanded();
            // What is put back can be looked at again and again.
            self.charge(usize::from(was_seen), opener)?;
            match token.kind {
                kind if kind == last && depth == 0 => return Ok((tokens, token.place)),
                Kind::Open => depth += 1,
                Kind::Close if depth > 0 => depth -= 1,
                Kind::Close | Kind::End => return Err(unclosed(opener, "this argument")),
                _ => {}
            }
            tokens.push(token);
        }
    }

    /// Makes `tokens` the next ones, in braces that stand at `place`.
    pub(super) fn put_back_group(&mut self, tokens: &[Token<'s>], place: Place) {
        self.pending.push(Token { kind: Kind::Close, place, nesting: 0 });
        self.pending.extend(tokens.iter().rev());
        self.pending.push(Token { kind: Kind::Open, place, nesting: 0 });
    }

    fn charge(&mut self, tokens: usize, place: Place) -> Result<()> {
        self.expanded += tokens;
        self.limits.check(Limit::Expansion, self.expanded).map_err(|error| error.at(place))
    }

    fn expand(&mut self, name: &str, found: &'s Macro, call: Token<'s>) -> Result<()> {
        let (parameters, default, body, takes_star) = match found {
            Macro::Text { parameters, default, body, takes_star } => {
                (*parameters, default, body, *takes_star)
            }
            Macro::Alias(command) => {
                self.put_back(Token { kind: Kind::Command(command), nesting: FROZEN, ..call });
                return Ok(());
            }
            Macro::TooHard => {
                let message = format!(
                    "the definition of {} is not a simple one",
                    quote(&format!("\\{name}"))
                );
                let help = r"define it with `\newcommand`";
                return Err(Diagnostic::error("unknown-name", message)
                    .at(call.place)
                    .with_help(help));
            }
        };
        let nesting = call.nesting + 1;
        self.limits.check(Limit::Depth, nesting as usize).map_err(|error| {
            error.with_label(call.place, "macros are nested too deeply here; does one use itself?")
        })?;
        if takes_star {
            self.take('*')?;
            self.raw_option()?;
        }
        let (mut arguments, mut place) = (Vec::new(), call.place);
        if let Some(default) = default {
            let given = self.raw_option()?;
            arguments.push(match given {
                Some(given) => given,
                None => self.substituted(default, &[], Token { nesting, ..call })?,
            });
        }
        while arguments.len() < usize::from(parameters) {
            let (argument, end) = self.raw_argument(call.place)?;
            arguments.push(argument);
            place = place.to(end);
        }
        let tokens = self.substituted(body, &arguments, Token { nesting, place, ..call })?;
        self.pending.extend(tokens.into_iter().rev());
        Ok(())
    }

    /// The tokens of `body`, which are like `call` unless they are from `arguments`.
    fn substituted(
        &mut self,
        mut body: &'s str,
        arguments: &[Vec<Token<'s>>],
        call: Token<'s>,
    ) -> Result<Vec<Token<'s>>> {
        let mut tokens = Vec::new();
        self.charge(1 + body.len() / 16, call.place)?;
        while !body.is_empty() {
            let (kind, mut length) = first_token(body);
            let number = body.as_bytes().get(1).and_then(|digit| digit.checked_sub(b'1'));
            match kind {
                Kind::Character('%') => length = comment_length(body),
                Kind::Character('#')
                    if let Some(argument) =
                        number.and_then(|it| arguments.get(usize::from(it))) =>
                {
                    self.charge(argument.len(), call.place)?;
                    tokens.extend(argument);
                    length = 2;
                }
                _ => {
                    self.charge(1, call.place)?;
                    tokens.push(Token { kind, ..call });
                }
            }
            body = &body[length..];
        }
        Ok(tokens)
    }
}
