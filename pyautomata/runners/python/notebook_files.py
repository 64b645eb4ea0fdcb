"""A Jupyter notebook, or a set of them, read as one Python program."""

import ast
import json
import re
from collections.abc import Collection, Mapping
from pathlib import PurePosixPath

from pyautomata.port.errors import ParseError
from pyautomata.runners.python.statements import (
    IMPORTS,
    OUR_NAMES,
    bound_names,
    is_stub,
    needed_by,
)
from pyautomata.runners.python.syntax_errors import without_syntax_errors

CHAPTER_NAME = re.compile(
    r"(?i)(0\d|1[0-3])-(reachability|machines|epsilon|subsets|minimising|thompson|boolean|regexes"
    r"|back-to-regexes|table-filling|backtracking|limits|conformance)( ?\(\d+\)|-Copy\d+|-\d)?"
)
"""The name of a notebook that we hand out, with what a browser or Jupyter adds to a copy."""
_HEADING = "# %% code cell "
_MAGIC = re.compile(r"(\s*)(?:(?:[\w, ]+=\s*)?(?:%[a-z]|![^=])|\?|[\w.]+\?\??\s*$)")
_PYTHON_CELL_MAGIC = re.compile(r"%%(time|timeit|capture|prun|writefile|file)\b")


def is_notebook(file: str) -> bool:
    """By the extension, even under the `.txt` that some browsers add."""
    return file.lower().removesuffix(".txt").endswith(".ipynb")


def notebook_source(text: str, label: str = "") -> str:
    """The code cells, each under a comment that numbers it, and with their magics as comments."""
    try:
        cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
        codes = ["".join(cell["source"]) for cell in cells]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise ParseError(
            f"{label or 'the file'} is not a Jupyter notebook, or is damaged"
        ) from None
    where = f" of {' '.join(label.split())}" if label else ""
    return "".join(
        f"{_HEADING}{number}{where}\n{_without_magics(code)}\n\n"
        for number, code in enumerate(codes, 1)
        if code.strip()
    )


def joined_source(notebooks: Mapping[str, str]) -> str:
    """The code of several notebooks, given by path, in the order of their chapters."""
    names = {path: PurePosixPath(path).name for path in notebooks}

    def order(path: str) -> tuple[str, str]:
        chapter = CHAPTER_NAME.search(names[path])
        return chapter[1] if chapter else "", path

    return "".join(notebook_source(notebooks[p], names[p]) for p in sorted(notebooks, key=order))


def answers_in(source: str, functions: Collection[str]) -> str:
    """The part of a notebook's source that its answers need, with each line where it was.

    The rest is examples, pictures and calls of `check`. An answer called `my_reach`, as in the
    notebooks that we hand out, is renamed `reach`.
    """
    body = _parsed(source)
    written = [s for s in body if not isinstance(s, IMPORTS) and not is_stub(s)]
    own = {name for statement in written for name in bound_names(statement)}

    def renamed(found: re.Match[str]) -> str:
        is_answer = found[1] in functions or found[1] in OUR_NAMES
        is_rival = found[1] in own and found[0] not in own
        return found[1] if is_answer and not is_rival else found[0]

    mine = set(re.findall(r"\bmy_(\w+)", source))
    examples = [s for s in written if any(f"my_{n}" in own for n in mine & {*bound_names(s)})]
    source = re.sub(r"\bmy_(\w+)", renamed, _blanked(source, examples, body))
    body = _parsed(source)
    needed, imports = [], set()
    for statement in needed_by(functions, body):
        if not isinstance(statement, IMPORTS) or ast.unparse(statement) not in imports:
            needed.append(statement)
        if isinstance(statement, IMPORTS):  # every chapter begins with the same ones
            imports.add(ast.unparse(statement))
    return _blanked(source, [s for s in body if s not in needed], body)


def in_cells(message: str, source: str) -> str:
    """A message, with each line number of a notebook's source given as a cell and a line in it."""
    lines = source.split("\n")

    def place(found: re.Match[str]) -> str:
        number = int(found[1])
        for heading in reversed(range(min(number - 1, len(lines)))):
            if lines[heading].startswith(_HEADING):
                return f"line {number - heading - 1} of {lines[heading].removeprefix('# %% ')}"
        return found[0]

    return re.sub(r"\bline (\d{1,9})\b", place, message)


def notebooks_in(source: str) -> list[str]:
    """The names of the notebooks from which a source was joined."""
    return list(dict.fromkeys(re.findall(rf"(?m)^{_HEADING}\d+ of (.*)", source)))


def _parsed(source: str) -> list[ast.stmt]:
    return ast.parse(without_syntax_errors(source)[0]).body


def _blanked(source: str, unwanted: list[ast.stmt], body: list[ast.stmt]) -> str:
    """The source without some statements. A line that one shares with another statement stays."""

    def span(statement: ast.stmt) -> range:
        first = min(part.lineno for part in [statement, *getattr(statement, "decorator_list", [])])
        return range(first, (statement.end_lineno or first) + 1)

    kept = {line for statement in body if statement not in unwanted for line in span(statement)}
    gone = {line for s in unwanted if kept.isdisjoint(span(s)) for line in span(s)}
    return "\n".join("" if n in gone else line for n, line in enumerate(source.split("\n"), 1))


def _without_magics(code: str) -> str:
    lines = re.split(r"\r\n?|\n", code.rstrip())
    first = code.lstrip()
    if first.startswith("%%") and not _PYTHON_CELL_MAGIC.match(first):  # another language
        return "\n".join(f"# {line}" for line in lines)
    if not without_syntax_errors("\n".join(lines))[1]:
        return "\n".join(lines)
    for n, line in enumerate(lines):
        if line.startswith("%%"):
            lines[n] = f"# {line}"
        elif magic := _MAGIC.match(line):
            lines[n] = f"{magic[1]}pass  # {line.strip()}"
    return "\n".join(lines)
