"""What GHC tells us about a model solution."""

import pytest

from pyautomata.assignment.haskell_printer import haskell_type
from pyautomata.assignment.types import CHAR, Constructor, Named
from pyautomata.runners.errors import LoadError
from pyautomata.runners.haskell.reflection import describe_haskell, with_machine_synonyms

SUPPORT = """\
module Given where
data Re = Sym Char | Re :|: Re deriving Show
type Auto q = ([q], q, [q], q -> Char -> q)
"""
MODEL = """\
module Model (run) where
import List (nub)
import Data.Map (Map)
import qualified Data.Set as S
import Given
data Rec s = Rec {first :: s, moves :: Map (s, Maybe Char) (S.Set s)}
newtype Weight = Weight Double
run :: Auto q -> String -> q
run (_, s, _, d) = foldl d s
start (_, s, _, _) = s
spelt :: ([a], a, [a], a -> Char -> a) -> [Either () Integer]
spelt machine = []
bump :: (Ord a, Num b) => Rec a -> b -> Re
bump m n = Sym 'a'
has x xs = x `elem` xs
(low, high) = ('a', nub "z")
heavy :: Weight -> Bool
heavy _ = True
half x = x / 2
main = print 1
"""


@pytest.fixture(scope="module")
def description(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "Given.hs").write_text(SUPPORT)
    (folder / "my model.hs").write_text(MODEL)
    return describe_haskell(folder / "my model.hs", [folder / "Given.hs"])


def signatures(description):
    return {f.name: [*map(haskell_type, [*f.takes, f.result])] for f in description.functions}


def test_every_function_is_found_with_or_without_a_signature_or_an_export(description):
    found = signatures(description)
    assert [*found] == ["run", "start", "spelt", "bump", "has", "low", "high"]
    assert found["run"] == ["Auto q", "[Char]", "q"]
    assert found["bump"] == ["Rec a", "Int", "Re"]
    assert found["has"] == ["a", "[a]", "Bool"]
    assert found["spelt"][1] == "[Either () Integer]"
    assert description.parameter_names["bump"] == ("m", "n")


def test_types_are_described_with_their_modules(description):
    types = description.declarations
    assert types["Re"].constructors == (
        Constructor("Sym", (CHAR,)),
        Constructor(":|:", (Named("Re"), Named("Re")), operator=":|:"),
    )
    assert [types[name].haskell_module for name in ("Re", "Auto", "Rec")] == ["Given", "Given", ""]
    assert [types[name].can_be_shown for name in ("Re", "Auto", "Rec")] == [True, False, False]
    assert haskell_type(types["Rec"].constructors[0].fields[1]) == "Map (s, Maybe Char) (Set s)"
    assert description.field_names == {"Rec": ("first", "moves")}


def test_what_we_cannot_handle_is_named(description):
    named = {"heavy": "Double", "half": "Fractional", "main": "IO"}
    assert description.unsupported.keys() == named.keys()
    assert all(named[name] in why for name, why in description.unsupported.items())


def test_a_machine_is_recognised_where_its_tuple_is_spelt_out_or_inferred(description):
    found = signatures(with_machine_synonyms(description, ["Auto", "Rec"]))
    assert found["spelt"][0] == "Auto a"
    assert found["start"][0] == f"Auto {found['start'][1]}"


def test_a_model_that_does_not_compile_gives_the_compilers_message(tmp_path):
    (tmp_path / "Model.lhs").write_text("Prose.\n\n> f :: Int\n> f = missing\n")
    with pytest.raises(LoadError, match=r"(?s)Model.hs:4:.*missing"):
        describe_haskell(tmp_path / "Model.lhs", [])
