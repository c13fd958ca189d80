//! Evaluating and comparing objects.

use om_core::{Diagnostic, Name};
use om_eval::{Arithmetic, Comparer, Evaluator, Sample, Value};
use om_formats::Format;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::constants::refuse_constants;
use crate::node::Node;
use crate::options::Options;
use crate::origin::{Origin, Spans};
use crate::problems::Problems;
use crate::values::to_python;

/// A variable or symbol, and its value. The flag says that the value is one of Python's own, in
/// which a float is a float under any arithmetic.
pub(crate) type Given = (Node, Node, bool);

/// What an evaluation is set up with.
pub(crate) struct Setting {
    pub(crate) evaluator: Evaluator,
    /// That of the formulas, and of the functions that they may call.
    pub(crate) origin: Origin,
}

impl Setting {
    pub(crate) fn new(
        formulas: &[&Node],
        given: &[Given],
        options: &Options<'_>,
    ) -> PyResult<Self> {
        let mut origin = formulas.iter().fold(Origin::default(), |all, it| all.join(&it.origin));
        let arithmetic = options.arithmetic()?.unwrap_or(origin.arithmetic());
        let plain = Evaluator::new().limits(options.limits()?);
        let counts_until = |node: &Node| node.origin.format == Some(Format::PopcornLd);
        let names = || given.iter().filter_map(|(target, ..)| target.object.as_variable());
        let refused = formulas.iter().try_for_each(|it| refuse_constants(it, names()));
        refused.map_err(|problems| problems.raise(options.py()))?;
        let define = |evaluator: Evaluator, (target, formula, is_native): &Given| {
            let own = if *is_native { &plain } else { &evaluator };
            let value = own.clone().count_until(counts_until(formula)).evaluate(&formula.object);
            let value = value.map_err(|error| formula.problems([error]))?;
            if !matches!(value, Value::Rational(_) | Value::Float(_) | Value::Complex(_)) {
                origin.spans = std::mem::take(&mut origin.spans).join(&formula.origin.spans);
            }
            Ok::<_, Problems>(match target.object.as_symbol() {
                Some(symbol) => evaluator.constant(symbol.clone(), value),
                None => target
                    .object
                    .as_variable()
                    .into_iter()
                    .fold(evaluator, |it, name| it.variable(name.clone(), value.clone())),
            })
        };
        let start = plain.clone().arithmetic(arithmetic);
        let evaluator = options.py().detach(|| given.iter().try_fold(start, define));
        let evaluator = evaluator.map_err(|problems| problems.raise(options.py()))?;
        Ok(Self {
            evaluator: evaluator.count_until(formulas.iter().copied().any(counts_until)),
            origin,
        })
    }
}

/// The value of `node`; with the option `partial`, a node.
#[pyfunction]
pub(crate) fn evaluate<'py>(
    node: &Node,
    given: Vec<Given>,
    options: Options<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let Setting { evaluator, origin } = Setting::new(&[node], &given, &options)?;
    let (py, evaluator) = (options.py(), evaluator.float_results(options.flag("float")?));
    let fail = |error: Diagnostic| origin.problems(vec![error.at(node.object.span())]).raise(py);
    let result = if options.flag("partial")? {
        let object = py.detach(|| evaluator.evaluate_partially(&node.object)).map_err(fail)?;
        Node::new(object, result_origin(&origin, &options)?).into_bound_py_any(py)?
    } else {
        let value = py.detach(|| evaluator.evaluate(&node.object)).map_err(fail)?;
        to_python(py, &value, &result_origin(&origin, &options)?)?
    };
    node.problems(evaluator.warnings(&node.object)).report(py)?;
    Ok(result)
}

/// A result that is an object goes on under the arithmetic that made it.
fn result_origin(origin: &Origin, options: &Options<'_>) -> PyResult<Origin> {
    let format = match options.arithmetic()?.filter(|it| *it != origin.arithmetic()) {
        None => origin.format,
        Some(Arithmetic::Textbook) => Some(Format::Latex),
        Some(Arithmetic::Ieee) => Some(Format::SbmlInfix),
        Some(_) => None,
    };
    Ok(Origin { format, spans: origin.spans.clone() })
}

/// The fields of Python's `Comparison`.
#[pyfunction]
pub(crate) fn compare<'py>(
    first: &Node,
    second: &Node,
    given: Vec<Given>,
    options: Options<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, setting) = (options.py(), Setting::new(&[first, second], &given, &options)?);
    let integers = options.names("integers")?;
    let refused = [first, second].into_iter().try_for_each(|it| refuse_constants(it, &integers));
    refused.map_err(|problems| problems.raise(py))?;
    let comparer = Comparer::new()
        .evaluator(setting.evaluator)
        .seed(options.or_default("seed")?)
        .positive(options.flag("positive")?)
        .same_domain(options.flag("same_domain")?);
    let comparer = integers.into_iter().fold(comparer, Comparer::integer);
    let it = py.detach(|| comparer.compare(&first.object, &second.object));

    let origin = Origin { spans: Spans::Lost, ..setting.origin };
    let sample = |sample: &Sample| {
        let value = |value| to_python(py, value, &origin);
        let variables =
            sample.variables.iter().map(|(name, it)| Ok((name.to_string(), value(it)?)));
        let [first, second] = sample.values.each_ref().map(|it| it.as_ref().ok().map(value));
        Ok::<_, PyErr>((
            variables.collect::<PyResult<Vec<_>>>()?,
            first.transpose()?,
            second.transpose()?,
        ))
    };
    let [counterexample, gap] = [&it.counterexample, &it.gap].map(|it| it.as_ref().map(sample));
    let integers = Vec::from_iter(it.integers.iter().map(Name::as_str));
    let (verdict, sameness) = (it.verdict.name(), it.sameness.map(|sameness| sameness.name()));
    let (counterexample, gap) = (counterexample.transpose()?, gap.transpose()?);
    (
        verdict,
        sameness,
        counterexample,
        gap,
        it.reason.as_deref(),
        it.points,
        integers,
        it.to_string(),
    )
        .into_bound_py_any(py)
}
