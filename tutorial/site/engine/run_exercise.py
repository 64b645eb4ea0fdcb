"""An exercise's Run button: runs the editor's code, and then the examples in its docstrings."""

import ast
from typing import Any

from pyautomata.course.solutions import own_functions
from pyautomata.course.starters import python_stub
from pyautomata.course.twin import Twin
from tutorial.site.engine import editor_advice, result_blocks
from tutorial.site.engine.console import Console
from tutorial.site.engine.line_numbers import Rewording
from tutorial.site.engine.student_file import Work, assemble, first_line_of, lines_of, stubs


def run_exercise(number: int, work: Work) -> dict[str, Any]:
    """Run one exercise without marking it, and return what the page shows.

    If it calls a function of another exercise that is not written yet, the model answer is used.
    """
    editor, texts = f"exercise-{number}", stubs() | work
    own, lines = lines_of(work, editor), assemble(work).split("\n")
    the_rest = "\n".join("" if n in own else line for n, line in enumerate(lines, 1))
    reworded = Rewording.for_exercise(number, work)
    console = Console(the_rest, reworded)

    borrowed: dict[str, None] = {}
    for twin in own_functions():
        if twin.exercise and twin.exercise != number:
            unwritten = python_stub(twin) in texts[f"exercise-{twin.exercise}"]
            if unwritten or twin.python_name not in console.names:
                console.names[twin.python_name] = _stand_in(twin, borrowed)

    if console.run(texts[editor], first_line_of(work, editor)):
        _run_examples(console, texts[editor], number)
    if borrowed:
        note = f"Ours stood in for what you have yet to finish: {', '.join(borrowed)}."
        console.shown.append(result_blocks.sentence(note, "quiet"))
    if not console.shown:
        note = "It ran. To see a result, put a call on a line of its own, below your function."
        console.shown.append(result_blocks.sentence(note, "quiet"))
    errors = "\n".join(block["text"] for block in console.shown if block.get("tone") == "bad")
    advised = editor_advice.for_editor(editor, work, errors)
    console.shown += [result_blocks.sentence(text, "warning") for text in advised]
    return {"blocks": console.shown, "line": reworded.line}


def _run_examples(console: Console, source: str, number: int) -> None:
    """Run the docstrings' examples, or the starter's if the student has deleted them all."""
    for docstring in _docstrings(source) or _docstrings(stubs()[f"exercise-{number}"]):
        _run_docstring(console, docstring)
    for twin in own_functions():
        is_value = twin.exercise == number and not twin.function.parameters
        if is_value and console.names.get(twin.python_name, ...) is not ...:
            console.run(twin.python_name)


def _docstrings(source: str) -> list[str]:
    """The docstrings of the top-level functions, leaving out those that have no example."""
    functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    docstrings = [ast.get_docstring(function) or "" for function in functions]
    return [text for text in docstrings if text.startswith(">>> ") or "\n>>> " in text]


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


def _stand_in(twin: Twin, borrowed: dict[str, None]) -> Any:
    """Our answer, which adds its name to `borrowed` when it is called."""

    def call(*args: Any) -> Any:
        borrowed[twin.python_name] = None
        return twin.ours(*args)

    return call if twin.function.parameters else twin.ours()
