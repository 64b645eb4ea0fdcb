"""Advice on an operator, an index or a call that its operands do not support."""

import ast

from pyautomata.runners.python.advice.descriptions import (
    MACHINES,
    REGEXES,
    SEQUENCES,
    SETS,
    SINGLE,
    WRAPPERS,
    Operand,
    code,
    dotted,
    parts_of,
    shown,
)
from pyautomata.runners.python.advice.failure import Failure, bound_in
from pyautomata.runners.python.advice.odd_values import origin

_OPERAND_TYPES = (
    r"unsupported operand type.*: '(?:\w+\.)*(\w+)' and '(?:\w+\.)*(\w+)'"
    r"|not supported between instances of '(\w+)' and '(\w+)'"
    r"|can only concatenate (\w+) \(not \"(\w+)\"\)"
)
_SET_OPERATORS = (ast.BitOr, ast.BitAnd, ast.Sub, ast.BitXor)


def wrong_operands(at: Failure) -> str | None:
    """Two values cannot be combined by this operator."""
    operator: ast.AST
    match at.node:
        case ast.BinOp(first, operator, second) | ast.AugAssign(first, operator, second):
            pass
        case ast.Compare(first, [operator], [second]):
            pass
        case _:
            return None
    if found := at.says(_OPERAND_TYPES):
        kinds = [kind for kind in found.groups() if kind]
    elif at.says("can't multiply sequence"):
        kinds = ["", ""]
    else:
        return None
    if isinstance(at.parent, ast.Compare) and len(at.parent.ops) > 1:
        sign, word = ("&", "and") if isinstance(operator, ast.BitAnd) else ("|", "or")
        if isinstance(operator, ast.BitAnd | ast.BitOr):
            return f"`{sign}` is for sets, and is done before comparing. Join tests with `{word}`."
    left, right = at.operand(_loaded(first), kinds[0]), at.operand(second, kinds[1])
    if not (left.kind and right.kind):
        return None
    mend = origin(at, left) or origin(at, right) or _combined(left, operator, right)
    return f"{left}, and {right}. {mend}".strip()


def _loaded(target: ast.expr) -> ast.expr:
    """The target of `+=`, as an expression that can be evaluated."""
    return ast.parse(ast.unparse(target), mode="eval").body


def _combined(left: Operand, operator: ast.AST, right: Operand) -> str:
    x, y, kinds = left.code, right.code, {left.kind, right.kind}
    joins = isinstance(operator, ast.Add | ast.BitOr)
    sign = "|" if joins else "&" if isinstance(operator, ast.BitAnd) else "-"
    if kinds & {*MACHINES}:
        return "Machines have no operators. Combine their parts, and build a new machine of those."
    if isinstance(operator, ast.Mult):
        return f"For every pair of their members, write `[(x, y) for x in {x} for y in {y}]`."
    if kinds & {*WRAPPERS} and not kinds & {*SETS, *SEQUENCES}:
        wrapped = left if left.kind in WRAPPERS else right
        return f"The state inside it is `{wrapped.code}.value`."
    if not (joins or isinstance(operator, _SET_OPERATORS)):
        return ""
    if kinds <= {*SETS}:
        return f"Sets are joined with `|`, not `+`: `{x} | {y}`."
    if kinds <= {*SEQUENCES} and joins:
        return f"To join them, write `[*{x}, *{y}]`."
    if kinds & {*SETS}:
        both = f" {sign} ".join(map(_as_a_set, (left, right)))
        return f"Make both of them sets: `{both}`."
    if kinds <= {*SEQUENCES}:
        return f"`{sign}` is for sets: `set({x}) {sign} set({y})`."
    if left.kind in SEQUENCES and right.kind in SINGLE and joins:
        return f"To put one item at the end, write `[*{x}, {y}]`."
    return "Are all the states numbers? They may be of any type." if "int" in kinds else ""


def _as_a_set(operand: Operand) -> str:
    if operand.kind in SETS:
        return operand.code
    is_one = operand.kind in SINGLE and not (operand.kind == "str" and operand.value[1:])
    return f"{{{operand.code}}}" if is_one else f"set({operand.code})"


def wrong_membership(at: Failure) -> str | None:
    """The right side of `in` is not a collection."""
    found = at.says(r"argument of type '(\w+)' is not|'in <(str)ing>' requires")
    match at.node:
        case ast.Compare(first, [ast.In() | ast.NotIn() as operator], [second]) if found:
            left, right = at.operand(first), at.operand(second, found[1] or found[2])
        case _:
            return None
    word, sign = ("in", "==") if isinstance(operator, ast.In) else ("not in", "!=")
    if right.kind in MACHINES:
        return f"{right}. Look in one of its parts: {dotted(right.code, parts_of(right.value))}."
    if said := origin(at, right):
        return f"{right}. {said}"
    if left.kind in SETS + SEQUENCES:
        turned = f"{right.code} {word} {left.code}"
        return f"{right}, and {left}. The collection goes on the right: `{turned}`."
    compared = f"{left.code} {sign} {right.code}"
    return f"{right}, and `in` needs a collection. To compare two values, write `{compared}`."


def wrong_index(at: Failure) -> str | None:
    """Square brackets are used on something that has no such item."""
    node = at.node.target if isinstance(at.node, ast.AugAssign) else at.node
    if not isinstance(node, ast.Subscript):
        return None
    found = at.says(r"'(\w+)' object (?:is not subscriptable|does not support item)")
    owner, index = at.operand(node.value, found[1] if found else ""), at.operand(node.slice)
    text, key = owner.code, shown(index.value)
    if isinstance(at.error, KeyError) and key:
        keys = f" Its keys are {held}." if owner.kind == "dict" and (held := _keys(owner)) else ""
        return f"`{text}` has no key {key}.{keys} {_on_a_missing_key(at, owner, index)}"
    if isinstance(at.error, IndexError) and owner.kind in (*SEQUENCES, "str"):
        size = len(owner.value)
        places = f"has only the positions 0 to {size - 1}" if size else "is empty"
        said = f"`{text}` {places} here, so it has no `[{key or index.code}]`."
        if index.noun.startswith("one state"):
            return f"{said} Square brackets take a position. To find a state, go through `{text}`."
        return said
    if at.says("indices must be integers") and owner.kind and index.kind:
        return (
            f"{owner}, so its index must be a position, but {index}. To find the items that "
            f"match, go through them: `[x for x in {text} if …]`."
        )
    if not found:
        return None
    if owner.kind in SETS:
        return (
            f"{owner}, and a set has no order, so it has no `[{index.code}]`. Go through it with "
            f"`for x in {text}`, or if it has just one member, take that with `[x] = {text}`."
        )
    if owner.kind in ("tuple", "str"):
        return f"{owner}, which cannot change. Build a new one, or change a copy: `list({text})`."
    if parts := parts_of(owner.value) if owner.kind in MACHINES + REGEXES + WRAPPERS else []:
        return f"{owner}, whose parts have names: {dotted(text, parts)}."
    if owner.noun in ("a function", "a class"):
        return f"{owner}. Call it with round brackets: `{text}({index.code})`."
    return f"{owner}, which has no items to pick from. {origin(at, owner) or ''}".strip()


def _on_a_missing_key(at: Failure, table: Operand, key: Operand) -> str:
    if table.kind != "dict" or not _keys(table) or key.value not in table.value.values():
        return "Put the key in first, or test for it with `in`."
    said = f"{shown(key.value)} is one of its values, so is the dict the wrong way round?"
    is_enumerated = at.function and "enumerate(" in ast.unparse(at.function)
    return f"{said} `enumerate` gives the position first." if is_enumerated else said


def _keys(table: Operand) -> str:
    return shown(frozenset(table.value)) if shown(list(table.value)) and table.value else ""


def not_callable(at: Failure) -> str | None:
    """Round brackets follow something that is not a function."""
    found = at.says(r"'(\w+)' object is not callable")
    if not (found and isinstance(call := at.node, ast.Call)):
        return None
    called = at.culprit(found[1], [call.func, *call.args[:1]])
    if not called or (called.node is not call.func and called.kind in ("", "function")):
        return None
    text, frame = called.code, at.entry.tb_frame
    said = f"{called}, and not a function."
    if called.node is not call.func:
        return f"{said} `{code(call.func)}` wants the function first."
    hidden = frame.f_globals.get(text, frame.f_builtins.get(text))
    if text in bound_in(at.function) and callable(hidden):
        return f"{said} Your variable hides the function `{text}`, so give it a new name."
    if not call.args:
        return f"{said} Leave out the brackets: `{text}`."
    if called.kind in ("dict", "list"):
        return f"{said} To look something up, use square brackets: `{text}[{code(call.args[0])}]`."
    if isinstance(call.func, ast.Tuple | ast.List | ast.Set | ast.Constant):
        return f"{said} Is a comma missing after it?"
    return f"{said} It takes no arguments." if called.kind in ("Tag", "Constant") else said
