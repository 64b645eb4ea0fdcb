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
from pyautomata.course import errata, excuses
from pyautomata.course import laws as law
from pyautomata.course.data_types import nfa
from pyautomata.course.parameters import (
    ANY_NFA,
    TEXT,
    THOMPSON,
)
from pyautomata.course.twin import Twin


def _all_thompson(*machines: Any) -> bool:
    return all(map(oracles.is_thompson, machines))


TWINS = [
    Twin(Function("thompson", (ANY_NFA,), nfa(types.QF)), law=law.keeps(oracles.is_thompson)),
    Twin(
        Function("isThompson", (THOMPSON,), BOOL), law=lambda out, m: out == oracles.is_thompson(m)
    ),
    Twin(
        Function("stringNFA", (TEXT,), nfa(INT)),
        law=lambda out, w: law.accepts_just(out, w) and oracles.is_thompson(out),
        exercise=15,
        criteria=Criteria(
            requirements=(*LANGUAGE, must.only_letters, must.thompson),
            notes=(notes.spare_letters,),
            input_count=100,
        ),
    ),
    Twin(
        Function("nullNFA", (), nfa(BOOL)),
        law=lambda out: law.accepts_just(out) and oracles.is_thompson(out),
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
        law=lambda out: law.accepts_just(out, *ascii_lowercase) and oracles.is_thompson(out),
        exercise=15,
        criteria=Criteria(requirements=(*MACHINE, must.thompson)),
    ),
    Twin(Function("concatNFA", (ANY_NFA, ANY_NFA), nfa(types.EITHER)), law=law.builds(law.joined)),
    Twin(
        Function("tconcatNFA", (THOMPSON, THOMPSON), nfa(types.EITHER)),
        law=law.builds(law.joined, oracles.is_thompson),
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
        law=law.builds(law.starred, oracles.is_thompson),
        course_needs=_all_thompson,
        exercise=17,
        criteria=Criteria(requirements=(*MACHINE, must.thompson), input_count=250),
    ),
    Twin(
        Function("unionNFA", (ANY_NFA, ANY_NFA), nfa(types.EITHER)),
        law=law.builds(set.union),
        erratum=errata.thompson_union,
        exercise=18,
        criteria=Criteria(requirements=MACHINE, alternative="tunionNFA"),
    ),
    Twin(
        Function("tunionNFA", (THOMPSON, THOMPSON), nfa(types.QF)),
        law=law.builds(set.union, oracles.is_thompson),
        course_needs=_all_thompson,
        exercise=18,
        criteria=Criteria(
            requirements=(*MACHINE, must.thompson), alternative="unionNFA", input_count=150
        ),
    ),
]
