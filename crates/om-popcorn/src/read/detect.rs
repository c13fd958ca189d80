use super::lex::Lexer;
use super::token::{Bracket, Leaf, Token};
use crate::Dialect;

/// Looks at the tokens of Popcorn 1.0 for one that would be a fault there and is none in POPCORN-LD.
pub(crate) fn detect_dialect(text: &str) -> Dialect {
    let text = &text[..text.floor_char_boundary(4096)];
    let tokens = Lexer::run(text, 0, Dialect::Standard, false, false).tokens;
    let mut after_operand = false;
    // For each open bracket, whether it is a binding's or an attribution's, where `->` belongs.
    let mut takes_arrow = Vec::new();
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let (word, rest) = (&text[span.into_range()], &text[span.start..]);
        let linked = match token {
            Token::Leaf(Leaf::Symbol) => return Dialect::Standard,
            Token::Leaf(Leaf::Invalid) => word.starts_with('@'),
            Token::Leaf(Leaf::Name) => {
                let has_id = tokens.get(index + 1).is_some_and(|(next, _)| *next == Token::Id);
                has_id
                    && !om_core::SymbolFacts::all().iter().any(|facts| facts.name() == word)
                    && word != "binomial"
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
            return Dialect::LinkedData;
        }
        after_operand = token.ends_operand();
    }
    Dialect::Standard
}
