"""The tutorial's functions for Thompson's constructions."""

from string import ascii_lowercase
from typing import Any

from pyautomata.assignment import checks as must
from pyautomata.assignment import notes, oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import LANGUAGE, MACHINE
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, INT
from pyautomata.course import data_types as types
from pyautomata.course import diagrams, errata, excuses
from pyautomata.course import laws as law
from pyautomata.course.data_types import nfa
from pyautomata.course.parameters import (
    ANY_NFA,
    TEXT,
    THOMPSON,
)
from pyautomata.course.twin import Twin
from pyautomata.port.machines import NFA
from pyautomata.port.regex import Dot


def _all_thompson(*machines: Any) -> bool:
    return all(map(oracles.is_thompson, machines))


TWINS = [
    Twin(
        Function("thompson", (ANY_NFA,), nfa(types.QF)),
        law=law.builds("same", oracles.is_thompson, drawn=diagrams.between_q_and_f),
    ),
    Twin(
        Function("isThompson", (ANY_NFA,), BOOL), law=lambda out, m: out is oracles.is_thompson(m)
    ),
    Twin(
        Function("stringNFA", (TEXT,), nfa(INT)),
        law=law.spells,
        exercise=15,
        criteria=Criteria(
            requirements=(*LANGUAGE, must.only_letters, must.thompson),
            notes=(notes.spare_letters,),
            input_count=100,
        ),
    ),
    Twin(
        Function("nullNFA", (), nfa(BOOL)),
        law=lambda out: law.copies(out, NFA({False, True}, "", [], [], {True}, {False})),
        erratum=errata.unit_states,
        exercise=15,
        criteria=Criteria(
            requirements=(*LANGUAGE, must.only_letters, must.thompson),
            notes=(notes.spare_letters,),
            excuse=excuses.by(errata.unit_states),
        ),
    ),
    Twin(
        Function("dotNFA", (), nfa(BOOL)),
        law=lambda out: (
            law.means(out, Dot) and diagrams.of(out) == diagrams.one_of(ascii_lowercase)
        ),
        exercise=15,
        criteria=Criteria(requirements=(*MACHINE, must.thompson)),
    ),
    Twin(
        Function("concatNFA", (ANY_NFA, ANY_NFA), nfa(types.EITHER)),
        law=law.builds("concatenation", drawn=diagrams.joined_by_epsilons),
    ),
    Twin(
        Function("tconcatNFA", (THOMPSON, THOMPSON), nfa(types.EITHER)),
        law=law.builds("concatenation", oracles.is_thompson, drawn=diagrams.glued),
        needs=_all_thompson,
        erratum=errata.lost_final,
        exercise=16,
        criteria=Criteria(
            requirements=(*MACHINE, must.thompson),
            excuse=excuses.by(errata.lost_final),
            input_count=300,
        ),
    ),
    Twin(
        Function("starNFA", (THOMPSON,), nfa(types.QF)),
        law=law.builds("star", oracles.is_thompson, drawn=diagrams.star_by_epsilons),
        course_needs=_all_thompson,
        exercise=17,
        criteria=Criteria(requirements=(*MACHINE, must.thompson), input_count=250),
    ),
    Twin(
        Function("unionNFA", (ANY_NFA, ANY_NFA), nfa(types.EITHER)),
        law=law.unites,
        erratum=errata.thompson_union,
        exercise=18,
        criteria=Criteria(requirements=MACHINE, alternative="tunionNFA"),
    ),
    Twin(
        Function("tunionNFA", (THOMPSON, THOMPSON), nfa(types.QF)),
        law=law.builds("union", oracles.is_thompson, drawn=diagrams.between_q_and_f),
        course_needs=_all_thompson,
        exercise=18,
        criteria=Criteria(
            requirements=(*MACHINE, must.thompson), alternative="unionNFA", input_count=150
        ),
    ),
]
