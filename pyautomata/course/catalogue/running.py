"""The tutorial's functions for running a machine on a word."""

from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import SET
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL
from pyautomata.course import data_types as types
from pyautomata.course import laws as law
from pyautomata.course.data_types import fsm, nfa
from pyautomata.course.parameters import (
    ANY_FSM,
    ANY_NFA,
    EPSILONS,
    ITS_WORD,
    STATES,
    SYMBOL,
    TRANSITIONS,
)
from pyautomata.course.twin import Twin

TWINS = [
    Twin(
        Function("eStep", (EPSILONS, STATES), types.STATES),
        law=lambda out, es, qs: out == oracles.after([(q, "e", r) for q, r in es], [], "e", qs),
        exercise=8,
        criteria=Criteria(requirements=SET),
        paths="one arrow",
    ),
    Twin(
        Function("eClose", (EPSILONS, STATES), types.STATES),
        law=lambda out, es, qs: out == oracles.closure(es, qs),
        exercise=8,
        criteria=Criteria(requirements=SET),
        paths="any path",
    ),
    Twin(
        Function("ddelta", (TRANSITIONS, SYMBOL, STATES), types.STATES),
        law=lambda out, ts, a, qs: out == oracles.after(ts, [], a, qs),
        exercise=9,
        criteria=Criteria(requirements=SET),
        paths="one symbol",
    ),
    Twin(
        Function("eddelta", (TRANSITIONS, EPSILONS, SYMBOL, STATES), types.STATES),
        law=lambda out, *args: out == oracles.after(*args),
        exercise=10,
        criteria=Criteria(requirements=SET),
        paths="one symbol",
    ),
    Twin(Function("moveFSM", (ANY_FSM, SYMBOL), fsm()), law=law.moves),
    Twin(Function("moveNFA", (ANY_NFA, SYMBOL), nfa()), law=law.moves),
    Twin(
        Function("acceptsFSM", (ANY_FSM, ITS_WORD), BOOL),
        law=law.decides,
    ),
    Twin(
        Function("acceptsNFA", (ANY_NFA, ITS_WORD), BOOL),
        law=law.decides,
    ),
]
