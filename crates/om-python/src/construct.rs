//! Objects from their parts.

use om_core::{
    Attribute, Attribution, Binding, BoundVariable, ErrorObject, Foreign, ForeignContent,
    InvalidValue, JsonValue, Markup, Name, Object, Symbol, Uri, Value,
};
use pyo3::prelude::*;

use crate::node::Node;
use crate::origin::Origin;
use crate::problems::OrRaise;
use crate::values::integer_from_python;

/// An object, or the fields of Python's `Foreign`.
#[derive(FromPyObject)]
pub(crate) enum Part {
    Object(Node),
    Foreign(String, Option<String>, String, Option<String>),
}

/// Gathers the origins of an object's parts.
#[derive(Default)]
struct Builder(Origin);

impl Builder {
    fn object(&mut self, node: Node) -> Object {
        self.0 = std::mem::take(&mut self.0).join(&node.origin);
        node.object
    }

    fn value(&mut self, part: Part) -> Result<Value, InvalidValue> {
        let (content, encoding, kind, id) = match part {
            Part::Object(node) => return Ok(self.object(node).into()),
            Part::Foreign(content, encoding, kind, id) => (content, encoding, kind, id),
        };
        let content = match kind.as_str() {
            "xml" => ForeignContent::Markup(Markup::parse(&content)?),
            "json" => ForeignContent::Json(JsonValue::parse(&content)?),
            _ => ForeignContent::Text(content),
        };
        let id = id.as_deref().map(Name::new).transpose()?;
        Ok(Foreign::new(content).with_encoding(encoding.as_deref()).with_id(id).into())
    }
}

#[pyfunction]
pub(crate) fn leaf(py: Python<'_>, kind: &str, value: &Bound<'_, PyAny>) -> PyResult<Node> {
    let object = match kind {
        "integer" => integer_from_python(value)?.into(),
        "float" => value.extract::<f64>()?.into(),
        "bytes" => Object::bytes(value.extract::<&[u8]>()?),
        "variable" => Object::variable(value.extract()?).or_raise(py)?,
        "reference" => Object::reference(value.extract()?).or_raise(py)?,
        "iri" => Symbol::from_iri(value.extract()?).or_raise(py)?.into(),
        _ => Object::string(value.extract::<&str>()?),
    };
    Ok(Node::new(object, Origin::default()))
}

#[pyfunction]
pub(crate) fn symbol(py: Python<'_>, cd: &str, name: &str, cdbase: Option<&str>) -> PyResult<Node> {
    let cdbase = cdbase.map(Uri::new).transpose().or_raise(py)?;
    let symbol = cdbase.iter().fold(Symbol::new(cd, name).or_raise(py)?, Symbol::with_cdbase);
    Ok(Node::new(symbol, Origin::default()))
}

/// A valid name for any text.
#[pyfunction]
pub(crate) fn escape(py: Python<'_>, text: &str) -> PyResult<String> {
    Ok(Name::escaping(text).or_raise(py)?.to_string())
}

#[pyfunction]
pub(crate) fn application(head: Node, arguments: Vec<Node>) -> Node {
    let mut builder = Builder::default();
    let object = builder.object(head).apply(arguments.into_iter().map(|it| builder.object(it)));
    Node::new(object, builder.0)
}

#[pyfunction]
pub(crate) fn binding(
    py: Python<'_>,
    binder: Node,
    variables: Vec<Node>,
    body: Node,
) -> PyResult<Node> {
    let mut builder = Builder::default();
    let variables = variables.into_iter().map(|it| BoundVariable::try_from(builder.object(it)));
    let variables = variables.collect::<Result<Vec<_>, _>>().or_raise(py)?;
    let binding = Binding::new(builder.object(binder), variables, builder.object(body));
    Ok(Node::new(binding, builder.0))
}

#[pyfunction]
pub(crate) fn attribution(
    py: Python<'_>,
    object: Node,
    attributes: Vec<(Node, Part)>,
) -> PyResult<Node> {
    let mut builder = Builder::default();
    let attributes = attributes
        .into_iter()
        .map(|(key, value)| Attribute::try_new(builder.object(key), builder.value(value)?));
    let attributes = attributes.collect::<Result<Vec<_>, _>>().or_raise(py)?;
    let attribution = Attribution::new(builder.object(object), attributes).or_raise(py)?;
    Ok(Node::new(attribution, builder.0))
}

#[pyfunction]
pub(crate) fn error(py: Python<'_>, symbol: Node, arguments: Vec<Part>) -> PyResult<Node> {
    let mut builder = Builder::default();
    let arguments = arguments.into_iter().map(|part| builder.value(part));
    let arguments = arguments.collect::<Result<Vec<_>, _>>().or_raise(py)?;
    let error = ErrorObject::try_new(builder.object(symbol), arguments).or_raise(py)?;
    Ok(Node::new(error, builder.0))
}

/// `left + right` or `left * right`. As in reading, `a + b + c` is one sum.
#[pyfunction]
pub(crate) fn chain(head: Node, left: Node, right: Node) -> Node {
    // Each step copies the operands, so a long chain is cut into pieces.
    const LONGEST: usize = 256;
    let earlier = left.object.as_application().filter(|call| {
        let fits = (2..LONGEST).contains(&call.arguments().len());
        fits && *call.head() == head.object && left.object.id().is_none()
    });
    let earlier = earlier.map_or(std::slice::from_ref(&left.object), |call| call.arguments());
    let object = head.object.apply(earlier.iter().chain([&right.object]));
    Node::new(object, left.origin.join(&right.origin))
}
