"""Advice for a student who has written an answer that the checker cannot find."""

import ast
import re
from collections.abc import Sequence

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.advice.descriptions import nearest
from pyautomata.runners.python.advice.syntax import on_broken
from pyautomata.runners.python.statements import bound_names, is_stub, read_names
from pyautomata.runners.python.syntax_errors import Broken


def on_absent(name: str, source: str, broken: Sequence[Broken], interface: Interface) -> list[str]:
    """Where an answer may be, if the `source` that compiles has at most a stub of this name."""
    body = [s for s in ast.parse(source).body if not isinstance(s, ast.Import | ast.ImportFrom)]
    if any(name in bound_names(s) and not is_stub(s) for s in body):
        return []
    if attempts := [each for each in broken if re.match(rf"\s*(\w+ +)?{name}\b", each.text)]:
        advice = dict.fromkeys(said for each in attempts for said in on_broken(each))
        return [f"Your `{name}` is not Python that compiles (line {attempts[0].line}).", *advice]
    for statement in body:
        inner = (
            n for n in ast.walk(statement) if isinstance(n, ast.FunctionDef) and n.name == name
        )
        if found := next((node for node in inner if node is not statement), None):
            return [f"`def {name}` (line {found.lineno}) is indented. Move it to the left edge."]
    used = set[str]().union(*(read_names(s) - {*bound_names(s)} for s in body if bound_names(s)))
    for statement in body:
        for own in {*bound_names(statement)} - interface.python_names:
            is_meant = nearest(own, interface.python_names, cutoff=0.8) == name
            if is_meant and (own not in used or own.lower() == name.lower()):
                return [
                    f"You have defined `{own}` (line {statement.lineno}). If that is your answer, "
                    f"its name must be exactly `{name}`, with the same capitals."
                ]
    return []
