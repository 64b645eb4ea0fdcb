"""Testing languages for equality, inclusion and emptiness.

Where two search algorithms apply, they take turns, and the first to finish gives the answer.
"""

from pyautomata.language.congruence import up_to_congruence
from pyautomata.language.lazy_dfa import Automaton, TableDFA
from pyautomata.language.lazy_subsets import Bits, Graph, Sets
from pyautomata.language.traversal import Search, any_word, hopcroft_karp
from pyautomata.language.work_budget import Budget
from pyautomata.port.errors import LimitError

TURN = 10_000
"""The steps that one search takes before the other has a turn. Small inputs need only one turn."""


def first_difference(left: Automaton, right: Automaton, budget: Budget) -> str | None:
    """The shortest, then alphabetically first, word that just one accepts."""
    plain = hopcroft_karp(left, right, budget)
    return _race([plain, *_by_congruence(left, right, budget, subset=False)], budget)


def is_empty(automaton: Automaton, budget: Budget) -> bool:
    """Whether no word is accepted."""
    return _race([any_word(automaton, budget)], budget) is None


def is_subset(left: Automaton, right: Automaton, difference: Automaton, budget: Budget) -> bool:
    """Whether `difference`, which has the words of `left` that `right` lacks, is empty."""
    plain = any_word(difference, budget)
    return _race([plain, *_by_congruence(left, right, budget, subset=True)], budget) is None


def _race(searches: list[Search], budget: Budget) -> str | None:
    """Share the work equally between searches, until one of them ends.

    Congruence can save an exponential number of pairs, but each pair costs a pass over all the
    earlier ones, so neither kind of search is always the better.
    """
    worked = dict.fromkeys(searches, 0)
    while True:
        search, before = min(worked, key=worked.__getitem__), budget.steps
        try:
            while before - budget.steps < TURN:
                next(search)
            worked[search] += before - budget.steps
        except StopIteration as end:
            word: str | None = end.value
            return word
        except LimitError:
            del worked[search]
            if not worked:
                raise


def _by_congruence(left: Automaton, right: Automaton, budget: Budget, subset: bool) -> list[Search]:
    """A list that holds the search up to congruence, or is empty if that does not apply.

    It applies if both automata come straight from NFAs, and at least one is not a DFA.
    """

    def search() -> Search:
        return (yield from up_to_congruence(graph_of(left), graph_of(right), budget, subset))

    kinds = {type(left), type(right)}
    return [search()] if kinds <= {Bits, Sets, TableDFA} and kinds != {TableDFA} else []


def graph_of(automaton: Automaton) -> Graph:
    """The NFA behind a subset automaton, or a table as an NFA."""
    if isinstance(automaton, (Bits, Sets)):
        return automaton.graph
    assert isinstance(automaton, TableDFA)
    edges = [(q, a, r) for q, row in enumerate(automaton.rows) for a, r in row.items()]
    return Graph({automaton.start}, automaton.finals, edges)
