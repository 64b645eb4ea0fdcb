"""Telling the inputs that test little from the rest."""

from collections.abc import Sequence
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import STRING
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.values import toList


def is_trivial(function: Function, args: Sequence[Any], result: Any) -> bool:
    """Whether a call is one that even a poor answer would get right.

    It is if all its words are empty, if its result is an empty collection or one of the sets that
    it was given, or if its language is empty or everything. That is the language of the result if
    this is a machine, and otherwise of the first machine among the arguments.
    """
    words = [x for x, type_ in zip(args, function.takes, strict=True) if type_ == STRING]
    if words and not any(words):
        return True
    if isinstance(result, frozenset | tuple):
        return not result or (isinstance(result, frozenset) and result in args)
    machine = next((x for x in (result, *args) if isinstance(x, FSM | NFA)), None)
    return machine is not None and not _has_telling_language(machine)


def _has_telling_language(m: Machine[Any]) -> bool:
    """Whether it accepts some word, and rejects a short one."""
    if not oracles.live(m):
        return False
    some = toList(m.alphabet)[:3]
    return len(oracles.words(m, 3, some)) < sum(len(some) ** n for n in range(4))
