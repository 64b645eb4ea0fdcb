"""The kinds of argument that the tutorial's functions take."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from pyautomata.course.inputs import generators as g
from pyautomata.course.inputs.choices import Chooser
from pyautomata.formats.json_values import WRAPPERS
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex, S, fold
from pyautomata.port.show import (
    INFIX,
    machine_parts,
    show_list,
    show_state,
    show_string,
    show_symbol,
)
from pyautomata.port.values import literal, toList
from pyautomata.runners.functions import Stepper


def python_text(x: Any) -> str:
    """An argument or a result, as Python to paste."""
    if isinstance(x, frozenset):
        return "{" + ", ".join(map(literal, toList(x))) + "}" if x else "set()"
    if isinstance(x, tuple):
        return "[" + ", ".join(map(literal, x)) + "]"
    return x.__name__ if isinstance(x, type) else literal(x)


def haskell_text(x: Any) -> str:
    """An argument or a result, as Haskell that needs only what any tutorial9.hs has in scope."""
    match x:
        case FSM() | NFA():
            return f"({type(x).__name__} {' '.join(machine_parts(x, 'set'))})"
        case Regex():
            return fold(x, _bracketed)
        case Stepper(edges):
            return f"(\\qs -> set [r | (q,r) <- {show_list(edges, 'set')}, q `elem` qs])"
        case tuple():
            return show_list(x, "set")
        case type():
            return x.__name__
    return show_state(x, 11, "set")


def _bracketed(r: Regex, parts: list[str]) -> str:
    """Every operator is in brackets, because the course's file declares no precedences."""
    if len(parts) == 2:
        return f"({parts[0]} {INFIX[type(r)][1]} {parts[1]})"
    if isinstance(r, S):
        return f"(S {show_string(r.word)})"
    return f"({type(r).__name__} {parts[0]})" if parts else repr(r)


@dataclass(frozen=True)
class Kind:
    """An argument's Haskell type, how to generate one, and how to write it in Haskell."""

    type: str
    make: Callable[[Chooser], Any]
    write: Callable[[Any], str] = haskell_text
    always: tuple[Any, ...] = ()
    """Values that marking tries whatever the seed, if this is a function's only argument."""


def generate(kinds: Sequence[Kind], c: Chooser) -> tuple[Any, ...]:
    """One argument of each kind. Each generator can see the arguments before its own."""
    for kind in kinds:
        c.arguments.append(kind.make(c))
    return tuple(c.arguments)


def _edges(c: Chooser) -> tuple[Any, ...]:
    return tuple(g.epsilons(c, g.pool(c), g.pool(c)))


def _states(c: Chooser) -> frozenset[Any]:
    return (c.subset(g.pool(c)) if c.odds(2, 1) else frozenset()) ^ {g.pool(c)[0]}


def _alphabet_text(symbols: frozenset[str]) -> str:
    return f"(set {show_string(toList(symbols))})"


DIGITS = Kind("Set Int", lambda c: frozenset(c.many(lambda: c.of(range(10)), 3, 8)))
NUMBERS = Kind("Set Int", lambda c: frozenset(c.many(lambda: c.of([*range(13), -1, -12]), 3, 8)))
NUMBER_LIST = Kind("[Int]", lambda c: tuple(c.many(lambda: c.of(range(12)), 2, 5)))
SYMBOL = Kind("Char", g.symbol, show_symbol)
ANY_SYMBOL = Kind("Char", g.any_symbol, show_symbol)
SYMBOLS = Kind("[Char]", g.alphabet)
ALPHABET = Kind("Set Char", lambda c: frozenset(g.alphabet(c)), _alphabet_text)
TEXT = Kind("[Char]", g.text)
WORD = Kind("[Char]", g.word)
ITS_WORD = Kind("[Char]", g.word_for_machine)
STATES = Kind("Set State", _states)
STATE_LIST = Kind("[State]", lambda c: tuple(c.many(lambda: c.of(g.pool(c)), 4, 7)))
SUPERSTATES = Kind("Set (Set State)", lambda c: frozenset(c.many(lambda: _states(c), 3, 3)))
TRANSITIONS = Kind(
    "[(State, Char, State)]", lambda c: tuple(g.transitions(c, g.pool(c), "ab", g.pool(c)))
)
EPSILONS = Kind("[(State, State)]", _edges)
STEP = Kind("Set State -> Set State", lambda c: Stepper(_edges(c) + _edges(c)[:2]))
RENAMING = Kind("State -> State", lambda c: c.of(list(WRAPPERS.values())))
ANY_FSM = Kind("FSM State", g.fsm)
LARGER_FSM = Kind("FSM State", lambda c: g.fsm(c, sometimes_large=True))
ANY_NFA = Kind("NFA State", g.nfa)
THOMPSON = Kind("NFA State", g.mostly(g.thompson_nfa, g.nfa))
DFA = Kind("NFA State", g.mostly(g.deterministic_nfa, g.nfa))
DETERMINISTIC_FSM = Kind("FSM State", g.mostly(g.deterministic_fsm, g.fsm))
REGEX = Kind("Regex", g.regex, always=tuple(g.operator_pairs()))
SHALLOW_REGEX = Kind("Regex", lambda c: g.regex(c, 2))
ODD_REGEX = Kind("Regex", lambda c: g.regex(c, leaf=g.text))
