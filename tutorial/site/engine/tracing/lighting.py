"""Chooses the pictures for each call, and finds which of their states and arrows a value names."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from pyautomata.course.call_machine import CallMachine, call_machine
from pyautomata.course.solutions import own_functions
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.values import toList
from tutorial.site.engine.tracing.narration import name_of
from tutorial.site.engine.tracing.recorder import Call
from tutorial.site.engine.tracing.snapshots import Camera, Snapshot

MAX_PICTURES = 24
MAX_STATES = 40
"""A larger machine could not be read beside the code, and is slow to lay out."""

Lit = dict[str, Any]
Captioned = list[tuple[str, int]]
"""Pictures by their numbers, each with a caption."""


@dataclass
class Board:
    """A picture, with the numbers of its states and arrows, by their texts in a snapshot."""

    dot: str
    states: dict[str, int]
    arrows: dict[str, tuple[int, int]]

    def lit_by(self, value: Snapshot) -> Lit | None:
        """What a value names here, if all of it is here. Texts keep `True` apart from `1`."""
        if value.text in self.states:
            return {"kind": "state", "groups": [[self.states[value.text]]]}
        if value.text in self.arrows:
            return {"kind": "arrow", "groups": [self.arrows[value.text]]}
        if value.members is None:
            return None
        if (states := self._states_in(value)) is not None:
            return {"kind": "states", "groups": [states]}
        if all(member.text in self.arrows for member in value.members):
            return {"kind": "arrows", "groups": [self.arrows[m.text] for m in value.members]}
        sets = [self._states_in(m) if m.type.endswith("set") else None for m in value.members]
        if None in sets:
            return None
        return {"kind": "superstates", "groups": sets, "names": [m.text for m in value.members]}

    def _states_in(self, value: Snapshot) -> list[int] | None:
        if value.members is None or any(m.text not in self.states for m in value.members):
            return None
        return [self.states[member.text] for member in value.members]


class Pictures:
    """The pictures of one trace, made once the call is over.

    Finding a step function's arrows runs the student's code, and so may naming a state. That is
    done within `guarded`, which limits the time and suppresses any exception.
    """

    def __init__(self, guarded: Callable[[], AbstractContextManager[None]]) -> None:
        self._guarded = guarded
        self.boards: list[Board] = []
        self._numbers: dict[CallMachine, int | None] = {}
        self._of_calls: dict[Call, Captioned] = {}
        self._functions = {twin.python_name: twin.function for twin in own_functions()}

    def of_call(self, call: Call, callers: Captioned) -> Captioned:
        """The machines that a call was given, or else its caller's, or what its arguments make."""
        if call not in self._of_calls:
            given = {name: x for name, x in call.arguments.items() if type(x) in (FSM, NFA)}
            if given:
                found = [picture for name, m in given.items() for picture in self.of(m, name)]
                # With one of two missing, a state of that one might be lit on the other.
                self._of_calls[call] = found if len(found) == len(given) else []
            else:
                self._of_calls[call] = callers or self._described_by(call)
        return self._of_calls[call]

    def of(self, m: Machine[Any], caption: str) -> Captioned:
        """A machine's picture, if it can be drawn."""
        with self._guarded():
            return self._captioned(CallMachine(to_nfa(m), ()), caption)
        return []

    def _described_by(self, call: Call) -> Captioned:
        function, arguments = self._functions.get(name_of(call)), list(call.arguments.values())
        if function is None or any(hasattr(type(x), "__next__") for x in arguments):
            return []  # An iterator has been used up by now.
        with self._guarded():
            if about := call_machine(function, arguments):
                caption = "where the step function leads" if about.is_step_function else ""
                return self._captioned(about, caption)
        return []

    def _captioned(self, about: CallMachine, caption: str) -> Captioned:
        if about not in self._numbers:
            self._numbers[about] = None  # It stays so if the machine cannot be drawn.
            self._numbers[about] = self._added(about)
        number = self._numbers[about]
        return [] if number is None else [(caption, number)]

    def _added(self, about: CallMachine) -> int | None:
        m, camera = about.machine, Camera()
        if len(self.boards) == MAX_PICTURES or not 0 < len(m.states) <= MAX_STATES:
            return None
        picture = about.draw()
        number = {q: i for i, q in enumerate(toList(m.states))}
        states = {camera.snapshot(q).text: i for q, i in number.items()}
        if picture._too_large or len(states) < len(number):
            return None
        rows: list[tuple[Any, ...]] = [*m.transitions, *m.epsilons]
        arrows = {camera.snapshot(row).text: (number[row[0]], number[row[-1]]) for row in rows}
        self.boards.append(Board(picture.dot, states, arrows))
        return len(self.boards) - 1
