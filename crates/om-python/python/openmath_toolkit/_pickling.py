"""An object as a flat list, so that pickle need not recurse, and a shared part is stored once.

A row is a kind, an id, and the arguments of that kind's constructor. In these, a part is the number
of an earlier row. Stored pickles have this form, so it cannot change.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

from . import _native
from ._native import Node

Row: TypeAlias = tuple[str, str | None, list[Any]]


def flatten(root: Node) -> list[Row]:
    rows: list[Row] = []
    shared: dict[tuple[int, str | None], int] = {}

    def number(node: Node) -> int:
        if node.address:
            return shared[node.address, node.id]
        rows.append((node.kind, node.id, list(node.parts())))
        return len(rows) - 1

    waiting: list[tuple[Node, list[Any] | None]] = [(root, None)]
    while waiting:
        node, parts = waiting.pop()
        if parts is not None:
            rows.append((node.kind, node.id, _mapped(parts, Node, number)))
            shared[node.address, node.id] = len(rows) - 1
        elif node.address and (node.address, node.id) not in shared:
            waiting.append((node, parts := list(node.parts())))
            _mapped(parts, Node, lambda part: waiting.append((part, None)))
    number(root)
    return rows


def rebuild(rows: list[Row]) -> Node:
    nodes: list[Node] = []
    for kind, id, arguments in rows:
        if kind == "symbol":
            node = _native.symbol(*arguments)
        elif kind in _COMPOUND:
            node = _COMPOUND[kind](*_mapped(arguments, int, nodes.__getitem__))
        else:
            node = _native.leaf(kind, *arguments)
        nodes.append(node if id is None else node.with_id(id))
    return nodes[-1]


_COMPOUND: dict[str, Callable[..., Node]] = {
    "application": _native.application,
    "binding": _native.binding,
    "attribution": lambda object, pairs: _native.attribution(object, list(map(tuple, pairs))),
    "error": _native.error,
}


def _mapped(parts: Any, kind: type[Any], convert: Callable[[Any], Any]) -> Any:
    """Nested lists with each member of this `kind` converted. A tuple is a foreign object."""
    if isinstance(parts, list):
        return [_mapped(part, kind, convert) for part in parts]
    return convert(parts) if isinstance(parts, kind) else parts
