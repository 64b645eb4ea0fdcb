"""The textbook methods, against the Haskell reference."""

import pytest
from hypothesis import given, settings

from pyautomata import Language, asFSM, nfa2dfa, tidyFSM, to_regex
from pyautomata.assignment.oracles import is_deterministic, words
from pyautomata.methods import table_filling
from pyautomata.strategies import dfas, nfas

FEWER = settings(max_examples=max(1, settings().max_examples // 4))


@pytest.mark.parametrize("method", ["elimination", "kleene", "arden"])
@FEWER
@given(m=nfas())
def test_the_reference_turns_the_regex_back_into_the_same_language(haskell, method, m):
    back = haskell.call("regex2nfa", to_regex(m, method)).value
    assert Language(back).distinguish(Language(m)) is None
    assert words(back) == words(m)


@FEWER
@given(m=nfas() | dfas() | dfas(complete=False))
def test_three_ways_to_minimise_agree(haskell, m):
    filled = table_filling(m if is_deterministic(m) else nfa2dfa(m)).machine
    tidied, minimal = haskell.call("tidyNFA", m).value, Language(m).minimal()
    assert Language(filled) == Language(tidied) == Language(minimal)
    assert len(filled.states) == len(tidied.states)
    assert len(tidyFSM(filled).states) == len(tidyFSM(asFSM(tidied)).states) == len(minimal.states)
