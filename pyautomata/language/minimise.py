"""The minimal DFA: Moore's refinement where that is quick, and Hopcroft's otherwise.

Both give each state the number of its block of equivalent states.
"""

from collections.abc import Sequence
from itertools import count, repeat
from operator import itemgetter

from pyautomata.language.automata import Table

Blocks = tuple[Sequence[int], int]
"""Each state's block, and the block of the dead states."""


def minimise(table: Table) -> Table:
    """Live states only, numbered breadth first with symbols in order. If none: one bare row."""
    block, dead = _moore(table) or _hopcroft(table)
    members, rows = [table.start], []
    numbers = {block[table.start]: 0}
    for member in members:
        old, row = table.rows[member], {}
        for symbol in sorted(old):
            if (b := block[old[symbol]]) != dead:
                if b not in numbers:
                    numbers[b] = len(members)
                    members.append(old[symbol])
                row[symbol] = numbers[b]
        rows.append(row)
    return Table(rows, {i for i, q in enumerate(members) if q in table.finals})


def _moore(table: Table) -> Blocks | None:
    """Split every block at once, in rounds. Gives up on sparse tables and on long chains."""
    rows, sink = table.rows, len(table.rows)
    symbols = set().union(*rows)
    if len(symbols) * len(rows) > 3 * sum(map(len, rows)):
        return None
    columns = [itemgetter(*map(dict.get, rows, repeat(a), repeat(sink)), sink) for a in symbols]
    block: list[int] = list(map(table.finals.__contains__, range(sink + 1)))
    blocks = 0
    for _ in range(2 * sink.bit_length()):
        numbers: dict[tuple[int, ...], int] = {}
        signatures = zip(block, *(column(block) for column in columns), strict=True)
        block = list(map(numbers.setdefault, signatures, count()))
        if len(numbers) in (blocks, sink + 1):
            return block, block[sink]
        blocks = len(numbers)
    return None


def _hopcroft(table: Table) -> Blocks:
    """Split blocks by where they lead, always going on with the smaller half: O(m log n)."""
    incoming: list[list[tuple[str, int]]] = [[] for _ in table.rows]
    for source, row in enumerate(table.rows):
        for symbol, target in row.items():
            incoming[target].append((symbol, source))
    block, live = [-1] * len(table.rows), list(table.finals)
    for q in live:
        block[q] = 0
    for q in live:
        for _, source in incoming[q]:
            if block[source] < 0:
                block[source] = 1
                live.append(source)
    members, todo = [set(table.finals), set(live) - table.finals], [1, 0]
    while todo:
        leading_here: dict[str, list[int]] = {}
        for q in members[todo.pop()]:
            for symbol, source in incoming[q]:
                leading_here.setdefault(symbol, []).append(source)
        for sources in leading_here.values():
            touched: dict[int, list[int]] = {}
            for q in sources:
                touched.setdefault(block[q], []).append(q)
            for b, states in touched.items():
                if len(states) < len(members[b]):
                    part = set(states)
                    members[b] -= part
                    if len(part) > len(members[b]):
                        part, members[b] = members[b], part
                    for q in part:
                        block[q] = len(members)
                    todo.append(len(members))
                    members.append(part)
    return block, -1
