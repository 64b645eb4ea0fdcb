"""Each named operation, against its definition on sets of short words."""

import random

import pytest

from pyautomata import NFA, stringNFA, unionNFA
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.oracles import all_words, words

LENGTH = 5


def joined(us, vs):
    return {u + v for u in us for v in vs if len(u + v) <= LENGTH}


def repeated(us):
    found = set(us)
    while new := joined(found, us) - found:
        found |= new
    return found


def short(m):
    return words(m, LENGTH)


DEFINITIONS = {
    "same": short,
    "complement": lambda m: set(all_words(m.alphabet, LENGTH)) - short(m),
    "reverse": lambda m: {w[::-1] for w in short(m)},
    "star": lambda m: repeated(short(m)) | {""},
    "plus": lambda m: repeated(short(m)),
    "optional": lambda m: short(m) | {""},
    "concatenation": lambda m, n: joined(short(m), short(n)),
    "union": lambda m, n: short(m) | short(n),
    "intersection": lambda m, n: short(m) & short(n),
    "difference": lambda m, n: short(m) - short(n),
    "symmetric-difference": lambda m, n: short(m) ^ short(n),
    "word": lambda w: {w},
    "empty-word": lambda: {""},
    "nothing": set,
}


def machine(rng):
    qs, alphabet = range(rng.randint(1, 4)), rng.choice(["a", "ab", "ab", "bc"])
    ts = [(q, a, r) for q in qs for a in alphabet for r in qs if rng.random() < 0.3]
    es = [(q, r) for q in qs for r in qs if rng.random() < 0.1]
    return NFA(qs, alphabet, ts, es, rng.choices(qs, k=2), rng.choices(qs))


def just(language):
    """A tree that accepts the words of a finite language."""
    prefixes = {w[:n] for w in language for n in range(len(w) + 1)} | {""}
    return NFA(prefixes, "abc", [(w[:-1], w[-1], w) for w in prefixes if w], [], {""}, language)


@pytest.mark.parametrize("name", [name for name in OPERATIONS if name != "accepts"])
def test_the_counterexample_is_the_first_wrong_word(name):
    rng, operation = random.Random(0), OPERATIONS[name]
    for _ in range(60):
        args = [
            machine(rng) if k == "machine" else "ab"[rng.randrange(3) :] for k in operation.takes
        ]
        right = DEFINITIONS[name](*args)
        for result in (machine(rng), just(right), just(right ^ {"abcab"})):
            found = operation.counterexample(args, result)
            if wrong := right ^ short(result):
                assert found == min(wrong, key=lambda w: (len(w), w))
            else:
                assert found is None or len(found) > LENGTH


def test_a_difference_is_found_however_long_it_is():
    m, n = stringNFA("ab"), stringNFA("a" * 300)
    assert OPERATIONS["union"].counterexample([m, n], m) == "a" * 300
    assert OPERATIONS["union"].counterexample([m, n], unionNFA(m, n)) is None


def test_accepts_wants_the_right_truth_value():
    judge, m = OPERATIONS["accepts"].counterexample, stringNFA("ab")
    assert [judge([m, "ab"], result) for result in (True, False, 1)] == [None, "ab", "ab"]
    assert [judge([m, ""], result) for result in (True, False)] == ["", None]
