"""The kinds of object. In `match`, each takes the arguments of its constructor."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self, SupportsFloat, SupportsIndex, cast, final

from . import _native
from ._native import Node
from ._objects import Object, hold, wrap
from ._values import integer, node_of


@final
@dataclass(frozen=True, slots=True)
class Foreign:
    """Content that is not OpenMath, as an attribute's value or an error's argument.

    `kind` says whether `content` is plain text, XML or JSON. `encoding` is a label, such as a
    media type.
    """

    content: str
    encoding: str | None = None
    kind: Literal["text", "xml", "json"] = "text"
    id: str | None = None

    def __post_init__(self) -> None:
        if self.kind not in ("text", "xml", "json"):
            raise ValueError(f"kind is {self.kind!r}, not one of 'text', 'xml', 'json'")


def _value(value: Any) -> Node | tuple[str, str | None, str, str | None]:
    if isinstance(value, Foreign):
        return value.content, value.encoding, value.kind, value.id
    return node_of(value)


def _wrapped(part: Any) -> Any:
    if isinstance(part, Node):
        return wrap(part)
    return tuple(map(_wrapped, part)) if isinstance(part, list) else Foreign(*part)


class _Leaf(Object):
    __slots__ = ()

    def __repr__(self) -> str:
        arguments = self._arguments() + ([] if self.id is None else [f"id={self.id!r}"])
        return f"{type(self).__name__}({', '.join(arguments)})"

    def _arguments(self) -> list[str]:
        return [repr(self._node.parts()[0])]


class _Compound(Object):
    __slots__ = ("_parts",)
    _parts: tuple[Any, ...]

    def _part(self, index: int) -> Any:
        if not hasattr(self, "_parts"):
            object.__setattr__(self, "_parts", _wrapped(list(self._node.parts())))
        return self._parts[index]


@final
class Integer(_Leaf, kind="integer"):
    """An integer of any size."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: SupportsIndex, *, id: str | None = None) -> Self:
        if isinstance(value, bool):
            raise TypeError("a truth value is no integer; use from_python")
        return cast(Self, hold(cls, integer(value), id))

    @property
    def value(self) -> int:
        return cast(int, self._node.parts()[0])

    def _arguments(self) -> list[str]:
        # Python refuses to write more than a few thousand digits.
        return [self._node.with_id(None).text()]


@final
class Float(_Leaf, kind="float"):
    """A double."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: SupportsFloat, *, id: str | None = None) -> Self:
        return cast(Self, hold(cls, _native.leaf("float", value), id))

    @property
    def value(self) -> float:
        return cast(float, self._node.parts()[0])


@final
class String(_Leaf, kind="string"):
    """A string."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: str, *, id: str | None = None) -> Self:
        return cast(Self, hold(cls, _native.leaf("string", value), id))

    @property
    def value(self) -> str:
        return cast(str, self._node.parts()[0])


@final
class Bytes(_Leaf, kind="bytes"):
    """An array of bytes."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __new__(cls, value: bytes | bytearray | memoryview, *, id: str | None = None) -> Self:
        return cast(Self, hold(cls, _native.leaf("bytes", memoryview(value).tobytes()), id))

    @property
    def value(self) -> bytes:
        return cast(bytes, self._node.parts()[0])


@final
class Variable(_Leaf, kind="variable"):
    """A variable. Its name must be one in XML too, such as `x_1`, `α` or `cell.V`."""

    __slots__ = ()
    __match_args__ = ("name",)

    def __new__(cls, name: str, *, id: str | None = None) -> Self:
        return cast(Self, hold(cls, _native.leaf("variable", name), id))

    @property
    def name(self) -> str:
        return cast(str, self._node.parts()[0])


@final
class Symbol(_Leaf, kind="symbol"):
    """A name with a fixed meaning, such as `plus` in the content dictionary `arith1`."""

    __slots__ = ()
    __match_args__ = ("cd", "name", "cdbase")

    def __new__(
        cls, cd: str, name: str, cdbase: str | None = None, *, id: str | None = None
    ) -> Self:
        return cast(Self, hold(cls, _native.symbol(cd, name, cdbase), id))

    @classmethod
    def from_iri(cls, iri: str) -> Self:
        """The symbol that an IRI names, such as SBML's time."""
        return cast(Self, hold(cls, _native.leaf("iri", iri)))

    @property
    def cd(self) -> str:
        return cast(str, self._node.parts()[0])

    @property
    def name(self) -> str:
        return cast(str, self._node.parts()[1])

    @property
    def cdbase(self) -> str:
        """Where the dictionary is from; by default `http://www.openmath.org/cd`."""
        return cast(str, self._node.parts()[2])

    @property
    def iri(self) -> str | None:
        """The IRI that names this symbol, if one can."""
        return self._node.iri()

    def _arguments(self) -> list[str]:
        return list(map(repr, self._node.parts()[: 2 if self._node.official() else 3]))


@final
class Reference(_Leaf, kind="reference"):
    """A copy of the part whose id is in `uri`, as in `#s1`, or of something elsewhere."""

    __slots__ = ()
    __match_args__ = ("uri",)

    def __new__(cls, uri: str, *, id: str | None = None) -> Self:
        return cast(Self, hold(cls, _native.leaf("reference", uri), id))

    @property
    def uri(self) -> str:
        return cast(str, self._node.parts()[0])


@final
class Application(_Compound, kind="application"):
    """A head that is applied to arguments. `head(*arguments)` builds one too."""

    __slots__ = ()
    __match_args__ = ("head", "arguments")

    def __new__(cls, head: Object, arguments: Iterable[Any], *, id: str | None = None) -> Self:
        node = _native.application(_object(head), list(map(node_of, arguments)))
        return cast(Self, hold(cls, node, id))

    @property
    def head(self) -> Object:
        return cast(Object, self._part(0))

    @property
    def arguments(self) -> tuple[Object, ...]:
        return cast(tuple[Object, ...], self._part(1))


@final
class Binding(_Compound, kind="binding"):
    """A binder, such as `fns1.lambda`, with its variables and its body."""

    __slots__ = ()
    __match_args__ = ("binder", "variables", "body")

    def __new__(
        cls, binder: Object, variables: Iterable[Object | str], body: Any, *, id: str | None = None
    ) -> Self:
        variables = [variables] if isinstance(variables, str) else variables
        bound = [_object(Variable(it) if isinstance(it, str) else it) for it in variables]
        return cast(Self, hold(cls, _native.binding(_object(binder), bound, node_of(body)), id))

    @property
    def binder(self) -> Object:
        return cast(Object, self._part(0))

    @property
    def variables(self) -> tuple[Variable | Attribution, ...]:
        """A variable that has attributes, such as a type, is inside an `Attribution`."""
        return cast(tuple[Variable | Attribution, ...], self._part(1))

    @property
    def body(self) -> Object:
        return cast(Object, self._part(2))


@final
class Attribution(_Compound, kind="attribution"):
    """An object with attributes, such as a type or a unit. Each is a symbol and a value."""

    __slots__ = ()
    __match_args__ = ("object", "attributes")

    def __new__(
        cls,
        object: Any,
        attributes: Mapping[Symbol, Any] | Iterable[tuple[Symbol, Any]],
        *,
        id: str | None = None,
    ) -> Self:
        given: Any = attributes.items() if isinstance(attributes, Mapping) else attributes
        pairs = [(_object(key), _value(value)) for key, value in given]
        return cast(Self, hold(cls, _native.attribution(node_of(object), pairs), id))

    @property
    def object(self) -> Object:
        return cast(Object, self._part(0))

    @property
    def attributes(self) -> tuple[tuple[Symbol, Object | Foreign], ...]:
        return cast(tuple[tuple[Symbol, Object | Foreign], ...], self._part(1))


@final
class ErrorObject(_Compound, kind="error"):
    """OpenMath's report that something has no value. It is data, unlike the exception `Error`."""

    __slots__ = ()
    __match_args__ = ("symbol", "arguments")

    def __new__(cls, symbol: Symbol, arguments: Iterable[Any], *, id: str | None = None) -> Self:
        node = _native.error(_object(symbol), list(map(_value, arguments)))
        return cast(Self, hold(cls, node, id))

    @property
    def symbol(self) -> Symbol:
        return cast(Symbol, self._part(0))

    @property
    def arguments(self) -> tuple[Object | Foreign, ...]:
        return cast(tuple[Object | Foreign, ...], self._part(1))


def _object(part: Object) -> Node:
    """Where a string would be taken for a name, only an object will do."""
    if not isinstance(part, Object):
        raise TypeError(f"expected an Object, such as a Symbol, not {type(part).__name__}")
    return part._node
