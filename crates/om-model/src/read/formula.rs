//! From an expression as it stands to a formula whose variables are the model's quantities.

use om_core::models::{SBML_SYMBOLS, is_sbml};
use om_core::wording::quote;
use om_core::{Attribution, Diagnostic, Kind, Name, Object, Symbol, symbol, with_stack};

use super::draft::Draft;
use crate::quantity::qualified;

const BINDER: &str = "a sum, or anything else that binds a variable,";

/// What the names in an expression can mean.
#[derive(Clone, Copy)]
pub(super) enum Scope<'s> {
    /// An SBML id.
    Model,
    /// A local parameter of this reaction, or else an SBML id.
    Reaction(&'s Name),
    /// A variable of this CellML component.
    Component(&'s Name),
    /// One of these parameters of a function.
    Function(&'s [Name]),
}

/// The derivative of `variable`, by the time or else `by` a variable, until the laws are known.
pub(super) fn rate_of(variable: Object, by: Option<Object>) -> Object {
    om_core::models::sbml_symbol("rateOf").apply([variable].into_iter().chain(by))
}

pub(super) fn as_rate(object: &Object) -> Option<&[Object]> {
    object.as_call().filter(|(head, _)| is_sbml(head, "rateOf")).map(|(_, arguments)| arguments)
}

pub(super) fn placed_like(object: Object, original: &Object) -> Object {
    original.span().into_iter().fold(object, Object::with_span)
}

impl<'a> Draft<'a> {
    /// `expression` with its names resolved, and with no attribute but the units of numbers. A faulty
    /// part is reported, and stands as 0.
    pub(super) fn resolve(&mut self, expression: &Object, scope: Scope<'_>) -> Object {
        let resolved = match expression.kind() {
            Kind::Integer(_) | Kind::Float(_) => Some(expression.kind().clone().into()),
            Kind::Variable(name) => self.variable(name, expression, scope),
            Kind::Symbol(symbol) => self.symbol(symbol, None, expression, scope).map(Object::from),
            Kind::Attribution(attribution) => Some(self.attributed(attribution, scope)),
            Kind::Application(call) => {
                with_stack(|| self.call(call.head(), call.arguments(), expression, scope))
            }
            Kind::Binding(_) => self.out_of_place(BINDER, expression),
            _ => self.out_of_place("this kind of expression", expression),
        };
        placed_like(resolved.unwrap_or(0.into()), expression)
    }

    /// The quantity that `name` means in `scope`.
    pub(super) fn quantity(&self, name: &Name, scope: Scope<'_>) -> Option<usize> {
        let local = |owner| self.model.index_of(&qualified(owner, name));
        match scope {
            _ if name.contains('.') => None,
            Scope::Model => self.model.index_of(name),
            Scope::Reaction(owner) => local(owner).or_else(|| self.model.index_of(name)),
            Scope::Component(owner) => local(owner),
            Scope::Function(_) => None,
        }
    }

    /// The quantity that an attribute of `element` names.
    pub(super) fn reference(
        &mut self,
        element: super::draft::Element<'a>,
        attribute: &str,
        scope: Scope<'_>,
    ) -> Option<usize> {
        let span = self.attribute_span(element, attribute);
        let text = self.required(element, attribute)?;
        let index = Name::escaping(text).ok().and_then(|name| self.quantity(&name, scope));
        if index.is_none() {
            self.report(self.undefined(text, span, self.visible(scope)));
        }
        index
    }

    fn visible<'s>(&'s self, scope: Scope<'s>) -> impl Iterator<Item = &'s str> {
        let parameters = if let Scope::Function(names) = scope { names } else { &[] };
        let quantities = self.model.quantities.iter().filter_map(move |quantity| {
            match (quantity.name.split_once('.'), scope) {
                (Some((its, name)), Scope::Reaction(owner) | Scope::Component(owner)) => {
                    (*owner == its).then_some(name)
                }
                (None, Scope::Model | Scope::Reaction(_)) => Some(&*quantity.name),
                _ => None,
            }
        });
        parameters.iter().map(Name::as_str).chain(quantities)
    }

    fn variable(&mut self, name: &Name, place: &Object, scope: Scope<'_>) -> Option<Object> {
        if matches!(scope, Scope::Function(parameters) if parameters.contains(name)) {
            return Some(name.into());
        } else if let Some(index) = self.quantity(name, scope) {
            return Some(self.model.quantities[index].variable());
        }
        let error = self.undefined(name, place.span(), self.visible(scope));
        self.report(match scope {
            _ if self.signatures.contains_key(name) => {
                let message = format!("the function {} is used as a number", quote(name));
                Diagnostic::error("invalid-model", message).at(place.span())
            }
            Scope::Function(_) if self.model.nodes.contains_key(name) => {
                error.with_help("a function sees only its parameters; pass this to it")
            }
            Scope::Model | Scope::Reaction(_) if matches!(&**name, "t" | "time") => {
                error.with_help(format!("the time is the `csymbol` {SBML_SYMBOLS}time"))
            }
            Scope::Component(owner) if error.help().is_none() => {
                error.with_help(format!("declare it as a `variable` of {}", quote(owner)))
            }
            _ => error,
        });
        None
    }

    /// `symbol`, if it can stand alone or take `count` arguments.
    fn symbol(
        &mut self,
        symbol: &Symbol,
        count: Option<usize>,
        place: &Object,
        scope: Scope<'_>,
    ) -> Option<Symbol> {
        let is_own = symbol.cdbase() == SBML_SYMBOLS && !matches!(scope, Scope::Component(_));
        if let Some(why) = self.edition.and_then(|edition| edition.lack(symbol)) {
            let message = format!("{} is not in this file's MathML", quote(symbol.name()));
            self.lapse(Diagnostic::error("invalid-model", message).at(place.span()).with_help(why));
        }
        let expected = match symbol.name() {
            _ if symbol.facts().is_some() => return Some(symbol.clone()),
            "time" | "avogadro" if is_own => None,
            "rateOf" if is_own => Some(1),
            "delay" if is_own => Some(2),
            _ => {
                let name = symbol.to_iri().unwrap_or_else(|| symbol.to_string());
                return self.out_of_place(&format!("the symbol `{name}`"), place);
            }
        };
        if count != expected {
            let error = wrong_count(symbol.name(), expected.unwrap_or(0), count.unwrap_or(0));
            self.report(error.at(place.span()));
            return None;
        }
        Some(symbol.clone())
    }

    fn attributed(&mut self, attribution: &Attribution, scope: Scope<'_>) -> Object {
        let inner = with_stack(|| self.resolve(attribution.object(), scope));
        let is_number = match inner.as_call() {
            Some((head, _)) => head.is("bigfloat1", "bigfloat") || head.is("nums1", "rational"),
            None => matches!(inner.kind(), Kind::Integer(_) | Kind::Float(_)),
        };
        let attributes = attribution.attributes().iter();
        let units = attributes.filter(|it| is_number && it.key().is("mathmlattr", "foreign"));
        Attribution::new(inner.clone(), units.cloned().collect::<Vec<_>>())
            .map_or(inner, Object::from)
    }

    fn call(
        &mut self,
        head: &Object,
        arguments: &[Object],
        whole: &Object,
        scope: Scope<'_>,
    ) -> Option<Object> {
        let head = head.without_attributes();
        if head.as_call().is_some_and(|(operator, _)| operator.cd() == "calculus1") {
            return self.derivative(head, arguments, whole, scope);
        } else if head.is_symbol("nums1", "based_integer") || head.is_symbol("nums1", "based_float")
        {
            return Some(whole.without_ids());
        }
        let is_series = head.is_symbol("arith1", "sum") || head.is_symbol("arith1", "product");
        if is_series || head.as_symbol().is_some_and(|it| matches!(it.cd(), "list1" | "linalg2")) {
            let what = if is_series { BINDER } else { "a list or a vector" };
            return self.out_of_place(what, whole);
        }
        let argument = |it: &Object| match it.arguments_of("list1", "list") {
            // MathML's `a < b < c` holds its operands in a list.
            Some(operands) if head.as_symbol().is_some_and(|it| it.cd() == "fns2") => {
                let operands: Vec<_> = operands.iter().map(|it| self.resolve(it, scope)).collect();
                placed_like(symbol!("list1", "list").apply(operands), it)
            }
            _ => self.resolve(it, scope),
        };
        let arguments: Vec<_> = arguments.iter().map(argument).collect();
        let resolved: Object = match (head.kind(), &arguments[..]) {
            // MathML takes the only argument of these for a set.
            (Kind::Symbol(symbol), [only])
                if symbol.cd() == "minmax1" && only.arguments_of("set1", "set").is_none() =>
            {
                return Some(symbol.clone().apply([symbol!("set1", "set").apply([only])]));
            }
            (Kind::Symbol(symbol), _) => {
                self.symbol(symbol, Some(arguments.len()), whole, scope)?.into()
            }
            (Kind::Variable(name), _) => {
                let problem = match self.signatures.get(name) {
                    Some((count, _)) if *count == arguments.len() => None,
                    Some((count, span)) => Some(
                        wrong_count(name, *count, arguments.len())
                            .at(head.span())
                            .with_label(span.clone(), "it is defined here"),
                    ),
                    None if self.quantity(name, scope).is_some() => {
                        let message = format!("{} is a quantity, not a function", quote(name));
                        Some(Diagnostic::error("invalid-model", message).at(head.span()))
                    }
                    None => Some(self.undefined(
                        name,
                        head.span(),
                        self.signatures.keys().map(|it| &**it),
                    )),
                };
                problem.map_or(Some(name.into()), |problem| {
                    self.report(problem);
                    None
                })?
            }
            _ => return self.out_of_place("this kind of expression", whole),
        };
        Some(placed_like(resolved, head).apply(arguments))
    }

    /// CellML's `diff`, which is read as `diff(λt. x)(t)`.
    fn derivative(
        &mut self,
        head: &Object,
        arguments: &[Object],
        whole: &Object,
        scope: Scope<'_>,
    ) -> Option<Object> {
        let is_one = |degree: &Object| {
            let degree = degree.without_attributes();
            *degree == 1.into() || degree.as_float() == Some(1.0)
        };
        let function = match head.as_call()? {
            (operator, [function]) if operator.name() == "diff" => function,
            (operator, [degree, function]) if operator.name() == "nthdiff" && is_one(degree) => {
                function
            }
            (operator, _) if operator.name() == "nthdiff" => {
                let help = "give the first derivative a variable and an equation of its own";
                self.refuse("a derivative of higher order", whole.span(), help);
                return None;
            }
            _ => return self.out_of_place("an integral or a partial derivative", whole),
        };
        let body = function.as_binding().map(|lambda| lambda.body().without_attributes());
        match (body, arguments, scope) {
            (Some(body), [by], Scope::Component(_)) if body.as_variable().is_some() => {
                let [variable, by] = [body, by].map(|part| self.resolve(part, scope));
                let are_defined = variable.as_variable().and(by.as_variable()).is_some();
                are_defined.then(|| rate_of(variable, Some(by)))
            }
            (_, _, Scope::Component(_)) => self.out_of_place("the derivative of a formula", whole),
            _ => self.out_of_place("`diff` in SBML", whole),
        }
    }

    fn out_of_place<T>(&mut self, what: &str, place: &Object) -> Option<T> {
        let help = "a model's formulas are made of numbers, names, functions and conditions";
        self.refuse(what, place.span(), help);
        None
    }
}

fn wrong_count(name: &str, expected: usize, found: usize) -> Diagnostic {
    let expected = om_core::Arity::Exactly(expected);
    let message = format!("{} takes {expected}, but has {found}", quote(name));
    Diagnostic::error("argument-count", message)
}
