"""What a notebook needs: checking an answer on the spot, and machines that draw themselves."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pyautomata.formats.pictures import in_notebook
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA

if TYPE_CHECKING:
    from pyautomata.marking.in_process import Verdicts

# The link is made here, because the port knows nothing of pictures.
FSM._repr_svg_ = NFA._repr_svg_ = in_notebook  # type: ignore[attr-defined]

_LAST_CHECKED: dict[str, Any] = {}


def check(*functions: Callable[..., Any], **named: Any) -> "Verdicts":
    """Check your answers. Each is known by its own name, or by the keyword that you give it.

    They are marked as the command would mark them, and your variables are left as they were.
    The result is true if all pass.

    >>> check(smallStep=lambda qs: frozenset(m * q % 10 for q in qs for m in (3, 7)))
    smallStep: pass
    """
    from pyautomata.course.tutorial9 import TUTORIAL_9
    from pyautomata.marking.in_process import check_here

    given = {getattr(f, "__name__", ""): f for f in functions} | named
    caller = sys._getframe(1)
    variables = {**caller.f_globals, **caller.f_locals}
    _LAST_CHECKED.update(given)
    return check_here(
        TUTORIAL_9, given, {name: _spelling(name, x, variables) for name, x in given.items()}
    )


check.last = _LAST_CHECKED  # type: ignore[attr-defined]


def check_question(name: str, answer: str) -> "Verdicts":
    """Check a table or a regex, as text, against one of the tutorial's design questions.

    >>> check_question("two-bs", "a*ba*ba*")
    two-bs: pass
    """
    from pyautomata.marking.in_process import Verdicts
    from pyautomata.resources import DESIGN_QUESTIONS
    from pyautomata.sheets.judging import judge_text
    from pyautomata.sheets.question_text import stub
    from pyautomata.sheets.sheet import load_sheet

    questions = {question.name: question for question in load_sheet(DESIGN_QUESTIONS).questions}
    if name not in questions:
        raise AutomataError(f"name a design question: {', '.join(questions)}")
    if not isinstance(answer, str):
        raise AutomataError("give your table or regex as text, in quotes")
    is_untouched = answer.split() == stub(questions[name]).split()
    return Verdicts({name: judge_text(questions[name], "" if is_untouched else answer)})


def _spelling(name: str, answer: Any, variables: dict[str, Any]) -> str:
    """Code that gives this answer in the notebook. A lambda, say, is in no variable."""
    likely = [getattr(answer, "__name__", ""), f"my_{name}"]
    others = sorted(variables, key=lambda variable: variable.startswith("_"))
    holders = (v for v in [*likely, *others] if v in variables and variables[v] is answer)
    return next(holders, f"check.last[{name!r}]")
