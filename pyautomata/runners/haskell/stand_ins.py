"""Putting our functions in the place of some of a Haskell file's, for its others to call."""

import re
from collections.abc import Sequence

from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions, is_signature
from pyautomata.runners.haskell.ghc import OURS
from pyautomata.runners.haskell.imports import with_import
from pyautomata.runners.subject import Signature

_PARTS = {"FSM": 5, "NFA": 6}


def set_aside(name: str) -> str:
    """Where the file's own function goes. The name is as long, since Haskell's columns matter."""
    return "_" + name[1:]


def in_haskell(source: str, pairs: Sequence[tuple[Signature, Signature]]) -> str:
    """The source, on the same lines, with the second of each pair standing in for the first."""
    source = source.replace(OURS, f"{OURS}'")  # so that the file's own import of the model fails
    code, lines = haskell_code(source), source.split("\n")
    definitions = haskell_definitions(source, [theirs.name for theirs, _ in pairs])
    margin = re.match(r"\s*", excerpt(code, definitions[0].lines))
    assert margin
    alias = "Ours'"
    while alias in source:  # the file's own code must have no way to name the model
        alias += "'"
    for theirs, ours in pairs:
        for name in (theirs.name, *theirs.spellings):
            whole_name = re.compile(rf"(?<![\w']){re.escape(name)}(?![\w'])")
            own = [
                d
                for d in definitions
                if d.name == name or (is_signature(code, d) and name in d.mentions)
            ]
            for n in (n for d in own for n in d.lines):
                lines[n - 1] = whole_name.sub(set_aside(name), lines[n - 1])
            if any(name in d.mentions for d in definitions):
                lines.append(margin[0] + _adapter(name, ours, alias))
    return with_import("\n".join(lines), f"import qualified {OURS} as {alias}")


def _adapter(name: str, ours: Signature, alias: str) -> str:
    """A definition that calls ours. The file has machine types of its own, so these are copied.

    >>> print(_adapter("f", Signature("g", "g", ("Char", "FSM State")), "Ours'"))
    f x0 (FSM x1a x1b x1c x1d x1e) = Ours'.g x0 (Ours'.FSM x1a x1b x1c x1d x1e)
    """

    def value(type_: str, variable: str, module: str = "") -> str:
        if (kind := type_.partition(" ")[0]) not in _PARTS:
            return variable
        return f"({module}{kind} {' '.join(variable + part for part in 'abcdef'[: _PARTS[kind]])})"

    def arguments(module: str) -> str:
        return "".join(" " + value(t, f"x{i}", module) for i, t in enumerate(ours.takes))

    body = f"{alias}.{ours.name}" + arguments(f"{alias}.")
    if ours.gives:
        result = value(ours.gives, "y", f"{alias}.")
        body = f"case {body} of {result} -> {value(ours.gives, 'y')}"
    return f"{name}{arguments('')} = {body}"
