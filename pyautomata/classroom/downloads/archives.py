"""Listing the files in a folder or a zip, and reading one, without unpacking anything."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pyautomata.port.errors import AutomataError, LimitError, ParseError

MIB = 2**20
MAX_SOURCE = MIB
MAX_INNER_ZIP = 20 * MIB
MAX_MEMBERS = 50_000
MAX_UNPACKED = 4096 * MIB
MAX_RATIO = 200
MAX_ZIP_DEPTH = 3

_CLUTTER = re.compile(
    r"__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|\.(_.*|DS_Store|git|venv|\w+_cache|ipynb_checkpoints|vscode|idea)"
)


def _damage(*more: type[Exception]) -> tuple[type[Exception], ...]:
    """The errors that a damaged or unreadable file raises, and any more that are given."""
    errors = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, UnicodeError)
    with suppress(ImportError):  # some Pythons are built without it
        from lzma import LZMAError

        return (*errors, *more, LZMAError)
    return (*errors, *more)


@dataclass(frozen=True)
class Item:
    """A file, by its path below what was given. `load(n)` gives its first n bytes."""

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
        except _damage() as error:
            raise ParseError(f"the file cannot be read: {error}") from None
        if len(data) > limit:
            raise LimitError(f"the file is larger than the limit of {limit // MIB} MiB")
        return data


def walk(path: Path) -> list[Item]:
    """Every file at or under a path, looking inside zips."""
    if not path.exists():
        raise AutomataError(f"{path}: no such file or folder")
    if path.is_dir():
        return [inner for item in _folder(path, ()) for inner in _opened(item, 0)]
    if path.suffix.lower() != ".zip":
        return [Item((path.name,), partial(_head, path))]
    try:
        archive = zipfile.ZipFile(path)  # it stays open for as long as its items are in use
        return list(_members(lambda: archive, (), 1))
    except _damage(AutomataError) as error:
        raise ParseError(f"{path} is refused: {error}") from None


def _head(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def unreadable(parts: tuple[str, ...], why: str) -> Item:
    """A file that is listed, but has no contents to give."""

    def load(_: int) -> bytes:
        raise ParseError(why)

    return Item(parts, load)


def _folder(folder: Path, above: tuple[str, ...]) -> Iterator[Item]:
    paths = sorted(path for path in folder.iterdir() if not _CLUTTER.fullmatch(path.name))
    if above and not paths:
        yield unreadable(above, "the folder is empty")
    for path in paths:
        parts = (*above, path.name.encode("utf-8", "replace").decode())
        if path.is_symlink() or not (path.is_dir() or path.is_file()):
            yield unreadable(parts, "this is a link or a special file, which is not followed")
        elif path.is_dir():
            yield from _folder(path, parts)
        else:
            yield Item(parts, partial(_head, path))


def _opened(item: Item, depth: int) -> list[Item]:
    """A zip's members. A bad zip inside a class is that student's problem, not the run's."""
    if not item.name.lower().endswith(".zip"):
        return [item]
    if depth == MAX_ZIP_DEPTH:
        return [unreadable(item.parts, f"zips are nested past the limit of {MAX_ZIP_DEPTH}")]

    def reopen() -> zipfile.ZipFile:
        return zipfile.ZipFile(io.BytesIO(item.read(MAX_INNER_ZIP)))

    try:
        members = list(_members(reopen, item.parts, depth + 1))
        return members or [unreadable(item.parts, "the zip is empty")]
    except _damage(AutomataError) as error:
        return [unreadable(item.parts, f"the zip is refused: {error}")]


def _members(
    archive: Callable[[], zipfile.ZipFile], above: tuple[str, ...], depth: int
) -> Iterator[Item]:
    def load(member: zipfile.ZipInfo, size: int) -> bytes:
        with archive().open(member) as file:
            return file.read(size)

    members = archive().infolist()
    if len(members) > MAX_MEMBERS or sum(m.file_size for m in members) > MAX_UNPACKED:
        raise LimitError(
            f"it passes the limit of {MAX_MEMBERS:,} files or {MAX_UNPACKED // MIB:,} MiB"
        )
    paths = [(member, _path_of(member)) for member in members]
    folders = {parts[:n] for _, parts in paths for n in range(len(parts))}
    if members and all(map(_bomb, members)):
        raise LimitError(_bomb(members[0]))
    for member, parts in paths:
        if not parts or any(map(_CLUTTER.fullmatch, parts)):
            continue
        if why := _bomb(member):
            yield unreadable((*above, *parts), why)
        elif not member.is_dir():
            yield from _opened(Item((*above, *parts), partial(load, member)), depth)
        elif parts not in folders:
            yield unreadable((*above, *parts), "the folder is empty")


def _bomb(member: zipfile.ZipInfo) -> str:
    """Why a file is packed too tightly to be opened, if it is."""
    if member.file_size <= max(10 * MIB, MAX_RATIO * member.compress_size):
        return ""
    return f"{member.filename} would unpack to {member.file_size // MIB:,} MiB"


def _path_of(member: zipfile.ZipInfo) -> tuple[str, ...]:
    name = member.filename
    if not member.flag_bits & 0x800:  # many tools write UTF-8 names without saying so
        try:
            name = name.encode("cp437").decode("utf-8")
        except UnicodeError:
            name = member.filename
    parts = re.split(r"[/\\]", name)
    if ".." in parts or re.match(r"[/\\]|[A-Za-z]:[/\\]", name):
        raise ParseError(f"the path {name!r} escapes from the zip")
    return tuple(part for part in parts if part not in ("", "."))
