"""Rewriting a regex from LaTeX, or from Word's equation editor, in standard notation."""

import re
from collections.abc import Iterator
from unicodedata import name

from pyautomata.language.dialect import Dialect
from pyautomata.language.tracked_text import Edit, TrackedText

_MEANINGS = {
    "|": "mid vert lvert rvert textbar",
    "∪": "cup bigcup union lor vee",
    "∩": "cap bigcap land wedge",
    "¬": "neg lnot sim",
    "·": "cdot cdotp centerdot circ bullet",
    "∗": "ast star textasteriskcentered",
    "ε": "epsilon varepsilon eps textepsilon",
    "∅": "emptyset varnothing empty O",
    "λ": "lambda",
    "Λ": "Lambda",
    "φ": "varphi",
    "Σ": "sum",
    "[": "lbrack",
    "]": "rbrack",
    "{": "lbrace",
    "}": "rbrace",
    " ": "quad qquad enspace thinspace",
    "": "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr "
    "displaystyle textstyle",
}
_GREEK = {
    name(c).split()[-1].lower() if c.islower() else name(c).split()[-1].title(): c
    for c in "αβγδζηθικμξπσφχψωΓΔΘΠΣΦΨΩ"
}
COMMANDS = _GREEK | {command: c for c, names in _MEANINGS.items() for command in names.split()}
FONTS = (
    "text texttt textbf textit textrm textsf mathtt mathbf mathit mathrm mathsf mathnormal "
    "boldsymbol bm mbox ensuremath mathbin mathord mathop mathrel"
)
_WITH_ARGUMENT = {
    **dict.fromkeys(FONTS.split(), ("", "")),
    "overline": ("(~(", "))"),
    "textsuperscript": ("^{", "}"),
}
"""What takes the place of the command with its opening brace, and of its closing brace."""

_NOT_CONTROLS = re.compile(
    r"times|top|tau|theta|tilde|triangle\w*|text\w+|tfrac|therefore|neq|not|notin|nabla|newline"
    r"|nothing|rho|rangle|rceil|rfloor|rightarrow"
)
"""Commands that would otherwise pass for a tab, a newline or a return, and then some letters."""

_PIECE = re.compile(
    r"(?s)\\(?P<command>[A-Za-z]+)(?P<brace>\s*\{(?!\}))?(?:\{\})?|\{\s*\\(?P<font>tt|bf|it|rm|sf)\b|\\.|[{}$~]"
)
_MATHS = re.compile(r"(?s)\s*(?:\$.+\$|\\\(.*\^.*\\\)|\\\[.*\^.*\\\])\s*")


def without_latex(source: TrackedText, dialect: Dialect) -> TrackedText:
    """The text with commands turned into characters, and without dollars and spacing."""
    text = source.text
    if "\\" not in text and "$" not in text and "^" not in text:
        return source
    pieces = list(_PIECE.finditer(text))
    known = any(
        p["command"] in COMMANDS or p["command"] in _WITH_ARGUMENT or p["font"] for p in pieces
    )
    in_dollars = _MATHS.fullmatch(text) or ("$^" in text and text.count("$") % 2 == 0)
    certain = known or bool(dialect.textbook and in_dollars and not dialect.has("$"))
    for piece in pieces:
        _refuse_unknown(source, piece, certain)
    edits = list(_braces(text, pieces, certain))
    for piece in pieces:
        if (command := piece["command"]) in COMMANDS:
            end = piece.start("brace") if piece["brace"] else piece.end()
            edits.append((piece.start(), end, COMMANDS[command]))
        elif not command and (new := _punctuation(piece[0], dialect, certain)) is not None:
            edits.append((*piece.span(), new))
    return source.edited(edits)


def _punctuation(piece: str, dialect: Dialect, certain: bool) -> str | None:
    """What a dollar or a backslash with one character stands for, if not for a symbol."""
    if dialect.has(piece[-1]):
        return None
    if piece in (r"\{", r"\}"):
        return piece[1] if certain or (dialect.textbook and dialect.lacks(piece[1])) else None
    spacing = {"$": "", "\\ ": " ", **{"\\" + c: "" for c in ",;:!()[]"}}
    return spacing.get(piece) if certain else None


def _braces(text: str, pieces: list[re.Match[str]], certain: bool) -> Iterator[Edit]:
    """Edits that remove or replace the braces of arguments and of groups.

    The braces of counts, exponents and sets are kept. `certain` says that the text is surely LaTeX.
    """
    opened: list[re.Match[str]] = []
    for piece in pieces:
        if piece[0] == "{" or piece["brace"] or piece["font"]:
            opened.append(piece)
        elif piece[0] == "}" and opened:
            opening = opened.pop()
            start, inside = opening.start(), text[opening.end() : piece.start()]
            if opening["font"] or opening["command"] in _WITH_ARGUMENT:
                before, after = _WITH_ARGUMENT.get(opening["command"], ("", ""))
            else:
                start, before, after = opening.end() - 1, "(", ")"
                raised = text[piece.end() :].startswith("^") and not inside.strip().isdigit()
                if not (certain or raised) or not inside or re.search(r"(?<!\\),", inside):
                    continue
                if text[:start].rstrip().endswith(("^", "_")):
                    continue
            yield from [(start, opening.end(), before), (*piece.span(), after)]


def _refuse_unknown(source: TrackedText, piece: re.Match[str], certain: bool) -> None:
    """Raise an error for an unknown LaTeX command. One-letter escapes are left to the tokeniser."""
    command = piece["command"] or ""
    if certain and piece[0] == "~":
        advice = "write \\neg for a complement, or leave it out"
        raise source.error(piece.start(), f"~ is a space in LaTeX, but not here; {advice}")
    if len(command) < 2 or command in COMMANDS or (command in _WITH_ARGUMENT and piece["brace"]):
        return
    if command[0] in "ntr" and not (certain or _NOT_CONTROLS.fullmatch(command)):
        return
    if command[0] == "U" and command not in ("Upsilon", "Union"):
        return
    advice = {
        "setminus": "; write r&~s for the words of r that are not in s",
        "overline": " without its braces; write \\overline{r} or ~(r) for a complement",
        "bar": "; write \\overline{r} or ~(r) for a complement",
    }.get(command, "; write the character itself")
    if len(command) < 4 and command[0] in "bBAzZGdDwWsS" and not certain and command != "bar":
        advice = f", and anchors and shorthand classes such as \\{command[0]} are not supported"
    raise source.error(piece.start(), f"unknown LaTeX command \\{command[:30]}{advice}")
