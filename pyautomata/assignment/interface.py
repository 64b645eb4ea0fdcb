"""What a program for an assignment must offer, and the files that it is run with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from pyautomata.assignment.preconditions import all_meet
from pyautomata.assignment.types import Type
from pyautomata.assignment.wire import TypeSystem, compact_json


@dataclass(frozen=True, eq=False)
class Parameter:
    """One argument of a function."""

    type: Type
    given: tuple[str, ...] = ()
    """What it may be, by the names in `preconditions.py`. With none, it is anything of its type."""
    name: str = ""
    """What a teacher's Python model calls it."""
    annotation: str = ""
    """How that model, or its assignment file, writes its type."""


@dataclass(frozen=True, eq=False)
class Function:
    """A function's name and type. One with no parameters is a constant."""

    name: str
    parameters: tuple[Parameter, ...]
    result: Type
    name_in_python: str = ""
    """Its name in Python, if `name` is not allowed there."""
    spellings: tuple[str, ...] = ()
    """Other names that it may have in Haskell."""
    constraints: tuple[tuple[str, str], ...] = ()
    """Each Haskell class that a variable of its type must be in, with that variable."""

    @property
    def python_name(self) -> str:
        """What it is called in Python."""
        return self.name_in_python or self.name

    @property
    def takes(self) -> tuple[Type, ...]:
        """The types of its arguments."""
        return tuple(parameter.type for parameter in self.parameters)

    def accepts(self, args: Sequence[Any]) -> bool:
        """Whether these arguments are among those that it may be given."""
        return all_meet(args, [parameter.given for parameter in self.parameters])


@dataclass(frozen=True, eq=False)
class Interface:
    """All that a runner needs in order to load someone's file and call its functions."""

    types: TypeSystem
    functions: tuple[Function, ...]
    file_stem: str = "submission"
    """What messages call the file, before its extension."""
    models: Mapping[str, Path] = field(default_factory=dict)
    """The model solution in each language that a student may answer in."""
    support: tuple[Path, ...] = ()
    """Given files, which the model and the students import."""
    watched: tuple[str, ...] = ()
    """The functions of pyautomata whose use by a Python program is to be reported."""
    starter_names: frozenset[str] = frozenset()
    """The functions that the Python starter defines, besides those to be written."""
    importable: frozenset[str] = frozenset()
    """The names that a Python program is advised to import from pyautomata, if it lacks them."""
    make_set: str = "Data.Set.fromList"
    """The Haskell function that makes a set in a call to paste."""
    explores_types: bool = True
    """Whether a Haskell function of another type is tried in other ways, to mark or explain it."""
    named_values: Mapping[str, str] = field(default_factory=dict)
    """By its JSON, the name of each argument that every student's file defines."""

    @cached_property
    def by_name(self) -> dict[str, Function]:
        """The functions, by their names."""
        return {function.name: function for function in self.functions}

    @cached_property
    def python_names(self) -> frozenset[str]:
        """All the functions that a Python program is expected to define."""
        return self.starter_names | {function.python_name for function in self.functions}

    @property
    def is_a_teachers_own(self) -> bool:
        """Whether its programs stand alone, and are not built on pyautomata as tutorial 9's are."""
        return not self.importable

    def arguments_as_json(self, function: Function, args: Sequence[Any]) -> str:
        """The arguments of a call, as they are sent."""
        pairs = zip(args, function.takes, strict=True)
        return compact_json([self.types.to_json(x, type_) for x, type_ in pairs])
