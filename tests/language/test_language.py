"""`Language`, against the port and against derivatives."""

import operator
import pickle
import random
from functools import reduce
from itertools import islice, takewhile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from odd_values import ANY_NFA, PLAIN_ALPHABETS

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
    parse,
    pretty,
    regex2nfaOver,
    stringFSM,
    tidyFSM,
    tidyNFA,
    to_regex,
)
from pyautomata.assignment import oracles
from pyautomata.language import comparison, compiler, lazy_subsets, minimise, work_budget
from pyautomata.language.congruence import up_to_congruence
from pyautomata.language.traversal import hopcroft_karp
from pyautomata.methods.derivatives import matches
from pyautomata.strategies import nfas, regexes

WORDS = list(oracles.all_words("abc", 4))
HARD = ".*a.{100}bc"


@pytest.fixture(params=["usual", "sets and tables"], scope="class")
def _engines(request):
    """Small inputs would otherwise never reach the code for large ones."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param != "usual":
            patch.setattr(lazy_subsets, "MAX_BITS", 0)
            patch.setattr(compiler, "MAX_LAYERS", 1)
            patch.setattr(minimise, "_moore", lambda *_: None)
            patch.setattr(minimise, "_revuz", lambda *_: None)
            patch.setattr(comparison, "TURN", 1)
        yield


def check_against(language, accepted, smallest):
    assert list(takewhile(lambda w: len(w) <= 4, language.words())) == accepted
    assert [language.count(n) for n in range(5)] == [
        sum(len(w) == n for w in accepted) for n in range(5)
    ]
    assert language.is_empty() == (not smallest.states)
    loops = any(
        q in oracles.closure(oracles.arrows(smallest), {r}) for q, r in oracles.arrows(smallest)
    )
    assert language.is_finite() == (not loops)
    assert len(language.minimal().states) == len(smallest.states)
    assert Language(smallest).minimal().transitions == language.minimal().transitions


@pytest.mark.usefixtures("_engines")
class TestOnGeneratedInput:
    @given(st.tuples(regexes()))
    def test_regexes(self, args):
        language, accepted = Language(*args, "abc"), [w for w in WORDS if matches(*args, w, "abc")]
        assert [w for w in [*WORDS, "z", "az"] if w in language] == accepted
        check_against(language, accepted, tidyFSM(asFSM(tidyNFA(regex2nfaOver("abc", *args)))))

    @settings(max_examples=200)
    @given(st.tuples(ANY_NFA))
    def test_machines(self, args):
        [m] = args
        language, accepted = Language(m), sorted(oracles.words(m), key=lambda w: (len(w), w))
        assert [w for w in oracles.all_words(m.alphabet) if w in language] == accepted
        check_against(language, accepted, tidyFSM(asFSM(tidyNFA(m))))

    @settings(max_examples=200)
    @given(st.tuples(nfas(PLAIN_ALPHABETS), nfas(PLAIN_ALPHABETS)))
    def test_operators(self, machines):
        (x, y), (xs, ys) = map(Language, machines), map(oracles.words, machines)
        for op in (operator.or_, operator.and_, operator.sub):
            assert (
                oracles.words(op(x, y).minimal())
                == set(filter(op(x, y).__contains__, WORDS))
                == op(xs, ys)
            )
        assert oracles.words((~x).minimal()) == set(oracles.all_words(x.alphabet)) - xs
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


@pytest.fixture
def _small_budget(monkeypatch):
    """A hundredth of the default limits, which take seconds to reach."""
    monkeypatch.setattr(work_budget, "MAX_STATES", 5000)


@pytest.mark.usefixtures("_small_budget")
@pytest.mark.parametrize(
    ("text", "ask", "cause"),
    [
        (".*a.{3000}|.{3000}", lambda x: x.count(3000), "more memory"),
        (".*(a|b|c){1,2}a.{8}", lambda x: x.count(10**7), "more work"),
        ("(a?){5000}", lambda x: "a" * 200 in x, "more work"),
        ("(~(.*a.{9})b)*&(.*b.{9}~(a*))*", Language.minimal, "more memory"),
        ("(a?){300}a{300}", lambda x: x == Language("a{300,600}", max_states=5000), "more work"),
        ("a{500}b{0,500}", lambda x: next(x.words()), "more memory"),
    ],
)
def test_work_and_memory_are_bounded_as_states_are(text, ask, cause):
    with pytest.raises(LimitError, match=cause):
        ask(Language(text, "abc", max_states=5000))


@pytest.mark.usefixtures("_small_budget")
def test_a_long_word_or_list_is_not_refused():
    assert "ab" * 10_000 in Language("(ab)*c*&~(.*aa.*)", max_states=5000)
    assert len(list(islice(Language(".*a.{20}", max_states=5000), 20_000))) == 20_000


def test_comparing_without_determinising():
    x, y = (Language(f"{head}a(a|b){{100}}", max_states=1000) for head in ("(a|b)*", "(a*b*)*"))
    assert x == y and x <= y and not x < y
    assert Language(".*a.{100}|.*b.{100}", "ab") == Language("(a|b){101,}")
    assert Language(".*a.{40}", "ab").distinguish(Language(".*a.{39}a", "ab")) == "a" * 40 + "b"
    assert Language(".*b.{40}", "ab").distinguish(Language(".*b.{41}", "ab")) == "b" + "a" * 40


def test_a_machine_against_its_own_long_regex():
    source = random.Random(3)
    ts = {(source.randrange(13), a, source.randrange(13)) for a in "ab" for _ in range(23)}
    m = FSM(range(13), "ab", sorted(ts), {0}, {1, 5, 7})
    assert len(text := pretty(to_regex(m))) > 4000
    assert Language(text) == Language(m)


@pytest.mark.parametrize("seed", range(4))
def test_congruence_finds_what_the_plain_search_does(seed):
    """Each NFA is compared with a copy that has one transition more, so many pairs are equal."""
    source, found = random.Random(seed), set()
    for _ in range(250):
        n = source.randint(2, 9)
        edges = [
            (source.randrange(n), source.choice(["a", "b", "c", "ab"]), source.randrange(n))
            for _ in range(source.randint(n, 3 * n))
        ]
        left, right = (lazy_subsets.Graph({0}, {n - 1}, e) for e in (edges, edges[1:]))
        for graph in (left, right):
            graph.epsilons[1].append(n // 2)
        limit = work_budget.Budget(10_000)
        word = finished(hopcroft_karp(lazy_subsets.Sets(left), lazy_subsets.Sets(right), limit))
        assert finished(up_to_congruence(left, right, limit)) == word
        assert finished(up_to_congruence(right, left, limit, subset=True)) is None
        assert (finished(up_to_congruence(left, right, limit, subset=True)) is None) == (
            word is None
        )
        found.add(word and len(word))
    assert found >= {None, 1, 2, 3, 4, 5}


def finished(search):
    try:
        while True:
            next(search)
    except StopIteration as end:
        return end.value


@settings(max_examples=40)
@given(st.lists(st.text("abc", min_size=1, max_size=4), min_size=1, max_size=8))
def test_a_word_list_is_minimal_as_built(listed):
    text = "|".join(listed)
    assert Language(text).minimal() == Language(f"({text})∅*").minimal()
    assert [w for w in WORDS if w in Language(text)] == [w for w in WORDS if w in listed]
    assert Language(text) == Language(parse(text)) == ~~Language(text)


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
