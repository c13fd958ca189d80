"""Relations, connectives and choices, to SymPy."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import TYPE_CHECKING, Any

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from .._errors import refuse
from .._native import Node
from .arithmetic import settled
from .rules import Rules
from .tables import CONNECTIVES, RELATIONS

if TYPE_CHECKING:
    from .export import Exporter

RULES = Rules()


def _truth(to: Exporter, node: Node) -> Any:
    value = to.convert(node)
    if not isinstance(value, Boolean):
        refuse("SymPy needs a truth value here", node)
    return value


def _decided(condition: Any) -> Any:
    """`condition` with its comparisons of numbers carried out."""
    closed = [it for it in condition.atoms(Relational) if not it.free_symbols]
    return condition.xreplace({it: it.func(*map(settled, it.args)) for it in closed})


@RULES.of(None, *RELATIONS)
def _relation(to: Exporter, name: str, arguments: list[Node]) -> Any:
    if len(arguments) < 2:
        raise ValueError(f"`{name}` needs 2 or more arguments")
    is_order = name not in ("relation1.eq", "relation1.neq")
    values = list(map(to.number if is_order else to.value, arguments))
    # SymPy may take long to find that it cannot decide an equation, or replace it by `True`.
    parts = [
        RELATIONS[name](a, b, evaluate=to.evaluate and _is_number(a) and _is_number(b))
        for a, b in (combinations(values, 2) if name == "relation1.neq" else pairwise(values))
    ]
    return parts[0] if len(parts) == 1 else sympy.And(*parts)


def _is_number(value: Any) -> bool:
    return isinstance(value, sympy.Number)


@RULES.of(None, *CONNECTIVES)
def _connective(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return CONNECTIVES[name](*[_truth(to, it) for it in arguments])


@RULES.of(None, "piece1.piecewise")
def _piecewise(to: Exporter, name: str, arguments: list[Node]) -> Any:
    pieces, otherwise = [], []
    for node in arguments:
        match to.bare(node).call():
            case ("piece1.piece", [value, condition]):
                pieces.append((to.value(value), _decided(_truth(to, condition))))
            case ("piece1.otherwise", [value]):
                otherwise.append((to.value(value), sympy.true))
            case _:
                refuse("expected a `piece` or an `otherwise`", node)
    return _choice(pieces + otherwise)


@RULES.of(3, "prog1.if")
def _if(to: Exporter, name: str, arguments: list[Node]) -> Any:
    condition, chosen, other = arguments
    first = (to.value(chosen), _decided(_truth(to, condition)))
    return _choice([first, (to.value(other), sympy.true)])


def _choice(pieces: list[tuple[Any, Any]]) -> Any:
    if all(isinstance(value, sympy.Expr) for value, _ in pieces):
        return sympy.Piecewise(*pieces)
    result, last = pieces.pop()
    if last is not sympy.true:
        raise ValueError("a choice between truth values needs an `otherwise`")
    for value, condition in reversed(pieces):
        result = sympy.ITE(condition, value, result)
    return result
