"""Runs one call at a console whose code has probes in it, and returns the trace for the page."""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from pyautomata.course.solutions import own_functions
from pyautomata.runners.python.in_process_runner import Local, Printed
from pyautomata.runners.python.syntax_errors import without_syntax_errors
from tutorial.site.engine import result_blocks
from tutorial.site.engine.checked_calls import call_as_check_does
from tutorial.site.engine.console import Console
from tutorial.site.engine.line_numbers import Rewording
from tutorial.site.engine.result_blocks import Block
from tutorial.site.engine.run_example import EarlierExamples
from tutorial.site.engine.run_exercise import is_unwritten, lend
from tutorial.site.engine.student_file import Work, assemble, lines_of, locate
from tutorial.site.engine.tracing.lighting import Pictures
from tutorial.site.engine.tracing.listings import Listings
from tutorial.site.engine.tracing.playback import Playback
from tutorial.site.engine.tracing.probes import PROBE
from tutorial.site.engine.tracing.recorder import Recorder
from tutorial.site.engine.tracing.suggestions import SUGGESTIONS

PICTURE_SECONDS = 2.0
"""How long the student's code may run for one picture, as a step function does for its arrows."""


def trace_call(
    number: int,
    work: Work,
    call: str,
    before: Sequence[str] = (),
    ours: Sequence[str] | None = None,
    inEditor: bool = False,
) -> dict[str, Any]:
    """Trace a call under an exercise. `browser/tracing/trace.ts` describes the other arguments."""
    call = call.strip() or SUGGESTIONS[number][0]
    source, line = without_syntax_errors(assemble(work))[0], None
    if inEditor:
        source, line = _cut_at(call, source, lines_of(work, f"exercise-{number}"))

    def is_theirs(line: int) -> bool:
        return bool(locate(work, line)[0].editor)

    tracer = Tracer(source, is_theirs, Rewording.for_exercise(number, work))
    console, twins = tracer.console, [twin for twin in own_functions() if twin.exercise]
    if ours is None:
        ours = _unwritten(number, work, call, console)
    borrowed = lend(console, [twin for twin in twins if twin.name in ours])
    call_as_check_does(console, (twin.function for twin in twins if twin.exercise == number))
    trace = tracer.trace(call, before, line)
    if borrowed:
        note = f"Ours stood in for {', '.join(borrowed)}."
        trace["notes"].append(result_blocks.sentence(note, "quiet"))
    return trace | {"suggestions": SUGGESTIONS[number]}


def trace_example(
    source: str, earlier: list[str], call: str, before: Sequence[str] = (), inEditor: bool = False
) -> dict[str, Any]:
    """Trace a call under an example in a chapter."""
    above = EarlierExamples(earlier)
    whole, line = f"{above.source}\n{without_syntax_errors(source)[0]}", None
    if inEditor:
        whole, line = _cut_at(call, whole, range(above.next_line, whole.count("\n") + 2))
    tracer = Tracer(whole, lambda _: True, Rewording("this example", above.find))
    return tracer.trace(call, before, line) | {"suggestions": []}


class Tracer:
    """A console that can record one call. Only the lines for which `is_theirs` holds are traced."""

    def __init__(self, source: str, is_theirs: Callable[[int], bool], reworded: Rewording) -> None:
        self._recorder, self._is_theirs = Recorder(), is_theirs
        self._listings = Listings(source, reworded.find)
        self.console = Console(source, reworded, self._add_probes)

    def trace(self, call: str, before: Sequence[str], line: int | None) -> dict[str, Any]:
        """Run the statements `before`, then make the call, and return all that the viewer needs."""
        console, recorder = self.console, self._recorder
        for statement in before:
            console.run(statement)
        console.shown, console.watching = [], recorder.recording
        console.run(call, line)
        outcome = [_without_call(block) for block in console.shown]
        printed = recorder.printed.getvalue()
        if rest := printed[recorder.steps[-1].printed if recorder.steps else 0 :]:
            outcome.insert(0, result_blocks.code(rest.rstrip("\n"), "printed afterwards"))
        notes = " ".join(self._notes())
        pictures = Pictures(lambda: _guarded(console.runner))
        return Playback(self._listings, pictures).of(recorder.steps, printed) | {
            "call": call,
            "outcome": [] if recorder.gave_up else list(filter(None, outcome)),
            "notes": [result_blocks.sentence(notes, "warning")] if notes else [],
        }

    def _add_probes(self, tree: ast.Module, names: dict[str, Any]) -> None:
        names[PROBE] = self._recorder.probe
        for statement in tree.body:
            if self._is_theirs(statement.lineno):
                self._recorder.probes.visit(statement)

    def _notes(self) -> Iterator[str]:
        recorder = self._recorder
        if recorder.is_full:
            yield f"The trace is cut: it shows only the first {len(recorder.steps):,} steps."
        elif not recorder.steps and not any(b.get("tone") == "bad" for b in self.console.shown):
            yield "There is nothing to step through, since this calls no function that you wrote."
        if recorder.followed_until is not None:
            yield (
                f"After step {recorder.followed_until:,}, new calls and comprehensions are not "
                "stepped into, because the trace is too long or too deep. Try a smaller input."
            )
        if recorder.gave_up:
            yield "The call ran on for long after that, and was stopped. It may never finish."


def _unwritten(number: int, work: Work, call: str, console: Console) -> list[str]:
    """What a typed call may borrow: unwritten functions that come earlier, or that it names."""
    named = re.findall(r"\w+", call)
    return [
        twin.name
        for twin in own_functions()
        if twin.exercise and twin.exercise != number
        if twin.exercise < number or twin.python_name in named
        if is_unwritten(twin, work) or twin.python_name not in console.names
    ]


def _cut_at(call: str, source: str, editor: range) -> tuple[str, int | None]:
    """The file without an editor's statement and those below it, and that statement's line."""
    for statement in ast.parse(source).body:
        if statement.lineno in editor and ast.get_source_segment(source, statement) == call:
            rest = range(statement.lineno, editor.stop)
            lines = ("" if n in rest else x for n, x in enumerate(source.split("\n"), 1))
            return "\n".join(lines), statement.lineno
    return source, None


def _without_call(block: Block) -> Block | None:
    """The viewer shows the call already."""
    if not block.get("call"):
        return block
    caption = "" if block["tone"] == "bad" else "result"
    return result_blocks.code(block["text"], caption, tone=block["tone"]) if block["text"] else None


@contextmanager
def _guarded(runner: Local) -> Iterator[None]:
    """Where the student's code may run for a picture. If it fails, there is just no picture."""
    with suppress(BaseException), runner.running(Printed()), runner.limit.of(PICTURE_SECONDS):
        yield
