"""Advice on slips in a Python file that no one verdict explains, wherever the file is checked."""

import builtins
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping
from symtable import SymbolTable, symtable
from typing import NamedTuple

import pyautomata
from pyautomata import prelude
from pyautomata.assignment.interface import Interface

_HEADING = re.compile(r"(?m)^# (?:Given|Exercise (\d+)(?:, .*)?)[ \t]*$")
_IMPORTS_ALL = re.compile(r"(?m)^from pyautomata import \*")
_IMPORTS_PRELUDE = re.compile(r"(?m)^from pyautomata\.prelude import \*")
_MAX_NAMES = 4
_BUILT_IN = "the built-in functions"


class Clash(NamedTuple):
    """A section of the file sets names again that matter elsewhere."""

    sentence: str
    places: set[str]
    """The sections that set those names or use them."""


class _Names(NamedTuple):
    """The global names that a section sets, and those that its functions use."""

    defined: set[str]
    functions: set[str]
    imported: set[str]
    used: set[str]


def sections(source: str) -> dict[str, str]:
    """The text under each of the starter's headings, by its place, such as "exercise 3"."""
    top, *rest = _HEADING.split(source)
    found = defaultdict(str, {"your imports": top})
    for number, text in zip(rest[::2], rest[1::2], strict=True):
        found[f"exercise {number}" if number else "the given code"] += text
    return found


def clashes(texts: Mapping[str, str], interface: Interface) -> Iterator[Clash]:
    """Where one section replaces an answer, or a name that another section uses."""
    names = {place: _names(text) for place, text in texts.items()}
    setter, answers = dict.fromkeys(vars(builtins), _BUILT_IN), interface.python_names
    for place, own in names.items():
        replaced, concerned = [], {place}
        for name in sorted(own.defined | own.imported):
            earlier = setter.get(name)
            # The loader undoes a late import of ours, and a value in the place of a built-in.
            if earlier and name in own.imported and name in pyautomata.__all__:
                continue
            if earlier == _BUILT_IN and name not in own.functions:
                continue
            setter[name] = place
            if not earlier:
                continue
            was_imported = earlier == _BUILT_IN or name in names[earlier].imported
            if was_imported and (name in answers or name in own.imported):
                continue
            users = [other for other in names if other != place and name in names[other].used]
            if users or name in answers:
                replaced.append(f"{name} from {earlier}")
                concerned |= {earlier, *users}
        if replaced:
            listed = ", ".join(replaced[:_MAX_NAMES]) + (", …" if replaced[_MAX_NAMES:] else "")
            sentence = (
                f"Code in {place} replaces {listed}. All your answers make one file, in which "
                "only the last definition of a name counts. Rename or remove one."
            )
            yield Clash(sentence, concerned)


def _names(text: str) -> _Names:
    try:
        with warnings.catch_warnings(action="ignore"):
            table = symtable(text, "", "exec")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return _Names(set(), set(), set(), set())  # the verdict on that section says so
    symbols = table.get_symbols()
    imported = {s.get_name() for s in symbols if s.is_imported()}
    imported |= {*pyautomata.__all__} if _IMPORTS_ALL.search(text) else set()
    imported |= {*prelude.__all__} if _IMPORTS_PRELUDE.search(text) else set()
    defined = {s.get_name() for s in symbols if s.is_assigned()}
    functions = {s.get_name() for s in symbols if s.is_namespace()}
    return _Names(defined, functions, imported - defined, set(_globals_within(table)))


def _globals_within(table: SymbolTable) -> Iterator[str]:
    for child in table.get_children():
        yield from (s.get_name() for s in child.get_symbols() if s.is_global())
        yield from _globals_within(child)
