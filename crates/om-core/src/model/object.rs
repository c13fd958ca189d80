use std::sync::Arc;

use super::dismantle::Allocation;
use super::{Application, Attribution, Binding, ErrorObject, Integer, Name, Symbol, Uri};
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
    repr: Repr,
}

/// Most nodes have neither an id nor a span, and are no larger than their kind.
#[derive(Clone)]
enum Repr {
    Plain(Kind),
    Noted(Arc<Noted>),
}

/// What an [`Object`] is. OpenMath 2.0 has exactly these kinds.
///
/// ```
/// use om_core::{Kind, Object};
///
/// let is_number = |object: &Object| matches!(object.kind(), Kind::Integer(_) | Kind::Float(_));
/// assert!(is_number(&0.5.into()) && !is_number(&Object::string("0.5")));
/// ```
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

struct Noted {
    kind: Kind,
    id: Option<Name>,
    span: Option<Span>,
}

const _: () = assert!(size_of::<Object>() <= 24);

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
        match &self.repr {
            Repr::Plain(kind) => kind,
            Repr::Noted(noted) => &noted.kind,
        }
    }

    /// What this object is, without its id and span.
    #[inline]
    pub fn into_kind(self) -> Kind {
        match self.repr {
            Repr::Plain(kind) => kind,
            Repr::Noted(noted) => {
                Arc::try_unwrap(noted).map_or_else(|shared| shared.kind.clone(), |own| own.kind)
            }
        }
    }

    /// The id that references can point to.
    #[inline]
    pub fn id(&self) -> Option<&Name> {
        self.noted()?.id.as_ref()
    }

    /// Sets the id, or removes it with `None`.
    #[must_use]
    pub fn with_id(self, id: impl Into<Option<Name>>) -> Self {
        let span = self.span();
        self.with_notes(id.into(), span)
    }

    /// Where the object stood in its input, if its reader was asked to keep spans.
    pub fn span(&self) -> Option<Span> {
        self.noted()?.span.clone()
    }

    /// Records where the object stands in its input.
    #[must_use]
    pub fn with_span(self, span: Span) -> Self {
        let id = self.id().cloned();
        self.with_notes(id, Some(span))
    }

    /// Another kind under this object's id and span.
    pub(crate) fn with_kind(&self, kind: Kind) -> Self {
        Self::from(kind).with_notes(self.id().cloned(), self.span())
    }

    pub(crate) fn with_notes(self, id: Option<Name>, span: Option<Span>) -> Self {
        let kind = self.into_kind();
        if id.is_none() && span.is_none() {
            return kind.into();
        }
        Self { repr: Repr::Noted(Arc::new(Noted { kind, id, span })) }
    }

    #[inline]
    fn noted(&self) -> Option<&Arc<Noted>> {
        if let Repr::Noted(noted) = &self.repr { Some(noted) } else { None }
    }

    /// Where the parts of a compound object are kept. Clones that share notes share those too.
    #[inline]
    pub(super) fn allocation(&self) -> Option<Allocation> {
        let mut parts = self.kind().allocation()?;
        parts.is_shared |= self.noted().is_some_and(|noted| Arc::strong_count(noted) > 1);
        Some(parts)
    }

    /// Where the parts and the notes of a compound object are kept. Objects that are alive and have
    /// the same identity are clones of one another.
    #[inline]
    pub(crate) fn identity(&self) -> Option<Identity> {
        let notes = self.noted().map_or(0, |noted| Arc::as_ptr(noted).addr());
        Some([self.kind().allocation()?.address, notes])
    }

    /// The identity, if another object has the same parts.
    #[inline]
    pub(crate) fn shared_identity(&self) -> Option<Identity> {
        self.identity().filter(|_| self.allocation().is_some_and(|parts| parts.is_shared))
    }

    /// Whether `other` could be a clone of this object. It takes no look inside.
    #[inline]
    pub(crate) fn is_clone_of(&self, other: &Object) -> bool {
        match (self.identity(), other.identity()) {
            (None, None) => self == other && self.span() == other.span(),
            (own, others) => own == others,
        }
    }

    /// The kind, unless a clone still needs it.
    #[inline]
    pub(super) fn into_unshared_kind(self) -> Option<Kind> {
        match self.repr {
            Repr::Plain(kind) => Some(kind),
            Repr::Noted(noted) => Arc::into_inner(noted).map(|own| own.kind),
        }
    }
}

pub(crate) type Identity = [usize; 2];

impl From<Kind> for Object {
    #[inline]
    fn from(kind: Kind) -> Self {
        Self { repr: Repr::Plain(kind) }
    }
}
