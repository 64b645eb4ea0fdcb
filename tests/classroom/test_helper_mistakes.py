"""A slip in a student's own helper is one mistake, in all the exercises that it costs."""

import json
from pathlib import Path

from review_page import download, open_page, strict_tab, totals
from sample_reports import SOLUTION, report

from pyautomata.cli.app import run

USERS = "def intNFA(m): return mine(m)\ndef reverseNFA(m): return mine(m)\n"


def test_errors_inside_a_helper_point_to_it_although_another_user_is_right():
    source = SOLUTION + "def mine(m): return 1 / 0 if type(m) is NFA else m\n" + USERS
    source += "backwards = reverseFSM\ndef reverseFSM(m): return backwards(mine(m))"
    found = report(source, only=[6, 13, 14])
    assert [mark.helper for mark in found.exercises] == ["", "mine", "mine"]
    assert (
        "exercises 13, 14 stop with an error inside mine; one slip there may be why" in found.notes
    )


def test_the_marker_decides_once_for_every_exercise(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class").mkdir()
    for name in ("ann", "bob"):
        Path(f"class/{name}.py").write_text(f"{SOLUTION}def mine(m): return m\n{USERS}", "utf-8")
    run("check class --exercise 13 --exercise 14 --jobs 1 -o marks.json".split())
    run("report marks.json -o review.html".split())
    with strict_tab(browser) as tab:
        open_page(tab)
        tab.click("#show-mistakes")
        [entry] = tab.locator("#mistakes button").all_inner_texts()
        assert "Exercises 13, 14: probably one slip, in mine" in entry and entry.startswith("2")
        tab.get_by_label("Points: For all 2").fill("0.75")
        tab.click("#show-students")
        assert totals(tab) == ["1.5", "1.5"]
        download(tab)
    run("report marks.json --overrides overrides.csv -o decided.json".split())
    decided = json.loads(Path("decided.json").read_text("utf-8"))
    assert [each["total"] for each in decided["submissions"]] == [1.5, 1.5]
