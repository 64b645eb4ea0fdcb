"""Lines that run without complaint, but seldom do what a beginner means by them.

They are pointed out only in a function that is already known to go wrong.
"""

import ast

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.advice.calls import changed_heading
from pyautomata.runners.python.advice.declared_types import our_parameters
from pyautomata.runners.python.advice.descriptions import code
from pyautomata.runners.python.advice.names import bare_name_in_case
from pyautomata.runners.python.advice.odd_values import IN_PLACE, wrapped_collection
from pyautomata.runners.python.advice.suspicious_loops import (
    MAKE_A_NEW_SET,
    forgetful_loop,
    wrong_loop,
)
from pyautomata.runners.python.advice.suspicious_parameters import (
    misplaced_argument,
    misused_parameter,
    unused_parameter,
)
from pyautomata.runners.python.statements import bound_names, needed_by

MAX_REMARKS = 2
_SET_PARTS = ("states", "alphabet", "starts", "finals")
_CONSTRUCTORS = ("S", "Alt", "And", "Cat", "Not", "Star", "Left", "Right", "Just", "E")


def remarks_on(name: str, source: str, interface: Interface) -> list[str]:
    """A sentence on each suspicious line of an answer, and of the student's own helpers for it."""
    others = interface.python_names - {name}
    last = {tuple(bound_names(s)): s for s in ast.parse(source).body}
    body = [s for names, s in last.items() if others.isdisjoint(names)]
    headings = (changed_heading(each, interface) for each in body if name in bound_names(each))
    return [*filter(None, headings)] or [
        said
        if isinstance(node, ast.FunctionDef)
        else f"Look at line {vars(node)['lineno']}. {said}"
        for definition in needed_by([name], body)
        for node in ast.walk(definition)
        for check in _CHECKS
        if (said := check(node))
    ][:MAX_REMARKS]


def _lost_result(node: ast.AST) -> str | None:
    match node:
        case ast.Expr(ast.Call(ast.Attribute(owner, method)) as call) if method in MAKE_A_NEW_SET:
            kept = f"{code(owner)} = {code(call)}"
            return f"`{method}` makes a new set, which is thrown away. Keep it: `{kept}`."
        case ast.Assign(value=ast.Attribute(attr="pop" | "popleft" | "copy") as uncalled):
            return f"`{code(uncalled)}` is not called. To call it, write `{code(uncalled)}()`."
        case ast.Expr(ast.BinOp() | ast.Compare() as value):
            return f"The value of `{code(value)}` is thrown away. Assign it, or `return` it."
        case ast.Expr(ast.Call(ast.Name(name)) as call) if _only_makes_a_value(name):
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


def _only_makes_a_value(name: str) -> bool:
    return name in ("set", "frozenset", "sorted") or (bool(our_parameters(name)) and name != "save")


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


_CHECKS = (
    _lost_result,
    wrong_loop,
    forgetful_loop,
    _comparison,
    unused_parameter,
    misused_parameter,
    misplaced_argument,
    wrapped_collection,
)
