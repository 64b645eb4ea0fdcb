"""Finding each student's work in what a marker was given: files, folders and zips."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pyautomata.classroom.downloads import blackboard, moodle
from pyautomata.classroom.downloads.archives import DownloadedFile, decode_file_name, walk
from pyautomata.classroom.downloads.coursework import ProgramCoursework, is_chapter
from pyautomata.classroom.downloads.given_files import GivenFiles
from pyautomata.classroom.downloads.layouts import find_owners
from pyautomata.classroom.downloads.students import Student, Students
from pyautomata.classroom.normalizing import without_accents
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import language_of


@dataclass(frozen=True)
class Submission:
    """A student's files that are marked together, and make one row of the report."""

    name: str
    student: Student
    items: tuple[DownloadedFile, ...]
    """The files to mark."""
    others: tuple[str, ...] = ()
    """The names of the student's files that are not checked."""

    def signed(self, report: Report) -> Report:
        """The report with the student's details filled in, and a note of any unchecked files."""
        student = self.student
        folders = [moodle.folder(x.name) for x in self.items if student.system == moodle.SYSTEM]
        notes = [f"not checked: {', '.join(self.others):.500}"] if self.others else []
        return replace(
            report,
            student=student.name,
            id=student.id,
            system=student.system,
            email=student.email,
            username=student.username,
            folder=min(folders, default=""),  # "_file" comes before "_onlinetext"
            notes=notes + report.notes,
        )


def find_submissions(
    paths: Iterable[Path],
    choose: Callable[[Submission], list[Submission]] = lambda everything: [everything],
    leave_out: Iterable[Path] = (),
    given: GivenFiles | None = None,
) -> list[Submission]:
    """At least one submission for everyone who appears under the paths, in order of name.

    `choose` makes the rows for one student, from all their files. `leave_out` holds the marker's
    own files and folders, so that last time's report is not taken for a submission. Nor is a
    copy of a `given` file that lies loose among the work.
    """

    def worth_marking(items: list[DownloadedFile]) -> list[DownloadedFile]:
        return [x for row in choose(Submission("", Student(""), tuple(items))) for x in row.items]

    leave_out, coursework = list(leave_out), ProgramCoursework(worth_marking)
    downloads: dict[Path, list[DownloadedFile]] = {}
    # In `check hw5/*`, the shell names the assignment file too. A model that is named is marked.
    own = {path.resolve() for path in leave_out if path.is_file() and not language_of(path.name)}
    paths = list(dict.fromkeys(paths))
    for path in [path for path in paths if path.resolve() not in own] or paths:
        # The chapters' notebooks are one piece of work, even when given as in `check *.ipynb`.
        place = path.parent if is_chapter(path.name) and path.is_file() else path
        known = {item.parts for item in downloads.setdefault(place, [])}
        downloads[place] += [x for x in files_under(path, leave_out) if x.parts not in known]
    found = {path: find_owners(items, coursework)[0] for path, items in downloads.items()}
    for path, students in found.copy().items():
        if given and (copies := _loose_copies(students, given)):
            if rest := [item for item in downloads[path] if item not in copies]:
                found[path] = find_owners(rest, coursework)[0]
            elif len(found) > 1:  # as in `check *.hs`
                del found[path]
    return named_submissions(found, choose)


def _loose_copies(students: Students, given: GivenFiles) -> list[DownloadedFile]:
    """The copies of given files that have each been taken for a student, named after the file."""
    return [
        item
        for student, items in students.items()
        for item in items
        if student.name.split("/")[-1] == item.parts[-1] and given.is_copy_by_name(item)
    ]


def named_submissions(
    downloads: Mapping[Path, Students], choose: Callable[[Submission], list[Submission]]
) -> list[Submission]:
    """Make the submissions from each student's files, give them distinct names, and sort them."""
    found: list[tuple[Path, Submission]] = []
    for path, students in downloads.items():
        if not students:
            raise AutomataError(f"{path} holds no files to check")
        shared = Counter(student.name for student in students)
        for student, items in students.items():
            name, handed_in = student.name, items
            if student.system == blackboard.SYSTEM:
                name = student.id
                handed_in = [item for item in items if not blackboard.is_receipt(item)] or items
            elif student.id and shared[name] > 1:
                name = f"{name} ({student.id})"
            found += [(path, row) for row in choose(Submission(name, student, tuple(handed_in)))]
    shared = Counter(submission.name for _, submission in found)
    named = [s if shared[s.name] == 1 else _with_path(s, path) for path, s in found]
    return sorted(named, key=lambda submission: (without_accents(submission.name), submission.name))


def files_under(path: Path, leave_out: Iterable[Path] = ()) -> list[DownloadedFile]:
    """Every file at or under a path, apart from those at or under one that is left out."""
    root = path.resolve()
    inside = [p for p in map(Path.resolve, leave_out) if root in p.parents]
    own = [tuple(map(decode_file_name, p.relative_to(root).parts)) for p in inside]
    return [item for item in walk(path) if not any(item.parts[: len(p)] == p for p in own)]


def _with_path(submission: Submission, path: Path) -> Submission:
    """Add the download's path to a submission's name, to tell it from another of that name.

    The student is renamed too unless they have an id, since a name alone does not show that two
    downloads hold the same person.
    """

    def longer(name: str) -> str:
        place = decode_file_name(str(path))
        return place if decode_file_name(path.name) == name else f"{place}: {name}"

    student = submission.student
    student = student if student.id else replace(student, name=longer(student.name))
    return replace(submission, name=longer(submission.name), student=student)
