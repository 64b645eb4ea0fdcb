"""The diagram that each of the handout's constructions draws, for the laws to compare with.

A construction promises more than a language: completing a DFA must leave it deterministic, and a
student's later exercise may rely on a state's name. A diagram is made of sets, so the order of a
machine's lists is no part of it.
"""

from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, NamedTuple

from pyautomata.assignment.oracles import M
from pyautomata.port.values import E, F, Just, Left, Nothing, Q, Right, order

EPSILON = ""


class Diagram(NamedTuple):
    """A machine without its alphabet. An edge is a source, a symbol or `EPSILON`, and a target."""

    states: set[Any]
    edges: set[tuple[Any, str, Any]]
    starts: set[Any]
    finals: set[Any]

    def renamed(self, name: Callable[[Any], Any]) -> "Diagram":
        """With another name for each state."""
        new = {q: name(q) for q in self.states}.__getitem__
        edges = {(new(q), a, new(r)) for q, a, r in self.edges}
        states, starts, finals = (
            set(map(new, qs)) for qs in (self.states, self.starts, self.finals)
        )
        return Diagram(states, edges, starts, finals)

    def with_edges(self, edges: Iterable[tuple[Any, str, Any]]) -> "Diagram":
        """With these edges as well."""
        return self._replace(edges=self.edges.union(edges))


def of(m: M) -> Diagram:
    """A machine's own diagram."""
    edges = {*m.transitions, *((q, EPSILON, r) for q, r in getattr(m, "epsilons", ()))}
    return Diagram(set(m.states), edges, set(m.starts), set(m.finals))


def part(m: M, qs: set[Any]) -> Diagram:
    """Just these states, and the edges between them."""
    edges = {(q, a, r) for q, a, r in of(m).edges if q in qs and r in qs}
    return Diagram(qs, edges, qs & m.starts, qs & m.finals)


def numbered(m: M) -> Diagram:
    """Each state is named by its place in Haskell's order."""
    places = {q: i for i, q in enumerate(sorted(m.states, key=order))}
    return of(m).renamed(places.__getitem__)


def reverse(m: M) -> Diagram:
    """Every edge is turned round, and the starts and finals change places."""
    states, edges, starts, finals = of(m)
    return Diagram(states, {edge[::-1] for edge in edges}, finals, starts)


def chain(word: str) -> Diagram:
    """A state is the number of symbols that have been read."""
    states = set(range(len(word) + 1))
    return Diagram(states, {(q - 1, word[q - 1], q) for q in states - {0}}, {0}, {len(word)})


def one_of(symbols: str) -> Diagram:
    """From `False` to `True` on any of the symbols."""
    return Diagram({False, True}, {(False, a, True) for a in symbols}, {False}, {True})


def side_by_side(m: M, n: M) -> Diagram:
    """All of both machines, kept apart by `Left` and `Right`."""
    return Diagram(*map(set.union, of(m).renamed(Left), of(n).renamed(Right)))


def _in_a_row(m: M, n: M) -> Diagram:
    starts, finals = set(map(Left, m.starts)), set(map(Right, n.finals))
    return side_by_side(m, n)._replace(starts=starts, finals=finals)


def joined_by_epsilons(m: M, n: M) -> Diagram:
    """From each final of the first machine, ε leads to each start of the second."""
    return _in_a_row(m, n).with_edges(product(map(Left, m.finals), [EPSILON], map(Right, n.starts)))


def joined_by_copies(m: M, n: M) -> Diagram:
    """Each final of the first machine can do all that a start of the second can."""
    row, ends = _in_a_row(m, n), set(map(Left, m.finals))
    if not n.starts.isdisjoint(n.finals):
        row.finals.update(ends)
    return _copying(row, set(map(Right, n.starts)), ends)


def glued(m: M, n: M) -> Diagram:
    """The final of the first machine takes the place of the start of the second."""
    [final], [start] = m.finals, n.starts
    return _in_a_row(m, n).renamed(lambda q: Left(final) if q == Right(start) else q)


def _copying(d: Diagram, originals: set[Any], imitators: set[Any]) -> Diagram:
    return d.with_edges((p, a, r) for q, a, r in d.edges if q in originals for p in imitators)


def star_by_copies(m: M) -> Diagram:
    """`Nothing` is the only start. It is final, and each final can do all that an old start can."""
    states, edges, starts, finals = of(m).renamed(Just)
    fresh = Diagram(states | {Nothing}, edges, {Nothing}, finals | {Nothing})
    return _copying(fresh, starts, fresh.finals)


def between_q_and_f(*machines: M) -> Diagram:
    """One machine, or two side by side, with ε from a new start and ε to a new final."""
    inner = side_by_side(*machines) if len(machines) == 2 else of(*machines)
    states, edges, starts, finals = inner.renamed(E)
    edges.update(product([Q], [EPSILON], starts), product(finals, [EPSILON], [F]))
    return Diagram(states | {Q, F}, edges, {Q}, {F})


def star_by_epsilons(m: M) -> Diagram:
    """Between `Q` and `F`, with a way to skip the machine and a way to go round again."""
    again = product(map(E, m.finals), [EPSILON], map(E, m.starts))
    return between_q_and_f(m).with_edges([(Q, EPSILON, F), *again])


def completed(m: M) -> Diagram:
    """A state goes to the sink `Nothing` on just those symbols on which it goes nowhere else."""
    d = of(m).renamed(Just)
    d.states.add(Nothing)
    stuck = set(product(d.states, m.alphabet)) - {edge[:2] for edge in d.edges}
    return d.with_edges((q, a, Nothing) for q, a in stuck)


def complemented(m: M) -> Diagram:
    """Completed, with the other states as its finals."""
    d = completed(m)
    return d._replace(finals=d.states - d.finals)


def in_step(m: M, n: M) -> Diagram:
    """Pairs of states. Both follow an edge with the same label, or just one follows an ε."""
    x, y = of(m), of(n)
    edges = {((q, p), a, (r, s)) for q, a, r in x.edges for p, b, s in y.edges if a == b}
    edges |= {((q, p), a, (r, p)) for q, a, r in x.edges if a == EPSILON for p in y.states}
    edges |= {((q, p), b, (q, s)) for p, b, s in y.edges if b == EPSILON for q in x.states}
    starts, finals = set(product(x.starts, y.starts)), set(product(x.finals, y.finals))
    return Diagram(set(product(x.states, y.states)), edges, starts, finals)
