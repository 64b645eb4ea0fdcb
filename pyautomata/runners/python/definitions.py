"""The top-level definitions of a Python file."""

import ast
import re
from collections.abc import Collection, Iterator

from pyautomata.runners.definitions import Definition
from pyautomata.runners.python.statements import statements


def python_definitions(source: str, answers: Collection[str] = ()) -> list[Definition]:
    """The functions, classes and assignments of a module."""
    return [
        Definition(name, lines, _free_names(node), frozenset(_literals(node)))
        for name, lines, node in defining_statements(source, answers)
    ]


def defining_statements(
    source: str, answers: Collection[str] = ()
) -> list[tuple[str, range, ast.stmt]]:
    """Each definition's name, line numbers and statement, without the cost of looking inside it."""
    found: list[tuple[str, range, ast.stmt]] = []
    for node in statements(ast.parse(source), answers):
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                first = min(part.lineno for part in [node, *node.decorator_list])
            case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
                first = node.lineno
            case ast.Expr(ast.Constant(str())) if found and found[-1][1].stop == node.lineno:
                name, lines, value = found.pop()  # this is the docstring of the value above
                found.append((name, range(lines.start, (node.end_lineno or 0) + 1), value))
                continue
            case _:
                continue
        found.append((name, range(first, (node.end_lineno or 0) + 1), node))
    return found


def _literals(node: ast.AST) -> Iterator[int | str]:
    """The numbers and strings in some code, but for docstrings, messages, types and indexes."""
    match node:
        case ast.Expr(ast.Constant()) | ast.Raise() | ast.Call(ast.Name("print")) | ast.arg():
            pass
        case ast.Assert(test=part):
            yield from _literals(part)
        case ast.Subscript(part, index) if _number(index) in (-1, -2):
            yield from _literals(part)
        case ast.Constant(str(text)):
            yield text
        case _ if (number := _number(node)) is not None:
            yield number
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _literals(child)


def _number(node: ast.AST) -> int | None:
    """The value of a whole number, however it is usually written: -1, 1e6, 10**6 or 1 << 20."""
    match node:
        case ast.Constant(int(n) | float(n)) if abs(n) < 2**64 and n == int(n):
            return int(n)
        case ast.UnaryOp(ast.USub(), operand) if (size := _number(operand)) is not None:
            return -size
        case ast.BinOp(ast.Constant(int(base)), ast.Pow(), ast.Constant(int(power))) if power < 64:
            return int(base**power)
        case ast.BinOp(ast.Constant(int(n)), ast.LShift(), ast.Constant(int(bits))) if bits < 64:
            return n << bits
    return None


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
