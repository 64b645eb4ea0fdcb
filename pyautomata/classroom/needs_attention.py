"""Finding the answers to a sheet that a marker should look at before the marks are uploaded.

These answers score 0 although nothing was shown to be wrong: for example, the file could not be
read, or the student sent several files for one question.
"""

from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Mark, Report

SEVERAL_FILES = "No mark until you give points or choose a file where a question has several"
UNREADABLE_ANSWER = "Given 0 for an answer that could not be checked"
UNMARKED_FILES = "Given 0 for a missing answer, though some of their files were not marked"
ATTENTION_REASONS = (SEVERAL_FILES, UNREADABLE_ANSWER, UNMARKED_FILES)
"""The gravest first."""


def attention_reason(record: Record, report: Report, mark: Mark) -> str:
    """Why the marker should look at this answer, or "" if there is no need."""
    if record.kind != "sheet":
        return ""
    if mark.verdict in ("error", "timeout"):
        return UNREADABLE_ANSWER if mark.file else SEVERAL_FILES
    # On a sheet, a report's one note is the list of files that were not marked.
    return UNMARKED_FILES if mark.verdict == "not-attempted" and report.notes else ""


def unsettled_reasons(record: Record, report: Report) -> list[str]:
    """The reasons to look at this report, leaving out answers that the marker has given points."""
    if report.override is not None:
        return []
    marks = (m for question, m in record.answers(report) if question.worth and m.override is None)
    found = {attention_reason(record, report, mark) for mark in marks}
    return [each for each in ATTENTION_REASONS if each in found]
