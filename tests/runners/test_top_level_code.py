"""What lies around the answers in a Python file costs nothing."""

import sys
from pathlib import Path

import pytest
from sample_reports import not_passing, report

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python import packages

RIGHT = """\
def oneStep(ts, qs):
    return frozenset(r for q, _, r in ts if q in qs)
"""
MENU = "while True:\n    try:\n        input('> ')\n    except{}:\n        print('again')\n"


@pytest.mark.parametrize(
    ("clutter", "said"),
    [
        (MENU.format(""), "waits for something to be typed"),
        (MENU.format(" Exception"), "waits for something to be typed"),
        ("while True:\n    try:\n        while True: pass\n    except: pass", "does not finish"),
        ("exit()", "ends the program"),
        ("import os; os._exit(0)", "ends the program"),
        ("import os; os.abort()", "ends the program"),
        ("import os; os.kill(os.getpid(), 9)", "ends the program"),
        ("big = bytes(2**40)", "too much memory"),
        ("import threading, os; threading.Timer(9, os._exit, [1]).start()", "leaves a thread"),
        ("import signal; signal.alarm(1)", "leaves a thread or a timer"),
        ("oneStep = oneStep([], {0})", "replaces the function oneStep"),
        ("oneStep = oneStep()", "TypeError"),
        ("frozenset = {1}", "replaces the function frozenset"),
        ("from pyautomata import *", "replaces the function oneStep"),
        ("from nowhere import oneStep", "No module named 'nowhere'"),
        ("type Pair = tuple", "newer than Python 3.11"),
        ("print(f'{'a'}')", "newer than Python 3.11"),
        ("print(f'{1 +\n2}')", "newer than Python 3.11"),
        ("print(f'{\"\\n\"}')", "newer than Python 3.11"),
        ("def first[T](xs): return xs[0]", "newer than Python 3.11"),
    ],
)
def test_clutter_gets_a_note_with_its_line(clutter, said):
    found = report(f"{RIGHT}{clutter}\n", only=[3])
    assert not_passing(found) == {}
    [note] = found.notes
    assert said in note and "line 3" in note


@pytest.mark.parametrize(
    "clutter",
    [
        "import sys; sys.stdout.close()",
        "import sys; sys.stdout = None",
        "import os; os.close(1); os.close(2)",
        "import sys; sys.setrecursionlimit(30)",
        "x = 1; print(f'{x!r:>{x}} {{ {\"#\"} {x:#x}\\n', '''f'{''')  # f'{'a'}'",
    ],
)
def test_harmless_clutter_gets_no_note(clutter):
    found = report(RIGHT.replace("    return", "    print(qs)\n    return") + clutter, only=[3])
    assert not_passing(found) == {} and not found.notes


def test_several_statements_are_left_out():
    found = report("import os\n" + "os._exit(1)\n" * 3 + RIGHT + MENU.format(""), only=[3])
    assert not_passing(found) == {} and len(found.notes) == 4


@pytest.mark.parametrize(
    "source",
    [
        RIGHT.replace("ts, qs)", "ts: List[tuple], qs) -> Missing"),
        "if __name__ == '__main__':\n    make = frozenset\n    input()\n    "
        + RIGHT.replace("frozenset", "make").replace("\n", "\n    "),
    ],
)
def test_annotations_and_a_main_guard_cost_nothing_in_either_process(source):
    for found in report(source, only=[3]), check_source(TUTORIAL_9, source, [3]):
        assert not_passing(found) == {} and not found.notes


@pytest.mark.parametrize(("name", "number"), [("nfa2dfa", 12), ("stringNFA, nullNFA", 15)])
def test_importing_our_answer_is_no_attempt(name, number):
    [mark] = report(f"from pyautomata import {name}\n", only=[number]).exercises
    assert mark.verdict == "not-attempted" and "pyautomata's own" in mark.message


def test_an_answer_inside_a_function_is_pointed_out():
    found = report("def main():\n    " + RIGHT.replace("\n", "\n    "), only=[3])
    assert "oneStep (line 2) is indented under line 1" in found.notes[0]


def test_a_missing_package_matters_only_if_an_answer_uses_it(monkeypatch):
    monkeypatch.setattr(packages, "_PYTHON", ["absent"])
    unused = report("import absent\n" + RIGHT.replace("(ts,", "(ts: absent.Table,"), only=[3])
    assert not_passing(unused) == {} and "line 1" in unused.notes[0]
    uses = RIGHT.replace("frozenset", "absent.make")
    assert report("import absent\n" + uses, only=[3]).setup
    other = report("import sets as absent\n" + uses, only=[3])
    assert not other.setup and "line 1 fails" in other.exercises[0].message


def test_python_is_found_through_a_link_to_a_link(tmp_path):
    venv, elsewhere, scratch = folders = [tmp_path / name for name in ("venv", "bin", "scratch")]
    for folder in folders:
        folder.mkdir()
    (elsewhere / "python").symlink_to(Path(sys.executable).resolve())
    (venv / "python").symlink_to(elsewhere / "python")
    command = [str(venv / "python"), "-c", "print('found')"]
    process = best_isolation().spawn(command, scratch, {}, [venv, Path(sys.base_prefix).resolve()])
    try:
        assert process.receive(10) == b"found"
    finally:
        process.stop()
