"""The marker's decisions on the command line, when a class is marked again."""

import json
import os
import shutil
from pathlib import Path

import pytest
from sample_records import report, student, table
from sample_sheet import RIGHT, WRONG, hand_in, mark_class, totals_of, write_sheet

from pyautomata.cli.app import run

HEADER = "student,exercise,points,comment\n"
SAVED = Path(__file__).parents[1] / "saved"


@pytest.fixture(autouse=True)
def _a_marked_class(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_sheet()
    hand_in("ann", q1=WRONG, q2=RIGHT)
    hand_in("bob", q1=WRONG, q2=WRONG)
    mark_class()


def store(rows, header=HEADER):
    Path("o.csv").write_text(header + rows)
    assert run(["report", "marks.json", "--overrides", "o.csv", "-o", "marks.json"]) == 0


def feedback(name, *options):
    assert run(["report", "marks.json", "--feedback", "fb", *options]) == 0
    return Path(f"fb/{name}.html").read_text("utf-8")


def uploaded(*options):
    Path("g.csv").write_text("Username,HW [Total Pts: 2 Score] |1\nann,\nbob,\nlate,\n")
    assert run(["report", "marks.json", "--gradebook", "g.csv", "-o", "up.csv", *options]) == 0
    return [list(row.values())[1] for row in table(Path("up.csv").read_text())]


def test_stored_decisions_are_carried_over_when_a_late_student_comes():
    store("ann,q1,0.5,Close\nbob,total,1.25,\n")
    hand_in("aaron", q1=WRONG)
    mark_class()
    assert totals_of() == {"aaron": 0, "ann": 1.5, "bob": 1.25}
    before = Path("marks.json").read_bytes()
    mark_class()
    assert Path("marks.json").read_bytes() == before


def test_a_decision_waits_when_its_answer_is_sent_again_and_no_other_does(capsys):
    store("bob,q1,0.5,Too many zeros\nbob,q2,0.25,\n")
    hand_in("bob", q1=RIGHT)
    mark_class()
    assert "has changed since you decided" in capsys.readouterr().err
    assert totals_of()["bob"] == 1.25
    assert uploaded() == ["1", "", ""]
    page = feedback("bob")
    assert "Too many zeros" not in page and "this total may change" in page
    assert uploaded("--overrides", "o.csv") == ["1", "", ""]

    hand_in("bob", q1=WRONG)
    mark_class()
    assert uploaded() == ["1", "0.75", ""]


def test_a_typed_file_from_before_the_resubmission_waits_too_until_it_is_saved_again():
    Path("o.csv").write_text(HEADER + "bob,q1,0.5,Too many zeros\n")
    os.utime("o.csv", (1, 1))
    hand_in("bob", q1=RIGHT)
    mark_class()
    assert uploaded("--overrides", "o.csv") == ["1", "", ""]
    os.utime("o.csv")
    assert uploaded("--overrides", "o.csv") == ["1", "0.5", ""]


def test_a_waiting_decision_is_confirmed_by_saying_that_it_is_for_the_current_work():
    store("bob,q1,0.5,\n")
    hand_in("bob", q1=RIGHT)
    mark_class()
    store("bob,q1,0.5,current\n", "student,exercise,points,work\n")
    assert uploaded() == ["1", "0.5", ""]


@pytest.mark.parametrize("exercise", ["q1", "q2", "total"])
def test_a_folder_that_now_holds_someone_elses_work_gets_no_private_comment(exercise):
    hand_in("late", cy_q1=WRONG)
    mark_class()
    store(f"late,{exercise},0.5,About your illness\n")
    shutil.rmtree("class/late")
    hand_in("late", dee_q1=WRONG + "1")
    mark_class()
    assert "illness" not in feedback("late")
    assert uploaded() == ["1", "0", ""]


def test_a_second_program_keeps_the_decision_on_the_first_and_the_page_opens():
    first = student("Kim", "F#", "14", file="Kim_14_assignsubmission_file/a.py")
    second = student("Kim", "##", "14", file="Kim_14_assignsubmission_file/b.py", source="x\ny\n")
    Path("o.csv").write_text(HEADER + "14,1,0.5,\n")
    assert report([first, second], "--overrides", "o.csv", "-o", "review.html") == 0
    assert report([first, second], "--overrides", "o.csv", "-o", "both.json") == 0
    saved = json.loads(Path("both.json").read_bytes())["submissions"]
    assert [(each["total"], each["waiting"]) for each in saved] == [(1, True), (2, True)]


def test_decisions_follow_a_student_whose_name_grows():
    for name in ("ann", "bob"):
        os.renames(f"class/{name}", f"class/labA/{name}")
    mark_class()
    store("ann,q1,0.5,\n")
    hand_in("labB/cy", q1=WRONG)
    hand_in("labB/dee", q1=RIGHT)
    mark_class()
    assert totals_of()["labA/ann"] == 1.5


def test_a_student_who_is_left_out_of_one_run_has_their_decisions_in_the_next(capsys):
    store("bob,q1,0.5,\n")
    os.rename("class/bob", "bob")
    hand_in("cy", q1=RIGHT)
    mark_class()
    assert "not in these marks: bob, exercise q1 (0.5 points)" in capsys.readouterr().err
    os.rename("bob", "class/bob")
    mark_class()
    assert totals_of()["bob"] == 0.5


def test_another_classes_record_is_copied_and_its_decisions_are_not_used(capsys):
    store("ann,q1,0.5,\n")
    write_sheet(ask="Next week's question")
    mark_class()
    assert totals_of()["ann"] == 1
    copy = capsys.readouterr().err.split("a copy of it is kept as ")[1].split()[0]
    assert totals_of(copy)["ann"] == 1.5
    assert uploaded("--overrides", copy)[0] == "1.5"


def test_a_typed_file_takes_the_place_of_the_stored_decisions_and_says_so(capsys):
    store("ann,q1,0.5,\n")
    store("bob,q1,0.25,\n")
    assert "withdrawn: ann, q1 (0.5 points)" in capsys.readouterr().err
    assert totals_of() == {"ann": 1, "bob": 0.25}


def test_an_override_that_a_script_sets_in_the_record_is_a_decision():
    record = json.loads(Path("marks.json").read_bytes())
    record["submissions"][0]["exercises"][0]["override"] = 0.75
    Path("marks.json").write_text(json.dumps(record))
    mark_class()
    assert totals_of()["ann"] == 1.75


def test_a_file_under_the_wrong_name_counts_when_the_marker_says_so():
    hand_in("cy", q1=RIGHT, second=RIGHT)
    mark_class()
    store("cy,q2,,file,second.txt\n", "student,exercise,points,kind,choice\n")
    mark_class()
    assert totals_of()["cy"] == 2
    assert "not checked" not in feedback("cy")
    hand_in("cy", q2=WRONG)
    mark_class()
    assert json.loads(Path("marks.json").read_bytes())["submissions"][2]["waiting"]


def test_a_record_and_overrides_of_the_first_format_open_whole():
    old = json.loads((SAVED / "v1-record.json").read_bytes())
    assert run(["report", str(SAVED / "v1-record.json"), "-o", "new.json"]) == 0
    new = json.loads(Path("new.json").read_bytes())
    assert len(new["decisions"]) == 5
    for was, now in zip(old["submissions"], new["submissions"], strict=True):
        marks = zip(was.pop("exercises"), now["exercises"], strict=True)
        assert was.items() <= now.items() and all(a.items() <= b.items() for a, b in marks)
    overrides = ["--overrides", str(SAVED / "v1-overrides.csv")]
    assert run(["report", str(SAVED / "v1-record.json"), *overrides, "-o", "new.json"]) == 0
    saved = json.loads(Path("new.json").read_bytes())["submissions"]
    assert [(each["total"], each["chosen"]) for each in saved] == [
        (2.75, False),
        (0, False),
        (2.25, True),
        (2.5, False),
    ]


def test_feedback_never_contradicts_the_marker():
    hand_in("cy", q1=RIGHT, q2=RIGHT)
    mark_class()
    assert "Well done" in feedback("cy") and "wrongly" in feedback("ann")
    store("ann,q1,1,\ncy,total,0,Copied\n")
    page = feedback("ann")
    assert "accepted by your marker" in page and "wrong" not in page
    assert "Well done" not in feedback("cy")


def test_a_question_that_is_worth_nothing_is_no_loss():
    hand_in("cy", q1=RIGHT)
    mark_class()
    page = feedback("cy", "--points", "q2=0")
    assert "1 of 1 points" in page and "not attempted" not in page.lower()


def test_the_marker_is_told_when_marking_again_changes_a_worth(capsys):
    mark_class("marks.json", "--points", "q2=3")
    capsys.readouterr()
    mark_class("marks.json", "--points", "q2=3")
    assert "worth" not in capsys.readouterr().err
    mark_class()
    assert "q2 from 3 to 1" in capsys.readouterr().err


def test_a_loose_answer_beside_the_students_is_nobodys():
    Path("class/q2.txt").write_text(RIGHT)
    mark_class()
    assert totals_of() == {"ann": 1, "bob": 0}
    [spare] = json.loads(Path("marks.json").read_bytes())["spare"]
    assert (spare["title"], spare["verdict"]) == ("q2", "pass")
