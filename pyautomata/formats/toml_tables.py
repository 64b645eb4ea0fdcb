"""Reading the TOML files that teachers write, with messages that say what to mend and where."""

import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.wording import listed

MAX_BYTES = 2**20
Reader = Callable[[Any], Any]
"""Checks and converts one key's value, or raises an `AutomataError` that says what is expected."""
_TOML_ADVICE = [
    (r"^\s*```", "leave out the Markdown fence"),
    (r"[“”‘’]", "use straight quotes, not curly ones"),
    (r'"[^"]*\\', "put text that has a backslash in single quotes"),
    (r"=\s*(True|False|TRUE|FALSE|yes|no)\s*(#|$)", "write true or false"),
    (r"=\s*\d+,\d", "write a decimal with a point"),
    (r"""^[^"']*=[^"']*$""", "text and words go in quotes"),
]


class BadKeyError(AutomataError):
    """A problem with one key. Whoever reads the file adds its name and the line to the message."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(problem)
        self.key = key


class Heading(NamedTuple):
    """Which table of a file is meant: its name in the file, and its number among those so named."""

    table: str
    number: int
    title: str
    """What messages call it, such as "question q3"."""


class Entry(Protocol):
    """Anything that is read from one table of a file."""

    @property
    def heading(self) -> Heading: ...


@dataclass
class Mistakes:
    """The mistakes in one file, which are gathered so that they can be reported together."""

    path: Path
    lines: list[str] = field(default_factory=list)
    found: list[tuple[int, str]] = field(default_factory=list)

    def placed(self, problem: str, key: str, entry: Entry | None = None) -> tuple[int, str]:
        """The line of a key in some table, or above the tables, and the problem with its place."""
        table, count, title = entry.heading if entry else ("", 1, "")
        line = line_of(self.lines, key, table, count)
        place = ", ".join(filter(None, [str(self.path), f"line {line}" if line else "", title]))
        return line or 0, f"{place}: {problem}"

    def add(self, problem: str, key: str, entry: Entry | None = None) -> None:
        """Note a mistake, unless it has been noted already."""
        if (mistake := self.placed(problem, key, entry)) not in self.found:
            self.found.append(mistake)

    def values(
        self,
        table: Mapping[str, Any],
        readers: Mapping[str, Reader],
        misplaced: Mapping[str, str],
        entry: Entry | None = None,
    ) -> dict[str, Any]:
        """The values of a table that can be read. Each of the others is noted as a mistake."""
        values = {}
        for key, value in table.items():
            try:
                values[key] = value_of(key, value, readers, misplaced)
            except BadKeyError as error:
                self.add(str(error), error.key, entry)
        return values

    def raise_any(self) -> None:
        """Raise one error that lists them all, if there are any."""
        if self.found:
            error = ParseError("\n".join(x for _, x in sorted(self.found, key=lambda x: x[0])))
            error.keeps_lines = True
            raise error


def read_text(path: Path, what: str) -> str:
    """The text of a file, in any usual encoding. `what` is its kind, such as "a sheet"."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        if len(data) > MAX_BYTES:
            raise LimitError(f"{what} may not be larger than 1 MiB")
        return decode_text(data)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None


def parsed(text: str, path: Path, repeated: str) -> dict[str, Any]:
    """The tables of a file. `repeated` names the one that there are many of, such as "question"."""
    try:
        return tomllib.loads(text.replace("\xa0", " "))  # as pasted from a web page
    except (RecursionError, ValueError) as error:
        if not (found := re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))):
            raise ParseError(f"{path}: not valid TOML: {error}") from None
    line = text.split("\n")[int(found[2]) - 1]
    single = (
        rf"^\s*\[{repeated}\]",
        f"begin each {repeated} with [[{repeated}]], in double brackets",
    )
    signs = [single, *_TOML_ADVICE]
    advice = next((f"; {say}" for sign, say in signs if re.search(sign, line)), "")
    if "overwrite" in found[1]:
        advice = f"; a key is given twice, or a [[{repeated}]] is missing above it"
    raise ParseError(
        f"{path}, line {found[2]}, column {found[3]}: not valid TOML: {found[1]}{advice}"
    )


def line_of(lines: Sequence[str], key: str, table: str = "", number: int = 1) -> int | None:
    """The line of a key in one table of that name, or else the line on which that table begins.

    With no table, it is the first line that sets the key. `tomllib` keeps no line numbers, so the
    text is searched.
    """
    name = r"\s*\.\s*".join(rf"""["']?{re.escape(part)}["']?""" for part in table.split("."))
    inside = rf"(\[+\s*({name}\.)?)?"
    sets = re.compile(rf"""\s*{inside}["']?{re.escape(key)}["']?\s*[=.\]]""")
    begins = re.compile(rf"\s*\[\[?\s*{name}\s*\]")
    heads = [n for n, line in enumerate(lines, 1) if begins.match(line)]
    if not table:
        return next((n for n, line in enumerate(lines, 1) if sets.match(line)), None)
    if number > len(heads):  # the tables are written inline
        return None
    ends = re.compile(rf"\s*\[(?!\s*{name}\.)\[?\s*[\"']?\w[^,]*\]\s*(#|$)")
    for n in range(heads[number - 1] + 1, len(lines) + 1):
        if sets.match(lines[n - 1]):
            return n
        if ends.match(lines[n - 1]):
            break
    return heads[number - 1]


def value_of(
    key: str, value: Any, readers: Mapping[str, Reader], misplaced: Mapping[str, str] | None = None
) -> Any:
    """Check and convert one value. `misplaced` says where the keys of other tables belong."""
    if key in readers:
        try:
            return readers[key](value)
        except AutomataError as error:
            raise BadKeyError(key, f"{key}: {error}") from None
    if misplaced and key in misplaced:
        raise BadKeyError(key, f"{key} belongs {misplaced[key]}")
    if close := get_close_matches(key.lower(), readers, 1):
        raise BadKeyError(key, f"unknown key {key[:40]!r}; did you mean {close[0]}?")
    raise BadKeyError(key, f"unknown key {key[:40]!r}; the keys here are {listed(readers)}")


def checked(
    table: Mapping[str, Any],
    readers: Mapping[str, Reader],
    misplaced: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """The same for every value of a table. It stops at the first mistake."""
    return {key: value_of(key, value, readers, misplaced) for key, value in table.items()}


def expected(what: str, value: object) -> AutomataError:
    """The error for a value that is not as it should be."""
    written = str(value).lower() if isinstance(value, bool) else repr(value)
    return AutomataError(f"expected {what}, not {written[:60]}")


def text(value: Any) -> str:
    """Read a string."""
    if not isinstance(value, str):
        raise expected("text in quotes", value)
    return value


def one_of(*choices: str) -> Reader:
    """A reader of one of these words, in either case."""

    def read(value: Any) -> str:
        if (choice := str(value).strip().lower()) not in choices:
            raise expected(listed([f'"{x}"' for x in choices], "or"), value)
        return choice

    return read


def number(what: str, *, least: int, most: int, types: tuple[type, ...] = (int, float)) -> Reader:
    """A reader of a number within these bounds."""

    def read(value: Any) -> Any:
        if type(value) not in types or not least <= value <= most:
            raise expected(f"{what} from {least} to {most:,}, without quotes", value)
        return value

    return read


def tables(name: str) -> Reader:
    """A reader of all the tables that begin with `[[name]]`."""

    def read(value: Any) -> list[dict[str, Any]]:
        if not isinstance(value, list) or not all(isinstance(table, dict) for table in value):
            raise AutomataError(f"begin each one with [[{name}]], in double brackets")
        return value

    return read
