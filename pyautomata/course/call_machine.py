"""The machine that the arguments of a call describe, so that the call can be shown as a picture.

`eddelta(ts, es, a, qs)` is given no machine, but its transitions and ε-transitions make one. What
each argument contributes is read from its parameter in the catalogue.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.values import StepFunction
from pyautomata.course import parameters
from pyautomata.formats.pictures import MAX_STATES, Picture, draw
from pyautomata.port.machines import FSM, NFA, Trans, to_nfa
from pyautomata.port.reachability import toy_ts
from pyautomata.port.values import frozen_set, toList

_STEP_LABEL = re.compile(r'(?m)^(  n\d+ -> n\d+ \[label=)"ε"')


@dataclass(frozen=True)
class CallMachine:
    """A machine, and the states of it that a call was given."""

    machine: NFA[Any]
    """If the call was given only parts of a machine, it has no starts and no finals."""
    given: tuple[frozenset[Any], ...]
    """Each set of states among the arguments, or else the starts of the machine that was given."""
    is_step_function: bool = False
    """Its arrows have no symbols. They are kept as the machine's ε-transitions."""

    def draw(self, lit: Iterable[Any] = (), path: Iterable[Trans[Any]] = ()) -> Picture:
        """Its diagram. State number `i`, in the order of `toList`, is the node `n{i}`."""
        drawn = draw(self.machine, lit, path=path, python=True)
        if self.is_step_function:
            return replace(drawn, dot=_STEP_LABEL.sub(r'\1""', drawn.dot))
        return drawn


def call_machine(function: Function, args: Sequence[Any]) -> CallMachine | None:
    """What a call of one of the catalogue's functions is about, if that is a single machine.

    A step function is called here, to find its arrows, and any error that it raises is passed on.
    So is the error from an argument that is not of its parameter's type.

    >>> from pyautomata.course.catalogue import CATALOGUE
    >>> about = call_machine(CATALOGUE["eClose"].function, [[(0, 1)], {0, 2}])
    >>> sorted(about.machine.states), about.machine.epsilons, about.given
    ([0, 1, 2], ((0, 1),), (frozenset({0, 2}),))
    """
    if machines := [x for x in args if isinstance(x, FSM | NFA)]:
        m = to_nfa(machines[0])
        return CallMachine(m, (m.starts,)) if len(machines) == 1 else None
    passed: dict[Parameter, Any] = dict(zip(function.parameters, args, strict=True))
    given = _given_states(passed)
    if not given and parameters.SUPERSTATES not in passed:
        return None
    states = frozenset().union(*given)
    on_toy = parameters.DIGITS in passed
    transitions = tuple(passed.get(parameters.TRANSITIONS, toy_ts if on_toy else ()))
    step = passed.get(parameters.STEP)
    epsilons = tuple(_arrows_of(step, states) if step else passed.get(parameters.EPSILONS, ()))
    if getattr(step, "__name__", "") == "smallStep":  # If it is right, its symbols are known.
        on_the_way = tuple(t for t in toy_ts if any(q == t[0] for q, _ in epsilons))
        if {(q, r) for q, _, r in on_the_way} == {*epsilons}:
            transitions, epsilons = on_the_way, ()
    ends = [q for row in [*transitions, *epsilons] for q in (row[0], row[-1])]
    alphabet = {a for _, a, _ in transitions}
    machine = NFA([*states, *ends], alphabet, transitions, epsilons, (), ())
    return CallMachine(machine, given, is_step_function=step is not None)


def _given_states(passed: dict[Parameter, Any]) -> tuple[frozenset[Any], ...]:
    if parameters.SUPERSTATES in passed:
        return tuple(toList(set(map(frozen_set, passed[parameters.SUPERSTATES]))))
    sets = (parameters.STATES, parameters.DIGITS)
    return tuple(frozen_set(passed[each]) for each in sets if each in passed)


def _arrows_of(
    step: Callable[[frozenset[Any]], Iterable[Any]], states: frozenset[Any]
) -> list[tuple[Any, Any]]:
    """Where a step function leads from these states, and on, until it is too much to draw."""
    if isinstance(step, StepFunction):
        return list(step.edges)
    arrows, found = [], toList(states)
    for q in found:
        if len(found) > MAX_STATES:
            break
        targets = toList(frozen_set(step(frozenset({q}))))
        arrows += [(q, r) for r in targets]
        found += [r for r in targets if r not in found]
    return arrows
