"""Loading and saving machines and regexes. This module detects the format and calls its reader."""

import os
import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from pyautomata.formats import ghci, json_file, recognition, regex_file, svg_file
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.documents import DOCUMENTS, blocks_of, document_files
from pyautomata.formats.labelled_arrows import MAX_CHARACTERS
from pyautomata.formats.pictures import Picture, draw
from pyautomata.formats.text import decode_text, is_unicode, with_plain_line_ends, write_whole
from pyautomata.language.dialect import Dialect, Syntax
from pyautomata.methods.gnfa import GNFA
from pyautomata.methods.step_display import Working
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex, symbols
from pyautomata.port.show import show
from pyautomata.port.validity import require_well_formed

MAX_BYTES = 32 * 2**20
WRITABLE = (".json", ".jff", ".ghci", ".hs", ".txt")
SOURCE_CODE = (".tex", ".tikz", ".dot", ".gv", ".py")
READABLE = (*WRITABLE, ".jflap", ".csv", ".tsv", ".md", *SOURCE_CODE)
"""The usual extensions. A file with any other is read too, by its content."""
PICTURES = (".svg", ".png", ".pdf", ".dot")

_MAX_TRIED_AS_TABLE = 20_000
"""Failing to find a table in a longer text would take too long."""
_FORMAT_BY_EXTENSION = {
    ".json": "json",
    ".jff": "jflap",
    ".jflap": "jflap",
    ".ghci": "ghci",
    ".hs": "ghci",
    ".dot": "dot",
    ".gv": "dot",
}


class Contents(NamedTuple):
    """A file's machine or regex, with warnings about anything that may have been misread."""

    value: Machine[Any] | Regex
    warnings: tuple[str, ...]
    format: str
    """One of json, jflap, ghci, table, definition, tikz, dot, svg, python and regex."""
    appearance: Appearance = Appearance()
    """Where the states were drawn, for a format that says."""


def load(
    path: str | os.PathLike[str], syntax: Syntax = None, alphabet: Iterable[str] | None = None
) -> Machine[Any] | Regex:
    """The machine or regex in a file. `syntax` and `alphabet` are as for `parse`."""
    with open(path, "rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        contents = read_bytes(data, os.fspath(path), syntax=syntax, alphabet=alphabet)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None
    for warning in contents.warnings:
        warnings.warn(f"{path}: {warning}", stacklevel=2)
    return contents.value


def loads(
    text: str, syntax: Syntax = None, alphabet: Iterable[str] | None = None
) -> Machine[Any] | Regex:
    """The machine or regex in a text, in any form that `load` reads from a file.

    >>> loads("state  a\\n-> p   q\\n*  q   -").transitions
    (('p', 'a', 'q'),)
    """
    if not isinstance(text, str):
        raise TypeError(f"loads takes text, not {type(text).__name__}; for a file, use load")
    contents = read_text(text, dialect=Dialect.of(syntax, alphabet))
    for warning in contents.warnings:
        warnings.warn(warning, stacklevel=2)
    return contents.value


Saveable = Machine[Any] | GNFA[Any] | Regex | Picture | Working


def save(x: Saveable, path: str | os.PathLike[str], syntax: Syntax = None) -> None:
    """Write a file that `load` reads back as an equal value, a picture, or a document.

    A picture is a `.svg`, `.png`, `.pdf` or `.dot` file. A document is a `.tex` or `.md` file, and
    may hold a method's steps. In those two, `syntax` says how union is written. If anything goes
    wrong, the old file is left as it was.
    """
    for name, data in reversed(saved_files(x, path, syntax).items()):
        write_whole(Path(path).with_name(name), data)


def saved_files(x: Saveable, path: str | os.PathLike[str], syntax: Syntax) -> dict[str, bytes]:
    """What `save` would write, by file name. Steps in Markdown have their pictures beside them."""
    name = Path(path).name
    if isinstance(x, Working):
        return document_files(x.panels(), name, syntax=syntax)
    x = draw(x, syntax=syntax) if isinstance(x, GNFA) else x
    known = (*PICTURES, ".tex") if isinstance(x, Picture) else WRITABLE + PICTURES + DOCUMENTS
    if (extension := _extension(path, known)) in DOCUMENTS:
        return document_files(blocks_of(x, extension), name, syntax=syntax)
    if isinstance(x, Regex) and extension in (".jff", *PICTURES):
        raise AutomataError(f"a {extension} file holds a machine; convert the regex to one first")
    if isinstance(x, Picture) or (extension in PICTURES and not isinstance(x, Regex)):
        picture = x if isinstance(x, Picture) else draw(x)
        if extension in (".png", ".pdf"):
            return {name: picture.png() if extension == ".png" else picture.pdf()}
        return {name: (picture.svg() if extension == ".svg" else picture.dot).encode()}
    return {name: _serialised(x, extension)}


def read_bytes(
    data: bytes, name: str = "", *, syntax: Syntax = None, alphabet: Iterable[str] | None = None
) -> Contents:
    """The machine or regex in a file's bytes, in whichever format they turn out to be.

    Give the file's `name` if it has one. A `.txt` file may be one that the first release saved.

    >>> read_bytes(b"(a+b)*", syntax="textbook")[:3]
    (Star(Alt(S('a'), S('b'))), (), 'regex')
    """
    return read_in_dialect(data, name, Dialect.of(syntax, alphabet))


def read_in_dialect(data: bytes, name: str, dialect: Dialect) -> Contents:
    """`read_bytes`, for a caller that knows what Σ is without having been given an alphabet."""
    _require_within_limit(len(data))
    if PurePath("x" + name).suffix.lower() in (".png", ".pdf"):
        raise ParseError(svg_file.NOT_READ)
    contents = read_text(text_of(data), name, dialect=dialect)
    if not is_unicode(data) and "utf" in (_declared_encoding(data) or "utf").lower():
        value = contents.value
        used = symbols(value) if isinstance(value, Regex) else value.alphabet
        if odd := sorted(a for a in used if not a.isascii()):
            guess = f"the file is not UTF-8, so the symbol {odd[0]!r} is a guess"
            return contents._replace(warnings=(guess, *contents.warnings))
    return contents


def read_text(text: str, name: str = "", *, dialect: Dialect) -> Contents:
    """The machine or regex in a text, in whichever format it turns out to be.

    Give the `name` of the file that held the text, if there was one. Errors count lines from the
    start of the text, so a part of a document keeps its line numbers if blank lines precede it.
    """
    _require_within_limit(len(text))
    text, extension = with_plain_line_ends(text), PurePath("x" + name).suffix.lower()
    if not text.strip():
        raise ParseError("the file is empty")
    kind = "svg" if extension == ".svg" else _detect_format(text, extension)
    if kind == "regex" and dialect.lacks(">") and recognition.CRAMPED_ARROW.match(text):
        kind = "definition"
    doubtful = kind == "definition" or (kind == "regex" and "#" in text)
    if doubtful and (table := _as_marked_table(text, dialect)):
        return table
    value, messages, appearance = _read_as(kind, text, extension, dialect)
    if isinstance(value, (FSM, NFA)):
        require_well_formed(value)
    return Contents(value, tuple(dict.fromkeys(messages)), kind, appearance)


def _read_as(
    kind: str, text: str, extension: str, dialect: Dialect
) -> tuple[Machine[Any] | Regex, Iterable[str], Appearance]:
    """Call a format's reader. Most are imported only now, so that the package starts quickly."""
    if kind in (*recognition.SIGNS, "definition") and len(text) > MAX_CHARACTERS:
        raise LimitError(f"the text passes its format's limit of {MAX_CHARACTERS:,} characters")
    if kind in recognition.SIGNS:
        text = recognition.code_block(text, kind)
    match kind:
        case "jflap":
            from pyautomata.formats import jflap

            return jflap.read(text, dialect)
        case "table":
            from pyautomata.formats import transition_tables

            return *transition_tables.read(text, dialect.alphabet or frozenset()), Appearance()
        case "definition":
            from pyautomata.formats import definitions

            return *definitions.read(text, dialect), Appearance()
        case "tikz":
            from pyautomata.formats import tikz_reader

            return tikz_reader.read(text, dialect)
        case "dot":
            from pyautomata.formats import dot_reader

            return dot_reader.read(text, dialect)
        case "python":
            from pyautomata.formats import automata_lib

            return automata_lib.read(text), (), Appearance()
        case "json":
            return json_file.read(text, dialect)
        case "svg":
            return svg_file.read(text)
        case "ghci":
            return ghci.read(text), (), Appearance()
    return *regex_file.read(text, dialect, maybe_saved=extension == ".txt"), Appearance()


def _as_marked_table(text: str, dialect: Dialect) -> Contents | None:
    """The text as a table, if it is a whole one, though it has the signs of another format.

    A table's title or notes may quote a rule, and its heading may begin with a comment's `#`.
    """
    if len(text) <= _MAX_TRIED_AS_TABLE:
        with suppress(ParseError):
            machine, messages, _ = _read_as("table", text, "", dialect)
            if not isinstance(machine, Regex) and machine.starts and machine.finals:
                return Contents(machine, tuple(dict.fromkeys(messages)), "table")
    return None


def _require_within_limit(size: int) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MiB")


def text_of(data: bytes) -> str:
    """Decode a file. If it is not Unicode, use any encoding that its XML declares."""
    return decode_text(data, _declared_encoding(data) or "cp1252")


def _declared_encoding(data: bytes) -> str:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data[:200])
    return declared[1].decode() if declared else ""


def _detect_format(text: str, extension: str) -> str:
    """Tell the format from the content, or else from the extension, which gives a better error."""
    if kind := recognition.signed_format(text, extension) or _FORMAT_BY_EXTENSION.get(extension):
        return kind
    return "regex" if regex_file.looks_like(text) else "table"


def _serialised(x: Machine[Any] | Regex, extension: str) -> bytes:
    """The bytes of a file for this value. It is an error if they do not read back as equal."""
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
        if read_bytes(data, extension).value == x:
            return data
    except ParseError:
        pass
    raise AutomataError(
        f"a {extension} file cannot hold this value exactly; "
        "try .json, or number the states with intNFA"
    )


def _reads_back(r: Regex) -> bool:
    """Whether a regex's text gives the same tree again, with no warning."""
    text = pretty(r)
    if not text.isprintable() or _detect_format(text, ".txt") != "regex":
        return False
    return regex_file.read(text, Dialect(), maybe_saved=True) == (r, ())


def _extension(path: str | os.PathLike[str], known: tuple[str, ...]) -> str:
    if (extension := Path(path).suffix.lower()) not in known:
        raise AutomataError(f"cannot write {path}: the name must end in one of {' '.join(known)}")
    return extension
