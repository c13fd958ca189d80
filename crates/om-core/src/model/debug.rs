//! `Debug` in prefix notation, on one line: indenting would be quadratic in the depth.

use std::fmt::{Debug, Formatter, Result};

use super::{Kind, Object, Value};
use crate::plumbing::with_stack;

impl Debug for Object {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        with_stack(|| write_kind(self.kind(), f))?;
        self.id().map_or(Ok(()), |id| write!(f, ":{id}"))
    }
}

fn write_kind(kind: &Kind, f: &mut Formatter<'_>) -> Result {
    match kind {
        Kind::Integer(integer) => write!(f, "{integer}"),
        Kind::Float(float) if float.is_nan() => write!(f, "0f{:016X}", float.to_bits()),
        Kind::Float(float) => write!(f, "{float:?}"),
        Kind::String(text) => write!(f, "{text:?}"),
        Kind::Bytes(bytes) => write!(f, "bytes{bytes:?}"),
        Kind::Variable(name) => write!(f, "${name}"),
        Kind::Symbol(symbol) => write!(f, "{symbol}"),
        Kind::Reference(uri) => write!(f, "ref({uri})"),
        Kind::Application(call) => {
            call.head().fmt(f)?;
            write_list(f, ["(", ")"], call.arguments(), Object::fmt)
        }
        Kind::Binding(binding) => {
            binding.binder().fmt(f)?;
            write_list(f, ["[", " -> "], binding.variables(), |v, f| v.as_object().fmt(f))?;
            binding.body().fmt(f)?;
            f.write_str("]")
        }
        Kind::Attribution(attribution) => {
            attribution.object().fmt(f)?;
            write_list(f, ["{", "}"], attribution.attributes(), |attribute, f| {
                attribute.key_object().fmt(f)?;
                f.write_str(" -> ")?;
                write_value(attribute.value(), f)
            })
        }
        Kind::Error(error) => {
            error.symbol_object().fmt(f)?;
            write_list(f, ["!(", ")"], error.arguments(), write_value)
        }
    }
}

fn write_value(value: &Value, f: &mut Formatter<'_>) -> Result {
    match value {
        Value::Object(object) => object.fmt(f),
        Value::Foreign(foreign) => write!(f, "{foreign:?}"),
    }
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    [open, close]: [&str; 2],
    items: &[T],
    write: impl Fn(&T, &mut Formatter<'_>) -> Result,
) -> Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(item, f)?;
    }
    f.write_str(close)
}
