"""Read, write, check, typeset and compute formulas.

>>> import openmath_toolkit as om
>>> formula = om.parse(r"\\frac{x}{3} + \\frac{1}{6}")
>>> formula.evaluate(x=1)
Fraction(1, 2)
>>> formula.to("infix")
'x/3 + 1/6'
"""

from . import _native
from ._compare import Comparison, Sample, compare
from ._compiled import Compiled
from ._errors import Diagnostic, Error, Warning
from ._formats import check, convert, detect, iterparse, parse, parse_all, read
from ._kinds import (
    Application,
    Attribution,
    Binding,
    Bytes,
    ErrorObject,
    Float,
    Foreign,
    Integer,
    Reference,
    String,
    Symbol,
    Variable,
)
from ._models import Equation, Model, Quantity, check_model, parse_model, read_model
from ._objects import Object, from_python, from_sympy
from ._rules import Results, Rules, parse_rules, read_rules

__version__: str = _native.VERSION

__all__ = [
    "Application",
    "Attribution",
    "Binding",
    "Bytes",
    "Comparison",
    "Compiled",
    "Diagnostic",
    "Equation",
    "Error",
    "ErrorObject",
    "Float",
    "Foreign",
    "Integer",
    "Model",
    "Object",
    "Quantity",
    "Reference",
    "Results",
    "Rules",
    "Sample",
    "String",
    "Symbol",
    "Variable",
    "Warning",
    "check",
    "check_model",
    "compare",
    "convert",
    "detect",
    "from_python",
    "from_sympy",
    "iterparse",
    "parse",
    "parse_all",
    "parse_model",
    "parse_rules",
    "read",
    "read_model",
    "read_rules",
]

# Tracebacks and pickles then name the public place of each.
for _name in __all__:
    globals()[_name].__module__ = __name__
