"""The public strategies keep their promises, and often give the awkward cases."""

import subprocess
import sys
from functools import cache

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pyautomata import FSM, Alt, And, Not, S, Star, acceptsNFA, isDeterministic, isDFA, isThompson
from pyautomata.assignment import oracles
from pyautomata.port.regex import symbols, uses
from pyautomata.port.validity import flaw
from pyautomata.strategies import dfas, fsms, nfas, regexes, thompson_nfas, words


@pytest.mark.parametrize(
    ("machines", "promise"),
    [
        (fsms, lambda m: isinstance(m, FSM)),
        (nfas, lambda m: isinstance(m.epsilons, tuple)),
        (dfas, isDFA),
        (lambda *a, **k: dfas(*a, **k, complete=False), isDeterministic),
        (thompson_nfas, isThompson),
    ],
)
@settings(max_examples=40)
@given(data=st.data())
def test_machines_keep_to_their_options(machines, promise, data):
    m = data.draw(machines("01", min_states=2, max_states=7))
    assert promise(m) and not flaw(m)
    assert m.alphabet == {"0", "1"} and 2 <= len(m.states) <= 7
    named = data.draw(machines(st.sampled_from(["", "x"]), states=st.text("pq", max_size=3)))
    assert promise(named) and not flaw(named)
    assert named.alphabet <= {"x"} and all(isinstance(q, str) for q in named.states)


@given(regexes("01", max_depth=2, operators=[Star, Alt]), words("xy", min_size=1, max_size=3))
def test_regexes_and_words_keep_to_their_options(r, w):
    assert symbols(r) <= {"0", "1"} and r.depth <= 3 and not uses(r, And, Not)
    assert set(w) <= {"x", "y"} and 1 <= len(w) <= 3


@pytest.mark.parametrize(
    "strategy", [nfas(min_states=3, max_states=2), dfas(max_states=0), words(["ab"])]
)
def test_impossible_options_are_refused(strategy):
    with pytest.raises(InvalidArgument):
        find(strategy, lambda _: True)


def test_failures_shrink():
    assert find(regexes(), lambda r: uses(r, Star)) == Star(S("a"))
    m = find(nfas(), lambda m: acceptsNFA(m, "ab"))
    assert len(m.states) <= 3 and len(m.transitions) == 2 and not m.epsilons


@cache
def some_nfas():
    found = []
    settings(max_examples=400)(given(nfas())(lambda m: found.append(m)))()
    return found


AWKWARD = {
    "no states": lambda m: not m.states,
    "no start": lambda m: m.states and not m.starts,
    "several starts": lambda m: len(m.starts) > 1,
    "a loop": lambda m: any(q == r for q, _, r in m.transitions),
    "into a start": lambda m: any(r in m.starts for _, r in oracles.arrows(m)),
    "out of a final": lambda m: any(q in m.finals for q, _ in oracles.arrows(m)),
    "ε-cycle": lambda m: any(
        q in oracles.closure(m.epsilons, {r}) for q, r in m.epsilons if q != r
    ),
    "unreachable": lambda m: m.states - oracles.closure(oracles.arrows(m), m.starts),
    "odd names": lambda m: any(not isinstance(q, int) for q in m.states),
    "many words": lambda m: len(oracles.words(m)) > 3,
}


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_machines_are_common(case):
    least = 1 if case == "no states" else 16  # there is just one machine with no states
    assert sum(bool(AWKWARD[case](m)) for m in some_nfas()) >= least


def test_the_package_does_not_load_hypothesis():
    code = "import sys, pyautomata; sys.exit('hypothesis' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
