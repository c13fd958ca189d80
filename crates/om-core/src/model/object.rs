use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Application, Attribution, Binding, ErrorObject, Integer, Name, Symbol, Uri};
use crate::plumbing::with_stack;
use crate::{InvalidValue, Span};

/// An OpenMath object: a [`Kind`] to `match` on, and perhaps an id.
///
/// Objects are immutable and share their parts, so cloning takes constant time. Equality is
/// exact: ids count, and floats compare by their bits. Source spans do not count.
///
/// ```
/// use om_core::{Kind, Object};
///
/// let half = Object::from(1) / 2;
/// match half.kind() {
///     Kind::Application(call) => assert_eq!(call.arguments().len(), 2),
///     _ => unreachable!(),
/// }
/// ```
#[derive(Clone)]
pub struct Object {
    kind: Kind,
    // Most nodes have neither an id nor a span, so both sit behind one pointer.
    notes: Option<Arc<Notes>>,
}

/// What an [`Object`] is. OpenMath 2.0 has exactly these kinds.
#[derive(Clone, Debug)]
pub enum Kind {
    /// An integer of any size.
    Integer(Integer),
    /// An IEEE double. Every bit pattern is a value of its own.
    Float(f64),
    /// A Unicode string.
    String(Arc<str>),
    /// A byte array.
    Bytes(Arc<[u8]>),
    /// A variable.
    Variable(Name),
    /// A symbol of a content dictionary.
    Symbol(Symbol),
    /// A head applied to arguments.
    Application(Application),
    /// A binder, bound variables and a body.
    Binding(Binding),
    /// An object with attributes.
    Attribution(Attribution),
    /// An error symbol with arguments.
    Error(ErrorObject),
    /// A reference to an object: `#id` in the same document, or any other URI.
    Reference(Uri),
}

struct Notes {
    id: Option<Name>,
    span: Option<Span>,
}

const _: () = assert!(size_of::<Object>() <= 32);

impl Object {
    /// The variable with this name.
    pub fn variable(name: &str) -> Result<Self, InvalidValue> {
        Name::new(name).map(|name| Kind::Variable(name).into())
    }

    /// A string.
    pub fn string(text: impl Into<Arc<str>>) -> Self {
        Kind::String(text.into()).into()
    }

    /// A byte array.
    pub fn bytes(bytes: impl Into<Arc<[u8]>>) -> Self {
        Kind::Bytes(bytes.into()).into()
    }

    /// A reference to the object at `uri`, such as `#t1`.
    pub fn reference(uri: &str) -> Result<Self, InvalidValue> {
        Uri::new(uri).map(|uri| Kind::Reference(uri).into())
    }

    /// This object applied to `arguments`.
    pub fn apply(self, arguments: impl IntoIterator<Item = impl Into<Object>>) -> Self {
        Application::new(self, arguments).into()
    }

    /// What this object is.
    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// What this object is, without its id and span.
    pub fn into_kind(self) -> Kind {
        self.kind
    }

    /// The id that references can point to.
    #[inline]
    pub fn id(&self) -> Option<&Name> {
        self.notes.as_ref()?.id.as_ref()
    }

    /// Sets the id, or removes it with `None`.
    #[must_use]
    pub fn with_id(self, id: impl Into<Option<Name>>) -> Self {
        let span = self.span();
        self.with_notes(id.into(), span)
    }

    /// Where the object stood in its input, if its reader was asked to keep spans.
    pub fn span(&self) -> Option<Span> {
        self.notes.as_ref()?.span.clone()
    }

    /// Records where the object stands in its input.
    #[must_use]
    pub fn with_span(self, span: Span) -> Self {
        let id = self.id().cloned();
        self.with_notes(id, Some(span))
    }

    /// The symbol, if this object is one.
    #[inline]
    pub fn as_symbol(&self) -> Option<&Symbol> {
        match &self.kind {
            Kind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The name, if this object is a variable.
    pub fn as_variable(&self) -> Option<&Name> {
        match &self.kind {
            Kind::Variable(name) => Some(name),
            _ => None,
        }
    }

    /// The integer, if this object is one.
    pub fn as_integer(&self) -> Option<&Integer> {
        match &self.kind {
            Kind::Integer(integer) => Some(integer),
            _ => None,
        }
    }

    /// The value, if this object is a float.
    pub fn as_float(&self) -> Option<f64> {
        match self.kind {
            Kind::Float(float) => Some(float),
            _ => None,
        }
    }

    /// The text, if this object is a string.
    pub fn as_str(&self) -> Option<&str> {
        match &self.kind {
            Kind::String(text) => Some(text),
            _ => None,
        }
    }

    /// Whether this is the symbol `cd.name` under the default `cdbase`.
    #[inline]
    pub fn is_symbol(&self, cd: &str, name: &str) -> bool {
        self.as_symbol().is_some_and(|symbol| symbol.is(cd, name))
    }

    /// The arguments, if this is an application of the symbol `cd.name`.
    ///
    /// ```
    /// let sum = om_core::Object::from(1) + 2;
    /// assert_eq!(sum.arguments_of("arith1", "plus").map(<[_]>::len), Some(2));
    /// ```
    pub fn arguments_of(&self, cd: &str, name: &str) -> Option<&[Object]> {
        match &self.kind {
            Kind::Application(call) if call.head().is_symbol(cd, name) => Some(call.arguments()),
            _ => None,
        }
    }

    /// Whether this is an application, binding, attribution or error.
    #[inline]
    pub fn is_compound(&self) -> bool {
        matches!(
            self.kind,
            Kind::Application(_) | Kind::Binding(_) | Kind::Attribution(_) | Kind::Error(_)
        )
    }

    /// Another kind under this object's id and span.
    pub(crate) fn with_kind(&self, kind: Kind) -> Self {
        Self { kind, notes: self.notes.clone() }
    }

    pub(crate) fn with_notes(mut self, id: Option<Name>, span: Option<Span>) -> Self {
        self.notes = (id.is_some() || span.is_some()).then(|| Arc::new(Notes { id, span }));
        self
    }

    /// Drops the parts now, for a caller that has made room on the stack.
    #[inline]
    pub(crate) fn drop_parts(&mut self) {
        if self.is_compound() {
            self.kind = Kind::Float(0.0);
        }
    }
}

impl From<Kind> for Object {
    #[inline]
    fn from(kind: Kind) -> Self {
        Self { kind, notes: None }
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id() && self.kind == other.kind
    }
}

impl Eq for Object {}

impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
        self.kind.hash(state);
    }
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a.to_bits() == b.to_bits(),
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::Variable(a), Self::Variable(b)) => a == b,
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::Reference(a), Self::Reference(b)) => a == b,
            (Self::Application(a), Self::Application(b)) => with_stack(|| a == b),
            (Self::Binding(a), Self::Binding(b)) => with_stack(|| a == b),
            (Self::Attribution(a), Self::Attribution(b)) => with_stack(|| a == b),
            (Self::Error(a), Self::Error(b)) => with_stack(|| a == b),
            _ => false,
        }
    }
}

impl Eq for Kind {}

impl Hash for Kind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Integer(integer) => integer.hash(state),
            Self::Float(float) => float.to_bits().hash(state),
            Self::String(text) => text.hash(state),
            Self::Bytes(bytes) => bytes.hash(state),
            Self::Variable(name) => name.hash(state),
            Self::Symbol(symbol) => symbol.hash(state),
            Self::Reference(uri) => uri.hash(state),
            Self::Application(parts) => with_stack(|| parts.hash(state)),
            Self::Binding(parts) => with_stack(|| parts.hash(state)),
            Self::Attribution(parts) => with_stack(|| parts.hash(state)),
            Self::Error(parts) => with_stack(|| parts.hash(state)),
        }
    }
}
