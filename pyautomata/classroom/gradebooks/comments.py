"""Writing our comment into a gradebook's cell without disturbing the teacher's own words.

Our comment ends in a tag, as in "3 of 4 points. Wrong: 1. [auto 5c0e1a]", whose digits are a
checksum of the comment. A later run replaces only text that matches the checksum, so whatever the
teacher writes before it, after it or in the middle of it is kept.
"""

import hashlib
import html
import re
from collections.abc import Callable

from pyautomata.classroom.points import format_points, format_total, outcome_lines
from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Report

MAX_COMMENT = 500
TOTAL = re.compile(r"(?<![\d.])(?P<total>\d+(\.\d+)?) of [\d.]+ points\.")
_TAG = re.compile(r"\s\[auto\s([0-9a-f]{6})\]")
_VERDICTS = "Wrong|Not attempted|Excused|Follow-through confirmed|Blocked|Error|Timeout"


def comment(record: Record, report: Report) -> str:
    """The total, the marker's words, and where points were lost.

    It begins with a digit, so no spreadsheet takes it for a formula.
    """
    said = [
        f"{record.label(q)}: {mark.comment}" for q, mark in record.answers(report) if mark.comment
    ]
    problem = "" if report.setup else report.problem.partition("\n")[0]
    lost = [
        line[0].upper() + line[1:] for line in [*outcome_lines(record, report), problem] if line
    ]
    parts = [format_total(record, report), report.comment, *said, *lost]
    text = " ".join(p if p.endswith((".", "!", "?")) else p + "." for p in parts if p)
    text = " ".join(text.split())
    text = text if len(text) <= MAX_COMMENT else text[: MAX_COMMENT - 3] + "..."
    # Moodle and Blackboard show a comment as HTML.
    return re.sub(r"<(?=[\w/!?])", "&lt;", re.sub(r"&(?=#?\w+;)", "&amp;", text))


def with_comment(
    cell: str, text: str, column: str, record: Record, is_the_mark: Callable[[float], bool]
) -> str:
    """The cell with `text` in place of our earlier comment, or else after all that it holds.

    `column` is the title of the column of marks, since several may share a column of comments.
    `is_the_mark` says whether a total is the one that the row's mark now stands for.
    """
    tagged = f"{text} [auto {_checksum(text, column)}]"
    span = _tagged_span(cell, column)
    if not span and not _TAG.search(cell):
        same = re.search(rf"(?<!\S)(?<!: ){re.escape(text)}(?!\S)", cell)
        if same and (total := TOTAL.match(text)) and is_the_mark(float(total["total"])):
            return cell  # whoever wrote this, the cell already says what we would
        span = _untagged_span(cell, record, is_the_mark)
    if span:
        return cell[: span[0]] + tagged + cell[span[1] :]
    return f"{cell} {tagged}" if cell[-1:].strip() else cell + tagged


def _checksum(text: str, column: str) -> str:
    """A course system may change the spacing and the HTML escapes, so they do not count."""
    plain = " ".join(html.unescape(f"{column} {text}").split())
    return hashlib.sha256(plain.encode("utf-8", "replace")).hexdigest()[:6]


def _tagged_span(cell: str, column: str) -> tuple[int, int] | None:
    """Where our comment is: from a total up to a tag that has the checksum of what lies between."""
    for tag in _TAG.finditer(cell):
        for digit in re.finditer(r"\d(?=[\d.]*\sof\s)", cell[: tag.start()]):
            if _checksum(cell[digit.start() : tag.start()], column) == tag[1]:
                return digit.start(), tag.end()
    return None


def _untagged_span(
    cell: str, record: Record, is_the_mark: Callable[[float], bool]
) -> tuple[int, int] | None:
    """Where a comment is that an earlier release wrote, with no tag.

    It must give the row's mark out of our maximum, and either fill the cell or go on to list
    verdicts on our exercises. A total amid other words could as well be the teacher's.
    """
    label = "|".join(re.escape(record.label(question)) for question in record.questions)
    verdicts = rf"( ({_VERDICTS}): ({label})((, | to )({label}))*\.)*"
    total = rf"(?P<total>\d+(\.\d+)?) of {re.escape(format_points(record.out_of))} points\."
    for found in re.finditer(rf"(?<!\S)(?<!: ){total}(?P<verdicts>{verdicts})(?!\S)", cell):
        if (found["verdicts"] or found[0] == cell.strip()) and is_the_mark(float(found["total"])):
            return found.span()
    return None
