"""Whole submissions, right and wrong, whose verdicts must be the same under every toolchain."""

from pathlib import Path

import pytest
from course_copy import SOURCE, TEMPLATE, changed, redefined
from sample_reports import SOLUTION, earning, not_passing, report

SAMPLES = Path(__file__).parent.parent / "samples"


@pytest.mark.parametrize("name", ["beginner.py", "other_ways.py", "unseen.py", "OtherWays.lhs"])
def test_a_right_sample_passes(name):
    assert earning(report((SAMPLES / name).read_bytes(), name)) == [*range(1, 21)]


def test_the_courses_template_is_excused():
    assert earning(report(TEMPLATE, "t.hs", [3, 12, 16])) == [3, 12, 16]


def test_wrong_python():
    source = SOLUTION + (
        "def oneStep(ts, qs): return qs\n"
        "def reverseFSM(m): return 1 / 0\n"
        "def stringNFA(w): raise NotImplementedError\n"
        "def reverseNFA(m)\n    return m\n"
    )
    assert_wrong(report(source, only=[1, 3, 6, 9, 14, 15]))


def test_wrong_haskell():
    source = redefined(
        changed(SOURCE, ("set [r | (q, _, r) <- ts, q `member` qs]", "qs")),
        reverseFSM="reverseFSM :: FSM q -> FSM q\nreverseFSM m = head []",
        stringNFA="stringNFA :: String -> NFA Int\nstringNFA = undefined",
        reverseNFA="reverseNFA :: NFA q -> NFA q\nreverseNFA m = not m",
    )
    assert_wrong(report(source, "t.hs", [1, 3, 6, 9, 14, 15]))


def assert_wrong(found):
    expected = {3: "fail", 6: "error", 9: "blocked", 14: "error", 15: "not-attempted"}
    assert not_passing(found) == expected
    assert earning(found) == [1, 9]
