//! Integers of any size, and the results of evaluation as Python's own values.

use dashu_int::IBig;
use om_core::{Integer, with_stack};
use om_eval::Value;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyComplex, PyFrozenSet, PyInt, PyList, PySet, PyTuple};

use crate::node::Node;
use crate::origin::Origin;

/// By way of bytes, because Python limits the digits of an integer's text.
pub(crate) fn integer_to_python<'py>(
    py: Python<'py>,
    integer: &Integer,
) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = integer.to_i64() {
        return small.into_bound_py_any(py);
    }
    let big: IBig = integer.to_string().parse().expect("an integer is written in decimal");
    let bytes = PyBytes::new(py, &big.into_parts().1.to_be_bytes());
    let size = py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "big"))?;
    if integer.is_negative() { size.neg() } else { Ok(size) }
}

pub(crate) fn integer_from_python(integer: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(small) = integer.extract::<i64>() {
        return Ok(small.into());
    }
    let bits: usize = integer.call_method0("bit_length")?.extract()?;
    let bytes = integer.abs()?.call_method1("to_bytes", (bits.div_ceil(8), "big"))?;
    let size = Integer::from_be_bytes(bytes.extract()?);
    Ok(if integer.lt(0)? { -size } else { size })
}

/// `value` as Python has it, or else as an object of this `origin`.
pub(crate) fn to_python<'py>(
    py: Python<'py>,
    value: &Value,
    origin: &Origin,
) -> PyResult<Bound<'py, PyAny>> {
    Conversion { py, origin }.value(value, false)
}

struct Conversion<'a, 'py> {
    py: Python<'py>,
    origin: &'a Origin,
}

impl<'py> Conversion<'_, 'py> {
    /// What is `in_set` must be hashable.
    fn value(&self, value: &Value, in_set: bool) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        match value {
            Value::Rational(number) if let Some(small) = number.to_i64() => {
                small.into_bound_py_any(py)
            }
            Value::Rational(number) => {
                let numerator = integer_to_python(py, &number.numerator())?;
                if number.is_integer() {
                    return Ok(numerator);
                }
                let denominator = integer_to_python(py, &number.denominator())?;
                py.import("fractions")?.call_method1("Fraction", (numerator, denominator))
            }
            Value::Float(float) => float.into_bound_py_any(py),
            Value::Complex(number) => match [number.real(), number.imaginary()].map(double) {
                [Some(real), Some(imaginary)] => {
                    Ok(PyComplex::from_doubles(py, real, imaginary).into_any())
                }
                _ => self.object(value),
            },
            Value::Boolean(truth) => truth.into_bound_py_any(py),
            Value::String(text) => (&**text).into_bound_py_any(py),
            Value::List(members) => self.list(self.members(members, in_set)?, in_set),
            Value::Vector(members) => self.list(self.members(members, in_set)?, in_set),
            Value::Matrix(matrix) => {
                let rows = matrix.rows().map(|row| self.list(self.members(row, in_set)?, in_set));
                self.list(rows.collect::<PyResult<_>>()?, in_set)
            }
            Value::Set(set) => {
                let members = self.members(set, true)?;
                let converted = match in_set {
                    true => PyFrozenSet::new(py, members)?.into_any(),
                    false => PySet::new(py, members)?.into_any(),
                };
                // To Python, 1 and `True` are one member.
                if converted.len()? == set.len() { Ok(converted) } else { self.object(value) }
            }
            Value::Opaque(object) if let Some(bytes) = object.as_bytes() => {
                Ok(PyBytes::new(py, bytes).into_any())
            }
            Value::Nothing => Ok(py.None().into_bound(py)),
            _ => self.object(value),
        }
    }

    fn members(&self, members: &[Value], in_set: bool) -> PyResult<Vec<Bound<'py, PyAny>>> {
        with_stack(|| members.iter().map(|member| self.value(member, in_set)).collect())
    }

    fn list(&self, members: Vec<Bound<'py, PyAny>>, in_set: bool) -> PyResult<Bound<'py, PyAny>> {
        Ok(match in_set {
            true => PyTuple::new(self.py, members)?.into_any(),
            false => PyList::new(self.py, members)?.into_any(),
        })
    }

    fn object(&self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let node = Node::new(value.to_object(), self.origin.clone());
        self.py.import("openmath_toolkit._objects")?.call_method1("wrap", (node,))
    }
}

/// A part of a complex number, unless it is exact and beyond the range of a float.
fn double(part: &Value) -> Option<f64> {
    let is_near = |float: &f64| float.is_normal() || part.to_i64() == Some(0);
    part.to_f64().filter(|float| matches!(part, Value::Float(_)) || is_near(float))
}
