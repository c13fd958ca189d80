"""From a SymPy expression to an object. The rule for a class is found by the class."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import Any

import sympy
from sympy import S
from sympy.core.function import AppliedUndef

from .. import _native
from .._errors import doubt, refuse
from .._native import Node
from .._values import call, integer, node_of, official
from .forms import FORMS, definition
from .tables import (
    CONNECTIVES,
    CONSTANTS,
    DEEPEST,
    RELATIONS,
    SET_OPERATIONS,
    UNARY,
    is_across_a_cut,
    special_functions,
)

_CONSTANTS = {type(value): name for name, value in CONSTANTS.items()}
_SAME = {
    cls: name
    for table in (UNARY, RELATIONS, CONNECTIVES, SET_OPERATIONS)
    for name, cls in table.items()
} | {
    sympy.binomial: "combinat1.binomial",
    sympy.Rem: "integer1.remainder",
    sympy.Tuple: "list1.list",
    sympy.FiniteSet: "set1.set",
    sympy.MatAdd: "arith1.plus",
    sympy.MatMul: "arith1.times",
    sympy.MatPow: "arith1.power",
    sympy.Inverse: "arith1.power",
    sympy.Transpose: "linalg1.transpose",
    sympy.Determinant: "linalg1.determinant",
}


def from_sympy(expression: Any) -> Node:
    if not isinstance(expression, sympy.Basic | sympy.MatrixBase | list | tuple):
        if isinstance(expression, str):
            raise TypeError("expected a SymPy expression; text is read by parse")
        return node_of(expression)
    try:
        return Importer(expression).convert(expression)
    except RecursionError:
        pass
    refuse("the expression is nested too deeply", code="limit-depth")


@cache
def _special() -> dict[Any, str]:
    return {cls: name for name, cls in special_functions().items()}


class Importer:
    """Converts one expression, and gives each of its symbols a name of its own."""

    def __init__(self, whole: Any) -> None:
        self._whole = whole
        self._names: dict[Any, str] = {}
        self._depth = 0
        self._noncommuting = 0
        # By identity, because 1 and 1.0 may be equal. Each expression is kept alive.
        self._done: dict[int, tuple[Any, Node]] = {}

    def convert(self, expression: Any) -> Node:
        if id(expression) not in self._done:
            if self._depth > 2 * DEEPEST:
                raise RecursionError
            self._depth += 1
            self._done[id(expression)] = expression, self._convert(expression)
            self._depth -= 1
        return self._done[id(expression)][1]

    def call(self, name: str, *arguments: Any) -> Node:
        return call(name, *[it if isinstance(it, Node) else self.convert(it) for it in arguments])

    def function(self, symbols: Iterable[Any], body: Any) -> Node:
        body = body if isinstance(body, Node) else self.convert(body)
        return _native.binding(official("fns1.lambda"), list(map(self.convert, symbols)), body)

    def _convert(self, it: Any) -> Node:
        cls = type(it)
        if isinstance(it, sympy.MatrixBase):
            rows = [self.call("linalg2.matrixrow", *row) for row in it.tolist()]
            return call("linalg2.matrix", *rows)
        if isinstance(it, list | tuple):
            return self.call("list1.list", *it)
        if not isinstance(it, sympy.Basic):
            return node_of(it)
        if isinstance(it, sympy.Symbol | sympy.MatrixSymbol):
            if not it.is_commutative and it not in self._names:
                self._note_noncommuting()
            return _native.leaf("variable", self._name(it))
        if cls in _CONSTANTS:
            return official(_CONSTANTS[cls])
        if isinstance(it, sympy.Rational):
            return node_of(Fraction(it.p, it.q))
        if isinstance(it, sympy.Float):
            return _float(it)
        if isinstance(it, AppliedUndef):
            head = _native.leaf("variable", _native.escape(it.name))
            return _native.application(head, list(map(self.convert, it.args)))
        rule: Callable[[Importer, Any], Node] | None = _OPERATORS.get(cls) or FORMS.get(cls)
        if rule:
            return rule(self, it)
        if cls in _SAME:
            same = self.call(_SAME[cls], *it.args)
            if len(it.args) == 1 and is_across_a_cut(cls, it.args[0]):
                jump = S.Pi if cls in (sympy.atan, sympy.acot) else -sympy.I * S.Pi
                return self.call("arith1.plus", same, jump)
            return same
        if (defined := definition(it)) is not None:
            return self.convert(defined)
        name = _special().get(cls)
        if name and (name.startswith("sympy.") or len(it.args) == 1):
            return self.call(name, *it.args)
        refuse(f"OpenMath has nothing like SymPy's `{cls.__name__}`")

    def _note_noncommuting(self) -> None:
        self._noncommuting += 1
        if self._noncommuting == 2:
            doubt(
                "nothing records that these symbols do not commute",
                help="products keep their order, but compare and to_sympy take variables for numbers",
            )

    def _name(self, symbol: Any) -> str:
        if symbol not in self._names:
            name = _native.escape(str(symbol.name))
            if isinstance(symbol, sympy.Dummy):
                taken, stem, count = {*self._names.values(), *self._written()}, name, 1
                while name in taken:
                    name, count = f"{stem}_{count}", count + 1
            elif name in self._names.values():
                refuse(
                    f"two different symbols are called `{name}`",
                    help="SymPy tells them apart by their assumptions; give them different names",
                )
            self._names[symbol] = name
        return self._names[symbol]

    def _written(self) -> Iterable[str]:
        """The names that a dummy may not take."""
        whole = sympy.Tuple(*sympy.flatten([self._whole]))
        named = whole.atoms(sympy.Symbol, sympy.MatrixSymbol, AppliedUndef)
        return [_native.escape(str(it.name)) for it in named if not isinstance(it, sympy.Dummy)]


def _float(number: Any) -> Node:
    """A double if that is exact, and otherwise every bit."""
    sign, mantissa, exponent, bits = number._mpf_
    if bits <= 53 and exponent >= -1074 and exponent + bits <= 1024:
        return node_of(float(number))
    parts = (int(-mantissa if sign else mantissa), 2, int(exponent))
    return call("bigfloat1.bigfloat", *map(integer, parts))


def _is_negative(term: Any) -> bool:
    first = term.args[0] if term.is_Mul else term
    return bool(first.is_Number and first.is_extended_negative)


def _sum(to: Importer, it: Any) -> Node:
    """In the order in which SymPy prints it, with `minus` for a negative term."""
    first, *others = it.as_ordered_terms()
    terms = [to.convert(first)]
    for term in others:
        if _is_negative(term):
            so_far = terms[0] if len(terms) == 1 else call("arith1.plus", *terms)
            size = _product(to, term, negate=True) if term.is_Mul else to.convert(-term)
            terms = [call("arith1.minus", so_far, size)]
        else:
            terms.append(to.convert(term))
    return terms[0] if len(terms) == 1 else call("arith1.plus", *terms)


def _product(to: Importer, it: Any, negate: bool = False) -> Node:
    """As a fraction, with its sign in front."""
    if not it.is_commutative:
        return to.call("arith1.times", *([S.NegativeOne] if negate else []), *it.args)
    factors, is_negative = list(sympy.Mul.make_args(it)), _is_negative(it)
    factors[0] = -factors[0] if is_negative else factors[0]
    above: list[Any] = []
    below: list[Any] = []
    for factor in factors:
        if factor.is_Rational:
            above += [integer(factor.p)] if factor.p != 1 else []
            below += [integer(factor.q)] if factor.q != 1 else []
        elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
            below.append(_raised(to, factor.base, -factor.exp))
        else:
            above.append(to.convert(factor))
    result = _joined(above) if not below else call("arith1.divide", _joined(above), _joined(below))
    return call("arith1.unary_minus", result) if is_negative != negate else result


def _joined(factors: list[Node]) -> Node:
    return call("arith1.times", *factors) if len(factors) > 1 else (factors or [integer(1)])[0]


def _power(to: Importer, it: Any) -> Node:
    is_fraction = it.is_commutative and it.exp.is_Rational and it.exp < 0
    return _product(to, it) if is_fraction else _raised(to, it.base, it.exp)


def _raised(to: Importer, base: Any, exponent: Any) -> Node:
    if exponent is S.One:
        return to.convert(base)
    if exponent is S.Half:
        return to.call("arith1.root", base, 2)
    return to.call("arith1.power", base, exponent)


def _logarithm(to: Importer, it: Any) -> Node:
    return to.call("transc1.ln" if len(it.args) == 1 else "transc1.log", *reversed(it.args))


_OPERATORS: dict[Any, Callable[[Importer, Any], Node]] = {
    sympy.Add: _sum,
    sympy.Mul: _product,
    sympy.Pow: _power,
    sympy.log: _logarithm,
}
