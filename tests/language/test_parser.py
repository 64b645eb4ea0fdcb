"""Regex text."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from odd_values import ODD_REGEX

from pyautomata import AutomataError, Language, LimitError, ParseError, parse, pretty
from pyautomata.assignment.oracles import all_words


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("a ∪ b ∩ ¬c", "a|b&~c"),
        ("a·b ^ ∗ c∗ d^*", "ab*c*d*"),
        ("ε ϵ λ () ( ) ∅", "εεεεε∅"),
        ("~ab*", "~ab*"),
        ("~abc|~a*", "~abc|~a*"),
        ("(~a)*", "(~a)*"),
        ("ab?", "a(b|ε)"),
        ("ab+", "abb*"),
        ("a+b|c", "aa*b|c"),
        ("a+b+", "aa*bb*"),
        ("a^+b", "aa*b"),
        ("a{0}b{2}c{1,}d{ 0 , 2 }", "εbbcc*(d(d|ε)|ε)"),
        ("[a-c-]", "-|a|b|c"),
        ("[^a\\]]", ".&~(\\]|a)"),
        ("[a\\-c]", "-|a|c"),
        ("0$(?:\\*\\ \\ε)", "0$\\*\\ \\ε"),
        ("a**", "a**"),
        ("a⋅b⁺\u200b∣[\\ -!]", "abb*|\\ |!"),
    ],
)
def test_reading(text, printed):
    assert pretty(parse(text)) == printed


def test_plus():
    assert parse("(a+b)*", syntax="textbook") == parse("(a|b)*")
    assert parse("a*+b", syntax="textbook") == parse("a*|b")
    assert pretty(parse("(a+b)*", syntax="unix")) == "(aa*b)*"
    with pytest.raises(AutomataError, match="textbook"):
        parse("a", syntax="posix")


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("(a+b)*", 3, "ambiguous.*textbook.*unix"),
        ("a*+~b", 3, "ambiguous"),
        ("", 1, "expected a symbol"),
        ("a&", 3, "expected a symbol"),
        ("*a", 1, "expected a symbol"),
        ("a·|b", 3, "expected a symbol"),
        ("a~", 3, "expected a symbol"),
        ("a(b", 4, r"expected a \) to close the \( at column 2"),
        ("ab)", 3, r"expected a \("),
        ("[ab", 1, "expected a ]"),
        ("[]", 2, "at least one"),
        ("[z-a]", 2, "ascending"),
        ("a{3,2}", 2, "smaller count"),
        ("a{,2}", 2, "expected {n}"),
        ("a{x}", 2, "expected {n}"),
        ("a}", 2, "closes nothing"),
        ("a\\", 2, "after the backslash"),
        ("(a)\\1", 4, "back-reference"),
        ("a(?=b)", 2, "look-around"),
        ("(?<!a)b", 1, "look-around"),
        ("^a", 1, "anchor"),
        ("a\\b", 2, "anchor"),
        ("a*?", 3, "lazy"),
        ("a+?b", 3, "lazy"),
        ("a{2}?", 5, "lazy"),
        ("a++", 3, "possessive"),
        ("[\\d]", 2, r"\\d"),
        ("[[:alpha:]]", 2, "POSIX"),
        ("(?i)a", 1, "flags"),
        ("\\<a", 1, "anchor"),
        ("[ -~]", 2, "escape one that ends a range"),
        ("Σ*a", 1, "write . for any symbol"),
    ],
)
def test_errors(text, column, cause):
    with pytest.raises(ParseError, match=f"^column {column}: .*{cause}") as caught:
        parse(text)
    assert str(caught.value).splitlines()[-1].index("^") == column + 1


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("(a{1000}){1000}", "size limit"),
        ("a{" + "9" * 5000 + "}", "size limit"),
        ("a{400000}" * 1000, "size limit"),
        ("(" * 30 + "a" + ")+" * 30, "size limit"),
        ("[!-\U0010ffff]", "size limit"),
        ("(" * 20_000, "nesting limit"),
    ],
    ids=range(6),
)
def test_limits(text, limit):
    with pytest.raises(LimitError, match=limit):
        parse(text, syntax="unix")


@pytest.mark.filterwarnings("ignore:.*leave out the backslash")
@given(st.tuples(ODD_REGEX))
def test_it_reads_what_pretty_prints(args):
    again = parse(pretty(*args))
    assert pretty(again) == pretty(*args)
    assert Language(again) == Language(*args)


@given(st.text("ab()[]{}|&~*+?.\\^-,1 ε", max_size=12))
def test_any_text_gives_a_regex_or_our_own_error(text):
    try:
        printed = pretty(parse(text))
    except AutomataError as error:
        assert "column" in str(error) or "limit" in str(error)
    else:
        assert pretty(parse(printed)) == printed


UNIX = st.recursive(
    st.sampled_from(["a", "b", "ab", ".", "[ab]", "[^a]", "[a-c]"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            ["{}{}", "{}|{}", "({})*", "({})+", "({})?", "({}){{2}}", "({}){{0,2}}", "{}b{{1,}}"]
        ),
        inner,
        inner,
    ),
    max_leaves=5,
)


@given(UNIX)
def test_unix_text_means_what_it_does_to_re(text):
    language = Language(text, "abc", syntax="unix")
    assert all((w in language) == bool(re.fullmatch(text, w)) for w in all_words("abc", 4))
