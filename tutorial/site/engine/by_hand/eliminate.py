"""The worksheet for state elimination. The reader chooses the order, and writes each new label."""

from pyautomata.methods.elimination import Update, elimination_steps
from pyautomata.methods.gnfa import GNFA, edge_labels, generalised
from pyautomata.port.display import label
from pyautomata.port.errors import ParseError
from pyautomata.port.machines import NFA
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex0
from pyautomata.sheets.state_sets import StateSet
from pyautomata.wording import listed
from tutorial.site.engine.by_hand.reading import read_set
from tutorial.site.engine.by_hand.regex_entries import KEYPAD, Comparison, compared, language
from tutorial.site.engine.by_hand.worksheet import (
    Cell,
    Diagram,
    Keypad,
    Mistake,
    Table,
    Worksheet,
    diagram,
    note,
)

MAX_LABEL = 40
"""A right label that is longer than this is replaced by ours, so that the picture can be read."""


def fill(sheet: Worksheet, m: NFA[str]) -> None:
    """Ask for each removal, and then for the regex of the two states that are left."""
    g: GNFA[str] | None = generalised(m)
    removed: list[str] = []
    while g and g.states != g.starts | g.finals:
        g = _Removal(sheet, g, removed).ask()
    if g:
        _ask_for_regex(sheet, g, removed)


def _diagrams(g: GNFA[str], removed: list[str]) -> list[Diagram]:
    return [diagram(f"Without {listed(removed)}" if removed else "The machine", g)]


def _difference(text: str, found: Comparison) -> str:
    """The start of a sentence that gives a word on which an entry is wrong."""
    regex = f"Your regex, read as {pretty(found.regex)}," if "+" in text else "Your regex"
    word = f"the word {found.word}" if found.word else "the empty word"
    return f"{regex} {'misses' if found.is_missing else 'matches'} {word}"


class _Removal:
    """The removal of one state from `g`. It adds that state to `removed`."""

    def __init__(self, sheet: Worksheet, g: GNFA[str], removed: list[str]) -> None:
        self.sheet, self.g, self.removed = sheet, g, removed
        self.diagrams = _diagrams(g, removed)

    def ask(self) -> GNFA[str] | None:
        """Ask the questions. Once all are right, give the machine with the reader's new labels."""
        table = Table("Remove a state", self.diagrams, [], [])
        self.sheet.tables.append(table)
        k = self._choose(table)
        if k is None:
            return None
        self.removed.append(k)
        updates = elimination_steps(self.g, [k], simplified=False).steps[0].updates
        for cell in (self._neighbours(k, updates, "in"), self._neighbours(k, updates, "out")):
            table.rows.append([cell.label, cell])
        if not self.sheet.all_right:
            return None
        cells = {u: self._bypass(k, u) for u in updates}
        rows: list[list[str | Cell]] = [[f"{u.source} → {u.target}", c] for u, c in cells.items()]
        self.sheet.tables.append(Table("", self.diagrams, ["arrow", f"label without {k}"], rows))
        if not self.sheet.all_right:
            return None
        rest = self.g.states - {k}
        labels = edge_labels(self.g, rest, simplified=False)
        for u, cell in cells.items():
            own = compared(cell.text, u.new).regex
            labels[u.source, u.target] = own if len(pretty(own)) <= MAX_LABEL else u.new
        edges = [(p, regex, q) for (p, q), regex in labels.items()]
        return GNFA(rest, self.g.alphabet, edges, self.g.starts, self.g.finals)

    def _key(self, question: str) -> str:
        """Keys hold the order of removal, so that the work for each order is kept apart."""
        return f"remove {','.join(self.removed)}: {question}"

    def _choose(self, table: Table) -> str | None:
        """The state to remove. The reader is asked, unless there is only one."""
        inner = sorted(self.g.states - self.g.starts - self.g.finals)
        if len(inner) == 1:
            table.title = f"Remove {inner[0]}"
            return inner[0]

        def check(text: str) -> Mistake | None:
            chosen = read_set(text, self.g.states)
            if len(chosen) != 1:
                raise ParseError("Name just one state.")
            if chosen <= set(inner):
                return None
            nudge = note("The start and the final stay to the end. Choose another.", chosen)
            return Mistake(nudge, note(f"You can remove {listed(inner, 'or')}.", inner))

        prompt = note("Which state will you remove? Any will do but the start and the final.")
        why = note("Any order gives a right regex, though some give a shorter one.")
        keypad = Keypad("choice", sorted(self.g.states))
        cell = Cell(self._key("next"), "State to remove", keypad, prompt, inner[0], why)
        table.rows.append([cell.label, self.sheet.checked(cell, check)])
        return min(read_set(cell.text, self.g.states)) if cell.is_right else None

    def _neighbours(self, k: str, updates: tuple[Update, ...], way: str) -> Cell:
        """The cell for the states with an arrow into k, if `way` is "in", or else out of it."""
        if way == "in":
            arrows = {u.source: (u.source, "", k) for u in updates}
            name, those = f"Arrows into {k} from", f"the arrows that enter {k}"
            prompt = f"Which other states have an arrow into {k}?"
        else:
            arrows = {u.target: (k, "", u.target) for u in updates}
            name, those = f"Arrows from {k} to", f"the arrows that leave {k}"
            prompt = f"To which other states does {k} have an arrow?"
        wanted: StateSet = frozenset(arrows)

        def check(text: str) -> Mistake | None:
            given = read_set(text, self.g.states)
            if given == wanted:
                return None
            q = min(given ^ wanted)
            ends = f"from {q} to {k}" if way == "in" else f"from {k} to {q}"
            if q in wanted:
                reason = note(f"{q} is missing: there is an arrow {ends}.", [q], [arrows[q]])
                return Mistake(note(f"A state is missing. Look again at {those}.", [k]), reason)
            if q == k:
                reason = note(f"Leave {k} out. Any loop on it goes into the new labels.", [k])
                return Mistake(note("Give only the states that will be left.", [k]), reason)
            reason = note(f"{q} does not belong: there is no arrow {ends}.", [q])
            return Mistake(note(f"A state does not belong. Look again at {those}.", [k]), reason)

        keypad = Keypad("members", sorted(self.g.states), brackets="{}")
        why = note(f"Each way through {k} will need a bypass.", [k], arrows.values())
        cell = Cell(self._key(way), name, keypad, note(prompt, [k]), label(wanted), why)
        return self.sheet.checked(cell, check)

    def _bypass(self, k: str, u: Update) -> Cell:
        """The cell for the new label of one arrow."""
        p, q = u.source, u.target
        arrows = [(p, "", k), (k, "", q)]
        recipe = f"Go in by {pretty(u.into)}, "
        if u.loop != Regex0:
            arrows.append((k, "", k))
            recipe += f"round the loop {pretty(u.loop)} any number of times, "
        recipe += f"and out by {pretty(u.out)}."
        if u.old != Regex0:
            arrows.append((p, "", q))
            recipe += f" The old label, {pretty(u.old)}, stays as another choice, after a |."
        why = note(recipe, [k], arrows)

        def check(text: str) -> Mistake | None:
            found = compared(text, u.new)
            if found.word is None:
                return None
            if not found.is_missing:
                fact = f"but that does not lead from {p} to {q}, directly or through {k} alone"
            elif found.word in language(u.old):
                fact = f"which the old arrow from {p} to {q} reads"
            else:
                fact = f"which leads from {p} through {k} to {q}"
            return Mistake(note(f"{_difference(text, found)}, {fact}.", [k], arrows), why)

        prompt = note(f"Write a regex for all ways from {p} to {q}: through {k}, or directly.", [k])
        name = f"Label from {p} to {q} without {k}"
        cell = Cell(self._key(f"{p} {q}"), name, KEYPAD, prompt, pretty(u.new), why)
        return self.sheet.checked(cell, check)


def _ask_for_regex(sheet: Worksheet, g: GNFA[str], removed: list[str]) -> None:
    """Ask for the regex of a machine that has only its start and its final left."""
    [s], [t] = g.starts, g.finals
    wanted = elimination_steps(g, simplified=False).regex
    labels = edge_labels(g, g.states, simplified=False)
    arrows = [(p, "", q) for p, q in labels]
    parts = {"α": (s, s), "β": (s, t), "γ": (t, t), "η": (t, s)}
    values = [f"{name} = {pretty(labels.get(ends, Regex0))}" for name, ends in parts.items()]
    why = note(
        f"Go from {s} back to {s} any number of times, then cross to {t} and loop there. That is "
        f"(α|βγ*η)*βγ*, where {listed(values)}. A missing arrow is ∅, and ∅* is ε.",
        g.states,
        arrows,
    )

    def check(text: str) -> Mistake | None:
        found = compared(text, wanted)
        if found.word is None:
            return None
        fact = f"which the machine {'accepts' if found.is_missing else 'rejects'}"
        return Mistake(note(f"{_difference(text, found)}, {fact}.", g.states, arrows), why)

    prompt = note(f"Write a regex for all ways from {s} to {t}, with any loops and return trips.")
    cell = sheet.checked(Cell("regex", "The regex", KEYPAD, prompt, pretty(wanted), why), check)
    sheet.tables.append(Table("Two states are left", _diagrams(g, removed), [], [["Regex", cell]]))
    if cell.is_right:
        sheet.finish = (
            f"You have turned the machine into a regex: {cell.text.strip()} matches exactly the "
            "words that it accepts. The other order may give one that looks quite different."
        )
