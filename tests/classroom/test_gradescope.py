"""The autograder's bundle, run in folders laid out as Gradescope's are."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest
from sample_records import record_of, student

from pyautomata.classroom.reports.gradescope_results import as_gradescope
from pyautomata.cli import gradescope
from pyautomata.cli.app import run

RIGHT = "def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}\n"
HASKELL = "import Data.Set\noneStep ts qs = fromList [r | (q, _, r) <- ts, q `member` qs]\n"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """The bundle, unpacked. Our Python stands in for the one that `setup.sh` downloads."""
    root = tmp_path_factory.mktemp("autograder")
    assert run(["gradescope", "-o", f"{root}/a.zip", "--exercise", "3", "--points", "3=2.5"]) == 0
    with zipfile.ZipFile(root / "a.zip") as archive:
        archive.extractall(root / "source")
        for script in ("setup.sh", "run_autograder"):
            assert archive.getinfo(script).external_attr >> 16 & 0o111
            subprocess.run(["sh", "-n", root / "source" / script], check=True)
    (root / "venv/bin").mkdir(parents=True)
    return root


def graded(root, files, python=None):
    for folder in ("submission", "results", "cache"):  # each run there has a new container
        shutil.rmtree(root / folder, ignore_errors=True)
    (root / "submission").mkdir()
    for name, text in files.items():
        (root / "submission" / name).write_text(text)
    # The usual cache already holds the compiled driver, as `setup.sh` leaves the bundle's.
    python = python or f'env -u PYAUTOMATA_CACHE PYTHONPATH="{root}/source" "{sys.executable}" "$@"'
    (root / "venv/bin/python").write_text(f"#!/bin/sh\n{python}\n")
    (root / "venv/bin/python").chmod(0o755)
    env = {**os.environ, "AUTOGRADER_ROOT": str(root)}
    subprocess.run(["sh", root / "source/run_autograder"], env=env, check=True)
    return json.loads((root / "results/results.json").read_bytes())


def test_it_finds_the_program_among_other_files(root):
    files = {"tutorial9.hi": "\0", "Tutorial9.pdf": "%PDF", "tutorial9.pyc": "\0", "a.py": "x = 1"}
    results = graded(root, files | {"tutorial9-1.hs": HASKELL})
    assert (results["score"], [test["max_score"] for test in results["tests"]]) == (2.5, [2.5])
    assert "marked is tutorial9-1.hs" in results["output"] and "GHC" in results["output"]


def test_of_several_programs_the_best_counts(root):
    results = graded(root, {"tutorial9.py": "def oneStep(ts, qs): return qs", "final.py": RIGHT})
    assert results["score"] == 2.5 and "marked is final.py" in results["output"]


def test_a_runaway_answer_is_stopped_within_gradescopes_memory(root):
    greedy = RIGHT.replace("return", "bytearray(600 * 2**20); return")
    assert "MemoryError" in graded(root, {"t.py": greedy})["tests"][0]["output"]


def test_there_are_results_if_nothing_is_handed_in_or_the_checker_is_killed(root):
    assert graded(root, {})["output"] == "No file was handed in."
    killed = graded(root, {"t.py": RIGHT}, python="kill -9 $$")
    assert "not your mark" in killed["output"] and killed.keys().isdisjoint(["score", "tests"])


@pytest.mark.parametrize("others", [{}, {"draft.py": "def oneStep(ts, qs): return qs"}])
def test_work_that_could_not_be_marked_has_no_score(root, others, capfd):
    python = f'PATH= PYTHONPATH="{root}/source" "{sys.executable}" "$@"'
    results = graded(root, {"t.hs": HASKELL} | others, python)
    assert results.keys().isdisjoint(["score", "tests"]) and "apt-get" not in results["output"]
    assert "GHC is not installed" in capfd.readouterr().err
    assert os.listdir(root / "results") == ["results.json"]


def test_the_gradescope_format_keeps_advice_on_the_set_up_from_the_student():
    unmarked = student("Ann", "EE", setup=True, problem="run `sudo apt-get install ghc`")
    for report, score in [(unmarked, None), (replace(unmarked, override=1.5), 1.5)]:
        text = as_gradescope(record_of(report))
        assert json.loads(text).get("score") == score and "apt-get" not in text


def test_the_usual_packages_are_installed_even_if_one_is_missing(root, tmp_path):
    stand_ins = {
        "apt-get": f'case "$*" in *extra*) exit 100;; esac; echo "$@" >> "{tmp_path}/installed"',
        "python3": "exit 1",
        "python3.11": "exit 1",
    }
    for name, script in stand_ins.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    env = {"PATH": str(tmp_path), "AUTOGRADER_ROOT": str(tmp_path)}
    done = subprocess.run(["/bin/sh", root / "source/setup.sh"], env=env, capture_output=True)
    assert b"libghc-extra-dev could not be installed" in done.stderr
    installed = (tmp_path / "installed").read_text().split()
    assert {"ghc", "libghc-split-dev", "libghc-vector-dev"} <= set(installed)


def test_when_time_runs_short_what_was_earned_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(gradescope, "MARKING_SHARE", 4 / 600)
    monkeypatch.setattr(gradescope.signal, "signal", lambda *_: None)
    loops = "".join(f"def {name}(m):\n  while True: pass\n" for name in ("reverseFSM", "starNFA"))
    (tmp_path / "t.py").write_text(RIGHT + loops)
    output = tmp_path / "results.json"
    run(["gradescope", "--mark", str(tmp_path), "--exercise", "3,6,17", "-o", str(output)])
    results = json.loads(output.read_bytes())
    assert results["score"] == 1
    assert "ran out" in results["tests"][2]["output"]
