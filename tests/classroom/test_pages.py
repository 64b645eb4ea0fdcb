"""The review page and the feedback pages, driven in Chromium."""

import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect
from review_page import cell, download, names, open_page, strict_tab, totals
from sample_records import report, student, table

from pyautomata import stringNFA
from pyautomata.cli.app import run
from pyautomata.formats.json_values import encode

CLASS = [
    student("Ann Lee", "F+#####", "11"),
    student("Bo Chan", "G######", "12"),
    student("Émile Roy", "F#.....", "13"),
    replace(student("Kim", "Fe#####", "14"), name="Kim: a.py"),
    replace(student("Kim", "###E###", "14"), name="Kim: b.py"),
]
MARKUP = "</script><img src=x id=injected><!--"


@pytest.fixture
def tab(browser, tmp_path, monkeypatch):
    """A tab that must raise no error and ask for nothing but files and data."""
    monkeypatch.chdir(tmp_path)
    with strict_tab(browser) as page:
        yield page


def review(tab, reports, *options):
    assert report(reports, "-o", "review.html", *options) == 0
    open_page(tab)


def drawn(tab, selector):
    """The captions of the pictures that really load."""
    expect(tab.locator(f"{selector}:not([src])")).to_have_count(0)
    load = "all => Promise.all(all.map(image => image.decode().then(() => image.alt)))"
    return [alt.split(": ")[1] for alt in tab.locator(selector).evaluate_all(load)]


def test_a_cell_shows_its_verdict_beside_its_source_and_pictures(tab):
    review(tab, CLASS)
    expect(tab.locator('[data-student="2"]')).to_contain_text("not attempted: 3 to 7")
    expect(tab.locator("#hardest tbody tr").first).to_contain_text("1: f1")
    cell(tab, 0, 1).click()
    expect(tab.locator("#panel")).to_contain_text("your machine rejects 'a'")
    expect(tab.locator("#panel .excerpt")).to_have_text("def f1(): return 'Ann Lee'")
    expect(tab.locator("#panel .code .k").first).to_have_text("def")
    assert drawn(tab, "#panel img") == ["your result", "expected"]
    cell(tab, 0, 2).click()
    expect(tab.locator("#panel")).to_contain_text("it earns its points")
    cell(tab, 3, 2).click()
    expect(tab.locator("#panel")).to_contain_text("Excused: the handout says so")


def test_points_for_a_group_and_a_cell_survive_a_reload_and_download(tab, capsys):
    review(tab, CLASS)
    cell(tab, 2, 1).click()
    tab.get_by_label("Points: For Émile Roy").fill("1")
    tab.click("#show-mistakes")
    assert tab.locator("#mistakes .many").all_inner_texts() == ["3", "1", "1"]
    tab.get_by_label("Points: For all 3").fill("0,5")
    tab.get_by_label("Comment: For all 3").fill('=Près, "but"\nno')
    tab.reload()
    tab.wait_for_selector("body[data-ready]")
    assert totals(tab) == ["6.5", "6", "2", "6.5", "6"]
    tab.locator("#attention").get_by_text("Kim: b.py").click()
    tab.get_by_label("Count this file").check()
    said = '\'=Près, "but"\nno'
    *personal, (mistake, *shared) = sorted(download(tab))
    assert personal == [("13", "1", "1", ""), ("14", "chosen", "", "")]
    assert mistake.startswith("mistake-") and shared == ["1", "0.5", said]
    assert report(CLASS, "--overrides", "overrides.csv", "--format", "csv") == 0
    rows = table(capsys.readouterr().out)
    assert [row["total"] for row in rows] == totals(tab)
    assert rows[0]["comments"] == '1: =Près, "but" no'

    # A page that is made from a changed file shows that file's points.
    Path("overrides.csv").write_text("student,exercise,points\n11,1,0.25\n")
    review(tab, CLASS, "--overrides", "overrides.csv")
    assert totals(tab)[:3] == ["6.25", "6", "2"]


def test_sorting_filtering_and_finding(tab):
    review(tab, CLASS)
    tab.click('[data-sort="total"]')
    assert names(tab)[0] == "Émile Roy"
    tab.click('[data-sort="total"]')
    assert names(tab)[-1] == "Émile Roy"
    tab.select_option("#filter", "attention")
    assert names(tab) == ["Kim: a.py", "Kim: b.py"]
    tab.select_option("#filter", "lost")
    tab.select_option("#exercise", "3")
    assert names(tab) == ["Kim: b.py", "Émile Roy"]
    tab.fill("#search", "emile")
    assert names(tab) == ["Émile Roy"]


def test_rows_go_by_the_names_that_students_and_their_files_have(tab):
    files = [f"T9_s1_attempt_2026-11-01-10-00-00_{name}.py" for name in "ab"]
    twice = student("Kim", "#", "s1", "blackboard")
    reports = [replace(twice, name=f"s1: {file}", file=file) for file in files]
    review(tab, [*reports, replace(student("Ann", "F", "s2", "blackboard"), name="s2")])
    assert names(tab) == ["Ann", "Kim: a.py", "Kim: b.py"]
    assert totals(tab) == ["0", "1", "1"]


def test_two_files_for_a_question_need_a_decision_until_they_have_points(tab):
    Path("s.toml").write_text('[[question]]\nname = "q1"\nanswer = "0*"')
    Path("ann").mkdir()
    for name, regex in [("q1.txt", "0*"), ("q1 (1).txt", "0")]:
        Path("ann", name).write_text(regex)
    assert run(["check", "ann", "--sheet", "s.toml", "-o", "review.html"]) == 1
    tab.goto(Path("review.html").resolve().as_uri())
    expect(tab.locator("#attention")).to_contain_text("No mark until you give points")
    cell(tab, 0, 1).click()
    expect(tab.locator("#panel")).to_contain_text("q1.txt alone would be: pass")
    tab.get_by_label("Points: For ann").fill("1")
    tab.get_by_role("button", name="Overview").click()
    expect(tab.locator("#attention")).to_be_empty()
    assert download(tab) == [("ann", "q1", "1", "")]


def test_it_works_by_keyboard_alone(tab):
    review(tab, CLASS)
    for key in "/ b o Enter ArrowRight Enter 1 Enter o k Escape".split():
        tab.keyboard.press(key)
    expect(cell(tab, 1, 1)).to_be_focused()
    for key in "/ Backspace Enter n Enter x".split():
        tab.keyboard.press(key)
    expect(tab.locator("#panel")).to_contain_text("Write a number")
    for key in "Escape ArrowUp ArrowUp ArrowLeft c h i Escape Escape".split():
        tab.keyboard.press(key)
    expect(tab.locator("#overview")).to_be_visible()
    assert download(tab) == [("11", "total", "", "hi"), ("12", "1", "1", "ok")]


def test_names_code_output_and_comments_stay_text(tab):
    hostile = student(MARKUP, "F", "1", "", source=MARKUP, notes=[MARKUP], comment=MARKUP)
    texts = dict.fromkeys(["message", "call", "result", "expected", "printed", "comment"], MARKUP)
    mark = replace(hostile.exercises[0], **texts, machines={"input": encode(stringNFA("<&>"))})
    reports = [replace(hostile, exercises=[mark]), student("B", "E", "2", "", problem=MARKUP)]
    review(tab, reports, "--feedback", "fb")
    for row, exercise, count in [(0, 0, 4), (1, 1, 1), (0, 1, 7)]:
        cell(tab, row, exercise).click()
        assert tab.inner_text("#panel").count(MARKUP) >= count
        assert tab.locator("#injected").count() == 0
    assert drawn(tab, "#panel img") == ["input"]
    [page] = Path("fb").glob("*script*.html")
    tab.goto(page.resolve().as_uri())
    assert tab.inner_text("body").count(MARKUP) >= 10 and tab.locator("#injected").count() == 0


def test_a_class_of_400_fits_in_20_mb(tab):
    def source(i):
        return "".join(f"x{hash((i, n)) % 10**9} = {hash((n, i))} + 1\n" for n in range(500))

    reports = [student(f"S{i:03}", "F#G+" * 5, str(i)) for i in range(400)]
    reports = [replace(r, source=source(i), language="") for i, r in enumerate(reports)]
    review(tab, reports)
    assert Path("review.html").stat().st_size < 20e6
    cell(tab, 399, 20).click()
    expect(tab.locator("#panel .excerpt")).to_have_text(source(399).split("\n")[19])


def test_feedback_holds_a_students_own_work_and_nobody_elses(tab):
    Path("o.csv").write_text("student,exercise,points,comment\n11,1,0.5,Nearly\n12,1,,Secret\n")
    ann = CLASS[0]
    private = replace(ann.exercises[0], marker_notes=["Secret"])
    reports = [replace(ann, exercises=[private, *ann.exercises[1:]]), *CLASS[1:]]
    assert report(reports, "--overrides", "o.csv", "--feedback", "fb.zip") == 0
    with zipfile.ZipFile("fb.zip") as archive:
        assert archive.namelist() == [f"{r.folder}/feedback.html" for r in CLASS[:4]]
        page = Path(archive.extract(archive.namelist()[0]))
    assert not any(word in page.read_text("utf-8") for word in ("Chan", "Roy", "Kim", "Secret"))
    tab.set_viewport_size({"width": 360, "height": 700})
    tab.goto(page.resolve().as_uri())
    text = tab.inner_text("body")
    wanted = ["Ann Lee", "6.5 of 7 points", "Nearly", "def f1()", "earns its points", "GHC 9.0.2"]
    assert [words for words in wanted if words not in text] == []
    assert drawn(tab, "img") == ["your result", "expected"]
    assert tab.evaluate("document.documentElement.scrollWidth") == 360


def test_feedback_stays_in_its_folder_and_replaces_nothing_else(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    reports = [student(name, "#", system="") for name in ("../up", "ann", "Ann")]
    assert report(reports, "--feedback", "fb/") == 0
    pages = sorted(path.name for path in Path("fb").iterdir())
    assert pages == ["Ann (2).html", "_up.html", "ann.html"]
    assert "Well done" in Path("fb/ann.html").read_text("utf-8")
    assert [report(reports, "--feedback", "fb.zip") for _ in range(2)] == [0, 0]
    zipfile.ZipFile("class.zip", "w").close()
    assert report(reports, "--feedback", "class.zip") == 2
    assert "class.zip is not earlier feedback" in capsys.readouterr().err
