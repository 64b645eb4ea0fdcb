"""Inputs that are made from a function's own answers.

A construction that calls its new state "start" is right until it is given a machine that it built
itself, as it will be for the star of a star. No stored input could foresee the name.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pyautomata.assignment.assignment import Assignment
from pyautomata.assignment.cases import Case, load_cases
from pyautomata.assignment.interface import Function
from pyautomata.port.machines import NFA
from pyautomata.runners.model import loaded_model, model_cases

FIRST_ROUND = slice(0, 60, 10)
"""The inputs whose answers are used: a few small ones."""


def fed_back(
    assignment: Assignment, function: Function, answer_to: Callable[[Case], NFA[Any] | None]
) -> list[Case]:
    """Calls that have one of the function's answers in the place of an argument."""
    interface = assignment.interface
    views = {interface.types.view_of(type_) for type_ in (*function.takes, function.result)}
    view, *others = views
    if others or not (view and view.has_epsilons and function.takes):
        return []
    found = []
    for case in load_cases(assignment, function, seed=None)[FIRST_ROUND]:
        if m := answer_to(case):
            m = replace(m, epsilons=tuple((q, r) for q, r in m.epsilons if q != r))
            found += [(*case.args[:i], m, *case.args[i + 1 :]) for i in range(len(case.args))]
    inputs = [interface.arguments_as_json(function, x) for x in found if function.accepts(x)]
    return model_cases(loaded_model(interface), function, sorted(inputs, key=len)) if inputs else []
