"""What a student is shown with a question: the rules for its answer, and a table to fill in."""

from collections.abc import Callable, Iterator

from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.wording import listed, plural

_OPERATORS = {"&": "intersection", "~": "complement"}


def rules(question: SheetQuestion, code: Callable[[str], str] = str) -> Iterator[str]:
    """A sentence for each rule that `form_checks` enforces, apart from the kind of answer.

    The question's own words may leave any of these unsaid. `code` marks up a regex's operator.
    """
    if question.minimal:
        yield "It must be minimal."
    if question.complete:
        yield "Every state needs a transition on every symbol."
    if not question.epsilon and question.kind not in ("dfa", "regex"):
        yield "Use no ε-transitions."
    if question.max_states:
        yield f"Use at most {plural(question.max_states, 'state')}."
    if question.kind in ("regex", "any"):
        meaning = "union" if question.syntax == "textbook" else "one or more"
        yield f"In a regex, {code('+')} is {meaning}."
        named = {sign: f"{code(sign)} ({name})" for sign, name in _OPERATORS.items()}
        if allowed := [named[sign] for sign in named if sign in question.allow]:
            yield f"You may use {listed(allowed)}."
        if forbidden := [named[sign] for sign in named if sign not in question.allow]:
            yield f"Do not use {listed(forbidden, 'or')}."


def stub(question: SheetQuestion) -> str:
    """The text that an answer starts as: an empty table if the question asks for a machine."""
    if question.kind not in ("dfa", "nfa"):
        return ""
    symbols = sorted(question.alphabet)
    rows = {"     ": symbols, "-> p ": "-" * len(symbols), " * q ": "-" * len(symbols)}
    return "\n".join(f"{state}  {'    '.join(cells)}" for state, cells in rows.items())
