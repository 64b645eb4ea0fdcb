"""Checking a model before anyone is marked by it, and noticing when it must be done again."""

import pytest

from pyautomata.authoring.store import prepare
from pyautomata.cli.app import run

MODEL = """\
type FSM = ([Int], [Char], [Int], [Int], [(Int, Char, Int)])

backwards :: FSM -> FSM
backwards (qs, as, ss, fs, ts) = (qs, as, fs, ss, [(r, a, q) | (q, a, r) <- ts])

announce :: FSM -> IO ()
announce = print
"""
FILE = """\
model = "Model.hs"
[machine.FSM]
parts = ["states", "alphabet", "starts", "finals", "transitions"]
[[exercise]]
function = "announce"
[[exercise]]
function = "backwards"
is = "reverse"
"""


def check(folder, model):
    (folder / "Model.hs").write_text(model)
    (folder / "assignment.toml").write_text(FILE)
    (folder / "answer.hs").write_text(MODEL)
    return run(["check", str(folder / "answer.hs"), "--assignment", str(folder)])


def test_a_wrong_model_marks_nobody(tmp_path, capsys):
    assert check(tmp_path, MODEL.replace("(r, a, q) |", "(q, a, r) |")) == 2
    out, err = capsys.readouterr()
    assert not out
    assert 'backwards breaks is = "reverse": it ' in err
    assert "'a'" in err or "'b'" in err
    assert "\n    backwards (" in err


def test_a_type_that_we_cannot_handle_costs_only_its_own_exercise(tmp_path, capsys):
    check(tmp_path, MODEL)
    out, err = capsys.readouterr()
    [warning] = [line for line in err.splitlines() if "exercise 1 is not marked" in line]
    assert "IO" in warning
    assert "1 of 1 pass" in out


@pytest.fixture
def is_prepared_afresh(tmp_path, monkeypatch):
    monkeypatch.setenv("PYAUTOMATA_CACHE", str(tmp_path / "cache"))

    def is_prepared_afresh(body, *lines):
        (tmp_path / "model.py").write_text(f"def f(n: int) -> int:\n    return {body}\n")
        text = "\n".join(['model = "model.py"', "[[exercise]]", 'function = "f"', *lines])
        (tmp_path / "assignment.toml").write_text(text)
        said = []
        prepare(tmp_path, said.append)
        return bool(said)

    return is_prepared_afresh


def test_an_edit_to_the_model_or_the_file_is_noticed(is_prepared_afresh, tmp_path):
    (answer := tmp_path / "answer.py").write_text("def f(n):\n    return n\n")
    command = ["check", str(answer), "--assignment", str(tmp_path)]
    assert is_prepared_afresh("n")
    assert not is_prepared_afresh("n")
    assert run(command) == 0
    assert is_prepared_afresh("abs(n)")
    assert run(command) == 1
    assert is_prepared_afresh("abs(n)", 'given = ["natural"]')
    assert run(command) == 0


def test_an_edit_to_the_points_prepares_nothing_again(is_prepared_afresh, tmp_path):
    assert is_prepared_afresh("n")
    assert not is_prepared_afresh("n", "points = 5")
    assert prepare(tmp_path).load().exercise(1).points == 5
