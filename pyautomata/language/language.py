"""`Language`: a regular set of words."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, repeat
from string import ascii_lowercase
from typing import Any

from pyautomata.language import enumeration
from pyautomata.language.comparison import first_difference, graph_of, is_empty, is_subset
from pyautomata.language.compiler import (
    flattened,
    from_machine,
    from_regex,
    from_words,
    minimal_table,
)
from pyautomata.language.dialect import Dialect, Syntax, checked_symbols
from pyautomata.language.lazy_dfa import Automaton, Complement, Intersection, TableDFA, Union
from pyautomata.language.lazy_subsets import Bits, Graph, Sets
from pyautomata.language.parser import read_words_or_regex
from pyautomata.language.work_budget import MAX_STATES, STEPS_PER_SYMBOL, Budget
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.regex import Regex, symbols
from pyautomata.port.validity import require_well_formed


def default_alphabet(used: frozenset[str]) -> frozenset[str]:
    """The letters a to z if no other symbol is used, as in the tutorial; else those used."""
    return frozenset(ascii_lowercase) if used <= set(ascii_lowercase) else used


class Language:
    """The words of a regex or of a machine, with exact answers about them.

    >>> even = Language("(aa)*")
    >>> "aaaa" in even, even <= Language("a*"), even.distinguish(Language("ε|aa"))
    (True, True, 'aaaa')

    `.`, `~` and `[^…]` range over `alphabet`. For a machine, that defaults to its own; for a
    regex, to a..z if it uses no other symbol, and otherwise to the symbols that it uses.

    A language is its set of words. Comparisons look at the words alone, never at the
    alphabets, and `|`, `&` and `-` give a language over both alphabets.

    Nothing is determinised until an answer needs it, and `in` never does. An answer that
    needs more than `max_states` states, or more work than goes with them, raises a `LimitError`.
    """

    def __init__(
        self,
        source: str | Regex | Machine[Any],
        alphabet: Iterable[str] | None = None,
        *,
        syntax: Syntax = None,
        max_states: int = MAX_STATES,
    ) -> None:
        if max_states < 1:
            raise AutomataError(f"max_states must be at least 1, not {max_states}")
        self._max_states = max_states
        if isinstance(source, (FSM, NFA)):
            require_well_formed(source)
            used = (a for _, a, _ in source.transitions)
            self._alphabet = (
                source.alphabet if alphabet is None else checked_alphabet(alphabet, used)
            )
            self._automaton = from_machine(source)
        elif isinstance(source, (str, Regex)):
            if isinstance(source, str):
                alphabet = None if alphabet is None else frozenset(alphabet)
                dialect = Dialect.of(syntax, alphabet)
                read, literals, listed, messages = read_words_or_regex(source, dialect)
                for message in messages:
                    warnings.warn(message, stacklevel=2)
            else:
                read, literals, listed = source, symbols(source), frozenset()
            chosen = default_alphabet(literals | listed) if alphabet is None else alphabet
            self._alphabet = checked_alphabet(chosen, literals)
            if isinstance(read, Regex):
                self._automaton = from_regex(read, self._alphabet, self._budget())
            else:
                self._automaton = from_words(read, self._budget())
        else:
            raise TypeError(
                f"expected text, a Regex, an FSM or an NFA, not {type(source).__name__}"
            )

    @property
    def alphabet(self) -> frozenset[str]:
        """The symbols that `~` ranges over."""
        return self._alphabet

    def __contains__(self, word: Iterable[str]) -> bool:
        """Linear in the word. A symbol outside the alphabet rejects."""
        if not isinstance(word, str):
            word = "".join(word)
        budget = Budget(self._max_states)
        budget.steps += STEPS_PER_SYMBOL * len(word)
        return self._automaton.accepts(word, budget)

    def distinguish(self, other: Language) -> str | None:
        """The shortest word in exactly one of the two, alphabetically first; or `None`.

        The empty word is falsy, so test the answer with `is None`.
        """
        if not isinstance(other, Language):
            raise TypeError(f"expected a Language, not {type(other).__name__}")
        return first_difference(self._automaton, other._automaton, self._budget(other))

    def minimal(self) -> FSM[int]:
        """The minimal DFA, live states only, numbered breadth first with symbols in order.

        >>> Language("ab*").minimal().transitions
        ((0, 'a', 1), (1, 'b', 1))
        """
        rows, finals = self._minimal.rows, self._minimal.finals
        if not finals:
            return FSM([], self.alphabet, [], [], [])
        moves = [(q, a, r) for q, row in enumerate(rows) for a, r in row.items()]
        return FSM(range(len(rows)), self.alphabet, moves, [0], finals)

    def is_empty(self) -> bool:
        """Whether there is no word at all."""
        return is_empty(self._automaton, self._budget())

    def is_finite(self) -> bool:
        """Whether there are finitely many words."""
        return enumeration.is_finite(self._graph)

    def words(self) -> Iterator[str]:
        """The words, lazily: shortest first, then alphabetically.

        >>> list(Language("b|a?c?").words())
        ['', 'a', 'b', 'c', 'ac']
        """
        budget = self._budget()
        return enumeration.renewing(enumeration.words(self._graph, budget), budget)

    def __iter__(self) -> Iterator[str]:
        return self.words()

    def count(self, length: int) -> int:
        """How many words have this length.

        >>> Language("(0|1)*1").count(64)
        9223372036854775808
        """
        if length < 0:
            raise AutomataError(f"a length cannot be negative, as {length} is")
        found = enumerate(enumeration.counts(self._automaton, self._budget()))
        return next((count for n, count in found if n == length), 0)

    def counts(self) -> Iterator[int]:
        """`count(0)`, `count(1)` and so on without end, in one pass.

        >>> from itertools import islice
        >>> list(islice(Language("a|b|ab").counts(), 5))
        [0, 2, 1, 0, 0]
        """
        budget = self._budget()
        return chain(
            enumeration.renewing(enumeration.counts(self._automaton, budget), budget), repeat(0)
        )

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __eq__(self, other: object) -> bool:
        return self.distinguish(other) is None if isinstance(other, Language) else NotImplemented

    def __hash__(self) -> int:
        m = self.minimal()
        return hash((m.transitions, m.finals))

    def __le__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        automata = self._automaton, other._automaton, (self - other)._automaton
        return is_subset(*automata, self._budget(other))

    def __lt__(self, other: Language) -> bool:
        return self <= other and self != other

    def __or__(self, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        return self._derived(Union.of(self._automaton, other._automaton), other)

    def __and__(self, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        return self._derived(Intersection.of(self._automaton, other._automaton), other)

    def __sub__(self, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        outside = Complement(other._automaton, self.alphabet)
        return self._derived(Intersection.of(self._automaton, outside), other)

    def __invert__(self) -> Language:
        return self._derived(Complement(self._automaton, self.alphabet), self)

    def __repr__(self) -> str:
        return f"<Language over {''.join(sorted(self.alphabet))!r}>"

    def _derived(self, automaton: Automaton, other: Language) -> Language:
        result, budget = object.__new__(Language), self._budget(other)
        result._alphabet, result._max_states = self.alphabet | other.alphabet, budget.max_states
        result._automaton = flattened(automaton, budget)
        return result

    def _budget(self, other: Language | None = None) -> Budget:
        """Of two limits, one that somebody chose counts before the default, then the larger."""
        limits = {self._max_states, self._max_states if other is None else other._max_states}
        return Budget(max(limits - {MAX_STATES}, default=MAX_STATES))

    @property
    def _graph(self) -> Graph:
        """An NFA. If `&` or `~` went into the language, that takes determinising it."""
        plain = isinstance(self._automaton, (Bits, Sets))
        return graph_of(self._automaton if plain else self._minimal)

    @cached_property
    def _minimal(self) -> TableDFA:
        return minimal_table(self._automaton, self._budget())


def checked_alphabet(given: Iterable[str], used: Iterable[str]) -> frozenset[str]:
    """An alphabet, which must consist of characters and hold the symbols used."""
    alphabet = checked_symbols(given)
    if missing := sorted(set(used) - alphabet):
        listed = "".join(sorted(alphabet))
        raise AutomataError(f"the symbol {missing[0]!r} is not in the alphabet {listed!r}")
    return alphabet
