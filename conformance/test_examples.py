"""The tutorial's worked examples and its errata, on each side."""

from functools import reduce
from itertools import combinations

import pytest

from pyautomata import FSM, Alt, Not, Regex0, S, Star, eg0, eg1, isThompson, m3, stringNFA
from pyautomata.assignment import oracles
from pyautomata.assignment.values import StepFunction
from pyautomata.course import laws

CLOSING_WORDS = (
    "all are consisting converted case dfa how in language live lower many minimal of "
    "recognises sentence states that the there this to words"
)
a, b, c = S("a"), S("b"), S("c")


@pytest.fixture
def run(side):
    def call(name, *args):
        reply = side.call(name, *args)
        assert reply.error is None
        return reply.value

    return call


def test_what_one_state_reaches(run):
    step = StepFunction(tuple((q, r) for q, _, r in run("toy_ts")))
    reached = {run("reach", step, {n}) for n in range(10)}
    assert reached == {frozenset(qs) for qs in [{0}, {5}, {1, 3, 7, 9}, {2, 4, 6, 8}]}


def test_smallStep_has_16_fixed_points(run):
    subsets = [frozenset(qs) for n in range(11) for qs in combinations(range(10), n)]
    assert sum(run("smallStep", qs) == qs for qs in subsets) == 16


def test_the_toy_machines(run):
    assert run("reachableFSM", eg0) == {1, 3, 7, 9}
    assert run("reachableFSM", eg1) == {1, 2, 3, 4, 6, 7, 8, 9}
    assert run("tidyFSM", eg0).states == run("tidyFSM", eg1).states == {1, 3, 7, 9}


def test_m3(run):
    assert run("eClose", m3.epsilons, {0}) == {0, 1, 5}
    assert len(run("nfa2dfa", m3).states) == 4
    assert len(run("tidyNFA", m3).states) == 3


def test_the_closing_question(run):
    words = reduce(Alt, map(S, CLOSING_WORDS.split()))
    assert len(run("minimalDFA", words).states) == 67


def test_the_states_of_a_translated_regex(run):
    m = run("regex2nfa", a >> Star(b | c))
    assert (m.states, m.alphabet, m.starts, m.finals) == (set(range(9)), set("abc"), {0}, {8})
    assert sorted(m.transitions) == [(0, "a", 1), (3, "b", 4), (5, "c", 6)]
    assert sorted(m.epsilons) == [(1, 2), (1, 8), (2, 3), (2, 5), (4, 7), (6, 7), (7, 2), (7, 8)]


@pytest.mark.parametrize(
    ("regex", "word", "expected"),
    [
        pytest.param(Not(Star(a)), "a", False, id="E1"),
        pytest.param(Not(a), "b", True, id="E2"),
        pytest.param(a >> S(""), "a", True, id="E3"),
        pytest.param(Not(a), "aaa", True, id="E4"),
        pytest.param(Not(a) >> b, "bb", True, id="E5"),
    ],
)
def test_errata_in_regex2nfa(run, regex, word, expected):
    m = run("regex2nfa", regex)
    assert isThompson(m)
    assert run("acceptsNFA", m, word) is expected


def test_E6_the_star_of_an_fsm_has_a_fresh_start(run):
    m = run("starFSM", FSM({0, 1}, "ab", [(0, "a", 0), (0, "b", 1)], {0}, {1}))
    assert oracles.words(m, 2) == {"", "b", "ab", "bb"}


@pytest.mark.parametrize(
    ("regex", "text"),
    [
        (Star(S("ab")), "(ab)*"),
        (Not(a | Regex0), "~(a|∅)"),
        (Star(Not(a)) >> Not(Star(b)), "(~a)*~b*"),
        ((a | b) & (a >> b) | c, "(a|b)&ab|c"),
        (S("a|*") >> S(""), "a\\|\\*ε"),
    ],
)
def test_E7_pretty(run, regex, text):
    assert run("pretty", regex) == text


def test_E8_the_types_and_the_three_stages(run):
    assert run("nullNFA").states == {False, True}
    assert all(isinstance(qs, frozenset) for qs in run("nfa2dfa", m3).states)
    assert run("eddelta", m3.transitions, m3.epsilons, "a", {0}) == {2, 3}
    assert len(run("unionNFA", m3, m3).starts) == 2


@pytest.mark.parametrize(
    ("name", "args", "advice"),
    [
        ("asFSM", [m3], "with nfa2dfa"),
        ("tconcatNFA", [stringNFA("a"), laws.to_nfa(eg1)], "apply thompson first"),
        ("complementNFA", [m3], "determinise it first"),
        ("complementFSM", [eg1], "determinise it first"),
    ],
)
def test_a_broken_precondition_says_what_to_do(side, name, args, advice):
    assert advice in side.call(name, *args).error
