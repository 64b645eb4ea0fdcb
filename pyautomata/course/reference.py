"""The two sides that the conformance suite compares: our Haskell, and the port."""

from collections.abc import Collection
from dataclasses import replace

from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.resources import LAWS, REFERENCE
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.python.runner import Python
from pyautomata.runners.source_text import read_source


def haskell_reference(only: Collection[str] | None = None) -> Haskell:
    """`reference_hs/tutorial9.hs`, together with its laws.

    It loads sooner if it is told the `only` functions that will be called.
    """
    functions = tuple(f for f in EVERY_FUNCTION.functions if not only or f.name in only)
    subject = Haskell(read_source(REFERENCE), replace(EVERY_FUNCTION, functions=functions))
    subject.companions = [LAWS]
    return subject


def python_port(hash_seed: int = 0) -> Python:
    """The port, in a process of its own."""
    source = read_source(EVERY_FUNCTION.models["python"])
    return Python(source, EVERY_FUNCTION, hash_seed=hash_seed)
