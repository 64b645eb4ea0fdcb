"""A class that answers a teacher's own assignment, from its files to the marker's decisions."""

import json
import os
from pathlib import Path

import pytest
from review_page import cell, download, load, open_page, strict_tab, totals
from sample_assignment import GIVEN, RIGHT, SECRET, program, write, write_assignment
from sample_sheet import totals_of

from pyautomata.classroom.downloads.given_files import GivenFiles
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import find_submissions
from pyautomata.cli.app import run

REORDERED = ("back", "twice", "odd", "few")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Ann has not attempted `few` or `back`, so no text tells those two answers apart."""
    monkeypatch.chdir(tmp_path)
    write_assignment()
    write("class/ann/hw.py", program("twice"))


def mark(*options, assignment="hw", paths=("class",)):
    return run(["check", *paths, "--assignment", assignment, "--jobs", "1", *options])


def overrides():
    [ann] = json.loads(Path("marks.json").read_bytes())["submissions"]
    return {m["title"]: m["override"] for m in ann["exercises"] if m["override"] is not None}


def decide(exercise):
    write("typed.csv", f"student,exercise,points\nann,{exercise},0.5\n")
    return mark("-o", "marks.json", "--overrides", "typed.csv")


def test_a_decision_stays_with_its_function_when_the_exercises_are_reordered(capsys):
    decide(1)
    write_assignment(order=REORDERED)
    mark("-o", "marks.json")
    assert overrides() == {"few": 0.5}
    assert mark("-o", "marks.json", "--overrides", "typed.csv") == 2
    assert "renumbered" in capsys.readouterr().err
    assert decide("few") == 1 and overrides() == {"few": 0.5}


def test_so_does_one_that_the_browser_or_its_download_holds(browser):
    mark("-o", "review.html")
    with strict_tab(browser) as tab:
        open_page(tab)
        assert "Exercise 3 is left out" in tab.locator("#overview").inner_text()
        cell(tab, 0, 1).click()
        tab.get_by_label("Points: For ann").fill("0.5")
        tab.keyboard.press("Escape")
        write("typed.csv", "student,exercise,points\nann,1,0.25\n")
        mark("-o", "marks.json")
        write_assignment(order=REORDERED)
        mark("-o", "marks.json")
        run(["report", "marks.json", "-o", "review.html"])
        open_page(tab)
        load(tab, "typed.csv")
        assert "renumbered" in tab.locator("#said").inner_text()
        assert totals(tab) == ["1.5"]
        download(tab)
    run(["report", "marks.json", "--overrides", "overrides.csv", "-o", "marks.json"])
    assert overrides() == {"few": 0.5}


def test_decisions_follow_a_renamed_assignment_but_not_the_next_one(capsys):
    decide(1)
    write_assignment("renamed")
    mark("-o", "marks.json", assignment="renamed")
    assert overrides() == {"few": 0.5}
    write_assignment("next")
    write("class/ann/hw.py", program("twice", "back"))
    mark("-o", "marks.json", assignment="next")
    assert json.loads(Path("marks.json").read_bytes())["decisions"] == []
    assert "another class or assignment" in capsys.readouterr().err
    assert totals_of("marks.backup-1.json") == {"ann": 1.5}


def test_a_report_names_what_is_left_out_and_has_neither_the_model_nor_the_tutorial(capsys):
    write("class/bob/hw.py", program("back", few="def few(word):\n    return True\n"))
    mark("-o", "marks.json", "--points", "2=3", "--feedback", "pages")
    assert totals_of() == {"ann": 3, "bob": 2}
    capsys.readouterr()
    run(["report", "marks.json"])
    text = capsys.readouterr().out
    assert "Exercise 3 is left out of every total. odd:" in text
    for made in [text, *(p.read_text() for p in [Path("marks.json"), *Path("pages").iterdir()])]:
        assert not any(word in made.lower() for word in (SECRET, "tutorial", "chapter", "handout"))


def test_the_page_repeats_points_that_overrule_the_files():
    mark("-o", "review.html", "--points", "back=1")
    assert "--points 1=1,2=1,4=1 " in Path("review.html").read_text("utf-8")


def test_the_teachers_files_are_neither_marked_nor_overwritten(capsys):
    mark("-o", "marks.json", paths=["."])
    assert list(totals_of()) == ["ann"]
    assert mark(paths=["answers/model.py"]) == 0
    assert mark(paths=["hw/assignment.toml", "hw/given.py", "answers/model.py"]) == 0
    os.symlink("hw/given.py", "link.txt")
    for output in ("hw/assignment.toml", "answers/model.py", "link.txt"):
        assert mark("-o", output) == 2
        assert "would overwrite" in capsys.readouterr().err
    assert run(["report", "marks.json", "-o", "hw/assignment.toml"]) == 2


ANSWER, EDITED = program("few"), GIVEN + "MORE = 4\n"
MOODLE = "Ann Lee_41_assignsubmission_file_"


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"ann/given.py": GIVEN, "ann/hw.py": ANSWER}, [("ann/hw.py", ())]),
        ({"given.py": GIVEN, "ann.py": ANSWER}, [("ann.py", ())]),
        ({"given.py": EDITED, "ann/hw.py": ANSWER}, [("ann/hw.py", ())]),
        (
            {f"{MOODLE}/given (1).py": GIVEN.replace("\n", "\r\n"), f"{MOODLE}/hw.py": "x = 1"},
            [(f"{MOODLE}/hw.py", ())],
        ),
        (
            {f"{MOODLE}/given.py": EDITED, f"{MOODLE}/hw.py": "x = 1"},
            [(f"{MOODLE}/hw.py", ("given.py",))],
        ),
        (
            {f"{MOODLE}/a.py": "x = 1", f"{MOODLE}/given.py": GIVEN + RIGHT["few"]},
            [(f"{MOODLE}/given.py", ("a.py",))],
        ),
        ({f"{MOODLE}/given.py": GIVEN}, [(f"{MOODLE}/given.py", ())]),
    ],
)
def test_a_copy_of_a_support_file_is_not_taken_for_the_answer(files, expected):
    for name, text in files.items():
        write(f"download/{name}", text)
    given = GivenFiles([Path("hw/given.py")], list(RIGHT))
    rows = find_submissions(
        [Path("download")], lambda s: programs(s, list(RIGHT), given), (), given
    )
    assert [(row.items[0].name, row.others) for row in rows] == expected
