"""The arguments of `conformance`."""

from pathlib import Path

from pyautomata.cli.argument_types import Command, at_least


def declare(command: Command) -> None:
    add = command(
        "conformance", "conformance", "compare the Python port with the Haskell, under GHC",
        "Exits with 0 if they agree, and 1 if not.",
        "conformance", "conformance --reference tutorial9.hs --examples 1000 --seed 7",
    )  # fmt: skip
    add("--reference", type=Path, metavar="FILE", help="this tutorial9.hs, instead of ours")
    add(
        "--examples",
        type=at_least(1),
        default=200,
        metavar="N",
        help="cases for each function (200)",
    )
    add("--seed", type=int, metavar="N", help="repeat an earlier run")
