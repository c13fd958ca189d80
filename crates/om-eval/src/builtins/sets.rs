//! `set1` and `interval1`, and going through any finite collection.

use std::borrow::Cow;
use std::slice;

use super::lists::list;
use super::relations::{comparable, equal};
use crate::fault::{Computed, Fault};
use crate::meter::{MEMBER, Meter};
use crate::value::Shape;
use crate::{Interval, Rational, Set, Value};

/// The members of a collection. A range is counted through, never stored.
pub(crate) enum Members<'a> {
    Stored(slice::Iter<'a, Value>),
    Counted { next: Rational, left: usize },
}

impl<'a> Members<'a> {
    /// The members of a list, a set or a range of integers.
    pub(crate) fn of(collection: &'a Value) -> Computed<Self> {
        match collection {
            Value::Interval(interval) if !interval.is_discrete() => Err(not_finite(collection)),
            _ => Self::counting(collection),
        }
    }

    /// Like [`of`](Self::of), but an open or closed interval counts as the integers in it.
    pub(crate) fn counting(collection: &'a Value) -> Computed<Self> {
        if let Value::Interval(interval) = collection
            && let Some((next, count)) = interval.integers()
        {
            let left = count.to_i64().and_then(|count| usize::try_from(count).ok());
            return Ok(Self::Counted { next, left: left.unwrap_or(usize::MAX) });
        }
        let members = collection.members().ok_or_else(|| not_finite(collection))?;
        Ok(Self::Stored(members.iter()))
    }

    /// The steps for taking one member.
    pub(crate) fn steps_each(&self) -> usize {
        match self {
            Self::Counted { next, .. } if !next.is_small() => next.words() + 8,
            _ => 1,
        }
    }

    /// Pays for taking them all.
    pub(crate) fn paid(self, meter: &mut Meter<'_>) -> Computed<Self> {
        meter.charge(self.len().saturating_mul(self.steps_each()))?;
        Ok(self)
    }
}

impl Iterator for Members<'_> {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        match self {
            Self::Stored(members) => members.next().cloned(),
            Self::Counted { next, left } => {
                *left = left.checked_sub(1)?;
                Some(std::mem::replace(next, next.plus(&Rational::ONE)).into())
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Stored(members) => members.size_hint(),
            Self::Counted { left, .. } => (*left, Some(*left)),
        }
    }
}

impl ExactSizeIterator for Members<'_> {}

fn not_finite(value: &Value) -> Fault {
    Fault::expected("a list, a finite set or a range of integers", value)
}

/// The members of a collection, side by side.
pub(crate) fn listed<'a>(meter: &mut Meter<'_>, value: &'a Value) -> Computed<Cow<'a, [Value]>> {
    Ok(match Members::of(value)?.paid(meter)? {
        Members::Stored(members) => members.as_slice().into(),
        counted => {
            meter.charge(counted.len().saturating_mul(MEMBER))?;
            counted.collect()
        }
    })
}

pub(super) fn set(meter: &mut Meter<'_>, members: Vec<Value>) -> Computed {
    meter.charge((members.len() + 1) * MEMBER)?;
    members.iter().try_for_each(|member| comparable(meter, member))?;
    meter.charge_sorting(&members)?;
    Ok(meter.collection(Set::from_iter(members))?)
}

pub(super) fn interval(shape: Shape, ends: &[Value]) -> Computed {
    for end in ends {
        let float = end.to_f64().filter(|float| !float.is_nan());
        let float = float.ok_or_else(|| Fault::expected("a real number", end))?;
        if shape == Shape::Integers && float.is_finite() {
            super::integers::whole(end)?;
        }
    }
    Ok(Value::Interval(Interval::new(shape, ends[0].clone(), ends[1].clone())))
}

pub(super) fn size(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    let members = Members::of(&arguments[0])?;
    meter.charge(members.steps_each())?;
    Ok(match &arguments[0] {
        Value::Interval(interval) => interval.integers().ok_or(Fault::Undefined)?.1.into(),
        _ => members.len().into(),
    })
}

pub(super) fn contains(meter: &mut Meter<'_>, collection: &Value, value: &Value) -> Computed<bool> {
    comparable(meter, value)?;
    match collection {
        Value::Set(set) => {
            let comparisons = set.len().max(1).ilog2() as usize + 1;
            meter.charge(comparisons.saturating_mul(value.size() / 32))?;
            Ok(set.contains(value))
        }
        Value::List(members) => {
            for member in members.iter() {
                meter.charge(1)?;
                if equal(meter, member, value)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
        Value::Interval(interval) => {
            meter.charge_reading(collection)?;
            Ok(interval.contains(value))
        }
        Value::Opaque(object) => match object.as_symbol() {
            Some(set) if set.is("setname1", set.name()) => in_number_set(meter, set.name(), value),
            _ => Err(Fault::expected("a set", collection)),
        },
        _ => Err(Fault::expected("a set", collection)),
    }
}

fn in_number_set(meter: &mut Meter<'_>, name: &str, value: &Value) -> Computed<bool> {
    let whole = value.to_whole();
    let real = match value {
        Value::Float(float) => float.is_finite(),
        _ => matches!(value, Value::Rational(_)),
    };
    Ok(match name {
        "C" => real || matches!(value, Value::Complex(_)),
        "R" => real,
        // A float may stand for an irrational number.
        "Q" if real && whole.is_none() && matches!(value, Value::Float(_)) => {
            return Err(Fault::expected("an exact number", value));
        }
        "Q" => real,
        "Z" => whole.is_some(),
        "N" => whole.is_some_and(|number| !number.is_negative()),
        "P" => whole.map_or(Ok(false), |number| is_prime(meter, &number))?,
        _ => return Err(Fault::Undefined),
    })
}

/// By trial division, which the limit on steps ends for a number with no small factor.
fn is_prime(meter: &mut Meter<'_>, number: &Rational) -> Computed<bool> {
    if *number < 2.into() {
        return Ok(false);
    }
    let (small, big) = (number.to_i64().map(i64::unsigned_abs), number.to_big());
    let last = small.map_or(u64::MAX, u64::isqrt);
    for divisor in std::iter::once(2).chain((3..).step_by(2)).take_while(|&d| d <= last) {
        meter.charge(number.words())?;
        let divides = |small: u64| small.is_multiple_of(divisor);
        if small.map_or_else(|| big.numerator() % divisor == 0, divides) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(super) fn union(meter: &mut Meter<'_>, sets: &[Value]) -> Computed {
    let mut members = Vec::new();
    for set in sets {
        let more = listed(meter, set)?;
        meter.afford((members.len() + more.len()) * MEMBER)?;
        members.extend_from_slice(&more);
    }
    set(meter, members)
}

/// Goes through the smallest of the sets; the others may be infinite.
pub(super) fn intersect(meter: &mut Meter<'_>, sets: &[Value]) -> Computed {
    let cost = |set: &Value| match set {
        // A range holds every real between its ends, unless only ranges are given.
        Value::Interval(_) => (true, Members::of(set).map_or(usize::MAX, |members| members.len())),
        _ => set.members().map_or((true, usize::MAX), |members| (false, members.len())),
    };
    let smallest = sets.iter().min_by_key(|set| cost(set)).ok_or(Fault::Undefined)?;
    keep(meter, smallest, sets, true)
}

pub(super) fn difference(meter: &mut Meter<'_>, sets: &[Value]) -> Computed {
    keep(meter, &sets[0], &sets[1..], false)
}

/// The members of `source` that are inside, or outside, all the `others`.
fn keep(meter: &mut Meter<'_>, source: &Value, others: &[Value], inside: bool) -> Computed {
    let mut kept = listed(meter, source)?.into_owned();
    for other in others.iter().filter(|other| !std::ptr::eq(*other, source)) {
        // Asked once beforehand, so that what is no set is refused even if nothing is left.
        contains(meter, other, &0.into())?;
        let verdicts = kept.iter().map(|member| contains(meter, other, member));
        let mut verdicts = verdicts.collect::<Computed<Vec<_>>>()?.into_iter();
        kept.retain(|_| verdicts.next() == Some(inside));
    }
    set(meter, kept)
}

pub(super) fn is_subset(meter: &mut Meter<'_>, part: &Value, whole: &Value) -> Computed<bool> {
    contains(meter, whole, &0.into())?;
    for member in Members::of(part)? {
        meter.charge(1)?;
        if !contains(meter, whole, &member)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether each set is a subset of the next.
pub(super) fn nested(meter: &mut Meter<'_>, sets: &[Value], proper: bool) -> Computed<bool> {
    for pair in sets.windows(2) {
        let (part, whole) = (&pair[0], &pair[1]);
        let infinite = matches!(whole, Value::Opaque(_));
        if !is_subset(meter, part, whole)? || proper && !infinite && is_subset(meter, whole, part)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A set of lists.
pub(super) fn cartesian_product(meter: &mut Meter<'_>, sets: &[Value]) -> Computed {
    let sets = sets.iter().map(|set| listed(meter, set)).collect::<Computed<Vec<_>>>()?;
    let count = sets.iter().fold(1usize, |count, set| count.saturating_mul(set.len()));
    meter.afford(count.saturating_mul((sets.len() + 2) * MEMBER))?;
    let tuple = |index: usize| {
        let mut rest = index;
        let members = sets.iter().map(|set| {
            let member = set[rest % set.len()].clone();
            rest /= set.len();
            member
        });
        list(meter, members.collect())
    };
    let tuples = (0..count).map(tuple).collect::<Computed<_>>()?;
    set(meter, tuples)
}
