"""Which errata, if any, explain someone's machine for a regex."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from string import ascii_lowercase
from typing import Any, TypeAlias

from pyautomata.assignment.attempts import Program, machine_in
from pyautomata.course.data_types import constants_in
from pyautomata.language.language import Language
from pyautomata.port.boolean import complementNFA, completeNFA, productNFA
from pyautomata.port.machines import NFA, Machine, mkNFA
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Not,
    Regex,
    Regex0,
    Regex1,
    S,
    Star,
    fold,
    subexpressions,
    symbols,
    uses,
)
from pyautomata.port.running import acceptsNFA
from pyautomata.port.subsets import isComplete, isDeterministic, nfa2dfa
from pyautomata.port.thompson import (
    concatNFA,
    dotNFA,
    isThompson,
    nullNFA,
    starNFA,
    stringNFA,
    thompson,
    unionNFA,
)
from pyautomata.port.translation import regex2nfaOver

Labels: TypeAlias = frozenset[str] | None
"""The errata behind an answer. Empty if it is right; `None` if it is wrong for another reason."""

Audit: TypeAlias = tuple[Labels, NFA[Any] | None]


def same_language(m: Machine[Any], n: Machine[Any]) -> bool:
    """Whether two machines accept the same words."""
    return Language(m) == Language(n)


@lru_cache(maxsize=16)
def translation_by(program: Program, name: str = "regex2nfa", *sigma: str) -> "Translation":
    """The audit of a program's function, which remembers the regexes that it has seen."""
    return Translation(program, name, *sigma)


class Translation:
    """Someone's `regex2nfa`, judged a node at a time against its own machines for the operands."""

    def __init__(self, program: Program, name: str, *sigma: str) -> None:
        self.program, self.name, self.arguments = program, name, sigma
        self.sigma = sigma[0] if sigma else ascii_lowercase
        self._audits: dict[Regex, Audit] = {}
        self._machines: dict[Regex, NFA[Any] | None] = {}

    def audit(self, regex: Regex) -> Audit:
        """The errata behind their machine for the regex, and that machine if it is one."""
        return fold(regex, self._remembered)

    def _remembered(self, r: Regex, parts: list[Audit]) -> Audit:
        if r not in self._audits:
            self._audits[r] = self._audit(r, parts)
        return self._audits[r]

    def _audit(self, r: Regex, parts: list[Audit]) -> Audit:
        theirs = self._machine(r)
        if any(labels is None for labels, _ in parts):
            return None, theirs
        inherited = frozenset(label for labels, _ in parts for label in labels or ())
        operands = [m for _, m in parts if m]
        if len(operands) < len(parts) or "E3" in inherited:  # an operand is already destroyed
            return inherited, theirs
        one_state = theirs and len(theirs.states) <= 1
        if r == Regex0 and theirs and one_state and same_language(theirs, nullNFA):
            return frozenset({"E8"}), theirs  # with the handout's type, it cannot be Thompson
        for labels, expected in self._readings(r, operands) if theirs else ():
            if theirs and same_language(theirs, expected) and all(map(self._shows, labels)):
                return inherited.union(labels), theirs
        if not all(map(isThompson, operands)):
            if "E8" in inherited:
                return inherited, theirs
            if isinstance(r, Cat) and uses(r, Not):
                return inherited | {"E5"}, theirs
        if isinstance(r, Cat) and _may_have_one_state(r.right, operands[1]) and self._has_e3():
            return inherited | {"E3"}, theirs
        return None, theirs

    def _shows(self, label: str) -> bool:
        """Whether the erratum is there in its plainest case, and not just mimicked in this one."""
        if self.sigma != ascii_lowercase:
            return True
        if label == "E1":
            return self._accepts(Not(Star(S("a"))), "a") is not False
        if label == "E2":
            leaves = [S("a"), S(""), *constants_in(self.program.lacking)]
            return not all(self._accepts(Not(r), "bb") for r in leaves)
        return True

    def _accepts(self, r: Regex, word: str) -> bool | None:
        m = self._machine(r)
        return acceptsNFA(m, word) if m else None

    def _machine(self, r: Regex) -> NFA[Any] | None:
        if r not in self._machines:
            self._machines[r] = machine_in(self.program.call(self.name, *self.arguments, r))
        return self._machines[r]

    def _has_e3(self) -> bool:
        if "tconcatNFA" not in self.program.names:
            return False
        m = machine_in(self.program.call("tconcatNFA", stringNFA("a"), stringNFA("")))
        return not (m and acceptsNFA(m, "a"))

    def _readings(self, r: Regex, ms: list[NFA[Any]]) -> Iterator[tuple[list[str], NFA[Any]]]:
        """The right machine for one node, then those that the errata lead to."""
        match r:
            case Alt():
                yield [], unionNFA(*ms)
            case And():
                yield [], productNFA(*ms)
                yield ["E2"], _complement(unionNFA(*map(_complement, ms)))  # De Morgan
            case Cat():
                yield [], concatNFA(*ms)
            case Star():
                yield [], starNFA(*ms)
            case Not(operand):
                yield from self._complements(ms[0], symbols(operand))
            case _:
                yield [], regex2nfaOver(self.sigma, r)
                if r == Regex1:
                    yield ["Regex1"], dotNFA

    def _complements(
        self, operand: NFA[Any], written: frozenset[str]
    ) -> Iterator[tuple[list[str], NFA[Any]]]:
        alphabets = [([], frozenset(self.sigma)), (["E2"], operand.alphabet), (["E2"], written)]
        readings = [(labels, _over(alphabet, operand)) for labels, alphabet in alphabets]
        for labels, m in readings:
            yield labels, _complement(m)
        for labels, m in readings:
            blind = [*labels, *([] if isDeterministic(m) else ["E1"])]
            yield blind, _swapped(completeNFA(m))
            if "completeNFA" not in self.program.names:
                continue
            if theirs := machine_in(self.program.call("completeNFA", m)):
                yield [*blind, *([] if isComplete(theirs) else ["E4"])], _swapped(theirs)
        yield ["E1", "E2"], _swapped(completeNFA(thompson(operand)))


def _may_have_one_state(r: Regex, m: NFA[Any]) -> bool:
    """The machine that we see may have been wrapped since, so the regex is asked as well."""
    leaves = [part for part in subexpressions(r) if not isinstance(part, (Cat, And))]
    return m.starts == m.finals or set(leaves) <= {S(""), Regex1}


def _complement(m: NFA[Any]) -> NFA[Any]:
    return complementNFA(nfa2dfa(m))


def _over(alphabet: frozenset[str], m: NFA[Any]) -> NFA[Any]:
    return mkNFA(m.states, alphabet, m.transitions, m.epsilons, m.starts, m.finals)


def _swapped(m: NFA[Any]) -> NFA[Any]:
    return replace(m, finals=m.states - m.finals)
