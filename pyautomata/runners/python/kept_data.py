"""Which of a Python file's names may hold data from one call to the next, judged by its source.

When in doubt, a name is taken to do so.
"""

import ast
from collections.abc import Iterable

from pyautomata.runners.python.statements import IMPORTS, bound_names

_UNCHANGING_RESULTS = {"frozenset", "FSM", "NFA", "range", "TypeVar"}


def names_that_keep_data(body: Iterable[ast.stmt]) -> set[str]:
    """The names of values that can change, and of functions with a memory of their own."""
    found: set[str] = set()
    for statement in body:
        match statement:
            case ast.FunctionDef(name, args, decorator_list=[]):
                defaults = filter(None, [*args.defaults, *args.kw_defaults])
                is_safe = all(map(_cannot_change, defaults))
                for node in ast.walk(statement):
                    match node:
                        case ast.Global(names):
                            found |= {name, *names}
                        case ast.Attribute(ast.Name(holder), ctx=ast.Store()):
                            found |= {name, holder}
            case ast.Assign([ast.Name()], value) | ast.AnnAssign(ast.Name(), value=value) if value:
                is_safe = _cannot_change(value)
            case ast.Assign([ast.Attribute(ast.Name(holder))]):
                is_safe = False
                found.add(holder)
            case _:
                is_safe = isinstance(statement, IMPORTS) and "random" not in ast.dump(statement)
        if not is_safe:
            found.update(bound_names(statement))
    return found


def _cannot_change(value: ast.expr) -> bool:
    match value:
        case ast.Tuple(parts):
            return all(map(_cannot_change, parts))
        case ast.Call(ast.Name(name)):
            return name in _UNCHANGING_RESULTS
    return isinstance(value, ast.Constant)
