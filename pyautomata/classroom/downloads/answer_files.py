"""Choosing which of each student's files answers each question on a sheet."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pyautomata.classroom.downloads.archives import DownloadedFile, decode_file_name
from pyautomata.classroom.downloads.coursework import SheetCoursework
from pyautomata.classroom.downloads.layouts import attempts, find_owners, own_name, short_names
from pyautomata.classroom.downloads.personal_names import personal_words
from pyautomata.classroom.downloads.students import Student
from pyautomata.classroom.downloads.submissions import Submission, files_under, named_submissions
from pyautomata.classroom.normalizing import without_accents
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.file_names import Match, Matcher, tokens
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.write_ups import is_write_up

MAX_STRAYS = 50
"""Of the files that match no question, how many a student has tried as missing answers."""
_NO_ANSWER = re.compile(
    r"(?i)(~|\.(bak|old|orig|tmp|swp|png|jpe?g|gif|bmp|heic|svg|dot|pdf|docx?|odt|rtf|pages))$"
)
"""Backups, pictures and documents. One counts only if there is nothing better."""


def find_answers(
    paths: Sequence[Path],
    matcher: Matcher,
    leave_out: Sequence[Path],
    questions: Sequence[SheetQuestion] = (),
) -> tuple[list[Submission], list[str], list[DownloadedFile]]:
    """The students' submissions, a sentence on each unmarked file, and the files that are nobody's.

    The sheet's `questions` help to tell an answer from a write-up about it.
    """
    found = {}
    unowned: list[DownloadedFile] = []
    for path, items in _downloads(paths, leave_out):
        coursework = SheetCoursework(matcher)
        found[path], left = find_owners(items, coursework, decode_file_name(path.resolve().name))
        for item in [item for item in left if coursework.is_document(item)]:
            # A loose document is a student's whole work, if it is named for somebody.
            if personal_words(name := item.parts[-1].rpartition(".")[0]):
                found[path].setdefault(Student(name), []).append(item)
                left.remove(item)
        unowned += left
    remarks = [
        f"{item.name} "
        + ("names no student" if matcher.locate(item.parts) else _why_unmatched(item))
        for item in unowned
    ]

    def choose(everything: Submission) -> list[Submission]:
        answers, said = choose_answers(everything, matcher, questions)
        remarks.extend(f"{everything.name}: {sentence}" for sentence in said)
        return [answers]

    return named_submissions(found, choose), sorted(remarks, key=without_accents), unowned


def choose_answers(
    everything: Submission, matcher: Matcher, questions: Sequence[SheetQuestion]
) -> tuple[Submission, list[str]]:
    """Those of one student's files that are to be judged, and a sentence on each unmarked one."""
    coursework = SheetCoursework(matcher)
    documents = [x for x in everything.items if coursework.is_document(x, everything.name)]
    singles = tuple(item for item in everything.items if item not in documents)
    answers, unused = _files_by_question(replace(everything, items=singles), matcher, questions)
    latest, *earlier = attempts(documents, everything.student.system)
    unused += [(x, f"is set aside for {latest[0].parts[-1]}") for some in earlier for x in some]
    short = short_names([item.name for item in everything.items], everything.student.system)
    name = dict(zip(everything.items, short, strict=True))
    said = [f"{name[item]} {why}" for item, why in unused]
    said += [
        f"{matcher.names[question]} has {len(rivals)} answers, so none is marked: "
        + ", ".join(name[item] for item in rivals)
        for question, rivals in answers.items()
        if len(rivals) > 1
    ]
    items = [*(item for rivals in answers.values() for item in rivals), *latest]
    strays = [x for x, _ in unused if x in singles and not matcher.locate(x.parts, everything.name)]
    strays.sort(key=lambda item: bool(_NO_ANSWER.search(item.name)))
    others = tuple(name[item] for item, _ in unused)
    return replace(everything, items=(*items, *strays[:MAX_STRAYS]), others=others), said


def _downloads(
    paths: Sequence[Path], leave_out: Sequence[Path]
) -> Iterator[tuple[Path, list[DownloadedFile]]]:
    """Each folder or zip with its files. Single files count as one folder, as in `check *.jff`."""
    own = set(map(Path.resolve, leave_out))
    singles = [p for p in paths if p.is_file() and p.suffix.lower() != ".zip"]
    for path in dict.fromkeys(path for path in paths if path not in singles):
        yield path, files_under(path, leave_out)
    if singles:
        places = list(dict.fromkeys(Path(os.path.abspath(p)) for p in singles))
        root = Path(os.path.commonpath([place.parent for place in places]))
        wanted = [place for place in places if place.resolve() not in own] or places
        below = {p: tuple(map(decode_file_name, p.relative_to(root).parts)) for p in wanted}
        yield root, [replace(files_under(p)[0], parts=parts) for p, parts in below.items()]


def _why_unmatched(item: DownloadedFile) -> str:
    return f"cannot be read: {why}" if (why := item.problem()) else "matches no question"


def _files_by_question(
    everything: Submission, matcher: Matcher, questions: Sequence[SheetQuestion]
) -> tuple[dict[int, list[DownloadedFile]], list[tuple[DownloadedFile, str]]]:
    """The files that could be the answer to each question, and the others, each with its reason."""
    matches = {item: matcher.locate(item.parts, everything.name) for item in everything.items}
    candidates: dict[int, list[DownloadedFile]] = {}
    unused = []
    for item, match in matches.items():
        file = own_name(item.name, everything.student.system)
        if match and not _is_in_the_owners_name(file, match, matches.values()):
            candidates.setdefault(match.question, []).append(item)
        else:
            unused.append((item, _why_unmatched(item)))
    answers = {}
    for question, items in sorted(candidates.items()):
        rivals = _best_candidates(
            items, everything, matcher, questions[question] if questions else None
        )
        answers[question] = rivals[:1] if _are_copies(rivals) else rivals
        for item in items:
            if item not in answers[question]:
                why = "is a copy of" if item in rivals else "is set aside for"
                unused.append((item, f"{why} {answers[question][0].parts[-1]}"))
    return answers, unused


def _best_candidates(
    items: list[DownloadedFile], owner: Submission, matcher: Matcher, question: SheetQuestion | None
) -> list[DownloadedFile]:
    """Of several files for one question, those most likely to be the intended answer.

    A file that holds an answer is preferred to notes, then a later upload to an earlier one, and
    then a file whose name fits. `q1_final.jff` fits as well as `q1.jff` does, but `q1_notes.txt`
    beside it does not.
    """
    if len(items) == 1:
        return items
    items = [item for item in items if not _NO_ANSWER.search(item.name)] or items
    for upload in (uploads := attempts(items, owner.student.system)):
        if latest := [item for item in upload if not _is_write_up(item, question)]:
            break
    else:
        latest = uploads[0]
    matches = {item: matcher.match(item.parts[-1], owner.name) for item in latest}
    exact = {Path(x.name).suffix for x, m in matches.items() if m and not tokens(m.after)}
    fits = {item: (bool(matches[item]), Path(item.name).suffix in exact) for item in latest}
    best = max(fits.values())
    return [item for item in latest if fits[item] == best]


def _is_in_the_owners_name(file: str, match: Match, others: Iterable[Match | None]) -> bool:
    """Whether what looks like a question's name is really part of the student's name.

    For example, `q1smith_notes.txt` does not answer q1 if it stands beside `q1smith_q2.jff`.
    """
    if not match.after:
        return False
    head = file.rpartition(match.after)[0]
    return bool(head) and any(other and other.before.startswith(head) for other in others)


def _is_write_up(item: DownloadedFile, question: SheetQuestion | None) -> bool:
    try:
        return is_write_up(item.read(), item.name, question)
    except AutomataError:
        return False


def _are_copies(items: list[DownloadedFile]) -> bool:
    try:
        return len(items) > 1 and len({item.read() for item in items}) == 1
    except AutomataError:
        return False
