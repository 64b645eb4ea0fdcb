"""Parameters that are ignored, or used as something that their declared types say they are not."""

import ast

from pyautomata.assignment.types import ANY, CHAR, STRING, Arrow, ListOf, SetOf, Type, Variable
from pyautomata.runners.python.advice.declared_types import our_parameters, wanted
from pyautomata.runners.python.advice.descriptions import code
from pyautomata.runners.python.advice.failure import COMPREHENSIONS, bound_in, names_in

_SUPERSTATES = SetOf(SetOf(ANY))


def unused_parameter(node: ast.AST) -> str | None:
    """A lambda, or an answer, makes no use of one of its parameters."""
    if isinstance(node, ast.Lambda) and len(node.args.args) == 1:
        name = node.args.args[0].arg
        is_used = name in names_in(node) or name.startswith("_")
        return None if is_used else f"This lambda ignores `{name}`, so it always gives the same."
    if not (isinstance(node, ast.FunctionDef) and our_parameters(node.name)):
        return None
    parameters = [each.arg for each in node.args.args]
    for loop in ast.walk(node):
        if isinstance(loop, ast.For):
            targets, items = [loop.target], loop.iter
        elif isinstance(loop, COMPREHENSIONS):
            targets, items = [each.target for each in loop.generators], loop.generators[0].iter
        else:
            continue
        inside = {*ast.walk(loop)} - {*ast.walk(items)}
        used = {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and n not in inside}
        if hidden := sorted(({*parameters} - used) & set[str]().union(*map(bound_in, targets))):
            return (
                f"The parameter `{hidden[0]}` is never used, since the `for` on line {loop.lineno} "
                "hides it. Give the loop's variable another name, and compare the two."
            )
    unused = [name for name in parameters if name not in names_in(node)]
    if unused and len(unused) < len(parameters):
        return f"`{node.name}` never uses `{unused[0]}`, but the right result depends on it."
    return None


def misused_parameter(node: ast.AST) -> str | None:
    """An answer treats a parameter, which it never sets again, as if it had another type."""
    if not isinstance(node, ast.FunctionDef):
        return None
    declared = zip(node.args.args, our_parameters(node.name).values(), strict=False)
    set_again = set[str]().union(*map(bound_in, node.body))
    types = {each.arg: type_ for each, type_ in declared if each.arg not in set_again}
    for part in ast.walk(node):
        if said := _misuse(part, types, _parts_of_tuples(node)):
            return f"Look at line {vars(part)['lineno']}. {said}"
    return None


def _parts_of_tuples(function: ast.FunctionDef) -> set[str]:
    loops = (n for n in ast.walk(function) if isinstance(n, ast.For | ast.comprehension))
    return set[str]().union(*(bound_in(n.target) for n in loops if isinstance(n.target, ast.Tuple)))


def _misuse(node: ast.AST, types: dict[str, Type], single: set[str]) -> str | None:
    match node:
        case ast.Compare(ast.Name(x), [ast.Eq()], [ast.Name(y)]):
            for one, several in ((x, y), (y, x)):
                if one in single and isinstance(types.get(several), SetOf):
                    return (
                        f"`{several}` is a set. To look for a member, write `{one} in {several}`."
                    )
        case ast.Call(ast.Attribute(_, "add" | "append" as how), [ast.Call(ast.Name(f)) as call]):
            if isinstance(types.get(f), Arrow):
                each = "update" if how == "add" else "extend"
                return (
                    f"`{how}` puts in the whole of `{code(call)}` as one item. To put in each of "
                    f"its members, use `{each}`."
                )
        case ast.Call(ast.Name(f), args):
            for argument, (place, type_) in zip(args, our_parameters(f).items(), strict=False):
                own = types.get(argument.id) if isinstance(argument, ast.Name) else None
                if own and (_differ(own, type_) or (own, place) == (_SUPERSTATES, "qs")):
                    said = f"`{f}` wants {wanted(type_)} as `{place}`"
                    return f"{said}, but `{code(argument)}` is {wanted(own)}."
    return None


def _differ(one: Type, other: Type) -> bool:
    """Whether no value has both types. A state can be anything, and a list does for a set."""
    if isinstance(one, ListOf | SetOf) and isinstance(other, ListOf | SetOf):
        return _differ(one.item, other.item)
    if (one, other) == (CHAR, STRING):
        return False
    return Variable not in (type(one), type(other)) and type(one) is not type(other)


def misplaced_argument(node: ast.AST) -> str | None:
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
