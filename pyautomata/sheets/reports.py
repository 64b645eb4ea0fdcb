"""One student's report on a whole sheet."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from pyautomata.marking.verdicts import Mark, Report
from pyautomata.sheets.judging import judge_file, unmarked, unreadable, would_pass
from pyautomata.sheets.matching import Matcher
from pyautomata.sheets.questions import Question
from pyautomata.sheets.sheet import Sheet
from pyautomata.sheets.wording import listed

Files = Mapping[str, bytes | str]
"""By path, each file's contents, or why there are none."""
MAX_RIVALS = 5


def mark_sheet(sheet: Sheet, student: str, files: Files, numbers: Iterable[int]) -> Report:
    """A mark for each of these questions, counted from 1."""
    matcher = Matcher(sheet.names)
    answers: list[dict[str, bytes | str]] = [{} for _ in sheet.questions]
    strays: dict[str, bytes | str] = {}
    for path, data in files.items():
        match = matcher.locate(path.split("/"), student)
        (answers[match.question] if match else strays)[path] = data
    marks = []
    for number in numbers:
        question, theirs = sheet.questions[number - 1], answers[number - 1]
        mark = _mark(question, theirs) if theirs else _missing(question, strays)
        marks.append(replace(mark, number=number))
    return Report(student, next(iter(files), ""), "", marks)


def _missing(question: Question, strays: Files) -> Mark:
    """A file that matches no question earns nothing, but the marker is told if it would."""
    notes = [
        f"{path.split('/')[-1]} matches no question by its name, but would pass as this one."
        for path, data in strays.items()
        if isinstance(data, bytes) and would_pass(question, data, path)
    ]
    return replace(unmarked(question, "not-attempted"), marker_notes=notes[:MAX_RIVALS])


def _mark(question: Question, files: Files) -> Mark:
    if len(files) == 1:
        return _judged(question, *next(iter(files.items())))
    short = [path.split("/")[-1] for path in files]
    names = short if len(set(short)) == len(short) else list(files)
    marks = (_judged(question, *file) for file in files.items())
    message = f"There is more than one answer, so none was marked: {listed(names)}."
    return replace(
        unmarked(question, "error", message),
        marker_notes=[
            f"{name} alone would be: {mark.verdict}. {mark.message}".strip()
            for name, mark in zip(names[:MAX_RIVALS], marks, strict=False)
        ],
    )


def _judged(question: Question, path: str, data: bytes | str) -> Mark:
    if isinstance(data, str):
        return replace(unreadable(question, data), file=path)
    return judge_file(question, data, path)
