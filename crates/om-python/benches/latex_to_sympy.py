"""LaTeX to SymPy, beside `sympy.parsing.latex.parse_latex`.

Usage: latex_to_sympy.py CORPUS/written/formulas.jsonl [ROUNDS]

It needs a release build of the package, and antlr4-python3-runtime 4.11. Each figure is the
processor time of the best round, over the formulas that both read. SymPy's cache is emptied before
each round.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

from sympy.core.cache import clear_cache
from sympy.parsing.latex import parse_latex

import openmath_toolkit as om

Reader = Callable[[str], object]
READERS: dict[str, Reader] = {
    "sympy parse_latex": parse_latex,
    "parse": lambda text: om.parse(text, "latex"),
    "to_sympy(evaluate=False)": lambda text: om.parse(text, "latex").to_sympy(evaluate=False),
    "to_sympy()": lambda text: om.parse(text, "latex").to_sympy(),
}


def reads(reader: Reader, text: str) -> bool:
    try:
        reader(text)
    except Exception:  # noqa: BLE001 - parse_latex fails in many ways
        return False
    return True


def seconds(reader: Reader, texts: list[str]) -> float:
    clear_cache()
    start = time.process_time()
    for text in texts:
        reader(text)
    return time.process_time() - start


def main(path: str, rounds: str = "5") -> None:
    warnings.simplefilter("ignore")
    texts = [json.loads(line)["latex"] for line in Path(path).read_text("utf-8").splitlines()]
    read = {name: {it for it in texts if reads(reader, it)} for name, reader in READERS.items()}
    common = [text for text in texts if all(text in found for found in read.values())]
    times = [[seconds(it, common) for it in READERS.values()] for _ in range(int(rounds))]
    best = [min(column) for column in zip(*times, strict=True)]
    print(f"{len(common)} of {len(texts)} formulas are read by all")
    for name, taken in zip(READERS, best, strict=True):
        count, each = sum(text in read[name] for text in texts), taken / len(common) * 1e6
        print(f"{name:26} reads {count:5} {each:9.1f} µs each {best[0] / taken:7.1f}x")


if __name__ == "__main__":
    main(*sys.argv[1:])
