"""Chosen formulas to SymPy and back."""

import pytest
import sympy
from sympy import Eq, Function, Matrix, Rational, oo, pi, sin, sqrt

import openmath_toolkit as om

a, k, n, t, x, y = sympy.symbols("a k n t x y")
f = Function("f")
N = sympy.Symbol("N", positive=True, integer=True)

BOTH_WAYS = [
    (r"\frac{x^2}{2} - \sqrt{y} \sin x", x**2 / 2 - sqrt(y) * sin(x)),
    (r"0.1 + e^{i x} \pi", Rational(1, 10) + sympy.exp(sympy.I * x) * pi),
    (r"\lambda + x_1", sympy.Symbol("lambda") + sympy.Symbol("x_1")),
    (r"\log_2 x + \ln |y|", sympy.log(x, 2) + sympy.log(abs(y))),
    (r"f(x) = x!", Eq(f(x), sympy.factorial(x))),
    (r"0 < x \le 1", sympy.Lt(0, x) & (x <= 1)),
    (r"f'(x)", sympy.Derivative(f(x), x)),
    (r"f'(2)", sympy.Subs(sympy.Derivative(f(x), x), x, 2)),
    (r"\frac{d^2}{dx^2} x^3", sympy.Derivative(x**3, x, 2)),
    (r"\frac{\partial^2}{\partial x \partial y} x y", sympy.Derivative(x * y, x, y)),
    (r"\int x \, dx", sympy.Integral(x, x)),
    (r"\int_0^\infty e^{-a t} dt", sympy.Integral(sympy.exp(-a * t), (t, 0, oo))),
    (r"\lim_{x \to 0^-} \frac{1}{x}", sympy.Limit(1 / x, x, 0, "-")),
    (r"\lim_{x \to -\infty} e^x", sympy.Limit(sympy.exp(x), x, -oo)),
    (r"\sum_{k=1}^{\infty} k^{-2}", sympy.Sum(k**-2, (k, 1, oo))),
    (r"\prod_{k=1}^{n} k", sympy.Product(k, (k, 1, sympy.Max(n, 0)))),
    (r"\begin{pmatrix} 1 & x \end{pmatrix}^T", Matrix([1, x])),
    (
        r"\begin{cases} 1 & x > 0 \\ y & \text{otherwise} \end{cases}",
        sympy.Piecewise((1, x > 0), (y, True)),
    ),
    (r"(0, 1] \cup \{2\}", sympy.Interval.Lopen(0, 1) | sympy.FiniteSet(2)),
    (r"\sqrt[3]{-8} + (-8)^{2/3} + \sin 30^\circ", Rational(5, 2)),
    ("lambda[$x, $y -> [$x, max($x, $y)]]", sympy.Lambda((x, y), (x, sympy.Max(x, y)))),
    ("0.5 * sympy.gamma($x)", 0.5 * sympy.gamma(x)),
    ("sin(($x + 1):s) * #s", sin(x + 1) * (x + 1)),
    ("<math><cn type='integer'>3</cn></math>", sympy.Integer(3)),
]


@pytest.mark.parametrize(("text", "expected"), BOTH_WAYS, ids=[it[0] for it in BOTH_WAYS])
def test_both_ways(text, expected):
    assert om.parse(text).to_sympy() == expected
    assert om.from_sympy(expected).to_sympy() == expected


@pytest.mark.parametrize(
    ("expression", "infix"),
    [
        (x**2 - 3 * x / (2 * y) + 1, "x^2 - 3*x/(2*y) + 1"),
        (-1 / sqrt(x), "-1/sqrt(x)"),
        (sympy.Dummy("x") * x**2, "x^2*x_1"),
        (sympy.Symbol("n^2"), "n_x005E_2"),
        (sympy.Sum(k, (k, 1, N)), "Sum(k, (k, 1, N))"),
        (sympy.Sum(k, (k, 5, 1)), "-Sum(k, (k, 2, 4))"),
    ],
)
def test_the_form_from_sympy(expression, infix):
    assert om.from_sympy(expression).to("infix") == infix


def test_symbols_that_do_not_commute_keep_their_order_with_a_warning():
    a, b = sympy.symbols("A B", commutative=False)
    matrices = sympy.MatrixSymbol("B", 2, 2) * sympy.MatrixSymbol("A", 2, 2).I
    for expression, infix in [(b**-1 * a, "B^-1*A"), (matrices, "B*A^-1")]:
        with pytest.warns(om.Warning, match="do not commute"):
            assert om.from_sympy(expression).to("infix") == infix


def test_no_digit_is_lost():
    for number in (sympy.Float("0.1", 50), sympy.Float("-1e400"), sympy.Float(5e-324)):
        assert Rational(om.from_sympy(number).evaluate()) == Rational(number)
    assert om.from_sympy(sympy.Integer(10**5000)).to_sympy() == 10**5000


def test_names_are_never_code():
    assert om.parse("$S + $N + $E + $I + $__import__").to_sympy() == sum(
        sympy.symbols("S N E I __import__")
    )
    with pytest.raises(TypeError):
        om.from_sympy("x + 1")


def test_assumptions_and_options():
    positive = sympy.Symbol("x", positive=True)
    assert om.parse(r"\sqrt[3]{x}").to_sympy([positive]) == sympy.cbrt(positive)
    assert om.parse(r"\sqrt[3]{x}").to_sympy(arithmetic="standard") == sympy.cbrt(x)
    assert om.parse(r"\sum_{k=1}^{N} k").to_sympy([N]) == sympy.Sum(k, (k, 1, N))
    assert om.parse("x + x").to_sympy(evaluate=False).args == (x, x)
    assert sympy.sympify(om.parse("x + x")) == 2 * x


@pytest.mark.parametrize(
    "text",
    [
        "lambda[$y -> defint(0..1, lambda[$x -> $x * $y])]($x)",
        "lambda[$y -> sum(1..3, lambda[$x -> $x * $y])]($x)",
        "diff(lambda[$t -> $t^2 * $x])($x)",
        "diff(lambda[$x -> $x^3])(2 * $x)",
        "diff(diff(sin))($x)",
        "calculus1.partialdiff([1, 2], lambda[$x, $y -> $x^3 * $y^2])($y, $x)",
        "calculus1.partialdiff([1], lambda[$s, $t -> $s^3 * $t^2])($x, $x)",
        "defint(0..$x, lambda[$x -> $x^2])",
        "sum(1..$x, lambda[$x -> $x^2])",
        "sum($x..$y, lambda[$k -> $k]) + product(7..1, lambda[$k -> $k])",
        "floor(sum(1..3, lambda[$k -> 1/3]))",
        "binomial(-3, $x) + binomial(-3, $y)",
        "[round(1/2), round($x - 1/2), round(-5/2), trunc(-7/2), remainder($y - 4, $x)]",
        "[arctanh(2), arctanh(-2), arccoth(1/2), arccoth(-1/2), arctan(2*i), arctan(-2*i)]",
        "[arccot(i/2), arccot(-i/2), arccot(0), arcsin(2), arcsech(-1/2), arccosh(-2)]",
        "scalarproduct(vector(1, $x) * matrix(matrixrow(1, 2), matrixrow(3, 4)), vector(i, $y))",
        "matrix_selector(2, 1, transpose(vector($x, $y)))",
        "vector_selector(2, vector_selector(1, matrix(matrixrow(1, $x), matrixrow(3, 4))^(-1)))",
        "if set1.in($x, set1.setdiff({2, 3}, {-$y})) then 1 else 2 endif",
    ],
)
def test_traps_keep_their_value(text):
    formula = om.parse(text)
    theirs = formula.to_sympy().subs({x: 2, y: -3}).doit()
    ours = formula.evaluate(x=2, y=-3)
    theirs, ours = (list(theirs), ours) if isinstance(ours, list) else ([theirs], [ours])
    assert list(map(complex, theirs)) == pytest.approx(list(map(complex, ours)))


@pytest.mark.parametrize(
    ("text", "code", "column"),
    [
        (r"1 + (a \pm b)", "unrepresentable", 5),
        ('1 + "a"', "unrepresentable", 5),
        ("1 + ($x < 1)", "unrepresentable", 6),
        ("gcd(2, $x)", "unrepresentable", 8),
        ("1 + sin(1, 2)", "unrepresentable", 5),
        ("transpose($A)", "unrepresentable", 11),
        ("vector(1) * vector(2)", "unrepresentable", 13),
        ("matrix(matrixrow(1, 2))^2", "unrepresentable", 1),
        ("forall[$x -> true]", "unrepresentable", 1),
        ("$x{own.key -> 1}", "unrepresentable", 1),
        ("10^(10^10)", "limit-digits", 5),
    ],
)
def test_what_sympy_cannot_hold(text, code, column):
    with pytest.raises(om.Error) as caught:
        om.parse(text).to_sympy()
    assert (caught.value.code, caught.value.column) == (code, column)


@pytest.mark.parametrize(
    "expression",
    [
        sympy.zoo,
        sympy.O(x),
        x + sympy.Symbol("x", real=True),
        sympy.Range(0, 9, 2),
        f(x).diff(f(x), evaluate=False),
    ],
)
def test_what_openmath_cannot_hold(expression):
    with pytest.raises(om.Error, match="unrepresentable"):
        om.from_sympy(expression)


def test_where_the_conventions_differ_there_is_a_warning():
    with pytest.warns(om.Warning, match="runs backwards"):
        assert om.from_sympy(sympy.Sum(k, (k, 1, n))).evaluate(n=3) == 6
    with pytest.warns(om.Warning, match="from 1"):
        assert om.parse("vector_selector($k, $a)").to_sympy() == sympy.IndexedBase(a)[k]
    with pytest.warns(om.Warning, match="from 1"):
        assert om.from_sympy(sympy.IndexedBase(a)[k]) == om.parse("vector_selector($k, $a)")


def test_depth_is_an_error_and_length_is_none():
    deep = chain = om.Variable("x")
    theirs = x
    for _ in range(10_000):
        deep, chain = abs(deep), chain - 1
        theirs = sympy.Basic.__new__(sin, theirs)
    assert chain.to_sympy() == x - 10_000
    for convert in (deep.to_sympy, lambda: om.from_sympy(theirs)):
        with pytest.raises(om.Error, match="limit-depth"):
            convert()
