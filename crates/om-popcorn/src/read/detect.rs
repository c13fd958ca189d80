//! Telling Popcorn from other text, and its dialects from one another.

use om_core::SymbolFacts;
use om_core::format::{Detection, Sample};
use om_core::xml::starts_with_markup;

use super::Reader;
use super::lex::Lexer;
use super::token::{Bracket, Leaf, Token};
use crate::Dialect;

/// A construct that tells the dialect is looked for this far into an input.
pub(super) const REACH: usize = 4096;

impl Reader {
    /// Whether an input may be Popcorn, and in which dialect as far as can be seen. Popcorn has no
    /// mark, so the answer is never `Yes`. It comes once the text of the first object has arrived.
    ///
    /// ```
    /// use om_core::format::{Detection, Sample};
    /// use om_popcorn::{Dialect, Reader};
    ///
    /// let sample = Sample::new(b"2 * @radius\n", false);
    /// assert_eq!(Reader::new().detect(&sample), Detection::NeedsMore);
    /// assert_eq!(Reader::new().lines(true).detect(&sample), Detection::Maybe(Dialect::LinkedData));
    /// ```
    pub fn detect(&self, sample: &Sample<'_>) -> Detection<Dialect> {
        let text = sample.text();
        let is_whole = sample.is_complete() || self.lines && text.contains(['\n', '\r']);
        if starts_with_markup(text) && (is_whole || text.contains('>')) {
            Detection::No
        } else if is_whole {
            Detection::Maybe(self.dialect_told_by(text, REACH).unwrap_or_default())
        } else {
            Detection::NeedsMore
        }
    }

    /// By a declared prefix anywhere in `text`, or else by its first `reach` bytes.
    pub(super) fn dialect_told_by(&self, text: &str, reach: usize) -> Option<Dialect> {
        if self.uses_prefix(text) { Some(Dialect::LinkedData) } else { told_by(text, reach) }
    }

    /// Whether `text` has a name under a declared prefix, which would otherwise be an id.
    pub(super) fn uses_prefix(&self, text: &str) -> bool {
        let starts_name = |at: usize| {
            !text[..at].ends_with(|c: char| c.is_alphanumeric() || "_$.\"'/".contains(c))
        };
        let is_used =
            |name: &str| text.match_indices(&format!("{name}:")).any(|(at, _)| starts_name(at));
        self.prefixes
            .iter()
            .any(|(name, _)| !name.is_empty() && text.contains(':') && is_used(name))
    }
}

pub(crate) fn detect_dialect(text: &str) -> Dialect {
    told_by(text, REACH).unwrap_or_default()
}

/// Looks at the tokens of Popcorn 1.0 for one that would be a fault in one dialect and not the other.
fn told_by(text: &str, reach: usize) -> Option<Dialect> {
    let text = &text[..text.floor_char_boundary(reach)];
    let tokens = Lexer::run(text, 0, &Reader::new(), false).tokens;
    let mut after_operand = false;
    // For each open bracket, whether it is a binding's or an attribution's, where `->` belongs.
    let mut takes_arrow = Vec::new();
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let (word, rest) = (&text[span.into_range()], &text[span.start..]);
        let linked = match token {
            Token::Leaf(Leaf::Symbol) => return Some(Dialect::Standard),
            Token::Leaf(Leaf::Invalid) => word.starts_with('@') || rest.starts_with("#<"),
            Token::Leaf(Leaf::Name) => {
                // `a:b` is a name with an id only if `a` is a name by itself, and not `b`'s dictionary.
                let id = tokens.get(index + 1).filter(|(next, _)| *next == Token::Id);
                let is_name = || {
                    word == "binomial"
                        || SymbolFacts::all().iter().any(|facts| facts.name() == word)
                };
                id.is_some_and(|(_, id)| {
                    !is_name() || SymbolFacts::find(word, &text[id.start + 1..id.end]).is_some()
                })
            }
            Token::Infix(_) => !after_operand && word == "<" && crate::iri::length(rest) > 0,
            Token::Arrow => takes_arrow.last() != Some(&true),
            Token::Open(bracket) => {
                takes_arrow.push(after_operand && bracket != Bracket::Round);
                false
            }
            Token::Close(_) => {
                takes_arrow.pop();
                false
            }
            _ => false,
        };
        if linked {
            return Some(Dialect::LinkedData);
        }
        after_operand = token.ends_operand();
    }
    None
}
