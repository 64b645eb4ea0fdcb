"""Inputs that are made from a function's own answers.

A construction that calls its new state "start" is right until it is given a machine that it built
itself, as it will be for the star of a star. No stored input could foresee the name.

A clash of names changes the language only if the two states are on paths that matter, and lead to
different words. So an answer goes back beside the arguments of another call, and so does a busy
stored machine that has been given the answer's names. The answers to those go back in their turn.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Task
from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.state_names import renamed
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import Variable, subtypes
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.values import toList
from pyautomata.runners.model import answered
from pyautomata.runners.subject import Subject

ROUNDS = 2
CALLS = 4
"""In each round, the answers to so many calls are fed back."""
MAX_STATES = 16
"""A larger answer lends only its names."""
_SEARCHED = 160
"""The first calls are chosen from about so many of the stored ones, of all sizes."""
_ONLY_OUR_NAMES = {"built", "unused-names"}
"""With these preconditions, an answer may take it that its own names are not in its arguments."""


def fed_back(
    subject: Subject,
    task: Task,
    stored: Sequence[Case],
    answer_to: Callable[[Case], Machine[Any] | None],
) -> Iterator[list[Case]]:
    """Rounds of calls whose machines hold states that the function made up."""
    function = task.function
    if not (places := _places(subject, function)):
        return
    small = [
        case
        for case in stored[:: len(stored) // _SEARCHED + 1]
        if len(case.arguments) < 300 * len(places)
    ]
    cases = seeds = sorted(small, key=lambda case: -_richness(case, places))[:CALLS]
    for _ in range(ROUNDS):
        inputs, lent = [], []
        for turn, case in enumerate(cases):
            answer, other = answer_to(case), seeds[(turn + 1) % len(seeds)]
            old = {q for place in places for q in case.args[place].states}
            if not answer or answer.states <= old:
                continue
            names = toList(answer.states - old) + toList(answer.states & old)
            for place in places:
                for host in (case, other):
                    # A machine is renamed whole, since states of mixed types may not be sortable.
                    if len(names) >= len((machine := other.args[place]).states):
                        lent += _with(subject, host, place, _renamed(machine, names))
                    names = names[1:] + names[:1]
                if len(answer.states) <= MAX_STATES and not task.criteria.may_be_exponential:
                    inputs += _with(subject, other, place, _without_epsilon_loops(answer))
        calls = sorted({*inputs, *lent}, key=_shortest)
        batch = list(answered(subject.interface, function, calls))
        yield [replace(case, group="fed back") for case in batch]
        nested = [case for case in batch if case.arguments in inputs] or batch
        cases = nested[:: max(1, len(nested) // CALLS)][:CALLS]


def _places(subject: Subject, function: Function) -> list[int]:
    """Which arguments are machines that could hold the states of the function's result."""
    types: TypeSystem = subject.interface.types
    given = {name for parameter in function.parameters for name in parameter.given}
    if not types.view_of(function.result) or given & _ONLY_OUR_NAMES:
        return []
    made = types.member_type(function.result)

    def can_hold(place: int) -> bool:
        state = types.member_type(function.takes[place])
        if isinstance(state, Variable):
            return subject.can_mix_states
        return state == made

    return [i for i, type_ in enumerate(function.takes) if types.view_of(type_) and can_hold(i)]


def _richness(case: Case, places: list[int]) -> int:
    """A score for the poorest of a call's machines, from its moves on the way to a final."""

    def useful(m: Machine[Any]) -> int:
        live = oracles.live(m)
        moves = {(q, a) for q, a, r in m.transitions if q in live and r in live}
        return len(moves) + len({a for _, a in moves}) + min(len(live), 3)

    return min(useful(case.args[place]) for place in places)


def _with(subject: Subject, case: Case, place: int, machine: Machine[Any]) -> list[str]:
    """The call's arguments with this machine in one place, if the function may be given that."""
    args = (*case.args[:place], machine, *case.args[place + 1 :])
    types, function, before = subject.interface.types, case.function, case.args[place]
    if type(machine) is not type(before) or not function.accepts(args):
        return []
    # Any other argument must stay a state, or a symbol, of the machine that it goes with.
    state = types.member_type(function.takes[place])
    for x, type_ in zip(args, function.takes, strict=True):
        if not types.view_of(type_):
            if not before.alphabet <= machine.alphabet:
                return []
            may_hold_states = state in subtypes(types.declarations.without_synonyms(type_))
            if may_hold_states and not _within(x) & before.states <= machine.states:
                return []
    try:
        return [subject.interface.arguments_as_json(function, args)]
    except ValueError:  # The type has room for one start or one final, and this has several.
        return []


def _within(x: Any) -> set[Any]:
    """A value, with the members of any list or set in it."""
    if isinstance(x, (tuple, frozenset)):
        return {x}.union(*map(_within, x))
    return {x} if isinstance(x, Hashable) else set()


def _renamed(m: Machine[Any], names: list[Any]) -> Machine[Any]:
    """The same machine, with the first of these names for its states."""
    return renamed(m, dict(zip(toList(m.states), names, strict=False)), isinstance(m, NFA))


def _without_epsilon_loops(m: Machine[Any]) -> Machine[Any]:
    """They are overlooked in an answer, but a precondition may forbid them."""
    if isinstance(m, FSM):
        return m
    return replace(m, epsilons=tuple((q, r) for q, r in m.epsilons if q != r))


def _shortest(arguments: str) -> tuple[int, str]:
    return len(arguments), arguments
