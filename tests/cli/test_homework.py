"""The `practice` and `handout` commands."""

import json
import shlex
from pathlib import Path

import pytest

from pyautomata import Language, loads
from pyautomata.cli.app import run
from pyautomata.methods.practice import METHODS, instance
from pyautomata.methods.step_text import regex_text
from pyautomata.port.display import label
from pyautomata.sheets.judging import judge_text
from pyautomata.sheets.practice_sheets import practice_sheet
from pyautomata.sheets.sheet import read_sheet

SHEET = """
title = "Week 3"
alphabet = "01"
[[question]]
name = "plain"
ask = "Words that end in 1101"
answer = "(0+1)*1101"
kind = "regex"
[[question]]
name = "total"
ask = "Just the word 0"
answer = ["0", "0+ε"]
complete = true
[[question]]
name = "positive"
ask = "No 1"
answer = "~(Σ*1Σ*)"
kind = "regex"
[[question]]
name = "some"
ask = "Only 1s"
answer = "1*"
kind = "words"
inside = 2
outside = 1
"""


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


def worked_answer(exercise):
    working = exercise.working()
    if exercise.method == "closure":
        return "\n".join(f"{q}: {label(qs)}" for q, qs in working.closures.items())
    if exercise.method == "eliminate":
        return regex_text(working.regex, "textbook")
    return str(working.machine)


@pytest.mark.parametrize("method", METHODS)
def test_the_worked_answer_passes_and_the_question_itself_does_not(method):
    exercises = {f"q{seed}": instance(method, seed) for seed in range(8)}
    sheet = read_sheet(practice_sheet(exercises, ""))
    assert not sheet.warnings
    for question, exercise in zip(sheet.questions, exercises.values(), strict=True):
        assert judge_text(question, worked_answer(exercise)).verdict == "pass"
        assert judge_text(question, str(exercise.machine)).verdict != "pass"


def test_check_marks_a_practice_sheet(cli):
    assert cli("practice subset --seed 7 -o hw/")[0] == 0
    assert {p.name for p in Path("hw").glob("[!.]*")} == {
        "sheet.toml",
        "handout.tex",
        "solutions.tex",
    }
    assert "tikzpicture" in Path("hw/handout.tex").read_text()
    assert "close, read the symbol" not in Path("hw/handout.tex").read_text()
    assert "close, read the symbol" in Path("hw/solutions.tex").read_text()
    Path("ann").mkdir()
    Path("ann/q1.txt").write_text(worked_answer(instance("subset", 7)), "utf-8")
    status, out, _ = cli("check ann --sheet hw/sheet.toml --format json")
    assert status == 0
    assert '"verdict": "pass"' in json.dumps(json.loads(out))


def test_practice_never_overwrites(cli):
    Path("solutions.tex").write_text("mine")
    status, _, err = cli("practice closure")
    assert (status, Path("solutions.tex").read_text()) == (2, "mine")
    assert "solutions.tex exists" in err
    assert not Path("sheet.toml").exists()


def test_a_sheet_says_how_to_make_it_again(cli):
    cli("practice product eliminate --count 2 -o first")
    command = Path("first/sheet.toml").read_text("utf-8").split("\n")[0].split("pyautomata")[1]
    cli(f"{command} -o second")
    cli("handout first/sheet.toml -o again.tex")
    assert Path("first/solutions.tex").read_bytes() == Path("second/solutions.tex").read_bytes()
    assert Path("again.tex").read_bytes() == Path("first/handout.tex").read_bytes()
    assert Path("again.tex").read_text().count(r"\begin{tikzpicture}") == 6


def test_only_the_solutions_have_answers_and_those_have_the_right_form(cli):
    Path("sheet.toml").write_text(SHEET, "utf-8")
    assert cli("handout sheet.toml -o h.md")[0] == 0
    assert cli("handout sheet.toml --solutions -o s.md")[0] == 0
    handout, solutions = (Path(name).read_text("utf-8") for name in ("h.md", "s.md"))
    assert "Every state needs a transition on every symbol." in handout
    assert "(0+1)" not in handout
    assert "Solution" not in handout
    _, plain, total, positive, some = solutions.split("\n## ")
    assert "    (0+1)*1101\n" in plain
    assert positive.endswith("    0*\n")
    assert some.endswith("    in: ε, 1\n    not in: 0\n")
    tables = [block for block in total.split("\n\n") if block.startswith("|")]
    assert [Language(loads(table)) for table in tables] == [Language("0"), Language("0|ε")]
    assert [len(loads(table).transitions) for table in tables] == [6, 6]


def test_an_edited_handout_is_kept(cli):
    Path("sheet.toml").write_text(SHEET, "utf-8")
    cli("handout sheet.toml -o h.tex")
    Path("h.tex").write_text("edited")
    cli("handout sheet.toml -o h.tex")
    assert Path("h.backup-1.tex").read_text() == "edited"
    assert "must end in one of .tex .md" in cli("handout sheet.toml -o h.pdf")[2]
