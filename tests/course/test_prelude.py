"""The one line that gives a student's file its names."""

from pathlib import Path

import pytest
import sample_reports

from pyautomata import prelude
from pyautomata.course.solutions import own_functions, twin_source
from pyautomata.course.starters import PYTHON_TOP, python_starter, python_stub
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking import checker
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python.name_advice import clashes
from tutorial.site.engine.student_file import imported_names

RELEASED = (Path(__file__).parents[1] / "saved/v2-starter.txt").read_text("utf-8")
RELEASED_TOP = RELEASED.partition("# Exercise 1")[0]


def verdicts(source):
    settings = checker.Settings(best_isolation())
    report = sample_reports.check("sample", "t.py", source.encode(), settings)
    return [mark.verdict for mark in report.exercises]


def test_the_short_top_gives_all_that_the_released_one_did():
    exec(RELEASED_TOP, old := {})
    exec(PYTHON_TOP, new := {})
    assert len(old) > 53 and all(new[name] is old[name] for name in old if name != "__doc__")
    assert set(imported_names(RELEASED_TOP)) <= set(imported_names())
    assert PYTHON_TOP.count(" import ") == 2


def test_it_supplies_nothing_that_the_file_should_define():
    assert not {twin.python_name for twin in own_functions()} & set(vars(prelude))
    assert verdicts(PYTHON_TOP + "\ndef smallStep(qs): raise NotImplementedError") == verdicts(
        python_starter()
    )


def test_the_released_starter_is_still_marked():
    first = own_functions()[0]
    source = RELEASED.replace(python_stub(first), twin_source(first))
    assert verdicts(source) == ["pass"] + ["not-attempted"] * 19


@pytest.mark.parametrize("top", [PYTHON_TOP, RELEASED_TOP], ids=["short", "released"])
def test_replacing_an_imported_name_that_another_exercise_needs_is_warned_of(top):
    texts = {"your imports": top, "exercise 2": "F = 3", "exercise 17": "def f(): return F"}
    [clash] = clashes(texts, TUTORIAL_9.interface)
    assert "replaces F from your imports" in clash.sentence
