"""Compiled formulas, over numbers and NumPy arrays."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, Self, final

from . import _native
from ._values import Holder, given, unknown

# Rows in one call of the native module. Ctrl-C is seen between two calls.
_ROWS = 1 << 16
_PLAIN = {float, int, bool}


@final
class Compiled:
    """A formula as a function of doubles. `Object.compile` makes one.

    It takes its `parameters` in their order or by name. Numbers give a `float`. Arrays and lists
    are broadcast as in NumPy, and give an array. A formula that is a list gives a list of floats,
    or an array whose first axis runs over the list.
    """

    __slots__ = ("_names", "_parameters", "_program", "_recipe")
    _names: list[str | None]
    _parameters: tuple[Any, ...]
    _program: _native.Program
    _recipe: tuple[Any, ...]

    def __new__(cls) -> Self:
        raise TypeError("a Compiled comes from Object.compile")

    @classmethod
    def _of(
        cls,
        formula: Holder,
        parameters: Iterable[Any],
        values: list[tuple[Any, Any]],
        limits: dict[str, Any],
    ) -> Self:
        parameters = [parameters] if isinstance(parameters, str | Holder) else parameters
        if isinstance(parameters, set | frozenset):
            raise TypeError("parameters need an order, which a set does not have")
        self = object.__new__(cls)
        self._parameters = tuple(parameters)
        nodes = list(map(unknown, self._parameters))
        self._names = [it.parts()[0] if it.kind == "variable" else None for it in nodes]
        fixed = [unknown(key) for key, _ in values]
        if both := [it.text() for it in fixed if any(map(it.equals, nodes))]:
            raise TypeError(f"{both[0]} is a parameter, and is also given a value")
        self._program = _native.Program(formula._node, nodes, given(values), limits)
        self._recipe = (formula, self._parameters, values, limits)
        return self

    @property
    def parameters(self) -> tuple[Any, ...]:
        """The parameters, as they were given."""
        return self._parameters

    def __call__(self, /, *arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != len(self._names):
            arguments = self._in_order(arguments, named)
        if _PLAIN.issuperset(map(type, arguments)) or all(map(_is_real, arguments)):
            return self._program.point(arguments)
        return self._over_arrays(arguments)

    def _in_order(self, arguments: tuple[Any, ...], named: dict[str, Any]) -> tuple[Any, ...]:
        rest = self._names[len(arguments) :]
        if len(arguments) > len(self._names) or set(rest) != named.keys():
            wanted = ", ".join(str(getattr(it, "name", it)) for it in self._parameters)
            raise TypeError(f"the formula takes one value for each of ({wanted})")
        return (*arguments, *(named[str(name)] for name in rest))

    def _over_arrays(self, arguments: tuple[Any, ...]) -> Any:
        try:
            import numpy as np
        except ImportError as error:
            raise TypeError("expected real numbers; arrays and lists need NumPy") from error

        arrays = [_real_array(np, argument) for argument in arguments]
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
        length = self._program.length
        results = np.empty((1 if length is None else length, int(np.prod(shape))))
        # A single value is not repeated, and the others become doubles some rows at a time.
        columns = [
            float(array.item()) if array.size == 1 else np.broadcast_to(array, shape).reshape(-1)
            for array in arrays
        ]
        for start in range(0, results.shape[1], _ROWS):
            rows = slice(start, start + _ROWS)
            self._program.rows(
                [
                    it if isinstance(it, float) else np.require(it[rows], "d", ["C", "A"])
                    for it in columns
                ],
                list(results[:, rows]),
            )
        result = results.reshape(shape if length is None else (length, *shape))
        if masks := [it.mask for it in arguments if hasattr(it, "filled") and np.ma.isMA(it)]:
            mask = np.any([np.broadcast_to(it, result.shape) for it in masks], axis=0)
            return np.ma.array(result, mask=mask)
        return result if result.ndim else float(result)

    def __reduce__(self) -> tuple[Any, ...]:
        return Compiled._of, self._recipe

    def __repr__(self) -> str:
        return f"<Compiled {self._recipe[0]!r} of {self._parameters!r}>"


def _is_real(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal)


def _real_array(np: Any, argument: Any) -> Any:
    """NumPy would drop an imaginary part, read a string, and take `None` for NaN."""
    array = np.asarray(argument)
    if array.dtype.kind in "biuf" or (array.dtype.kind == "O" and all(map(_is_real, array.flat))):
        return array
    found = array.dtype if array.ndim else type(argument).__name__
    raise TypeError(f"a compiled formula takes real numbers, not {found}")
