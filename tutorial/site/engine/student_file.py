"""Converts between the texts of the site's editors and a student's single `tutorial9.py`.

`assemble` joins the texts into the file, `split` divides a file among the editors, and `locate`
finds which editor holds a line. The editors are called `top`, for the imports, and `exercise-1` to
`exercise-20`. A `Work` maps these names to texts, but only for editors that were changed.
"""

import ast
import re
from base64 import b64decode
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from pyautomata import prelude
from pyautomata.course.solutions import own_functions
from pyautomata.course.starters import PYTHON_TOP, python_section
from pyautomata.port.errors import ParseError
from pyautomata.runners.source_text import source_text

Work = dict[str, str]
_GAP = "\n\n\n"
_PLAIN_HEADING = re.compile(r"(?m)^# Exercise \d+[ \t]*(\n|\Z)")
_INSIDE_A_FUNCTION = re.compile(r"[ \t)\]}]|(?:return|else|elif|except|finally)\b")
_NO_DEF = "  # The code below has no def. This line keeps it out of the function above.\n"
_FENCE = re.compile(rf"(?m)^(?:pass|\w+ = \.\.\.){re.escape(_NO_DEF)}")
_BOUNDARY = re.compile(
    r"(?m)^# Exercise (?P<number>\d+)(?:, .*|[ \t]*)$"
    r"|^(?:(?!# Exercise \d)[@#].*\n)*(?:def[ \t]+(?P<function>\w+)|(?P<value>\w+)[ \t]*[:=])"
)


class Part(NamedTuple):
    """A section of the file. `editor` is empty for a function that the starter provides."""

    heading: str
    text: str
    editor: str = ""

    @property
    def lacks_its_def(self) -> bool:
        """Whether the code starts like the body of a function, with no `def` above it."""
        first = re.search(r"(?m)^[ \t]*[^#\s].*", self.text)
        return bool(self.heading and first and _INSIDE_A_FUNCTION.match(first[0]))

    @property
    def place(self) -> str:
        """The name of this part in a message, such as "exercise 3"."""
        if self.heading:
            return self.heading.lower()
        return "your imports" if self.editor else "the given code"


@cache
def stubs() -> Work:
    """The text that each editor starts with."""
    sections: dict[str, list[str]] = {"top": [PYTHON_TOP]}
    for twin in own_functions():
        if twin.exercise:
            stub = _PLAIN_HEADING.sub("", python_section(twin))
            sections.setdefault(f"exercise-{twin.exercise}", []).append(stub)
    return {editor: _GAP.join(texts) for editor, texts in sections.items()}


def parts(work: Work) -> list[Part]:
    """The sections of the file, in the starter's order.

    A function that the starter provides is left out if the student has defined their own.
    """
    texts = stubs() | work
    defined = {_name(found) for text in work.values() for found in _BOUNDARY.finditer(text)}
    found = [Part("", texts["top"], "top")]
    for twin in own_functions():
        if twin.exercise:
            editor = f"exercise-{twin.exercise}"
            found.append(Part(f"Exercise {twin.exercise}", texts[editor], editor))
        elif twin.python_name not in defined:
            found.append(Part("", python_section(twin)))
    return list(dict.fromkeys(found))


def assemble(work: Work) -> str:
    """Join the editors' texts into the `tutorial9.py` that is checked and downloaded."""
    return _GAP.join(map(_text_in_file, parts(work))) + "\n"


def locate(work: Work, line: int) -> tuple[Part, int]:
    """The part that holds a line of the assembled file, and the line's number within it."""
    *others, last = parts(work)
    for part in others:
        if line <= (length := (_text_in_file(part) + _GAP).count("\n")):
            return part, max(1, line - _preamble(part).count("\n"))
        line -= length
    return last, max(1, line - _preamble(last).count("\n"))


def lines_of(work: Work, editor: str) -> range:
    """The lines of the assembled file that an editor takes up, including its heading."""
    first = 1
    for part in parts(work):
        end = first + (_text_in_file(part) + _GAP).count("\n")
        if part.editor == editor:
            return range(first, end)
        first = end
    raise KeyError(editor)


def first_line_of(work: Work, editor: str) -> int:
    """The number, in the assembled file, of an editor's first line."""
    start = lines_of(work, editor).start
    return start + _preamble(locate(work, start)[0]).count("\n")


def split(source: str) -> Work:
    """The inverse of `assemble`, for any student's file, even one with syntax errors.

    An exercise begins at its heading, or if the file has none for it, at one of its functions.
    """
    source = _FENCE.sub("", source)
    for twin in own_functions():
        if not twin.exercise:
            unchanged = rf"(?m)^{re.escape(python_section(twin))}(?=\s*\Z|\s*\n\S)"
            source = re.sub(unchanged, "", source)
    boundaries = list(_BOUNDARY.finditer(source))
    headed = {f"exercise-{found['number']}" for found in boundaries}
    owners = {e.python_name: f"exercise-{e.exercise}" for e in own_functions() if e.exercise}
    starts = [(0, "top")]
    for found in boundaries:
        if found["number"]:
            starts.append((found.start(), f"exercise-{found['number']}"))
        elif (editor := owners.get(_name(found), "")) not in headed:
            starts.append((found.start(), editor))
    starts = [(at, editor) for at, editor in starts if editor in stubs()]
    if len(starts) == 1:
        raise ParseError("it has none of the exercises; choose your tutorial9.py")
    pieces: dict[str, list[str]] = {}
    for (at, editor), (end, _) in zip(starts, [*starts[1:], (len(source), "")], strict=True):
        piece = _PLAIN_HEADING.sub("", source[at:end], count=1)
        pieces.setdefault(editor, []).append(piece.strip("\n").rstrip())
    work = {editor: _GAP.join(filter(None, texts)) for editor, texts in pieces.items()}
    work["top"] = _with_missing_imports(work["top"])
    return {editor: text for editor, text in work.items() if text != stubs()[editor]}


def upload(name: str, data: str) -> Work:
    """Split an uploaded file, whose bytes are in base 64, among the editors."""
    if re.search(r"(?i)\.l?hs(\.txt)?$", name):
        raise ParseError("the page runs only Python; check Haskell with `pyautomata check`")
    return split(source_text(name, b64decode(data)))


def imported_names(top: str = PYTHON_TOP) -> dict[str, str]:
    """The names that the top of a file imports, each with its module."""
    imports = [node for node in ast.parse(top).body if isinstance(node, ast.ImportFrom)]
    imports = [node for node in imports if node.module != "__future__"]
    names = {a.asname or a.name: node.module or "" for node in imports for a in node.names}
    names.pop("*", None)
    if any(node.module == prelude.__name__ and node.names[0].name == "*" for node in imports):
        names |= dict.fromkeys(prelude.__all__, prelude.__name__)
    return names


def _with_missing_imports(top: str) -> str:
    """Add any of the starter's imports that are missing, since its stubs and code need them."""
    missing: dict[str, list[str]] = {}
    with suppress(SyntaxError, ValueError):
        bound = {*imported_names(top), *map(_name, _BOUNDARY.finditer(top))}
        for name, module in imported_names().items():
            if name not in bound:
                missing.setdefault(module, []).append(name)
    lines = [f"from {module} import {', '.join(names)}" for module, names in missing.items()]
    return "\n".join([top, *lines]).strip("\n")


def _name(boundary: re.Match[str]) -> str:
    return boundary["function"] or boundary["value"] or ""


def _text_in_file(part: Part) -> str:
    return _preamble(part) + part.text.rstrip()


def _preamble(part: Part) -> str:
    """The lines that are written above a part's text, beginning with its heading.

    Code that lacks its `def` would become part of the previous function. A statement is put before
    it, so that the syntax error is reported in its own exercise.
    """
    heading = f"# {part.heading}\n" if part.heading else ""
    if not part.lacks_its_def:
        return heading
    defined = {_name(found) for found in _BOUNDARY.finditer(part.text)}
    asked = [e for e in own_functions() if part.editor == f"exercise-{e.exercise}"]
    missing = [
        e.python_name
        for e in asked
        if e.criteria.role == "required" and e.python_name not in defined
    ]
    return heading + (f"{missing[0]} = ..." if missing else "pass") + _NO_DEF
