"""The tutorial's functions for making, pruning and reversing machines."""

from typing import Any

from pyautomata.assignment import checks as must
from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import MACHINE, SET
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import INT
from pyautomata.course import data_types as types
from pyautomata.course import diagrams
from pyautomata.course import laws as law
from pyautomata.course.data_types import fsm, nfa
from pyautomata.course.parameters import (
    ANY_FSM,
    EPSILON_FREE,
    EPSILONS,
    LARGER_FSM,
    NUMBER_LIST,
    STATE_LIST,
    SYMBOLS,
    TRANSITIONS,
)
from pyautomata.course.twin import Twin
from pyautomata.port.regex import S, Star


def _toy(m: Any, starts: Any, finals: Any) -> bool:
    return law.filters(m, range(10), "37", law.TOY_TRANSITIONS, starts, finals)


def _reachable_part(m: Any) -> diagrams.Diagram:
    return diagrams.part(m, oracles.closure(oracles.arrows(m), m.starts))


def _is_m3(m: Any) -> bool:
    """It is Thompson's construction for (ab)*, with its states numbered from left to right."""
    epsilons = {(0, 1), (2, 3), (4, 5), (0, 5), (4, 1)}
    return (
        law.translates(m, Star(S("ab")))
        and len(m.states) == 6
        and set(m.epsilons) == epsilons
        and set(m.transitions) == {(1, "a", 2), (3, "b", 4)}
    )


_NOTHING_LOST = (must.as_many("states"), must.as_many("transitions"))


TWINS = [
    Twin(
        Function("mkFSM", (STATE_LIST, SYMBOLS, TRANSITIONS, STATE_LIST, STATE_LIST), fsm()),
        law=law.filters,
    ),
    Twin(
        Function(
            "mkNFA", (STATE_LIST, SYMBOLS, TRANSITIONS, EPSILONS, STATE_LIST, STATE_LIST), nfa()
        ),
        law=law.filters,
    ),
    Twin(
        Function("asNFA", (ANY_FSM,), nfa()),
        law=law.copies,
    ),
    Twin(Function("asFSM", (EPSILON_FREE,), fsm()), law=law.copies, needs=lambda m: not m.epsilons),
    Twin(Function("g0", (NUMBER_LIST, NUMBER_LIST), fsm(INT)), law=_toy),
    Twin(Function("eg0", (), fsm(INT)), law=lambda out: _toy(out, [1], [9])),
    Twin(Function("eg1", (), fsm(INT)), law=lambda out: _toy(out, [1, 2], [9])),
    Twin(Function("m3", (), nfa(INT)), law=_is_m3),
    Twin(
        Function("reachableFSM", (LARGER_FSM,), types.STATES),
        law=lambda out, m: out == oracles.closure(oracles.arrows(m), m.starts),
        exercise=4,
        criteria=Criteria(requirements=SET),
        paths="any path",
    ),
    Twin(
        Function("pruneFSM", (LARGER_FSM,), fsm()),
        law=law.builds("same", drawn=_reachable_part),
        exercise=5,
        criteria=Criteria(
            requirements=(*MACHINE, must.all_reachable, *_NOTHING_LOST), input_count=250
        ),
    ),
    Twin(
        Function("reverseFSM", (ANY_FSM,), fsm()),
        law=law.reverses,
        exercise=6,
        criteria=Criteria(requirements=MACHINE, input_count=200),
    ),
    Twin(
        Function("tidyFSM", (LARGER_FSM,), fsm()),
        law=law.builds("same", drawn=lambda m: diagrams.part(m, oracles.live(m))),
        exercise=7,
        criteria=Criteria(requirements=(*MACHINE, must.all_live, *_NOTHING_LOST), input_count=250),
    ),
]
