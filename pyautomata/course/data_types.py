"""Tutorial 9's types, as `reference_hs/tutorial9.hs` declares them and the port mirrors them."""

from collections.abc import Collection

from pyautomata.assignment.machine_views import MachineView, Part
from pyautomata.assignment.types import (
    ANY,
    CHAR,
    STRING,
    Constructor,
    Declaration,
    Declarations,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
)
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.regex import Dot, Regex, Regex0, Regex1

REGEX = Named("Regex")
STATES = SetOf(ANY)
TRANSITIONS = ListOf(TupleOf((ANY, CHAR, ANY)))
EPSILONS = ListOf(TupleOf((ANY, ANY)))
EITHER, MAYBE, QF = Named("Either", (ANY, ANY)), Named("Maybe", (ANY,)), Named("QF", (ANY,))
PAIR = TupleOf((ANY, ANY))

_NFA_FIELDS: dict[Part, Type] = {
    "states": STATES,
    "alphabet": SetOf(CHAR),
    "transitions": TRANSITIONS,
    "epsilons": EPSILONS,
    "starts": STATES,
    "finals": STATES,
}
_MACHINES: dict[str, dict[Part, Type]] = {
    "FSM": {part: type_ for part, type_ in _NFA_FIELDS.items() if part != "epsilons"},
    "NFA": _NFA_FIELDS,
}


def fsm(state: Type = ANY) -> Type:
    """The type of an FSM with states of some type."""
    return Named("FSM", (state,))


def nfa(state: Type = ANY) -> Type:
    """The type of an NFA with states of some type."""
    return Named("NFA", (state,))


def constants_in(lacking: Collection[str] = ()) -> tuple[Regex, ...]:
    """The regex constants of a file that lacks those with these names."""
    return tuple(constant for constant in (Regex0, Regex1, Dot) if repr(constant) not in lacking)


def _declared(name: str, parameters: tuple[str, ...], *constructors: Constructor) -> Declaration:
    """Each Haskell file declares these types again, and each Python file imports them from us."""
    return Declaration(name, parameters, constructors, python_module="pyautomata")


_DECLARATIONS = Declarations(
    *(
        _declared(name, ("q",), Constructor(name, tuple(fields.values()), tuple(fields)))
        for name, fields in _MACHINES.items()
    ),
    _declared(
        "QF", ("q",), Constructor("Q"), Constructor("E", (ANY,), ("value",)), Constructor("F")
    ),
    _declared(
        "Regex",
        (),
        Constructor("S", (STRING,), ("word",)),
        Constructor("Regex0"),
        # Copies of the course's file have only one of these two.
        Constructor("Regex1", is_optional=True),
        Constructor("Dot", is_optional=True),
        Constructor("Alt", (REGEX, REGEX), ("left", "right"), operator=":|:"),
        Constructor("And", (REGEX, REGEX), ("left", "right"), operator=":&:"),
        Constructor("Cat", (REGEX, REGEX), ("left", "right"), operator=":>:"),
        Constructor("Not", (REGEX,), ("operand",)),
        Constructor("Star", (REGEX,), ("operand",)),
    ),
)
TYPES = TypeSystem(
    _DECLARATIONS,
    [MachineView(_DECLARATIONS, name, tuple(fields)) for name, fields in _MACHINES.items()],
)
