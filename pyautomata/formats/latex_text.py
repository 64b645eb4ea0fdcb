"""Text, names, formulas and regexes as LaTeX. Nothing that a user wrote can become a command.

The output is ASCII, and needs no package, so it compiles in any document and with any engine.
"""

import re
import unicodedata

from pyautomata.language.dialect import Syntax
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.methods.step_text import Formula, Text, regex_text
from pyautomata.port.regex import Regex

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda "
    "ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SIGNS = (
    "∅emptyset →rightarrow ←leftarrow ⇒Rightarrow ⇔Leftrightarrow ∪cup ∩cap ∈in ∉notin ⊆subseteq "
    "⊂subset ≤leq ≥geq ≠neq ≡equiv ×times ·cdot ∘circ ¬neg ∧wedge ∨vee ∀forall ∃exists ∗ast ∣mid "
    "∖setminus ∞infty ⟨langle ⟩rangle …ldots"
)
_LETTERS = "ßss øo ØO æae ÆAE œoe ŒOE łl ŁL"
_MATHS = {
    **{entry[0]: f"\\{entry[1:]} " for entry in f"{_GREEK} {_SIGNS}".split()},
    **{c: f"{{}}_{n}" for n, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{c: f"{{}}^{n}" for n, c in zip("0123456789n+", "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺", strict=True)},
    "−": "-",
}
_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},  # which a command before them could take as its option
    **{c: f"${maths.strip()}$" for c, maths in _MATHS.items()},
    **{entry[0]: f"\\{entry[1:]}{{}}" for entry in _LETTERS.split()},
    **dict(zip("‘’“”–—", ["{`}", "{'}", "{``}", "{''}", "{--}", "{---}"], strict=True)),
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "\xa0": "~",
}
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))
_OPERATORS = {"|": r"\mid ", "*": "^*", "&": r"\cap ", "~": r"\neg ", ".": r"\Sigma "}
_SIMPLE_NAME = re.compile(r"(?:[A-Za-z](?![A-Za-z])|[0-9{}(),])+")


def text(words: str) -> str:
    """Ordinary text. A character that LaTeX's own fonts lack is shown by its code point.

    >>> print(text("50% of ε, é and 中"))
    50\\% of $\\varepsilon$, \\'{e} and {[}U+4E2D{]}
    """
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')", unicodedata.normalize("NFC", words))
    return "{}".join("".join(map(_character, piece)) for piece in pieces)  # `--` is no dash


def _character(c: str) -> str:
    if c in _TEXT:
        return _TEXT[c]
    if " " <= c <= "~":
        return c
    letter, *accents = list(unicodedata.normalize("NFD", c))
    if letter.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{letter}}}"
    return " " if c in "\t\n" else f"{{[}}U+{ord(c):04X}{{]}}"


def width(words: str) -> int:
    """About how many characters wide text is, where a code point such as [U+4E2D] takes ten."""
    return len(words) + 9 * text(words).count("U+")


def name(label: str, *, may_wrap: bool = False) -> str:
    """A state's name or a table's cell, as mathematics if it is made of letters and numbers.

    >>> print(name("{q0,q12}"), name("even"))
    $\\{q_{0},q_{12}\\}$ even
    """
    if label == "{}":
        return r"$\emptyset$"
    if " " in label and all(map(_SIMPLE_NAME.fullmatch, label.split(" "))):  # several targets
        return r"\enspace ".join(map(name, label.split(" ")))
    if not _SIMPLE_NAME.fullmatch(label):
        return text(label)
    braced = re.sub("[{}]", r"\\\g<0>", label)
    braced = braced.replace(",", r",\allowbreak ") if may_wrap and len(label) > 25 else braced
    return "$" + re.sub(r"(?<=[A-Za-z])[0-9]+", r"_{\g<0>}", braced) + "$"


def symbol(a: str) -> str:
    """One symbol of an alphabet, for use inside mathematics."""
    if a.isascii() and a.isalnum():
        return a
    if a in EMPTY_WORDS or a in "∅Σ ":  # in quotes, or it would be unseen or pass for notation
        return r"\texttt{'" + text(a) + "'}"
    if a.isalpha() and a in _MATHS:
        return _MATHS[a]
    return r"\texttt{" + text(a) + "}"


def regex(r: Regex, syntax: Syntax = None) -> str:
    """A regex, for use inside mathematics. A line may break at a union, or in a long sequence.

    >>> print(regex(parse("(a|#)*ε"), "textbook"))
    (a+\\texttt{\\#})^*\\varepsilon
    """
    operators = _OPERATORS | {"ε": _MATHS["ε"], "∅": _MATHS["∅"], "(": "(", ")": ")"}
    operators |= {"|": "+"} if syntax == "textbook" else {}
    pieces, previous, unbroken = [], "", 0
    for token in re.findall(r"(?s)\\.|.", regex_text(r)):
        unbroken = 0 if token == "|" else unbroken + 1
        if unbroken > 12 and token not in "*)":
            pieces.append("\\allowbreak\n")
            unbroken = 0
        pieces.append("{}" if token == previous == "*" else "")
        pieces.append(operators.get(token) or symbol(token[-1]))
        previous = token
    return "".join(pieces).strip()


def formula(notation: str) -> str:
    """One of the methods' formulas, for use inside mathematics.

    >>> print(formula("R^-1_0,1 = L_ss"))
    R^{-1}_{0,1} = L_{ss}
    """
    written = re.sub(r"\^(-?\d+)", r"^{\1}", re.sub(r"Q(-?\d+)", r"Q_\1", notation))
    written = re.sub(r"_(-?[a-z0-9]+(?:,[a-z0-9]+)?)", r"_{\1}", written)
    written = re.sub(r" ?(?<![{\w])([a-z]{2,}) ?", r"\\;\\mathrm{\1}\\;", written)
    written = written.replace(r"\;*", r"*").replace(r"\;\;", r"\;")
    return "".join(_OPERATORS.get(c) or _MATHS.get(c, c) for c in written)


def typeset(words: str) -> str:
    """Text in which a `Text`'s regexes and formulas are set as mathematics."""
    if not isinstance(words, Text):
        return text(words)

    def written(part: str | Regex) -> str:
        if isinstance(part, Regex):
            return f"${regex(part, words.syntax)}$"
        if isinstance(part, Formula):
            maths = formula(Text(part, syntax=words.syntax))
            return f"${'{}' if part[0] == ' ' else ''}{maths}{'{}' if part[-1] == ' ' else ''}$"
        return text(part)

    return "".join(map(written, words.parts))
