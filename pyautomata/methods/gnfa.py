"""Generalised NFAs, whose edges carry regexes."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Generic

from pyautomata.language.language import checked_alphabet
from pyautomata.language.parser import parse
from pyautomata.methods.simplifier import either, simplify
from pyautomata.port.machines import NFA, Machine, States, Sym, to_nfa
from pyautomata.port.reachability import reach
from pyautomata.port.regex import Alt, Regex, Regex0, Regex1, S, symbols
from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.translation import regex2nfaOver
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import A, Left, Right, freeze, frozen_set, mapS, order

Labels = dict[tuple[Any, Any], Regex]
"""The regex on the edge between two states. A missing edge is ∅."""


@dataclass(frozen=True, init=False)
class GNFA(Generic[A]):
    """An NFA in which an edge reads any word of its regex, given as a `Regex` or as text.

    >>> g = GNFA({"s", "f"}, "ab", [("s", "a|bb", "f"), ("f", "ε", "s")], {"s"}, {"f"})
    >>> acceptsNFA(g.to_nfa(), "abba")
    True
    """

    states: frozenset[A]
    alphabet: frozenset[Sym]
    edges: tuple[tuple[A, Regex, A], ...]
    starts: frozenset[A]
    finals: frozenset[A]

    def __init__(
        self,
        states: States[A],
        alphabet: Iterable[Sym],
        edges: Iterable[tuple[A, Regex | str, A]],
        starts: States[A],
        finals: States[A],
    ) -> None:
        alphabet = frozenset(alphabet)
        read = tuple(
            (freeze(p), r if isinstance(r, Regex) else parse(r, alphabet=alphabet), freeze(q))
            for p, r, q in edges
        )
        vars(self).update(
            states=frozen_set(states),
            alphabet=checked_alphabet(alphabet, (a for _, r, _ in read for a in symbols(r))),
            edges=read,
            starts=frozen_set(starts),
            finals=frozen_set(finals),
        )
        shape = [(p, "a", q) for p, _, q in read]
        require_well_formed(NFA(self.states, "a", shape, [], self.starts, self.finals))

    def to_nfa(self) -> NFA[Any]:
        """Each edge becomes its regex's machine. State q is `Left(q)`; new states are `Right`."""
        states: set[Any] = set(mapS(Left, self.states))
        moves: list[Any] = []
        epsilons: list[Any] = []
        for i, (p, r, q) in enumerate(self.edges):
            m = regex2nfaOver(self.alphabet, r)
            inside = {n: Right((i, n)) for n in m.states}
            states.update(inside.values())
            moves += mapTrans(inside.__getitem__, m.transitions)
            epsilons += mapEps(inside.__getitem__, m.epsilons)
            [start], [final] = m.starts, m.finals
            epsilons += [(Left(p), inside[start]), (inside[final], Left(q))]
        return NFA(
            states, self.alphabet, moves, epsilons, mapS(Left, self.starts), mapS(Left, self.finals)
        )


def generalised(machine: Machine[A] | GNFA[A]) -> GNFA[A]:
    """Any machine as a GNFA."""
    if isinstance(machine, GNFA):
        return machine
    require_well_formed(machine)
    m = to_nfa(machine)
    edges = [*((p, S(a), q) for p, a, q in m.transitions), *((p, Regex1, q) for p, q in m.epsilons)]
    return GNFA(m.states, m.alphabet, edges, m.starts, m.finals)


def edge_labels(g: GNFA[A], among: frozenset[A], simplified: bool = True) -> Labels:
    """One regex for each two of these states that an edge joins, in order."""
    parallel: dict[tuple[A, A], list[Regex]] = {}
    for p, r, q in g.edges:
        if p in among and q in among:
            parallel.setdefault((p, q), []).append(simplify(r) if simplified else r)
    merged = {}
    for pair in sorted(parallel, key=order):
        choices = sorted(parallel[pair], key=repr)
        merged[pair] = either(*choices) if simplified else reduce(Alt, dict.fromkeys(choices))
    return {pair: r for pair, r in merged.items() if r != Regex0}


def live_states(g: GNFA[A]) -> frozenset[A]:
    """The states on a path from a start to a final."""
    after: dict[A, list[A]] = {q: [] for q in g.states}
    before: dict[A, list[A]] = {q: [] for q in g.states}
    for p, _, q in g.edges:
        after[p].append(q)
        before[q].append(p)
    reachable = reach(lambda qs: [r for q in qs for r in after[q]], g.starts)
    return reachable & reach(lambda qs: [p for q in qs for p in before[q]], g.finals)
