"""Whose answers are whose, in a folder that no known system made.

A folder of answers looks much like a folder of students. What tells them apart is that a class
has several answers to the same question.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from pyautomata.sheets.matching import Match, Matcher, spelling, tokens

Parts = tuple[str, ...]
Owners = dict[str, list[Parts]]
_TAG = re.compile(r"(.*[^\W_])[\W_]+([^\W\d_]+[\W_]?\d\d?)")
"""A name, and a last word such as `L01` that may be the name of the homework."""


class _File(NamedTuple):
    path: Parts
    below: Parts
    """Its path from the folder that is being looked at."""
    match: Match | None


Folders = dict[str, list[_File]]


def owners(paths: Iterable[Parts], matcher: Matcher, folder: str) -> Owners:
    """Each student's files, by name. `folder` is what all of them are in.

    A file that is nobody's, such as a README beside the students' folders, is left out.

    >>> matcher = Matcher(["q1", "q2"])
    >>> list(owners([("ann_q1.jff",), ("ann_q2.jff",), ("bob_q1.jff",)], matcher, "class"))
    ['ann', 'bob']
    >>> list(owners([("q1.jff",), ("my_q2.jff",)], matcher, "ann"))
    ['ann']
    """
    files = [_File(path, path, matcher.locate(path)) for path in paths]
    loose, folders = _split(files, matcher)
    while len(folders) == 1 and not any(file.match for file in loose):  # a wrapper
        [(folder, inside)] = folders.items()
        if not _split(inside, matcher)[1] and not _people(inside, 2):
            return {_name(folder): [file.path for file in inside]}
        files = inside
        loose, folders = _split(files, matcher)
    if not folders and not _people(loose, 2):
        return {_name(folder): [file.path for file in files]}
    found = _by_name(loose, _name(folder))
    for student, theirs in _in_folders(folders, matcher):
        found.setdefault(student, []).extend(theirs)
    return found


def _in_folders(folders: Folders, matcher: Matcher) -> Iterator[tuple[str, list[Parts]]]:
    """Each folder is a student, unless most of them look like groups of students."""
    groups = {name for name in folders if _holds_several(folders[name], matcher)}
    if 2 * len(groups) <= sum(bool(_questions(inside)) for inside in folders.values()):
        groups.clear()
    for name, inside in folders.items():
        if name not in groups:
            yield _name(name), [file.path for file in inside]
            continue
        loose, inner = _split(inside, matcher)
        for student, theirs in [*_by_name(loose, "unnamed").items(), *_in_folders(inner, matcher)]:
            yield f"{_name(name)}/{student}", theirs


def _holds_several(files: list[_File], matcher: Matcher) -> bool:
    loose, folders = _split(files, matcher)
    answered = Counter(q for inside in folders.values() for q in _questions(inside))
    return _people(loose, 3) or (not _questions(loose) and max(answered.values(), default=0) > 1)


def _split(files: list[_File], matcher: Matcher) -> tuple[list[_File], Folders]:
    """The loose files, and each folder's. Folders that are all named for questions do not count."""
    folders: Folders = {}
    for file in files:
        if len(file.below) > 1:
            folders.setdefault(file.below[0], []).append(file._replace(below=file.below[1:]))

    def is_for_a_question(name: str) -> bool:
        asked = (tokens(matcher.names[q]) for q in _questions(folders[name]))
        return all(question[: len(tokens(name))] == tokens(name) for question in asked)

    with_answers = [name for name in folders if _questions(folders[name])]
    loose = [file for file in files if len(file.below) == 1]
    if (with_answers or _questions(loose)) and all(map(is_for_a_question, with_answers)):
        return files, {}
    return loose, folders


def _questions(files: list[_File]) -> set[int]:
    return {file.match.question for file in files if file.match}


def _people(files: list[_File], least: int) -> bool:
    """Whether this many different names, none a longer form of another, answer one question."""
    names: dict[int, set[frozenset[str]]] = {}
    for file in files:
        if file.match:
            words = frozenset(map(spelling, re.findall(r"[^\W_]+", file.match.before)))
            names.setdefault(file.match.question, set()).add(words)
    return any(
        all(not (a <= b or b <= a) for a, b in combinations(some, 2))
        for answering in names.values()
        for some in combinations(sorted(answering, key=sorted)[-20:], least)
    )


def _by_name(files: list[_File], nameless: str) -> Owners:
    """By what comes before the question in each file's name."""
    written = {f.path: re.sub(r"^[\W_]+|[\W_]+$", "", f.match.before) for f in files if f.match}
    short = _without_homework(set(written.values()))
    shown: dict[str, str] = {}
    found_files: Owners = {}
    for path, name in written.items():
        student = shown.setdefault(spelling(short[name]), short[name] or nameless)
        found_files.setdefault(student, []).append(path)
    for file in files:
        words = [] if file.match else tokens(file.path[-1])
        starts = (spelling(" ".join(words[:n])) for n in range(len(words), 0, -1))
        if name := next((shown[start] for start in starts if start in shown), ""):
            found_files[name].append(file.path)
    return found_files


def _without_homework(names: set[str]) -> dict[str, str]:
    """`ann_L01` is `ann` if someone else's name ends in `L01` too, or if there is an `ann`."""
    tagged = {name: found for name in names if (found := _TAG.fullmatch(name))}
    pairs = {(spelling(found[1]), spelling(found[2])) for found in tagged.values()}
    users = Counter(tag for _, tag in pairs)
    known = {who for who, tag in pairs if users[tag] > 1} | set(map(spelling, names))
    short = {name: found[1] for name, found in tagged.items() if spelling(found[1]) in known}
    return {name: short.get(name, name) for name in names}


def _name(folder: str) -> str:
    return re.sub(r"(?i)(?<=.)\.zip$", "", folder)
