"""Numbers and their functions, to SymPy."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import sympy
from sympy import Add, Mul, Pow, S

from .. import _native
from .._errors import refuse
from .._native import Node
from .._values import call
from . import collections
from .rules import Rules
from .tables import UNARY, is_across_a_cut

if TYPE_CHECKING:
    from .export import Exporter

RULES = Rules()
# SymPy computes a power of numbers at once, however long that takes.
_MOST_DIGITS = 1_000_000
_LARGEST_FACTORIAL = 200_000


def decimal(value: float, conventions: str) -> Any:
    if conventions == "textbook" and math.isfinite(value):
        return sympy.Rational(*Fraction(repr(value)).as_integer_ratio())
    return sympy.Float(value)


def settled(value: Any) -> Any:
    """A closed sum added up. SymPy would round it or compare it by its digits."""
    is_series = not value.is_Atom and value.is_number and value.has(sympy.Sum, sympy.Product)
    return value.doit() if is_series else value


def negated(to: Exporter, value: Any) -> Any:
    if to.evaluate or value.is_Number:
        return -value
    return Mul(S.NegativeOne, value, evaluate=False)


def _operands(name: str, arguments: list[Node], group: tuple[str, ...]) -> list[tuple[Node, bool]]:
    """The operands of a chain such as `(a - b) + c`, and whether each is the second of a `minus`.

    A chain is long but not deep to SymPy, so this does not recurse.
    """
    found: list[tuple[Node, bool]] = []
    while len(arguments) > 1 and (name != "arith1.minus" or len(arguments) == 2):
        found += [(it, name == "arith1.minus") for it in arguments[:0:-1]]
        inner = arguments[0].call()
        if not inner or inner[0] not in group or len(inner[1]) < 2:
            return [(arguments[0], False), *reversed(found)]
        name, arguments = inner
    if name == "arith1.minus":
        raise ValueError("`arith1.minus` needs 2 arguments")
    return [(it, False) for it in arguments]


@RULES.of(None, "arith1.plus", "arith1.minus")
def _sum(to: Exporter, name: str, arguments: list[Node]) -> Any:
    operands = _operands(name, arguments, ("arith1.plus", "arith1.minus"))
    terms = [(to.convert(node), node, is_negated) for node, is_negated in operands]
    if any(collections.is_array(term) for term, _, _ in terms):
        return collections.added(terms)
    numbers = [(to.as_number(term, node), is_negated) for term, node, is_negated in terms]
    return Add(*[negated(to, it) if minus else it for it, minus in numbers], evaluate=to.evaluate)


@RULES.of(None, "arith1.times")
def _product(to: Exporter, name: str, arguments: list[Node]) -> Any:
    factors = [(to.convert(node), node) for node, _ in _operands(name, arguments, (name,))]
    if any(collections.is_array(factor) for factor, _ in factors):
        return collections.multiplied(to, factors)
    return Mul(*[to.as_number(*it) for it in factors], evaluate=to.evaluate)


@RULES.of(1, "arith1.unary_minus")
def _negation(to: Exporter, name: str, arguments: list[Node]) -> Any:
    value = to.convert(arguments[0])
    if collections.is_array(value):
        return collections.scaled(value, S.NegativeOne)
    return negated(to, to.as_number(value, arguments[0]))


@RULES.of(2, "arith1.divide", "nums1.rational")
def _quotient(to: Exporter, name: str, arguments: list[Node]) -> Any:
    dividend, divisor = to.convert(arguments[0]), to.number(arguments[1])
    if collections.is_array(dividend):
        return collections.scaled(dividend, 1 / divisor)
    dividend = to.as_number(dividend, arguments[0])
    if dividend.is_Integer and divisor.is_Integer:
        return sympy.Rational(dividend.p, divisor.p)
    reciprocal = Pow(divisor, S.NegativeOne, evaluate=to.evaluate)
    return reciprocal if dividend is S.One else Mul(dividend, reciprocal, evaluate=to.evaluate)


@RULES.of(2, "arith1.power")
def _power(to: Exporter, name: str, arguments: list[Node]) -> Any:
    base, exponent = to.convert(arguments[0]), to.number(arguments[1])
    if isinstance(base, sympy.MatrixBase) and exponent.is_Integer:
        return base**exponent
    base = to.as_number(base, arguments[0])
    is_real = to.conventions == "textbook"
    return _raised(to, base, exponent, is_real, arguments[1])


@RULES.of(2, "arith1.root")
def _root(to: Exporter, name: str, arguments: list[Node]) -> Any:
    radicand, degree = map(to.number, arguments)
    is_real = to.conventions != "standard"
    if is_real and not degree.is_number and not radicand.is_nonnegative:
        return sympy.real_root(radicand, degree)
    return _raised(to, radicand, S.Half if degree == 2 else 1 / degree, is_real, arguments[1])


def _raised(to: Exporter, base: Any, exponent: Any, is_real: bool, place: Node) -> Any:
    """With `is_real`, a negative base has a real power if the exponent has an odd denominator."""
    if is_real and not to.evaluate and not exponent.is_Atom and exponent.is_number:
        exponent = tidy if (tidy := exponent.doit()).is_Rational else exponent
    if exponent.is_Rational and abs(exponent.p) > 1000:
        sizes = [math.log10(max(abs(it.p), it.q)) for it in base.atoms(sympy.Rational)]
        if not base.is_Add and max(sizes, default=0) > _MOST_DIGITS * exponent.q / abs(exponent.p):
            refuse(f"this power has more than {_MOST_DIGITS} digits", place, code="limit-digits")
    is_odd_root = is_real and exponent.is_Rational and exponent.q > 1 and exponent.q % 2
    if is_odd_root and base.is_extended_negative is not False:
        real = (-1) ** (exponent.p % 2) * Pow(-base, exponent)
        if base.is_extended_negative:
            return real
        return sympy.Piecewise((real, base < 0), (Pow(base, exponent), True))
    if base is S.Exp1:
        return sympy.exp(exponent, evaluate=to.evaluate)
    return Pow(base, exponent, evaluate=to.evaluate)


def unary(to: Exporter, name: str, x: Any) -> Any:
    function = UNARY[name]
    if function is sympy.factorial and x.is_Integer and x > _LARGEST_FACTORIAL:
        return function(x, evaluate=False)
    if is_across_a_cut(function, x):
        # The two sides of the cut differ by π, or by πi.
        is_hyperbolic = function in (sympy.atanh, sympy.acoth)
        return function(x) + (sympy.I * sympy.pi if is_hyperbolic else -sympy.pi)
    return function(settled(x) if name.startswith("rounding1") else x, evaluate=to.evaluate)


@RULES.of(1, *UNARY)
def _function(to: Exporter, name: str, arguments: list[Node]) -> Any:
    return unary(to, name, to.number(arguments[0]))


@RULES.of(2, "transc1.log")
def _logarithm(to: Exporter, name: str, arguments: list[Node]) -> Any:
    base, x = map(to.number, arguments)
    if to.evaluate:
        return sympy.log(x, base)
    top, bottom = sympy.log(x, evaluate=False), sympy.log(base, evaluate=False)
    return Mul(top, Pow(bottom, S.NegativeOne, evaluate=False), evaluate=False)


def _truncated(x: Any) -> Any:
    x = settled(x)
    return sympy.sign(x) * sympy.floor(abs(x))


@RULES.of(1, "rounding1.trunc", "rounding1.round")
def _rounding(to: Exporter, name: str, arguments: list[Node]) -> Any:
    x = settled(to.number(arguments[0]))
    if name == "rounding1.trunc":
        return _truncated(x)
    # A tie goes to the even neighbour: the two terms differ from ⌊x + 1/2⌋ only at 2k + 1/2.
    return sympy.ceiling((x - S.Half) / 2) + sympy.floor((x + S.Half) / 2)


@RULES.of(2, "integer1.quotient", "integer1.remainder")
def _division(to: Exporter, name: str, arguments: list[Node]) -> Any:
    dividend, divisor = map(to.number, arguments)
    whole = _truncated(dividend / divisor)
    return whole if name == "integer1.quotient" else dividend - divisor * whole


@RULES.of(2, "combinat1.binomial")
def _binomial(to: Exporter, name: str, arguments: list[Node]) -> Any:
    n, k = map(to.number, arguments)
    if n.is_Integer and n < 0 and not k.is_Integer:
        # For a negative integer and a symbol, SymPy's answer is a pole.
        return sympy.Piecewise((0, k < 0), ((-1) ** k * sympy.binomial(k - n - 1, k), True))
    return sympy.binomial(n, k, evaluate=to.evaluate)


@RULES.of(None, "arith1.gcd", "arith1.lcm")
def _divisors(to: Exporter, name: str, arguments: list[Node]) -> Any:
    values = list(map(to.number, arguments))
    for value, node in zip(values, arguments, strict=True):
        if not value.is_Integer:
            refuse(f"SymPy takes `{name}` of anything but integers for that of polynomials", node)
    return sympy.Integer((math.gcd if name == "arith1.gcd" else math.lcm)(*map(int, values)))


@RULES.of(None, "minmax1.min", "minmax1.max")
def _extreme(to: Exporter, name: str, arguments: list[Node]) -> Any:
    if len(arguments) == 1 and (inner := arguments[0].call()):
        arguments = inner[1] if inner[0] in ("set1.set", "list1.list") else arguments
    if not arguments:
        raise ValueError(f"`{name}` of nothing has no value")
    values = [settled(to.number(it)) for it in arguments]
    return (sympy.Min if name == "minmax1.min" else sympy.Max)(*values)


@RULES.of(2, "complex1.complex_cartesian", "complex1.complex_polar")
def _complex(to: Exporter, name: str, arguments: list[Node]) -> Any:
    first, second = map(to.number, arguments)
    is_polar = name == "complex1.complex_polar"
    return first * sympy.exp(sympy.I * second) if is_polar else first + sympy.I * second


@RULES.of(3, "bigfloat1.bigfloat")
def _bigfloat(to: Exporter, name: str, arguments: list[Node]) -> Any:
    mantissa, radix, exponent = map(to.number, arguments)
    return mantissa * _raised(to, radix, exponent, False, arguments[2])


@RULES.of(2, "nums1.based_integer", "nums1.based_float")
def _in_base(to: Exporter, name: str, arguments: list[Node]) -> Any:
    literal = call(name, *arguments)
    return sympy.sympify(_native.evaluate(literal, [], {}), strict=True)
