"""Comparing two NFAs without determinising either.

First, states that are bisimilar are merged, across the two NFAs, so that what they have in
common becomes literally the same. Then comes Hopcroft and Karp's search up to congruence
(Bonchi and Pous): a pair of sets is skipped if it follows, by unions, from earlier pairs.

Each function here yields now and then, so that `comparison` can run it beside a plain search.
"""

from collections import Counter, defaultdict
from collections.abc import Generator
from typing import Any, NamedTuple

from pyautomata.language.lazy_subsets import Graph, set_bits
from pyautomata.language.traversal import Search
from pyautomata.language.work_budget import Budget


class _Positions(NamedTuple):
    """An NFA without ε. For each state: its moves, as symbols and a target, and if it is final."""

    moves: list[set[tuple[str, int]]]
    finals: list[bool]


Rule = tuple[int, int]
"""Two sets of states that are taken to accept the same words. A set is an integer's bits."""


def up_to_congruence(left: Graph, right: Graph, budget: Budget, subset: bool = False) -> Search:
    """The first word that just one accepts, or with `subset`, some word that just `left` does."""
    nfa = _Positions([], [])
    left_start = yield from _add_positions(left, nfa, budget)
    right_start = yield from _add_positions(right, nfa, budget)
    block = yield from _bisimilar(nfa, budget)
    sets = _SetsOfStates(*_merged(nfa, block, budget), budget)
    x, y = 1 << block[left_start], 1 << block[right_start]
    kept: list[list[Rule]] = []
    word = yield from sets.shortest_difference(x | y if subset else x, y, "", kept)
    if word is None or subset:
        return word
    # No difference is shorter. Now make each symbol in turn as early in the alphabet as it can be.
    for i in range(len(word)):
        xs, ys = sets.moves(x), sets.moves(y)
        for a in sorted(a for a in xs | ys if a < word[i]):
            pair = xs.get(a, 0), ys.get(a, 0)
            if found := (yield from sets.shortest_difference(*pair, word[:i] + a, kept, len(word))):
                word = found
                break
        x, y = xs.get(word[i], 0), ys.get(word[i], 0)
    return word


class _SetsOfStates:
    """The sets of an NFA's states, given each state's moves and the set of finals."""

    def __init__(self, rows: list[dict[str, int]], finals: int, budget: Budget) -> None:
        self.rows, self.finals, self.budget = rows, finals, budget
        self.width = 1 + len(rows) // 1000  # the steps in one operation on a set

    def moves(self, states: int) -> dict[str, int]:
        """The set after each symbol."""
        row: dict[str, int] = {}
        for q in set_bits(states):
            self.budget.work(self.width * (5 + 2 * len(self.rows[q])))
            for symbol, targets in self.rows[q].items():
                row[symbol] = row.get(symbol, 0) | targets
        return row

    def shortest_difference(
        self, x: int, y: int, prefix: str, kept: list[list[Rule]], longest: int | None = None
    ) -> Search:
        """The prefix, and then a shortest word that just one of x and y accepts.

        Pairs are met a length of word at a time, small sets first, since large ones tend to be
        their unions. If z separates a skipped pair, it separates a kept pair whose word is no
        longer, so skipping never loses the shortest length.

        The search with no prefix records in `kept` its pairs for each length. A search that is
        limited to the `longest` that this one found may assume those of smaller lengths, because
        a difference that came from one of them would be shorter than the shortest.
        """
        level, length = {(x, y): prefix}, len(prefix)
        rules = [rule for earlier in kept[:length] for rule in earlier]
        while level:
            for (x, y), word in level.items():
                if bool(x & self.finals) != bool(y & self.finals):
                    return word
            if length == longest:
                break
            following, before = dict[Rule, str](), len(rules)
            for x, y in sorted(level, key=lambda pair: (pair[0] | pair[1]).bit_count()):
                if not (self._covers(x, y, rules) and self._covers(y, x, rules)):
                    rules += [(x, y), (y, x)]
                    xs, ys = self.moves(x), self.moves(y)
                    for a in sorted(xs | ys):
                        following.setdefault((xs.get(a, 0), ys.get(a, 0)), level[x, y] + a)
                    self.budget.spend(self.width, len(rules) // 2)
                    self.budget.work(20 + 10 * self.width * len(xs | ys))
                yield
            if prefix:
                rules += kept[length]
            else:
                kept.append(rules[before:])
            level, length = following, length + 1
        return None

    def _covers(self, x: int, y: int, rules: list[Rule]) -> bool:
        """Whether x grows to include y, if a set that has one side of a rule gains the other."""
        while x | y != x:
            self.budget.work(self.width * (5 + len(rules)))
            before, unused = x, []
            for rule in rules:
                if rule[0] | x == x:
                    x |= rule[1]
                else:
                    unused.append(rule)
            if x == before:
                return False
            rules = unused
        return True


def _add_positions(graph: Graph, nfa: _Positions, budget: Budget) -> Generator[None, None, int]:
    """Add a state for the start, and one for each node that a symbol leads to. Give the first."""
    exits = graph.exits()
    first, found, number = len(nfa.moves), [graph.starts], dict[int, int]()
    for nodes in found:
        lit, moves = graph.closure(nodes, budget), set()
        for label, target in (edge for node in lit for edge in exits.get(node, ())):
            if target not in number:
                number[target] = first + len(found)
                found.append({target})
            moves.add((label, number[target]))
        nfa.moves.append(moves)
        nfa.finals.append(not lit.isdisjoint(graph.finals))
        budget.spend(len(moves))
        budget.work(20 + 12 * len(moves))
        yield
    return first


def _bisimilar(nfa: _Positions, budget: Budget) -> Generator[None, None, list[int]]:
    """A block for each state. Blocks split until all in one have the same moves to blocks."""
    sources = defaultdict(list)
    for q, moves in enumerate(nfa.moves):
        for _, target in moves:
            sources[target].append(q)
    block = [0] * len(nfa.moves)
    sizes, unsettled = [len(block)], set(range(len(block)))
    while unsettled:
        parts: defaultdict[Any, list[int]] = defaultdict(list)
        for q in unsettled:
            signature = frozenset((a, block[r]) for label, r in nfa.moves[q] for a in label)
            parts[block[q], nfa.finals[q], signature].append(q)
            budget.work(20 + 3 * sum(len(label) for label, _ in nfa.moves[q]))
            yield
        looked_at = Counter(block[q] for q in unsettled)
        wholly = {b for b, count in looked_at.items() if count == sizes[b]}
        unsettled = set()
        for (old, *_), part in sorted(parts.items(), key=lambda item: -len(item[1])):
            if old in wholly:
                wholly.remove(old)  # its largest part keeps its number
                continue
            sizes[old] -= len(part)
            for q in part:
                block[q] = len(sizes)
                unsettled.update(sources[q])
            sizes.append(len(part))
    return block


def _merged(nfa: _Positions, block: list[int], budget: Budget) -> tuple[list[dict[str, int]], int]:
    """The moves of each block and the final blocks, with a set of blocks as an integer's bits."""
    member = {b: q for q, b in enumerate(block)}
    rows: list[dict[str, int]] = [{} for _ in member]
    for b, q in member.items():
        for label, target in nfa.moves[q]:
            budget.spend(len(label) * block[target] // 512)
            for symbol in label:
                rows[b][symbol] = rows[b].get(symbol, 0) | 1 << block[target]
    return rows, sum(1 << b for b, q in member.items() if nfa.finals[q])
