"""The symbols that mean the same in OpenMath and in SymPy."""

from functools import cache
from typing import Any

import sympy
from sympy import S

# SymPy's own operations recurse, and fail long before our limit on depth.
DEEPEST = 150
TOO_DEEP = "the formula is nested too deeply for SymPy"

CONSTANTS: dict[str, Any] = {
    "nums1.pi": S.Pi,
    "nums1.e": S.Exp1,
    "nums1.i": S.ImaginaryUnit,
    "nums1.gamma": S.EulerGamma,
    "nums1.infinity": S.Infinity,
    "nums1.NaN": S.NaN,
    "logic1.true": S.true,
    "logic1.false": S.false,
    "set1.emptyset": S.EmptySet,
    "setname1.N": S.Naturals0,
    "setname1.Z": S.Integers,
    "setname1.Q": S.Rationals,
    "setname1.R": S.Reals,
    "setname1.C": S.Complexes,
    "sympy.catalan": S.Catalan,
}

_CIRCULAR = ["sin", "cos", "tan", "sec", "csc", "cot"]
_ANGULAR = _CIRCULAR + [f"{name}h" for name in _CIRCULAR]

#: Functions of one number.
UNARY: dict[str, Any] = {
    **{f"transc1.{name}": getattr(sympy, name) for name in _ANGULAR},
    **{f"transc1.arc{name}": getattr(sympy, f"a{name}") for name in _ANGULAR},
    "transc1.exp": sympy.exp,
    "transc1.ln": sympy.log,
    "arith1.abs": sympy.Abs,
    "integer1.factorial": sympy.factorial,
    "rounding1.floor": sympy.floor,
    "rounding1.ceiling": sympy.ceiling,
    "complex1.real": sympy.re,
    "complex1.imaginary": sympy.im,
    "complex1.argument": sympy.arg,
    "complex1.conjugate": sympy.conjugate,
}

RELATIONS: dict[str, Any] = {
    "relation1.eq": sympy.Equality,
    "relation1.neq": sympy.Unequality,
    "relation1.lt": sympy.StrictLessThan,
    "relation1.leq": sympy.LessThan,
    "relation1.gt": sympy.StrictGreaterThan,
    "relation1.geq": sympy.GreaterThan,
}

CONNECTIVES: dict[str, Any] = {
    "logic1.and": sympy.And,
    "logic1.or": sympy.Or,
    "logic1.xor": sympy.Xor,
    "logic1.nand": sympy.Nand,
    "logic1.nor": sympy.Nor,
    "logic1.not": sympy.Not,
    "logic1.implies": sympy.Implies,
    "logic1.equivalent": sympy.Equivalent,
}

SET_OPERATIONS: dict[str, Any] = {
    "set1.union": sympy.Union,
    "set1.intersect": sympy.Intersection,
    "set1.setdiff": sympy.Complement,
    "set1.cartesian_product": sympy.ProductSet,
}

#: Whether the start and the end are left out.
INTERVALS: dict[str, tuple[bool, bool]] = {
    "interval1.interval_cc": (False, False),
    "interval1.interval_co": (False, True),
    "interval1.interval_oc": (True, False),
    "interval1.interval_oo": (True, True),
}


@cache
def special_functions() -> dict[str, Any]:
    """SymPy's functions by the symbols that they have when its MathML is read."""
    classes = (getattr(sympy.functions, name) for name in sympy.functions.__all__)
    found = [it for it in classes if isinstance(it, sympy.FunctionClass)]
    names = [f"sympy.{it.__name__.lower()}" for it in found]
    own = {name: it for name, it in zip(names, found, strict=True) if names.count(name) == 1}
    return own | {
        "combinat1.Fibonacci": sympy.fibonacci,
        "combinat1.Bell": sympy.bell,
        "integer2.euler": sympy.totient,
    }


def is_across_a_cut(function: Any, x: Any) -> bool:
    """Whether `x` is a number on a branch cut where SymPy's `function` is not OpenMath's."""
    if function not in (sympy.atanh, sympy.acoth, sympy.atan, sympy.acot) or not x.is_number:
        return False
    along = x if function in (sympy.atanh, sympy.acoth) else x / sympy.I
    along = along if function in (sympy.atanh, sympy.atan) else 1 / along
    # A cotangent has the cut of a tangent at the reciprocal, and 1/i is -i.
    return bool((-along - 1 if function is sympy.acot else along - 1).is_positive)
