"""Regexes and words together: each side against derivatives, and against Python's `re`."""

import re
from string import ascii_lowercase

from hypothesis import given
from hypothesis import strategies as st

from conformance.comparison import Row, arguments
from pyautomata import regex2nfa
from pyautomata.course import laws
from pyautomata.course.inputs.kinds import REGEX, WORD
from pyautomata.methods.derivatives import matches


@st.composite
def regexes_and_words(draw):
    """The word is often one of the regex's own, perhaps doubled."""
    r, word = draw(arguments(REGEX, WORD))
    own = sorted(laws.words(regex2nfa(r), only="abz"))
    if own and draw(st.booleans()):
        word = draw(st.sampled_from(own)) * draw(st.integers(1, 2))
    return r, word


def test_a_regex_accepts_the_words_that_it_means(haskell, pythons, table):
    table.append(row := Row("acceptsNFA . regex2nfa", failure="unfinished"))

    @given(regexes_and_words())
    def check(case):
        r, word = case
        expected = matches(r, word, ascii_lowercase)
        if (pattern := laws.as_pattern(r, ascii_lowercase)) is not None:
            assert bool(re.fullmatch(pattern, word)) == expected
        for side in (haskell, pythons[0]):
            answer = side.call("acceptsNFA", side.call("regex2nfa", r).value, word).value
            assert answer is expected, (
                f"{side.language} says {answer}; derivatives say {expected}\n"
                f"ghci>  acceptsNFA (regex2nfa {REGEX.write(r)}) {WORD.write(word)}\n"
                f">>>    acceptsNFA(regex2nfa({r!r}), {word!r})"
            )
        row.cases += 1
        row.outcomes[expected] += 1

    check()
    row.failure = None
