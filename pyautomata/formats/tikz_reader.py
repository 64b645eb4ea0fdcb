"""Reading a machine from a TikZ picture, as drawn with the `automata` library.

Nothing is expanded or run. So the reader knows a fixed part of TikZ, and refuses a picture that
uses anything else, such as a loop or a macro, which could add states or arrows unseen. A LaTeX
parser would not help: to LaTeX, the paths and options of TikZ are only text.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from pyautomata.formats import latex_reading
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.labelled_arrows import MAX_NESTING, START_CAPTION, Arrow, Diagram
from pyautomata.formats.tikz_options import (
    ACCEPTING,
    ARROW_TIPS,
    INITIAL,
    Option,
    Styles,
    group_end,
    require_few_options,
)
from pyautomata.formats.tikz_positions import position
from pyautomata.language.dialect import Dialect
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import Machine

_PICTURE = re.compile(r"(?s)\\begin\s*\{tikzpicture\}(.*?)(?:\\end\s*\{tikzpicture\}|\Z)")
_HAS_STATES = re.compile(r"\b(?:state|initial|accepting)\b")
_MACRO = re.compile(r"\\(?:(?:re)?newcommand\*?|def|let)[ {]?(\\[A-Za-z]+)(?=(\}?\{?[^\n}]{0,30}))")
"""A definition, which may give a command that we know another meaning than the empty word."""
_HARMLESS = (
    r";|\\(?:centering|tiny|scriptsize|footnotesize|small|normalsize|[lL]arge|tt|sf|par)\b"
    r"|\\(?:useasboundingbox|clip)\b[^;]*;"
)
_ANCHOR = re.compile(r"\.(?:(?:north|south|east|west|center| )+|-?\d+)$")
_SPACE = re.compile(r"\s+")
_LOOK = ("fill", "draw", "color", "line width", "shape")


@dataclass
class _Line:
    """A line between two points. A point is a node's name, or `None` if it is anywhere else."""

    number: int
    source: str | None
    options: list[Option]
    drawn: bool
    labels: list[str] = field(default_factory=list)
    target: str | None = None


def read(text: str, dialect: Dialect) -> tuple[Machine[Any], list[str], Appearance]:
    r"""The machine in a document, a picture or the inside of one, with warnings and its layout.

    >>> read(r'''\node[state, initial, accepting] (p) {$q_0$};
    ...          \path[->] (p) edge[loop above] node {0,1} ();''', Dialect())[0].transitions
    (('q0', '0', 'q0'), ('q0', '1', 'q0'))
    """
    text = latex_reading.without_comments(text)
    start, end = _the_picture(text)
    picture = _Picture(text[:end], start)
    line = picture.line
    try:
        picture.read()
    except AutomataError as error:
        raise type(error)(f"line {picture.line}: {error}") from None
    if picture.has_output and not picture.diagram.finals:
        raise ParseError(f"line {line}: a machine with output, and no final state, is not read")
    redefined = {
        found[1] for found in _MACRO.finditer(text) if not re.search("epsilon|lambda", found[2])
    }
    for drawn in picture.lines:
        if own := redefined.intersection(re.findall(r"\\[A-Za-z]+", " ".join(drawn.labels))):
            raise _macro_in_label(drawn, min(own))
        _add_arrows(picture.diagram, drawn)
    machine, warnings = picture.diagram.machine(
        dialect,
        line,
        to_start="give it the option initial",
        to_accept="give the final states the option accepting",
    )
    return machine, warnings, picture.diagram.appearance()


def _the_picture(text: str) -> tuple[int, int]:
    """Where the inside of the one picture of a machine starts and ends."""
    pictures = [found.span(1) for found in _PICTURE.finditer(text)]
    machines = [span for span in pictures if _HAS_STATES.search(text, *span)] or pictures
    if len(machines) > 1:
        first, second = (text.count("\n", 0, start) + 1 for start, _ in machines[:2])
        raise ParseError(
            f"line {second}: a second picture begins, after that on line {first}; give just one"
        )
    return machines[0] if machines else (0, len(text))


class _Picture:
    """A parser for the statements of a picture, which collects its states and its lines."""

    def __init__(self, text: str, start: int) -> None:
        self.text, self.at = text, start
        self.line = text.count("\n", 0, start) + 1
        self.diagram = Diagram()
        self.lines: list[_Line] = []
        self.other_nodes: set[str] = set()
        self.has_output = False

    def read(self) -> None:
        self.styles = Styles(_PICTURE.sub(_if_last, self.text))
        scopes = [self.styles.every("picture") + self._options()]
        while not self._take(r"\Z"):
            if self._take(r"\\begin\s*\{scope\}|\{"):
                scopes.append(_kept(scopes[-1] + self._options()))
                if len(scopes) > MAX_NESTING:
                    raise LimitError(f"scopes pass the limit of {MAX_NESTING} deep")
            elif len(scopes) > 1 and self._take(r"\\end\s*\{scope\}|\}"):
                scopes.pop()
            elif self._take(r"\\tikzset\b"):
                scopes[-1] = _kept(scopes[-1] + self.styles.resolved(self._group("{")))
            elif self._take(r"\\tikzstyle\s*\{[^{}]*\}\s*\+?=?"):
                self._group("[")
            elif self._take(r"\\usetikzlibrary\b"):
                self._group("{")
            elif command := self._take(r"\\(?:path|draw)\b|\\(?=(?:node|coordinate)\b)"):
                self._path(scopes[-1] + self.styles.every("path"), command[0] == r"\draw")
            elif not self._take(_HARMLESS):
                raise self._unexpected()

    def _path(self, options: list[Option], drawn: bool) -> None:
        """Read a path up to its semicolon.

        An `edge` leaves the current point where it was, and any other line moves it.
        """
        here: str | None = None
        last: _Line | None = None  # the line that has just led here
        while not self._take(";"):
            if self._sees("["):
                options = _kept(options + self._options())
            elif word := self._take(r"(?:node|coordinate)\b"):
                if last:
                    last.labels.append(self._node(word[0], options, is_label=True))
                else:
                    here = self._node(word[0], options, is_label=False)
            elif self._take(r"edge\b"):
                edge = _Line(self.line, here, options + self.styles.every("edge"), drawn=True)
                self.lines.append(self._finish(edge))
            elif sign := self._take(r"to\b|--|-\||\|-|\.\.\s*controls\b"):
                if last is None or here in self.diagram.captions:  # otherwise it turns a corner
                    is_drawn = drawn or any(option.key == "draw" for option in options)
                    last = _Line(self.line, here, list(options), is_drawn)
                    self.lines.append(last)
                if sign[0].startswith(".."):
                    self._control_points()
                here = self._finish(last, here).target
            elif self._sees("(") or self._sees("+"):
                here, last = self._point(), None
            else:
                raise self._unexpected()

    def _finish(self, line: _Line, corner: str | None = None) -> _Line:
        """Read a line's options and labels, and then the point at which it ends."""
        own: list[Option] = []
        while not (self._sees("(") or self._sees("+")):
            if self._sees("["):
                own = _kept(own + self._options())
            elif word := self._take(r"(?:node|coordinate)\b"):
                line.labels.append(self._node(word[0], [], is_label=True))
            else:
                raise self._unexpected()
        line.options = _kept(line.options + own)
        line.labels += [o.value or "" for o in own if o.key in ('"', "edge label", "edge label'")]
        empty = self._take(r"\(\s*\)")
        target = None if empty else self._point()
        # A loop returns to its source, whichever target is written.
        loops = any(re.fullmatch(r"loop(?: \w+)?", option.key) for option in line.options)
        line.target = (corner or line.source) if empty or loops else target
        return line

    def _control_points(self) -> None:
        self._point()
        if self._take(r"and\b"):
            self._point()
        if not self._take(r"\.\."):
            raise self._unexpected()

    def _point(self) -> str | None:
        self._take(r"\+\+?")
        inside = " ".join(self._group("(").split())
        for name in (inside, _ANCHOR.sub("", inside)):
            if name in self.diagram.captions or name in self.other_nodes:
                return name
        if re.search(r"[,:$]|\|-|-\|", inside):
            return None
        raise ParseError(f"no node before this is named {inside[:40]!r}")

    def _node(self, word: str, inherited: list[Option], is_label: bool) -> str:
        """Read a node. Returns the text of a label, and the name of any other node."""
        name, at, options = "", "", self.styles.every("node")
        while True:
            if self._sees("["):
                options = _kept(options + self._options())
            elif self._sees("("):
                name = " ".join(self._group("(").split())
            elif self._take(r"at\b"):
                at = self._group("(")
            else:
                break
        text = self._group("{") if word == "node" else ""
        name = name or next((o.value or "" for o in options if o.key == "name"), "")
        name = name or f"node {len(self.diagram.captions) + len(self.other_nodes) + 1}"
        keys = {option.key for option in options}
        if is_label and "state" in keys - {option.key for option in self.styles.every("node")}:
            raise ParseError("a state is made in the middle of a line; give it its own \\node")
        if name in self.diagram.captions:
            raise ParseError(f"a second node is named {name[:40]!r}")
        if not is_label and (point := position(at, inherited + options, self.diagram.positions)):
            self.diagram.positions[name] = point
        if not is_label and word == "node" and _is_state(options, inherited):
            every_state = self.styles.every("state") if "state" in keys else []
            self._add_state(name, text, inherited + every_state + options)
        else:
            self.other_nodes.add(name)
        return text if is_label else name

    def _add_state(self, name: str, text: str, options: list[Option]) -> None:
        caption = latex_reading.plain(text)
        self.diagram.captions[name] = (
            "" if latex_reading.UNKNOWN_COMMAND.search(caption) else caption
        )
        self.has_output |= Option("state with output") in options
        self.diagram.looks[name] = frozenset(
            option
            for option in options
            if option.key in _LOOK
            or (option.value is None and not re.match("above|below|left|right", option.key))
        )
        if any(INITIAL.fullmatch(option.key) for option in options):
            self.diagram.starts.append(name)
        if any(map(_marks_a_final, options)):
            self.diagram.finals.append(name)

    def _options(self) -> list[Option]:
        return self.styles.resolved(self._group("[")) if self._sees("[") else []

    def _group(self, opening: str) -> str:
        if not self._sees(opening):
            raise self._unexpected()
        start = self.at
        self._move_to(group_end(self.text, start))
        return self.text[start + 1 : self.at - 1]

    def _sees(self, sign: str) -> bool:
        self._take("")
        return self.text.startswith(sign, self.at)

    def _take(self, pattern: str) -> re.Match[str] | None:
        """Pass over any spaces, and then over the pattern if it comes next."""
        if space := _SPACE.match(self.text, self.at):
            self._move_to(space.end())
        if found := re.compile(pattern).match(self.text, self.at):
            self._move_to(found.end())
        return found

    def _move_to(self, at: int) -> None:
        self.line += self.text.count("\n", self.at, at)
        self.at = at

    def _unexpected(self) -> ParseError:
        found = self._take(r"\\?\w{1,40}|.")
        if not found or found[0] in (r"\node", r"\path", r"\draw"):
            return ParseError("the statement before this is unfinished; is a ; missing?")
        return ParseError(
            f"cannot read {found[0]} in a TikZ picture; only nodes, and the arrows between them, "
            "are read, and no macro or loop is run"
        )


def _if_last(picture: re.Match[str]) -> str:
    """Drop an earlier picture, whose styles hold only inside it."""
    return picture[0] if picture.end() == len(picture.string) else ""


def _kept(options: list[Option]) -> list[Option]:
    """The options without repeats, each in its last place, so that the list stays short."""
    require_few_options(len(kept := list(dict.fromkeys(options[::-1]))))
    return kept[::-1]


def _is_state(options: list[Option], inherited: list[Option]) -> bool:
    settings = dict(inherited + options)
    if any(
        key in ("state", "state with output", "state without output")
        or INITIAL.fullmatch(key)
        or ACCEPTING.fullmatch(key)
        for key in settings
    ):
        return settings.get("draw") != "none" or "fill" in settings
    is_round = {"circle", "ellipse"} & {*settings, settings.get("shape")}
    return bool(is_round) and settings.get("draw", "none") != "none"


def _marks_a_final(option: Option) -> bool:
    doubled = option.key in ("double", "double distance") and option.value != "none"
    return doubled or bool(ACCEPTING.fullmatch(option.key))


def _macro_in_label(line: _Line, macro: str) -> ParseError:
    return ParseError(
        f"line {line.number}: the label has {macro[:40]}, and macros are not expanded; "
        "write the symbol itself"
    )


def _add_arrows(diagram: Diagram, line: _Line) -> None:
    """Add what a line stands for: a transition, one in each direction, or the start arrow."""
    ends, settings = [line.source, line.target], dict(line.options)
    if not any(end in diagram.captions for end in ends) and not any(line.labels):
        return
    label = "\n".join(filter(None, map(latex_reading.plain, line.labels)))
    if unknown := latex_reading.UNKNOWN_COMMAND.search(label):
        raise _macro_in_label(line, unknown[0])
    if not line.drawn or settings.get("draw") == "none" or settings.get("opacity") == "0":
        raise ParseError(f"line {line.number}: this line is not drawn; for an arrow, use edge")
    tips = ARROW_TIPS.fullmatch(settings.get("arrows") or "->")
    if not tips or not (tips[1] or tips[2]):
        raise ParseError(
            f"line {line.number}: a line has no arrowhead, so its direction is unclear"
        )
    forwards, backwards = tips[2].strip("|*o"), tips[1].strip("|*o")
    if "<" in forwards or ">" in backwards or not (forwards or backwards):
        raise ParseError(f"line {line.number}: the direction of {tips[0][:40]} is unclear")
    directions = [(ends, forwards), (ends[::-1], backwards)]
    for source, target in (pair for pair, tip in directions if tip):
        if source in diagram.captions and target in diagram.captions:
            diagram.arrows.append(Arrow(line.number, source, label, target))
        elif target in diagram.captions and START_CAPTION.fullmatch(label):
            diagram.starts.append(target)
        else:
            raise ParseError(
                f"line {line.number}: an arrow does not join two states; "
                "give each state the option state"
            )
