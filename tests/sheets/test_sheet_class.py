"""`check --sheet`: the reports on a class's answers."""

import csv
import io
import json
import shlex
import subprocess
import sys
import threading
import zipfile

import pytest

from pyautomata.classroom.reports import html_parts
from pyautomata.cli.app import run

SHEET = """alphabet = "01"
[[question]]
name = "q2"
ask = "Ends in <b>1</b>"
answer = "(1|0)*1"
kind = "dfa"
points = 2
partial_credit = 0.25
[[question]]
name = "q1"
answer = "q1.txt"
"""
RIGHT, WRONG = "s 0 1\n->p p q\n*q p q", "s 0 1\n->p p q\n*q q q"


def zipped(files):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def lay_out(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    lay_out(tmp_path, {"set/sheet.toml": SHEET, "set/q1.txt": "00*"})
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


def test_a_class_from_download_to_gradebook(cli, tmp_path):
    moodle = "{}_assignsubmission_file/{}".format
    files = {
        moodle("Ann_1", "q2.txt"): RIGHT,
        moodle("Ann_1", "q1.txt"): "0*0",
        moodle("Bob_2", "q2.txt"): WRONG,
        moodle("Bob_2", "q1.txt"): "0" * 2**21,
        moodle("Cy_3", "q2.txt"): "s 0 1\n->a a b\n*b c c\n*c b b",
        moodle("Cy_3", "q1.txt"): "00*",
        moodle("Cy_3", "q01.jff"): "1",
        moodle("Di_4", "q7.txt"): "0*0",
    }
    grades = "Identifier,Grade,Maximum Grade\n" + "".join(f"Participant {n},,3\n" for n in "1234")
    overrides = "student,exercise,points,comment\nCy,q1,1,The text file counts\n"
    lay_out(tmp_path, {"c.zip": zipped(files), "g.csv": grades, "o.csv": overrides})
    status, _, warned = cli("check c.zip --sheet set/sheet.toml --jobs 2 -o m.json")
    assert status == 1
    record = json.loads((tmp_path / "m.json").read_bytes())
    assert [[m["verdict"] for m in s["exercises"]] for s in record["submissions"]] == [
        ["pass", "pass"],
        ["fail", "error"],
        ["fail", "error"],
        ["not-attempted", "not-attempted"],
    ]
    _, bob, cy, di = (submission["exercises"] for submission in record["submissions"])
    assert bob[0]["behaviour"] == cy[0]["behaviour"] and bob[0]["points"] == 0.5
    assert "q1.txt alone would be: pass." in cy[1]["marker_notes"]
    assert [len(mark["marker_notes"]) for mark in di] == [0, 1]
    assert "q7.txt is not named for this question, but would pass" in di[1]["marker_notes"][0]
    text = cli("report m.json")[1]
    assert "For the marker: To make it right, change q -0→ q to q -0→ p." in text
    assert "q7.txt matches no question" in text and "q1 has 2 answers" in text

    assert "some files were not marked" in warned
    _, _, said = cli("report m.json --gradebook g.csv -o up.csv --feedback fb")
    filled = csv.DictReader((tmp_path / "up.csv").read_text().splitlines())
    assert [row["Grade"] for row in filled] == ["3", "0.5", "", "0"]
    for line in ["has several: Cy (3)\n", "be checked: Bob (2)\n", "were not marked: Di (4)\n"]:
        assert line in said
    assert "may change" in next(tmp_path.glob("fb/Cy*/*")).read_text("utf-8")

    assert cli("report m.json --overrides o.csv --gradebook g.csv -o up.csv --feedback fb")[0] == 0
    filled = csv.DictReader((tmp_path / "up.csv").read_text().splitlines())
    assert [float(row["Grade"]) for row in filled] == [3, 0.5, 1.5, 0]
    pages = [page.read_text("utf-8") for page in sorted(tmp_path.glob("fb/*_file/feedback.html"))]
    assert len(pages) == 4 and "Look at q" in pages[1] and "<img" in pages[1]
    for secret in ("To make it right", "(1|0)*1", "alone would be", "would pass", "<b>1"):
        assert not any(secret in page for page in pages)


def test_an_answer_that_is_packed_too_tightly_costs_only_itself(cli, tmp_path):
    with zipfile.ZipFile(tmp_path / "me.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("q1.txt", "0" * 11 * 2**20)
        archive.writestr("q2.txt", RIGHT)
    text = cli("check me.zip --sheet set/sheet.toml")[1]
    assert "[#E]" in text and "would unpack to 11 MiB" in text


def test_a_number_that_could_mean_two_questions_is_refused(cli, tmp_path):
    lay_out(tmp_path, {"me/q2.txt": RIGHT})
    status, _, said = cli("check me --sheet set/sheet.toml --points 1=5")
    assert status == 2 and "'1' is ambiguous: write q1 or q2" in said
    assert "2 of 7 points" in cli("check me --sheet set/sheet.toml --points Q1=5")[1]


@pytest.mark.parametrize(
    ("typed", "signs"),
    [
        ("R = 00*", ".#"),
        ("Answer (q1):\r\n00*\r\n", ".#"),
        ('Regex0 :|: S "0" :>: Star (S "0")', ".#"),
        ("0:00*", ".F"),
        ("R = 0*", ".F"),
    ],
)
def test_a_title_before_a_regex_is_no_part_of_it(cli, tmp_path, typed, signs):
    lay_out(tmp_path, {"me/q1.txt": typed})
    assert f"[{signs}]" in cli("check me --sheet set/sheet.toml")[1]


def test_pictures_drawn_on_several_cores_are_the_same(cli, tmp_path, monkeypatch):
    lay_out(tmp_path, {"me/q2.txt": WRONG})
    alone = cli("check me --sheet set/sheet.toml --format html")[1]
    monkeypatch.setattr(html_parts, "MANY_PICTURES", 0)
    monkeypatch.setattr(html_parts, "_drawn_ahead", ahead := {})
    assert cli("check me --sheet set/sheet.toml --format html")[1] == alone and len(ahead) == 1


def test_a_student_checks_their_own_folder(cli, tmp_path):
    lay_out(tmp_path, {"set/Q02.txt": WRONG})
    for paths in ("set", "set/Q02.txt set/sheet.toml set/q1.txt"):
        status, text, _ = cli(f"check {paths} --sheet set/sheet.toml")
        assert status == 1 and text.startswith("set  [F.]")  # the model is not their answer to q1
        assert "Look at q" in text and "To make it right" not in text and "sheet.toml" not in text
    assert "To make it" not in cli("check set --sheet set/sheet.toml --format gradescope")[1]
    lay_out(tmp_path, {"set/Q02.txt": RIGHT})
    assert cli("check set --sheet set/sheet.toml --exercise 1")[0] == 0


def test_watching_starts_from_an_empty_folder(cli, tmp_path):
    (tmp_path / "me").mkdir()
    command = [
        sys.executable,
        "-m",
        "pyautomata",
        *"check me --sheet set/sheet.toml --watch".split(),
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, errors="replace") as watch:
        (deadline := threading.Timer(60, watch.kill)).start()
        try:
            for expected, name in [("[..]", "x"), ("x matches no", "q2.txt"), ("[#.]", "y")]:
                assert any(expected in line for line in watch.stdout)
                lay_out(tmp_path, {f"me/{name}": RIGHT})
        finally:
            deadline.cancel()
            watch.kill()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--sheet lost.toml", "start --sheet"),
        ("--sheet set/q1.txt -o m.json", "not valid TOML"),
        ("--sheet set/sheet.toml -o set/sheet.toml", "overwrite the sheet"),
        ("--sheet set/sheet.toml -o set/q1.txt", "overwrite a model"),
        ("--sheet set/sheet.toml --exercise 3", "1 to 2"),
    ],
)
def test_bad_commands(cli, tmp_path, options, said):
    status, _, error = cli(f"check set {options}")
    assert status == 2 and said in error and not (tmp_path / "m.json").exists()


def test_the_example_sheet_works_and_is_never_overwritten(cli, tmp_path):
    assert cli("start --sheet")[0] == 0
    lay_out(tmp_path, {"me/q1.txt": RIGHT, "me/q3b.txt": "(0+10)*(1+λ)"})
    _, text, warnings = cli("check me --sheet sheet.toml")
    assert "[#..#]" in text and not warnings
    lay_out(tmp_path, {"sheet.toml": "mine"})
    assert cli("start --sheet")[0] == 2 and (tmp_path / "sheet.toml").read_text() == "mine"


def test_each_of_a_sheet_s_mistakes_is_printed_on_its_own_line(tmp_path, capsys):
    (sheet := tmp_path / "sheet.toml").write_text(SHEET.replace("ask", "aks").replace("dfa", "x"))
    assert run(["check", str(tmp_path), "--sheet", str(sheet)]) == 2
    lines = capsys.readouterr().err.splitlines()
    assert len(lines) >= 2 and all(line.count("sheet.toml, line") == 1 for line in lines)
