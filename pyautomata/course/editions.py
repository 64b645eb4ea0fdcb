"""Recognising a Haskell file from another year or another course, whose types are not ours."""

import re

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions, is_signature

SUPPORTED = "Computation and Logic tutorial 9 of November 2019"

_OTHER_FUNCTIONS = {
    "a tuple": "delta accepts canonical reachable deterministic dfinal dtrans",
    "made of lists": "emptyFSM",
    "made of lists that are called Set": "one_step fullNFA kstarNFA regex2NFA",
    "made of Sets, even its transitions": "toDFA tUnionNFA tStarNFA ex2strings trace dfinal dtrans",
}
"""For each shape of machine that other years use, some of their functions that ours lacks."""
_TUPLE, _LISTS, _LISTS_CALLED_SET, _SETS = _OTHER_FUNCTIONS


def from_another_edition(source: str) -> str | None:
    """A message, if the file is not this assignment. It makes no guess at which one it is."""
    code, definitions = haskell_code(source), haskell_definitions(source)
    names = {d.name for d in definitions}
    types = {d.name: " ".join(excerpt(code, d.lines).split()) for d in definitions}
    shape = _shape({name: text for name, text in types.items() if name[0].isupper()})
    ours = len(names & {name for name, twin in CATALOGUE.items() if twin.exercise})
    theirs = {key: len(names & {*text.split()}) for key, text in _OTHER_FUNCTIONS.items()}
    typed = {d.name for d in definitions if is_signature(code, d)}
    # A file with most of our functions may be by a student who has changed one type.
    if shape and (ours < 20 or theirs[shape]):
        why = f"its machine is {shape}"
    elif not shape and "FSM" not in names and ours < 8 and max(theirs.values()) >= 2:
        why = "it has other functions, and no type FSM"
    elif "FSM" not in names and not ours and len(typed) >= 5:
        why = "it has none of the exercises' functions, and no type FSM"
    else:
        return None
    return (
        f"it is not this assignment: {why}. pyautomata supports {SUPPORTED}; "
        "`pyautomata start --lang haskell` writes a file with its types and exercises"
    )


def _shape(types: dict[str, str]) -> str | None:
    """The shape of the file's machines, unless it is ours or it declares none."""
    if re.match(r"type Set \w+ ?= ?\[", types.get("Set", "")):
        return _LISTS_CALLED_SET
    declaration = types.get("FSM") or types.get("NFA") or ""
    if declaration.startswith("type "):
        return _TUPLE
    fields = declaration.partition("=")[2].partition(" deriving")[0]
    for name, text in [*types.items()] * 2:  # twice, since a synonym may use another
        if text.startswith("type "):
            fields = re.sub(
                rf"\b{re.escape(name)}\b", text.partition("=")[2].replace("\\", ""), fields
            )
    if "[" in fields and "Set" not in fields:
        return _LISTS
    return _SETS if "Set" in fields and "[" not in fields else None
