"""Times `pyautomata check --sheet` on classes of growing size.

Every answer is a JFLAP file of its own, and a third are wrong. The wrong ones are random mutants,
so that hardly any two are alike and nothing is saved by having met an answer before.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from statistics import median

from benchmarks.measure import print_heading, print_row
from benchmarks.reports import opening_times
from pyautomata.formats import jflap
from pyautomata.language.language import Language
from pyautomata.port.machines import FSM

QUESTIONS = 30
KINDS = ["dfa", "dfa", "nfa"]


def random_dfa(chance: random.Random) -> FSM[int]:
    """A random minimal DFA with 3 to 8 states."""
    while True:
        states = range(chance.randint(3, 8))
        moves = [(q, a, chance.choice(states)) for q in states for a in "01"]
        m = FSM(states, "01", moves, [0], [q for q in states if chance.random() < 0.4])
        if len(Language(m).minimal().states) == len(states):
            return m


def mutant(m: FSM[int], chance: random.Random) -> FSM[int]:
    """A wrong version of `m`, made by one to four changes.

    With more than two changes, the marker's search for a repair runs to its end.
    """
    while True:
        moves, finals = list(m.transitions), set(m.finals)
        for _ in range(chance.randint(1, 4)):
            state = chance.randrange(len(m.states))
            if chance.random() < 0.25:
                finals ^= {state}
            else:
                i = chance.randrange(len(moves))
                moves[i] = (*moves[i][:2], state)
        if Language(wrong := FSM(m.states, "01", moves, [0], finals)) != Language(m):
            return wrong


def jff(m: FSM[int], chance: random.Random) -> str:
    """The machine as a JFLAP file, with the states numbered in a random order."""
    name = dict(enumerate(chance.sample([f"q{q}" for q in m.states], len(m.states))))
    moves = [(name[q], a, name[r]) for q, a, r in m.transitions]
    renamed = FSM(name.values(), "01", moves, [name[0]], [name[q] for q in m.finals])
    return jflap.write(renamed).partition("<!--pyautomata")[0]


def write_class(folder: Path, students: int) -> None:
    """Write `sheet.toml` with its model answers, and `class.zip` as Moodle would give it."""
    chance, sheet = random.Random(0), ['alphabet = "01"']
    models = [random_dfa(chance) for _ in range(QUESTIONS)]
    for n, model in enumerate(models, 1):
        (folder / f"q{n}.jff").write_text(jff(model, chance), "utf-8")
        sheet += ["[[question]]", f'name = "q{n}"', f'answer = "q{n}.jff"']
        sheet += [f'kind = "{KINDS[n % 3]}"']
    (folder / "sheet.toml").write_text("\n".join(sheet), "utf-8")
    with zipfile.ZipFile(folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for i in range(students):
            wrong = chance.sample(range(1, QUESTIONS + 1), QUESTIONS // 3)
            for n, model in enumerate(models, 1):
                name = f"Sample {i}_{i}_assignsubmission_file/sample{i}_L01_q{n:02}.jff"
                archive.writestr(name, jff(mutant(model, chance) if n in wrong else model, chance))


def seconds(folder: Path, output: str) -> tuple[float, float]:
    """The elapsed time and the processor time to mark the class, each a median of three runs."""
    command = [sys.executable, "-m", "pyautomata", "check", "class.zip", "--sheet", "sheet.toml"]
    clock, processor = [], []
    for _ in range(3):
        before = os.times()
        if subprocess.run([*command, "--jobs", "2", "-o", output], cwd=folder).returncode != 1:
            raise SystemExit("the class was not marked")
        after = os.times()
        clock.append(after.elapsed - before.elapsed)
        processor.append(sum(after[2:4]) - sum(before[2:4]))  # the children's user and system time
    return median(clock), median(processor)


def main() -> None:
    print_heading(
        "students", "answers", "to JSON", "an answer", "to the review page", "its size", "opens in"
    )
    for students in (100, 400):
        with tempfile.TemporaryDirectory() as scratch:
            write_class(folder := Path(scratch), students)
            record, page = seconds(folder, "marks.json"), seconds(folder, "marks.html")
            reports = json.loads((folder / "marks.json").read_bytes())["submissions"]
            verdicts = [mark["verdict"] for report in reports for mark in report["exercises"]]
            if (verdicts.count("fail"), verdicts.count("pass")) != (10 * students, 20 * students):
                raise SystemExit("the verdicts are wrong")
            print_row(
                students,
                f"{len(verdicts):,}",
                f"{record[0]:.1f} s ({record[1]:.1f} s)",
                f"{1000 * record[1] / len(verdicts):.1f} ms",
                f"{page[0]:.1f} s ({page[1]:.1f} s)",
                f"{(folder / 'marks.html').stat().st_size / 1e6:.1f} MB",
                f"{median(opening_times(folder / 'marks.html')):.2f} s",
            )
