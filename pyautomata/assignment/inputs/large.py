"""The few inputs that are not left to chance, because small random ones never look like them."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment.inputs import shapes
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker, Size
from pyautomata.assignment.inputs.nestings import deep_nestings, overlapping_nestings
from pyautomata.assignment.inputs.signature import TEXT, Args
from pyautomata.assignment.types import ANY, INT, STRING, SetOf

MOST_STATES_IF_EXPONENTIAL = 13

_FOR_ONE_MACHINE = (
    *(Size.shaped(shapes.path, n) for n in (13, 35, 103, 260)),
    *(Size.shaped(shapes.epsilon_path, n) for n in (13, 70, 260)),
    Size.shaped(shapes.counter, 13),
    Size.shaped(shapes.cycles, 13),
    Size.shaped(shapes.nth_from_end, 7),
)
_FOR_TWO_MACHINES = (
    *(Size.shaped(shapes.path, *pair) for n in (13, 103) for pair in [(n, 2), (2, n)]),
    Size.shaped(shapes.path, 260, 2),
    Size.shaped(shapes.epsilon_path, 26, 26),
    *(Size.shaped(shapes.counter, *pair) for pair in [(13, 13), (2, 103), (103, 2)]),
)
_FOR_NO_MACHINE = tuple(Size.above(n) for n in (10, 30, 100, 256))
_RUN_TOGETHER: Sequence[tuple[Sequence[Any], Sequence[Any]]] = (
    ((ANY, INT), (12, 1, 2)),
    ((ANY, TEXT, STRING), ("a,b", "a", "b")),
    ((TEXT, STRING), ("ab", "a", "b")),
)
_SUPERSTATES = tuple(frozenset[int](qs) for qs in ([1], [], [0], [0, 1]))
"""Python does not sort these, one of them is false, and each may be taken for a set of states."""


def large_inputs(maker: InputMaker, may_be_exponential: bool) -> list[Args]:
    """Long words, deep regexes, long paths and chains of ε, and machines with large DFAs."""
    dice, signature = Dice.seeded(f"{maker.function.name} large"), maker.signature
    if not signature.has_graph:
        sizes = _FOR_NO_MACHINE
    else:
        sizes = _FOR_TWO_MACHINES if len(signature.machine_types) > 1 else _FOR_ONE_MACHINE
    sizes = (*sizes, *[Size(range(10, 14), depth=4)] * 3)
    if may_be_exponential:
        sizes = tuple(size for size in sizes if max(size.states) <= MOST_STATES_IF_EXPONENTIAL)
    found = [args for size in sizes for args in maker.draw_if_possible(dice, size)]
    if not may_be_exponential:
        found += deep_nestings(maker)
    if not (signature.has_graph or signature.symbols):
        found += maker.draw_if_possible(dice, Size.shaped(shapes.path, 27), word=ascii_lowercase)
    return found


def run_together_inputs(maker: InputMaker) -> Iterator[Args]:
    """Small inputs in which the name of one state is made of those of two others."""
    dice, signature = Dice.seeded(maker.function.name), maker.signature
    for types, names in _RUN_TOGETHER if signature.has_graph else ():
        if signature.state_type in types and "unused-names" not in signature.given:
            yield from maker.draw_if_possible(dice, Size.shaped(shapes.fork, len(names)), names)


def unusual_inputs(maker: InputMaker) -> Iterator[Args]:
    """Regexes that tempt a false law, useless cycles, and sets for states where those arise."""
    yield from overlapping_nestings(maker)
    dice, signature = Dice.seeded(f"{maker.function.name} unusual"), maker.signature
    if signature.has_graph:
        yield from maker.draw_if_possible(dice, Size.shaped(shapes.useless_cycles, 6))
    types = maker.interface.types
    results = [each.result for each in maker.interface.functions if types.view_of(each.result)]
    makes_sets = any(isinstance(types.member_type(result), SetOf) for result in results)
    is_free = signature.state_type == ANY and "unused-names" not in signature.given
    if makes_sets and is_free and signature.has_graph:
        for size in [Size.shaped(shapes.fork, 3), Size.shaped(shapes.path, 2), *[Size([3, 4])] * 4]:
            yield from maker.draw_if_possible(dice, size, _SUPERSTATES)
