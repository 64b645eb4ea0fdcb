"""An exercise's Run button: runs the editor's code, and then the examples in its docstrings."""

import ast
from collections.abc import Callable
from typing import Any

import pyautomata
from pyautomata.course.solutions import own_functions
from pyautomata.course.starters import python_stub
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.course.twin import Twin
from pyautomata.marking.in_process import check_source
from pyautomata.marking.verdicts import Mark
from pyautomata.runners.python.in_process_runner import Local
from pyautomata.wording import listed
from tutorial.site.engine import editor_advice, result_blocks
from tutorial.site.engine.checked_calls import call_as_check_does
from tutorial.site.engine.console import Console
from tutorial.site.engine.line_numbers import Rewording
from tutorial.site.engine.student_file import Work, assemble, first_line_of, lines_of, stubs

_ONLY_EXAMPLES = "These examples are right. Check tries many more inputs."
_ACCEPTED = "Even so, Check accepts your answer: it does all that the exercise asks."
_NOTHING_SHOWN = "It ran. To see a result, put a call on a line of its own, below your function."


def run_exercise(number: int, work: Work) -> dict[str, Any]:
    """Run one exercise without marking it, and return what the page shows.

    As in Check, our answers stand in for those to earlier exercises that are unwritten or wrong.
    Only the checker knows which are wrong, so it is asked whenever an example goes wrong.
    """
    run = _Run(number, work, lambda twin: is_unwritten(twin, work))
    mark = None
    if run.examples_went_wrong and not run.console.interrupted:
        [mark] = check_source(TUTORIAL_9, assemble(work), [number]).exercises
        if mark.earned or mark.replaced:
            again = _Run(number, work, lambda twin: True)
            run = run if again.console.shown == run.console.shown else again
    return run.outcome(mark)


class _Run:
    """One run of an editor. Ours stands in for each earlier function that `is_replaced`."""

    def __init__(self, number: int, work: Work, is_replaced: Callable[[Twin], bool]) -> None:
        self._editor, self._work = f"exercise-{number}", work
        own, lines = lines_of(work, self._editor), assemble(work).split("\n")
        the_rest = "\n".join("" if n in own else line for n, line in enumerate(lines, 1))
        self._reworded = Rewording.for_exercise(number, work)
        self.console = console = Console(the_rest, self._reworded)

        earlier = [twin for twin in own_functions() if twin.exercise and twin.exercise < number]
        self._ours = [t for t in earlier if is_replaced(t) or t.python_name not in console.names]
        self._borrowed = lend(console, self._ours)
        self._twins = [twin for twin in own_functions() if twin.exercise == number]
        call_as_check_does(console, (twin.function for twin in self._twins))

        text = (stubs() | work)[self._editor]
        is_loaded = console.run(text, first_line_of(work, self._editor))
        before_examples = len(console.shown)
        if is_loaded:
            _run_examples(console, text, number)
        self._tones = {block.get("tone") for block in console.shown[before_examples:]}
        self.examples_went_wrong = bool(self._tones & {"bad", "warning"})

    def outcome(self, mark: Mark | None) -> dict[str, Any]:
        """What was shown, and then what it means. `mark` is Check's verdict, if it was asked."""
        shown, sentence = self.console.shown, result_blocks.sentence
        for request in filter(None, (block.get("step") for block in shown)):
            request["ours"] = [twin.name for twin in self._ours]
        if self.examples_went_wrong and "advice" not in self._tones and not (mark and mark.earned):
            shown += [sentence(self._reworded(said), "advice") for said in self._advice()]
        if mark and mark.earned and self.examples_went_wrong:
            shown.append(sentence(_ACCEPTED, "good"))
        elif "good" in self._tones and not self.examples_went_wrong:
            shown.append(sentence(_ONLY_EXAMPLES, "quiet"))
        if self._borrowed:
            names = listed(self._borrowed)
            said = f"This used our {names} in place of yours."
            shown.append(sentence(said, "quiet"))
        if not shown:
            shown.append(sentence(_NOTHING_SHOWN, "quiet"))
        advised = editor_advice.for_editor(self._editor, self._work)
        shown += [sentence(text, "warning") for text in advised]
        return {"blocks": shown, "line": self._reworded.line}

    def _advice(self) -> list[str]:
        """What Check would say of the code itself: a misspelt name, or a suspicious line."""
        file = Local(assemble(self._work), TUTORIAL_9.interface)
        errors = "\n".join(x["text"] for x in self.console.shown if x.get("tone") == "bad")
        return [
            said
            for twin in self._twins
            if twin.criteria.role == "required"
            for went_wrong in (False, True)
            for said in file.advice_on(twin.name, errors, went_wrong)
        ]


def _run_examples(console: Console, source: str, number: int) -> None:
    """Run the docstrings' examples, or the starter's if the student has deleted them all.

    As in Check, an optional function that has not been begun is left out.
    """
    twins = [twin for twin in own_functions() if twin.exercise == number]
    left_out = {
        twin.python_name
        for twin in twins
        if twin.criteria.role != "required"
        and (python_stub(twin) in source or twin.python_name not in console.names)
    }
    docstrings = _docstrings(source) or _docstrings(stubs()[f"exercise-{number}"])
    for name, docstring in docstrings.items():
        if name not in left_out:
            _run_docstring(console, docstring)
    for twin in twins:
        if not twin.function.parameters and console.names.get(twin.python_name, ...) is not ...:
            console.run(twin.python_name)


def _docstrings(source: str) -> dict[str, str]:
    """By name, the docstrings of the top-level functions, leaving out those with no example."""
    functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    docstrings = {function.name: ast.get_docstring(function) or "" for function in functions}
    return {name: text for name, text in docstrings.items() if "\n>>> " in f"\n{text}"}


def _run_docstring(console: Console, docstring: str) -> None:
    """Run the examples until one fails, and compare each result with the output under it."""
    import doctest  # It is slow to import, and only the Run button needs it.

    try:
        examples = doctest.DocTestParser().get_examples(docstring, "your function")
    except ValueError as error:
        note = f"A docstring's examples were not run, because {error}"
        console.shown.append(result_blocks.sentence(note, "warning"))
        return
    for parsed in examples:
        example, wanted = parsed.source.removesuffix("\n"), parsed.want.strip()
        if console.interrupted or not console.run(example):
            return
        if wanted and console.shown and (got := console.shown[-1]).get("call") == example:
            if got["text"].split("\n")[-1] == wanted.split("\n")[-1]:
                got["tone"] = "good"
            else:
                console.shown.append(
                    result_blocks.code(f"The docstring has {wanted}", tone="warning")
                )


def is_unwritten(twin: Twin, work: Work) -> bool:
    """Whether an exercise's function still stands in its editor as the starter has it."""
    return python_stub(twin) in (stubs() | work)[f"exercise-{twin.exercise}"]


def lend(console: Console, twins: list[Twin]) -> dict[str, None]:
    """Put ours in the place of these functions. The result gains each name as it is called."""
    borrowed: dict[str, None] = {}
    console.names.update({twin.python_name: _stand_in(twin, borrowed) for twin in twins})
    return borrowed


def _stand_in(twin: Twin, borrowed: dict[str, None]) -> Any:
    """Our answer, which adds its name to `borrowed` when it is called."""

    def call(*args: Any, **keywords: Any) -> Any:
        borrowed[twin.python_name] = None
        return getattr(pyautomata, twin.python_name)(*args, **keywords)

    call.__name__ = twin.python_name
    return call if twin.function.parameters else twin.ours()
