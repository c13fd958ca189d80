//! Hands the machine whatever does not depend on the parameters.

use om_core::{Binding, Diagnostic, Name, Object, symbol};

use super::term::{Function, Term};
use super::{Lowering, cannot_compile};
use crate::compile::graph::Number;
use crate::machine::Outcome;
use crate::value::{Closure, Scope};
use crate::{List, Value};

/// Terms on their way to becoming values.
struct Handover {
    /// The functions that are being turned into values.
    open: Vec<*const Function>,
    /// Whether a function may keep an unknown number as a free variable, as a derivative allows.
    is_symbolic: bool,
}

impl Lowering<'_> {
    /// The value of a part that only the machine understands.
    pub(super) fn fold_part(&mut self, part: &Object) -> Outcome<Term> {
        let thunk = Binding::new(symbol!("fns1", "lambda"), [] as [Name; 0], part.clone()).into();
        let function = Function { object: thunk, scope: self.frame.scope.clone(), own_name: None };
        self.fold(&function, &[], part)?.ok_or_else(|| {
            let head = part.as_binding().map(Binding::binder).and_then(Object::as_symbol);
            match head.or(part.as_call().map(|(symbol, _)| symbol)) {
                Some(symbol) => cannot_compile(&format!("`{symbol}` of the parameters")),
                None => cannot_compile("this use of the parameters"),
            }
            .into()
        })
    }

    /// The value of a call, unless something in it depends on the parameters.
    pub(super) fn fold(
        &mut self,
        function: &Function,
        arguments: &[Term],
        call: &Object,
    ) -> Outcome<Option<Term>> {
        let symbol =
            function.object.as_symbol().filter(|it| !self.evaluator.symbols.contains_key(it));
        let is_symbolic = symbol.is_some_and(|it| matches!(it.cd(), "calculus1" | "veccalc1"));
        let handover = &mut Handover { open: Vec::new(), is_symbolic };
        let Some(values) = self.values(arguments, handover)? else { return Ok(None) };
        let Some(function) = self.closure(function, handover)? else { return Ok(None) };
        let value = self.machine.call(&function, &values, call)?;
        Ok(Some(Term::from(&self.machine.export(&value)?)))
    }

    fn values(&mut self, terms: &[Term], handover: &mut Handover) -> Outcome<Option<Vec<Value>>> {
        if terms.iter().any(Term::is_unknown) {
            return Ok(None);
        }
        terms.iter().map(|term| self.value(term, handover)).collect()
    }

    fn value(&mut self, term: &Term, handover: &mut Handover) -> Outcome<Option<Value>> {
        self.charge(1)?;
        Ok(match term {
            Term::Number(number) => number.constant().map(Value::Float),
            Term::Known(value) => Some(value.clone()),
            Term::List(members) => self
                .nested(|this| this.values(members, handover))?
                .map(|it| List::from_iter(it).into()),
            Term::Function(function) => {
                self.nested(|it| it.closure(function, handover))?.map(Value::from)
            }
            Term::Set(_) | Term::Interval(..) | Term::Unusable(_) => None,
        })
    }

    /// The machine's function, with every variable that it uses captured.
    fn closure(
        &mut self,
        function: &Function,
        handover: &mut Handover,
    ) -> Outcome<Option<crate::Function>> {
        let (object, own_name) = (function.object.clone(), function.own_name.clone());
        let mut closure =
            Closure { object, scope: Scope::default(), own_name, size: None, is_delicate: false };
        if function.object.as_symbol().is_some() {
            return Ok(Some(closure.into()));
        }
        self.charge(handover.open.len())?;
        if handover.open.contains(&std::ptr::from_ref(function)) {
            return Ok(None);
        }
        let (whole, mut has_symbol) = (self.machine.detach(&function.object)?, false);
        let names = whole.free_variables();
        let whole = whole.try_rewrite(|part| -> Outcome<Object> {
            let number = part.as_symbol().and_then(|symbol| self.symbols.get(symbol).copied());
            has_symbol |= number.is_some();
            number.map_or(Ok(part), |number| self.stand_in(number))
        })?;
        if has_symbol && !handover.is_symbolic {
            return Ok(None);
        }
        handover.open.push(function);
        let mut unknowns = Vec::new();
        for name in names {
            match self.look_up(&name, &function.scope)? {
                _ if function.own_name.as_ref() == Some(&name) => {}
                Some(Term::Function(other)) if std::ptr::eq(&*other, function) => {
                    closure.own_name = Some(name)
                }
                Some(Term::Number(number))
                    if handover.is_symbolic && number.constant().is_none() =>
                {
                    unknowns.push((name, self.stand_in(number)?));
                }
                Some(term) => match self.value(&term, handover)? {
                    Some(value) => closure.scope.push(name, value),
                    None => return Ok(None),
                },
                None => {}
            }
        }
        handover.open.pop();
        if has_symbol || !unknowns.is_empty() {
            closure.object = whole.substitute(unknowns);
        }
        Ok(Some(closure.into()))
    }

    /// A new variable that has no value to the machine, and is `number` here.
    fn stand_in(&mut self, number: Number) -> Outcome<Object> {
        self.charge(32)?;
        let mut text = format!("unknown·{}", self.globals.len());
        loop {
            let name = Name::new(&text).map_err(Diagnostic::from)?;
            if !self.globals.contains_key(&name) && !self.evaluator.variables.contains_key(&name) {
                self.globals.insert(name.clone(), number.into());
                return Ok(name.into());
            }
            text.push('·');
        }
    }
}
