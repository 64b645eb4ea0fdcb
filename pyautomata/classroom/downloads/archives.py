"""Listing the files in a folder or a zip, and reading one, without unpacking anything."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise
from pathlib import Path
from unicodedata import normalize

from pyautomata.classroom.downloads.size_limits import (
    MAX_UNPACKED,
    MIB,
    DownloadBudget,
    OverBudgetError,
)
from pyautomata.port.errors import AutomataError, LimitError, ParseError

MAX_SOURCE = MIB
MAX_INNER_ZIP = 20 * MIB
MAX_RATIO = 200
MAX_ZIP_DEPTH = 3
MAX_PATH_PARTS = 50
MAX_PATH_LENGTH = 1000

_CLUTTER = re.compile(
    r"__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|\.(_.*|DS_Store|git|venv|\w+_cache|ipynb_checkpoints|vscode|idea)"
)


def _read_errors(*more: type[Exception]) -> tuple[type[Exception], ...]:
    """The errors that a damaged or unreadable file raises, and any more that are given."""
    errors = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError)
    with suppress(ImportError):  # some Pythons are built without it
        from lzma import LZMAError

        return (*errors, *more, LZMAError)
    return (*errors, *more)


@dataclass(frozen=True)
class DownloadedFile:
    """A file in a download, on disk or inside a zip, which is read only when it is needed.

    `parts` is its path within the download, and `load(n)` gives its first n bytes.
    """

    parts: tuple[str, ...]
    load: Callable[[int], bytes]

    @property
    def name(self) -> str:
        """The whole path."""
        return "/".join(self.parts)

    def read(self, limit: int = MAX_SOURCE) -> bytes:
        """The contents, or an error that says why not."""
        try:
            data = self.load(limit + 1)
        except _read_errors() as error:
            raise ParseError(f"the file cannot be read: {error}") from None
        if len(data) > limit:
            raise LimitError(f"the file is larger than the limit of {limit // MIB} MiB")
        return data

    def problem(self) -> str:
        """Why the file cannot be read at all, or "" if it can."""
        try:
            with suppress(LimitError):
                self.read(0)
        except AutomataError as error:
            return str(error)
        return ""


def walk(path: Path) -> list[DownloadedFile]:
    """Every file at or under a path, looking inside zips."""
    if not path.exists():
        raise AutomataError(f"{path}: no such file or folder")
    try:
        return _walk(path, DownloadBudget())
    except OverBudgetError as error:
        raise LimitError(f"{path} is refused: {error}") from None


def decode_file_name(name: str) -> str:
    """A name from the file system, read as UTF-8 whatever the locale is.

    A Mac stores an accent apart from its letter. They are joined, so that the name stays the same.
    """
    if name.isascii():
        return name
    try:
        return normalize("NFC", os.fsencode(name).decode())
    except UnicodeError:
        return os.fsencode(name).decode("latin-1")


def _walk(path: Path, budget: DownloadBudget) -> list[DownloadedFile]:
    if path.is_dir():
        return [
            inner
            for item in _files_in_folder(path, above=(), budget=budget)
            for inner in _expand_if_zip(item, depth=0, budget=budget)
        ]
    if path.suffix.lower() != ".zip":
        return [DownloadedFile((decode_file_name(path.name),), partial(_first_bytes, path))]
    try:
        with path.open("rb") as file:
            budget.spend_on_index(file, "")
        archive = zipfile.ZipFile(path)  # it stays open for as long as its items are in use
        return list(_files_in_zip(lambda: archive, above=(), depth=1, budget=budget))
    except _read_errors(AutomataError) as error:
        raise ParseError(f"{path} is refused: {error}") from None


def _first_bytes(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def unreadable_file(parts: tuple[str, ...], why: str) -> DownloadedFile:
    """A file that appears in the listing, but raises an error that says `why` when it is read."""

    def load(_: int) -> bytes:
        raise ParseError(why)

    return DownloadedFile(parts, load)


def _files_in_folder(
    folder: Path, above: tuple[str, ...], budget: DownloadBudget
) -> Iterator[DownloadedFile]:
    with os.scandir(folder) as listing:
        entries = [entry for entry in listing if not _CLUTTER.fullmatch(entry.name)]
    budget.spend("/".join(above), files=sum(not entry.is_dir() for entry in entries))
    if above and not entries:
        yield unreadable_file(above, "the folder is empty")
    for entry in sorted(entries, key=lambda entry: decode_file_name(entry.name)):
        parts = (*above, decode_file_name(entry.name))
        if entry.is_symlink() or not (entry.is_dir() or entry.is_file()):
            yield unreadable_file(parts, "this is a link or a special file, which is not followed")
        elif entry.is_dir():
            yield from _files_in_folder(folder / entry.name, parts, budget)
        else:
            yield DownloadedFile(parts, partial(_first_bytes, folder / entry.name))


def _expand_if_zip(
    item: DownloadedFile, depth: int, budget: DownloadBudget
) -> list[DownloadedFile]:
    """The files inside a zip, or the file itself if it is not a zip.

    A damaged zip becomes one unreadable file, so that it affects its owner and not the whole run.
    """
    if not _is_zip(item.parts):
        return [item]
    if depth == MAX_ZIP_DEPTH:
        return [unreadable_file(item.parts, f"zips are nested past the limit of {MAX_ZIP_DEPTH}")]
    try:
        budget.spend_on_index(io.BytesIO(_zip_bytes(item)), item.name)
        members = list(_files_in_zip(partial(_inner_zip, item), item.parts, depth + 1, budget))
        return members or [unreadable_file(item.parts, "the zip is empty")]
    except _read_errors(AutomataError) as error:
        return [unreadable_file(item.parts, f"the zip is refused: {error}")]


def _is_zip(parts: tuple[str, ...]) -> bool:
    return parts[-1].lower().endswith(".zip")


@lru_cache(maxsize=1)
def _zip_bytes(item: DownloadedFile) -> bytes:
    return item.read(MAX_INNER_ZIP)


@lru_cache(maxsize=MAX_ZIP_DEPTH)
def _inner_zip(item: DownloadedFile) -> zipfile.ZipFile:
    """Open a zip inside the download. The last few stay open, as their files are read in turn."""
    return zipfile.ZipFile(io.BytesIO(_zip_bytes(item)))


def _files_in_zip(
    archive: Callable[[], zipfile.ZipFile],
    above: tuple[str, ...],
    depth: int,
    budget: DownloadBudget,
) -> Iterator[DownloadedFile]:
    def load(member: zipfile.ZipInfo, size: int) -> bytes:
        with archive().open(member) as file:
            return file.read(size)

    members = archive().infolist()
    if members and all(map(_zip_bomb_reason, members)):
        raise LimitError(_zip_bomb_reason(members[0]))
    if not above and sum(member.file_size for member in members) > MAX_UNPACKED:
        raise LimitError(f"it passes the limit of {MAX_UNPACKED // MIB:,} MiB")
    paths = [(member, _path_of(member)) for member in members]
    kept = [(m, parts) for m, parts in paths if parts and not any(map(_CLUTTER.fullmatch, parts))]
    # A file that is packed too tightly is never unpacked, so its size costs the class nothing.
    files = [(m, parts) for m, parts in kept if not (m.is_dir() or _zip_bomb_reason(m))]
    budget.spend(
        "/".join(above),
        files=sum(not member.is_dir() for member, _ in kept),
        unpacked=sum(member.file_size for member, _ in files),
        padding=sum(max(0, m.file_size - m.compress_size) for m, parts in files if _is_zip(parts)),
    )
    in_order = sorted(parts for _, parts in paths) if len(files) < len(kept) else []
    filled = {a for a, b in pairwise(in_order) if a != b and b[: len(a)] == a}
    for member, parts in kept:
        if why := _zip_bomb_reason(member):
            yield unreadable_file((*above, *parts), why)
        elif not member.is_dir():
            yield from _expand_if_zip(
                DownloadedFile((*above, *parts), partial(load, member)), depth, budget
            )
        elif parts not in filled:
            yield unreadable_file((*above, *parts), "the folder is empty")


def _zip_bomb_reason(member: zipfile.ZipInfo) -> str:
    """Why a member of a zip is compressed too tightly to be opened safely, or "" if it is not."""
    if member.file_size <= max(10 * MIB, MAX_RATIO * member.compress_size):
        return ""
    return f"{member.filename} would unpack to {member.file_size // MIB:,} MiB"


def _path_of(member: zipfile.ZipInfo) -> tuple[str, ...]:
    name = member.filename
    if not name.isascii():
        if not member.flag_bits & 0x800:  # many tools write UTF-8 names without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode("utf-8")
        name = normalize("NFC", name)
    parts = name.replace("\\", "/").split("/")
    if len(parts) > MAX_PATH_PARTS or len(name) > MAX_PATH_LENGTH:
        raise LimitError(
            f"a path passes the limit of {MAX_PATH_PARTS} parts or {MAX_PATH_LENGTH:,} characters"
        )
    if ".." in parts or re.match(r"[/\\]|[A-Za-z]:[/\\]", name):
        raise ParseError(f"the path {name!r} escapes from the zip")
    return tuple(part for part in parts if part not in ("", "."))
