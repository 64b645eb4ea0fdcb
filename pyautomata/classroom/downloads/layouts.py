"""Whose file is whose, from the names that each system gives in its download."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile

from pyautomata.classroom.downloads.archives import MIB, Item, unreadable
from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError, ParseError

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(?P<rest>_.*)?")
_BLACKBOARD = re.compile(r"(?P<name>.+?_.+?)_attempt_(?P<time>\d[\d-]{7,})(?P<rest>_.+|\.txt)")
_RECEIPT = re.compile(r"([^:\n]*:)?(?P<name>.*)\((?P<user>.+)\) *\n")
_CANVAS = re.compile(
    r"(?P<name>(?P<anonymous>(LATE_)?anon)|\D.*?)(_LATE|_late)?"
    r"_(?P<id>(?(anonymous)[A-Za-z0-9]+|\d+))_(\d+(?P<rest>_.+)|text\.html|link\.html)"
)
_PATTERNS = {"moodle": _MOODLE, "blackboard": _BLACKBOARD, "canvas": _CANVAS}
METADATA = "submission_metadata.yml"
_MAX_METADATA = 256 * MIB


@dataclass(frozen=True)
class Student:
    """Someone in a download. Only the name is known if the download is from no known system."""

    name: str
    id: str = ""
    system: str = ""
    email: str = ""


Students = dict[Student, list[Item]]
Named = list[tuple[Item, re.Match[str]]]


def by_student(items: list[Item]) -> Students:
    """By the names that a known system gives; or else by where the paths differ.

    A download has one layout, and the outermost name that fits it counts, since a student's own
    file may be called anything.
    """
    if students := _gradescope(items):
        return students
    for pattern, layout in [(_MOODLE, _moodle), (_BLACKBOARD, _blackboard), (_CANVAS, _canvas)]:
        found = [(item, _outermost(pattern, item.parts)) for item in items]
        named = [(item, match) for item, match in found if match]
        if named and (pattern is not _CANVAS or _is_canvas(named, len(items))):
            students = _by_place([item for item, match in found if not match])
            for (item, _), student in zip(named, layout(named), strict=True):
                students.setdefault(student, []).append(item)
            return students
    return _by_place(items)


def moodle_folder(file: str) -> str:
    """The folder that Moodle wants this student's feedback in, even if the download was flat.

    >>> moodle_folder("Ann_11_assignsubmission_file/t.py")
    'Ann_11_assignsubmission_file'
    >>> moodle_folder("Ann_11_assignsubmission_file_t.py")
    'Ann_11_assignsubmission_file_'
    """
    if not (match := _outermost(_MOODLE, tuple(file.split("/")))):
        return ""
    return match[0][: match.start("rest") + 1] if match["rest"] else match[0]


def own_name(file: str, system: str) -> str:
    """What the student called a file, without what the system put before that.

    >>> own_name("class/leeann_11_345_t.py", "canvas")
    't.py'
    """
    name = file.split("/")[-1]
    match = _PATTERNS[system].fullmatch(name) if system in _PATTERNS else None
    return (match and (match["rest"] or "").partition("_")[2]) or name


def short_names(files: Sequence[str], system: str) -> list[str]:
    """A student's files by their own names, without the folders that all of them are in.

    >>> short_names(["ann/t.py", "ann/old/t.py"], "")
    ['t.py', 'old/t.py']
    """
    folders = [file.split("/")[:-1] for file in files]
    shared = len(_shared_start(folders))
    return [
        "/".join([*inside[shared:], own_name(file, system)])
        for inside, file in zip(folders, files, strict=True)
    ]


def attempt_time(item: Item) -> str:
    """When Blackboard says that a file was handed in. Later times sort later."""
    return match["time"] if (match := _outermost(_BLACKBOARD, item.parts)) else ""


def is_receipt(item: Item) -> bool:
    """Whether this is the note that Blackboard adds to each attempt."""
    return bool((match := _BLACKBOARD.fullmatch(item.parts[-1])) and match["rest"] == ".txt")


def possible_usernames(file: str) -> list[str]:
    """Each way to split Blackboard's `<assignment>_<user>`, the longest username first.

    >>> possible_usernames("T_9_s_1_attempt_2026-11-01-10-00-00_t.py")
    ['9_s_1', 's_1', '1']
    """
    match = _outermost(_BLACKBOARD, tuple(file.split("/")))
    words = match["name"].split("_") if match else []
    return ["_".join(words[start:]) for start in range(1, len(words))]


def _shared_start(lists: list[list[str]]) -> list[str]:
    columns = zip(*lists, strict=False)
    return [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]


def _outermost(pattern: re.Pattern[str], parts: tuple[str, ...]) -> re.Match[str] | None:
    return next(filter(None, map(pattern.fullmatch, parts)), None)


def _moodle(named: Named) -> list[Student]:
    return [Student(match["name"], match["id"], "moodle") for _, match in named]


def _canvas(named: Named) -> list[Student]:
    return [Student("anon" if m["anonymous"] else m["name"], m["id"], "canvas") for _, m in named]


def _is_canvas(named: Named, total: int) -> bool:
    """Its pattern is loose. Most files must fit it, in one folder, and not all as one student."""
    folders = {item.parts[: item.parts.index(match[0])] for item, match in named}
    plausible = len(set(_canvas(named))) > 1 or total == 1 or bool(named[0][1]["anonymous"])
    return 2 * len(named) > total and len(folders) == 1 and plausible


def _blackboard(named: Named) -> list[Student]:
    """A receipt gives the name and username. Otherwise both are what follows the shared start."""
    heads = [match["name"] for _, match in named]
    shared = "".join(word + "_" for word in _shared_start([h.split("_")[:-1] for h in heads]))
    users = {head: head.removeprefix(shared) for head in heads}
    names = {}
    for (item, _), head in zip(named, heads, strict=True):
        with suppress(AutomataError):
            stated = is_receipt(item) and _RECEIPT.match(decode_text(item.read()))
            if stated and head.endswith("_" + stated["user"]):
                users[head], names[stated["user"]] = stated["user"], stated["name"].strip()
    return [Student(names.get(users[h]) or users[h], users[h], "blackboard") for h in heads]


def _gradescope(items: list[Item]) -> Students:
    """Each member of a group gets the group's files. Empty if this is not Gradescope's export."""
    lists = [item for item in items if item.parts[-1] == METADATA]
    if not (metadata := min(lists, key=lambda item: len(item.parts), default=None)):
        return {}
    above = metadata.parts[:-1]
    if any(item.parts[: len(above)] != above for item in items):
        return {}
    folders: dict[str, list[Item]] = {}
    for item in items:
        if item is not metadata:
            folders.setdefault(item.parts[len(above)], []).append(item)
    if not any(folder.startswith("submission_") for folder in folders):
        return {}
    submitters = _submitters(metadata)
    students: Students = {}
    for folder in submitters | folders:
        files = folders.get(folder) or [unreadable((*above, folder), "the folder is empty")]
        for student in submitters.get(folder) or [Student(folder)]:
            students.setdefault(student, []).extend(files)
    return students


def _submitters(metadata: Item) -> dict[str, list[Student]]:
    import yaml

    def student(fields: dict[str, str]) -> Student:
        found = (fields.get(key, "").strip() for key in (":name", ":sid", ":email"))
        name, sid, email = ("" if text in ("~", "null") else text for text in found)
        return Student(name or email or sid, sid or email, "gradescope", email)

    # The base loader makes only text, so an id keeps its leading zeros and Ruby's tags do nothing.
    loader = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
    try:
        entries = yaml.load(decode_text(metadata.read(_MAX_METADATA)), loader)
        return {
            folder: [s for s in map(student, entry.get(":submitters") or []) if s.name]
            for folder, entry in entries.items()
        }
    except (yaml.YAMLError, AutomataError) as error:
        raise ParseError(f"{metadata.name} cannot be read: {error}") from None
    except (AttributeError, TypeError):
        raise ParseError(f"{metadata.name} does not list each folder's :submitters:") from None


def _by_place(items: list[Item], depth: int = 0, above: str = "") -> Students:
    """Each file or folder is a student, except that a folder of several folders is a group."""
    groups: dict[str, list[Item]] = {}
    for item in items:
        groups.setdefault(item.parts[depth], []).append(item)
    students: Students = {}
    for name, inside in groups.items():
        shortest = min(len(item.parts) for item in inside) - depth
        if len(groups) == 1 and shortest > 1:
            return _by_place(inside, depth + 1, above)
        if shortest > 2 and len({item.parts[depth + 1] for item in inside}) > 1:
            students |= _by_place(inside, depth + 1, f"{above}{name}/")
        else:
            students[Student(above + name)] = inside
    return students
