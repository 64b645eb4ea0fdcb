"""What there is to say about an answer. The student is never told the model, or the repair."""

import hashlib
from contextlib import suppress
from dataclasses import replace

from pyautomata.formats.json_values import encode
from pyautomata.formats.pictures import MAX_STATES as MAX_DRAWN
from pyautomata.language.language import Language
from pyautomata.marking.verdicts import Mark
from pyautomata.port.errors import LimitError
from pyautomata.port.machines import FSM
from pyautomata.port.regex import Regex
from pyautomata.sheets import common_mistakes
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import Arrows
from pyautomata.sheets.form_checks import Fault, as_clause, faults
from pyautomata.sheets.quoting import listed, quoted, symbol
from pyautomata.sheets.repairs import repair
from pyautomata.sheets.sheet_question import NearMiss, Question
from pyautomata.sheets.traces import Run, run

MAX_NOTES = 5
MAX_EXPLAINED = 20_000
"""A wrong answer whose DFA has more states gets its first wrong word, and no more."""
NEAR_MISSES: dict[NearMiss, str] = {
    "form": "the right language in the wrong form",
    "one_edit": "a machine that is one edit from right",
    "two_edits": "a machine that is two edits from right",
    "empty_word": "an answer that is wrong only on the empty word",
    "labels": "a machine that is right but for how its labels are written",
}


class Feedback:
    """Each `on_` method adds what there is to say on one subject."""

    def __init__(self, question: Question, answer: Answer) -> None:
        self.question, self.answer = question, answer
        self.meant, self.labels = common_mistakes.as_meant(answer, question.alphabet)
        del self.labels[MAX_NOTES:]
        self.notes = self._doubts()
        self.lines: list[str] = []
        self.marker_notes: list[str] = []
        self.pictures: dict[str, Run] = {}
        self.near_misses: list[str] = []
        self.mistake = ""
        """The same for two answers if they belong in one group."""

    def on_labels(self, only_fault: bool) -> None:
        """Explain each label that does not mean what its author thinks."""
        self.lines += self.labels
        if only_fault:
            self.lines.append("With its labels mended, the machine is right. As it stands:")
            self.near_misses.append("labels")

    def on_form(self, broken: list[Fault]) -> None:
        """Say where an answer with the right language breaks the question's rules."""
        self.lines.append(f"The language is right, but {as_clause(broken)}.")
        self.pictures["your machine"] = Run("", [], [])
        self.near_misses.append("form")
        self.mistake = broken[0].rule

    def on_language(self, first: str) -> None:
        """Say how the language is wrong, given the first word on which it is."""
        question, words = self.question, [first]
        broken = faults(question, self.meant, right_language=False)
        self.notes += [f"Besides that, {as_clause(broken)}."] if broken else []
        self.mistake = self.answer.source or first  # if it is too large to minimise
        with suppress(LimitError):
            minimal = self.answer.language(question.alphabet, max_states=MAX_EXPLAINED).minimal()
            self.mistake = repr((minimal.transitions, sorted(minimal.finals)))
            words = _wrong_words(Language(minimal), question.language)
            if slip := common_mistakes.of_language(question, minimal):
                self.lines.append(slip.sentence)
                self.near_misses += [] if broken else [slip.name]
        for word in words:
            self._on_word(word)

    def on_repair(self) -> None:
        """Tell the marker the edits, and the student only where they are."""
        if not (edits := repair(self.question, self.meant)):
            return
        states = listed(list(dict.fromkeys(edit.state for edit in edits)))
        size = "one small change" if len(edits) == 1 else "two small changes"
        first = "with the labels mended, " * bool(self.labels)
        self.lines.append(f"Look at {states}: {first}{size} would make the machine right.")
        self.marker_notes.append(f"To make it right, {first}{', and '.join(map(str, edits))}.")
        if not self.labels:
            self.near_misses.append("one_edit" if len(edits) == 1 else "two_edits")

    def added_to(self, mark: Mark) -> Mark:
        """A mark with all this in it. Of several near misses, the one that is worth most counts."""
        shares, machine = self.question.partial_credit, self.answer.value
        earned = (name for name in shares if shares[name] and name in self.near_misses)
        best = max(earned, key=shares.__getitem__, default=None)
        rule = (
            [f"This sheet gives {100 * shares[best]:g}% for {NEAR_MISSES[best]}."] if best else []
        )
        can_draw = not isinstance(machine, Regex) and len(machine.states) <= MAX_DRAWN
        pictures = self.pictures if can_draw else {}
        return replace(
            mark,
            message="\n".join(self.lines),
            notes=self.notes + rule,
            marker_notes=self.marker_notes,
            machines={caption: encode(machine) for caption in pictures},
            lit={caption: shown.ends for caption, shown in pictures.items()},
            paths={caption: encode(sorted(set(shown.path))) for caption, shown in pictures.items()},
            credit=shares[best] if best else 0,
            behaviour=hashlib.sha256(ascii(self.mistake).encode()).hexdigest()[:16],
        )

    def _on_word(self, word: str) -> None:
        machine = self.answer.value
        verb = "reject" if word in self.question.language else "accept"
        if isinstance(machine, Regex):
            self.lines.append(f"It wrongly {verb}s {quoted(word)}.")
        else:
            found = run(Arrows.of(machine), word)
            self.lines.append(f"It wrongly {verb}s {quoted(word)}: {found.text}.")
            self.pictures[f"wrongly {verb}ed: {quoted(word)}"] = found

    def _doubts(self) -> list[str]:
        """What may have been misread, besides the labels that are explained."""
        alphabet = self.question.alphabet
        left = [w for w in self.answer.warnings if not (self.labels and w.startswith("the label"))]
        notes = [f"{w[0].upper()}{w[1:]}." for w in left[:MAX_NOTES]]
        if foreign := [symbol(a) for a in sorted(self.meant.symbols - alphabet)]:
            known = listed([symbol(a) for a in sorted(alphabet)], most=30)
            notes.append(f"It uses {listed(foreign)}, but the alphabet has just {known}.")
        return notes


def _wrong_words(theirs: Language, right: Language) -> list[str]:
    """The first word that is wrongly accepted, and the first that is wrongly rejected."""
    nothing = Language(FSM([], "", [], [], []))
    firsts = (words.distinguish(nothing) for words in (theirs - right, right - theirs))
    return [word for word in firsts if word is not None]
