"""Working out who owns each file in folders that no known course system made.

A student's folder looks much like the folder of a group of students. What tells them apart is that
a group has several answers to the same question, under different people's names.
"""

import re
from collections import Counter
from collections.abc import Iterator

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.coursework import Coursework, Owners, PlainFile
from pyautomata.classroom.downloads.personal_names import (
    Words,
    count_people,
    personal_words,
    words,
)
from pyautomata.classroom.downloads.students import Student, Students

Folders = dict[str, list[PlainFile]]
_LABEL = r"([\W_]+\w{1,3}|\d{1,3}[a-z]?|(?-i:[A-Z]\d*))"
_SECTION = re.compile(rf"(?i)(lab|section|class|cohort|stream){_LABEL}")
"""A folder such as `labA` is never one student's name."""
_TEAM = re.compile(rf"(?i)(group|team|tutorial){_LABEL}")
"""A folder such as `group1` holds either its members' work or one joint piece of work."""
_STUDENT_ID = re.compile(r"(?i)[a-z]{0,3}\d{5,}[a-z]?(\.zip)?")


def find(
    items: list[DownloadedFile], coursework: Coursework, folder: str, depth: int = 0
) -> Students:
    """Group the files by student, leaving out those with no owner, such as a README.

    If the files are all one student's and nothing names that student, `folder` is used as the name.
    If it is empty too, the files have no owner. The first `depth` parts of each path are ignored.
    """
    files = list(map(coursework.file, items))
    if depth:
        files = [file._replace(below=file.below[depth:]) for file in files]
    owners = _owners(files, coursework, folder)
    return {Student(name): [file.item for file in theirs] for name, theirs in owners.items()}


def _owners(files: list[PlainFile], coursework: Coursework, folder: str) -> Owners:
    loose, folders = _loose_and_foldered(files, coursework)
    may_be_one = folder and not (folders or coursework.is_one_file)
    if may_be_one and coursework.are_one_students(loose, folder):
        return {_student_name(folder, coursework): files}
    # One folder that holds everything is either the only student or a wrapper round the class.
    while len(folders) == 1 and not (loose if coursework.is_one_file else _answers(loose)):
        [(folder, files)] = folders.items()
        loose, folders = _loose_and_foldered(files, coursework)
        if not folders and coursework.are_one_students(files, folder):
            return {_student_name(folder, coursework): files}
    in_folders = list(_in_folders(folders, coursework))
    # Beside several students, an answer with no name on it could be anyone's.
    named = [*coursework.by_name(loose, nameless="").items(), *in_folders]
    is_class = len({student for student, theirs in named if _answers(theirs)}) > 1
    owners = coursework.by_name(loose, "" if is_class else _student_name(folder, coursework))
    for student, theirs in in_folders:
        owners.setdefault(student, []).extend(theirs)
    return owners


def _in_folders(folders: Folders, coursework: Coursework) -> Iterator[tuple[str, list[PlainFile]]]:
    groups = _group_folders(folders, coursework)
    for folder, inside in folders.items():
        name = _student_name(folder, coursework)
        if folder not in groups:
            yield name, inside
            continue
        loose, inner = _loose_and_foldered(inside, coursework)
        members = [
            *coursework.by_name(loose, nameless="unnamed").items(),
            *_in_folders(inner, coursework),
        ]
        yield from ((f"{name}/{student}", theirs) for student, theirs in members)


def _group_folders(folders: Folders, coursework: Coursework) -> set[str]:
    """The folders that hold several students, or that stand beside such folders and hold one.

    A student may keep two versions under any names, so one odd folder in a class proves nothing.
    Either its name says that it is a group, or the rest of the class is laid out in the same way.
    """
    sections = set(filter(_SECTION.fullmatch, folders))
    crowded = {name for name in folders if _may_hold_several(folders[name], coursework)}
    if not (sections or crowded):
        return set()
    usual = _usual_words(folders)

    def people(name: str) -> int:
        if _STUDENT_ID.fullmatch(name):
            return 0
        impersonal = frozenset() if name in sections else usual | words(name)
        return _count_people_in(folders[name], impersonal, coursework)

    several = {name: count for name in crowded if (count := people(name)) > 1}
    others = [name for name in folders if name not in several and _answers(folders[name])]
    if several and sum(several.values()) - len(several) >= len(others):
        return {*several, *filter(people, others)}
    return {*filter(people, sections), *filter(_TEAM.fullmatch, several)}


def _may_hold_several(files: list[PlainFile], coursework: Coursework) -> bool:
    """A quick test of whether a folder may hold several students' work. Most fail it."""
    if len(files) < 2:
        return False
    questions = [
        file.match.question
        for file in files
        if file.match and (len(file.below) > 1 or personal_words(file.match.before))
    ]
    has_folders = coursework.is_one_file and all(len(file.below) > 1 for file in files)
    return has_folders or len(set(questions)) < len(questions)


def _usual_words(folders: Folders) -> Words:
    """The words in file names in most folders, which come from the assignment and name nobody."""
    names = [
        {file.match.before for file in inside if file.match and len(file.below) == 1}
        for inside in folders.values()
    ]
    uses = Counter(word for some in names for word in set().union(*map(personal_words, some)))
    return frozenset(word for word, count in uses.items() if count > max(1, len(folders) / 2))


def _count_people_in(files: list[PlainFile], impersonal: Words, coursework: Coursework) -> int:
    """Estimate how many people have work in a folder, from the names on each question's files."""

    def person(file: PlainFile) -> Words:
        names = [_student_name(part, coursework) for part in file.below[:-1]]
        names += [file.match.before] if file.match else []
        return next(
            filter(None, (personal_words(name) - impersonal for name in names)), frozenset()
        )

    answers = _answers(files)
    if coursework.is_one_file and all(len(file.below) > 1 for file in files):
        answers = files  # a student's folder counts even if it holds only a PDF
    elif len(set(map(person, answers))) > 1:
        marked = set(coursework.worth_marking([file.item for file in answers]))
        answers = [file for file in answers if file.item in marked]
    names: dict[int, set[Words]] = {}
    for file in answers:
        names.setdefault(file.match.question if file.match else 0, set()).add(person(file))
    count = max(map(count_people, names.values()), default=0)
    # An answer with no name on it belongs to the folder's owner, unless there are many others.
    has_owner = any(len(file.below) == 1 and not person(file) for file in answers)
    return 0 if has_owner and count < 3 and impersonal else count


def _loose_and_foldered(
    files: list[PlainFile], coursework: Coursework
) -> tuple[list[PlainFile], Folders]:
    """Split files into those directly in this folder and those in each subfolder.

    If every subfolder is named for a question, all the files count as directly in this one.
    """
    loose = []
    folders: Folders = {}
    for file in files:
        if len(file.below) > 1:
            inner = PlainFile(file.item, file.below[1:], file.match)
            folders.setdefault(file.below[0], []).append(inner)
        else:
            loose.append(file)
    by_question = all(coursework.is_for_a_question(*folder) for folder in folders.items())
    if by_question and _answers(files):
        return files, {}
    return loose, folders


def _answers(files: list[PlainFile]) -> list[PlainFile]:
    return [file for file in files if file.match]


def _student_name(folder: str, coursework: Coursework) -> str:
    """The student's name that a folder or zip gives. Only for a sheet is `.zip` dropped."""
    is_zip = len(folder) > 4 and folder.lower().endswith(".zip")
    return folder[:-4] if is_zip and not coursework.is_one_file else folder
