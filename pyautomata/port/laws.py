"""The twins of `reference_hs/Laws.hs`: laws for machines made from single words."""

from pyautomata.port.boolean import intersectNFA
from pyautomata.port.building import stringFSM
from pyautomata.port.pruning import reverseFSM
from pyautomata.port.running import acceptsFSM, acceptsNFA
from pyautomata.port.thompson import starNFA, stringNFA, tconcatNFA, tunionNFA, unionNFA


def safeString(w: str) -> str:
    """The letters a to z of a string, so that any string can stand for a word.

    >>> safeString("a1b!")
    'ab'
    """
    return "".join(c for c in w if "a" <= c <= "z")


def prop_stringFSM(u: str, w: str) -> bool:
    """The machine for `u` accepts `u` and no other word.

    >>> prop_stringFSM("ab", "a")
    True
    """
    return all(acceptsFSM(stringFSM(u), x) == (x == u) for x in [u, w])


def prop_stringNFA(u: str, w: str) -> bool:
    """The machine for `u` accepts `u` and no other word.

    >>> prop_stringNFA("ab", "a")
    True
    """
    return all(acceptsNFA(stringNFA(u), x) == (x == u) for x in [u, w])


def prop_reverseFSM(u: str, w: str) -> bool:
    """The reversed machine for `u` accepts just `u` backwards.

    >>> prop_reverseFSM("ab", "b")
    True
    """
    m = reverseFSM(stringFSM(u))
    return all(acceptsFSM(m, x) == (x == u[::-1]) for x in [u[::-1], u, w])


def prop_tconcatNFA(u: str, v: str, w: str) -> bool:
    """The concatenation accepts just `u` followed by `v`.

    >>> prop_tconcatNFA("a", "", "b")
    True
    """
    m = tconcatNFA(stringNFA(u), stringNFA(v))
    return all(acceptsNFA(m, x) == (x == u + v) for x in [u + v, u, v, w])


def prop_tunionNFA(u: str, v: str, w: str) -> bool:
    """The union accepts just `u` and `v`.

    >>> prop_tunionNFA("a", "b", "ab")
    True
    """
    m = tunionNFA(stringNFA(u), stringNFA(v))
    return all(acceptsNFA(m, x) == (x in (u, v)) for x in [u, v, u + v, w])


def prop_intersectNFA(u: str, v: str, w: str) -> bool:
    """What {u, v} and {v, w} have in common is `v`, and `u` too if it is `w`.

    >>> prop_intersectNFA("a", "b", "c")
    True
    """
    m = intersectNFA(unionNFA(stringNFA(u), stringNFA(v)), unionNFA(stringNFA(v), stringNFA(w)))
    return all(acceptsNFA(m, x) == (x == v or u == w) for x in [u, v, w])


def prop_starNFA(u: str, w: str) -> bool:
    """The star accepts just the repetitions of `u`.

    >>> prop_starNFA("ab", "a")
    True
    """
    m = starNFA(stringNFA(u))
    words = ["", u, u + u, u + w, w]
    return all(acceptsNFA(m, x) == (x in [u * n for n in range(len(x) + 1)]) for x in words)
