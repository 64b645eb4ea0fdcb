"""Pictures and PDFs that were handed in for a sheet. We cannot read them, but the marker can.

They are copied out of the download into a folder beside the marks, which the review page links to.
"""

import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.formats.text import write_whole
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.scans import SCAN_NAME, extension_of_scan

FOLDER = "handed-in"
STORED_NAME = re.compile(r"[0-9a-f]{24}\.[a-z]{3,4}")
"""A copy is named for its contents, so no student chooses a path and nothing is ever replaced."""


def copy_scans(items: Iterable[DownloadedFile], beside: Path) -> dict[str, str]:
    """Copy one student's pictures and PDFs. Gives each copy's name, by its path in the download."""
    copies = {}
    for item in (each for each in items if SCAN_NAME.search(each.name)):
        with suppress(AutomataError):
            if extension := extension_of_scan(data := item.read()):
                copy = beside.parent / FOLDER / (hashlib.sha256(data).hexdigest()[:24] + extension)
                if not copy.exists():
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    write_whole(copy, data)
                copies[item.name] = copy.name
    return copies
