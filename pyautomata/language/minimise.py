"""Minimising a DFA quickly, with the algorithm that suits it.

Revuz's algorithm is used if there is no cycle, Moore's if it ends in a few rounds, and otherwise
Hopcroft's. Each assigns every state the number of its block of equivalent states.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, count, repeat
from operator import itemgetter

from pyautomata.language.lazy_dfa import TableDFA
from pyautomata.language.work_budget import Budget

Blocks = tuple[Sequence[int], int]
"""Each state's block, and the block of the dead states."""


def minimise(table: TableDFA, budget: Budget | None = None) -> TableDFA:
    """The minimal DFA without dead states, numbered breadth first with symbols in order.

    For the empty language, it is one state with no transitions.
    """
    work = budget.work if budget else lambda steps: None
    work(15 * len(table.rows) + 4 * sum(map(len, table.rows)))
    block, dead = _revuz(table) or _moore(table, work) or _hopcroft(table, work)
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
    return TableDFA(rows, {i for i, q in enumerate(members) if q in table.finals})


def _revuz(table: TableDFA) -> Blocks | None:
    """Revuz's algorithm: one pass that visits each state after its targets. `None` on a cycle."""
    rows = table.rows
    if all(rows):
        return None
    waiting = Counter(chain.from_iterable(map(dict.values, rows)))
    order = [q for q in range(len(rows)) if q not in waiting]
    for q in order:
        for r in rows[q].values():
            waiting[r] -= 1
            if not waiting[r]:
                order.append(r)
    if len(order) < len(rows):
        return None
    block, numbers = [0] * len(rows), {(False, frozenset[tuple[str, int]]()): 0}
    for q in reversed(order):
        live = frozenset([(a, block[r]) for a, r in rows[q].items() if block[r]])
        block[q] = numbers.setdefault((q in table.finals, live), len(numbers))
    return block, 0


def _moore(table: TableDFA, work: Callable[[int], None]) -> Blocks | None:
    """Moore's algorithm: split all blocks in each round. `None` if that would be slow."""
    rows, sink = table.rows, len(table.rows)
    symbols = set().union(*rows)
    if len(symbols) * len(rows) > 3 * sum(map(len, rows)):
        return None
    columns = [itemgetter(*map(dict.get, rows, repeat(a), repeat(sink)), sink) for a in symbols]
    block: list[int] = list(map(table.finals.__contains__, range(sink + 1)))
    blocks = 0
    for _ in range(2 * sink.bit_length()):
        work(sink * (3 + len(columns)) // 2)
        numbers: dict[tuple[int, ...], int] = {}
        signatures = zip(block, *(column(block) for column in columns), strict=True)
        block = list(map(numbers.setdefault, signatures, count()))
        if len(numbers) in (blocks, sink + 1):
            return block, block[sink]
        blocks = len(numbers)
    return None


def _hopcroft(table: TableDFA, work: Callable[[int], None]) -> Blocks:
    """Hopcroft's algorithm: split blocks, always continuing with the smaller half. O(m log n)."""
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
            work(15 + 10 * len(sources))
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
