"""A regex as conventional text."""

from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, S, Star, fold

SPACES = " \t\n\r\xa0\u2009\u200b\u202f"
SPECIAL = "\\|&~*+?.^()[]{}εϵλ∅∪∩¬·∗⋅∣⁺Σ" + SPACES
"""The characters that stand for themselves only after a backslash."""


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
        return "\\" + c if c in SPECIAL else c

    return fold(regex, layout)[1]
