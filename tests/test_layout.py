"""The rules of `docs/architecture.md` that import-linter cannot hold."""

import ast
import re
import subprocess
import sys

import pytest

from pyautomata.course.catalogue import CATALOGUE, MARKED
from pyautomata.resources import PACKAGE


@pytest.mark.parametrize("layer", ["marking", "runners"])
def test_it_names_no_function_and_no_exercise(layer):
    functions = {entry.name for entry in MARKED} - {"reach"}  # which is also a tool of ours
    for file in (PACKAGE / layer).glob("*.py"):
        text = file.read_text("utf-8")
        assert not functions & set(re.findall(r"\w+", text)), file
        assert not re.search(r"(exercise|number) (==|!=|in) \(?\d", text), file
        strings = {getattr(node, "value", None) for node in ast.walk(ast.parse(text))}
        assert not strings & set(CATALOGUE), file


def test_marking_needs_no_hypothesis():
    code = (
        "import sys, pyautomata.marking.checker, pyautomata.marking.in_process as live\n"
        "assert live.check_source('def oneStep(ts, qs): return qs', [3]).exercises[0].call\n"
        "print(*sys.modules)"
    )
    assert "hypothesis" not in subprocess.check_output([sys.executable, "-c", code], text=True)
