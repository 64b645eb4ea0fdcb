"""Every function of the tutorial, declared once.

The suite, the marking, the starters and the docs are made from this table. What a function
builds on is not declared: `solutions.py` reads it from the twin's own code.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any, Literal

import pyautomata
from pyautomata.course import laws as law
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
    Kind,
    python_text,
)
from pyautomata.port.regex import symbols

SET_NOTATION = {"\\/": "|", "/\\": "&", "\\\\": "-", "set": "frozenset", "mapS": "mapS"}
"""Abbreviations for `Data.Set`'s functions, and how Python spells them."""


@dataclass(frozen=True, eq=False)
class Entry:
    """One function: its Haskell name, its arguments, and the law that its result obeys."""

    name: str
    kinds: tuple[Kind, ...]
    law: Callable[..., bool]
    exercise: int | None = None
    needs: Callable[..., bool] = lambda *_: True
    """Its precondition. It raises an error exactly when this is false."""
    asks: tuple[str, ...] = ()
    """What the exercise demands of a machine, or allows it, besides its language: see `judging`."""
    role: Literal["required", "optional", "helper"] = "required"
    """Within its exercise: always marked, marked if it is there, or marked only by its use."""
    ours_only: bool = False
    """The course's file has no function that must match it."""

    @property
    def python_name(self) -> str:
        """The twin's name."""
        return {"reach'": "reachPrime", "next": "next_"}.get(self.name, self.name)

    def ours(self, *args: Any) -> Any:
        """The port's own answer."""
        twin = getattr(pyautomata, self.python_name)
        return twin(*args) if self.kinds else twin

    def haskell_call(self, args: tuple[Any, ...], name: str = "") -> str:
        """A line to paste into GHCi."""
        written = (kind.write(x) for kind, x in zip(self.kinds, args, strict=True))
        return " ".join([name or self.name, *written])

    def python_call(
        self, args: tuple[Any, ...], name: str = "", write: Callable[[Any], str] = python_text
    ) -> str:
        """A line to paste into Python."""
        written = f"({', '.join(map(write, args))})" if self.kinds else ""
        return (name or self.python_name) + written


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


_TOY = [(n, digit, int(str(n * int(digit))[-1])) for n in range(10) for digit in "37"]
_FSMS, _NFAS = (ANY_FSM, ANY_FSM), (ANY_NFA, ANY_NFA)
_UNION, _INTERSECTION = law.builds(set.union), law.builds(set.intersection)

# fmt: off
_ENTRIES = [
    Entry("reach'", (STEP, STATES), _reached),
    Entry("reach", (STEP, STATES), _reached_once, 1),
    Entry("succs", (NUMBERS,),
          lambda out, ns: out == {m for m in range(10) for n in ns if (m - n) % 10 == 1}),
    Entry("toy_ts", (), lambda out: list(out) == _TOY),
    Entry("smallStep", (DIGITS,),
          lambda out, qs: out == {m * n % 10 for n in qs for m in (3, 7)}, 2),
    Entry("oneStep", (TRANSITIONS, STATES),
          lambda out, ts, qs: out == law.after(ts, [], "a", qs) | law.after(ts, [], "b", qs), 3),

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
          lambda out, m: out == law.closure(law.arrows(m), m.starts), 4),
    Entry("pruneFSM", (LARGER_FSM,), _pruned, 5,
          asks=("pruned", "same states", "same transitions")),
    Entry("reverseFSM", (ANY_FSM,), law.reverses, 6),
    Entry("tidyFSM", (LARGER_FSM,),
          lambda out, m: law.keeps()(out, m) and out.states == law.live(m), 7,
          asks=("live", "same states", "same transitions")),

    Entry("eStep", (EPSILONS, STATES),
          lambda out, es, qs: out == law.after([(q, "e", r) for q, r in es], [], "e", qs), 8),
    Entry("eClose", (EPSILONS, STATES), lambda out, es, qs: out == law.closure(es, qs), 8),
    Entry("ddelta", (TRANSITIONS, SYMBOL, STATES),
          lambda out, ts, a, qs: out == law.after(ts, [], a, qs), 9),
    Entry("eddelta", (TRANSITIONS, EPSILONS, SYMBOL, STATES),
          lambda out, *args: out == law.after(*args), 10),
    Entry("moveFSM", (ANY_FSM, SYMBOL), law.moves),
    Entry("moveNFA", (ANY_NFA, SYMBOL), law.moves),
    Entry("acceptsFSM", (ANY_FSM, ITS_WORD), lambda out, m, w: out == law.accepts(m, w)),
    Entry("acceptsNFA", (ANY_NFA, ITS_WORD), lambda out, m, w: out == law.accepts(m, w)),

    Entry("next", (TRANSITIONS, ALPHABET, SUPERSTATES),
          lambda out, ts, *rest: _superstates(out, ts, [], *rest)),
    Entry("fsm2dfa", (ANY_FSM,), law.keeps(law.is_dfa)),
    Entry("eNext", (TRANSITIONS, EPSILONS, ALPHABET, SUPERSTATES), _superstates, 11),
    Entry("nfa2dfa", (ANY_NFA,), law.keeps(law.is_dfa), 12,
          asks=("deterministic", "a start", "complete")),
    Entry("isComplete", (DFA,), lambda out, m: out == law.is_complete(m)),
    Entry("isDeterministic", (DFA,), lambda out, m: out == law.is_deterministic(m), ours_only=True),
    Entry("isDFA", (DFA,), lambda out, m: out == law.is_dfa(m)),

    Entry("mapTrans", (RENAMING, TRANSITIONS),
          lambda out, _, ts: tuple((q.value, a, r.value) for q, a, r in out) == ts),
    Entry("mapEps", (RENAMING, EPSILONS),
          lambda out, _, es: tuple((q.value, r.value) for q, r in out) == es, ours_only=True),
    Entry("intFSM", (ANY_FSM,), law.keeps(law.is_numbered)),
    Entry("intNFA", (ANY_NFA,), law.keeps(law.is_numbered), 13, asks=("numbered", "same states")),
    Entry("reverseNFA", (ANY_NFA,), law.reverses, 14),
    Entry("tidyNFA", (ANY_NFA,), law.keeps(law.is_dfa, law.is_numbered, law.is_minimal)),

    Entry("charFSM", (ANY_SYMBOL,), law.accepts_just),
    Entry("stringFSM", (TEXT,), law.accepts_just),
    Entry("epsFSM", (), lambda out: law.accepts_just(out, "")),
    Entry("nullFSM", (), lambda out: not out.states),
    Entry("unionFSM", _FSMS, _UNION),
    Entry("concatFSM", _FSMS, law.builds(law.joined)),
    Entry("starFSM", (ANY_FSM,), law.builds(law.starred)),
    Entry("completeFSM", (ANY_FSM,), law.keeps(law.is_complete)),
    Entry("complementFSM", (DETERMINISTIC_FSM,), law.complements, needs=law.is_deterministic),
    Entry("productFSM", _FSMS, _INTERSECTION),
    Entry("intersectFSM", _FSMS, _INTERSECTION),

    Entry("thompson", (ANY_NFA,), law.keeps(law.is_thompson)),
    Entry("isThompson", (THOMPSON,), lambda out, m: out == law.is_thompson(m)),
    Entry("stringNFA", (TEXT,),
          lambda out, w: law.accepts_just(out, w) and law.is_thompson(out), 15,
          asks=("thompson", "any letters")),
    Entry("nullNFA", (), lambda out: law.accepts_just(out) and law.is_thompson(out), 15,
          asks=("thompson", "any letters")),
    Entry("dotNFA", (),
          lambda out: law.accepts_just(out, *ascii_lowercase) and law.is_thompson(out), 15,
          asks=("thompson",)),
    Entry("concatNFA", _NFAS, law.builds(law.joined)),
    Entry("tconcatNFA", (THOMPSON, THOMPSON), law.builds(law.joined, law.is_thompson), 16,
          needs=lambda m, n: law.is_thompson(m) and law.is_thompson(n), asks=("thompson",)),
    Entry("starNFA", (THOMPSON,), law.builds(law.starred, law.is_thompson), 17,
          asks=("thompson",)),
    Entry("unionNFA", _NFAS, _UNION, 18),
    Entry("tunionNFA", (THOMPSON, THOMPSON), law.builds(set.union, law.is_thompson), 18,
          asks=("thompson",)),

    Entry("completeNFA", (ANY_NFA,), law.keeps(law.is_complete), 19, asks=("complete",)),
    Entry("complementNFA", (DFA,), law.complements, needs=law.is_deterministic),
    Entry("productNFA", _NFAS, _INTERSECTION, 19),
    Entry("intersectNFA", _NFAS, _INTERSECTION, 19, role="optional"),

    Entry("regex2nfa", (REGEX,), lambda out, r: law.means(out, r) and law.is_thompson(out), 20,
          asks=("thompson", "any letters")),
    Entry("regex2nfaOver", (SYMBOLS, REGEX),
          lambda out, sigma, r: law.means(out, r, sigma) and law.is_thompson(out), 20,
          role="helper"),
    Entry("minimalDFA", (SHALLOW_REGEX,), law.minimises, 20,
          role="optional",
          asks=("deterministic", "live", "same states", "any letters", "any machine")),
    Entry("pretty", (ODD_REGEX,), lambda out, r: symbols(r) <= set(out)),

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
