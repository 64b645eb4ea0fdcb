"""Generates the Markdown for a design question from `tutorial/questions.toml`."""

import re
import tomllib

from pyautomata.sheets.question_text import rules
from pyautomata.wording import listed
from tutorial.site.engine.design_questions import SHEET, questions
from tutorial.site.tools.exercise_markdown import fold

_KINDS = {"dfa": "a DFA", "nfa": "a machine", "regex": "a regex", "any": "a machine or a regex"}


def question_text(name: str, before: str) -> str:
    """The question and its model answer. Its hints are copied from the old text, `before`."""
    number = list(questions()).index(name) + 1
    keys = tomllib.loads(SHEET.read_text("utf-8"))["question"][number - 1]
    question = questions()[name]
    alphabet = _quoted_list(sorted(question.alphabet))
    form = [f"Answer with {_KINDS[question.kind]}.", *rules(question, code="`{}`".format)]
    accepts, rejects = _quoted_list(keys["accepts"]), _quoted_list(keys["rejects"])
    examples = f"It should accept {accepts}, and reject {rejects}."
    command = "pyautomata check answers --sheet tutorial/questions.toml"
    return "\n\n".join(
        [
            f"### Question {number}",
            keys["ask"],
            f"The symbols are {alphabet}. {examples}",
            " ".join(form),
            f"Check it: save your answer as `answers/{name}.txt`, and run `{command}`",
            *re.findall(r'(?s)<details class="hint">.*?</details>', before),
            fold("solution", "One answer", f"```text\n{keys['answer'].rstrip()}\n```"),
        ]
    )


def _quoted_list(words: list[str]) -> str:
    return listed(f"`{word}`" if word else "the empty word" for word in words)
