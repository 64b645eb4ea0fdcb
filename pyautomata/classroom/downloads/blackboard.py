"""Blackboard's download: `<assignment>_<username>_attempt_<time>_<file>`, in any language.

Each attempt also has a receipt, `<assignment>_<username>_attempt_<time>.txt`.
"""

import re
from contextlib import suppress
from unicodedata import normalize

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.students import (
    Student,
    Students,
    are_most_of_download,
    common_prefix,
    files_named_like,
    group_by_student,
    outermost_match,
)
from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError

SYSTEM = "blackboard"
NAME = re.compile(
    r"(?P<head>.[^_]*_.+?)_((?P<english>attempt)|[^_\d]+)"
    r"_(?P<time>(?(english)\d[\d-]{7,}|\d{4}(-\d\d){5}))(_(?P<file>.+)|\.txt)"
)
_RECEIPT = re.compile(r"([^:\uff1a\n]*[:\uff1a])?(?P<name>.*)[(\uff08](?P<user>.+)[)\uff09] *\n")
"""The first line, `Name: Ann Lee (s1)`. Chinese and Japanese have wide colons and brackets."""


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the files that Blackboard named.

    Both the assignment's name and a username may hold `_`. A receipt says where one ends and the
    other begins. With no receipt at all, the assignment's name is what all the files begin with.
    """
    named = files_named_like(NAME, items)
    if not (any(match["english"] for _, match in named) or are_most_of_download(named, items)):
        return {}
    stated: dict[str, Student] = {}
    for item, match in named:
        student = _on_receipt(item) if is_receipt(item) else None
        if student and match["head"].endswith(f"_{student.id}"):
            stated[match["head"]] = student
    heads = {match["head"] for _, match in named}
    titles = {head.removesuffix(student.id) for head, student in stated.items()}
    shared = "".join(f"{word}_" for word in common_prefix(head.split("_")[:-1] for head in heads))
    by_username = {student.id: student for student in stated.values()}
    for head in heads - stated.keys():
        user = head.removeprefix(max(filter(head.startswith, titles), key=len, default=shared))
        stated[head] = by_username.get(user) or Student(user, user, SYSTEM)
    return group_by_student((stated[match["head"]], item) for item, match in named)


def upload_time(item: DownloadedFile) -> str:
    """When a file was handed in. Later times sort later."""
    return match["time"] if (match := outermost_match(NAME, item.parts)) else ""


def is_receipt(item: DownloadedFile) -> bool:
    """Whether this is the note that Blackboard adds to each attempt."""
    name = item.parts[-1]
    return name.endswith(".txt") and bool((match := NAME.fullmatch(name)) and not match["file"])


def _on_receipt(receipt: DownloadedFile) -> Student | None:
    with suppress(AutomataError):
        if line := _RECEIPT.match(normalize("NFC", decode_text(receipt.read())[:500])):
            return Student(line["name"].strip() or line["user"], line["user"], SYSTEM)
    return None
