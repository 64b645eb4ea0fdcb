"""A sheet of two questions and a class that answers it, in the working folder."""

import json
from pathlib import Path

from pyautomata.cli.app import run

RIGHT, WRONG, OTHER_WRONG = "0*1", "0*", "1*"


def write_sheet(ask="Zeros and then a one"):
    questions = (f'[[question]]\nname = "q{n}"\nask = "{ask}"\nanswer = "{RIGHT}"\n' for n in "12")
    Path("sheet.toml").write_text('alphabet = "01"\n' + "".join(questions))


def hand_in(folder, **answers):
    Path("class", folder).mkdir(parents=True, exist_ok=True)
    for name, regex in answers.items():
        Path("class", folder, f"{name}.txt").write_text(regex)


def mark_class(output="marks.json", *options):
    assert (
        run(["check", "class", "--sheet", "sheet.toml", "--jobs", "1", "-o", output, *options]) < 2
    )


def totals_of(record="marks.json"):
    saved = json.loads(Path(record).read_bytes())["submissions"]
    return {each["student"]: each["total"] for each in saved}
