"""The tutorial's functions for searching for the states that can be reached."""

from collections import Counter
from typing import Any

from pyautomata.assignment import checks as must
from pyautomata.assignment import notes, oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import SET
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import INT, SetOf
from pyautomata.course import data_types as types
from pyautomata.course import laws as law
from pyautomata.course.parameters import (
    DIGITS,
    NUMBERS,
    STATES,
    STEP,
    TRANSITIONS,
)
from pyautomata.course.twin import Twin


def _reached(out: Any, step: Any, qs: Any) -> bool:
    return bool(out == oracles.closure(step.edges, qs))


def _reached_once(out: Any, step: Any, qs: Any) -> bool:
    return _reached(out, step, qs) and Counter(step.given) == Counter(frozenset({q}) for q in out)


TWINS = [
    Twin(
        Function("reach'", (STEP, STATES), types.STATES, name_in_python="reachPrime"), law=_reached
    ),
    Twin(
        Function("reach", (STEP, STATES), types.STATES),
        law=_reached_once,
        exercise=1,
        criteria=Criteria(
            requirements=SET, method=(must.steps_once,), notes=(notes.steps_several,)
        ),
        paths="any path",
    ),
    Twin(
        Function("succs", (NUMBERS,), SetOf(INT)),
        law=lambda out, ns: out == {m for m in range(10) for n in ns if (m - n) % 10 == 1},
    ),
    Twin(
        Function("toy_ts", (), types.TRANSITIONS), law=lambda out: list(out) == law.TOY_TRANSITIONS
    ),
    Twin(
        Function("smallStep", (DIGITS,), SetOf(INT), spellings=("smallstep",)),
        law=lambda out, qs: out == {m * n % 10 for n in qs for m in (3, 7)},
        exercise=2,
        criteria=Criteria(requirements=SET, input_count=100),
        paths="one arrow",
    ),
    Twin(
        Function("oneStep", (TRANSITIONS, STATES), types.STATES, spellings=("onestep",)),
        law=lambda out, ts, qs: out == oracles.after([(q, "a", r) for q, _, r in ts], [], "a", qs),
        exercise=3,
        criteria=Criteria(requirements=SET),
        paths="one arrow",
    ),
]
