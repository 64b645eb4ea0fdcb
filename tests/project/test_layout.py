"""The rules of `docs/architecture.md` that import-linter cannot hold."""

import ast
import re
import subprocess
import sys

import pytest
from sample_reports import MARKED

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.resources import PACKAGE


@pytest.mark.parametrize("layer", ["assignment", "marking", "runners"])
def test_it_names_no_function_and_no_exercise(layer):
    functions = {twin.name for twin in MARKED} - {"reach"}  # which is also a tool of ours
    for file in (PACKAGE / layer).rglob("*.py"):
        text = file.read_text("utf-8")
        assert not functions & set(re.findall(r"\w+", text)), file
        assert not re.search(r"(exercise|number) (==|!=|in) \(?\d", text), file
        strings = {getattr(node, "value", None) for node in ast.walk(ast.parse(text))}
        assert not strings & set(CATALOGUE) - {"thompson"}, file  # which also names a precondition


def test_marking_needs_no_hypothesis():
    code = (
        "import sys, pyautomata.marking.checker\n"
        "from pyautomata.course.tutorial9 import TUTORIAL_9\n"
        "from pyautomata.marking.in_process import check_source\n"
        "source = 'def oneStep(ts, qs): return qs'\n"
        "assert check_source(TUTORIAL_9, source, [3]).exercises[0].call\n"
        "print(*sys.modules)"
    )
    assert "hypothesis" not in subprocess.check_output([sys.executable, "-c", code], text=True)


def test_marking_never_asks_which_language_it_has():
    for file in (PACKAGE / "marking").glob("*.py"):
        assert not re.search(r'(==|!=| in) \(?"(haskell|python)"', file.read_text("utf-8")), file
