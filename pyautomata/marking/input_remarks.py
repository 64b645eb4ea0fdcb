"""What a student should know about a counterexample that is not one of the small, plain inputs."""

from typing import Any

from pyautomata.assignment.cases import Case
from pyautomata.port.machines import FSM, NFA

MANY = 10
"""From this size on, an argument's size is worth a mention."""


def remark_on(case: Case) -> str:
    """What to add to the sentence about the fault."""
    if case.group == "large":
        return f". It is right on small inputs, but this one {_size(case) or 'is large'}"
    if case.hint is not None:
        size = _size(case)
        return f". The input is aimed at the {case.hint!r} in your code{size and f', and {size}'}"
    if case.group == "fed back":
        return ". The input has states that your function itself made up, in an earlier call"
    return ""


def _size(case: Case) -> str:
    count, what = max(map(_measured, case.args), default=(0, ""))
    return f"has {what.format(count)}" if count >= MANY else ""


def _measured(argument: Any) -> tuple[int, str]:
    match argument:
        case FSM() | NFA():
            return len(argument.states), "a machine of {} states"
        case str():
            return len(argument), "a word of {} symbols"
        case tuple() | frozenset():
            return len(argument), "an argument with {} members"
    return 0, ""
