//! SBML and CellML models.

use std::borrow::Cow;

use om_core::{Diagnostic, Limits};
use om_formats::Format;
use om_model::{Language, QuantityKind, Reader};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::node::Node;
use crate::options::Options;
use crate::origin::{Origin, Source, Spans};
use crate::problems::Problems;

/// Values at the start, by the names of their quantities.
type Starts = Vec<(String, f64)>;

type Numbers = Vec<(String, Option<f64>)>;

/// The fields of Python's `Quantity`.
type QuantityFields<'a> = (&'a str, &'a str, Option<&'a str>, Option<&'a str>, bool, bool);

#[pyclass(frozen, module = "openmath_toolkit._native")]
pub(crate) struct Model {
    model: om_model::Model,
    source: Source,
    limits: Limits,
    is_strict: bool,
}

#[pyfunction]
pub(crate) fn check_model<'py>(
    source: &Source,
    options: Options<'py>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let reading = options.reading()?;
    let found = options.py().detach(|| Reader::new().options(reading).check(source.input()));
    source.problems(found).strict(reading.strict).into_list(options.py())
}

#[pymethods]
impl Model {
    #[new]
    fn new(source: Source, options: Options<'_>) -> PyResult<Self> {
        let (py, limits) = (options.py(), options.limits()?);
        // Strictness comes later, when values may have filled the gaps.
        let model = py.detach(|| Reader::new().limits(limits).read(source.input()));
        let model = model.map_err(|error| source.problems(error.into_diagnostics()).raise(py))?;
        Ok(Self { model, source, limits, is_strict: options.flag("strict")? })
    }

    #[getter]
    fn name(&self) -> Option<&str> {
        self.model.name()
    }

    fn quantities(&self) -> Vec<QuantityFields<'_>> {
        let declared = self.model.quantities().iter().filter(|it| is_declared(it));
        let fields = declared.map(|it| {
            let kind = it.kind().name();
            (it.name().as_str(), kind, it.units(), it.description(), it.is_state(), it.is_alias())
        });
        fields.collect()
    }

    fn equations(
        &self,
        py: Python<'_>,
        starts: Starts,
        short_names: bool,
        units: bool,
    ) -> PyResult<Vec<(&'static str, Node, Option<String>)>> {
        // A simulator's arithmetic, and no constants but those that the document marks as such.
        let origin =
            Origin { format: Some(Format::SbmlInfix), spans: Spans::Into(self.source.clone()) };
        self.with(py, starts, |model, _| {
            let equations =
                if short_names { model.equations_with_short_names() } else { model.equations() };
            let fields = equations.into_iter().map(|mut it| {
                if !units {
                    it.object = om_formats::drop_attributes(&it.object, &self.limits)?;
                }
                Ok((it.section.title(), Node::new(it.object, origin.clone()), it.note))
            });
            fields.collect::<Result<_, Diagnostic>>().map_err(|error| vec![error])
        })
    }

    /// The value of each quantity, or with `rates` the derivative of each state.
    fn values(&self, py: Python<'_>, starts: Starts, rates: bool) -> PyResult<Numbers> {
        self.with(py, starts, |model, warnings| {
            let values = model.values().map_err(|error| vec![error])?;
            warnings.extend_from_slice(values.warnings());
            let rows = values.iter().filter_map(|(it, value)| match rates {
                true => it.is_state().then(|| (it.name().to_string(), values.rate(it.name()))),
                false => is_declared(it).then(|| (it.name().to_string(), value)),
            });
            Ok(rows.collect())
        })
    }

    fn code(&self, py: Python<'_>, starts: Starts, language: &str) -> PyResult<String> {
        let language = language.parse().ok().and_then(Format::language);
        let language = language
            .filter(|it| *it != Language::SymPy)
            .ok_or_else(|| PyValueError::new_err("the language is 'numpy', 'c' or 'javascript'"))?;
        self.with(py, starts, |model, warnings| {
            let module = model.code(language).map_err(|error| error.into_diagnostics())?;
            warnings.extend(module.warnings);
            Ok(module.text)
        })
    }
}

impl Model {
    /// Has `work` use the model with these `starts`, and reports its warnings and errors.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        starts: Starts,
        work: impl FnOnce(&om_model::Model, &mut Vec<Diagnostic>) -> Result<T, Vec<Diagnostic>> + Send,
    ) -> PyResult<T> {
        let mut warnings = Vec::new();
        let result = py.detach(|| {
            let mut model = Cow::Borrowed(&self.model);
            for (name, value) in starts {
                model.to_mut().set(&name, value).map_err(|error| vec![error])?;
            }
            warnings.extend_from_slice(model.warnings());
            work(&model, &mut warnings)
        });
        let problems = |mut found: Vec<Diagnostic>| -> Problems {
            self.model.locate(&mut found);
            self.source.problems(found)
        };
        let result = result.map_err(|errors| problems(errors).raise(py))?;
        problems(warnings).strict(self.is_strict).report(py)?;
        Ok(result)
    }
}

/// SBML's time has no id, and so is no quantity of the document.
fn is_declared(quantity: &om_model::Quantity) -> bool {
    quantity.kind() != QuantityKind::Time || quantity.name().contains('.')
}
