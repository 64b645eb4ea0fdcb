"""The Python behind the site's Check and Run, without a browser."""

import pytest
from site_helpers import SOLVED, printed_text

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source
from tutorial.site.engine import editor_advice, word_stepper
from tutorial.site.engine.check_exercise import check_exercise
from tutorial.site.engine.run_example import run_example
from tutorial.site.engine.run_exercise import run_exercise
from tutorial.site.engine.student_file import assemble, stubs


def verdicts(source, numbers):
    return [mark.verdict for mark in check_source(TUTORIAL_9, source, numbers, seed=None).exercises]


# Check and Run


def test_an_error_names_the_line_of_the_editor_that_it_is_in():
    work = {
        "exercise-2": "\ndef helper(qs):\n    return 1 / 0\n",
        "exercise-3": "def oneStep(ts, qs):\n    return helper(qs)",
    }
    for attempt in (check_exercise, run_exercise):
        assert "line 3 of exercise 2" in printed_text(attempt(3, work)["blocks"])
        outcome = attempt(3, {"exercise-3": "def oneStep(ts, qs):\n\n    return qs[0][0]"})
        assert outcome["line"] == 3 and "(line 3)" in printed_text(outcome["blocks"])


def test_a_wrong_machine_is_beside_the_expected_one_with_a_word_that_tells_them_apart():
    outcome = check_exercise(6, {"exercise-6": "def reverseFSM(m): return m"})
    yours, expected = [b for b in outcome["blocks"] if b["kind"] == "row"][-1]["blocks"]
    assert (yours["caption"], expected["caption"]) == ("your result", "expected")
    ends = [
        word_stepper.trace_word(**block["lamps"])[-1]["accepting"] for block in (yours, expected)
    ]
    assert outcome["verdict"] == "fail" and sorted(ends) == [False, True]


HELPER = "def go(*xs): return {}\ndef {}(*xs): return go(*xs)"


@pytest.mark.parametrize(
    ("changes", "told", "said"),
    [
        (
            {2: HELPER.format(1, "smallStep"), 3: HELPER.format(2, "oneStep")},
            [2, 3],
            "exercise 3 replaces go from exercise 2",
        ),
        ({3: SOLVED["exercise-2"]}, [2, 3], "exercise 3 replaces smallStep from exercise 2"),
        ({2: "from pyautomata import *"}, [], "Rename or remove"),  # the loader undoes it
        ({3: "toy_ts = []"}, [2, 3], "replaces toy_ts from your imports"),
        ({2: "def set(): return 0"}, [1, 2], "replaces set from the built-in functions"),
        ({2: "# mine\n    return qs"}, [2], "begins with an indented line"),
        ({4: "def reachableFSM(m): return isDFA(m3)"}, [4], "from pyautomata import isDFA"),
    ],
)
def test_a_slip_between_editors_is_explained_in_those_that_it_concerns(changes, told, said):
    work = SOLVED | {f"exercise-{n}": text for n, text in changes.items()}
    for attempt in (check_exercise, run_exercise):
        assert [n for n in range(1, 5) if said in printed_text(attempt(n, work)["blocks"])] == told


def test_an_unknown_name_in_a_type_costs_nothing_whichever_python_marks_it():
    work = {"exercise-3": SOLVED["exercise-3"].replace("States[A]", "Set[int]")}
    assert verdicts(assemble(work), [3]) == ["pass"]
    assert "good" in [block.get("tone") for block in run_exercise(3, work)["blocks"]]


def test_names_that_do_no_harm_get_no_advice():
    scratch = "\nfrom itertools import product\nm = eg0\nfor q in m.states: pass"
    work = {slot: text + scratch for slot, text in SOLVED.items()}
    work["top"] = stubs()["top"] + "\nfrom pyautomata import *"
    assert not [
        said for slot in SOLVED for w in (work, {}) for said in editor_advice.for_editor(slot, w)
    ]


def test_check_mentions_a_line_that_does_not_work_though_it_costs_nothing():
    work = SOLVED | {"exercise-2": "1 / 0\n" + SOLVED["exercise-2"]}
    here, elsewhere = (check_exercise(number, work) for number in (2, 3))
    assert here["verdict"] == "pass" and "ZeroDivisionError" in printed_text(here["blocks"])
    assert "ZeroDivisionError" not in printed_text(elsewhere["blocks"])


def test_run_uses_earlier_answers_and_ours_for_those_that_are_missing():
    work = {slot: SOLVED[slot] for slot in ("exercise-3", "exercise-4")}
    text = printed_text(run_exercise(4, work)["blocks"])
    assert "[1, 3, 7, 9]" in text and "This used our reach in" in text


def test_run_goes_on_past_a_function_that_is_not_written_but_not_past_an_interrupt():
    answer = stubs()["exercise-8"].rpartition("raise")[0] + "return qs"
    assert "The docstring has" in printed_text(run_exercise(8, {"exercise-8": answer})["blocks"])
    stuck = stubs()["exercise-8"].replace("NotImplementedError", "KeyboardInterrupt")
    assert printed_text(run_exercise(8, {"exercise-8": stuck})["blocks"]).count("timeout") == 1


@pytest.mark.parametrize("number", range(1, 21))
def test_run_agrees_with_the_docstrings_on_our_answers_and_not_on_the_stubs(number):
    tones = [block.get("tone") for block in run_exercise(number, SOLVED)["blocks"]]
    assert "good" in tones and not {"bad", "warning"} & set(tones)
    assert "not written yet" in printed_text(run_exercise(number, {})["blocks"])


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("x = 1\nx +", "SyntaxError: invalid syntax (line 2)"),
        ("print('so far')\nraise SystemExit(3)", "so far\nSystemExit: 3 (line 2)"),
        ("import hypothesis_free", "No module named"),
        ("for _ in range(10**5): print('flood')", "flood\nfloo\n… the rest is cut"),
        ("earlier + 1", "3"),
        ("FSM([0], 'a', [(0, 'a', 9)], [0], [])", "FSM(states={0}"),
        ("stringNFA('a' * 300)", "too large to draw"),
    ],
)
def test_what_an_example_shows(source, shown):
    result = run_example(source, ["1 / 0\nearlier = 2", "not Python"])["blocks"]
    assert shown in printed_text(result) + result[-1]["caption"]


def test_run_says_why_a_malformed_docstring_example_is_not_run():
    text = 'def oneStep(ts, qs):\n    """\n    >>> 1 + 1\n    2\n    >>>2\n    """\nprint("ran")'
    shown = printed_text(run_exercise(3, {"exercise-3": text})["blocks"])
    assert shown.startswith("ran\nA docstring's examples were not run")
    assert "lacks blank after >>>" in shown
