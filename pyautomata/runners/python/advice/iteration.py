"""Advice on going through a collection, taking it apart, and what may be put into a set."""

import ast

from pyautomata.port.values import order
from pyautomata.runners.python.advice.descriptions import (
    MACHINES,
    SINGLE,
    code,
    dotted,
    noun,
    parts_of,
    shown,
)
from pyautomata.runners.python.advice.evaluation import COLLECTIONS, is_plain
from pyautomata.runners.python.advice.failure import COMPREHENSIONS, Failure
from pyautomata.runners.python.advice.odd_values import origin
from pyautomata.wording import plural

_NOT_A_COLLECTION = (
    r"'(\w+)' object is not (?:iterable|reversible)|type '(\w+)' has no len"
    r"|after \* must be an iterable, not (\w+)"
)


def not_a_collection(at: Failure) -> str | None:
    """A loop or a function needs several items, and has something else."""
    if at.says(r"step takes a set of states, but was given"):
        match at.node:
            case ast.Call(function, [only]):
                return f"{at.operand(only)}. Write `{code(function)}({{{code(only)}}})`."
    if not (found := at.says(_NOT_A_COLLECTION)):
        return None
    if not (culprit := at.culprit(next(filter(None, found.groups())), _iterated(at))):
        return None
    text = culprit.code
    if culprit.kind in MACHINES:
        return f"{culprit}. Use one of its parts: {dotted(text, parts_of(culprit.value))}."
    if at.says("reversible"):
        return f"{culprit}, which has no order to reverse."
    said = f"{culprit}, but a collection is needed here."
    match at.node:
        case ast.Call(ast.Name("map" | "filter" as name), [items, _]) if culprit.kind == "function":
            return f"`{name}` takes the function first: `{name}({text}, {code(items)})`."
    if mend := origin(at, culprit):
        return f"{said} {mend}"
    if isinstance(culprit.node, ast.Call | ast.BinOp) and culprit.kind == "int":
        return f"{said} To count up to it, write `range({text})`."
    if culprit.kind in SINGLE:
        return f"{said} For a collection of just that one, write `{{{text}}}` or `[{text}]`."
    return said


def _iterated(at: Failure) -> list[ast.AST]:
    """The expressions that Python may have been going through. Versions point at different ones."""
    node, found = at.node, list[ast.AST]()
    if isinstance(node, ast.For):
        found = [node.iter]
    elif isinstance(node, COMPREHENSIONS):
        found = [each.iter for each in node.generators]
    elif isinstance(node, ast.AugAssign):
        found = [node.value]
    elif isinstance(node, ast.Call | ast.List | ast.Set | ast.Tuple):
        items = node.args if isinstance(node, ast.Call) else node.elts
        found = [each.value if isinstance(each, ast.Starred) else each for each in items]
    if isinstance(at.parent, ast.For | ast.comprehension) and node is at.parent.iter:
        is_built_in = isinstance(node, ast.Call) and code(node.func) in at.entry.tb_frame.f_builtins
        return [*found, at.parent.iter] if is_built_in else [at.parent.iter]
    return found


def wrong_unpacking(at: Failure) -> str | None:
    """Several names are given a value that does not have so many parts."""
    target, parent = at.node, at.parent
    if not (at.says("unpack") and isinstance(target, ast.Tuple | ast.List)):
        return None
    names = f"`{code(target)}` needs {plural(len(target.elts), 'part')}"
    if isinstance(parent, ast.Assign):
        found = at.says(r"non-iterable (\w+)")
        whole = at.operand(parent.value, found[1] if found else "")
        if parts := parts_of(whole.value):
            return f"{whole}, whose parts are taken by name: {dotted(whole.code, parts)}."
        if type(whole.value) in COLLECTIONS:
            return f"{names}, but `{whole.code}` has {len(whole.value)}{_such_as(whole.value)}."
        return f"{names}, but {whole}. {origin(at, whole) or ''}".strip() if whole.kind else None
    if not isinstance(parent, ast.For | ast.comprehension):
        return None
    items = at.operand(parent.iter)
    if isinstance(items.node, ast.Tuple) and len(items.node.elts) == len(target.elts):
        loops = zip(target.elts, items.node.elts, strict=True)
        nested = " ".join(f"for {code(name)} in {code(each)}" for name, each in loops)
        return f"For every combination, use one `for` inside another: `{nested}`."
    if items.kind == "str" and len(target.elts) == 2:
        return (
            f"Each item of `{items.code}` is one symbol. To number them: `enumerate({items.code})`."
        )
    if items.kind == "dict":
        return f"A loop over a dict gives its keys. For pairs, write `{items.code}.items()`."
    if type(items.value) in (*COLLECTIONS, str) and is_plain(items.value):
        for item in sorted(items.value, key=order):
            if type(item) not in COLLECTIONS:
                what = noun(type(item).__name__)
                return f"{names}, but `{items.code}` has an item that is {what}{_such_as(item)}."
            if len(item) != len(target.elts):
                return f"{names}, but an item of `{items.code}` has {len(item)}{_such_as(item)}."
    return f"{names} in each item of `{items.code}`. Print an item, to see what it has."


def _such_as(value: object) -> str:
    return f": {text}" if (text := shown(value)) else ""


def unhashable(at: Failure) -> str | None:
    """A set, a list or a dict is put into a set, or used as a key."""
    if not (found := at.says(r"unhashable type: '(set|list|dict)'")):
        return None
    kind = found[1]
    # Some versions of Python point at the member in a comprehension, and some at the whole.
    is_member = isinstance(at.parent, ast.SetComp) and not _members(at.node)
    culprit = at.culprit(kind, _members(at.parent if is_member else at.node))
    if kind == "dict":
        return "`{}` makes an empty dict. For an empty set inside a set, write `frozenset()`."
    frozen = "frozenset" if kind == "set" else "tuple"
    rule = f"A {kind} inside a set, or used as a key, must be a {frozen}"
    if not culprit:
        return f"{rule}, which cannot change. Put `{frozen}(…)` around the inner one."
    said = f"{culprit}. {rule}: `{frozen}({culprit.code})`."
    if isinstance(at.node, ast.Call) and getattr(at.node.func, "attr", "") == "add":
        return f"{said} To add each of its members instead, use `update` in place of `add`."
    if isinstance(at.node, ast.Set):
        return f"{said} For a set of its members instead, write `frozenset({culprit.code})` alone."
    return said


def _members(node: ast.AST | None) -> list[ast.AST]:
    """The expressions that this one hashes, with any tuple among them taken apart."""
    match node:
        case ast.Set(members) | ast.Call(ast.Attribute(attr="add"), members):
            pass
        case ast.SetComp(one) | ast.DictComp(one) | ast.Subscript(_, one) | ast.Compare(one):
            members = [one]
        case ast.Call(ast.Name("set" | "frozenset"), [ast.GeneratorExp(one) | ast.ListComp(one)]):
            members = [one]
        case ast.Call(ast.Name("set" | "frozenset"), [ast.List(members)]):
            pass
        case _:
            return []
    return [x for each in members for x in (each.elts if isinstance(each, ast.Tuple) else [each])]


def not_a_number(at: Failure) -> str | None:
    """A collection is given to something like `range`, which wants its size."""
    found = at.says(r"'(\w+)' object cannot be interpreted as an integer")
    if not (found and isinstance(at.node, ast.Call)):
        return None
    culprit = at.culprit(found[1], at.node.args)
    if culprit and type(culprit.value) in (*COLLECTIONS, str):
        return f"{culprit}, but a number is needed. For its size, write `len({culprit.code})`."
    return None


def nothing_to_take(at: Failure) -> str | None:
    """An item is taken from an empty collection, or one is sought that is not there."""
    if not isinstance(call := at.node, ast.Call):
        return None
    if at.says(r"pop from (an )?empty|(min|max)\(\) .*empty|^StopIteration"):
        return (
            f"There is nothing for `{code(call)}` to take: the collection is empty here. "
            "Test for that first, or use a loop, which also works on no items."
        )
    match call:
        case ast.Call(ast.Attribute(owner, "remove" | "index"), [item]):
            if isinstance(at.error, KeyError | ValueError):
                sought = at.operand(item)
                return f"`{code(owner)}` does not hold `{sought.code}`{_such_as(sought.value)}."
    return None


def changed_in_a_loop(at: Failure) -> str | None:
    """A set or a dict is changed by the loop that is going through it."""
    if not at.says("changed size during iteration|mutated during iteration"):
        return None
    found = _iterated(at)
    text = code(found[0]) if found else "…"
    return (
        f"The loop changes `{text}` while going through it. Go through a copy, `list({text})`. To "
        "visit the new members too, keep a list of those still to do, and use `while`."
    )
