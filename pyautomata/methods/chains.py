"""The regexes that elimination and Arden's method work with, kept as lists of factors.

Both methods lengthen a concatenation again and again. Building its tree each time would cost the
square of its length, so the tree is built only when someone asks for it.
"""

from functools import cached_property, reduce
from typing import Self

from pyautomata.methods import simplifier
from pyautomata.methods.step_limits import check_growth
from pyautomata.port.regex import Alt, Regex, Regex0, Regex1, Star


class Chain:
    """A concatenation, which is simplified as it is combined by `>>`, `|` and `star`.

    >>> print(pretty((Chain.of(parse("ab")) | Chain.of(parse("ab*"))).star().regex))
    (ab*)*
    """

    def __init__(self, factors: list[Regex]) -> None:
        check_growth(len(factors), simplifier.MAX_RESULT)
        self.factors = factors

    @classmethod
    def of(cls, regex: Regex) -> Self:
        """The chain for a regex."""
        return cls(simplifier.factors_of(regex))

    @cached_property
    def regex(self) -> Regex:
        """The regex as a tree."""
        return simplifier.checked(simplifier.joined(self.factors))

    @property
    def is_empty(self) -> bool:
        """Whether this is ∅."""
        return self.factors == [Regex0]

    def __rshift__(self, other: Self) -> Self:
        if self.is_empty or other.is_empty:
            return self.of(Regex0)
        return type(self)(self._followed_by(other))

    def _followed_by(self, other: Self) -> list[Regex]:
        return simplifier.concatenated(self.factors, other.factors)

    def __or__(self, other: Self) -> Self:
        if self.is_empty and len(other.factors) > 1:
            return other
        return self.of(simplifier.either(self.regex, other.regex))

    def star(self) -> Self:
        """Any number of this."""
        return self.of(simplifier.star(self.regex))


class UnsimplifiedChain(Chain):
    """A chain as a student would write it: ∅ is dropped from a union, and ε from a concatenation.

    >>> a, b = UnsimplifiedChain.of(parse("ab")), UnsimplifiedChain.of(parse("ab*"))
    >>> print(pretty((a | b).star().regex))
    (ab|ab*)*
    """

    def _followed_by(self, other: Self) -> list[Regex]:
        return self.factors + other.factors

    def __or__(self, other: Self) -> Self:
        choices = [chain.regex for chain in (self, other) if not chain.is_empty]
        return self.of(reduce(Alt, choices) if choices else Regex0)

    def star(self) -> Self:
        """Any number of this. Both ∅* and ε* are written ε."""
        return self.of(Regex1 if self.regex in (Regex0, Regex1) else Star(self.regex))
