"""One mistake makes one `fail`, and the exercises that it spoils are `blocked`."""

from course_copy import changed
from sample_reports import SOLUTION, not_passing, report


def test_one_mistake_makes_one_fail_with_a_tiny_example():
    found = report(changed(SOLUTION, ("for q, r in es if q in qs", "for r, q in es if q in qs")))
    assert not_passing(found) == {
        8: "fail",
        10: "blocked",
        11: "blocked",
        12: "blocked",
        20: "blocked",
    }
    assert found.exercises[11].blocked_by == [8]
    assert found.exercises[7].call == "eStep([(0, 1)], {0})"
    assert found.exercises[7].message == "your set should hold 1, and does not"


def test_blame_follows_what_the_student_built_on():
    source = (
        SOLUTION + "def smallStep(qs): return oneStep(toy_ts, qs)\ndef oneStep(ts, qs): return qs"
    )
    assert not_passing(report(source, only=[2, 3])) == {2: "blocked", 3: "fail"}


def test_a_wasteful_reach_blocks_nothing():
    source = (
        SOLUTION + "reach = reachPrime\ndef reachableFSM(m): return reach(lambda _: (), m.starts)"
    )
    assert not_passing(report(source, only=[1, 4, 8])) == {1: "fail", 4: "fail"}


def test_a_mistake_in_a_shared_helper_makes_one_fail():
    source = (
        SOLUTION.replace("mapEps(", "mine(")
        + "def mine(f, es): return mapEps(f, [e[::-1] for e in es])"
    )
    assert not_passing(report(source, only=[13, 16, 18])) == {
        13: "fail",
        16: "blocked",
        18: "blocked",
    }


def test_a_wrong_renamer_is_blamed_once():
    source = SOLUTION + "def mapTrans(f, ts): return tuple((f(r), a, f(q)) for q, a, r in ts)"
    found = report(source, only=[13, 16, 20])
    assert [m.blocked_by for m in found.exercises] == [[], [13], [13]]
