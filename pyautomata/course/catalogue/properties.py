"""The tutorial's functions for the course's QuickCheck properties."""

from string import ascii_lowercase

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import BOOL, STRING
from pyautomata.course.parameters import (
    TEXT,
    WORD,
)
from pyautomata.course.twin import Twin

TWINS = [
    Twin(
        Function("safeString", (TEXT,), STRING),
        law=lambda out, w: list(out) == [c for c in w if c in ascii_lowercase],
        ours_only=True,
    ),
    Twin(Function("prop_stringFSM", (WORD, WORD), BOOL), law=lambda out, *_: out, ours_only=True),
    Twin(Function("prop_stringNFA", (WORD, WORD), BOOL), law=lambda out, *_: out, ours_only=True),
    Twin(Function("prop_reverseFSM", (WORD, WORD), BOOL), law=lambda out, *_: out, ours_only=True),
    Twin(
        Function("prop_tconcatNFA", (WORD, WORD, WORD), BOOL),
        law=lambda out, *_: out,
        ours_only=True,
    ),
    Twin(
        Function("prop_tunionNFA", (WORD, WORD, WORD), BOOL),
        law=lambda out, *_: out,
        ours_only=True,
    ),
    Twin(
        Function("prop_intersectNFA", (WORD, WORD, WORD), BOOL),
        law=lambda out, *_: out,
        ours_only=True,
    ),
    Twin(Function("prop_starNFA", (WORD, WORD), BOOL), law=lambda out, *_: out, ours_only=True),
]
