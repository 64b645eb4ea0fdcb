"""The example assignment in docs/examples/haskell, used as a teacher would use it."""

import json
from pathlib import Path

import pytest

from pyautomata.cli.app import run

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "docs/examples/haskell"
MODEL = (EXAMPLE / "Model.hs").read_text("utf-8")
SECOND = (ROOT / "tests/samples/assignments/second_solutions/Example.hs").read_text("utf-8")
SLIP = SECOND.replace("p `elem` finals m, q `elem`", "p `elem` finals m || q `elem`")
ANSWER_LINES = [
    line.strip()
    for line in MODEL[MODEL.index("-- 1.") :].splitlines()
    if len(line.strip()) > 24 and "::" not in line and not line.startswith("--")
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It holds a class of four, and the record from which every report on them is made."""
    folder, assignment = tmp_path_factory.mktemp("example"), str(EXAMPLE / "assignment.toml")
    assert run(["start", str(folder), "--assignment", assignment]) == 0
    starter = (folder / "Starter.hs").read_text("utf-8")
    (folder / "class").mkdir()
    for name, text in {"model": MODEL, "second": SECOND, "slip": SLIP, "starter": starter}.items():
        (folder / "class" / f"{name}.hs").write_text(text, "utf-8")
    check = ["check", "--assignment", assignment, "--jobs", "1", "-o"]
    assert run([*check, str(folder / "marks.json"), str(folder / "class")]) == 1
    return folder


@pytest.fixture(scope="module")
def marks(folder):
    record = json.loads((folder / "marks.json").read_text("utf-8"))
    return {Path(each["file"]).stem: each["exercises"] for each in record["submissions"]}


def verdicts(marks):
    return [mark["verdict"] for mark in marks]


def test_the_model_and_a_solution_in_another_style_pass(marks):
    assert verdicts(marks["model"]) == verdicts(marks["second"]) == ["pass"] * 6


def test_the_starter_is_not_attempted_and_holds_no_answer(folder, marks):
    assert verdicts(marks["starter"]) == ["not-attempted"] * 6
    starter = (folder / "Starter.hs").read_text("utf-8")
    assert "determinise :: Ord q => NFA q -> NFA [q]" in starter
    assert len(ANSWER_LINES) > 15
    assert [line for line in ANSWER_LINES if line in starter] == []


def test_a_slip_costs_only_its_own_exercise(marks):
    assert verdicts(marks["slip"]) == ["pass"] * 4 + ["fail", "pass"]
    assert "and should not" in marks["slip"][4]["message"]


def test_no_report_holds_the_code_of_the_model(folder):
    record = json.loads((folder / "marks.json").read_text("utf-8"))
    others = [each for each in record["submissions"] if Path(each["file"]).stem != "model"]
    reports = json.dumps(record | {"submissions": others})
    assert "foldl visit" in reports  # the student's own code is there, and can be found in this way
    for part in "explore seen", "pairs ps qs", "foldl (step m)", "after qs a":
        assert part in MODEL
        assert part not in reports
