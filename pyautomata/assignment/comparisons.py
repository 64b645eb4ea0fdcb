"""What `compare` and `ensures` may say in an assignment file, and the checks for each."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from pyautomata.assignment import checks, oracles
from pyautomata.assignment.attempts import Attempt, Check
from pyautomata.assignment.regex_views import Meanings, regex_machine
from pyautomata.assignment.types import (
    STRING,
    Declarations,
    ListOf,
    MapOf,
    SetOf,
    TupleOf,
    Type,
    parts_of,
    subtypes,
)
from pyautomata.assignment.values import Data, Table
from pyautomata.assignment.wire import TypeSystem
from pyautomata.language.language import Language
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.validity import flaw
from pyautomata.port.values import toList


def default_comparison(types: TypeSystem, result: Type) -> str:
    """A machine is compared by its language, a list as a set, and anything else exactly."""
    if types.view_of(result):
        return "language"
    whole = types.declarations.without_synonyms(result)
    has_list = any(isinstance(x, ListOf | SetOf) and x != STRING for x in subtypes(whole))
    return "set" if has_list and isinstance(whole, ListOf | SetOf | MapOf | TupleOf) else "exact"


def mended(m: Machine[Any]) -> Machine[Any]:
    """A machine whose states and alphabet hold all that its other parts mention."""
    if not flaw(m):
        return m
    states = m.states | oracles.mentioned_states(m)
    return replace(m, states=states, alphabet=m.alphabet | {a for _, a, _ in m.transitions})


class _Mended(Attempt):
    """An attempt whose machines are read as they behave, whatever they list."""

    @property
    def value(self) -> Any:
        return mended(self.reply.value)

    @property
    def model(self) -> Any:
        return mended(self.model_reply.value)


def _on_behaviour(check: Check) -> Check:
    return lambda a: check(_Mended(**vars(a)))


def _as_well_formed_as_the_model(a: Attempt) -> str | None:
    return None if flaw(a.model) else checks.well_formed(a)


def _forgetting_order(is_set_at: Callable[[int], bool]) -> Check:
    """A check that reads lists as sets at some depths. The outermost list has the depth 0."""

    def check(a: Attempt) -> str | None:
        declarations, type_ = a.reply.types.declarations, a.function.result
        mine, right = (_with_sets(x, type_, declarations, is_set_at) for x in (a.value, a.model))
        if mine == right:
            return None
        if isinstance(a.model, tuple | frozenset) and isinstance(right, frozenset):
            return _odd_member(a, lambda x: _with_sets((x,), type_, declarations, is_set_at))
        return "the result is not the expected one, even if the order of its lists is ignored"

    return check


def _odd_member(a: Attempt, as_compared: Callable[[Any], Any]) -> str | None:
    if not isinstance(a.value, tuple | frozenset):
        return checks.same_members(a)
    mine, right = ({as_compared(x): x for x in xs} for xs in (a.value, a.model))
    for x in toList(right[key] for key in right.keys() - mine.keys()):
        return f"your result should hold {a.write(x)}, and does not"
    extra = toList(mine[key] for key in mine.keys() - right.keys())
    return f"your result holds {a.write(extra[0])}, and should not" if extra else None


def _with_sets(
    x: Any, type_: Type, declarations: Declarations, is_set_at: Callable[[int], bool], at: int = 0
) -> Any:
    def inner(y: Any, of: Type, deeper: int = 0) -> Any:
        return _with_sets(y, of, declarations, is_set_at, at + deeper)

    match type_ := declarations.expanded(type_), x:
        case (MapOf(), Table()):
            return Table(inner(pair, TupleOf(parts_of(type_))) for pair in x)
        case (ListOf(item) | SetOf(item), tuple() | frozenset()):
            is_set = is_set_at(at) or isinstance(type_, SetOf) or isinstance(x, frozenset)
            return (frozenset if is_set else tuple)(inner(y, item, 1) for y in x)
        case (ListOf(), str()) if not at and is_set_at(0):
            return frozenset(x)
        case (TupleOf(items), tuple()) if len(items) == len(x):
            return tuple(map(inner, x, items))
        case (_, FSM() | NFA()):
            return Data(type(x).__name__, tuple(map(frozenset, vars(x).values())))
    return x


def _no_epsilon(a: Attempt) -> str | None:
    return "your machine has an ε-transition" if to_nfa(a.value).epsilons else None


def _thompson(a: Attempt) -> str | None:
    why = checks.why_not_thompson(to_nfa(a.value))
    return why and f"your machine is not Thompson: {why}"


def _covers_the_alphabet(a: Attempt) -> str | None:
    """Without this, a machine could be made complete by dropping a symbol."""
    return checks.same_alphabet(a) if a.model.alphabet - a.value.alphabet else None


def _trim(a: Attempt) -> str | None:
    """A start may stay although it is of no use, since some types need one."""
    return checks.all_live(a, spared=a.value.starts)


def _minimal(a: Attempt) -> str | None:
    is_minimal = oracles.is_minimal(a.value)
    return None if is_minimal else "your machine has two states that accept the same words"


def _no_larger(a: Attempt) -> str | None:
    mine, right = len(a.value.states), len(a.model.states)
    return f"your machine has {mine} states, and {right} are enough" if mine > right else None


def _numbered_from(first: int) -> Check:
    def check(a: Attempt) -> str | None:
        wanted = range(first, first + len(a.value.states))
        is_right = a.value.states == set(wanted)
        return None if is_right else f"your states should be numbered {first} to {wanted[-1]}"

    return check


def _no_repeats(a: Attempt) -> str | None:
    is_list = isinstance(a.value, tuple | str)
    return "your result has a repeat" if is_list and len({*a.value}) < len(a.value) else None


def same_regex_language(meanings: Meanings) -> Check:
    """A check that a regex of the assignment's own type matches just the model's words."""

    def check(a: Attempt) -> str | None:
        try:
            mine, right = (Language(regex_machine(x, meanings)) for x in (a.value, a.model))
        except AutomataError as error:
            return str(error)
        if (word := mine.distinguish(right)) is None:
            return None
        quoted = repr(word) if word else "the empty word"
        if word in mine:
            return f"your regex matches {quoted} and should not"
        return f"your regex does not match {quoted} and should"

    return check


def constructors_in(x: Any) -> Iterator[str]:
    """The name of every constructor in a value."""
    if isinstance(x, Data):
        yield x.name
        x = x.fields
    for part in x if isinstance(x, tuple | frozenset) else ():
        yield from constructors_in(part)


def property_checks(name: str) -> tuple[Check, ...]:
    """The checks for one of `PROPERTIES`, or else for "no-" and the name of a constructor."""
    banned = name.removeprefix("no-")

    def lacks_it(a: Attempt) -> str | None:
        has_it = banned in constructors_in(a.value)
        return f"your result holds {banned}, and should not" if has_it else None

    return PROPERTIES.get(name, (lacks_it,))


COMPARISONS: dict[str, tuple[Check, ...]] = {
    "exact": checks.EXACT,
    "set": (_forgetting_order(lambda depth: depth == 0),),
    "nested-set": (_forgetting_order(lambda depth: True),),
    "list-of-sets": (_forgetting_order(lambda depth: depth > 0),),
    "language": (
        checks.same_type,
        _as_well_formed_as_the_model,
        _on_behaviour(checks.same_language),
    ),
}
_OF_A_MACHINE: dict[str, tuple[Check, ...]] = {
    "deterministic": (checks.deterministic,),
    "complete": (checks.complete, _covers_the_alphabet),
    "no-epsilon": (_no_epsilon,),
    "thompson": (_thompson,),
    "reachable": (checks.all_reachable,),
    "trim": (_trim,),
    "minimal": (checks.deterministic, checks.all_reachable, _minimal),
    "no-larger": (_no_larger,),
    "numbered": (_numbered_from(0),),
    "numbered-from-1": (_numbered_from(1),),
    "same-alphabet": (checks.same_alphabet,),
}
MACHINE_PROPERTIES = {
    name: tuple(map(_on_behaviour, tests)) for name, tests in _OF_A_MACHINE.items()
}
PROPERTIES = MACHINE_PROPERTIES | {"no-repeats": (_no_repeats,)}
"""What a result may be required to be, besides matching the model's."""
