"""Everything that a student's file starts with: `from pyautomata.prelude import *`.

No exercise's answer is here, and nor is any function that the starter writes out, so an exercise
that has not been written can never be supplied by ours.
"""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import product
from string import ascii_lowercase

from pyautomata.formats.files import save
from pyautomata.formats.pictures import draw
from pyautomata.language.language import Language
from pyautomata.language.parser import parse
from pyautomata.port.building import stringFSM
from pyautomata.port.errors import PreconditionError
from pyautomata.port.examples import eg0, eg1, m3
from pyautomata.port.machines import (
    FSM,
    NFA,
    Epsilons,
    States,
    Sym,
    Trans,
    Transitions,
    asFSM,
    mkFSM,
    mkNFA,
)
from pyautomata.port.reachability import Step, reachPrime, succs, toy_ts
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star
from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.subsets import isComplete, isDeterministic
from pyautomata.port.thompson import isThompson, thompson
from pyautomata.port.translation import shallow
from pyautomata.port.values import (
    QF,
    A,
    B,
    E,
    Either,
    F,
    Just,
    Left,
    Maybe,
    Nothing,
    Q,
    Right,
    mapS,
    toList,
)

__all__ = [  # noqa: RUF022 (grouped by purpose, not sorted)
    # To build machines, and to ask about them
    "FSM",
    "NFA",
    "mkFSM",
    "mkNFA",
    "asFSM",
    "stringFSM",
    "thompson",
    "isComplete",
    "isDeterministic",
    "isThompson",
    "reachPrime",
    "PreconditionError",
    # To name and rename states
    "Left",
    "Right",
    "Just",
    "Nothing",
    "E",
    "Q",
    "F",
    "mapS",
    "mapTrans",
    "mapEps",
    "toList",
    # Regexes, and a guard against those that are too deep
    "S",
    "Regex0",
    "Regex1",
    "Dot",
    "Cat",
    "Alt",
    "And",
    "Star",
    "Not",
    "parse",
    "shallow",
    # To try an answer
    "succs",
    "toy_ts",
    "eg0",
    "eg1",
    "m3",
    "Language",
    "draw",
    "save",
    # The types in the signatures
    "A",
    "B",
    "Callable",
    "Either",
    "Epsilons",
    "Iterable",
    "Maybe",
    "QF",
    "Regex",
    "States",
    "Step",
    "Sym",
    "Trans",
    "Transitions",
    # From the standard library
    "ascii_lowercase",
    "product",
    "reduce",
]
