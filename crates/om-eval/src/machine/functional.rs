//! The symbols that take a function as an argument.

use std::slice;

use om_core::{Binding, Diagnostic, Kind, Name, Object, Symbol, symbol};

use super::{Machine, Outcome, Site};
use crate::builtins::arithmetic::{add, multiply};
use crate::builtins::members::{Members, listed};
use crate::fault::{Computed, Fault};
use crate::ieee::scalar::is_true;
use crate::meter::{MEMBER, Meter};
use crate::value::{Closure, Extent, Scope, Shape};
use crate::{Function, Value};

type Combine = fn(&mut Meter<'_>, &Value, &Value) -> Computed;
type Collect = fn(&mut Meter<'_>, Vec<Value>) -> Computed;

pub(crate) fn sum(machine: &mut Machine<'_>, site: Site<'_>, arguments: &[Value]) -> Outcome {
    reduce(machine, site, arguments, 0.into(), add, &symbol!("arith1", "plus"))
}

pub(crate) fn product(machine: &mut Machine<'_>, site: Site<'_>, arguments: &[Value]) -> Outcome {
    reduce(machine, site, arguments, 1.into(), multiply, &symbol!("arith1", "times"))
}

fn reduce(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
    mut total: Value,
    combine: Combine,
    operator: &Symbol,
) -> Outcome {
    let (collection, function) = traversal(machine, site, arguments, 1, Counts::Always)?;
    for (index, member) in members(machine, site, arguments, &collection)?.enumerate() {
        let term = call_on_member(machine, site, function, &member)?;
        // The number zero cannot be added to a vector or a matrix.
        if index == 0 && term.is_array() {
            total = term;
            continue;
        }
        let operands = [total, term];
        total = match combine(&mut machine.meter, &operands[0], &operands[1]) {
            Ok(total) => total,
            Err(fault) => machine.ask_host(operator, site, &operands, fault)?,
        };
    }
    Ok(total)
}

pub(crate) fn map(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
    collect: Collect,
) -> Outcome {
    let (collection, function) = traversal(machine, site, arguments, 0, Counts::Ranges)?;
    let members = members(machine, site, arguments, &collection)?;
    machine.meter.afford(members.len().saturating_mul(MEMBER + 2))?;
    let images = members.map(|member| call_on_member(machine, site, function, &member));
    let images = images.collect::<Outcome<_>>()?;
    site.blame(&[], collect(&mut machine.meter, images))
}

pub(crate) fn filter(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
    collect: Collect,
) -> Outcome {
    let (collection, predicate) = traversal(machine, site, arguments, 1, Counts::Ranges)?;
    let mut kept = Vec::new();
    for member in members(machine, site, arguments, &collection)? {
        let verdict = call_on_member(machine, site, predicate, &member)?;
        if truth(machine, site, verdict)? {
            kept.push(member);
        }
    }
    site.blame(&[], collect(&mut machine.meter, kept))
}

/// Which intervals stand for the integers in them.
#[derive(PartialEq)]
enum Counts {
    Always,
    Ranges,
}

/// The collection and the function. The dictionaries put the function at `usual`, and differ
/// among themselves, so either order is taken.
fn traversal<'v>(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &'v [Value],
    usual: usize,
    counts: Counts,
) -> Outcome<(Value, &'v Function)> {
    let swapped = matches!(arguments[1 - usual], Value::Function(_));
    let index = if swapped { 1 - usual } else { usual };
    let function = site.blame(arguments, function(&arguments[index]))?;
    let mut collection = arguments[1 - index].clone();
    if let Value::Interval(interval) = &collection
        && (counts == Counts::Always
            || machine.evaluator.counts_until && interval.shape() == Shape::Open)
    {
        collection = integers_of(collection);
    }
    if let Kind::Binding(lambda) = function.as_object().kind() {
        let variables: Vec<_> = lambda.variables().iter().collect();
        collection = machine.narrowed(site, &variables, collection)?;
    }
    Ok((collection, function))
}

/// The integers of an interval with whole ends; any other value as it is.
pub(crate) fn integers_of(value: Value) -> Value {
    match &value {
        Value::Interval(interval) if interval.integers().is_some() => {
            Value::Interval(Extent::from(interval).integers().into_interval())
        }
        _ => value,
    }
}

fn members<'v>(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
    collection: &'v Value,
) -> Outcome<Members<'v>> {
    let meter = &mut machine.meter;
    site.blame(arguments, Members::of(meter, collection).and_then(|members| members.paid(meter)))
}

pub(super) fn function(value: &Value) -> Computed<&Function> {
    match value {
        Value::Function(function) => Ok(function),
        _ => Err(Fault::expected("a function", value)),
    }
}

fn truth(machine: &Machine<'_>, site: Site<'_>, value: Value) -> Outcome<bool> {
    match value {
        Value::Boolean(truth) => Ok(truth),
        Value::Float(number) if machine.meter.is_ieee() => Ok(is_true(number)),
        _ => site.blame(&[], Err(Fault::expected("a function that gives a truth value", &value))),
    }
}

/// A lambda of several variables takes the members of a tuple, as over a Cartesian product.
#[inline]
pub(super) fn call_on_member(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    function: &Function,
    member: &Value,
) -> Outcome {
    let arguments = match (function.as_object().kind(), member) {
        (Kind::Binding(lambda), Value::List(tuple)) if lambda.variables().len() > 1 => tuple,
        _ => slice::from_ref(member),
    };
    machine.call(function, arguments, site.call).map_err(|stop| stop.within_loop(site.call))
}

pub(crate) fn apply_to_list(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
) -> Outcome {
    let function = site.blame(arguments, function(&arguments[0]))?;
    let members = site.blame(arguments, listed(&mut machine.meter, &arguments[1]))?;
    machine.call(function, &members, site.call)
}

/// Whether the predicate holds of each member and the next.
pub(crate) fn predicate_on_list(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    arguments: &[Value],
) -> Outcome {
    let predicate = site.blame(arguments, function(&arguments[0]))?;
    let members = site.blame(arguments, listed(&mut machine.meter, &arguments[1]))?;
    for pair in members.windows(2) {
        let verdict = machine.call(predicate, pair, site.call)?;
        if !truth(machine, site, verdict)? {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

/// A lambda that applies `functions` in turn, such as `lambda[$x -> $f1($f0($x))]`.
pub(crate) fn compose<'v>(
    machine: &mut Machine<'_>,
    site: Site<'_>,
    functions: impl Iterator<Item = &'v Value>,
) -> Outcome {
    let x = Name::new("x").map_err(Diagnostic::from)?;
    let (mut scope, mut body) = (Scope::default(), Object::from(x.clone()));
    for (index, value) in functions.enumerate() {
        machine.meter.charge(64)?;
        site.blame(&[], function(value))?;
        let name = Name::new(&format!("f{index}")).map_err(Diagnostic::from)?;
        scope.push(name.clone(), value.clone());
        body = Object::from(name).apply([body]);
    }
    let object = Binding::new(symbol!("fns1", "lambda"), [x], body).into();
    Ok(Function::from(Closure { object, scope, own_name: None, size: None, is_delicate: false })
        .into())
}
