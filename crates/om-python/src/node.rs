//! An object with its origin, and taking it apart.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

use om_core::{
    Diagnostic, Foreign, ForeignContent, Kind, Limit, Limits, Name, Object, Symbol, Value,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::origin::Origin;
use crate::problems::{OrRaise, Problems};
use crate::values::integer_to_python;

/// What a Python `Object` holds.
#[pyclass(frozen, from_py_object, module = "openmath_toolkit._native")]
#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) object: Object,
    pub(crate) origin: Origin,
    hash: OnceLock<u64>,
}

impl Node {
    pub(crate) fn new(object: impl Into<Object>, origin: Origin) -> Self {
        Self { object: object.into(), origin, hash: OnceLock::new() }
    }

    /// Diagnostics about this object or its parts.
    pub(crate) fn problems(&self, found: impl IntoIterator<Item = Diagnostic>) -> Problems {
        let placed = found.into_iter().map(|it| it.at(self.object.span()));
        self.origin.problems(placed.collect())
    }

    /// Fails if writing out every copy of a shared part would add too many nodes. A loop that
    /// doubles an object makes 2ⁿ of them.
    pub(crate) fn check_expansion(&self, limits: &Limits) -> Result<(), Diagnostic> {
        let (written, stored) = self.sizes();
        limits.check(Limit::Expansion, written.saturating_sub(stored))
    }

    fn part(&self, object: &Object) -> Self {
        Self::new(object, self.origin.clone())
    }

    fn all<'a>(&self, objects: impl IntoIterator<Item = &'a Object>) -> Vec<Self> {
        objects.into_iter().map(|object| self.part(object)).collect()
    }

    fn value<'py>(&self, py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        match value {
            Value::Object(object) => self.part(object).into_bound_py_any(py),
            Value::Foreign(foreign) => foreign_parts(foreign).into_bound_py_any(py),
        }
    }
}

#[pymethods]
impl Node {
    #[getter]
    fn kind(&self) -> &'static str {
        match self.object.kind() {
            Kind::Integer(_) => "integer",
            Kind::Float(_) => "float",
            Kind::String(_) => "string",
            Kind::Bytes(_) => "bytes",
            Kind::Variable(_) => "variable",
            Kind::Symbol(_) => "symbol",
            Kind::Application(_) => "application",
            Kind::Binding(_) => "binding",
            Kind::Attribution(_) => "attribution",
            Kind::Error(_) => "error",
            Kind::Reference(_) => "reference",
        }
    }

    #[getter]
    fn id(&self) -> Option<&str> {
        self.object.id().map(Name::as_str)
    }

    #[getter]
    fn format(&self) -> Option<&'static str> {
        self.origin.format.map(|format| format.name())
    }

    #[getter]
    fn arithmetic(&self) -> &'static str {
        self.origin.arithmetic().name()
    }

    /// The same for two compound objects that share their parts in memory; 0 for a leaf.
    #[getter]
    fn address(&self) -> usize {
        self.object.children().next().map_or(0, |first| std::ptr::from_ref(first).addr())
    }

    /// The arguments of the constructor of this kind.
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.object.kind() {
            Kind::Integer(integer) => (integer_to_python(py, integer)?,).into_bound_py_any(py),
            Kind::Float(float) => (*float,).into_bound_py_any(py),
            Kind::String(text) => (&**text,).into_bound_py_any(py),
            Kind::Bytes(bytes) => (PyBytes::new(py, bytes),).into_bound_py_any(py),
            Kind::Variable(name) => (name.as_str(),).into_bound_py_any(py),
            Kind::Reference(uri) => (uri.as_str(),).into_bound_py_any(py),
            Kind::Symbol(it) => (it.cd(), it.name(), it.cdbase()).into_bound_py_any(py),
            Kind::Application(it) => {
                (self.part(it.head()), self.all(it.arguments())).into_bound_py_any(py)
            }
            Kind::Binding(it) => {
                let variables = self.all(it.variables().iter().map(|it| it.as_object()));
                (self.part(it.binder()), variables, self.part(it.body())).into_bound_py_any(py)
            }
            Kind::Attribution(it) => {
                let pairs = it.attributes().iter().map(|attribute| {
                    let value = self.value(py, attribute.value())?;
                    Ok(vec![self.part(attribute.key_object()).into_bound_py_any(py)?, value])
                });
                let pairs = pairs.collect::<PyResult<Vec<_>>>()?;
                (self.part(it.object()), pairs).into_bound_py_any(py)
            }
            Kind::Error(it) => {
                let arguments = it.arguments().iter().map(|value| self.value(py, value));
                let arguments = arguments.collect::<PyResult<Vec<_>>>()?;
                (self.part(it.symbol_object()), arguments).into_bound_py_any(py)
            }
        }
    }

    fn children(&self) -> Vec<Self> {
        self.all(self.object.children())
    }

    /// `cd.name`, if this is a symbol with the usual `cdbase`.
    fn official(&self) -> Option<String> {
        self.object.as_symbol().and_then(official)
    }

    /// The [`official`](Self::official) name of the head, and the arguments.
    fn call(&self) -> Option<(String, Vec<Self>)> {
        let (head, arguments) = self.object.as_call()?;
        Some((official(head)?, self.all(arguments)))
    }

    fn iri(&self) -> Option<String> {
        self.object.as_symbol()?.to_iri()
    }

    /// How many nodes there are with every copy of a shared part, and about how many are stored.
    fn sizes(&self) -> (usize, usize) {
        let mut stored = 0;
        let written = self.object.fold(|_, parts: &[usize]| {
            stored += parts.len();
            parts.iter().fold(1, |sum: usize, part| sum.saturating_add(*part))
        });
        (written, stored + 1)
    }

    fn free_variables(&self) -> Vec<String> {
        self.object.free_variables().iter().map(Name::to_string).collect()
    }

    fn with_id(&self, py: Python<'_>, id: Option<&str>) -> PyResult<Self> {
        let id = id.map(Name::new).transpose().or_raise(py)?;
        Ok(self.part(&self.object.clone().with_id(id)))
    }

    /// This object as if it had been read from `format`.
    fn with_format(&self, py: Python<'_>, format: Option<&str>) -> PyResult<Self> {
        let format = format.map(str::parse).transpose().or_raise(py)?;
        Ok(Self::new(&self.object, Origin { format, ..self.origin.clone() }))
    }

    fn substitute(&self, py: Python<'_>, replacements: Vec<(String, Self)>) -> PyResult<Self> {
        let join = |origin: Origin, (_, it): &(String, Self)| origin.join(&it.origin);
        let origin = replacements.iter().fold(self.origin.clone(), join);
        let named =
            replacements.into_iter().map(|(name, it)| Name::new(&name).map(|n| (n, it.object)));
        let named = named.collect::<Result<Vec<_>, _>>().or_raise(py)?;
        Ok(Self::new(py.detach(|| self.object.substitute(named)), origin))
    }

    /// With no references, and only those attributes that change the meaning.
    fn plain(&self, py: Python<'_>) -> PyResult<Self> {
        let limits = Limits::default();
        let plain = self.check_expansion(&limits).and_then(|()| {
            om_formats::drop_attributes(&self.object.expand_references(&limits)?, &limits)
        });
        plain.map(|it| self.part(&it)).map_err(|error| self.problems([error]).raise(py))
    }

    /// Popcorn, or a like text for what Popcorn cannot hold.
    fn text(&self) -> String {
        let popcorn = om_formats::to_string(&self.object, om_formats::Format::Popcorn);
        popcorn.unwrap_or_else(|_| self.object.to_string())
    }

    fn equals(&self, other: &Self) -> bool {
        self.object == other.object
    }

    fn hash(&self) -> u64 {
        *self.hash.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            self.object.hash(&mut hasher);
            hasher.finish()
        })
    }
}

fn official(symbol: &Symbol) -> Option<String> {
    let alias = symbol.alias_of();
    let symbol = alias.as_ref().unwrap_or(symbol);
    symbol.custom_cdbase().is_none().then(|| [symbol.cd(), ".", symbol.name()].concat())
}

/// The fields of Python's `Foreign`.
fn foreign_parts(foreign: &Foreign) -> (&str, Option<&str>, &'static str, Option<&str>) {
    let (kind, content) = match foreign.content() {
        ForeignContent::Text(text) => ("text", text.as_str()),
        ForeignContent::Markup(markup) => ("xml", markup.as_str()),
        ForeignContent::Json(json) => ("json", json.as_str()),
    };
    (content, foreign.encoding(), kind, foreign.id().map(Name::as_str))
}
