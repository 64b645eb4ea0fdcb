"""A notebook's functions, under whatever names they have, as a subject for the marker."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from types import CodeType
from typing import Any, Self
from weakref import WeakKeyDictionary

import pyautomata
from pyautomata.assignment.interface import Interface
from pyautomata.runners.definitions import Definition
from pyautomata.runners.python.in_process_runner import Local
from pyautomata.runners.python.loader import Program
from pyautomata.runners.python.notebook_copy import Copier, global_names, variables

_CHECKED_AS: WeakKeyDictionary[Any, str] = WeakKeyDictionary()
"""The exercise's function that each of the student's was last checked as."""


class NotebookFunctions(Local):
    """Functions that exist already, with no source. It is copies of them that are called.

    The answers are those given, and those that they use: what was checked earlier, or is called
    `my_reach` or `reach`. Anything else that they use is a helper.
    """

    def __init__(self, given: Mapping[str, Any], interface: Interface) -> None:
        super().__init__("", interface)
        self.places: list[CodeType] = []
        """What `notebook_copy.place_of` needs, to say where a line is."""
        self._programs: dict[str, Program] = {}
        for name, value in given.items():
            with suppress(TypeError):  # a machine cannot be remembered, and need not be
                _CHECKED_AS[value] = name
        used = _all_used(given.values())
        self._answers = dict(given)
        for name in self.functions.keys() - given.keys():
            self._answers |= self._answer_among(used, name)
        self.names = {name: self.functions[name].python_name for name in self._answers}
        self.imported = set(self._watch.imported(self._answers))
        self.definitions = self._definitions(used)

    def __enter__(self) -> Self:
        return self

    def stop(self) -> None:
        self._programs = {}

    def _answer_among(self, used: list[tuple[str, Any]], name: str) -> dict[str, Any]:
        python_name = self.functions[name].python_name
        earlier = [f for f, checked_as in _CHECKED_AS.items() if checked_as == name]
        found = [value for _, value in used if any(value is f for f in earlier)]
        for spelling in (f"my_{name}", f"my_{python_name}", python_name):
            found += [value for variable, value in used if variable == spelling]
        theirs = [value for value in found if value is not getattr(pyautomata, python_name)]
        return {name: theirs[0]} if theirs else {}

    def _definitions(self, used: list[tuple[str, Any]]) -> list[Definition]:
        """Who mentions whom, with each answer under its exercise's name."""

        def known_as(variable: str, value: Any) -> list[str]:
            answers = [name for name, answer in self._answers.items() if answer is value]
            return answers or [f"the notebook's {variable}"]

        def mentions(value: Any) -> frozenset[str]:
            read = variables(value)
            built_in = global_names(value) - read.keys() - self.functions.keys()
            return frozenset(built_in.union(*(known_as(*item) for item in read.items())))

        named = {name: value for variable, value in used for name in known_as(variable, value)}
        named |= self._answers
        return [Definition(name, range(1, 2), mentions(value)) for name, value in named.items()]

    def _ticking(self) -> AbstractContextManager[None]:
        return self.limit.ticking_by_alarm()

    def _program_for(self, name: str) -> Program:
        """A function that ours stands in for has copies of its own, in which it calls itself."""
        replaced = self.stand_ins.names if self.stand_ins else {}
        own = self.names[name] if self.names[name] in replaced else ""
        if own not in self._programs:
            answers = {self.names[name]: value for name, value in self._answers.items()}
            instead = self._watch.wrappers()
            models = self.stand_ins.load(self.interface, self._watch) if self.stand_ins else {}
            for theirs, ours in models.items():
                if theirs in answers and theirs != own:
                    instead[id(answers[theirs])] = ours
            copier, program = Copier(instead, self.places), Program(self.interface, self._watch)
            program.namespace.update({name: copier.copy(x) for name, x in answers.items()})
            self._programs[own] = program
        return self._programs[own]


def _all_used(roots: Iterable[Any]) -> list[tuple[str, Any]]:
    """Each variable that these values read, directly or not, with what it holds."""
    found: dict[tuple[str, int], Any] = {}
    todo = list(roots)
    while todo:
        for name, value in variables(todo.pop()).items():
            if (name, id(value)) not in found:
                found[name, id(value)] = value
                todo.append(value)
    return [(name, value) for (name, _), value in found.items()]
