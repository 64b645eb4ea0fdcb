"""Arguments and results as text to paste, in either language."""

from typing import Any

from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex, S, fold
from pyautomata.port.show import INFIX, machine_parts, show_list, show_state, show_string
from pyautomata.port.values import literal, toList
from pyautomata.runners.functions import Stepper

SUCCS = Stepper(tuple((n, (n + 1) % 10) for n in range(10)))
"""The one step function that every student knows by name."""


def python_text(x: Any) -> str:
    """A value as a beginner would type it, with plain sets and lists on the outside."""
    match x:
        case frozenset():
            return "{" + ", ".join(map(literal, toList(x))) + "}" if x else "set()"
        case tuple():
            return "[" + ", ".join(map(literal, x)) + "]"
        case Stepper(edges) if x != SUCCS:
            return f"lambda qs: {{r for q, r in {python_text(edges)} if q in qs}}"
    return exact_python_text(x)


def exact_python_text(x: Any) -> str:
    """A value with the very types that a function is given."""
    if isinstance(x, Stepper) and x == SUCCS:
        return "succs"
    return x.__name__ if isinstance(x, type) else literal(x)


def haskell_text(x: Any) -> str:
    """A value as Haskell that needs only what any tutorial9.hs has in scope."""
    match x:
        case FSM() | NFA():
            return f"({type(x).__name__} {' '.join(machine_parts(x, 'set'))})"
        case Regex():
            return fold(x, _bracketed)
        case Stepper() if x == SUCCS:
            return "succs"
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
