"""What a function's arguments mean, as far as their types and preconditions tell.

The arguments of one call belong together. They are all taken from one *scene*: the first machine
among them, or an unseen machine if they are only its parts, such as transitions and states.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal, TypeAlias

from pyautomata.assignment.interface import Function
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.types import (
    ANY,
    CHAR,
    INT,
    STRING,
    Arrow,
    Atom,
    Constructor,
    ListOf,
    Named,
    SetOf,
    Type,
    Variable,
    parts_of,
    substituted,
    subtypes,
)
from pyautomata.assignment.values import Data
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.errors import AutomataError

Args: TypeAlias = tuple[Any, ...]
Role: TypeAlias = Literal[
    "machine", "transitions", "epsilons", "step", "renaming", "alphabet", "state", "symbol", "word"
]
TEXT = Atom("str")
"""A Python string, which may be a state, a symbol or a word."""


class UnsupportedTypeError(AutomataError):
    """No inputs can be made for a type."""


@dataclass(frozen=True, eq=False)
class Signature:
    """A function, with the types of its assignment."""

    types: TypeSystem
    function: Function
    lacking: Collection[str] = ()
    """The names of constructors that no input may hold."""

    def role(self, type_: Type, given: Collection[str] = ()) -> Role | None:
        """What a value of some type is in the scene. With no role, it is made of its parts."""
        if self.types.view_of(type_):
            return "machine"
        plain = self.plain(type_)
        if part := self._field_types.get(plain):
            return part
        match plain:
            case Arrow(SetOf(Variable()), SetOf(Variable())):
                return "step"
            case Arrow(Variable(), Variable()):
                return "renaming"
            case SetOf(Atom("Char")):
                return "alphabet"
            case ListOf(Atom()) | Atom("str") if "alphabet" in given:
                return "alphabet"
        said: tuple[Role, ...] = ("state", "symbol", "word")
        if plain in (STRING, TEXT, CHAR, INT):
            if role := next((role for role in said if role in given), None):
                return role
            if plain in (STRING, TEXT, CHAR):
                return "symbol" if plain == CHAR else "word"
        is_state = plain == ANY or (self.has_graph and plain == self.state_type)
        return "state" if is_state and "number" not in given else None

    def plain(self, type_: Type) -> Type:
        """A type with no synonyms, and with one name for all of its variables."""
        whole = self.types.declarations.without_synonyms(type_)
        return substituted(whole, {x.name: ANY for x in subtypes(whole) if isinstance(x, Variable)})

    @cached_property
    def given(self) -> frozenset[str]:
        """All that is said of any argument."""
        return frozenset(name for each in self.function.parameters for name in each.given)

    @cached_property
    def machine_types(self) -> list[Type]:
        """Those of the arguments that are machines, or that hold some."""
        inside = (part for type_ in self.function.takes for part in self._outermost(type_))
        return [part for part in inside if self.types.view_of(part)]

    @cached_property
    def parts(self) -> frozenset[str]:
        """Which of a machine's kinds of transitions are arguments on their own."""
        fields = (self._field_types.get(self.plain(type_)) for type_ in self.function.takes)
        return frozenset(filter(None, fields))

    @cached_property
    def has_graph(self) -> bool:
        """Whether any argument has transitions."""
        has_step = any(isinstance(self.plain(type_), Arrow) for type_ in self.function.takes)
        return bool(self.machine_types or self.parts or has_step)

    @cached_property
    def view(self) -> MachineView | None:
        """The type of the scene's machine, if the assignment has one that fits."""
        if self.machine_types:
            return self.types.view_of(self.machine_types[0])
        views = [self.types.view_of(self.function.result), *self.types.machines.values()]
        return next((v for v in views if v and self.parts <= set(v.parts)), None)

    @cached_property
    def state_type(self) -> Type:
        """The type of the scene's states."""
        if self.machine_types:
            return self.plain(self.types.member_type(self.machine_types[0]))
        is_generic = any(ANY in subtypes(self.plain(type_)) for type_ in self.function.takes)
        if is_generic or not self.view:
            return ANY
        state = self.plain(self.view.state_type)
        return INT if state == ANY else state

    @cached_property
    def symbols(self) -> str:
        """The alphabet that the assignment fixes, or else nothing."""
        return self.view.alphabet if self.view else ""

    def demands(self, view: MachineView | None, given: Collection[str]) -> frozenset[str]:
        """What a machine must be like: all that is said of it, and all that its type forces."""
        found = set(given)
        if not self.machine_types:
            is_separate = not view or "epsilons" in view.parts
            found |= {"no-epsilon"} if is_separate and "epsilons" not in self.parts else set()
            found |= {"only-epsilon"} if self.parts == {"epsilons"} else set()
        if view and (self.machine_types or self.parts):
            layout = view.layouts["transitions"]
            is_total = layout.has("function") and not layout.has("list", "set", "choice")
            forced = {
                "no-epsilon": not view.has_epsilons,
                "one-start": "start" in view.parts,
                "one-final": "final" in view.parts,
                "no-choice": layout.is_deterministic,
                "complete": is_total,
                "numbered": view.field_types.get("states") == INT,
            }
            found |= {name for name, is_forced in forced.items() if is_forced}
        return frozenset(found)

    def constructors(self, type_: Named, given: Collection[str] = ()) -> list[Constructor]:
        """Those that an input may hold."""
        every = self.types.declarations.constructors(type_)
        allowed = [c for c in every if c.name not in self.lacking and f"no-{c.name}" not in given]
        if not allowed:
            raise UnsupportedTypeError(f"we cannot make values of the type {type_.name}")
        return allowed

    def is_recursive(self, field: Type, type_: Named) -> bool:
        """Whether a field of some type may hold another value of that type."""
        return type_.name in _used_by(self.types, field)

    def built(self, constructor: Constructor, fields: Sequence[Any]) -> Any:
        """A value, of the port's own class if there is one."""
        own = self.types.codec.classes.get(constructor.name)
        return Data(constructor.name, tuple(fields)) if not own else own(*fields) if fields else own

    def _outermost(self, type_: Type) -> Iterator[Type]:
        yield type_
        if not self.types.view_of(type_):
            for part in parts_of(self.types.declarations.expanded(type_)):
                yield from self._outermost(part)

    @cached_property
    def _field_types(self) -> dict[Type, Role]:
        return {
            substituted(self.plain(view.field_types[part]), {"q": state}): part
            for view in self.types.machines.values()
            for part in view.layouts
            if part == "transitions" or part == "epsilons"
            for state in (ANY, INT)
        }


@lru_cache(maxsize=256)
def _used_by(types: TypeSystem, type_: Type) -> frozenset[str]:
    """It is remembered, since it is asked for at every node of every regex that is drawn."""
    return types.declarations.used_by(type_)
