"""The tutorial's functions for building FSMs from smaller ones."""

from pyautomata.assignment import oracles
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, INT
from pyautomata.course import data_types as types
from pyautomata.course import diagrams, errata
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
        law=law.builds("word", drawn=diagrams.one_of),
    ),
    Twin(Function("stringFSM", (TEXT,), fsm(INT)), law=law.spells),
    Twin(Function("epsFSM", (), fsm(INT)), law=lambda out: law.spells(out, "")),
    Twin(Function("nullFSM", (), fsm(INT)), law=law.builds("nothing", lambda out: not out.states)),
    Twin(
        Function("unionFSM", (ANY_FSM, ANY_FSM), fsm(types.EITHER)),
        law=law.unites,
    ),
    Twin(
        Function("concatFSM", (ANY_FSM, ANY_FSM), fsm(types.EITHER)),
        law=law.builds("concatenation", drawn=diagrams.joined_by_copies),
    ),
    Twin(
        Function("starFSM", (ANY_FSM,), fsm(types.MAYBE)),
        law=law.builds("star", drawn=diagrams.star_by_copies),
        erratum=errata.no_fresh_start,
    ),
    Twin(
        Function("completeFSM", (ANY_FSM,), fsm(types.MAYBE)),
        law=law.completes,
        erratum=errata.stuck_sink,
    ),
    Twin(
        Function("complementFSM", (DETERMINISTIC_FSM,), fsm(types.MAYBE)),
        law=law.complements,
        needs=oracles.is_deterministic,
        erratum=errata.stuck_sink,
        unguarded=errata.blind_complement,
    ),
    Twin(
        Function("productFSM", (ANY_FSM, ANY_FSM), fsm(types.PAIR)),
        law=law.intersects,
    ),
    Twin(
        Function("intersectFSM", (ANY_FSM, ANY_FSM), fsm(types.PAIR)),
        law=law.intersects,
    ),
]
