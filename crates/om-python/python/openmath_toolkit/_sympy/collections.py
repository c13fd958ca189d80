"""Lists, sets, vectors and matrices, to SymPy."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import sympy
from sympy import ImmutableMatrix

from .._errors import doubt, refuse
from .._native import Node
from .rules import Rules
from .tables import INTERVALS, SET_OPERATIONS

if TYPE_CHECKING:
    from .export import Exporter

RULES = Rules()
COUNTING = "OpenMath counts the entries of `{}` from 1, and SymPy those of an array from 0"


@dataclass(frozen=True, slots=True)
class Vector:
    """SymPy has only a column for it, which transposes and multiplies differently."""

    column: Any
    is_Symbol = False

    @property
    def free_symbols(self) -> Any:
        return self.column.free_symbols


def is_array(value: Any) -> bool:
    return isinstance(value, Vector | ImmutableMatrix)


def scaled(array: Any, factor: Any) -> Any:
    return Vector(array.column * factor) if isinstance(array, Vector) else array * factor


def added(terms: list[tuple[Any, Node, bool]]) -> Any:
    total = terms[0][0]
    for term, node, is_negated in terms[1:]:
        if type(term) is not type(total):
            refuse("this is not of the kind of the terms before it", node)
        term = scaled(term, -1) if is_negated else term
        total = Vector(total.column + term.column) if isinstance(term, Vector) else total + term
    return total


def multiplied(to: Exporter, factors: list[tuple[Any, Node]]) -> Any:
    product: Any = sympy.S.One
    for factor, node in factors:
        if not is_array(factor):
            number = to.as_number(factor, node)
            product = scaled(product, number) if is_array(product) else product * number
        elif not is_array(product):
            product = scaled(factor, product)
        elif isinstance(product, Vector) and isinstance(factor, Vector):
            refuse("two vectors have several products", node, "use `linalg1.scalarproduct`")
        elif isinstance(product, Vector):
            product = Vector(factor.T * product.column)
        else:
            product = (
                Vector(product * factor.column) if isinstance(factor, Vector) else product * factor
            )
    return product


@RULES.of(None, "list1.list")
def _list(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return sympy.Tuple(*map(to.value, arguments))


@RULES.of(None, "set1.set")
def _finite_set(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return sympy.FiniteSet(*map(to.value, arguments))


@RULES.of(2, *INTERVALS, "interval1.interval")
def _interval(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return sympy.Interval(*map(to.number, arguments), *INTERVALS.get(name, (False, False)))


@RULES.of(2, "interval1.integer_interval")
def _integers(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return sympy.Intersection(sympy.S.Integers, sympy.Interval(*map(to.number, arguments)))


def _set(to: Exporter, node: Node) -> Any:
    value = to.convert(node)
    if not isinstance(value, sympy.Set):
        refuse("SymPy needs a known set here", node)
    return value


@RULES.of(None, *SET_OPERATIONS)
def _set_operation(to: Exporter, name: str, arguments: list[Node]) -> Any:
    sets = [_set(to, it) for it in arguments]
    # SymPy would take a symbol to differ from every other member.
    return SET_OPERATIONS[name](*sets, evaluate=not any(it.free_symbols for it in sets))


@RULES.of(2, "set1.in", "set1.notin")
def _membership(to: Exporter, name: str, arguments: list[Node]) -> Any:
    # `Contains` would stay undecided after numbers are put in.
    holds = _set(to, arguments[1]).contains(to.value(arguments[0]))
    return holds if name == "set1.in" else sympy.Not(holds)


@RULES.of(None, "linalg2.vector", "linalg2.matrixrow")
def _vector(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return Vector(ImmutableMatrix(len(arguments), 1, list(map(to.number, arguments))))


def _column(to: Exporter, node: Node) -> Any:
    value = to.convert(node)
    if isinstance(value, ImmutableMatrix) and 1 in value.shape:
        return value.reshape(len(value), 1)
    if not isinstance(value, Vector):
        refuse("SymPy needs a vector with known entries here", node)
    return value.column


def _matrix(to: Exporter, node: Node) -> Any:
    value = to.convert(node)
    if not isinstance(value, ImmutableMatrix):
        refuse("SymPy needs a matrix with known entries here", node)
    return value


@RULES.of(None, "linalg2.matrix")
def _rows(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return ImmutableMatrix([list(_column(to, row)) for row in arguments])


@RULES.of(1, "linalg1.determinant", "linalg1.transpose")
def _of_matrix(to: Exporter, name: str, arguments: list[Node]) -> Any:
    if name == "linalg1.determinant":
        return _matrix(to, arguments[0]).det()
    # In `linalg2` a vector is a row.
    value = to.convert(arguments[0])
    return value.column if isinstance(value, Vector) else _matrix(to, arguments[0]).T


@RULES.of(2, "linalg1.scalarproduct", "linalg1.vectorproduct", "linalg1.outerproduct")
def _of_vectors(to: Exporter, name: str, arguments: list[Node]) -> Any:
    u, v = (_column(to, it) for it in arguments)
    if name == "linalg1.scalarproduct":
        return (u.T * v)[0]
    return Vector(u.cross(v)) if name == "linalg1.vectorproduct" else u * v.T


@RULES.of(None, "linalg1.vector_selector", "linalg1.matrix_selector")
def _entry(to: Exporter, name: str, arguments: list[Node]) -> Any:
    if len(arguments) != (2 if name == "linalg1.vector_selector" else 3):
        raise ValueError(f"`{name}` has the wrong number of arguments")
    indices, whole = list(map(to.number, arguments[:-1])), to.convert(arguments[-1])
    if isinstance(whole, sympy.Symbol):
        doubt(COUNTING.format(whole), arguments[-1], "the index is kept as it is written")
        return sympy.IndexedBase(whole)[tuple(indices)]
    whole = whole.column if isinstance(whole, Vector) else whole
    shape = whole.shape if isinstance(whole, ImmutableMatrix) else (len(whole),)
    for index, size, node in zip(indices, shape, arguments, strict=False):
        if not (index.is_Integer and 1 <= index <= size):
            refuse(f"SymPy needs a known index from 1 to {size} here", node)
    if len(indices) == 2:
        return _matrix(to, arguments[-1])[indices[0] - 1, indices[1] - 1]
    if isinstance(to.convert(arguments[-1]), ImmutableMatrix):
        return Vector(whole.row(indices[0] - 1).T)
    return whole[indices[0] - 1]
