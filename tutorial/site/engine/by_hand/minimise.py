"""The worksheet for minimising: split the states into groups, and then make each group a state.

Two states share a group in round n if table filling has not marked them by its round n.
"""

from collections.abc import Iterator
from itertools import combinations

from pyautomata.methods.stepwise_minimising import TableFilling, table_filling
from pyautomata.port.display import label
from pyautomata.port.machines import NFA
from pyautomata.sheets.state_sets import StateSet
from tutorial.site.engine.by_hand.dfa_table import DFATable
from tutorial.site.engine.by_hand.reading import Partition, read_partition, read_set
from tutorial.site.engine.by_hand.worksheet import (
    Arrow,
    Cell,
    Keypad,
    Mistake,
    Note,
    Table,
    Worksheet,
    diagram,
    note,
    path_text,
)

_SAME = "same"
"""The short way to say that a round splits nothing."""


def fill(sheet: Worksheet, m: NFA[str]) -> None:
    """Ask for each round's groups until they stop changing, and then for the merged DFA."""
    working, diagrams = table_filling(m), [diagram("The DFA", m)]
    table = Table("Split into groups", diagrams, ["round", "groups"], [])
    sheet.tables.append(table)
    before = None
    for n, groups in enumerate(_partitions(working)):
        table.rows.append([str(n), _Round(m, before, groups).cell(sheet, n)])
        if not sheet.all_right:
            return
        before = groups
    _Groups(sheet, m, working).ask(diagrams, "Nothing more splits, so merge each group")
    if sheet.all_right:
        sheet.finish = (
            f"You have merged {len(m.states)} states into {len(working.classes)}. Some word tells "
            "any two of those apart, so no smaller DFA accepts the same words."
        )


def _partitions(working: TableFilling) -> Iterator[Partition]:
    """The groups after each round, including the last round, in which nothing is split."""
    apart: set[tuple[str, str]] = set()
    for marks in [*working.steps, {}]:
        apart |= {*marks, *((q, p) for p, q in marks)}
        states = working.states
        yield frozenset(frozenset(q for q in states if (p, q) not in apart) for p in states)


def _group_of(q: str, groups: Partition) -> StateSet:
    return next(group for group in groups if q in group)


def _arrow(m: NFA[str], q: str, a: str) -> Arrow:
    return next(arrow for arrow in m.transitions if arrow[:2] == (q, a))


class _Round:
    """One round, which splits the groups `before` into `groups`. Round 0 has none before it."""

    def __init__(self, m: NFA[str], before: Partition | None, groups: Partition) -> None:
        self.m, self.before, self.groups = m, before, groups
        self.pairs = list(combinations(sorted(m.states), 2))

    def cell(self, sheet: Worksheet, n: int) -> Cell:
        if self.before:
            prompt = (
                f"Two states stay together only if each symbol takes both into one group of round "
                f"{n - 1}. List all the groups now, or write “{_SAME}” if none splits."
            )
        else:
            prompt = "Make two groups, the finals and the rest, with | between them."
        keypad = Keypad("typing", [*sorted(self.m.states), "|"], whole=[_SAME] if n else [])
        answer = " ".join(sorted(map(label, self.groups)))
        cell = Cell(f"round {n}", f"Groups in round {n}", keypad, note(prompt), answer, self._why())
        return sheet.checked(cell, self._check)

    def _why(self) -> Note:
        if not self.before:
            return note("The empty word tells a final from any other state.", self.m.finals)
        for p, q in self.pairs:
            if q in _group_of(p, self.before) - _group_of(p, self.groups):
                return self._compared(p, q).reason
        return note("Each symbol takes all of a group into one group, so nothing splits.")

    def _check(self, text: str) -> Mistake | None:
        if self.before and text.strip().lower() == _SAME:
            given = self.before
        else:
            given = read_partition(text, self.m.states)
        for p, q in self.pairs:
            if (q in _group_of(p, given)) != (q in _group_of(p, self.groups)):
                return self._compared(p, q)
        return None

    def _compared(self, p: str, q: str) -> Mistake:
        """What to say to a reader who is wrong about whether p and q share a group."""
        pair, together = f"{p} and {q}", q in _group_of(p, self.groups)
        arrows: list[Arrow] = []
        if not self.before:
            nudge = f"Look again at {pair}. In this round, all that counts is which are final."
            how_many = ["neither is", "only one is", "both are"][len({p, q} & self.m.finals)]
            because = f"{how_many} final"
        elif q not in _group_of(p, self.before):
            nudge = f"Groups are only ever split. Where were {pair} in the round before?"
            because = "an earlier round has already parted them"
        else:
            nudge = f"Compare {pair}. Into which groups of the round before does each symbol lead?"
            because, arrows = self._where_symbols_lead(p, q, self.before)
        verdict = "belong together in this round" if together else "must be apart"
        reason = note(f"{pair} {verdict}: {because}.", [p, q], arrows)
        return Mistake(note(nudge, [p, q]), reason)

    def _where_symbols_lead(self, p: str, q: str, before: Partition) -> tuple[str, list[Arrow]]:
        """A symbol that takes p and q into different groups, or else where every symbol goes."""
        alike, followed = [], []
        for a in sorted(self.m.alphabet):
            arrows = [_arrow(self.m, p, a), _arrow(self.m, q, a)]
            one, other = (label(_group_of(r, before)) for _, _, r in arrows)
            if one != other:
                first, second = path_text(arrows[:1]), path_text(arrows[1:])
                return f"{first}, which is in {one}, but {second}, which is in {other}", arrows
            alike.append(f"{a} takes both into {one}")
            followed += arrows
        return ", and ".join(alike), followed


class _Groups(DFATable[StateSet]):
    noun = "group"

    def __init__(self, sheet: Worksheet, m: NFA[str], working: TableFilling) -> None:
        super().__init__(sheet, working.machine)
        self.m = m

    def start_cell(self, key: str, name: str, wanted: StateSet) -> Cell:
        [start] = self.m.starts
        mistake = Mistake(
            note("Find the old start, and give the whole group that holds it.", [start]),
            note(f"The old start is {start}, which is in {label(wanted)}.", wanted),
        )
        return self._cell(key, name, note("Which group is the start?"), wanted, mistake)

    def move_cell(self, key: str, name: str, state: StateSet, a: str, wanted: StateSet) -> Cell:
        arrow = _arrow(self.m, min(state), a)
        nudge = f"Follow the {a}-arrow from {min(state)}, and give the whole group that it enters."
        mistake = Mistake(
            note(nudge, [min(state)]),
            note(f"{path_text([arrow])}, which is in {label(wanted)}.", wanted, [arrow]),
        )
        prompt = note(f"Into which group does {a} lead from {label(state)}?", state)
        return self._cell(key, name, prompt, wanted, mistake)

    def final_notes(self, state: StateSet) -> tuple[Note, Note]:
        verdict = "is" if state <= self.m.finals else "is not"
        reason = f"{label(state)} {verdict} final, because {min(state)} {verdict}."
        rule = "A group is final if its states are. Look for double rings."
        return note(rule, state), note(reason, state)

    def _cell(self, key: str, name: str, prompt: Note, wanted: StateSet, mistake: Mistake) -> Cell:
        keypad = Keypad("members", sorted(self.m.states), brackets="{}")
        return self.sheet.checked(
            Cell(key, name, keypad, prompt, label(wanted), mistake.reason),
            lambda text: None if read_set(text, self.m.states) == wanted else mistake,
        )
