"""Drawing a function's arguments at random, so that they belong together."""

from collections.abc import Collection, Sequence
from typing import Any

from pyautomata.assignment.inputs.arguments import Arguments
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.scene import Brief, Scene
from pyautomata.assignment.inputs.signature import Args, Signature, UnsupportedTypeError
from pyautomata.assignment.inputs.sizes import SIZES, Size
from pyautomata.assignment.interface import Function, Interface
from pyautomata.port.machines import Machine

__all__ = ["SIZES", "Dice", "InputMaker", "Size"]

_TRIES = 50


class InputMaker:
    """Makes inputs for one function.

    `awkward` adds symbols that need escaping, and machines that break their preconditions.
    `lacking` names the constructors to leave out.
    `built` holds the machines for the parameters that take only what the model builds.
    """

    def __init__(
        self,
        interface: Interface,
        function: Function,
        awkward: bool = False,
        lacking: Collection[str] = (),
        built: Sequence[Machine[Any]] = (),
    ) -> None:
        self.interface, self.function = interface, function
        self.signature = Signature(interface.types, function, lacking)
        self.awkward, self.built = awkward, built

    def draw(
        self, dice: Dice, size: Size | str = "small", names: Sequence[Any] = (), word: str = ""
    ) -> Args:
        """One input. It has these `names` for its states, and this `word`, if they are given."""
        size = SIZES[size] if isinstance(size, str) else size
        brief = Brief(self.signature, size, self.awkward, self.built, names, word)
        for _ in range(_TRIES):
            arguments = Arguments(Scene(brief, dice))
            args = tuple(arguments.value(p.type, p.given) for p in self.function.parameters)
            if self.awkward or self.function.accepts(args):
                return args
        wanted = ", ".join(sorted(self.signature.given))
        raise UnsupportedTypeError(f"we cannot make an input that is all of: {wanted}")

    def draw_if_possible(
        self, dice: Dice, size: Size | str = "small", names: Sequence[Any] = (), word: str = ""
    ) -> list[Args]:
        """The same, as a list that is empty if the preconditions rule out such an input."""
        try:
            return [self.draw(dice, size, names, word)]
        except UnsupportedTypeError:
            return []
