"""From a machine to a regex, by eliminating one state at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.chains import Chain, UnsimplifiedChain
from pyautomata.methods.elimination_order import good_order
from pyautomata.methods.gnfa import GNFA, Labels, edge_labels, generalised, live_states
from pyautomata.methods.simplifier import width
from pyautomata.methods.state_names import unused_name
from pyautomata.methods.step_display import MAX_DRAWN, Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.methods.step_text import Formula, Text
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine
from pyautomata.port.regex import Regex, Regex0, Regex1, symbols
from pyautomata.port.values import freeze, toList

MAX_STATES = 1000
Chains = dict[tuple[Any, Any], Chain]


@dataclass(frozen=True)
class Update:
    """The edge from `source` to `target` becomes `old | into loop* out`, which is `new`."""

    source: Any
    target: Any
    old: Regex
    into: Regex
    loop: Regex
    out: Regex
    new: Regex


@dataclass(frozen=True)
class Removal:
    """One state is bypassed and removed."""

    state: Any
    updates: tuple[Update, ...]


@dataclass(frozen=True)
class Elimination(Working):
    """The edges at first, each removal, and the equations that close the last two states."""

    edges: Labels
    start: Any
    finals: frozenset[Any]
    steps: tuple[Removal, ...]
    closing: dict[str, Regex]
    regex: Regex
    alphabet: frozenset[str] = frozenset()

    def stages(self) -> Iterator[GNFA[Any]]:
        """The machine at first, and after each removal. Each accepts the same words."""
        edges = dict(self.edges)
        states = {self.start, *self.finals, *(q for pair in edges for q in pair)}
        alphabet = self.alphabet.union(*map(symbols, edges.values()))

        def machine() -> GNFA[Any]:
            left = [(p, r, q) for (p, q), r in edges.items() if p in states and q in states]
            return GNFA(states, alphabet, left, {self.start}, self.finals)

        yield machine()
        for step in self.steps:
            states.discard(step.state)
            edges |= {(u.source, u.target): u.new for u in step.updates}
            yield machine()

    def _panels(self) -> Iterator[Panel]:
        edge_ends = [q for pair in self.edges for q in pair]
        name = labels([self.start, *self.finals, *edge_ends, *(step.state for step in self.steps)])
        stages = self.stages() if len(name) <= MAX_DRAWN else iter(())
        accepting = ", ".join(name[q] for q in toList(self.finals)) or "none"
        rows = [[name[p], name[q], Text(r)] for (p, q), r in self.edges.items()]
        caption = f"The edges among live states. Start: {name[self.start]}. Final: {accepting}"
        yield Panel(caption, table=[["from", "to", "regex"], *rows], machine=next(stages, None))
        for step in self.steps:
            rows = []
            for u in step.updates:
                regexes = [u.old, u.into, u.loop, u.out, u.new]
                rows.append([name[u.source], name[u.target], *map(Text, regexes)])
            heading = ["from", "to", "old", "in", "loop", "out"]
            table = [[*heading, Text(Formula("old | in loop* out"))], *rows] if rows else []
            yield Panel(f"Eliminate {name[step.state]}", table=table, machine=next(stages, None))
        equations = [Text(Formula(f"{left} = "), r) for left, r in self.closing.items()]
        yield Panel("What is left: the start s, and at most one other state t", equations)
        yield Panel("The regex", [Text(self.regex)])


def elimination_steps(
    machine: Machine[Any] | GNFA[Any], order: Iterable[Any] = (), *, simplified: bool = True
) -> Elimination:
    """Eliminate the states in `order`, and then the rest in an order that keeps the regex short.

    A new start is added unless there is just one, and a new final if there are two or more
    besides the start. Either is also added if `order` removes the old one. If `simplified` is
    false, each regex is left as a student would first write it.

    >>> print(pretty(elimination_steps(m3).regex))
    (ab)*
    """
    return _eliminate(machine, order, simplified=simplified, with_steps=True)


def elimination_regex(
    machine: Machine[Any] | GNFA[Any], order: Iterable[Any] = (), *, simplified: bool = True
) -> Regex:
    """The regex that `elimination_steps` ends with, without the cost of keeping the steps."""
    return _eliminate(machine, order, simplified=simplified, with_steps=False).regex


def _eliminate(
    machine: Machine[Any] | GNFA[Any], order: Iterable[Any], *, simplified: bool, with_steps: bool
) -> Elimination:
    g, first = generalised(machine), [freeze(q) for q in order]
    check_limit(len(g.states), limit=MAX_STATES, unit="states", method="state elimination")
    for q in first:
        if q not in g.states or first.count(q) > 1:
            raise AutomataError(f"the order names {q!r}, which is repeated or is not a state")
    live, chain = live_states(g), Chain if simplified else UnsimplifiedChain
    at_first, start, finals = _one_way_in_and_out(g, live, first, simplified)
    edges, empty, steps = {pair: chain.of(r) for pair, r in at_first.items()}, chain.of(Regex0), []

    def remove(k: Any) -> None:
        changes = _remove(edges, k, empty)
        if with_steps:
            updates = (Update(p, q, *(c.regex for c in chains)) for p, q, chains in changes)
            steps.append(Removal(k, tuple(updates)))

    for q in first:
        remove(q)
    rest = toList(live - {start, *finals, *first})
    for q in good_order({pair: c.regex for pair, c in edges.items()}, rest):
        remove(q)
    closing = {left: c.regex for left, c in _close(edges, start, finals, empty).items()}
    regex = [*closing.values()][-1] if finals else Regex0
    return Elimination(at_first, start, finals, tuple(steps), closing, regex, g.alphabet)


def _one_way_in_and_out(
    g: GNFA[Any], live: frozenset[Any], going: list[Any], simplified: bool
) -> tuple[Labels, Any, frozenset[Any]]:
    """The edges, start and finals, after adding a new start or a new final where one is needed."""
    edges = edge_labels(g, live, simplified)
    starts, finals = toList(g.starts & live), g.finals & live
    if len(starts) == 1 and starts[0] not in going:
        [start] = starts
    else:
        start = unused_name("start", g.states)
        edges = {(start, q): Regex1 for q in starts} | edges
    if len(finals - {start}) > 1 or finals.intersection(going):
        final = unused_name("final", g.states)
        edges |= {(q, final): Regex1 for q in toList(finals)}
        finals = frozenset({final})
    return edges, start, finals


def _remove(edges: Chains, k: Any, empty: Chain) -> list[tuple[Any, Any, list[Chain]]]:
    """Bypass a state. Gives the ends of each changed edge, and the regexes of its `Update`."""
    loop = edges.pop((k, k), empty)
    touching = [pair for pair in edges if k in pair]
    ins = {p: edges.pop((p, q)) for p, q in touching if q == k}
    outs = {q: edges.pop((p, q)) for p, q in touching if p == k}
    changes = []
    for p, into in ins.items():
        for q, out in outs.items():
            old = edges.get((p, q), empty)
            edges[p, q] = old | into >> loop.star() >> out
            changes.append((p, q, [old, into, loop, out, edges[p, q]]))
    return changes


def _close(edges: Chains, s: Any, finals: frozenset[Any], empty: Chain) -> dict[str, Chain]:
    """Apply the formula for a machine with at most two states. The last equation is the result."""
    alpha = edges.get((s, s), empty)
    if finals <= {s}:
        return {"α (s to s)": alpha, "L_ss = α*": alpha.star()}
    [t] = finals - {s}
    beta, gamma, eta = (edges.get(pair, empty) for pair in [(s, t), (t, t), (t, s)])
    named = {"α (s to s)": alpha, "β (s to t)": beta, "γ (t to t)": gamma, "η (t to s)": eta}
    across = beta >> gamma.star()
    l_ss = (alpha | across >> eta).star()
    via_s = {"L_ss = (α|βγ*η)*": l_ss}
    if s in finals:
        return named | via_s | {"L_ss|L_st = L_ss(βγ*|ε)": l_ss >> (across | empty.of(Regex1))}
    l_tt = (gamma | eta >> alpha.star() >> beta).star()
    via_t = {"L_tt = (γ|ηα*β)*": l_tt, "L_st = α*βL_tt": alpha.star() >> beta >> l_tt}
    via_s["L_st = L_ss βγ*"] = l_ss >> across
    return named | min(via_t, via_s, key=lambda equations: width([*equations.values()][-1].regex))
