"""Simplifying regexes, so that the methods' results stay close to what a person would write.

`either`, `in_a_row` and `star` take simplified regexes and give one. Besides the laws of ∅
and ε, they drop a part whose words another part already has, and take out common factors.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from itertools import combinations, groupby

from pyautomata.language.language import Language
from pyautomata.methods.step_limits import check_growth
from pyautomata.port.regex import (
    Alt,
    Cat,
    Dot,
    Not,
    Regex,
    Regex0,
    Regex1,
    S,
    Star,
    fold,
    subexpressions,
    symbols,
)

MAX_RESULT = 100_000
SMALL = 40
"""The languages of parts up to this size are compared. Larger parts are only compared as text."""
MAX_CHOICES = 30
"""Comparing every two alternatives is quadratic, so longer lists only lose their repeats."""


def simplify(regex: Regex) -> Regex:
    """A regex for the same language, usually shorter.

    >>> print(pretty(simplify(parse("(0|ε)(0|ε)*(0|ε)|0|ε"))))
    0*
    """

    rules: dict[type, Callable[..., Regex]] = {Alt: either, Cat: in_a_row, Star: star}

    def rebuilt(r: Regex, operands: list[Regex]) -> Regex:
        if operands:
            return rules.get(type(r), type(r))(*operands)
        return Regex1 if r == S("") else r

    return fold(regex, rebuilt)


def either(*regexes: Regex) -> Regex:
    """The union."""
    choices = list(dict.fromkeys(x for r in regexes for x in _parts(Alt, r) if x != Regex0))
    if len(choices) <= MAX_CHOICES:
        for x in reversed(choices.copy()):
            if any(y is not x and _within(x, y) for y in choices):
                choices.remove(x)
        for x, y in combinations(choices, 2):
            if merged := _merged(x, y):
                return either(*(merged if r is x else r for r in choices if r is not y))
    choices.sort(key=lambda r: r == Regex1)
    return checked(reduce(Alt, choices)) if choices else Regex0


def in_a_row(*regexes: Regex) -> Regex:
    """The concatenation."""
    if Regex0 in regexes:
        return Regex0
    return checked(joined(reduce(concatenated, map(factors_of, regexes), list[Regex]())))


def concatenated(first: list[Regex], second: list[Regex]) -> list[Regex]:
    """The factors of one regex and then of another, with those that meet merged where they can."""
    factors, following = first.copy(), second.copy()
    while factors and following and (one := _as_one_star(Cat(factors[-1], following[0]))):
        factors.pop()
        following[0] = one
    return factors + following


def star(r: Regex) -> Regex:
    """Any number of `r`. Inside a star, an ε or another star adds nothing."""
    todo, choices = _parts(Alt, r)[::-1], []
    while todo:
        x = todo.pop()
        if isinstance(x, Star):
            todo += _parts(Alt, x.operand)[::-1]
        elif isinstance(x, Cat) and _within(Regex1, x):  # (r*s*)* is (r|s)*
            todo += [y for factor in factors_of(x) for y in _parts(Alt, factor)][::-1]
        elif x not in (Regex0, Regex1):
            choices.append(x)
    whole = Star(either(*choices)) if choices else Regex1
    return checked(_as_one_star(whole) or whole)


def width(r: Regex) -> int:
    """How many symbols are written, counting ε, ∅ and the dot."""
    leaves = (part for part in subexpressions(r) if not part.operands)
    return sum(part.size for part in leaves)


def _merged(x: Regex, y: Regex) -> Regex | None:
    """`x|y` as one shorter alternative, if there is a way."""
    if Regex1 in (x, y):
        return _as_one_star(Alt(x, y))  # ε|rr* is r*
    xs, ys = factors_of(x), factors_of(y)
    front = _shared(xs, ys)
    back = _shared(xs[front:][::-1], ys[front:][::-1])
    if not front + back:
        return None
    middles = [joined(factors[front : len(factors) - back]) for factors in (xs, ys)]
    middle = either(*middles) if sum(r.size for r in middles) <= 5 * SMALL else Alt(*middles)
    before, after = xs[:front], xs[len(xs) - back :]
    if sum(r.size for r in before + after) == 1 and Regex1 in _parts(Alt, middle):
        return None  # a|ab reads better than a(b|ε)
    return in_a_row(joined(before), middle, joined(after))


def _shared(xs: Sequence[Regex], ys: Sequence[Regex]) -> int:
    pairs = zip(xs, ys, strict=False)
    return next((i for i, (x, y) in enumerate(pairs) if x != y), min(len(xs), len(ys)))


def _as_one_star(r: Regex) -> Regex | None:
    """A starred part of `r` that has all of its words, as `0*` has those of `(0|ε)0*`."""
    if not _within(Regex1, r):
        return None
    stars = (part for part in subexpressions(r) if isinstance(part, Star) and part is not r)
    return next((s for s in stars if _within(s, r) and _within(r, s)), None)


def _within(r: Regex, s: Regex) -> bool:
    """True only if every word of `r` is a word of `s`, whatever the alphabet."""
    # Large regexes stay out of the cache, where finding one again means comparing all of it.
    return max(r.size, s.size) <= SMALL and _small_within(r, s)


@lru_cache(maxsize=2**14)
def _small_within(r: Regex, s: Regex) -> bool:
    if not symbols(r) <= symbols(s):
        return False
    small, large = _language(r), _language(s)
    return small is not None and large is not None and small <= large


@lru_cache(maxsize=2**10)
def _language(r: Regex) -> Language | None:
    depends_on_alphabet = any(part == Dot or isinstance(part, Not) for part in subexpressions(r))
    return None if depends_on_alphabet else Language(r, symbols(r))


def _parts(operator: type[Regex], r: Regex) -> list[Regex]:
    """The operands of a chain of one operator."""
    todo, parts = [r], []
    while todo:
        if isinstance(x := todo.pop(), operator):
            todo += x.operands[::-1]
        else:
            parts.append(x)
    return parts


_symbol = lru_cache(maxsize=2**10)(S)


def factors_of(r: Regex) -> list[Regex]:
    """The parts of a concatenation, with words taken apart."""
    parts = (map(_symbol, x.word) if isinstance(x, S) else [x] for x in _parts(Cat, r))
    return [x for part in parts for x in part if x is not Regex1]


def joined(factors: Sequence[Regex]) -> Regex:
    """The concatenation of these factors, with neighbouring symbols joined into words."""
    parts: list[Regex] = []
    for are_words, run in groupby(factors, lambda x: isinstance(x, S)):
        together = list(run)
        word = "".join(x.word for x in together if isinstance(x, S))
        parts += [S(word)] if are_words else together
    return reduce(Cat, parts) if parts else Regex1


def checked(r: Regex) -> Regex:
    """The same regex, or a `LimitError` if it is too large."""
    check_growth(r.size, MAX_RESULT)
    return r
