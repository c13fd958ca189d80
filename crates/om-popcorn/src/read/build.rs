//! What the grammar's rules build. A fault is noted and replaced by a stand-in, so reading goes on.

use chumsky::span::SimpleSpan;
use om_core::plumbing::{SymbolCache, application_from_stack, noted};
use om_core::{
    Attribute, Attribution, Binding, BoundVariable, Diagnostic, ErrorObject, Kind, Limit, Name,
    Object, Symbol, Value, symbol,
};

use super::Reader;
use super::lex::MOST_ERRORS;
use super::precedence::Pending;
use super::token::{Bracket, Leaf, Token};
use crate::Dialect;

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
    base: usize,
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
    fn compound(&mut self, object: impl Into<Object>, inner: usize, span: SimpleSpan) -> Expr {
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
                let error =
                    Diagnostic::error("misplaced-foreign", "a foreign object cannot stand here")
                        .with_help(
                            "a foreign object is an attribute's value or an error's argument",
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
    fn apply(&mut self, head: Expr, arguments: Arguments, span: SimpleSpan) -> Expr {
        let inner = arguments.depth.max(head.depth);
        self.parts[arguments.head] = self.object(head);
        let application = application_from_stack(&mut self.parts, arguments.head);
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

    pub(super) fn prefix(&mut self, token: Token, notation: SimpleSpan, operand: Expr) -> Expr {
        let span = SimpleSpan::from(notation.start..operand.span.end.max(notation.end));
        if token == Token::Not {
            return Expr {
                form: Form::Not,
                ..self.call(symbol!("logic1", "not"), notation, [operand], span)
            };
        }
        let negated = match operand
            .value
            .as_object()
            .map(Object::kind)
            .filter(|_| operand.form == Form::Number)
        {
            Some(Kind::Integer(integer)) => self.atom(-integer.clone(), span),
            Some(Kind::Float(float)) => self.atom(-float, span),
            _ => self.call(symbol!("arith1", "unary_minus"), notation, [operand], span),
        };
        Expr { form: Form::Negated, ..negated }
    }

    pub(super) fn collection(
        &mut self,
        bracket: Bracket,
        items: Arguments,
        span: SimpleSpan,
    ) -> Expr {
        let symbol = if bracket == Bracket::Square {
            symbol!("list1", "list")
        } else {
            symbol!("set1", "set")
        };
        self.apply(self.atom(symbol, (span.start..span.start + 1).into()), items, span)
    }

    pub(super) fn control(
        &mut self,
        keyword: SimpleSpan,
        parts: Vec<Expr>,
        span: SimpleSpan,
    ) -> Expr {
        if &self.text[keyword.into_range()] == "while" {
            return self.call(symbol!("prog1", "while"), keyword, parts, span);
        } else if parts.len() == 2 && self.reader.dialect == Dialect::Standard {
            let error = Diagnostic::error("unexpected-token", "this `if` has no `else`")
                .with_help("add `else …`, or write `prog1.if(condition, body)`");
            return self.fail(error, keyword);
        }
        self.call(symbol!("prog1", "if"), keyword, parts, span)
    }

    pub(super) fn lambda(
        &mut self,
        parameters: Vec<SimpleSpan>,
        arrow: SimpleSpan,
        body: Expr,
    ) -> Expr {
        let span =
            (parameters.first().unwrap_or(&arrow).start..body.span.end.max(arrow.end)).into();
        let variables =
            parameters.into_iter().map(|span| self.leaf(Leaf::Variable, span)).collect();
        self.binding(self.atom(symbol!("fns1", "lambda"), arrow), variables, body, span)
    }

    pub(super) fn suffix(&mut self, head: Expr, suffix: Suffix, span: SimpleSpan) -> Expr {
        let span = SimpleSpan::from(head.span.start..span.end);
        match suffix {
            Suffix::Call(arguments) => {
                if head.form == Form::Number {
                    self.diagnostics.push(
                        Diagnostic::warning(
                            "ambiguous",
                            "this applies a number as if it were a function",
                        )
                        .at(span.into_range())
                        .with_help(
                            "to multiply, write `*`; to apply the number, put it in brackets",
                        ),
                    );
                }
                self.apply(head, arguments, span)
            }
            Suffix::Binding(variables, body) => self.binding(head, variables, *body, span),
            Suffix::Attributes(pairs) => self.attribution(head, pairs, span),
            _ if head.form == Form::Invalid => head,
            Suffix::Id(id) => self.named(head, id, span),
            Suffix::Error(arguments) => {
                let (inner, at) =
                    (arguments.iter().map(|part| part.depth).max().unwrap_or(0), head.span);
                match ErrorObject::try_new(
                    self.object(head),
                    arguments.into_iter().map(|part| part.value),
                ) {
                    Ok(error) => self.compound(error, inner, span),
                    Err(error) => self.fail(error, at),
                }
            }
        }
    }

    fn named(&mut self, head: Expr, id: SimpleSpan, span: SimpleSpan) -> Expr {
        let name = match super::leaf::identifier(&self.text[id.start + 1..id.end]) {
            Ok(name) => name,
            Err(error) => return self.fail(error, id),
        };
        self.has_links = true;
        let value = match head.value {
            Value::Object(object) if object.id().is_none() => {
                self.placed(object, Some(name), span).into()
            }
            Value::Foreign(foreign) if foreign.id().is_none() => foreign.with_id(name).into(),
            _ => {
                return self
                    .fail(Diagnostic::error("second-id", "the object has an id already"), id);
            }
        };
        Expr { value, span, depth: head.depth, form: Form::Other }
    }

    fn binding(
        &mut self,
        binder: Expr,
        variables: Vec<Expr>,
        body: Expr,
        span: SimpleSpan,
    ) -> Expr {
        let inner =
            variables.iter().map(|part| part.depth).fold(binder.depth.max(body.depth), usize::max);
        let mut bound = Vec::with_capacity(variables.len());
        for variable in variables.into_iter().filter(|variable| variable.form != Form::Invalid) {
            let at = variable.span;
            match BoundVariable::try_from(self.object(variable)) {
                Ok(variable) => bound.push(variable),
                Err(error) => drop(
                    self.fail(Diagnostic::from(error).with_help("a variable starts with `$`"), at),
                ),
            }
        }
        let binding = Binding::new(self.object(binder), bound, self.object(body));
        self.compound(binding, inner, span)
    }

    fn attribution(&mut self, object: Expr, pairs: Vec<Pair>, span: SimpleSpan) -> Expr {
        let inner = pairs.iter().map(|pair| pair.value.depth).fold(object.depth, usize::max);
        let (count, mut attributes) = (pairs.len(), Vec::with_capacity(pairs.len()));
        for Pair { key, value } in pairs.into_iter().filter(|pair| pair.key.form != Form::Invalid) {
            let at = key.span;
            match Attribute::try_new(self.object(key), value.value) {
                Ok(attribute) => attributes.push(attribute),
                Err(error) => drop(self.fail(error, at)),
            }
        }
        if attributes.len() < count {
            return Expr::invalid(span);
        }
        match Attribution::new(self.object(object), attributes) {
            Ok(attribution) => self.compound(attribution, inner, span),
            Err(error) => self.fail(error, span),
        }
    }
}
