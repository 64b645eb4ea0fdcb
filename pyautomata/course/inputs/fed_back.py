"""Inputs that are made from a function's own answers.

A construction that calls its new state "start" is right until it is given a machine that it built
itself, as it will be for `Star(Star(r))`. No stored input could foresee the name.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pyautomata.course.entry import Entry
from pyautomata.course.inputs.corpus import Case, cases
from pyautomata.port.machines import NFA
from pyautomata.runners.functions import encode_arguments

FIRST_ROUND = slice(0, 60, 10)
"""The inputs whose answers are used: a few small ones."""


def fed_back(entry: Entry, answer_to: Callable[[Case], NFA[Any] | None]) -> list[Case]:
    """Calls that have one of the function's answers in the place of an argument."""
    if set(entry.signature.takes) != {"NFA State"}:
        return []
    found = []
    for case in cases(entry, seed=None)[FIRST_ROUND]:
        if m := answer_to(case):
            m = replace(m, epsilons=tuple((q, r) for q, r in m.epsilons if q != r))
            found += [(*case.args[:i], m, *case.args[i + 1 :]) for i in range(len(case.args))]
    allowed = (args for args in found if entry.needs(*args) and entry.course_needs(*args))
    return [Case(entry, text) for text in sorted(map(encode_arguments, allowed), key=len)]
