"""What the port promises to Python users, beyond agreeing with the Haskell."""

import copy
import inspect
import pickle
import subprocess
import sys
from functools import reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from odd_values import ANY_NFA, ODD_REGEX

import pyautomata
from conformance.inputs import generated_cases
from pyautomata import (
    FSM,
    NFA,
    Alt,
    AutomataError,
    Cat,
    Dot,
    E,
    F,
    Just,
    Left,
    LimitError,
    Not,
    Nothing,
    Q,
    Right,
    S,
    Star,
    acceptsFSM,
    acceptsNFA,
    eg0,
    m3,
    pretty,
    reach,
    regex2nfa,
    show,
    toList,
)
from pyautomata.course.catalogue import CATALOGUE

FUNCTIONS = [twin for twin in CATALOGUE.values() if twin.function.parameters]


def test_long_words_and_long_paths():
    assert acceptsNFA(m3, "ab" * 50_000)
    assert not acceptsFSM(eg0, "3" * 100_000)
    assert len(reach(lambda ns: {n + 1 for n in ns if n < 100_000}, {0})) == 100_001


def test_a_deep_regex_prints_and_compares_but_is_too_deep_to_translate():
    deep, again = (reduce(Cat, [S("a")] * 5000) for _ in range(2))
    assert deep == copy.deepcopy(again) and hash(deep) == hash(again)
    assert pretty(deep) == "a" * 5000
    assert repr(deep).count("Cat") == show(deep).count(":>:") == 4999
    with pytest.raises(LimitError, match=r"limit of 400.*Language"):
        regex2nfa(deep)
    assert acceptsNFA(regex2nfa(reduce(Cat, [S("")] * 400)), "")


def test_constructors_freeze_and_drop_nothing():
    m = NFA([{0}], ["a"], [[{0}, "b", [1]]] * 2, [[7, 7]], iter([Just({2})]), [])
    assert m.transitions == ((frozenset({0}), "b", (1,)),) * 2
    assert (m.epsilons, m.starts) == (((7, 7),), {Just(frozenset({2}))})
    assert {m: 1}[copy.deepcopy(m)] == 1
    with pytest.raises(AttributeError):
        m.starts = frozenset()


def test_mistaken_arguments_are_named():
    with pytest.raises(AutomataError, match=r"\(source, symbol, target\), not \(0, 1\)"):
        FSM([0, 1], "a", [(0, 1)], [0], [1])
    with pytest.raises(TypeError, match="such as S"):
        Star("a")
    with pytest.raises(TypeError, match="parse"):
        regex2nfa("a*")


@pytest.mark.parametrize("twin", FUNCTIONS, ids=lambda twin: twin.name)
@settings(max_examples=10)
@given(st.data())
def test_any_iterable_will_do(twin, data):
    args = data.draw(
        generated_cases(twin.function).map(lambda case: case.args).filter(lambda a: twin.needs(*a))
    )
    once = [iter(x) if isinstance(x, (tuple, frozenset)) else x for x in args]
    assert twin.ours(*once) == twin.ours(*args)
    assert ">>>" in inspect.getdoc(getattr(pyautomata, twin.python_name))


def test_haskells_order():
    assert sorted([Right(0), Left(1)]) == [Left(1), Right(0)]
    assert sorted([F, E(0), Q]) == [Q, E(0), F]
    assert Nothing < Just(False) < Just(True) >= Just(True)
    assert toList([{2}, {1, 2}, set()]) == [set(), {1, 2}, {2}]


@given(st.tuples(ANY_NFA, ODD_REGEX))
def test_values_survive_repr_and_pickle(values):
    assert eval(repr(values), vars(pyautomata)) == values
    assert pickle.loads(pickle.dumps(values)) == values


def test_regexes_work_with_match():
    match ~S("a") | Dot:
        case Alt(Not(S(word)), right):
            found = word, right
    assert found == ("a", Dot)


def test_a_machine_prints_as_a_table():
    assert str(m3).splitlines()[:2] == ["   state  a  b  ε", "→  0      -  -  1 5"]


def test_importing_the_library_loads_nothing_heavy():
    code = "import sys, pyautomata; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"hypothesis", "pygraphviz", "rich", "pyautomata.cli"} & set(loaded)
