"""Every function of the tutorial, declared once.

The suite, the marking, the starters and the docs are made from this table. An entry says what
makes an answer right, what is remarked on, and what is let off.
"""

from collections import Counter
from inspect import isfunction
from string import ascii_lowercase
from typing import Any

from pyautomata import methods
from pyautomata.course import demands as must
from pyautomata.course import errata, excuses, remarks
from pyautomata.course import laws as law
from pyautomata.course.demands import LANGUAGE, MACHINE, SET
from pyautomata.course.entry import Entry
from pyautomata.course.inputs.kinds import (
    ALPHABET,
    ANY_FSM,
    ANY_NFA,
    ANY_SYMBOL,
    DETERMINISTIC_FSM,
    DFA,
    DIGITS,
    EPSILONS,
    ITS_WORD,
    LARGER_FSM,
    NUMBER_LIST,
    NUMBERS,
    ODD_REGEX,
    REGEX,
    RENAMING,
    SHALLOW_REGEX,
    STATE_LIST,
    STATES,
    STEP,
    SUPERSTATES,
    SYMBOL,
    SYMBOLS,
    TEXT,
    THOMPSON,
    TRANSITIONS,
    WORD,
)
from pyautomata.port.regex import symbols

__all__ = ["CATALOGUE", "MARKED", "OUR_ANSWERS", "SET_NOTATION", "SIGNATURES", "Entry"]

SET_NOTATION = {"\\/": "|", "/\\": "&", "\\\\": "-", "set": "frozenset", "mapS": "mapS"}
"""Abbreviations for `Data.Set`'s functions, and how Python spells them."""


def _reached(out: Any, step: Any, qs: Any) -> bool:
    return bool(out == law.closure(step.edges, qs))


def _reached_once(out: Any, step: Any, qs: Any) -> bool:
    return _reached(out, step, qs) and Counter(step.given) == Counter(frozenset({q}) for q in out)


def _superstates(out: Any, ts: Any, es: Any, alphabet: Any, qss: Any) -> bool:
    return bool(out == {law.after(ts, es, a, qs) for qs in qss for a in alphabet})


def _toy(m: Any, starts: Any, finals: Any) -> bool:
    return law.filters(m, range(10), "37", _TOY, starts, finals)


def _pruned(out: Any, m: Any) -> bool:
    return law.keeps()(out, m) and out.states == law.closure(law.arrows(m), m.starts)


def _all_thompson(*machines: Any) -> bool:
    return all(map(law.is_thompson, machines))


_NOTHING_LOST = (must.as_many("states"), must.as_many("transitions"))
_THOMPSON_OVER_LETTERS = (*LANGUAGE, must.only_letters, must.thompson)
_TOY = [(n, digit, int(str(n * int(digit))[-1])) for n in range(10) for digit in "37"]
_FSMS, _NFAS = (ANY_FSM, ANY_FSM), (ANY_NFA, ANY_NFA)
_UNION, _INTERSECTION = law.builds(set.union), law.builds(set.intersection)

# fmt: off
_ENTRIES = [
    Entry("reach'", (STEP, STATES), _reached),
    Entry("reach", (STEP, STATES), _reached_once, 1, SET,
          method=(must.steps_once,), notes=(remarks.steps_several,)),
    Entry("succs", (NUMBERS,),
          lambda out, ns: out == {m for m in range(10) for n in ns if (m - n) % 10 == 1}),
    Entry("toy_ts", (), lambda out: list(out) == _TOY),
    Entry("smallStep", (DIGITS,),
          lambda out, qs: out == {m * n % 10 for n in qs for m in (3, 7)}, 2, SET,
          inputs=100, spellings=("smallstep",)),
    Entry("oneStep", (TRANSITIONS, STATES),
          lambda out, ts, qs: out == law.after(ts, [], "a", qs) | law.after(ts, [], "b", qs), 3,
          SET, spellings=("onestep",)),

    Entry("mkFSM", (STATE_LIST, SYMBOLS, TRANSITIONS, STATE_LIST, STATE_LIST), law.filters),
    Entry("mkNFA", (STATE_LIST, SYMBOLS, TRANSITIONS, EPSILONS, STATE_LIST, STATE_LIST),
          law.filters),
    Entry("asNFA", (ANY_FSM,), lambda out, m: law.keeps()(out, m) and not out.epsilons),
    Entry("asFSM", (DFA,), law.keeps(), needs=lambda m: not m.epsilons),
    Entry("g0", (NUMBER_LIST, NUMBER_LIST), _toy),
    Entry("eg0", (), lambda out: _toy(out, [1], [9])),
    Entry("eg1", (), lambda out: _toy(out, [1, 2], [9])),
    Entry("m3", (), lambda out: law.words(out) == {"", "ab", "abab"}),

    Entry("reachableFSM", (LARGER_FSM,),
          lambda out, m: out == law.closure(law.arrows(m), m.starts), 4, SET),
    Entry("pruneFSM", (LARGER_FSM,), _pruned, 5,
          (*MACHINE, must.all_reachable, *_NOTHING_LOST), inputs=250),
    Entry("reverseFSM", (ANY_FSM,), law.reverses, 6, MACHINE, inputs=200),
    Entry("tidyFSM", (LARGER_FSM,),
          lambda out, m: law.keeps()(out, m) and out.states == law.live(m), 7,
          (*MACHINE, must.all_live, *_NOTHING_LOST), inputs=250),

    Entry("eStep", (EPSILONS, STATES),
          lambda out, es, qs: out == law.after([(q, "e", r) for q, r in es], [], "e", qs), 8,
          SET),
    Entry("eClose", (EPSILONS, STATES), lambda out, es, qs: out == law.closure(es, qs), 8, SET,
          notes=(remarks.gives_a_plain_set,)),
    Entry("ddelta", (TRANSITIONS, SYMBOL, STATES),
          lambda out, ts, a, qs: out == law.after(ts, [], a, qs), 9, SET,
          notes=(remarks.gives_a_plain_set,)),
    Entry("eddelta", (TRANSITIONS, EPSILONS, SYMBOL, STATES),
          lambda out, *args: out == law.after(*args), 10, SET, notes=(remarks.gives_a_plain_set,)),
    Entry("moveFSM", (ANY_FSM, SYMBOL), law.moves),
    Entry("moveNFA", (ANY_NFA, SYMBOL), law.moves),
    Entry("acceptsFSM", (ANY_FSM, ITS_WORD), lambda out, m, w: out == law.accepts(m, w)),
    Entry("acceptsNFA", (ANY_NFA, ITS_WORD), lambda out, m, w: out == law.accepts(m, w)),

    Entry("next", (TRANSITIONS, ALPHABET, SUPERSTATES),
          lambda out, ts, *rest: _superstates(out, ts, [], *rest)),
    Entry("fsm2dfa", (ANY_FSM,), law.keeps(law.is_dfa)),
    Entry("eNext", (TRANSITIONS, EPSILONS, ALPHABET, SUPERSTATES), _superstates, 11, SET),
    Entry("nfa2dfa", (ANY_NFA,), law.keeps(law.is_dfa), 12,
          (*MACHINE, must.deterministic, must.complete),
          notes=(remarks.unreachable_superstates,), inputs=300, may_be_exponential=True,
          erratum=errata.lists_for_superstates),
    Entry("isComplete", (DFA,), lambda out, m: out == law.is_complete(m)),
    Entry("isDeterministic", (DFA,), lambda out, m: out == law.is_deterministic(m), ours_only=True),
    Entry("isDFA", (DFA,), lambda out, m: out == law.is_dfa(m)),

    Entry("mapTrans", (RENAMING, TRANSITIONS),
          lambda out, _, ts: tuple((q.value, a, r.value) for q, a, r in out) == ts),
    Entry("mapEps", (RENAMING, EPSILONS),
          lambda out, _, es: tuple((q.value, r.value) for q, r in out) == es, ours_only=True),
    Entry("intFSM", (ANY_FSM,), law.keeps(law.is_numbered)),
    Entry("intNFA", (ANY_NFA,), law.keeps(law.is_numbered), 13,
          (*MACHINE, must.numbered, must.as_many("states")), inputs=200),
    Entry("reverseNFA", (ANY_NFA,), law.reverses, 14, MACHINE, inputs=200),
    Entry("tidyNFA", (ANY_NFA,), law.keeps(law.is_dfa, law.is_numbered, law.is_minimal)),

    Entry("charFSM", (ANY_SYMBOL,), law.accepts_just),
    Entry("stringFSM", (TEXT,), law.accepts_just),
    Entry("epsFSM", (), lambda out: law.accepts_just(out, "")),
    Entry("nullFSM", (), lambda out: not out.states),
    Entry("unionFSM", _FSMS, _UNION),
    Entry("concatFSM", _FSMS, law.builds(law.joined)),
    Entry("starFSM", (ANY_FSM,), law.builds(law.starred), erratum=errata.no_fresh_start),
    Entry("completeFSM", (ANY_FSM,), law.keeps(law.is_complete), erratum=errata.stuck_sink),
    Entry("complementFSM", (DETERMINISTIC_FSM,), law.complements, needs=law.is_deterministic,
          erratum=errata.stuck_sink, unguarded=errata.blind_complement),
    Entry("productFSM", _FSMS, _INTERSECTION),
    Entry("intersectFSM", _FSMS, _INTERSECTION),

    Entry("thompson", (ANY_NFA,), law.keeps(law.is_thompson)),
    Entry("isThompson", (THOMPSON,), lambda out, m: out == law.is_thompson(m)),
    Entry("stringNFA", (TEXT,),
          lambda out, w: law.accepts_just(out, w) and law.is_thompson(out), 15,
          _THOMPSON_OVER_LETTERS, notes=(remarks.spare_letters,), inputs=100),
    Entry("nullNFA", (), lambda out: law.accepts_just(out) and law.is_thompson(out), 15,
          _THOMPSON_OVER_LETTERS, notes=(remarks.spare_letters,),
          excuse=excuses.by(errata.unit_states), erratum=errata.unit_states),
    Entry("dotNFA", (),
          lambda out: law.accepts_just(out, *ascii_lowercase) and law.is_thompson(out), 15,
          (*MACHINE, must.thompson)),
    Entry("concatNFA", _NFAS, law.builds(law.joined)),
    Entry("tconcatNFA", (THOMPSON, THOMPSON), law.builds(law.joined, law.is_thompson), 16,
          (*MACHINE, must.thompson), excuse=excuses.by(errata.lost_final),
          inputs=300, needs=_all_thompson, erratum=errata.lost_final),
    Entry("starNFA", (THOMPSON,), law.builds(law.starred, law.is_thompson), 17,
          (*MACHINE, must.thompson), inputs=250, course_needs=_all_thompson),
    Entry("unionNFA", _NFAS, _UNION, 18, MACHINE, doubles_as="tunionNFA",
          erratum=errata.thompson_union),
    Entry("tunionNFA", (THOMPSON, THOMPSON), law.builds(set.union, law.is_thompson), 18,
          (*MACHINE, must.thompson), inputs=150, doubles_as="unionNFA", course_needs=_all_thompson),

    Entry("completeNFA", (ANY_NFA,), law.keeps(law.is_complete), 19, (*MACHINE, must.complete),
          inputs=250, erratum=errata.stuck_sink),
    Entry("complementNFA", (DFA,), law.complements, needs=law.is_deterministic,
          erratum=errata.stuck_sink, unguarded=errata.blind_complement),
    Entry("productNFA", _NFAS, _INTERSECTION, 19, MACHINE,
          notes=(remarks.not_always_thompson,), inputs=700),
    Entry("intersectNFA", _NFAS, _INTERSECTION, 19, MACHINE, inputs=40, role="optional"),

    Entry("regex2nfa", (REGEX,), lambda out, r: law.means(out, r) and law.is_thompson(out), 20,
          _THOMPSON_OVER_LETTERS, excuse=excuses.in_translation, inputs=180,
          erratum=errata.in_translation),
    Entry("regex2nfaOver", (SYMBOLS, REGEX),
          lambda out, sigma, r: law.means(out, r, sigma) and law.is_thompson(out), 20,
          role="helper", erratum=errata.in_translation),
    Entry("minimalDFA", (SHALLOW_REGEX,), law.minimises, 20,
          (must.well_formed, must.same_language, must.only_letters, must.deterministic,
           must.all_live, must.as_many("states")),
          inputs=12, role="optional", erratum=errata.before_minimising),
    Entry("pretty", (ODD_REGEX,), lambda out, r: symbols(r) <= set(out),
          erratum=errata.missing_brackets),

    Entry("safeString", (TEXT,),
          lambda out, w: list(out) == [c for c in w if c in ascii_lowercase], ours_only=True),
    Entry("prop_stringFSM", (WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_stringNFA", (WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_reverseFSM", (WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_tconcatNFA", (WORD, WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_tunionNFA", (WORD, WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_intersectNFA", (WORD, WORD, WORD), lambda out, *_: out, ours_only=True),
    Entry("prop_starNFA", (WORD, WORD), lambda out, *_: out, ours_only=True),
]
# fmt: on

CATALOGUE = {entry.name: entry for entry in _ENTRIES}
SIGNATURES = [entry.signature for entry in _ENTRIES]
MARKED = [entry for entry in _ENTRIES if entry.exercise and entry.role != "helper"]

OUR_ANSWERS = [
    *(entry.python_name for entry in _ENTRIES if entry.exercise),
    *(f"methods.{name}" for name in methods.__all__ if isfunction(getattr(methods, name))),
    "Language.minimal",
]
"""What a student's answer may not hand its work to: twins, and all else that builds a machine."""
