"""The verdict on one answer, and feedback on it that does not give the right answer away."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from pyautomata.formats.json_values import encode
from pyautomata.formats.pictures import MAX_STATES as MAX_DRAWN
from pyautomata.language.language import Language
from pyautomata.marking.verdicts import Mark, Verdict
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import FSM
from pyautomata.port.regex import Regex
from pyautomata.sheets import slips
from pyautomata.sheets.answers import Answer, read_answer
from pyautomata.sheets.arrows import Arrows
from pyautomata.sheets.form import as_clause, faults
from pyautomata.sheets.questions import NearMiss, Question
from pyautomata.sheets.repairs import repair
from pyautomata.sheets.runs import Run, run
from pyautomata.sheets.wording import listed, quoted, symbol

MAX_EXPLAINED = 20_000
"""A wrong answer whose DFA has more states gets its first wrong word, and no more."""
NEAR_MISSES: dict[NearMiss, str] = {
    "form": "the right language in the wrong form",
    "one_edit": "a machine that is one edit from right",
    "two_edits": "a machine that is two edits from right",
    "empty_word": "an answer that is wrong only on the empty word",
    "labels": "a machine that is right but for how its labels are written",
}


def judge_text(question: Question, text: str) -> Mark:
    """The mark for a regex or a table that has just been typed."""
    if not text.strip():
        return unmarked(question, "not-attempted")
    return judge_file(question, text.encode("utf-8", "replace"), "")


def read_text(question: Question, text: str) -> Answer:
    """Typed text, as `judge_text` reads it. Raises an error if it cannot be read."""
    return read_answer(text.encode("utf-8", "replace"), "", question.alphabet, question.syntax)


def judge_file(question: Question, data: bytes, name: str) -> Mark:
    """The mark for a file in any format. Whatever is in it, this raises no error."""
    try:
        answer = read_answer(data, name, question.alphabet, question.syntax)
    except AutomataError as error:
        return replace(unreadable(question, str(error)), file=name)
    try:
        mark = judge(question, answer)
    except LimitError:
        message = "The answer is too large to compare with the right language, within our limits."
        mark = unmarked(question, "timeout", message)
    return replace(mark, file=name, source=answer.source)


def unmarked(question: Question, verdict: Verdict, message: str = "") -> Mark:
    """A mark with nothing but a verdict and a sentence. It is numbered as if it stood alone."""
    return Mark(verdict, message, number=1, title=question.name)


def unreadable(question: Question, why: str) -> Mark:
    return unmarked(question, "error", f"The answer could not be read: {why}")


def judge(question: Question, answer: Answer) -> Mark:
    """An answer passes if it has exactly the right words, and the form that is asked for."""
    word = answer.language(question.alphabet).distinguish(question.language)
    feedback = _Feedback(question, answer)
    meant = feedback.on_labels()
    if word is not None:
        feedback.on_language(word, meant)
    elif broken := faults(question, answer, right_language=True):
        feedback.lines.append(f"The language is right, but {as_clause(broken)}.")
        feedback.near.append("form")
        feedback.behaviour = f"the right language, but {broken[0].rule}"
        feedback.show("your machine")
    else:
        return replace(unmarked(question, "pass"), notes=feedback.notes)
    if meant is not answer and _passes(question, meant):
        feedback.notes.append("With its labels mended, the machine is right.")
        feedback.near.append("labels")
    elif word is not None:
        feedback.on_repair(meant)
    return feedback.failure()


def _passes(question: Question, answer: Answer) -> bool:
    with suppress(LimitError):
        right = answer.language(question.alphabet) == question.language
        return right and not faults(question, answer, right_language=True)
    return False


@dataclass
class _Feedback:
    """What there is to say about an answer, as it is gathered."""

    question: Question
    answer: Answer
    lines: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    marker_notes: list[str] = field(default_factory=list)
    machines: dict[str, Any] = field(default_factory=dict)
    lit: dict[str, list[Any]] = field(default_factory=dict)
    paths: dict[str, list[Any]] = field(default_factory=dict)
    near: list[str] = field(default_factory=list)
    behaviour: str = ""

    def on_labels(self) -> Answer:
        """Note what may have been misread. Gives the answer as its author must have meant it."""
        answer, alphabet = self.answer, self.question.alphabet
        meant, warnings = answer, list(answer.warnings)
        if answer.drawn is not None and not answer.symbols <= alphabet:
            drawn, explained = slips.labels_as_meant(answer.drawn, alphabet)
            if explained:
                meant = Answer.drawing(drawn)
                warnings = [w for w in warnings if not w.startswith("the label")]
                self.notes += explained[:5]
        self.notes += [f"{w[0].upper()}{w[1:]}." for w in warnings[:5]]
        if foreign := [symbol(a) for a in sorted(meant.symbols - alphabet)]:
            known = listed([symbol(a) for a in sorted(alphabet)], most=30)
            self.notes.append(f"It uses {listed(foreign)}, but the alphabet has just {known}.")
        return meant

    def on_language(self, first: str, meant: Answer) -> None:
        """Say how the language is wrong, given the first word on which it is."""
        question, words = self.question, [first]
        self.behaviour = f"too large to minimise, and wrong on {first!r}: {self.answer.source}"
        with suppress(LimitError):
            minimal = self.answer.language(question.alphabet, max_states=MAX_EXPLAINED).minimal()
            self.behaviour = repr((minimal.transitions, sorted(minimal.finals)))
            words = _wrong_words(Language(minimal, max_states=MAX_EXPLAINED), question.language)
            if slip := slips.of_language(question, minimal):
                self.lines.append(slip.sentence)
                self.near.append(slip.name)
        for word in words:
            self._on_word(word)
        if broken := faults(question, meant, right_language=False):
            self.notes.append(f"Besides that, {as_clause(broken)}.")
            self.near.clear()

    def on_repair(self, meant: Answer) -> None:
        """Tell the marker the edits, and the student only where they are."""
        if not (edits := repair(self.question, meant)):
            return
        mended = meant is not self.answer
        states = listed(list(dict.fromkeys(edit.state for edit in edits)))
        size = "one small change" if len(edits) == 1 else "two small changes"
        after = "with the labels mended, " * mended
        self.lines.append(f"Look at {states}: {after}{size} would make the machine right.")
        self.marker_notes.append(f"To make it right, {after}{', and '.join(map(str, edits))}.")
        self.near += [] if mended else ["one_edit" if len(edits) == 1 else "two_edits"]

    def show(self, caption: str, run: Run | None = None) -> None:
        """Add a picture of the answer, if it is a machine that can be drawn."""
        machine = self.answer.value
        if not isinstance(machine, Regex) and len(machine.states) <= MAX_DRAWN:
            self.machines[caption] = encode(machine)
            if run:
                self.lit[caption] = run.ends
                self.paths[caption] = encode(list(dict.fromkeys(run.path)))

    def failure(self) -> Mark:
        """The mark. Of several near misses, the one that is worth most counts."""
        shares = self.question.partial_credit
        best = max((x for x in shares if x in self.near), key=shares.__getitem__, default=None)
        credit = shares[best] if best else 0
        if best and credit:
            self.notes.append(f"This sheet gives {100 * credit:g}% for {NEAR_MISSES[best]}.")
        return replace(
            unmarked(self.question, "fail", "\n".join(self.lines)),
            notes=self.notes,
            marker_notes=self.marker_notes,
            machines=self.machines,
            lit=self.lit,
            paths=self.paths,
            credit=credit,
            behaviour=hashlib.sha256(ascii(self.behaviour).encode()).hexdigest()[:16],
        )

    def _on_word(self, word: str) -> None:
        machine = self.answer.value
        verb = "reject" if word in self.question.language else "accept"
        if isinstance(machine, Regex):
            self.lines.append(f"It wrongly {verb}s {quoted(word)}.")
        else:
            found = run(Arrows.of(machine), word)
            self.lines.append(f"It wrongly {verb}s {quoted(word)}: {found.text}.")
            self.show(f"{quoted(word)} is wrongly {verb}ed", found)


def _wrong_words(theirs: Language, right: Language) -> list[str]:
    """The first word that is wrongly accepted, and the first that is wrongly rejected."""
    nothing = Language(FSM([], "", [], [], []))
    firsts = (words.distinguish(nothing) for words in (theirs - right, right - theirs))
    return [word for word in firsts if word is not None]
