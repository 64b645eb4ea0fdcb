"""The kinds of argument that the tutorial's functions take."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pyautomata.course.notation import haskell_text
from pyautomata.port.show import show_string, show_symbol
from pyautomata.port.values import toList


@dataclass(frozen=True, eq=False)
class Kind:
    """An argument's Haskell type, and how to write one. `drawing` says what each is like."""

    type: str
    write: Callable[[Any], str] = haskell_text


DIGITS = Kind("Set Int")
NUMBERS = Kind("Set Int")
NUMBER_LIST = Kind("[Int]")

SYMBOL = Kind("Char", show_symbol)
ANY_SYMBOL = Kind("Char", show_symbol)
SYMBOLS = Kind("[Char]")
ALPHABET = Kind("Set Char", lambda symbols: f"(set {show_string(toList(symbols))})")
TEXT = Kind("[Char]")
WORD = Kind("[Char]")
ITS_WORD = Kind("[Char]")

STATES = Kind("Set State")
STATE_LIST = Kind("[State]")
SUPERSTATES = Kind("Set (Set State)")
TRANSITIONS = Kind("[(State, Char, State)]")
EPSILONS = Kind("[(State, State)]")
STEP = Kind("Set State -> Set State")
RENAMING = Kind("State -> State")

ANY_FSM = Kind("FSM State")
LARGER_FSM = Kind("FSM State")
DETERMINISTIC_FSM = Kind("FSM State")
ANY_NFA = Kind("NFA State")
THOMPSON = Kind("NFA State")
DFA = Kind("NFA State")

REGEX = Kind("Regex")
SHALLOW_REGEX = Kind("Regex")
ODD_REGEX = Kind("Regex")
