//! The tokens of plain infix, apart from names and bars.

use om_core::letters::vulgar_fraction;

use super::{Lexer, is_space, number_length};
use crate::operators::Operator;
use crate::read::notes::{doubt, fault};
use crate::read::token::{Bracket, Leaf, Postfix, Token};
use crate::words::{PRIMES, SUPERSCRIPTS};
use crate::{Dialect, words};

impl Lexer<'_, '_> {
    pub(super) fn plain_token(&mut self) {
        let rest = self.rest();
        if let length @ 1.. = words::length(rest, Dialect::Plain) {
            return self.name(length);
        }
        if let Some((leaf, length)) = number(rest) {
            return self.number(leaf, length);
        }
        let first = rest.chars().next().unwrap_or_default();
        if let Some(bracket) = Bracket::PAIRED.into_iter().find(|it| it.marks().contains(&first)) {
            return if bracket.marks()[0] == first {
                self.bracket(bracket)
            } else {
                self.close(bracket)
            };
        }
        if self.is_after_operand() && self.postfix(first) {
            return;
        }
        match first {
            ',' => self.push(Token::Comma, 1),
            ';' => self.push(Token::Semicolon, 1),
            '\'' | '"' => self.text_literal(first),
            // A spreadsheet's formula starts with it.
            '=' if self.tokens.is_empty() && self.text[..self.at].chars().all(is_space) => {
                self.at += 1
            }
            '|' if self.bar() => {}
            _ => match self
                .operator(rest, |spelling| rest.starts_with(spelling).then_some(spelling.len()))
            {
                Some((token, length)) => self.plain_operator(token, length),
                None => self.unexpected_character(match first {
                    '$' => Some("a variable is written with no `$`"),
                    '\\' => Some("this is not read as LaTeX; write `sqrt(x)` for `\\sqrt{x}`"),
                    '.' => Some("to multiply, write `*`"),
                    '±' | '∓' => Some("write a formula for each sign"),
                    _ => None,
                }),
            },
        }
    }

    pub(super) fn plain_operator(&mut self, token: Token, length: usize) {
        match token {
            Token::Prefix(Operator::Not) if self.is_after_operand() => {
                self.missing_operator(length, "write `and` or `or` between two conditions");
            }
            Token::Prefix(_) => self.begin_operand(length),
            Token::Infix(Operator::MapsTo) => {
                self.open.last_mut().into_iter().for_each(|opener| opener.holds_function = true);
            }
            _ => {}
        }
        self.push_operator(token, length);
    }

    /// Supplies the `*` of `2x`, before an operand whose first token has `length` bytes.
    pub(super) fn begin_operand(&mut self, length: usize) {
        if self.is_after_operand() {
            if self.is_on_new_line() {
                self.missing_operator(length, "");
            }
            self.push(Token::Infix(Operator::Adjacent), 0);
        }
    }

    fn number(&mut self, leaf: Leaf, length: usize) {
        let (text, span) = (&self.rest()[..length], self.span(length));
        match self.last() {
            Some(Token::Leaf(Leaf::Number))
                if text.starts_with('.') && self.text[..self.at].ends_with('.') =>
            {
                self.missing_operator(length, "a sum over a range is `Sum(k^2, (k, 1, 10))`");
            }
            // `1 000`, `2 1/2`, `1.2.3` and `x 2` are hardly products.
            Some(Token::Leaf(_) | Token::Postfix(Postfix::Percent | Postfix::Degrees)) => {
                self.missing_operator(length, "to multiply, write `*` between the two");
            }
            Some(Token::Comma) if !self.is_after_space() && is_padded(text) => {
                let warning = doubt(span, "this is read as a number of its own");
                self.notes.add(warning.with_help("a number has a decimal point, and no `,`"));
            }
            _ => {}
        }
        self.begin_operand(length);
        self.push(Token::Leaf(leaf), length);
    }

    fn bracket(&mut self, bracket: Bracket) {
        let is_applied = match bracket {
            Bracket::Round => self.is_after_function,
            Bracket::Square => {
                self.last() == Some(Token::Leaf(Leaf::Name)) && !self.is_after_space()
            }
            _ => false,
        };
        if is_applied && !self.is_on_new_line() {
            self.push(Token::Applied, 0);
        }
        self.begin_operand(bracket.marks()[0].len_utf8());
        self.open(bracket);
    }

    /// Whether what starts with `first` belongs to the operand before it.
    fn postfix(&mut self, first: char) -> bool {
        let rest = self.rest();
        let run = |set: &str| rest.len() - rest.trim_start_matches(|c| set.contains(c)).len();
        let (postfix, length) = match first {
            '!' if rest.starts_with("!=") || self.is_on_new_line() => return false,
            '!' if rest.starts_with("!!") => {
                let error = fault("ambiguous", self.span(2), "there is no double factorial");
                self.refuse(2, error.with_help("for a factorial of a factorial, write `(n!)!`"));
                return true;
            }
            '!' => (Postfix::Factorial, 1),
            '%' if self.is_percent() => (Postfix::Percent, 1),
            '°' => (Postfix::Degrees, first.len_utf8()),
            _ if PRIMES.contains(first) && !self.is_after_space() => (Postfix::Primes, run(PRIMES)),
            _ if SUPERSCRIPTS.contains(first) => (Postfix::Superscript, run(SUPERSCRIPTS)),
            _ => return false,
        };
        self.push(Token::Postfix(postfix), length);
        self.is_after_function = postfix == Postfix::Primes;
        true
    }

    /// Whether a `%` is the sign of `5%`, and not the operator of `n % 2`.
    fn is_percent(&mut self) -> bool {
        let after = &self.rest()[1..];
        let next = after.trim_start_matches(is_space);
        let (is_spaced_before, is_spaced_after) = (self.is_after_space(), next.len() < after.len());
        let word = &next[..words::length(next, Dialect::Plain)];
        let is_signed = next.starts_with(['-', '+', '−']);
        let is_operand = !word.is_empty() && self.keyword(word).is_none()
            || number(next).is_some()
            || next.starts_with(['(', '[', '{', '⌊', '⌈', '√'])
            || next.starts_with('|')
                && !self.is_inside_bars()
                && !next[1..].starts_with([' ', '|']);
        // Spaces tell `5% - 3` from `5 % -3`.
        let (is_percent, is_clear) = match (is_signed, is_spaced_before) {
            (true, true) => (false, !next[next.ceil_char_boundary(1)..].starts_with(is_space)),
            (true, false) => (true, is_spaced_after),
            (false, _) => (!is_operand, !is_operand || is_spaced_before || !is_spaced_after),
        };
        if !is_clear {
            let reading = if is_percent { "per cent" } else { "a remainder" };
            let warning = doubt(self.span(1), format!("this `%` is read as {reading}"));
            self.notes.add(warning.with_help("write `(5%)` for per cent, or `mod(a, b)`"));
        }
        is_percent
    }

    fn text_literal(&mut self, mark: char) {
        let inside = &self.rest()[1..];
        match inside.find(|c| c == mark || crate::words::ends_text(c)) {
            Some(length) if inside[length..].starts_with(mark) => {
                if self.is_after_operand() {
                    self.missing_operator(length + 2, "write an operator between the two");
                }
                self.push(Token::Leaf(Leaf::Text), length + 2);
            }
            _ => {
                let error = fault("unclosed", self.span(1), "this text is never closed")
                    .with_help("text stands on one line, and has no `\\` or control character");
                let line = inside.find(['\n', '\r']).unwrap_or(inside.len());
                self.refuse(1 + line, error);
            }
        }
    }
}

/// The kind and the length of the number that `text` starts with.
fn number(text: &str) -> Option<(Leaf, usize)> {
    if let [b'0', mark @ (b'x' | b'X' | b'b' | b'o'), ..] = text.as_bytes() {
        let radix = match mark {
            b'b' => 2,
            b'o' => 8,
            _ => 16,
        };
        let rest = text[2..].trim_start_matches(|c: char| c.is_digit(radix));
        if rest.len() + 2 < text.len() {
            return Some((Leaf::Number, text.len() - rest.len()));
        }
    }
    let length = number_length(text, Dialect::Plain);
    let is_whole = text[..length].bytes().all(|c| c.is_ascii_digit());
    match text[length..].chars().next() {
        Some(c) if is_whole && vulgar_fraction(c).is_some() => {
            Some((Leaf::Fraction, length + c.len_utf8()))
        }
        _ => (length > 0).then_some((Leaf::Number, length)),
    }
}

/// Whether `number` is such as the `000` of `1,000`.
fn is_padded(number: &str) -> bool {
    matches!(number.as_bytes(), [b'0', b'0'..=b'9', ..])
}
