//! Applying symbols and lambdas.

use std::borrow::Cow;

use om_core::{Application, Arity, Binding, Diagnostic, Kind, Object, Symbol, symbol};

use super::functional::integers_of;
use super::partial::reads_functions;
use super::variables::Frame;
use super::{Machine, Outcome, Site, Stop};
use crate::builtins::{self, Builtin};
use crate::evaluator::{Callback, Registered};
use crate::fault::{Fault, describe, wrong_arity};
use crate::{Function, Value};

/// What a symbol does when it is applied.
#[derive(Clone, Copy)]
pub(super) enum Callee<'a> {
    Builtin(Builtin),
    Registered(&'a Callback),
    Host,
}

impl<'a> Machine<'a> {
    pub(super) fn application(&mut self, call: &Application, object: &Object) -> Outcome {
        let (head, arguments) = (call.head(), call.arguments());
        let head = if head.as_symbol().is_some() { head } else { self.resolve(head)? };
        if let Some(symbol) = head.as_symbol()
            && let Some(callee) = self.callee(symbol)
        {
            let site = Site { symbol, call: object };
            check_arity(callee, symbol, arguments.len())?;
            return match callee {
                Callee::Builtin(Builtin::Form(_, form)) => form(self, site, arguments),
                Callee::Builtin(Builtin::Series(series)) => {
                    let first = self.series_argument(&arguments[0])?;
                    let values = [first, self.series_argument(&arguments[1])?];
                    series(self, site, &values)
                }
                Callee::Builtin(Builtin::Functional(..))
                    if let Some(parts) = self.as_grid(site, arguments)? =>
                {
                    self.grid(site, parts)
                }
                Callee::Builtin(_) if self.minds_ties(site) => {
                    let values = self.evaluate_all(arguments)?;
                    self.refuse_ties(arguments, &values)?;
                    self.invoke(callee, site, &values)
                }
                _ => self.with_values(arguments, |this, values| this.invoke(callee, site, values)),
            };
        }
        self.application_of_value(head, arguments, object)
    }

    #[inline(never)]
    fn application_of_value(
        &mut self,
        head: &Object,
        arguments: &[Object],
        object: &Object,
    ) -> Outcome {
        let function = match self.evaluate(head)? {
            Value::Function(function) => function,
            other => return Err(not_a_function(&other, head)),
        };
        // A symbol behind a reference or in a variable keeps its way of evaluating.
        if let Some(symbol) = function.as_object().as_symbol()
            && let Some(callee @ Callee::Builtin(Builtin::Form(_, form))) = self.callee(symbol)
        {
            check_arity(callee, symbol, arguments.len())?;
            return form(self, Site { symbol, call: object }, arguments);
        }
        self.with_values(arguments, |machine, values| machine.call(&function, values, object))
    }

    /// A condition on a sum's interval leaves it a sum over integers.
    pub(super) fn series_argument(&mut self, argument: &Object) -> Outcome {
        let bare = self.resolve(argument)?;
        let suchthat = symbol!("set1", "suchthat");
        match self.arguments_of(bare, "set1", "suchthat")? {
            Some([set, predicate]) if !self.evaluator.symbols.contains_key(&suchthat) => {
                let filtered = self.nested(|machine| {
                    let values =
                        [integers_of(machine.evaluate(set)?), machine.evaluate(predicate)?];
                    machine.call(&Function::closed(suchthat.into(), 0), &values, bare)
                });
                filtered.map_err(|stop| stop.at(bare))
            }
            _ => self.evaluate(argument),
        }
    }

    #[inline]
    pub(super) fn callee(&self, symbol: &Symbol) -> Option<Callee<'a>> {
        match self.evaluator.symbols.get(symbol) {
            Some(Registered::Function(function)) => Some(Callee::Registered(&**function)),
            Some(Registered::Constant(_)) => None,
            None => match builtins::find(symbol) {
                Some(_)
                    if self.has_host
                        && builtins::yields_to_host(symbol)
                        && self.host.defines(symbol) =>
                {
                    Some(Callee::Host)
                }
                Some(Builtin::Constant(_) | Builtin::NumberSet) => None,
                Some(builtin) => Some(Callee::Builtin(builtin)),
                None if self.host.defines(symbol) => Some(Callee::Host),
                None => builtins::models::find(symbol)
                    .filter(|builtin| !matches!(builtin, Builtin::Constant(_)))
                    .map(Callee::Builtin),
            },
        }
    }

    /// Evaluates `arguments` in order, with no allocation for the usual few.
    #[inline]
    fn with_values(
        &mut self,
        arguments: &[Object],
        then: impl FnOnce(&mut Self, &[Value]) -> Outcome,
    ) -> Outcome {
        let (one, two, three, many);
        let values: &[Value] = match arguments {
            [a] => {
                one = [self.evaluate(a)?];
                &one
            }
            [a, b] => {
                two = [self.evaluate(a)?, self.evaluate(b)?];
                &two
            }
            [a, b, c] => {
                three = [self.evaluate(a)?, self.evaluate(b)?, self.evaluate(c)?];
                &three
            }
            _ => {
                many = self.evaluate_all(arguments)?;
                &many
            }
        };
        then(self, values)
    }

    fn evaluate_all(&mut self, objects: &[Object]) -> Outcome<Vec<Value>> {
        let mut values = Vec::with_capacity(objects.len());
        for object in objects {
            values.push(self.evaluate(object)?);
        }
        Ok(values)
    }

    /// The number of `arguments` has been checked.
    #[inline]
    pub(super) fn invoke(
        &mut self,
        callee: Callee<'_>,
        site: Site<'_>,
        arguments: &[Value],
    ) -> Outcome {
        if self.meter.is_ieee()
            && matches!(callee, Callee::Builtin(_))
            && let Some(double) = self.on_doubles(site, arguments)?
        {
            return Ok(double.into());
        }
        match callee {
            Callee::Builtin(Builtin::Operator(_, operator)) => {
                match operator(&mut self.meter, arguments) {
                    Ok(value) => Ok(value),
                    Err(fault) => self.ask_host(site.symbol, site, arguments, fault),
                }
            }
            Callee::Builtin(Builtin::Elementary(function)) => {
                site.blame(arguments, function.apply(&mut self.meter, &arguments[0]))
            }
            Callee::Builtin(Builtin::Functional(_, function))
                if self.terms.is_some() && reads_functions(site.symbol) =>
            {
                let closed = self.export_all(arguments)?;
                function(self, site, &closed)
            }
            Callee::Builtin(Builtin::Functional(_, function) | Builtin::Series(function)) => {
                function(self, site, arguments)
            }
            Callee::Builtin(Builtin::Form(_, form)) => {
                let objects = self.export_objects(arguments)?;
                form(self, site, &objects)
            }
            Callee::Builtin(Builtin::Constant(_) | Builtin::NumberSet) => {
                unreachable!("a constant is never a callee")
            }
            Callee::Registered(function) => Ok(function(&self.export_all(arguments)?)?),
            Callee::Host => {
                let arguments = self.export_all(arguments)?;
                self.host.apply(site.symbol, &arguments, site.call)
            }
        }
    }

    /// What the host makes of an `operator` that has refused its arguments.
    #[cold]
    pub(super) fn ask_host(
        &mut self,
        operator: &Symbol,
        site: Site<'_>,
        arguments: &[Value],
        fault: Fault,
    ) -> Outcome {
        let mut members = arguments
            .iter()
            .flat_map(|value| value.members().unwrap_or(std::slice::from_ref(value)));
        if self.has_host
            && matches!(fault, Fault::WrongType(_))
            && members.any(|member| matches!(member, Value::Opaque(_)))
        {
            let exported = self.export_all(arguments)?;
            if let Some(value) = self.host.operate(operator, &exported, site.call)? {
                return Ok(value);
            }
        }
        site.blame(arguments, Err(fault))
    }

    #[inline]
    fn export_all<'v>(&mut self, values: &'v [Value]) -> Outcome<Cow<'v, [Value]>> {
        if values.iter().any(Value::holds_function) {
            return values.iter().map(|value| self.export(value)).collect();
        }
        Ok(values.into())
    }

    /// Applies `function`, as part of evaluating `object`.
    pub(crate) fn call(
        &mut self,
        function: &Function,
        arguments: &[Value],
        object: &Object,
    ) -> Outcome {
        if function.0.is_delicate {
            return self.call_delicate(function, arguments, object);
        }
        self.call_plainly(function, arguments, object)
    }

    pub(super) fn call_plainly(
        &mut self,
        function: &Function,
        arguments: &[Value],
        object: &Object,
    ) -> Outcome {
        let closure = &*function.0;
        let Kind::Binding(lambda) = closure.object.kind() else {
            let symbol = closure.object.as_symbol().expect("a function is a lambda or a symbol");
            let callee = self.callee(symbol).ok_or_else(|| crate::fault::unknown_symbol(symbol))?;
            check_arity(callee, symbol, arguments.len())?;
            self.meter.charge(arguments.len() + 1)?;
            let site = Site { symbol, call: object };
            return self.nested(|machine| machine.invoke(callee, site, arguments));
        };
        let frame = Self::frame_of_call(function, lambda, arguments, object)?;
        self.within(frame, |machine| machine.evaluate(lambda.body()))
    }

    #[inline(always)]
    pub(super) fn frame_of_call(
        function: &Function,
        lambda: &Binding,
        arguments: &[Value],
        object: &Object,
    ) -> Outcome<Frame> {
        let (closure, parameters) = (&*function.0, lambda.variables());
        if parameters.len() != arguments.len() {
            let arity = Arity::Exactly(parameters.len());
            return Err(wrong_arity("the function", arity, arguments.len())
                .at(object.span())
                .with_label(closure.object.span(), "the function")
                .into());
        }
        let mut frame = Frame::capturing(closure.scope.clone());
        if let Some(name) = &closure.own_name {
            frame.scope.push(name.clone(), function.clone().into());
        }
        for (parameter, argument) in parameters.iter().zip(arguments) {
            frame.declare(parameter.name(), argument.clone());
        }
        Ok(frame)
    }
}

#[cold]
pub(super) fn not_a_function(value: &Value, head: &Object) -> Stop {
    let message = format!("{} is not a function", describe(value));
    Diagnostic::error("wrong-type", message).at(head.span()).into()
}

#[inline]
pub(super) fn check_arity(
    callee: Callee<'_>,
    symbol: &Symbol,
    given: usize,
) -> Result<(), Diagnostic> {
    match callee {
        Callee::Builtin(builtin) => builtin.check_arity(symbol, given),
        Callee::Registered(_) | Callee::Host => Ok(()),
    }
}
