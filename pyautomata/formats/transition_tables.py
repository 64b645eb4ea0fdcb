"""Reading a machine from a transition table, as we print it or as a person types it.

Nothing says how a table's cells are divided or how long its title is. So each way of dividing
them is tried with each line that could be the heading, until the rows below make a machine.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, zip_longest
from typing import Any, NamedTuple
from unicodedata import normalize

from pyautomata.formats import table_cells
from pyautomata.language.lookalikes import EMPTY_WORDS, unstyled
from pyautomata.port.errors import ParseError
from pyautomata.port.machines import FSM, NFA, Machine

MAX_TITLE = 20
"""The most lines above the heading."""

_START = r"<->|↔|⇄|'?[-–—=]*>|[→⟶⇒➔➜➝➞⭢🡪▶►\uf0e0\uf0ae]|\((?i:start|initial)\)"
_FINAL = r"<->|↔|⇄|<-+|[←*∗⋆★＊]|\((?i:final|accept|accepting)\)"
_MARKS = re.compile(rf"(?:\s*(?:{_START}|{_FINAL})(?:\s*,(?=\s*(?:{_START}|{_FINAL})))?)*\s*")
_LATE_MARKS = re.compile(r"(?:\s?(?:[*∗⋆]|\((?i:start|initial|final|accept|accepting)\)))+$")
_NO_MOVE = re.compile(r"|[-–—−_]+|[∅⌀ØøφϕΦ/]|\{\s*\}|(?i:none|empty|null|phi)")
_EPSILON = re.compile(r"(?i)eps(ilon)?|lambda")
_SYMBOL = re.compile(
    r"(?i)(?:next(?: state)?(?: for| of)?\s+)?"
    r"(?:(?:input|on|read|symbol)\s+|(?:input|[a-z])\s*=\s*)?(\S)|[δd]\(\w+,\s*(\S)\)"
)
_ROLES = {
    "→": r"(?:is )?(?:start(?:ing)?|initial)(?: states?)?\??",
    "*": r"(?:is )?(?:finals?|accept(?:ing)?)(?: states?)?\??|(?-i:F(?=\s*=))",
}
_DECLARATION = re.compile(rf"(?i)\s*(?:({_ROLES['→']})|({_ROLES['*']}))\s*[:=][\s,;]*(.*?)[\s,;]*")
_YES = re.compile(r"(?i)y|yes|true|x|1|[✓✔*→]|->")
_NO = re.compile(r"(?i)|n|no|false|0|-")
_CORNERS = {*"δΔ∂dQqSs/\\#*"}
"""Characters that people put in the top left cell, and that could be mistaken for a symbol."""
_ESCAPES = {"\\n": "\n", "\\t": "\t", "\\r": "\r"}


class _Line(NamedTuple):
    number: int
    text: str


class _Row(NamedTuple):
    line: int
    marks: str
    name: str
    cells: list[str]


@dataclass
class _Layout:
    """One guess at where the table's parts are. `misfits` are rows of the wrong width."""

    headings: list[str]
    rows: list[_Row] = field(default_factory=list)
    misfits: list[_Line] = field(default_factory=list)

    def odd_headings(self) -> list[str]:
        return [heading for heading in self.headings if not (_role(heading) or _symbols(heading))]


def read(
    text: str, alphabet: frozenset[str] = frozenset(), given: Iterable[tuple[int, str, str]] = ()
) -> tuple[Machine[Any], list[str]]:
    """The machine, and warnings. A heading such as λ means ε unless it is in `alphabet`.

    `given` has any starts and finals that are stated outside the text: for each statement, its
    line, the mark → or *, and its states.

    >>> read("state, a\\n->p, {p,q}\\n*q, -")[0].transitions
    (('p', 'a', 'p'), ('p', 'a', 'q'))
    """
    if not given and (printed := _as_printed(text.strip("\n"), alphabet)):
        return printed
    lines, declared = [], [_Row(number, mark, states, []) for number, mark, states in given]
    for number, line in enumerate(text.split("\n"), 1):
        if found := _DECLARATION.fullmatch(line.replace('"', "")):
            declared.append(_Row(number, "→" if found[1] else "*", found[3], []))
        elif line.strip(' \t\xa0,;|"') and not table_cells.RULE.fullmatch(line):
            lines.append(_Line(number, line))
    try:
        return _first_machine(lines, declared, alphabet)
    except ParseError:
        if not (notes := _notes_below(lines)):
            raise
    machine, warnings = _first_machine(lines[: -len(notes)], declared, alphabet)
    return machine, [
        f"line {note.number} is not a row, and is ignored" for note in notes
    ] + warnings


def _as_printed(text: str, alphabet: frozenset[str]) -> tuple[Machine[Any], list[str]] | None:
    """The machine, if the text is just what `print` shows for it.

    There the marks have a column of their own, so a state may have a name such as `-->` or `a*`.
    """
    heading, *lines = text.split("\n")
    if not (margin := re.match(r" {3,4}(?=state  )", heading)):
        return None
    layout = _Layout(table_cells.at_wide_gaps(heading)[1:])
    for line in lines:
        name, *cells = table_cells.at_wide_gaps(line[margin.end() :])
        if len(cells) != len(layout.headings):
            return None
        layout.rows.append(_Row(0, line[: margin.end()], name, cells))
    with suppress(ParseError):
        machine, warnings = _machine(layout, [], alphabet)
        # Without a final, a star in a name is more likely to be a mark that was typed there.
        if (machine.finals or "*" not in text) and machine.starts and str(machine) == text:
            return machine, warnings
    return None


def _notes_below(lines: list[_Line]) -> list[_Line]:
    """The last lines, if they look like prose: each has two words that no other line has."""
    words = [set(re.findall(r"\b[A-Za-z]{3,}\b", line.text)) for line in lines]
    uses = Counter(chain.from_iterable(words))
    end = len(lines)
    while end > 2 and sum(uses[word] == 1 for word in words[end - 1]) >= 2:
        end -= 1
    return lines[end:]


def _first_machine(
    lines: list[_Line], declared: list[_Row], alphabet: frozenset[str]
) -> tuple[Machine[Any], list[str]]:
    """The machine from the first layout that gives one. Otherwise raise the likeliest error."""
    failures = []
    for layout in _layouts(lines):
        try:
            return _machine(layout, declared, alphabet)
        except ParseError as error:
            marked = any(row.marks for row in layout.rows)
            failures.append(((marked, len(layout.rows) * len(layout.headings)), error))
    if failures:
        raise max(failures, key=lambda failure: failure[0])[1]
    raise ParseError(
        "expected one regex or a transition table, but these lines are not joined by |, "
        "and none is a heading with a column for each symbol"
    )


def _layouts(lines: list[_Line]) -> Iterator[_Layout]:
    """Each possible layout in which most headings are symbols.

    The heading must come before any row that is marked as the start state.
    """
    guesses = [
        partial(_in_columns, split) for split in table_cells.delimited([x.text for x in lines])
    ]
    guesses += [
        partial(_in_words, split) for split in (table_cells.at_wide_gaps, table_cells.at_any_gap)
    ]
    for at, heading in enumerate(lines[: MAX_TITLE + 1]):
        if at + 1 == len(lines) > 1 or re.match(rf"[\s|,;\"`]*(?:{_START})\s*\S", heading.text):
            break
        for guess in guesses:
            layout = guess(heading, lines[at + 1 :])
            if layout and 2 * len(layout.odd_headings()) < max(1, len(layout.headings)):
                yield layout


def _in_columns(split: table_cells.Splitter, heading: _Line, lines: list[_Line]) -> _Layout | None:
    """The layout of a table with delimiters. Each cell, even if empty, belongs to its column."""
    top, *body = ([table_cells.plain(x) for x in split(line.text)] for line in [heading, *lines])
    if not body or not any(map(_symbols, top)):
        return None
    if {len(row) for row in body} == {len(top) + 1} and _symbols(top[0]):
        top = ["", *top]  # the corner is left out
    marks, names, headings, columns = [""] * len(body), None, [], []
    for title, *column in zip_longest(top, *body, fillvalue=""):
        of_states = not _role(title) and (title in _CORNERS or not _symbols(title))
        if of_states and (names is None or not title) and all(map(_MARKS.fullmatch, column)):
            marks = [old + new for old, new in zip(marks, column, strict=True)]
        elif of_states and names is None:
            names = column
        else:
            headings.append(title)
            columns.append(column)
    if names is None or not headings:
        return None
    layout = _Layout(list(filter(None, headings)))
    for line, mark, name, *row in zip(lines, marks, names, *columns, strict=True):
        if any(cell and not title for title, cell in zip(headings, row, strict=True)):
            layout.misfits.append(line)
        else:
            under_headings = [cell for title, cell in zip(headings, row, strict=True) if title]
            layout.rows.append(_row(line, f"{mark} {name}", under_headings))
    return layout


def _in_words(split: table_cells.Splitter, heading: _Line, lines: list[_Line]) -> _Layout | None:
    """The layout of a table with only spaces between its cells, so that none can be empty."""
    top = [table_cells.plain(x) for x in split(heading.text)]
    corner = next((i for i, x in enumerate(top) if _symbols(x) or _role(x)), len(top))
    if corner == 0 and len(top) > 1 and top[0] in _CORNERS:
        counts = {len(split(_unmarked(line.text))) for line in lines}
        corner = int(len(top) + 1 not in counts)
    layout = _Layout(top[corner:])
    if not layout.headings and top != ["state"]:
        return None
    for line in lines:
        rest = _unmarked(line.text)
        name, *row = [table_cells.plain(x) for x in split(rest)] or [""]
        if len(row) == len(layout.headings):
            layout.rows.append(_row(line, line.text.removesuffix(rest) + name, row))
        else:
            layout.misfits.append(line)
    return layout


def _unmarked(text: str) -> str:
    return _MARKS.sub("", text, count=1)


def _row(line: _Line, label: str, row: list[str]) -> _Row:
    name = _bare(label)
    return _Row(line.number, label.replace(name, " ", 1), table_cells.plain(name), row)


def _bare(label: str) -> str:
    """A state's name, without the marks before or after it."""
    return _LATE_MARKS.sub("", _unmarked(label)).strip()


def _role(heading: str) -> str:
    """The mark, → or *, for a yes-or-no column headed "start" or "final". Otherwise empty."""
    return next((mark for mark, name in _ROLES.items() if re.fullmatch(name, heading, re.I)), "")


def _symbols(heading: str, alphabet: frozenset[str] = frozenset()) -> list[str]:
    """The symbols that a heading names, with "" for ε. Empty if it names none."""
    if quoted := re.fullmatch(r"'(.|\\\\)'|\"(.)\"", heading):
        return [(quoted[1] or quoted[2])[0]]
    if code := re.fullmatch(r"\\(?:x|u|U000)([0-9a-f]{2,5})", heading):
        return [chr(int(code[1], 16))]
    if heading in _ESCAPES:
        return [_ESCAPES[heading]]
    if _EPSILON.fullmatch(heading):
        return [""]
    if found := _SYMBOL.fullmatch(heading):
        symbol = found[1] or found[2]
        listed = [symbol if symbol in alphabet else unstyled(symbol)]
    else:
        listed = re.findall(r"[^,\s]", heading) if re.fullmatch(r"\w(, ?\w)+", heading) else []
    return ["" if a in EMPTY_WORDS and a not in alphabet else a for a in listed]


def _machine(
    layout: _Layout, declared: list[_Row], alphabet: frozenset[str]
) -> tuple[Machine[Any], list[str]]:
    if odd := layout.odd_headings():
        raise ParseError(f"a column's heading is one symbol, or ε, and {odd[0][:40]!r} is not")
    if layout.misfits:
        raise ParseError(
            f"line {layout.misfits[0].number}: expected a state and then a cell for each of "
            f"{' '.join(layout.headings)[:60]}; write - for no move, and {{p,q}} for several"
        )
    states = _States(layout.rows)
    marks = {states.named(row.name): row.marks for row in layout.rows}
    columns = [_symbols(heading, alphabet) for heading in layout.headings]
    read = [a for symbols in columns for a in symbols]
    if len(set(read)) < len(read):
        twice = next(a for a in read if read.count(a) > 1)
        raise ParseError(f"the table has two columns for {twice or 'ε'}")
    moves = []
    for row in layout.rows:
        q = states.named(row.name)
        for heading, symbols, cell in zip(layout.headings, columns, row.cells, strict=True):
            if symbols:
                moves += [(q, a, r) for a in symbols for r in states.listed(cell, row.line)]
            elif _YES.fullmatch(cell):
                marks[q] += _role(heading)
            elif not _NO.fullmatch(cell):
                raise ParseError(f"line {row.line}: expected yes or no under {heading}")
    for declaration in declared:
        for q in states.listed(declaration.name, declaration.line):
            marks[q] += declaration.marks
    starts, finals = ([q for q in marks if re.search(sign, marks[q])] for sign in (_START, _FINAL))
    warnings = [
        f"no state is marked {what}, so the machine accepts nothing"
        for what, marked in [("as the start, with → or ->", starts), ("as final, with *", finals)]
        if marks and not marked
    ]
    warnings += [
        f"the column {a!r} is read as a symbol; for ε-transitions, head it ε or eps"
        for a, before in ("ed", "ED")
        if a in read and before not in read and a not in alphabet and 1 < len(read) <= 4
    ]
    transitions, sigma = [move for move in moves if move[1]], filter(None, read)
    if "" not in read:
        return FSM(marks, sigma, transitions, starts, finals), warnings
    epsilons = [(q, r) for q, a, r in moves if not a]
    return NFA(marks, sigma, transitions, epsilons, starts, finals), warnings


class _States:
    """The states that have rows. They are integers if every name is one."""

    def __init__(self, rows: list[_Row]) -> None:
        numbered = all(re.fullmatch("0|-?[1-9][0-9]{0,17}", row.name) for row in rows)
        self.exact: dict[str, Any] = {}
        for row in rows:
            if not row.name or row.name in self.exact:
                problem = f"a second row for {row.name[:40]}" if row.name else "a row with no state"
                raise ParseError(f"line {row.line}: {problem}")
            self.exact[row.name] = int(row.name) if numbered else row.name
        self.loose = {_loosely(name): q for name, q in self.exact.items()}
        if len(self.loose) < len(self.exact):
            self.loose = {}

    def named(self, name: str) -> Any:
        """The state, or `None`."""
        if name in self.exact:
            return self.exact[name]
        return self.loose.get(_loosely(_bare(name)))

    def listed(self, cell: str, line: int) -> list[Any]:
        """The states in a cell. A set that has a row of its own is one state."""
        if (q := self.named(cell)) is not None:
            return [q]
        if _NO_MOVE.fullmatch(cell):
            return []
        for inside in [cell, cell[1:-1]] if cell[0] + cell[-1] in ("{}", "[]") else [cell]:
            for separator in (", ", " ", ",", ";"):
                names = [
                    x.strip() for x in table_cells.rejoined(inside.split(separator), separator)
                ]
                if not (unknown := [x for x in names if self.named(x) is None]):
                    return list(dict.fromkeys(map(self.named, names)))
        unknown = [x for x in re.split(r"[,;\s]+", inside) if self.named(x) is None] or [cell]
        raise ParseError(f"line {line}: {unknown[0][:40]!r} is not a state: it has no row")


def _loosely(name: str) -> str:
    """`q₀`, `q_0`, `q_{0}` and `Q0` are all `q0`, and `{0, 1}` is `{0,1}`."""
    return re.sub(r"_\{(\w*)\}|_|(?<=,)\s+", r"\1", normalize("NFKC", name).lower())
