//! Compiled formulas, over numbers and buffers of doubles.

use om_core::Diagnostic;
use om_eval::{Column, Compiled, CompiledList, Parameter};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;

use crate::constants::refuse_constants;
use crate::evaluate::{Given, Setting};
use crate::node::Node;
use crate::options::Options;
use crate::problems::OrRaise;

#[pyclass(frozen, module = "openmath_toolkit._native")]
pub(crate) struct Program(Shape);

enum Shape {
    Number(Compiled),
    List(CompiledList),
}

#[pymethods]
impl Program {
    #[new]
    fn new(
        node: &Node,
        parameters: Vec<Node>,
        given: Vec<Given>,
        options: Options<'_>,
    ) -> PyResult<Self> {
        let py = options.py();
        let Setting { evaluator, origin } = Setting::new(&[node], &given, &options)?;
        let names = parameters.iter().filter_map(|it| it.object.as_variable());
        refuse_constants(node, names).map_err(|problems| problems.raise(py))?;
        let parameter = |it: &Node| match it.object.as_variable() {
            Some(name) => Some(Parameter::Variable(name.to_string())),
            None => it.object.as_symbol().cloned().map(Parameter::Symbol),
        };
        let parameters = Vec::from_iter(parameters.iter().filter_map(parameter));
        let formula = &node.object;
        let shape = py.detach(|| {
            evaluator.compile(formula, &parameters).map(Shape::Number).or_else(|as_number| {
                let is_list = formula.without_attributes().arguments_of("list1", "list").is_some();
                let list = evaluator.compile_list(formula, &parameters).map(Shape::List);
                list.map_err(|as_list| if is_list { as_list } else { as_number })
            })
        });
        let fail = |error: Diagnostic| origin.problems(vec![error.at(formula.span())]).raise(py);
        let shape = shape.map_err(fail)?;
        node.problems(evaluator.warnings(formula)).report(py)?;
        Ok(Self(shape))
    }

    /// How many numbers a list has; `None` for a single number.
    #[getter]
    fn length(&self) -> Option<usize> {
        match &self.0 {
            Shape::Number(_) => None,
            Shape::List(list) => Some(list.result_count()),
        }
    }

    fn point(&self, py: Python<'_>, point: Vec<f64>) -> PyResult<Doubles> {
        match &self.0 {
            Shape::Number(compiled) => compiled.call(&point).map(Doubles::One),
            Shape::List(list) => list.call(&point).map(Doubles::Many),
        }
        .or_raise(py)
    }

    /// Fills each buffer of `results`. A column is a buffer of that length, or a float. The buffers
    /// are copied, because Python may change them while we work without its lock.
    fn rows(
        &self,
        py: Python<'_>,
        columns: Vec<Bound<'_, PyAny>>,
        results: Vec<PyBuffer<f64>>,
    ) -> PyResult<()> {
        let copy = |column: &Bound<'_, PyAny>| match column.cast::<pyo3::types::PyFloat>() {
            Ok(constant) => Ok(Doubles::One(constant.value())),
            Err(_) => PyBuffer::get(column)?.to_vec(py).map(Doubles::Many),
        };
        let copies = columns.iter().map(copy).collect::<PyResult<Vec<_>>>()?;
        let columns = copies.iter().map(|copy| match copy {
            Doubles::One(constant) => Column::Constant(*constant),
            Doubles::Many(values) => Column::Values(values),
        });
        let mut computed = Vec::from_iter(results.iter().map(|it| vec![0.0; it.item_count()]));
        py.detach(|| match (&self.0, &mut computed[..]) {
            (Shape::Number(compiled), [only]) => compiled.call_columns_into(columns, only),
            (Shape::Number(_), _) => Err(Diagnostic::error("wrong-length", "there is one result")),
            (Shape::List(list), all) => list.call_columns_into(columns, all),
        })
        .or_raise(py)?;
        results.iter().zip(&computed).try_for_each(|(buffer, it)| buffer.copy_from_slice(py, it))
    }
}

#[derive(IntoPyObject)]
enum Doubles {
    One(f64),
    Many(Vec<f64>),
}
