"""One document with all the answers, and answers that only a marker can read."""

import json

import pytest

from pyautomata.cli.app import run
from pyautomata.sheets.sheet import read_sheet
from pyautomata.sheets.student_report import mark_sheet

SHEET = """alphabet = "01"
syntax = "textbook"
[[question]]
name = "q1"
kind = "dfa"
answer = "(0+1)*1"
[[question]]
name = "q3a"
kind = "regex"
answer = "0*1"
[[question]]
name = "q3b"
answer = "1*"
"""
TIKZ = r"""\begin{tikzpicture}
\node[state,initial] (p) {$p$}; \node[state,accepting] (q) [right of=p] {$q$};
\path[->] (p) edge[loop above] node {0} () edge node {1} (q)
          (q) edge[loop above] node {1} () edge[bend left] node {0} (p);
\end{tikzpicture}"""
TABLE = "| | 0 | 1 |\n|---|---|---|\n| -> p | p | q |\n| * q | p | q |"
ARROWS = "start: p\nfinals: q\np -0-> p\np -1-> q\nq -0-> p\nq -1-> q"
DOCUMENTS = {
    "sections.tex": rf"""\documentclass{{article}}\begin{{document}}
\section*{{Question 1}} For $(0+1)^*1$, with $q$ after a $1$: {TIKZ}
% \section*{{Question 3}} $0^*$
\section*{{Question 2}} A proof about $1^*0^*$.
\section*{{Question 3}}
\begin{{enumerate}}[label=(\alph*)]
\item Each $w \in \Sigma^*$ ends in $1$, so \[ R = 0^*1. \]
\item $1^*$
\item $0^*0^*$ is not on the sheet.
\end{{enumerate}}\end{{document}}""",
    "lists.tex": rf"""\begin{{enumerate}} \item {TIKZ}
\item A proof. \begin{{itemize}} \item $0^*$ \end{{itemize}}
\item \begin{{enumerate}} \item \verb|0*1| \item $\varepsilon \cup 11^*$ \end{{enumerate}}
\end{{enumerate}}""",
    "exam.tex": rf"""\begin{{questions}} \question[5] {TIKZ} \question Proof.
\question \begin{{parts}} \part $0^*1$ \part $1^*$ \end{{parts}} \end{{questions}}""",
    "work.md": f"""# Homework
## Problem 1
1. Keep the last symbol.
3. Accept after `1`.

{TABLE}

## Problem 3
**(a)** It is `0*1`.

**(b)**
```
1*
```""",
    "work.txt": f"Q1\n{ARROWS}\n\nQ2: a proof\nQ3(a) 0*1\nQ3(b): 1*\n",
    "numbers.txt": f"1.\n{ARROWS}\n\n3. (a) 0*1\n   (b) 1*\n",
}
PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def marks(files):
    data = {name: x if isinstance(x, bytes) else x.encode() for name, x in files.items()}
    return mark_sheet(read_sheet(SHEET), "ann", data, [1, 2, 3]).exercises


@pytest.mark.parametrize("name", DOCUMENTS)
@pytest.mark.parametrize(("end", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_each_answer_is_found_under_its_heading(name, end, encoding):
    found = marks({name: DOCUMENTS[name].replace("\n", end).encode(encoding)})
    assert [(mark.verdict, mark.message) for mark in found] == [("pass", "")] * 3


def test_a_wrong_answer_fails_and_is_shown_as_it_was_read():
    _, wrong, missing = marks({"work.md": "## 3(a)\nI think $0^+1 + 1$ will not do, $w$ aside."})
    assert (wrong.verdict, missing.verdict) == ("pass", "not-attempted")
    _, wrong, _ = marks({"work.md": "## 3(a)\n$0 + 1$"})
    assert (wrong.verdict, wrong.read_as) == ("fail", "0|1")


@pytest.mark.parametrize(
    ("heading", "text", "why"),
    [
        ("3(a)", "Either $0^*1$ or $1^*0$.", "2 possible answers"),
        ("3(a)", "Not $1^*$ but $(0^*1$.", "2 possible answers"),
        ("3(a)", "All the words that end in $01$.", "no regex"),
        ("1", "For $(0+1)^*1$: ![mine](dfa.png)", "picture"),
        ("1", "For $(0+1)^*1$ we need two states.", "no machine"),
        ("1", f"{TABLE}\n\nor\n\n{TABLE.replace('q', 'r')}", "2 possible answers"),
    ],
)
def test_a_part_that_is_in_doubt_goes_to_the_marker_with_its_text(heading, text, why):
    [mark] = [m for m in marks({"a.md": f"# Question {heading}\n{text}"}) if m.file]
    assert (mark.verdict, mark.source) == ("error", text) and why in mark.message


def test_an_error_names_the_line_of_the_document():
    text = "\\section{Question 1}\n\n" + TIKZ.replace("{0} (p);", "{0} (nowhere);")
    first = marks({"a.tex": text})[0]
    assert first.verdict == "error" and "line 6" in first.message


def test_a_question_s_own_file_counts_before_the_document():
    found = marks({"q3a.txt": "1*0", "work.txt": DOCUMENTS["work.txt"]})
    assert [mark.verdict for mark in found] == ["pass", "fail", "pass"]


@pytest.mark.parametrize(
    "inside",
    [
        '<state id="0" name="a"><initial/></state><state id="1" name="b"><final/></state>'
        "<transition><from>0</from><to>1</to><read>0*1</read></transition>",
        "<note><text>0*1</text></note>",
    ],
)
def test_a_regex_in_a_drawing_answers_a_regex_question(inside):
    drawing = f"<structure><type>fa</type><automaton>{inside}</automaton></structure>"
    _, mark, _ = marks({"q3a.jff": drawing})
    assert mark.verdict == "pass" and "is read as the regex" in mark.notes[0]


def test_prose_and_pictures_are_never_wrong_answers():
    found = marks({"q1.png": PNG, "q3a.txt": "see my paper"})
    assert [mark.verdict for mark in found] == ["error", "error", "not-attempted"]
    assert [mark.verdict for mark in marks({"hw.pdf": b"%PDF-1.4"})] == ["error"] * 3


@pytest.mark.parametrize("piece", ["\\begin{enumerate}\\item ", "$", "\\section{", "Q1\n", "\\["])
def test_an_absurd_document_gets_no_marks(piece):
    found = marks({"a.tex": "Question 1\n" + piece * (100_000 // len(piece))})
    assert {mark.verdict for mark in found} <= {"error", "not-attempted"}


def test_a_folder_of_documents_is_a_class_and_its_scans_are_copied(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sheet.toml").write_text(SHEET)
    (tmp_path / "class").mkdir()
    (tmp_path / "class/ann.tex").write_text(DOCUMENTS["lists.tex"])
    (tmp_path / "class/bob.md").write_text(DOCUMENTS["work.md"].replace("`0*1`", "`1*0`"))
    for late in False, True:
        if late:
            (tmp_path / "class/cy_q1.png").write_bytes(PNG)
        assert run("check class --sheet sheet.toml --jobs 1 -o class/marks.json".split()) == 1
        reports = json.loads((tmp_path / "class/marks.json").read_text())["submissions"]
        passed = {r["name"]: sum(m["verdict"] == "pass" for m in r["exercises"]) for r in reports}
        assert passed == {"ann": 3, "bob": 2} | ({"cy": 0} if late else {})
    [copy] = reports[-1]["attachments"].values()
    assert (tmp_path / "class/handed-in" / copy).read_bytes() == PNG


def test_the_review_page_links_to_a_picture(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sheet.toml").write_text(SHEET)
    (tmp_path / "cy_q1.png").write_bytes(PNG)
    assert run("check cy_q1.png --sheet sheet.toml -o marks.html".split()) == 1
    with browser.new_page() as tab:
        tab.goto((tmp_path / "marks.html").as_uri())
        tab.locator("#grid tbody td").nth(1).click()
        link = tab.get_by_role("link", name="cy_q1.png").get_attribute("href")
    assert (tmp_path / link).read_bytes() == PNG
