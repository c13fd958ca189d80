"""What a user's type checker sees. mypy checks this file, and fails on an ignore that is unused."""

from pathlib import Path
from typing import assert_type

import openmath_toolkit as om


def usage(formula: om.Object) -> None:
    assert_type(om.parse(b"x", "latex", functions=["f"], max_depth=9), om.Object)
    assert_type(om.read(Path("a.xml")), list[om.Object])
    assert_type(formula.to("latex", standalone=True), str)
    assert_type(om.convert("1", "binary"), bytes)
    assert_type(2 * formula**2 - abs(formula), om.Application)
    assert_type(om.Variable("x"), om.Variable)
    assert_type(formula.compile(["x"], a=1), om.Compiled)
    assert_type(om.check("1")[0].line, int | None)
    assert_type(om.read_model("a.xml").values(k=1), dict[str, float | None])
    match formula:
        case om.Application(om.Symbol("arith1", name), [om.Integer(value), *rest]):
            assert_type((name, value, rest), tuple[str, int, list[om.Object]])
    om.parse("x", function=["f"])  # type: ignore[call-arg]
    om.parse(1)  # type: ignore[arg-type]
    formula.evaluate(arithmetic="exact")  # type: ignore[arg-type]
