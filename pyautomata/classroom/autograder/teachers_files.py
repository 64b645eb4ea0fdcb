"""Gathering a sheet or an assignment for the autograder, from wherever its paths point.

Its TOML file is written afresh, with paths that hold inside the bundle, and with the title that it
may have taken from the name of its file or folder.
"""

import json
from pathlib import Path
from typing import Any

from pyautomata.assignment.assignment import Assignment
from pyautomata.classroom.autograder.bundle import TEACHER, Contents
from pyautomata.formats.toml_tables import parsed, read_text
from pyautomata.sheets.model_answers import model_file


def assignment_contents(path: Path, assignment: Assignment) -> Contents:
    """An assignment file, with the very model and support files that were checked."""
    whole = parsed(read_text(path, "an assignment file"), path, "exercise")
    [(language, model)] = assignment.interface.models.items()
    support = {f"support/{file.name}": file.read_bytes() for file in assignment.interface.support}
    whole |= {"title": assignment.title, "model": f"model/{model.name}", "support": list(support)}
    files = {"assignment.toml": _as_toml(whole), whole["model"]: model.read_bytes(), **support}
    return Contents(files, [f"--assignment={TEACHER}/assignment.toml"], language == "haskell")


def sheet_contents(path: Path, title: str) -> Contents:
    """A sheet, with each file that holds one of its model answers."""
    whole = parsed(read_text(path, "a sheet"), path, "question")
    whole["title"], files = title, {}
    for number, question in enumerate(whole["question"], 1):
        key = "answer" if "answer" in question else "same_as"
        if file := model_file(question[key], path.parent):
            question[key] = f"models/{number}/{file.name}"
            files[question[key]] = file.read_bytes()
    files["sheet.toml"] = _as_toml(whole)
    return Contents(files, [f"--sheet={TEACHER}/sheet.toml"], needs_ghc=False)


def _as_toml(table: dict[str, Any]) -> bytes:
    return "".join(f"{pair}\n" for pair in _pairs(table)).encode()


def _pairs(table: dict[str, Any]) -> list[str]:
    return [f"{_written(key)} = {_written(value)}" for key, value in table.items()]


def _written(value: Any) -> str:
    """A value in TOML. Its texts and numbers are JSON's, except that it also escapes DEL.

    >>> print(_written({"given": [["dfa"], "ε"], "points": 0.5, "complete": True}))
    {"given" = [["dfa"], "ε"], "points" = 0.5, "complete" = true}
    """
    if isinstance(value, dict):
        return "{" + ", ".join(_pairs(value)) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_written, value)) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
