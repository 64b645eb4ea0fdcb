"""Filling in each system's export, as it comes and as Excel saves it."""

import csv
import io
import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sample_records import record_of, report, student, table

from pyautomata.classroom.gradebooks.matching import CONTESTED, NOT_FOUND, SEVERAL_ROWS, match_rows
from pyautomata.classroom.gradebooks.reading import read_gradebook
from pyautomata.classroom.spreadsheets.csv_files import read_csv

MOODLE = """\
Identifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)","Feedback comments"
"Participant 11","Ann Lee","Submitted, late",{},50.00,-,{}
"Participant 12","Zoë Roy",Submitted,{},50.00,-,{}
"Participant 1","Bo Absent","No submission",,50.00,-,
"""
COMMENTS = ["3 of 4 points. Wrong: 1.", "4 of 4 points."]
TAG = re.compile(r" \[auto [0-9a-f]{6}\]")
CANVAS = """\
Student,ID,SIS User ID,Section,Quiz (77),Tutorial 9 (1234),Current Score
,,,,,Manual Posting,
    Points Possible,,,,5.00,10.00,(read only)
"Lee, Ann",11,0042,A,4.00,{},80.00
"Roy, Zoë",12,0043,A,5.00,{},100.00
"""
BLACKBOARD = """\
"Last Name","First Name","Username","Total [Total Pts: up to 30 Score] |1","T9 [Total Pts: 30 Score] |43"
"Lee","Ann","11","","{}"
"Roy","Zoë","12","","{}"
"""  # noqa: E501


def pair(system):
    return [student("Ann Lee", "F###", "11", system), student("Zoë Roy", "####", "12", system)]


@pytest.fixture
def fill(tmp_path, monkeypatch, capsys):
    """Gives the filled copy, or None if there is none, and what the marker is told."""
    monkeypatch.chdir(tmp_path)

    def filled(reports, book, *options):
        data = book if isinstance(book, bytes) else book.encode()
        Path("in.csv").write_bytes(data)
        status = report(reports, "--gradebook", "in.csv", "-o", "out.csv", *options)
        assert Path("in.csv").read_bytes() == data
        assert status == (0 if Path("out.csv").exists() else 2)
        return None if status else Path("out.csv").read_bytes(), capsys.readouterr().err

    return filled


def column(out, title):
    return [row[title] for row in table(out.decode())]


def comments(out):
    return column(out, "Feedback comments")


def resaved(text, separator, decimal):
    """With another separator and decimal mark, and quotes only where they are needed."""
    rows = [
        [cell.replace(".", decimal) if cell.replace(".", "").isdigit() else cell for cell in row]
        for row in csv.reader(io.StringIO(text))
    ]
    csv.writer(out := io.StringIO(), delimiter=separator).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode(),
        lambda text: text.rstrip("\n").encode("utf-8-sig"),
        lambda text: resaved(text, ",", ".").encode("cp1252"),
        lambda text: resaved(text, ";", ",").encode("utf-8-sig"),
        lambda text: resaved(text, "\t", ".").encode("utf-16"),
        lambda text: ("Marks\r\r" + text.replace("\n", "\r")).encode("mac-roman"),
    ],
    ids=["exported", "marked", "excel", "semicolons", "unicode-text", "titled"],
)
@pytest.mark.parametrize(
    ("system", "book", "cells", "options"),
    [
        ("moodle", MOODLE, ["37.5", COMMENTS[0], "50", COMMENTS[1]], []),
        ("canvas", CANVAS, ["7.5", "10"], ["--column", "tutorial 9"]),
        ("blackboard", BLACKBOARD, ["22.5", "30"], []),
    ],
    ids=["moodle", "canvas", "blackboard"],
)
def test_marks_are_scaled_and_every_other_byte_is_kept(fill, save, system, book, cells, options):
    out, said = fill(pair(system), save(book.format("", "", "", "")), *options)
    tags = iter(TAG.findall(out.replace(b"\0", b"").decode("latin-1")))
    assert out == save(book.format(*(c + next(tags) if c in COMMENTS else c for c in cells)))
    assert "scaled from 4 to" in said


def test_nobody_gets_a_guessed_mark_and_everyone_left_out_is_named(fill):
    twice = [replace(student("Ann Lee", "F###", "11"), name=f"Ann Lee: {f}") for f in "ab"]
    unmarked = student("Zoë Roy", "EEEE", "12", problem="no GHC", setup=True)
    reports, book = [*twice, unmarked, student("New", "####", "99")], MOODLE.format(*[""] * 4)
    out, said = fill(reports, book)
    assert out == book.encode()
    for line in [
        "choose one of their files, on the review page: Ann Lee (11)",
        "set-up problem: Zoë Roy (12)",
        "Not in the gradebook: New (99)",
        "with no submission: Bo Absent (1)",
    ]:
        assert line in said
    Path("o.csv").write_text("student,exercise,points\nAnn Lee: b,chosen,\n12,total,1\n")
    out, _ = fill(reports, book, "--overrides", "o.csv")
    assert [row["Grade"] for row in table(out.decode())] == ["37.5", "12.5", ""]


def test_filling_again_replaces_our_comment_and_keeps_the_teachers(fill):
    first, said = fill(pair("moodle"), MOODLE.format("20", "See me.", "50.00", ""))
    assert "An earlier mark is replaced: Ann Lee (11)\n" in said
    assert TAG.sub("", comments(first)[0]) == "See me. " + COMMENTS[0]
    assert fill(pair("moodle"), first)[0] == first


def test_the_marker_is_told_of_each_doubtful_mark_and_of_no_other(fill):
    unread = student("Ann Lee", "EEEE", "11", problem="the file is a PDF")
    book = MOODLE.format("5", "", "Needs Grading", "")
    _, said = fill([unread, student("Zoë Roy", "####", "12")], book)
    for line in ["replaced: Ann Lee (11)\n", "checked: Ann Lee (11)\n"]:
        assert line in said
    assert "Zoë" not in said


def test_a_comment_stays_text(fill):
    ann = student("Ann Lee", "####", "11", comment='<b>x</b>, "y"\n=1 < 2')
    out, _ = fill([ann], MOODLE.format(*[""] * 4))
    comment = TAG.sub("", comments(out)[0])
    assert comment == '4 of 4 points. &lt;b>x&lt;/b>, "y" =1 < 2.'


def test_moodle_in_another_language_with_blind_marking(fill):
    book = "ID,Status,Bewertung,Bestwertung,Zuletzt geändert,Feedback als Kommentar\n"
    book += 'Teilnehmer/in11,x,{},"10,00",-,{}\n'
    out, _ = fill(pair("moodle"), book.format("", ""), "--column", "Bewertung")
    assert TAG.sub("", out.decode()) == book.format('"7,5"', COMMENTS[0])


def test_an_excused_student_is_left_alone_and_no_maximum_means_no_scaling(fill):
    book = CANVAS.replace("10.00", "")
    out, said = fill(pair("canvas"), book.format("", "EX"), "--column", "1234")
    assert out.decode() == book.format("3", "EX")
    assert "out of 4 since it gives no maximum" in said and "excused: Zoë Roy" in said


def test_work_from_elsewhere_is_matched_by_the_institutions_ids_or_by_name(fill):
    zoe = student("Zoë Roy.py", "####", "", "", file="class/Zoë Roy.py")
    reports = [student("A. Lee", "F###", "42", "gradescope"), zoe]
    out, _ = fill(reports, CANVAS.format("", ""), "--column", "1234")
    assert out.decode() == CANVAS.format("7.5", "10")


def test_a_blackboard_column_that_is_not_a_score_draws_a_warning(fill):
    book = BLACKBOARD.format("", "").upper()
    assert "as a score" not in fill(pair("blackboard"), book)[1]
    assert "as a score" in fill(pair("blackboard"), book.replace("SCORE] |43", "Letter] |43"))[1]


def test_a_blackboard_username_may_hold_an_underscore(fill):
    file = "T_9_s_1_attempt_2026-11-01-10-00-00_t.py"
    unsure = student("1", "####", "1", "blackboard", file=file)
    book = BLACKBOARD.replace('"11"', '"s_1"')
    assert fill([unsure], book.format("", ""))[0].decode() == book.format("30", "")
    book = book.replace('"12"', '"1"')
    out, said = fill([unsure], book.format("", ""))
    assert out.decode() == book.format("", "") and "more than one row fits them: 1" in said
    with_receipt = replace(unsure, student="Zoë Roy")
    assert fill([with_receipt], book.format("", ""))[0].decode() == book.format("", "30")


@pytest.mark.parametrize(
    ("system", "book", "options", "cause"),
    [
        ("canvas", CANVAS, [], "choose from 'Quiz (77)', 'Tutorial 9 (1234)'"),
        ("canvas", CANVAS, ["--column", "T10"], "no column 'T10'"),
        ("moodle", CANVAS, ["--column", "1234"], "nobody is in both"),
        ("moodle", MOODLE.replace("50.00", "", 1), [], "row 2: it has no maximum"),
        ("moodle", MOODLE.replace("50.00", '"1,000"'), [], "row 2: cannot tell what number"),
        ("moodle", MOODLE.replace("Status", "Scale"), [], "scale of words"),
        ("canvas", CANVAS.replace("4.00", "complete"), ["--column", "77"], "takes no numbers"),
        ("canvas", CANVAS, ["--column", "SIS User ID"], "says who the students are"),
        ("moodle", MOODLE, ["-o", "out.xlsx"], "-o must name a .csv"),
        ("moodle", "PK\x03\x04", [], "-o must name an .xlsx"),
        ("moodle", "PK\x03\x04", ["-o", "out.xlsx"], "save it as CSV"),
        ("moodle", "a,b\n1,2\n", [], "it has no header"),
        ("moodle", MOODLE, ["-o", "./in.csv"], "would overwrite the gradebook"),
    ],
    ids=range(13),
)
def test_what_cannot_be_filled_in_is_refused(fill, system, book, options, cause):
    out, said = fill(pair(system), book.format(*[""] * 4), *options)
    assert out is None and cause in said


GROUPS = """\
Identifier,Full name,Status,Group,Grade,Maximum Grade
Participant 11,Ann Lee,x,Group 2,,10
Participant 12,Zoë Roy,x,Group 2,,10
Participant 14,Bo Chan,x,Group 21,,10
Participant 15,Cy Day,x,R&D_lab: 1,,10
Participant 16,Di Eng,x,Default group,,10
"""


@pytest.mark.parametrize(
    ("folder", "number", "grades"),
    [
        ("Group 2", "14", ["10", "10", "", "", ""]),
        ("Ramp;D lab 1", "11", ["", "", "", "10", ""]),
        ("RD lab 1", "11", ["", "", "", "10", ""]),
        ("Default group", "", ["", "", "", "", "10"]),
        ("Group 2-Zoë Roy", "12", ["", "10", "", "", ""]),
    ],
)
def test_a_moodle_group_is_found_by_its_name_in_any_language(fill, folder, number, grades):
    reports = [student(folder, "####", number)]
    assert column(fill(reports, GROUPS)[0], "Grade") == grades
    german = (
        "ID,Vollständiger Name,Status,Gruppe,Bewertung,Bestwertung\n" + GROUPS.split("\n", 1)[1]
    )
    assert column(fill(reports, german, "--column", "Bewertung")[0], "Bewertung") == grades


def test_groups_are_found_under_anonymous_marking(fill):
    book = "Identifier,Status,Group,Grade\nParticipant 14,x,B,\nParticipant 9,x,A,\n"
    out, said = fill([student("A", "####", "14")], book)
    assert column(out, "Grade") == ["", "4"] and "no submission: Participant 14\n" in said


def test_groups_whose_folders_would_be_alike_get_no_mark(fill):
    book = GROUPS.replace("Group 21", "Group_2")
    out, said = fill([student("Group 2", "####", "14")], book)
    assert out == book.encode() and f"{SEVERAL_ROWS}: Group 2 (14)" in said


PLAIN = """\
Name,Student ID,Username,Email,Mark
Jo Park,1234,jo,jo.park@example.edu,
Jo Park,77,jpark,jp@example.edu,
José Roy,78,1234x,roy@example.edu,
"""


@pytest.mark.parametrize(
    ("stranger", "book"),
    [
        (student("Group 3", "####", "14"), GROUPS),
        (student("Chan", "####", "14"), GROUPS),
        (student("Group 2", "####", "11"), MOODLE),
        (student("Group B", "####", "11"), "Identifier,Status,Grade\nParticipant 11,x,\n"),
        (student("Ann Roy", "####", "11"), MOODLE),
        (student("Ann Lee", "####", "99"), MOODLE),
        (student("11", "####", "", ""), MOODLE),
        (student("jo.park", "####", "", ""), PLAIN),
        (student("jo.hs", "####", "", ""), PLAIN),
        (student("Jose Roy", "####", "", ""), PLAIN),
        (student("Someone", "####", "1234"), PLAIN),
        (student("Someone", "####", "1234", "brightspace"), PLAIN),
        (student("Someone", "####", "1234", "canvas"), PLAIN),
        (student("Someone", "####", "77", "blackboard"), PLAIN),
        (student("José Roy", "####", "jo", "gradescope"), PLAIN),
        (student("anon", "####", "11", "canvas"), CANVAS.replace("Quiz (77)", "Notes")),
    ],
    ids=range(16),
)
def test_a_likeness_or_an_id_of_another_kind_is_no_match(fill, stranger, book):
    out, said = fill([stranger], book.format(*[""] * 4))
    assert out is None and "nobody is in both" in said and "-o review.html" in said


def test_ids_that_point_at_different_rows_are_no_match(fill):
    torn = student("Jo Park", "####", "1234", "gradescope", email="jp@example.edu")
    out, said = fill([torn], PLAIN)
    assert out == PLAIN.encode() and SEVERAL_ROWS in said


@pytest.mark.parametrize(
    ("book", "mark", "who"),
    [
        (
            "OrgDefinedId,Last Name,First Name,HW 1 Points Grade <Numeric MaxPoints:10 Weight:5>,"
            "End-of-Line Indicator\n#1234,Park,Jo,{},#\n",
            "7.5",
            student("Jo Park", "F###", "2041", "brightspace"),
        ),
        (
            "Username,HW 1 Points Grade <Numeric MaxPoints:20>,HW 1 Scheme Symbol\n#jo,{},\n",
            "15",
            student("Jo Park", "F###", "2041", "brightspace", username="jo"),
        ),
        (
            "Last Name,First Name,Email Address,HW 1\nDate,,,3 Oct\nPoints,,,100\n"
            "Park,Jo,jo@example.edu,{}\n",
            "75",
            student("Jo Park", "F###", "", "google-classroom"),
        ),
        (
            "Name,SID,Email,HW 1,HW 1 - Max Points\nJ Park,1,jo@example.edu,{},8.0\n",
            "6",
            student("Jo", "F###", "jo@example.edu", "gradescope", email="jo@example.edu"),
        ),
        (
            "Name,SID,Total Score,Max Points\nJ Park,1,{},\nBo,2,3.0,8.0\n",
            "6",
            student("Jo", "F###", "1", "gradescope"),
        ),
        ("ID,Mark,Max Points\nuser1,{},8\n", "6", student("user1", "F###", "", "")),
        ("ID,HW 1 (out of 20)\ns001,{}\n", "15", student("s001", "F###", "", "")),
        ("Name,Mark\nMaximum,40\nJo Park,{}\n", "30", student("labA/Jo Park", "F###", "", "")),
    ],
    ids=range(8),
)
def test_each_system_states_its_maximum_in_its_own_way(fill, book, mark, who):
    out, said = fill([who], book.format(""))
    assert out.decode() == book.format(mark) and "scaled from 4" in said
    assert fill([who], book.upper().format(""))[0].decode() == book.upper().format(mark)


def test_a_brightspace_export_that_cannot_be_used_says_what_to_export(fill):
    jo = [student("Jo Park", "####", "1234", "brightspace")]
    book = "OrgDefinedId,HW Points Grade <{} MaxPoints:1>,End-of-Line Indicator\n#1234,,#\n"
    assert "Last Name, First Name" in fill(jo, book.format("Numeric"))[1]
    assert "takes no numbers" in fill(jo, book.format("PassFail"))[1]


def test_moodles_grade_export_is_matched_by_unique_names(fill):
    book = (
        "First name,Last name,ID number,Assignment: T9 (Real),Assignment: T9 (Feedback),"
        "Course total (Real)\nAnn,Lee,12,-,,-\nZoë,Roy,11,-,,-\nZoë,Roy,13,-,,-\n"
    )
    out, said = fill(pair("moodle"), book)
    assert column(out, "Assignment: T9 (Real)") == ["3", "-", "-"]
    assert column(out, "Assignment: T9 (Feedback)")[0].startswith(COMMENTS[0])
    assert "not scaled" in said and "Download grading worksheet" in said


@pytest.mark.parametrize("cell", ["absent", "B+", "=A1*2"])
def test_a_word_or_a_formula_in_the_column_of_marks_is_kept(fill, cell):
    out, said = fill(pair("moodle"), MOODLE.format(cell, "", "", ""))
    assert column(out, "Grade") == [cell, "50", ""] and "Left as it was" in said


def worksheet(grade, comment):
    return MOODLE.format(grade, '"' + comment.replace('"', '""') + '"', "", "")


@pytest.mark.parametrize(
    "words",
    [
        "Essay: 3 of 5 points. See me.",
        "Essay: 3 of 4 points.",
        "+1 for neatness",
        '  Two\nlines, "quoted"\n',
        "2 of 4 points. [auto 123abc]",
    ],
)
def test_the_teachers_words_are_kept_on_every_run(fill, words):
    first, _ = fill(pair("moodle"), worksheet("37.5", words))
    assert comments(first)[0].startswith(words) and COMMENTS[0] in comments(first)[0]
    assert fill(pair("moodle"), first)[0] == first
    edited = worksheet("37.5", comments(first)[0] + " Later: 1 of 2 points.")
    second, _ = fill([student("Ann Lee", "####", "11")], edited)
    expected = comments(edited.encode())[0].replace(*COMMENTS)
    assert TAG.sub("", comments(second)[0]) == TAG.sub("", expected)


def test_a_comment_of_ours_that_the_teacher_edited_is_theirs(fill):
    first, _ = fill(pair("moodle"), worksheet("", ""))
    edited = comments(first)[0].replace("Wrong: 1.", "Wrong: 1, but close.")
    second, said = fill([student("Ann Lee", "####", "11")], worksheet("37.5", edited))
    assert comments(second)[0].startswith(f"{edited} 4 of 4") and "another total too" in said


def test_our_comment_is_known_after_a_system_has_wrapped_it_in_html(fill):
    first, _ = fill([student("Ann Lee", "F###", "11", comment="a & b")], worksheet("", ""))
    wrapped = f"<p>{comments(first)[0].replace('&', '&amp;').replace('. ', '.  ', 1)}</p>"
    second, _ = fill([student("Ann Lee", "####", "11")], worksheet("37.5", wrapped))
    assert TAG.sub("", comments(second)[0]) == "<p>4 of 4 points.</p>"


def test_columns_that_share_a_column_of_comments_keep_each_others(fill):
    first, _ = fill(pair(""), "Name,A,B,Comments\nAnn Lee,,,\n", "--column", "A")
    second, _ = fill([student("Ann Lee", "####", "", "")], first, "--column", "B")
    assert TAG.sub("", column(second, "Comments")[0]) == " ".join(COMMENTS)


def test_bytes_of_an_unknown_encoding_are_kept_in_the_teachers_comment(fill):
    out, _ = fill(pair("moodle"), worksheet("", "Ça, leçon è").encode("mac-roman"))
    assert "Ça, leçon è 3 of 4".encode("mac-roman") in out


@pytest.mark.parametrize(
    ("grade", "before", "after"),
    [
        ("37.5", "See me. 3 of 4 points. Wrong: 1.", "See me. 3 of 4 points. Wrong: 1."),
        ("12.5", "Hi. 1 of 4 points. Wrong: 1 to 3. Bye.", "Hi. 3 of 4 points. Wrong: 1. Bye."),
        ("50.00", "4 of 4 points.", "3 of 4 points. Wrong: 1."),
        ("", "4 of 4 points.", "4 of 4 points. 3 of 4 points. Wrong: 1."),
        ("50", "Oral 4 of 4 points.", "Oral 4 of 4 points. 3 of 4 points. Wrong: 1."),
    ],
)
def test_an_untagged_comment_is_replaced_only_if_it_is_certainly_ours(fill, grade, before, after):
    out, _ = fill(pair("moodle"), worksheet(grade, before))
    assert TAG.sub("", comments(out)[0]) == after


def test_an_earlier_mark_of_someone_now_left_out_is_kept_and_reported(fill):
    ann, zoe = pair("moodle")
    first, _ = fill([ann, zoe], MOODLE.format(*[""] * 4))
    Path("o.csv").write_text("student,exercise,points,work,id\n11,total,0,earlier,d1-0\n")
    second, said = fill([ann, zoe], first, "--overrides", "o.csv")
    assert second == first and "for 1 of 3 students" in said
    assert "No mark until you settle a decision on the review page: Ann Lee (11)" in said
    assert "keeps an earlier one; check it: Ann Lee (11)\n" in said


def test_the_row_that_the_marker_gives_wins(fill):
    ann, zoe = pair("moodle")
    book = MOODLE.format(*[""] * 4)
    out, said = fill([replace(ann, gradebook_row="Zoë Roy (12)"), zoe], book)
    assert column(out, "Grade") == ["", "37.5", ""] and "to someone else: Zoë Roy (12)" in said
    out, said = fill([replace(ann, gradebook_row="Zoë Roy (13)"), zoe], book)
    assert column(out, "Grade") == ["", "50", ""] and "not in this gradebook: Ann Lee" in said
    out, said = fill([replace(r, gradebook_row="Bo Absent (1)") for r in (ann, zoe)], book)
    assert out == book.encode() and f"{CONTESTED}: Ann Lee (11); Zoë Roy (12)" in said


def test_the_rest_of_a_group_keep_its_mark_when_one_row_is_given_away(fill):
    alone = student("zoe", "F###", "", "", gradebook_row="Zoë Roy (12)")
    out, _ = fill([student("Group 2", "####", "14"), alone], GROUPS)
    assert column(out, "Grade")[:2] == ["10", "7.5"]


def test_the_review_page_is_offered_the_rows_that_may_be_a_students(tmp_path):
    (path := tmp_path / "g.csv").write_text(PLAIN, "utf-8")
    names = ["Jo Park", "jose_roy", "nobody"]
    found = match_rows(read_gradebook(path), record_of(*(student(n, "#", "", "") for n in names)))
    assert [(match.rows, match.possible, match.reason) for match in found] == [
        ([], ["Jo Park (1234)", "Jo Park (77)"], SEVERAL_ROWS),
        ([], ["José Roy (78)"], NOT_FOUND),
        ([], [], NOT_FOUND),
    ]


def test_labels_are_unique_and_do_not_depend_on_the_order_of_rows(tmp_path):
    rows = ["Jo,1,a,", "Jo,1,b,", "Al,2,c,", "Twin,,,", "Twin,,,"]
    for order in (rows, ["New,3,d,", *reversed(rows)]):
        (path := tmp_path / "g.csv").write_text("\n".join(["Name,SID,Username,Mark", *order]))
        labels = sorted(set(read_gradebook(path).labels) - {"New (3)"})
        assert labels == ["Al (2)", "Jo (1, a)", "Jo (1, b)"]


CELLS = st.text('ab,;" \n', max_size=5).map(lambda text: f"x{text}x")


@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), min_size=1), CELLS, st.sampled_from(",;"))
def test_changing_a_cell_agrees_with_the_csv_module(tmp_path, rows, new, separator):
    with (path := tmp_path / "t.csv").open("w", newline="") as file:
        csv.writer(file, delimiter=separator).writerows([["id", "mark"], *rows])
    found = read_csv(path, lambda cells: cells == ["id", "mark"], "")
    assert [row.texts for row in found.rows] == rows
    changed = table(found.changed({2: {1: new}}).decode(), delimiter=separator)
    assert [list(row.values()) for row in changed] == [[rows[0][0], new], *rows[1:]]
