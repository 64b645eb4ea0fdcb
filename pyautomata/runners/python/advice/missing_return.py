"""Advice on a function that gives no result."""

import ast

from pyautomata.runners.python.advice.descriptions import code
from pyautomata.runners.python.advice.odd_values import IN_PLACE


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
        case [ast.If() as last]:
            said = (
                "For this input, this `if` ends without reaching a `return`. Each branch needs one."
            )
        case [ast.For() | ast.While() as last]:
            said = (
                "The function ends after this loop. Add a `return` below, lined up with the loop."
            )
        case _:
            return []
    return [f"Look at line {last.lineno}. {said}"]
