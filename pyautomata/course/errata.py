"""Which known mistake in the course's material, if any, explains an answer that is not ours.

`docs/errata.md` describes each one. An erratum explains an answer only if the answer is the
one that the mistake leads to, so that it cannot hide another mistake.
"""

import re
from dataclasses import replace
from functools import reduce
from typing import Any

import pyautomata as port
from pyautomata import FSM, NFA, Dot, Not, Nothing, Regex, Regex0, Regex1
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.translation import Labels, explain_translation, machine_in, same_language
from pyautomata.port.regex import fold, subexpressions
from pyautomata.runners.subject import Reply, Subject

ERRATA = {
    "E1": "a machine is complemented without being determinised first",
    "E2": "a letter that r never mentions is in no word of Not r",
    "E3": "if the second machine has just one state, the result of tconcatNFA has no true final",
    "E4": "the sink that completes a machine does not loop to itself",
    "E5": "a complement is never put back into Thompson form",
    "E6": "starFSM reuses the old starts, though a path may return to them",
    "E7": "pretty leaves out brackets and escapes that matter, and crashes on Not or Regex0",
    "E8": "the handout misprints some types, and has two blanks for eddelta's three stages",
    "Regex1": "the handout never defines Regex1, and this file reads it as any one letter",
}


def unordered(x: Any) -> Any:
    """A value with the order and the repeats of its lists forgotten."""
    if isinstance(x, (FSM, NFA)):
        return (type(x), *map(frozenset, vars(x).values()))
    return frozenset(x) if isinstance(x, tuple) else x


def explain(subject: Subject, name: str, args: tuple[Any, ...], reply: Reply) -> Labels:
    """Why a reply differs from the port's answer."""
    if name in ("regex2nfa", "regex2nfaOver", "minimalDFA"):
        return explain_translation(subject, name, args, reply)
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
            no_case = any(isinstance(r, Not) or r == Regex0 for r in subexpressions(*args))
            return "E7" if no_case else None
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
        case "moveNFA" if equals(_moved(*args)):
            return "E8"
        case "acceptsNFA" if theirs == port.acceptsNFA(reduce(_moved, args[1], args[0]), ""):
            return "E8"
        case "eNext":
            ts, es, as_, qss = args
            two_stage = {_two_stages(ts, es, a, qs) for a in as_ for qs in qss}
            return "E8" if theirs == two_stage else None
    return None


def _two_stages(ts: Any, es: Any, a: str, qs: Any) -> frozenset[Any]:
    """Right for the ε-closed sets that the handout has in mind."""
    return port.eClose(es, port.ddelta(ts, a, qs))


def _moved(m: NFA[Any], a: str) -> NFA[Any]:
    return replace(m, starts=_two_stages(m.transitions, m.epsilons, a, m.starts))


def _with_stuck_sink(m: Any) -> Any:
    return replace(m, transitions=[t for t in m.transitions if t[0] != Nothing])


def _bare(text: str) -> str:
    return re.sub(r"[()\\ ε]", "", text)


def _regex1_as_dot(regex: Regex) -> Regex:
    def rebuilt(r: Regex, operands: list[Regex]) -> Regex:
        return type(r)(*operands) if operands else Dot if r == Regex1 else r

    return fold(regex, rebuilt)
