"""The tutorial's functions for the course's QuickCheck properties."""

import re

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, STRING
from pyautomata.course.parameters import (
    TEXT,
    WORD,
)
from pyautomata.course.twin import Twin


def _holds(out: object, *_: str) -> bool:
    return out is True


TWINS = [
    Twin(
        Function("safeString", (TEXT,), STRING),
        law=lambda out, w: out == re.sub("[^a-z]", "", w),
        ours_only=True,
    ),
    Twin(Function("prop_stringFSM", (WORD, WORD), BOOL), law=_holds, ours_only=True),
    Twin(Function("prop_stringNFA", (WORD, WORD), BOOL), law=_holds, ours_only=True),
    Twin(Function("prop_reverseFSM", (WORD, WORD), BOOL), law=_holds, ours_only=True),
    Twin(
        Function("prop_tconcatNFA", (WORD, WORD, WORD), BOOL),
        law=_holds,
        ours_only=True,
    ),
    Twin(
        Function("prop_tunionNFA", (WORD, WORD, WORD), BOOL),
        law=_holds,
        ours_only=True,
    ),
    Twin(
        Function("prop_intersectNFA", (WORD, WORD, WORD), BOOL),
        law=_holds,
        ours_only=True,
    ),
    Twin(Function("prop_starNFA", (WORD, WORD), BOOL), law=_holds, ours_only=True),
]
