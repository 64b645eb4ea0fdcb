"""Writing the feedback on an answer, and choosing its partial credit.

The student is shown wrong words and which states to look at. The model answer and the exact repair
are never shown to the student.
"""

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
from pyautomata.sheets.answer_pictures import regex_picture
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import ArrowGraph
from pyautomata.sheets.finals import mending_finals
from pyautomata.sheets.form_checks import Violation, as_clause, violations
from pyautomata.sheets.quoting import quoted, short_list, symbol
from pyautomata.sheets.repairs import repair
from pyautomata.sheets.sheet_question import NearMiss, SheetQuestion
from pyautomata.sheets.state_sets import written
from pyautomata.sheets.superstates import WrongCell
from pyautomata.sheets.traces import Trace, trace
from pyautomata.wording import natural_order

MAX_NOTES = 5
MAX_EXPLAINED = 20_000
"""If a wrong answer's DFA has more states than this, it is told only its first wrong word."""
NEAR_MISSES: dict[NearMiss, str] = {
    "form": "the right language in the wrong form",
    "one_edit": "a machine that is one edit from right",
    "two_edits": "a machine that is two edits from right",
    "empty_word": "an answer that is wrong only on the empty word",
    "labels": "a machine that is right but for how its labels are written",
}
_SLIPS = {
    "empty_word": "wrong only on the empty word",
    "complement": "the complement of the right language",
    "reverse": "the reverse of the right language",
}


class Feedback:
    """Collects the feedback on one answer. Call the `on_` methods that apply, then `added_to`."""

    def __init__(self, question: SheetQuestion, answer: Answer) -> None:
        self.question, self.answer = question, answer
        self.meant, self.labels = common_mistakes.with_intended_labels(answer, question.alphabet)
        del self.labels[MAX_NOTES:]
        self.notes = self._reading_notes()
        self.lines: list[str] = []
        self.marker_notes: list[str] = []
        self.pictures: dict[str, Trace] = {}
        self.near_misses: list[str] = []
        self.likenesses: list[str] = []
        self.regex_picture: dict[str, object] = {}
        self.group_key = ""
        """Equal for answers that make the same mistake, so that a marker sees them together."""

    def on_labels(self, only_fault: bool) -> None:
        """Explain each label, such as `0,1`, that JFLAP does not read as the student meant it."""
        self.lines += self.labels
        if only_fault:
            self.lines.append("With its labels mended, the machine is right. As it stands:")
            self.near_misses.append("labels")
            self.likenesses.append("right but for how the labels are written")

    def on_form(self, broken: list[Violation]) -> None:
        """Say where an answer with the right language breaks the question's rules."""
        self.lines.append(f"The language is right, but {as_clause(broken)}.")
        self.pictures["your machine"] = Trace(text="", path=[], ends=[])
        self.near_misses.append("form")
        self.group_key = broken[0].rule

    def on_language(self, first: str) -> None:
        """Say how the language is wrong, given the first word on which it is."""
        question, words = self.question, [first]
        broken = violations(question, self.meant, right_language=False)
        self.notes += [f"Besides that, {as_clause(broken)}."] if broken else []
        self.group_key = self.answer.source or first  # if it is too large to minimise
        with suppress(LimitError):
            minimal = self.answer.language(question.alphabet, max_states=MAX_EXPLAINED).minimal()
            self.group_key = repr((minimal.transitions, sorted(minimal.finals)))
            words = wrong_words(Language(minimal), question.language)
            self.regex_picture = regex_picture(minimal) if self.answer.drawn is None else {}
            if mistake := common_mistakes.classify(question, minimal):
                self.lines.append(mistake.sentence)
                self.near_misses += [] if broken else [mistake.name]
                self.likenesses.append(_SLIPS[mistake.name])
        verb = "rejected" if first in question.language else "accepted"
        self.likenesses.append(f"the shortest wrong word is {quoted(first)}, which is {verb}")
        for word in words:
            self._on_word(word)

    def on_cells(self, cells: list[WrongCell], right_language: bool) -> None:
        """Name the wrong cells of a subset construction, before anything else that is said."""
        self.lines[:0] = [cell.sentence for cell in cells[:MAX_NOTES]]
        self.marker_notes += [cell.correction for cell in cells[:MAX_NOTES] if cell.correction]
        self.group_key += repr(cells)
        self.likenesses[:0] = [f"the first fault: {cell.sentence}" for cell in cells[:1]]
        self.near_misses = ["form"] if right_language else []
        if right_language:
            self.lines.insert(0, "The language is right, but the construction is not.")
            self.pictures["your machine"] = Trace(text="", path=[], ends=[])

    def on_repair(self) -> None:
        """Point the student to the finals if only they are wrong, or else to one or two edits.

        The edits themselves go in a note for the marker. Call this after `on_language`.
        """
        edits, finals = repair(self.question, self.meant), mending_finals(self.question, self.meant)
        first = "with the labels mended, " if self.labels else ""
        if finals is not None:
            self.lines.append(
                f"Look at which states are final: {first}changing only that would make it right."
            )
            self.likenesses.insert(-1, f"{first}only the finals are wrong")
        elif edits:
            states = short_list(sorted({edit.state for edit in edits}, key=natural_order))
            size = "one small change" if len(edits) == 1 else "two small changes"
            self.lines.append(f"Look at {states}: {first}{size} would make the machine right.")
            kinds = sorted({edit.kind for edit in edits})
            twice = ", twice" if len(kinds) < len(edits) else ""
            self.likenesses.insert(-1, f"{first}the repair is to {' and '.join(kinds)}{twice}")
        if edits:
            self.marker_notes.append(f"To make it right, {first}{', and '.join(map(str, edits))}.")
        if edits and not self.labels:
            self.near_misses.append("one_edit" if len(edits) == 1 else "two_edits")
        if finals is not None and {edit.kind for edit in edits} != {"change a final"}:
            self.marker_notes.append(f"It would be right with the finals {written(finals)}.")

    def added_to(self, mark: Mark) -> Mark:
        """A copy of the mark with this feedback, and credit for the most valuable near miss."""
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
            marker_machines=self.regex_picture,
            likenesses=self.likenesses,
            credit=shares[best] if best else 0,
            behaviour=behaviour_of(self.group_key),
        )

    def _on_word(self, word: str) -> None:
        machine = self.answer.value
        verb = "reject" if word in self.question.language else "accept"
        if isinstance(machine, Regex):
            self.lines.append(f"It wrongly {verb}s {quoted(word)}.")
        else:
            found = trace(ArrowGraph.of(machine), word)
            self.lines.append(f"It wrongly {verb}s {quoted(word)}: {found.text}.")
            self.pictures[f"wrongly {verb}ed: {quoted(word)}"] = found

    def _reading_notes(self) -> list[str]:
        """Notes on anything that may have been misread, except what `on_labels` explains."""
        alphabet = self.question.alphabet
        left = [w for w in self.answer.warnings if not (self.labels and w.startswith("the label"))]
        notes = [f"{w[0].upper()}{w[1:]}." for w in left[:MAX_NOTES]]
        if foreign := [symbol(a) for a in sorted(self.meant.symbols - alphabet)]:
            known = short_list([symbol(a) for a in sorted(alphabet)], most=30)
            notes.append(f"It uses {short_list(foreign)}, but the alphabet has just {known}.")
        return notes


def behaviour_of(group_key: str) -> str:
    """A short hash of what makes a mistake the mistake that it is."""
    return hashlib.sha256(ascii(group_key).encode()).hexdigest()[:16]


def wrong_words(theirs: Language, right: Language) -> list[str]:
    """The first word that is wrongly accepted, and the first that is wrongly rejected."""
    nothing = Language(FSM([], "", [], [], []))
    firsts = (words.distinguish(nothing) for words in (theirs - right, right - theirs))
    return [word for word in firsts if word is not None]
