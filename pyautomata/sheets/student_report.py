"""Marking all of one student's files against a sheet, to make their report.

Misnamed files are judged too, so that a marker can see what they would get and choose them.
"""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from pyautomata.marking.verdicts import Mark, Report
from pyautomata.sheets.documents.judging import judge_part, parts_by_question
from pyautomata.sheets.documents.parts import Part
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.judging import could_be_meant, judge_file, unmarked, unreadable, would_pass
from pyautomata.sheets.quoting import short_list
from pyautomata.sheets.scans import SCAN_NAME
from pyautomata.sheets.sheet import Sheet
from pyautomata.sheets.sheet_question import SheetQuestion

Files = Mapping[str, bytes | str]
"""By path, each file's contents, or why there are none."""
Answers = Mapping[str, bytes | str | Part]
"""The same, with the parts of documents among them."""
MAX_CANDIDATES = 10
"""How many of the files for one question are judged."""
MAX_GUESSES = 30
"""How many times a student's unplaced files are judged in full for a question that they fail."""


def mark_sheet(sheet: Sheet, student: str, files: Files, numbers: Iterable[int]) -> Report:
    """Mark a student's files for the questions with these `numbers`, which count from 1.

    A file counts only if it is the one file that is named for its question. Other files that might
    be an answer are judged too, and kept in the report's `spare` for the marker to choose from.
    """
    questions = {number: sheet.questions[number - 1] for number in numbers}
    parts, documents = parts_by_question(files, Matcher(sheet.names), student)
    singles = {path: data for path, data in files.items() if path not in documents}
    own_files, unmatched = _by_question(sheet, singles, student)
    answers = _with_parts(own_files, parts) or _in_one_scan(questions, unmatched)
    marks, spare = {}, []
    for number, question in questions.items():
        theirs = answers.get(number, {})
        judged = [
            _judged(question, number, *file) for file in islice(theirs.items(), MAX_CANDIDATES)
        ]
        if len(judged) == 1:
            marks[number] = judged[0]
        else:
            marks[number] = replace(_unanswered(question, theirs, judged), number=number)
            spare += judged
    missing = {n: question for n, question in questions.items() if n not in answers}
    wrong = {n: questions[n] for n in questions if n in answers and not marks[n].earned}
    misnamed = {path: data for number in wrong for path, data in own_files.get(number, {}).items()}
    for number in wrong.keys() & parts.keys():
        others = (pair for pair in parts[number].items() if pair[0] not in answers[number])
        spare += [_judged(wrong[number], number, *pair) for pair in islice(others, MAX_CANDIDATES)]
    passing = _passing(missing, {**unmatched, **misnamed}) + _passing(wrong, unmatched)
    for mark in passing:
        note = f"{mark.file.split('/')[-1]} is not named for this question, but would pass as it."
        before = marks[mark.number]
        marks[mark.number] = replace(before, marker_notes=[*before.marker_notes, note])
    unfilled = {n: missing[n] for n in missing.keys() - {mark.number for mark in passing}}
    spare += passing + _guesses(unfilled, _not_in(passing, unmatched))
    return Report(student, next(iter(files), ""), "", list(marks.values()), spare=spare)


def mark_unowned(sheet: Sheet, files: Files, numbers: Iterable[int]) -> list[Mark]:
    """Mark files that belong to no known student, against each question that they might answer."""
    questions = {number: sheet.questions[number - 1] for number in numbers}
    answers, unmatched = _by_question(sheet, files, "")
    named = [
        _judged(question, number, *file)
        for number, question in questions.items()
        for file in islice(answers.get(number, {}).items(), MAX_CANDIDATES)
    ]
    passing = _passing(questions, unmatched)
    return named + passing + _guesses(questions, _not_in(passing, unmatched))


def _by_question(
    sheet: Sheet, files: Files, student: str
) -> tuple[dict[int, dict[str, bytes | str]], Files]:
    """The files that are named for each question, by its number, and those named for none."""
    matcher = Matcher(sheet.names)
    answers: dict[int, dict[str, bytes | str]] = {}
    for path, data in files.items():
        match = matcher.locate(path.split("/"), student)
        answers.setdefault(match.question + 1 if match else 0, {})[path] = data
    return answers, answers.pop(0, {})


def _with_parts(files: Mapping[int, Files], parts: Mapping[int, Answers]) -> dict[int, Answers]:
    """A question's own file counts before a part of a document, unless it is only a picture."""
    readable = {n for n, theirs in files.items() if not all(map(SCAN_NAME.search, theirs))}
    return {**files, **{n: theirs for n, theirs in parts.items() if n not in readable}}


def _in_one_scan(numbers: Iterable[int], files: Files) -> dict[int, Answers]:
    """If pictures or PDFs are all that there is, any question may be answered in them."""
    scans = [(path, data) for path, data in files.items() if SCAN_NAME.search(path)]
    return {n: dict(scans[:1]) for n in numbers} if scans and len(scans) == len(files) else {}


def _unanswered(question: SheetQuestion, files: Answers, candidates: list[Mark]) -> Mark:
    """The mark for a question that has no file, or more than one."""
    if not (paths := list(files)):
        return unmarked(question, "not-attempted")
    short = [path.split("/")[-1] for path in paths]
    names = short if len(set(short)) == len(short) else paths
    message = f"There is more than one answer, so none was marked: {short_list(names)}."
    return replace(
        unmarked(question, "error", message),
        digest=_digest(*files.values()),
        marker_notes=[
            f"{name} alone would be: {mark.verdict}. {mark.message}".strip()
            for name, mark in zip(names, candidates, strict=False)
        ],
    )


def _passing(questions: Mapping[int, SheetQuestion], files: Files) -> list[Mark]:
    """A mark for every pair of a file and a question that the file would pass."""
    return [
        _judged(question, number, path, data)
        for path, data in files.items()
        for number, question in questions.items()
        if isinstance(data, bytes) and would_pass(question, data, path)
    ]


def _guesses(questions: Mapping[int, SheetQuestion], files: Files) -> list[Mark]:
    """A mark for every pair of a file and a question that the file could be meant to answer."""
    pairs = (
        (questions[number], number, path, data)
        for path, data in files.items()
        for number in sorted(questions)
        if isinstance(data, bytes) and could_be_meant(questions[number], data, path)
    )
    return [_judged(*pair) for pair in islice(pairs, MAX_GUESSES)]


def _not_in(marks: list[Mark], files: Files) -> Files:
    return {path: data for path, data in files.items() if all(m.file != path for m in marks)}


def _judged(question: SheetQuestion, number: int, path: str, data: bytes | str | Part) -> Mark:
    if isinstance(data, bytes):
        mark = judge_file(question, data, path)
    else:
        mark = judge_part(question, data) if isinstance(data, Part) else unreadable(question, data)
    return replace(mark, number=number, file=path, digest="" if mark.source else _digest(data))


def _digest(*contents: bytes | str | Part) -> str:
    return hashlib.sha256(ascii(contents).encode()).hexdigest()[:16]
