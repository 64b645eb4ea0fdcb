"""Replacing lookalike characters from slides, Word and PDFs, such as ∪ and ∗, with | and *."""

import re
from unicodedata import normalize

from pyautomata.language.dialect import Dialect
from pyautomata.language.tracked_text import TrackedText

_FORMS = {
    "ε": "ϵλɛƐ∊∈ℇℰ϶ԑꜫ",
    "∅": "⌀⦰",
    "Σ": "∑Ʃ⅀",
    "|": "∪∣⋃∨⋁⊔ǀ│┃❘¦⏐",
    "&": "∩⋂∧⋀",
    "~": "¬∼˜￢",
    "·": "⋅∘∙•◦○⸱・･",
    "*": "∗⋆★☆✱✲✳✶⁎⚹﹡٭\u20f0",
    "+": "﹢➕",
    "^": "ˆ",
    "(": "〖❨⟮﹙",
    ")": "〗❩⟯﹚",
    "[": "【",
    "]": "】",
    " ": "\x0b\x0c\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000",
    "": "\xad\u034f\u061c\u180e\ufeff",
}
_BLOCKS = {
    " ": [range(0x2000, 0x200B)],
    "": [
        range(0x200B, 0x2010),
        range(0x202A, 0x202F),
        range(0x2060, 0x2070),
        range(0xFE00, 0xFE10),
    ],
}
PLAIN = {c: plain for plain, forms in _FORMS.items() for c in forms} | {
    chr(n): plain for plain, blocks in _BLOCKS.items() for block in blocks for n in block
}
"""The standard character for each lookalike. Invisible characters map to the empty string."""

TEXTBOOK = {"Λ": "ε", **dict.fromkeys("φϕΦɸØøфФ", "∅")}
"""Letters that mean ε or ∅ in the textbook syntax, and are ordinary symbols in any other."""

EMPTY_WORDS = frozenset("εΛєЄ" + _FORMS["ε"] + "𝜀𝜖𝜆𝛆𝛌")
"""The characters that, standing alone, mean the empty word."""

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿⁱʲᵏᵐᶜʳᴿ"
_SYMBOL_FONT = dict(
    zip(
        b" ()*+01LSFaefjl|~\xb7\xc6\xc7\xc8\xce\xd7\xd8\xd9\xda\xe5",
        " ()*+01ΛΣΦαεφφλ|~•∅∩∪∈⋅¬∧∨∑",
        strict=True,
    )
)
"""Word and PowerPoint keep a character of the Symbol font at U+F000 plus its code."""

_QUOTES = [("“„”", "”“"), ("‘‚’", "’‘"), ("«", "»")]
_STRAIGHT_QUOTES = [('"', '"'), ("'", "'"), ("`", "`")]


def without_lookalikes(source: TrackedText, dialect: Dialect) -> TrackedText:
    """The text in standard characters. A lookalike that is in the alphabet is escaped instead."""
    if not (source.text.isascii() and source.text.isprintable()):
        source = _in_our_characters(source, dialect)
    return _unquoted(source, dialect)


def _in_our_characters(source: TrackedText, dialect: Dialect) -> TrackedText:
    plain = PLAIN | (TEXTBOOK if dialect.textbook else {})
    if not re.search("(?![єЄфФ])[\u0400-\u04ff]", source.text):
        plain |= {"є": "ε", "Є": "ε"}
    else:  # in Cyrillic text these are letters
        plain |= {"ф": "ф", "Ф": "Ф"}

    def respelled(c: str) -> str:
        if not dialect.has(c):
            c = unstyled(c)
        if not dialect.has(c) or "!" <= c <= "~":
            return plain.get(c, c)
        # Text that escapes ε or ∅ somewhere, as `pretty` does, means the constant elsewhere.
        return c if c in "ε∅" and f"\\{c}" in source.text else f"\\{c}"

    def raised(run: str) -> str:
        return "^{" + normalize("NFKC", run) + "}"

    source = source.replaced(r"[^\0-\x7f]|[\v\f]", respelled)
    return source.replaced(f"[{SUPERSCRIPTS[:10]}]+|[{SUPERSCRIPTS[10:]}]", raised)


def unstyled(c: str) -> str:
    """The ordinary form of a maths letter, a full-width character or one in the Symbol font."""
    if "\U0001d400" <= c <= "\U0001d7ff" or c == "ℎ" or ("！" <= c <= "～" and c != "＼"):
        return normalize("NFKC", c)
    return _SYMBOL_FONT.get(ord(c) - 0xF000, c)


def _unquoted(source: TrackedText, dialect: Dialect) -> TrackedText:
    """Remove quotes around the whole regex.

    Straight quotes are removed only in the textbook syntax, since elsewhere they could be symbols.
    """
    quotes = _QUOTES + _STRAIGHT_QUOTES if dialect.textbook else _QUOTES
    for opening, closing in quotes:
        if source.text.lstrip()[:1] in opening and not dialect.has(opening[0]):
            quoted = rf"\s*([{opening}])[^{opening}{closing}]+([{closing}])\s*"
            if found := re.fullmatch(quoted, source.masked):
                return source.edited([(*found.span(1), ""), (*found.span(2), "")])
    return source
