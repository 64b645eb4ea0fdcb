"""The top-level statements of a Python file: which of them are run, and what each binds."""

import __future__

import ast
from collections.abc import Collection, Iterable, Iterator
from copy import copy

import pyautomata

ANNOTATIONS_AS_TEXT = __future__.annotations.compiler_flag
"""The flag with which every file is compiled, so that no annotation is evaluated."""
OUR_NAMES = frozenset(pyautomata.__all__)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
ASSIGNMENTS = (ast.Assign, ast.AnnAssign)
_MAIN_GUARDS = ("__name__ == '__main__'", "'__main__' == __name__")


def statements(tree: ast.Module, answers: Collection[str]) -> list[ast.stmt]:
    """What is run to load a file.

    Of the code under `if __name__ == "__main__":`, that is only what the `answers` need.
    """
    outside = [s for s in tree.body if not is_main_guard(s)]
    needed: list[ast.stmt] = []
    if inside := [part for s in tree.body for part in _guarded(s)]:
        written = [s for s in outside if not isinstance(s, IMPORTS) and not is_stub(s)]
        taken = {name for s in written for name in bound_names(s)}
        inside = [s for s in inside if taken.isdisjoint(bound_names(s))]
        needed = needed_by({*OUR_NAMES, *answers}, outside + inside)
    found: list[ast.stmt] = []
    for statement in tree.body:
        if isinstance(statement, ast.If) and is_main_guard(statement):
            found += [s for s in statement.body if s in needed] + statement.orelse
        else:
            found.append(statement)
    return [single for statement in found for single in _one_name_at_a_time(statement)]


def needed_by(names: Iterable[str], body: Collection[ast.stmt]) -> list[ast.stmt]:
    """The statements that bind or change these names, and those that they need in turn."""
    touched = {s: {*bound_names(s), *changed_names(s)} for s in body}
    wanted, found = {*names, "*"}, set[ast.stmt]()
    while more := [s for s in body if s not in found and touched[s] & wanted]:
        found.update(more)
        wanted.update(*map(read_names, more))
    return [s for s in body if s in found]


def bound_names(node: ast.AST) -> list[str]:
    """The global names that a statement binds. An import of everything binds "*"."""
    match node:
        case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name) | ast.ClassDef(name=name):
            return [name]
        case ast.Name(id=name, ctx=ast.Store()):
            return [name]
        case ast.alias(name=name, asname=other):
            return [other or name.partition(".")[0]]
        case ast.comprehension() | ast.Lambda():
            return []
    return [name for child in ast.iter_child_nodes(node) for name in bound_names(child)]


def read_names(statement: ast.stmt) -> set[str]:
    """The global names that a statement reads. Annotations are never evaluated, so read none."""
    parts = list(_without_annotations(statement))
    names = [part for part in parts if isinstance(part, ast.Name)]
    own = {part.arg for part in parts if isinstance(part, ast.arg)}
    own |= {n for p in parts if isinstance(p, ast.comprehension) for n in bound_names(p.target)}
    if isinstance(statement, ast.FunctionDef):
        own |= {name for part in statement.body for name in bound_names(part)}
        own -= {name for part in parts if isinstance(part, ast.Global) for name in part.names}
    return {name.id for name in names if isinstance(name.ctx, ast.Load)} - own


def is_called_by_a_function(name: str, body: Iterable[ast.stmt]) -> bool:
    """Whether one of these statements defines a function or a class that calls the name."""
    return any(
        isinstance(part, ast.Call) and isinstance(part.func, ast.Name) and part.func.id == name
        for statement in body
        if isinstance(statement, DEFINITIONS)
        for part in ast.walk(statement)
    )


def is_our_function(name: str) -> bool:
    """Whether pyautomata has a function of this name."""
    return name in OUR_NAMES and callable(getattr(pyautomata, name))


def cannot_misbehave(statement: ast.stmt) -> bool:
    """Whether running a statement runs none of the student's code, so that it need not be timed."""
    match statement:
        case ast.FunctionDef(decorator_list=[], args=ast.arguments(defaults=[], kw_defaults=[])):
            return True
        case ast.ImportFrom(module="pyautomata" | "pyautomata.prelude"):
            return True
    return False


def is_stub(statement: ast.stmt) -> bool:
    """Whether a definition is as the starter file has it."""
    match statement:
        case ast.FunctionDef(body=[ast.Raise()] | [ast.Expr(ast.Constant()), ast.Raise()]):
            return True
        case ast.Assign(value=ast.Constant(value)) | ast.AnnAssign(value=ast.Constant(value)):
            return value is Ellipsis
    return False


def is_main_guard(statement: ast.stmt) -> bool:
    """Whether a statement is `if __name__ == "__main__":`."""
    return isinstance(statement, ast.If) and ast.unparse(statement.test) in _MAIN_GUARDS


def _guarded(statement: ast.stmt) -> list[ast.stmt]:
    return statement.body if isinstance(statement, ast.If) and is_main_guard(statement) else []


def changed_names(statement: ast.stmt) -> Iterator[str]:
    """The names whose values a statement may change, as `xs.append(1)` and `xs[0] = 1` do."""
    for part in () if isinstance(statement, DEFINITIONS) else ast.walk(statement):
        match part:
            case (
                ast.Expr(ast.Call(ast.Attribute(owner)))
                | ast.Subscript(owner, ctx=ast.Store())
                | ast.Attribute(owner, ctx=ast.Store())
            ):
                yield ast.unparse(owner).partition(".")[0].partition("[")[0]


def _without_annotations(node: ast.AST) -> Iterator[ast.AST]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        annotation = getattr(node, "annotation", None) or getattr(node, "returns", None)
        waiting += [child for child in ast.iter_child_nodes(node) if child is not annotation]


def _one_name_at_a_time(statement: ast.stmt) -> Iterator[ast.stmt]:
    """An import is split up, so that a misspelt name does not lose the others."""
    if not isinstance(statement, IMPORTS):
        yield statement
        return
    for alias in statement.names:
        single = ast.copy_location(copy(statement), alias)
        single.names = [alias]
        yield single
