"""Which known mistake in the course's material, if any, explains an answer that is not ours.

`docs/errata.md` describes each one. An erratum explains an answer only if the answer is the
one that the mistake leads to, so that it cannot hide another mistake. The catalogue says which
of these functions applies to which of the tutorial's.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from pyautomata.assignment.attempts import Attempt, machine_in, unordered
from pyautomata.course.regex_audit import Labels, same_language, translation_by
from pyautomata.port.machines import FSM, NFA, asFSM
from pyautomata.port.minimising import tidyNFA
from pyautomata.port.pretty import pretty
from pyautomata.port.pruning import tidyFSM
from pyautomata.port.regex import Dot, Not, Regex, Regex0, Regex1, fold, subexpressions, uses
from pyautomata.port.renaming import intNFA
from pyautomata.port.thompson import isThompson, nullNFA, tunionNFA
from pyautomata.port.values import Nothing

ERRATA = {
    "E1": "a machine is complemented without being determinised first",
    "E2": "a letter that r never mentions is in no word of Not r",
    "E3": "if the second machine has just one state, the result of tconcatNFA has no true final",
    "E4": "the sink that completes a machine does not loop to itself",
    "E5": "a complement is never put back into Thompson form",
    "E6": "starFSM reuses the old starts, though a path may return to them",
    "E7": "pretty leaves out brackets and escapes that matter, and crashes on Not or Regex0",
    "E8": "the handout misprints the types of nullNFA, nfa2dfa and unionNFA",
    "Regex1": "the handout never defines Regex1, and this file reads it as any one letter",
}

Explanation: TypeAlias = Callable[[Attempt], Labels]


def _label_if(holds: object, label: str) -> Labels:
    return frozenset({label}) if holds else None


def none(a: Attempt) -> Labels:
    """For a function that the course has right."""
    return None


def blind_complement(a: Attempt) -> Labels:
    """E1, on a machine that ours refuses."""
    return _label_if(machine_in(a.reply), "E1")


def lost_final(a: Attempt) -> Labels:
    """E3."""
    second, theirs = a.args[1], machine_in(a.reply)
    is_lost = not theirs or same_language(theirs, nullNFA)
    return _label_if(second.starts == second.finals and is_lost, "E3")


def stuck_sink(a: Attempt) -> Labels:
    """E4."""
    stuck = replace(a.model, transitions=[t for t in a.model.transitions if t[0] != Nothing])
    return _label_if(a.equals(stuck), "E4")


def no_fresh_start(a: Attempt) -> Labels:
    """E6."""
    return _label_if(isinstance(a.value, FSM) and a.value.states == a.args[0].states, "E6")


def missing_brackets(a: Attempt) -> Labels:
    """E7."""
    if a.reply.error:
        parts = subexpressions(*a.args)
        return _label_if(any(isinstance(r, Not) or r == Regex0 for r in parts), "E7")
    readings = {_bare(a.model), _bare(pretty(_regex1_as_dot(*a.args)))}
    return _label_if(isinstance(a.value, str) and _bare(a.value) in readings, "E7")


def unit_states(a: Attempt) -> Labels:
    """E8: with the type `NFA ()`, there is no room for both a start and a final."""
    m = machine_in(a.reply)
    return _label_if(m and m.states <= {()} and same_language(m, a.model), "E8")


def thompson_union(a: Attempt) -> Labels:
    """E8: the plain union has the type of the Thompson one."""
    return _label_if(a.equals(tunionNFA(*a.args)), "E8")


def lists_for_superstates(a: Attempt) -> Labels:
    """E8: the result has the type `NFA [q]`."""
    m = a.value if isinstance(a.value, NFA) and machine_in(a.reply) else None
    are_lists = m and all(isinstance(q, tuple) for q in m.states)
    return _label_if(m and are_lists and unordered(intNFA(m)) == unordered(intNFA(a.model)), "E8")


def in_translation(a: Attempt) -> Labels:
    """All that can go wrong between a regex and its NFA."""
    *sigma, r = a.args
    labels, m = translation_by(a.program, a.name, *sigma).audit(r)
    if labels is None or not (labels or uses(r, Not)):
        return None  # only the machine for `Not` may have states of its own choosing
    return labels | {"E5"} if m and not isThompson(m) and uses(r, Not) else labels


def before_minimising(a: Attempt) -> Labels:
    """The same, in the NFA that has then been rightly minimised."""
    [r] = a.args
    if "regex2nfa" not in a.program.names:
        return None
    labels, m = translation_by(a.program).audit(r)
    if labels is None or not (labels or uses(r, Not)):
        return None
    if not m:
        return labels
    theirs, smallest = machine_in(a.reply), tidyFSM(asFSM(tidyNFA(m)))
    is_right = theirs and same_language(theirs, m) and len(theirs.states) == len(smallest.states)
    return labels if is_right else None


def _bare(text: str) -> str:
    return re.sub(r"[()\\ ε]", "", text)


def _regex1_as_dot(regex: Regex) -> Regex:
    def rebuilt(r: Regex, operands: list[Regex]) -> Regex:
        return type(r)(*operands) if operands else Dot if r == Regex1 else r

    return fold(regex, rebuilt)
