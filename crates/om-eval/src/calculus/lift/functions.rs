//! Functions, and applying them to terms.

use std::rc::Rc;

use om_core::{Arity, Binding, Diagnostic, Name, Symbol, symbol, with_stack};
use rustc_hash::FxHashMap;

use super::{Item, Lifter, Names};
use crate::builtins::{self, Builtin};
use crate::calculus::orders::Orders;
use crate::calculus::terms::{Node, Term};
use crate::fault::wrong_arity;
use crate::machine::{Outcome, Site};
use crate::{Function, Value};

/// A recursion that has gone this deep on a condition that cannot be decided will not end.
const DEEPEST_UNDECIDED: usize = 100;

pub(in crate::calculus) enum Callable {
    Symbol(Symbol),
    Lambda {
        lambda: Binding,
        names: Names,
        own_name: Option<Name>,
    },
    Formula {
        parameters: Vec<Term>,
        body: Term,
    },
    /// Functions of one argument, in the order in which they are applied.
    Chain(Vec<Item>),
    /// A vector of functions, whose value is the vector of their values.
    Vector(Vec<Item>),
    /// Not a function, but held like one: a set and a predicate, to be integrated over.
    Restricted(Vec<Item>),
}

impl Callable {
    pub(in crate::calculus) fn of(function: &Function) -> Self {
        let closure = &*function.0;
        match (closure.object.as_binding(), closure.object.as_symbol()) {
            (Some(lambda), _) => Self::Lambda {
                lambda: lambda.clone(),
                names: Names::within(closure.scope.clone()),
                own_name: closure.own_name.clone(),
            },
            (_, symbol) => {
                Self::Symbol(symbol.expect("a function is a lambda or a symbol").clone())
            }
        }
    }
}

impl Lifter<'_, '_, '_> {
    /// New variables for the arguments of `function`. It is given `usual` many if it takes any number.
    pub(in crate::calculus) fn parameters(
        &mut self,
        function: &Item,
        usual: usize,
    ) -> Outcome<Vec<Term>> {
        let count = match function {
            Item::Function(callable) => match &**callable {
                Callable::Lambda { lambda, .. } => {
                    return lambda.variables().iter().map(|v| self.terms.fresh(v.name())).collect();
                }
                Callable::Formula { parameters, .. } => {
                    let again = |parameter: &Term| match &*self.terms.node(*parameter) {
                        Node::Bound(name, _) => self.terms.fresh(name),
                        _ => Ok(*parameter),
                    };
                    return parameters.iter().map(again).collect();
                }
                Callable::Symbol(symbol) => match builtins::find(symbol) {
                    Some(Builtin::Operator(Arity::Exactly(count), _)) => count,
                    Some(Builtin::Elementary(_)) => 1,
                    _ => usual,
                },
                Callable::Vector(functions) => {
                    return with_stack(|| self.parameters(&functions[0], usual));
                }
                Callable::Chain(_) | Callable::Restricted(_) => 1,
            },
            Item::Term(_) => usual,
        };
        let name = |at: usize| match count {
            ..=3 => Name::new(["x", "y", "z"][at]),
            _ => Name::new(&format!("x{}", at + 1)),
        };
        (0..count).map(|at| self.terms.fresh(&name(at).map_err(Diagnostic::from)?)).collect()
    }

    /// The formula of `function` in `parameters`.
    pub(in crate::calculus) fn body(
        &mut self,
        function: &Item,
        parameters: &[Term],
    ) -> Outcome<Term> {
        let arguments: Vec<_> = parameters.iter().copied().map(Item::Term).collect();
        self.guarding(|lifter| lifter.apply(function, &arguments)?.into_term())
    }

    pub(super) fn apply(&mut self, function: &Item, arguments: &[Item]) -> Outcome<Item> {
        let terms = || arguments.iter().cloned().map(Item::into_term).collect::<Outcome<Vec<_>>>();
        let callable = match function {
            Item::Function(callable) => callable,
            Item::Term(term) => {
                let Node::Free(name) = &*self.terms.node(*term) else {
                    let message = "what is applied here is not a function";
                    return Err(Diagnostic::error("wrong-type", message).into());
                };
                let (name, orders) = (name.clone(), vec![0; arguments.len()]);
                return self
                    .terms
                    .insert(Node::Unknown { name, orders, arguments: terms()? })
                    .map(Item::Term);
            }
        };
        let expect = |count: usize| match arguments.len() {
            given if given == count => Ok(()),
            given => Err(wrong_arity("the function", Arity::Exactly(count), given)),
        };
        match &**callable {
            Callable::Symbol(symbol) => self.operator(symbol, arguments),
            Callable::Vector(functions) => {
                let entries =
                    functions.iter().map(|f| with_stack(|| self.apply(f, arguments))?.into_term());
                let entries = entries.collect::<Outcome<Vec<_>>>()?;
                self.terms.call(symbol!("linalg2", "vector"), &entries).map(Item::Term)
            }
            Callable::Restricted(_) => Err(self.unreadable("a set that is used as a function")),
            Callable::Formula { parameters, body } => {
                expect(parameters.len())?;
                let pairs: Vec<_> = parameters.iter().copied().zip(terms()?).collect();
                self.terms.substitute(*body, &pairs).map(Item::Term)
            }
            Callable::Chain(functions) => {
                expect(1)?;
                let step = |value, function| with_stack(|| self.apply(function, &[value]));
                functions.iter().try_fold(arguments[0].clone(), step)
            }
            Callable::Lambda { lambda, names, own_name } => {
                expect(lambda.variables().len())?;
                if self.undecided_since.is_some_and(|since| self.calls - since > DEEPEST_UNDECIDED)
                {
                    return Err(self.unreadable("a recursion whose end depends on the variable"));
                }
                self.terms.charge(8 + names.locals.len() + arguments.len())?;
                let mut names = names.clone();
                if let Some(name) = own_name {
                    names.declare(name, Item::Function(Rc::clone(callable)));
                }
                names.captured = names.locals.len();
                for (variable, argument) in lambda.variables().iter().zip(arguments) {
                    names.declare(variable.name(), argument.clone());
                }
                self.calls += 1;
                let value = self.item(lambda.body(), &mut names);
                self.calls -= 1;
                value
            }
        }
    }

    /// What `symbol`, of `calculus1` or `veccalc1`, makes of `function`: its parameters and its body.
    pub(in crate::calculus) fn derivative(
        &mut self,
        symbol: &Symbol,
        degrees: &[Value],
        function: &Item,
    ) -> Outcome<(Vec<Term>, Term)> {
        if symbol.cd() == "veccalc1" {
            return self.of_field(symbol, function);
        }
        let orders = Orders::read(self.terms.machine.meter(), symbol, degrees);
        let orders = Site::new(symbol, self.terms.site.object()).blame(degrees, orders)?;
        let parameters = self.parameters(function, orders.usual_arity())?;
        // MathML may name one variable twice, and the later hides the earlier.
        let name = |parameter: &Term| match &*self.terms.node(*parameter) {
            Node::Bound(name, _) => Some(name.clone()),
            _ => None,
        };
        let latest: FxHashMap<_, _> = parameters.iter().map(|it| (name(it), *it)).collect();
        let seen: Vec<_> = parameters.iter().map(|it| latest[&name(it)]).collect();
        let by = orders.by(&seen, symbol)?;
        let body = self.body(function, &parameters)?;
        Ok((parameters, self.terms.differentiate(body, &by)?))
    }

    /// A derivative within the function that is being read.
    pub(super) fn inner_derivative(
        &mut self,
        symbol: &Symbol,
        arguments: &[Item],
    ) -> Outcome<Item> {
        let (function, degrees) = arguments.split_last().expect("the arity has been checked");
        let mut values = Vec::new();
        for degree in degrees {
            let value = self.terms.value(degree.clone().into_term()?)?;
            values.push(value.ok_or_else(|| self.unreadable("a derivative of unknown order"))?);
        }
        let (parameters, body) = self.derivative(symbol, &values, function)?;
        Ok(Callable::Formula { parameters, body }.into())
    }
}
