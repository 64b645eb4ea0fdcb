"""Advice on the slips that come of working in a page.

One file is spread over many editors, its imports are out of sight, and its Python is the newest.
"""

import ast
import builtins
import re
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from symtable import SymbolTable, symtable
from typing import NamedTuple

import pyautomata
from pyautomata.course.solutions import own_functions
from tutorial.engine.work import Part, Work, parts

_IMPORTS_ALL = re.compile(r"(?m)^from pyautomata import \*")
_UNDEFINED = re.compile(r"NameError: name '(\w+)' is not defined")
_MAX_NAMES = 4
_OLDEST_PYTHON = (3, 11)
_UNREADABLE = (SyntaxError, ValueError, RecursionError, MemoryError)
_BUILT_IN = Part("The built-in functions", "", "built-in")


class Names(NamedTuple):
    """The global names that a part of the file sets, and those that its functions use."""

    defined: set[str]
    imported: set[str]
    used: set[str]


def slips(editor: str, work: Work) -> list[str]:
    """What may cost marks in the whole file, though this editor looks right by itself."""
    [part] = [part for part in parts(work) if part.editor == editor]
    text, said = part.text, []
    if part.lacks_its_def:
        said.append(
            "Your code begins with an indented line, or with one that belongs inside a function. "
            "Its def is missing, or does not start at the left edge."
        )
    if line := _too_new(text):
        said.append(
            f"Line {line} needs a newer Python than 3.11, which your marker may be using. Write it "
            "another way. Inside an f-string, use the other kind of quote."
        )
    for later, names in _replaced(editor, work).items():
        listed = ", ".join(names[:_MAX_NAMES]) + ", …" * (len(names) > _MAX_NAMES)
        said.append(
            f"Code in {later.place} replaces {listed}. All your editors make one file, in which "
            "only the last definition or import of a name counts. Rename or remove one."
        )
    return said


def missing_import(error: str) -> list[str]:
    """The examples can use all of pyautomata, but an answer has only what its file imports."""
    names = {*_UNDEFINED.findall(error)} & {*pyautomata.__all__} - _file_functions()
    return [
        f"To use {name}, put this line above your code: from pyautomata import {name}"
        for name in names
    ]


def _too_new(text: str) -> int | None:
    """A line that this Python reads, and the oldest that the command runs on does not."""
    with warnings.catch_warnings(action="ignore"), suppress(*_UNREADABLE):
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.JoinedStr) and _reuses_its_quote(text, node):
                return node.lineno
        try:
            ast.parse(text, feature_version=_OLDEST_PYTHON)
        except SyntaxError as error:
            return error.lineno
    return None


def _reuses_its_quote(text: str, f_string: ast.JoinedStr) -> bool:
    """As in f"{d["key"]}". `feature_version` lets that through."""
    whole = ast.get_source_segment(text, f_string) or ""
    opening = re.match(r"(?i)r?fr?('''|\"\"\"|'|\")", whole)
    if not opening or sys.version_info < (3, 12):
        return False
    fields = [part.value for part in f_string.values if isinstance(part, ast.FormattedValue)]
    return any(opening[1] in (ast.get_source_segment(text, field) or "") for field in fields)


def _replaced(editor: str, work: Work) -> dict[Part, list[str]]:
    """The names that a part sets again, where that matters and this editor is concerned."""
    names = {part: _names(part.text) for part in parts(work)}
    setter = dict.fromkeys(vars(builtins), _BUILT_IN)
    found = defaultdict(list)
    for part, (defined, imported, _) in names.items():
        for name in sorted(defined | imported):
            earlier, setter[name] = setter.get(name), part
            if not earlier:
                continue
            was_imported = earlier is _BUILT_IN or name in names[earlier].imported
            is_marked = name in _file_functions()
            if was_imported and (is_marked or name not in defined):
                continue
            users = [other for other in names if other != part and name in names[other].used]
            if (users or is_marked) and editor in {p.editor for p in (earlier, part, *users)}:
                found[part].append(f"{name} from {earlier.place}")
    return found


def _names(text: str) -> Names:
    try:
        with warnings.catch_warnings(action="ignore"):
            table = symtable(text, "", "exec")
    except _UNREADABLE:
        return Names(set(), set(), set())  # the verdict on that part says so
    symbols = table.get_symbols()
    imported = {s.get_name() for s in symbols if s.is_imported()}
    imported |= {*pyautomata.__all__} if _IMPORTS_ALL.search(text) else set()
    defined = {s.get_name() for s in symbols if s.is_assigned()}
    return Names(defined, imported - defined, set(_globals_within(table)))


def _globals_within(table: SymbolTable) -> Iterator[str]:
    for child in table.get_children():
        yield from (s.get_name() for s in child.get_symbols() if s.is_global())
        yield from _globals_within(child)


def _file_functions() -> set[str]:
    return {entry.python_name for entry in own_functions()}
