"""What the modules of rules share."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from .._native import Node

if TYPE_CHECKING:
    from .export import Exporter

#: Converts the call of the named symbol on some arguments.
Rule: TypeAlias = Callable[["Exporter", str, list[Node]], Any]


class Rules(dict[str, tuple[int | None, Rule]]):
    """For each symbol, its number of arguments if that is fixed, and its rule."""

    def of(self, count: int | None, *names: str) -> Callable[[Rule], Rule]:
        def register(rule: Rule) -> Rule:
            self.update(dict.fromkeys(names, (count, rule)))
            return rule

        return register
