"""SBML and CellML models."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self, SupportsFloat, Unpack, final

from . import _native
from ._errors import Diagnostic
from ._objects import Object, wrap
from ._options import Decoding, checked
from ._sources import Content, File, Source, content, file_content, load
from ._values import pairs

_Starts = Mapping[str, SupportsFloat] | None


@dataclass(frozen=True, slots=True)
class Quantity:
    """Something in a model that has a value.

    `kind` is `time`, `compartment`, `concentration`, `amount`, `parameter`, `stoichiometry`,
    `reaction` or `variable`. A state has a differential equation. An alias is a further name of a
    connected CellML variable.
    """

    name: str
    kind: str
    units: str | None
    description: str | None
    is_state: bool
    is_alias: bool


@dataclass(frozen=True, slots=True)
class Equation:
    """One statement of a model, under a heading such as `Differential equations`."""

    section: str
    object: Object
    note: str | None

    def _repr_latex_(self) -> str | None:
        return self.object._repr_latex_()


@final
class Model:
    """A system of equations. `read_model` and `parse_model` make one.

    Each method takes values for quantities at the start, as keywords or in a mapping. What depends
    on them follows, and the model itself never changes.
    """

    __slots__ = ("_model", "_recipe")
    _model: _native.Model
    _recipe: tuple[Content, Decoding]

    def __new__(cls) -> Self:
        raise TypeError("a Model comes from read_model or parse_model")

    @classmethod
    def _of(cls, data: Content, options: Decoding) -> Self:
        self = object.__new__(cls)
        source = _native.Source(*data, options.get("encoding"))
        self._model, self._recipe = (
            _native.Model(source, checked(options, Decoding)),
            (data, options),
        )
        return self

    @property
    def name(self) -> str | None:
        return self._model.name

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(Quantity(*fields) for fields in self._model.quantities())

    def equations(
        self,
        values: _Starts = None,
        /,
        *,
        short_names: bool = False,
        units: bool = False,
        **named: SupportsFloat,
    ) -> list[Equation]:
        """What the model states. `short_names` are those of a report; `units` stay on numbers."""
        found = self._model.equations(_starts(values, named), short_names, units)
        return [Equation(section, wrap(node), note) for section, node, note in found]

    def values(self, values: _Starts = None, /, **named: SupportsFloat) -> dict[str, float | None]:
        """Every quantity at the start. `None` is unknown, which comes with a `Warning`."""
        return dict(self._model.values(_starts(values, named), False))

    def rates(self, values: _Starts = None, /, **named: SupportsFloat) -> dict[str, float | None]:
        """The derivative of each state at the start."""
        return dict(self._model.values(_starts(values, named), True))

    def code(
        self,
        language: Literal["numpy", "c", "javascript"] = "numpy",
        values: _Starts = None,
        /,
        **named: SupportsFloat,
    ) -> str:
        """The text of a module with the right-hand side for an ODE solver."""
        return self._model.code(_starts(values, named), language)

    def __reduce__(self) -> tuple[Any, ...]:
        return Model._of, self._recipe

    def __repr__(self) -> str:
        return f"<Model {self.name!r} of {len(self.quantities)} quantities>"


def _starts(values: _Starts, named: Mapping[str, SupportsFloat]) -> list[tuple[str, float]]:
    return list(pairs(values, named))


def read_model(path: File, **options: Unpack[Decoding]) -> Model:
    """Reads an SBML or CellML file."""
    return Model._of(file_content(path), options)


def parse_model(text: Source, **options: Unpack[Decoding]) -> Model:
    """Reads SBML or CellML from text or bytes."""
    return Model._of(content(text), options)


def check_model(text: Source, **options: Unpack[Decoding]) -> list[Diagnostic]:
    """Every problem of a model: what is undefined, defined twice or circular."""
    return _native.check_model(load(text, options.get("encoding")), checked(options, Decoding))
