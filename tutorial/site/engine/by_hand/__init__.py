"""Worksheets on which the reader carries out a method by hand, checked cell by cell.

Each method is a module with one function, `fill(sheet, *machines)`. It asks its questions in order,
and asks those that build on an answer only once that answer is right. So a worksheet depends on
nothing but the seed and the reader's entries, and it never shows a row before the reader finds it.
`browser/by-hand/` displays it.
"""

from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from pyautomata.methods.practice import METHODS, instance
from pyautomata.port.machines import NFA, Machine, to_nfa
from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.values import mapS
from tutorial.site.engine.by_hand import closure, eliminate, minimise, product, subset
from tutorial.site.engine.by_hand.worksheet import Worksheet

_FILL: dict[str, Callable[..., None]] = {
    "closure": closure.fill,
    "subset": subset.fill,
    "product": product.fill,
    "minimise": minimise.fill,
    "eliminate": eliminate.fill,
}


def check_worksheet(method: str, seed: int, entries: dict[str, str]) -> dict[str, Any]:
    """The worksheet with these entries, as JSON for the page."""
    return asdict(filled_in(method, seed, entries))


def filled_in(method: str, seed: int, entries: dict[str, str]) -> Worksheet:
    """The worksheet for a task of `pyautomata practice`. `entries` has each cell's text, by key."""
    given = machines(method, seed)
    sheet = Worksheet(METHODS[method].title, METHODS[method].task, entries)
    _FILL[method](sheet, *given)
    return sheet


def solved(method: str, seed: int) -> Worksheet:
    """The worksheet as it is once the reader has pressed "Show me" in every cell."""
    sheet = filled_in(method, seed, {})
    while not sheet.finish:
        sheet = filled_in(method, seed, {cell.key: cell.answer for cell in sheet.cells})
    return sheet


@lru_cache(maxsize=16)
def machines(method: str, seed: int) -> tuple[NFA[str], ...]:
    """A task's machines, whose states are the strings that the reader sees and types."""
    return tuple(map(_with_text_states, instance(method, seed).machines))


def _with_text_states(machine: Machine[Any]) -> NFA[str]:
    m = to_nfa(machine)
    states, starts, finals = (mapS(str, qs) for qs in (m.states, m.starts, m.finals))
    transitions, epsilons = mapTrans(str, m.transitions), mapEps(str, m.epsilons)
    return NFA(states, m.alphabet, transitions, epsilons, starts, finals)
