"""An assignment's folder from Google Drive: `<name> - <file>`, or `<file> - <name>.<extension>`.

There are no ids. A file whose name holds no student's name says nothing about its owner.
"""

import re

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.personal_names import Words, personal_words
from pyautomata.classroom.downloads.students import (
    Student,
    Students,
    common_prefix,
    group_by_student,
)

SYSTEM = "google-classroom"
_ENDING = re.compile(r"( ?\(\d+\))?(\.[a-z][a-z0-9]{1,4}|\.[A-Z]{2,4})*$")
"""The number that Drive gives to a second file of the same name, and the extensions."""


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the files that have a name in theirs, if most files in the folder do.

    The name is at the end at which the folder has more different full names.
    """
    if not any(" - " in part for item in items for part in item.parts):
        return {}
    depth = len(common_prefix(_folders(item) for item in items))
    entries = {item.parts[depth] for item in items}
    files = {item.parts[depth] for item in items if len(_folders(item)) == depth}
    ends = {file: _first_and_last_part(file) for file in files if " - " in file}
    first, last = (
        {pair[end] for pair in ends.values() if _is_name(pair[end], least_words=2)}
        for end in (0, 1)
    )
    if len(first) == len(last):
        return {}
    owners = {}
    for file, pair in ends.items():
        usual, other = pair if len(first) > len(last) else pair[::-1]
        if _is_name(usual, least_words=1) or _is_name(other, least_words=2):
            owners[file] = Student(
                usual if _is_name(usual, least_words=1) else other, system=SYSTEM
            )
    count = len(set(owners.values()))
    # One name among other files is more likely to be a student's own folder.
    if len(owners) < (len(entries) if count == 1 else len(entries) / 2):
        return {}
    # In `Finite Automata - ann.py` and `Finite Automata - bob.py`, the full name is a title.
    if len({_other_words(file, owner) for file, owner in owners.items()} - {frozenset()}) > count:
        return {}
    return group_by_student((owners[x.parts[depth]], x) for x in items if x.parts[depth] in owners)


def _folders(item: DownloadedFile) -> tuple[str, ...]:
    """The folders above a file, or above the outermost zip that it is in."""
    zips = (n for n, part in enumerate(item.parts[:-1]) if part.lower().endswith(".zip"))
    return item.parts[: next(zips, -1)]


def _first_and_last_part(file: str) -> tuple[str, str]:
    return file.partition(" - ")[0].strip(), _ENDING.sub("", file.rpartition(" - ")[2]).strip()


def _other_words(file: str, owner: Student) -> Words:
    """What else in a file's name could name a person. A lone letter is a part of a question."""
    rest = _ENDING.sub("", file).replace(owner.name, "")
    return frozenset(word for word in personal_words(rest) if len(word) > 1)


def _is_name(text: str, least_words: int) -> bool:
    return (
        len(text.split()) >= least_words
        and not (text.islower() or re.search(r"[\d_]", text))
        and bool(personal_words(text))
    )
