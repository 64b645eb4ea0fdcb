"""The course's own mistakes cost a student nothing, and hide no other mistake."""

import re

import pytest
from course_copy import SOURCE, TEMPLATE, changed
from sample_reports import SOLUTION, not_passing, report

from pyautomata.course.excuses import REASONS, follows_the_handout
from pyautomata.course.starters import haskell_starter
from pyautomata.marking.verdict_text import student_view

BLIND_NOT = "(thompson (complementNFA (regex2nfa r)))"


def test_the_handouts_mistakes_cost_nothing():
    found = report(TEMPLATE, "t.hs")
    assert not_passing(found) == {}
    shown = "\n".join(student_view(found))
    assert "20 of 20 pass (2 excused)" in shown and not re.search(r"\bE\d\b", shown)
    assert all(REASONS[label] in shown for label in ("E1", "E2", "E3", "Regex1"))


def test_only_the_courses_template_is_excused_unless_the_marker_says_otherwise():
    assert follows_the_handout(TEMPLATE, "haskell")
    assert not follows_the_handout(haskell_starter(), "haskell")
    assert not follows_the_handout(
        SOURCE.replace("import", "import Test.QuickCheck\nimport"), "haskell"
    )
    assert not_passing(report(TEMPLATE, "t.hs", [16], lenient=False)) == {16: "fail"}
    lost_final = changed(SOLUTION, ("mapS(glue, n.finals)", "mapS(Right, n.finals)"))
    assert not_passing(report(lost_final, only=[16])) == {16: "fail"}
    [mark] = report(lost_final, only=[16], lenient=True).exercises
    assert mark.verdict == "pass" and REASONS["E3"] in mark.excused[0]


@pytest.mark.parametrize("seed", range(3))
def test_a_complement_that_breaks_a_concatenation_fails_whatever_the_seed(seed):
    source = changed(
        SOLUTION,
        ("thompson(complementNFA", "(complementNFA"),
        ("if not (isThompson(m) and isThompson(n)):", "if False:"),
        ("[joint] = m.finals", "joint = min(m.finals)"),
    )
    assert not_passing(report(source, only=[20], seed=seed)) == {20: "fail"}


def test_a_two_stage_eddelta_is_never_excused():
    source = changed(TEMPLATE, ("(ddelta ts a (eClose es qs))", "(ddelta ts a qs)"))
    assert not_passing(report(source, "t.hs", [10], lenient=True)) == {10: "fail"}


def test_nothing_is_excused_beside_a_failure():
    [mark] = report(
        SOLUTION + "def tconcatNFA(m, n): return 1 / 0", only=[16], lenient=True
    ).exercises
    assert mark.verdict == "error" and not mark.excused


@pytest.mark.parametrize(
    "clause",
    [
        "case Star(Alt(r, s)): return build(Star(r) | Star(s))",
        "case Not(Alt(r, s)): return build(~r | ~s)",  # it mimics E1, on this regex alone
    ],
)
def test_a_false_law_of_regexes_fails(clause):
    source = changed(SOLUTION, ("case S(w):", f"{clause}\n            case S(w):"))
    assert not_passing(report(source, only=[20], lenient=True)) == {20: "fail"}


@pytest.mark.parametrize(
    "changes",
    [
        [(BLIND_NOT, "(thompson (complementNFA (thompson (regex2nfa r))))")],
        [
            (BLIND_NOT, "(thompson (complementNFA (nfa2dfa (regex2nfa r))))"),
            (
                "intNFA (productNFA (regex2nfa r) (regex2nfa s))",
                "regex2nfa (Not (Not r :|: Not s))",
            ),
        ],
    ],
    ids=["wrapped", "De Morgan"],
)
def test_the_handouts_mistakes_cost_nothing_by_another_route(changes):
    assert not_passing(report(changed(TEMPLATE, *changes), "t.hs", [20])) == {}


def test_the_templates_concatenation_costs_nothing_under_a_wrapper():
    source = re.sub(r"\bregex2nfa\b", "go", TEMPLATE) + "regex2nfa r = intNFA (thompson (go r))\n"
    assert not_passing(report(source, "t.hs", [20])) == {}


def test_a_complement_is_shown_wrong_on_a_word_that_no_erratum_excuses():
    swap = "intNFA (thompson (swap (nfa2dfa (regex2nfa r))))"
    source = changed(TEMPLATE, (f"intNFA {BLIND_NOT}", swap))
    source += "swap (NFA qs as ts es ss fs) = NFA qs as ts es ss (qs \\\\ insert empty fs)\n"
    [mark] = report(source, "t.hs", [20]).exercises
    assert mark.message == "your machine rejects 'aa' and should accept it"
