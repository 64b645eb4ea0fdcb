"""Copying a notebook's functions with all that they use, so that a check changes none of it."""

import dis
import functools
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from types import CellType, CodeType, FunctionType
from typing import Any

from pyautomata.runners.python.syntax_errors import FILE

_CACHED = type(functools.cache(len))
_LINES_EACH = 100_000
"""Cells all number their lines from 1, so each function's copy is moved to lines of its own."""


def variables(value: Any) -> dict[str, Any]:
    """The variables outside a value that its code reads, with what they now hold."""
    found: dict[str, Any] = {}
    for function in _own_functions(value):
        names = function.__globals__
        found |= {name: names[name] for name in global_names(function) if name in names}
        for name, cell in zip(function.__code__.co_freevars, _cells(function), strict=True):
            with suppress(ValueError):  # the variable has no value yet
                found[name] = cell.cell_contents
    return found


def global_names(value: Any) -> set[str]:
    """The global and built-in names that a value's code reads."""
    return {name for f in _own_functions(value) for name in _names_read(f.__code__)}


def is_students(value: Any) -> bool:
    """Whether it is a function or a class, and not from pyautomata or any other library."""
    if not isinstance(value, (FunctionType, type)):
        return False
    module = value.__globals__.get("__name__") if isinstance(value, FunctionType) else None
    package = str(module or value.__module__).partition(".")[0]
    file = getattr(sys.modules.get(package), "__file__", None) or ""
    is_library = package in sys.stdlib_module_names or "site-packages" in file
    return package == "__main__" or not (is_library or package == "pyautomata")


class Copier:
    """Makes the copies. Each key of `instead` is the id of a value that they find replaced."""

    def __init__(self, instead: Mapping[int, Any], places: list[CodeType]) -> None:
        self._copies, self._places = dict(instead), places
        self._namespaces: dict[int, dict[str, Any]] = {}

    def copy(self, value: Any) -> Any:
        """What cannot be copied, such as a module or an open file, is shared."""
        if id(value) in self._copies:
            return self._copies[id(value)]
        if isinstance(value, FunctionType) and is_students(value):
            return self._function(value)
        if isinstance(value, _CACHED) and _own_functions(value):
            cached = functools.lru_cache(**value.cache_parameters())(self.copy(value.__wrapped__))
            return self._copies.setdefault(id(value), cached)
        if type(value) is type and is_students(value):
            return self._class(value)
        for part in _parts(value):
            if callable(part):
                self.copy(part)
        try:
            return deepcopy(value, self._copies)
        except Exception:
            return value

    def _function(self, old: FunctionType) -> FunctionType:
        basics = {key: old.__globals__.get(key) for key in ("__builtins__", "__name__")}
        names = self._namespaces.setdefault(id(old.__globals__), basics)
        cells = tuple(self._copies.setdefault(id(cell), CellType()) for cell in _cells(old))
        if old.__code__ not in self._places:
            self._places.append(old.__code__)
        code = _moved(old.__code__, _LINES_EACH * self._places.index(old.__code__))
        new = self._copies[id(old)] = FunctionType(code, names, old.__name__, None, cells)
        new.__defaults__ = tuple(map(self.copy, old.__defaults__ or ()))
        new.__kwdefaults__ = {k: self.copy(v) for k, v in (old.__kwdefaults__ or {}).items()}
        vars(new).update({k: self.copy(v) for k, v in vars(old).items()})
        for name in _names_read(code) & old.__globals__.keys():
            names[name] = self.copy(old.__globals__[name])
        for name, cell, copied in zip(code.co_freevars, _cells(old), cells, strict=True):
            with suppress(ValueError):
                value = (
                    cell.cell_contents
                )  # `super()` must still skip the class that `_class` copied
                copied.cell_contents = value if name == "__class__" else self.copy(value)
        return new

    def _class(self, old: type) -> type:
        """A subclass, with copies of the methods and of the class's own containers."""
        own = {"__slots__": (), "__module__": old.__module__, "__qualname__": old.__qualname__}
        new = self._copies[id(old)] = type(old.__name__, (old,), own)
        for name, value in vars(old).items():
            if isinstance(value, (staticmethod, classmethod)):
                setattr(new, name, type(value)(self.copy(value.__func__)))
            elif isinstance(value, (FunctionType, list, set, dict)):
                setattr(new, name, self.copy(value))
        return new


def place_of(line: int, places: list[CodeType]) -> str:
    """Where a line of the copies is in the notebook: its line in the cell, and its function."""
    index, line_in_cell = divmod(line, _LINES_EACH)
    return f"line {line_in_cell}" + (f", in {places[index].co_name}" if places[index:] else "")


def _own_functions(value: Any) -> list[FunctionType]:
    """The student's functions that a value is, wraps or holds."""
    found, seen, todo = [], {}, [value]
    while todo:
        if id(part := todo.pop()) not in seen:
            seen[id(part)] = part
            if isinstance(part, FunctionType) and is_students(part):
                found.append(part)
            todo += _parts(part)
    return found


def _parts(value: Any) -> Iterable[Any]:
    match value:
        case dict():
            return list(value.values())
        case list() | tuple():
            return value
        case functools.partial():
            return [value.func, *value.args, *value.keywords.values()]
        case staticmethod() | classmethod() | _CACHED():
            return [value.__wrapped__]
        case type() if is_students(value):
            return list(vars(value).values())
    return []


def _cells(function: FunctionType) -> tuple[CellType, ...]:
    return function.__closure__ or ()


def _names_read(code: CodeType) -> set[str]:
    steps = (step for part in _with_inner_code(code) for step in dis.get_instructions(part))
    return {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}


def _with_inner_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_inner_code(constant)


def _moved(code: CodeType, lines: int) -> CodeType:
    """The code as if it were in the student's file, where messages look for its line numbers."""
    inner = tuple(_moved(c, lines) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(
        co_filename=FILE, co_firstlineno=code.co_firstlineno + lines, co_consts=inner
    )
