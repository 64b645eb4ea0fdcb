"""How the two kinds of coursework differ when working out who owns each file.

A student hands in either one program, or a file for each question on a sheet. The two classes here
have the same methods, so that `folders` need not know which kind it has.
"""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.personal_names import count_people, personal_words, words
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import language_of
from pyautomata.runners.python.notebook_files import CHAPTER_NAME, is_notebook
from pyautomata.sheets.documents.judging import document_parts
from pyautomata.sheets.documents.parts import may_be_a_document
from pyautomata.sheets.file_names import Match, Matcher, spelling, tokens

_TAG = re.compile(r"(.*[^\W_])[\W_]+([^\W\d_]+[\W_]?\d\d?)")
"""A name, and a last word such as `L01` that may be the name of the homework."""


class PlainFile(NamedTuple):
    """A file in plain folders."""

    item: DownloadedFile
    below: tuple[str, ...]
    """Its path from the folder that is being looked at."""
    match: Match | None
    """The question that it answers, and the rest of its name. A program answers question 0."""


Owners = dict[str, list[PlainFile]]


def is_chapter(name: str) -> bool:
    """Whether a file is one of the notebooks that we hand out, going by its name."""
    return is_notebook(name) and bool(CHAPTER_NAME.search(name))


def _work_name(name: str) -> str:
    """A file's name, but one name for all the chapters: `ann_03-epsilon` is `ann_tutorial9`."""
    return CHAPTER_NAME.sub("tutorial9", name) if is_chapter(name) else name


@dataclass(frozen=True)
class ProgramCoursework:
    """A student's work is one file, so each loose file is a student, even a PDF."""

    worth_marking: Callable[[list[DownloadedFile]], list[DownloadedFile]] = list
    """Leaves out the scratch files among some programs."""
    is_one_file: ClassVar[bool] = True

    def file(self, item: DownloadedFile) -> PlainFile:
        """Describe a file. Any program counts as an answer to question 0."""
        name = _work_name(item.parts[-1])
        stem = name.removesuffix(".txt").rpartition(".")[0]
        return PlainFile(item, item.parts, Match(0, stem, "") if language_of(name) else None)

    def is_for_a_question(self, folder: str, files: list[PlainFile]) -> bool:
        """Programs are never sorted into a folder for each question."""
        return False

    def are_one_students(self, files: list[PlainFile], folder: str) -> bool:
        """Whether there is at most one program here, and no file is named for someone else."""
        names = {_work_name(file.below[-1]): bool(file.match) for file in files}
        return sum(names.values()) <= 1 and all(
            personal_words(name.rpartition(".")[0]) <= words(folder) for name in names
        )

    def by_name(self, files: list[PlainFile], nameless: str) -> Owners:
        """Group files that are in no student's folder. Each file name stands for one student."""
        owners: Owners = {}
        for file in files:
            owners.setdefault(_work_name(file.below[-1]), []).append(file)
        return owners


@dataclass(frozen=True)
class SheetCoursework:
    """A student's work is a file for each question, so loose files may all be one student's."""

    matcher: Matcher
    is_one_file: ClassVar[bool] = False

    def worth_marking(self, items: list[DownloadedFile]) -> list[DownloadedFile]:
        """Keep every file, since each is named for a question."""
        return items

    def file(self, item: DownloadedFile) -> PlainFile:
        """Describe a file, with the question that its path names.

        An empty folder or an unreadable zip is treated as a folder, so that its owner is listed.
        """
        is_shut = not self.matcher.match(item.parts[-1]) and item.problem()
        path = (*item.parts, "") if is_shut else item.parts
        return PlainFile(item, path, self.matcher.locate(path))

    def is_for_a_question(self, folder: str, files: list[PlainFile]) -> bool:
        """Whether a folder is named for what it holds, as `q3/` is for `q3a` and `q3b`."""
        name = tokens(folder)
        asked = {file.match.question for file in files if file.match}
        return all(tokens(self.matcher.names[question])[: len(name)] == name for question in asked)

    def are_one_students(self, files: list[PlainFile], folder: str) -> bool:
        """Whether the files may all be one student's: no question is answered under two names."""
        names: dict[int, set[str]] = {}
        for file, name in _written_names(files):
            if file.match:
                names.setdefault(file.match.question, set()).add(name)
        documents = [file for file in files if self.is_document(file.item)]
        authors = (personal_words(file.below[-1].rpartition(".")[0]) for file in documents)
        return count_people(authors) < 2 and all(
            count_people(map(words, some)) < 2 for some in names.values()
        )

    def is_document(self, item: DownloadedFile, owner: str = "") -> bool:
        """Whether a file holds answers under the headings of the sheet's questions."""
        with suppress(AutomataError):
            if may_be_a_document(item.name):
                return bool(document_parts(item.read(), item.name, self.matcher, owner))
        return False

    def by_name(self, files: list[PlainFile], nameless: str) -> Owners:
        """Group files that are in no student's folder by the student's name in their names.

        A file that answers no question goes to the student whose name it begins with. Answers with
        no name on them go to `nameless`, or to nobody if that is empty.
        """
        written = _written_names(files)
        short = _without_homework({name for _, name in written})
        spelled = {name: spelling(shorter) for name, shorter in short.items()}
        shown: dict[str, str] = {}
        owners: Owners = {}
        for file, name in written:
            if student := shown.setdefault(spelled[name], short[name] or nameless):
                owners.setdefault(student, []).append(file)
        for file in files:
            parts = [] if file.match else tokens(file.below[-1])
            starts = (spelling(" ".join(parts[:n])) for n in range(len(parts), 0, -1))
            if name := next((shown[start] for start in starts if start in shown), ""):
                owners[name].append(file)
        return owners


Coursework = ProgramCoursework | SheetCoursework


def _written_names(files: list[PlainFile]) -> list[tuple[PlainFile, str]]:
    """Pair each answer with the student's name in its file name.

    The name is taken from before the question, unless most answers have it after.
    """
    answers = [(file, file.match) for file in files if file.match]
    is_after = [
        bool(match.after and personal_words(match.after) and not personal_words(match.before))
        for _, match in answers
    ]
    is_usual = 2 * sum(is_after) > len(answers)
    return [
        (file, re.sub(r"^[\W_]+|[\W_]+$", "", match.after if is_usual and after else match.before))
        for (file, match), after in zip(answers, is_after, strict=True)
    ]


def _without_homework(names: set[str]) -> dict[str, str]:
    """Map each name to itself without any suffix that names the homework.

    `ann_L01` becomes `ann` if someone else's name ends in `L01` too, or if there is an `ann`.
    """
    tagged = {name: found for name in names if (found := _TAG.fullmatch(name))}
    pairs = {(spelling(found[1]), spelling(found[2])) for found in tagged.values()}
    users = Counter(tag for _, tag in pairs)
    known = {who for who, tag in pairs if users[tag] > 1} | set(map(spelling, names))
    short = {name: found[1] for name, found in tagged.items() if spelling(found[1]) in known}
    return {name: short.get(name, name) for name in names}
