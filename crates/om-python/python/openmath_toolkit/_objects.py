"""What every object can do."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NoReturn, Self, Unpack, overload

from . import _native, _pickling
from ._compiled import Compiled
from ._errors import Error
from ._native import Node
from ._options import Arithmetic, Limits, TextFormat, Writing, checked
from ._values import Holder, call, given, node_of, official, pairs, unknown

if TYPE_CHECKING:
    from ._kinds import Application, Symbol, Variable

_CLASSES: dict[str, type[Object]] = {}
_OF_TRUTH = ("relation1.", "logic1.")
_OPTIONS = ["arithmetic", "float", "partial", *sorted(Limits.__optional_keys__)]
# Past these, a prompt or a notebook shows a summary.
_MOST_NODES_SHOWN = 20_000
_MOST_CHARACTERS_SHOWN = 2_000


def wrap(node: Node) -> Any:
    """The `Object` that holds `node`."""
    return hold(_CLASSES[node.kind], node)


def hold(cls: type[Any], node: Node, id: str | None = None) -> Any:
    made = object.__new__(cls)
    object.__setattr__(made, "_node", node if id is None else node.with_id(id))
    return made


def _operator(name: str, *, reflected: bool = False) -> Callable[[Object, Any], Application]:
    head, is_chained = official(name), name.endswith((".plus", ".times", ".and", ".or"))

    def apply(self: Object, other: Any) -> Any:
        if isinstance(other, str | bytes | bytearray):
            return NotImplemented
        try:
            operand = node_of(other)
        except TypeError:
            return NotImplemented
        both = (operand, self._node) if reflected else (self._node, operand)
        return wrap(_native.chain(head, *both) if is_chained else _native.application(head, both))

    return apply


def _function(name: str) -> Callable[[Object], Application]:
    return lambda self: wrap(call(name, self._node))


class Object(Holder):
    """A formula as a tree. It is immutable, and `==` compares structure, not value.

    Each object is an `Integer`, `Float`, `String`, `Bytes`, `Variable`, `Symbol`, `Application`,
    `Binding`, `Attribution`, `ErrorObject` or `Reference`. Operators and calls build applications,
    and compute nothing.
    """

    __slots__ = ("__weakref__",)
    # NumPy then leaves `array * object` to us.
    __array_ufunc__: ClassVar[None] = None

    def __new__(cls) -> Self:
        raise TypeError("an Object comes from parse, from_python, or a subclass such as Variable")

    def __init_subclass__(cls, kind: str | None = None) -> None:
        if kind is not None:
            _CLASSES[kind] = cls

    @property
    def id(self) -> str | None:
        """The name by which a `Reference` can stand for this part."""
        return self._node.id

    @property
    def arithmetic(self) -> Arithmetic:
        """The conventions for numbers that `evaluate` uses, which follow the format that was read."""
        return self._node.arithmetic

    @property
    def free_variables(self) -> tuple[str, ...]:
        """The names of the variables that nothing binds, in the order in which they occur."""
        return tuple(self._node.free_variables())

    def walk(self) -> Iterator[Object]:
        """This object and all its parts, parents first. It is safe at any depth."""
        waiting = [self._node]
        while waiting:
            node = waiting.pop()
            waiting += reversed(node.children())
            yield wrap(node)

    def substitute(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Object:
        """Replaces free variables, all at once. A bound variable that would capture is renamed."""
        replacements = []
        for key, value in pairs(values, named):
            if (variable := unknown(key)).kind != "variable":
                raise TypeError(f"only a variable can be replaced, not {key!r}")
            replacements.append((variable.parts()[0], node_of(value)))
        result: Object = wrap(self._node.substitute(replacements))
        return result

    @overload
    def to(self, format: Literal["binary"], **options: Unpack[Writing]) -> bytes: ...
    @overload
    def to(self, format: TextFormat, **options: Unpack[Writing]) -> str: ...
    @overload
    def to(self, format: str, **options: Unpack[Writing]) -> Any: ...
    def to(self, format: str, **options: Unpack[Writing]) -> Any:
        """Writes this object: as text with no last line break, or as bytes for `"binary"`."""
        return _native.write([self._node], checked(options, Writing, to=format))

    def evaluate(
        self,
        values: Mapping[Any, Any] | None = None,
        /,
        *,
        arithmetic: Arithmetic | None = None,
        float: bool = False,
        partial: bool = False,
        **named: Any,
    ) -> Any:
        """Computes the value, as an `int`, `Fraction`, `float`, `complex`, `bool`, `list` or `set`.

        Variables get their values from keywords, or from the mapping `values`, which also takes
        names such as `lambda`, and symbols. A value that Python has no type for, such as a function
        or an interval, is an `Object`.

        `float` rounds exact results to floats. `partial` leaves variables with no value in place,
        and always gives an `Object`. Keywords such as `max_steps` set limits.
        """
        if not isinstance(float, bool) or not isinstance(partial, bool):
            raise TypeError(
                "float and partial are True or False; a mapping gives values to any name"
            )
        options = _take_limits(named) | {"arithmetic": arithmetic, "float": float}
        _refuse_misspelt_options(named, self)
        options["partial"] = partial
        result = _native.evaluate(self._node, given(pairs(values, named)), options)
        return wrap(result) if partial else result

    def compile(
        self,
        parameters: Iterable[str | Variable | Symbol],
        values: Mapping[Any, Any] | None = None,
        /,
        **named: Any,
    ) -> Compiled:
        """Makes a fast function of `parameters`, which takes numbers or NumPy arrays.

        Other variables get fixed values as in `evaluate`. The function computes in doubles.
        """
        limits = _take_limits(named)
        return Compiled._of(self, parameters, list(pairs(values, named)), limits)

    def to_sympy(
        self,
        symbols: Iterable[Any] = (),
        *,
        arithmetic: Arithmetic | None = None,
        evaluate: bool = True,
    ) -> Any:
        """The SymPy expression with the same value. Raises `Error` if there is none.

        A variable becomes the one of `symbols` that has its name, with its assumptions, or else a
        plain symbol. With `evaluate=False`, SymPy does not tidy arithmetic and functions.
        """
        from ._sympy.export import to_sympy

        return to_sympy(self._node, symbols, arithmetic or self.arithmetic, evaluate)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __call__(self, *arguments: Any) -> Application:
        result: Application = wrap(_native.application(self._node, list(map(node_of, arguments))))
        return result

    __add__ = _operator("arith1.plus")
    __radd__ = _operator("arith1.plus", reflected=True)
    __sub__ = _operator("arith1.minus")
    __rsub__ = _operator("arith1.minus", reflected=True)
    __mul__ = _operator("arith1.times")
    __rmul__ = _operator("arith1.times", reflected=True)
    __truediv__ = _operator("arith1.divide")
    __rtruediv__ = _operator("arith1.divide", reflected=True)
    __pow__ = _operator("arith1.power")
    __rpow__ = _operator("arith1.power", reflected=True)
    __and__ = _operator("logic1.and")
    __rand__ = _operator("logic1.and", reflected=True)
    __or__ = _operator("logic1.or")
    __ror__ = _operator("logic1.or", reflected=True)
    __lt__ = _operator("relation1.lt")
    __le__ = _operator("relation1.leq")
    __gt__ = _operator("relation1.gt")
    __ge__ = _operator("relation1.geq")
    __neg__ = _function("arith1.unary_minus")
    __abs__ = _function("arith1.abs")
    __invert__ = _function("logic1.not")

    def __pos__(self) -> Self:
        return self

    def __bool__(self) -> bool:
        # Otherwise `0 < x < 1` would be `x < 1`, and `max(x, y)` would be `y`.
        found = self._node.call()
        if (found[0] if found else self._node.official() or "").startswith(_OF_TRUTH):
            raise TypeError("a condition is a formula; use evaluate() for its truth, and &, | or ~")
        return True

    def __eq__(self, other: object) -> bool:
        return self._node.equals(other._node) if isinstance(other, Object) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._node.hash())

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an Object is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("an Object is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (_pickling.flatten(self._node), self._node.format)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __str__(self) -> str:
        """Popcorn."""
        written, stored = self._node.sizes()
        return self._node.text() if written - stored < 1_000_000 else repr(self)

    def __repr__(self) -> str:
        size = self._node.sizes()[0]
        text = self._node.text() if size <= _MOST_NODES_SHOWN else f"of {size} or more nodes"
        if len(text) > _MOST_CHARACTERS_SHOWN:
            text = text[:_MOST_CHARACTERS_SHOWN] + "…"
        return f"<{type(self).__name__} {text}>"

    def _repr_latex_(self) -> str | None:
        if self._node.sizes()[0] > _MOST_NODES_SHOWN:
            return None
        try:
            return rf"$\displaystyle {self.to('latex')}$"
        except Error:
            return None


def _take_limits(named: dict[str, Any]) -> dict[str, Any]:
    return {key: named.pop(key) for key in Limits.__optional_keys__ & named.keys()}


def _refuse_misspelt_options(named: dict[str, Any], formula: Object) -> None:
    """A value for a variable that `formula` lacks is harmless, unless it was meant as an option."""
    for key in named:
        if len(key) > 3 and key not in formula.free_variables:
            import difflib

            if near := difflib.get_close_matches(key, _OPTIONS, 1, cutoff=0.8):
                raise TypeError(f"the formula has no variable {key!r}; did you mean {near[0]!r}?")


def restore(rows: list[_pickling.Row], format: str | None) -> Any:
    """Stored pickles name this function, so it keeps its place and its arguments."""
    return wrap(_pickling.rebuild(rows).with_format(format))


def from_python(value: Any) -> Object:
    """The object for a number, truth value, string, list, set, or NumPy vector or matrix.

    A `Fraction` or a `Decimal` stays exact. A `str` is a string, not a formula: that is `parse`.
    """
    result: Object = wrap(node_of(value))
    return result


def from_sympy(expression: Any) -> Object:
    """The object with the value of a SymPy expression. Raises `Error` if there is none."""
    from ._sympy.imports import from_sympy

    result: Object = wrap(from_sympy(expression))
    return result
