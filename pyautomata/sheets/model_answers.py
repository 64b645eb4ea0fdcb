"""Reading the teacher's model answer, and checking that it meets its own question's rules."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from pyautomata.formats.files import MAX_BYTES, READABLE
from pyautomata.formats.toml_tables import BadKeyError
from pyautomata.language.dialect import Syntax
from pyautomata.language.language import Language
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Dot, Not, Regex, subexpressions
from pyautomata.sheets.answers import Answer, read_answer
from pyautomata.sheets.form_checks import as_clause, violations
from pyautomata.sheets.quoting import quoted, short_list, symbol
from pyautomata.sheets.sheet_question import SheetQuestion


def model_file(text: str, folder: Path) -> Path | None:
    """The file that a model's text names, or `None` if the text is the model itself."""
    with suppress(OSError, ValueError):  # a regex may be no possible name
        if (path := folder / text.strip()).is_file():
            return path
    if text.strip().lower().endswith(READABLE):
        raise AutomataError(f"there is no file {folder / text.strip()}")
    return None


def read_model(
    text: str, file: Path | None, alphabet: frozenset[str] | None, syntax: Syntax
) -> Answer:
    """Read the model from `file`, or else from `text`. `syntax` is `None` if the sheet has none."""
    if file:
        with file.open("rb") as opened:
            data = opened.read(MAX_BYTES + 1)
    elif not (data := text.encode()).strip():
        raise ParseError("it is empty; the empty word is written ε, and the empty language ∅")
    model = read_answer(data, file.name if file else "", alphabet, syntax or "textbook")
    mixed = "|" in model.source and re.search(r"\+\s*[\w(\[.]", model.source)
    if mixed and not syntax and model.drawn is None:
        raise ParseError(
            'it has both | and +, so say what + means: syntax = "textbook" for union, '
            'or "unix" for one or more'
        )
    return model


def model_language(model: Answer, alphabet: frozenset[str] | None) -> FSM[int]:
    """The model's minimal DFA. The alphabet defaults to the symbols that the model uses."""
    why = f" ({model.warnings[0]})" if model.warnings else ""
    if alphabet is None:
        parts = subexpressions(model.value) if isinstance(model.value, Regex) else ()
        if not model.symbols or why or any(r is Dot or isinstance(r, Not) for r in parts):
            raise AutomataError(f'it needs an alphabet, such as alphabet = "01"{why}')
        alphabet = model.symbols
    minimal = model.language(alphabet).minimal()
    if foreign := sorted({a for _, a, _ in minimal.transitions} - alphabet):
        used, known = short_list(list(map(symbol, foreign))), quoted("".join(sorted(alphabet)))
        raise AutomataError(f"it uses {used}, but the alphabet is {known}{why}")
    if why and not minimal.finals:
        raise AutomataError(f"it accepts no word at all{why}")
    return replace(minimal, alphabet=alphabet)


def check_word(question: SheetQuestion, key: str, written: str) -> None:
    """Check the model against an example word under `key`, which is "accepts" or "rejects"."""
    word = "" if written in EMPTY_WORDS - question.alphabet else written
    if foreign := sorted(set(word) - question.alphabet):
        problem = f"{quoted(word)} has {symbol(foreign[0])}, which is not in the alphabet"
        raise BadKeyError(key, f"{key}: {problem}")
    if (word in question.language) != (key == "accepts"):
        does = "rejects" if key == "accepts" else "accepts"
        raise BadKeyError(key, f"the model {does} {quoted(word)}, which is listed under {key}")


def check_enough_words(question: SheetQuestion, key: str) -> None:
    """Check that there are as many words as `key`, which is "inside" or "outside", asks for."""
    if wanted := getattr(question, key):
        language = question.language if key == "inside" else ~question.language
        if (count := len(list(islice(language.words(), wanted)))) < wanted:
            raise BadKeyError(key, f"{key} is {wanted}, but there are only {count} such words")


def given_nfa(model: Answer, kind: str) -> NFA[str] | None:
    """The machine that a question of this kind is about, if it is about one."""
    if kind not in ("subset", "closure"):
        return None
    if isinstance(model.value, Regex) or model.drawn is None:
        raise AutomataError(f'kind = "{kind}" needs a machine with named states, not a regex')
    if model.value.states != model.drawn.states:
        raise AutomataError(f'for kind = "{kind}", each transition must read one symbol, or ε')
    return model.value


def check_form(question: SheetQuestion, model: Answer) -> None:
    """Check that a model machine would itself pass the question's rules of form.

    Nothing is checked if the model is a regex or the question asks for something else, since the
    model is then no answer to it.
    """
    both_machines = model.drawn is not None and question.kind in ("dfa", "nfa", "any")
    if both_machines and (broken := violations(question, model, right_language=True)):
        raise BadKeyError(
            "answer",
            f"the model breaks its own question: {as_clause(broken)}. "
            "To take only its language, write same_as in place of answer",
        )


def check_max_states(question: SheetQuestion, model: Answer) -> Iterator[str]:
    """Refuse a `max_states` that no machine can meet. Yields a warning if that is uncertain."""
    dfa, most = question.model, question.max_states
    if most is None:
        return
    trap = question.complete and len(dfa.transitions) < len(dfa.states) * len(dfa.alphabet)
    enough = max(1, len(dfa.states) + trap)
    least = enough if question.kind == "dfa" else _fewest_for_an_nfa(question.language, dfa)
    if most < least:
        what = "a complete DFA" if question.complete else "a DFA"
        what = what if question.kind == "dfa" else "an NFA"
        problem = f"max_states is {most}, but {what} for this language needs at least {least}"
        raise BadKeyError("max_states", problem)
    if most < enough and (model.drawn is None or violations(question, model, right_language=True)):
        yield f"no machine within max_states = {most} is known; give one as the answer, to be sure"


def _fewest_for_an_nfa(language: Language, dfa: FSM[int]) -> int:
    """A lower bound on the number of states in an NFA for the language.

    An NFA with n states gives a DFA with at most 2ⁿ - 1 live states. Also, a shortest accepting
    path never visits a state twice.
    """
    shortest = next(language.words(), "")
    return max(len(dfa.states).bit_length(), len(shortest) + 1)
