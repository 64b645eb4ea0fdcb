"""The few inputs that are deep or large, which small random ones never look like."""

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker, Size
from pyautomata.assignment.inputs.nestings import deep_nestings
from pyautomata.assignment.inputs.signature import Args


def large_inputs(maker: InputMaker, may_be_exponential: bool) -> list[Args]:
    """Long words and long paths. A function that may be exponential gets none."""
    dice = Dice.seeded(f"{maker.function.name} large")
    lengths = () if may_be_exponential else (10, 10, 10, 30, 100, 100)
    return [*deep_nestings(maker), *(maker.draw(dice, Size.above(n)) for n in lengths)]
