//! Runs a function on terms in place of numbers, which gives its formula with every call, name and
//! loop worked out.

mod control;
mod fields;
mod functions;
mod operators;
mod series;

use std::rc::Rc;

use om_core::{Diagnostic, Kind, Limit, Name, Object, Symbol, with_stack};

use super::terms::{Node, Term, Terms};
use crate::Value;
use crate::builtins::{self, Builtin};
use crate::machine::{Outcome, Stop};
use crate::value::Scope;
pub(super) use functions::Callable;
pub(super) use operators::is_array;

/// What an object stands for.
#[derive(Clone)]
pub(super) enum Item {
    Term(Term),
    Function(Rc<Callable>),
}

/// The variables in force.
#[derive(Clone, Default)]
pub(super) struct Names {
    /// The innermost come last.
    locals: Vec<(Name, Item)>,
    /// How many of them belong to enclosing functions.
    captured: usize,
    outer: Scope,
}

impl Names {
    pub(super) fn within(outer: Scope) -> Self {
        Self { outer, ..Self::default() }
    }

    pub(super) fn declare(&mut self, name: &Name, item: Item) {
        self.locals.push((name.clone(), item));
    }
}

pub(super) struct Lifter<'t, 'm, 'a> {
    pub(super) terms: &'t mut Terms<'m, 'a>,
    /// What must hold for the branch being read to have a value.
    guards: Vec<Term>,
    /// The calls under way.
    calls: usize,
    /// How many were under way at the outermost branch that depends on a variable.
    undecided_since: Option<usize>,
    /// How many were under way at the innermost one.
    undecided_at: Option<usize>,
}

impl<'t, 'm, 'a> Lifter<'t, 'm, 'a> {
    pub(super) fn new(terms: &'t mut Terms<'m, 'a>) -> Self {
        Self { terms, guards: Vec::new(), calls: 0, undecided_since: None, undecided_at: None }
    }

    /// The term that `read` gives, with no value where what was read has none.
    pub(super) fn guarding(
        &mut self,
        read: impl FnOnce(&mut Self) -> Outcome<Term>,
    ) -> Outcome<Term> {
        let outer = std::mem::take(&mut self.guards);
        let term = read(self);
        let guards = std::mem::replace(&mut self.guards, outer);
        self.terms.guarded(term?, guards, None)
    }

    pub(super) fn term(&mut self, object: &Object, names: &mut Names) -> Outcome<Term> {
        self.item(object, names)?.into_term().map_err(|stop| stop.at(object))
    }

    pub(super) fn item(&mut self, object: &Object, names: &mut Names) -> Outcome<Item> {
        self.terms.charge(4)?;
        let object = &self.terms.machine.bare(object)?;
        with_stack(|| self.read(object, names)).map_err(|stop| stop.at(object))
    }

    fn read(&mut self, object: &Object, names: &mut Names) -> Outcome<Item> {
        match object.kind() {
            Kind::Variable(name) => self.variable(name, names),
            Kind::Symbol(symbol) => self.symbol(symbol, object),
            Kind::Application(call) => {
                self.application(object, call.head(), call.arguments(), names)
            }
            Kind::Binding(binding)
                if self.terms.machine.bare(binding.binder())?.is_symbol("fns1", "lambda") =>
            {
                self.terms.charge(names.locals.len())?;
                let (lambda, names) = (binding.clone(), names.clone());
                Ok(Callable::Lambda { lambda, names, own_name: None }.into())
            }
            _ => self.computed(object, names)?.ok_or_else(|| self.unreadable("this part")),
        }
    }

    fn variable(&mut self, name: &Name, names: &Names) -> Outcome<Item> {
        let passed = names.locals.iter().rev().take_while(|local| local.0 != *name).count();
        self.terms.charge(passed / 4)?;
        if let Some(local) = names.locals.iter().rev().nth(passed) {
            return Ok(local.1.clone());
        }
        match self.terms.machine.look_up(&names.outer, name)? {
            Some(value) => self.of_value(value),
            None => self.terms.insert(Node::Free(name.clone())).map(Item::Term),
        }
    }

    fn symbol(&mut self, symbol: &Symbol, object: &Object) -> Outcome<Item> {
        let is_named = !self.terms.machine.is_redefined(symbol)
            && symbol.cd() == "nums1"
            && matches!(builtins::find(symbol), Some(Builtin::Constant(_)));
        if is_named {
            return self.terms.insert(Node::Named(symbol.clone())).map(Item::Term);
        }
        let value = self.terms.machine.evaluate(object)?;
        self.of_value(value)
    }

    pub(super) fn of_value(&mut self, value: Value) -> Outcome<Item> {
        match value {
            Value::Function(function) => Ok(Callable::of(&function).into()),
            Value::Vector(ref functions) if value.holds_function() => {
                let functions = functions.iter().map(|f| with_stack(|| self.of_value(f.clone())));
                Ok(Callable::Vector(functions.collect::<Outcome<_>>()?).into())
            }
            _ if value.holds_function() => Err(self.unreadable("a collection of functions")),
            // Its members become terms, so that they can be picked out and combined with others.
            Value::List(_) | Value::Vector(_) | Value::Matrix(_) => {
                self.terms.charge(value.size() / 4)?;
                self.item(&value.to_object(), &mut Names::default())
            }
            _ => self.terms.constant(value).map(Item::Term),
        }
    }

    /// The value of `object` from the machine, if none of its variables stands for a formula.
    fn computed(&mut self, object: &Object, names: &Names) -> Outcome<Option<Item>> {
        let mut scope = names.outer.clone();
        if object.is_compound() {
            let whole = self.terms.machine.detach(object)?;
            for name in whole.free_variables() {
                let value = match self.variable(&name, names)? {
                    Item::Term(term) => self.terms.value(term)?,
                    Item::Function(_) if names.locals.iter().any(|local| local.0 == name) => None,
                    Item::Function(_) => continue,
                };
                let Some(value) = value else { return Ok(None) };
                scope.push(name, value);
            }
        }
        let value = self.terms.machine.evaluate_in(scope, object)?;
        self.of_value(value).map(Some)
    }

    fn application(
        &mut self,
        object: &Object,
        head: &Object,
        arguments: &[Object],
        names: &mut Names,
    ) -> Outcome<Item> {
        let head = self.terms.machine.bare(head)?;
        let symbol = head.as_symbol().filter(|symbol| !self.terms.machine.is_redefined(symbol));
        let function = match symbol.filter(|symbol| symbol.custom_cdbase().is_none()) {
            Some(symbol) if let Some(item) = self.form(symbol, arguments, names)? => {
                return Ok(item);
            }
            Some(symbol) if series::is_oriented(symbol) => Callable::Symbol(symbol.clone()).into(),
            // What takes a function and is not followed here may still be constant.
            Some(symbol)
                if matches!(symbol.name(), "map" | "suchthat" | "apply_to_list")
                    && let Some(item) = self.computed_if_possible(object, names)? =>
            {
                return Ok(item);
            }
            _ => self.item(&head, names)?,
        };
        let arguments = arguments.iter().map(|argument| self.item(argument, names));
        let arguments = arguments.collect::<Outcome<Vec<_>>>()?;
        self.terms.machine.meter().limits.check(Limit::Depth, self.calls)?;
        self.apply(&function, &arguments)
    }

    fn computed_if_possible(&mut self, object: &Object, names: &Names) -> Outcome<Option<Item>> {
        self.computed(object, names)
            .or_else(|stop| if stop.is_fatal() { Err(stop) } else { Ok(None) })
    }

    fn unreadable(&self, what: &str) -> Stop {
        let message = format!("`{}` cannot follow {what}", self.terms.site.symbol());
        Diagnostic::error("cannot-evaluate", message).into()
    }
}

impl Item {
    pub(super) fn into_term(self) -> Outcome<Term> {
        match self {
            Self::Term(term) => Ok(term),
            Self::Function(_) => {
                Err(Diagnostic::error("wrong-type", "a number is needed, not a function").into())
            }
        }
    }
}

impl From<Callable> for Item {
    fn from(callable: Callable) -> Self {
        Self::Function(Rc::new(callable))
    }
}
