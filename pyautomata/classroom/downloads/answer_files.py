"""Each student's answers to a sheet, among the files that a marker was given."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pyautomata.classroom.downloads.archives import Item
from pyautomata.classroom.downloads.layouts import (
    Student,
    Students,
    attempt_time,
    by_student,
    short_names,
)
from pyautomata.classroom.downloads.submissions import Submission, files_under, plainly, rows
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.sheets.matching import Match, Matcher, tokens
from pyautomata.sheets.owners import owners

MAX_STRAYS = 50
"""Of the files that match no question, how many a student has tried as missing answers."""
_NO_ANSWER = re.compile(
    r"(?i)(~|\.(bak|old|orig|tmp|swp|png|jpe?g|gif|bmp|heic|svg|dot|pdf|docx?|odt|rtf|pages))$"
)
"""Backups, pictures and documents. One counts only if there is nothing better."""


def find_answers(
    paths: Sequence[Path], matcher: Matcher, leave_out: Sequence[Path]
) -> tuple[list[Submission], list[str]]:
    """A submission for each student, and a sentence on each file that will not be marked."""
    remarks: list[str] = []
    found = {}
    for path, items in _downloads(paths, leave_out):
        found[path] = _students(items, matcher, path.resolve().name)
        owned = {id(item) for theirs in found[path].values() for item in theirs}
        remarks += [f"{x.name} {_unmatched(x)}" for x in items if id(x) not in owned]

    def choose(everything: Submission) -> list[Submission]:
        answers, unused = _sorted(everything, matcher)
        short = short_names([item.name for item in everything.items], everything.student.system)
        name = dict(zip(everything.items, short, strict=True))
        said = [f"{name[item]} {why}" for item, why in unused]
        said += [
            f"{matcher.names[question]} has {len(rivals)} answers, so none is marked: "
            + ", ".join(name[item] for item in rivals)
            for question, rivals in answers.items()
            if len(rivals) > 1
        ]
        remarks.extend(f"{everything.name}: {sentence}" for sentence in said)
        items = [item for rivals in answers.values() for item in rivals]
        strays = [item for item, _ in unused if not matcher.locate(item.parts, everything.name)]
        strays.sort(key=lambda item: bool(_NO_ANSWER.search(item.name)))
        others = tuple(name[item] for item, _ in unused)
        return [replace(everything, items=(*items, *strays[:MAX_STRAYS]), others=others)]

    return rows(found, choose), sorted(remarks, key=plainly)


def _downloads(
    paths: Sequence[Path], leave_out: Sequence[Path]
) -> Iterator[tuple[Path, list[Item]]]:
    """Each folder or zip with its files. Single files count as one folder, as in `check *.jff`."""
    own = set(map(Path.resolve, leave_out))
    singles = [p for p in paths if p.is_file() and p.suffix.lower() != ".zip"]
    for path in dict.fromkeys(path for path in paths if path not in singles):
        yield path, files_under(path, leave_out)
    if singles:
        places = list(dict.fromkeys(Path(os.path.abspath(p)) for p in singles))
        root = Path(os.path.commonpath([place.parent for place in places]))
        wanted = [place for place in places if place.resolve() not in own] or places
        yield root, [replace(files_under(p)[0], parts=p.relative_to(root).parts) for p in wanted]


def _students(items: list[Item], matcher: Matcher, folder: str) -> Students:
    """By the names that a known system gives, and the rest by their paths."""
    everyone = by_student(items)
    students = {student: theirs for student, theirs in everyone.items() if student.system}
    rest = [item for student in everyone if not student.system for item in everyone[student]]
    if students and not any(matcher.locate(item.parts) for item in rest):
        return students
    # An empty folder, or a zip that cannot be opened, stands for a student all the same.
    by_path = {(*x.parts, "") if _is_shut(x, matcher) else x.parts: x for x in rest}
    for name, theirs in owners(by_path, matcher, folder).items():
        students[Student(name)] = [by_path[path] for path in theirs]
    return students


def _is_shut(item: Item, matcher: Matcher) -> bool:
    return not matcher.match(item.parts[-1]) and bool(_problem(item))


def _problem(item: Item) -> str:
    """Why not even the first byte can be read."""
    try:
        with suppress(LimitError):
            item.read(0)
    except AutomataError as error:
        return str(error)
    return ""


def _unmatched(item: Item) -> str:
    return f"cannot be read: {why}" if (why := _problem(item)) else "matches no question"


def _sorted(
    everything: Submission, matcher: Matcher
) -> tuple[dict[int, list[Item]], list[tuple[Item, str]]]:
    """The files that could be the answer to each question, and the others, each with its reason."""
    matches = {item: matcher.locate(item.parts, everything.name) for item in everything.items}
    candidates: dict[int, list[Item]] = {}
    unused = []
    for item, match in matches.items():
        if match and not _is_in_the_owners_name(item, match, matches.values()):
            candidates.setdefault(match.question, []).append(item)
        else:
            unused.append((item, _unmatched(item)))
    answers = {}
    for question, items in sorted(candidates.items()):
        rivals = _strongest(items, matcher)
        answers[question] = rivals[:1] if _are_copies(rivals) else rivals
        for item in items:
            if item not in answers[question]:
                why = "is a copy of" if item in rivals else "is set aside for"
                unused.append((item, f"{why} {answers[question][0].parts[-1]}"))
    return answers, unused


def _strongest(items: list[Item], matcher: Matcher) -> list[Item]:
    """A file of a readable type comes first, then a later attempt, then one with a fitting name.

    `q1_final.jff` fits as well as `q1.jff` does, but `q1_notes.txt` beside it does not.
    """
    matches = {item: matcher.match(item.parts[-1]) for item in items}
    exact = {Path(x.name).suffix for x, m in matches.items() if m and not tokens(m.after)}

    def claim(item: Item) -> tuple[bool, str, bool, bool]:
        fits = bool(matches[item]), Path(item.name).suffix in exact
        return not _NO_ANSWER.search(item.name), attempt_time(item), *fits

    best = max(map(claim, items))
    return [item for item in items if claim(item) == best]


def _is_in_the_owners_name(item: Item, match: Match, others: Iterable[Match | None]) -> bool:
    """`q1smith_notes.txt` is no answer to q1, if it stands beside `q1smith_q2.jff`."""
    if not match.after:
        return False
    head = item.parts[-1].rpartition(match.after)[0]
    return bool(head) and any(other and other.before.startswith(head) for other in others)


def _are_copies(items: list[Item]) -> bool:
    try:
        return len(items) > 1 and len({item.read() for item in items}) == 1
    except AutomataError:
        return False
