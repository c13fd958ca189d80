"""The classes of SymPy that have another shape in OpenMath, or only a definition."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import sympy
from sympy import Eq, Piecewise, S
from sympy.core.numbers import GoldenRatio, NegativeInfinity
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.sets.fancysets import Naturals

from .. import _native
from .._errors import doubt, refuse
from .._native import Node
from .._values import call, official
from .collections import COUNTING
from .tables import INTERVALS

if TYPE_CHECKING:
    from .imports import Importer

_INTERVALS = {ends: name for name, ends in INTERVALS.items()}
_SIDES = {"+": "limit1.above", "-": "limit1.below", "+-": "limit1.both_sides"}


def definition(it: Any) -> Any:
    """`it` in terms that OpenMath has, or `None`."""
    match it:
        case GoldenRatio():
            return (1 + sympy.sqrt(5)) / 2
        case sympy.UnevaluatedExpr() | sympy.Idx():
            return it.args[0]
        case sympy.Poly() | sympy.AlgebraicNumber():
            return it.as_expr()
        case sympy.Identity() | sympy.ZeroMatrix() if it.rows.is_Integer and it.cols.is_Integer:
            return it.as_explicit()
        case sympy.Mod(args=(a, b)):
            return a - b * sympy.floor(a / b, evaluate=False)
        case sympy.frac(args=(x,)):
            return x - sympy.floor(x, evaluate=False)
        case sympy.sign(args=(x,)):
            return Piecewise((0, Eq(x, 0)), (x / sympy.Abs(x, evaluate=False), True))
        case sympy.sinc(args=(x,)):
            return Piecewise((1, Eq(x, 0)), (sympy.sin(x) / x, True))
        case sympy.Heaviside(args=(x, at_zero)):
            return Piecewise((0, x < 0), (at_zero, Eq(x, 0)), (1, True))
        case sympy.KroneckerDelta(args=(i, j)):
            return Piecewise((1, Eq(i, j)), (0, True))
    return None


def _piecewise(to: Importer, it: Any) -> Node:
    pieces = [
        to.call("piece1.otherwise", value)
        if condition is S.true
        else to.call("piece1.piece", value, condition)
        for value, condition in it.args
    ]
    return call("piece1.piecewise", *pieces)


def _choice(to: Importer, it: Any) -> Node:
    condition, chosen, other = it.args
    pieces = to.call("piece1.piece", chosen, condition), to.call("piece1.otherwise", other)
    return call("piece1.piecewise", *pieces)


def _at(to: Importer, function: Node, *point: Any) -> Node:
    return _native.application(function, list(map(to.convert, point)))


def _lambda(to: Importer, it: Any) -> Node:
    if not all(symbol.is_Symbol for symbol in it.signature):
        refuse("a lambda in OpenMath cannot take its argument apart")
    return to.function(it.signature, it.expr)


def _derivative(to: Importer, it: Any) -> Node:
    symbols = list(dict.fromkeys(symbol for symbol, _ in it.variable_count))
    if not all(symbol.is_Symbol for symbol in symbols):
        refuse("OpenMath differentiates only by a variable")
    orders = [sum(n for by, n in it.variable_count if by == symbol) for symbol in symbols]
    if isinstance(it.expr, sympy.core.function.AppliedUndef) and list(it.expr.args) == symbols:
        function = to.convert(it.expr).parts()[0]
    else:
        function = to.function(symbols, it.expr)
    if len(symbols) > 1:
        derived = to.call("calculus1.partialdiffdegree", orders, sum(orders), function)
    elif orders == [1]:
        derived = call("calculus1.diff", function)
    else:
        derived = to.call("calculus1.nthdiff", orders[0], function)
    return _at(to, derived, *symbols)


def _substitution(to: Importer, it: Any) -> Node:
    """SymPy replaces one variable after another."""
    result = to.convert(it.expr)
    for symbol, value in zip(it.variables, it.point, strict=True):
        if not symbol.is_Symbol:
            refuse("OpenMath gives a value only to a variable")
        result = _at(to, to.function([symbol], result), value)
    return result


def _integral(to: Importer, it: Any) -> Node:
    result = to.convert(it.function)
    for x, *ends in it.limits:
        function = to.function([x], result)
        if len(ends) == 2:
            domain = to.call("interval1.oriented_interval", *ends)
            result = call("calculus1.defint", domain, function)
        else:
            result = _at(to, call("calculus1.int", function), *(ends or [x]))
    return result


def _series(to: Importer, it: Any) -> Node:
    is_sum, result = isinstance(it, sympy.Sum), to.convert(it.function)
    for depth, (k, first, last) in enumerate(it.limits):
        is_forward: bool | None
        if isinstance(last, sympy.Max) and len(last.args) == 2 and first - 1 in last.args:
            [last], is_forward = (end for end in last.args if end != first - 1), True
        else:
            is_forward = _is_forward(first, last, it.limits[depth + 1 :])
        if is_forward is None:
            doubt(
                f"the range from {first} to {last} is empty if it runs backwards, unlike SymPy's",
                help="assumptions such as `positive=True` can show that it does not",
            )
        ends = (last + 1, first - 1) if is_forward is False else (first, last)
        domain, function = to.call("interval1.integer_interval", *ends), to.function([k], result)
        result = call("arith1.sum" if is_sum else "arith1.product", domain, function)
        if is_forward is False:
            result = (
                call("arith1.unary_minus", result)
                if is_sum
                else to.call("arith1.divide", 1, result)
            )
    return result


def _is_forward(first: Any, last: Any, outer: Any) -> bool | None:
    """Whether a range is sure to run forwards, or to run backwards, inside `outer` ranges."""
    if last is S.Infinity or first is S.NegativeInfinity:
        return True
    count = last - first + 1
    for k, start, _ in outer:
        count = count.subs(k, start + sympy.Dummy(nonnegative=True))
    known: bool | None = count.is_extended_nonnegative
    return known


def _limit(to: Importer, it: Any) -> Node:
    body, x, point, side = it.args
    symbol = official("limit1.both_sides" if point.is_infinite else _SIDES[str(side)])
    return to.call("limit1.limit", point, symbol, to.function([x], body))


def _range(to: Importer, it: Any) -> Node:
    if abs(it.step) != 1 or not it.is_finite_set or it.free_symbols:
        refuse("OpenMath has only a range with known ends and a step of 1")
    return (
        to.call("interval1.integer_interval", it.inf, it.sup) if it else official("set1.emptyset")
    )


def _indexed(to: Importer, it: Any) -> Node:
    if len(it.indices) > 2:
        refuse("OpenMath has only one or two indices")
    doubt(COUNTING.format(it.base), help="the index is kept as it is written")
    name = "linalg1.vector_selector" if len(it.indices) == 1 else "linalg1.matrix_selector"
    return to.call(name, *it.indices, it.base.label)


def _angle(to: Importer, it: Any) -> Node:
    return call("complex1.argument", to.call("complex1.complex_cartesian", *reversed(it.args)))


FORMS: dict[Any, Callable[[Importer, Any], Node]] = {
    Piecewise: _piecewise,
    sympy.ITE: _choice,
    sympy.Lambda: _lambda,
    type(sympy.Id): _lambda,
    sympy.Derivative: _derivative,
    sympy.Subs: _substitution,
    sympy.Integral: _integral,
    sympy.Sum: _series,
    sympy.Product: _series,
    sympy.Limit: _limit,
    sympy.Range: _range,
    sympy.Indexed: _indexed,
    sympy.atan2: _angle,
    NegativeInfinity: lambda to, it: to.call("arith1.unary_minus", S.Infinity),
    Naturals: lambda to, it: to.call("set1.setdiff", S.Naturals0, sympy.FiniteSet(0)),
    sympy.Max: lambda to, it: call("minmax1.max", to.call("set1.set", *it.args)),
    sympy.Min: lambda to, it: call("minmax1.min", to.call("set1.set", *it.args)),
    sympy.Contains: lambda to, it: to.call("set1.in", *it.args),
    sympy.Interval: lambda to, it: to.call(
        _INTERVALS[bool(it.left_open), bool(it.right_open)], it.start, it.end
    ),
    MatrixElement: lambda to, it: to.call("linalg1.matrix_selector", it.i + 1, it.j + 1, it.parent),
}
