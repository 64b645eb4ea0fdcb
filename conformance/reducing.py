"""Taking from a failing input every part that the failure does not need.

Hypothesis shrinks the choices that made an input. That seldom removes a part from the middle,
since every later choice then means something else. So this finishes the job on the value itself.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from conformance.inputs import Args
from pyautomata.assignment.values import StepFunction
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex, S
from pyautomata.port.validity import flaw
from pyautomata.port.values import toList


def smaller_arguments(args: Args) -> Iterator[Args]:
    """The arguments, with one part of one of them left out, in every way."""
    for i, argument in enumerate(args):
        for smaller in _smaller(argument):
            yield (*args[:i], smaller, *args[i + 1 :])


def _smaller(x: Any) -> Iterator[Any]:
    match x:
        case FSM() | NFA():
            yield from (_without_state(x, q) for q in toList(x.states))
            for name, part in vars(x).items():
                machines = (replace(x, **{name: less}) for less in _smaller(part))
                yield from (m for m in machines if not flaw(m))
        case S(word):
            yield from map(S, _smaller(word))
        case Regex():
            operands = tuple(getattr(x, name) for name in getattr(x, "__match_args__", ()))
            if operands and all(isinstance(operand, Regex) for operand in operands):
                yield from operands
                yield from (type(x)(*less) for less in smaller_arguments(operands))
        case StepFunction(edges):
            yield from map(StepFunction, _smaller(edges))
        case frozenset():
            yield from (x - {member} for member in toList(x))
        case tuple() | str() if isinstance(x, tuple) or len(x) > 1:  # one symbol may be a `Char`
            yield from (x[:i] + x[i + 1 :] for i in range(len(x)))


def _without_state(m: Any, q: Any) -> Any:
    sets = {name: getattr(m, name) - {q} for name in ("states", "starts", "finals")}
    arrows = {
        name: tuple(arrow for arrow in part if q not in (arrow[0], arrow[-1]))
        for name, part in vars(m).items()
        if name in ("transitions", "epsilons")
    }
    return replace(m, **sets, **arrows)
