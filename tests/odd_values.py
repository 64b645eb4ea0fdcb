"""Strategies for machines and regexes whose alphabets are sometimes empty or need escaping."""

from hypothesis import strategies as st

from pyautomata.port.regex import S, fold
from pyautomata.strategies import fsms, nfas, regexes, thompson_nfas, words

_PLAIN = ["a", *["ab"] * 6, "a", "a", "b", "abc", "bc", ""]
PLAIN_ALPHABETS = st.sampled_from(_PLAIN)
_ALPHABETS = st.sampled_from([*_PLAIN, "\"'\\", "1é😀"])
_TEXTS = words("abz") | words("a*|( \"'\\é1ε.\n\x0eH😀A")

ANY_FSM = fsms(_ALPHABETS)
ANY_NFA = st.sampled_from([nfas, nfas, nfas, thompson_nfas]).flatmap(lambda kind: kind(_ALPHABETS))


@st.composite
def _odd_regexes(draw):
    def respelled(r, operands):
        return type(r)(*operands) if operands else S(draw(_TEXTS)) if isinstance(r, S) else r

    return fold(draw(regexes()), respelled)


ODD_REGEX = _odd_regexes()
