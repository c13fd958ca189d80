"""Problems as data, as an exception and as a warning."""

import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from types import FrameType
from typing import Literal, NoReturn

from . import _native


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One problem. `str` gives its report, with the source underlined.

    `code` keeps its meaning from release to release. `line` and `column` count from 1, in
    characters, and are `None` if the problem has no place in a text.
    """

    severity: Literal["error", "warning"]
    code: str
    message: str
    help: str | None
    file: str | None
    line: int | None
    column: int | None
    report: str = field(repr=False)

    def __str__(self) -> str:
        return self.report


class _Problem(Exception):
    """What `Error` and `Warning` share. Their attributes are those of the first diagnostic."""

    def __init__(self, first: Diagnostic, /, *others: Diagnostic) -> None:
        super().__init__(first, *others)
        self.diagnostics: tuple[Diagnostic, ...] = (first, *others)
        self.code: str = first.code
        self.message: str = first.message
        self.help: str | None = first.help
        self.file: str | None = first.file
        self.line: int | None = first.line
        self.column: int | None = first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class Error(_Problem, ValueError):
    """Bad input, or a formula with no value. It prints with the source underlined.

    It has the `code`, `message`, `help`, `file`, `line` and `column` of the first of its
    `diagnostics`.
    """


class Warning(_Problem, UserWarning):
    """A doubt, such as a formula that can be read in two ways. It has the attributes of `Error`."""


def report(diagnostics: Sequence[Diagnostic]) -> None:
    """Issues the warnings, and then raises the errors. The native module calls this."""
    for diagnostic in diagnostics:
        if diagnostic.severity == "warning":
            warn(diagnostic)
    if errors := [it for it in diagnostics if it.severity == "error"]:
        raise Error(*errors)


def warn(diagnostic: Diagnostic) -> None:
    """Issues a warning in the name of the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(Warning(diagnostic), stacklevel=level)


def refuse(
    message: str,
    node: _native.Node | None = None,
    help: str | None = None,
    code: str = "unrepresentable",
) -> NoReturn:
    """Raises an `Error` that points at `node`."""
    _native.fail(code, message, help, node)
    raise AssertionError(f"{code} is no error")


def doubt(message: str, node: _native.Node | None = None, help: str | None = None) -> None:
    """Issues the warning `ambiguous`."""
    _native.fail("ambiguous", message, help, node)
