"""Imports, pragmas and names in a Haskell submission. `make toolchain` runs these too."""

import pytest
from sample_reports import earning, not_passing, report

from pyautomata.resources import REFERENCE
from pyautomata.runners.haskell.ghc import compiled_driver

SET = "import qualified Data.Set as Set\n"
ANSWER = "oneStep ts qs = Set.fromList [r | (q, _, r) <- ts, Set.member q qs]\n"
CALLER = "ddelta ts a qs = oneStep [t | t@(_, b, _) <- ts, b == a] qs\n"


def test_the_model_cannot_be_imported():
    found = report(
        "import qualified Pyautomata.Ours as O\noneStep ts = O.oneStep ts\n", "t.hs", [3]
    )
    assert not_passing(found) == {3: "error"} and "Pyautomata.Ours" in found.notes[0]
    assert not list(compiled_driver().rglob("Ours*"))


@pytest.mark.parametrize(
    "head", ["", "{- never closed\nimport qualified Pyautomata.Ours as Ours'\n"]
)
def test_nor_can_it_be_called_in_an_experiment(head):
    cheat = "oneStep ts qs = qs\nddelta ts a qs = const (Ours'.ddelta ts a qs) (oneStep ts qs)\n"
    assert earning(report(head + cheat, "t.hs", [3, 9])) == []


def test_nor_can_it_be_read_while_compiling():
    found = report(f'{{-# LANGUAGE CPP #-}}\n#include "{REFERENCE}"\nx = 1\n', "t.hs", [3])
    assert earning(found) == [] and found.notes == ["CPP is switched off while a file is checked"]
    spliced = "{-# OPTIONS_GHC -XTemplateHaskell #-}\n" + SET + ANSWER
    spliced += "ddelta ts a qs = $([| oneStep [t | t@(_, b, _) <- ts, b == a] qs |])\n"
    assert not_passing(report(spliced, "t.hs", [3, 9])) == {9: "error"}


def test_cpp_may_choose_lines():
    source = f"{{-# LANGUAGE CPP #-}}\n{SET}#if 0\noneStep ts qs = qs\n#else\n{ANSWER}#endif\n"
    assert earning(report(source, "t.hs", [3])) == [3]


def test_a_late_import_is_a_note_and_line_numbers_stay():
    found = report(f"module T where\n{ANSWER}{SET}import Data.Char\nx = not 'x'\n", "t.hs", [3])
    assert earning(found) == [3] and "tutorial9.hs:5:" in found.notes[0]
    assert [note[:17] for note in found.notes[1:]] == ["line 3: an import", "line 4: an import"]


def test_a_bad_import_is_a_note():
    head = "import Data.Lsit\nimport Data.List (nub, sort\nimport qualified Data.set\n"
    head += "import Data.Set (nothing, fromList, (<?>), member)\n"
    found = report(f"{head}{ANSWER.replace('Set.', '')}import Lists\n", "t.hs", [3])
    assert earning(found) == [3]
    assert sorted(note.rpartition("\n")[2].split()[0] for note in found.notes) == [*"12346"]


def test_follow_through_survives_bad_imports():
    source = f"import Lsit\n{SET}oneStep ts qs = qs\n{CALLER}import Data.Char\n"
    assert earning(report(source, "t.hs", [3, 9])) == [9]


def test_an_unfinished_do_costs_only_its_own_definition():
    found = report(f"{SET}f = do\n{ANSWER}g = do\n\n{CALLER}", "t.hs", [3, 9])
    assert earning(found) == [3, 9] and [note[0] for note in found.notes] == ["f", "g"]


@pytest.mark.parametrize(
    "head",
    [
        "import Data.List\nimport Control.Applicative hiding (empty)\n"
        "foldl' f z = foldr (flip f) z . Set.toList\nliftA2 = id\nxs !? n = xs\n"
        "singleton x = Set.singleton (liftA2 x !? ())\n",
        "import Data.List hiding (foldl')\nimport Data.Set (foldl', singleton)\n",
        "import Data.Set\n",
    ],
    ids=["its own", "imported by name", "imported with the rest"],
)
def test_a_name_that_a_newer_library_has_taken(head):
    answer = (
        "oneStep ts = foldl' (\\rs p -> Set.unions (rs : from p)) Set.empty\n"
        "  where from p = [singleton r | (q, _, r) <- ts, q == p]\n"
    )
    found = report("import Data.Set qualified as Set\n" + head + answer, "t.hs", [3])
    assert earning(found) == [3] and not found.notes


def test_a_clash_under_every_ghc_is_still_an_error():
    found = report(f"import Data.Set\n{SET}oneStep ts qs = map id qs\n", "t.hs", [3])
    assert "Ambiguous" in found.exercises[0].message
