"""Putting the model's functions in the place of some of a Haskell file's, for the rest to call."""

import re
from collections.abc import Mapping

from pyautomata.assignment.interface import Interface
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.conversions import Conversions, Modules
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions, is_signature
from pyautomata.runners.haskell.ghc import DRIVER
from pyautomata.runners.haskell.given_files import MODEL
from pyautomata.runners.haskell.imports import with_import
from pyautomata.runners.haskell.runner import Haskell


def set_aside(name: str, interface: Interface) -> str:
    """The name under which a file keeps its own function, while the model's has the usual one.

    It has an underscore for one letter, so that it is as long: in Haskell, columns matter.
    """
    others = {n for f in interface.functions for n in (f.name, *f.spellings)} - {name}

    def masked(text: str, place: int) -> str:
        return f"{text[:place]}_{text[place + 1 :]}"

    for place in range(len(name) if len(name) > 1 else 0):
        if all(masked(name, place) not in (other, masked(other, place)) for other in others):
            return masked(name, place)
    return f"{name}'_"


def with_stand_ins(source: str, wanted: Mapping[str, str], subject: Haskell) -> str:
    """The source, on the same lines, with the model's function for each key's callers to call."""
    source = source.replace(MODEL, f"{MODEL}'")  # so that the file's own import of the model fails
    code, lines = haskell_code(source), source.split("\n")
    definitions = haskell_definitions(source, list(wanted))
    margin = re.match(r"\s*", excerpt(code, definitions[0].lines))
    assert margin
    modules = Modules(subject.module, _unused("Model'", source), _unused("Tools'", source))
    for theirs, models in wanted.items():
        for name in (theirs, *subject.functions[theirs].spellings):
            whole_name = re.compile(rf"(?<![\w']){re.escape(name)}(?![\w'])")
            own = [
                d
                for d in definitions
                if d.name == name or (is_signature(code, d) and name in d.mentions)
            ]
            for n in (n for d in own for n in d.lines):
                lines[n - 1] = whole_name.sub(set_aside(name, subject.interface), lines[n - 1])
            if any(name in d.mentions for d in definitions):
                conversions = Conversions(
                    subject.interface.types.declarations, modules, subject.lacking
                )
                lines.append(margin[0] + conversions.adapter(name, subject.functions[models]))
    source = with_import("\n".join(lines), f"import qualified {DRIVER} as {modules.tools}")
    return with_import(source, f"import qualified {MODEL} as {modules.model}")


def _unused(alias: str, source: str) -> str:
    """An alias that the file does not mention, so that its own code cannot name the model."""
    while alias in source:
        alias += "'"
    return alias
