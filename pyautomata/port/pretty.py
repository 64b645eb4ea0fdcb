"""A regex as conventional text."""

from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, S, Star, fold

_SPECIAL = (
    "\\|&~*+?.^()[]{}εϵλ∅∪∩¬·∗⋅∣⁺Σ \t\n\r"
    "ɛƐ∊∈ℇℰ϶ԑꜫ⌀⦰∑Ʃ⅀⋃∨⋁⊔ǀ│┃❘¦⏐⋂∧⋀∼˜￢∘∙•◦○⸱・･⋆★☆✱✲✳✶⁎⚹﹡﹢"
    "➕ˆ〖❨⟮﹙〗❩⟯﹚【】ΛφϕΦɸØøфФєЄℎ⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱʲᵏᵐᶜʳᴿ“„”‘‚’«»"
    "\u066d\u20f0\x0b\x0c\x85\xa0\u1680\u3000\xad\u034f\u061c\u180e\ufeff"
)
_SPECIAL_BLOCKS = [
    (0x2000, 0x200F), (0x2028, 0x202F), (0x205F, 0x206F), (0xFE00, 0xFE0F),  # invisible
    (0xF020, 0xF0FF), (0xFF01, 0xFF5E), (0x1D400, 0x1D7FF),  # Symbol font, full width, maths
]  # fmt: skip


def is_special(c: str) -> bool:
    """Whether a character is notation, or looks like it, and so needs a backslash as a symbol."""
    return c in _SPECIAL or (c > "~" and any(a <= ord(c) <= z for a, z in _SPECIAL_BLOCKS))


def pretty(regex: Regex) -> str:
    """A regex as text, with just the parentheses that it needs.

    From loosest to tightest: `|`, `&`, juxtaposition, `~`, `*`.

    >>> print(pretty(Star(S("ab")) >> (S("*") | ~Dot)))
    (ab)*(\\*|~.)
    """

    def layout(r: Regex, parts: list[tuple[int, str]]) -> tuple[int, str]:
        """How tightly the outermost operator binds, and the text."""
        match r:
            case Alt():
                return 0, operand(0, *parts[0]) + "|" + operand(0, *parts[1])
            case And():
                return 1, operand(1, *parts[0]) + "&" + operand(1, *parts[1])
            case Cat():
                return 2, operand(2, *parts[0]) + operand(2, *parts[1])
            case Not():
                return 3, "~" + operand(3, *parts[0])
            case Star():
                return 4, operand(4, *parts[0]) + "*"
            case S(w) if w:
                return 4 if len(w) == 1 else 2, "".join(map(escape, w))
        return 4, {Regex0: "∅", Dot: "."}.get(r, "ε")

    def operand(needed: int, binding: int, text: str) -> str:
        return f"({text})" if binding < needed else text

    def escape(c: str) -> str:
        return "\\" + c if is_special(c) else c

    return fold(regex, layout)[1]
