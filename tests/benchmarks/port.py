"""Times the port against GHCi on exercise 20's closing question. Loading is not timed."""

import time
from collections.abc import Callable
from functools import reduce
from statistics import median

from benchmarks.measure import print_heading, print_row
from pyautomata import FSM, Alt, Regex, S, minimalDFA
from pyautomata.course.reference import haskell_reference

WORDS = (
    "all are consisting converted case dfa how in language live lower many minimal of "
    "recognises sentence states that the there this to words"
)


def seconds(answer: Callable[[], FSM[int]]) -> float:
    began = time.perf_counter()
    if len(answer().states) != 67:
        raise SystemExit("the answer is not 67")
    return time.perf_counter() - began


def main() -> None:
    words: list[Regex] = [S(word) for word in WORDS.split()]
    regex = reduce(Alt, words)
    with haskell_reference() as haskell:
        theirs = median(seconds(lambda: haskell.call("minimalDFA", regex).value) for _ in range(3))
    ours = median(seconds(lambda: minimalDFA(regex)) for _ in range(3))
    print_heading("work", "the port", "GHCi", "ratio")
    print_row("the 67 states", f"{ours:.2f} s", f"{theirs:.2f} s", f"{theirs / ours:.1f}x")
