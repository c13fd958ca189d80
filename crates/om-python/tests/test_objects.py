"""Building, matching, comparing, showing and storing objects."""

import copy
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import openmath_toolkit as om

x, y, z = map(om.Variable, "xyz")
SIN, LAMBDA = om.Symbol("transc1", "sin"), om.Symbol("fns1", "lambda")
TYPE = om.Symbol("sts", "type")


def nested(depth):
    result = x
    for _ in range(depth):
        result = SIN(result)
    return result


@pytest.mark.parametrize(
    ("built", "text"),
    [
        (x**2 + 2 * x + 1, "$x^2 + 2*$x + 1"),
        (x + (y + z), "$x + ($y + $z)"),
        (1 - x / y, "1 - $x/$y"),
        (2**-x, "2^(-$x)"),
        (abs(+x), "abs($x)"),
        (SIN(x * y * 0.5), "sin($x * $y * 0.5)"),
        (om.Variable("f")(x, [1, True], "a"), '$f($x, [1, true], "a")'),
        ((x < 1) & (2 <= y) | ~(x > y), "($x < 1 and $y >= 2) or not($x > $y)"),
        (Fraction(1, 3) * x, "1//3 * $x"),
        (x + Decimal("0.10"), "$x + 1//10"),
        (x * (1 + 2j), "$x * (1.0|2.0)"),
        (np.float64(0.5) * x + np.int8(3), "0.5 * $x + 3"),
        (np.array([1, 2]) * x, "vector(1, 2) * $x"),
        (om.from_python(np.array([[True]])), "matrix(matrixrow(true))"),
        (om.from_python({"b", "a"}), '{"a", "b"}'),
        (om.from_python(Decimal("1e999999999")), "bigfloat(1, 10, 999999999)"),
        (om.Binding(LAMBDA, ["x", y], x), "lambda[$x, $y -> $x]"),
        (om.Attribution(x, {TYPE: y}), "$x{sts.type -> $y}"),
        (om.parse("lambda[$x -> $x + $y]").substitute(y=x), "lambda[$x_1 -> $x_1 + $x]"),
    ],
)
def test_building_gives_what_reading_does(built, text):
    assert built == om.parse(text)
    assert hash(built) == hash(om.parse(text))


def test_equality_is_of_structure():
    different = [x + y, y + x, om.Integer(1), om.Float(1), om.from_python(True), om.String("x"), x]
    assert len({*different, om.Variable("x", id="a"), 1}) == len(different) + 2
    assert om.Float(float("nan")) == om.Float(float("nan"))
    assert om.parse("x + 1", "infix") == om.parse("$x + 1")


@pytest.mark.parametrize(
    "misuse",
    [
        lambda: x + "1",
        lambda: x + None,
        lambda: 0 < x < 1,
        lambda: max(x, y),
        lambda: om.Object(),
        lambda: om.Integer(True),
        lambda: om.Integer(1.5),
        lambda: om.Float("1"),
        lambda: om.Bytes(3),
        lambda: om.Application("sin", [x]),
        lambda: om.from_python({"a": 1}),
        lambda: om.from_python(np.datetime64("2020", "ns")),
        lambda: x.substitute({SIN: 1}),
    ],
)
def test_a_wrong_type_is_refused(misuse):
    with pytest.raises(TypeError):
        misuse()


@pytest.mark.parametrize(
    ("build", "code"),
    [
        (lambda: om.Variable("a b"), "invalid-name"),
        (lambda: om.Binding(LAMBDA, [om.Integer(1)], x), "not-a-variable"),
        (lambda: om.Attribution(x, []), "no-attributes"),
        (lambda: om.ErrorObject(x, []), "not-a-symbol"),
        (lambda: om.Attribution(x, {TYPE: om.Foreign("<a>", kind="xml")}), "invalid-foreign"),
    ],
)
def test_what_the_standard_forbids_cannot_be_built(build, code):
    with pytest.raises(om.Error) as caught:
        build()
    assert caught.value.code == code


def test_objects_cannot_change():
    for change in (lambda: setattr(x, "name", "y"), lambda: delattr(x, "_node")):
        with pytest.raises(AttributeError):
            change()
    assert copy.copy(x) is x and copy.deepcopy([x])[0] is x


def rebuilt(part):
    match part:
        case om.Application(head, arguments):
            return om.Application(rebuilt(head), map(rebuilt, arguments), id=part.id)
        case om.Binding(binder, variables, body):
            return om.Binding(rebuilt(binder), map(rebuilt, variables), rebuilt(body), id=part.id)
        case om.Attribution(subject, attributes):
            pairs = [(rebuilt(key), rebuilt(value)) for key, value in attributes]
            return om.Attribution(rebuilt(subject), pairs, id=part.id)
        case om.ErrorObject(symbol, arguments):
            return om.ErrorObject(rebuilt(symbol), map(rebuilt, arguments), id=part.id)
        case om.Symbol(cd, name, cdbase):
            return om.Symbol(cd, name, cdbase, id=part.id)
        case om.Foreign(content, encoding, kind, id):
            return om.Foreign(content, encoding, kind, id)
        case (
            om.Integer(value)
            | om.Float(value)
            | om.String(value)
            | om.Bytes(value)
            | om.Variable(value)
            | om.Reference(value)
        ):
            return type(part)(value, id=part.id)


def test_every_fixture_is_matched_shown_and_pickled():
    with warnings.catch_warnings(action="ignore"):
        objects = [it for path in Path("fixtures/objects").iterdir() for it in om.read(path)]
    assert len({type(part) for it in objects for part in it.walk()}) == 11
    for it in objects:
        assert rebuilt(it) == it
        assert str(it) and repr(it)
        for protocol in (0, pickle.HIGHEST_PROTOCOL):
            assert pickle.loads(pickle.dumps(it, protocol)) == it


def test_a_stored_pickle_opens():
    stored = (
        b"copenmath_toolkit._objects\nrestore\n(((Vsymbol\nN(Varith1\nVplus\nNlt(Vfloat\nN(F0.1\nlt"
        b"(Vapplication\nN(I0\n(I1\nI1\nI1\nlltlVlatex\ntR."
    )
    assert pickle.loads(stored).evaluate() == Fraction(3, 10)


@pytest.mark.parametrize("size", [2**63 - 1, 2**63, 10**5000 + 7], ids=["i64", "past", "long"])
@pytest.mark.parametrize("sign", [1, -1])
def test_integers_have_any_size(size, sign):
    number = om.Integer(sign * size)
    assert number.value == om.parse(number.to("xml")).evaluate() == sign * size
    assert pickle.loads(pickle.dumps(number)) == number
    assert repr(number) == f"Integer({number})"
    assert (x / 3).evaluate(x=Fraction(sign, size)) == Fraction(sign, 3 * size)


def test_depth_is_safe():
    deep = nested(50_000)
    assert deep == nested(50_000) != nested(50_001)
    assert hash(deep) == hash(pickle.loads(pickle.dumps(deep)))
    assert repr(deep).startswith("<Application of ") and deep._repr_latex_() is None
    assert str(deep).count("sin") == 50_000 == len(list(deep.walk())) // 2
    assert deep.substitute(x=y).free_variables == ("y",)
    assert om.parse(nested(9_999).to("xml", compact=True)).evaluate(x=0) == 0
    part = deep
    while isinstance(part, om.Application):
        [part] = part.arguments
    assert part == x


def test_a_long_sum_stays_shallow():
    assert om.parse(str(sum([x] * 20_000))).evaluate(x=2) == 40_000


def test_sharing_does_not_explode():
    doubled = x
    for _ in range(200):
        doubled = doubled - doubled
    assert pickle.loads(pickle.dumps(doubled)) == doubled
    assert len(str(doubled)) < 100
    with pytest.raises(om.Error, match="limit-expansion"):
        doubled.to("xml")
    assert len(doubled.to("popcorn", share=True)) < 10_000


def test_display():
    assert [repr(it) for it in (x, SIN, om.Float(1, id="a"), SIN(x) / 2)] == [
        "Variable('x')",
        "Symbol('transc1', 'sin')",
        "Float(1.0, id='a')",
        "<Application sin($x) / 2>",
    ]
    assert (x / 2)._repr_latex_() == r"$\displaystyle \frac{x}{2}$"
    assert r"\$" in om.String("$")._repr_latex_()
