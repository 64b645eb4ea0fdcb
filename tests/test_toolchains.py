"""Slips in headers and imports, and machines that are set up unlike ours."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sample_reports import report

from pyautomata.runners import isolation, slips
from pyautomata.runners.ghc import find_ghc

ANSWER = "oneStep ts qs = Set.fromList [r | (q, _, r) <- ts, Set.member q qs]\n"
RIGHT = "import qualified Data.Set as Set\n" + ANSWER


def checked(folder, source, **environment):
    """The command's exit status and output, for exercise 3."""
    (folder / "t.hs").write_text(source, "utf-8")
    command = [sys.executable, "-m", "pyautomata", "check", folder / "t.hs", "--exercise", "3"]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    return done.returncode, " ".join((done.stdout + done.stderr).split())


def program(path, script):
    path.write_text(f"#!/bin/bash\n{script}\n")
    path.chmod(0o755)
    return f"{path.parent}{os.pathsep}{os.environ['PATH']}"


@pytest.mark.parametrize(
    ("head", "said"),
    [
        ("module tutorial9 where", r"(?s):1:8.*parse error.*1 \| module tutorial9"),
        ("import qualified Data.set as Set", r"(?s):1:18.*parse error"),
        ("import Data.List (nub, sort", r"(?s):2:1.*parse error"),
        ("import Data.Lsit", "Could not find module .Data.Lsit"),
        ("import List", "Could not find module .List"),
        ("import CL7a", "Could not find module .CL7a"),
    ],
)
def test_a_slip_at_the_top_is_the_submissions_error(head, said):
    found = report(f"{head}\n{RIGHT}", "t.hs", [3])
    assert found.exercises[0].verdict == "error" and not found.setup
    assert re.search(said, found.problem)


@pytest.mark.parametrize(
    ("module", "package"), [("Data.GraphViz.Types", "graphviz"), ("Test.Hspec", "hspec")]
)
def test_a_known_package_is_the_markers_to_install(module, package):
    found = report(f"import {module}\n{RIGHT}", "t.hs", [3])
    assert found.setup and f"cabal install --lib {package} containers" in found.problem


@pytest.mark.parametrize("pragma", ["", "{-# LANGUAGE GHC2021 #-}\n"])
def test_a_file_for_a_newer_ghc_loads(pragma):
    source = pragma + (
        "import Data.Set qualified as Set\n"
        "oneStep ts qs = foldl' (flip Set.insert) Set.empty (map snd (map (3,) targets))\n"
        "  where targets = [r | (q, _, r) <- ts, Set.member q qs]\n"
    )
    found = report(source, "t.hs", [3])
    assert found.passed == 1 and found.compiler == f"GHC {find_ghc().version}"


def test_messages_that_end_in_crlf(tmp_path):
    crlf = "sed -u 's/$/\\r/'"
    path = program(tmp_path / "ghc", f'{shutil.which("ghc")} "$@" 2> >({crlf} >&2) | {crlf}')
    status, said = checked(tmp_path, RIGHT + "wrong = not 'x'\n", PATH=path)
    assert status == 0 and "wrong does not compile" in said


def test_a_package_environment_is_passed_on(tmp_path):
    """This one hides QuickCheck, as one that cabal wrote for another package does."""
    base = subprocess.check_output(["ghc-pkg", "field", "base", "id", "--simple-output"], text=True)
    (tmp_path / "packages").write_text(f"clear-package-db\nglobal-package-db\npackage-id {base}")
    setting = {"GHC_ENVIRONMENT": str(tmp_path / "packages")}
    assert checked(tmp_path, RIGHT, **setting)[0] == 0
    status, said = checked(tmp_path, "import Test.QuickCheck\n" + RIGHT, **setting)
    assert status == 2 and "hidden: run `cabal install --lib QuickCheck containers`" in said


def test_a_ghc_that_cannot_load_anything_is_not_the_students_fault(tmp_path):
    refusal = '[[ $* == *--interactive* ]] && echo "no package database" >&2 && exit 1'
    path = program(tmp_path / "ghc", f'{refusal}\nexec {shutil.which("ghc")} "$@"')
    status, said = checked(tmp_path, RIGHT, PATH=path)
    assert status == 2 and re.search("set-up needs mending.*no package database", said)


def test_a_file_that_kills_its_process_is_at_fault_itself():
    found = report("import os\nos._exit(3)\n", "t.py", [3])
    assert not found.setup and "line 2 is left out" in found.notes[0]


def test_what_we_advise_leaves_data_set_visible():
    root = Path(__file__).parent.parent
    files = [*root.glob("pyautomata/**/*.py"), *root.glob("docs/*.md"), *root.glob("ref*/*.sh")]
    advice = [x for f in files for x in re.findall(r"install --lib .*", f.read_text("utf-8"))]
    assert advice and all("containers" in line for line in advice)


def test_windows_keeps_what_ghc_needs(monkeypatch, tmp_path):
    monkeypatch.setenv("APPDATA", "C:\\Data")
    kept = isolation.windows_environment(tmp_path)
    assert (kept["APPDATA"], kept["TMP"], kept["TEMP"]) == ("C:\\Data", *[str(tmp_path)] * 2)


def test_an_old_bubblewrap_is_still_used(tmp_path):
    refusal = '[[ " $* " == *" --size "* ]] && echo "bwrap: Unknown option --size" >&2 && exit 1'
    path = program(tmp_path / "bwrap", f'{refusal}\nexec {shutil.which("bwrap")} "$@"')
    status, said = checked(tmp_path, RIGHT, PATH=path)
    assert status == 0 and isolation.best_isolation().value[:24] in said


def test_a_bubblewrap_that_fails_says_why(tmp_path):
    refusal = 'echo "bwrap: setting up uid map: Permission denied" >&2; exit 1'
    status, said = checked(tmp_path, RIGHT, PATH=program(tmp_path / "bwrap", refusal))
    assert status == 0 and re.search("fails with .*uid map.*AppArmor", said)


@pytest.mark.parametrize("body", ["pass", "...", '"""To do."""', '"""To do."""; pass', "return"])
def test_an_empty_body_is_known_however_python_compiles_it(body):
    exec(f"def f(x): {body}", names := {})
    with pytest.raises(NotImplementedError):
        slips.check_result(names["f"], None)
