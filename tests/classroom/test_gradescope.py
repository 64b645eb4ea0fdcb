"""The autograder's bundle, run in folders laid out as Gradescope's are."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from sample_assignment import GIVEN, SECRET, program, write, write_assignment
from sample_records import record_of, student

from pyautomata.classroom.autograder import other_user
from pyautomata.classroom.reports.gradescope_results import as_gradescope
from pyautomata.cli import gradescope
from pyautomata.cli.app import run
from pyautomata.runners.processes.isolation import Isolation

RIGHT = "def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}\n"
HASKELL = "import Data.Set\noneStep ts qs = fromList [r | (q, _, r) <- ts, q `member` qs]\n"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return built(tmp_path_factory.mktemp("autograder"), "--exercise", "3", "--points", "3=2.5")


def built(root, *options):
    """The bundle, unpacked. Our Python stands in for the one that `setup.sh` downloads."""
    root.mkdir(exist_ok=True)
    assert run(["gradescope", "-o", f"{root}/a.zip", *options]) == 0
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


def apt_installs(root, tmp_path):
    """What `setup.sh` asks for, and its warnings, on an image without Python or one package."""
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
    return (tmp_path / "installed").read_text().split(), done.stderr


def test_the_usual_packages_are_installed_even_if_one_is_missing(root, tmp_path):
    installed, warnings = apt_installs(root, tmp_path)
    assert b"libghc-extra-dev could not be installed" in warnings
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


def test_a_sheet_is_marked_with_models_from_anywhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("a/model.txt", "0*1")
    write("b/model.txt", "1*")
    answers = {"q1": "../a/model.txt", "q2a": (tmp_path / "b/model.txt").as_posix(), "q2b": "0|ε"}
    tables = (f'[[question]]\nname = "{q}"\nanswer = "{a}"\n' for q, a in answers.items())
    write("c/week.toml", 'alphabet = "01"\npoints = 2\n' + "".join(tables))
    root = built(tmp_path / "root", "--sheet", "c/week.toml", "--points", "q2a=1")
    for folder in "abc":
        shutil.rmtree(folder)
    results = graded(root, {"ann_q1.txt": "1|00*1", "Q2A.txt": "1*1*", "last.txt": "0|ε"})
    scores = [(test["name"], test["score"], test["max_score"]) for test in results["tests"]]
    assert scores == [("q1", 2, 2), ("q2a", 1, 1), ("q2b", 0, 2)]
    assert "No file is named for q2b" in results["output"]
    assert "0*1" not in json.dumps(graded(root, {"q1.txt": "0*"}))
    assert "ghc" not in " ".join(apt_installs(root, tmp_path)[0])


def test_an_assignment_is_marked_by_its_own_model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_assignment()
    root = built(tmp_path / "root", "--assignment", "hw", "--points", "back=1")
    for folder in ("hw", "answers"):
        shutil.rmtree(folder)
    answer = program("few", "back", twice="def twice(word):\n    return word\n")
    results = graded(root, {"given.py": GIVEN, "hw.py": answer})
    scores = [(test["name"][9:], test["score"], test["max_score"]) for test in results["tests"]]
    assert scores == [("1: few", 1, 1), ("2: twice", 0, 1), ("4: back", 1, 1)]
    assert SECRET not in json.dumps(results) and "given.py" not in results["output"]
    assert "ghc" not in " ".join(apt_installs(root, tmp_path)[0])
    assert run(["gradescope", "--set-up", "--assignment", f"{root}/source/teacher"]) == 0


def test_no_zip_is_made_from_a_model_that_is_not_right(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_assignment(order=["few"])
    write("answers/model.py", "def few(word: str) -> bool:\n    raise ValueError\n")
    assert run(["gradescope", "--assignment", "hw"]) == 2
    assert "few raises an error" in capsys.readouterr().err
    assert not Path("autograder.zip").exists()


@pytest.mark.skipif(
    not shutil.which("setpriv") or os.geteuid() != 0, reason="only root can become another user"
)
def test_without_bubblewrap_a_program_cannot_read_the_teachers_folder(tmp_path):
    write(tmp_path / "teacher/model.py", SECRET)
    write(tmp_path / "own.txt", "own")
    (tmp_path / "teacher").chmod(0o700)
    command = ["/bin/sh", "-c", "cat own.txt teacher/model.py; echo"]
    hiding = other_user.hiding_the_model(Isolation.limits)
    for isolation, read in [(Isolation.limits, f"own{SECRET}"), (hiding, "own")]:
        process = isolation.spawn(command, tmp_path, {}, [])
        assert process.receive(10).decode() == read
        process.stop()
