"""Saying where a value came from that the student is unlikely to have meant, such as `None`."""

import ast
from collections.abc import Callable

from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.values import mapS
from pyautomata.runners.python.advice.descriptions import ONE_PASS, WRAPPERS, Operand, code
from pyautomata.runners.python.advice.failure import Failure

IN_PLACE = {"add", "append", "extend", "update", "sort", "reverse", "remove", "discard", "insert"}
"""The methods that change a collection, and give `None`."""
_MAPS: dict[str, Callable[..., object]] = {"transitions": mapTrans, "epsilons": mapEps}
_MAPS |= dict.fromkeys(["states", "starts", "finals"], mapS)


def origin(at: Failure, operand: Operand) -> str | None:
    """What to do about an operand, if its kind alone shows a slip further up."""
    made_by = _assignments(at, operand.node) or [operand.node]
    if operand.kind == "NoneType":
        return next(filter(None, (_none_from(at, node) for node in made_by)), None)
    if operand.kind == "dict" and any(isinstance(n, ast.Dict) and not n.keys for n in made_by):
        return "`{}` makes an empty dict. For an empty set, write `set()`."
    if operand.kind == "ellipsis":
        return f"Give `{operand.code}` its value first."
    if operand.kind in ("function", "builtin_function_or_method", "type"):
        is_named = isinstance(made_by[-1], ast.Name | ast.Attribute)
        return f"To call it, add brackets: `{code(made_by[-1])}(…)`." if is_named else None
    if operand.kind in ONE_PASS:
        return "It gives its items only one by one. Put `list(…)` or `frozenset(…)` around it."
    return wrapped_collection(made_by[-1])


def wrapped_collection(node: ast.AST) -> str | None:
    """Advice on `Left(m.states)`, which is one state, and not a set of them."""
    match node:
        case ast.Call(ast.Name(name), [ast.Attribute(attr=part) as inner]) if name in WRAPPERS:
            if part in _MAPS:
                each = f"{_MAPS[part].__name__}({name}, {code(inner)})"
                return f"`{code(node)}` wraps the whole collection. To wrap each state: `{each}`."
    return None


def _assignments(at: Failure, node: ast.AST) -> list[ast.AST]:
    """The expressions that are assigned to a variable, in the function that failed."""
    if not (isinstance(node, ast.Name) and at.function):
        return []
    found: list[ast.AST] = []
    for statement in ast.walk(at.function):
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
                found += [value] if value and name == node.id else []
    return found


def _none_from(at: Failure, node: ast.AST) -> str | None:
    match node:
        case ast.Call(ast.Attribute(owner, method)) if method in IN_PLACE:
            return (
                f"`{code(node)}` (line {node.lineno}) changes `{code(owner)}` and gives None. "
                f"Put it on a line of its own, with no `=`, and then use `{code(owner)}`."
            )
        case ast.Call(ast.Name(name)):
            definitions = (n for n in ast.walk(at.source.tree) if isinstance(n, ast.FunctionDef))
            if any(each.name == name for each in definitions):
                return f"Does `{name}` reach a `return` in every case?"
    return None
