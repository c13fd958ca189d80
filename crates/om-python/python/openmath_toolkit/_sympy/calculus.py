"""Derivatives, integrals, limits and series, to SymPy, which holds them until `doit`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import sympy

from .._errors import refuse
from .._native import Node
from .rules import Rules
from .tables import INTERVALS

if TYPE_CHECKING:
    from .export import Exporter

RULES = Rules()
_RANGES = ("interval1.interval", "interval1.integer_interval", "interval1.oriented_interval")
_SIDES = {"limit1.above": "+", "limit1.below": "-", "limit1.both_sides": "+-", "limit1.null": "+-"}


def _body(to: Exporter, function: Node, symbols: list[Any]) -> Any:
    return to.as_number(to.apply(function, symbols), function)


def _variables(to: Exporter, function: Node, point: list[Any]) -> list[Any]:
    """A symbol for each coordinate of `point`: itself, if nothing else depends on it."""
    symbols = []
    for index, value in enumerate(point):
        others = point[:index] + point[index + 1 :]
        is_own = value.is_Symbol and not any(value in it.free_symbols for it in others)
        symbols.append(value if is_own and to.is_unused(value, function) else None)
    if None in symbols:
        spare = to.bind(function, len(point), point)
        if len(spare) != len(point):
            refuse(f"this function of {len(spare)} is applied to {len(point)}", function)
        return [other if own is None else own for own, other in zip(symbols, spare, strict=True)]
    return symbols


def _derivative(to: Exporter, function: Node, point: list[Any], orders: list[Any]) -> Any:
    """`orders` pairs the index of a variable with how often it is differentiated by."""
    symbols = _variables(to, function, [to.as_number(it, function) for it in point])
    by = [(symbols[index], order) for index, order in orders]
    result = sympy.Derivative(_body(to, function, symbols), *by)
    for symbol, value in zip(symbols, point, strict=True):
        result = result if symbol == value else sympy.Subs(result, symbol, value)
    return result


def _listed(to: Exporter, node: Node) -> list[Any]:
    found = to.bare(node).call()
    if not found or found[0] != "list1.list":
        refuse("expected a list", node)
    return list(map(to.number, found[1]))


def _diff(to: Exporter, call: Node, arguments: list[Node], point: list[Any]) -> Any:
    if len(point) != 1 or len(arguments) != 1:
        refuse("`diff` takes one function of one variable", call)
    return _derivative(to, arguments[0], point, [(0, 1)])


def _nthdiff(to: Exporter, call: Node, arguments: list[Node], point: list[Any]) -> Any:
    if len(point) != 1 or len(arguments) != 2:
        refuse("`nthdiff` takes an order and a function of one variable", call)
    return _derivative(to, arguments[1], point, [(0, to.number(arguments[0]))])


def _partialdiff(to: Exporter, call: Node, arguments: list[Node], point: list[Any]) -> Any:
    places = _listed(to, arguments[0])
    if len(arguments) != 2 or not all(it.is_Integer and 1 <= it <= len(point) for it in places):
        refuse("`partialdiff` takes the numbers of some variables, and a function", call)
    if not places:
        return to.apply(arguments[1], point)
    return _derivative(to, arguments[1], point, [(int(it) - 1, 1) for it in places])


def _partialdiffdegree(to: Exporter, call: Node, arguments: list[Node], point: list[Any]) -> Any:
    orders = _listed(to, arguments[0])
    if len(arguments) != 3 or len(orders) != len(point):
        refuse("`partialdiffdegree` takes an order for each variable, a total and a function", call)
    return _derivative(to, arguments[2], point, list(enumerate(orders)))


def _antiderivative(to: Exporter, call: Node, arguments: list[Node], point: list[Any]) -> Any:
    if len(point) != 1 or len(arguments) != 1:
        refuse("`int` takes one function of one variable", call)
    [x] = _variables(to, arguments[0], point)
    return sympy.Integral(_body(to, arguments[0], [x]), x if x == point[0] else (x, point[0]))


#: The symbols that make a function of a function. Each is converted at a point.
OPERATORS: dict[str, Callable[[Exporter, Node, list[Node], list[Any]], Any]] = {
    "calculus1.diff": _diff,
    "calculus1.nthdiff": _nthdiff,
    "calculus1.partialdiff": _partialdiff,
    "calculus1.partialdiffdegree": _partialdiffdegree,
    "calculus1.int": _antiderivative,
}


def _bound(to: Exporter, function: Node, outside: list[Any]) -> tuple[Any, Any]:
    """The one variable of `function`, and its body."""
    symbols = to.bind(function, 1, outside)
    if len(symbols) != 1:
        refuse("SymPy needs a function of one variable here", function)
    return symbols[0], _body(to, function, symbols)


@RULES.of(2, "calculus1.defint")
def _integral(to: Exporter, name: str, arguments: list[Node]) -> Any:
    domain, function = to.bare(arguments[0]), arguments[1]
    found = domain.call()
    if domain.official() == "setname1.R":
        ends = [-sympy.oo, sympy.oo]
    elif found and len(found[1]) == 2 and found[0] in (*INTERVALS, _RANGES[0], _RANGES[2]):
        ends = list(map(to.number, found[1]))
    else:
        refuse("SymPy integrates only over an interval", domain)
    # An end may have the name of the variable: SymPy keeps the two apart.
    x, body = _bound(to, function, [])
    return sympy.Integral(body, (x, *ends))


@RULES.of(3, "limit1.limit")
def _limit(to: Exporter, name: str, arguments: list[Node]) -> Any:
    point, side = to.number(arguments[0]), _SIDES.get(to.bare(arguments[1]).official() or "")
    if side is None:
        refuse("expected the side from which the limit is taken", arguments[1])
    x, body = _bound(to, arguments[2], [point])
    # An infinity has only one side, which SymPy knows.
    return sympy.Limit(body, x, point, "+" if point.is_infinite else side)


@RULES.of(2, "arith1.sum", "arith1.product")
def _series(to: Exporter, name: str, arguments: list[Node]) -> Any:
    domain, function = to.bare(arguments[0]), arguments[1]
    is_sum, found = name == "arith1.sum", domain.call()
    if found and found[0] in ("list1.list", "set1.set"):
        members = list(map(to.number, found[1]))
        if found[0] == "set1.set" and not all(it.is_Rational for it in members):
            refuse("SymPy cannot tell which members of this set are the same", domain)
        members = list(dict.fromkeys(members)) if found[0] == "set1.set" else members
        return (sympy.Add if is_sum else sympy.Mul)(*[_body(to, function, [k]) for k in members])
    first, last = _ends(to, domain)
    k, body = _bound(to, function, [first, last])
    # SymPy takes a range that runs backwards for minus the sum between, where ours is empty.
    is_forward = (
        True if last is sympy.oo or first == -sympy.oo else (last - first + 1).is_nonnegative
    )
    if is_forward is False:
        return sympy.S.Zero if is_sum else sympy.S.One
    last = last if is_forward else sympy.Max(last, first - 1)
    return (sympy.Sum if is_sum else sympy.Product)(body, (k, first, last))


def _ends(to: Exporter, domain: Node) -> tuple[Any, Any]:
    """The first and the last integer of a range."""
    if domain.official() == "setname1.N":
        return sympy.S.Zero, sympy.oo
    found = domain.call()
    if not found or len(found[1]) != 2 or found[0] not in (*INTERVALS, *_RANGES[:2]):
        refuse("SymPy adds or multiplies only over a range of integers or a list", domain)
    first, last = map(to.number, found[1])
    for end, node in zip((first, last), found[1], strict=True):
        if end.is_number and not end.is_infinite and not end.is_integer:
            refuse("the end of a range must be an integer", node)
    skips_first, skips_last = INTERVALS.get(found[0], (False, False))
    return first + int(skips_first), last - int(skips_last)
