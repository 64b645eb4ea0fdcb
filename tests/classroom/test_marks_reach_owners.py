"""From each system's download to its gradebook, through the command line."""

import os
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_classes import (
    OUT_OF,
    SHEET,
    SYSTEMS,
    Person,
    classes,
    gradebook,
    read_rows,
    write_download,
)

from pyautomata.cli.app import run

BY_NAME = ("moodle-export", "brightspace", "google-classroom")
"""The downloads and gradebooks that have only names in common."""


@pytest.fixture
def fill(tmp_path, monkeypatch, capsys):
    """Marks a class and fills in `source`. Gives the exit status, and what the marker is told."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (sheet := tmp_path / "sheet.toml").write_text(SHEET)

    def filled(system, people, source, output):
        write_download("class.zip", system, people)
        status = run(["check", "class.zip", "--sheet", str(sheet), "--jobs=1", "-o", "marks.json"])
        assert status in (0, 1), capsys.readouterr().err
        capsys.readouterr()
        status = run(["report", "marks.json", "--gradebook", source, "-o", output])
        return status, capsys.readouterr().err

    return filled


def mark_of(person, book):
    return "" if person.points is None else str(person.points * book.maximum // OUT_OF)


@pytest.mark.parametrize("system", SYSTEMS)
@settings(max_examples=15)
@given(st.data())
def test_every_mark_lands_in_its_owners_row_or_is_reported(fill, tmp_path, system, data):
    people = data.draw(classes(system))
    if system in BY_NAME:
        # Nothing in either file could tell an unenrolled student from an absent namesake.
        absent = {person.name for person in people if person.points is None}
        people = [replace(p, enrolled=p.enrolled or p.name in absent) for p in people]
    os.chdir(tempfile.mkdtemp(dir=tmp_path))
    book = gradebook(system, people)
    book.write("grades.csv")
    status, said = fill(system, people, "grades.csv", "first.csv")
    assert status == 0, said

    enrolled = [person for person in people if person.enrolled]
    rows, above = read_rows("first.csv"), len(book.rows) - len(enrolled)
    assert rows[:above] == book.rows[:above]
    count, _, left_out = said.partition("Filled in")[2].partition("\n")
    written = 0
    for person, before, after in zip(enrolled, book.rows[above:], rows[above:], strict=True):
        namesakes = [p for p in people if p.name == person.name]
        is_clear = system not in BY_NAME or (
            sum(p.enrolled for p in namesakes) == sum(p.points is not None for p in namesakes) == 1
        )
        if is_clear and person.points is not None:
            written += 1
            assert after[book.marks] == mark_of(person, book), said
            after[book.marks] = before[book.marks]
            if book.comments is not None:
                assert after[book.comments].startswith(person.comment)
                assert after[book.comments].count(f"{person.points} of {OUT_OF} points.") == 1
                after[book.comments] = person.comment
        else:
            anonymous = system == "moodle-anonymous"
            assert (f"Participant {person.id}" if anonymous else person.last) in left_out
        assert after == before, said
    assert f"for {written} of {len(enrolled)} students" in count
    for person in people:
        has_row = system == "moodle-groups" and any(p.group == person.group for p in enrolled)
        if person.points is not None and not (person.enrolled or has_row):
            refusals = [line for line in left_out.splitlines() if "no submission" not in line]
            assert name_in_download(system, person) in "\n".join(refusals)

    assert fill(system, people, "first.csv", "second.csv")[0] == 0
    assert Path("second.csv").read_bytes() == Path("first.csv").read_bytes()


def name_in_download(system, person):
    return {
        "moodle-groups": person.group.replace("_", " "),
        "moodle-anonymous": f"Participant ({person.id})",
        "canvas": f"({person.id})",
        "plain": person.username,
    }.get(system, person.name)


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_class_goes_through_a_late_submission_to_its_gradebook(fill, system):
    jo = Person("Jo", "Park", "jo", 2, "0003", 3, "Group 1", "Essay: 3 of 5 points.")
    zoe = Person("Zoë", "Roy", "zoe_roy", 1, "0002", 7)
    late = Person("Jo", "Parker", "jo.parker", 3, "0001", 5, "Group 12")
    book = gradebook(system, [jo, zoe, late])
    book.write("grades.csv")

    def marks(path):
        return [row[book.marks] for row in read_rows(path)[-3:]]

    status, said = fill(system, [jo, zoe, replace(late, points=None)], "grades.csv", "first.csv")
    assert status == 0 and "for 2 of 3 students" in said and "with no submission" in said
    assert marks("first.csv") == [mark_of(jo, book), mark_of(zoe, book), ""]

    people = [replace(jo, points=6), zoe, late]
    status, said = fill(system, people, "first.csv", "second.csv")
    assert status == 0 and "for 3 of 3 students" in said and "earlier mark is replaced" in said
    assert marks("second.csv") == [mark_of(person, book) for person in people]
    assert fill(system, people, "grades.csv", "afresh.csv")[0] == 0
    assert Path("second.csv").read_bytes() == Path("afresh.csv").read_bytes()
