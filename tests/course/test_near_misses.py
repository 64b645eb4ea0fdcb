"""Answers that are wrong on few inputs. The core of the inputs catches them, with no seed."""

import pytest
from course_copy import changed
from sample_reports import SOLUTION

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source

PAIRED = "if a == b"
NO_EXIT = "if (q, a) not in exits"
LEFT_ALONE = "product(m.epsilons, toList(n.states))]"
NEAR_MISSES = {
    "one side waits only if the other machine has no ε at all": (
        19,
        (LEFT_ALONE, LEFT_ALONE[:-1] + " if not n.epsilons]"),
    ),
    "one side waits only while the other's state has no ε": (
        19,
        (LEFT_ALONE, LEFT_ALONE[:-1] + " if p not in dict(n.epsilons)]"),
    ),
    "no loops on the right": (19, (PAIRED, PAIRED + " and p != s")),
    "one start on the left": (19, ("product(m.starts, ", "product(toList(m.starts)[:1], ")),
    "a sink whose name may be taken": (19, (NO_EXIT, NO_EXIT + " and q not in m.starts")),
    "no way out of a final": (19, (PAIRED, PAIRED + " and q not in m.finals")),
    "one start on the right": (18, ("(Right, n.starts)", "(Right, toList(n.starts)[:1])")),
    "two stages": (10, ("ddelta(ts, a, eClose(es, qs))", "ddelta(ts, a, qs)")),
    "no states": (15, ('mkNFA([False, True], "", [], [], [True], [False])', "NFA(*[[]] * 6)")),
    "a lost final": (16, ("mapS(glue, n.finals)", "mapS(Right, n.finals)")),
    "Not over its own letters": (20, ("over_sigma(build(r))", "build(r)")),
}


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_it_fails(name):
    number, change = NEAR_MISSES[name]
    [mark] = check_source(TUTORIAL_9, changed(SOLUTION, change), [number], seed=None).exercises
    assert mark.verdict == "fail"


NAMES_THAT_CLASH = {
    12: """
def nfa2dfa(m, right=nfa2dfa):
    return renamed(lambda qs: "".join(map(str, toList(qs))), right(m))
""",
    17: """
def starNFA(m):
    [s], [f] = m.starts, m.finals
    es = [*m.epsilons, ("start", s), ("start", "end"), (f, s), (f, "end")]
    return NFA({*m.states, "start", "end"}, m.alphabet, m.transitions, es, ["start"], ["end"])
""",
    18: """
def unionNFA(m, n, right=unionNFA):
    both = right(intNFA(m), intNFA(n))
    return renamed(lambda q: q.value + 100 * isinstance(q, Right), both)
""",
    19: """
def productNFA(m, n, right=productNFA):
    both = right(intNFA(m), intNFA(n))
    return renamed(lambda pair: "%d%d" % pair, both)
""",
}
RENAMED = """
def renamed(f, m):
    arrows = mapTrans(f, m.transitions), mapEps(f, m.epsilons)
    return NFA(mapS(f, m.states), m.alphabet, *arrows, mapS(f, m.starts), mapS(f, m.finals))
"""


@pytest.mark.parametrize("number", NAMES_THAT_CLASH)
def test_new_states_must_be_kept_apart(number):
    source = SOLUTION + RENAMED + NAMES_THAT_CLASH[number]
    [mark] = check_source(TUTORIAL_9, source, [number], seed=None).exercises
    assert mark.verdict == "fail"
