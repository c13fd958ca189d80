//! What the lexer settles from the brackets around a token: balance, and whose an arrow is.

use chumsky::span::SimpleSpan;
use om_core::Diagnostic;

use super::Lexer;
use crate::Dialect;
use crate::read::token::{Bracket, Leaf, Token};

pub(super) struct Group {
    bracket: Bracket,
    opener: SimpleSpan,
    content: Content,
    /// Whether the group is the argument of `@@p`.
    of_value_set: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Expression,
    /// Items with commas between them.
    List,
    /// The variables of a binding, before its arrow.
    Variables,
}

impl Lexer<'_> {
    #[inline]
    pub(super) fn push(&mut self, mut token: Token, span: SimpleSpan) {
        let after_value_set = std::mem::take(&mut self.class_may_follow);
        match token {
            Token::Open(bracket) => self.open(bracket, span, after_value_set),
            Token::Close(bracket) if !self.close(bracket, span) => return,
            Token::Arrow => token = self.arrow(span),
            Token::Property => {
                self.class_may_follow = self.text[span.into_range()].starts_with("@@")
            }
            Token::If | Token::While | Token::Begin => self.open_blocks += 1,
            Token::EndIf | Token::EndWhile | Token::End => {
                self.open_blocks = self.open_blocks.saturating_sub(1)
            }
            _ => {}
        }
        self.tokens.push((token, span));
    }

    fn open(&mut self, bracket: Bracket, opener: SimpleSpan, after_value_set: bool) {
        let last = self.tokens.last().map(|(token, _)| *token);
        let content = match (bracket, self.after_operand() || last == Some(Token::Bang)) {
            (Bracket::Round, false) => Content::Expression,
            (Bracket::Square, true) => Content::Variables,
            _ => Content::List,
        };
        let of_value_set =
            after_value_set && bracket == Bracket::Round && last == Some(Token::Property);
        self.groups.push(Group { bracket, opener, content, of_value_set });
        self.open_counts[bracket as usize] += 1;
    }

    /// Closes the innermost group of this kind; `false` if there is none.
    fn close(&mut self, bracket: Bracket, span: SimpleSpan) -> bool {
        if self.open_counts[bracket as usize] == 0 {
            let [open, close] = bracket.marks();
            let error = Diagnostic::error(
                "unmatched-bracket",
                format!("this `{close}` has no `{open}` before it"),
            );
            self.faults += 1;
            self.diagnostics.push(error.at(span.into_range()));
            // Most likely it is the wrong kind of closer, and the open group needs no error too.
            if let Some(group) = self.pop_group() {
                self.tokens.push((Token::Close(group.bracket), span));
            }
            return false;
        }
        self.close_until(Some(bracket), span.start);
        self.class_may_follow = self.pop_group().is_some_and(|group| group.of_value_set);
        true
    }

    pub(super) fn close_all(&mut self) {
        self.close_until(None, self.end());
    }

    /// Supplies the closers that are missing before `at`, and reports the innermost.
    fn close_until(&mut self, bracket: Option<Bracket>, at: usize) {
        // What is never closed has swallowed the closers, and was reported.
        let mut reported = self.diagnostics.last().is_some_and(|last| {
            bracket.is_none()
                && last.code() == "unclosed"
                && self.tokens.last().is_some_and(|(token, _)| *token == Token::Leaf(Leaf::Invalid))
        });
        while self.groups.last().is_some_and(|group| Some(group.bracket) != bracket) {
            let Some(group) = self.pop_group() else { break };
            if !std::mem::replace(&mut reported, true) {
                let [open, close] = group.bracket.marks();
                self.diagnostics.push(
                    Diagnostic::error("unclosed", format!("a `{open}` is never closed"))
                        .with_label(at..at, format!("expected `{close}`"))
                        .with_label(group.opener.into_range(), "to close this"),
                );
            }
            self.tokens.push((Token::Close(group.bracket), SimpleSpan::from(at..at)));
        }
    }

    fn pop_group(&mut self) -> Option<Group> {
        let group = self.groups.pop()?;
        self.open_counts[group.bracket as usize] -= 1;
        Some(group)
    }

    /// In POPCORN-LD, marks the variables before a lambda's arrow as its parameters.
    fn arrow(&mut self, span: SimpleSpan) -> Token {
        const VARIABLE: Token = Token::Leaf(Leaf::Variable);
        let content =
            self.groups.last_mut().map_or(Content::Expression, |group| match group.content {
                Content::Variables => std::mem::replace(&mut group.content, Content::Expression),
                content => content,
            });
        if self.dialect == Dialect::Standard || content == Content::Variables {
            return Token::Arrow;
        } else if !self.after_operand() {
            return Token::MapsTo;
        }
        let mut before = self.tokens.as_mut_slice();
        let mut token = Token::Arrow;
        while let [earlier @ .., (last @ VARIABLE, parameter)] = before {
            (*last, token) = (Token::Parameter, Token::MapsTo);
            let [.., (VARIABLE, variable), (Token::Comma, _)] = earlier else { break };
            if content == Content::List {
                let [first, second] =
                    [*variable, *parameter].map(|span| &self.text[span.into_range()]);
                self.diagnostics.push(
                    Diagnostic::warning("ambiguous", format!("`{first}` is read as an item of the list, not a variable of the lambda"))
                        .at(variable.start..span.end)
                        .with_help(format!("write `{first}, ({second} -> …)` for this, or `({first}, {second} -> …)` for one lambda")),
                );
                break;
            }
            let length = earlier.len();
            before = &mut earlier[..length - 1];
        }
        token
    }
}
