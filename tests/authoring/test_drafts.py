"""Drafting an assignment file with `start --model`."""

import shutil
import tomllib
from pathlib import Path

import pytest

from pyautomata.cli.app import run

SAMPLES = Path(__file__).parents[1] / "samples/assignments"


@pytest.mark.parametrize("name", ["partial_dfas", "epsilon_character"])
def test_the_draft_of_a_sample_needs_no_edit(name, tmp_path):
    for path in (SAMPLES / name).glob("*.hs"):
        shutil.copy(path, tmp_path)
    assert run(["start", str(tmp_path), "--model", str(tmp_path / "Model.hs")]) == 0
    drafted, kept = (
        tomllib.loads((folder / "assignment.toml").read_text("utf-8"))
        for folder in (tmp_path, SAMPLES / name)
    )
    assert drafted == kept


@pytest.mark.parametrize("name", ["assignment.toml", "Starter.hs"])
def test_nothing_is_overwritten(name, tmp_path, capsys):
    (tmp_path / name).write_text("mine")
    assert run(["start", str(tmp_path), "--model", str(SAMPLES / "several_starts/Model.hs")]) == 2
    assert name in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "mine"}
