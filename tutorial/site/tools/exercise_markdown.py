"""Generates the Markdown for the exercises, the given functions and the table of functions."""

import ast
import inspect

import pyautomata
from pyautomata.course.catalogue import CATALOGUE, SET_NOTATION
from pyautomata.course.solutions import own_functions, twin_source
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.course.twin import Twin
from tutorial.site.tools.listings import haskell_type, listing_text, solution_text


def parts_of(number: int) -> list[Twin]:
    """An exercise's functions, helpers included."""
    return [twin for twin in CATALOGUE.values() if twin.exercise == number]


def exercise_text(number: int) -> str:
    """An exercise as a chapter shows it: the task, the command, the hints and the solution."""
    return "\n\n".join(
        [
            task_text(number),
            f"Check it: `pyautomata check tutorial9.py --exercise {number}`",
            folded_text(number),
        ]
    )


def task_text(number: int) -> str:
    """An exercise's heading, and a list of the functions to write, with their Haskell types."""
    asides = {"optional": " (optional)", "helper": " (a helper, not marked)"}
    tasks = [
        f"- `{_call(e)}`{asides.get(e.criteria.role, '')}. {_summary(e)}<br>\n"
        f'  <span class="haskell-type">In Haskell: `{haskell_type(e)}`</span>'
        for e in parts_of(number)
    ]
    return "\n".join([f"### Exercise {number}", "", *tasks])


def folded_text(number: int) -> str:
    """An exercise's hints and its solution in both languages, each in a collapsed section."""
    hints = TUTORIAL_9.exercise(number).hints
    folds = [fold("hint", f"Hint {n} of {len(hints)}", hint) for n, hint in enumerate(hints, 1)]
    solution = fold(
        "solution", "Solution, in Python and in Haskell", solution_text(parts_of(number))
    )
    return "\n\n".join([*folds, solution])


def given_text() -> str:
    """The functions that the starter provides, each in a collapsed section."""
    return "\n\n".join(
        fold("given", f"<code>{e.python_name}</code>", listing_text([e.python_name]))
        for e in own_functions()
        if not e.exercise
    )


def fold(kind: str, summary: str, text: str) -> str:
    """A `<details>` element of the CSS class `kind`, collapsed until the reader opens it."""
    return f'<details class="{kind}">\n<summary>{summary}</summary>\n\n{text}\n\n</details>'


def _docstring(twin: Twin) -> ast.Expr:
    first, *rest = ast.parse(twin_source(twin)).body
    found = first.body[0] if isinstance(first, ast.FunctionDef) else rest[0]
    assert isinstance(found, ast.Expr)
    return found


def _summary(twin: Twin) -> str:
    return str(ast.literal_eval(_docstring(twin).value)).partition("\n")[0]


def _call(twin: Twin) -> str:
    if not twin.function.parameters:
        return twin.python_name
    parameters = inspect.signature(getattr(pyautomata, twin.python_name)).parameters
    return f"{twin.python_name}({', '.join(parameters)})"


def catalogue_text() -> str:
    """A table of every function, with its Haskell name, its exercise and its summary."""
    rows = [["Haskell", "Python", "exercise", "gives"], ["---"] * 4]
    rows += [
        [f"`{name}`", f"`{python}`", "", "Set notation."] for name, python in SET_NOTATION.items()
    ]
    rows += [
        [f"`{e.name}`", f"`{_call(e)}`", str(e.exercise or ""), _summary(e)]
        for e in CATALOGUE.values()
    ]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows
    )
