//! Collections whose size is known, and what goes through them. Each is unrolled.

use std::rc::Rc;
use std::slice;

use om_core::{BoundVariable, Object, symbol};

use super::apply::Call;
use super::term::{Function, Scope, Term};
use super::{Lowering, mismatch, number};
use crate::Value;
use crate::compile::graph::Number;
use crate::compile::op::Op;
use crate::machine::Outcome;
use crate::value::Shape;

impl Lowering<'_> {
    /// The members, in order, that `variables` run over.
    pub(super) fn members(
        &mut self,
        collection: &Term,
        variables: &[BoundVariable],
        object: &Object,
    ) -> Outcome<Vec<Term>> {
        // The type of a variable may leave members out.
        let is_plain = |variable: &BoundVariable| variable.as_object().as_variable().is_some();
        match collection {
            Term::List(members) if variables.iter().all(is_plain) => {
                self.charge(members.len())?;
                Ok(members.to_vec())
            }
            Term::Known(value) => {
                let sum = symbol!("arith1", "sum");
                let site =
                    crate::machine::Site::new(object.as_call().map_or(&sum, |call| call.0), object);
                Ok(self
                    .machine
                    .members(site, variables, value.clone())?
                    .iter()
                    .map(Term::from)
                    .collect())
            }
            other => Err(mismatch("a fixed collection", other, object)),
        }
    }

    /// A condition on a sum's interval leaves it a sum over integers.
    pub(super) fn series_argument(&mut self, part: &Object) -> Outcome<Term> {
        let bare = self.machine.resolve(part)?;
        let Some([set, predicate]) = self.machine.arguments_of(bare, "set1", "suchthat")? else {
            return self.lower(part);
        };
        let set = self.nested(|this| this.lower(set))?;
        let arguments = [counted(&set), self.nested(|this| this.lower(predicate))?];
        let object = symbol!("set1", "suchthat").into();
        let suchthat = Function { object, scope: Scope::default(), own_name: None };
        self.call(&Rc::new(suchthat), &arguments, bare)
    }

    /// The symbols that take a function; `None` leaves the call to the machine.
    pub(super) fn on_functions(&mut self, call: Call<'_>) -> Outcome<Option<Term>> {
        let name = (call.symbol.cd(), call.symbol.name());
        let (function, other, at) = match (name, call.arguments) {
            (("fns1", "identity"), [function]) => return Ok(Some(function.clone())),
            (("fns1", "left_compose"), all) => return self.compose(all.iter().rev()).map(Some),
            (("fns2", "right_compose"), all) => return self.compose(all.iter()).map(Some),
            (_, [Term::Function(function), other]) => (function, other, 1),
            (_, [other, Term::Function(function)]) => (function, other, 0),
            _ => return Ok(None),
        };
        Ok(Some(match name {
            ("arith1", "sum" | "product") => {
                let (op, start) = if name.1 == "sum" { (Op::Add, 0.0) } else { (Op::Mul, 1.0) };
                let Some(total) = self.series(op, start, function, &counted(other), call, at)?
                else {
                    return Ok(None);
                };
                total.into()
            }
            ("list1" | "set1", "map") if !self.evaluator.counts_until => {
                let members = self.members(other, variables(function), call.part(at))?;
                let images =
                    members.iter().map(|it| self.call_on_member(function, it, call.object));
                let images = images.collect::<Outcome<Vec<_>>>()?;
                let collect = if name.0 == "set1" {
                    symbol!("set1", "set")
                } else {
                    symbol!("list1", "list")
                };
                let collect =
                    Function { object: collect.into(), scope: Scope::default(), own_name: None };
                self.call(&Rc::new(collect), &images, call.object)?
            }
            ("fns2", "apply_to_list") if at == 1 => {
                let members = self.members(other, &[], call.part(at))?;
                self.call(function, &members, call.object)?
            }
            ("fns2", "predicate_on_list") if at == 1 => {
                let (mut all, guards) = (Number::from(1.0), self.guards.len());
                for pair in self.members(other, &[], call.part(at))?.windows(2) {
                    match all.truth() {
                        Some(false) => break,
                        Some(true) => {}
                        None => self.guards.push(all),
                    }
                    let holds = number(&self.call(function, pair, call.object)?, call.object)?;
                    self.guards.truncate(guards);
                    all = self.emit(Op::And, &[all, holds])?;
                }
                all.into()
            }
            _ => return Ok(None),
        }))
    }

    /// `None` if a term is a constant that is not real, since only the machine adds those.
    fn series(
        &mut self,
        op: Op,
        start: f64,
        function: &Rc<Function>,
        collection: &Term,
        call: Call<'_>,
        at: usize,
    ) -> Outcome<Option<Number>> {
        let (mut total, assignments) = (Number::from(start), self.assignments);
        for member in self.members(collection, variables(function), call.part(at))? {
            let term = self.call_on_member(function, &member, call.object)?;
            if matches!(term, Term::Known(_)) && assignments == self.assignments {
                return Ok(None);
            }
            total = self.emit(op, &[total, number(&term, call.part(1 - at))?])?;
        }
        Ok(Some(total))
    }

    /// A lambda of several variables takes the members of a tuple.
    fn call_on_member(
        &mut self,
        function: &Rc<Function>,
        member: &Term,
        object: &Object,
    ) -> Outcome<Term> {
        if variables(function).len() > 1
            && matches!(member, Term::List(_) | Term::Known(Value::List(_)))
        {
            let tuple = self.members(member, &[], object)?;
            return self.call(function, &tuple, object);
        }
        self.call(function, slice::from_ref(member), object)
    }

    /// Making a collection, and taking it apart.
    pub(super) fn on_collections(&mut self, call: Call<'_>) -> Outcome<Option<Term>> {
        let name = (call.symbol.cd(), call.symbol.name());
        self.charge(4 * call.arguments.len())?;
        Ok(Some(match (name, call.arguments) {
            (("fns1", "identity") | ("bigfloat1", "bigfloatprec"), [first, ..]) => first.clone(),
            (("list1", "list"), members) => Term::list(members.to_vec()),
            (("set1", "set"), members) if members.iter().all(|it| it.number().is_some()) => {
                Term::set(members.to_vec())
            }
            (("interval1", name), [Term::Number(start), Term::Number(end)]) => {
                let Some(shape) = shape(name) else { return Ok(None) };
                Term::Interval(shape, [*start, *end])
            }
            (("list2", "size"), [Term::List(members)]) => Number::from(members.len() as f64).into(),
            (("list2", "first"), [Term::List(members)]) => return Ok(members.first().cloned()),
            (("list2", "list_selector"), [Term::Number(index), Term::List(members)]) => {
                let index = index.constant().filter(|index| index.fract() == 0.0 && *index >= 1.0);
                return Ok(index.and_then(|index| members.get(index as usize - 1)).cloned());
            }
            (("set1" | "list2", "in" | "notin"), [Term::Number(x), collection]) => {
                let Some(is_in) = self.contains(collection, *x)? else { return Ok(None) };
                if name.1 == "in" { is_in } else { self.emit(Op::Not, &[is_in])? }.into()
            }
            _ => return Ok(self.statistic(call)?.map(Term::from)),
        }))
    }
}

fn variables(function: &Function) -> &[BoundVariable] {
    function.object.as_binding().map_or(&[], |lambda| lambda.variables())
}

fn counted(collection: &Term) -> Term {
    match collection {
        Term::Known(value) => Term::Known(crate::machine::functional::integers_of(value.clone())),
        other => other.clone(),
    }
}

fn shape(name: &str) -> Option<Shape> {
    Some(match name {
        "integer_interval" => Shape::Integers,
        "interval" => Shape::Range,
        "interval_oo" => Shape::Open,
        "interval_cc" => Shape::Closed,
        "interval_oc" => Shape::OpenStart,
        "interval_co" => Shape::OpenEnd,
        _ => return None,
    })
}
