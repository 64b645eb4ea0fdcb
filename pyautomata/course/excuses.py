"""The wrong answers that the course's own material leads a student to, and who is let off them."""

from collections.abc import Callable
from typing import TypeAlias

from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.checks import only_letters
from pyautomata.course.errata import Explanation
from pyautomata.course.regex_audit import Labels, translation_by
from pyautomata.port.regex import And, Not, uses
from pyautomata.runners.haskell.definitions import haskell_definitions

REASONS = {
    "E1": "the course's complementNFA swaps finals without making the machine deterministic first",
    "E2": "the handout does not say that Not ranges over all the letters a to z",
    "E3": "the course's outline of tconcatNFA loses the final of a one-state second machine",
    "E8": "the handout gives nullNFA the type NFA (), too small for both a start and a final",
    "Regex1": "the handout never says that Regex1 is the empty word, and not any one letter",
    "form": "the handout does not say that the machines for Not and :&: must be Thompson",
}
"""The errata that are not here are in the posted solution only, so they lead no student astray."""

Excuse: TypeAlias = Callable[[Attempt], list[str]]
"""Gives the reasons for letting a wrong answer off, if there are any."""


def by(explain: Explanation) -> Excuse:
    """Let off the answers that this erratum explains."""
    return lambda a: _reasons(explain(a))


def in_translation(a: Attempt) -> list[str]:
    """Let off a machine for a regex if each operator is right, or wrong only as the handout is."""
    [r] = a.args
    labels, m = translation_by(a.program).audit(r)
    if labels == frozenset() and m and uses(r, And, Not) and not only_letters(a):
        return [REASONS["form"]]
    return _reasons(labels)


def _reasons(labels: Labels) -> list[str]:
    return [REASONS[label] for label in sorted(labels)] if labels and labels <= {*REASONS} else []


def follows_the_handout(source: str, language: str) -> bool:
    """Whether a file was written from the course's handout, and not from our pages.

    That is Haskell that does not come from our starter. No one sign of the starter is enough to go
    by, since a student may have added or removed any of them.
    """
    if language != "haskell":
        return False
    definitions = haskell_definitions(source)
    signs_of_our_starter = [
        any(d.name == "Regex" and d.mentions >= {"Regex1", "Dot"} for d in definitions),
        any(d.name == "regex2nfaOver" for d in definitions),
        not any(d.name == "import" and "QuickCheck" in d.mentions for d in definitions),
        "pyautomata check" in source,
    ]
    return sum(signs_of_our_starter) < 2
