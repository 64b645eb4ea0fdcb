"""Which known mistake in the course's material, if any, explains an answer that is not ours.

`docs/errata.md` describes each one. An erratum explains an answer only if the answer is the
one that the mistake leads to, so that it cannot hide another mistake.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase
from typing import Any, TypeAlias

import pyautomata as port
from pyautomata import FSM, NFA, Alt, And, Cat, Dot, Not, Nothing, Regex, Regex0, Regex1, Star
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.regex import fold, subexpressions, symbols
from pyautomata.port.validity import flaw
from pyautomata.verify.catalogue import CATALOGUE
from pyautomata.verify.subject import Reply, Subject

ERRATA = {
    "E1": "complement swaps the finals of a machine that need not be deterministic",
    "E2": "Not ranges over its operand's own symbols only",
    "E3": "tconcatNFA loses the final state when the second machine's start is also its final",
    "E4": "completing a machine gives the sink no transitions",
    "E5": "Not returns a machine that is not Thompson",
    "E6": "starFSM has no fresh start state",
    "E7": "pretty drops parentheses and escapes, and has no case for Not or Regex0",
    "E8": "the handout misprints some types, and shows eddelta with two stages",
    "Regex1": "the handout never defines Regex1, and this file reads it as any one letter",
}

Labels: TypeAlias = frozenset[str] | None
"""The errata behind an answer. Empty if it is right; `None` if it is wrong for another reason."""


Audit: TypeAlias = tuple[Labels, NFA[Any] | None]


def unordered(x: Any) -> Any:
    """A value with the order and the repeats of its lists forgotten."""
    if isinstance(x, (FSM, NFA)):
        return (type(x), *map(frozenset, vars(x).values()))
    return frozenset(x) if isinstance(x, tuple) else x


def machine_in(reply: Reply) -> NFA[Any] | None:
    """The machine in a reply, if there is one and it is well formed."""
    m = reply.value
    return to_nfa(m) if isinstance(m, (FSM, NFA)) and not flaw(m) else None


def same_language(m: Machine[Any], n: Machine[Any]) -> bool:
    """Whether two machines accept the same words."""
    return port.Language(m) == port.Language(n)


def explain(subject: Subject, name: str, args: tuple[Any, ...], reply: Reply) -> Labels:
    """Why a reply differs from the port's answer."""
    if name in ("regex2nfa", "regex2nfaOver", "minimalDFA"):
        return _explain_translation(subject, name, args, reply)
    return frozenset({label}) if (label := _explain(name, args, reply)) else None


def _explain(name: str, args: tuple[Any, ...], reply: Reply) -> str | None:
    entry, theirs = CATALOGUE[name], reply.value
    if not entry.needs(*args):
        return "E1" if name.startswith("complement") and machine_in(reply) else None
    ours = entry.ours(*args)

    def equals(other: Any) -> bool:
        return bool(unordered(theirs) == unordered(other))

    match name:
        case "tconcatNFA" if args[1].starts == args[1].finals:
            return "E3" if not machine_in(reply) or not theirs.finals else None
        case "completeNFA" | "completeFSM" | "complementNFA" | "complementFSM":
            return "E4" if equals(_with_stuck_sink(ours)) else None
        case "starFSM" if isinstance(theirs, FSM) and theirs.states == args[0].states:
            return "E6"
        case "pretty" if reply.error:
            return (
                "E7"
                if any(isinstance(r, Not) or r == Regex0 for r in subexpressions(*args))
                else None
            )
        case "pretty" if isinstance(theirs, str):
            readings = {_bare(ours), _bare(port.pretty(_regex1_as_dot(*args)))}
            return "E7" if _bare(theirs) in readings else None
        case "nullNFA" if isinstance(theirs, NFA) and theirs.states <= {()}:
            return "E8" if machine_in(reply) and same_language(theirs, ours) else None
        case "unionNFA" if equals(port.tunionNFA(*args)):
            return "E8"
        case "nfa2dfa" if machine_in(reply) and all(isinstance(q, tuple) for q in theirs.states):
            return "E8" if unordered(port.intNFA(theirs)) == unordered(port.intNFA(ours)) else None
        case "eddelta" if theirs == _two_stages(*args):
            return "E8"
        case "eNext" if theirs == {
            _two_stages(args[0], args[1], a, qs) for a in args[2] for qs in args[3]
        }:
            return "E8"
    return None


def _two_stages(ts: Any, es: Any, a: str, qs: Any) -> frozenset[Any]:
    """Right for the ε-closed sets that the handout has in mind."""
    return port.eClose(es, port.ddelta(ts, a, qs))


def _with_stuck_sink(m: Any) -> Any:
    return replace(m, transitions=[t for t in m.transitions if t[0] != Nothing])


def _bare(text: str) -> str:
    return re.sub(r"[()\\ ε]", "", text)


def _regex1_as_dot(regex: Regex) -> Regex:
    def rebuilt(r: Regex, operands: list[Regex]) -> Regex:
        return type(r)(*operands) if operands else Dot if r == Regex1 else r

    return fold(regex, rebuilt)


def _explain_translation(
    subject: Subject, name: str, args: tuple[Any, ...], reply: Reply
) -> Labels:
    *sigma, r = args
    translate = "regex2nfa" if name == "minimalDFA" else name
    if translate not in subject.names:
        return None
    labels, m = Translation(subject, translate, *sigma).audit(r)
    if labels is None or not (labels or any(isinstance(p, Not) for p in subexpressions(r))):
        return None  # only the machine for `Not` may have states of its own choosing
    if m and name == "minimalDFA":
        theirs, smallest = machine_in(reply), port.tidyFSM(port.asFSM(port.tidyNFA(m)))
        if not (theirs and same_language(theirs, m) and len(theirs.states) == len(smallest.states)):
            return None
    elif m and not port.isThompson(m):
        return labels | {"E5"} if any(isinstance(p, Not) for p in subexpressions(r)) else labels
    return labels


class Translation:
    """Someone's `regex2nfa`, judged a node at a time against its own machines for the operands."""

    def __init__(self, subject: Subject, name: str = "regex2nfa", *sigma: str) -> None:
        self.subject, self.name, self.arguments = subject, name, sigma
        self.sigma = sigma[0] if sigma else ascii_lowercase
        self._audits: dict[Regex, Audit] = {}

    def audit(self, regex: Regex) -> Audit:
        """The errata behind their machine for the regex, and that machine if it is one."""
        return fold(regex, self._remembered)

    def _remembered(self, r: Regex, parts: list[Audit]) -> Audit:
        if r not in self._audits:
            self._audits[r] = self._audit(r, parts)
        return self._audits[r]

    def _audit(self, r: Regex, parts: list[Audit]) -> Audit:
        theirs = machine_in(self.subject.call(self.name, *self.arguments, r))
        if any(labels is None for labels, _ in parts):
            return None, theirs
        inherited = frozenset(label for labels, _ in parts for label in labels or ())
        operands = [m for _, m in parts if m]
        if len(operands) < len(parts):  # an erratum has already destroyed an operand
            return inherited, theirs
        if (
            r == Regex0
            and theirs
            and len(theirs.states) <= 1
            and same_language(theirs, port.nullNFA)
        ):
            return frozenset({"E8"}), theirs  # with the handout's type, it cannot be Thompson
        for labels, expected in self._readings(r, operands) if theirs else ():
            if theirs and same_language(theirs, expected):
                return inherited.union(labels), theirs
        if not all(map(port.isThompson, operands)):
            if inherited & {"E3", "E8"}:
                return inherited, theirs
            if isinstance(r, Cat) and any(isinstance(part, Not) for part in subexpressions(r)):
                return inherited | {"E5"}, theirs
        if isinstance(r, Cat) and operands[1].starts == operands[1].finals and self._has_e3():
            return inherited | {"E3"}, theirs
        return None, theirs

    def _has_e3(self) -> bool:
        if "tconcatNFA" not in self.subject.names:
            return False
        m = machine_in(self.subject.call("tconcatNFA", port.stringNFA("a"), port.stringNFA("")))
        return not (m and port.acceptsNFA(m, "a"))

    def _readings(self, r: Regex, ms: list[NFA[Any]]) -> Iterator[tuple[list[str], NFA[Any]]]:
        """The right machine for one node, then those that the errata lead to."""
        match r:
            case Alt():
                yield [], port.unionNFA(*ms)
            case And():
                yield [], port.productNFA(*ms)
            case Cat():
                yield [], port.concatNFA(*ms)
            case Star():
                yield [], port.starNFA(*ms)
            case Not(operand):
                yield from self._complements(ms[0], symbols(operand))
            case _:
                yield [], port.regex2nfaOver(self.sigma, r)
                if r == Regex1:
                    yield ["Regex1"], port.dotNFA

    def _complements(
        self, operand: NFA[Any], written: frozenset[str]
    ) -> Iterator[tuple[list[str], NFA[Any]]]:
        alphabets = [([], frozenset(self.sigma)), (["E2"], operand.alphabet), (["E2"], written)]
        readings = [(labels, _over(alphabet, operand)) for labels, alphabet in alphabets]
        for labels, m in readings:
            yield labels, port.complementNFA(port.nfa2dfa(m))
        for labels, m in readings:
            blind = [*labels, *([] if port.isDeterministic(m) else ["E1"])]
            yield blind, _swapped(port.completeNFA(m))
            if "completeNFA" in self.subject.names and (
                theirs := machine_in(self.subject.call("completeNFA", m))
            ):
                yield [*blind, *([] if port.isComplete(theirs) else ["E4"])], _swapped(theirs)


def _over(alphabet: frozenset[str], m: NFA[Any]) -> NFA[Any]:
    return port.mkNFA(m.states, alphabet, m.transitions, m.epsilons, m.starts, m.finals)


def _swapped(m: NFA[Any]) -> NFA[Any]:
    return replace(m, finals=m.states - m.finals)
