"""`Language`, against the port and against derivatives."""

import operator
import pickle
import random
from functools import reduce
from itertools import islice, takewhile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conformance.comparison import arguments
from pyautomata import (
    FSM,
    Alt,
    AutomataError,
    Cat,
    Language,
    LimitError,
    Not,
    S,
    Star,
    asFSM,
    m3,
    regex2nfaOver,
    stringFSM,
    tidyFSM,
    tidyNFA,
)
from pyautomata.course import laws
from pyautomata.course.inputs.kinds import ANY_NFA, REGEX
from pyautomata.language import compiler, minimise, subsets
from pyautomata.methods.derivatives import matches

WORDS = list(laws.all_words("abc", 4))
HARD = ".*a.{100}bc"


@pytest.fixture(params=["usual", "sets and tables"], scope="class")
def _engines(request):
    """Small inputs would otherwise never reach the code for large ones."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param != "usual":
            patch.setattr(subsets, "MAX_BITS", 0)
            patch.setattr(compiler, "MAX_LAYERS", 1)
            patch.setattr(minimise, "_moore", lambda table: None)
        yield


def check_against(language, accepted, smallest):
    assert list(takewhile(lambda w: len(w) <= 4, language.words())) == accepted
    assert [language.count(n) for n in range(5)] == [
        sum(len(w) == n for w in accepted) for n in range(5)
    ]
    assert language.is_empty() == (not smallest.states)
    loops = any(q in laws.closure(laws.arrows(smallest), {r}) for q, r in laws.arrows(smallest))
    assert language.is_finite() == (not loops)
    assert len(language.minimal().states) == len(smallest.states)
    assert Language(smallest).minimal().transitions == language.minimal().transitions


@pytest.mark.usefixtures("_engines")
class TestOnGeneratedInput:
    @given(arguments(REGEX, plain=True))
    def test_regexes(self, args):
        language, accepted = Language(*args, "abc"), [w for w in WORDS if matches(*args, w, "abc")]
        assert [w for w in [*WORDS, "z", "az"] if w in language] == accepted
        check_against(language, accepted, tidyFSM(asFSM(tidyNFA(regex2nfaOver("abc", *args)))))

    @settings(max_examples=200)
    @given(arguments(ANY_NFA))
    def test_machines(self, args):
        [m] = args
        language, accepted = Language(m), sorted(laws.words(m), key=lambda w: (len(w), w))
        assert [w for w in laws.all_words(m.alphabet) if w in language] == accepted
        check_against(language, accepted, tidyFSM(asFSM(tidyNFA(m))))

    @settings(max_examples=200)
    @given(arguments(ANY_NFA, ANY_NFA, plain=True))
    def test_operators(self, machines):
        (x, y), (xs, ys) = map(Language, machines), map(laws.words, machines)
        for op in (operator.or_, operator.and_, operator.sub):
            assert (
                laws.words(op(x, y).minimal())
                == set(filter(op(x, y).__contains__, WORDS))
                == op(xs, ys)
            )
        assert laws.words((~x).minimal()) == set(laws.all_words(x.alphabet)) - xs
        assert (x <= y) == ((x | y) == y) == (y >= x)
        assert x.distinguish(y) == y.distinguish(x) == next(((x - y) | (y - x)).words(), None)
        assert x.distinguish(y) == min(xs ^ ys, key=lambda w: (len(w), w), default=x.distinguish(y))


@given(st.integers(2, 40), st.randoms(use_true_random=True))
def test_the_first_difference_of_two_nearly_equal_dfas(n, source):
    ts = [(q, a, source.randrange(n)) for q in range(n) for a in "ab"]
    finals = {q for q in range(n) if source.random() < 0.2}
    x = Language(FSM(range(n), "ab", ts, {0}, finals))
    y = Language(FSM(range(n), "ab", [*ts[:-1], (n - 1, "b", source.randrange(n))], {0}, finals))
    assert x.distinguish(y) == next(((x - y) | (y - x)).words(), None)


def test_alphabets():
    assert "z" in Language("a|.") and "z" not in Language("0|.")
    assert Language("0{0}.").alphabet == {"0"}
    assert Language("a*", "ab") == Language("a*", "abc") and hash(Language("a*", "ab")) == hash(
        Language("a*")
    )
    assert Language(".", "ab").distinguish(Language(".", "abc")) == "c"
    assert list(Language("[^a-z]|[x-z]", "a1y")) == ["1", "y"]
    assert (Language("0") | Language("1")).alphabet == {"0", "1"}
    assert "c" in ~Language(m3, "abc") and "c" not in ~Language(m3)


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (("abc", "ab"), "'c' is not in the alphabet"),
        ((m3, "a"), "'b' is not in the alphabet"),
        (("a", ["a", "bc"]), "one character"),
        ((FSM([0], "a", [(0, "a", 1)], [0], []),), "names 1"),
    ],
)
def test_bad_input(args, cause):
    with pytest.raises(AutomataError, match=cause):
        Language(*args)


@pytest.mark.parametrize("text", [HARD, f"~~({HARD})", f"({HARD})&.*", f"c*(({HARD})&~b*)c?"])
def test_membership_does_not_determinise(text):
    language = Language(text, "abc", max_states=10)
    assert "ab" * 200 + "bbc" in language
    assert "ab" * 200 + "bc" not in language
    with pytest.raises(LimitError, match="limit of 10 states"):
        language.minimal()


def test_large_states_count_against_the_limit():
    with pytest.raises(LimitError, match="more memory"):
        Language(".*a.{30}|" + "|".join(f".*b{n}" for n in range(1500)), "ab0123456789").minimal()


def test_large_input():
    source = random.Random(0)
    listed = {"".join(source.choices("abcdef", k=9)) for _ in range(5000)}
    assert set(Language("|".join(listed))) == set(Language(reduce(Alt, map(S, listed)))) == listed
    assert list(Language("ab" * 50_000)) == ["ab" * 50_000]
    assert "a" * 5000 in Language(reduce(Cat, [S("a")] * 5000))
    assert Language(reduce(lambda r, _: Not(Star(r)), range(2500), S("a")), "ab").count(1) == 1
    assert Language("(" * 5000 + "a" + ")*" * 5000) == Language("a*")
    assert reduce(operator.or_, map(Language, islice(listed, 2000))).count(9) == 2000


def test_a_long_chain():
    chain = Language(stringFSM("a" * 200_000))
    assert len(chain.minimal().states) == 200_001 and chain.is_finite()


def test_a_large_class_and_a_pickled_chain():
    assert "中文" in Language("[一-龥]*")
    chain = Language(stringFSM("a" * 3000))
    assert "a" not in chain and pickle.loads(pickle.dumps(chain)) == chain


def test_listing_and_counting_do_not_determinise_it_all():
    language = Language(HARD, "abc", max_states=1000)
    assert list(islice(language, 2)) == ["a" * 101 + "bc", "a" * 100 + "bbc"]
    assert not language.is_finite() and language.count(5) == 0
    with pytest.raises(LimitError, match="limit of 1,000 states"):
        language.count(103)


@pytest.mark.parametrize("text", ["ε*aε*", "(a*∅)?a", "(∅b*)?a", "[bc]*a"])
def test_cycles_that_add_no_word(text):
    language = Language(text, "a" if "[" in text else "ab")
    assert language.is_finite() and list(language) == ["a"]


def test_a_dot_over_no_symbols_is_no_edge():
    assert Language(".*", "").is_finite() and list(Language(".*", "")) == [""]


def test_listing_words_stays_within_the_limit():
    with pytest.raises(LimitError, match="more memory"):
        next(Language("a{5000}b{0,5000}").words())
