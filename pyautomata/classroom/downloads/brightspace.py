"""Brightspace's download: `<user>-<assignment> - <name> - <time>/<file>`, or flat, with ` - `.

Every upload is there, each under its own time. The user's number is in no gradebook.
"""

import re
from functools import lru_cache

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.students import (
    Student,
    Students,
    files_named_like,
    group_by_student,
    outermost_match,
)
from pyautomata.classroom.normalizing import without_accents

SYSTEM = "brightspace"
INDEX = "index.html"
NAME = re.compile(
    r"(?P<id>\d+)-\d+ - (?P<name>.+?)"
    r" - (?P<time>((?! - ).){0,25}?(?<!\d)20\d\d\D((?! - ).){3,25}?)( - (?P<file>.+))?"
)
_CLOCK = re.compile(
    r"(?P<date>.+\s)(?P<hour>\d\d?)( ?h ?|[:_.])?(?P<minute>\d\d)"
    r"\s*((?P<half>[ap])\.?\s?m\.?)?"
)
_MONTHS = [
    "jan|ene", "feb|fev", "mar|maa|mrt", "apr|avr|abr", "may|mai|mei", "jun|juin",
    "jul|juil", "aug|aou|ago", "sep|set", "oct|okt|out", "nov", "dec|dez|dic",
]  # fmt: skip
"""How each month begins in English, Dutch, French, German, Portuguese and Spanish."""


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the files that Brightspace named. One number is one student."""
    named = files_named_like(NAME, items)
    in_order = sorted(named, key=lambda each: sortable_time(each.match["time"]))
    labels = {match["id"]: match["name"] for _, match in in_order}
    is_the_rule = all(map(_may_begin_with_username, labels.values()))
    students = {number: _student(number, label, is_the_rule) for number, label in labels.items()}
    return group_by_student((students[match["id"]], item) for item, match in named)


def upload_time(item: DownloadedFile) -> str:
    """When a file was handed in. Later times sort later."""
    return sortable_time(match["time"]) if (match := outermost_match(NAME, item.parts)) else ""


@lru_cache(maxsize=4096)
def sortable_time(time: str) -> str:
    """A time in a form that sorts. It is empty if the time cannot be read with certainty.

    >>> sortable_time("Oct 3, 2026 905 AM"), sortable_time("3 okt. 2026 21:05")
    ('2026-10-03 09:05', '2026-10-03 21:05')
    >>> sortable_time("03-10-2026 905")
    ''
    """
    if not (clock := _CLOCK.fullmatch(without_accents(time))):
        return ""
    numbers = [int(number) for number in re.findall(r"\d+", clock["date"])]
    months = [n for n, start in enumerate(_MONTHS, 1) if re.search(rf"\b({start})", clock["date"])]
    if len(months) == 1 and len(numbers) == 2:
        year, month, day = max(numbers), months[0], min(numbers)
    elif len(numbers) == 3 and numbers[0] > 31:
        year, month, day = numbers
    else:
        return ""
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    return f"{year}-{month:02}-{day:02} {hour:02}:{clock['minute']}"


def feedback_path(file: str) -> str | None:
    """The path that a feedback page needs for Brightspace to return it to this file's owner."""
    if not (match := outermost_match(NAME, file.split("/"))):
        return None
    return match[0][: match.end("time")] + (" - " if match["file"] else "/") + "feedback.html"


def _student(number: str, label: str, has_username: bool) -> Student:
    """Make a student from a folder's label, which on some sites has a username before the name."""
    first, _, rest = label.partition(" ")
    looks_like_one = first.islower() and re.search(r"[\d_@]|\w\.\w", first)
    is_number = re.fullmatch(r"[A-Za-z]*\d{3,}", first)
    if rest and (rest.startswith("- ") or has_username or looks_like_one or is_number):
        return Student(rest.removeprefix("- "), number, SYSTEM, username=first)
    return Student(label, number, SYSTEM)


def _may_begin_with_username(label: str) -> bool:
    """Whether the first word may be a username, as in `jpark Jo Park` but not `van der Berg`."""
    first, *rest = label.split(" ")
    is_particle = first in ("de", "del", "den", "der", "di", "da", "du", "la", "le", "van", "von")
    return first.islower() and not is_particle and len(rest) > 1 and not " ".join(rest).islower()
