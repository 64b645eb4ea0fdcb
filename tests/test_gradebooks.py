"""Filling in each system's export, as it comes and as Excel saves it."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sample_records import report, student, table

from pyautomata.classroom.spreadsheets import read_table

MOODLE = """\
Identifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)","Feedback comments"
"Participant 11","Ann Lee","Submitted, late",{},50.00,-,{}
"Participant 12","Zoë Roy",Submitted,{},50.00,-,{}
"Participant 1","Bo Absent","No submission",,50.00,-,
"""
COMMENTS = ["3 of 4 points. Wrong: 1.", "4 of 4 points."]
CANVAS = """\
Student,ID,SIS User ID,Section,Quiz (77),Tutorial 9 (1234),Current Score
,,,,,Manual Posting,
    Points Possible,,,,5.00,10.00,(read only)
"Lee, Ann",11,0042,A,4.00,{},80.00
"Roy, Zoë",12,0043,A,5.00,{},100.00
"""
BLACKBOARD = """\
"Last Name","First Name","Username","Total [Total Pts: up to 30 Score] |1","T9 [Total Pts: 30 Score] |43"
"Lee","Ann","11","","{}"
"Roy","Zoë","12","","{}"
"""  # noqa: E501


def pair(system):
    return [student("Ann Lee", "F###", "11", system), student("Zoë Roy", "####", "12", system)]


@pytest.fixture
def fill(tmp_path, monkeypatch, capsys):
    """Gives the filled copy, or None if there is none, and what the marker is told."""
    monkeypatch.chdir(tmp_path)

    def filled(reports, book, *options):
        data = book if isinstance(book, bytes) else book.encode()
        Path("in.csv").write_bytes(data)
        status = report(reports, "--gradebook", "in.csv", "-o", "out.csv", *options)
        assert Path("in.csv").read_bytes() == data
        assert status == (0 if Path("out.csv").exists() else 2)
        return None if status else Path("out.csv").read_bytes(), capsys.readouterr().err

    return filled


def resaved(text, separator, decimal):
    """With another separator and decimal mark, and quotes only where they are needed."""
    rows = [
        [cell.replace(".", decimal) if cell.replace(".", "").isdigit() else cell for cell in row]
        for row in csv.reader(io.StringIO(text))
    ]
    csv.writer(out := io.StringIO(), delimiter=separator).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode(),
        lambda text: text.rstrip("\n").encode("utf-8-sig"),
        lambda text: resaved(text, ",", ".").encode("cp1252"),
        lambda text: resaved(text, ";", ",").encode("utf-8-sig"),
        lambda text: resaved(text, "\t", ".").encode("utf-16"),
        lambda text: ("Marks\r\r" + text.replace("\n", "\r")).encode("mac-roman"),
    ],
    ids=["exported", "marked", "excel", "semicolons", "unicode-text", "titled"],
)
@pytest.mark.parametrize(
    ("system", "book", "cells", "options"),
    [
        ("moodle", MOODLE, ["37.5", COMMENTS[0], "50", COMMENTS[1]], []),
        ("canvas", CANVAS, ["7.5", "10"], ["--column", "tutorial 9"]),
        ("blackboard", BLACKBOARD, ["22.5", "30"], []),
    ],
    ids=["moodle", "canvas", "blackboard"],
)
def test_marks_are_scaled_and_every_other_byte_is_kept(fill, save, system, book, cells, options):
    out, said = fill(pair(system), save(book.format("", "", "", "")), *options)
    assert out == save(book.format(*cells))
    assert "scaled from 4 to" in said


def test_nobody_gets_a_guessed_mark_and_everyone_left_out_is_named(fill):
    twice = [replace(student("Ann Lee", "F###", "11"), name=f"Ann Lee: {f}") for f in "ab"]
    unmarked = student("Zoë Roy", "EEEE", "12", problem="no GHC", setup=True)
    reports, book = [*twice, unmarked, student("New", "####", "99")], MOODLE.format(*[""] * 4)
    out, said = fill(reports, book)
    assert out == book.encode()
    for line in [
        "choose one of their files, on the review page: Ann Lee (11)",
        "set-up problem: Zoë Roy (12)",
        "Not in the gradebook: New (99)",
        "with no submission: Bo Absent (1)",
    ]:
        assert line in said
    Path("o.csv").write_text("student,exercise,points\nAnn Lee: b,chosen,\n12,total,1\n")
    out, _ = fill(reports, book, "--overrides", "o.csv")
    assert [row["Grade"] for row in table(out.decode())] == ["37.5", "12.5", ""]


def test_filling_again_replaces_our_comment_and_keeps_the_teachers(fill):
    first, said = fill(pair("moodle"), MOODLE.format("20", "See me.", "50.00", ""))
    assert "An earlier mark is replaced: Ann Lee (11)\n" in said
    assert table(first.decode())[0]["Feedback comments"] == "See me. " + COMMENTS[0]
    assert fill(pair("moodle"), first)[0] == first


def test_the_marker_is_told_of_each_doubtful_mark_and_of_no_other(fill):
    unread = student("Ann Lee", "EEEE", "11", problem="the file is a PDF")
    book = MOODLE.format("5", "", "Needs Grading", "")
    _, said = fill([unread, student("Bo Chan", "####", "12")], book)
    for line in ["replaced: Ann Lee (11)\n", "checked: Ann Lee (11)\n", "'s: Bo Chan (12)\n"]:
        assert line in said
    for name in ("Group A-Zoe Roy", "Participant"):
        assert "another name" not in fill([student(name, "####", "12")], book)[1]


def test_a_comment_stays_text(fill):
    ann = student("Ann Lee", "####", "11", comment='<b>x</b>, "y"\n=1 < 2')
    out, _ = fill([ann], MOODLE.format(*[""] * 4))
    comment = table(out.decode())[0]["Feedback comments"]
    assert comment == '4 of 4 points. &lt;b>x&lt;/b>, "y" =1 < 2.'


def test_moodle_in_another_language_with_blind_marking(fill):
    book = "ID,Status,Bewertung,Bestwertung,Zuletzt geändert,Feedback als Kommentar\n"
    book += 'Teilnehmer/in11,x,{},"10,00",-,{}\n'
    out, _ = fill(pair("moodle"), book.format("", ""), "--column", "Bewertung")
    assert out.decode() == book.format('"7,5"', COMMENTS[0])


def test_an_excused_student_is_left_alone_and_no_maximum_means_no_scaling(fill):
    book = CANVAS.replace("10.00", "")
    out, said = fill(pair("canvas"), book.format("", "EX"), "--column", "1234")
    assert out.decode() == book.format("3", "EX")
    assert "out of 4 since it gives no maximum" in said and "excused: Zoë Roy" in said


def test_work_from_elsewhere_is_matched_by_the_institutions_ids_or_by_name(fill):
    reports = [student("A. Lee", "F###", "42", "gradescope"), student("Zoë Roy.py", "####", "", "")]
    out, _ = fill(reports, CANVAS.format("", ""), "--column", "1234")
    assert out.decode() == CANVAS.format("7.5", "10")


def test_a_blackboard_column_that_is_not_a_score_draws_a_warning(fill):
    book = BLACKBOARD.format("", "").upper()
    assert "as a score" not in fill(pair("blackboard"), book)[1]
    assert "as a score" in fill(pair("blackboard"), book.replace("SCORE] |43", "Letter] |43"))[1]


def test_a_blackboard_username_may_hold_an_underscore(fill):
    file = "T_9_s_1_attempt_2026-11-01-10-00-00_t.py"
    book = BLACKBOARD.replace('"11"', '"s_1"').replace('"12"', '"1"')
    out, _ = fill([student("1", "####", "1", "blackboard", file=file)], book.format("", ""))
    assert out.decode() == book.format("30", "")


@pytest.mark.parametrize(
    ("system", "book", "options", "cause"),
    [
        ("canvas", CANVAS, [], "choose from 'Quiz (77)', 'Tutorial 9 (1234)'"),
        ("canvas", CANVAS, ["--column", "T10"], "no column 'T10'"),
        ("moodle", CANVAS, ["--column", "1234"], "nobody is in both"),
        ("moodle", MOODLE.replace("50.00", "", 1), [], "row 2: it has no maximum"),
        ("moodle", MOODLE.replace("50.00", '"1,000"'), [], "row 2: cannot tell what number"),
        ("moodle", MOODLE.replace("Status", "Scale"), [], "scale of words"),
        ("moodle", "PK\x03\x04", [], "save it as CSV"),
        ("moodle", "a,b\n1,2\n", [], "it has no header"),
        ("moodle", MOODLE, ["-o", "./in.csv"], "would overwrite the gradebook"),
    ],
    ids=range(9),
)
def test_what_cannot_be_filled_in_is_refused(fill, system, book, options, cause):
    out, said = fill(pair(system), book.format(*[""] * 4), *options)
    assert out is None and cause in said


CELLS = st.text('ab,;" \n', max_size=5).map(lambda text: f"x{text}x")


@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), min_size=1), CELLS, st.sampled_from(",;"))
def test_changing_a_cell_agrees_with_the_csv_module(tmp_path, rows, new, separator):
    with (path := tmp_path / "t.csv").open("w", newline="") as file:
        csv.writer(file, delimiter=separator).writerows([["id", "mark"], *rows])
    found = read_table(path, lambda cells: cells == ["id", "mark"], "")
    assert [row.texts for row in found.rows] == rows
    changed = table(found.changed({2: {1: new}}).decode(), delimiter=separator)
    assert [list(row.values()) for row in changed] == [[rows[0][0], new], *rows[1:]]
