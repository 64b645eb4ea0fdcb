"""Makes Run call an exercise's functions as Check does.

An example may write `{1}` or `[(0, 1)]`, where Check would give a frozenset or a tuple. So the
arguments are converted by their declared types, and a result of the wrong type is refused.
"""

import ast
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import Arrow, ListOf, SetOf, TupleOf, Type
from pyautomata.assignment.values import StepFunction
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.runners.python.advice.declared_types import fits, given, wanted
from pyautomata.runners.python.error_text import BadResult, check_result
from tutorial.site.engine.console import Console

_HOOK = "__call_as_check_does__"
_COLLECTIONS = (set, frozenset, list, tuple)


def call_as_check_does(console: Console, functions: Iterable[Function]) -> None:
    """Convert the arguments and check the result whenever an example calls one of these functions.

    A call that one of the student's functions makes is left alone, as it is in Check.
    """
    by_name = {function.python_name: function for function in functions if function.parameters}

    def prepare(statement: ast.stmt) -> ast.stmt:
        for node in list(ast.walk(statement)):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in by_name:
                name = ast.Constant(ast.unparse(node.func))
                hook = ast.Call(ast.Name(_HOOK, ast.Load()), [name, node.func], [])
                node.func = ast.copy_location(hook, node.func)
        return ast.fix_missing_locations(statement)

    console.prepare = prepare
    console.names[_HOOK] = lambda name, theirs: _checked(by_name[name], theirs)


def _checked(function: Function, theirs: Any) -> Callable[..., Any]:
    def call(*args: Any, **keywords: Any) -> Any:
        converted = [*map(_converted, args, function.takes), *args[len(function.takes) :]]
        result = theirs(*converted, **keywords)
        check_result(theirs, result, function.result, TUTORIAL_9.interface.types.declarations)
        is_set = isinstance(function.result, SetOf)
        if not (isinstance(result, _COLLECTIONS) if is_set else fits(result, function.result)):
            name, right = function.python_name, wanted(function.result)
            raise BadResult(f"{name} should give {right}, but gave {given(result)}")
        return result

    return call


def _converted(value: Any, type_: Type) -> Any:
    match type_:
        case SetOf(item) if isinstance(value, (*_COLLECTIONS, range, str)):
            return frozenset(_converted(each, item) for each in value)
        case ListOf(item) if isinstance(value, _COLLECTIONS):
            return tuple(_converted(each, item) for each in value)
        case TupleOf() if isinstance(value, list):
            return tuple(value)
        case Arrow(SetOf(), SetOf()) if callable(value):
            return _step_function(value)
    return value


def _step_function(step: Callable[[Any], Iterable[Any]]) -> Callable[[Any], frozenset[Any]]:
    @wraps(step)  # Step through shows it by its name.
    def checked(states: Any) -> frozenset[Any]:
        return frozenset(step(StepFunction.argument(states)))

    return checked
