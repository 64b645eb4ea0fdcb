"""A student checks their own work in a terminal or a notebook: names, warnings and questions."""

import re
from dataclasses import replace
from itertools import product

import pytest

from pyautomata import AutomataError, check_question
from pyautomata.cli import marking_jobs
from pyautomata.cli.app import run
from pyautomata.resources import DESIGN_QUESTIONS
from pyautomata.runners.processes.isolation import Isolation
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.judging import read_text
from pyautomata.sheets.question_text import rules, stub
from pyautomata.sheets.sheet import load_sheet

QUESTIONS = {question.name: question for question in load_sheet(DESIGN_QUESTIONS).questions}
ONE_STEP = "def oneStep(ts, qs):\n    return frozenset(r for q, _, r in ts if q in qs)\n"


@pytest.fixture
def said(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder, and gives all that it printed."""
    monkeypatch.chdir(tmp_path)

    def command(line):
        run(line.split())
        return "".join(capsys.readouterr())

    return command


@pytest.mark.parametrize(
    ("name", "number"), [("reach", 1), ("smallstep", 2), ("ECLOSE", 8), ("regex2nfaOver", 20)]
)
def test_a_hint_by_name(said, name, number):
    assert said(f"hint {name}") == said(f"hint {number}")
    assert said(f"hint {name}").startswith(f"Exercise {number}:")


def test_an_unknown_name_gets_the_nearest(said):
    assert "did you mean eClose?" in said("hint eClosure")
    assert "did you mean reach?" in said("check x.py --exercise rech")


def test_only_a_marker_is_warned_of_weak_isolation(said, tmp_path, monkeypatch):
    monkeypatch.setattr(marking_jobs, "best_isolation", lambda: Isolation.limits)
    for student in ("ann", "bob"):
        (tmp_path / "class" / student).mkdir(parents=True)
        (tmp_path / "class" / student / "tutorial9.py").write_text(ONE_STEP)
    own = said("check class/ann/tutorial9.py --exercise oneStep")
    assert "1 of 1 pass" in own and "Seed 0. Marked with" in own
    assert "can reach your files" in said("check class --exercise oneStep,3")


def test_the_command_that_a_chapter_prints_works_in_any_folder(said, tmp_path):
    chapter = (DESIGN_QUESTIONS.parent / "08-regexes.md").read_text("utf-8")
    file, command = re.search(r"`(\S+two-bs.txt)`, and run `pyautomata (.*?)`", chapter).groups()
    (tmp_path / file).parent.mkdir()
    (tmp_path / file).write_text("a*ba*ba*")
    assert "1 of 17 pass" in said(command)
    assert "1 of 1 pass" in said(command + " --exercise two-bs")
    (tmp_path / "tutorial").mkdir()
    (tmp_path / "tutorial/questions.toml").write_text('[[question]]\nname="two-bs"\nanswer="b"')
    assert "0 of 1 pass" in said(command)


def test_a_design_question_in_a_notebook():
    assert "rejects" in repr(check_question("two-bs", "\nbb\n"))
    untouched = f"\n{stub(QUESTIONS['even-as'])}\n"
    assert repr(check_question("even-as", untouched)) == "even-as: not-attempted"
    assert check_question("even-as", "\n     a b\n->* p q p\n    q p q\n")
    with pytest.raises(AutomataError, match="starts-with-a"):
        check_question("first", "a")


STATED_BY = {
    "& (intersection)": r"Do not use .*&",
    "~ (complement)": r"Do not use .*~",
    "ε-transitions are not allowed": "Use no ε",
    "it is not complete": "Every state needs",
    "it has too many states": "at most 1 state",
}


@pytest.mark.parametrize("allow", ["", "&", "~", "&~"])
def test_the_rules_that_are_stated_are_those_that_are_enforced(allow):
    breaking_all = ["~a&b", "     a b ε\n-> p - - q\n * q - - -"]
    for complete, epsilon, most in product([False, True], [False, True], [None, 1]):
        form = {"complete": complete, "epsilon": epsilon, "max_states": most, "allow": allow}
        question = replace(QUESTIONS["shallow-brackets"], **form)
        broken = {
            v.where if "operator" in v.rule else v.rule
            for text in breaking_all
            for v in violations(question, read_text(question, text), right_language=True)
        }
        stated = " ".join(rules(question))
        assert broken == {rule for rule, words in STATED_BY.items() if re.search(words, stated)}
