"""A notebook is a submission, a set of them is one program, and other files are no rivals."""

import json
from pathlib import Path

import pytest
from sample_reports import check, not_passing, report

from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import find_submissions
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.checker import Settings
from pyautomata.runners.processes.isolation import Isolation
from tutorial.site.tools.notebooks import notebook

RIGHT = "def oneStep(ts, qs):\n    return frozenset(r for q, _, r in ts if q in qs)\n"
CHAPTERS = sorted((Path(__file__).parents[2] / "tutorial").glob("[01]*.md"))


def cells(*codes):
    made = [{"cell_type": "code", "source": code.splitlines(True)} for code in codes]
    return json.dumps({"cells": [{"cell_type": "markdown", "source": "def reach("}, *made]})


def rows(folder, files, paths=None):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return find_submissions(paths or [folder], lambda each: programs(each, list(TUTORIAL_9.tasks)))


def test_magics_and_examples_cost_nothing():
    text = cells(
        "%matplotlib inline\n!ls", "%%bash\nls -l", "%%time\n" + RIGHT, "oneStep?", "1 / 0"
    )
    found = report(text, "t.ipynb", [3])
    assert not_passing(found) == {} and not found.notes


def test_a_message_names_the_cell():
    found = report(cells("x = 1", "def my_oneStep(ts, qs):\n    return 1 / 0"), "t.ipynb", [3])
    assert "(line 2 of code cell 2)" in found.exercises[0].message


@pytest.mark.parametrize("text", ["", "[]", '{"cells": [3]}', RIGHT])
def test_a_damaged_notebook(text):
    assert "not a Jupyter notebook" in report(text, "t.ipynb", [3]).problem


def test_answers_to_design_questions_leave_a_notebook_marked():
    book = notebook(CHAPTERS[1])
    asking = [cell for cell in book.cells if cell.source.startswith("check_question(")]
    asking[0].source = asking[0].source.replace("-> p ", "%% def my_oneStep(\n-> p ")
    assert len(asking) == 2
    found = report(cells(*(cell.source for cell in asking), RIGHT), "t.ipynb", [3])
    assert not_passing(found) == {} and not found.notes


def test_the_notebooks_that_we_hand_out_are_one_program():
    files = {f"{c.stem}.ipynb": json.dumps(notebook(c)).encode() for c in CHAPTERS}
    files["02-machines.ipynb"] = cells(RIGHT.replace("oneStep", "my_oneStep")).encode()
    files["04-subsets.ipynb"] = cells(
        "from pyautomata import *",
        "def my_ddelta(ts, a, qs):\n    return my_oneStep([t for t in ts if t[1] == a], qs)",
    ).encode()
    (file, data), *more = files.items()
    found = check("ann", file, data, Settings(Isolation.limits), (), dict(more))
    assert [mark.number for mark in found.exercises if mark.verdict != "not-attempted"] == [3, 9]
    assert found.passed == 2 and not found.notes


@pytest.mark.parametrize("folder", ["", "ann/", "class/ann/", "Ann_1_assignsubmission_file/"])
def test_a_set_of_notebooks_is_one_row(tmp_path, folder):
    files = {
        f"{folder}01-reachability.ipynb": cells(RIGHT),
        f"{folder}03-epsilon.ipynb": cells("def my_eStep(es, qs): return qs"),
    }
    for paths in None, [tmp_path / name for name in files]:
        [row] = rows(tmp_path, files, paths)
        assert len(row.items) == 2


def test_two_versions_of_a_chapter_are_rivals_that_share_the_rest(tmp_path):
    files = {
        "ann/01-reachability.ipynb": cells(RIGHT),
        "ann/01-reachability (1).ipynb": cells(RIGHT),
        "ann/03-epsilon.ipynb": cells("def my_eStep(es, qs): return qs"),
        "bob/t.py": RIGHT,
    }
    assert [len(row.items) for row in rows(tmp_path, files)] == [2, 2, 1]


def test_other_files_are_no_rivals(tmp_path):
    files = {
        "t.py": RIGHT,
        "__init__.py": "",
        "notes.py": "reach = 5\nprint('out of reach')",
        "Notes.hs": "-- reach\nmain = print 1",
        "venv/lib/python3.11/site-packages/graphs.py": "def reach(graph): pass",
        "03-epsilon.ipynb": cells("def my_eStep(es, qs):\n    raise NotImplementedError"),
    }
    [row] = rows(tmp_path, {f"Ann_1_assignsubmission_file/{n}": t for n, t in files.items()})
    assert [item.parts[-1] for item in row.items] == ["t.py"]


def test_an_unused_import_beside_another_file_costs_nothing():
    data, settings = f"import sets\n{RIGHT}".encode(), Settings(Isolation.limits, (3,))
    for neighbour, notes in ("subsets.pdf", 1), ("sets.py", 2):
        found = check("ann", "t.py", data, settings, [neighbour])
        assert found.passed == 1 and len(found.notes) == notes
