"""Advice on `raise`, on `match`, and on code that never ends."""

import ast

from pyautomata.runners.python.advice.descriptions import code, shown
from pyautomata.runners.python.advice.failure import Failure
from pyautomata.wording import listed


def raise_for_return(at: Failure) -> str | None:
    """The starter's `raise` is still there, although the student has begun to answer."""
    if not isinstance(node := at.node, ast.Raise):
        return None
    if at.says("must derive from BaseException") and node.exc:
        return f"`raise` is for errors. To give a result, write `return {code(node.exc)}`."
    if not isinstance(at.error, NotImplementedError):
        return None
    body = next(at.source.around(node, ast.FunctionDef), at.source.tree).body
    if node in body[:-1]:
        return f"Delete the `raise` (line {at.line}): nothing below it can run."
    is_given_a_value = at.error.args and not isinstance(at.error.args[0], str)
    is_begun = any(not isinstance(getattr(s, "value", s), ast.Constant) for s in body[:-1])
    if node in body and (is_given_a_value or is_begun):
        return (
            f"Your code reaches `raise NotImplementedError` (line {at.line}). "
            "Write `return` and your result in its place."
        )
    return None


def wrong_pattern(at: Failure) -> str | None:
    """A value is used as a class, or a class is matched with the wrong number of parts."""
    match at.node:
        case ast.MatchClass(kind) if at.says("called match pattern must be"):
            name = code(kind)
            return f"`{name}` is a value, and not a class. Write `case x if x == {name}:`."
        case ast.MatchClass(kind) if at.says("positional sub-pattern"):
            parts = ", ".join(at.operand(kind).value.__match_args__)
            return f"Give one name for each of its parts: `case {code(kind)}({parts}):`."
        case ast.Call(ast.Name("isinstance"), [subject, kind]) if at.says("arg 2 must be"):
            compared = f"{code(subject)} == {code(kind)}"
            return f"`{code(kind)}` is a value, and not a class. Write `{compared}`."
    return None


def endless_recursion(at: Failure) -> str | None:
    """A function calls itself until Python's stack is full."""
    if not isinstance(at.error, RecursionError):
        return None
    calls, caller = list[Failure](), at.caller
    while caller and len(calls) < 20:
        if not caller.code.co_name.startswith("<"):
            calls.append(caller)
        caller = caller.caller
    if not (again := [call for call in calls if call.code is calls[0].code][:2])[1:]:
        return None
    name, first, second = again[0].code.co_name, *map(_arguments, again)
    if first == second and all(first):
        return (
            f"`{name}` keeps calling itself with the same arguments (line {again[0].line}). "
            "Each call must get nearer to a case that returns without calling it."
        )
    return (
        f"`{name}` keeps calling itself (line {again[0].line}). It needs a case that returns "
        "without doing so. If it follows transitions, it must skip states that it has seen."
    )


def _arguments(call: Failure) -> list[str]:
    values = [call.locals.get(name) for name in call.code.co_varnames[: call.code.co_argcount]]
    return [shown(value) or f"at {id(value)}" for value in values]


def failed_assertion(at: Failure) -> str | None:
    """An `assert` compares two values, which Python's message does not show."""
    test = at.node.test if isinstance(at.node, ast.Assert) else at.node
    if not (isinstance(at.error, AssertionError) and isinstance(test, ast.Compare)):
        return None
    sides = [at.operand(side) for side in (test.left, *test.comparators)]
    values = [(side.code, shown(side.value)) for side in sides]
    said = [f"`{text}` is {value}" for text, value in values if value not in ("", text)]
    return f"Here {listed(said)}." if said else None


def out_of_memory(at: Failure) -> str | None:
    """A collection has grown until the memory is full."""
    if not isinstance(at.error, MemoryError):
        return None
    return "A collection here grows without end. Check what is meant to stop it."
