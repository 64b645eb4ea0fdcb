"""Moodle's download: `<name>_<number>_assignsubmission_file/<file>`, or flat, with `_` for `/`.

The name and number are a participant's or a group's, and the download does not say which. The
default group has no number. With anonymous marking, everyone has the same name.
"""

import re

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.students import (
    Student,
    Students,
    files_named_like,
    group_by_student,
    outermost_match,
)

SYSTEM = "moodle"
NAME = re.compile(r"(?P<name>.+?)(_(?P<id>\d+))?_assignsubmission_[a-z]+(_(?P<file>.*))?")


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the files that Moodle named."""
    named = files_named_like(NAME, items)
    return group_by_student((Student(m["name"], m["id"] or "", SYSTEM), item) for item, m in named)


def folder(file: str) -> str:
    """The folder that Moodle wants this student's feedback in, even if the download was flat.

    >>> folder("Ann_11_assignsubmission_file/t.py")
    'Ann_11_assignsubmission_file'
    >>> folder("Ann_11_assignsubmission_file_t.py")
    'Ann_11_assignsubmission_file_'
    """
    match = outermost_match(NAME, file.split("/"))
    return match[0].removesuffix(match["file"] or "") if match else ""


def feedback_path(file: str) -> str | None:
    """The path that a feedback page needs for Moodle to return it to this file's owner.

    Moodle finds the owner by their number, so there is no such path for the default group.
    """
    match = outermost_match(NAME, file.split("/"))
    return f"{folder(file)}/feedback.html" if match and match["id"] else None
