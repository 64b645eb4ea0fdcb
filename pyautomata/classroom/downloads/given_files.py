"""Recognising a student's copy of a file that the teacher gave out, which is not their answer."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import LANGUAGES, language_of
from pyautomata.runners.source_text import source_text


class GivenFiles:
    """An assignment's support files. `functions` are those that the students are to write."""

    def __init__(self, paths: Iterable[Path] = (), functions: Sequence[str] = ()) -> None:
        self._contents = {path: path.read_bytes() for path in paths}
        self._functions = functions

    def is_unchanged(self, item: DownloadedFile) -> bool:
        """Whether a file is one of these, under any name, and with any system's line endings."""
        try:
            return any(
                _lines(item.read()) == _lines(data)
                for path, data in self._contents.items()
                if item.name.lower().removesuffix(".txt").endswith(path.suffix.lower())
            )
        except AutomataError:
            return False

    def is_copy(self, item: DownloadedFile) -> bool:
        """Whether a file is one of these, perhaps edited, but with no answer written into it."""
        try:
            return self.is_unchanged(item) or any(
                self._defined(item.name, item.read()) <= self._defined(path.name, data)
                for path, data in self._contents.items()
                if _is_named_like(item.parts[-1], path)
            )
        except AutomataError:
            return False

    def is_copy_by_name(self, item: DownloadedFile) -> bool:
        """Whether a file is a copy under the very same name, which therefore names no student."""
        return any(item.parts[-1] == path.name for path in self._contents) and self.is_copy(item)

    def _defined(self, name: str, data: bytes) -> set[str]:
        if not (language := language_of(name)):
            return set()
        return LANGUAGES[language].functions_defined(source_text(name, data), self._functions)


def _lines(data: bytes) -> list[bytes]:
    return data.rstrip().splitlines()


def _is_named_like(name: str, given: Path) -> bool:
    """A course system may put the student before a file's name, and a copy's number after it."""
    stem, suffix = re.escape(given.stem), re.escape(given.suffix)
    return bool(re.fullmatch(rf"(?i)(.*_)?{stem}(-\d+| ?\(\d+\))?{suffix}", name))
