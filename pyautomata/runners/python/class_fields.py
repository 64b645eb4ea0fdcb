"""The fields of a Python class: what its constructor takes, and where an object keeps each."""

import ast
import inspect
from collections.abc import Iterable, Iterator
from dataclasses import is_dataclass

_VARIADIC = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


def constructor_parameters(kind: type) -> list[inspect.Parameter]:
    """What a dataclass, a named tuple or a plain class is made from."""
    try:
        parameters = inspect.signature(kind).parameters.values()
    except (ValueError, TypeError):  # a subclass of a built-in class may have no signature
        return []
    return [each for each in parameters if each.kind not in _VARIADIC]


def attribute_for(
    parameter: str, kind: type, trees: Iterable[ast.Module], usual: str = ""
) -> str | None:
    """The attribute in which a class keeps an argument, going by its source code.

    If there are several, the `usual` one is preferred.
    """
    if parameter in getattr(kind, "_fields", ()) or isinstance(
        getattr(kind, parameter, None), property
    ):
        return parameter
    ancestors = {each.__name__ for each in kind.__mro__}
    classes = (node for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    stored = [
        pair
        for node in classes
        if node.name in ancestors
        for method in node.body
        if isinstance(method, ast.FunctionDef) and method.name == "__init__"
        for pair in _stored_by(method)
    ]
    if any(name == usual and parameter in sources for name, sources in stored):
        return usual
    if any(name == parameter for name, _ in stored) or (is_dataclass(kind) and not stored):
        return parameter
    holders = [(len(sources), name) for name, sources in stored if parameter in sources]
    return min(holders, key=lambda holder: holder[0])[1] if holders else None


def _stored_by(method: ast.FunctionDef) -> Iterator[tuple[str, set[str]]]:
    """Each attribute that a method sets, with the names that its value is made from."""
    for node in ast.walk(method):
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                pairs = list(zip(targets, values, strict=False))
            case ast.Assign([target, *_], value) | ast.AnnAssign(target, _, ast.expr() as value):
                pairs = [(target, value)]
            case _:
                continue
        for target, value in pairs:
            if isinstance(target, ast.Attribute):
                yield target.attr, {n.id for n in ast.walk(value) if isinstance(n, ast.Name)}
