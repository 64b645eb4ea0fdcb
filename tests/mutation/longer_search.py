"""Deciding that a function is wrong, with none of the checker's inputs, demands or comparisons.

The inputs are drawn with `random`, and are larger and many times more than the checker's. A result
is compared with the port's: sets as sets, and machines by running both on every word at once.
"""

import random
from collections import defaultdict
from functools import lru_cache
from itertools import product

from pyautomata import (
    FSM,
    NFA,
    Alt,
    And,
    Cat,
    Dot,
    E,
    F,
    Just,
    Not,
    Nothing,
    Q,
    Regex0,
    Regex1,
    S,
    Star,
)
from pyautomata.assignment import oracles
from pyautomata.assignment.values import StepFunction
from pyautomata.course.catalogue import CATALOGUE

TIMES_AS_MANY = 10
"""How many inputs are tried for each one that the checker has."""
ODD_NAMES = [Nothing, Just(0), Q, F, E(1), frozenset(), frozenset({1}), (0, 1), "q"]


def machine(dice, thompson=False, epsilons=True):
    qs = dice.sample(range(9), dice.choice([1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6]))
    qs = [ODD_NAMES[q] for q in qs] if dice.random() < 0.05 else qs
    alphabet = dice.choice(["a", "ab", "ab", "ab", "abc", "b"])
    sources, targets = (qs[:-1], qs[1:]) if thompson else (qs, qs)

    def some(things, expected):
        things = list(things)
        return [
            x for x in dice.sample(things, len(things)) if dice.random() * len(things) < expected
        ]

    ts = some(product(sources, alphabet, targets), len(qs) * dice.choice([0.4, 1, 1.5, 2]))
    es = some(product(sources, targets), len(qs) * dice.choice([0, 0.4, 0.8]))
    ends = (qs[:1], qs[-1:]) if thompson else (some(qs, 0.7) + some(qs[:1], 0.7), some(qs, 1.3))
    if epsilons:
        return NFA(qs, alphabet, ts, [(q, r) for q, r in es if q != r], *ends)
    return FSM(qs, alphabet, ts, *ends)


def regex(dice, size):
    if size == 1:
        return dice.choice([S("a"), S("a"), S("b"), S("ab"), S(""), Regex0, Regex1, Dot])
    if size == 2 or dice.random() < 0.3:
        return dice.choice([Star, Star, Not])(regex(dice, size - 1))
    left = dice.randint(1, size - 2)
    return dice.choice([Alt, And, Cat])(regex(dice, left), regex(dice, size - 1 - left))


def arguments(name, dice):
    m, a = machine(dice), dice.choice("aab")
    ts, es, qs = m.transitions, m.epsilons, m.starts
    match name:
        case "reach":
            return StepFunction(tuple(oracles.arrows(m))), qs
        case "smallStep":
            return (frozenset(dice.sample(range(10), dice.randint(0, 10))),)
        case "oneStep":
            return ts, qs
        case "eStep" | "eClose":
            return es, qs
        case "ddelta":
            return ts, a, qs
        case "eddelta":
            return ts, es, a, qs
        case "eNext":
            return (
                ts,
                es,
                m.alphabet,
                frozenset([qs, m.finals, m.states - qs][: dice.randint(0, 3)]),
            )
        case "stringNFA":
            return ("".join(dice.choices("abcz", k=dice.randint(0, 9))),)
        case "regex2nfa":
            return (regex(dice, dice.randint(1, 7)),)
    thompson = name in ("tconcatNFA", "starNFA", "tunionNFA")
    return tuple(
        machine(dice, thompson, "FSM" not in name) for _ in CATALOGUE[name].function.parameters
    )


@lru_cache(maxsize=1)
def inputs(name):
    twin, dice = CATALOGUE[name], random.Random(name)
    return [
        arguments(name, dice)
        for _ in range(TIMES_AS_MANY * twin.criteria.input_count if twin.function.parameters else 1)
    ]


@lru_cache(maxsize=1)
def right_answers(name):
    return [CATALOGUE[name].ours(*args) for args in inputs(name)]


def is_right(name, index, result):
    """Whether this will do as the result for the input of this number."""
    right = right_answers(name)[index]
    if isinstance(right, frozenset):
        return isinstance(result, (set, frozenset, list, tuple)) and set(result) == right
    if type(result) is not type(right) or not is_well_formed(result):
        return False
    any_letters = name in ("stringNFA", "nullNFA", "regex2nfa")
    if not (any_letters or result.alphabet == right.alphabet):
        return False
    if not all(shape(result, right) for shape in SHAPES.get(name, [])):
        return False
    return same_words(result, right)


def is_well_formed(m):
    named = {*m.starts, *m.finals, *(q for arrow in oracles.arrows(m) for q in arrow)}
    are_symbols = all(isinstance(a, str) and len(a) == 1 for a in m.alphabet)
    return are_symbols and named <= m.states and all(t[1] in m.alphabet for t in m.transitions)


def same_words(m, n):
    """Follow every pair of sets of states that some word leads the two machines to."""
    ours, theirs, symbols = _exits(m), _exits(n), m.alphabet | n.alphabet
    pairs = [(_closed(ours, m.starts), _closed(theirs, n.starts))]
    seen = set(pairs)
    for qs, ps in pairs:
        if qs.isdisjoint(m.finals) != ps.isdisjoint(n.finals):
            return False
        for a in symbols:
            if (pair := (_after(ours, qs, a), _after(theirs, ps, a))) not in seen:
                seen.add(pair)
                pairs.append(pair)
    return True


def _exits(m):
    table = defaultdict(list)
    for q, a, r in m.transitions:
        table[q, a].append(r)
    for q, r in getattr(m, "epsilons", ()):
        table[q, ""].append(r)
    return table


def _after(exits, qs, a):
    return _closed(exits, [r for q in qs for r in exits[q, a]])


def _closed(exits, qs):
    found, todo = set(), list(qs)
    while todo:
        if (q := todo.pop()) not in found:
            found.add(q)
            todo += exits[q, ""]
    return frozenset(found)


def _thompson(m, _):
    es = [(q, r) for q, r in m.epsilons if q != r]
    return oracles.is_thompson(NFA(m.states, m.alphabet, m.transitions, es, m.starts, m.finals))


def _as_large(m, right):
    return len(m.states) == len(right.states) and len({*m.transitions}) == len({*right.transitions})


SHAPES = {
    "pruneFSM": [_as_large],
    "tidyFSM": [_as_large],
    "nfa2dfa": [lambda m, _: oracles.is_dfa(m)],
    "intNFA": [lambda m, right: m.states == right.states],
    "completeNFA": [lambda m, _: oracles.is_complete(m)],
    **{
        name: [_thompson]
        for name in "stringNFA nullNFA dotNFA tconcatNFA starNFA tunionNFA regex2nfa".split()
    },
}
"""What an exercise asks of a machine, besides its language."""
