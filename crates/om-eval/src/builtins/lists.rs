//! `list1` and `list2`.

use super::integers::whole;
use crate::fault::{Computed, Fault};
use crate::meter::{MEMBER, Meter};
use crate::{List, Value};

pub(super) fn list(meter: &mut Meter<'_>, members: Vec<Value>) -> Computed {
    meter.charge((members.len() + 1) * MEMBER)?;
    Ok(meter.collection(List::from_iter(members))?)
}

fn members(value: &Value) -> Computed<&[Value]> {
    match value {
        Value::List(list) => Ok(list),
        _ => Err(Fault::expected("a list", value)),
    }
}

/// The first member has the position 1.
pub(super) fn select(position: &Value, list: &Value) -> Computed {
    let members = members(list)?;
    let position = whole(position)?.to_i64().and_then(|position| usize::try_from(position).ok());
    position
        .and_then(|position| members.get(position.checked_sub(1)?))
        .cloned()
        .ok_or(Fault::Undefined)
}

pub(super) fn rest(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    let (_, rest) = members(&arguments[0])?.split_first().ok_or(Fault::Undefined)?;
    list(meter, rest.to_vec())
}

pub(super) fn cons(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    list(meter, [&arguments[..1], members(&arguments[1])?].concat())
}

pub(super) fn append(meter: &mut Meter<'_>, lists: &[Value]) -> Computed {
    let lists = lists.iter().map(members).collect::<Computed<Vec<_>>>()?;
    meter.afford(lists.iter().map(|members| members.len() * MEMBER).sum())?;
    list(meter, lists.concat())
}

pub(super) fn reverse(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    list(meter, members(&arguments[0])?.iter().rev().cloned().collect())
}
