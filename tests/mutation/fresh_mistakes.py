"""Prints what Check says of each sample in `tests/samples/fresh_mistakes.toml`, beside its mend.

Run it with `PYTHONPATH=tests python -m mutation.fresh_mistakes`, and judge the messages by reading.
"""

import tomllib
from pathlib import Path
from textwrap import indent

from site_helpers import SOLVED, printed_text

from tutorial.site.engine.check_exercise import check_exercise

SAMPLES = Path(__file__).parents[1] / "samples" / "fresh_mistakes.toml"

if __name__ == "__main__":
    for mistake in tomllib.loads(SAMPLES.read_text("utf-8"))["mistake"]:
        number = mistake["exercise"]
        outcome = check_exercise(number, SOLVED | {f"exercise-{number}": mistake["code"]})
        print(f"Exercise {number}. {mistake['mend']}")
        print(indent(printed_text(outcome["blocks"]), "    "), end="\n\n")
