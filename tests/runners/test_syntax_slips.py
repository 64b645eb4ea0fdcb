"""What does not compile costs the definition that it is in, and no other."""

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, earning, not_passing, report


@pytest.mark.parametrize(
    ("old", "new", "number"),
    [
        ("return thompson(unionNFA(m, n))", "return thompson(unionNFA(m, n)", 18),
        ("def reverseNFA(m: NFA[A]) -> NFA[A]:", "def reverseNFA(m)", 14),
        ("    return reverseFSM(pruneFSM(", "  return reverseFSM(pruneFSM(", 7),
        ("return tidyFSM(asFSM(tidyNFA(regex2nfa(r))))", "return tidyFSM(asFSM('", None),
    ],
)
def test_a_python_syntax_error_costs_only_its_own_definition(old, new, number):
    found = report(changed(SOLUTION, (old, new)), only=[3, 7, 14, 18])
    assert not_passing(found) == ({number: "error"} if number else {})
    assert all("(line " in mark.message for mark in found.exercises if mark.verdict == "error")


def test_a_haskell_syntax_error_costs_only_its_own_definition():
    source = changed(SOURCE, ("(ddelta ts a (eClose es qs))", "(ddelta ts a (eClose es qs)"))
    found = report(source, "t.hs", [9, 10, 11])
    assert not_passing(found) == {10: "error", 11: "blocked"} and earning(found) == [9, 11]


def test_python_that_defines_nothing_costs_nothing():
    source = changed(SOLUTION, ("from pyautomata import (", "from pyautomata import (concatNfa,"))
    source += "print reverseFSM(eg0)\noneStep(toy_ts, {1}\n\nI could not do the last one\n"
    found = report(source, only=[3, 6, 18])
    assert not_passing(found) == {}
    assert [note.split()[0] for note in found.notes] == ["line"] * 4
    assert "cannot import name 'concatNfa'" in found.notes[-1]


def test_a_python_definition_is_known_whatever_is_wrong_with_it():
    source = SOLUTION + (
        "def ddelta(ts, a, qs):\n    us = [t for t in ts if t[1] == a]\nreturn oneStep(us, qs)\n"
        "Def reverseFSM(m):\n    return m\n"
        "reverseNFA(m):\n    return m\n"
        "nullNFA: NFA = NFA([,\n"
    )
    found = report(source, only=[3, 6, 9, 14, 15])
    assert not_passing(found) == dict.fromkeys([6, 9, 14, 15], "error")


def test_haskell_that_declares_nothing_costs_nothing():
    strays = "\noneStep toy_ts (set [1])\n\nI could not do the last one\n\nin the end\n{- or\n"
    found = report("My Name\n" + SOURCE + strays, "t.hs", [2, 3])
    assert not_passing(found) == {} and len(found.notes) == 5


def test_haskell_layout_slips_are_charged_to_their_own_functions():
    source = redefined(
        SOURCE,
        smallStep="smallStep qs = set [r | (q, _, r) <- toy_ts, q `member` qs",
        reverseFSM="reverseFSM m = n\nwhere n = m",
        eNext="eNext ts es as qss =\nset [eddelta ts es a qs | qs <- toList qss, a <- toList as]",
        stringNFA="stringNFA w = let m = stringFSM w\nin asNFA m",
        starNFA="starNFA :: Ord q => NFA q -> NFA (QF q)\nstarNFA m (thompson m)",
        reverseNFA="  reverseNFA m = m",
    )
    found = report(source, "t.hs", [2, 3, 6, 11, 13, 14, 15, 17])
    assert not_passing(found) == dict.fromkeys([2, 6, 11, 14, 15, 17], "error")
    assert "| smallStep qs = set [" in found.exercises[0].message
