"""The entry point of the Python worker: calls the engine function that the page names."""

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
    word_stepper.trace_word,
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
"""The functions that the page may call. Each must also be declared in `browser/python.ts`."""


def answer(name: str, arguments: str) -> str:
    """Call a function with arguments that come as JSON, and return the reply as JSON.

    The reply is `{"value": …}`, or `{"problem": …}` with a sentence if the input is at fault.
    """
    [function] = [f for f in _FUNCTIONS if f.__name__ == name]
    try:
        return json.dumps({"value": function(**json.loads(arguments))})
    except AutomataError as error:
        return json.dumps({"problem": str(error)})
