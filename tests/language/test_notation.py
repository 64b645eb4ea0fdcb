"""Regexes as slides, Word, LaTeX and textbooks write them. The cases are model-labelled."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyautomata import GNFA, AutomataError, Language, ParseError, S, parse, pretty
from pyautomata.course.reference import haskell_reference
from pyautomata.language import lookalikes
from pyautomata.language.parser import read
from pyautomata.port.pretty import is_special


def cases(table):
    """A case on each line, with ` ==> ` between what is typed and what is expected."""
    return [line.strip().split(" ==> ") for line in table.strip().split("\n")]


def check_meaning(typed, meant, syntax=None, alphabet=None):
    reading = read(typed, syntax, alphabet)
    assert reading.warnings == ()
    assert Language(reading.regex, alphabet) == Language(read(meant, "unix").regex, alphabet)


ONE_MEANING = cases(r"""
    b|ɛ|𝜖|𝜀|∊|∈|є|ℇ|𝜆 ==> b|ε
    b|⌀ ==> b
    (𝑥⋃𝐲∨𝚣)⋆ ==> (x|y|z)*
    𝟎𝟏∗ℎ ==> 01*h
    （０｜１）＊ ==> (0|1)*
    b∘c∙d•e◦f ==> bcdef
    b∧∼c ==> b
    bc³ ==> bccc
    (bc)²b¹⁰ ==> bcbcb{10}
    b^3 c^{2} d^(2) ==> bbbccdd
    b^12 ==> b{12}
    0^2 1^{10} ==> 001{10}
    b^{2,3} ==> bb|bbb
    b^{+}c^{ * }d^(*)fˆ* ==> bb*c*d*f*
    b^\star c^{\ast} ==> b*c*
    b \mid \varepsilon \cup \emptyset \cup \lambda ==> b|ε
    \left(b\cup c\right)^\ast\cdot\bigl(b\bigr) ==> (b|c)*b
    $(\mathtt{0} \cup \texttt{1})^*\,1$ ==> (0|1)*1
    \(b\ \cup\ {\tt c}\) ==> b|c
    \mathtt{bc}^* ==> bc*
    {(b\cup c)}^\ast ==> (b|c)*
    {b}^{*} ==> b*
    b\textsuperscript{*}\epsilon{} ==> b*
    \overline{bc}^* \cap \neg b ==> (~(bc))*&~b
    \alpha\beta^* ==> αβ*
    〖(b|c)〗^* ==> (b|c)*
    “b*c” ==> b*c
    ‘b*c’ ==> b*c
    [b–d][0−1] ==> (b|c|d)(0|1)
""")
ONE_MEANING += [
    ["b\u2062c\u200d\xad*\ufeff\u2003d|∅\ufe00", "bc*d"],
    ["(b\uf0c8\uf065)\uf02a\uf0c8\uf0c6", "b*"],
]


@pytest.mark.parametrize("syntax", [None, "textbook", "unix"])
@pytest.mark.parametrize(("typed", "meant"), ONE_MEANING)
def test_what_has_one_meaning_is_read_as_meant(typed, meant, syntax):
    check_meaning(typed, meant, syntax)


@pytest.mark.parametrize(
    ("typed", "meant"),
    cases(r"""
        b+φ+ϕ+Φ+Ø+ø+𝜙+\phi+{} ==> b
        bΛ+\Lambda ==> b|ε
        (0U1)* U 2 ==> (0|1)*|2
        b*Uc+U(d) ==> b*|cc*|d
        {b, cd}*{ε,c} ==> (b|cd)*(ε|c)
        0{0,1} ==> 0(0|1)
        {0,1}*{1}{00,11} ==> (0|1)*1(00|11)
        {0}* U {1}* ==> 0*|1*
        {0,1}{3} ==> (0|1){3}
        {0,1}^2{1,0} ==> (0|1){3}
        b{0,1}c{2,3} ==> b?c{2,3}
        (0+1){3} ==> (0|1){3}
        [b+[c(b+c)]*]d ==> (b|(c(b|c))*)d
        [b U c][bc*] ==> (b|c)bc*
        [{b,c}d]* ==> ((b|c)d)*
        [b-d]+[^b] ==> [b-d]|[^b]
        [bc]* ==> (b|c)*
        (b+c)+ + d+ ==> (b|c)(b|c)*|dd*
        (b+)c ==> bb*c
        b^+c+d⁺ ==> bb*c|dd*
        b*+c ==> b*|c
        $b^*+c$ ==> b*|c
        $$b$$ ==> b
        b$^*$c ==> b*c
        \[b^*\] ==> b*
        $\{0,1\}^*\{\epsilon\}$ ==> (0|1)*
        \left\{b,c\right\}^* ==> (b|c)*
        "b+c" ==> b|c
        `b+c` ==> b|c
        b\Uc+\φ ==> b[U]c|\φ
    """),
)
def test_textbook_conventions(typed, meant):
    check_meaning(typed, meant, "textbook")


@pytest.mark.parametrize(
    ("typed", "syntax", "alphabet", "meant"),
    [
        ("Σ*b∑𝛴\\Sigma^2", None, "bc", "(b|c)*b(b|c){4}"),
        ("Σ*", None, "Σb", "\\Σ*"),
        ("φ⋆ɛ²λ", "textbook", "φ⋆ɛ²λ", "\\φ\\⋆\\ɛ\\²\\λ"),
        ("0U1", "textbook", "01U", "0U1"),
        ("$b$", "textbook", "$b", "$b$"),
        ("b|eps", None, "beps", "b|eps"),
        ("b|ε", None, "bε", "b|\\ε"),
        ("\\ε|ε", None, "ε", "\\ε|()"),
        ("1+1", None, "1+", "1\\+1"),
        ("(b|\\*)*", None, "b*", "(b|\\*)*"),
        ("(b|c)*", None, "bc(|*)", "(b|c)*"),
        ("(e+0)1+eps", "textbook", "01", "1|01|ε"),
        ("\\{0,1\\}^*", "textbook", "01", "(0|1)*"),
        ("[b-z]", None, "abc", "b|c"),
    ],
)
def test_with_an_alphabet(typed, syntax, alphabet, meant):
    check_meaning(typed, meant, syntax, alphabet)


@pytest.mark.parametrize(
    ("typed", "warning"),
    cases(r"""
        b|Ø ==> a symbol; for the empty language, write ∅, or choose syntax "textbook"
        b|Λ ==> write ε
        b U c ==> for union
        (0U1)* ==> for union
        (b u c)* ==> for union
        0v1 ==> for union
        b or c ==> for union
        (b,c)* ==> for union
        (b/c)* ==> for union
        (0l1)* ==> for union
        (O|1)* ==> for zero
        b|epsilon ==> write ε
        (b|c|Lambda)* ==> write ε
        0|empty ==> write ∅
        (0|E)1 ==> write ε
        b|! ==> write ε
        b|€ ==> write ε
        !(bc) ==> complement
        (bc)' ==> complement
        b̄ ==> complement
        (b|c)* - b* ==> difference
        b*−bb ==> difference
        (b-d)* ==> for a range
        b×c ==> concatenation
        b→c ==> RIGHTWARDS ARROW
        b₁ ==> SUBSCRIPT ONE
        b_{1} ==> subscript
        b|с ==> CYRILLIC
        b|Îµ ==> UTF-8
        b<sup>2</sup> ==> HTML
        R = b*c ==> leave it out
        L(M)=b* ==> leave it out
        L(b*c) ==> just the regex
        "b*c" ==> leave it out
        /b*c/ ==> leave it out
        $b^*c$ ==> LaTeX
        \(b^*\) ==> LaTeX
        b*c$ ==> anchor
        \{b,c\}^* ==> for a set
        b\,c ==> spacing
        (b|c)\*b ==> leave out the backslash
        (b\|c)* ==> leave out the backslash
        b \to c ==> not as a LaTeX command
        [b,c]* ==> ',' is a symbol
        [b|c]* ==> '|' is a symbol
        [(b+c)d]* ==> to group
        [bcc]* ==> to group
        1{0,1}*0 ==> for a set, write (0|1)
        (b|c).(b|c) ==> concatenation
        (b|c)*.b.c ==> concatenation
        \{b\}^* ==> for a set
        b|ƛ ==> empty word
        〈b|c〉* ==> to group
        my answer is b* ==> no part of the regex
        (b+c)+ ==> for union
        (0+1)*(1|0) ==> for union
        ((bc)+d)*b+ ==> for union
        b + c|d ==> for union
        b+ε|c ==> for union
        b∪c+d ==> for union
        b\*c\* ==> leave out the backslash
        ⟨b|c⟩* ==> ANGLE BRACKET
        1. b*c ==> any one symbol
        b|'' ==> write ε
    """),
)
def test_what_could_be_a_symbol_draws_a_warning(typed, warning):
    assert any(warning in found for found in read(typed).warnings)


@pytest.mark.parametrize(
    ("typed", "warning"),
    cases("""
        b.c ==> concatenation
        (b+c)*. ==> full stop
        b+e ==> write ε
        [cb]* ==> to group
        0{10} ==> read as a count
        BUC ==> for union
    """),
)
def test_textbook_warnings(typed, warning):
    [found] = read(typed, "textbook").warnings
    assert warning in found


def test_a_warning_keeps_the_meaning_and_reaches_the_caller():
    with pytest.warns(UserWarning, match="^column 3: 'φ' is read as a symbol"):
        assert parse("b|φ") == S("b") | S("φ")
    with pytest.warns(UserWarning, match="for union"):
        assert "0U1" in Language("0 U 1")
    with pytest.warns(UserWarning, match=r"'\.' is in the alphabet.*write \\\."):
        assert "11" in Language("1.", "1.")
    assert GNFA([0], "φ⋆", [(0, "φ⋆", 0)], [0], [0]).edges[0][1] == S("φ⋆")


ORDINARY = r"""
    (a|b)*abb  a+b+  a+b|c  (ab)+  a.b  .*a.{100}bc  (a|b)*.  a|e|i|o|u  (a|b|c|d|e)*  e*
    a*.b  (a|b)*.a  hello|world  (α|β)*γ
    [a-z]+@[a-z]+\.(com|org)  [+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?  [A-Za-z_][A-Za-z0-9_]*
    ([a-z]+,)*[a-z]+  a(,a)*  [0-9]{3}-[0-9]{4}  [0-9]*-[0-9]*  [0-9]{2}/[0-9]{2}  [.,;]  [()]*
    [*+]
    (0|$(0|$)*d)*  true|false|null  if|else|lambda|while  USA|UK|EU  (U|D|L|R)*  (A|C|G|U)*  AUG
    a\*b  \(a*\)  \φ\⋆  a\nb  one\ttwo  φως  їє  søndag|lørdag|måned|æble  é😀*  中文
    0{2,3}1{3}
    (0|1){2}  a{0,1}  "[^"]*"x  x=1  (1|2)(e|E)1  /\*.*\*/x  a-b  \{a*\}  (a|b)*c+
"""


@pytest.mark.parametrize("typed", ORDINARY.split())
def test_an_ordinary_regex_draws_no_warning(typed):
    assert read(typed).warnings == read(typed, "unix").warnings == ()


@pytest.mark.parametrize(
    ("typed", "syntax", "column", "cause"),
    [
        ("b \\times c", None, 3, r"unknown LaTeX command \\times"),
        ("b \\oplus c", None, 3, "unknown LaTeX command"),
        ("b \\setminus c", None, 3, "r&~s"),
        ("\\epsilon \\cup \\nu", None, 15, "unknown LaTeX command"),
        ("b* + c|d", None, 4, "one or more.*for union"),
        ("b* + c", "unix", 4, "one or more.*for union"),
        ("b\\cup c~d", None, 8, "a space in LaTeX"),
        ("b^n c^n", None, 2, "variable"),
        ("bⁿcⁿ", "textbook", 2, "variable"),
        ("(bc)^R", None, 5, "reversal"),
        ("(bc)^{c}", None, 5, "complement"),
        ("0^21", None, 2, "where this exponent ends"),
        ("^0*1$", None, 1, "anchors"),
        ("(b+^)", "textbook", 4, "the empty word is written ε"),
        ("{b,c}*", None, 1, "textbook"),
        ("{0,1}*", None, 1, "textbook"),
        ("{w | w ends in 1}", "textbook", 1, "condition"),
        ("[b+c)*", "textbook", 5, r"a \] to close the \[ at column 1"),
        ("𝑏\\cup(c", None, 8, r"close the \( at column 6"),
        ("∑*", None, 1, "needs an alphabet"),
    ],
)
def test_a_refusal_names_the_cause_and_its_place_as_typed(typed, syntax, column, cause):
    with pytest.raises(ParseError, match=f"^column {column}: .*{cause}"):
        parse(typed, syntax)


def test_pretty_escapes_every_character_that_is_respelled():
    everything = map(chr, range(128, 0x20000))
    styled = {c for c in everything if lookalikes.unstyled(c) != c}
    notation = {*lookalikes.PLAIN, *lookalikes.TEXTBOOK, *lookalikes.SUPERSCRIPTS, *"єЄ“”", *styled}
    assert all(map(is_special, notation))
    word = S("".join(sorted(notation)))
    for syntax in (None, "textbook"):
        assert read(pretty(word), syntax).regex == word


PIECES = [
    *"01bU()[]{}|+*^,.$ \\ε²⋆φΣ“”\n",
    "\\cup ",
    "\\{",
    "\\}",
    "\\overline{",
    "\\text{",
    "{0,1}",
]


@settings(max_examples=600)
@given(
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join),
    st.sampled_from([None, "textbook"]),
    st.sampled_from([None, "01", "01U$ε²{ +"]),
)
def test_any_text_gives_a_regex_or_our_own_error(text, syntax, alphabet):
    try:
        printed = pretty(read(text, syntax, alphabet).regex)
    except AutomataError as error:
        assert "column" in str(error) or "limit" in str(error)
    else:
        assert pretty(read(printed).regex) == printed


def test_the_haskell_escapes_the_same_characters():
    codes = [*range(0x3100), *range(0xA720, 0xA730), *range(0xF000, 0x10000)]
    word = S("".join(map(chr, [*codes, *range(0x1D3F0, 0x1D810)])))
    with haskell_reference() as haskell:
        assert haskell.call("pretty", word).value == pretty(word)
