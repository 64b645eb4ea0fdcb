"""Advice on calls: an argument of the wrong type, or the wrong number of them."""

import ast
import dis
import inspect
from collections.abc import Sequence
from itertools import takewhile
from types import TracebackType
from typing import Any

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.types import Arrow, ListOf, Named, SetOf, Type
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.runners.python.advice.declared_types import (
    fits,
    given,
    our_parameters,
    takes,
    wanted,
)
from pyautomata.runners.python.advice.descriptions import (
    SETS,
    SINGLE,
    Operand,
    code,
    nearest,
    shown,
)
from pyautomata.runners.python.advice.evaluation import COLLECTIONS, UNKNOWN
from pyautomata.runners.python.advice.failure import Failure, bound_in, entries
from pyautomata.runners.python.advice.odd_values import origin
from pyautomata.runners.python.misfits import parameter_misfit
from pyautomata.runners.python.syntax_errors import FILE
from pyautomata.wording import listed, plural

_STATES = (*SINGLE, *SETS, "tuple")


def wrong_argument(at: Failure, interface: Interface) -> str | None:
    """The exception came from inside a call, one of whose arguments is not of its declared type."""
    match at.node:
        case ast.Call(ast.Name(name), args) if name not in bound_in(at.function):
            types, callee = _declared(name, at, interface), _callee(at, name)
        case _:
            return None
    if not (types and callee) or any(isinstance(arg, ast.Starred) for arg in args):
        return None
    names = _parameters(callee)
    nodes = dict(zip(names, args, strict=False)) | {k.arg: k.value for k in at.node.keywords}
    values = [_argument(at, callee, each, nodes.get(each)) for each in names]
    for parameter, value, type_ in zip(names, values, types, strict=False):
        if value is UNKNOWN or parameter not in nodes or _will_do(at, value, type_):
            continue
        argument = Operand(nodes[parameter], type(value).__name__, value)
        is_function = isinstance(type_, Arrow) and callable(value)
        what = (
            f"one that takes {len(_names(argument.code, value))}" if is_function else given(value)
        )
        said = f"`{name}` wants {wanted(type_)} as `{parameter}`, but was given {what}."
        if _are_out_of_order(values, types):
            return f"{said} Check the order: it is `{name}({', '.join(names)})`."
        cause = None if is_function else _from_a_search(at, argument, type_) or origin(at, argument)
        return f"{said} {cause or _mend(argument, type_)}".strip()
    return None


def _from_a_search(at: Failure, argument: Operand, type_: Type) -> str | None:
    """A step function's parameter holds what a search has found, so the search's start is wrong."""
    if argument.code not in at.code.co_varnames[: at.code.co_argcount]:
        return None
    caller = at.caller
    while caller:
        match caller.node:
            case ast.Call(ast.Name(search), [step, start]) if "step" in our_parameters(search):
                if at.node in {*ast.walk(step)} or code(step) == at.code.co_name:
                    first = caller.operand(start)
                    said = f"`{argument.code}` comes from `{search}`, which starts from"
                    mend = "" if fits(first.value, type_) else _mend(first, type_)
                    return f"{said} the members of `{first.code}`. {mend}"
        caller = caller.caller
    return None


def _declared(name: str, at: Failure, interface: Interface) -> list[Type]:
    """The types that a function takes, if the assignment or pyautomata declares them."""
    function = at.variables.get(name)
    definitions = (node for node in at.source.tree.body if getattr(node, "name", "") == name)
    if any(changed_heading(node, interface) for node in definitions):
        return []
    for each in interface.functions:
        if each.python_name == name:
            return [] if parameter_misfit(each, function) else list(each.takes)
    is_ours = getattr(function, "__module__", "").startswith("pyautomata.")
    is_given = name in interface.starter_names
    return list(our_parameters(name).values()) if is_ours or is_given else []


def changed_heading(definition: ast.AST, interface: Interface) -> str | None:
    """An answer has too few parameters or too many, or has the starter's in another order."""
    if interface.is_a_teachers_own or not isinstance(definition, ast.FunctionDef):
        return None
    name, args = definition.name, definition.args
    if name not in interface.python_names or args.vararg:
        return None
    own, right = [each.arg for each in args.args], list(our_parameters(name))
    can_be_called = len(own) - len(args.defaults) <= len(right) <= len(own)
    if not right or (can_be_called and (own == right or {*own} != {*right})):
        return None
    return f"Keep the starter's parameters, in their order: `def {name}({', '.join(right)}):`"


def _callee(at: Failure, name: str) -> TracebackType | None:
    """The traceback's entry for the function that was called, past any wrappers of ours."""
    for entry in entries(at.entry.tb_next):
        called = entry.tb_frame.f_code
        if called.co_qualname in (name, f"{name}.__init__"):
            return entry
        if called.co_filename == FILE:
            break
    return None


def _parameters(callee: TracebackType) -> list[str]:
    called = callee.tb_frame.f_code
    return [name for name in called.co_varnames[: called.co_argcount] if name != "self"]


def _argument(at: Failure, callee: TracebackType, name: str, node: ast.AST | None) -> Any:
    """What a parameter was given. If the function may have set it since, the call is consulted."""
    steps = list(dis.get_instructions(callee.tb_frame.f_code))
    if not any("JUMP_BACKWARD" in step.opname for step in steps):
        steps = list(takewhile(lambda step: step.offset < callee.tb_lasti, steps))
    if any("STORE_" in step.opname and name in step.argrepr.split(", ") for step in steps):
        return at.operand(node).value if node else UNKNOWN
    return callee.tb_frame.f_locals.get(name, UNKNOWN)


def _will_do(at: Failure, value: Any, type_: Type) -> bool:
    """One kind of machine does for the other, until its ε-transitions are asked for."""
    if isinstance(value, FSM | NFA) and isinstance(type_, Named) and type_.name in ("FSM", "NFA"):
        return isinstance(value, NFA) or not at.says("'epsilons'")
    return fits(value, type_)


def _are_out_of_order(values: Sequence[Any], types: Sequence[Type]) -> bool:
    """Whether an argument that does not fit would do so if it changed places with another."""
    known = [(x, t) for x, t in zip(values, types, strict=False) if x is not UNKNOWN]
    wrong = [(x, t) for x, t in known if not fits(x, t)]
    # An empty collection fits in the place of any other, so it may be misplaced too.
    empty = [(x, t) for x, t in known if type(x) in COLLECTIONS and not x]
    return any(fits(x, u) and fits(y, t) for x, t in wrong for y, u in wrong + empty)


def _mend(argument: Operand, type_: Type) -> str:
    value, text = argument.value, argument.code
    match type_:
        case Arrow() if callable(value):
            needs_more = isinstance(argument.node, ast.Name) and not takes(value, 0)
            said = f"Give it the others inside a lambda, as in `lambda x: {text}(…, x)`."
            return said if needs_more else ""
        case Arrow() if isinstance(value, dict):
            return f"For a function that looks things up in it, write `lambda x: {text}[x]`."
        case Arrow() if isinstance(argument.node, ast.Call) and argument.node.args:
            call = argument.node
            inside = ", ".join([*map(code, call.args[:-1]), "x"])
            return (
                f"`{text}` calls `{code(call.func)}` at once. To pass a function that can be "
                f"called later, write a lambda, as in `lambda x: {code(call.func)}({inside})`."
            )
        case SetOf() | ListOf() if isinstance(value, FSM | NFA):
            parts = [p for p, part in vars(value).items() if _is_its_kind(part, type_, p)]
            return f"Pass one of its parts: {listed((f'`{text}.{p}`' for p in parts), 'or')}."
        case SetOf(item) | ListOf(item) if fits(value, item) and argument.kind in _STATES:
            wrapped = f"{{{text}}}" if isinstance(type_, SetOf) else f"[{text}]"
            return f"For just that one, write `{wrapped}`."
        case SetOf(item) | ListOf(item) if type(value) in COLLECTIONS:
            wrong = sorted(shown(each) for each in value if not fits(each, item))
            return f"In it, {wrong[0]} is not {wanted(item)}." if wrong and wrong[0] else ""
        case Named("NFA") if isinstance(value, FSM):
            return "An FSM has no ε-transitions; `asNFA(…)` makes an NFA of it."
        case Named("FSM" | "NFA") if isinstance(value, Regex):
            return "Turn the regex into a machine first."
    return ""


def _is_its_kind(part: Any, type_: SetOf | ListOf, name: str) -> bool:
    if isinstance(type_, SetOf):
        return name in ("states", "starts", "finals")
    return name in ("alphabet", "transitions", "epsilons") and fits(part, type_)


def wrong_count(at: Failure) -> str | None:
    """A function was given too few arguments or too many, or a keyword that it does not have."""
    if not (isinstance(call := at.node, ast.Call) and at.says(r"^TypeError: .*argument")):
        return None
    if at.says(r"<lambda>\(\) missing") and code(call.func) not in at.locals:
        return (
            "The lambda is given each item as one argument, even a tuple. A comprehension can take "
            "the item apart: `[… for q, a, r in ts]`."
        )
    name, function = code(call.func), at.operand(call.func).value
    if function in (set, frozenset, list, tuple) and len(call.args) > 1:
        items = ", ".join(map(code, call.args))
        return f"`{name}` takes one collection. Put the items in brackets: `{name}([{items}])`."
    if isinstance(call.func, ast.Attribute) and call.func.attr in ("add", "append"):
        items = ", ".join(map(code, call.args))
        said = f"`{call.func.attr}` takes one item. A tuple needs brackets of its own"
        return f"{said}: `{name}(({items}))`." if len(call.args) > 1 else None
    if not (inspect.isfunction(function) or inspect.isclass(function)):
        return None
    if any(isinstance(arg, ast.Starred) for arg in call.args):
        return None
    names, count = _names(name, function), len(call.args) + len(call.keywords)
    if found := at.says(r"unexpected keyword argument '(\w+)'"):
        close = f" Did you mean `{meant}`?" if (meant := nearest(found[1], names)) else ""
        return f"`{signature(name, function)}` has no parameter `{found[1]}`.{close}"
    if not names or count == len(names) or not at.says("positional argument"):
        return None
    said = (
        f"`{signature(name, function)}` takes {plural(len(names), 'argument')}, "
        f"and was given {count}."
    )
    return f"{said} {_why_the_count(at, call, function, names)}".strip()


def _why_the_count(at: Failure, call: ast.Call, function: Any, names: list[str]) -> str:
    name, count = code(call.func), len(call.args) + len(call.keywords)
    if name.removeprefix("mk") == "NFA" and count == len(names) - 1:
        return "Its fourth is the list of ε-transitions: write `[]` there if it has none."
    if name.removeprefix("mk") == "FSM" and count == len(names) + 1:
        return f"An FSM has no ε-transitions. For a machine that does, use `{name[:-3]}NFA`."
    if count == 1 and isinstance(only := call.args[0] if call.args else None, ast.Tuple):
        return "Take away the inner brackets." if takes(function, len(only.elts)) else ""
    if isinstance(at.parent, ast.Call) and not count:
        return f"To pass the function itself, leave out the brackets: `{name}`."
    if isinstance(at.parent, ast.Call) and 0 < len(call.args) == len(names) - 1:
        whole = f"{name}({', '.join([*map(code, call.args), 'x'])})"
        return f"If you meant a function that waits for the last one, write `lambda x: {whole}`."
    return ""


def signature(name: str, function: Any) -> str:
    """How a function is called, as in "reach(step, qs)"."""
    return f"{name}({', '.join(_names(name, function))})"


def _names(name: str, function: Any) -> list[str]:
    """The parameters that must be given. A stand-in or a wrapper has those of our function."""
    parameters = inspect.signature(function).parameters.values()
    if any(each.kind is each.VAR_POSITIONAL for each in parameters):
        return list(our_parameters(name))
    return [each.name for each in parameters if each.default is each.empty]
