"""Listing every input up to some size, since most faults show on a small one."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, combinations, islice, product
from math import prod
from typing import Any, TypeVar

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.signature import Args, UnsupportedTypeError
from pyautomata.assignment.inputs.state_names import plain_names, renamed
from pyautomata.assignment.oracles import mentioned_states
from pyautomata.assignment.preconditions import meets
from pyautomata.assignment.types import Atom, ListOf, MapOf, Named, SetOf, TupleOf, Type
from pyautomata.assignment.values import StepFunction, Table
from pyautomata.port.machines import NFA
from pyautomata.port.values import Just, Left, Right

T = TypeVar("T")
_EVERY = 99


@dataclass(frozen=True)
class Bounds:
    """The most that an input may have of each thing."""

    states: int
    symbols: int
    transitions: int
    length: int
    """Of a word, a list or a set."""
    nodes: int
    """In a regex."""


_LARGEST_FIRST = (
    Bounds(3, 2, _EVERY, 6, 5),
    Bounds(3, 1, _EVERY, 4, 5),
    Bounds(2, 2, _EVERY, 3, 5),
    Bounds(2, 2, _EVERY, 2, 5),
    Bounds(2, 1, _EVERY, 3, 4),
    Bounds(2, 2, 2, 2, 4),
    Bounds(2, 1, _EVERY, 2, 3),
    Bounds(2, 2, 1, 2, 3),
    Bounds(2, 1, 2, 2, 3),
    Bounds(2, 1, 1, 1, 3),
    Bounds(1, 2, _EVERY, 2, 2),
    Bounds(1, 1, _EVERY, 1, 1),
)


@dataclass(frozen=True)
class Scope:
    """All the inputs within some bounds."""

    description: str
    inputs: Sequence[Args]


def small_scope(maker: InputMaker, most: int) -> Scope:
    """The largest scope that has at most this many inputs. It is empty if there is none."""
    signature = maker.signature
    for bounds in _LARGEST_FIRST if "built" not in signature.given else ():
        # With three states there are too many machines to list, though not too many of their parts.
        if bounds.states > 2 and (signature.machine_types or "transitions" in signature.parts):
            continue
        sizes = range(bounds.states + 1) if signature.machine_types else [bounds.states]
        listers = [_Lister(maker, bounds, size, most) for size in sizes]
        if sum(prod(map(len, lister.options)) for lister in listers) <= most:
            inputs = chain.from_iterable(product(*lister.options) for lister in listers)
            is_joint = signature.given & {"disjoint", "same-alphabet"}
            kept = filter(signature.function.accepts, inputs) if is_joint else inputs
            return Scope(listers[-1].description(), list(kept))
    return Scope("none", [])


class _Lister:
    """Lists the values of each argument, for a scene with just this many states."""

    def __init__(self, maker: InputMaker, bounds: Bounds, size: int, most: int) -> None:
        self.signature, self.bounds, self.size, self.most = maker.signature, bounds, size, most
        self.alphabet = self.signature.symbols or "ab"[: bounds.symbols]
        self.states = plain_names(self.signature, self.signature.state_type, size)
        self.machines_seen = 0
        self._smaller_trees: dict[tuple[Named, tuple[str, ...], int], list[Any]] = {}
        self.limits: dict[str, None] = {}
        """The bounds that have mattered so far, in words."""

    @cached_property
    def options(self) -> list[list[Any]]:
        return [
            [x for x in self._values(each.type, each.given) if _is_allowed(x, each.given)]
            for each in self.signature.function.parameters
        ]

    def description(self) -> str:
        return ", ".join(self.limits) or "every input"

    def _note(self, count: int, things: str) -> None:
        if count != _EVERY:
            self.limits[f"≤{count} {things.removesuffix('s') if count == 1 else things}"] = None

    def _values(self, type_: Type, given: Collection[str]) -> list[Any]:
        """It stops soon after `most`, which is enough to show that the bounds are too wide."""
        return list(islice(self._every(type_, given), 4 * self.most + 1))

    def _every(self, type_: Type, given: Collection[str]) -> Iterator[Any]:
        signature, bounds = self.signature, self.bounds
        role = signature.role(type_, given)
        if role in ("machine", "transitions", "epsilons", "step", "state"):
            self._note(bounds.states, "states")
        if role in ("machine", "transitions", "alphabet", "symbol", "word"):
            self._note(len(self.alphabet), "symbols")
        if role in ("machine", "transitions", "epsilons", "step"):
            self._note(bounds.transitions, "transitions")
        match role:
            case "machine":
                return self._machines(type_, given)
            case "transitions" | "epsilons" | "step":
                return self._parts(role)
            case "renaming":
                return iter([Left, Right, Just])
            case "alphabet":
                is_set = isinstance(signature.plain(type_), SetOf)
                return iter([frozenset(self.alphabet) if is_set else self.alphabet])
            case "state":
                return iter(self.states)
            case "symbol":
                return iter(self.alphabet)
            case "word":
                length = 1 if "short" in given else bounds.length
                self._note(length, "letters")
                return oracles.all_words(self.alphabet, length)
        return self._composites(signature.types.declarations.expanded(type_), given)

    def _composites(self, type_: Type, given: Collection[str]) -> Iterator[Any]:
        length = self.bounds.length
        match type_:
            case Atom("Bool"):
                return iter([False, True])
            case Atom("Int"):
                numbers = range(10) if "digit" in given else range(-1, 2 + length)
                self.limits[f"numbers {numbers[0]} to {numbers[-1]}"] = None
                return iter(numbers)
            case SetOf(item):
                members = self._values(item, given)
                self._note(length if len(members) > length else _EVERY, "members")
                return map(frozenset, _subsets(members, length))
            case ListOf(item):
                self._note(length, "items")
                items = self._values(item, given)
                if "sorted" in given:
                    return _subsets(sorted(items), length)
                return chain.from_iterable(product(items, repeat=n) for n in range(length + 1))
            case MapOf(key, value):
                lists = self._composites(SetOf(TupleOf((key, value))), given)
                return (Table(pairs) for pairs in lists if len(dict(pairs)) == len(pairs))
            case TupleOf(items):
                return product(*(self._values(item, given) for item in items))
            case Named():
                nodes = min(self.bounds.nodes, 3 if "short" in given else _EVERY)
                self._note(nodes, "nodes")
                return (x for n in range(nodes) for x in self._trees(type_, given, n + 1))
        raise UnsupportedTypeError("we cannot make an argument that is a function of that type")

    def _trees(self, type_: Named, given: Collection[str], nodes: int) -> Iterator[Any]:
        """The values with just this many constructors. A word among them has one letter or none."""
        signature = self.signature

        def field(of: Type, share: int) -> list[Any]:
            if signature.plain(of) == signature.plain(type_):
                if (key := (type_, tuple(given), share)) not in self._smaller_trees:
                    self._smaller_trees[key] = list(self._trees(type_, given, share))
                return self._smaller_trees[key]
            if share or signature.is_recursive(of, type_):
                return []
            is_word = signature.role(of) == "word"
            return [*self.alphabet, ""] if is_word else self._values(of, given)

        for constructor in signature.constructors(type_, given):
            for shares in product(range(nodes), repeat=len(constructor.fields)):
                if sum(shares) == nodes - 1:
                    for fields in product(*map(field, constructor.fields, shares)):
                        yield signature.built(constructor, fields)

    def _machines(self, type_: Type, given: Collection[str]) -> Iterator[Any]:
        signature, bounds = self.signature, self.bounds
        view = signature.types.view_of(type_)
        assert view
        self.machines_seen += 1
        demands = signature.demands(view, given)
        skip = bounds.states * (self.machines_seen - 1) if "disjoint" in signature.given else 0
        own = signature.plain(signature.types.member_type(type_))
        for size in [self.size] if self.machines_seen == 1 else range(bounds.states + 1):
            names = tuple(plain_names(signature, own, size, skip))
            if len(names) == size and (size or "may-be-empty" in given):
                every = _every_machine(
                    names, self.alphabet, bounds.transitions, demands, view.has_epsilons
                )
                has_list = "states" in view.parts
                yield from (m for m in every if has_list or mentioned_states(m) == m.states)

    def _parts(self, role: str) -> Iterator[Any]:
        states, view = self.states, self.signature.view
        if role == "step":
            edges = list(product(states, states))
            return map(StepFunction, _subsets(edges, self.bounds.transitions))
        assert view
        demands = self.signature.demands(view, self.signature.given) - {"one-start", "one-final"}
        is_separate = "epsilons" in view.parts
        only = "only-epsilon" if role == "epsilons" else "no-epsilon" if is_separate else ""
        graphs = _every_graph(len(states), self.alphabet, self.bounds.transitions, demands | {only})
        part: Any = role
        return (view.field(part, renamed(m, states, True)) for m in graphs)


def _is_allowed(x: Any, given: Collection[str]) -> bool:
    return hasattr(x, "transitions") or meets(x, given)  # machines have been sifted already


def _subsets(items: Sequence[T], most: int) -> Iterator[tuple[T, ...]]:
    sizes = range(min(most, len(items)) + 1)
    return chain.from_iterable(combinations(items, n) for n in sizes)


def _every_graph(
    size: int, alphabet: str, most: int, demands: Collection[str]
) -> Iterator[NFA[int]]:
    """Machines with no starts and no finals. An ε-loop changes nothing, so there are none."""
    states = range(size)
    labels = [*alphabet * ("only-epsilon" not in demands), *[""] * ("no-epsilon" not in demands)]
    possible = [(q, a, r) for q, a, r in product(states, labels, states) if a or q != r]
    for arrows in _subsets(possible, most):
        if "no-choice" not in demands or len({arrow[:2] for arrow in arrows}) == len(arrows):
            transitions = [arrow for arrow in arrows if arrow[1]]
            m = NFA(states, alphabet, transitions, [(q, r) for q, a, r in arrows if not a], [], [])
            if meets(m, {"complete", "no-epsilon-cycle"}.intersection(demands)):
                yield m


@cache
def _every_machine(
    names: tuple[Any, ...], alphabet: str, most: int, demands: frozenset[str], has_epsilons: bool
) -> list[Any]:
    ends = list(_subsets(range(len(names)), _EVERY))
    machines = (
        NFA(m.states, alphabet, m.transitions, m.epsilons, starts, finals)
        for m in _every_graph(len(names), alphabet, most, demands)
        for starts, finals in product(ends, ends)
    )
    return [renamed(m, names, has_epsilons) for m in machines if meets(m, demands)]
