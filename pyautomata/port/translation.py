"""From a regex to a machine. Exercise 20."""

from collections.abc import Iterable
from string import ascii_lowercase

from pyautomata.port.boolean import complementNFA, productNFA
from pyautomata.port.errors import LimitError
from pyautomata.port.machines import FSM, NFA, Sym, asFSM, mkNFA
from pyautomata.port.minimising import tidyNFA
from pyautomata.port.pruning import tidyFSM
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star
from pyautomata.port.renaming import intNFA
from pyautomata.port.subsets import nfa2dfa
from pyautomata.port.thompson import nullNFA, starNFA, stringNFA, tconcatNFA, thompson, tunionNFA
from pyautomata.port.values import toList

MAX_DEPTH = 400


def shallow(r: Regex) -> Regex:
    """The regex itself, if Python's stack is deep enough to recurse over it."""
    if not isinstance(r, Regex):
        raise TypeError(f"expected a Regex, not {r!r}; parse(text) reads one from text")
    if r.depth > MAX_DEPTH:
        raise LimitError(
            f"the regex is nested {r.depth:,} deep, past the port's limit of {MAX_DEPTH}; "
            "use Language(regex), which takes any depth"
        )
    return r


def regex2nfa(r: Regex) -> NFA[int]:
    """A Thompson NFA for a regex. `Dot` and `Not` range over the letters a to z.

    >>> m = regex2nfa(S("a") >> Star(S("b") | S("c")))
    >>> acceptsNFA(m, "abcb"), acceptsNFA(m, "ba")
    (True, False)
    """
    return regex2nfaOver(ascii_lowercase, r)


def regex2nfaOver(sigma: Iterable[Sym], regex: Regex) -> NFA[int]:
    """A Thompson NFA for a regex. `Dot` and `Not` range over `sigma`.

    >>> [acceptsNFA(regex2nfaOver("01", ~S("0")), w) for w in ["0", "1", "a"]]
    [False, True, False]
    """
    sigma = toList(sigma)

    def build(regex: Regex) -> NFA[int]:
        match regex:
            case S(w):
                return intNFA(stringNFA(w))
            case _ if regex == Regex0:
                return intNFA(nullNFA)
            case _ if regex == Regex1:
                return intNFA(stringNFA(""))
            case _ if regex == Dot:
                return mkNFA([0, 1], sigma, [(0, a, 1) for a in sigma], [], [0], [1])
            case Alt(r, s):
                return intNFA(tunionNFA(build(r), build(s)))
            case And(r, s):
                return intNFA(productNFA(build(r), build(s)))
            case Cat(r, s):
                return intNFA(tconcatNFA(build(r), build(s)))
            case Star(r):
                return intNFA(starNFA(build(r)))
            case Not(r):
                return intNFA(thompson(complementNFA(nfa2dfa(over_sigma(build(r))))))
        raise TypeError(f"not a regex: {regex!r}")

    def over_sigma(m: NFA[int]) -> NFA[int]:
        return mkNFA(m.states, sigma, m.transitions, m.epsilons, m.starts, m.finals)

    return build(shallow(regex))


def minimalDFA(r: Regex) -> FSM[int]:
    """The minimal DFA for a regex, without its dead state.

    >>> len(minimalDFA(Star(S("ab"))).states)
    2
    """
    return tidyFSM(asFSM(tidyNFA(regex2nfa(r))))
