"""The tutorial's functions for building FSMs from smaller ones."""

from pyautomata.assignment import oracles
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, INT
from pyautomata.course import data_types as types
from pyautomata.course import errata
from pyautomata.course import laws as law
from pyautomata.course.data_types import fsm
from pyautomata.course.parameters import (
    ANY_FSM,
    ANY_SYMBOL,
    DETERMINISTIC_FSM,
    TEXT,
)
from pyautomata.course.twin import Twin

TWINS = [
    Twin(
        Function("charFSM", (ANY_SYMBOL,), fsm(BOOL)),
        law=lambda out, c: (
            law.builds("word")(out, c) and (out.starts, out.finals) == ({False}, {True})
        ),
    ),
    Twin(Function("stringFSM", (TEXT,), fsm(INT)), law=law.spells),
    Twin(Function("epsFSM", (), fsm(INT)), law=lambda out: law.spells(out, "")),
    Twin(Function("nullFSM", (), fsm(INT)), law=law.builds("nothing", states=set)),
    Twin(
        Function("unionFSM", (ANY_FSM, ANY_FSM), fsm(types.EITHER)),
        law=law.builds("union", states=law.side_by_side),
    ),
    Twin(
        Function("concatFSM", (ANY_FSM, ANY_FSM), fsm(types.EITHER)),
        law=law.builds("concatenation", states=law.side_by_side),
    ),
    Twin(
        Function("starFSM", (ANY_FSM,), fsm(types.MAYBE)),
        law=law.builds("star", states=law.with_nothing),
        erratum=errata.no_fresh_start,
    ),
    Twin(
        Function("completeFSM", (ANY_FSM,), fsm(types.MAYBE)),
        law=law.builds("same", oracles.is_complete, states=law.with_nothing),
        erratum=errata.stuck_sink,
    ),
    Twin(
        Function("complementFSM", (DETERMINISTIC_FSM,), fsm(types.MAYBE)),
        law=law.builds("complement", oracles.is_dfa, states=law.with_nothing),
        needs=oracles.is_deterministic,
        erratum=errata.stuck_sink,
        unguarded=errata.blind_complement,
    ),
    Twin(
        Function("productFSM", (ANY_FSM, ANY_FSM), fsm(types.PAIR)),
        law=law.builds("intersection", states=law.pairs),
    ),
    Twin(
        Function("intersectFSM", (ANY_FSM, ANY_FSM), fsm(types.PAIR)),
        law=law.builds("intersection", states=law.pairs),
    ),
]
