"""A function's inputs: all the small ones, and a Hypothesis strategy for the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeAlias

from hypothesis import strategies as st

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.scopes import small_scope
from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.types import BOOL
from pyautomata.course.parameters import ANY_NFA
from pyautomata.course.tutorial9 import EVERY_FUNCTION

Args: TypeAlias = tuple[Any, ...]

MEDIUM_ONE_IN = 10
"""How seldom an input is of medium size, which for a machine is 10 to 30 states."""

_BLOCK = st.binary(min_size=16, max_size=16)
_ODD_WORDS = st.text(
    st.sampled_from("ab*|&~(). \"'\\ε∅\n\x0eH😀") | st.characters(max_codepoint=1023),
    min_size=1,
    max_size=5,
)


@dataclass(frozen=True)
class Case:
    """The arguments of one call, and the JSON in which they are sent."""

    args: Args
    text: str


def case_of(function: Function, args: Args) -> Case:
    """These arguments, ready to be sent."""
    return Case(args, EVERY_FUNCTION.arguments_as_json(function, args))


def small_cases(function: Function, examples: int) -> tuple[str, list[Case]]:
    """A scope's description and all its inputs. The scope grows with the number of `examples`."""
    most = examples * (100 if len(function.parameters) == 1 else 10)
    return _listed(_widened(function), most)


@lru_cache(maxsize=8)
def _listed(parameters: tuple[Parameter, ...], most: int) -> tuple[str, list[Case]]:
    """Functions that have the same parameters share a scope, which takes a while to list."""
    function = Function("any", parameters, BOOL)
    scope = small_scope(InputMaker(EVERY_FUNCTION, function), most)
    return scope.description, [case_of(function, args) for args in scope.inputs]


def generated_cases(function: Function) -> st.SearchStrategy[Case]:
    """Inputs of both sizes. Some have odd symbols, or break the function's precondition."""
    maker = InputMaker(
        EVERY_FUNCTION, replace(function, parameters=_widened(function)), awkward=True
    )
    takes_any_text = "any-symbol" in maker.signature.given and not maker.signature.has_graph

    @st.composite
    def cases(draw: st.DrawFn) -> Case:
        dice = _dice(draw)
        size = "medium" if dice.one_in(MEDIUM_ONE_IN) else "small"
        word = draw(_ODD_WORDS) if takes_any_text and dice.one_in(2) else ""
        return case_of(function, maker.draw(dice, size, word=word))

    return cases()


def _widened(function: Function) -> tuple[Parameter, ...]:
    """Its parameters. A test such as `isDFA` must be given the machines that fail it, too."""
    is_test = function.result == BOOL and function.takes == (ANY_NFA.type,)
    return (ANY_NFA,) if is_test else function.parameters


def _dice(draw: st.DrawFn) -> Dice:
    """Dice that read Hypothesis's bytes. It shrinks those towards 0, the simplest choice.

    They are drawn in blocks, since a draw for each choice would cost more than the test itself.
    """

    def stream() -> Iterator[int]:
        while True:
            yield from draw(_BLOCK)

    source = stream()

    def below(n: int) -> int:
        number, limit = next(source), 256
        while limit < 4 * n:  # with too few bytes, some choices would be much likelier than others
            number, limit = number * 256 + next(source), limit * 256
        return number * n // limit

    return Dice(below)
