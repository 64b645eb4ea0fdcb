"""Recognising a file that one of our commands wrote.

Each output leaves a receipt in the user's cache, with a hash of what was written. That shows
whether the file has been edited since, and it is the only way to know a filled gradebook or a
converted machine. A report that has no receipt, as when it was made on another computer, is known
by how it begins.
"""

import hashlib
import json
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from pyautomata.formats.text import write_whole
from pyautomata.resources import cache_folder

FEEDBACK_ZIP_COMMENT = b"Feedback from pyautomata"
"""A zip's comment is the last thing in the file."""
_PAGE = rb"<!DOCTYPE html>.{0,300}Content-Security-Policy.{0,400}<title>"
_BEGINNINGS = {
    "json": rb'\{\s*"version": \d+,\s*"title": .*"questions": \[',
    "csv": rb"name,file,passed,exercise ",
    "html": _PAGE + rb"Marks for ",
    "feedback": _PAGE + rb"[^<]*: feedback for ",
    "gradescope": rb'\{\s*("score": [\d.]+,\s*)?"output": ".*"output_format": "text"',
    "text": rb"student +exercises +pass +points of |[^\n]+  \[[#FbTEe+. ]+\]  \d+ of \d+ ",
}
_ENOUGH_BYTES = 2**16


class Receipt(NamedTuple):
    """What was last written at a path."""

    kind: str
    digests: dict[str, str]
    """The hash of each file, by its path in the folder. A single file's path is empty."""
    marked: list[str]
    """A hash of the name of each submission that has its marks there."""


def digest(data: bytes) -> str:
    """A hash of a file's contents, or of a name."""
    return hashlib.sha256(data).hexdigest()[:32]


def read_receipt(path: Path) -> Receipt | None:
    """The receipt for a path, unless there is none or it is damaged."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        saved = json.loads(_receipt_file(path).read_bytes())
        return Receipt(saved["kind"], dict(saved["digests"]), list(saved["marked"]))
    return None


def save_receipt(path: Path, receipt: Receipt) -> None:
    """A cache that cannot be written is no error, since it costs only a needless copy later."""
    with suppress(OSError):
        write_whole(_receipt_file(path), json.dumps(receipt._asdict()).encode())


def kind_of_report(file: Path) -> str:
    """Which of our reports a file begins like, or "" if it is none of them."""
    with file.open("rb") as opened:
        head = opened.read(_ENOUGH_BYTES)
    if head.startswith(b"PK") and file.read_bytes().endswith(FEEDBACK_ZIP_COMMENT):
        return "feedback"
    return next((kind for kind, start in _BEGINNINGS.items() if re.match(start, head, re.S)), "")


def kind_if_unedited(file: Path, receipt: Receipt | None, name: str = "") -> str:
    """The kind of output that a file is, or "" if it is not ours or has been edited since."""
    if receipt and name in receipt.digests:
        return receipt.kind if receipt.digests[name] == digest(file.read_bytes()) else ""
    return kind_of_report(file)


def _receipt_file(path: Path) -> Path:
    return cache_folder("receipts") / digest(os.fsencode(os.path.realpath(path)))
