"""The text of a program, from a file as it really arrives."""

from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pyautomata.formats.text import decode_text
from pyautomata.runners.python.notebook_files import (
    answers_in,
    in_cells,
    is_notebook,
    joined_source,
    notebook_source,
)


class Source(NamedTuple):
    """A student's program, read from one file or from a set of notebooks."""

    text: str
    """All its code, as reports show it."""
    code: str
    """What is run, on the same lines. Of a notebook, that is only what the answers need."""
    locate: Callable[[str], str] = str
    """Rewrites the line numbers in a message as the student will find them."""


def read_program(files: Mapping[str, bytes], functions: Collection[str]) -> Source:
    """The program in some files, given by their paths, which should define these functions."""
    (file, data), *more = files.items()
    if more:
        text = joined_source({path: decode_text(raw) for path, raw in files.items()})
    else:
        text = source_text(file, data)
    if is_notebook(file):
        return Source(text, answers_in(text, functions), partial(in_cells, source=text))
    return Source(text, text)


def source_text(name: str, data: bytes) -> str:
    """The program in a file. The prose of a `.lhs` file is blanked, so lines keep their numbers."""
    text = decode_text(data)
    if is_notebook(name):
        return notebook_source(text)
    if not name.lower().removesuffix(".txt").endswith(".lhs"):
        return text
    lines, inside = [], False
    for line in text.split("\n"):
        inside = inside and not line.startswith("\\end{code}")
        lines.append(line if inside else " " + line[1:] if line.startswith(">") else "")
        inside = inside or line.startswith("\\begin{code}")
    return "\n".join(lines)


def read_source(path: str | Path) -> str:
    """The program in a file on disk."""
    return source_text(str(path), Path(path).read_bytes())
