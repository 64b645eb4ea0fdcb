"""A Hypothesis strategy for each kind of argument."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any

from hypothesis import strategies as st

from pyautomata.assignment import oracles
from pyautomata.assignment.interface import Parameter
from pyautomata.assignment.values import StepFunction
from pyautomata.course import parameters as p
from pyautomata.course.data_types import constants_in
from pyautomata.formats.json_values import WRAPPERS
from pyautomata.port.machines import NFA, Machine, asFSM
from pyautomata.port.regex import Regex, S, fold
from pyautomata.port.values import toList
from pyautomata.strategies import dfas, fsms, nfas, regexes, thompson_nfas, words

_PLAIN_ALPHABETS = ["a", *["ab"] * 6, "a", "a", "b", "abc", "bc", ""]
_ODD_ALPHABETS = ["\"'\\", "1é😀"]
_ODD_SYMBOLS = "a*|( \"'\\é1ε.\n\x0eH😀A"
_EVERY_CONSTANT = constants_in()
_LONG = 13
"""So many states catch a search that gives up after a few steps."""


@st.composite
def arguments(
    draw: st.DrawFn,
    *kinds: Parameter,
    plain: bool = False,
    constants: Sequence[Regex] = _EVERY_CONSTANT,
) -> tuple[Any, ...]:
    """One argument of each kind.

    `plain` keeps to what the handout allows: the letters a to z, no ε-loops, and machines that
    meet a function's precondition. `constants` are those that the implementation's `Regex` has.
    """
    strategies, args = _strategies(plain, tuple(constants)), list[Any]()
    for kind in kinds:
        args.append(draw(words_for(args[-1]) if kind is p.ITS_WORD else strategies[kind]))
    return tuple(args)


def words_for(m: Machine[Any]) -> st.SearchStrategy[str]:
    """Words, about half of which the machine accepts if it accepts any."""
    accepted = sorted(oracles.words(m, only=sorted(m.alphabet)[:3]), key=lambda w: (len(w), w))
    return st.sampled_from(accepted) | words("abz") if accepted else words("abz")


@cache
def _strategies(
    plain: bool, constants: tuple[Regex, ...]
) -> dict[Parameter, st.SearchStrategy[Any]]:
    alphabets = st.sampled_from(_PLAIN_ALPHABETS + _ODD_ALPHABETS * (not plain))
    any_fsm = fsms(alphabets)
    any_nfa = nfas(alphabets).map(_without_loops if plain else lambda m: m)
    thompson = thompson_nfas(alphabets).map(_without_loops if plain else lambda m: m)
    deterministic = _seldom(dfas(alphabets), dfas(alphabets, complete=False), 2)
    text = words("abz") if plain else words("abz") | words(_ODD_SYMBOLS)

    # The sets and lists of one call are all parts of one machine, so that they fit each other.
    graphs = _seldom(nfas(min_states=1), _chains(), 12)
    graph = st.shared(graphs.map(_without_loops if plain else lambda m: m), key="graph")
    state_lists = graph.flatmap(lambda m: st.lists(st.sampled_from(toList(m.states)), max_size=6))
    superstates = st.frozensets(state_lists.map(lambda qs: frozenset(qs[:3])), max_size=3)

    return {
        p.DIGITS: st.frozensets(st.integers(0, 9)),
        p.NUMBERS: st.lists(st.integers(-12, 12)).map(frozenset),
        p.NUMBER_LIST: st.lists(st.integers(0, 11), max_size=5).map(tuple),
        p.SYMBOL: st.sampled_from("aaaabbbz" + "é" * (not plain)),
        p.ANY_SYMBOL: st.characters(max_codepoint=127) | st.characters(max_codepoint=1023),
        p.SYMBOLS: alphabets,
        p.ALPHABET: alphabets.map(frozenset),
        p.TEXT: text,
        p.WORD: words("ab") | words("abz" + "é" * (not plain)),
        p.STATES: graph.map(lambda m: m.starts),
        p.STATE_LIST: state_lists.map(tuple),
        p.SUPERSTATES: superstates,
        p.TRANSITIONS: graph.map(lambda m: m.transitions),
        p.EPSILONS: graph.map(lambda m: m.epsilons),
        p.STEP: graph.map(lambda m: StepFunction(tuple(oracles.arrows(m)))),
        p.RENAMING: st.sampled_from(list(WRAPPERS.values())),
        p.ANY_FSM: any_fsm,
        p.LARGER_FSM: _seldom(any_fsm, _chains().map(_as_fsm), 12),
        p.ANY_NFA: _seldom(any_nfa, thompson, 4),
        p.THOMPSON: thompson if plain else _seldom(thompson, any_nfa, 5),
        p.DFA: deterministic if plain else _seldom(deterministic, any_nfa, 4),
        p.DETERMINISTIC_FSM: _seldom(deterministic.map(asFSM), any_fsm, 0 if plain else 4),
        p.REGEX: regexes(
            "ab" if plain else st.sampled_from(["ab"] * 5 + ["ab0"]), constants=constants
        ),
        p.SHALLOW_REGEX: regexes(max_depth=2, constants=constants),
        p.ODD_REGEX: _respelled(regexes(constants=constants), text),
    }


def _seldom(
    usual: st.SearchStrategy[Any], rare: st.SearchStrategy[Any], one_in: int
) -> st.SearchStrategy[Any]:
    choices = st.sampled_from([False] * (one_in - 1) + [True])
    return choices.flatmap(lambda is_rare: rare if is_rare else usual) if one_in else usual


@st.composite
def _chains(draw: st.DrawFn) -> NFA[int]:
    """A long path, of ε-transitions or of others, with its states and its links in any order."""
    qs = draw(st.permutations(range(_LONG)))
    links = draw(st.permutations(list(pairwise(qs))))
    ts, es = ([], links) if draw(st.booleans()) else ([(q, "a", r) for q, r in links], [])
    return NFA(qs, "a", ts, es, qs[:1], [draw(st.sampled_from(qs[::-1]))])


def _as_fsm(m: NFA[int]) -> Machine[int]:
    """With b in place of ε."""
    ts = (*m.transitions, *((q, "b", r) for q, r in m.epsilons))
    return asFSM(NFA(m.states, "ab", ts, [], m.starts, m.finals))


def _without_loops(m: NFA[Any]) -> NFA[Any]:
    return replace(m, epsilons=tuple((q, r) for q, r in m.epsilons if q != r))


@st.composite
def _respelled(
    draw: st.DrawFn, shapes: st.SearchStrategy[Regex], texts: st.SearchStrategy[str]
) -> Regex:
    def rebuilt(r: Regex, operands: list[Regex]) -> Regex:
        return type(r)(*operands) if operands else S(draw(texts)) if isinstance(r, S) else r

    return fold(draw(shapes), rebuilt)
