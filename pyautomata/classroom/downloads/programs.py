"""Which of a student's files are programs to mark."""

import ast
from collections.abc import Sequence
from dataclasses import replace

from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.given_files import GivenFiles
from pyautomata.classroom.downloads.layouts import attempts
from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import LANGUAGES, language_of
from pyautomata.runners.python.notebook_files import answers_in, is_notebook
from pyautomata.runners.python.statements import bound_names, is_stub
from pyautomata.runners.python.syntax_errors import without_syntax_errors
from pyautomata.runners.source_text import source_text

Files = tuple[DownloadedFile, ...]
"""One program: a single file, or a set of notebooks."""


def programs(
    everything: Submission, functions: Sequence[str], given: GivenFiles | None = None
) -> list[Submission]:
    """A row for each program, or for the first file if there is no program.

    A program is a file that defines one of the functions, or a set of notebooks that each define
    different ones. A copy of a given file is marked only if the student handed in nothing else.
    """
    given = given or GivenFiles()
    items = [item for item in everything.items if not given.is_unchanged(item)]
    own = [item for item in items if not given.is_copy(item)] or items or list(everything.items)
    code = [x for x in own if language_of(x.parts[-1]) and not _is_installed(x)]
    chosen: list[Files] = [(item,) for item in code or own[:1]]
    if len(code) > 1:
        uploads = attempts(code, everything.student.system)
        found = (_programs_among(upload, functions) for upload in uploads)
        chosen = next(filter(None, found), [(uploads[0][0],)])
    marked = {item for files in chosen for item in files}
    others = tuple(item.parts[-1] for item in items if item not in marked)
    rows = [replace(everything, items=files, others=others) for files in chosen]
    if len(rows) == 1:
        return rows
    short = [files[0].parts[-1] for files in chosen]
    names = short if len(set(short)) == len(short) else [files[0].name for files in chosen]
    return [replace(row, name=f"{row.name}: {n}") for row, n in zip(rows, names, strict=True)]


def _programs_among(items: list[DownloadedFile], functions: Sequence[str]) -> list[Files]:
    defined = {item: names for item in items if (names := _defined(item, functions))}
    notebooks = [item for item in defined if is_notebook(item.name)]
    found: list[Files] = [(item,) for item in defined if item not in notebooks]
    begun = [item for item in notebooks if _is_begun(item, functions)]
    for first in begun or ([] if found else notebooks):
        if not any(first in files for files in found):
            together = [first]  # it names the row, as it is in none of the rows before
            for other in dict.fromkeys(begun + notebooks):
                if all(defined[other].isdisjoint(defined[each]) for each in together):
                    together.append(other)
            found.append(tuple(together))
    return found


def _is_installed(item: DownloadedFile) -> bool:
    """Whether a file belongs to a package in a virtual environment."""
    return not {"site-packages", "dist-packages"}.isdisjoint(item.parts)


def _defined(item: DownloadedFile, functions: Sequence[str]) -> set[str]:
    """The functions that a file defines. One that cannot be read may define any of them."""
    try:
        source = source_text(item.name, item.read())
    except AutomataError:
        return set(functions)
    return LANGUAGES[language_of(item.name)].functions_defined(source, functions)


def _is_begun(notebook: DownloadedFile, functions: Sequence[str]) -> bool:
    """Whether a notebook has an answer in it, and not only the stubs that it came with."""
    try:
        source = answers_in(source_text(notebook.name, notebook.read()), functions)
    except AutomataError:
        return True
    code, broken = without_syntax_errors(source)
    answers = [s for s in ast.parse(code).body if set(bound_names(s)) & set(functions)]
    return bool(broken) or not all(map(is_stub, answers))
