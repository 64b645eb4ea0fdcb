"""Advice on a name or an attribute that does not exist, or that cannot be set."""

import ast

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.advice import haskell
from pyautomata.runners.python.advice.declared_types import our_parameters, wanted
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
    nearest,
    parts_of,
)
from pyautomata.runners.python.advice.evaluation import UNKNOWN
from pyautomata.runners.python.advice.failure import Failure, bound_in
from pyautomata.runners.python.advice.odd_values import origin
from pyautomata.wording import listed

_MACHINE_PARTS = ("states", "alphabet", "transitions", "epsilons", "starts", "finals")
_STANDARD = {
    "collections": "deque defaultdict Counter",
    "functools": "reduce partial",
    "itertools": "product chain combinations count",
    "string": "ascii_lowercase",
    "dataclasses": "replace",
}
_SAME_JOB = [
    {"add", "append", "push", "insert"},
    {"update", "extend", "addAll"},
    {"epsilons", "eps", "es", "epsilon_transitions"},
    {"transitions", "ts", "trans", "delta", "edges", "moves"},
    {"alphabet", "sigma", "symbols", "as_"},
    {"states", "qs"},
    {"starts", "ss", "initial", "initials", "start_states", "start_state", "initial_states"},
    {"finals", "fs", "accepting", "accept", "ends", "final_states", "accept_states"},
]
_ON_ANY_COLLECTION = {
    **dict.fromkeys(["length", "size", "len"], "len({})"),
    **dict.fromkeys(["contains", "has", "includes", "member"], "x in {}"),
    **dict.fromkeys(["isEmpty", "is_empty", "empty"], "not {}"),
    **dict.fromkeys(["tolist", "to_list"], "list({})"),
    "map": "[f(x) for x in {}]",
    "filter": "[x for x in {} if …]",
    "sort": "sorted({})",
    "index": "sorted({}).index(x)",
    "reverse": "{}[::-1]",
}


def unknown_name(at: Failure, interface: Interface) -> str | None:
    """A name is used that has no value."""
    if not (isinstance(at.error, NameError) and (found := at.says(r"'(\w+)'"))):
        return None
    name = found[1]
    if name in bound_in(at.function):
        return _not_set_yet(at, name)
    for broken in at.source.broken:
        if broken.name == name:
            return f"`{name}` does not compile (line {broken.line}), so mend that first."
    for node in ast.walk(at.source.tree):
        if isinstance(node, ast.FunctionDef) and node.name == name:
            if outer := next(at.source.around(node, ast.FunctionDef), None):
                return f"`{name}` is defined inside `{outer.name}`, and is known only there."
            return f"`{name}` is not defined until line {node.lineno}. Use it below that."
    for owner, value in at.locals.items():
        if part := _part_meant(name, parts_of(value), cutoff=0.9):
            return f"There is no variable `{name}` here. Did you mean `{owner}.{part}`?"
    callee = code(at.parent.func) if isinstance(at.parent, ast.Call) else ""
    if type_ := our_parameters(callee).get(name):
        return (
            f"`{name}` is the name of a parameter of `{callee}`, and has no value here. "
            f"Pass {wanted(type_)} in its place, or define `{name}` first."
        )
    if name in interface.importable:
        return f"Put this line above your code: `from pyautomata import {name}`."
    return haskell.on_name(name) or _to_import(name) or _misspelt(at, name)


def _not_set_yet(at: Failure, name: str) -> str:
    assert at.function
    for node in ast.walk(at.function):
        match node:
            case ast.MatchAs(name=captured) if captured == name and name[0].isupper():
                return bare_name_in_case(name)
            case ast.comprehension(target) if name in bound_in(target):
                return (
                    f"`{name}` is set by a `for` in a comprehension (line {target.lineno}), and is "
                    "known only inside it, in the `for`s and `if`s that come after that one."
                )
    if isinstance(at.error, UnboundLocalError) and name in at.locals:
        return (
            f"Assigning to `{name}` in `{at.code.co_name}` makes a new variable. To set the outer "
            f"one, begin `{at.code.co_name}` with `nonlocal {name}`."
        )
    if callable(at.entry.tb_frame.f_globals.get(name, at.entry.tb_frame.f_builtins.get(name))):
        return f"Your variable `{name}` hides the function `{name}`. Give the variable a new name."
    return (
        f"`{name}` has no value yet. Give it one before this line, on every path that leads here."
    )


def bare_name_in_case(name: str) -> str:
    """Advice on `case Dot:`, which does not compare anything."""
    return (
        f"`case {name}:` matches everything, since a bare name there is a new variable. "
        f"To compare with `{name}`, write `case x if x == {name}:`."
    )


def _to_import(name: str) -> str | None:
    for module, names in _STANDARD.items():
        if name in names.split():
            return f"Put this line above your code: `from {module} import {name}`."
    is_module = name in (*_STANDARD, "math", "copy")
    return f"Put this line above your code: `import {name}`." if is_module else None


def _misspelt(at: Failure, name: str) -> str:
    own = sorted(each for each in at.locals if each.isidentifier()) if at.function else []
    usable = [each for each, x in at.variables.items() if not _is_an_annotation(x)]
    close = nearest(name, own) or nearest(name, usable, cutoff=0.8 if name[1:] else 1)
    if close:
        return f"There is no `{name}`. Did you mean `{close}`?"
    said = f"Nothing is called `{name}` here."
    if isinstance(at.parent, ast.Call) and at.parent.func is at.node:
        return f"{said} Check its spelling, or write it with `def`."
    if len(name) == 1 and name in "abcε" and not own:
        return f'{said} A symbol needs quotes: `"{name}"`.'
    variables = listed(f"`{each}`" for each in own[:8])
    return f"{said} This line can use {variables}." if own else f"{said} Give it a value first."


def _is_an_annotation(value: object) -> bool:
    """Whether a value is like `States` or `A`, which no line of an answer means to use."""
    return type(value).__module__ in ("typing", "types", "collections.abc")


def _part_meant(name: str, parts: list[str], cutoff: float = 0.7) -> str:
    same_job = (part for job in _SAME_JOB if name in job for part in parts if part in job)
    return next(same_job, "") or nearest(name, parts, cutoff)


def unknown_attribute(at: Failure) -> str | None:
    """An object is asked for a part or a method that it does not have."""
    error, node = at.error, at.node
    if not (type(error) is AttributeError and isinstance(node, ast.Attribute)):
        return None
    if error.name != node.attr:
        return None
    owner, name = Operand(node.value, type(error.obj).__name__, error.obj), node.attr
    text, parts = owner.code, parts_of(owner.value)
    if callable(at.variables.get(name)) and name not in (*_MACHINE_PARTS, *_ON_ANY_COLLECTION):
        if owner.kind == "function":
            return f"Python does not compose functions with a dot. Write `{text}({name}(x))`."
        if parts:
            return f"`{name}` is a function, and not a method. Write `{name}({text})`."
    if owner.kind == "type" and (has := [x for x, v in at.locals.items() if name in parts_of(v)]):
        return f"`{text}` is a class, and not one of its values. Did you mean `{has[0]}.{name}`?"
    if owner.kind == "FSM" and name == "epsilons":
        return f"`{text}` is an FSM, and only an NFA has ε-transitions."
    if owner.kind in REGEXES and name in _MACHINE_PARTS:
        return f"{owner}, and not a machine. Turn it into a machine first."
    if owner.kind == "Constant":
        return f"{owner}, which has no parts. Deal with it first: `if {text} == {owner.value}:`."
    if parts and owner.kind != "StepFunction":
        meant = _part_meant(name, parts)
        close = f"Did you mean `{text}.{meant}`? " if meant else ""
        return f"{close}{owner}, which has {dotted(text, parts)}."
    return f"{owner}, which has no `{name}`. {_instead(at, owner, name) or ''}".strip()


def _instead(at: Failure, owner: Operand, name: str) -> str | None:
    """What does the job of a method that a built-in type lacks."""
    text, kind = owner.code, owner.kind
    if said := origin(at, owner):
        return said
    if kind in SINGLE and kind != "str":
        return f"For a set of just that one, write `{{{text}}}`." if hasattr(set, name) else None
    if name in _ON_ANY_COLLECTION:
        return f"Write `{_ON_ANY_COLLECTION[name].format(text)}`."
    if changeable := {"frozenset": set, "tuple": list}.get(kind):
        methods = dir(changeable)
        if method := name if name in methods else _part_meant(name, methods, cutoff=1):
            copy = f"{changeable.__name__}({text})"
            return (
                f"A {kind} cannot change. Make a copy that can, `{copy}`, and use its `{method}`."
            )
    if meant := _part_meant(name, dir(type(owner.value)), cutoff=0.8):
        return f"Did you mean `{text}.{meant}`?"
    if kind in SEQUENCES and hasattr(set, name):
        return f"That is for sets. Make it one, with `set({text})`, or join lists with `+`."
    if kind in SETS + SEQUENCES and name in _MACHINE_PARTS:
        return "Only a machine has that."
    if kind == "tuple" and len(owner.value) in (2, 3):
        names = "q, a, r" if len(owner.value) == 3 else "q, r"
        return f"Name its parts like this: `{names} = {text}`."
    return None


def frozen_attribute(at: Failure) -> str | None:
    """A part of a machine, or of another frozen value, is assigned to."""
    target = at.node.target if isinstance(at.node, ast.AugAssign) else at.node
    if not (at.says("^FrozenInstanceError") and isinstance(target, ast.Attribute)):
        return None
    owner = at.operand(target.value)
    if owner.value is UNKNOWN or owner.kind in WRAPPERS:
        return f"`{owner.code}` cannot change. Make a new value instead."
    parts = ("…" if p == target.attr else f"{owner.code}.{p}" for p in parts_of(owner.value))
    what = "A machine" if owner.kind in MACHINES else f"`{owner.code}`"
    return (
        f"{what} cannot change, so `{code(target)}` cannot be set. Keep the new value in a "
        f"variable, and build another: `{owner.kind}({', '.join(parts)})`."
    )
