"""One question of a sheet: the language that it asks for, and the form an answer must have."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from pyautomata.language.dialect import Syntax
from pyautomata.language.language import Language
from pyautomata.port.machines import FSM, NFA

AnswerKind = Literal["dfa", "nfa", "regex", "any", "subset", "words", "closure"]
NearMiss = Literal["form", "one_edit", "two_edits", "empty_word", "labels"]
"""The ways to be nearly right, for which a sheet may give partial credit."""


@dataclass(frozen=True)
class SheetQuestion:
    """A question's settings. `sheet.read_sheet` builds these from TOML, and checks them."""

    name: str
    model: FSM[int]
    """The language, as `Language.minimal` gives it."""
    ask: str = ""
    kind: AnswerKind = "any"
    points: float = 1
    complete: bool = False
    minimal: bool = False
    epsilon: bool = True
    """Whether an NFA may have ε-transitions."""
    max_states: int | None = None
    allow: str = ""
    """Which of `&` and `~` a regex may use."""
    syntax: Syntax = "textbook"
    partial_credit: Mapping[NearMiss, float] = field(default_factory=dict)
    """The share of the points that each near miss gets."""
    nfa: NFA[str] | None = None
    """The machine that a question of the kind "subset" or "closure" is about."""
    inside: int = 0
    outside: int = 0
    """How many words a question of the kind "words" wants in the language, and not in it."""
    alternatives: tuple["SheetQuestion", ...] = ()
    """The same question with each of its other fair models."""

    @property
    def readings(self) -> tuple["SheetQuestion", ...]:
        """The question with each of its models. An answer need only be right for one."""
        return (self, *self.alternatives)

    @property
    def alphabet(self) -> frozenset[str]:
        return self.model.alphabet

    @property
    def allows_epsilon(self) -> bool:
        return self.epsilon and self.kind != "dfa"

    @cached_property
    def language(self) -> Language:
        return Language(self.model)

    @cached_property
    def model_moves(self) -> dict[tuple[int | None, str], int]:
        """The model's transitions. State 0 is the start, and `None` stands for the dead state."""
        return {(q, a): r for q, a, r in self.model.transitions}
