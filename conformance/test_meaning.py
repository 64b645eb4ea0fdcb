"""Regexes and words together: each side against derivatives, and against Python's `re`."""

import re
from string import ascii_lowercase

from hypothesis import strategies as st

from conformance.searching import Stop, memory_for, search
from pyautomata import regex2nfa
from pyautomata.assignment import oracles
from pyautomata.course import laws
from pyautomata.course.parameters import REGEX, WORD
from pyautomata.methods.derivatives import matches
from pyautomata.strategies import regexes, words


@st.composite
def regexes_and_words(draw):
    """The word is often one of the regex's own, perhaps doubled."""
    r = draw(regexes(st.sampled_from(["ab", "ab", "ab0"])))
    own = sorted(oracles.words(regex2nfa(r), 3, only="abz"))
    if own and draw(st.booleans()):
        return r, draw(st.sampled_from(own)) * draw(st.integers(1, 2))
    return r, draw(words("ab") | words("abzé"))


def test_a_regex_accepts_the_words_that_it_means(haskell, pythons, memory, pytestconfig):
    write = haskell.notation.value
    option, passed, failed = pytestconfig.option, set(), set()

    def check(case):
        if len(passed) >= option.examples and not failed:
            raise Stop
        if case in passed:
            return
        r, word = case
        expected = matches(r, word, ascii_lowercase)
        failed.add(case)  # until it has passed
        if (pattern := laws.as_pattern(r, ascii_lowercase)) is not None:
            assert bool(re.fullmatch(pattern, word)) == expected
        for side in (haskell, pythons[0]):
            answer = side.call("acceptsNFA", side.call("regex2nfa", r).value, word).value
            assert answer is expected, (
                f"{side.language} says {answer}; derivatives say {expected}\n"
                f"ghci>  acceptsNFA (regex2nfa {write(r, REGEX.type)}) {write(word, WORD.type)}\n"
                f">>>    acceptsNFA(regex2nfa({r!r}), {word!r})"
            )
        passed.add(case)
        failed.remove(case)

    search(regexes_and_words(), check, option.examples, option.seed, memory_for(memory, "meaning"))
