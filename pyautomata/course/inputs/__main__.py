"""Make the stored inputs again, for the functions that are named, or for all."""

import sys

from pyautomata.assignment.cases import save_cases
from pyautomata.course.inputs import SUCCS
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.runners.model import loaded_model
from pyautomata.runners.preparation import prepared_cases

EFFORT = 3
DESIGNED = {"reach": [(SUCCS, frozenset({0}))]}


def main(names: list[str]) -> None:
    """Rewrite each function's file."""
    model = loaded_model(TUTORIAL_9.interface)
    for name in names or TUTORIAL_9.tasks:
        task = TUTORIAL_9.tasks[name]
        cases = prepared_cases(model, task, effort=EFFORT, designed=DESIGNED.get(name, ())).cases
        save_cases(TUTORIAL_9, task.function, cases)
        print(f"{name}: {len(cases)} inputs", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
