"""The verdicts of an unfinished run, kept so that the same command can resume it."""

import hashlib
import json
import os
import shutil
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from pyautomata.formats.text import write_whole
from pyautomata.marking.verdicts import Report
from pyautomata.resources import HASKELL, PACKAGE, cache_folder
from pyautomata.runners.errors import SetupError
from pyautomata.runners.haskell.ghc import find_ghc


class Journal:
    """A folder in the cache, named by a hash of our own files, of Python and of `key`.

    `key` is whatever else decides the verdicts, such as the settings. Its `repr` is hashed. Each
    entry is named by a hash of the work, and begins with a checksum of its report. For Haskell the
    checksum covers GHC too, so that a run with no Haskell in it never has to look for GHC.
    """

    def __init__(self, key: object) -> None:
        self.folder = cache_folder("unfinished") / _digest(key, _our_files(), _python())
        self.folder.mkdir(mode=0o700, exist_ok=True)

    def get(self, work: object) -> Report | None:
        """The report on this work, unless there is none, or it is damaged or out of date."""
        with suppress(OSError, ValueError, TypeError, KeyError):
            checksum, _, text = (self.folder / _digest(work)).read_text("ascii").partition("\n")
            report = Report.from_dict(json.loads(text))
            if checksum == _checksum(text, report):
                return report
        return None

    def put(self, work: object, report: Report) -> None:
        """Keep a report. If it cannot be kept, the only cost is marking that work again."""
        text = json.dumps(report, default=vars)
        with suppress(OSError):
            write_whole(self.folder / _digest(work), f"{_checksum(text, report)}\n{text}".encode())

    def remove(self) -> None:
        """Drop every entry."""
        shutil.rmtree(self.folder, ignore_errors=True)


def _checksum(text: str, report: Report) -> str:
    return _digest(text, _ghc() if report.language == "haskell" else "")


def _our_files() -> list[str]:
    """A hash of each of our files: the code, the stored inputs and the Haskell."""
    hashes = []
    for folder, inner, names in (entry for top in (PACKAGE, HASKELL) for entry in os.walk(top)):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            hashes.append(name + hashlib.sha256(Path(folder, name).read_bytes()).hexdigest())
    return hashes


def _python() -> object:
    """This Python, and the names and versions of the packages that a submission could import."""
    folders = [Path(entry) for entry in sys.path if entry.endswith("-packages")]
    installed = {path.name for folder in folders for path in folder.glob("*")}
    return sys.version, sys.prefix, sorted(installed - {"__pycache__"})


@cache
def _ghc() -> str:
    """A hash of GHC's version, and of the sizes and times of its program and package lists."""
    try:
        ghc = find_ghc()
    except SetupError:
        return ""
    patterns = ("*.conf", "package.conf.d/*.conf", "package.db/*.conf")
    found = [file for folder in ghc.folders for each in patterns for file in folder.glob(each)]
    files = sorted(filter(Path.is_file, [*ghc.folders, *found]))
    stamps = [(file, (status := file.stat()).st_size, status.st_mtime_ns) for file in files]
    return _digest(ghc.version, ghc.folders, stamps)


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode("utf-8", "replace")).hexdigest()[:32]
