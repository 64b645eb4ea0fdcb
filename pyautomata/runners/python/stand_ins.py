"""Loading the model solution, so that its functions can stand in for some of a Python file's."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.library_calls import Watch
from pyautomata.runners.source_text import read_source


@dataclass(frozen=True)
class LoadedModel:
    """The names that the model defines, and those of its functions that stand in."""

    interface: Interface
    namespace: dict[str, Any]
    functions: dict[str, Any]
    """By the names that they take in the student's file."""

    def use_given_code_of(self, student: Mapping[str, Any]) -> None:
        """Make the model use the student's copy of what the starter gave them both.

        So the two build the same classes, and take fresh states from the same counter.
        """
        answers = {function.python_name for function in self.interface.functions}
        given = {*self.interface.starter_names, *self.interface.types.codec.constructors} - answers
        self.namespace.update({name: student[name] for name in given & student.keys()})


@dataclass(frozen=True)
class StandIns:
    """Which of the model's functions stand in for which of the student's, with the model's text."""

    names: Mapping[str, str]
    model_source: str

    @classmethod
    def of(cls, interface: Interface, wanted: Mapping[str, str]) -> "StandIns":
        """For each key of `wanted`, the model's function that its value names."""
        python = {function.name: function.python_name for function in interface.functions}
        names = {python[theirs]: python[models] for theirs, models in wanted.items()}
        return cls(names, read_source(interface.models["python"]))

    def load(self, interface: Interface, watch: Watch) -> LoadedModel:
        """Run the model's file."""
        model = ModuleType("pyautomata_model")
        sys.modules[model.__name__] = model  # dataclasses look for it
        exec(compile(self.model_source, "<the model>", "exec", dont_inherit=True), vars(model))
        del sys.modules[model.__name__]
        functions = {
            theirs: watch.stand_in(models, vars(model)[models])
            for theirs, models in self.names.items()
        }
        return LoadedModel(interface, vars(model), functions)
