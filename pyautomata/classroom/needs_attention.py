"""Answers to a sheet that get 0 although no machine or regex was found to be wrong."""

from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Mark, Report

SEVERAL_FILES = "No mark until you give points or choose a file where a question has several"
UNREADABLE_ANSWER = "Given 0 for an answer that could not be checked"
UNMARKED_FILES = "Given 0 for a missing answer, though some of their files were not marked"
ATTENTION_REASONS = (SEVERAL_FILES, UNREADABLE_ANSWER, UNMARKED_FILES)
"""The gravest first."""


def attention_reason(record: Record, report: Report, mark: Mark) -> str:
    """Why the marker should look at this answer before its points are uploaded, if they should."""
    if record.kind != "sheet":
        return ""
    if mark.verdict in ("error", "timeout"):
        return UNREADABLE_ANSWER if mark.file else SEVERAL_FILES
    # On a sheet, a report's one note is the list of files that were not marked.
    return UNMARKED_FILES if mark.verdict == "not-attempted" and report.notes else ""


def unsettled_reasons(record: Record, report: Report) -> list[str]:
    """Those that the marker has not settled by giving points."""
    if report.override is not None:
        return []
    marks = (m for question, m in record.answers(report) if question.worth and m.override is None)
    found = {attention_reason(record, report, mark) for mark in marks}
    return [each for each in ATTENTION_REASONS if each in found]
