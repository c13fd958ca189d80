//! One formula, from its text to an object or its diagnostics.

use chumsky::Parser;
use chumsky::extra::SimpleState;
use chumsky::input::Input;
use chumsky::span::SimpleSpan;
use om_core::links::check_ids;
use om_core::names::SymbolCache;
use om_core::{Diagnostic, Document, Limit, Object, Parsed, ReadError};

use super::build::{Builder, Expr};
use super::expected::Expected;
use super::grammar::{Extra, Tokens};
use super::lex::{Lexer, MOST_ERRORS};
use super::{Reader, grammar};

/// Parses the tokens that `lexer` found in its text, which stands at `base` in the input.
pub(super) fn parse(
    reader: &Reader,
    base: usize,
    lexer: &Lexer<'_>,
    symbols: &mut SymbolCache,
) -> Result<Parsed, ReadError> {
    parser(reader)(base, lexer, symbols)
}

/// [`parse`] for any number of formulas, with the grammar put together once.
pub(super) fn parser<'t>(
    reader: &'t Reader,
) -> impl Fn(usize, &'t Lexer<'t>, &mut SymbolCache) -> Result<Parsed, ReadError> {
    let grammar = grammar::start();
    move |base, lexer, symbols| {
        let (end, tokens) = (lexer.end(), lexer.tokens.as_slice());
        let input = tokens.map(SimpleSpan::from(end..end), |(token, span)| (token, span));
        let builder = Builder::new(lexer.text, base, reader, std::mem::take(symbols));
        let start = tokens.first().map_or(end, |(_, span)| span.start);
        finish(Outcome::of(&grammar, input, builder), start, lexer, symbols)
    }
}

/// What the grammar made of a formula.
pub(super) struct Outcome<'t> {
    object: Option<Object>,
    pub(super) errors: Vec<Expected>,
    builder: Builder<'t>,
}

impl<'t> Outcome<'t> {
    pub(super) fn of<I: Tokens<'t>>(
        grammar: &impl Parser<'t, I, Expr, Extra<'t>>,
        tokens: I,
        builder: Builder<'t>,
    ) -> Self {
        let mut state = SimpleState(builder);
        let (expr, errors) = grammar.parse_with_state(tokens, &mut state).into_output_errors();
        Self { object: expr.map(|expr| state.0.object(expr)), errors, builder: state.0 }
    }
}

/// Puts the diagnostics of lexer, grammar and builder together. The formula begins at `start`.
pub(super) fn finish(
    Outcome { object, errors, mut builder }: Outcome<'_>,
    start: usize,
    lexer: &Lexer<'_>,
    symbols: &mut SymbolCache,
) -> Result<Parsed, ReadError> {
    let (end, text, base, reader) = (lexer.end(), builder.text, builder.base, builder.reader);
    let mut diagnostics = lexer.diagnostics.clone();
    *symbols = std::mem::take(&mut builder.symbols);
    let span = start..end;
    if let Some(at) = builder.too_deep.or(lexer.too_deep) {
        diagnostics = vec![reader.options.limits.exceeded(Limit::Depth).at(at.into_range())];
    } else {
        let faulty = !errors.is_empty() || object.is_none();
        diagnostics.extend(
            errors
                .into_iter()
                .filter_map(|error| error.describe(text, &lexer.tokens, end))
                .take(4 * MOST_ERRORS),
        );
        diagnostics.append(&mut builder.diagnostics);
        if faulty && !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.push(
                Diagnostic::error("unexpected-token", "this is not a formula").at(span.clone()),
            );
        }
        // One fault often fails several rules at the same token.
        let place = |diagnostic: &Diagnostic| {
            (diagnostic.span().map(|span| span.start), diagnostic.severity())
        };
        diagnostics.sort_by_key(place);
        diagnostics.dedup_by_key(|diagnostic| place(diagnostic));
        let surplus = diagnostics
            .iter()
            .enumerate()
            .filter(|(_, diagnostic)| diagnostic.is_error())
            .nth(MOST_ERRORS);
        if let Some((index, place)) = surplus.map(|(index, error)| (index, error.span())) {
            diagnostics.truncate(index);
            let message =
                format!("after {MOST_ERRORS} errors, the rest of the formula is not reported");
            diagnostics.push(Diagnostic::error("too-many-errors", message).at(place));
        }
    }
    let moved = |span: om_core::Span| base + span.start..base + span.end;
    let mut diagnostics: Vec<_> =
        diagnostics.into_iter().map(|diagnostic| diagnostic.map_spans(moved)).collect();
    let document = Document::new(object.unwrap_or_else(|| 0.into()));
    if builder.has_links && !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(check_ids(&document, &moved(span.clone()), &|_| false));
    }
    Parsed::checked(document, moved(span), diagnostics)
}
