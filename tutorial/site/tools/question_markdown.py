"""The Markdown of a design question."""

import re
import tomllib

from tutorial.site.engine.design_questions import SHEET, questions
from tutorial.site.tools.exercise_markdown import fold


def question_text(name: str, before: str) -> str:
    """The question and its model answer. The hint is kept from the text that was there `before`."""
    number = list(questions()).index(name) + 1
    keys = tomllib.loads(SHEET.read_text("utf-8"))["question"][number - 1]
    alphabet = _listed(sorted(questions()[name].alphabet))
    examples = (
        f"It should accept {_listed(keys['accepts'])}, and reject {_listed(keys['rejects'])}."
    )
    command = "pyautomata check answers --sheet tutorial/questions.toml"
    return "\n\n".join(
        [
            f"### Question {number}",
            keys["ask"],
            f"The symbols are {alphabet}. {examples}",
            f"Check it: save your answer as `answers/{name}.txt`, and run `{command}`",
            *re.findall(r'(?s)<details class="hint">.*?</details>', before),
            fold("solution", "One answer", f"```text\n{keys['answer'].rstrip()}\n```"),
        ]
    )


def _listed(words: list[str]) -> str:
    *others, last = (f"`{word}`" if word else "the empty word" for word in words)
    return f"{', '.join(others)} and {last}"
