//! The grammar of both dialects. One token of lookahead decides every choice, and each rule
//! recovers where it stands, so parsing is linear however many errors there are.

use chumsky::extra::{Full, SimpleState};
use chumsky::input::{InputRef, MapExtra, ValueInput};
use chumsky::prelude::*;
use om_core::with_stack;

use super::build::{Arguments, Builder, Expr, Pair, Suffix};
use super::expected::Expected;
use super::precedence::Chain;
use super::token::Bracket::{self, Curly, Round, Square};
use super::token::Token;
use crate::operators::Operator;

pub(super) type Extra<'t> = Full<Expected, SimpleState<Builder<'t>>, ()>;

/// An input of tokens whose spans count bytes of the text.
pub(super) trait Tokens<'t>: ValueInput<'t, Token = Token, Span = SimpleSpan> {}

impl<'t, I: ValueInput<'t, Token = Token, Span = SimpleSpan>> Tokens<'t> for I {}

trait Rule<'t, I: Tokens<'t>, O>: Parser<'t, I, O, Extra<'t>> + Clone + 't {}

impl<'t, I: Tokens<'t>, O, P: Parser<'t, I, O, Extra<'t>> + Clone + 't> Rule<'t, I, O> for P {}

/// `start: expr`
pub(super) fn start<'t, I: Tokens<'t>>() -> impl Parser<'t, I, Expr, Extra<'t>> {
    let assignment = recursive(|assignment| {
        let assignment = nested(assignment);
        let infix = select! { Token::Infix(operator) => operator };
        chain(operand(assignment), infix)
    });
    block(nested(assignment)).then_ignore(end().recover_with(via_parser(any().repeated())))
}

/// `blockExpr: assignExpr (';' assignExpr)*`
fn block<'t, I: Tokens<'t>>(assignment: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    chain(assignment, select! { Token::Semicolon => Operator::Block })
}

/// Operands with operators between them. The builder applies the table's precedence, which makes
/// this every rule from `assignExpr` down to `rationalExpr`.
fn chain<'t, I: Tokens<'t>>(
    operand: impl Rule<'t, I, Expr>,
    operator: impl Rule<'t, I, Operator>,
) -> impl Rule<'t, I, Expr> {
    let operator = operator.map_with(|operator, extra| (operator, extra.span()));
    operand
        .clone()
        .map(Chain::Lone)
        .foldl_with(operator.then(operand).repeated(), |chain, ((operator, span), next), extra| {
            extra.state().extend_chain(chain, operator, span, next)
        })
        .map_with(|chain, extra| extra.state().end_chain(chain))
}

/// `negExpr: ('-' | 'not')* compExpr`, where a `compExpr` may be a lambda.
fn operand<'t, I: Tokens<'t>>(assignment: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    let prefix = select! { token @ (Token::Infix(Operator::Minus) | Token::Not) = extra => (token, extra.span()) };
    let lambda = spanned(Token::Parameter)
        .separated_by(just(Token::Comma))
        .collect()
        .then(spanned(Token::MapsTo))
        .then(assignment.clone())
        .map_with(|((parameters, arrow), body), extra| {
            extra.state().lambda(parameters, arrow, body)
        });
    let missing = empty().map_with(|(), extra| Expr::invalid(extra.span()));
    let unsigned = compound(block(assignment)).or(lambda).recover_with(via_parser(missing));
    let any_operand = prefix
        .repeated()
        .foldr_with(unsigned, |(token, span), operand, extra| {
            extra.state().prefix(token, span, operand)
        })
        .boxed();
    // Most operands are a leaf with no suffix, and two looks tell that.
    custom(move |input: &mut InputRef<'t, '_, I, Extra<'t>>| {
        let before = input.save();
        if let Some(Token::Leaf(leaf)) = input.next()
            && !input.peek().is_some_and(Token::starts_suffix)
        {
            let span = input.span_since(before.cursor());
            return Ok(input.state().leaf(leaf, span));
        }
        input.rewind(before);
        input.parse(&any_operand)
    })
}

/// `compExpr: atom (':' ID | call | ecall | attribution | binding)*`
fn compound<'t, I: Tokens<'t>>(expr: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    recursive(|compound| {
        let compound = nested(compound);
        let arrow = expect(Token::Arrow);
        let pair = expr.clone().then_ignore(arrow.clone()).then(expr.clone());
        let variables = compound.separated_by(just(Token::Comma)).collect();
        let suffix = choice((
            arguments(Round, expr.clone()).map(Suffix::Call),
            just(Token::Bang).ignore_then(list(Round, expr.clone())).map(Suffix::Error),
            list(Curly, pair.map(|(key, value)| Pair { key, value })).map(Suffix::Attributes),
            group(Square, variables.then_ignore(arrow).then(expr.clone()))
                .map(|(variables, body)| Suffix::Binding(variables, Box::new(body))),
            spanned(Token::Id).map(Suffix::Id),
        ));
        // Most operands have no suffix, and one look tells that.
        let suffix = select! { token if Token::starts_suffix(token) => () }
            .rewind()
            .ignore_then(suffix.boxed());
        atom(expr).foldl_with(suffix.repeated(), |head, suffix, extra| {
            let span = extra.span();
            extra.state().suffix(head, suffix, span)
        })
    })
}

/// `atom`, with `listExpr` and `setExpr`.
fn atom<'t, I: Tokens<'t>>(expr: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    let leaf = select! { Token::Leaf(leaf) => leaf }.map_with(
        |leaf, extra: &mut MapExtra<'t, '_, I, Extra<'t>>| {
            let span = extra.span();
            extra.state().leaf(leaf, span)
        },
    );
    let bracketed = group(Round, expr.clone())
        .or(just(Token::Begin).ignore_then(expr.clone()).then_ignore(expect(Token::End)))
        .map_with(|inner: Expr, extra| inner.bracketed(extra.span()));
    let collection = |bracket| {
        arguments(bracket, expr.clone()).map_with(move |items, extra| {
            let span = extra.span();
            extra.state().collection(bracket, items, span)
        })
    };
    let property = spanned(Token::Property)
        .then(group(Round, expr.clone()).or_not())
        .then(spanned(Token::Class).or_not())
        .map_with(|((name, subject), class), extra| {
            let span = extra.span();
            extra.state().property(name, subject, class, span)
        });
    leaf.or(choice((
        bracketed,
        collection(Square),
        collection(Curly),
        property,
        control(expr.clone()),
    ))
    .boxed())
}

/// `ifExpr` and `whileExpr`
fn control<'t, I: Tokens<'t>>(expr: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    let closer = |token| {
        just(token).ignored().or(select! { Token::End => () }).recover_with(via_parser(empty()))
    };
    let opening = |keyword, then| {
        spanned(keyword).then(expr.clone()).then_ignore(expect(then)).then(expr.clone())
    };
    let conditional = opening(Token::If, Token::Then)
        .then(just(Token::Else).ignore_then(expr.clone()).or_not())
        .then_ignore(closer(Token::EndIf));
    let repetition = opening(Token::While, Token::Do)
        .then_ignore(closer(Token::EndWhile))
        .map(|parts| (parts, None));
    conditional.or(repetition).map_with(|(((keyword, condition), body), otherwise), extra| {
        let span = extra.span();
        extra.state().control(
            keyword,
            [condition, body].into_iter().chain(otherwise).collect(),
            span,
        )
    })
}

/// `commalist` in brackets, for an application. It may be long, so each item goes straight to the
/// builder, and a lone leaf skips the rules for operators.
fn arguments<'t, I: Tokens<'t>>(
    bracket: Bracket,
    expr: impl Rule<'t, I, Expr>,
) -> impl Rule<'t, I, Arguments> {
    let lone_leaf = select! { Token::Leaf(leaf) = extra => (leaf, extra.span()) }
        .then_ignore(select! { Token::Comma | Token::Close(_) => () }.rewind())
        .map_with(|(leaf, span), extra: &mut MapExtra<'t, '_, I, Extra<'t>>| {
            extra.state().leaf(leaf, span)
        });
    let items = lone_leaf.or(expr.then_ignore(item_end(bracket))).separated_by(just(Token::Comma));
    let begin = empty()
        .map_with(|(), extra: &mut MapExtra<'t, '_, I, Extra<'t>>| extra.state().begin_arguments());
    let closer = just(Token::Close(bracket));
    let filled = begin
        .foldl_with(items, |arguments, next, extra| extra.state().push_argument(arguments, next));
    just(Token::Open(bracket)).ignore_then(closer.ignore_then(begin).or(filled.then_ignore(closer)))
}

/// What follows an item and is no comma is skipped up to the next one.
fn item_end<'t, I: Tokens<'t>>(bracket: Bracket) -> impl Rule<'t, I, ()> {
    just(Token::Comma)
        .or(just(Token::Close(bracket)))
        .rewind()
        .ignored()
        .recover_with(via_parser(skip(true)))
}

/// `commalist` in brackets.
fn list<'t, I: Tokens<'t>, O: 't>(
    bracket: Bracket,
    item: impl Rule<'t, I, O>,
) -> impl Rule<'t, I, Vec<O>> {
    let closer = just(Token::Close(bracket));

    let items =
        item.then_ignore(item_end(bracket)).separated_by(just(Token::Comma)).at_least(1).collect();
    just(Token::Open(bracket)).ignore_then(closer.map(|_| Vec::new()).or(items.then_ignore(closer)))
}

fn group<'t, I: Tokens<'t>, O: 't>(
    bracket: Bracket,
    inside: impl Rule<'t, I, O>,
) -> impl Rule<'t, I, O> {
    let closer = just(Token::Close(bracket));
    inside.delimited_by(
        just(Token::Open(bracket)),
        closer.recover_with(via_parser(skip(false).ignore_then(closer))),
    )
}

/// `token`, or an error and nothing.
fn expect<'t, I: Tokens<'t>>(token: Token) -> impl Rule<'t, I, ()> {
    just(token).ignored().recover_with(via_parser(empty()))
}

fn spanned<'t, I: Tokens<'t>>(token: Token) -> impl Rule<'t, I, SimpleSpan> {
    just(token).to_span()
}

/// Skips to the closer of the current group or, with `to_comma`, to a comma directly in it.
fn skip<'t, I: Tokens<'t>>(to_comma: bool) -> impl Rule<'t, I, ()> {
    custom(move |input: &mut InputRef<'t, '_, I, Extra<'t>>| {
        let mut depth = 0_usize;
        while let Some(token) = input.peek() {
            match token {
                Token::Close(_) if depth == 0 => break,
                Token::Comma if depth == 0 && to_comma => break,
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                _ => {}
            }
            input.skip();
        }
        Ok(())
    })
}

/// A step of recursion: makes room on the stack, and gives up on the rest past the depth limit.
fn nested<'t, I: Tokens<'t>>(rule: impl Rule<'t, I, Expr>) -> impl Rule<'t, I, Expr> {
    custom(move |input: &mut InputRef<'t, '_, I, Extra<'t>>| {
        if !input.state().enter() {
            let before = input.cursor();
            input.next();
            let span = input.span_since(&before);
            input.state().too_deep(span);
            while input.next().is_some() {}
            return Ok(Expr::invalid(span));
        }
        let outcome = with_stack(|| input.parse(&rule));
        input.state().leave();
        outcome
    })
}
