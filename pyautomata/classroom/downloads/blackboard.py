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
    are_most,
    grouped,
    named_by,
    outermost,
    shared_start,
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
    named = named_by(NAME, items)
    if not (any(match["english"] for _, match in named) or are_most(named, items)):
        return {}
    stated: dict[str, Student] = {}
    for item, match in named:
        student = _on_receipt(item) if is_receipt(item) else None
        if student and match["head"].endswith(f"_{student.id}"):
            stated[match["head"]] = student
    heads = {match["head"] for _, match in named}
    titles = {head.removesuffix(student.id) for head, student in stated.items()}
    shared = "".join(f"{word}_" for word in shared_start(head.split("_")[:-1] for head in heads))
    by_username = {student.id: student for student in stated.values()}
    for head in heads - stated.keys():
        user = head.removeprefix(max(filter(head.startswith, titles), key=len, default=shared))
        stated[head] = by_username.get(user) or Student(user, user, SYSTEM)
    return grouped((stated[match["head"]], item) for item, match in named)


def upload_time(item: DownloadedFile) -> str:
    """When a file was handed in. Later times sort later."""
    return match["time"] if (match := outermost(NAME, item.parts)) else ""


def is_receipt(item: DownloadedFile) -> bool:
    """Whether this is the note that Blackboard adds to each attempt."""
    name = item.parts[-1]
    return name.endswith(".txt") and bool((match := NAME.fullmatch(name)) and not match["file"])


def possible_usernames(file: str) -> list[str]:
    """Each way to split Blackboard's `<assignment>_<user>`, the longest username first.

    >>> possible_usernames("T_9_s_1_attempt_2026-11-01-10-00-00_t.py")
    ['9_s_1', 's_1', '1']
    """
    match = outermost(NAME, file.split("/"))
    words = match["head"].split("_") if match else []
    return ["_".join(words[start:]) for start in range(1, len(words))]


def _on_receipt(receipt: DownloadedFile) -> Student | None:
    with suppress(AutomataError):
        if line := _RECEIPT.match(normalize("NFC", decode_text(receipt.read())[:500])):
            return Student(line["name"].strip() or line["user"], line["user"], SYSTEM)
    return None
