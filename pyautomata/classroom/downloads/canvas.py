"""Canvas's download: `<name>[_LATE]_<id>_<attachment>_<file>`, or `[LATE_]anon_<id>_…`."""

import re

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.personal_names import personal_words
from pyautomata.classroom.downloads.students import (
    Student,
    Students,
    are_most_of_download,
    files_named_like,
    group_by_student,
    outermost_match,
)

SYSTEM = "canvas"
NAME = re.compile(
    r"(?P<name>(?P<anonymous>(LATE_)?anon)|.*?)(_LATE|_late)?"
    r"_(?P<id>(?(anonymous)[A-Za-z0-9]+|\d+))_(\d+_(?P<file>.+)|text\.html|link\.html)"
)
_DATE = re.compile(r"(.*_)?(20\d\d_[01]?\d_[0-3]?\d|[0-3]?\d_[0-3]?\d_20\d\d)_")


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the files that Canvas named.

    People also put two numbers in a file's name, so the download as a whole must look like
    Canvas's: most files fit, the numbers are not dates, and different names have different ids.
    """
    named = files_named_like(NAME, items)
    if not are_most_of_download(named, items) or all(_is_dated(match) for _, match in named):
        return {}
    owners = [_student(match) for _, match in named]
    students = group_by_student(zip(owners, (item for item, _ in named), strict=True))
    if 2 * len({student.id for student in students}) <= len(students):
        return {}
    places = {(each.above, owner) for each, owner in zip(named, owners, strict=True)}
    folders = {folder for folder, _ in places}
    # Unless two students share a folder, these may be files that students keep in their own.
    if len(places) > len(folders) or (len(places) == 1 and personal_words(owners[0].name)):
        return students
    return {}


def feedback_path(file: str) -> str | None:
    """The name that a feedback page needs for Canvas to return it to this file's owner.

    It must keep the ids of the student and of their upload.
    """
    match = outermost_match(NAME, file.split("/"))
    return f"{_prefix(match)}feedback.html" if match and match["file"] else None


def _student(match: re.Match[str]) -> Student:
    name = "anon" if match["anonymous"] else match["name"]
    return Student(name or match["id"], match["id"], SYSTEM)


def _prefix(match: re.Match[str]) -> str:
    return match[0].removesuffix(match["file"] or "")


def _is_dated(match: re.Match[str]) -> bool:
    """Whether the numbers are the whole of a date, or its start, as in `ann_2026_11_20_t.py`."""
    date = _DATE.match(match[0])
    return bool(date and date.start(2) <= match.start("id"))
