//! The transformation to Strict, backwards: the qualifiers and containers that read as an object.
//!
//! A form is used only if reading it gives exactly the object, so the parts that it swallows
//! must have no id.

use std::slice::from_ref;

use om_core::{BoundVariable, Kind, Object, Symbol, symbol};

use super::labels::{Labels, lifted};
use super::shapes::{are_copies, bare_arguments, bare_call, bare_symbol, is_copy, lambda};
use crate::elements::{
    CLOSURES, Class, DIRECTIONS, Element, Tag, is_identity, is_number, typed_domain,
};
use crate::names::{INTEGER_INTERVAL, INTERVAL, ORIENTED_INTERVAL, UNSPECIFIED_DOMAIN};

/// An element to write.
pub(super) struct Form<'a> {
    pub(super) element: &'static str,
    pub(super) attribute: Option<(&'static str, &'static str)>,
    pub(super) parts: Vec<Part<'a>>,
}

pub(super) enum Part<'a> {
    Operands(&'a [Object]),
    /// A bound variable, and its degree.
    Bvar(&'a BoundVariable, Option<&'a Object>),
    /// A `ci` with the name of a bound variable.
    Name(&'a BoundVariable),
    Qualifier(&'static str, &'a Object),
    Nested(Form<'a>),
    /// A `piece` or `otherwise`.
    Case(Form<'a>, Labels<'a>),
    /// Nothing, where the reader will make up the variable `R`.
    OmittedDomain,
}

type Parts<'a> = Vec<Part<'a>>;

#[derive(Clone, Copy)]
pub(super) struct Forms {
    pub(super) may_omit_domain: bool,
}

impl Forms {
    pub(super) fn of(self, object: &Object) -> Option<Form<'_>> {
        match object.kind() {
            Kind::Binding(binding) => {
                let element = Element::for_symbol(bare_symbol(binding.binder())?)?;
                let parts = bvars(binding.variables()).chain([operand(binding.body())]);
                match element.tag {
                    Tag::Lambda => Some(form("lambda", parts)),
                    Tag::Operator(Class::Quantifier) if !binding.variables().is_empty() => {
                        Some(apply(element.name, parts))
                    }
                    _ => None,
                }
            }
            Kind::Application(call) if call.head().is_compound() => {
                derivative(call.head(), call.arguments())
            }
            _ => {
                let (symbol, arguments) = bare_call(object)?;
                match Element::for_symbol(symbol) {
                    Some(element) => self.with_element(element, symbol, arguments),
                    None => self.without_element(symbol, arguments),
                }
            }
        }
    }

    fn with_element<'a>(
        self,
        element: &'static Element,
        symbol: &Symbol,
        arguments: &'a [Object],
    ) -> Option<Form<'a>> {
        let name = element.name;
        let parts: Parts<'a> = match (element.tag, arguments) {
            (Tag::Set, _) if element.symbol.as_ref() != Some(symbol) => {
                return Some(Form {
                    attribute: Some(("type", "multiset")),
                    ..form(name, [Part::Operands(arguments)])
                });
            }
            (Tag::Set | Tag::List | Tag::Vector | Tag::Matrix | Tag::MatrixRow, _)
            | (Tag::Interval, [_, _]) => {
                return Some(form(name, [Part::Operands(arguments)]));
            }
            (Tag::Piecewise, _) => return piecewise(arguments),
            (Tag::Operator(Class::Root), [radicand, degree]) => {
                unless(2, "degree", degree).chain([operand(radicand)]).collect()
            }
            (Tag::Operator(Class::Log), [base, power]) => {
                unless(10, "logbase", base).chain([operand(power)]).collect()
            }
            (Tag::Operator(Class::Moment), [degree, about, data @ ..])
                if !data.is_empty() && element.symbol_for(data) == Some(symbol) =>
            {
                let qualifiers = [Part::Qualifier("degree", degree)].into_iter().chain(unless(
                    0,
                    "momentabout",
                    about,
                ));
                qualifiers.chain([Part::Operands(data)]).collect()
            }
            (Tag::Operator(Class::Selector), [indices @ .., whole])
                if matches!(indices.len(), 1 | 2)
                    && element.symbol_for(arguments) == Some(symbol) =>
            {
                vec![operand(whole), Part::Operands(indices)]
            }
            (Tag::Operator(Class::Extremum), [set]) => self.extremum(set)?,
            (Tag::Operator(Class::Series), [domain, function]) => {
                self.over(function, domain, &INTEGER_INTERVAL)
            }
            (Tag::Operator(Class::Limit), [point, direction, function]) => {
                limit(point, direction, function)?
            }
            _ => return None,
        };
        Some(apply(name, parts))
    }

    fn without_element<'a>(self, symbol: &Symbol, arguments: &'a [Object]) -> Option<Form<'a>> {
        let [first, second] = arguments else { return None };
        if let Some((closure, _)) = CLOSURES.iter().find(|(_, known)| known == symbol) {
            return Some(Form {
                attribute: Some(("closure", closure)),
                ..form("interval", [Part::Operands(arguments)])
            });
        }
        Some(match (symbol.custom_cdbase().is_none().then(|| symbol.cd())?, symbol.name()) {
            ("calculus1", "defint") => apply("int", self.over(second, first, &ORIENTED_INTERVAL)),
            ("fns1", "restriction") if lambda(first).is_some() => {
                form("lambda", self.over(first, second, &INTERVAL))
            }
            ("set1", "map") => form("set", self.mapped(arguments, &INTERVAL)?),
            ("list1", "map") => form("list", self.mapped(arguments, &INTEGER_INTERVAL)?),
            ("set1", "suchthat") => {
                let (variables @ [variable], _) = lambda(second)? else { return None };
                let condition = self.condition(arguments, variables)?;
                form("set", bvars(variables).chain(condition).chain([Part::Name(variable)]))
            }
            ("fns2", rule @ ("apply_to_list" | "predicate_on_list")) => {
                self.on_list(rule == "predicate_on_list", first, second)?
            }
            _ => return None,
        })
    }

    fn on_list<'a>(self, is_predicate: bool, head: &Object, list: &'a Object) -> Option<Form<'a>> {
        let symbol = bare_symbol(head)?;
        let element = Element::for_symbol(symbol)?;
        if let Some(items) = bare_arguments(list, "list1", "list") {
            let is_chain =
                is_predicate && element.class() == Some(Class::Chain) && items.len() != 2;
            return (is_chain && element.symbol_for(items) == Some(symbol))
                .then(|| apply(element.name, [Part::Operands(items)]));
        }
        let mapping = bare_arguments(list, "list1", "map")?;
        let parts = self.mapped(mapping, &INTEGER_INTERVAL)?;
        let (_, body) = lambda(&mapping[0])?;
        let arguments =
            if element.class() == Some(Class::Statistic) { &[] } else { from_ref(body) };
        match (is_predicate, element.tag) {
            _ if element.symbol_for(arguments) != Some(symbol) => None,
            (false, Tag::Vector | Tag::Matrix | Tag::MatrixRow) => Some(form(element.name, parts)),
            (false, Tag::Operator(Class::Nary | Class::Statistic))
            | (true, Tag::Operator(Class::Chain)) => Some(apply(element.name, parts)),
            _ => None,
        }
    }

    fn extremum(self, set: &Object) -> Option<Parts<'_>> {
        let mapped = || self.mapped(bare_arguments(set, "set1", "map")?, &INTERVAL);
        match bare_arguments(set, "set1", "set") {
            Some([only]) if !is_number(only) => Some(vec![operand(set)]),
            Some(members) => Some(vec![Part::Operands(members)]),
            None if is_number(set) => None,
            None => Some(mapped().unwrap_or_else(|| vec![operand(set)])),
        }
    }

    /// The parts for the arguments of a `map`, unless the reader would see through it.
    fn mapped<'a>(self, arguments: &'a [Object], interval: &Symbol) -> Option<Parts<'a>> {
        let [function, domain] = arguments else { return None };
        let (variables, body) = lambda(function)?;
        let is_kept =
            *interval == INTEGER_INTERVAL && domain.arguments_of("list1", "list").is_none();
        (is_kept || !is_identity(variables, body)).then(|| self.over(function, domain, interval))
    }

    /// The variables of `function`, the qualifiers for `domain`, and the body.
    fn over<'a>(self, function: &'a Object, domain: &'a Object, interval: &Symbol) -> Parts<'a> {
        let (variables, body) = lambda(function).unwrap_or((&[], function));
        let qualifiers = match bare_arguments(domain, interval.cd(), interval.name()) {
            Some([from, to]) => {
                vec![Part::Qualifier("lowlimit", from), Part::Qualifier("uplimit", to)]
            }
            _ => bare_arguments(domain, "set1", "suchthat")
                .and_then(|arguments| self.condition(arguments, variables))
                .unwrap_or_else(|| vec![Part::Qualifier("domainofapplication", domain)]),
        };
        bvars(variables).chain(qualifiers).chain([operand(body)]).collect()
    }

    /// The qualifiers for the arguments of a `suchthat` that binds the same variables.
    fn condition<'a>(
        self,
        arguments: &'a [Object],
        variables: &[BoundVariable],
    ) -> Option<Parts<'a>> {
        let [range, predicate] = arguments else { return None };
        let (own, condition) = lambda(predicate)?;
        if !are_copies(own.iter().map(BoundVariable::as_object), variables) {
            return None;
        }
        let is_unspecified = range.id().is_none()
            && range.as_variable().is_some_and(|name| *name == UNSPECIFIED_DOMAIN);
        let range = match typed_domain(variables) {
            Some(typed) if typed == *range => None,
            None if is_unspecified && self.may_omit_domain => Some(Part::OmittedDomain),
            _ => Some(Part::Qualifier("domainofapplication", range)),
        };
        Some(range.into_iter().chain([Part::Qualifier("condition", condition)]).collect())
    }
}

/// A derivative or an indefinite integral, applied to its own variables.
fn derivative<'a>(function: &'a Object, at: &[Object]) -> Option<Form<'a>> {
    let (symbol, arguments) = bare_call(function).filter(|_| function.id().is_none())?;
    let (operand_function, before) = arguments.split_last()?;
    let (variables, body) = lambda(operand_function)?;
    if symbol.cd() != "calculus1"
        || symbol.custom_cdbase().is_some()
        || !are_copies(at.iter(), variables)
    {
        return None;
    }
    let (name, mut parts): (_, Parts<'a>) = match (symbol.name(), before, variables) {
        ("int", [], _) => ("int", bvars(variables).collect()),
        ("diff", [], [x]) => ("diff", vec![Part::Bvar(x, None)]),
        ("nthdiff", [degree], [x]) => ("diff", vec![Part::Bvar(x, Some(degree))]),
        ("partialdiffdegree", [degrees, total], _) => {
            let degrees = bare_arguments(degrees, "list1", "list")
                .filter(|all| all.len() == variables.len())?;
            let terms = if degrees.len() == 1 {
                Some(from_ref(total))
            } else {
                bare_arguments(total, "arith1", "plus")
            };
            let is_implied = terms.is_some_and(|terms| {
                terms.len() == degrees.len()
                    && terms.iter().zip(degrees).all(|(term, degree)| is_copy(term, degree))
            });
            let may_omit = is_implied || degrees.len() > 1;
            let own = degrees
                .iter()
                .map(|degree| Some(degree).filter(|degree| !may_omit || **degree != 1.into()));
            let parts =
                variables.iter().zip(own).map(|(variable, degree)| Part::Bvar(variable, degree));
            (
                "partialdiff",
                parts.chain((!is_implied).then_some(Part::Qualifier("degree", total))).collect(),
            )
        }
        _ => return None,
    };
    parts.push(operand(body));
    Some(apply(name, parts))
}

fn limit<'a>(point: &'a Object, direction: &Object, function: &'a Object) -> Option<Parts<'a>> {
    let ([variable], body) = lambda(function)? else { return None };
    let direction = bare_symbol(direction)?;
    let approach = if *direction == symbol!("limit1", "null") {
        Part::Qualifier("lowlimit", point)
    } else {
        let (side, _) = DIRECTIONS.iter().find(|(_, known)| known == direction)?;
        let tendsto = Form { attribute: Some(("type", side)), ..form("tendsto", []) };
        let relation = form("apply", [Part::Nested(tendsto), Part::Name(variable), operand(point)]);
        Part::Nested(form("condition", [Part::Nested(relation)]))
    };
    Some(vec![Part::Bvar(variable, None), approach, operand(body)])
}

fn piecewise(cases: &[Object]) -> Option<Form<'_>> {
    let mut has_otherwise = false;
    let cases = cases.iter().map(|case| {
        let (case, labels) = lifted(case).unwrap_or_else(|| (case, Labels::of(case)));
        let (symbol, arguments) = bare_call(case)?;
        let element = Element::for_symbol(symbol)?;
        let fits = match element.tag {
            Tag::Piece => arguments.len() == 2,
            Tag::Otherwise => arguments.len() == 1 && !std::mem::replace(&mut has_otherwise, true),
            _ => false,
        };
        fits.then(|| Part::Case(form(element.name, [Part::Operands(arguments)]), labels))
    });
    Some(form("piecewise", cases.collect::<Option<Vec<_>>>()?))
}

fn form<'a>(element: &'static str, parts: impl IntoIterator<Item = Part<'a>>) -> Form<'a> {
    Form { element, attribute: None, parts: parts.into_iter().collect() }
}

fn apply<'a>(operator: &'static str, parts: impl IntoIterator<Item = Part<'a>>) -> Form<'a> {
    form("apply", [Part::Nested(form(operator, []))].into_iter().chain(parts))
}

fn operand(object: &Object) -> Part<'_> {
    Part::Operands(from_ref(object))
}

fn bvars(variables: &[BoundVariable]) -> impl Iterator<Item = Part<'_>> {
    variables.iter().map(|variable| Part::Bvar(variable, None))
}

/// The qualifier, unless it would hold its default.
fn unless<'a>(
    default: i32,
    name: &'static str,
    value: &'a Object,
) -> impl Iterator<Item = Part<'a>> {
    (*value != default.into()).then_some(Part::Qualifier(name, value)).into_iter()
}
