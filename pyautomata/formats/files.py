"""`load` and `save`: the extension picks the format."""

import os
import re
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from pyautomata.formats import ghci, json_file
from pyautomata.formats.pictures import Picture, draw
from pyautomata.formats.text import decode_text, write_whole
from pyautomata.language.parser import Syntax, parse
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.port.show import show
from pyautomata.port.validity import require_well_formed

MAX_BYTES = 32 * 2**20
READABLE = (".json", ".jff", ".ghci", ".hs", ".txt")
PICTURES = (".svg", ".png", ".dot")


def load(path: str | os.PathLike[str], syntax: Syntax = None) -> Machine[Any] | Regex:
    """The machine or regex in a `.json`, `.jff`, `.ghci`, `.hs` or `.txt` file.

    A `.txt` file may hold any of those formats, or regex text in the given `syntax`.
    """
    extension = _extension(path, READABLE, "read")
    with open(path, "rb") as file:
        try:
            return read(file, extension, syntax)
        except AutomataError as error:
            raise type(error)(f"{path}: {error}") from None


def save(x: Machine[Any] | Regex | Picture, path: str | os.PathLike[str]) -> None:
    """Write a file that `load` reads back as an equal value, or a `.svg`, `.png` or `.dot` picture.

    If anything goes wrong, the old file is left as it was.
    """
    extension = _extension(
        path, PICTURES if isinstance(x, Picture) else READABLE + PICTURES, "write"
    )
    if isinstance(x, Regex) and extension in (".jff", *PICTURES):
        raise AutomataError(f"a {extension} file holds a machine; convert the regex to one first")
    if isinstance(x, Picture) or (extension in PICTURES and not isinstance(x, Regex)):
        picture = x if isinstance(x, Picture) else draw(x)
        text = picture.svg() if extension == ".svg" else picture.dot
        data = picture.png() if extension == ".png" else text.encode()
    else:
        data = _faithful(x, extension)
    write_whole(Path(path), data)


def read(file: BinaryIO, extension: str = ".txt", syntax: Syntax = None) -> Machine[Any] | Regex:
    """Like `load`, from an open file."""
    if len(data := file.read(MAX_BYTES + 1)) > MAX_BYTES:
        raise LimitError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MiB")
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data[:200])
    text = decode_text(data, declared[1].decode() if declared else "cp1252")
    if not text.strip():
        raise ParseError("the file is empty")
    return _from_text(text, _sniffed(text) if extension == ".txt" else extension, syntax)


def _sniffed(text: str) -> str:
    signs = {".json": r'\s*[{]\s*["}]', ".jff": r"\s*<(\?xml|!|structure)"}
    known = next((extension for extension, sign in signs.items() if re.match(sign, text)), None)
    return known or (".ghci" if ghci.LOOKS_LIKE.search(text) else ".txt")


def _from_text(text: str, extension: str, syntax: Syntax) -> Machine[Any] | Regex:
    x: Machine[Any] | Regex
    if extension == ".jff":
        from pyautomata.formats import jflap  # XML is slow to import

        x = jflap.read(text)
    elif extension == ".txt":
        if re.search(r"[^|∪&∩(\s]\s*\n\s*[^|∪&∩)\s]", text):
            raise ParseError(
                "expected one regex, and these lines are not joined by |. "
                "A printed table cannot be read back: save it with -o and .json instead"
            )
        x = parse(text, syntax)
    else:
        x = json_file.read(text, syntax) if extension == ".json" else ghci.read(text)
    if isinstance(x, (FSM, NFA)):
        require_well_formed(x)
    return x


def _faithful(x: Machine[Any] | Regex, extension: str) -> bytes:
    """A file's bytes, once it is certain that they read back as the same value."""
    from pyautomata.formats import jflap

    if not isinstance(x, Regex):
        require_well_formed(x)
    if extension == ".jff" and not isinstance(x, Regex):
        text = jflap.write(x)
    elif extension == ".json":
        text = json_file.write(x)
    else:
        plain = extension == ".txt" and isinstance(x, Regex) and _reads_back(x)
        text = (pretty(x) if plain and isinstance(x, Regex) else show(x)) + "\n"
    data = text.encode("utf-8", "backslashreplace")
    try:
        if read(BytesIO(data), extension) == x:
            return data
    except ParseError:
        pass
    raise AutomataError(
        f"a {extension} file cannot hold this value exactly; "
        "try .json, or number the states with intNFA"
    )


def _reads_back(r: Regex) -> bool:
    text = pretty(r)
    return text.isprintable() and _sniffed(text) == ".txt" and parse(text) == r


def _extension(path: str | os.PathLike[str], known: tuple[str, ...], verb: str) -> str:
    if (extension := Path(path).suffix.lower()) not in known:
        raise AutomataError(f"cannot {verb} {path}: the name must end in one of {' '.join(known)}")
    return extension
