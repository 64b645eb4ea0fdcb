"""The worker's one way in: a function's name and its arguments, answered as JSON."""

import json
from collections.abc import Callable
from typing import Any

from pyautomata.port.errors import AutomataError
from tutorial.engine import checking, examples, lamps, playground, questions, trying, work

_FUNCTIONS: list[Callable[..., Any]] = [
    checking.check_exercise,
    examples.run_example,
    lamps.light,
    playground.compare,
    playground.convert,
    playground.describe,
    playground.open_file,
    playground.steps,
    questions.check_question,
    questions.preview,
    trying.run_exercise,
    work.assemble,
    work.upload,
]
"""`browser/python.ts` has their types."""


def answer(name: str, arguments: str) -> str:
    """Either `{"value": …}`, or `{"problem": …}` with a sentence about the reader's input."""
    [function] = [f for f in _FUNCTIONS if f.__name__ == name]
    try:
        return json.dumps({"value": function(**json.loads(arguments))})
    except AutomataError as error:
        return json.dumps({"problem": str(error)})
