"""The wheel works outside the checkout, and carries all that it needs."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from course_copy import POSTED_SOLUTION

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs the `pyautomata` command of an installed wheel, in an empty folder."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    [wheel] = folder.glob("*.whl")
    tops = {name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"pyautomata"}
    install = ["install", "--no-deps", "--no-index", "--target", folder / "site", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)

    def run(*arguments):
        env = {**os.environ, "PYTHONPATH": str(folder / "site")}
        command = [folder / "site/bin/pyautomata", *arguments]
        return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)

    run.folder = folder
    return run


def test_conformance_runs_from_the_wheel(installed):
    done = installed("conformance", "--examples", "2", "--seed", "0")
    assert done.returncode == 0, done.stdout
    assert "regex2nfa" in done.stdout


def test_the_design_questions_are_checked_as_the_chapters_say(installed):
    (installed.folder / "answers").mkdir()
    (installed.folder / "answers/two-bs.txt").write_text("a*ba*ba*")
    done = installed("check", "answers", "--sheet", "tutorial/questions.toml")
    assert "1 of 17 pass" in done.stdout, done.stderr


def test_a_file_like_the_courses_conforms(installed):
    (installed.folder / "course.hs").write_text(POSTED_SOLUTION, "utf-8")
    done = installed("conformance", "--examples", "10", "--seed", "0", "--reference", "course.hs")
    assert done.returncode == 0, done.stdout
    assert "known mistake" in done.stdout


def test_it_takes_another_reference_at_any_path(installed):
    path = installed.folder / "site/pyautomata/_bundled/reference_hs/tutorial9.hs"
    wrong = path.read_text("utf-8").replace("(n + 1) `mod`", "(n + 2) `mod`")
    (installed.folder / "à copy.hs").write_text(wrong, "utf-16")
    options = ["--only", "succs,oneStep", "--examples", "5", "--seed", "0"]
    done = installed("conformance", *options, "--reference", "à copy.hs")
    assert done.returncode == 1
    assert "The Haskell breaks the function's law" in done.stdout
    assert done.stdout.startswith("succs: ") and "and 1 fails. Start with succs" in done.stdout


@pytest.mark.parametrize(
    ("language", "file"), [("python", "tutorial9.py"), ("haskell", "tutorial9.hs")]
)
def test_a_student_can_start_from_the_wheel(installed, language, file):
    assert installed("start", "--lang", language).returncode == 0
    assert "not-attempted" in installed("check", file, "--format", "html", "--exercise", "1").stdout
    assert "reach is not finished" in installed("check", file, "--exercise", "1").stdout
