"""Reads pairs of MathML formulas with libSBML, and says whether each pair is one formula.

Usage: libsbml_formulas.py PAIRS.json

PAIRS.json is a list of [original, written]. One line is printed a pair: `same`, or what differs.
"""

import json
import sys
from pathlib import Path

import libsbml

CORE = "http://www.sbml.org/sbml/level3/version2/core"


def describe(node: libsbml.ASTNode, is_default: bool = False) -> str:
    """The tree with every name, number and unit, which the infix form would round or omit."""
    if node.isRational():
        label = f"{node.getNumerator()}/{node.getDenominator()}"
    elif node.isNumber():
        label = repr(node.getValue())
    else:
        label = f"{node.getType()}:{node.getName()}:{node.getDefinitionURLString()}"
    # libSBML gives a unit to the base or degree that it fills in, and none to one that is written.
    has_default = node.isLog10() or node.isSqrt()
    children = (
        describe(node.getChild(index), has_default and index == 0)
        for index in range(node.getNumChildren())
    )
    units = "" if is_default and node.getUnits() == "dimensionless" else node.getUnits()
    return f"{label}[{units}]({', '.join(children)})"


def read(math: str) -> str:
    """The formula as libSBML reads it in a model."""
    if "<lambda" in math:
        body = f'<listOfFunctionDefinitions><functionDefinition id="f">{math}'
        body += "</functionDefinition></listOfFunctionDefinitions>"
    else:
        body = f"<listOfRules><algebraicRule>{math}</algebraicRule></listOfRules>"
    document = libsbml.readSBMLFromString(
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<sbml xmlns="{CORE}" level="3" version="2"><model>{body}</model></sbml>'
    )
    if document.getNumErrors() > 0:
        raise ValueError(" ".join(document.getError(0).getMessage().split()))
    model = document.getModel()
    tree = (model.getFunctionDefinition(0) or model.getRule(0)).getMath()
    return f"{libsbml.formulaToL3String(tree)} = {describe(tree)}"


def compare(original: str, written: str) -> str:
    try:
        before, after = read(original), read(written)
    except ValueError as error:
        return f"refused: {error}"
    return "same" if before == after else f"{before} became {after}"


if __name__ == "__main__":
    for pair in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
        print(compare(*pair))
