//! Builds the forms other than infix operators: prefixes, collections, control, lambdas and suffixes.

use chumsky::span::SimpleSpan;
use om_core::{
    Attribute, Attribution, Binding, BoundVariable, Diagnostic, ErrorObject, Kind, Object, Value,
    symbol,
};

use super::build::{Arguments, Builder, Expr, Form, Pair, Suffix};
use super::token::{Bracket, Leaf, Token};
use crate::Dialect;

impl Builder<'_> {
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
