"""Compiles every kind of document that we write with pdflatex, for `make latex`.

It fails on an error, a missing character or a line that runs off the page. The documents are left
in build/latex, to be looked at.
"""

import re
import shutil
import subprocess
from pathlib import Path
from string import punctuation

from pyautomata import FSM, NFA, draw, parse, save
from pyautomata.cli.app import run
from pyautomata.formats.documents import Heading, document_files
from pyautomata.methods import (
    arden_steps,
    elimination_steps,
    kleene_steps,
    run_steps,
    split_rules,
    subset_table,
    table_filling,
    thompson_steps,
)
from pyautomata.methods.practice import METHODS

OUT = Path("build/latex")
COMMAND = r"\errmessage{ran}"
"""If this were ever run, and not printed, the document would fail to compile."""


def multiples(k):
    moves = [(q, a, (2 * q + int(a)) % k) for q in range(k) for a in "01"]
    return FSM(range(k), "01", moves, [0], [0])


def write_documents():
    assert run(["practice", *METHODS, "--seed", "7", "-o", str(OUT)]) == 0
    assert run(["start", "--sheet", str(OUT / "example")]) == 0
    sheet = str(OUT / "example/sheet.toml")
    assert run(["handout", sheet, "--solutions", "-o", str(OUT / "example.tex")]) == 0
    save(elimination_steps(multiples(7), simplified=False), OUT / "long.tex", syntax="textbook")
    save(kleene_steps(multiples(5)), OUT / "kleene.tex")
    save(table_filling(multiples(18)), OUT / "wide.tex")
    save(thompson_steps(parse("(a|b)*ab")), OUT / "thompson.tex")
    save(NFA([], "", [], [], [], []), OUT / "empty.tex")

    names, symbols = [COMMAND, "[}$%", "*é中"], punctuation + " εé中\n"
    moves = [(names[i % 3], a, names[i % 2]) for i, a in enumerate(symbols)]
    odd = FSM(names, symbols, moves, names[:1], names[1:2])
    words = " ".join([COMMAND, *map(chr, [*range(0x250), *range(0x370, 0x400)]), "a--b ‘c’ Σ⁺"])
    blocks = [Heading(COMMAND), words, draw(odd, names[:1])]
    for method in (arden_steps, elimination_steps, subset_table, table_filling, split_rules):
        blocks += method(odd).panels()
    blocks += run_steps(odd, "\\%#").panels()
    (OUT / "odd.tex").write_bytes(document_files(blocks, "odd.tex", title=COMMAND)["odd.tex"])


def problems(document):
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", document.name]
    status = subprocess.run(command, cwd=OUT, capture_output=True, check=False).returncode
    log = document.with_suffix(".log").read_text("latin-1")
    found = re.findall(r"(?m)^(?:!|Missing character|Overfull \\.box \(\d\d).*", log)
    return found or (["pdflatex failed"] if status else [])


if __name__ == "__main__":
    if not shutil.which("pdflatex"):
        raise SystemExit("This needs pdflatex: install texlive-latex-base and texlive-pictures")
    shutil.rmtree(OUT, ignore_errors=True)
    write_documents()
    results = {document.name: problems(document) for document in sorted(OUT.glob("*.tex"))}
    for name, found in results.items():
        print(f"{name}: {'; '.join(found) or 'compiles'}")
    raise SystemExit(any(results.values()))
