"""A file with the layout and the mistakes of the course's own, made from our reference."""

import re

from pyautomata.resources import REFERENCE
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_definitions

SOURCE = REFERENCE.read_text("utf-8")


def changed(source, *pairs):
    for old, new in pairs:
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    return source


def redefined(source, **bodies):
    """Replace whole definitions, signature and all. An empty body removes one."""
    for name, body in bodies.items():
        found = [d for d in haskell_definitions(source) if d.name == name]
        old = excerpt(source, range(found[0].lines.start, found[-1].lines.stop))
        source = changed(source, (f"\n{old}\n", f"\n{body}\n"))
    return source


REGEX2NFA = """\
regex2nfa :: Regex -> NFA Int
regex2nfa (S w) = intNFA (stringNFA w)
regex2nfa Regex0 = intNFA nullNFA
regex2nfa Regex1 = intNFA dotNFA
regex2nfa (r :|: s) = intNFA (tunionNFA (regex2nfa r) (regex2nfa s))
regex2nfa (r :&: s) = intNFA (productNFA (regex2nfa r) (regex2nfa s))
regex2nfa (r :>: s) = intNFA (tconcatNFA (regex2nfa r) (regex2nfa s))
regex2nfa (Star r) = intNFA (starNFA (regex2nfa r))
regex2nfa (Not r) = intNFA (complementNFA (regex2nfa r))"""

TEMPLATE = redefined(
    changed(
        re.sub(r"(?m)^(infixr \d :.*|  \| Dot .*)\n", "", SOURCE),
        ("module Tutorial9 where\n", "import Test.QuickCheck\n"),
        ("mapS = Set.map\n", "mapS = Set.mapMonotonic\n"),
        ("| isDeterministic m =", "| True ="),
        ("| isDeterministic (asNFA m) =", "| True ="),
    ).replace("smallStep", "smallstep"),
    regex2nfa=REGEX2NFA.replace(
        "(complementNFA (regex2nfa r))", "(thompson (complementNFA (regex2nfa r)))"
    ),
    asFSM="asFSM (NFA qs as ts _ ss fs) = FSM qs as ts ss fs",
    tconcatNFA="""\
tconcatNFA (NFA qs as ts es ss fs) (NFA qs' as' ts' es' ss' fs') =
  NFA states (as \\/ as') moves epsilons (mapS Left ss) (mapS Right fs')
  where
    ([final], [start]) = (toList fs, toList ss')
    glue q = if q == start then Left final else Right q
    states = mapS Left qs \\/ mapS Right (qs' \\\\ ss')
    moves = mapTrans Left ts ++ mapTrans glue ts'
    epsilons = mapEps Left es ++ mapEps glue es'""",
    regex2nfaOver="",
    minimalDFA="",
    starFSM="starFSM (FSM qs as ts ss fs) = FSM qs as (ts ++ again) ss (ss \\/ fs)\n"
    "  where again = [(f, a, r) | f <- toList fs, (q, a, r) <- ts, q `member` ss]",
    pretty="""\
pretty (S w) = w
pretty Regex1 = "."
pretty (r :|: s) = pretty r ++ "|" ++ pretty s
pretty (r :&: s) = pretty r ++ "&" ++ pretty s
pretty (r :>: s) = pretty r ++ pretty s
pretty (Star r) = pretty r ++ "*\"""",
)
"""Every mistake that the handout or the template leads a student to: E1, E2, E3, E6.

Like the course's, its functions have no guards, and its `mapS` trusts a function to be monotonic.
"""

POSTED_SOLUTION = redefined(TEMPLATE, regex2nfa=REGEX2NFA).replace(
    "q <- toList states", "q <- toList (mapS Just qs)"
)
"""Those, and the mistakes of the posted solution: E4, E5, E7."""
