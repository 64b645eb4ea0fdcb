"""What a regex means, by Brzozowski's derivatives. It shares no algorithm with the port."""

from collections.abc import Container
from functools import reduce

from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star


def matches(r: Regex, word: str, sigma: Container[str]) -> bool:
    """Whether the regex matches the word, when `Dot` and `Not` range over `sigma`.

    >>> matches(~Star(S("a")), "a", "ab"), matches(~Star(S("a")), "ab", "ab")
    (False, True)
    """
    return nullable(reduce(lambda rest, a: derivative(rest, a, sigma), word, r))


def nullable(r: Regex) -> bool:
    """Whether the regex matches the empty word."""
    match r:
        case Alt(left, right):
            return nullable(left) or nullable(right)
        case And(left, right) | Cat(left, right):
            return nullable(left) and nullable(right)
        case Not(operand):
            return not nullable(operand)
        case Star() | S(""):
            return True
    return r == Regex1


def derivative(r: Regex, a: str, sigma: Container[str]) -> Regex:
    """A regex for what may follow `a` in the words of `r`."""
    match r:
        case S(word) if word.startswith(a):
            return S(word[1:])
        case Alt(left, right):
            return _either(derivative(left, a, sigma), derivative(right, a, sigma))
        case And(left, right):
            return derivative(left, a, sigma) & derivative(right, a, sigma)
        case Cat(left, right):
            skipping = derivative(right, a, sigma) if nullable(left) else Regex0
            return _either(_then(derivative(left, a, sigma), right), skipping)
        case Star(operand):
            return _then(derivative(operand, a, sigma), r)
        case Not(operand) if a in sigma:
            return ~derivative(operand, a, sigma)
    return Regex1 if r == Dot and a in sigma else Regex0


def _either(r: Regex, s: Regex) -> Regex:
    return s if r is Regex0 else r if s is Regex0 else r | s


def _then(r: Regex, s: Regex) -> Regex:
    return Regex0 if r is Regex0 else r >> s
