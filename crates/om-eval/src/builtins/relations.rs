//! Comparisons, and the connectives that need all their arguments.

use std::cmp::Ordering;

use super::sets;
use crate::Value;
use crate::fault::{Computed, Fault};
use crate::meter::Meter;

pub(super) fn all_equal(meter: &mut Meter<'_>, values: &[Value]) -> Computed {
    let mut holds = true;
    for pair in values.windows(2) {
        holds &= equal(meter, &pair[0], &pair[1])?;
    }
    Ok(holds.into())
}

pub(super) fn all_different(meter: &mut Meter<'_>, values: &[Value]) -> Computed {
    for (index, later) in values.iter().enumerate() {
        for earlier in &values[..index] {
            meter.charge(1)?;
            if equal(meter, earlier, later)? {
                return Ok(false.into());
            }
        }
    }
    Ok(true.into())
}

pub(super) fn equal(meter: &mut Meter<'_>, a: &Value, b: &Value) -> Computed<bool> {
    comparable(meter, a)?;
    comparable(meter, b)?;
    let countable = |value: &Value| match value {
        Value::Interval(interval) => interval.is_discrete() && interval.integers().is_some(),
        _ => matches!(value, Value::Set(_)),
    };
    if a.equals(b) {
        return Ok(true);
    }
    // The same integers can be written as a set or as either kind of range.
    let ranges = matches!(a, Value::Interval(_)) || matches!(b, Value::Interval(_));
    if ranges && countable(a) && countable(b) {
        return Ok(sets::is_subset(meter, a, b)? && sets::is_subset(meter, b, a)?);
    }
    Ok(false)
}

/// Pays for comparing `value`, and refuses one whose equality cannot be decided.
#[inline]
pub(super) fn comparable(meter: &mut Meter<'_>, value: &Value) -> Computed<()> {
    if value.holds_function() || matches!(value, Value::Nothing) {
        return Err(Fault::expected("a value that can be compared", value));
    }
    Ok(meter.charge_reading(value)?)
}

pub(super) fn ordered(
    meter: &mut Meter<'_>,
    values: &[Value],
    accepts: fn(Ordering) -> bool,
) -> Computed {
    let mut holds = true;
    for pair in values.windows(2) {
        holds &= order(meter, &pair[0], &pair[1])?.is_some_and(accepts);
    }
    Ok(holds.into())
}

/// There is no order if either is NaN.
#[inline]
pub(super) fn order(meter: &mut Meter<'_>, a: &Value, b: &Value) -> Computed<Option<Ordering>> {
    match (a, b) {
        (Value::Rational(_) | Value::Float(_), Value::Rational(_) | Value::Float(_))
        | (Value::String(_), Value::String(_)) => {
            meter.charge_reading(a)?;
            meter.charge_reading(b)?;
            Ok(a.compare(b))
        }
        (Value::Rational(_) | Value::Float(_), other) | (other, _) => {
            Err(Fault::expected("a real number", other))
        }
    }
}

pub(super) fn truth(value: &Value) -> Computed<bool> {
    match value {
        Value::Boolean(truth) => Ok(*truth),
        _ => Err(Fault::expected("a truth value", value)),
    }
}

pub(super) fn odd_truths(values: &[Value]) -> Computed<bool> {
    values.iter().try_fold(false, |odd, value| Ok(odd ^ truth(value)?))
}

pub(super) fn equivalent(meter: &mut Meter<'_>, values: &[Value]) -> Computed {
    values.iter().try_for_each(|value| truth(value).map(drop))?;
    all_equal(meter, values)
}
