"""Reading `assignment.toml`, without yet looking at the model. docs/assignments.md has the format.

A file with no `version` is of version 1. Later releases may add keys and values to version 1. One
that changes what a key means must raise the version, and go on reading the older ones.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, get_args

from pyautomata.assignment.comparisons import COMPARISONS, PROPERTIES
from pyautomata.assignment.machine_views import Part
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.regex_views import Meaning, Meanings
from pyautomata.authoring.machine_parts import part_in_doubt
from pyautomata.formats import toml_tables
from pyautomata.formats.toml_tables import Heading, Mistakes, Reader, expected, number, one_of, text
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import language_of

VERSION = 1


@dataclass(frozen=True)
class MachineEntry:
    """A `[machine.NAME]` table."""

    name: str
    parts: tuple[Part, ...] = ()
    epsilon: tuple[str, ...] | None = None
    """If the file does not say, it is looked for in the model."""
    alphabet: str = ""
    types: tuple[str, ...] = ()

    @property
    def heading(self) -> Heading:
        return Heading(f"machine.{self.name}", 1, f"machine {self.name}")


@dataclass(frozen=True)
class RegexEntry:
    """A `[regex.NAME]` table."""

    name: str
    meanings: Meanings = field(hash=False)

    @property
    def heading(self) -> Heading:
        return Heading(f"regex.{self.name}", 1, f"regex {self.name}")


@dataclass(frozen=True)
class ExerciseEntry:
    """An `[[exercise]]` table. Its key `is` is kept as `operation`."""

    number: int
    function: str = ""
    compare: str = ""
    given: tuple[str | tuple[str, ...], ...] = ()
    ensures: tuple[str, ...] = ()
    operation: str = ""
    type: str = ""
    points: float = 1

    @property
    def heading(self) -> Heading:
        return Heading("exercise", self.number, f"exercise {self.number}")


@dataclass(frozen=True)
class AssignmentFile:
    """All that the file says."""

    path: Path
    title: str
    model: Path
    support: tuple[Path, ...]
    machines: tuple[MachineEntry, ...]
    exercises: tuple[ExerciseEntry, ...]
    regexes: tuple[RegexEntry, ...] = ()

    @property
    def language(self) -> str:
        """The model's language, in which the students answer."""
        return language_of(self.model.name)


def did_you_mean(name: str, known: Any) -> str:
    """The end of a message, if the name is close to one that is known."""
    close = get_close_matches(name, list(known), 1)
    return f"; did you mean {close[0]}?" if close else ""


def read_assignment_file(path: Path) -> tuple[AssignmentFile, Mistakes]:
    """What can be read of a file, and its mistakes so far. Without a model, they are raised."""
    if path.is_dir():
        path /= "assignment.toml"
    if not path.is_file():
        raise AutomataError(f"{path}: no such file; `pyautomata start --model FILE` drafts one")
    source = toml_tables.read_text(path, "an assignment file")
    mistakes = Mistakes(path, source.split("\n"))
    whole = toml_tables.parsed(source, path, "exercise")
    if type(version := whole.get("version")) is int and version > VERSION:
        mistakes.add(f"this is a file of version {version}; upgrade pyautomata", "version")
        mistakes.raise_any()
    top = mistakes.values(whole, _TOP_KEYS, _MISPLACED)
    machines = [_machine(name, table, mistakes) for name, table in top.get("machine", {}).items()]
    regexes = [_regex(name, table, mistakes) for name, table in top.get("regex", {}).items()]
    exercises = [_exercise(*pair, mistakes) for pair in enumerate(top.get("exercise", ()), 1)]
    if not whole.get("exercise"):
        mistakes.add("the file has no [[exercise]]", "exercise")
    if not _has_its_files(top, whole, mistakes):
        mistakes.raise_any()
    folder = path.resolve().parent
    file = AssignmentFile(
        path,
        top.get("title") or folder.name,
        folder / top["model"],
        tuple(folder / name for name in top.get("support", ())),
        tuple(machines),
        tuple(exercises),
        tuple(regexes),
    )
    return file, mistakes


def _has_its_files(top: dict[str, Any], whole: dict[str, Any], mistakes: Mistakes) -> bool:
    before = len(mistakes.found)
    if "model" not in whole:
        mistakes.add('the file must name its model, as in model = "Model.hs"', "model")
    named = [("model", top["model"])] if "model" in top else []
    for key, name in [*named, *(("support", name) for name in top.get("support", ()))]:
        if not (mistakes.path.resolve().parent / name).is_file():
            mistakes.add(f"there is no file {name}; paths are from this file's folder", key)
        elif key == "model" and Path(name).suffix.lower() not in (".hs", ".lhs", ".py"):
            mistakes.add("the model must be a Haskell (.hs) or a Python (.py) file", key)
    has_read_both = all(key in top for key in ("model", "support") if key in whole)
    return has_read_both and len(mistakes.found) == before


def _machine(name: str, table: Mapping[str, Any], mistakes: Mistakes) -> MachineEntry:
    entry = MachineEntry(
        name, **mistakes.values(table, _MACHINE_KEYS, _MISPLACED, MachineEntry(name))
    )
    if "parts" not in table:
        mistakes.add('it needs parts, as in parts = ["states", "alphabet", …]', "parts", entry)
    return entry


def _regex(name: str, table: Mapping[str, Any], mistakes: Mistakes) -> RegexEntry:
    readers = dict.fromkeys(table, one_of(*get_args(Meaning)))
    return RegexEntry(name, mistakes.values(table, readers, {}, RegexEntry(name, {})))


def _exercise(count: int, table: Mapping[str, Any], mistakes: Mistakes) -> ExerciseEntry:
    values = mistakes.values(table, _EXERCISE_KEYS, _MISPLACED, ExerciseEntry(count))
    entry = ExerciseEntry(count, operation=values.pop("is", ""), **values)
    if "function" not in table:
        mistakes.add('it needs a function, as in function = "accepts"', "function", entry)
    return entry


def _list_of(read: Reader) -> Reader:
    """A reader of a list. One value may be written without the brackets."""
    return lambda value: tuple(map(read, value if isinstance(value, list) else [value]))


def _name(value: Any) -> str:
    if not text(value).strip():
        raise expected("a name", value)
    return str(value).strip()


def _parts(value: Any) -> tuple[str, ...]:
    parts: tuple[str, ...] = _list_of(one_of(*get_args(Part)))(value)
    if twice := [part for part in parts if parts.count(part) > 1]:
        raise AutomataError(f'"{twice[0]}" is there twice')
    if needed := part_in_doubt(parts):
        raise AutomataError(f"""just one field must be "{'" or "'.join(needed)}\"""")
    return parts


def _given(value: Any) -> str | tuple[str, ...]:
    return tuple(map(_name, value)) if isinstance(value, list) else _name(value)


def _property(value: Any) -> Any:
    """A constructor's name, as in "no-Plus", can be checked only once the model has been read."""
    is_constructor = isinstance(value, str) and re.match("no-[^a-z]", value)
    return value if is_constructor else one_of(*PROPERTIES)(value)


def _named_tables(example: str) -> Reader:
    def read(value: Any) -> Any:
        if not isinstance(value, dict) or not all(isinstance(x, dict) for x in value.values()):
            raise AutomataError(f"begin each one with the name of its type, as in {example}")
        return value

    return read


_TOP_KEYS: dict[str, Reader] = {
    "version": number("a whole number", least=1, most=VERSION, types=(int,)),
    "title": text,
    "model": _name,
    "support": _list_of(_name),
    "machine": _named_tables("[machine.FSM]"),
    "regex": _named_tables("[regex.RE]"),
    "exercise": toml_tables.tables("exercise"),
}
_MACHINE_KEYS: dict[str, Reader] = {
    "parts": _parts,
    "epsilon": _list_of(text),
    "alphabet": text,
    "types": _list_of(_name),
}
_EXERCISE_KEYS: dict[str, Reader] = {
    "function": _name,
    "compare": one_of(*COMPARISONS),
    "given": _list_of(_given),
    "ensures": _list_of(_property),
    "is": one_of(*OPERATIONS),
    "type": _name,
    "points": number("a number", least=0, most=1_000_000),
}
_MISPLACED = {
    **dict.fromkeys(_TOP_KEYS, "at the top, above the first table"),
    **dict.fromkeys(_MACHINE_KEYS, "under a [machine.NAME]"),
    **dict.fromkeys(_EXERCISE_KEYS, "under an [[exercise]]"),
}
