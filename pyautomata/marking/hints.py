"""Inputs that are aimed at the numbers and strings in a student's own answer."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from pyautomata.assignment.cases import Case
from pyautomata.assignment.interface import Function, Interface
from pyautomata.port.errors import AutomataError
from pyautomata.runners.model import answered

MAX_HINTS = 6
"""Of each kind, so that a table of constants does not make the trials long."""
MAX_STRING = 20
"""A longer string is taken to be a message or an alphabet."""
_ALWAYS_TRIED = {0, 1, 2, ""}


def hints_among(literals: Collection[int | str]) -> list[int | str]:
    """Those that are worth trying: the largest numbers and the longest strings, negatives first."""
    unusual = set(literals) - _ALWAYS_TRIED
    numbers = sorted((x for x in unusual if isinstance(x, int)), key=lambda n: (n > 0, -abs(n)))
    texts = (x for x in unusual if isinstance(x, str) and len(x) <= MAX_STRING)
    return [*numbers[:MAX_HINTS], *sorted(texts, key=lambda s: (-len(s), s))[:MAX_HINTS]]


def hinted_cases(
    interface: Interface, function: Function, hint: int | str, lacking: Collection[str]
) -> Iterator[Case]:
    """The cases for one hint, the smallest first. Each is answered only when it is wanted."""
    for case in answered(interface, function, _inputs(interface, function, hint, tuple(lacking))):
        yield replace(case, group="hinted", hint=hint)


@lru_cache(maxsize=100)
def _inputs(
    interface: Interface, function: Function, hint: int | str, lacking: tuple[str, ...]
) -> list[str]:
    # These are slow to import, and most files have no hints.
    from pyautomata.assignment.inputs.hinted import hinted_inputs
    from pyautomata.assignment.inputs.maker import InputMaker

    numbers, strings = ([hint], []) if isinstance(hint, int) else ([], [hint])
    inputs = set()
    with suppress(AutomataError):  # The stored inputs may be of a kind that cannot be drawn.
        maker = InputMaker(interface, function, lacking=lacking)
        for args in hinted_inputs(maker, numbers, strings):
            inputs.add(interface.arguments_as_json(function, args))
    return sorted(inputs, key=lambda arguments: (len(arguments), arguments))
