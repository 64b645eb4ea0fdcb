"""The top-level definitions of a Python file."""

import ast
import re
from collections.abc import Collection

from pyautomata.runners.definitions import Definition
from pyautomata.runners.python.statements import statements


def python_definitions(source: str, answers: Collection[str] = ()) -> list[Definition]:
    """The functions, classes and assignments of a module."""
    found: list[Definition] = []
    for node in statements(ast.parse(source), answers):
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                first = min(part.lineno for part in [node, *node.decorator_list])
            case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
                first = node.lineno
            case ast.Expr(ast.Constant(str())) if found and found[-1].lines.stop == node.lineno:
                value = found.pop()  # this is the docstring of the value above
                lines = range(value.lines.start, (node.end_lineno or 0) + 1)
                found.append(Definition(value.name, lines, value.mentions))
                continue
            case _:
                continue
        found.append(Definition(name, range(first, (node.end_lineno or 0) + 1), _free_names(node)))
    return found


def _free_names(node: ast.stmt) -> frozenset[str]:
    """The names that a definition reads, apart from those of its own variables."""
    parts = list(ast.walk(node))
    names = [part for part in parts if isinstance(part, ast.Name)]
    own = {part.arg for part in parts if isinstance(part, ast.arg)}
    own |= {part.name for part in parts[1:] if isinstance(part, ast.FunctionDef)}
    if isinstance(node, ast.FunctionDef):
        own |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return frozenset(name.id for name in names if isinstance(name.ctx, ast.Load)) - own


def python_functions_defined(source: str, functions: Collection[str]) -> set[str]:
    """Which of these functions a file defines, even if it does not compile."""
    found = set()
    for name in functions:
        # An ordinary word may well be the name of some script's variable.
        value = r"\s*lambda\b" if name.islower() else "(?!=)"
        pattern = rf"(?m)^[ \t]*(def\s+(my_)?{name}\b|(my_)?{name} *(:.*)?={value})"
        if name in source and re.search(pattern, source):
            found.add(name)
    return found
