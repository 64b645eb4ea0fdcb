"""Finding each student's file in what a marker was given: files, folders and zips."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError
from pyautomata.verify.archives import Item, walk
from pyautomata.verify.exercises import EXERCISES

LANGUAGES = {".hs": "haskell", ".lhs": "haskell", ".py": "python"}

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(_.*)?")
_BLACKBOARD = re.compile(r"(?P<head>.+?_.+?)_attempt_(?P<time>[\d-]+)(?P<rest>_.+|\.txt)")
_CANVAS = re.compile(r"(?P<name>\D.*?)(_LATE)?_(?P<id>\d+)_(\d+_.+|text\.html|link\.html)")
_FUNCTIONS = re.compile("|".join(rf"\b{e.name}\b" for x in EXERCISES for e in x.entries))


@dataclass(frozen=True)
class Submission:
    """One row of the report."""

    name: str
    item: Item
    notes: list[str] = field(default_factory=list)


def language_of(file: str) -> str:
    """From the extension, even under the `.txt` that some editors add. Empty if it is not code."""
    return LANGUAGES.get(PurePosixPath(file.lower().removesuffix(".txt")).suffix, "")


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
    named = [
        s
        if shared[s.name] == 1
        else replace(s, name=f"{path}" if path.name == s.name else f"{path}: {s.name}")
        for path, s in found
    ]
    return sorted(named, key=lambda submission: (submission.name.casefold(), submission.name))


def _by_student(items: list[Item]) -> dict[tuple[str, str], list[Item]]:
    """By the names that Moodle, Blackboard and Canvas give; else by the first part that differs."""
    heads = [
        m["head"] for item in items for part in item.parts if (m := _BLACKBOARD.fullmatch(part))
    ]
    assignment = min((head.rpartition("_")[0] + "_" for head in heads), key=len, default="")
    shared = 0
    while items and all(
        len(i.parts) > shared + 1 and i.parts[shared] == items[0].parts[shared] for i in items
    ):
        shared += 1
    students: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        known = (key for part in reversed(item.parts) if (key := _student(part, assignment)))
        students.setdefault(next(known, (item.parts[shared], "")), []).append(item)
    return students


def _student(part: str, assignment: str) -> tuple[str, str] | None:
    if match := _BLACKBOARD.fullmatch(part):
        return match["head"].removeprefix(assignment), ""
    if match := _MOODLE.fullmatch(part) or _CANVAS.fullmatch(part):
        return match["name"], match["id"]
    return None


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
    others = ", ".join(item.parts[-1] for item in handed_in if item not in chosen)
    notes = [f"not checked: {others[:500]}"] if others else []
    if len(chosen) == 1:
        return [Submission(name, chosen[0], notes)]
    repeats = len({item.parts[-1] for item in chosen}) < len(chosen)
    return [Submission(f"{name}: {i.name if repeats else i.parts[-1]}", i, notes) for i in chosen]


def _is_unrelated(item: Item) -> bool:
    """A program that names none of the exercises' functions, such as a scratch file."""
    try:
        text = decode_text(item.read())
    except AutomataError:
        return False
    return bool(text.strip()) and not _FUNCTIONS.search(text)
