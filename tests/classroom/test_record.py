"""The saved record, and the points, overrides and plain reports that are made from it."""

import json
import os
import subprocess
import sys
from dataclasses import fields, replace
from pathlib import Path

import jsonschema
import pytest
from sample_records import record_of, report, student, table

from pyautomata.classroom.decisions.decision import Decision
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.record_file import SCHEMA, as_json, read_record
from pyautomata.classroom.shared_mistakes import mistakes
from pyautomata.cli.app import run
from pyautomata.marking.verdicts import Mark, Report

SAVED = Path(__file__).parents[1] / "saved"
HEADER = "student,exercise,points,comment\n"
ANN = student("Ann Lee", "Fe+b..", "11")
CLASS = [
    ANN,
    student("Émile Roy", "######", "012"),
    replace(student("Sam", "F#####", "13"), name="Sam (13)"),
    replace(student("Sam", "G#####", "14"), name="Sam (14)"),
]


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def shown(capsys):
    """What `report` prints."""

    def text(reports, *options):
        assert report(reports, *options) == 0
        return capsys.readouterr().out

    return text


def test_a_record_fits_its_schema_and_reads_back_the_same():
    record = record_of(*CLASS)
    Path("r.json").write_text(as_json(record))
    jsonschema.validate(json.loads(as_json(record)), json.loads(SCHEMA.read_bytes()))
    assert read_record(Path("r.json")) == record


def test_the_schema_describes_every_field():
    schema = json.loads(SCHEMA.read_bytes())
    parts = {Record: schema, Report: schema["$defs"]["submission"]}
    parts |= {Question: schema["$defs"]["question"], Mark: schema["$defs"]["mark"]}
    parts |= {Decision: schema["$defs"]["decision"]}
    for kind, part in parts.items():
        stored = {name for name, about in part["properties"].items() if "readOnly" not in about}
        assert stored - {"version"} == {field.name for field in fields(kind)}


@pytest.mark.parametrize("name", ["report-moodle.json", "report-gradescope.json"])
def test_a_report_from_before_there_were_versions_opens_whole(name):
    assert run(["report", str(SAVED / name), "-o", "new.json", "--feedback", "fb.zip"]) == 0
    assert run(["report", str(SAVED / name), "-o", "new.html"]) == 0
    old, new = (json.loads(path.read_bytes()) for path in (SAVED / name, Path("new.json")))
    assert (new["version"], new["seed"], new["isolation"]) == (1, old["seed"], old["isolation"])
    for was, now in zip(old["submissions"], new["submissions"], strict=True):
        marks = zip(was.pop("exercises"), now["exercises"], strict=True)
        assert was.items() <= now.items() and all(a.items() <= b.items() for a, b in marks)


def test_the_csv_gains_columns_only_at_its_end(capsys):
    run(["report", str(SAVED / "report-moodle.json"), "--format", "csv"])
    text = capsys.readouterr().out
    earlier = (SAVED / "report-moodle.csv").read_text("utf-8").splitlines()
    assert all(b.startswith(a + ",") for a, b in zip(earlier, text.splitlines(), strict=True))
    assert [row["id"] for row in table(text)] == ["11", "14", "14", "12", "13"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "version 2"),
        ('"submissions"', '"others"', 'no "submissions"'),
        ('"verdict": "fail"', '"verdict": "poor"', "submissions[0].exercises[0].verdict should be"),
        ('"worth": 1', '"worth": -1', "questions[0].worth should be a number"),
        ('"number": 2', '"number": 9', "one mark for each question"),
        ('"seed": 0', '"seed": ', "not JSON"),
    ],
)
def test_a_damaged_record_is_refused_with_the_place(capsys, old, new, cause):
    Path("r.json").write_text(as_json(record_of(ANN)).replace(old, new, 1))
    assert run(["report", "r.json"]) == 2
    assert cause in capsys.readouterr().err


def test_a_pass_or_a_confirmed_follow_through_earns_the_points_in_every_report(shown):
    points = ["--points", "2=3,3=0.5,6=0"]
    assert "Total: 3.5 of 6.5 points" in shown([ANN], *points)
    grid = " ".join(shown(CLASS, *points).split())
    assert "points of 6.5 Ann Lee Fe+b.. 1 3.5" in grid
    assert "follow-through confirmed: 3 blocked: 4 not attempted: 5 " in grid
    [row] = table(shown([ANN], *points, "--format", "csv"))
    wanted = {"total": "3.5", "out of": "6.5", "excused": "2", "follow-through confirmed": "3"}
    assert wanted.items() <= row.items()
    [saved] = json.loads(shown([ANN], *points, "--format", "json"))["submissions"]
    assert (saved["total"], saved["out_of"]) == (3.5, 6.5)
    assert [mark["points"] for mark in saved["exercises"]] == [0, 3, 0.5, 0, 0, 0]
    results = json.loads(shown([ANN], *points, "--format", "gradescope"))
    assert results["score"] == sum(test["score"] for test in results["tests"]) == 3.5
    assert [test["output"].split("\n")[0] for test in results["tests"][1:3]] == [
        "pass, excused",
        "blocked, follow-through confirmed",
    ]
    assert "Read chapter 1" in results["tests"][0]["output"]


@pytest.mark.parametrize("form", ["text", "json", "csv", "html", "gradescope"])
def test_every_report_shows_excuses_and_names_the_compiler(shown, form):
    text = shown([ANN], "--format", form)
    assert "GHC 9.0.2" in text and "excused" in text.lower()


def test_mistakes_are_grouped_by_behaviour_with_the_commonest_first():
    reports = [student(str(i), signs) for i, signs in enumerate(["GF", "F+", "Fb", "FF", "#."])]
    found = [(m.exercise, m.submissions) for m in mistakes(record_of(*reports))]
    assert found == [(0, [1, 2, 3]), (1, [0, 3]), (0, [0])]


OVERRIDES = HEADER + '11,1,0.5,"Close, but no"\némile  roy,2,0,Copié\n14,total,2,\n'


@pytest.mark.parametrize(
    "data",
    [
        OVERRIDES.encode(),
        OVERRIDES.replace("\n", "\r\n").encode("utf-8-sig"),
        OVERRIDES.replace("\n", "\r").encode("cp1252"),
        OVERRIDES.replace(",", "\t").replace("e\t b", "e, b").encode("utf-16"),
        b"sep=;\nComment;Student;Points;Exercise\nClose, but no;11.0;0,5;f1\n;;;\n"
        + "Copié;12;0;Exercise 2\n;Sam (14);2E+00;Total\n".encode(),
    ],
    ids=["plain", "excel-utf8", "excel-legacy", "excel-unicode", "retyped"],
)
def test_overrides_change_the_points_and_leave_the_verdict(shown, data):
    Path("o.csv").write_bytes(data)
    rows = table(shown(CLASS, "--overrides", "o.csv", "--format", "csv"))
    assert [row["total"] for row in rows] == ["2.5", "5", "5", "2"]
    assert [row["comments"] for row in rows] == ["1: Close, but no", "2: Copié", "", ""]
    assert (rows[0]["exercise 1"], rows[1]["exercise 2"]) == ("fail", "pass")
    text = shown(CLASS, "--overrides", "o.csv")
    assert "exercise 2, f2: pass\n    Points set by the marker: 0 of 1\n    Comment: Copié" in text


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Bob,1,1,", "nobody has the id or name 'Bob'"),
        ("Sam,1,1,", "'Sam' is ambiguous: write 'Sam (13)' or 'Sam (14)'"),
        ("11,7,1,", "there is no exercise '7'"),
        ("11,2,-1,", "'-1' is not a number of points"),
        ("11,2,nan,", "'nan' is not a number of points"),
        ("11,,1,", "it has points but no exercise"),
        ("11,2,0,5,good", "it has more cells than the header"),
        ("Ann Lee,1,0,", "it disagrees with row 2"),
        ('11,2,1,"good', "a quotation mark is not closed"),
    ],
)
def test_a_bad_override_is_an_error_that_gives_the_row(capsys, row, cause):
    Path("o.csv").write_text(f"{HEADER}11,1,1,\n{row}\n")
    assert report(CLASS, "--overrides", "o.csv", "-o", "out.csv") == 2
    assert f"o.csv: row 3: {cause}" in capsys.readouterr().err
    assert not Path("out.csv").exists()


def test_more_than_full_marks_is_allowed_with_a_warning(capsys):
    Path("o.csv").write_text(f"{HEADER}11,1,10,\n")
    assert report([ANN], "--overrides", "o.csv") == 0
    assert "gives Ann Lee 10 points where 1 is full marks" in capsys.readouterr().err


def test_outputs_that_would_mislead_or_destroy_are_refused(capsys):
    assert report(CLASS, "--points", "7=1") == 2
    assert report(CLASS, "--format", "csv", "-o", "marks.json") == 2
    assert report(CLASS, "--format", "gradescope") == 2
    assert report(CLASS, "-o", "fb/") == 2
    assert report(CLASS, "-o", "class.zip") == 2
    said = capsys.readouterr().err
    causes = ["no exercise '7'", "overwrite the record", "one submission", "fb/ is a folder"]
    causes += ["cannot write a .zip"]
    assert [cause for cause in causes if cause not in said] == []
    assert os.listdir() == ["marks.json"]


def test_a_report_needs_no_ghc_no_lzma_and_no_utf8_console():
    Path("r.json").write_text(as_json(record_of(*CLASS)))
    code = "import sys; sys.modules['_lzma'] = None; from pyautomata.cli.app import main; main()"
    command = [sys.executable, "-c", code, "report", "r.json", "--format", "csv"]
    env = {**os.environ, "PATH": "", "PYTHONIOENCODING": "ascii"}
    assert "Émile Roy" in subprocess.check_output(command, env=env).decode()
