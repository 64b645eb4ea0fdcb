"""The `Student` type, and helpers that the course systems' modules share to match file names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, takewhile
from typing import NamedTuple

from pyautomata.classroom.downloads.archives import DownloadedFile


@dataclass(frozen=True)
class Student:
    """Someone in a download. Only the name is known if the download is from no known system."""

    name: str
    id: str = ""
    system: str = ""
    email: str = ""
    username: str = ""


Students = dict[Student, list[DownloadedFile]]


class SystemNamedFile(NamedTuple):
    """A file, with the part of its path that a system named."""

    item: DownloadedFile
    match: re.Match[str]

    @property
    def above(self) -> tuple[str, ...]:
        """The folders that hold that part."""
        return self.item.parts[: self.item.parts.index(self.match.string)]


def outermost_match(pattern: re.Pattern[str], parts: Iterable[str]) -> re.Match[str] | None:
    """Match the first part of a path that fits. Later parts are the student's own choice."""
    return next(filter(None, map(pattern.fullmatch, parts)), None)


def files_named_like(
    pattern: re.Pattern[str], items: list[DownloadedFile]
) -> list[SystemNamedFile]:
    """The files whose paths have a part that matches the pattern, each with its match."""
    parts = set(chain.from_iterable(item.parts for item in items))
    if not (fits := {match.string: match for match in map(pattern.fullmatch, parts) if match}):
        return []
    found = ((item, next(filter(None, map(fits.get, item.parts)), None)) for item in items)
    return [SystemNamedFile(item, match) for item, match in found if match]


def are_most_of_download(named: list[SystemNamedFile], items: list[DownloadedFile]) -> bool:
    """Whether most of a download is named in this way. A folder or a zip counts as one entry."""
    if len(named) in (0, len(items)):
        return bool(named)
    fitting = {(*each.above, each.match.string) for each in named}
    depth = min(map(len, fitting))
    theirs = {id(each.item) for each in named}
    return len(fitting) > len({item.parts[:depth] for item in items if id(item) not in theirs})


def group_by_student(owned: Iterable[tuple[Student, DownloadedFile]]) -> Students:
    """Each student with all of their files."""
    students: Students = {}
    for student, item in owned:
        students.setdefault(student, []).append(item)
    return students


def common_prefix(lists: Iterable[Sequence[str]]) -> list[str]:
    """The longest list with which all of these begin."""
    columns = zip(*lists, strict=False)
    return [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]
