"""Generates the Markdown for a method that is worked by hand: a task, its picture and its answer.

That is what GitHub, a notebook and a page without JavaScript show. `browser/by-hand/` turns it into
a worksheet that is checked as it is filled in.
"""

from pyautomata.methods.practice import METHODS, instance
from tutorial.site.tools.exercise_markdown import fold

FIRST_SEEDS = {"closure": 3, "subset": 2, "product": 1, "minimise": 1, "eliminate": 3}
"""The seed of the task that each chapter begins with."""


def by_hand_text(method: str) -> str:
    """The first task for one of the methods of `pyautomata.methods.practice`."""
    task = instance(method, FIRST_SEEDS[method])
    pictures = [
        f'![Machine {n} of the task](pictures/by-hand-{method}-{n}.svg "{machine!r}")'
        for n, machine in enumerate(task.machines, 1)
    ]
    answer = fold("solution", "Answer", f"```text\n{task.working()}\n```")
    return "\n\n".join([f"**By hand: {METHODS[method].title}.** {task.task}", *pictures, answer])
