//! Makes a value independent of the evaluation that it is about to leave.

use om_core::{Limit, Name, Object, with_stack};
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::under_notes;
use super::{Machine, Outcome};
use crate::value::{Closure, NODE_SIZE, Scope};
use crate::{Function, Value};

/// The functions whose captured values are being written in.
type Open = FxHashSet<*const Closure>;

impl Machine<'_> {
    pub(super) fn export_result(&mut self, value: Value) -> Outcome {
        let value = if value.holds_function() { self.export(&value)? } else { value };
        if let Some(members) = value.held() {
            self.charge_writing(members)?;
        }
        if self.evaluator.has_float_results || self.meter.is_ieee() {
            self.in_floats(&value)
        } else {
            Ok(value)
        }
    }

    /// Writes into each function in `value` the values that it captured.
    pub(crate) fn export(&mut self, value: &Value) -> Outcome {
        self.export_within(value, &mut Open::default())
    }

    pub(super) fn export_objects(&mut self, values: &[Value]) -> Outcome<Vec<Object>> {
        self.charge_writing(values)?;
        values.iter().map(|value| Ok(self.export(value)?.to_object())).collect()
    }

    /// A collection can repeat a long number for nothing, but whoever prints it pays each time.
    pub(super) fn charge_writing(&mut self, values: &[Value]) -> Outcome<()> {
        for value in values {
            match (value, value.parts()) {
                (_, Some(parts)) => with_stack(|| self.charge_writing(parts))?,
                (Value::Rational(number), _) if !number.is_small() => {
                    self.meter.charge_products(number.words())?;
                }
                _ => self.meter.charge(value.size() / NODE_SIZE)?,
            }
        }
        Ok(())
    }

    fn export_within(&mut self, value: &Value, open: &mut Open) -> Outcome {
        self.meter.charge(1)?;
        match value {
            // A function from outside may name global variables, which a partial result lacks.
            Value::Function(function) if function.0.size.is_none() || self.terms.is_some() => {
                self.meter.limits.check(Limit::Depth, open.len() + 1)?;
                open.insert(&raw const *function.0);
                let closed = self.nested(|machine| machine.close(&function.0, open));
                open.remove(&&raw const *function.0);
                closed.map(Value::from)
            }
            _ if value.held().is_some() && value.holds_function() => self.nested(|machine| {
                let members = value.try_map(|member| machine.export_within(member, open))?;
                Ok(machine.meter.collection(members)?)
            }),
            _ => Ok(value.clone()),
        }
    }

    /// A recursive function's own name stays a free variable, which a call binds again.
    pub(super) fn close(&mut self, closure: &Closure, open: &mut Open) -> Outcome<Function> {
        let lambda = self.detach(&closure.object)?;
        if self.terms.is_some() {
            self.note_quoting(&lambda, &closure.scope)?;
        }
        let mut size = lambda.descendants().count() * NODE_SIZE;
        let (mut replacements, mut uses) = (Vec::new(), FxHashMap::<_, usize>::default());
        for name in lambda.descendants().filter_map(Object::as_variable) {
            *uses.entry(name).or_default() += 1;
        }
        let mut own_name = closure.own_name.clone();
        for name in lambda.free_variables() {
            let (passed, local) = closure.scope.find(&name);
            self.meter.charge(passed / 4)?;
            let value = local.or_else(|| self.global(&name)).cloned();
            let function = match &value {
                Some(Value::Function(other)) => Some(&raw const *other.0),
                _ => None,
            };
            let is_own = closure.own_name.as_ref() == Some(&name) || function == Some(closure);
            if is_own || function.is_some_and(|other| open.contains(&other)) {
                if self.terms.is_some() {
                    return Err(self.give_up());
                }
                own_name = own_name.or(is_own.then_some(name));
                continue;
            }
            let Some(value) = value else { continue };
            let value = self.export_within(&value, open)?;
            let term = self.term(&value).cloned();
            let each = term.as_ref().map_or_else(|| value.size(), |term| term.size);
            let added = uses.get(&name).map_or(0, |uses| uses.saturating_mul(each));
            size = size.saturating_add(added);
            self.meter.charge(added / 4)?;
            self.charge_writing(std::slice::from_ref(&value))?;
            replacements.push((name, term.map_or_else(|| value.to_object(), |term| term.object)));
        }
        self.meter.charge(size)?;
        self.meter.limits.check(Limit::Size, size)?;
        let lambda =
            if self.terms.is_some() { without_notes_on(&lambda, &replacements) } else { lambda };
        let (object, scope) = (lambda.substitute(replacements), Scope::default());
        Ok(Function::from(Closure {
            object,
            scope,
            own_name,
            size: Some(size),
            is_delicate: closure.is_delicate,
        }))
    }
}

/// What is said of a variable, such as its `definitionURL`, would be refused on its value.
fn without_notes_on(text: &Object, replaced: &[(Name, Object)]) -> Object {
    let names: FxHashSet<&Name> = replaced.iter().map(|(name, _)| name).collect();
    text.rewrite_in_scope(|part, scope| match under_notes(&part).as_variable() {
        Some(name) if names.contains(name) && !scope.binds(name) => name.clone().into(),
        _ => part,
    })
}
