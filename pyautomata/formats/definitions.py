"""Reading a machine from a typed definition, such as `F = {r}` with `δ(p, 0) = r` or `p -0-> r`.

Each line is searched for statements. What is left over is taken for prose and ignored, unless it
could say something about the machine; then the whole text is refused.
"""

import re
from dataclasses import dataclass, field
from typing import Any
from unicodedata import normalize

from pyautomata.formats import latex_reading, transition_tables
from pyautomata.formats.labelled_arrows import Arrow, Diagram, require_few_transitions, symbols_in
from pyautomata.formats.table_cells import rejoined
from pyautomata.language.dialect import Dialect
from pyautomata.port.errors import LimitError, ParseError
from pyautomata.port.machines import Machine

MAX_LINE = 20_000

_WORD = r"[\w'′]++(?:\.\d+)?+"
_SET = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_STATE = rf"(?:{_WORD}|{_SET}|\([^()]{{1,200}}+\)|\[[^][]{{1,200}}+\]|∅)"
_STATES = rf"{_STATE}(?: *, *{_STATE}(?! *[(=:]| +\w| *[-–—]+\S))*"
_LINK = r" *+[-–—]++ *+(?P<label>[^\s>→].{0,60}?) *(?:[-–—]++>|[-–—]*+[→⟶]) *+"
_IS = r" *(?:[:=]|\b(?:is|are)\b:?) *"
_PARTS = {
    "starts": r"(?i:(?:start(?:ing)?|initial)(?: ?states?)?)",
    "finals": r"(?i:(?:finals?|accept(?:ing|ance|s)?)(?: ?states?)?)|F",
    "states": r"(?i:states)|Q",
    "alphabet": r"(?i:(?:input )?(?:alphabet|symbols)|sigma)|[Σ∑]",
}
_RULE = re.compile(
    rf"(?<!\w)(?:[δΔ∂d]|[Dd]elta) *\( *(?P<source>{_STATE}) *, *(?P<label>'.'|[^()]{{1,200}}+|[()])"
    r" *\) *(?:=|→|->) *"
)
_BARE_RULE = re.compile(rf"^\(?(?P<source>{_WORD}) *, *(?P<label>[^\s,()]+?)\)? *(?:=|→|->) *")
_TARGETS = re.compile(_STATES)
_ARROW = re.compile(rf"(?<![\w'])(?P<source>{_STATE}){_LINK}(?P<target>{_STATE})")
_NEXT_ARROW = re.compile(rf"{_LINK}(?P<target>{_STATE})")
_TUPLE = re.compile(
    rf"(?:\b\w+ *= *)?[(⟨<] *(?P<states>\w+|{_SET}) *, *(?P<alphabet>\w+|∑|{_SET}) *, *"
    rf"(?:[δΔd]|delta)\w* *, *(?P<starts>{_STATE}) *, *(?P<finals>\w+|{_SET}|∅) *[)⟩>]"
)
_DECLARATION = re.compile(
    r"(?<![\w'])(?:"
    + "|".join(f"(?P<{part}>{names})" for part, names in _PARTS.items())
    + rf")(?: *\(\w+\))?{_IS}(?:(?:\w+|∑) *= *)?"
    + rf"(?P<value>{_STATES}(?: +(?:and )?{_WORD}(?! *[:=(]))*)"
)
_START_BY_LETTER = re.compile(rf"(?<![\w'])(?:q0|s0|s|S|I|qs|qstart) *[:=] *(?P<value>{_STATE})")
_START_LAST = re.compile(rf"(?<![\w'])(?P<value>{_STATE}) is the (?:start(?:ing)?|initial) state")
_MARKUP = re.compile(
    r"^\s*(?:(?:[-*+•>]|\d+[.)])\s+)+|\*\*|`|\\(?:item|begin\{\w+\*?\}|end\{\w+\*?\})"
)
_BEARS_ON_MACHINE = re.compile(
    r"(?i)\b(?:start\w*|initial|finals?|accepting|accept states?|goes|go|loops?|moves?|stays?)\b"
)
_DISOWNS = re.compile(r"(?i)#|//|%|~~|\b(?:non|not|no)[- ]$")
"""Text before a statement that comments it out or denies it. A Markdown heading does neither."""
_STRAY_RULE = re.compile(
    r"(?i)(?:[δΔ∂]|delta)\S? *\((?![\w ]*\)(?! *=))|\b(?:otherwise|"
    r"(?:other|remaining|missing|unlisted) (?:transitions?|inputs?|cases?|symbols?|moves?))\b"
)


@dataclass
class _Statements:
    """What has been found in the text. A part's value is kept as text, with its line."""

    parts: dict[str, tuple[int, str]] = field(default_factory=dict)
    in_tuple: dict[str, tuple[int, str]] = field(default_factory=dict)
    rules: list[Arrow] = field(default_factory=list)
    leftovers: list[tuple[int, str, bool]] = field(default_factory=list)
    """The rest of each line, and whether the line had a statement too."""

    def declare(self, part: str, line: int, value: str) -> None:
        earlier, old = self.parts.setdefault(part, (line, value))
        if set(_members(old)) != set(_members(value)):
            raise ParseError(f"line {line}: this differs from the {part} given on line {earlier}")


def read(text: str, dialect: Dialect) -> tuple[Machine[Any], list[str]]:
    """The machine, and warnings.

    >>> read("start: p; F = {r}; δ(p, 0) = {p, r}; r -1-> p", Dialect())[0].transitions
    (('p', '0', 'p'), ('p', '0', 'r'), ('r', '1', 'p'))
    """
    found, lines = _Statements(), text.split("\n")
    is_latex = bool(re.search(r"\\(?:delta|Sigma|\{)", text))
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise LimitError(f"line {number} passes the limit of {MAX_LINE:,} characters")
        if line.strip():
            _scan(_plain(line, is_latex), number, found)
    parts = found.in_tuple | found.parts
    for part, advice in [("starts", "start: p"), ("finals", "F = {p, q}")]:
        if part not in parts and found.rules:
            raise ParseError(
                f"line {found.rules[0].line}: these transitions come with no "
                f"{part[:-1]} state; add a line such as {advice}"
            )
    if not found.rules:
        return _with_table(lines, found, parts, dialect)
    diagram = _diagram(found.rules, parts, dialect)
    warnings = _prose_warnings(found, set(diagram.captions))
    machine, _ = diagram.machine(dialect, parts["starts"][0], "name one, as in start: p", "")
    return machine, warnings


def _plain(line: str, is_latex: bool) -> str:
    """A line without markup or quotes, and with `q₀`, `q_0` and `q_{0}` all written `q0`."""
    line = _MARKUP.sub(" ", line)
    if is_latex or re.search(r"\$.+\$|\\[A-Za-z(]", line):
        line = re.sub(r"(?<!\\)%.*|(?<!\\)&", "", line)
        line = re.sub(r"\\xrightarrow\s*\{((?:[^{}]|\{[^{}]*\})*)\}", r" -\1-> ", line)
        # Markdown's authors often leave the braces of a set unescaped.
        line = (
            line if is_latex and "\\{" in line else re.sub(r"= *\{([^{}]*)\}", r"=\\{\1\\}", line)
        )
        line = latex_reading.plain(line).replace("\n", "; ")
    line = re.sub(r"""(?<![\w'])(['"])(\w+)\1(?!')""", r"\2", line)  # as in {'q0', 'q1'}
    line = re.sub(r"[₀-₉𝐀-𝟿]", lambda c: normalize("NFKC", c[0]), line)
    return " ".join(re.sub(r"(?<=\w)\\?_(?:\{(\w+)\}|(?=\w))", r"\1", line).split())


def _scan(line: str, number: int, found: _Statements) -> None:
    """Note each statement of a line, from left to right, and what lies between them."""
    at, rest = 0, []
    patterns = [_TUPLE, _RULE, _BARE_RULE, _DECLARATION, _START_LAST, _ARROW]
    patterns += [_START_BY_LETTER] if not re.match(r"\w+ *: *\w+ +\w", line) else []
    upcoming = [match for pattern in patterns if (match := pattern.search(line))]
    while upcoming:
        match = min(upcoming, key=re.Match.start)
        rest.append(line[at : match.start()])
        if _DISOWNS.search(rest[-1]) and (match.re is not _DECLARATION or "#" not in rest[0][:1]):
            raise ParseError(
                f"line {number}: it is not clear whether {match[0].strip()[:40]!r} is meant, "
                f"after {rest[-1].strip()[-20:]!r}; remove one or the other"
            )
        at = _note(match, number, found)
        again = (m if m.start() >= at else m.re.search(line, at) for m in upcoming)
        upcoming = list(filter(None, again))
    found.leftovers.append((number, " ".join([*rest, line[at:]]), bool(rest)))


def _note(match: re.Match[str], number: int, found: _Statements) -> int:
    """Record one statement, and return the place at which it ends."""
    line, at = match.string, match.end()
    if match.re is _TUPLE:
        for part, value in match.groupdict().items():
            if not re.fullmatch(_WORD, value):
                found.declare(part, number, value)
            elif part == "starts":  # this is the state itself, unless another line defines it
                found.in_tuple[part] = number, value
    elif match.re in (_RULE, _BARE_RULE):
        if not (targets := _TARGETS.match(line, at)):
            raise ParseError(f"line {number}: expected a state, a set of states or ∅ after the =")
        found.rules.append(Arrow(number, match["source"], match["label"], targets[0]))
        at = targets.end()
    elif match.re is _ARROW:
        source, link = match["source"], match
        while link:  # as in p -a-> q -b-> r
            found.rules.append(Arrow(number, source, link["label"], link["target"]))
            source, at = link["target"], link.end()
            link = _NEXT_ARROW.match(line, at)  # type: ignore[assignment]
    else:
        part = next((part for part in _PARTS if match.groupdict().get(part)), "starts")
        found.declare(part, number, match["value"])
    return at


def _members(value: str) -> list[str]:
    """The items of a set or of a bare list. Those that are themselves sets stay whole."""
    value = value.strip()
    if re.fullmatch(rf"{_SET}|\[[^][]*\]", value):
        value = value[1:-1].strip()
    if re.fullmatch(r"|[∅Øøφϕ]|(?i:none|empty)", value):
        return []
    items = rejoined(re.sub(r" *, *(?:and )?| +(?:and )?", ",", value).split(","), ",")
    return list(filter(None, items))


def _name(state: str) -> str:
    """One spelling for a state, so that `{q, p}` and `{p,q}` are the same."""
    if state.startswith("{") or state == "∅":
        return "{" + ",".join(sorted(_members(state), key=lambda q: (len(q), q))) + "}"
    return state.replace(" ", "")


def _diagram(rules: list[Arrow], parts: dict[str, tuple[int, str]], dialect: Dialect) -> Diagram:
    declared = list(map(_name, _members(parts["states"][1]))) if "states" in parts else None
    known = dict.fromkeys(declared or [_name(rule.source) for rule in rules])
    has_sets = any(q.startswith("{") for q in known)

    def states(line: int, text: str) -> list[str]:
        """A set is one state if the machine has that state, and otherwise lists several."""
        is_one = _name(text) in known and re.fullmatch(_STATE, text)
        names = [_name(text)] if is_one else list(map(_name, _members(text)))
        for q in names:
            if q not in known and declared is not None:
                raise ParseError(f"line {line}: {q[:40]!r} is not one of the states in Q")
            if q not in known and has_sets and not q.startswith("{"):
                raise ParseError(f"line {line}: {text[:40]} may be one state or several; give Q")
        return names

    diagram = Diagram(starts=states(*parts["starts"]), finals=states(*parts["finals"]))
    for rule in rules:
        if len(sources := states(rule.line, rule.source)) != 1:
            raise ParseError(f"line {rule.line}: {rule.source[:40]} is not one state")
        if rule.target.startswith("(") and _name(rule.target) not in known:
            raise ParseError(
                f"line {rule.line}: {rule.target[:40]} is not a state; "
                "a machine with output, a stack or a tape is not read"
            )
        targets = states(rule.line, rule.target)
        diagram.arrows += [rule._replace(source=sources[0], target=r) for r in targets]
        require_few_transitions(len(diagram.arrows))
    used = [*known, *diagram.starts, *diagram.finals, *(arrow.target for arrow in diagram.arrows)]
    diagram.captions = {q: q for q in used}
    if declared is None:
        _require_connected_names(diagram, parts)
    if "alphabet" in parts:
        line, value = parts["alphabet"]
        diagram.alphabet = frozenset(symbols_in(value, line, Dialect("unix", frozenset("e")))) - {
            ""
        }
    return diagram


def _require_connected_names(diagram: Diagram, parts: dict[str, tuple[int, str]]) -> None:
    """Without Q, a start or final state that no transition names is a slip or a word of prose."""
    named = {q for arrow in diagram.arrows for q in (arrow.source, arrow.target)}
    for part, listed in [("starts", diagram.starts), ("finals", diagram.finals)]:
        if odd := [q for q in listed if q not in named]:
            raise ParseError(
                f"line {parts[part][0]}: no transition has {odd[0][:40]!r}; "
                "if it is a state, list all the states, as in Q = {p, q}"
            )


def _prose_warnings(found: _Statements, states: set[str]) -> list[str]:
    """Refuse any leftover text that could be part of the machine, and warn of the rest."""
    warnings = []
    for number, text, had_statement in found.leftovers:
        words = set(re.findall(_WORD, text))
        is_prose = sum(len(word) > 2 and word.isalpha() for word in words - states) >= 2
        is_remark = re.fullmatch(r"[\s,;.]*(?:#|//|←|\().*", text)
        if had_statement:
            qualifies = re.search(r"[∪∩∈∀…|+*\\]|\.\.|\b(?:if|for|or|not|except|when)\b", text)
            doubtful = bool(qualifies or words & states) and not is_remark
        else:
            doubtful = bool(words & states and (not is_prose or re.search("→|->", text)))
        marks = _BEARS_ON_MACHINE.search(text) and (words & states or (had_statement and is_remark))
        if doubtful or marks or _STRAY_RULE.search(text):
            raise ParseError(
                f"line {number}: cannot read {text.strip()[:40]!r}, which may be part of the "
                "machine; write a transition as δ(p, a) = q or p -a-> q"
            )
        if is_prose and not had_statement:
            warnings.append(f"line {number} is not part of the definition, and is ignored")
    return warnings[:3]


def _with_table(
    lines: list[str], found: _Statements, parts: dict[str, tuple[int, str]], dialect: Dialect
) -> tuple[Machine[Any], list[str]]:
    """Read a definition whose transitions are a table, by restating it as that reader expects."""
    stated = {number for number, _, had_statement in found.leftovers if had_statement}
    table = ["" if number in stated else line for number, line in enumerate(lines, 1)]
    declared = [
        (parts[part][0], mark, parts[part][1])
        for part, mark in [("starts", "→"), ("finals", "*")]
        if part in parts
    ]
    machine, warnings = transition_tables.read(
        "\n".join(table), dialect.alphabet or frozenset(), declared
    )
    if not machine.starts or not (machine.finals or "finals" in parts):
        raise ParseError(
            f"line {min(stated, default=1)}: the definition needs a start state and final states, "
            "as in start: p and F = {p, q}"
        )
    return machine, warnings
