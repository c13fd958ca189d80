"""LaTeX to SymPy, beside `sympy.parsing.latex.parse_latex`.

Usage: latex_to_sympy.py CORPUS/written/formulas.jsonl [ROUNDS [STEP]]

It needs a release build of the package, and antlr4-python3-runtime 4.11. Each figure is the
processor time of the best round, over the formulas that both read. SymPy's cache is emptied before
each round. With a STEP of 5, only every fifth formula is taken.
"""

import json
import signal
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median
from typing import NoReturn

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


#: After this many seconds a formula counts as not read. `parse_latex` does not end on some.
PATIENCE = 2


class TooSlow(BaseException):
    """Not an `Exception`, which SymPy might catch."""


def give_up(*_: object) -> NoReturn:
    raise TooSlow


def timed(reader: Reader, texts: list[str]) -> dict[int, float]:
    """The seconds for each text that `reader` reads, by its index."""
    clear_cache()
    seconds = {}
    for index, text in enumerate(texts):
        signal.setitimer(signal.ITIMER_REAL, PATIENCE)
        start = time.process_time()
        try:
            reader(text)
        except (Exception, TooSlow):  # noqa: BLE001, S112 - parse_latex fails in many ways
            continue
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
        seconds[index] = time.process_time() - start
    return seconds


def main(path: str, rounds: str = "2", step: str = "1") -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, give_up)
    texts = [json.loads(line)["latex"] for line in Path(path).read_text("utf-8").splitlines()]
    texts = texts[:: int(step)]
    runs = [[timed(it, texts) for it in READERS.values()] for _ in range(int(rounds))]
    common = set(range(len(texts))).intersection(*[it for run in runs for it in run])
    print(f"{len(common)} of {len(texts)} formulas are read by all")
    means = []
    for name, own in zip(READERS, zip(*runs, strict=True), strict=True):
        best = min(([run[index] * 1e6 for index in common] for run in own), key=sum)
        means.append(mean(best))
        figures = f"mean {means[-1]:8.1f} µs, median {median(best):8.1f} µs"
        print(f"{name:26} reads {len(own[0]):5}, {figures}, {means[0] / means[-1]:6.1f}x")


if __name__ == "__main__":
    main(*sys.argv[1:])
