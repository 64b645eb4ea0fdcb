"""Finding whether a wrong machine would be right with other final states, and nothing else."""

from dataclasses import replace

from pyautomata.port.regex import Regex
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import END, START, ArrowGraph
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.sheet_question import SheetQuestion

MAX_WORK = 200_000
"""The most active states that the search looks at, over all of its steps."""


def mending_finals(question: SheetQuestion, answer: Answer) -> frozenset[str] | None:
    """Finals with which the machine would pass, keeping what it can of the present ones.

    The machine is run in step with the model. No state may be final that is active when the model
    rejects, and one of the others must be active whenever the model accepts.
    """
    if answer.drawn is None or isinstance(answer.value, Regex):
        return None
    arrows, symbols = ArrowGraph.of(answer.value), sorted(question.alphabet | answer.symbols)
    todo: list[tuple[frozenset[str], int | None]] = [(frozenset(arrows.after([START], "")), 0)]
    seen, work = set(todo), 0
    for lit, state in todo:
        if (work := work + (1 + len(lit)) * len(symbols)) > MAX_WORK:
            return None
        for a in symbols:
            pair = frozenset(arrows.after(lit, a) - {END}), question.model_moves.get((state, a))
            if pair not in seen:
                seen.add(pair)
                todo.append(pair)
    accepting = question.model.finals
    allowed = answer.drawn.states.difference(*(lit for lit, q in todo if q not in accepting))
    finals = answer.drawn.finals & allowed
    for choices in sorted((lit & allowed for lit, q in todo if q in accepting), key=len):
        if not choices:
            return None
        if finals.isdisjoint(choices):
            finals |= {min(choices)}
    mended = Answer.from_drawing(replace(answer.drawn, finals=finals))
    return None if violations(question, mended, right_language=True) else finals
