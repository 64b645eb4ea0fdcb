"""An exercise's Check button: marks it as `pyautomata check` would, and lays out the verdict."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.formats.json_values import decode
from pyautomata.formats.pictures import Picture
from pyautomata.language.language import Language
from pyautomata.marking.in_process import check_source
from pyautomata.marking.verdicts import Example, Finding
from pyautomata.port.errors import AutomataError
from pyautomata.port.validity import flaw
from tutorial.site.engine import editor_advice, result_blocks
from tutorial.site.engine.line_numbers import LINE, Rewording
from tutorial.site.engine.result_blocks import Block, Tone
from tutorial.site.engine.student_file import Work, assemble, locate

_RESULTS = ("your result", "expected")
_KEY = "The states that you start from are lit, and any path is in bold."


def check_exercise(number: int, work: Work) -> dict[str, Any]:
    """Mark one exercise within the student's whole file, and return what the page shows.

    Line numbers in the messages are those of the editors, not those of the assembled file.
    """
    report = check_source(TUTORIAL_9, assemble(work), [number])
    [mark], editor = report.exercises, f"exercise-{number}"
    reworded = Rewording.for_exercise(number, work)
    shown = _explanation_blocks(mark, reworded)
    if mark.verdict == "pass":
        shown.insert(0, result_blocks.sentence("Right on every input that was tried.", "good"))
    elif mark.earned:
        shown.append(result_blocks.sentence("It counts as right, so you can go on.", "good"))
    line = reworded.line
    for note in report.notes:
        if (at := LINE.search(note)) and locate(work, int(at[1]))[0].editor in (editor, "top"):
            shown.append(result_blocks.sentence(reworded(note).partition("\n")[0], "quiet"))
    advised = editor_advice.for_editor(editor, work)
    shown[1:1] = [result_blocks.sentence(text, "warning") for text in advised]
    return {"verdict": mark.verdict, "earned": mark.earned, "blocks": shown, "line": line}


def _explanation_blocks(finding: Finding, reworded: Callable[[str], str]) -> list[Block]:
    """Lay out the message, the failing calls, any printed text, and the notes."""
    message = re.sub("^(your|the) ", lambda word: word[0].title(), reworded(finding.message))
    shown = result_blocks.message(message)
    shown += [result_blocks.sentence(reworded(text), "advice") for text in finding.advice]
    if finding.call and finding.verdict != "not-attempted" and not finding.follow_through:
        # Of two examples, only the fuller needs the picture of a path.
        smallest = replace(finding, diagram="") if finding.fuller else finding
        shown += _example_blocks(smallest, finding.replaced)
    if finding.printed:
        shown.append(result_blocks.code(finding.printed.rstrip("\n"), "printed"))
    if fuller := finding.fuller:
        shown.append(result_blocks.sentence(finding.fuller_heading, "heading"))
        shown += _example_blocks(fuller, finding.replaced)
    tone: Tone = "warning" if finding.verdict == "pass" else "quiet"
    return shown + [result_blocks.sentence(reworded(note), tone) for note in finding.notes]


def _example_blocks(example: Finding | Example, replaced: list[str]) -> list[Block]:
    """Lay out a call, its machines, both results side by side, and why they differ."""
    machines = {name: decode(m) for name, m in example.machines.items()}
    if example.diagram:  # It shows the input, with more marked on it.
        machines.pop("input", None)
    if "your result" in machines and flaw(machines["your result"]):  # It is shown as text.
        del machines["your result"]
    word = _distinguishing_word(machines)
    drawn = {name: result_blocks.machine(m, name, word) for name, m in machines.items()}
    written = zip(_RESULTS, [example.result, example.expected], strict=True)
    results = {name: result_blocks.code(text, name) for name, text in written if text} | drawn
    step = {"call": example.call, "ours": replaced} if "(" in example.call else None
    shown = [result_blocks.code("", call=example.call) | {"step": step}]
    shown += result_blocks.side_by_side([drawn[name] for name in drawn if name not in _RESULTS])
    shown += result_blocks.side_by_side([results[name] for name in _RESULTS if name in results])
    if example.explanation:
        shown.append(result_blocks.sentence(example.explanation))
    if example.diagram:
        shown.append(result_blocks.picture(Picture(example.diagram), _KEY))
    return shown


def _distinguishing_word(machines: dict[str, Any]) -> str | None:
    """A word on which the student's machine and the expected one disagree, if there is one."""
    try:
        yours, expected = (Language(machines[name]) for name in _RESULTS)
        return yours.distinguish(expected)
    except (KeyError, AutomataError):
        return None
