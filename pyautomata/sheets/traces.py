"""Describing how a student's machine runs on one word, to show why it gets the word wrong."""

from typing import NamedTuple

from pyautomata.sheets.arrow_graph import END, Arrow, ArrowGraph, is_transition
from pyautomata.sheets.quoting import symbol
from pyautomata.wording import natural_order

MAX_STEPS = 24


class Trace(NamedTuple):
    """A run described as text, with the transitions and states to colour in its picture."""

    text: str
    path: list[Arrow]
    """The transitions that it takes. An ε-transition reads the empty word."""
    ends: list[str]
    """The states in which it stops."""


def trace(arrows: ArrowGraph, word: str) -> Trace:
    """Describe one accepting path if there is one, and otherwise the active states at each step.

    >>> arrows = ArrowGraph.of(FSM("pq", "ab", [("p", "a", "p"), ("p", "a", "q")], "p", "q"))
    >>> trace(arrows, "aa").text
    'p -a→ p -a→ q, which is final'
    >>> trace(arrows, "ab").text
    'p -a→ {p, q}, with no transition on b'
    """
    if whole := arrows.accepting_path(word):
        path, first, last = whole[1:-1], whole[0][2], whole[-1][0]
        steps = [(a, r) for _, a, r in path]
        return Trace(f"{_chain(first, steps)}, which is final", path, [last])
    history = [
        qs for lit in arrows.active_states(word) if (qs := sorted(lit - {END}, key=natural_order))
    ]
    if not history:
        return Trace("it has no start state", path=[], ends=[])
    read, ends = word[: len(history) - 1], history[-1]
    if read != word:
        ending = f"with no transition on {symbol(word[len(read)])}"
    else:
        ending = "which is not final" if len(ends) == 1 else "none of which is final"
    steps = list(zip(read, map(_as_set, history[1:]), strict=True))
    taken = [
        (q, a, r)
        for i, lit in enumerate(history)
        for q in lit
        for a, r in arrows.exits(q, word[i : i + 1])
    ]
    text = f"{_chain(_as_set(history[0]), steps)}, {ending}"
    return Trace(text, list(filter(is_transition, taken)), ends)


def _as_set(states: list[str]) -> str:
    shown = states if len(states) <= 10 else [*states[:9], "…"]
    return states[0] if len(states) == 1 else "{" + ", ".join(shown) + "}"


def _chain(first: str, steps: list[tuple[str, str]]) -> str:
    links = [f"-{symbol(a)}→ {q}" for a, q in steps]
    if len(links) > MAX_STEPS:
        links[MAX_STEPS // 2 : -MAX_STEPS // 2] = ["…"]
    return " ".join([first if steps else f"it starts in {first}", *links])
