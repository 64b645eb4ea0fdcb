"""Short hashes of a student's work, by which a decision knows whether that work has changed.

Each starts with a letter, so that a spreadsheet does not take it for a number.
"""

import hashlib
from collections.abc import Sequence

from pyautomata.classroom.downloads.layouts import own_name
from pyautomata.marking.verdicts import Mark, Report

UNKNOWN = "earlier"
"""Stands for work that has been replaced, and whose fingerprint was not recorded."""
_NAME_DIGITS = 4


def short_hash(*parts: object, digits: int = 10) -> str:
    """Some hexadecimal digits that change if any of the parts does."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:digits]


def of_submission(report: Report) -> str:
    """The fingerprint of all that a student handed in, or of one of their several programs."""
    return _with_name(_all_text(report), report.file if report.source else "", report.system)


def of_answer(report: Report, mark: Mark) -> str:
    """The fingerprint of one answer's text, and of whether it earns its points.

    An answer that was not attempted has no text, so the whole submission is used instead.
    """
    lines = report.source.split("\n")
    spans = [span for span in mark.lines if span and mark.verdict != "not-attempted"]
    code = [line.rstrip() for span in spans for line in lines[span[0] - 1 : span[-1]]]
    text = _text(mark) or code or _all_text(report)
    file = report.file if report.source else mark.file
    return _with_name([text, mark.earned], file, report.system)


def of_student(key: str) -> str:
    """The fingerprint of a student's key."""
    return "m" + short_hash(key, digits=8)


def of_member(key: str, answer: str) -> str:
    """The fingerprint of one student's share in a mistake, from their key and `of_answer`."""
    return of_student(key) + answer[1:-_NAME_DIGITS]


def of_chosen(reports: Sequence[Report], chosen: Report) -> str:
    """The fingerprint of choosing one of a student's programs. It changes if any of them does."""
    copies = [id(each) for each in reports if of_submission(each) == of_submission(chosen)]
    everything = sorted(map(of_submission, reports))
    return "c" + short_hash(everything, of_submission(chosen), copies.index(id(chosen)))


def of_file(spare: Mark) -> str:
    """The fingerprint of a file that the marker may count as an answer."""
    return "f" + short_hash(_text(spare), spare.file.split("/")[-1])


def of_original(original: Mark) -> str:
    """The fingerprint of the answer that a file chosen by the marker would replace."""
    return short_hash(_text(original), digits=_NAME_DIGITS)


def of_file_in_place_of(original: Mark, spare: Mark) -> str:
    """The fingerprint of counting `spare` instead of `original`. It changes if either does."""
    return of_file(spare) + of_original(original)


def of_identity(reports: Sequence[Report]) -> str:
    """The fingerprint of who a student is, for a decision on their row in the gradebook.

    A student with no id is known only by a folder's name, which someone else may use next time, so
    their work is hashed instead.
    """
    return "id" if reports[0].id else "i" + short_hash(sorted(map(of_submission, reports)))


def matching(work: str, present: Sequence[str], has_id: bool) -> list[int]:
    """The indexes of the fingerprints in `present` to which a decision made on `work` applies.

    Course systems rename a file when it is sent again, so for a student with an id the same text is
    enough. For anyone else, a file with another name may be another person's.
    """
    exact = [place for place, each in enumerate(present) if each == work]
    if exact or not has_id:
        return exact
    text = work[:-_NAME_DIGITS]
    return [place for place, each in enumerate(present) if each[:-_NAME_DIGITS] == text]


def checkers_marks(report: Report) -> list[Mark]:
    """The marks that the checker gave, before the marker counted other files as answers."""
    displaced = {mark.number: mark for mark in report.displaced}
    return [displaced.get(mark.number, mark) for mark in report.exercises]


def _text(work: Report | Mark) -> str:
    """The work's text, or the hash of its bytes if it is not text (a PDF, for example)."""
    return work.source or work.digest


def _all_text(report: Report) -> list[str]:
    """All the text that the checker read, even if the marker has since chosen other files."""
    return [_text(report), *filter(None, map(_text, checkers_marks(report)))]


def _with_name(text: object, file: str, system: str) -> str:
    return "w" + short_hash(text) + short_hash(own_name(file, system), digits=_NAME_DIGITS)
