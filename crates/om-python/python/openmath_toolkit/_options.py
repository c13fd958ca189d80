"""The keyword arguments that several functions share. Each mirrors a flag of `om`."""

import math
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native
from ._sources import Path, Source, load
from ._values import node_of, official

Arithmetic: TypeAlias = Literal["standard", "textbook", "ieee"]
#: Every format but `binary` is text. Any `str` is accepted too, with a less exact result type.
TextFormat: TypeAlias = Literal[
    "c",
    "html",
    "infix",
    "javascript",
    "json",
    "jsonld",
    "jsonml",
    "latex",
    "mathml",
    "ntriples",
    "numpy",
    "openmath-js",
    "perl",
    "popcorn",
    "popcorn-ld",
    "presentation-mathml",
    "rdfxml",
    "sbml-infix",
    "strict-mathml",
    "sympy",
    "turtle",
    "xml",
]


class Limits(TypedDict, total=False):
    max_depth: int
    max_size: int
    max_digits: int
    max_expansion: int
    max_entity_size: int
    max_steps: int


class Common(Limits, total=False):
    strict: bool


class Decoding(Common, total=False):
    encoding: str | None


class Linked(Common, total=False):
    prefixes: Mapping[str, str]


class Reading(Decoding, Linked, total=False):
    functions: Iterable[str]
    variables: Iterable[str]
    log_base: float | Literal["e"] | None
    macros: Source | Iterable[Source]
    base: str | None
    binary_dialect: str | None


class Writing(Linked, total=False):
    compact: bool
    share: bool
    expand: bool
    drop_attributes: bool
    standalone: bool
    title: str | None
    full: bool
    altenc: bool
    units: bool
    annotations: bool
    inline: bool
    phrasebooks: Path | Iterable[Path]
    default_phrasebook: bool
    vocabulary: Literal["numerateweb", "openmath"]
    to_binary_dialect: str | None


class Converting(Reading, Writing, total=False):
    pass


class RuleReading(Decoding, Linked, total=False):
    base: str | None
    graphs: Iterable[str]
    contexts: Mapping[str, Source]
    imports: Mapping[str, Source]
    numerateweb: bool


def several(given: Any) -> list[Any]:
    """One name, path or file stands for a list of it."""
    is_one = isinstance(given, str | bytes | os.PathLike) or hasattr(given, "read")
    return [given] if is_one else list(given)


def _log_base(base: Any) -> _native.Node:
    if base == "e":
        return official("nums1.e")
    if isinstance(base, str) or not 0 < base < math.inf or base == 1:
        raise ValueError("log_base is a positive number other than 1, or 'e'")
    return node_of(base)


def _sources_by_iri(given: Mapping[str, Source]) -> list[tuple[str, _native.Source]]:
    return [(iri, load(source)) for iri, source in given.items()]


_PREPARE: dict[str, Callable[[Any], object]] = {
    "functions": several,
    "variables": several,
    "graphs": several,
    "phrasebooks": several,
    "macros": lambda given: [load(source) for source in several(given)],
    "log_base": _log_base,
    "prefixes": dict,
    "contexts": _sources_by_iri,
    "imports": _sources_by_iri,
}


def checked(given: Mapping[str, Any], allowed: Any, **more: object) -> dict[str, Any]:
    """`given` and `more` for the native module, if the `TypedDict` `allowed` has each given key."""
    for key, value in given.items():
        if key not in allowed.__optional_keys__:
            import difflib

            near = difflib.get_close_matches(key, allowed.__optional_keys__, 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"unexpected keyword argument {key!r}{hint}")
        more[key] = _PREPARE[key](value) if key in _PREPARE and value is not None else value
    return more
