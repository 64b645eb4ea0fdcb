"""A file from another year of the course gets one message, and a file from ours never does."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from course_copy import POSTED_SOLUTION, SOURCE, changed
from sample_reports import report

from pyautomata.course.editions import SUPPORTED, from_another_edition
from pyautomata.course.starters import haskell_starter
from pyautomata.runners.source_text import read_source

SETS = "data FSM q = FSM (Set q) (Set Sym) (Set (Trans q)) (Set q) (Set q) deriving Show\n"
SAMPLES = {
    "Functional Programming tutorial 8 or 9": (
        "type FSM q = ([q], Alphabet, q, [q], [Transition q])\n",
        "delta accepts canonical ddelta next",
    ),
    "tutorial 8 of 2019": (
        "data FSM q = FSM [q] [Sym] [Trans q] [q] [q]\n",
        "charFSM stringFSM emptyFSM reverseFSM",
    ),
    "a draft of tutorial 9": (
        "type Set a = [a]\ndata FSM q = FSM (Set q) (Set Sym) [Trans q] (Set q) (Set q)\n",
        "reach one_step eClose kstarNFA regex2NFA",
    ),
    "of 2020": (SETS + "data NFA q = NFA (FSM q) (Set (q, q))\n", "toDFA eClose tUnionNFA"),
    "another course": ("".join(f"f{n} :: DFA -> DFA\n" for n in range(5)), "f0 f1"),
    "of 2022 or 2023": (SETS, "ex2strings isDFA trace ddelta dfinal"),
}


def sample(edition):
    types, functions = SAMPLES[edition]
    return types + "".join(f"{name} = undefined\n" for name in functions.split())


@pytest.mark.parametrize("edition", SAMPLES)
def test_check_names_our_edition_and_guesses_no_other(edition):
    found = report(sample(edition), "t.hs")
    assert found.problem.startswith("it is not this assignment") and SUPPORTED in found.problem
    assert not re.search(r"20\d\d|Functional", found.problem.replace(SUPPORTED, ""))
    assert not found.passed and not found.setup


def test_so_does_conformance(tmp_path):
    (tmp_path / "t.hs").write_text(sample("of 2020"))
    command = [sys.executable, "-m", "pyautomata", "conformance", "--reference", tmp_path / "t.hs"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and (done.stdout + done.stderr).count("not this assign") == 1


@pytest.mark.parametrize(
    "source",
    [
        SOURCE,
        POSTED_SOLUTION,
        haskell_starter(),
        read_source(Path(__file__).parents[1] / "samples/OtherWays.lhs"),
        changed(SOURCE, ("data FSM q", "-- data FSM q = FSM [q]\ndata FSM q")),
        SOURCE + "delta = undefined\naccepts = undefined\ntrace = undefined\n",
    ],
    ids=range(6),
)
def test_our_edition_is_not_mistaken_for_another(source):
    assert from_another_edition(source) is None
