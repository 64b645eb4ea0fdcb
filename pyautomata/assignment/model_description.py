"""What a teacher's model solution defines, as its own language reports it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import Declarations


@dataclass(frozen=True)
class WrittenTypes:
    """What an assignment file says about the types of a Python model that has no annotations."""

    functions: Mapping[str, str] = field(default_factory=dict)
    """A function's type, by its name, such as "(Fsm, Word) -> bool"."""
    fields: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """An annotation for each field of a machine, by the name of its type."""
    parts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The meaning of each field of a machine, which gives a type to one that has no other."""


@dataclass(frozen=True)
class ModelDescription:
    """The types and the functions of a model."""

    declarations: Declarations
    """The types that the model and its support files declare, where we can handle them."""
    functions: tuple[Function, ...]
    """The model's own top-level functions and constants, in the order of its file."""
    unsupported: Mapping[str, str] = field(default_factory=dict)
    """For each of the others, a sentence that names the type that we cannot handle."""
    parameter_names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """What each function calls its arguments, where that is known."""
    field_names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """What each record or class calls its fields, by the name of its type."""
