"""Generates the Markdown that shows our code: a listing in Python, with its twin in Haskell.

The text is cut from the port, from `tutorial/solutions.py` and from the Haskell reference, so it
cannot drift from them. `browser/haskell-switch.ts` lets the reader hide the Haskell of a listing.
"""

import ast
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import port_sources, reference_source
from pyautomata.course.twin import Twin
from pyautomata.resources import REFERENCE
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.python.definitions import python_definitions

SOLUTIONS = Path(__file__).resolve().parents[2] / "solutions.py"
_TWINS = {twin.python_name: twin for twin in CATALOGUE.values()}


@cache
def plain_solutions() -> dict[str, str]:
    """The source of each definition in `tutorial/solutions.py`, by its name."""
    source = SOLUTIONS.read_text("utf-8")
    return {d.name: excerpt(source, d.lines) for d in python_definitions(source)}


def listing_text(names: list[str]) -> str:
    """Some given functions or data types, in both languages."""
    python = "\n\n\n".join(map(_python, names))
    return _box(python, "\n\n".join(map(_haskell, names)), "twins listing")


def haskell_text(names: list[str]) -> str:
    """Only the Haskell, to follow Python that a chapter has written out for itself."""
    return _box("", "\n\n".join(map(_haskell, names)), "twins listing")


def solution_text(twins: Iterable[Twin]) -> str:
    """An exercise's plain solutions, each with its twin. Only the Haskell uses a helper."""
    pairs: list[list[str]] = []
    for twin in twins:
        if twin.criteria.role == "helper":
            pairs[-1][1] += "\n\n" + reference_source(twin)
        else:
            pairs.append([plain_solutions()[twin.python_name], reference_source(twin)])
    return "\n\n".join(_box(python, haskell, "twins") for python, haskell in pairs)


def haskell_type(twin: Twin) -> str:
    """A function's signature, such as `smallStep :: Set Int -> Set Int`."""
    return reference_source(twin).partition("\n")[0]


def _box(python: str, haskell: str, css_class: str) -> str:
    """Code in the two languages, in one box. The Python may be empty."""
    code = {"python": python, "haskell": haskell}
    blocks = [f"```{language}\n{text}\n```" for language, text in code.items() if text]
    return "\n\n".join([f'<div class="{css_class}">', *blocks, "</div>"])


def _python(name: str) -> str:
    """A function without its docstring's examples, or a class with nothing but its fields."""
    source = port_sources()[name]
    node = ast.parse(source).body[0]
    if isinstance(node, ast.ClassDef):
        fields = [ast.unparse(part) for part in node.body if isinstance(part, ast.AnnAssign)]
        return "\n    ".join([f"class {name}:", *fields])
    return re.sub(r'(?s)\n\n    >>> .*?"""', '"""', source, count=1)


def _haskell(name: str) -> str:
    """A given function's clauses, or a type's declaration."""
    if name in _TWINS:
        if _TWINS[name].exercise:
            raise ValueError(f"a listing of {name} would give away an exercise")
        return reference_source(_TWINS[name])
    declaration = rf"(?m)^(?:-- \|.*\n)?data {name}\b.*(?:\n +.*)*"
    [found] = re.findall(declaration, REFERENCE.read_text("utf-8"))
    return str(found)
