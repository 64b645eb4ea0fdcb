"""Our own source, a function at a time, and as one file such as a student would hand in."""

import re
import textwrap
from collections.abc import Iterable, Mapping
from functools import cache

import pyautomata
from pyautomata import prelude
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.twin import Twin
from pyautomata.resources import LAWS, PACKAGE, REFERENCE
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_definitions
from pyautomata.runners.python.definitions import defining_statements

STANDARD_IMPORTS = """\
import re
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import product
from string import ascii_lowercase
"""
GIVEN_IN_PYTHON = """
    moveFSM moveNFA acceptsFSM acceptsNFA next fsm2dfa tidyNFA complementNFA prop_stringFSM
    prop_stringNFA prop_reverseFSM prop_tconcatNFA prop_tunionNFA prop_intersectNFA prop_starNFA
""".split()
"""The given functions that call an exercise's, and so are written out in a student's file."""
_TOOLS = ("Language", "parse")
"""Not part of the port, but the chapters' examples use them."""


@cache
def port_sources() -> dict[str, str]:
    """The source of each of the port's names."""
    sources: dict[str, str] = {}
    for path in sorted((PACKAGE / "port").glob("*.py")):
        text = path.read_text("utf-8")
        for name, lines, _ in defining_statements(text):
            sources.setdefault(name, excerpt(text, lines))
    return sources


@cache
def twin_source(twin: Twin) -> str:
    """The twin's definition, as it stands in the port."""
    return port_sources()[twin.python_name]


def reference_source(twin: Twin) -> str:
    """A function's signature and clauses, as they stand in the reference or its laws."""
    source = (LAWS if twin.name.startswith("prop_") else REFERENCE).read_text("utf-8")
    found = [d for d in haskell_definitions(source) if d.name == twin.name]
    return excerpt(source, range(found[0].lines.start, found[-1].lines.stop))


def own_functions() -> list[Twin]:
    """What a student's Python file defines: the exercises, and given code that builds on them."""
    return [twin for twin in CATALOGUE.values() if twin.exercise or twin.name in GIVEN_IN_PYTHON]


def python_file(bodies: Mapping[Twin, str]) -> str:
    """A module of the given definitions, which imports every other public name."""
    defined = {twin.python_name for twin in bodies}
    from_port = {n for n in pyautomata.__all__ if _is_in_port(n) or n in _TOOLS} - defined
    types = {*prelude.__all__} - from_port - {*re.findall(r"\w+", STANDARD_IMPORTS)}
    imports = _imports("pyautomata", from_port) + _imports("pyautomata.prelude", types)
    return "\n\n\n".join([f"{STANDARD_IMPORTS}\n{imports.rstrip()}", *bodies.values()]) + "\n"


def python_solution() -> str:
    """All 20 exercises, solved."""
    return python_file({twin: twin_source(twin) for twin in own_functions()})


def _is_in_port(name: str) -> bool:
    return name in port_sources()


def _imports(module: str, names: Iterable[str]) -> str:
    listed = textwrap.fill(
        ", ".join(sorted(names)) + ",", 96, initial_indent="    ", subsequent_indent="    "
    )
    return f"from {module} import (\n{listed}\n)\n"
