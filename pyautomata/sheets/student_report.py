"""One student's report on a whole sheet, with what their other files would get as answers."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from pyautomata.marking.verdicts import Mark, Report
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.judging import could_be_meant, judge_file, unmarked, unreadable, would_pass
from pyautomata.sheets.quoting import listed
from pyautomata.sheets.sheet import Sheet
from pyautomata.sheets.sheet_question import Question

Files = Mapping[str, bytes | str]
"""By path, each file's contents, or why there are none."""
MAX_RIVALS = 10
"""How many of the files for one question are judged."""
MAX_GUESSES = 30
"""How many times a student's unplaced files are judged in full for a question that they fail."""


def mark_sheet(sheet: Sheet, student: str, files: Files, numbers: Iterable[int]) -> Report:
    """A mark for each of these questions, counted from 1.

    Only a file that is alone in being named for a question counts. The others that might be an
    answer are judged too, and kept as `spare` for the marker to choose from.
    """
    questions = {number: sheet.questions[number - 1] for number in numbers}
    answers, strays = _by_question(sheet, files, student)
    marks, spare = {}, []
    for number, question in questions.items():
        theirs = answers.get(number, {})
        judged = [_judged(question, number, *file) for file in islice(theirs.items(), MAX_RIVALS)]
        if len(judged) == 1:
            marks[number] = judged[0]
        else:
            marks[number] = replace(_unanswered(question, theirs, judged), number=number)
            spare += judged
    missing = {n: question for n, question in questions.items() if n not in answers}
    wrong = {n: questions[n] for n in questions if n in answers and not marks[n].earned}
    misnamed = {path: data for number in wrong for path, data in answers[number].items()}
    passing = _passing(missing, {**strays, **misnamed}) + _passing(wrong, strays)
    for mark in passing:
        note = f"{mark.file.split('/')[-1]} is not named for this question, but would pass as it."
        before = marks[mark.number]
        marks[mark.number] = replace(before, marker_notes=[*before.marker_notes, note])
    unfilled = {n: missing[n] for n in missing.keys() - {mark.number for mark in passing}}
    spare += passing + _guesses(unfilled, _not_in(passing, strays))
    return Report(student, next(iter(files), ""), "", list(marks.values()), spare=spare)


def mark_unowned(sheet: Sheet, files: Files, numbers: Iterable[int]) -> list[Mark]:
    """What files that belong to no student would get, as each question that they may answer."""
    questions = {number: sheet.questions[number - 1] for number in numbers}
    answers, strays = _by_question(sheet, files, "")
    named = [
        _judged(question, number, *file)
        for number, question in questions.items()
        for file in islice(answers.get(number, {}).items(), MAX_RIVALS)
    ]
    passing = _passing(questions, strays)
    return named + passing + _guesses(questions, _not_in(passing, strays))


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


def _unanswered(question: Question, files: Files, rivals: list[Mark]) -> Mark:
    """The mark for a question that has no file, or more than one."""
    if not (paths := list(files)):
        return unmarked(question, "not-attempted")
    short = [path.split("/")[-1] for path in paths]
    names = short if len(set(short)) == len(short) else paths
    message = f"There is more than one answer, so none was marked: {listed(names)}."
    return replace(
        unmarked(question, "error", message),
        digest=_digest(*files.values()),
        marker_notes=[
            f"{name} alone would be: {mark.verdict}. {mark.message}".strip()
            for name, mark in zip(names, rivals, strict=False)
        ],
    )


def _passing(questions: Mapping[int, Question], files: Files) -> list[Mark]:
    """A mark for each of these files as each of these questions that it would pass."""
    return [
        _judged(question, number, path, data)
        for path, data in files.items()
        for number, question in questions.items()
        if isinstance(data, bytes) and would_pass(question, data, path)
    ]


def _guesses(questions: Mapping[int, Question], files: Files) -> list[Mark]:
    """A mark for each of these files as each of these questions that it could be meant for."""
    pairs = (
        (questions[number], number, path, data)
        for path, data in files.items()
        for number in sorted(questions)
        if isinstance(data, bytes) and could_be_meant(questions[number], data, path)
    )
    return [_judged(*pair) for pair in islice(pairs, MAX_GUESSES)]


def _not_in(marks: list[Mark], files: Files) -> Files:
    return {path: data for path, data in files.items() if all(m.file != path for m in marks)}


def _judged(question: Question, number: int, path: str, data: bytes | str) -> Mark:
    mark = unreadable(question, data) if isinstance(data, str) else judge_file(question, data, path)
    return replace(mark, number=number, file=path, digest="" if mark.source else _digest(data))


def _digest(*contents: bytes | str) -> str:
    return hashlib.sha256(ascii(contents).encode()).hexdigest()[:16]
