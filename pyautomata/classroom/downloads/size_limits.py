"""The limits on a whole download, which count every zip inside it too."""

import io
from dataclasses import dataclass
from typing import BinaryIO

MIB = 2**20
MAX_FILES = 50_000
MAX_UNPACKED = 4096 * MIB
MAX_INDEX = 12 * MIB
"""The zips' own lists of their files. This bounds the time that is spent on files that we skip."""
MAX_PADDING = 512 * MIB
"""How much the zips inside zips may grow when they are taken out. Real ones hardly grow at all."""
_MAX_TAIL = 2**16 + 100
"""The records that end a zip, with the longest comment that may follow them."""


class OverBudgetError(Exception):
    """The whole download is too large. Unlike a damaged zip, this stops the run."""


@dataclass
class DownloadBudget:
    """How much of each limit a download has used so far."""

    files: int = 0
    unpacked: int = 0
    index: int = 0
    padding: int = 0

    def spend(
        self, place: str, *, files: int = 0, unpacked: int = 0, index: int = 0, padding: int = 0
    ) -> None:
        """Count what is in one folder or zip, before the work of reading it is done."""
        self.files += files
        self.unpacked += unpacked
        self.index += index
        self.padding += padding
        if self.files > MAX_FILES:
            limit = f"{MAX_FILES:,} files"
        elif self.unpacked > MAX_UNPACKED:
            limit = f"{MAX_UNPACKED // MIB:,} MiB unpacked"
        elif self.index > MAX_INDEX:
            limit = f"{MAX_INDEX // MIB} MiB for the lists of files in its zips"
        elif self.padding > MAX_PADDING:
            limit = f"{MAX_PADDING // MIB} MiB for the growth of the zips inside it"
        else:
            return
        where = f", at {place}" if place else ""
        raise OverBudgetError(f"the whole download passes the limit of {limit}{where}")

    def spend_on_index(self, file: BinaryIO, place: str) -> None:
        """Count a zip's list of files, before `zipfile` takes the time and memory to parse it.

        The record that ends a zip gives the list's size. In a large zip, a longer record just
        before it does. A size that cannot be true is damage, which `zipfile` will report.
        """
        length = file.seek(0, io.SEEK_END)
        file.seek(max(0, length - _MAX_TAIL))
        tail = file.read()
        end = tail.rfind(b"PK\5\6", 0, len(tail) - 18)
        is_large = end >= 76 and tail.startswith(b"PK\6\7", end - 20)
        if is_large and tail.startswith(b"PK\6\6", end - 76):
            size = int.from_bytes(tail[end - 36 : end - 28], "little")
        else:
            size = int.from_bytes(tail[end + 12 : end + 16], "little")
        if end >= 0 and size <= length:
            self.spend(place, index=size)
