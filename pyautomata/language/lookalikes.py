"""The characters that slides, Word and PDFs put in the place of our own."""

import re
from unicodedata import normalize

from pyautomata.language.dialect import Dialect, Spelling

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
"""Our own spelling of each character that has one sensible meaning. Invisible ones have none."""

TEXTBOOK = {"Λ": "ε", **dict.fromkeys("φϕΦɸØøфФ", "∅")}
"""Letters, which only the textbook syntax reads as notation."""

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


def without_lookalikes(spelling: Spelling, dialect: Dialect) -> Spelling:
    """The text in our own characters. Those that are in the alphabet are escaped instead."""
    if not (spelling.text.isascii() and spelling.text.isprintable()):
        spelling = _in_our_characters(spelling, dialect)
    return _unquoted(spelling, dialect)


def _in_our_characters(spelling: Spelling, dialect: Dialect) -> Spelling:
    plain = PLAIN | (TEXTBOOK if dialect.textbook else {})
    if not re.search("(?![єЄфФ])[\u0400-\u04ff]", spelling.text):
        plain |= {"є": "ε", "Є": "ε"}
    else:  # in Cyrillic text these are letters
        plain |= {"ф": "ф", "Ф": "Ф"}

    def respelled(c: str) -> str:
        if not dialect.has(c):
            c = unstyled(c)
        if not dialect.has(c) or "!" <= c <= "~":
            return plain.get(c, c)
        # Text that escapes ε or ∅ somewhere, as `pretty` does, means the constant elsewhere.
        return c if c in "ε∅" and f"\\{c}" in spelling.text else f"\\{c}"

    def raised(run: str) -> str:
        return "^{" + normalize("NFKC", run) + "}"

    spelling = spelling.replaced(r"[^\0-\x7f]|[\v\f]", respelled)
    return spelling.replaced(f"[{SUPERSCRIPTS[:10]}]+|[{SUPERSCRIPTS[10:]}]", raised)


def unstyled(c: str) -> str:
    """The ordinary form of a maths letter, a full-width character or one in the Symbol font."""
    if "\U0001d400" <= c <= "\U0001d7ff" or c == "ℎ" or ("！" <= c <= "～" and c != "＼"):
        return normalize("NFKC", c)
    return _SYMBOL_FONT.get(ord(c) - 0xF000, c)


def _unquoted(spelling: Spelling, dialect: Dialect) -> Spelling:
    """Quotes round the whole regex go. Straight ones could be symbols, except in a textbook."""
    for opening, closing in _QUOTES + _STRAIGHT_QUOTES * dialect.textbook:
        if spelling.text.lstrip()[:1] in opening and not dialect.has(opening[0]):
            quoted = rf"\s*([{opening}])[^{opening}{closing}]+([{closing}])\s*"
            if found := re.fullmatch(quoted, spelling.masked):
                return spelling.edited([(*found.span(1), ""), (*found.span(2), "")])
    return spelling
