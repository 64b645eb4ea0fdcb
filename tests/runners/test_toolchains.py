"""Slips in headers and imports, and machines that are set up unlike ours."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from sample_reports import report

from pyautomata.assignment.types import INT, Declarations
from pyautomata.runners.haskell.ghc import find_ghc
from pyautomata.runners.haskell.packages import haskell_advice
from pyautomata.runners.processes import isolation
from pyautomata.runners.python import error_text

ANSWER = "oneStep ts qs = Set.fromList [r | (q, _, r) <- ts, Set.member q qs]\n"
RIGHT = "import qualified Data.Set as Set\n" + ANSWER


def checked(folder, source, *others, **environment):
    """The command's exit status and output, for exercise 3."""
    (folder / "t.hs").write_text(source, "utf-8")
    command = [sys.executable, "-m", "pyautomata", "check", "--exercise", "3", folder / "t.hs"]
    command += others
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    return done.returncode, " ".join((done.stdout + done.stderr).split())


def program(path, script):
    path.write_text(f"#!/bin/bash\n{script}\n")
    path.chmod(0o755)
    return f"{path.parent}{os.pathsep}{os.environ['PATH']}"


def test_a_slip_in_the_header_is_the_submissions_error():
    found = report(f"module tutorial9 where\n{RIGHT}", "t.hs", [3])
    assert found.exercises[0].verdict == "error" and not found.setup
    assert re.search(r"(?s):1:8.*parse error.*1 \| module tutorial9", found.problem)


def only_base(folder):
    """A package environment like one that cabal wrote for another package: it hides the rest."""
    base = subprocess.check_output(["ghc-pkg", "field", "base", "id", "--simple-output"], text=True)
    (folder / "packages").write_text(f"clear-package-db\nglobal-package-db\npackage-id {base}")
    return {"GHC_ENVIRONMENT": str(folder / "packages")}


def test_every_missing_package_is_named_in_one_command(tmp_path):
    """The environment puts them out of reach, whether or not they are installed."""
    head = "import Data.GraphViz\nimport Data.GraphViz.Types\nimport Test.Hspec\n"
    status, said = checked(tmp_path, f"{head}{RIGHT}main = hspec\n", **only_base(tmp_path))
    assert status == 2 and "cabal install --lib graphviz hspec containers`" in said


def test_cabal_is_asked_for_containers_only_if_it_is_not_there():
    errors = ["Could not find module ‘Data.List.Split’", "Could not find module ‘Test.HUnit’"]
    assert haskell_advice(errors, "").endswith(
        "`sudo apt-get install libghc-split-dev libghc-hunit-dev`, "
        "or `cabal install --lib split HUnit containers`"
    )
    assert haskell_advice(errors, "package-id containers-0.7-inplace").endswith("split HUnit`")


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
    setting = only_base(tmp_path)
    assert checked(tmp_path, RIGHT, **setting)[0] == 0
    status, said = checked(tmp_path, "import Test.QuickCheck\n" + RIGHT, **setting)
    assert status == 0 and "nothing here needs it" in said
    using = f"import Test.QuickCheck\n{RIGHT}main = quickCheck True\n"
    status, said = checked(tmp_path, using, **setting)
    assert status == 2 and "hidden: run `cabal install --lib QuickCheck containers`" in said


def test_a_ghc_that_cannot_load_anything_is_not_the_students_fault(tmp_path):
    refusal = '[[ $* == *--interactive* ]] && echo "no package database" >&2 && exit 1'
    path = program(tmp_path / "ghc", f'{refusal}\nexec {shutil.which("ghc")} "$@"')
    status, said = checked(tmp_path, RIGHT, PATH=path)
    assert status == 2 and re.search("set-up needs mending.*no package database", said)


def test_a_file_that_kills_its_process_is_at_fault_itself():
    found = report("import os\nos._exit(3)\n", "t.py", [3])
    assert not found.setup and "line 2 is left out" in found.notes[0]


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
    path = program(tmp_path / "bwrap", refusal)
    (other := tmp_path / "other.hs").write_text(RIGHT)  # A lone file is taken for one's own.
    status, said = checked(tmp_path, RIGHT, other, PATH=path)
    assert status == 0 and re.search("fails with .*uid map.*AppArmor", said)


@pytest.mark.parametrize("body", ["pass", "...", '"""To do."""', '"""To do."""; pass', "return"])
def test_an_empty_body_is_known_however_python_compiles_it(body):
    exec(f"def f(x): {body}", names := {})
    with pytest.raises(NotImplementedError):
        error_text.check_result(names["f"], None, INT, Declarations())
