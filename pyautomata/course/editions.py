"""Recognising a Haskell file from another year of the course, whose types are not ours."""

import re
from dataclasses import dataclass

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.runners.definitions import excerpt, haskell_code, haskell_definitions

SUPPORTED = "Computation and Logic tutorial 9 of November 2019"


@dataclass(frozen=True)
class Edition:
    """One edition: the shape of its machines, and some functions that ours does not have."""

    title: str
    shape: str
    functions: str


_SUBSETS = "dfinal dtrans"
EDITIONS = [
    Edition(
        "Functional Programming tutorial 8 or 9, of 2019 or before",
        "a tuple",
        f"delta accepts canonical reachable deterministic {_SUBSETS}",
    ),
    Edition("Computation and Logic tutorial 8 of 2019", "made of lists", "emptyFSM"),
    Edition(
        "a draft of tutorial 9, of November 2019",
        "made of lists that are called Set",
        "one_step fullNFA kstarNFA regex2NFA",
    ),
    Edition(
        "tutorial 9 or 10 of 2020", "made of Sets, even its transitions", "toDFA tUnionNFA tStarNFA"
    ),
    Edition(
        "tutorial 9 or 10 of 2022 or 2023",
        "made of Sets, even its transitions",
        f"ex2strings trace {_SUBSETS}",
    ),
]


def from_another_edition(source: str) -> str | None:
    """A message, if the file belongs to an edition that we do not support."""
    code, definitions = haskell_code(source), haskell_definitions(source)
    names = {d.name for d in definitions}
    types = {d.name: " ".join(excerpt(code, d.lines).split()) for d in definitions}
    shape = _shape({name: text for name, text in types.items() if name[0].isupper()})

    def evidence(edition: Edition) -> int:
        return len(names.intersection(edition.functions.split()))

    ours = len(names & {name for name, entry in CATALOGUE.items() if entry.exercise})
    if shape:  # it may also be our edition, by a student who has changed one type
        fitting = [e for e in EDITIONS if e.shape == shape and (ours < 20 or evidence(e))]
    else:  # its types may be in a module that it imports
        fitting = [e for e in EDITIONS if evidence(e) >= 2 and ours < 8 and "FSM" not in names]
    if not fitting:
        return None
    if len(fitting) > 1 and shape:  # of the two that share a shape, only the first has an NFA
        edition = fitting[0] if "NFA" in names or "toDFA" in names else fitting[-1]
    else:
        edition = max(fitting, key=evidence)
    return (
        f"this looks like {edition.title}, whose machine is {edition.shape}. pyautomata supports "
        f"{SUPPORTED}; `pyautomata start --lang haskell` writes a file with its types and exercises"
    )


def _shape(types: dict[str, str]) -> str | None:
    """The shape of the file's machines, unless it is ours or it declares none."""
    if re.match(r"type Set \w+ ?= ?\[", types.get("Set", "")):
        return EDITIONS[2].shape
    declaration = types.get("FSM") or types.get("NFA") or ""
    if declaration.startswith("type "):
        return EDITIONS[0].shape
    fields = declaration.partition("=")[2].partition(" deriving")[0]
    for name, text in [*types.items()] * 2:  # twice, since a synonym may use another
        if text.startswith("type "):
            fields = re.sub(
                rf"\b{re.escape(name)}\b", text.partition("=")[2].replace("\\", ""), fields
            )
    if "[" in fields and "Set" not in fields:
        return EDITIONS[1].shape
    return EDITIONS[3].shape if "Set" in fields and "[" not in fields else None
