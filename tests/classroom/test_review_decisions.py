"""Making, keeping, undoing and merging decisions in the review page."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect
from review_page import cell, download, load, names, open_page, strict_tab, totals
from sample_records import table
from sample_sheet import OTHER_WRONG, RIGHT, WRONG, hand_in, mark_class, totals_of, write_sheet

from pyautomata.cli.app import run

SAVED = Path(__file__).parents[1] / "saved"


@pytest.fixture
def tab(browser, tmp_path, monkeypatch):
    """The page for a class of three, who share a mistake in q1."""
    monkeypatch.chdir(tmp_path)
    write_sheet()
    for name, q2 in [("ann", RIGHT), ("bob", WRONG), ("cy", OTHER_WRONG)]:
        hand_in(name, q1=WRONG, q2=q2)
    with strict_tab(browser) as page:
        mark_again(page)
        yield page


def mark_again(tab, *options):
    """With no record, so that the browser alone keeps the decisions."""
    mark_class("review.html", *options)
    open_page(tab)


def give(tab, row, exercise, points, who=None):
    cell(tab, row, exercise).click()
    tab.get_by_label(f"Points: For {who or names(tab)[row]}").fill(points)
    tab.keyboard.press("Escape")


def overview(tab):
    tab.get_by_role("button", name="Overview").click()
    return tab.locator("#overview")


def command_agrees(tab):
    """The page's totals, which the command must also get from the page's download."""
    download(tab)
    mark_class("fresh.json", "--overrides", "overrides.csv")
    found = totals_of("fresh.json")
    Path("fresh.json").unlink()
    assert list(found.values()) == list(map(float, totals(tab)))
    return totals(tab)


def test_a_late_student_leaves_every_decision_in_place_and_joins_a_mistake(tab):
    give(tab, 1, 2, "0.25")
    give(tab, 0, 1, "0.5", who="all 3")
    hand_in("aaron", q1=WRONG)
    mark_again(tab)
    assert command_agrees(tab) == ["0.5", "1.5", "0.75", "0.5"]
    tab.locator("#placing p", has_text="Joined").get_by_text("aaron: q1").click()
    expect(tab.locator("#panel")).to_contain_text("Joined since you marked it: aaron")


def test_a_resubmission_is_listed_and_the_marker_keeps_or_drops_the_decision(tab):
    give(tab, 1, 1, "0.5")
    give(tab, 1, 2, "0.25")
    hand_in("bob", q1=RIGHT, q2=OTHER_WRONG)
    mark_again(tab)
    assert command_agrees(tab) == ["1", "1", "0"]
    tab.locator("#attention p", has_text="work has changed").get_by_text("bob: q1").click()
    tab.get_by_role("button", name="Drop it").click()
    cell(tab, 1, 2).click()
    tab.get_by_role("button", name="Keep it").click()
    assert command_agrees(tab) == ["1", "1.25", "0"]
    expect(tab.locator("#attention")).to_be_empty()


def test_a_change_after_a_download_is_newer_than_that_download(tab):
    give(tab, 0, 1, "0.25")
    download(tab)
    give(tab, 0, 1, "0.75")
    mark_again(tab, "--overrides", "overrides.csv")
    assert totals(tab)[0] == "1.75"
    expect(tab.locator("#saved")).to_contain_text("not yet downloaded")


def test_a_download_that_is_edited_in_a_spreadsheet_wins_over_the_browser(tab):
    give(tab, 0, 1, "0.25")
    download(tab)
    edited = Path("overrides.csv").read_text().replace("0.25", '"0,5"').replace(",", ";")
    Path("edited.csv").write_bytes(edited.replace("0;5", "0,5").encode("utf-16"))
    assert "1 new decision" in load(tab, "edited.csv")
    assert totals(tab)[0] == "1.5"
    mark_again(tab, "--overrides", "edited.csv")
    assert command_agrees(tab)[0] == "1.5"
    expect(tab.locator("#attention")).to_be_empty()


def test_personal_marks_are_not_a_mistakes_and_replacing_them_can_be_undone(tab):
    give(tab, 0, 1, "1")
    give(tab, 1, 1, "1")
    expect(tab.get_by_label("Points: For all 3")).to_have_value("")
    give(tab, 0, 1, "0.125", who="all 3")
    assert totals(tab) == ["2", "1", "0.13"]
    tab.get_by_role("button", name="Replace those too").click()
    assert totals(tab) == ["1.13", "0.13", "0.13"]
    open_page(tab)
    tab.click("#undo")
    assert totals(tab) == ["2", "1", "0.13"]
    tab.click("#history summary")
    tab.locator("#history li", has_text="ann, q1").get_by_role("button").click()
    tab.keyboard.press("u")
    assert command_agrees(tab) == ["1", "1", "0"]


def test_a_slip_in_the_points_box_keeps_the_saved_mark(tab):
    give(tab, 0, 1, "0.5")
    tab.keyboard.press("Enter")
    tab.keyboard.type("1/2")
    expect(tab.locator("#panel")).to_contain_text("Until then, 0.5 is kept")
    open_page(tab)
    assert totals(tab)[0] == "1.5"


def test_the_page_says_when_a_total_hides_an_answers_points(tab):
    tab.locator('[data-student="0"] th').click()
    tab.get_by_label("Points: Total").fill("0")
    give(tab, 0, 1, "1")
    expect(tab.locator("#panel")).to_contain_text("You set the total to 0")
    tab.get_by_role("button", name="Remove the total").click()
    assert command_agrees(tab)[0] == "2"


def test_two_markers_files_are_merged_and_their_disagreements_shown(tab, browser, capsys):
    with strict_tab(browser) as other:
        open_page(other)
        for row, points in [(0, "0.25"), (1, "0.5"), (2, "0.75")]:
            give(other, row, 1, points)
        download(other, "theirs.csv")
    give(tab, 0, 1, "1")
    give(tab, 1, 1, "0.5")
    load(tab, "theirs.csv")
    assert command_agrees(tab) == ["1", "0.5", "0.75"]
    assert "disagree, so neither counts until you choose: ann" in capsys.readouterr().err
    tab.click("#undo")
    assert totals(tab) == ["2", "0.5", "0"]
    load(tab, "theirs.csv")
    expect(tab.locator("#attention button")).to_have_text(["ann: q1"])
    tab.locator("#attention button").click()
    tab.locator("#unsettled p", has_text="from theirs.csv").get_by_role("button").click()
    assert "0 new decisions" in load(tab, "theirs.csv")
    assert command_agrees(tab) == ["1.25", "0.5", "0.75"]


def test_a_typed_file_is_loaded_and_a_bad_one_changes_nothing(tab):
    Path("bad.csv").write_text("student,exercise,points\nann,q1,1\nbob,q1,half\n")
    assert "row 3: “half” is not a number" in load(tab, "bad.csv")
    Path("o.csv").write_text("student,exercise,points\nANN,Q1,0.5\nbobby,total,1\n")
    load(tab, "o.csv")
    assert totals(tab) == ["1.5", "0", "0"]
    tab.get_by_label("Who is bobby?").select_option("bob")
    tab.get_by_role("button", name="Assign").click()
    tab.locator("#attention button").click()
    tab.get_by_role("button", name="Keep it").click()
    assert command_agrees(tab) == ["1.5", "1", "0"]


def test_next_weeks_homework_is_only_offered_this_weeks_decisions(tab):
    give(tab, 0, 1, "0.5", who="all 3")
    for name in ("ann", "bob", "cy"):
        hand_in(name, q2="00")
    mark_again(tab)
    assert totals(tab) == ["0", "0", "0"]
    tab.get_by_role("button", name="Load them").click()
    assert totals(tab) == ["0.5", "0.5", "0.5"]


def test_two_tabs_keep_each_others_decisions(tab, browser):
    context = browser.new_context()
    first, second = context.new_page(), context.new_page()
    open_page(first)
    hand_in("dee", q1=RIGHT)
    mark_again(second)
    give(first, 0, 1, "0.5")
    expect(second.locator("#saved")).to_contain_text("1 decision")
    give(second, 1, 1, "0.25")
    expect(first.locator("#saved")).to_contain_text("2 decisions")
    assert totals(first) == ["1.5", "0.25", "0"]
    context.close()


def test_the_marker_places_files_and_students(tab):
    hand_in("dee", q1=RIGHT, **{"q1 (1)": WRONG, "second": RIGHT})
    Path("class/scan.txt").write_text(RIGHT)
    rows = "".join(f"{name},\n" for name in ["ann", "bob", "cy", "d.ee"])
    Path("g.csv").write_text("Username,HW [Total Pts: 20 Score] |1\n" + rows)
    mark_again(tab, "--gradebook", "g.csv")
    card = tab.locator(".card", has_text="scan.txt as q2: 1 of 1")
    for owner in ["cy", "bob"]:  # the second choice takes the file away from the first
        card.get_by_label("Whose is scan.txt?").select_option(owner)
        card.get_by_role("button", name="Assign").click()
    for exercise, file in [(1, "q1.txt as q1: 1 of 1"), (2, "second.txt as q2: 1 of 1")]:
        cell(tab, 3, exercise).click()
        tab.locator("#panel .card", has_text=file).get_by_role("button").click()
    expect(overview(tab)).to_contain_text("dee has no row in the gradebook, and would get 2")
    tab.get_by_role("button", name="Give to d.ee").click()
    expect(tab.locator("#grid [data-attention]")).to_have_count(0)
    expect(tab.locator("#placing")).not_to_contain_text("another file that could count")
    assert command_agrees(tab) == ["1", "1", "0", "2"]
    mark_class("up.csv", "--gradebook", "g.csv", "--overrides", "overrides.csv")
    marks = [list(row.values())[1] for row in table(Path("up.csv").read_text())]
    assert marks == ["10", "10", "0", "20"]


def test_edits_that_the_first_page_left_in_the_browser_are_taken_over_once(tab):
    stored = json.loads((SAVED / "v1-review-storage.json").read_bytes())
    tab.evaluate("stored => Object.assign(localStorage, stored)", stored)
    assert run(["report", str(SAVED / "v1-record.json"), "-o", "review.html"]) == 0
    open_page(tab)
    assert totals(tab) == ["2.75", "0", "2.25", "2.5"]
    expect(tab.locator("#grid [data-unused] th")).to_have_text(["Kim: b.py"])
    assert ("012", "3", "", "'=Try it") in download(tab)
    give(tab, 0, 1, "0")
    open_page(tab)
    assert totals(tab)[0] == "2"
    expect(tab.locator("#attention")).to_be_empty()


def test_full_points_for_one_student_leave_out_the_comment_on_their_mistake(tab):
    give(tab, 0, 1, "1")
    tab.get_by_label("Comment: For all 3").fill("The one is missing")
    expect(cell(tab, 1, 1)).to_have_attribute("data-comment", "true")
    expect(cell(tab, 0, 1)).not_to_have_attribute("data-comment", "true")
    download(tab)
    mark_class("marks.json", "--overrides", "overrides.csv", "--feedback", "fb")
    assert "The one is missing" in Path("fb/bob.html").read_text("utf-8")
    assert "The one is missing" not in Path("fb/ann.html").read_text("utf-8")


def test_a_moodle_group_is_given_a_whole_group_of_the_worksheet(tab):
    hand_in("Owls_7_assignsubmission_file", q1=RIGHT)
    header = "Identifier,Full name,Group,Grade,Maximum Grade\n"
    rows = "Participant 7,Di,Group 1,,10\n"
    rows += "Participant 8,Ed,Group 2,,10\nParticipant 9,Flo,Group 2,,10\n"
    Path("g.csv").write_text(header + rows)
    mark_again(tab, "--gradebook", "g.csv")
    owls = tab.locator("#placing div", has_text="Owls has no row")
    owls.get_by_role("button", name="Give to everyone in Group 2").click()
    download(tab)
    mark_class("up.csv", "--gradebook", "g.csv", "--overrides", "overrides.csv")
    assert [row["Grade"] for row in table(Path("up.csv").read_text())] == ["", "5", "5"]
    Path("g.csv").write_text(header + rows.replace("Group 2", "Group 3"))
    mark_again(tab, "--gradebook", "g.csv")
    expect(tab.locator("#attention p", has_text="not in this gradebook")).to_contain_text("Owls")


def test_the_focus_stays_in_place_when_a_choice_redraws_the_panel(tab):
    assert run(["report", str(SAVED / "v1-record.json"), "-o", "review.html"]) == 0
    open_page(tab)
    tab.locator("#grid th", has_text="Kim: b.py").click()
    tab.get_by_label("Count this file").press("Space")
    expect(tab.get_by_label("Count this file")).to_be_focused()


def test_a_student_whose_row_is_given_away_is_flagged(tab):
    Path("g.csv").write_text("Username,HW [Total Pts: 2 Score] |1\nann,\nbob,\n")
    mark_again(tab, "--gradebook", "g.csv")
    tab.get_by_label("A row for cy").select_option("bob, who has a submission")
    tab.get_by_role("button", name="Assign").click()
    expect(tab.locator("#attention")).to_contain_text("gave their row to someone else:bob")
    expect(tab.locator("#grid [data-attention] th")).to_have_text(["bob"])
