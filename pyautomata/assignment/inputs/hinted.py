"""Inputs aimed at the constants in someone's source, in the way of a fuzzer's dictionary.

A number may be a bound on a loop or an offset for states, so it is a size to exceed and a name to
try. A string may be a name that is taken to be fresh, or a word that is treated specially.
"""

from collections.abc import Iterable, Iterator
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker, Size
from pyautomata.assignment.inputs.signature import TEXT, Args
from pyautomata.assignment.types import ANY, INT, STRING

LARGEST_SIZE = 1200
"""A larger number is tried as a name, but not exceeded."""
_AS_NAMES, _AS_SIZES, _AS_WORDS = 24, 6, 4
_FEW_STATES = Size((2, 3, 3, 4, 4))


def hinted_inputs(maker: InputMaker, numbers: Iterable[int], strings: Iterable[str]) -> list[Args]:
    """A few inputs for each hint. The same hints always give the same inputs."""
    if not maker.function.parameters:
        return []
    hints: list[Any] = [*sorted(set(numbers) - {0, 1, 2}), *sorted(set(strings))]
    return [args for hint in hints for args in _aimed_at(maker, hint)]


def _aimed_at(maker: InputMaker, hint: int | str) -> Iterator[Args]:
    dice, signature = Dice.seeded(f"{maker.function.name} {hint!r}"), maker.signature
    if isinstance(hint, int):
        names: list[Any] = [0, 1, hint, hint + 1, hint - 1, -hint, 2 * hint]
        fits = signature.state_type in (ANY, INT)
        if 4 < hint <= LARGEST_SIZE:
            for _ in range(_AS_SIZES):
                yield from maker.draw_if_possible(dice, Size.above(hint))
    else:
        names = [hint, "q", "q" + hint, hint + "q", "q" + hint + "q", hint * 2]
        fits = signature.state_type in (ANY, TEXT, STRING)
        if hint and set(hint) <= set(signature.symbols or ascii_lowercase):
            for _ in range(_AS_WORDS):
                yield from maker.draw_if_possible(dice, word=hint)
    if fits and not signature.given & {"unused-names", "built", "numbered"}:
        names = list(dict.fromkeys(names))
        for i in range(_AS_NAMES if len(names) > 3 else 0):
            # Most draws keep to the first four names, so that those meet often.
            yield from maker.draw_if_possible(dice, _FEW_STATES, names if i % 4 == 3 else names[:4])
