"""Finding the value of part of a student's code again, without running any code of theirs."""

import ast
from collections import deque
from collections.abc import Mapping
from itertools import product
from typing import Any

from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.port.values import E, Just, Left, Right, Tag, mapS, toList

UNKNOWN: Any = object()
"""The value of an expression that cannot safely be worked out again."""
COLLECTIONS = (set, frozenset, list, tuple, deque)
MAX_PARTS = 2000

_WRAPPERS = (Left, Right, Just, E)
_PURE_FUNCTIONS = (
    *(set, frozenset, list, tuple, dict, len, sorted, min, max, range, zip, enumerate, reversed),
    *(map, product, mapS, toList, *_WRAPPERS),
)
_PURE_ATTRIBUTES = {
    *("union", "intersection", "difference", "copy", "keys", "values", "items", "get", "index"),
    *NFA.__annotations__,
    *("value", "left", "right", "operand", "word"),
}
_UNSAFE = (ast.NamedExpr, ast.Await, ast.Yield, ast.YieldFrom, ast.Pow, ast.LShift, ast.Mult)


def evaluate(node: ast.AST, variables: Mapping[str, Any]) -> Any:
    """The value of an expression, or `UNKNOWN` if working it out might change anything.

    >>> xs = [3, 4]
    >>> evaluate(ast.parse("{xs[0]}", mode="eval").body, {"xs": xs})
    {3}
    >>> evaluate(ast.parse("xs.pop()", mode="eval").body, {"xs": xs}) is UNKNOWN, xs
    (True, [3, 4])
    """
    if isinstance(node, ast.Name):
        return variables.get(node.id, UNKNOWN)
    if not isinstance(node, ast.expr):
        return UNKNOWN
    used: dict[str, Any] = {"__builtins__": {}}
    for part in ast.walk(node):
        if isinstance(part, _UNSAFE):
            return UNKNOWN
        if isinstance(part, ast.Attribute) and part.attr not in _PURE_ATTRIBUTES:
            return UNKNOWN
        if isinstance(part, ast.Name) and part.id in variables:
            value = used[part.id] = variables[part.id]
            if not (any(value is pure for pure in _PURE_FUNCTIONS) or is_plain(value)):
                return UNKNOWN
    try:
        return eval(compile(ast.Expression(node), "<advice>", "eval"), used)
    except Exception:
        return UNKNOWN


def is_plain(value: object) -> bool:
    """Whether a value is small, and made only of types whose methods are Python's or ours."""
    waiting: list[Any] = [value]
    for _ in range(MAX_PARTS):
        if not waiting:
            return True
        kind = type(part := waiting.pop())
        if kind in (*COLLECTIONS, range, dict):
            if len(part) > MAX_PARTS:
                return False
            waiting += part.items() if kind is dict else part
        elif kind in (FSM, NFA, *_WRAPPERS):
            waiting += vars(part).values()
        elif issubclass(kind, Regex) and kind.__module__ == Regex.__module__:
            waiting += part.operands
        elif kind not in (int, float, bool, str, type(None), Tag):
            return False
    return False
