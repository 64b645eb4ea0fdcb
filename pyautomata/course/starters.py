"""The files that students begin with: the solutions, with each exercise's body taken out."""

import ast
import re

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import own_functions, reference_source, twin_source
from pyautomata.course.twin import Twin
from pyautomata.resources import REFERENCE
from pyautomata.runners.definitions import excerpt

_ASIDES = {"required": "", "optional": ", optional", "helper": ", a helper that you may want"}
PYTHON_TOP = '''\
"""Finite automata: 20 exercises.

Replace each `raise NotImplementedError`, and each value that is `...`, with your answer.

    pyautomata check tutorial9.py --watch    see what to do next, each time you save
    pyautomata hint 1                        get a nudge
    python -i tutorial9.py                   try your functions

A machine m has m.states, m.alphabet, m.transitions, m.starts and m.finals, and an NFA also has
m.epsilons. The sets are frozensets. m.transitions is a tuple of (source, symbol, target), and
m.epsilons a tuple of (source, target); to add to one, write [*m.epsilons, (q, r)].
Return a set as a frozenset, since only those can be members of another set.
The functions marked as given are here, and not imported, so that they use your answers.
To see a machine: save(draw(m3, python=True), "m3.svg").
"""

from __future__ import annotations  # so that a slip in a type costs nothing, in any Python

from pyautomata.prelude import *  # machines, regexes and examples, but none of the answers'''
_GIVEN_IN_HASKELL = """
    reach' succs toy_ts mkFSM mkNFA asNFA asFSM g0 eg0 eg1 m3 moveFSM moveNFA acceptsFSM acceptsNFA
    next fsm2dfa isComplete isDeterministic isDFA mapTrans mapEps intFSM tidyNFA charFSM
    stringFSM epsFSM nullFSM unionFSM concatFSM starFSM completeFSM complementFSM productFSM
    intersectFSM thompson isThompson concatNFA complementNFA pretty
""".split()
"""The functions that the Haskell starter has whole. A new twin is left out unless it is listed."""
_HASKELL_INTRODUCTION = """\
-- | Finite automata: 20 exercises. Replace each body that is not yet defined.
--
-- > pyautomata check tutorial9.hs --watch    see what to do next, each time you save
-- > pyautomata hint 1                        get a nudge
-- > ghci tutorial9.hs                        try your functions
"""


def python_stub(twin: Twin) -> str:
    """A twin's signature and docstring, with no answer."""
    source = twin_source(twin)
    node, *docstring = ast.parse(source).body
    if not isinstance(node, ast.FunctionDef):
        declaration = source.partition(" = ")[0]
        return f"{declaration} = ...\n{ast.get_source_segment(source, *docstring)}"
    head = excerpt(source, range(1, (node.body[0].end_lineno or 0) + 1))
    return head + "\n    raise NotImplementedError"


def python_section(twin: Twin) -> str:
    """One definition of the starter, under its heading."""
    if not twin.exercise:
        return "# Given\n" + twin_source(twin)
    return f"# Exercise {twin.exercise}{_ASIDES[twin.criteria.role]}\n" + python_stub(twin)


def python_starter() -> str:
    """`tutorial9.py`."""
    return "\n\n\n".join([PYTHON_TOP, *map(python_section, own_functions())]) + "\n"


def haskell_starter() -> str:
    """`tutorial9.hs`."""
    source = REFERENCE.read_text("utf-8")
    for twin in CATALOGUE.values():
        if twin.exercise:
            signature, _, clauses = (whole := reference_source(twin)).partition("\n")
            left_side = re.split(r"\s+[=|]\s", clauses)[0]
            source = source.replace(whole, f"{signature}\n{left_side} = undefined")
        elif twin.name not in _GIVEN_IN_HASKELL and re.search(rf"(?m)^{twin.name} ::", source):
            comment = r"(?m)(^--.*\n)*"
            source = re.sub(rf"{comment}{re.escape(reference_source(twin))}\n*", "", source)
    return _HASKELL_INTRODUCTION + source[source.index("module ") :]
