"""Records made up from verdicts, so that what follows marking is tested without running code."""

import csv
import io
from pathlib import Path

from pyautomata import stringNFA
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.record_file import as_json
from pyautomata.cli.app import run
from pyautomata.formats.json_values import encode
from pyautomata.marking.verdicts import Mark, Report

_WRONG = {
    "verdict": "fail",
    "message": "your machine rejects 'a' and should accept it",
    "call": "f('a')",
    "result": "NFA(yours)",
    "expected": "NFA(ours)",
    "machines": {"your result": encode(stringNFA("b")), "expected": encode(stringNFA("a"))},
}
MARKS = {
    "#": {"verdict": "pass"},
    "e": {"verdict": "pass", "excused": ["the handout says so"]},
    "+": {"verdict": "blocked", "follow_through": True, "blocked_by": [1]},
    "b": {"verdict": "blocked", "blocked_by": [1]},
    ".": {"verdict": "not-attempted"},
    "E": {"verdict": "error", "message": "it stops"},
    "F": _WRONG | {"behaviour": "one way"},
    "G": _WRONG | {"behaviour": "another way"},
}


def student(name, signs, id="", system="moodle", **fields):
    """A report with a mark for each sign. Exercise n is on line n, which names the student."""
    marks = [
        Mark(**MARKS[sign], number=n, title=f"f{n}", lines=[[n, n]])
        for n, sign in enumerate(signs, 1)
    ]
    folder = f"{name}_{id}_assignsubmission_file" if system == "moodle" else ""
    usual = {
        "file": f"{folder or name}/t.py",
        "source": "".join(f"def f{mark.number}(): return {name!r}\n" for mark in marks),
        "student": name,
        "folder": folder,
        "compiler": "GHC 9.0.2",
    }
    return Report(name, language="python", exercises=marks, id=id, system=system, **usual | fields)


def record_of(*reports):
    questions = [Question(m.number, m.title, reading="chapter 1") for m in reports[0].exercises]
    return Record("Tutorial 9", questions, list(reports))


def report(reports, *options):
    """Run `pyautomata report` on these, in the working folder, and give its exit status."""
    Path("marks.json").write_text(as_json(record_of(*reports)), "utf-8")
    return run(["report", "marks.json", *options])


def table(text, **options):
    return list(csv.DictReader(io.StringIO(text, newline=""), **options))
