"""Calls on a machine that the chapters use, to show a mistake on something the student knows."""

from itertools import product
from typing import Any

from pyautomata.assignment.interface import Function
from pyautomata.course import parameters
from pyautomata.course.inputs import SUCCS
from pyautomata.port.examples import m3

_SUPERSTATES = ([{0, 1, 5}], [{2, 3}], [{0}], [{0, 1, 5}, {2, 3}])


def familiar_calls(function: Function) -> list[tuple[Any, ...]]:
    """Arguments that are made of the examples, if there is an example for every parameter."""
    choices: dict[Any, list[Any]] = {
        parameters.STEP: [SUCCS],
        parameters.DIGITS: [frozenset({1}), frozenset({1, 2})],
        parameters.STATES: [frozenset({0}), frozenset({2}), frozenset({0, 3})],
        parameters.SUPERSTATES: [frozenset(map(frozenset, qss)) for qss in _SUPERSTATES],
        parameters.EPSILONS: [m3.epsilons],
        parameters.SYMBOL: sorted(m3.alphabet),
        parameters.ALPHABET: [m3.alphabet],
        parameters.ANY_NFA: [m3],
        parameters.THOMPSON: [m3],
    }
    # Without its ε-transitions, m3 falls apart into two arrows.
    if parameters.EPSILONS in function.parameters:
        choices[parameters.TRANSITIONS] = [m3.transitions]
    return list(product(*(choices.get(parameter, []) for parameter in function.parameters)))
