"""The worker's one way in: a function's name and its arguments, answered as JSON."""

import json
from collections.abc import Callable
from typing import Any

from pyautomata.port.errors import AutomataError
from tutorial.site.engine import (
    check_exercise,
    design_questions,
    playground,
    run_example,
    run_exercise,
    student_file,
    word_stepper,
)

_FUNCTIONS: list[Callable[..., Any]] = [
    check_exercise.check_exercise,
    run_example.run_example,
    word_stepper.light,
    playground.compare,
    playground.convert,
    playground.describe,
    playground.open_file,
    playground.steps,
    design_questions.check_question,
    design_questions.preview,
    run_exercise.run_exercise,
    student_file.assemble,
    student_file.upload,
]
"""`browser/python.ts` has their types."""


def answer(name: str, arguments: str) -> str:
    """Either `{"value": …}`, or `{"problem": …}` with a sentence about the reader's input."""
    [function] = [f for f in _FUNCTIONS if f.__name__ == name]
    try:
        return json.dumps({"value": function(**json.loads(arguments))})
    except AutomataError as error:
        return json.dumps({"problem": str(error)})
