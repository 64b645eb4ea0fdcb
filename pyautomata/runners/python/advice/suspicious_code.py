"""Lines that run without complaint, but seldom do what a beginner means by them.

They are pointed out only in a function that is already known to go wrong.
"""

import ast
from collections.abc import Iterator

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.advice.calls import changed_heading
from pyautomata.runners.python.advice.declared_types import our_parameters
from pyautomata.runners.python.advice.descriptions import code
from pyautomata.runners.python.advice.failure import COMPREHENSIONS, bound_in
from pyautomata.runners.python.advice.names import bare_name_in_case
from pyautomata.runners.python.advice.odd_values import IN_PLACE, wrapped_collection
from pyautomata.runners.python.statements import bound_names, needed_by

MAX_REMARKS = 2
_MAKE_A_NEW_SET = ("union", "intersection", "difference")
_SET_PARTS = ("states", "alphabet", "starts", "finals")
_CONSTRUCTORS = ("S", "Alt", "And", "Cat", "Not", "Star", "Left", "Right", "Just", "E")


def remarks_on(name: str, source: str, interface: Interface) -> list[str]:
    """A sentence on each suspicious line of an answer, and of the student's own helpers for it."""
    others = interface.python_names - {name}
    last = {tuple(bound_names(s)): s for s in ast.parse(source).body}
    body = [s for names, s in last.items() if others.isdisjoint(names)]
    headings = (changed_heading(each, interface) for each in body if name in bound_names(each))
    return [*filter(None, headings)] or [
        f"Look at line {getattr(node, 'lineno', 0)}. {said}"
        for definition in needed_by([name], body)
        for node in ast.walk(definition)
        for check in _CHECKS
        if (said := check(node))
    ][:MAX_REMARKS]


def _lost_result(node: ast.AST) -> str | None:
    match node:
        case ast.Expr(ast.Call(ast.Attribute(owner, method)) as call) if method in _MAKE_A_NEW_SET:
            kept = f"{code(owner)} = {code(call)}"
            return f"`{method}` makes a new set, which is thrown away. Keep it: `{kept}`."
        case ast.Expr(ast.BinOp() | ast.Compare() as value):
            return f"The value of `{code(value)}` is thrown away. Assign it, or `return` it."
        case ast.Expr(ast.Call(ast.Name(name)) as call) if name.endswith(("FSM", "NFA", "set")):
            return f"`{code(call)}` makes a new value, which is thrown away. Assign or `return` it."
        case ast.Return(ast.Call(ast.Attribute(owner, method))) if method in IN_PLACE:
            return f"`{method}` gives None. Call it first, and then `return {code(owner)}`."
        case ast.Return(ast.Name("NotImplementedError")):
            return "Write your result in place of `NotImplementedError`."
        case ast.Return(ast.GeneratorExp() | ast.Call(ast.Name("map" | "filter"))):
            return "This gives a generator. For a set, put `frozenset(…)` around it."
        case ast.Return(ast.Tuple(parts)) if len(parts) in (5, 6):
            kind = "FSM" if len(parts) == 5 else "NFA"
            return f"This gives a tuple. To make a machine of those parts, write `{kind}(…)`."
    return None


def missing_return(name: str, source: str) -> list[str]:
    """Where a function that gave no result may have run off its end."""
    definitions = [s for s in ast.parse(source).body if isinstance(s, ast.FunctionDef)]
    match [each.body[-1] for each in definitions if each.name == name][-1:]:
        case [ast.Expr(ast.Call(ast.Name("print"))) as last]:
            said = "`print` only shows a value. To give it as the result, use `return`."
        case [ast.Expr(ast.Call(ast.Attribute(owner, method))) as last] if method in IN_PLACE:
            said = f"If `{code(owner)}` is the result, add a `return` below this line."
        case [ast.Expr(value) as last]:
            said = f"Put `return` in front of `{code(value)}`."
        case [ast.Assign([ast.Name(variable)]) as last]:
            said = f"If `{variable}` is the result, add a line below: `return {variable}`."
        case [ast.Match() as last]:
            said = "For this input, no `case` matches, or the one that does has no `return`."
        case [ast.If() as last] if _exits(last):
            said = "For this input, no branch of this `if` reaches a `return`."
        case [ast.For() | ast.While() as last]:
            said = (
                "The function ends after this loop. Add a `return` below, lined up with the loop."
            )
        case _:
            return []
    return [f"Look at line {last.lineno}. {said}"]


def _hidden_parameter(node: ast.AST) -> str | None:
    """A loop variable has a parameter's name, and the parameter is not used outside the loop."""
    if not isinstance(node, ast.FunctionDef):
        return None
    for loop in ast.walk(node):
        if isinstance(loop, ast.For):
            targets, given = [loop.target], loop.iter
        elif isinstance(loop, COMPREHENSIONS):
            targets, given = [each.target for each in loop.generators], loop.generators[0].iter
        else:
            continue
        hiding = {*ast.walk(loop)} - {*ast.walk(given)}
        used = {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and n not in hiding}
        unused = {each.arg for each in node.args.args} - used
        if hidden := sorted(unused & set[str]().union(*map(bound_in, targets))):
            return (
                f"The parameter `{hidden[0]}` is never used, since the `for` on line {loop.lineno} "
                "hides it. Give the loop's variable another name, and compare the two."
            )
    return None


def _loop(node: ast.AST) -> str | None:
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
    tested = {n.id for n in ast.walk(node.test) if isinstance(n, ast.Name)} - {"len", "set"}
    if _exits(node) or _has(node, ast.NamedExpr):
        return None
    if not tested & {name for name, _ in changes}:
        return f"Nothing in this loop changes `{code(node.test)}`, so once begun it never ends."
    grows = any((name, how) in changes for name in tested for how in ("append", "extend", "="))
    if grows and not _has(node, ast.NotIn, ast.In, ast.Sub, ast.NotEq, ast.Eq, ast.Lt, ast.LtE):
        is_tested = any(getattr(n, "attr", "").startswith(("diff", "is")) for n in ast.walk(node))
        said = "This loop never asks whether it has seen an item before, so a cycle keeps it going."
        return None if is_tested else said
    return None


def _changes(node: ast.AST) -> Iterator[tuple[str, str]]:
    """Each variable that the code may change, with the method that does it, or else "="."""
    for part in ast.walk(node):
        match part:
            case ast.Name(name, ast.Store()) | ast.Subscript(ast.Name(name), _, ast.Del()):
                yield name, "="
            case ast.Call(ast.Attribute(ast.Name(name), method)) if method not in _MAKE_A_NEW_SET:
                yield name, method


def _has(node: ast.AST, *kinds: type[ast.AST]) -> bool:
    return any(isinstance(part, kinds) for part in ast.walk(node))


def _exits(node: ast.AST) -> bool:
    return _has(node, ast.Return, ast.Break)


def _comparison(node: ast.AST) -> str | None:
    match node:
        case ast.MatchAs(None, str(name)) if name[0].isupper():
            return bare_name_in_case(name)
        case ast.BoolOp(op, [first, ast.Attribute(attr=part) as second]) if part in _SET_PARTS:
            if isinstance(first, ast.Name | ast.Attribute):
                word, sign = ("and", "&") if isinstance(op, ast.And) else ("or", "|")
                both = f"{code(first)} {sign} {code(second)}"
                return f"`{word}` just picks one of two sets. To combine them, write `{both}`."
        case ast.BoolOp(_, [ast.Name(name), ast.Compare(ast.Name(), [ast.In()], [items])]):
            return f"`in` applies only to the name beside it. Write `{name} in {code(items)}` too."
        case ast.Compare(x, [ast.Eq() | ast.Is()], [ast.Name(name)]) if name in _CONSTRUCTORS:
            if not isinstance(x, ast.Call):
                return (
                    f"`{name}` is a class. To test for it, write `isinstance({code(x)}, {name})`."
                )
        case ast.Set([ast.Attribute(attr="finals" | "states" | "alphabet") as x]):
            return f"`{code(x)}` is a set already, so `{code(node)}` is a set with a set inside."
    return None


def _misplaced_argument(node: ast.AST) -> str | None:
    """An argument has the name of another parameter, whose type is not that of its own place."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
        return None
    name, parameters = node.func.id, our_parameters(node.func.id)
    for argument, (place, type_) in zip(node.args, parameters.items(), strict=False):
        named = None
        if isinstance(argument, ast.Name):
            named = parameters.get(argument.id)
        elif isinstance(argument, ast.Attribute):
            named = our_parameters("NFA").get(argument.attr)
        if named != type_ and named in parameters.values() and len(node.args) == len(parameters):
            right = f"{name}({', '.join(parameters)})"
            return f"`{code(argument)}` is passed as `{place}`. Check the order: it is `{right}`."
    return None


_CHECKS = (
    _lost_result,
    _loop,
    _comparison,
    _hidden_parameter,
    _misplaced_argument,
    wrapped_collection,
)
