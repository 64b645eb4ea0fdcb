"""What an input is good for.

A part of an input or of its right answer, such as a transition or a start, is *telling* if taking
it away changes what the answer means. A function that loses a telling part is caught. Code loses
parts by how they stand: a loop, the third in a list, an arrow out of a final. So each way that a
telling part can stand is a *situation*, and good inputs between them meet many situations.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from pyautomata.assignment import oracles
from pyautomata.assignment.values import StepFunction
from pyautomata.course.twin import Twin
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.port.values import Tagged, toList

Args: TypeAlias = tuple[Any, ...]


class Part(NamedTuple):
    """One member of a set or a list, or one operand of a regex."""

    collection: Hashable
    rank: tuple[int, bool]
    """How far in it comes, up to fourth, and whether it is last."""
    member: Any


def telling_parts(twin: Twin, args: Args) -> list[Part]:
    """Those of the arguments, and those of the answer if it is a machine."""
    answer = twin.ours(*args)
    right, found = _meaning(answer), []
    for i, x in enumerate(args):
        for part, less in _without_each_part(x, i):
            others = (*args[:i], less, *args[i + 1 :])
            if twin.needs(*others) and _meaning(twin.ours(*others)) != right:
                found.append(part)
    if isinstance(answer, (FSM, NFA)) and not any(isinstance(x, Regex) for x in args):
        found += [p for p, less in _without_each_part(answer, "answer") if _meaning(less) != right]
    return found


def situations(args: Args, parts: list[Part]) -> set[Hashable]:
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


def clashes(twin: Twin, args: Args) -> set[Hashable]:
    """The roles of each state whose name the answer uses too, as it may use `Nothing` for a sink.

    Code that takes such a name to be fresh is right on every machine with numbered states.
    """
    names = [q for q in getattr(twin.ours(*args), "states", ()) if not isinstance(q, int)]
    return {(q, role) for role, qs in _roles(args).items() for q in names if q in qs}


def _meaning(answer: Any) -> object:
    return oracles.words(answer, 3, "abc") if isinstance(answer, (FSM, NFA)) else answer


def _without_each_part(x: Any, name: Hashable) -> Iterator[tuple[Part, Any]]:
    match x:
        case tuple() | frozenset():
            members = x if isinstance(x, tuple) else tuple(toList(x))
            for i, member in enumerate(members):
                rank = min(i, 3), i == len(members) - 1
                yield Part(name, rank, member), type(x)(members[:i] + members[i + 1 :])
        case StepFunction(edges):
            yield from (
                (part, StepFunction(less)) for part, less in _without_each_part(edges, name)
            )
        case FSM() | NFA():
            for field in sorted(vars(x).keys() - {"states", "alphabet"}):
                for part, less in _without_each_part(getattr(x, field), (name, field)):
                    yield part, replace(x, **{field: less})
        case Regex():
            operator: Any = type(x)
            for i, operand in enumerate(x.operands):
                shown = operand if not operand.operands else type(operand).__name__
                yield Part((name, operator.__name__), (i, False), shown), operand
                for part, less in _without_each_part(operand, (operator.__name__, i)):
                    yield part, operator(*x.operands[:i], less, *x.operands[i + 1 :])


def _roles(args: Args) -> dict[Hashable, set[Any]]:
    """Who is in each set of the arguments, and who is at each end of each list's arrows."""
    roles: dict[Hashable, set[Any]] = {}
    for i, x in enumerate(args):
        for field, value in (
            vars(x).items() if isinstance(x, (FSM, NFA, StepFunction)) else [("", x)]
        ):
            if isinstance(value, frozenset) and field != "alphabet":
                roles[i, field] = set(value)
            elif isinstance(value, tuple):
                roles |= {(i, field, end): {arrow[end] for arrow in value} for end in (0, -1)}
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
