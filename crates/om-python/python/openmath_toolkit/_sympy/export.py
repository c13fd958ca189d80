"""The walk from an object to a SymPy expression. Each group of symbols has a module of rules."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import sympy

from .._errors import Error, refuse
from .._native import Node
from . import arithmetic, calculus, collections, logic
from .collections import Vector
from .tables import CONSTANTS, DEEPEST, TOO_DEEP, UNARY, special_functions

_RULES = arithmetic.RULES | calculus.RULES | collections.RULES | logic.RULES
_OTHER_CONSTANTS = {"alg1.zero": sympy.S.Zero, "alg1.one": sympy.S.One}
_undefined_function = lru_cache(maxsize=1024)(sympy.Function)


def to_sympy(node: Node, symbols: Iterable[Any], conventions: str, evaluate: bool) -> Any:
    if conventions not in ("standard", "textbook", "ieee"):
        raise ValueError(f"arithmetic is {conventions!r}, not 'standard', 'textbook' or 'ieee'")
    symbols = [symbols] if isinstance(symbols, sympy.Basic) else list(symbols)
    if not all(isinstance(it, sympy.Symbol) for it in symbols):
        raise TypeError("symbols takes instances of sympy.Symbol")
    exporter = Exporter(conventions, evaluate, {it.name: it for it in symbols}, 0)
    try:
        return exporter.value(node.plain())
    except RecursionError:
        pass
    refuse(TOO_DEEP, code="limit-depth")


class Exporter:
    """Converts objects in one scope, which says what the variables stand for."""

    __slots__ = ("_depth", "_done", "_scope", "conventions", "evaluate")

    def __init__(self, conventions: str, evaluate: bool, scope: dict[str, Any], depth: int) -> None:
        self.conventions = conventions
        self.evaluate = evaluate
        self._scope = scope
        self._depth = depth
        # By address. Each node is kept, so that its address is not used again.
        self._done: dict[int, tuple[Node, Any]] = {}

    def value(self, node: Node) -> Any:
        result = self.convert(node)
        return result.column if isinstance(result, Vector) else result

    def number(self, node: Node) -> Any:
        return self.as_number(self.convert(node), node)

    def as_number(self, value: Any, node: Node) -> Any:
        if not isinstance(value, sympy.Expr) or value.is_Matrix or isinstance(value, sympy.Lambda):
            refuse("SymPy needs a number here", node)
        return value

    def convert(self, node: Node) -> Any:
        """Like `value`, but a vector is still told from a matrix."""
        address = node.address
        if not address:
            return self._leaf(node)
        if address in self._done:
            return self._done[address][1]
        if self._depth > DEEPEST:
            refuse(TOO_DEEP, node, code="limit-depth")
        self._depth += 1
        try:
            result = self._compound(node)
        except Error:
            raise
        except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError) as why:
            refuse(f"SymPy cannot hold this: {why}".strip(), node)
        self._depth -= 1
        self._done[address] = node, result
        return result

    def _leaf(self, node: Node) -> Any:
        kind = node.kind
        if kind == "variable":
            return self._variable(node.parts()[0])
        if kind == "integer":
            return sympy.Integer(node.parts()[0])
        if kind == "float":
            return arithmetic.decimal(node.parts()[0], self.conventions)
        if kind != "symbol":
            refuse(f"SymPy has nothing like this {kind}", node)
        name = node.official() or ""
        if name in UNARY:
            return self._lambda(node)
        constant = CONSTANTS.get(name, _OTHER_CONSTANTS.get(name))
        return self._missing(node) if constant is None else constant

    def _variable(self, name: str) -> Any:
        return self._scope[name] if name in self._scope else sympy.Symbol(name)

    def _compound(self, node: Node) -> Any:
        if found := node.call():
            name, arguments = found
            if name in _RULES:
                return self._by_rule(name, arguments, node)
            if name in calculus.OPERATORS:
                return self._lambda(node)
        if node.kind == "application":
            head, arguments = node.parts()
            if (bare := self.bare(head)).official() in _RULES:
                return self._by_rule(bare.official() or "", arguments, node)
            if bare.kind == "symbol" and bare.official() not in special_functions():
                refuse(f"SymPy has nothing like `{bare.text()}`", node)
            return self.apply(head, list(map(self.convert, arguments)))
        if node.kind == "attribution":
            return self.convert(self.bare(node))
        return self._lambda(node) if node.kind == "binding" else self._missing(node)

    def _by_rule(self, name: str, arguments: list[Node], node: Node) -> Any:
        count, rule = _RULES[name]
        if count is not None and len(arguments) != count:
            refuse(f"`{name}` needs {count} argument{'s' * (count != 1)}", node)
        return rule(self, name, arguments)

    def _missing(self, node: Node) -> Any:
        what = f"`{node.text()}`" if node.kind == "symbol" else "this"
        refuse(f"SymPy has nothing like {what}", node)

    def bare(self, node: Node) -> Node:
        """`node` under its attributes, which may only say what is true of it anyway."""
        while node.kind == "attribution":
            inner, attributes = node.parts()
            for key, value in attributes:
                is_type = key.official() in ("mathmltypes.type", "sts.type")
                is_known_type = is_type and isinstance(value, Node) and value.kind == "symbol"
                is_label = is_type or key.official() == "mathmlattr.definitionURL"
                if not (is_known_type or (is_label and inner.kind == "variable")):
                    refuse(f"SymPy cannot keep what `{key.text()}` says of this", node)
            node = inner
        return node

    def parameters(self, function: Node) -> list[str] | None:
        """The names that `function` binds, if it shows them."""
        function = self.bare(function)
        while (found := function.call()) and found[0] in calculus.OPERATORS and found[1]:
            function = self.bare(found[1][-1])
        if function.kind != "binding":
            return None
        binder, variables, _ = function.parts()
        if self.bare(binder).official() != "fns1.lambda":
            self._missing(binder)
        return [self.bare(variable).parts()[0] for variable in variables]

    def apply(self, function: Node, values: list[Any]) -> Any:
        """The value of `function` at `values`."""
        function = self.bare(function)
        kind = function.kind
        if kind == "variable":
            name = function.parts()[0]
            if getattr(self._variable(name), "name", None) != name:
                refuse("SymPy cannot call a function that is passed as a value", function)
            return _undefined_function(name)(*[self.as_number(it, function) for it in values])
        if kind == "binding":
            names = self.parameters(function) or []
            if len(names) != len(values):
                refuse(f"this function of {len(names)} is applied to {len(values)}", function)
            scope = self._scope | dict(zip(names, values, strict=True))
            inner = Exporter(self.conventions, self.evaluate, scope, self._depth + 1)
            return inner.convert(function.parts()[2])
        if (found := function.call()) and found[0] in calculus.OPERATORS and found[1]:
            return calculus.OPERATORS[found[0]](self, function, found[1], values)
        name = function.official() or ""
        if name in UNARY and len(values) == 1:
            return arithmetic.unary(self, name, self.as_number(values[0], function))
        if special := special_functions().get(name):
            return special(*[self.as_number(it, function) for it in values])
        return self._missing(function)

    def is_unused(self, symbol: Any, function: Node) -> bool:
        """Whether `symbol` can be the argument of `function` without meeting itself there."""
        values = map(self._variable, function.free_variables())
        return not any(it == symbol if it.is_Symbol else symbol in it.free_symbols for it in values)

    def bind(self, function: Node, count: int = 1, outside: Iterable[Any] = ()) -> list[Any]:
        """Symbols to bind for the arguments of `function`, which do not occur `outside` either."""
        names = self.parameters(function) or ["x"] * count
        taken = {symbol for value in outside for symbol in value.free_symbols}
        symbols = []
        for name in names:
            symbol = sympy.Symbol(name)
            is_free = symbol not in taken and self.is_unused(symbol, function)
            symbols.append(symbol if is_free else sympy.Dummy(name))
            taken.add(symbol)
        return symbols

    def _lambda(self, function: Node) -> Any:
        symbols = self.bind(function)
        body = self.apply(function, symbols)
        return sympy.Lambda(tuple(symbols), body.column if isinstance(body, Vector) else body)
