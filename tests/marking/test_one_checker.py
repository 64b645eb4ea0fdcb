"""The terminal, a notebook and the page are given the same wrong files, and must say the same."""

import copy
import re
import sys
import time

import pytest
import sample_reports
from sample_reports import MARKED
from site_helpers import SOLVED, printed_text

import pyautomata
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking import blame as marker
from pyautomata.marking import checker
from pyautomata.marking.in_process import check_source
from pyautomata.marking.verdict_text import student_view
from pyautomata.runners.processes.isolation import Isolation
from pyautomata.runners.python import loader as program
from pyautomata.runners.python.time_limits import TimeLimit
from tutorial.site.engine.check_exercise import check_exercise
from tutorial.site.engine.run_example import run_example
from tutorial.site.engine.run_exercise import run_exercise
from tutorial.site.engine.student_file import assemble, stubs
from tutorial.site.engine.uploaded_file import split

ANSWERS = re.compile(rf"\b({'|'.join(e.python_name for e in MARKED)})\b")
STARTS_ONLY = "def reachableFSM(m):\n    return m.starts"
STEP = "def oneStep(ts, qs):\n    return "
RIGHT_STEP = "frozenset(r for q, _, r in ts if q in qs)"

# The boxes that differ from our answers, the function that is checked, and its verdict.
WRONG = {
    "a wrong set": ({3: STEP + "qs"}, "oneStep", "fail"),
    "a wrong machine": ({6: "def reverseFSM(m):\n    return m"}, "reverseFSM", "fail"),
    "follow-through": ({4: STARTS_ONLY}, "pruneFSM", "blocked"),
    "follow-through, two deep": ({3: STEP + "frozenset()"}, "pruneFSM", "blocked"),
    "both wrong": (
        {4: STARTS_ONLY, 5: "def pruneFSM(m):\n    reachableFSM(m)\n    return m"},
        "pruneFSM",
        "fail",
    ),
    "through a cached helper": (
        {
            4: STARTS_ONLY,
            5: "import functools\n@functools.cache\ndef keep(m):\n    return reachableFSM(m)\n"
            + SOLVED["exercise-5"].replace("= reachableFSM(m)", "= keep(m)"),
        },
        "pruneFSM",
        "blocked",
    ),
    "a stub beneath": ({4: stubs()["exercise-4"]}, "pruneFSM", "blocked"),
    "a stub": ({3: "def oneStep(ts, qs):\n    pass"}, "oneStep", "not-attempted"),
    "an error, with advice": ({3: STEP + "qs.add(1)"}, "oneStep", "error"),
    "no return": ({3: "def oneStep(ts, qs):\n    print(len(ts))"}, "oneStep", "error"),
    "a list": ({3: STEP + f"list({RIGHT_STEP})"}, "oneStep", "pass"),
    "ours": (
        {3: "import pyautomata as p\n" + STEP + "getattr(p, 'one' 'Step')(ts, qs)"},
        "oneStep",
        "fail",
    ),
    "a memory": (
        {3: f"def oneStep(ts, qs, s=set()):\n    s |= {RIGHT_STEP}\n    return frozenset(s)"},
        "oneStep",
        "fail",
    ),
}
LOOPS = {
    "comprehension": "{q for q in itertools.count() if q < 0}",
    "generator": "frozenset(q for q in itertools.count() if q < 0)",
    "recursion": "slow(99)\ndef slow(n):\n    return n and slow(n - 1) + slow(n - 1)",
    "lambda": "(f := lambda n: n and f(n - 1) + f(n - 1))(99)",
    "bare except": "stubborn()\ndef stubborn():\n    while True:\n        try:\n"
    "            while True:\n                n = 1\n        except:\n            pass",
}
CLUTTER = {
    "a menu": "while True:\n    try:\n        input('> ')\n    except:\n        pass",
    "a swallowed exit": "import os\ntry:\n    os._exit(0)\nexcept:\n    pass",
    "a long sleep": "import time\ntime.sleep(1000)",
    "an exit": "raise SystemExit(3)",
    "a loop that spoils an answer": "while True:\n    oneStep = len\n    try:\n"
    "        input()\n    except:\n        pass",
}


def work_with(boxes):
    return SOLVED | {f"exercise-{n}": text for n, text in boxes.items()}


def in_the_terminal(work, *numbers):
    settings = checker.Settings(Isolation.limits, numbers)
    return sample_reports.check("sample", "tutorial9.py", assemble(work).encode(), settings)


def notebook(source):
    names = {"__name__": "__main__"}
    exec("from pyautomata import *\n" + source, names)
    return names


def as_a_notebook(work):
    """As in those that we hand out, the answers are `my_reach` and so on, beside our own."""
    source = assemble(work).replace("from __future__ import annotations", "")
    return notebook(ANSWERS.sub(r"my_\1", source))


def without_lines(text):
    return re.sub(r" \(line \d+[^)]*\)", "", text)


def pasted(call, names):
    """What a call gives, or the kind of error that it raises."""
    try:
        return eval(call, names)
    except Exception as error:
        return type(error)


@pytest.mark.parametrize(("boxes", "name", "verdict"), WRONG.values(), ids=WRONG)
def test_all_three_say_the_same(boxes, name, verdict):
    work, number = work_with(boxes), CATALOGUE[name].exercise
    [terminal] = in_the_terminal(work, number).exercises
    assert terminal.verdict == verdict
    assert terminal.follow_through == (verdict == "blocked")

    names = as_a_notebook(work)
    result = eval(f"check({name}=my_{name})", names)
    found = result.findings[name]
    assert bool(result) == (verdict == "pass")
    for field in ("verdict", "follow_through", "blocked_by", "notes", "result", "printed"):
        assert getattr(found, field) == getattr(terminal, field), field
    assert without_lines(found.message) == without_lines(terminal.message)
    assert found.call == (f"my_{terminal.call}" if terminal.call else "")

    page = check_exercise(number, work)
    assert (page["verdict"], page["earned"]) == (verdict, terminal.earned)
    shown = without_lines(printed_text(page["blocks"])).lower()
    for sentence in [terminal.message, *terminal.notes]:
        assert without_lines(sentence).lower() in shown

    if verdict in ("fail", "error"):
        assert terminal.call in [block.get("call") for block in page["blocks"]]
        exec(assemble(work), file := {"__name__": "__main__"})
        assert pasted(found.call, names) == pasted(terminal.call, file)
        assert found.call.partition("(")[0] not in vars(pyautomata)


@pytest.mark.parametrize("loop", LOOPS.values(), ids=LOOPS)
def test_any_loop_is_stopped_everywhere(loop, monkeypatch):
    monkeypatch.setattr(marker, "CALL_SECONDS", 0.2)
    monkeypatch.setattr("tutorial.site.engine.console.CALL_SECONDS", 0.2)
    work = work_with({3: "import itertools\n" + STEP + loop})
    assert in_the_terminal(work, 3).exercises[0].verdict == "timeout"
    assert check_exercise(3, work)["verdict"] == "timeout"
    assert "timeout" in printed_text(run_exercise(3, work)["blocks"])
    tracer = sys.gettrace()
    assert "oneStep: timeout" in repr(eval("check(oneStep=my_oneStep)", as_a_notebook(work)))
    assert sys.gettrace() is tracer


@pytest.mark.parametrize("clutter", CLUTTER.values(), ids=CLUTTER)
def test_top_level_code_costs_nothing_and_gets_the_terminals_note(clutter, monkeypatch):
    monkeypatch.setattr(program, "STATEMENT_SECONDS", 0.5)
    work = work_with({20: SOLVED["exercise-20"] + "\n" + clutter})
    terminal, here = in_the_terminal(work, 3), check_source(TUTORIAL_9, assemble(work), [3])
    assert here.exercises == terminal.exercises and here.passed == 1
    assert here.notes == terminal.notes != []


def test_time_without_the_processor_is_not_counted_against_the_limit():
    with (limit := TimeLimit()).of(0.2):
        time.sleep(0.25)
        assert limit.tick()


def test_a_notebook_keeps_its_variables():
    names = notebook(
        "calls, memo = 0, {}\n"
        "def my_reachableFSM(m):\n"
        "    global calls\n"
        "    calls += 1\n"
        "    return memo.setdefault(m.starts, m.starts)\n"
        + re.sub("(reachableFSM|pruneFSM)", r"my_\1", SOLVED["exercise-5"]).replace("[A]", "")
    )
    before = {name: copy.copy(x) if name == "memo" else x for name, x in names.items()}
    assert eval("check(pruneFSM=my_pruneFSM)", names).findings["pruneFSM"].follow_through
    assert names == before


def test_a_function_of_any_name_is_known_once_it_has_been_checked():
    pruning = SOLVED["exercise-5"].replace("reachableFSM", "walk").replace("pruneFSM", "cut")
    names = notebook("def walk(m): return m.starts\n" + pruning.replace("[A]", ""))
    assert ">>> walk(" in repr(eval("check(reachableFSM=walk)", names))
    assert "pruneFSM: blocked" in repr(eval("check(pruneFSM=cut)", names))


def test_a_function_with_no_name_can_still_be_pasted():
    names = notebook("found = check(smallStep=lambda qs: {'mine'})")
    assert eval(names["found"].findings["smallStep"].call, names) == {"mine"}


def test_an_error_in_a_notebook_names_the_line_and_its_function():
    names = notebook("def go(qs):\n    return 1 / 0\ndef mine(qs):\n    return go(qs)")
    assert "(line 3, in go)" in repr(eval("check(smallStep=mine)", names))


def test_a_missing_package_costs_the_page_only_what_uses_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    work = work_with({2: "\nimport numpy\ndef smallStep(qs):\n    return numpy.array(qs)"})
    assert check_exercise(3, work)["verdict"] == "pass"
    outcome = check_exercise(2, work)
    shown = printed_text(outcome["blocks"])
    assert outcome["verdict"] == "error" and "line 2" in shown and "pip" not in shown
    work["exercise-3"] = STEP + "numpy.array(qs)"
    assert "line 2 of exercise 2" in printed_text(check_exercise(3, work)["blocks"])


@pytest.mark.parametrize("text", ["return qs", "    return qs", "# mine\n  return qs", "else: 1"])
def test_a_box_with_no_def_is_blamed_itself(text):
    work = work_with({3: text})
    page = [check_exercise(number, work) for number in (2, 3)]
    terminal = in_the_terminal(work, 2, 3).exercises
    assert [x["verdict"] for x in page] == [x.verdict for x in terminal] == ["pass", "error"]
    assert "def is missing" in printed_text(page[1]["blocks"])
    assert page[1]["line"] == text.count("\n") + 1
    assert split(assemble(work)) == work


def test_an_example_gives_the_same_each_time():
    runs = [run_example("xs.pop()", ["xs = [1, 2, 3]"])["blocks"] for _ in range(2)]
    assert list(map(printed_text, runs)) == ["3", "3"]


def test_advice_is_the_same_everywhere():
    work = work_with({4: "def reachableFSM(m):\n    return isDFA(m)"})
    names = notebook("del isDFA\n" + work["exercise-4"])
    for said in (
        "\n".join(student_view(in_the_terminal(work, 4))),
        repr(eval("check(reachableFSM)", names)),
        printed_text(check_exercise(4, work)["blocks"]),
    ):
        assert "above your code: `from pyautomata import isDFA`" in said

    helper = "def go(*xs): return {}\ndef {}(*xs): return go(*xs)"
    work = work_with({2: helper.format(1, "smallStep"), 3: helper.format(2, "oneStep")})
    [note] = [note for note in in_the_terminal(work, 2).notes if "replaces go" in note]
    assert note in printed_text(check_exercise(2, work)["blocks"])
