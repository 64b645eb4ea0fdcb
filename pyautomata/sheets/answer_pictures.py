"""Adding to a mark what the pages need to show the answer as its author would know it."""

from dataclasses import replace

from pyautomata.formats.json_values import encode
from pyautomata.formats.pictures import MAX_STATES
from pyautomata.marking.verdicts import Mark
from pyautomata.port.display import aligned
from pyautomata.port.machines import FSM
from pyautomata.sheets.answers import MAX_SOURCE, Answer
from pyautomata.sheets.quoting import symbol
from pyautomata.wording import natural_order

MAX_REGEX_STATES = 30
"""A regex whose minimal DFA has more states than this gets no picture."""


def with_layout(mark: Mark, answer: Answer) -> Mark:
    """The mark with the student's layout, and with their machine if it has no picture yet."""
    if answer.drawn is None or len(answer.drawn.states) > MAX_STATES:
        return mark
    positions, labels = answer.appearance
    names = answer.full_names.items()
    is_placed = all(name in positions for _, name in names)
    return replace(
        mark,
        marker_machines={} if mark.machines else {"the answer": encode(answer.value)},
        positions={q: list(positions[name]) for q, name in names} if is_placed else {},
        state_labels={q: labels[name][:100] for q, name in names if name in labels},
        listing=_table_in_natural_order(answer.drawn, answer.source),
    )


def regex_picture(minimal: FSM[int]) -> dict[str, object]:
    """A regex's picture, for a mark's `marker_machines`."""
    is_small = len(minimal.states) <= MAX_REGEX_STATES
    return {"the regex, as a minimal DFA": encode(minimal)} if is_small else {}


def _table_in_natural_order(drawn: FSM[str], source: str) -> str:
    """The table with q2 before q10, if `source` is a table of ours that has them otherwise."""
    states = sorted(drawn.states, key=natural_order)
    if states == sorted(states) or source.split()[:1] != ["state"]:
        return ""
    words = sorted({a for _, a, _ in drawn.transitions}, key=lambda a: (not a, a))
    if len(words) > MAX_STATES:
        return ""
    targets: dict[tuple[str, str], list[str]] = {}
    for q, a, r in sorted(drawn.transitions, key=lambda move: natural_order(move[2])):
        targets.setdefault((q, a), []).append(r)
    rows = [["", "state", *map(symbol, words)]]
    for q in states:
        signs = ("→" if q in drawn.starts else "") + ("*" if q in drawn.finals else "")
        cells = (targets.get((q, a), ["-"]) for a in words)
        rows.append([signs, q, *(rs[0] if len(rs) == 1 else f"{{{','.join(rs)}}}" for rs in cells)])
    return aligned(rows)[:MAX_SOURCE]
