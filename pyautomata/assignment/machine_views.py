"""What the fields of an assignment's machine type mean, and so how to see its values as our own.

Every check is written once, for the port's `FSM` and `NFA`. A view turns any other machine into one
of those, and back again to make an input.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

from pyautomata.assignment.transition_layouts import EPSILON, Layout, Row, ShapeError, layout_of
from pyautomata.assignment.types import (
    BOOL,
    INT,
    MAYBE,
    OPTIONAL,
    Arrow,
    Atom,
    Declarations,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
)
from pyautomata.assignment.values import Data, Table
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.values import toList

Part: TypeAlias = Literal[
    "states", "alphabet", "start", "starts", "final", "finals", "transitions", "epsilons"
]
_TRIPLES = Layout(
    "list", (Layout("tuple", (Layout("source"), Layout("symbol"), Layout("target"))),)
)
_PAIRS = Layout("list", (Layout("tuple", (Layout("source"), Layout("target"))),))


@dataclass(frozen=True, eq=False)
class MachineView:
    """A machine type, with the meaning of each of its fields in order."""

    declarations: Declarations
    name: str
    parts: tuple[Part, ...]
    epsilon: tuple[Any, ...] = ()
    """The symbols that stand for ε among the transitions, if any do. Inputs use the first."""
    alphabet: str = ""
    """The symbols of a machine that has no field for them. If empty, those that it uses."""

    @cached_property
    def constructor(self) -> str:
        """The name of the type's one constructor. It is empty if the type is a tuple."""
        whole = self.declarations.expanded(Named(self.name))
        return (
            self.declarations[whole.name].constructors[0].name if isinstance(whole, Named) else ""
        )

    @cached_property
    def field_types(self) -> dict[Part, Type]:
        """The type of each part, with synonyms expanded."""
        match self.declarations.expanded(Named(self.name)):
            case TupleOf(fields):
                pass
            case Named() as whole if len(options := self.declarations.constructors(whole)) == 1:
                fields = options[0].fields
            case _:
                raise ShapeError(f"{self.name} is neither a tuple nor a type with one constructor")
        if len(fields) != len(self.parts):
            raise ShapeError(f"{self.name} has {len(fields)} fields, not {len(self.parts)}")
        return dict(zip(self.parts, map(self.declarations.expanded, fields), strict=True))

    @cached_property
    def state_type(self) -> Type:
        """The type of a state, as the declaration writes it."""
        match self.field_types:
            case {"start": state} | {"starts": ListOf(state) | SetOf(state)}:
                return self.declarations.expanded(state)
        raise ShapeError(f"{self.name} needs a start, or a list or a set of starts")

    @cached_property
    def layouts(self) -> dict[Part, Layout]:
        """How the transitions are stored, and the ε-transitions if they have their own field."""
        return {
            part: layout_of(type_, self.state_type, self.declarations, part == "transitions")
            for part, type_ in self.field_types.items()
            if part in ("transitions", "epsilons")
        }

    @cached_property
    def epsilon_symbols(self) -> tuple[Any, ...]:
        """`epsilon`, where "None" is Python's `None`. A type like `str | None` implies that one."""
        if self.epsilon or OPTIONAL.name not in self.declarations:
            return tuple(None if x == "None" else x for x in self.epsilon)
        as_a_choice = Declarations(*self.declarations.values(), replace(MAYBE, name=OPTIONAL.name))
        layout = layout_of(self.field_types["transitions"], self.state_type, as_a_choice, True)
        is_implied = layout.can_omit_symbol and not self.layouts["transitions"].can_omit_symbol
        return (None,) if is_implied else ()

    @cached_property
    def has_epsilons(self) -> bool:
        """Whether the type has any way to write an ε-transition."""
        has_own_symbol = bool(self.epsilon_symbols) or self.layouts["transitions"].can_omit_symbol
        return has_own_symbol or "epsilons" in self.parts

    def misfit(self) -> str | None:
        """Why the type's fields cannot have these meanings, if they cannot."""
        try:
            state = self.declarations.without_synonyms(self.state_type)
            for part, type_ in self.field_types.items():
                if part in ("transitions", "epsilons"):
                    layout_of(type_, self.state_type, self.declarations, part == "transitions")
                elif not _can_be(part, self.declarations.without_synonyms(type_), state):
                    place = self.parts.index(part) + 1
                    return f'the type of field {place} of {self.name} does not suit "{part}"'
        except ShapeError as error:
            return (
                str(error)
                if self.name in str(error)
                else f"a field cannot hold transitions: {error}"
            )
        return None

    def to_machine(self, value: Any) -> Machine[Any]:
        """Our machine for a value of this type. It need not be well formed."""
        is_built = isinstance(value, Data) and value.name == self.constructor
        fields = value.fields if is_built else None if self.constructor else value
        if not isinstance(fields, tuple) or len(fields) != len(self.parts):
            raise ShapeError(f"it is not of the type {self.name}")
        given = dict(zip(self.parts, fields, strict=True))
        transitions, epsilons = self._read_transitions(given)
        starts = [given["start"]] if "start" in given else _members(given["starts"])
        finals = [given["final"]] if "final" in given else _members(given["finals"])
        if "states" in given:
            states = _members(given["states"])
        else:
            arrows = [*transitions, *epsilons]
            states = [*starts, *finals, *(arrow[end] for arrow in arrows for end in (0, -1))]
        used = self.alphabet or [a for _, a, _ in transitions]
        alphabet = [
            a for a in _members(given.get("alphabet", used)) if a not in self.epsilon_symbols
        ]
        if self.has_epsilons:
            return NFA(states, alphabet, transitions, epsilons, starts, finals)
        return FSM(states, alphabet, transitions, starts, finals)

    def from_machine(self, machine: Machine[Any]) -> Any:
        """The value of this type for one of our machines, which the type must be able to hold."""
        fields = tuple(self.field(part, machine) for part in self.parts)
        return Data(self.constructor, fields) if self.constructor else fields

    def field(self, part: Part, machine: Machine[Any]) -> Any:
        """One field of that value."""
        if part in ("transitions", "epsilons"):
            return self._written_transitions(part, to_nfa(machine))
        if part in ("start", "final"):
            [state] = getattr(machine, part + "s")
            return state
        members = getattr(machine, part)
        match self.field_types[part]:
            case SetOf():
                return members
            case Arrow():
                return Table((q, q in members) for q in machine.states)
            case Atom():
                return len(members) if part == "states" else "".join(toList(members))
        return tuple(toList(members))

    def _read_transitions(self, given: dict[Part, Any]) -> tuple[Any, Any]:
        transitions, epsilons = list[Any](), list[Any]()
        for part, layout in self.layouts.items():
            value = given[part]
            if self._is_like_ours(part) and isinstance(value, tuple):
                (epsilons if part == "epsilons" else transitions).extend(value)
                continue
            for row in (row for row in layout.read(value) if "target" in row):
                if "symbol" in row and row["symbol"] not in self.epsilon_symbols:
                    transitions.append((row["source"], row["symbol"], row["target"]))
                else:
                    epsilons.append((row["source"], row["target"]))
        return transitions, epsilons

    def _written_transitions(self, part: Part, m: NFA[Any]) -> Any:
        if self._is_like_ours(part):
            return getattr(m, part)
        layout, symbols = self.layouts[part], list[Any](toList(m.alphabet))
        arrows: list[Any] = list(m.transitions) if part == "transitions" else []
        if part == "epsilons" or "epsilons" not in self.parts:
            arrows += [(q, EPSILON, r) for q, r in m.epsilons]
            symbols += [EPSILON] if self.has_epsilons else []
        rows: list[Row] = [{"source": q, "symbol": a, "target": r} for q, a, r in arrows]
        # A function must have a result everywhere, and a dict of dicts has a key for each state.
        if layout.has("function"):
            rows += [{"source": q, "symbol": a} for q in toList(m.states) for a in symbols]
        if layout.has("function") or (layout.kind == "map" and layout.parts[1].kind == "map"):
            rows += [{"source": q} for q in toList(m.states)]
        return layout.write(rows, self.epsilon_symbols[0] if self.epsilon_symbols else None)

    def _is_like_ours(self, part: Part) -> bool:
        """Whether a part is a list of triples or of pairs, which needs no converting."""
        return part in self._parts_like_ours

    @cached_property
    def _parts_like_ours(self) -> list[str]:
        ours = {"epsilons": _PAIRS, "transitions": None if self.epsilon_symbols else _TRIPLES}
        return [part for part, layout in self.layouts.items() if layout == ours[part]]


def _can_be(part: Part, type_: Type, state: Type) -> bool:
    """Whether a field of some type can be a part other than the transitions."""
    match part, type_:
        case ("start" | "final", _):
            return type_ == state
        case ("alphabet", ListOf(symbol) | SetOf(symbol) | symbol):
            return symbol not in (INT, BOOL) and not isinstance(symbol, Variable | TupleOf)
        case (_, ListOf(member) | SetOf(member)):
            return member == state
    return type_ == (INT if part == "states" else Arrow(state, BOOL))


def _members(field: Any) -> Any:
    """The members of a collection, of the range that a count stands for, or of a predicate."""
    match field:
        case Table():
            return [key for key, is_member in field if is_member]
        case int():
            return range(min(field, 10**6))
        case tuple() | list() | frozenset() | str():
            return field
    raise ShapeError(f"{field!r:.60} should be a list or a set")
