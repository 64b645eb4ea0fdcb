"""Inputs that are aimed at the numbers and strings in an answer, and inputs that are large."""

import shutil
from dataclasses import replace

import pytest
from course_copy import SOURCE, redefined
from sample_reports import SOLUTION, report

from pyautomata.assignment.cases import all_cases, save_cases
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.checker import Checker, Settings
from pyautomata.marking.hints import hints_among
from pyautomata.marking.verdict_text import details
from pyautomata.runners.model import loaded_model, model_cases
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python.definitions import python_definitions

ROUNDS = """
def eClose(es, qs):
    qs = frozenset(qs)
    for _ in range({rounds}):
        qs |= eStep(es, qs)
    return qs
"""
OFFSET = """
GAP = 10**3
def moved(q): return q + GAP if type(q) is int else (q, m_is_right)
m_is_right = object()
def unionNFA(m, n):
    return NFA(
        {*m.states, *map(moved, n.states)},
        m.alphabet | n.alphabet,
        [*m.transitions, *((moved(q), a, moved(r)) for q, a, r in n.transitions)],
        [*m.epsilons, *((moved(q), moved(r)) for q, r in n.epsilons)],
        {*m.starts, *map(moved, n.starts)},
        {*m.finals, *map(moved, n.finals)},
    )
"""


def hints(source):
    graph = CallGraph(python_definitions(source), TUTORIAL_9)
    return hints_among(graph.literals(TUTORIAL_9.tasks["eClose"]))


def test_hints_come_from_the_answer_and_its_helpers():
    source = "N = 1 << 10\ndef f(): return N, -1, 'sink'\ndef eStep(): return 77\n"
    assert hints(source + "def eClose(): return f(), eStep(), 1e6") == [-1, 10**6, 1024, "sink"]


def test_messages_and_indexes_are_no_hints():
    assert not hints("def eClose(x: 'T'):\n 'doc'\n print('a', 9)\n assert x[-1], 'b'\n return 1")


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("t.py", SOLUTION + ROUNDS.format(rounds=500)),
        (
            "t.hs",
            redefined(SOURCE, eClose="eClose es qs = iterate (\\s -> s \\/ eStep es s) qs !! 50"),
        ),
    ],
    ids=["python", "haskell"],
)
def test_a_loop_with_a_fixed_number_of_rounds_fails(file, source):
    [mark] = report(source, file, [8]).exercises
    assert mark.verdict == "fail" and "aimed at the 50" in mark.message


def test_machines_that_are_kept_apart_by_an_offset_fail():
    assert report(SOLUTION + OFFSET, only=[18]).exercises[0].verdict == "fail"


@pytest.mark.parametrize("name", ["'sink'", "-77"])
def test_a_name_that_an_input_may_hold_fails(name):
    source = f"def reachableFSM(m): return reach(lambda qs: step(m, qs), m.starts) - {{{name}}}\n"
    source += "def step(m, qs): return oneStep(m.transitions, qs)"
    [mark] = report(SOLUTION + source, only=[4]).exercises
    assert mark.verdict == "fail" and f"aimed at the {name} in your code" in mark.message


@pytest.fixture(scope="module")
def mark_with_a_chain(tmp_path_factory):
    """Marks exercise 8 where the only large input is a chain of 1,100 ε-transitions."""
    cases = shutil.copytree(TUTORIAL_9.cases, tmp_path_factory.mktemp("large") / "cases")
    assignment, function = replace(TUTORIAL_9, cases=cases), TUTORIAL_9.tasks["eClose"].function
    chain = tuple((q, q + 1) for q in range(1100)), frozenset([0])
    arguments = assignment.interface.arguments_as_json(function, chain)
    [large] = model_cases(loaded_model(assignment.interface), function, [arguments])
    small = [case for case in all_cases(assignment, function) if len(case.arguments) < 100]
    save_cases(assignment, function, [*small, replace(large, group="large")])
    checker = Checker(assignment, Settings(best_isolation(), (8,)))
    return lambda file, source: checker.check("t", {file: source.encode()}).exercises[0]


@pytest.mark.parametrize(
    ("file", "added"),
    [
        ("t.py", "def eClose(e, s): return s if (t := s | eStep(e, s)) == s else eClose(e, t)"),
        ("t.py", ROUNDS.format(rounds="2 ** len(es)")),
        (
            "t.hs",
            "eClose es qs = iterate (\\s -> s \\/ eStep es s) qs"
            " !! (2 ^ length (take (2*2*2*2*2) es))",
        ),
    ],
    ids=["stack", "time", "haskell"],
)
def test_running_out_on_a_large_input_is_no_fault(mark_with_a_chain, file, added):
    source = SOLUTION + added if file == "t.py" else redefined(SOURCE, eClose=added)
    assert mark_with_a_chain(file, source).verdict == "pass"


def test_a_large_counterexample_is_shown_in_brief(mark_with_a_chain):
    mark = mark_with_a_chain("t.py", SOLUTION + ROUNDS.format(rounds="2 * 2 * 2 * 2 * 2"))
    assert mark.verdict == "fail" and "an argument with 1100 members" in mark.message
    assert len("".join(details(mark, "python"))) < 1000 < len(mark.call)
