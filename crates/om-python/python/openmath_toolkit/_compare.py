"""Whether two formulas are the same."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

from . import _native
from ._options import Arithmetic, Reading, checked, several
from ._sources import load
from ._values import given, node_of, pairs


@dataclass(frozen=True, slots=True)
class Sample:
    """Values of the variables, and those of both formulas there. `None` is no value."""

    variables: dict[str, Any]
    first: Any
    second: Any


@dataclass(frozen=True, slots=True)
class Comparison:
    """What `compare` found. It is true only if `verdict` is `"equal"`; `str` gives a sentence.

    `gap` is a point at which only one formula has a value. `points` counts those that agreed, and
    `integers` names the variables that took only whole values.
    """

    verdict: Literal["equal", "different", "unknown"]
    sameness: Literal["object", "bound-names", "exact", "approximate"] | None
    counterexample: Sample | None
    gap: Sample | None
    reason: str | None
    points: int
    integers: tuple[str, ...]
    message: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "equal"

    def __str__(self) -> str:
        return self.message


def compare(
    first: Any,
    second: Any,
    values: Mapping[Any, Any] | None = None,
    *,
    format: str | None = None,
    arithmetic: Arithmetic | None = None,
    integers: Iterable[str] = (),
    positive: bool = False,
    same_domain: bool = False,
    seed: int = 0,
    **options: Unpack[Reading],
) -> Comparison:
    """Compares two formulas by their form, and then by their values at sample points.

    Each is an object, a number, or something that `parse` reads. `values` fixes some variables,
    `integers` take only whole values, and with `positive` all are positive. With `same_domain`, one
    point at which only one formula has a value is a difference.
    """
    fixed, integers = given(pairs(values, {})), several(integers)
    settings = checked(options, Reading, format=format, arithmetic=arithmetic, seed=seed)
    settings |= {"integers": integers, "positive": positive, "same_domain": same_domain}
    # Brackets after a variable are a factor, so a function is not declared as one.
    numbers = [key for key, value, _ in fixed if key.kind == "variable" and value.kind != "binding"]
    settings["given"] = [key.parts()[0] for key in numbers] + integers

    def formula(it: Any) -> _native.Node:
        if isinstance(it, str | bytes) or hasattr(it, "__fspath__") or hasattr(it, "read"):
            return _native.parse(load(it, options.get("encoding")), settings)
        return node_of(it)

    found = _native.compare(formula(first), formula(second), fixed, settings)
    verdict, sameness, counterexample, gap, reason, points, whole, message = found
    counterexample, gap = (it and Sample(dict(it[0]), *it[1:]) for it in (counterexample, gap))
    return Comparison(verdict, sameness, counterexample, gap, reason, points, tuple(whole), message)
