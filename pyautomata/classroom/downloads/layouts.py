"""Recognising which course system made a download, and so who owns each file.

The rest of the program uses these functions and not the systems' own modules. To support another
system, write a module like `moodle`, and add it to the tables below.
"""

from collections.abc import Sequence

from pyautomata.classroom.downloads import (
    blackboard,
    brightspace,
    canvas,
    folders,
    google_classroom,
    gradescope,
    moodle,
)
from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.coursework import Coursework, ProgramCoursework
from pyautomata.classroom.downloads.students import Student as Student
from pyautomata.classroom.downloads.students import Students, common_prefix
from pyautomata.marking.verdicts import Report

METADATA = gradescope.INDEX
_FINDERS = [gradescope.find, moodle.find, blackboard.find, brightspace.find, canvas.find]
_NAMES = {
    moodle.SYSTEM: moodle.NAME,
    blackboard.SYSTEM: blackboard.NAME,
    brightspace.SYSTEM: brightspace.NAME,
    canvas.SYSTEM: canvas.NAME,
}
_INDEXES = {gradescope.SYSTEM: gradescope.INDEX, brightspace.SYSTEM: brightspace.INDEX}
"""The file that a system adds to its download, which is nobody's work."""
_UPLOAD_TIMES = {
    blackboard.SYSTEM: blackboard.upload_time,
    brightspace.SYSTEM: brightspace.upload_time,
}
_FEEDBACK_PATHS = {
    moodle.SYSTEM: moodle.feedback_path,
    canvas.SYSTEM: canvas.feedback_path,
    brightspace.SYSTEM: brightspace.feedback_path,
}


def find_owners(
    items: list[DownloadedFile], coursework: Coursework, folder: str = ""
) -> tuple[Students, list[DownloadedFile]]:
    """Each student's files, and the files that are nobody's. `folder` is what all of them are in.

    Files that the marker put beside a system's, such as late work, are read as plain folders.
    """
    if students := _by_system(items):
        index = _INDEXES.get(next(iter(students)).system)
        items, depth = _unowned(items, students), len(common_prefix(x.parts[:-1] for x in items))
        items = [item for item in items if item.parts[-1] != index]
        if coursework.is_one_file or any(coursework.file(item).match for item in items):
            students |= folders.find(items, coursework, folder="", depth=depth)
    else:
        students = folders.find(items, coursework, folder)
    return students, _unowned(items, students)


def by_student(items: list[DownloadedFile]) -> Students:
    """The owners of some programs, going by their paths alone."""
    return find_owners(items, ProgramCoursework())[0]


def attempts(items: Sequence[DownloadedFile], system: str) -> list[list[DownloadedFile]]:
    """Group a student's files by upload, latest first. If a time is unknown, there is one group."""
    upload_time = _UPLOAD_TIMES.get(system) if len(items) > 1 else None
    if not (upload_time and all(times := list(map(upload_time, items)))):
        return [list(items)]
    uploads: dict[str, list[DownloadedFile]] = {time: [] for time in sorted(times, reverse=True)}
    for item, time in zip(items, times, strict=True):
        uploads[time].append(item)
    return list(uploads.values())


def feedback_path(report: Report) -> str | None:
    """Where a student's page must be in a zip for their system to take it back, if it can."""
    if report.system not in _FEEDBACK_PATHS:
        return None
    path = _FEEDBACK_PATHS[report.system](report.folder or report.file)
    # A record may have been edited, and the path must stay inside the zip or the folder.
    return None if path is None or {"\\", "\0"} & set(path) else path


def own_name(file: str, system: str) -> str:
    """What the student called a file, without what the system put before that.

    >>> own_name("class/leeann_11_345_t.py", "canvas")
    't.py'
    """
    name = file.split("/")[-1]
    match = _NAMES[system].fullmatch(name) if system in _NAMES else None
    return (match and match["file"]) or name


def short_names(files: Sequence[str], system: str) -> list[str]:
    """A student's files by their own names, without the folders that all of them are in.

    >>> short_names(["ann/t.py", "ann/old/t.py"], "")
    ['t.py', 'old/t.py']
    """
    above = [file.split("/")[:-1] for file in files]
    shared = len(common_prefix(above))
    return [
        "/".join([*inside[shared:], own_name(file, system)])
        for inside, file in zip(above, files, strict=True)
    ]


def _by_system(items: list[DownloadedFile]) -> Students:
    """The owners according to the course system whose naming fits the most files.

    The first system that fits is not enough, since a student's own file names may fit another's.
    """
    best: Students = {}
    left = items
    for find in _FINDERS:
        if (students := find(items)) and len(unnamed := _unowned(items, students)) < len(left):
            best, left = students, unnamed
            if all(item.parts[-1] in _INDEXES.values() for item in left):
                break
    return best or google_classroom.find(items)


def _unowned(items: list[DownloadedFile], students: Students) -> list[DownloadedFile]:
    owned = {id(item) for theirs in students.values() for item in theirs}
    return [item for item in items if id(item) not in owned]
