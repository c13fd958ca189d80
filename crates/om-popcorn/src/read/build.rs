//! What the grammar's rules build. A fault is noted and replaced by a stand-in, so reading goes on.

use chumsky::span::SimpleSpan;
use om_core::links::noted;
use om_core::names::SymbolCache;
use om_core::{Application, Diagnostic, Limit, Name, Object, Symbol, Value};

use super::Reader;
use super::lex::MOST_ERRORS;
use super::precedence::Pending;

pub(super) struct Expr {
    pub(super) value: Value,
    pub(super) span: SimpleSpan,
    /// How many compound objects are nested in it.
    pub(super) depth: usize,
    pub(super) form: Form,
}

/// What the text of an expression looked like, where that matters to what is around it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Number,
    Negated,
    Not,
    Other,
    /// It holds a fault that was reported, so nothing is said about it again.
    Invalid,
}

pub(super) struct Pair {
    pub(super) key: Expr,
    pub(super) value: Expr,
}

/// The arguments read so far. They are on the builder's stack, after a slot for their head.
#[derive(Clone, Copy)]
pub(super) struct Arguments {
    head: usize,
    depth: usize,
}

pub(super) enum Suffix {
    Id(SimpleSpan),
    Call(Arguments),
    Error(Vec<Expr>),
    Attributes(Vec<Pair>),
    Binding(Vec<Expr>, Box<Expr>),
}

impl Expr {
    pub(super) fn invalid(span: SimpleSpan) -> Self {
        Self { value: 0.into(), span, depth: 0, form: Form::Invalid }
    }

    pub(super) fn bracketed(self, span: SimpleSpan) -> Self {
        Self {
            span,
            form: if self.form == Form::Invalid { Form::Invalid } else { Form::Other },
            ..self
        }
    }
}

pub(super) struct Builder<'t> {
    pub(super) text: &'t str,
    /// The offset of `text` in the input, for the spans of objects. Diagnostics are moved later.
    pub(super) base: usize,
    pub(super) reader: &'t Reader,
    pub(super) symbols: SymbolCache,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) operands: Vec<Expr>,
    pub(super) operators: Vec<Pending>,
    parts: Vec<Object>,
    nesting: usize,
    faults: usize,
    pub(super) too_deep: Option<SimpleSpan>,
    pub(super) has_links: bool,
}

impl<'t> Builder<'t> {
    pub(super) fn new(
        text: &'t str,
        base: usize,
        reader: &'t Reader,
        symbols: SymbolCache,
    ) -> Self {
        Self {
            text,
            base,
            reader,
            symbols,
            diagnostics: Vec::new(),
            operands: Vec::with_capacity(8),
            operators: Vec::new(),
            parts: Vec::new(),
            nesting: 0,
            faults: 0,
            too_deep: None,
            has_links: false,
        }
    }

    /// Goes one rule deeper, if the limit allows. An object may take two levels of brackets.
    #[inline]
    pub(super) fn enter(&mut self) -> bool {
        let allowed = self.nesting / 2 <= self.reader.options.limits.get(Limit::Depth);
        self.nesting += usize::from(allowed);
        allowed
    }

    #[inline]
    pub(super) fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub(super) fn too_deep(&mut self, span: SimpleSpan) {
        self.too_deep.get_or_insert(span);
    }

    #[cold]
    pub(super) fn fail(&mut self, error: impl Into<Diagnostic>, span: SimpleSpan) -> Expr {
        self.faults += 1;
        if self.faults <= MOST_ERRORS + 1 {
            self.diagnostics.push(error.into().at(span.into_range()));
        }
        Expr::invalid(span)
    }

    /// Gives an object its span, if spans are kept or it needs one.
    #[inline]
    pub(super) fn placed(
        &self,
        object: impl Into<Object>,
        id: Option<Name>,
        span: SimpleSpan,
    ) -> Object {
        noted(
            object.into(),
            id,
            self.base + span.start..self.base + span.end,
            self.reader.options.spans,
        )
    }

    #[inline]
    pub(super) fn atom(&self, object: impl Into<Object>, span: SimpleSpan) -> Expr {
        Expr {
            value: Value::Object(self.placed(object, None, span)),
            span,
            depth: 0,
            form: Form::Other,
        }
    }

    /// A compound object around parts that nest `inner` deep.
    #[inline]
    pub(super) fn compound(
        &mut self,
        object: impl Into<Object>,
        inner: usize,
        span: SimpleSpan,
    ) -> Expr {
        if inner >= self.reader.options.limits.get(Limit::Depth) {
            self.too_deep(span);
            return Expr::invalid(span);
        }
        Expr { depth: inner + 1, ..self.atom(object, span) }
    }

    /// The object of `expr`, in a place where it cannot be foreign.
    #[inline]
    pub(super) fn object(&mut self, expr: Expr) -> Object {
        match expr.value {
            Value::Object(object) => object,
            Value::Foreign(_) => {
                let error = Diagnostic::error(
                    "misplaced-foreign",
                    "a foreign object cannot stand here",
                )
                .with_help(
                    "a foreign object is an attribute's value or an error's argument, as in \
                             $x{altenc.MathML_encoding -> `<mi>x</mi>`}",
                );
                self.fail(error, expr.span);
                0.into()
            }
        }
    }

    #[inline]
    pub(super) fn begin_arguments(&mut self) -> Arguments {
        self.parts.push(0.into());
        Arguments { head: self.parts.len() - 1, depth: 0 }
    }

    #[inline]
    pub(super) fn push_argument(&mut self, arguments: Arguments, next: Expr) -> Arguments {
        let depth = arguments.depth.max(next.depth);
        let object = self.object(next);
        self.parts.push(object);
        Arguments { depth, ..arguments }
    }

    #[inline]
    pub(super) fn apply(&mut self, head: Expr, arguments: Arguments, span: SimpleSpan) -> Expr {
        let inner = arguments.depth.max(head.depth);
        self.parts[arguments.head] = self.object(head);
        let application = Object::from(Application::from_stack(&mut self.parts, arguments.head));
        self.compound(application, inner, span)
    }

    /// Applies the symbol that the notation at `notation` stands for.
    #[inline]
    pub(super) fn call(
        &mut self,
        symbol: Symbol,
        notation: SimpleSpan,
        arguments: impl IntoIterator<Item = Expr>,
        span: SimpleSpan,
    ) -> Expr {
        let begun = self.begin_arguments();
        let arguments = arguments
            .into_iter()
            .fold(begun, |arguments, next| self.push_argument(arguments, next));
        self.apply(self.atom(symbol, notation), arguments, span)
    }
}
