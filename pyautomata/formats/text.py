"""Decoding a text file in any common encoding, and writing files atomically."""

import codecs
import contextlib
import errno
import os
from collections.abc import Iterator
from pathlib import Path

from pyautomata.port.errors import ParseError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "a zip archive or a Word document",
    b"{\\rtf": "rich text (RTF)",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


def decode_text(data: bytes, legacy: str = "cp1252") -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or else a legacy code page.

    >>> decode_text("é\\r\\n".encode("utf-16")), decode_text("é".encode("latin-1"))
    ('é\\n', 'é')
    """
    for magic, what in _NOT_TEXT.items():
        if data.startswith(magic):
            raise ParseError(f"the file is {what}, not plain text")
    wide = _wide_encoding(data[:2000])
    for encoding in [wide] if wide else ["utf-8", legacy, "latin-1"]:
        try:
            text = data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
        if "\0" not in text:
            return with_plain_line_ends(text)
    raise ParseError("the file is binary or damaged, not plain text")


def with_plain_line_ends(text: str) -> str:
    """The text with `\\n` line ends and no byte-order mark."""
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def is_unicode(data: bytes) -> bool:
    """Whether `decode_text` needs no code page for these bytes."""
    return bool(_wide_encoding(data[:2000])) or data.decode("utf-8", "ignore").encode() == data


def _wide_encoding(head: bytes) -> str | None:
    """Detect UTF-16 or UTF-32, by a byte-order mark or by the zero bytes of ASCII in UTF-16."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    even, odd = head[::2].count(0), head[1::2].count(0)
    if 8 * (even + odd) <= len(head):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def write_whole(path: Path, data: bytes) -> None:
    """Write a file so that a failure part of the way leaves the old one as it was."""
    if path.exists() and not path.is_file():  # a device or a pipe, which must not be replaced
        path.write_bytes(data)
        return
    with drafted(path, data) as draft:
        draft.replace(os.path.realpath(path))


def write_new(path: Path, data: bytes) -> None:
    """Write all of a file or none of it. Raises `FileExistsError` if the name is taken."""
    if os.path.lexists(path):
        raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(path))
    with drafted(path, data) as draft:
        try:
            os.link(draft, path)  # unlike renaming, this fails if a file has appeared meanwhile
        except OSError:  # that, or the file system has no hard links
            path.touch(exist_ok=False)
            draft.replace(path)


@contextlib.contextmanager
def drafted(path: Path, data: bytes) -> Iterator[Path]:
    """Write the data to a hidden file beside `path`, for the caller to rename to `path`.

    The hidden file is removed afterwards if it is still there.
    """
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.part")
    try:
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        yield draft
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
