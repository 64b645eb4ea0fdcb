"""What Run and Check say about a beginner's mistakes, and that they agree."""

import re
from pathlib import Path

import pytest
from sample_reports import report
from site_helpers import SOLVED, printed_text

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source
from pyautomata.marking.verdict_text import student_view
from pyautomata.runners.python.advice import adviser
from pyautomata.runners.python.advice.suspicious_code import remarks_on
from tutorial.site.engine.check_exercise import check_exercise
from tutorial.site.engine.run_example import run_example
from tutorial.site.engine.run_exercise import run_exercise
from tutorial.site.engine.student_file import assemble, stubs

_TEXT = Path(__file__).with_name("beginner_mistakes.txt").read_text("utf-8")
MISTAKES = [
    pytest.param(int(number), words, code, id=f"{number}-{words:.30}")
    for number, words, code in re.findall(r"(?ms)^## (\d+) ([^\n]+)\n(.*?)(?=^## |\Z)", _TEXT)
]
SET_FOR_A_FUNCTION = (
    "def reachableFSM(m):\n\n    return reach(oneStep(m.transitions, m.starts), m.starts)"
)
NEEDS_FROZENSETS = """def reach(step, qs):
    done, found = set(), {qs}
    while found:
        for q in found.pop() - done:
            done.add(q)
            found.add(step({q}))
    return frozenset(done)"""


def solved_but(number, code):
    return SOLVED | {f"exercise-{number}": code}


def advice(outcome):
    return printed_text([block for block in outcome["blocks"] if block.get("tone") == "advice"])


def tones(outcome):
    return {block.get("tone") for block in outcome["blocks"]}


@pytest.mark.parametrize(("number", "words", "code"), MISTAKES)
def test_check_says_what_to_try(number, words, code, monkeypatch):
    if "while" in code or "todo" in code:
        monkeypatch.setattr("pyautomata.marking.blame.CALL_SECONDS", 0.3)
    assert words in advice(check_exercise(number, solved_but(number, code)))


@pytest.mark.parametrize(
    ("number", "words", "code"), [case for case in MISTAKES if case.values[0] in (8, 13)]
)
def test_run_says_the_same(number, words, code):
    assert words in advice(run_exercise(number, solved_but(number, code)))


@pytest.mark.parametrize("others", [SOLVED, {}], ids=["own reach", "our reach"])
@pytest.mark.parametrize("attempt", [check_exercise, run_exercise])
def test_a_wrong_argument_is_blamed_on_the_call(attempt, others):
    outcome = attempt(4, others | {"exercise-4": SET_FOR_A_FUNCTION})
    assert outcome["line"] == 3 and "exercise 1" not in printed_text(outcome["blocks"])
    assert "`reach` wants a function" in advice(outcome) and "given a set" in advice(outcome)


def test_an_error_in_another_box_marks_the_line_that_led_there():
    work = solved_but(2, "def helper(qs):\n    return 1 / 0")
    work["exercise-3"] = "def oneStep(ts, qs):\n\n    return helper(qs)"
    assert [attempt(3, work)["line"] for attempt in (check_exercise, run_exercise)] == [3, 3]


def test_the_command_gives_the_same_advice():
    work = solved_but(4, SET_FOR_A_FUNCTION) | {"exercise-6": "def reverseFSM(m): return m.start"}
    found = report(assemble(work), only=[4, 6])
    assert found.exercises == check_source(TUTORIAL_9, assemble(work), [4, 6]).exercises
    assert re.search(
        "(?s)wants a function.*Did you mean `m.starts`", "\n".join(student_view(found))
    )


def test_one_mistake_is_shared_whatever_its_variables_are_called():
    answers = [f"def oneStep(ts, {name}):\n    return {name} + {name}" for name in ("qs", "lit")]
    first, second = (
        check_source(TUTORIAL_9, assemble({"exercise-3": code}), [3]).exercises[0]
        for code in answers
    )
    assert first.advice != second.advice and first.behaviour == second.behaviour


@pytest.mark.parametrize(
    "operand", ["xs.pop()", "noisy()", "list(items)", "table[1]", "loud.value"]
)
def test_advice_runs_nothing_twice(operand):
    earlier = """
from collections import defaultdict
xs, calls = [1, 2, 3], []
def noisy(*_): calls.append(1); return 1
class Loud: value = property(noisy); __repr__ = noisy
class Table(dict): __missing__ = noisy
items, table, loud = map(noisy, range(1)), Table(), Loud()
import builtins; builtins.seen_by_test = lambda: len(calls) + 3 - len(xs)
"""
    outcome = run_example(f"{{0}} | {operand}", [earlier])
    assert "Make both of them sets" in advice(outcome)
    assert __builtins__.pop("seen_by_test")() == 1


def test_no_line_of_our_own_answers_is_thought_suspicious():
    source, interface = assemble(SOLVED), TUTORIAL_9.interface
    assert not [
        said for name in interface.python_names for said in remarks_on(name, source, interface)
    ]


def test_a_rule_that_crashes_costs_only_the_advice(monkeypatch):
    monkeypatch.setattr(adviser, "_RULES", [lambda at: 1 / 0])
    outcome = check_exercise(3, {"exercise-3": "def oneStep(ts, qs):\n    return qs[ts]"})
    assert (outcome["verdict"], outcome["line"], advice(outcome)) == ("error", 2, "")


def test_a_law_that_fails_shows_its_shrunk_counterexample():
    law = """from hypothesis import given, settings, strategies
@settings(database=None, derandomize=True, deadline=None)
@given(strategies.integers(0, 1000))
def law(n):
    assert n < 10
law()"""
    assert re.search(r"law\(\s*n=10,", printed_text(run_example(law, [])["blocks"]))


@pytest.mark.parametrize(
    ("number", "code", "is_right"),
    [
        (3, "def oneStep(ts, qs):\n    {qs, ts}\n    return {r for q,_,r in ts if q in qs}", True),
        (3, "def oneStep(ts, qs):\n    qs.add(0)\n    return {1}", False),
        (3, "def oneStep(ts, qs):\n    return {r for q, _, r in ts + [] if q in qs}", False),
        (3, "def oneStep(ts, qs):\n    return (r for q, _, r in ts if q in qs)", False),
        (1, NEEDS_FROZENSETS, True),
        (20, SOLVED["exercise-20"].partition("# Exercise 20, optional")[0], True),
    ],
)  # fmt: skip
def test_run_gives_arguments_and_takes_results_as_check_does(number, code, is_right):
    work = solved_but(number, code)
    assert check_exercise(number, work)["earned"] == is_right
    assert ("bad" not in tones(run_exercise(number, work))) == is_right


def test_run_lets_ours_stand_in_for_an_earlier_answer_that_is_wrong():
    work = solved_but(3, "def oneStep(ts, qs): return {5}")
    outcome = run_exercise(4, work)
    assert check_exercise(4, work)["earned"] and not {"bad", "warning"} & tones(outcome)
    assert "This used our reach and oneStep" in printed_text(outcome["blocks"])


def test_run_lets_nothing_stand_in_for_a_later_answer():
    work = stubs() | {"exercise-2": "def smallStep(qs): return oneStep(toy_ts, qs)"}
    assert not check_exercise(2, work)["earned"] and "good" not in tones(run_exercise(2, work))


def test_run_says_when_check_accepts_a_result_that_is_not_the_docstrings():
    code = SOLVED["exercise-6"].replace("in m.transitions", "in m.transitions[::-1]")
    assert "Check accepts" in printed_text(run_exercise(6, solved_but(6, code))["blocks"])


@pytest.mark.parametrize(
    ("number", "code", "words"),
    [
        (6, "def reverseFSM(m): return FSM([], m.alphabet, [], m.starts, [])", "of the input"),
        (12, "def nfa2dfa(m): return NFA([m.starts], '', [], [], m.starts, [])", "sets of sets"),
        (17, "def starNFA(m): return NFA(mapS(E, m.states), '', [], [], m.starts, [])", "E(0)."),
        (17, "def starNFA(m): return NFA(m.states, '', [], [], mapS(E, m.starts), [])", "same tag"),
        (17, "def starNFA(m): return NFA(m.states, '', [], [], [Q], [])", "Add Q to the states"),
    ],
)
def test_an_ill_formed_machine_is_called_so_once_and_its_stray_state_is_traced(number, code, words):
    blocks = check_exercise(number, solved_but(number, code))["blocks"]
    assert str(blocks).count("ill-formed") == 1 and words in printed_text(blocks)


def test_a_result_of_the_wrong_type_gets_no_fuller_example():
    blocks = check_exercise(7, solved_but(7, "def tidyFSM(m): return m.states"))["blocks"]
    assert blocks[0]["text"] == "The result should be an FSM, but it is a set"
    assert "fuller" not in printed_text(blocks)


def test_a_fuller_example_does_not_repeat_the_message_and_says_to_add_a_superstate_whole():
    code = """def eNext(ts, es, as_, qss):
    return frozenset().union(*(eddelta(ts, es, a, qs) for qs in qss for a in as_))"""
    shown = printed_text(check_exercise(11, solved_but(11, code))["blocks"])
    assert shown.count("should hold") == 1 and "whole, with add" in shown
