"""From a machine to a regex, by eliminating one state at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.elimination_order import good_order
from pyautomata.methods.gnfa import GNFA, Labels, edge_labels, generalised, live_states
from pyautomata.methods.simplifier import either, in_a_row, star, width
from pyautomata.methods.state_names import unused_name
from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex, Regex0, Regex1
from pyautomata.port.values import freeze, toList

MAX_STATES = 1000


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

    def _panels(self) -> Iterator[Panel]:
        edge_ends = [q for pair in self.edges for q in pair]
        name = labels([self.start, *self.finals, *edge_ends, *(step.state for step in self.steps)])
        accepting = ", ".join(name[q] for q in toList(self.finals)) or "none"
        rows = [[name[p], name[q], pretty(r)] for (p, q), r in self.edges.items()]
        caption = f"The edges among live states. Start: {name[self.start]}. Final: {accepting}"
        yield Panel(caption, table=[["from", "to", "regex"], *rows])
        for step in self.steps:
            rows = []
            for u in step.updates:
                regexes = [u.old, u.into, u.loop, u.out, u.new]
                rows.append([name[u.source], name[u.target], *map(pretty, regexes)])
            heading = ["from", "to", "old", "in", "loop", "out", "old | in loop* out"]
            yield Panel(f"Eliminate {name[step.state]}", table=[heading, *rows] if rows else [])
        equations = [f"{left} = {pretty(r)}" for left, r in self.closing.items()]
        yield Panel("What is left: the start s, and at most one other state t", equations)
        yield Panel("The regex", [pretty(self.regex)])


def elimination_steps(machine: Machine[Any] | GNFA[Any], order: Iterable[Any] = ()) -> Elimination:
    """Eliminate the states in `order`, and then the rest in an order that keeps the regex short.

    A new start is added unless there is just one, and a new final if there are two or more
    besides the start. Either is also added if `order` removes the old one.

    >>> print(pretty(elimination_steps(m3).regex))
    (ab)*
    """
    g, first = generalised(machine), [freeze(q) for q in order]
    check_limit(len(g.states), limit=MAX_STATES, unit="states", method="state elimination")
    for q in first:
        if q not in g.states or first.count(q) > 1:
            raise AutomataError(f"the order names {q!r}, which is repeated or is not a state")
    live = live_states(g)
    edges, start, finals = _one_way_in_and_out(g, live, first)
    at_first, steps = dict(edges), [_remove(edges, q) for q in first]
    rest = toList(live - {start, *finals, *first})
    steps += [_remove(edges, q) for q in good_order(edges, rest)]
    closing = _close(edges, start, finals)
    regex = [*closing.values()][-1] if finals else Regex0
    return Elimination(at_first, start, finals, tuple(steps), closing, regex)


def _one_way_in_and_out(
    g: GNFA[Any], live: frozenset[Any], going: list[Any]
) -> tuple[Labels, Any, frozenset[Any]]:
    """The edges, start and finals, after adding a new start or a new final where one is needed."""
    edges, starts, finals = edge_labels(g, live), toList(g.starts & live), g.finals & live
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


def _remove(edges: Labels, k: Any) -> Removal:
    loop = edges.pop((k, k), Regex0)
    ins = {p: edges.pop((p, q)) for p, q in list(edges) if q == k}
    outs = {q: edges.pop((p, q)) for p, q in list(edges) if p == k}
    updates = []
    for p, into in ins.items():
        for q, out in outs.items():
            old = edges.get((p, q), Regex0)
            edges[p, q] = either(old, in_a_row(into, star(loop), out))
            updates.append(Update(p, q, old, into, loop, out, edges[p, q]))
    return Removal(k, tuple(updates))


def _close(edges: Labels, s: Any, finals: frozenset[Any]) -> dict[str, Regex]:
    """Apply the formula for a machine with at most two states. The last equation is the result."""
    alpha = edges.get((s, s), Regex0)
    if finals <= {s}:
        return {"α (s to s)": alpha, "L_ss = α*": star(alpha)}
    [t] = finals - {s}
    beta, gamma, eta = (edges.get(pair, Regex0) for pair in [(s, t), (t, t), (t, s)])
    named = {"α (s to s)": alpha, "β (s to t)": beta, "γ (t to t)": gamma, "η (t to s)": eta}
    across = in_a_row(beta, star(gamma))
    l_ss = star(either(alpha, in_a_row(across, eta)))
    via_s = {"L_ss = (α|βγ*η)*": l_ss}
    if s in finals:
        return named | via_s | {"L_ss|L_st = L_ss(βγ*|ε)": in_a_row(l_ss, either(across, Regex1))}
    l_tt = star(either(gamma, in_a_row(eta, star(alpha), beta)))
    via_t = {"L_tt = (γ|ηα*β)*": l_tt, "L_st = α*βL_tt": in_a_row(star(alpha), beta, l_tt)}
    via_s["L_st = L_ss βγ*"] = in_a_row(l_ss, across)
    return named | min(via_t, via_s, key=lambda equations: width([*equations.values()][-1]))
