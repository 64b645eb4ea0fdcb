"""Inputs that would show a mistake more clearly than the smallest one that has gone wrong.

They are tried only once a function has failed, and so change no verdict.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Assignment
from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.state_names import renamed
from pyautomata.assignment.inputs.triviality import is_trivial
from pyautomata.assignment.types import ANY, ListOf, Named, SetOf, TupleOf, Type
from pyautomata.assignment.values import StepFunction
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.values import toList
from pyautomata.runners.model import answered

MAX_TRIED = 40
MAX_STATES = 10
MAX_CHARACTERS = 500
"""An input with a larger machine, or with more JSON, is no help as an example."""


def is_degenerate(case: Case) -> bool:
    """Whether an input has too little in it to show what the function is for."""
    if not case.args:
        return False
    machines = [x for x in case.args if isinstance(x, FSM | NFA)]
    is_one_state = len(_states(case)) == 1 and not machines
    return (
        is_one_state
        or any(map(_is_bare, case.args))
        or is_trivial(case.function, case.args, case.model_reply.value)
    )


def fuller_cases(assignment: Assignment, stored: Sequence[Case]) -> Iterator[Case]:
    """Small inputs that are not degenerate: familiar ones, and then stored ones."""
    function = stored[0].function
    familiar = _answered(assignment, stored[0], assignment.familiar_calls(function))
    useful = (c for c in chain(familiar, stored) if _is_a_good_size(c) and not is_degenerate(c))
    for case in islice(useful, MAX_TRIED):
        yield from with_plain_names(assignment, case)
        yield case


def with_plain_names(assignment: Assignment, case: Case) -> Iterator[Case]:
    """The same input with states that count from 0, if its own names are any others."""
    if assignment.interface.is_a_teachers_own:  # Their model may take seconds to load.
        return
    names = {q: number for number, q in enumerate(_states(case))}
    if any(type(q) is not int or q != number for q, number in names.items()):
        args = [
            _renamed(x, t, names.__getitem__)
            for x, t in zip(case.args, case.function.takes, strict=True)
        ]
        yield from _answered(assignment, case, [args])


def _answered(assignment: Assignment, like: Case, calls: Iterable[Sequence[Any]]) -> Iterator[Case]:
    interface, function = assignment.interface, like.function
    inputs = (interface.arguments_as_json(function, x) for x in calls if function.accepts(x))
    return answered(interface, function, inputs)


def _is_bare(x: Any) -> bool:
    """Whether an argument is empty, or has an empty set in it, or is a machine that cannot move."""
    match x:
        case FSM() | NFA():
            return len(x.states) < 2 or not (x.transitions and x.starts and x.finals)
        case StepFunction(edges):
            return not edges
        case frozenset() | tuple():
            return not x or frozenset() in x
    return False


def _is_a_good_size(case: Case) -> bool:
    """Whether an input has enough in it to make a path, and yet can be taken in at a glance."""
    if len(case.arguments) > MAX_CHARACTERS or 0 < len(_states(case)) < 3:
        return False
    machines = [x for x in case.args if isinstance(x, FSM | NFA)]
    lists = [*map(oracles.arrows, machines), *(x for x in case.args if isinstance(x, tuple))]
    if isinstance(result := case.model_reply.value, FSM | NFA):
        machines.append(result)
    return all(len({*x}) > 1 for x in lists) and all(len(m.states) <= MAX_STATES for m in machines)


def _states(case: Case) -> list[Any]:
    """The states in a call's arguments, in order, where their type is left to the caller."""
    found: set[Any] = set()

    def noted(q: Any) -> Any:
        found.add(q)
        return q

    for x, type_ in zip(case.args, case.function.takes, strict=True):
        _renamed(x, type_, noted)
    return toList(found)


def _renamed(x: Any, type_: Type, name: Callable[[Any], Any]) -> Any:
    """A value with a new name for each state that is of any type."""
    match x, type_:
        case _ if type_ == ANY:
            return name(x)
        case FSM() | NFA(), Named(_, (state,)) if state == ANY:
            return renamed(x, {q: name(q) for q in x.states}, isinstance(x, NFA))
        case StepFunction(edges), _:
            return StepFunction(tuple((name(q), name(r)) for q, r in edges))
        case frozenset() | tuple(), ListOf(item) | SetOf(item):
            return type(x)(_renamed(each, item, name) for each in x)
        case tuple(), TupleOf(items):
            return tuple(_renamed(each, t, name) for each, t in zip(x, items, strict=True))
    return x
