"""From a machine to a regex, by solving Brzozowski's equations with Arden's rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from pyautomata.methods.chains import Chain
from pyautomata.methods.elimination import MAX_STATES
from pyautomata.methods.elimination_order import good_order
from pyautomata.methods.gnfa import GNFA, edge_labels, generalised, live_states
from pyautomata.methods.simplifier import either
from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.methods.step_text import Formula, Text
from pyautomata.port.display import labels
from pyautomata.port.machines import Machine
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


@dataclass(frozen=True)
class _RightSide:
    """The right-hand side of an `Equation`, while it is being solved."""

    constant: Chain
    terms: dict[Any, Chain]

    def solved(self, state: Any) -> "_RightSide":
        """Arden's rule: Q = Q r + s becomes Q = s r*."""
        loop = self.terms[state].star()
        terms = {q: r >> loop for q, r in self.terms.items() if q != state}
        return _RightSide(self.constant >> loop, terms)

    def substituted(self, state: Any, known: "_RightSide") -> "_RightSide":
        """This, with another state's right-hand side in place of that state."""
        terms = dict(self.terms)
        then = terms.pop(state)
        for q, r in known.terms.items():
            terms[q] = terms.get(q, Chain.of(Regex0)) | r >> then
        return _RightSide(self.constant | known.constant >> then, terms)

    def equation(self, state: Any) -> Equation:
        return Equation(state, self.constant.regex, {q: r.regex for q, r in self.terms.items()})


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
        name = {q: Formula(f"Q{q}") if type(q) is int else f"[{text}]" for q, text in names.items()}

        def added(terms: list[list[str | Regex]]) -> list[str | Regex]:
            return [part for term in terms for part in [Formula(" + "), *term]][1:]

        def written(e: Equation) -> Text:
            terms: list[list[str | Regex]] = []
            if e.constant != Regex0 or not e.terms:
                terms.append([e.constant])
            for q in toList(e.terms):
                if isinstance(r := e.terms[q], (Alt, And)):
                    terms.append([name[q], " (", r, ")"])
                else:
                    terms.append([name[q]] if r == Regex1 else [name[q], " ", r])
            return Text(name[e.state], Formula(" = "), *added(terms))

        caption = "An equation for each live state: the ways to arrive there"
        yield Panel(caption, list(map(written, self.system)))
        for step in self.steps:
            action = "Arden's rule on" if step.rule == "arden" else "Substitute"
            yield Panel(Text(f"{action} ", name[step.state]), list(map(written, step.equations)))
        total = added([[name[q]] for q in self.finals])
        yield Panel("The regex", [Text(*total, Formula(" = "), self.regex) if total else "∅"])


def arden_steps(machine: Machine[Any] | GNFA[Any]) -> Arden:
    """Solve for one state at a time, leaving the starts until last; then substitute back.

    >>> print(pretty(arden_steps(tidyNFA(m3)).regex))
    (ab)*
    """
    return _solve(machine, with_steps=True)


def arden_regex(machine: Machine[Any] | GNFA[Any]) -> Regex:
    """The regex that `arden_steps` ends with, without the cost of keeping the steps."""
    return _solve(machine, with_steps=False).regex


def _solve(machine: Machine[Any] | GNFA[Any], *, with_steps: bool) -> Arden:
    g = generalised(machine)
    check_limit(len(g.states), limit=MAX_STATES, unit="states", method="Arden's method")
    live = live_states(g)
    edges = edge_labels(g, live)
    system = {q: _RightSide(Chain.of(Regex1 if q in g.starts else Regex0), {}) for q in live}
    for (p, q), r in edges.items():
        system[q].terms[p] = Chain.of(r)
    at_first, steps = tuple(system[q].equation(q) for q in toList(live)), []

    def rewrite(rule: Literal["arden", "substitute"], q: Any, new: dict[Any, _RightSide]) -> None:
        system.update(new)
        if new and with_steps:
            steps.append(Rewrite(rule, q, tuple(new[p].equation(p) for p in toList(new))))

    def substitute(q: Any, among: list[Any]) -> None:
        users = [p for p in among if q in system[p].terms]
        rewrite("substitute", q, {p: system[p].substituted(q, system[q]) for p in users})

    order = good_order(edges, toList(live - g.starts)) + toList(live & g.starts)
    order.sort(key=lambda q: (q in g.starts, (q, q) in edges))  # plain substitutions come first
    for i, q in enumerate(order):
        if q in system[q].terms:
            rewrite("arden", q, {q: system[q].solved(q)})
        substitute(q, order[i + 1 :])
    for q in reversed(order):
        substitute(q, order)
    finals = toList(live & g.finals)
    regex = either(*(system[q].constant.regex for q in finals))
    return Arden(at_first, tuple(steps), tuple(finals), regex)
