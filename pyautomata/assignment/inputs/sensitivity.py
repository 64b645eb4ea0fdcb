"""What an input is good for.

A part of an input or of its right answer, such as a transition or a start, is *telling* if taking
it away changes what the answer means. A function that loses a telling part is caught. Code loses
parts by how they stand: a loop, the third in a list, an arrow out of a final. So each way that a
telling part can stand is a *situation*, and good inputs between them meet many situations.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.signature import Args
from pyautomata.assignment.values import Data, StepFunction
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.port.values import Tagged, toList


class Part(NamedTuple):
    """One member of a set or a list, or one operand of a regex."""

    collection: Hashable
    rank: tuple[int, bool]
    """How far in it comes, up to fourth, and whether it is last."""
    member: Any


def meaning(answer: Any) -> object:
    """Something that is the same for two answers that mean the same, and seldom for others."""
    return oracles.words(answer, 3, "abc") if isinstance(answer, FSM | NFA) else answer


def without_each_part(args: Args) -> Iterator[tuple[Part, Args]]:
    """Each part of an input, with what is left when it is taken away."""
    for i, x in enumerate(args):
        for part, less in _without_each(x, i):
            yield part, (*args[:i], less, *args[i + 1 :])


def telling_in_answer(args: Args, answer: Any) -> list[Part]:
    """The telling parts of an answer that is a machine, and that is made from other machines."""
    if not isinstance(answer, FSM | NFA) or not any(isinstance(x, FSM | NFA) for x in args):
        return []
    right = meaning(answer)
    return [part for part, less in _without_each(answer, "answer") if meaning(less) != right]


def situations(args: Args, parts: Iterable[Part]) -> set[Hashable]:
    """For each part: where it comes, and each role that each of its states has or lacks."""
    roles = _roles(args)
    known = set[Any]().union(*roles.values())
    found: set[Hashable] = set()
    for collection, rank, member in parts:
        leaves = list(_leaves(member, known))
        shape = collection, *(leaves.index(x) if x in known else x for x in leaves)
        found.add((shape, rank))
        for place, x in enumerate(leaves):
            found.update((shape, place, role, x in xs) for role, xs in roles.items() if x in known)
    return found


def risky_names(args: Args, answer: Any) -> set[Hashable]:
    """The names in an input that careless code trips over.

    They are each set of states other than 0 to n - 1, and the roles of each state whose name the
    answer uses too, as it may use `Nothing` for a sink.
    """
    machines = [(i, x) for i, x in enumerate(args) if isinstance(x, FSM | NFA)]
    found: set[Hashable] = {(i, m.states) for i, m in machines if not oracles.is_numbered(m)}
    names = [q for q in getattr(answer, "states", ()) if not isinstance(q, int | str)]
    return found | {(q, role) for role, qs in _roles(args).items() for q in names if q in qs}


def _without_each(x: Any, name: Hashable) -> Iterator[tuple[Part, Any]]:
    match x:
        case tuple() | frozenset():
            members = x if isinstance(x, tuple) else tuple(toList(x))
            for i, member in enumerate(members):
                rank = min(i, 3), i == len(members) - 1
                yield Part(name, rank, member), type(x)(members[:i] + members[i + 1 :])
        case StepFunction(edges):
            yield from ((part, StepFunction(less)) for part, less in _without_each(edges, name))
        case FSM() | NFA():
            for field in sorted(vars(x).keys() - {"states", "alphabet"}):
                for part, less in _without_each(getattr(x, field), (name, field)):
                    yield part, replace(x, **{field: less})
        case Regex() | Data():
            yield from _without_each_operator(x, name)


def _without_each_operator(x: Regex | Data, name: Hashable) -> Iterator[tuple[Part, Any]]:
    """An operator is taken away by putting one of its operands in its place."""
    operator, fields = _taken_apart(x)
    build: Any = type(x)
    for i, operand in enumerate(fields):
        if isinstance(operand, Regex | Data):
            inner, inner_fields = _taken_apart(operand)
            is_leaf = not any(isinstance(field, Regex | Data) for field in inner_fields)
            yield Part((name, operator), (i, False), operand if is_leaf else inner), operand
            for part, less in _without_each_operator(operand, (operator, i)):
                changed = (*fields[:i], less, *fields[i + 1 :])
                yield part, Data(operator, changed) if isinstance(x, Data) else build(*changed)


def _taken_apart(x: Regex | Data) -> tuple[str, tuple[Any, ...]]:
    return (x.name, x.fields) if isinstance(x, Data) else (type(x).__name__, tuple(x.operands))


def _roles(args: Args) -> dict[Hashable, set[Any]]:
    """Who is in each set of the arguments, and who is at each end of each list's arrows."""
    roles: dict[Hashable, set[Any]] = {}
    for i, x in enumerate(args):
        fields = vars(x) if isinstance(x, FSM | NFA | StepFunction) else {"": x}
        for field, value in fields.items():
            if isinstance(value, tuple) and all(type(y) is tuple and y for y in value):
                roles |= {(i, field, end): {arrow[end] for arrow in value} for end in (0, -1)}
            elif isinstance(value, frozenset | tuple) and field != "alphabet":
                roles[i, field] = set(value)
    return roles


def _leaves(x: Any, known: set[Any]) -> Iterator[Any]:
    """The arguments' states that something is made of, with the symbols and tags among them."""
    if x in known:
        yield x
    elif isinstance(x, tuple):
        yield from (leaf for y in x for leaf in _leaves(y, known))
    elif isinstance(x, Tagged):
        yield from (type(x), *_leaves(x.value, known))
    elif isinstance(x, frozenset):
        yield "a set of", min(len(x), 3)
    elif not isinstance(x, str) or len(x) > 1:
        yield x
