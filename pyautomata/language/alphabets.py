"""Parsing an alphabet that a person has typed, such as `01`, `{a, b}` or `[a-z]`."""

import re
import warnings

from pyautomata.language.parser import read
from pyautomata.port.errors import AutomataError


def parse_alphabet(text: str) -> frozenset[str]:
    """Symbols run together, a list such as `{a, b}` or `0 1`, or a class such as `[a-z0-9]`.

    >>> parse_alphabet("{a, b}") == parse_alphabet("a b") == parse_alphabet("[a-b]") == set("ab")
    True
    """
    inside = text.strip()
    if latex := re.fullmatch(r"\$?\s*(?:\\Sigma\s*=\s*)?\\\{(.+,.+)\\\}\$?", inside):
        inside = "{" + latex[1] + "}"
    if named := re.fullmatch(r"(?s)[Σ∑]\s*=\s*(.+)", inside):
        inside = named[1]
    bracketed = re.fullmatch(r"(?s)\{\s*(.*\w.*?)\s*\}|\[\s*(.+,.+?)\s*\]", inside)
    listing = (bracketed[1] or bracketed[2]) if bracketed else inside
    items = [re.sub(r"^(['\"])(.)\1$", r"\2", x) for x in re.split(r"\s*[,;]\s*|\s+", listing)]
    if all(len(item) == 1 for item in items) and (bracketed or len(items) > 1):
        return frozenset(items)
    if re.fullmatch(r"\[(?!\^)(\\.|[^\]\\])+\]", inside):
        chosen = read(inside, "unix").listed
    elif bracketed or re.search(r".-.|^\[.+\]$|\w,.*,\s*\w|\w, \w|\.\.\.|…", text):
        raise AutomataError(
            "each symbol is one character: give the alphabet as its symbols run together, "
            "like abc, as a list, like {a, b}, or as a class, like [a-z]"
        )
    else:
        chosen = frozenset(text)
    if (gap := re.search(r"\w([, ])\w", text)) and gap[1] in chosen:
        warnings.warn(f"the alphabet has {gap[1]!r} as a symbol; if not, omit it", stacklevel=1)
    return chosen
