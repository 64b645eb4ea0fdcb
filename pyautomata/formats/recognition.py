"""Telling the format of a text from signs in it, without reading it."""

import re

from pyautomata.formats import ghci
from pyautomata.formats.labelled_arrows import MAX_CHARACTERS
from pyautomata.port.errors import ParseError

_FIRST_CHARACTERS = {
    "json": r'\s*\{\s*"',
    "jflap": r"\s*<(\?xml|!|structure)",
    "svg": r"\s*<svg\s",
}
_OUR_HEADING = re.compile(r" {3,5}state(?:  +\S)*\n")
CRAMPED_ARROW = re.compile(r"\s*\w+ *-+[^\s>-]+ *-+>")
"""A first line such as `p-a->q`, which could also be a regex if `>` is a symbol."""
SIGNS = {
    "python": re.compile(
        r"^[ \t]*(?:from|import) +(?:visual_)?automata\b"
        r"|(?:FA|PDA|TM) ?\(\s*+(?:#.*+\s*+)?(?:states|input_symbols|transitions|initial_state) *=",
        re.MULTILINE,
    ),
    "dot": re.compile(
        r'(?:^|\*/)[ \t]*+(?:strict\s++)?digraph\b\s*+(?:"[^"\n]*+"|[^\s{"]*+)\s*+\{(?![\d,]+\})',
        re.MULTILINE | re.IGNORECASE,
    ),
    "tikz": re.compile(r"\\begin\s*\{tikzpicture\}|\\node *(?:\([^()\n]{0,40}\) *)?(?:\[|at\b)"),
}
"""The formats that are programs or pictures. Each may be a code block in Markdown."""

_DEFINITION = re.compile(
    r"""(?:[δΔ∂𝛿]|[Dd]elta|\bd)\ ?\([^()\n,]{0,80}(?:\([^()\n]{1,80}\))?,[^()\n]{1,200}\)
            [\ &$*`]{0,9}(?:=|→|->|\\to|\\rightarrow)
      | [\w})\]'′$`]\ {1,20}[-–—]{1,9}\ ?[^\s>→|-][^\n>→]{0,60}(?:[-–—]>|[→⟶])\ {0,20}[\w{(\[$`*]
      | \\xrightarrow
      | \n[\w]{1,40}[-–—]{1,9}[^\s>→-]{1,60}(?:[-–—]{1,9}>|[-–—]{0,9}→)\w
      | \n\ {0,9}\(?\w{1,40},\ ?\w\)?\ ?(?:->|→)\ ?[\w{]
      | \bQ[\ &*`]{0,9}=[\ $`]{0,9}\\?\{[^\n]{1,2000}\}[\ $`\\]{0,9}(?:[,;]|\n\s*\S)
      | ,\ ?(?:δ|\\delta)\w{0,9}\ ?,[^\n]{1,200}\)""",
    re.VERBOSE,
)
_PYTHON = re.compile(r"""^(?:import|from|def|class) \w|^\w+ ?= ?[a-z]?["'{\[]|print\(""", re.M)

_OTHER_TOOLS = {
    "the FSM Designer's JSON": [r'\A\s*\{\s*"', r'"nodes"\s*:', r'"links"\s*:'],
    "automatonsimulator.com's JSON": [
        r'\A\s*\{\s*"',
        r'"type"\s*:\s*"(?:DFA|NFA|PDA)"',
        r'"(?:dfa|nfa|pda)"\s*:',
    ],
    "the FSM Designer's LaTeX, which has only circles and lines at coordinates": [
        r"\\draw \[black\] \([-\d.,]+\) circle \(3\);",
        r"\A(?!(?s:.*)\\node *\[state)",
    ],
    "the UC Davis simulator's YAML": [r"(?m)^input_alphabet *:", r"(?m)^delta *: *(?:#.*)?$"],
    "a Mermaid diagram": [r"(?m)^[ \t]*(?:stateDiagram(?:-v2)?|(?:flowchart|graph) (?:LR|T[DB]))$"],
    "an undirected graph, where a machine needs a digraph": [r"\A\s*graph\b[^{\n]*\{\s", " -- "],
}
"""Forms that are known but not read, each with patterns that must all be found."""


def signed_format(text: str, extension: str = "") -> str | None:
    """The format that a text shows itself to be in. A regex and a table have no sure sign.

    Raises an error for a machine in a form that we know of and do not read.
    """
    head = text[:MAX_CHARACTERS]
    for what, patterns in _OTHER_TOOLS.items():
        if all(re.search(pattern, head) for pattern in patterns):
            found = re.search(patterns[0], head)
            line = head.count("\n", 0, found.end() if found else 0) + 1
            raise ParseError(
                f"line {line}: this is {what}, and it is not read; give the machine as a "
                "transition table, a JFLAP file, DOT, or TikZ with \\node[state]"
            )
    for kind, sign in _FIRST_CHARACTERS.items():
        if re.match(sign, head):
            return kind
    if _OUR_HEADING.match(head):  # so this is a table, even with a state called `digraph`
        return "definition" if _DEFINITION.search(head) else None
    if signed := [kind for kind, sign in SIGNS.items() if sign.search(head)]:
        return signed[0]
    if ghci.LOOKS_LIKE.search(text):
        return "ghci"
    if extension == ".py" and _PYTHON.search(head):
        return "python"
    return "definition" if _DEFINITION.search(head) else None


def code_block(text: str, kind: str) -> str:
    """If Markdown's fences hold the machine, just that code, on the lines where it was."""
    blocks = [
        block
        for block in re.finditer(r"(?ms)^ {0,3}(```|~~~)[^\n]*\n(.*?)(?:^ {0,3}\1|\Z)", text)
        if SIGNS[kind].search(block[2])
    ]
    lines = [text.count("\n", 0, block.start(2)) for block in blocks[:2]]
    if len(blocks) > 1:
        raise ParseError(f"line {lines[1]}: a second block of code has a machine; give just one")
    return "\n" * lines[0] + blocks[0][2] if blocks else text
