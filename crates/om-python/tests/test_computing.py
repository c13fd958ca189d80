"""Evaluating, comparing and compiling."""

import math
import pickle
import sys
import threading
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import openmath_toolkit as om

x, y = om.Variable("x"), om.Variable("y")
TIME = om.Symbol.from_iri("http://www.sbml.org/sbml/symbols/time")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("6/3", 2),
        ("1/3", Fraction(1, 3)),
        ("0.5", 0.5),
        ("-infinity", -math.inf),
        ("root(-4, 2)", 2j),
        ("1 < 2", True),
        ('["a", [1.0, 1]]', ["a", [1.0, 1]]),
        ("{1, 2}", {1, 2}),
        ("{[1, {2}]}", {(1, frozenset({2}))}),
        ("matrix(matrixrow(1, 2)) * 2", [[2, 4]]),
        ("vector(1, 2)", [1, 2]),
        ("prog1.block()", None),
        ("interval_cc(0, 1)", om.parse("interval_cc(0, 1)")),
        ("10^400 * i", om.Symbol("complex1", "complex_cartesian")(0, 10**400)),
    ],
)
def test_results_are_pythons_values(text, value):
    assert repr(om.parse(text).evaluate()) == repr(value)


def test_a_set_that_python_would_shrink_stays_an_object():
    assert len(om.parse("{1, true}").evaluate().arguments) == 2


def test_a_deep_result():
    result = om.parse("[" * 9_000 + "]" * 9_000).evaluate()
    for _ in range(8_999):
        [result] = result
    assert result == []


@pytest.mark.parametrize(
    ("given", "half"),
    [
        (3, Fraction(3, 2)),
        (0.1, 0.05),
        (Decimal("0.1"), Fraction(1, 20)),
        (Decimal("Infinity"), math.inf),
        (np.uint64(2**64 - 2), 2**63 - 1),
        (np.float32(0.5), 0.25),
        (np.longdouble(3), 1.5),
        (np.complex64(2j), 1j),
        (np.array(4), 2),
        (np.array([[2, 4]]), [[1, 2]]),
        (om.parse("0.1"), Fraction(1, 20)),
    ],
)
def test_values_keep_their_kind(given, half):
    assert repr(om.parse("x/2").evaluate(x=given)) == repr(half)


def test_a_truth_value_is_no_number():
    assert (~x).evaluate(x=np.True_) is False
    with pytest.raises(om.Error, match="wrong-type"):
        (x + 1).evaluate(x=True)


def test_any_name_can_be_given():
    formula = om.parse("$lambda + $x_1 + $float + $values + $self") + TIME
    assert formula.evaluate({"lambda": 1, "float": 2, TIME: 3}, x_1=4, values=5, self=6) == 21
    assert om.parse("f(3)").evaluate(f=om.parse("lambda[$t -> $t^2]")) == 9


def test_the_arithmetic_follows_the_format():
    typed, tenth = om.parse("x + 0.2", "latex"), om.parse("0.1")
    assert (tenth + 0.2).evaluate() == 0.1 + 0.2
    for formula in (typed.substitute(x=0.1), tenth + typed.arguments[1]):
        assert pickle.loads(pickle.dumps(formula)).evaluate() == Fraction(3, 10)
        assert formula.evaluate(arithmetic="standard") == 0.1 + 0.2
    assert (typed + om.parse("1", "sbml-infix")).arithmetic == "ieee"
    assert (x / 0).evaluate(partial=True, arithmetic="ieee").evaluate(x=1) == math.inf
    assert pickle.loads(pickle.dumps(om.parse("map($k -> $k, 0 until 3)"))).evaluate()


def test_float_partial_and_limits():
    assert (x / 3).evaluate(x=1, float=True) == 1 / 3
    assert om.parse("($a + 1) * $x").evaluate(a=2, partial=True) == 3 * x
    with pytest.raises(om.Error, match="max_steps"):
        om.parse("while true do 1 endwhile").evaluate(max_steps=1000)


@pytest.mark.parametrize(
    ("text", "format", "name"),
    [
        ("i R", "latex", "i"),
        ("R e^2", "latex", "e"),
        ("R*oo", "infix", "oo"),
        ("R*pi", "infix", "pi"),
    ],
)
def test_a_value_for_a_constant_is_not_ignored(text, format, name):
    formula = om.parse(text, format)
    for use in (lambda: formula.evaluate({name: 2}, R=1), lambda: formula.compile([name, "R"])):
        with pytest.raises(om.Error, match=rf'variables=\["{name}"\]'):
            use()
    assert om.parse(text, format, variables=name).evaluate({name: 1}, R=3) == 3
    assert om.compare(text, "R", {name: 1}, format=format)


@pytest.mark.filterwarnings("ignore:.*this is read as Popcorn")
def test_plain_text_that_is_taken_for_popcorn():
    with pytest.raises(om.Error, match=r'variables=\["gamma"\]'):
        om.parse("2*gamma").evaluate(gamma=1)
    assert om.parse("2*gamma", variables=["gamma"]).evaluate(gamma=1) == 2
    assert om.parse("max($x, 2)").evaluate(x=1, max=5) == 2


def test_other_spare_values_are_ignored():
    assert om.parse(r"e^{0} \cdot i").evaluate(E=2, I=3, z=4) == 1j


def test_an_error_points_into_its_own_text_or_nowhere(tmp_path):
    def place(formula, **values):
        with pytest.raises(om.Error, match="division by zero") as caught:
            formula.evaluate(**values)
        return caught.value.line, caught.value.column

    formula = om.parse("α +\n 2/(α - 1)")
    assert place(formula, α=1) == place(3 * formula.arguments[1], α=1) == (2, 2)
    assert place(formula + om.parse("100 + 200 + 300"), α=1) == (None, None)
    assert place(x, x=om.parse("1 + 1/0")) == (1, 5)
    assert place(om.parse("10 + $f(0) + 1000000"), f=om.parse("lambda[$t -> 1/$t]")) == (None, None)
    (path := tmp_path / "a.pop").write_bytes('1\r\n["é", 1/0]'.encode("utf-16"))
    assert place(om.read(path, lines=True)[1]) == (2, 7)


def test_a_doubtful_derivative_warns():
    with pytest.warns(om.Warning, match="taken to be a constant"):
        assert om.parse(r"\frac{dy}{dx}").evaluate(x=1, y=2) == 0


def test_compare():
    same = om.compare("(x+1)^2", x**2 + 2 * x + 1)
    assert same and (same.verdict, same.sameness) == ("equal", "exact")
    other = om.compare(r"\sqrt{x^2}", x)
    assert not other and other.counterexample == om.Sample({"x": -1}, 1, -1)
    assert om.compare(r"\sqrt{x^2}", x, positive=True)
    assert om.compare("floor(n)", "n", integers="n").integers == ("n",)
    assert om.compare("x/x", 1).gap == om.Sample({"x": 0}, None, 1)
    assert not om.compare("x/x", 1, same_domain=True)
    unknown = om.compare("f(x)", "g(x)")
    assert not unknown and unknown.verdict == "unknown" and unknown.reason in str(unknown)


def test_compiled_numbers():
    f = om.parse("a*x - y/2").compile(["x", "y"], a=Fraction(3))
    assert f(1, 2) == f(1.0, y=2) == f(y=Decimal(2), x=np.float32(1)) == f(np.array(1), 2) == 2.0
    assert type(f(np.int64(1), 2)) is float and f.parameters == ("x", "y")
    assert pickle.loads(pickle.dumps(f))(1, 2) == 2.0
    assert (1 / TIME).compile([TIME])(0) == math.inf
    assert om.parse("[x, 2*x]").compile("x")(2) == [2.0, 4.0]
    assert om.parse("pi").compile([])() == math.pi


GRID = np.arange(300_000.0).reshape(600, 500)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (GRID, 2),
        (GRID.T, GRID[:, 0]),
        (GRID[::-3, ::2], GRID[:200, :1]),
        (GRID.astype(">f4"), GRID.astype(np.int32)),
        (np.frombuffer(bytes(17), offset=1), [True, False]),
        ([Fraction(1, 2), 10**30], range(2)),
        (np.empty((0, 3)), 1),
        ([[1]], [2]),
    ],
)
def test_compiled_arrays_broadcast(a, b):
    expected = np.asarray(a, float) - 2 * np.asarray(b, float)
    np.testing.assert_array_equal((x - 2 * y).compile([x, y])(a, b), expected, strict=True)
    both = om.from_python([x - 2 * y, 1]).compile([x, y])(a, b)
    np.testing.assert_array_equal(both, np.array([expected, np.ones_like(expected)]), strict=True)


def test_a_mask_is_kept():
    assert (x + y).compile([x, y])(np.ma.array([1, 2], mask=[0, 1]), 1).tolist() == [2.0, None]


@pytest.mark.parametrize("arguments", [(), (1, 2), (1j,), ([1j],), ("1",), (None,), ([1, None],)])
def test_compiled_refuses(arguments):
    with pytest.raises(TypeError):
        x.compile(["x"])(*arguments)


def test_compile_errors_have_a_place():
    for text in ("1 + x*z", "[1, x*z]"):
        with pytest.raises(om.Error) as caught:
            om.parse(text).compile(["x"])
        assert (caught.value.code, caught.value.column) == ("unbound-variable", 7)


LONG_SUM = "+".join(["$x"] * 20_000)
LONG_WORK = {
    "parse": lambda _: om.parse(LONG_SUM),
    "convert": lambda _: om.convert(LONG_SUM, "xml"),
    "check": lambda _: om.check(LONG_SUM),
    "to": lambda formula: formula.to("latex"),
    "evaluate": lambda formula: formula.evaluate(x=1),
    "compare": lambda formula: om.compare(formula, formula),
    "compile": lambda formula: formula.compile(["x"]),
}


@pytest.mark.parametrize("work", LONG_WORK.values(), ids=LONG_WORK)
def test_other_threads_run_meanwhile(work):
    """With no switch by the clock, the other thread runs only if the work lets go of the lock."""
    formula, go, seen = om.parse(LONG_SUM), threading.Event(), []
    thread = threading.Thread(target=lambda: (go.wait(), seen.append(True)))
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        go.set()
        assert any((work(formula), bool(seen))[1] for _ in range(200))
    finally:
        sys.setswitchinterval(usual)
        thread.join()


def test_slips_in_a_call_are_not_swallowed():
    third = om.parse("x/3")
    assert third.evaluate(x=1, unused=2) == Fraction(1, 3)
    for call in (
        lambda: third.evaluate(x=1, flaot=True),
        lambda: third.evaluate(x=1, partial=3),
        lambda: third.compile(["x"], x=1),
        lambda: bool(om.parse("1 = 2")),
        lambda: bool(om.parse("false")),
    ):
        with pytest.raises(TypeError):
            call()
