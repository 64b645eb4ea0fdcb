"""How states and tables look to a person."""

from collections import Counter
from collections.abc import Iterable, Sequence

from pyautomata.port.pretty import is_special
from pyautomata.port.values import A, Tagged, literal, toList


def label(q: object) -> str:
    """A state's name as it would be written on the board.

    >>> label(frozenset({5, 0, 1})), label(("q0", 1))
    ('{0,1,5}', '(q0,1)')
    """
    match q:
        case frozenset():
            return "{" + ",".join(map(label, toList(q))) + "}"
        case tuple():
            return "(" + ",".join(map(label, q)) + ")"
        case Tagged(Tagged() as inner):
            return f"{type(q).__name__} ({label(inner)})"
        case Tagged(inner):
            return f"{type(q).__name__} {label(inner)}"
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(q))


def labels(qs: Iterable[A]) -> dict[A, str]:
    """A label for each state, in order. Those that would look alike are Python literals.

    >>> labels({1, "1"})
    {1: '1', '1': "'1'"}
    """
    names = {q: label(q) for q in toList(qs)}
    uses = Counter(["", *names.values()])
    names = {q: name if uses[name] == 1 else literal(q) for q, name in names.items()}
    return names if len(set(names.values())) == len(names) else {q: literal(q) for q in names}


def symbol_label(a: str) -> str:
    """A symbol, in quotes if it would be invisible or pass for punctuation or notation."""
    misleading = a in " ,-" or (len(a) == 1 and not a.isascii() and is_special(a))
    return a if a.isprintable() and not misleading else repr(a)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Rows of cells as lines of text, in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
