"""Python's own values as objects."""

import numbers
import operator
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from . import _native
from ._native import Node

# A decimal with a larger exponent stays in two parts, so that the limit on digits applies to it.
_LARGEST_EXPONENT = 400


class Holder:
    """The base of `Object`, which this module cannot import."""

    __slots__ = ("_node",)
    _node: Node


@cache
def official(name: str) -> Node:
    """The symbol `cd.name`."""
    cd, _, name = name.partition(".")
    return _native.symbol(cd, name, None)


def call(name: str, *arguments: Node) -> Node:
    return _native.application(official(name), arguments)


def integer(value: Any) -> Node:
    return _native.leaf("integer", operator.index(value))


def node_of(value: object) -> Node:
    """The object with exactly this value."""
    match value:
        case Holder():
            return value._node
        case bool():
            return official("logic1.true" if value else "logic1.false")
        case int():
            return integer(value)
        case float():
            return _native.leaf("float", value)
        case str():
            return _native.leaf("string", value)
        case bytes() | bytearray():
            return _native.leaf("bytes", bytes(value))
        case list() | tuple() | range():
            return call("list1.list", *[node_of(member) for member in value])
        case set() | frozenset():
            # The order of a set of strings changes from one run to the next.
            return call("set1.set", *sorted([node_of(it) for it in value], key=Node.text))
        case Decimal():
            return _decimal(value)
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray | numpy.generic):
        return _array(value)
    return _number(value)


def _number(value: object) -> Node:
    match value:
        case numbers.Rational() if value.denominator == 1:
            return integer(value.numerator)
        case numbers.Rational():
            return call("nums1.rational", integer(value.numerator), integer(value.denominator))
        case numbers.Real():
            return node_of(float(value))
        case numbers.Complex():
            both = complex(value)
            return call("complex1.complex_cartesian", node_of(both.real), node_of(both.imag))
    is_sympy = type(value).__module__.startswith("sympy.")
    hint = "; use from_sympy" if is_sympy else ""
    raise TypeError(f"a {type(value).__name__} is no mathematical object{hint}")


def _decimal(value: Decimal) -> Node:
    sign, digits, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        return node_of(float(value))
    if abs(exponent) <= _LARGEST_EXPONENT:
        return _number(Fraction(value))
    mantissa = int(Decimal((sign, digits, 0)))
    return call("bigfloat1.bigfloat", integer(mantissa), integer(10), integer(exponent))


def _array(array: Any) -> Node:
    if array.dtype.kind not in "biufcUSO" or array.ndim > 2:
        raise TypeError(f"a {array.ndim}-dimensional {array.dtype} is no mathematical object")
    plain = array.tolist()
    if array.ndim == 0:
        # A long double has no type of Python's to become.
        return _number(plain) if type(plain) is type(array) else node_of(plain)
    if array.ndim == 1:
        return call("linalg2.vector", *map(node_of, plain))
    rows = [call("linalg2.matrixrow", *map(node_of, row)) for row in plain]
    return call("linalg2.matrix", *rows)


def unknown(key: object) -> Node:
    """The variable or symbol that `key` names."""
    if isinstance(key, str):
        return _native.leaf("variable", key)
    if isinstance(key, Holder) and key._node.kind in ("variable", "symbol"):
        return key._node
    raise TypeError(f"expected a name, a Variable or a Symbol, not {key!r}")


def pairs(values: Mapping[Any, Any] | None, named: Mapping[str, Any]) -> Iterable[tuple[Any, Any]]:
    """The values that were given in a mapping, and then those given as keywords."""
    if values is None:
        return named.items()
    if not hasattr(values, "items"):
        raise TypeError(f"expected a mapping of names to values, not {type(values).__name__}")
    return [*values.items(), *named.items()]


def given(values: Iterable[tuple[Any, Any]]) -> list[tuple[Node, Node, bool]]:
    """Values as the native evaluator takes them."""
    return [(unknown(key), node_of(value), not isinstance(value, Holder)) for key, value in values]
