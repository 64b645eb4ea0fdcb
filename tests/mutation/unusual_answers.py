"""Marking the samples in `tests/samples/unusual_answers.toml`, to see which the checker misjudges.

Run it with `PYTHONPATH=tests python -m mutation.unusual_answers`. It exits with 1 if a right answer
fails, or if a wrong one passes that is not known to.
"""

import sys
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from sample_reports import report

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import own_functions, python_file, reference_source, twin_source
from pyautomata.resources import REFERENCE

SAMPLES = Path(__file__).parents[1] / "samples" / "unusual_answers.toml"
FILE_NAMES = {"python": "tutorial9.py", "haskell": "tutorial9.hs"}


@dataclass(frozen=True)
class Answer:
    """One function's definition, labelled right or wrong."""

    function: str
    language: str
    is_right: bool
    about: str
    code: str
    witness: str = ""
    not_asked: str = ""
    """Why its witness is outside the exercise, if it is. Then either verdict will do."""
    known_miss: str = ""
    """Why the checker cannot catch it, if it cannot."""

    def source(self):
        """A whole solution, with this answer in place of ours."""
        twin = CATALOGUE[self.function]
        if self.language == "haskell":
            return REFERENCE.read_text("utf-8").replace(reference_source(twin), self.code)
        bodies = {own: twin_source(own) for own in own_functions()}
        return python_file({**bodies, twin: self.code})

    def verdict(self):
        """The checker's verdict on this answer's exercise."""
        number = CATALOGUE[self.function].exercise
        marked = report(self.source(), FILE_NAMES[self.language], only=[number])
        return next(mark.verdict for mark in marked.exercises if mark.number == number)


def answers():
    """All of the samples."""
    return [Answer(**fields) for fields in tomllib.loads(SAMPLES.read_text("utf-8"))["answer"]]


def main():
    """Print each answer whose verdict disagrees with its label, and then the counts."""
    total, agreed, surprises = Counter(), Counter(), 0
    for answer in (each for each in answers() if not each.not_asked):
        verdict = answer.verdict()
        label = "right" if answer.is_right else "wrong"
        total[label, answer.language] += 1
        if (verdict == "pass") == answer.is_right:
            agreed[label, answer.language] += 1
            continue
        print(f"{answer.function} ({answer.language}) is {label}, but the verdict is {verdict}.")
        print(f"  {answer.about}")
        if answer.witness:
            print(f"  Witness: {answer.witness}")
        if answer.known_miss:
            print(f"  This is known: {answer.known_miss}")
        else:
            surprises += 1
    for (label, language), count in sorted(total.items()):
        outcome = "passed" if label == "right" else "were caught"
        print(f"{agreed[label, language]} of {count} {label} answers in {language} {outcome}.")
    return int(surprises > 0)


if __name__ == "__main__":
    sys.exit(main())
