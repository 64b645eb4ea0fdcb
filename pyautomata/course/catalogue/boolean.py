"""The tutorial's functions for complements and products of NFAs."""

from pyautomata.assignment import checks as must
from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import MACHINE
from pyautomata.assignment.interface import Function
from pyautomata.course import data_types as types
from pyautomata.course import errata
from pyautomata.course import laws as law
from pyautomata.course.data_types import nfa
from pyautomata.course.notes import not_always_thompson
from pyautomata.course.parameters import (
    ANY_NFA,
    DFA,
)
from pyautomata.course.twin import Twin

TWINS = [
    Twin(
        Function("completeNFA", (ANY_NFA,), nfa(types.MAYBE)),
        law=law.completes,
        erratum=errata.stuck_sink,
        exercise=19,
        criteria=Criteria(requirements=(*MACHINE, must.complete), input_count=250),
    ),
    Twin(
        Function("complementNFA", (DFA,), nfa(types.MAYBE)),
        law=law.complements,
        needs=oracles.is_deterministic,
        erratum=errata.stuck_sink,
        unguarded=errata.blind_complement,
    ),
    Twin(
        Function("productNFA", (ANY_NFA, ANY_NFA), nfa(types.PAIR)),
        law=law.intersects,
        exercise=19,
        criteria=Criteria(requirements=MACHINE, notes=(not_always_thompson,), input_count=700),
    ),
    Twin(
        Function("intersectNFA", (ANY_NFA, ANY_NFA), nfa(types.PAIR)),
        law=law.intersects,
        exercise=19,
        criteria=Criteria(requirements=MACHINE, role="optional", input_count=40),
    ),
]
