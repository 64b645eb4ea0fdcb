"""The entry point of the Python worker: calls the engine function that the page names."""

import json
from importlib import import_module

from pyautomata.port.errors import AutomataError, LimitError

FUNCTIONS = {
    "by_hand": ["check_worksheet"],
    "check_exercise": ["check_exercise"],
    "design_questions": ["check_question", "preview"],
    "drawing": ["open_file", "read_drawing", "save_drawing", "trace_drawing"],
    "playground": ["compare", "convert", "describe", "steps"],
    "run_example": ["run_example"],
    "run_exercise": ["run_exercise"],
    "tracing.trace_call": ["trace_call", "trace_example"],
    "uploaded_file": ["upload"],
    "word_stepper": ["trace_word"],
}
"""The functions that the page may call, by module. Each is also declared in `browser/python.ts`.

A module is imported on its first call, so that the first verdict does not wait for the others.
"""


def answer(name: str, arguments: str) -> str:
    """Call a function with arguments that come as JSON, and return the reply as JSON.

    The reply is `{"value": …}`, or `{"problem": …}` with a sentence if the input is at fault.
    """
    [module] = [module for module, names in FUNCTIONS.items() if name in names]
    function = getattr(import_module(f"tutorial.site.engine.{module}"), name)
    try:
        return json.dumps({"value": function(**json.loads(arguments))})
    except AutomataError as error:
        problem = error.reason if isinstance(error, LimitError) else str(error)
        return json.dumps({"problem": problem})
