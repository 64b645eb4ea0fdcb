"""The plain text of a short piece of LaTeX, such as a label. No macro is ever expanded."""

import re

from pyautomata.language.latex import COMMANDS, FONTS

_SIZES = "tiny scriptsize footnotesize small normalsize large Large scriptstyle"
_STYLES = "tt bf it rm sf em ttfamily bfseries itshape rmfamily sffamily strut xspace relax"
_BOXES = "emph textnormal textup textsc mathcal hbox shortstack substack makecell"
_MEANINGS = {
    **COMMANDS,
    **dict.fromkeys(f"{FONTS} {_SIZES} {_STYLES} {_BOXES}".split(), ""),
    **dict.fromkeys(["dots", "ldots", "cdots"], "…"),
    **dict.fromkeys(["to", "rightarrow", "longrightarrow", "mapsto"], "→"),
    "bot": "⊥",
    "top": "⊤",
    "times": "×",
    "langle": "⟨",
    "rangle": "⟩",
    "prime": "'",
    "textdollar": "$",
    "backslash": "\\",
    "textbackslash": "\\",
    "newline": "\n",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "textunderscore": "_",
    "textless": "<",
    "textgreater": ">",
    "textquotesingle": "'",
    "textquotedbl": '"',
    "textvisiblespace": "␣",
}
_PIECE = re.compile(
    r"""(?P<dropped> \\(?:(?:text)?color|[hv]space\*?|[hv]?phantom)\s*\{[^{}]*\} | \\[][()!]
          | [{}$] )
      | (?P<newline> \\\\ (?:\[[-\d. ]+[a-z]{2}\])? ) | (?P<space> \\[,;:\s] | [~\s] )
      | \\verb(?P<delimiter>[^\w\s*])(?P<verbatim>.{1,40}?)(?P=delimiter)
      | \\(?P<command>[A-Za-z]+)\s* | \\(?P<escaped>[{}$%&\#_])""",
    re.VERBOSE,
)
UNKNOWN_COMMAND = re.compile(r"\\[A-Za-z]+")
"""What `plain` leaves of a command that it does not know."""


def plain(text: str) -> str:
    r"""The characters that LaTeX would print, with subscripts on the line.

    >>> plain(r"$\texttt{0},\,\varepsilon$"), plain(r"$\{q_{10}\}$"), plain(r"\mine a")
    ('0, ε', '{q10}', '\\mine a')
    """
    return _PIECE.sub(_printed, re.sub(r"(?<!\\)_", "", text)).strip()


def _printed(piece: re.Match[str]) -> str:
    if piece["command"]:
        return _MEANINGS.get(piece["command"], piece[0])
    if piece["newline"] or piece["space"]:
        return "\n" if piece["newline"] else " "
    return piece["escaped"] or piece["verbatim"] or ""


def without_comments(text: str) -> str:
    """The text without comments or the parts that are switched off. Every line keeps its number."""
    hidden = (
        r"\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)"
        r"|\\end\{document\}.*|%[^\n]*|(\\[\\%])"
    )
    return re.sub(hidden, lambda found: found[1] or "\n" * found[0].count("\n"), text, flags=re.S)
