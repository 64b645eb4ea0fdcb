"""From a machine to a regex, by solving Brzozowski's equations with Arden's rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from pyautomata.methods.elimination import MAX_STATES
from pyautomata.methods.elimination_order import good_order
from pyautomata.methods.gnfa import GNFA, edge_labels, generalised, live_states
from pyautomata.methods.simplifier import either, in_a_row, star
from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import labels
from pyautomata.port.machines import Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Alt, And, Regex, Regex0, Regex1
from pyautomata.port.values import toList


@dataclass(frozen=True)
class Equation:
    """An equation for the words that lead to `state`.

    They are the words of `constant`, and, for each q, a word that leads to q followed by a word of
    `terms[q]`.
    """

    state: Any
    constant: Regex
    terms: dict[Any, Regex]

    def solved(self) -> "Equation":
        """Arden's rule: Q = Q r + s becomes Q = s r*."""
        loop = star(self.terms[self.state])
        terms = {q: in_a_row(r, loop) for q, r in self.terms.items() if q != self.state}
        return Equation(self.state, in_a_row(self.constant, loop), terms)

    def substituted(self, known: "Equation") -> "Equation":
        """This equation, with another's right-hand side in place of its state."""
        terms = dict(self.terms)
        then = terms.pop(known.state)
        for q, r in known.terms.items():
            terms[q] = either(terms.get(q, Regex0), in_a_row(r, then))
        return Equation(self.state, either(self.constant, in_a_row(known.constant, then)), terms)


@dataclass(frozen=True)
class Rewrite:
    """One step of the solution: the rule, the state it is applied to, and the changed equations."""

    rule: Literal["arden", "substitute"]
    state: Any
    equations: tuple[Equation, ...]


@dataclass(frozen=True)
class Arden(Working):
    """The original equations, each step of their solution, and the regex for the final states."""

    system: tuple[Equation, ...]
    steps: tuple[Rewrite, ...]
    finals: tuple[Any, ...]
    regex: Regex

    def _panels(self) -> Iterator[Panel]:
        names = labels(equation.state for equation in self.system)
        name = {q: f"Q{text}" if type(q) is int else f"[{text}]" for q, text in names.items()}

        def written(e: Equation) -> str:
            terms = [pretty(e.constant)] if e.constant != Regex0 or not e.terms else []
            for q in toList(e.terms):
                r = e.terms[q]
                factor = f"({pretty(r)})" if isinstance(r, (Alt, And)) else pretty(r)
                terms.append(name[q] if r == Regex1 else f"{name[q]} {factor}")
            return f"{name[e.state]} = {' + '.join(terms)}"

        caption = "An equation for each live state: the ways to arrive there"
        yield Panel(caption, list(map(written, self.system)))
        for step in self.steps:
            action = "Arden's rule on" if step.rule == "arden" else "Substitute"
            yield Panel(f"{action} {name[step.state]}", list(map(written, step.equations)))
        total = " + ".join(name[q] for q in self.finals)
        yield Panel("The regex", [f"{total} = {pretty(self.regex)}" if total else "∅"])


def arden_steps(machine: Machine[Any] | GNFA[Any]) -> Arden:
    """Solve for one state at a time, leaving the starts until last; then substitute back.

    >>> print(pretty(arden_steps(tidyNFA(m3)).regex))
    (ab)*
    """
    g = generalised(machine)
    check_limit(len(g.states), limit=MAX_STATES, unit="states", method="Arden's method")
    live = live_states(g)
    edges = edge_labels(g, live)
    system = {q: Equation(q, Regex1 if q in g.starts else Regex0, {}) for q in toList(live)}
    for (p, q), r in edges.items():
        system[q].terms[p] = r
    at_first, steps = tuple(system.values()), []

    def substitute(q: Any, among: list[Any]) -> None:
        if changed := {p: system[p].substituted(system[q]) for p in among if q in system[p].terms}:
            system.update(changed)
            steps.append(Rewrite("substitute", q, tuple(changed[p] for p in toList(changed))))

    order = good_order(edges, toList(live - g.starts)) + toList(live & g.starts)
    order.sort(key=lambda q: (q in g.starts, (q, q) in edges))  # plain substitutions come first
    for i, q in enumerate(order):
        if q in system[q].terms:
            system[q] = system[q].solved()
            steps.append(Rewrite("arden", q, (system[q],)))
        substitute(q, order[i + 1 :])
    for q in reversed(order):
        substitute(q, order)
    finals = toList(live & g.finals)
    regex = either(*(system[q].constant for q in finals))
    return Arden(at_first, tuple(steps), tuple(finals), regex)
