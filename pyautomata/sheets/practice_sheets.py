"""Writing fresh exercises as a sheet, which can be marked like any other."""

import json
from collections.abc import Mapping

from pyautomata.methods.practice import ALPHABET, METHODS, Instance
from pyautomata.methods.step_text import regex_text
from pyautomata.port.machines import asNFA
from pyautomata.port.renaming import intNFA

_RULES = {
    "closure": ['kind = "closure"'],
    "subset": ['kind = "subset"'],
    "product": ['kind = "dfa"'],
    "minimise": ['kind = "dfa"', "complete = true", "minimal = true"],
    "eliminate": ['kind = "regex"'],
}


def practice_sheet(exercises: Mapping[str, Instance], command: str) -> str:
    """The TOML of a sheet with these exercises, by their questions' names."""
    methods = {exercise.method for exercise in exercises.values()}
    title = METHODS[methods.pop()].title if len(methods) == 1 else "Exercises"
    lines = [
        f"# Written by: {command}",
        "# It holds the answers. To mark a class: pyautomata check class.zip --sheet sheet.toml",
        "",
        f"title = {json.dumps(title, ensure_ascii=False)}",
        f'alphabet = "{ALPHABET}"',
    ]
    for name, exercise in exercises.items():
        lines += ["", "[[question]]", f'name = "{name}"', *_RULES[exercise.method]]
        lines += [f"{key} = '''\n{text}\n'''" for key, text in _texts(exercise).items()]
    return "\n".join(lines) + "\n"


def _texts(exercise: Instance) -> dict[str, str]:
    if exercise.method in ("closure", "subset"):  # for these kinds, `answer` is the given machine
        return {"ask": exercise.task, "answer": str(exercise.machine)}
    ask = "\n".join([exercise.task, *(f"```\n{m}\n```" for m in exercise.machines)])
    if exercise.method == "eliminate":
        return {"ask": ask, "answer": regex_text(exercise.working().regex, "textbook")}
    return {"ask": ask, "answer": str(intNFA(asNFA(exercise.working().machine)))}
