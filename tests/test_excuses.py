"""The course's own mistakes cost a student nothing, and hide no other mistake."""

import re

import pytest
from course_copy import TEMPLATE, changed
from sample_reports import SOLUTION, not_passing, notes, report

from pyautomata.marking.checker import Settings, check
from pyautomata.runners.isolation import best_isolation

BLIND_NOT = "(thompson (complementNFA (regex2nfa r)))"


def test_the_handouts_mistakes_cost_nothing():
    found = report(TEMPLATE, "t.hs")
    assert not_passing(found) == {}
    assert {"E1", "E2", "E3", "Regex1"} <= set(re.findall(r"\w+", notes(found)))


@pytest.mark.parametrize("seed", range(3))
def test_a_complement_that_breaks_a_concatenation_fails_whatever_the_seed(seed):
    source = changed(
        SOLUTION,
        ("thompson(complementNFA", "(complementNFA"),
        ("if not (isThompson(m) and isThompson(n)):", "if False:"),
        ("[joint] = m.finals", "joint = min(m.finals)"),
    )
    found = check("sample", "t.py", source.encode(), Settings(best_isolation(), (20,), seed))
    assert not_passing(found) == {20: "fail"}


def test_an_excused_answer_is_shown_but_not_beside_a_failure():
    two_stages = SOLUTION + "def eddelta(ts, es, a, qs): return eClose(es, ddelta(ts, a, qs))"
    assert re.search(r"E8.*For eddelta\(.*should hold", notes(report(two_stages, only=[10])))
    found = report(SOLUTION + "def tconcatNFA(m, n): return 1 / 0", only=[16])
    assert not_passing(found) == {16: "error"} and not notes(found)


@pytest.mark.parametrize(
    "clause",
    [
        "case Star(Alt(r, s)): return build(Star(r) | Star(s))",
        "case Not(Alt(r, s)): return build(~r | ~s)",  # it mimics E1, on this regex alone
    ],
)
def test_a_false_law_of_regexes_fails(clause):
    source = changed(SOLUTION, ("case S(w):", f"{clause}\n            case S(w):"))
    assert not_passing(report(source, only=[20])) == {20: "fail"}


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
