"""Finding each student's file in what a marker was given: files, folders and zips."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path

from pyautomata.classroom.archives import Item, walk
from pyautomata.course.exercises import EXERCISES
from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError
from pyautomata.runners.programs import language_of

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(_.*)?")
_BLACKBOARD = re.compile(r"(?P<name>.+?_.+?)_attempt_(?P<time>\d[\d-]{7,})(?P<rest>_.+|\.txt)")
_CANVAS = re.compile(r"(?P<name>\D.*?)(_LATE)?_(?P<id>\d+)_(\d+_.+|text\.html|link\.html)")
_FUNCTIONS = re.compile("|".join(rf"\b{e.name}\b" for x in EXERCISES for e in x.entries))

Students = dict[tuple[str, str], list[Item]]
"""The files under each name and number."""


@dataclass(frozen=True)
class Submission:
    """One row of the report."""

    name: str
    item: Item
    others: tuple[str, ...] = ()
    """The names of the student's files that are not checked."""


def gather(paths: Iterable[Path], leave_out: Path | None = None) -> list[Submission]:
    """At least one submission for everyone who appears under the paths, in order of name.

    `leave_out` is where the report goes, so that last time's is not taken for a submission.
    """
    found: list[tuple[Path, Submission]] = []
    for path in dict.fromkeys(paths):
        own = leave_out and leave_out.resolve()
        items = [item for item in walk(path) if path.resolve().joinpath(*item.parts) != own]
        if not (students := _by_student(items)):
            raise AutomataError(f"{path} holds no files to check")
        shared = Counter(name for name, _ in students)
        for (name, number), items in students.items():
            unique = f"{name} ({number})" if shared[name] > 1 else name
            found += [(path, submission) for submission in _choose(unique, items)]
    shared = Counter(submission.name for _, submission in found)
    named = []
    for path, s in found:
        with_path = str(path) if path.name == s.name else f"{path}: {s.name}"
        named.append(s if shared[s.name] == 1 else replace(s, name=with_path))
    return sorted(named, key=lambda submission: (submission.name.casefold(), submission.name))


def _by_student(items: list[Item]) -> Students:
    """By the names that Moodle, Blackboard or Canvas give; or else by where the paths differ.

    A download has one layout, and the outermost name that fits it counts, since a student's own
    file may be called anything.
    """
    for pattern in (_MOODLE, _BLACKBOARD, _CANVAS):
        found = [(i, next(filter(None, map(pattern.fullmatch, i.parts)), None)) for i in items]
        named = [(item, match) for item, match in found if match]
        if pattern is _CANVAS and not _is_canvas(named, len(items)):
            continue
        if named:
            heads = [match["name"] for _, match in named]
            assignment = _assignment(heads) if pattern is _BLACKBOARD else ""
            students = _by_place([item for item, match in found if not match])
            for item, match in named:
                key = match["name"].removeprefix(assignment), match.groupdict().get("id", "")
                students.setdefault(key, []).append(item)
            return students
    return _by_place(items)


def _assignment(heads: list[str]) -> str:
    """What every `<assignment>_<user>` begins with. Either part may hold underscores."""
    columns = zip(*(head.split("_")[:-1] for head in heads), strict=False)
    return "".join(words[0] + "_" for words in takewhile(lambda ws: len(set(ws)) == 1, columns))


def _is_canvas(named: list[tuple[Item, re.Match[str]]], total: int) -> bool:
    """Its pattern is loose. Most files must fit it, in one folder, and not all as one student."""
    students = {(match["name"], match["id"]) for _, match in named}
    folders = {item.parts[: item.parts.index(match[0])] for item, match in named}
    return 2 * len(named) > total and len(folders) == 1 and (len(students) > 1 or total == 1)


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
            students[above + name, ""] = inside
    return students


def _attempt(item: Item) -> str:
    return next((m["time"] for part in item.parts if (m := _BLACKBOARD.fullmatch(part))), "")


def _choose(name: str, items: list[Item]) -> list[Submission]:
    """The files worth checking. If several are, each gets a row; the rest are named in a note."""
    handed_in = [i for i in items if not re.search(r"_attempt_[\d-]+\.txt$", i.parts[-1])] or items
    code = [item for item in handed_in if language_of(item.parts[-1])]
    latest = [item for item in code if _attempt(item) == max(map(_attempt, code))]
    if len(latest) > 1:
        latest = [item for item in latest if not _is_unrelated(item)] or latest[:1]
    chosen = latest or handed_in[:1]
    others = tuple(item.parts[-1] for item in handed_in if item not in chosen)
    if len(chosen) == 1:
        return [Submission(name, chosen[0], others)]
    repeats = len({item.parts[-1] for item in chosen}) < len(chosen)
    return [Submission(f"{name}: {i.name if repeats else i.parts[-1]}", i, others) for i in chosen]


def _is_unrelated(item: Item) -> bool:
    """A program that names none of the exercises' functions, such as a scratch file."""
    try:
        text = decode_text(item.read())
    except AutomataError:
        return False
    return bool(text.strip()) and not _FUNCTIONS.search(text)
