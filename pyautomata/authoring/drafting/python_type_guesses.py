"""Guessing the type of a Python function that has no annotations, from its names."""

from collections.abc import Sequence

from pyautomata.authoring.drafting.names import has

_ARGUMENTS = {
    "Word": r"\b(string|word|w|text|input)\b",
    "Symbol": r"\b(c|ch|char|symbol|sym|letter)\b",
    "list[State]": r"\b(s|qs|states|subset)\b",
    "State": r"\b(q|state)\b",
    "int": r"\b(n|k|count)\b",
}
_RESULTS = {"bool": r"accept|^(is|has)\b|match", "list[State]": r"move|closure|step|states"}


def guess_type(name: str, parameters: Sequence[str], machine: str) -> str:
    """What is not recognised is taken to be a machine.

    >>> guess_type("e_closure", ["s", "nfa"], "Fsm")
    '(list[State], Fsm) -> list[State]'
    """

    def first(word: str, patterns: dict[str, str]) -> str:
        return next((type_ for type_, pattern in patterns.items() if has(word, pattern)), machine)

    takes = ", ".join(first(parameter, _ARGUMENTS) for parameter in parameters)
    return f"({takes}) -> {first(name, _RESULTS)}"
