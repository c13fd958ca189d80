//! The grammar of a row. One node of lookahead decides every choice, and no rule fails once it has
//! begun: a missing operand is a phrase of its own. So parsing is linear.

use chumsky::extra::{Full, SimpleState};
use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::*;
use om_core::with_stack;

use crate::layout::{Bracket, Gap, Kind, Node, is_differential_sign};
use crate::vocabulary::{Level, Role};
use om_core::letters::Font;

pub(crate) type Nodes<'t> = &'t [Node<'t>];

/// The state is how many more levels may be nested.
type Extra<'t> = Full<EmptyErr, SimpleState<usize>, ()>;

/// A part of a row.
#[derive(Debug)]
pub(crate) struct Phrase<'t> {
    pub nodes: Nodes<'t>,
    pub form: Form<'t>,
}

#[derive(Debug)]
pub(crate) enum Form<'t> {
    /// The one node, with its scripts.
    Atom,
    /// An operand should stand here.
    Missing,
    TooDeep,
    /// Factors side by side.
    Run(Vec<Phrase<'t>>),
    /// Operands with operators of one level between them.
    Chain(Level, Box<Phrase<'t>>, Vec<(&'t Node<'t>, Phrase<'t>)>),
    /// The first node is a sign, a negation, a quantifier, a function or a big operator.
    Prefix(Box<Phrase<'t>>),
    /// An operand, and the postfix operators or quantifiers after it.
    Postfix(Box<Phrase<'t>>, Nodes<'t>),
}

impl Drop for Phrase<'_> {
    fn drop(&mut self) {
        if let Form::Prefix(_) = self.form {
            with_stack(|| self.form = Form::Missing);
        }
    }
}

trait Rule<'t, O = Phrase<'t>>: Parser<'t, Nodes<'t>, O, Extra<'t>> + Clone + 't {}

impl<'t, O, P: Parser<'t, Nodes<'t>, O, Extra<'t>> + Clone + 't> Rule<'t, O> for P {}

/// The parser of rows.
pub(crate) struct Grammar<'t>(Boxed<'t, 't, Nodes<'t>, (Phrase<'t>, Nodes<'t>), Extra<'t>>);

impl<'t> Grammar<'t> {
    /// `row: list (QUALIFIER list)*` and `list: statement (SEPARATOR statement)*`
    pub(crate) fn new() -> Self {
        let list = chain(Level::Separator, statement(sum(term())));
        let rest = any_ref().repeated().to_slice();
        Self(chain(Level::Qualifier, list).then(rest).boxed())
    }

    /// The phrase that `nodes` start with, and the nodes that it leaves.
    pub(crate) fn parse(&self, nodes: Nodes<'t>, depth: usize) -> (Phrase<'t>, Nodes<'t>) {
        let parsed = self.0.parse_with_state(nodes, &mut SimpleState(depth)).into_output();
        parsed.unwrap_or((Phrase { nodes: &nodes[..0], form: Form::Missing }, nodes))
    }
}

/// `statement: implication ('↦' implication)* QUANTIFIER*`, down to
/// `negation: NOT negation | QUANTIFIER statement | relation`
fn statement<'t>(sum: impl Rule<'t>) -> impl Rule<'t> {
    let is_quantifier = |node: &Node<'_>| matches!(node.kind, Kind::Quantifier(..));
    recursive(move |statement| {
        let relation = chain(Level::Relation, chain(Level::Operation, sum));
        let negation = recursive(move |negation| {
            choice((
                prefix(|node| node.role() == Some(Role::Not), negation),
                prefix(is_quantifier, statement),
                relation,
            ))
        });
        let implication = chain(Level::Implication, chain(Level::Or, chain(Level::And, negation)));
        postfix(chain(Level::MapsTo, implication), move |node| {
            is_quantifier(node) || matches!(node.kind, Kind::Modulus(_))
        })
    })
}

/// `sum: signed (SUM signed)*` and `signed: (SIGN | NOT) signed | term`
fn sum<'t>(term: impl Rule<'t>) -> impl Rule<'t> {
    chain(Level::Sum, signed(term))
}

fn signed<'t>(operand: impl Rule<'t>) -> impl Rule<'t> {
    recursive(|signed| {
        prefix(|node| node.is_sign() || node.role() == Some(Role::Not), signed).or(operand)
    })
}

/// `term: run (PRODUCT SIGN* run)*` and `run: factor+`
fn term<'t>() -> impl Rule<'t> {
    recursive(|term| {
        let factor = factor(signed(term));
        chain(Level::Product, signed(run(factor.clone(), factor).or(missing())))
    })
}

/// `factor: simple | FUNCTION (FENCE | argument)? POSTFIX* | BIG term`, where
/// `argument: SIGN* (factor that is not simple | simple+ ('/' simple+)*)`
fn factor<'t>(term: impl Rule<'t>) -> impl Rule<'t> {
    recursive(|factor| {
        let simple = postfix(atom(Node::is_atom), is_postfix).boxed();
        let further = node(goes_on_in_argument).rewind().ignore_then(simple.clone());
        let bare = run(simple.clone(), further);
        let slash = node(|node| node.is('/')).then(bare.clone());
        let quotient = bare
            .then(slash.repeated().collect())
            .map_with(|(first, rest), extra| chained(Level::Product, first, rest, extra));
        let argument = signed(quotient.or(factor).or(missing()));
        let function = prefix(Node::is_function, atom(holds_arguments).or(argument));
        let is_big = |node: &Node<'_>| matches!(node.role(), Some(Role::Big(_)));
        choice((simple, postfix(function, is_postfix), prefix(is_big, term)))
    })
}

fn is_postfix(node: &Node<'_>) -> bool {
    node.role() == Some(Role::Postfix) || matches!(node.kind, Kind::Empty)
}

/// Whether a function's argument is this node and no more.
pub(crate) fn holds_arguments(node: &Node<'_>) -> bool {
    matches!(node.kind, Kind::Fence(open, ..) if open != Bracket::Unseen)
}

fn goes_on_in_argument(node: &Node<'_>) -> bool {
    let stands_apart = matches!(
        node.kind,
        Kind::Word(..)
            | Kind::Accent(..)
            | Kind::Letter('d', _)
            | Kind::Letter(_, Font::Upright | Font::Bold)
    );
    let ends_it = node.gap.has(Gap::STOP)
        || node.gap.has(Gap::SPACE) && stands_apart
        || matches!(node.kind, Kind::Prose(_) | Kind::Derivative(..) | Kind::Integral(..))
        || is_differential_sign(node) && matches!(node.kind, Kind::Letter(_, Font::Upright))
        || matches!(node.sign(), Some('…' | '⋯'));
    !ends_it
}

fn node<'t>(test: impl Fn(&Node<'t>) -> bool + Clone + 't) -> impl Rule<'t, &'t Node<'t>> {
    any_ref().filter(move |node: &&Node<'t>| test(node))
}

fn atom<'t>(test: impl Fn(&Node<'t>) -> bool + Clone + 't) -> impl Rule<'t> {
    node(test).map(|node| Phrase { nodes: std::slice::from_ref(node), form: Form::Atom })
}

fn missing<'t>() -> impl Rule<'t> {
    empty().to_slice().map(|nodes| Phrase { nodes, form: Form::Missing })
}

fn run<'t>(first: impl Rule<'t>, further: impl Rule<'t>) -> impl Rule<'t> {
    first.then(further.repeated().collect::<Vec<_>>()).map_with(|(first, mut rest), extra| {
        if rest.is_empty() {
            return first;
        }
        rest.insert(0, first);
        Phrase { nodes: extra.slice(), form: Form::Run(rest) }
    })
}

fn chain<'t>(level: Level, operand: impl Rule<'t>) -> impl Rule<'t> {
    let operator = node(move |node| match node.kind {
        Kind::Tab | Kind::Break => level == Level::Separator,
        _ => node.level() == Some(level),
    });
    let rest = operator.then(operand.clone()).repeated().collect();
    operand
        .then(rest)
        .map_with(move |(first, rest), extra| chained(level, first, rest, extra))
        .boxed()
}

fn chained<'t>(
    level: Level,
    first: Phrase<'t>,
    rest: Vec<(&'t Node<'t>, Phrase<'t>)>,
    extra: &mut MapExtra<'t, '_, Nodes<'t>, Extra<'t>>,
) -> Phrase<'t> {
    if rest.is_empty() {
        return first;
    }
    Phrase { nodes: extra.slice(), form: Form::Chain(level, Box::new(first), rest) }
}

fn prefix<'t>(
    test: impl Fn(&Node<'t>) -> bool + Clone + 't,
    operand: impl Rule<'t>,
) -> impl Rule<'t> {
    node(test).ignore_then(nested(operand)).map_with(|operand, extra| Phrase {
        nodes: extra.slice(),
        form: Form::Prefix(Box::new(operand)),
    })
}

fn postfix<'t>(
    operand: impl Rule<'t>,
    test: impl Fn(&Node<'t>) -> bool + Clone + 't,
) -> impl Rule<'t> {
    operand.then(node(test).repeated().to_slice()).map_with(
        |(operand, after): (_, Nodes<'t>), extra| match after {
            [] => operand,
            _ => Phrase { nodes: extra.slice(), form: Form::Postfix(Box::new(operand), after) },
        },
    )
}

/// `rule`, one level deeper. Past the limit, the rest of the row is given up.
fn nested<'t>(rule: impl Rule<'t>) -> impl Rule<'t> {
    custom(move |input: &mut InputRef<'t, '_, Nodes<'t>, Extra<'t>>| {
        if input.state().0 == 0 {
            let nodes = input.parse(any_ref().repeated().to_slice())?;
            return Ok(Phrase { nodes, form: Form::TooDeep });
        }
        input.state().0 -= 1;
        let phrase = with_stack(|| input.parse(&rule));
        input.state().0 += 1;
        phrase
    })
}
