"""Loops that end too soon, forget what they have found, or never end."""

import ast
from collections.abc import Iterator

from pyautomata.runners.python.advice.descriptions import code
from pyautomata.runners.python.advice.failure import names_in

MAKE_A_NEW_SET = ("union", "intersection", "difference")
_MAY_GROW = ("add", "append", "extend", "update", "=")


def wrong_loop(node: ast.AST) -> str | None:
    """What looks wrong with a loop, if anything does."""
    if not isinstance(node, ast.For | ast.While):
        return None
    if isinstance(last := node.body[-1], ast.Return) and not _has(node, ast.Continue):
        return (
            f"The `return` (line {last.lineno}) is inside this loop, so the loop ends in its first "
            "round. To return after the loop, indent it less."
        )
    changes = list(_changes(node))
    if isinstance(node, ast.For):
        items = code(node.iter)
        if any(isinstance(s, ast.Expr) and (items, "append") in _changes(s) for s in node.body):
            return f"This loop adds to `{items}` in every round, so it never gets to the end of it."
        if (items, "remove") in changes:
            return (
                f"Removing from `{items}` makes this loop skip items. Go through `list({items})`."
            )
        return None
    tested = names_in(node.test) - {"len", "set"}
    if _exits(node) or _has(node, ast.NamedExpr):
        return None
    if isinstance(node.test, ast.Constant):
        return f"`while {code(node.test)}` ends only at a `return` or a `break`, and this has none."
    if not tested & {name for name, _ in changes}:
        return f"Nothing in this loop changes `{code(node.test)}`, so once begun it never ends."
    if len(tested) == 1 and _only_grows(node, name := min(tested)):
        return f"This loop never takes anything out of `{name}`, so it never ends. Use `pop`."
    grows = any(name in tested and how in _MAY_GROW for name, how in changes)
    popped = {name for name, how in changes if how.startswith("pop")}
    if grows and not any(_may_skip_an_item(part, popped) for part in ast.walk(node)):
        return (
            "This loop never asks whether it has dealt with an item already, so a cycle keeps it "
            "going."
        )
    return None


def _may_skip_an_item(node: ast.AST, popped: set[str]) -> bool:
    """Whether this is a test. Looking in a collection that items are popped from does not count."""
    match node:
        case ast.Compare(_, [ast.In() | ast.NotIn()], [items]):
            return code(items) not in popped
        case ast.Attribute(attr=method):
            return method.startswith(("diff", "is"))
    return isinstance(node, ast.Sub | ast.NotEq | ast.Eq | ast.Lt | ast.LtE)


def _only_grows(loop: ast.While, name: str) -> bool:
    """Whether a loop runs until a list is empty, and each change to that list adds to it."""
    if code(loop.test) not in (name, f"len({name}) > 0", f"len({name}) != 0", f"{name} != []"):
        return False
    additions = 0
    for part in ast.walk(loop):
        match part:
            case ast.Call(ast.Attribute(ast.Name(changed), "append" | "extend")) | ast.AugAssign(
                ast.Name(changed), ast.Add()
            ):
                additions += changed == name
            case ast.Assign([ast.Name(changed)], ast.BinOp(ast.Name(first), ast.Add())):
                additions += changed == first == name
    return additions == sum(changed == name for changed, _ in _changes(loop))


def forgetful_loop(node: ast.AST) -> str | None:
    """A variable is started afresh in each round of a loop, and then returned just after it."""
    match getattr(node, "body", None):
        case [*_, ast.For(body=body), ast.Return(ast.expr() as result)]:
            returned = names_in(result)
        case _:
            return None
    for statement in body:
        match statement:
            case ast.Assign([ast.Name(name)], value) if name in returned:
                if name not in names_in(value):
                    return (
                        f"`{name}` is set afresh in every round (line {statement.lineno}), so only "
                        "the last round counts. Start it above the loop, and add to it inside."
                    )
    return None


def _changes(node: ast.AST) -> Iterator[tuple[str, str]]:
    """Each variable that the code may change, with the method that does it, or else "="."""
    for part in ast.walk(node):
        match part:
            case ast.Name(name, ast.Store()) | ast.Subscript(ast.Name(name), _, ast.Del()):
                yield name, "="
            case ast.Attribute(ast.Name(name), method) if method not in MAKE_A_NEW_SET:
                yield name, method


def _has(node: ast.AST, *kinds: type[ast.AST]) -> bool:
    return any(isinstance(part, kinds) for part in ast.walk(node))


def _exits(node: ast.AST) -> bool:
    return _has(node, ast.Return, ast.Break)
