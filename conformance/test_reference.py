"""The reference as Haskell: no warnings, true laws, and a twin for all that it exports."""

import re

import pyautomata
from pyautomata.course.catalogue import CATALOGUE, SET_NOTATION
from pyautomata.resources import HASKELL, LAWS, REFERENCE
from pyautomata.runners.haskell.ghc import FLAGS, find_ghc, run


def ghc(*arguments):
    return run(find_ghc().program, *FLAGS, *arguments, LAWS, REFERENCE, folder=HASKELL)


def test_it_has_no_warnings(haskell):
    assert "Tutorial9" in ghc("-Wall", "-Werror", "-fno-code", "Pyautomata.Driver")


def test_the_quickcheck_laws_hold(haskell, pytestconfig):
    printed = ghc("-e", f"Laws.checkLaws {pytestconfig.option.examples} {pytestconfig.option.seed}")
    passed = re.findall(r"(prop_\w+): \+\+\+ OK", printed)
    assert passed == [name for name in CATALOGUE if name.startswith("prop_")]


def test_every_export_has_an_entry_and_a_twin(haskell):
    listing = ghc("-e", ":browse Tutorial9", "-e", ":browse Laws")
    names = re.findall(r"(?m)^(?!type |data )\(?(?:[A-Z]\w*\.)?(\S+?)\)?\s+::", listing)
    assert set(names) - {*SET_NOTATION, "checkLaws"} == set(CATALOGUE)
    assert {twin.python_name for twin in CATALOGUE.values()} <= set(pyautomata.__all__)
