"""One slip costs one exercise. Those that it spoils are tried again on our version of it."""

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, earning, not_passing, notes, report

BACKWARDS = changed(SOLUTION, ("for q, r in es if q in qs", "for r, q in es if q in qs"))
ON_REACH = [4, 5, 7, 8, 10, 11, 12, 20]


def test_one_mistake_makes_one_fail_with_a_tiny_example():
    found = report(BACKWARDS, only=[8, 10, 12])
    assert not_passing(found) == {8: "fail", 10: "blocked", 12: "blocked"}
    wrong, _, spoilt = found.exercises
    assert (wrong.call, wrong.result, wrong.expected) == ("eStep([(0, 1)], {0})", "set()", "{1}")
    assert wrong.message == "your set should hold 1, and does not"
    assert spoilt.message == "nfa2dfa is right, once exercise 8 (eStep) is mended"
    assert spoilt.blocked_by == [8] and spoilt.follow_through


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("t.py", changed(SOLUTION, ("todo.extend(step", "done.update(step"))),
        ("t.hs", redefined(SOURCE, reach="reach step qs = qs \\/ step qs")),
    ],
    ids=["python", "haskell"],
)
def test_all_that_is_built_on_a_wrong_reach_is_confirmed(file, source):
    found = report(source, file, [1, *ON_REACH])
    assert not_passing(found) == {1: "fail", **dict.fromkeys(ON_REACH, "blocked")}
    assert earning(found) == ON_REACH
    assert all(mark.blocked_by == [1] for mark in found.exercises[1:])


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("t.py", BACKWARDS + "def eddelta(ts, es, a, qs): return eClose(es, ddelta(ts, a, qs))"),
        (
            "t.hs",
            redefined(
                SOURCE,
                eStep="eStep es qs = set [q | (q, r) <- es, r `member` qs]",
                eddelta="eddelta ts es a qs = eClose es (ddelta ts a qs)",
            ),
        ),
    ],
    ids=["python", "haskell"],
)
def test_a_second_mistake_does_not_hide_behind_the_first(file, source):
    found = report(source, file, [8, 10, 11])
    assert not_passing(found) == {8: "fail", 10: "fail", 11: "blocked"}
    assert found.exercises[2].blocked_by == [8, 10] and earning(found) == [11]


def test_an_example_that_needs_our_version_says_so():
    source = SOLUTION + (
        "def oneStep(ts, qs): raise NotImplementedError\n"
        "def reachableFSM(m): return oneStep(m.transitions, m.starts)\n"
    )
    [mark] = report(source, only=[4]).exercises
    assert (mark.verdict, mark.replaced) == ("fail", ["oneStep"])
    assert mark.message.endswith("(with our oneStep in place of yours)")


def test_blame_follows_what_the_student_built_on():
    source = SOLUTION + "def smallStep(qs): return oneStep(toy_ts, qs)\noneStep = lambda ts, qs: qs"
    assert not_passing(report(source, only=[2, 3])) == {2: "blocked", 3: "fail"}


def test_only_what_a_function_calls_can_block_it():
    source = changed(
        SOLUTION,
        ("nfa2dfa(over_sigma(", "subsets(over_sigma("),
        ("[0], [len(w)])", "[0], [0])"),
    )
    subsets = SOLUTION[SOLUTION.index("def nfa2dfa") : SOLUTION.index("def intNFA")]
    source += subsets.replace("def nfa2dfa", "def subsets") + "def nfa2dfa(m): return m"
    found = report(source, only=[12, 15, 20])
    assert not_passing(found) == {12: "fail", 15: "fail", 20: "blocked"}
    assert found.exercises[2].blocked_by == [15]


def test_a_wasteful_reach_blocks_nothing():
    source = (
        SOLUTION + "reach = reachPrime\ndef reachableFSM(m): return reach(lambda _: (), m.starts)"
    )
    assert not_passing(report(source, only=[1, 4, 8])) == {1: "fail", 4: "fail"}


def test_a_helper_that_only_wrong_answers_use_is_pointed_to():
    source = SOLUTION + "def mine(m): return m\n"
    source += "def intNFA(m): return mine(m)\ndef reverseNFA(m): return mine(m)\n"
    found = report(source, only=[6, 13, 14])
    assert not_passing(found) == {13: "fail", 14: "fail"}
    assert found.notes == [
        "exercises 13, 14 go wrong, and they alone use mine; one slip there may be why"
    ]
    assert not report(source + "def reverseFSM(m): return mine(m)", only=[13, 14]).notes


def test_a_stub_is_not_attempted_whatever_it_calls():
    source = redefined(
        SOURCE,
        reachableFSM="reachableFSM :: Ord q => FSM q -> Set q\nreachableFSM m = not m",
        pruneFSM="pruneFSM m@(FSM _ as ts ss fs) = FSM qs' as ts' ss (fs /\\ qs')\n"
        "  where\n    qs' = reachableFSM m\n    ts' = undefined",
        eStep="eStep es qs = set [r | (q, r) <- es, undefined]",
        ddelta="ddelta ts a qs\n  | undefined = qs\n  | otherwise = empty",
        tidyFSM="tidyFSM :: Ord q => FSM q -> FSM q\ntidyFSM = reverseFSM . undefined . pruneFSM",
    )
    assert not_passing(report(source, "t.hs", [4, 5, 7, 8, 9])) == {
        4: "error",
        **dict.fromkeys([5, 7, 8, 9], "not-attempted"),
    }


def test_a_plain_set_gets_a_note_and_costs_nothing():
    found = report(SOLUTION + "f = eClose\neClose = lambda es, qs: set(f(es, qs))", only=[8, 12])
    assert earning(found) == [8, 12]
    assert "return frozenset(...)" in found.exercises[0].notes[0]


def test_a_powerset_construction_costs_nothing():
    source = changed(SOLUTION, ("reach(lambda pss: eNext(ts, es, as_, pss), starts)", "every(m)"))
    source += (
        "def every(m):\n"
        "    found = [frozenset()]\n"
        "    for q in m.states: found += [qs | {q} for qs in found]\n"
        "    return found\n"
    )
    assert earning(report(source, only=[12, 20])) == [12, 20]


def test_nor_does_one_that_has_no_note_but_cannot_take_a_large_machine():
    source = SOLUTION + (
        "def nfa2dfa(m, right=nfa2dfa):\n"
        "    if len(m.states) > 20: raise MemoryError\n"
        "    return right(m)\n"
        "def completeNFA(m): return nfa2dfa(m)\n"
    )
    found = report(source, only=[12, 19])
    assert not_passing(found) == {} and earning(found) == [12, 19]


def test_an_optional_function_costs_nothing_even_where_it_is_used():
    source = changed(SOLUTION, ("intNFA(productNFA(", "intNFA(intersectNFA("))
    found = report(source + "def intersectNFA(m, n): return m", only=[19, 20])
    assert not_passing(found) == {20: "blocked"} and earning(found) == [19, 20]
    assert "intersectNFA is optional and costs nothing, but for" in notes(found)
