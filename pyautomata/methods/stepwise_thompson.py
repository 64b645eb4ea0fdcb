"""Thompson's construction, one subexpression at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pyautomata.language.language import Language, checked_alphabet, default_alphabet
from pyautomata.methods.step_display import Panel, Working, machine_panel
from pyautomata.methods.step_limits import check_limit
from pyautomata.methods.step_text import Text
from pyautomata.port.errors import LimitError
from pyautomata.port.machines import NFA, Sym
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Dot,
    Not,
    Regex,
    Regex0,
    S,
    Star,
    subexpressions,
    symbols,
)
from pyautomata.port.translation import regex2nfaOver, shallow

MAX_SIZE = 100
MAX_STATES = 1000
_RULES = {
    Alt: "side by side, between a new start and a new final",
    Cat: "the first machine's final becomes the second's start",
    Star: "a way past, and a way round again",
    And: "the product",
    Not: "determinise, complete, and swap the finals",
}


@dataclass(frozen=True)
class Construction(Working):
    """Each distinct subexpression with its machine, operands first."""

    steps: tuple[tuple[Regex, NFA[int]], ...]

    @property
    def machine(self) -> NFA[int]:
        """The machine for the whole regex."""
        return self.steps[-1][1]

    def _panels(self) -> Iterator[Panel]:
        for r, m in self.steps:
            rule = _RULES.get(type(r)) or {Regex0: "no path", Dot: "any symbol"}.get(r, "one path")
            yield machine_panel(Text("N(", r, f"): {rule}"), m)


def thompson_steps(regex: Regex, alphabet: Iterable[Sym] | None = None) -> Construction:
    """The machines that `regex2nfaOver` builds on its way. `alphabet` is as for `Language`.

    >>> [pretty(r) for r, _ in thompson_steps(parse("(1|01)*")).steps]
    ['1', '0', '01', '1|01', '(1|01)*']
    """
    check_limit(
        shallow(regex).size,
        limit=MAX_SIZE,
        unit="symbols and operators",
        method="the step-by-step construction",
    )
    sigma = default_alphabet(symbols(regex)) if alphabet is None else checked_alphabet(alphabet, ())
    _refuse_explosions(regex, sigma)
    parts: list[Regex] = []
    for r in subexpressions(regex):
        parts += [*map(S, r.word), r] if isinstance(r, S) else [r]
    return Construction(tuple((r, regex2nfaOver(sigma, r)) for r in dict.fromkeys(parts)))


def thompson_nfa(regex: Regex, alphabet: frozenset[Sym]) -> NFA[int]:
    """The NFA for a regex without the steps. Raises a `LimitError` if it would be too large."""
    check_limit(
        shallow(regex).size,
        limit=MAX_STATES,
        unit="symbols and operators",
        method="Thompson's construction",
    )
    _refuse_explosions(regex, alphabet)
    return regex2nfaOver(alphabet, regex)


def _refuse_explosions(regex: Regex, sigma: frozenset[Sym]) -> None:
    """Raise a `LimitError` if an `And` or a `Not` would make a large machine from a small regex."""
    for r in subexpressions(regex):
        machines = [regex2nfaOver(sigma, x) for x in r.operands if isinstance(r, (And, Not))]
        if isinstance(r, And):
            pairs = len(machines[0].states) * len(machines[1].states)
            check_limit(pairs, limit=MAX_STATES, unit="states", method="Thompson's construction")
        elif isinstance(r, Not):
            try:
                Language(machines[0], max_states=MAX_STATES).minimal()
            except LimitError:
                raise LimitError(
                    f"a complement passes the limit of {MAX_STATES:,} states"
                ) from None
