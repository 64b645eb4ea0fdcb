"""The machines that a model's own constructions build, for functions that are given only those."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.sensitivity import meaning
from pyautomata.assignment.inputs.signature import UnsupportedTypeError
from pyautomata.assignment.inputs.state_names import renamed
from pyautomata.assignment.interface import Function
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.validity import flaw
from pyautomata.port.values import toList
from pyautomata.runners.model_answers import ModelAnswers
from pyautomata.runners.subject import Subject

ROUNDS = 4
CALLS_IN_A_ROUND = 16
MOST_STATES = 30


def built_machines(model: Subject, functions: Iterable[Function]) -> list[Machine[Any]]:
    """What these functions build from words and symbols, then from those machines, and so on.

    The smallest come first. A function that only ever converts a machine to another with the same
    language, as the subset construction does, is not counted as building anything.
    """
    view_of = model.interface.types.view_of
    builders = [
        ModelAnswers(model, _given_built_machines(model, function))
        for function in functions
        if view_of(function.result) and function.name in model.names
    ]
    found: dict[Machine[Any], None] = {}
    for number in range(ROUNDS):
        so_far = list(found)
        for builder in builders:
            if any(map(view_of, builder.function.takes)) == (number > 0):
                with suppress(UnsupportedTypeError):
                    found |= dict.fromkeys(_built_by(builder, so_far, number))
    return sorted(found, key=lambda m: len(m.states))


def _given_built_machines(model: Subject, function: Function) -> Function:
    parameters = (
        replace(each, given=(*each.given, "built"))
        if model.interface.types.view_of(each.type)
        else each
        for each in function.parameters
    )
    return replace(function, parameters=tuple(parameters))


def _built_by(
    builder: ModelAnswers, so_far: Sequence[Machine[Any]], round_number: int
) -> list[Machine[Any]]:
    model, function = builder.model, builder.function
    maker = InputMaker(model.interface, function, lacking=model.lacking, built=so_far)
    dice = Dice.seeded(f"{function.name} {round_number}")
    sizes = ["medium" if i % 4 == 3 else "small" for i in range(CALLS_IN_A_ROUND)]
    calls = [
        (each.args, each.case.model_reply.value)
        for each in builder.to(maker.draw(dice, size) for size in sizes)
    ]
    if all(len(args) == 1 and meaning(args[0]) == meaning(m) for args, m in calls):
        return []
    machines = (m for _, m in calls if isinstance(m, FSM | NFA) and not flaw(m))
    return [_plainly_named(m) for m in machines if 0 < len(m.states) <= MOST_STATES]


def _plainly_named(m: Machine[Any]) -> Machine[Any]:
    """Numbers and strings are kept, since a construction may rely on how it has chosen them."""
    if {type(q) for q in m.states} in ({int}, {str}):
        return m
    return renamed(m, {q: i for i, q in enumerate(toList(m.states))}, isinstance(m, NFA))
