"""The text of a program, from a file as it really arrives."""

from pathlib import Path, PurePosixPath

from pyautomata.formats.text import decode_text
from pyautomata.runners.python.notebook_files import is_notebook, notebook_source

LANGUAGES = {".hs": "haskell", ".lhs": "haskell", ".py": "python", ".ipynb": "python"}


def language_of(file: str) -> str:
    """From the extension, even under the `.txt` that some editors add. Empty if it is not code."""
    return LANGUAGES.get(PurePosixPath(file.lower().removesuffix(".txt")).suffix, "")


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
