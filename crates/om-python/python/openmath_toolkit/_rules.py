"""Computation rules over RDF data."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal, Self, Unpack, final

from . import _native
from ._errors import Diagnostic, Error, warn
from ._options import Arithmetic, RuleReading, checked
from ._sources import Content, File, Source, content, file_content

_Syntax = Literal["turtle", "ntriples", "rdfxml", "jsonld", "trig", "nquads"]


@final
class Results(Mapping[tuple[str, str], Any]):
    """The values that rules computed, by resource and property. `Rules.run` makes them.

    In a key, a name is bare, `prefix:name` or an IRI. Iteration gives IRIs.
    """

    __slots__ = ("_engine", "_keys", "_problems")
    _engine: _native.Engine
    _keys: list[tuple[str, str]] | None
    _problems: tuple[Diagnostic, ...]

    def __new__(cls) -> Self:
        raise TypeError("Results come from Rules.run")

    @classmethod
    def _of(cls, engine: _native.Engine) -> Self:
        self = object.__new__(cls)
        self._engine, self._keys, self._problems = engine, None, tuple(engine.problems())
        return self

    @property
    def problems(self) -> tuple[Diagnostic, ...]:
        """The values that failed and the checks that are false, after a run with `keep_going`."""
        return self._problems

    def explain(self, resource: str, property: str | None = None) -> str:
        """How a value came about, as a tree. With no `property`, how each check came out."""
        return self._engine.explain(resource, property)

    def to(self, format: _Syntax = "turtle", *, with_data: bool = False) -> str:
        """The computed triples; `with_data`, in one graph with the data."""
        return self._engine.write({"to": format, "with_data": with_data}).removesuffix("\n")

    def report(self, format: _Syntax = "turtle") -> str:
        """The failed checks, as a SHACL validation report."""
        return self._engine.write({"to": format, "report": True}).removesuffix("\n")

    def __getitem__(self, key: tuple[str, str]) -> Any:
        match key:
            case (str(resource), str(property)):
                try:
                    if found := self._engine.value(resource, property):
                        return found[0]
                except Error as error:
                    raise KeyError(key) from error
        raise KeyError(key)

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._all_keys())

    def __len__(self) -> int:
        return len(self._all_keys())

    def __repr__(self) -> str:
        return f"<Results of {len(self)} values and {len(self._problems)} problems>"

    def _all_keys(self) -> list[tuple[str, str]]:
        if self._keys is None:
            self._keys = self._engine.keys()
        return self._keys


@final
class Rules:
    """Formulas for the properties of classes. `read_rules` and `parse_rules` make them.

    Data is in any RDF syntax: as text, bytes, a `pathlib.Path` or an open file.
    """

    __slots__ = ("_content", "_recipe", "_settings")
    _content: Content
    _recipe: tuple[Any, ...]
    _settings: dict[str, Any]

    def __new__(cls) -> Self:
        raise TypeError("Rules come from read_rules or parse_rules")

    @classmethod
    def _of(cls, data: Content, format: str | None, options: RuleReading) -> Self:
        self = object.__new__(cls)
        self._content, self._settings = data, checked(options, RuleReading, format=format)
        self._recipe = (data, format, options)
        _native.validate_rules(self._sources(())[0], self._settings)
        return self

    def run(
        self,
        *data: Source,
        infer: bool = False,
        arithmetic: Arithmetic | None = None,
        keep_going: bool = False,
    ) -> Results:
        """Computes every value. `infer` applies the axioms of the data.

        A value that fails or a check that is false is an `Error`. With `keep_going` it is a
        `Warning`, and the results have all other values.
        """
        settings = self._settings | {"infer": infer, "arithmetic": arithmetic}
        results = Results._of(_native.Engine(self._sources(data), settings))
        is_strict = self._settings.get("strict")
        errors = [it for it in results.problems if is_strict or it.severity == "error"]
        if errors and not keep_going:
            raise Error(*errors)
        for problem in results.problems:
            warn(replace(problem, severity="warning"))
        return results

    def check(self, *data: Source, infer: bool = False) -> list[Diagnostic]:
        """Finds unknown names, unbound variables and cycles, and computes nothing."""
        return _native.check_rules(self._sources(data), self._settings | {"infer": infer})

    def to(
        self,
        format: Literal["nwrules"] | _Syntax = "nwrules",
        *,
        expression_strings: bool = False,
        vocabulary: Literal["numerateweb", "openmath"] = "numerateweb",
    ) -> str:
        """Writes the rules. In RDF, `expression_strings` keeps each formula as text."""
        settings = self._settings | {"to": format, "vocabulary": vocabulary}
        settings["expression_strings"] = expression_strings
        return _native.convert_rules(self._sources(())[0], settings).removesuffix("\n")

    def __reduce__(self) -> tuple[Any, ...]:
        return Rules._of, self._recipe

    def _sources(self, data: tuple[Source, ...]) -> list[_native.Source]:
        # A file that is given twice would have its blank nodes twice.
        contents = dict.fromkeys([self._content, *map(content, data)])
        return [_native.Source(*it, self._settings.get("encoding")) for it in contents]


def read_rules(path: File, format: str | None = None, **options: Unpack[RuleReading]) -> Rules:
    """Reads a file of rules: `nwrules`, or any RDF syntax. It may hold data too."""
    return Rules._of(file_content(path), format, options)


def parse_rules(text: Source, format: str | None = None, **options: Unpack[RuleReading]) -> Rules:
    """Reads rules from text or bytes."""
    return Rules._of(content(text), format, options)
