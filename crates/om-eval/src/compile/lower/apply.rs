//! Applying symbols and lambdas.

use std::rc::Rc;

use om_core::{Application, Arity, Binding, Diagnostic, Name, Object, Symbol, symbol};

use super::term::{Function, Scope, Term};
use super::{Lowering, cannot_compile, mismatch};
use crate::builtins::{self, Builtin};
use crate::fault::wrong_arity;
use crate::machine::Outcome;

/// A symbol with its arguments, and the part of the formula that applies it.
#[derive(Clone, Copy)]
pub(super) struct Call<'c> {
    pub(super) symbol: &'c Symbol,
    pub(super) arguments: &'c [Term],
    pub(super) object: &'c Object,
}

impl Call<'_> {
    /// The part to blame for the argument at `index`.
    pub(super) fn part(&self, index: usize) -> &Object {
        let written = self.object.as_call().filter(|(symbol, _)| *symbol == self.symbol);
        written.and_then(|(_, parts)| parts.get(index)).unwrap_or(self.object)
    }
}

impl Lowering<'_> {
    pub(super) fn application(&mut self, call: &Application, object: &Object) -> Outcome<Term> {
        let function = match self.lower(call.head())? {
            Term::Function(function) => function,
            other => return Err(mismatch("a function", &other, call.head())),
        };
        let (symbol, parts) = (function.object.as_symbol(), call.arguments());
        let arguments = match symbol.and_then(|symbol| Some((symbol, self.builtin(symbol)?))) {
            Some((symbol, builtin @ Builtin::Form(..))) => {
                builtin.check_arity(symbol, parts.len())?;
                return self.form(symbol, parts, object);
            }
            // The machine takes the rows of such a matrix from how it is written.
            Some((symbol, _))
                if symbol.is("fns2", "apply_to_list")
                    && let [first, _] = parts
                    && self.machine.resolve(first)?.is_symbol("linalg2", "matrix") =>
            {
                return self.fold_part(object);
            }
            Some((_, Builtin::Series(_))) => {
                parts.iter().map(|part| self.series_argument(part)).collect::<Outcome<Vec<_>>>()?
            }
            _ => parts.iter().map(|part| self.lower(part)).collect::<Outcome<_>>()?,
        };
        self.call(&function, &arguments, object)
    }

    pub(super) fn call(
        &mut self,
        function: &Rc<Function>,
        arguments: &[Term],
        object: &Object,
    ) -> Outcome<Term> {
        let Some(lambda) = function.object.as_binding() else {
            return self.nested(|this| this.call_symbol(function, arguments, object));
        };
        let parameters = lambda.variables();
        if parameters.len() != arguments.len() {
            let error =
                wrong_arity("the function", Arity::Exactly(parameters.len()), arguments.len());
            let error = error.at(object.span()).with_label(function.object.span(), "the function");
            return Err(error.into());
        }
        let mut frame = self.frame_over(function.scope.clone());
        if let Some(name) = &function.own_name {
            frame.scope.push(name.clone(), Term::Function(function.clone()));
        }
        for (parameter, argument) in parameters.iter().zip(arguments) {
            frame.declare(parameter.name(), argument.clone());
        }
        self.check_depth(self.calls + 1)?;
        self.charge(4 * arguments.len() + 4)?;
        let caller = std::mem::replace(&mut self.frame, frame);
        self.calls += 1;
        let outcome = self.nested(|this| this.lower(lambda.body()));
        self.calls -= 1;
        self.frame = caller;
        outcome
    }

    fn call_symbol(
        &mut self,
        function: &Function,
        arguments: &[Term],
        object: &Object,
    ) -> Outcome<Term> {
        let symbol = function.object.as_symbol().expect("a function is a lambda or a symbol");
        let (call, builtin) = (Call { symbol, arguments, object }, self.builtin(symbol));
        builtin.map(|builtin| builtin.check_arity(symbol, arguments.len())).transpose()?;
        // A function may assign, or read what is assigned later, so it is followed here if it can be.
        let has_function = arguments.iter().any(|term| matches!(term, Term::Function(_)));
        if builtin.is_some()
            && has_function
            && let Some(term) = self.on_functions(call)?
        {
            return Ok(term);
        }
        if let Some(term) = self.fold(function, arguments, object)? {
            return Ok(term);
        }
        if builtin.is_some() {
            if let Some(number) = self.on_numbers(call)? {
                return Ok(number.into());
            } else if let Some(term) = self.on_collections(call)? {
                return Ok(term);
            }
        }
        let unusable = arguments.iter().find_map(|term| match term {
            Term::Unusable(error) => Some(error.clone()),
            _ => None,
        });
        let what = match builtin {
            Some(_) => format!("`{symbol}` of these arguments"),
            None => format!(
                "`{symbol}` is a function of the program's own, so its call on the parameters"
            ),
        };
        Err(unusable.unwrap_or_else(|| cannot_compile(&what).at(object.span())).into())
    }

    fn builtin(&self, symbol: &Symbol) -> Option<Builtin> {
        let builtin = builtins::find(symbol).or_else(|| builtins::models::find(symbol));
        builtin.filter(|_| !self.evaluator.symbols.contains_key(symbol))
    }

    /// A lambda that applies `functions` in turn.
    pub(super) fn compose<'t>(
        &mut self,
        functions: impl Iterator<Item = &'t Term>,
    ) -> Outcome<Term> {
        let name = |text: &str| Name::new(text).map_err(Diagnostic::from);
        let (mut scope, mut body) = (Scope::default(), Object::from(name("x")?));
        for (index, function) in functions.enumerate() {
            self.charge(64)?;
            let name = name(&format!("f{index}"))?;
            scope.push(name.clone(), function.clone());
            body = Object::from(name).apply([body]);
        }
        let lambda = Binding::new(symbol!("fns1", "lambda"), [name("x")?], body);
        Ok(Term::function(&lambda.into(), scope, None))
    }
}
