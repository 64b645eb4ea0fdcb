"""The starter that is made from a Haskell model."""

import re

import pytest

from pyautomata.runners.haskell.reflection import describe_haskell, with_machine_synonyms
from pyautomata.runners.haskell.starter import haskell_starter

# Every line that a student must not see has the word "secret".
MODEL = """\
{-# LANGUAGE LambdaCase #-}
module Sheet (accepts, secretStep, example) where
import List (nub)
import qualified Data.Set as S

type Auto q = (q, [q], [(q, Char, q)])
data Colour = Red | Blue
instance Show Colour where show = colourName
colourName _ = "colour"

-- 1. Whether the machine accepts the word.
accepts, secretRun :: Eq q => Auto q -> String -> Bool
-- Pre: the symbols are the machine's.
accepts m [] = secretRun m (colourName Red) -- the secret base case
-- then the secret step
accepts m w = secretRun m w {- a secret

  remark -}

-- accepts m = secret . foldl step

{- An older answer:

accepts m w =
  secret m w
-}

-- A secret trick.
secretRun (s, fs, ts) w = any (`elem` fs) (foldl (secretStep ts) [s] w) `secretAnd` shared
{-# INLINE secretStep #-}
secretStep ts qs a = nub [r | (q, b, r) <- ts, q `elem` qs, a == b] <+> go "secret"
infixr 5 <+>, `secretAnd`
xs <+> _ = const xs "secret"
a `secretAnd` b = a && b
go _ = "secret"
shared = True

accepts' :: Eq q => Auto q -> String -> Bool
accepts' m w = accepts m (take 99 "secret")

-- 2.
finals (_, fs, _) = const (S.fromList fs) "secret"
--   S.fromList . secret

example :: Auto Int
example = (0, [0], go 'a') where
  go a = [(0, a, 0)]

prop_empty = accepts example "" == shared && S.member 0 (finals example)
"""


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    model = tmp_path_factory.mktemp("model") / "Sheet.hs"
    model.write_text(MODEL)
    description = with_machine_synonyms(describe_haskell(model), ["Auto"])
    return haskell_starter(MODEL, ["accepts", "finals"], description)


def test_nothing_of_an_answer_is_left(starter):
    assert "secret" not in starter.lower() and "<+>" not in starter


def test_the_rest_is_kept(starter):
    kept = ["LambdaCase", "type Auto", "-- 1. Whether", "-- Pre:", "-- 2.", "go a = [(0, a, 0)]"]
    kept += ["accepts :: Eq q => Auto q -> String -> Bool", "accepts m w = undefined"]
    assert [text for text in kept if text not in starter] == []
    assert re.search(r"finals :: Ord (\S+) => Auto \1 -> S.Set \1\nfinals = undefined", starter)


def test_it_compiles(starter, tmp_path):
    (tmp_path / "Sheet.hs").write_text(starter)
    names = [each.name for each in describe_haskell(tmp_path / "Sheet.hs").functions]
    assert names == ["colourName", "accepts", "shared", "finals", "example", "prop_empty"]
