"""The tutorial's functions for the subset construction, renaming and minimising."""

from typing import Any

from pyautomata.assignment import checks as must
from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import MACHINE, SET
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, INT, SetOf
from pyautomata.course import data_types as types
from pyautomata.course import errata
from pyautomata.course import laws as law
from pyautomata.course.data_types import fsm, nfa
from pyautomata.course.notes import unreachable_superstates
from pyautomata.course.parameters import (
    ALPHABET,
    ANY_FSM,
    ANY_NFA,
    DFA,
    EPSILONS,
    RENAMING,
    SUPERSTATES,
    TRANSITIONS,
)
from pyautomata.course.twin import Twin


def _superstates(out: Any, ts: Any, es: Any, alphabet: Any, qss: Any) -> bool:
    return bool(out == {oracles.after(ts, es, a, qs) for qs in qss for a in alphabet})


def _renames(out: Any, f: Any, rows: Any) -> bool:
    """Row for row, the two ends are renamed, and a symbol between them is kept."""
    return list(out) == [(f(row[0]), *row[1:-1], f(row[-1])) for row in rows]


TWINS = [
    Twin(
        Function(
            "next",
            (TRANSITIONS, ALPHABET, SUPERSTATES),
            SetOf(types.STATES),
            name_in_python="next_",
        ),
        law=lambda out, ts, *rest: _superstates(out, ts, [], *rest),
    ),
    Twin(Function("fsm2dfa", (ANY_FSM,), fsm(types.STATES)), law=law.determinises),
    Twin(
        Function("eNext", (TRANSITIONS, EPSILONS, ALPHABET, SUPERSTATES), SetOf(types.STATES)),
        law=_superstates,
        exercise=11,
        criteria=Criteria(requirements=SET),
        paths="one symbol",
    ),
    Twin(
        Function("nfa2dfa", (ANY_NFA,), nfa(types.STATES)),
        law=law.determinises,
        erratum=errata.lists_for_superstates,
        exercise=12,
        criteria=Criteria(
            requirements=(*MACHINE, must.deterministic, must.complete),
            notes=(unreachable_superstates,),
            may_be_exponential=True,
            input_count=300,
        ),
    ),
    Twin(Function("isComplete", (DFA,), BOOL), law=lambda out, m: out is oracles.is_complete(m)),
    Twin(
        Function("isDeterministic", (DFA,), BOOL),
        law=lambda out, m: out is oracles.is_deterministic(m),
        ours_only=True,
    ),
    Twin(Function("isDFA", (DFA,), BOOL), law=lambda out, m: out is oracles.is_dfa(m)),
    Twin(
        Function("mapTrans", (RENAMING, TRANSITIONS), types.TRANSITIONS),
        law=_renames,
    ),
    Twin(
        Function("mapEps", (RENAMING, EPSILONS), types.EPSILONS),
        law=_renames,
        ours_only=True,
    ),
    Twin(Function("intFSM", (ANY_FSM,), fsm(INT)), law=law.numbers),
    Twin(
        Function("intNFA", (ANY_NFA,), nfa(INT)),
        law=law.numbers,
        exercise=13,
        criteria=Criteria(
            requirements=(*MACHINE, must.numbered, must.as_many("states")), input_count=200
        ),
    ),
    Twin(
        Function("reverseNFA", (ANY_NFA,), nfa()),
        law=law.reverses,
        exercise=14,
        criteria=Criteria(requirements=MACHINE, input_count=200),
    ),
    Twin(
        Function("tidyNFA", (ANY_NFA,), nfa(INT)),
        law=law.builds("same", oracles.is_dfa, oracles.is_numbered, oracles.is_minimal),
    ),
]
