//! From the tree to an object. A fault is noted and replaced by a stand-in, so that one reading
//! reports several.

mod binders;
mod calls;
mod definitions;
mod names;
mod numbers;
mod operations;
mod relations;

use std::collections::HashMap;

use chumsky::span::SimpleSpan;
use om_core::{Diagnostic, Kind, Limit, Object, Symbol, symbol, with_stack};

use super::Reader;
use super::notes::{Notes, doubt, fault};
use super::token::{Bracket, Leaf};
use super::tree::{Group, Id, Syntax, Tree};
use crate::Dialect;

type Outcome<T = Object> = Result<T, Diagnostic>;

/// The object of `tree`, whose text stands at `base` in the input.
pub(super) fn object(tree: &Tree, reader: &Reader, base: usize, notes: &mut Notes<'_>) -> Object {
    let mut lowering = Lowering {
        tree,
        reader,
        base,
        notes,
        bound: HashMap::new(),
        usage: None,
        nesting: 0,
        copied: 0,
        is_stopped: false,
    };
    let object = lowering.object(tree.root());
    let limits = reader.options.limits;
    if !notes.has_errors() && is_deeper(&object, limits.get(Limit::Depth)) {
        notes.add(limits.exceeded(Limit::Depth).at(tree[tree.root()].span.into_range()));
    }
    object
}

fn is_deeper(object: &Object, room: usize) -> bool {
    object.is_compound()
        && (room == 0 || with_stack(|| object.children().any(|part| is_deeper(part, room - 1))))
}

struct Lowering<'a, 't> {
    tree: &'a Tree,
    reader: &'a Reader,
    base: usize,
    notes: &'a mut Notes<'t>,
    bound: HashMap<String, names::Bound>,
    /// How the whole formula uses names, once that has mattered.
    usage: Option<names::Usage<'t>>,
    nesting: usize,
    /// The nodes that were added by repeating a part.
    copied: usize,
    /// Whether a limit was passed, after which nothing more is built.
    is_stopped: bool,
}

impl<'t> Lowering<'_, 't> {
    fn object(&mut self, id: Id) -> Object {
        let (id, limits) = (self.tree.unbracketed(id), self.reader.options.limits);
        self.nesting += 1;
        let outcome = match self.is_stopped {
            true => Ok(0.into()),
            // Not every node makes a level. The object's own depth is checked at the end.
            false if self.nesting / 4 > limits.get(Limit::Depth) => {
                Err(limits.exceeded(Limit::Depth))
            }
            false => with_stack(|| self.node(id)),
        };
        self.nesting -= 1;
        let span = self.tree[id].span;
        let object = outcome.unwrap_or_else(|error| {
            if !self.is_stopped {
                self.is_stopped = error.code().starts_with("limit-") || self.notes.is_full();
                self.notes.add(error.at(span.into_range()));
            }
            0.into()
        });
        self.placed(object, span)
    }

    fn objects(&mut self, ids: &[Id]) -> Vec<Object> {
        ids.iter().map(|id| self.object(*id)).collect()
    }

    fn operand(&mut self, id: Id) -> Object {
        self.object(self.tree.ungrouped(id))
    }

    fn node(&mut self, id: Id) -> Outcome {
        let (tree, span) = (self.tree, self.tree[id].span);
        match &tree[id].syntax {
            Syntax::Leaf(Leaf::Number) => self.number(span),
            Syntax::Leaf(Leaf::Fraction) => self.fraction(span),
            Syntax::Leaf(Leaf::Name) => self.name(span),
            Syntax::Leaf(Leaf::Text) => Ok(Object::string(self.unquoted(id).unwrap_or_default())),
            Syntax::Group(group) => self.group(group, span),
            Syntax::Matrix(rows) => self.matrix(rows),
            Syntax::Call(name, arguments) => self.named_call(*name, arguments, span),
            Syntax::Bare(name, argument) => {
                self.named_call(*name, &[tree.ungrouped(*argument)], span)
            }
            Syntax::Applied(head, group) => self.applied(*head, group, span),
            Syntax::Prefix(operator, sign, operand) => self.prefix(*operator, *sign, *operand),
            Syntax::Infix(operator, sign, operands) => self.infix(id, *operator, *sign, *operands),
            Syntax::Postfix(postfix, sign, operand) => self.postfix(*postfix, *sign, *operand),
        }
    }

    fn group(&mut self, group: &Group, span: SimpleSpan) -> Outcome {
        let symbol = match group.bracket {
            Bracket::Round if self.dialect() == Dialect::Sbml || group.items.is_empty() => None,
            Bracket::Round | Bracket::Square => Some(symbol!("list1", "list")),
            Bracket::Curly => Some(symbol!("set1", "set")),
            _ if group.items.len() != 1 || group.has_comma => None,
            Bracket::Bar => Some(symbol!("arith1", "abs")),
            Bracket::Floor => Some(symbol!("rounding1", "floor")),
            Bracket::Ceiling => Some(symbol!("rounding1", "ceiling")),
        };
        let message = "expected one expression between these brackets";
        let symbol = symbol.ok_or_else(|| fault("unexpected-token", span, message))?;
        Ok(symbol.apply(self.objects(&group.items)))
    }

    fn applied(&mut self, head: Id, group: &Group, span: SimpleSpan) -> Outcome {
        let (head, mut arguments) = (self.object(head), self.objects(&group.items));
        let selector = match (group.bracket, arguments.len()) {
            (Bracket::Round, _) => return Ok(head.apply(arguments)),
            (_, 1) => symbol!("linalg1", "vector_selector"),
            (_, 2) => symbol!("linalg1", "matrix_selector"),
            _ => return Err(fault("argument-count", span, "an entry has one index or two")),
        };
        let help = format!("write `{}(…)` for an entry, or `*` to multiply", selector.name());
        self.notes.add(doubt(span, "this is read as an entry, counted from 1").with_help(help));
        arguments.push(head);
        Ok(selector.apply(arguments))
    }

    fn dialect(&self) -> Dialect {
        self.reader.dialect
    }

    fn text(&self, id: Id) -> &'t str {
        self.notes.at(self.tree[id].span)
    }

    fn unquoted(&self, id: Id) -> Option<&'t str> {
        let text = self.text(id);
        self.tree.is_leaf(id, Leaf::Text).then(|| &text[1..text.len() - 1])
    }

    /// `symbol`, which was written at `sign`, applied to `arguments`.
    fn call(
        &self,
        symbol: &Symbol,
        sign: SimpleSpan,
        arguments: impl IntoIterator<Item = Object>,
    ) -> Object {
        self.placed(symbol.into(), sign).apply(arguments)
    }

    /// `object` once more, which counts against the limit on expansion.
    fn copy(&mut self, object: &Object) -> Outcome {
        let room = self.reader.options.limits.get(Limit::Expansion).saturating_sub(self.copied);
        self.charge(object.descendants().take(room.saturating_add(1)).count())?;
        Ok(object.clone())
    }

    fn charge(&mut self, nodes: usize) -> Outcome<()> {
        self.copied = self.copied.saturating_add(nodes);
        let limits = self.reader.options.limits;
        if self.copied <= limits.get(Limit::Expansion) {
            return Ok(());
        }
        let most = limits.get(Limit::Expansion);
        let message = format!("repeated parts add more than the limit of {most} nodes");
        let error = Diagnostic::error("limit-expansion", message);
        Err(error.with_help("raise the limit").with_setting("max-expansion", None))
    }

    /// `object` with `span` on each part that has none yet.
    fn placed(&self, object: Object, span: SimpleSpan) -> Object {
        if !self.reader.options.spans || object.span().is_some() {
            return object;
        }
        let whole = match object.kind() {
            Kind::Application(call) if object.children().any(|part| part.span().is_none()) => {
                let place = |part: &Object| with_stack(|| self.placed(part.clone(), span));
                place(call.head()).apply(call.arguments().iter().map(place))
            }
            _ => object,
        };
        whole.with_span(self.base + span.start..self.base + span.end)
    }
}
