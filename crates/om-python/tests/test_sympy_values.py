"""Seeded formulas have the same value here and in SymPy, whichever way they are converted.

OM_SYMPY_CASES sets how many there are.
"""

import cmath
import os
import random
from fractions import Fraction

import pytest
import sympy

import openmath_toolkit as om

CASES = int(os.environ.get("OM_SYMPY_CASES", "300"))
POINTS = [Fraction(n, d) for n in range(-7, 8) for d in (1, 2, 3)]
ANGULAR = [name + h for name in ("sin", "cos", "tan", "sec", "csc", "cot") for h in ("", "h")]
# docs/python.md says that these differ on a part of their branch cuts, for a symbol.
CUT = {"tanh": "{}/(1 + abs({}))", "coth": "1 + abs({})"}

# `R` is a rational formula, `N` any formula, and `B` a truth value.
POPCORN = {
    "R": [
        *("R + R", "R - R", "R * R * R", "R / R", "-R", "R^2", "R^(-3)", "abs(R)", "min(R, R)"),
        *("max({R, R})", "floor(R)", "ceiling(R)", "round(R)", "trunc(R)", "quotient(R, R)"),
        *("remainder(R, R)", "if B then R else R endif", "piecewise(piece(R, B), otherwise(R))"),
        *("sum(1..$n, lambda[$x -> R])", "product($n..2, lambda[$k -> $k + R])"),
        *("lambda[$y -> R](R)", "binomial($n + 4, 2)", "factorial(abs($n))"),
        *("determinant(matrix(matrixrow(R, 1), matrixrow(R, R)))", "real(R|R)"),
        *("diff(lambda[$x -> $x^3 * $y])(R)", "scalarproduct(vector(R, 2), vector(1, R))"),
    ],
    "N": [
        *("R", "N + N", "N - N", "N * N", "N / N", "N^2", "exp(R / 9)", "ln(R)", "log(2, R)"),
        *("root(R, 2)", "root(R, 3)", "root(R, $n)", "R^(2/3)", "R^(1/5)", "R^(3/2)", "R * 0.3"),
        *("conjugate(N)", "imaginary(N)", "abs(N)", "argument(R|R)", "pi * i + e"),
        *("defint(0..R, lambda[$x -> $x^2 * $y])", "complex_polar(R, R)"),
        *(f"{name}(R)" for name in ANGULAR),
        *(
            f"arc{name}({CUT.get(name, '{}').replace('{}', '$x' if name == 'tanh' else 'R')})"
            for name in ANGULAR
        ),
    ],
    "B": [
        *("R < R", "R >= R", "R = R", "R != R", "B and B", "B or B", "not(B)", "xor(B, B)"),
        *("B ==> B", "equivalent(B, B)", "set1.in(R, interval_oc(-1, 2))", "lt(R, R, R)"),
        "set1.in(R, setname1.Z)",
    ],
}
SYMPY = {
    "R": [
        *("R + R", "R - R - R", "R * R", "R / R", "-R", "R**2", "R**-3", "Abs(R)", "Min(R, R)"),
        *("Max(R, R)", "floor(R)", "ceiling(R)", "Mod(R, R)", "Rem(R, R)", "frac(R)", "sign(R)"),
        *("Heaviside(R)", "KroneckerDelta(n, 2)", "Piecewise((R, B), (R, True))"),
        *("binomial(n + 4, 2)", "factorial(Abs(n))", "Matrix([[R, 1], [R, R]]).det()"),
    ],
    "N": [
        *("R", "N + N", "N - N", "N * N", "N / N", "N**2", "exp(R / 9)", "log(R)", "log(R, 2)"),
        *("sqrt(R)", "1 / sqrt(R)", "cbrt(R)", "R**Rational(-2, 3)", "R**n", "R * 0.3", "sinc(R)"),
        *("conjugate(N)", "im(N)", "Abs(N)", "atan2(R, R)", "pi * I + E", "GoldenRatio"),
        *("Integral(x**2 * y, (x, 0, R))", "Derivative(x**3 * y**2, x, 2, y)"),
        *("Sum(R * k, (k, 1, 3))", "Sum(R * k, (k, 4, 1))", "Product(k + y, (k, 3, 0))"),
        "Subs(Derivative(sin(k), k), k, R)",
        *(f"{name}(R)" for name in ANGULAR),
        *(
            f"a{name}({CUT.get(name, '{}').replace('{}', 'x' if name == 'tanh' else 'R').replace('abs', 'Abs')})"
            for name in ANGULAR
        ),
    ],
    "B": ["R < R", "R >= R", "Eq(R, R)", "Ne(R, R)", "B & B", "B | B", "~B", "Xor(B, B)", "B >> B"],
}


def grown(rng, grammar, sort, depth, sigil):
    """Some text of this `sort`."""
    if depth <= 0 and sort != "B":
        leaf = rng.choice([sigil + "x", sigil + "y", sigil + "n", str(rng.randint(-4, 4))])
        return f"({leaf})" if sigil or leaf.isalpha() else f"S({leaf})"
    text = rng.choice(grammar[sort][:4] if depth <= 0 else grammar[sort])
    for place in reversed(range(len(text))):
        is_alone = not any(
            c.isalpha() for c in text[place - 1 : place] + text[place + 1 : place + 2]
        )
        if text[place] in grammar and is_alone:
            part = grown(rng, grammar, text[place], depth - rng.randint(1, 2), sigil)
            text = text[:place] + part + text[place + 1 :]
    return f"({text})"


def agree(formula, expression, rng, **options):
    """`None` where one of them has no value."""
    point = {"x": rng.choice(POINTS), "y": rng.choice(POINTS), "n": rng.randint(-3, 3)}
    try:
        ours = complex(formula.evaluate(point, **options))
        values = {sympy.Symbol(name): sympy.Rational(value) for name, value in point.items()}
        theirs = complex(expression.subs(values).doit().evalf(30))
    except (om.Error, TypeError, ValueError, ZeroDivisionError, OverflowError):
        return None
    if not cmath.isfinite(theirs):
        return None
    assert ours == pytest.approx(theirs, rel=1e-7, abs=1e-7), (formula, expression, point, options)
    return True


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("arithmetic", "evaluate"), [("standard", True), ("textbook", True), ("textbook", False)]
)
def test_to_sympy(arithmetic, evaluate):
    compared = 0
    for seed in range(CASES):
        rng = random.Random(f"{seed} {arithmetic} {evaluate}")
        formula = om.parse(grown(rng, POPCORN, rng.choice("RN"), 3, "$"), "popcorn")
        try:
            expression = formula.to_sympy(arithmetic=arithmetic, evaluate=evaluate)
        except om.Error:
            continue
        compared += bool(agree(formula, expression, rng, arithmetic=arithmetic))
    print(f"{compared} of {CASES} compared")
    assert compared > 0.7 * CASES


@pytest.mark.filterwarnings("ignore")
def test_from_sympy():
    names = vars(sympy) | {name: sympy.Symbol(name) for name in "xynk"}
    compared = 0
    for seed in range(CASES):
        rng = random.Random(seed)
        try:
            expression = eval(grown(rng, SYMPY, rng.choice("RN"), 3, ""), names)
        except (TypeError, ValueError, ZeroDivisionError):
            continue
        if not expression.has(sympy.zoo, sympy.AccumBounds):
            compared += bool(agree(om.from_sympy(expression), expression, rng))
    print(f"{compared} of {CASES} compared")
    assert compared > 0.7 * CASES
