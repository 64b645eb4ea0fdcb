"""Finding each student's answers to a sheet."""

import pytest

from pyautomata.classroom.downloads.answer_files import find_answers
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.sheet import load_sheet
from tests.classroom.test_downloads import lay_out, zipped

NAMES = ["q1", "q3a", "q3b", "q5", "q6i", "q6ii", "q12"]
ATTEMPT = "HW_ann_attempt_2026-11-0{}-10-00-00"


def found(tmp_path, files):
    """Each student's answers, and the remarks. In `files`, each file holds its own path."""
    files = {name: name for name in files.split()} if isinstance(files, str) else files
    (download := tmp_path / "all.zip").write_bytes(zipped(files))
    submissions, remarks, _ = find_answers([download], matcher := Matcher(NAMES), [])
    located = {s.name: [matcher.locate(x.parts, s.name) for x in s.items] for s in submissions}
    return {n: " ".join(NAMES[m.question] for m in ms if m) for n, ms in located.items()}, remarks


@pytest.mark.parametrize(
    ("question", "files"),
    [
        ("q3a", "ann_L01_q03_a.jff ann_L01_q03a.jff ann_L01_q03_A.JFF Q3(a).txt question-3.a.jff"),
        ("q3a", "q1smith_q3a.jff q12_q3a.jff q1_L01_q3a.jff tariq1_q3a.jff ｑ３ａ.jff q3a q3a.re"),
        ("q5", "ann_L01_q05_.jff q5.jff.txt q5(1).jff q5_v2.jff q5_final.jff q5_20261234.jff"),
        ("q1", "annq1.jff AnnQ_1.jff L01q01.jff q1.jff~ ann_12_345_q1-1.jff q1dfa.jff"),
        ("q1", "q1_s7654321.txt Q1-ab1234.jff q1_S7654321_final.txt q1_u1234567x.txt"),
        (None, "q5b.txt q5b2026.txt q5_b_s7654321.txt q5_b1.txt q5_part100.txt a_1_2_q5-b.txt"),
        ("q6ii", "ann_L01_q06II.jff q6_ii.jff"),
        ("q6i", "ann_L01_q06I.jff"),
        ("q12", "q12.jff q012.jff ann_1_q12.jff"),
        (None, "q1_2.jff q1-1.jff q11.jff q10.jff q112.jff q3.jff q3c.jff q3ab.jff"),
        (None, "q5b.jff q5_ii.jff"),
        (None, "q6iii.jff q1_part2.jff q1_q99.jff tariq_1.jff tariq1_notes.txt L01.jff 1.jff .jff"),
    ],
)  # fmt: skip
def test_file_names(question, files):
    for file in files.split():
        match = Matcher(NAMES).match(file)
        assert (match and NAMES[match.question]) == question, file


def test_questions_named_by_numbers_or_words():
    names = ["1", "2", "2.1", "even ones", "ones"]
    files = ["q01.jff", "q2 (1).jff", "q2-1.jff", "EvenOnes.txt", "ann_ones.txt", "q7.1.jff", "q21"]
    matches = map(Matcher(names).match, files)
    assert [m and names[m.question] for m in matches] == [*names, None, None]


@pytest.mark.parametrize(
    "files",
    [
        "ann/q1.jff ann/q5.jff bob/q1.jff README.txt __MACOSX/bob/._q5.jff",
        "hw/ann/L01/a_q1.jff hw/ann/L02/q5.jff hw/bob/work/deep/q1.jff notes.txt",
        "ann_L01_q01.jff Ann_l1_q05_.jff bob_L01_q1.jff ann_L01.pdf roster.csv",
        "hw/ann-q1.jff hw/ann-q5.jff hw/bob-q1.jff",
        "q1/ann.jff q1/bob.jff q05/ann.jff",
        "ann/q1/answer.jff ann/q5/answer.jff bob/q1/answer.jff",
        "ann_1_assignsubmission_file/q1.jff ann_1_assignsubmission_file/q5.jff "
        "bob_2_assignsubmission_file_q1.jff",
        "ann_1_10_q1.jff ann_1_11_q5-1.jff bob_LATE_2_12_q1.jff",
        f"{ATTEMPT.format(1)}_q1.jff {ATTEMPT.format(1)}_q5.jff {ATTEMPT.format(2)}_q1.jff "
        f"{ATTEMPT.format(1).replace('ann', 'bob')}_q1.jff",
        {"ann.zip": zipped({"w/q1.jff": "", "w/q5.jff": ""}), "bob.zip": zipped({"q1.jff": ""})},
        {
            "submission_1/q1.jff": "",
            "submission_1/q5.jff": "",
            "submission_2/q1.jff": "",
            "submission_metadata.yml": "submission_1: {':submitters': [{':name': ann}]}\n"
            "submission_2: {':submitters': [{':name': bob}]}",
        },
    ],
    ids=lambda files: str(files)[:30],
)
def test_layouts(tmp_path, files):
    assert found(tmp_path, files)[0] == {"ann": "q1 q5", "bob": "q1"}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ("q1.jff my_q5.jff q3/a.jff pictures/x.png", {"all": "q1 q3a q5"}),
        ("ann/ann_L01_q1.jff ann/Q5.jff", {"ann": "q1 q5"}),
        ("ann/q1.jff bob/q5.jff eve/essay.pdf", {"ann": "q1", "bob": "q5", "eve": ""}),
        ("q1/q5.jff q1/notes.txt q12/q1.jff", {"q1": "q5", "q12": "q1"}),
        ("s1_q1.jff s12_q1.jff q1_q1.jff s1_q12.jff", {"q1": "q1", "s1": "q1 q12", "s12": "q1"}),
        ("s1_L01_q1.jff s2_L01_q1.jff s2_lab1_q5.jff", {"s1": "q1", "s2": "q1 q5"}),
        ("x_s01_q1.jff x_s02_q1.jff", {"x_s01": "q1", "x_s02": "q1"}),
        ("A/x/q1 A/y/q1 B/x/q1 B/z/q1", dict.fromkeys(["A/x", "A/y", "B/x", "B/z"], "q1")),
        ("ann/old/q1.jff ann/new/q1.jff bob/q1.jff", {"ann": "q1 q1", "bob": "q1"}),
        ("ann/ ann.txt bob/q1.jff eve.zip", {"ann": "", "bob": "q1", "eve": ""}),
    ],
)
def test_who_the_students_are(tmp_path, files, expected):
    assert found(tmp_path, files)[0] == expected


@pytest.mark.parametrize(
    ("files", "answers", "remark"),
    [
        ("q1.jff q01.txt", "q1 q1", "q1 has 2 answers, so none is marked: q1.jff, q01.txt"),
        ("q1.jff q1(1).jff", "q1 q1", "q1 has 2 answers"),
        ("q1.jff old_q1.jff", "q1 q1", "q1 has 2 answers"),
        ("q1.jff q1_final.jff", "q1 q1", "q1 has 2 answers"),
        ({"q1.jff": "0", "q01.jff": "0"}, "q1", "q01.jff is a copy of q1.jff"),
        ("q1.jff q1.jff.bak", "q1", "q1.jff.bak is set aside for q1.jff"),
        ("q1.jff q1.png", "q1", "q1.png is set aside"),
        ("q1.jff q1_notes.txt", "q1", "q1_notes.txt is set aside"),
        ("q1smith_q5.jff q1smith_notes.txt", "q5", "q1smith_notes.txt matches no question"),
    ],
)
def test_files_that_are_not_marked_are_listed(tmp_path, files, answers, remark):
    students, [said] = found(tmp_path, files)
    assert students == {"all": answers} and remark in said


@pytest.mark.parametrize("stamp", ["ann_11_345_", "2pac_LATE_11_345_", "LATE_anon_aB3d1_345_"])
@pytest.mark.parametrize(
    ("file", "question"),
    [
        ("q5-1.a.txt", "q5"),
        ("q3-1.a.txt", "q3a"),
        ("q5 (1)-1.txt", "q5"),
        ("q5-2-1.jff.txt", "q5"),
        ("q5-1", "q5"),
        ("q5-0b1f6a52-9c1d-4e7a-8b21-3f5d2c9e7a12.txt", "q5"),
        ("q5b-1.txt", ""),
        ("q3-1.c.txt", ""),
    ],
)
def test_canvas_renames_a_file_that_comes_in_again(tmp_path, stamp, file, question):
    assert list(found(tmp_path, {stamp + file: "0"})[0].values()) == [question]


@pytest.mark.parametrize(
    ("path", "owner"),
    [
        ("Ann_1_assignsubmission_file/{}", "Ann"),
        ("Group 1_assignsubmission_file_{}", "Group 1"),
        ("ann_1_3456_{}", "ann"),
        ("HW_1_poging_2026-11-01-10-00-00_{}", "1"),
        ("7-1 - Ann - Oct 1, 2026 1005 AM - {}", "Ann"),
    ],
)
def test_a_systems_numbers_are_no_questions(path, owner):
    matcher = Matcher(["1", "2"])
    assert matcher.locate(path.format("notes.txt").split("/"), owner) is None
    assert matcher.locate(path.format("2.txt").split("/"), owner).question == 1


@pytest.mark.parametrize("between", ["/", " - "])
def test_the_latest_upload_of_each_answer_counts(tmp_path, between):
    def upload(time, name):
        return f"2041-583 - Jo Park - {time}{between}{name}"

    kept = [upload("Oct 10, 2026 105 PM", "q1.jff"), upload("Sep 30, 2026 905 AM", "q5.jff")]
    older = [upload("Oct 10, 2026 1205 PM", "q1.jff"), upload("Oct 3, 2026 905 AM", "q1.jff")]
    files = {name: name for name in [*kept, *older, "index.html"]}
    files[upload("Oct 11, 2026 905 AM", "q5_plan.md")] = "This machine counts the ones."
    [jo], remarks, unowned = find_answers([lay_out(tmp_path, files)], Matcher(NAMES), [])
    assert [item.name for item in jo.items] == kept
    assert len(remarks) == 3 and not unowned


def test_uploads_that_cannot_be_put_in_order_go_to_the_marker(tmp_path):
    times = ["03-10-2026 905", "10-03-2026 905"]
    students, [said] = found(tmp_path, {f"1-2 - Jo - {time}/q1.jff": time for time in times})
    assert students == {"Jo": "q1 q1"} and "q1 has 2 answers" in said


@pytest.mark.parametrize("name", ["{0} - {1}.jff", "{1} - {0}.jff"])
def test_answers_from_google_classroom(tmp_path, name):
    handed_in = [("Jo Li", "q1"), ("Jo Li", "q5"), ("Ann Lee", "q1")]
    files = {"HW 1/" + name.format(*each): "" for each in handed_in} | {"HW 1/q1.jff": ""}
    students = {"Jo Li": "q1 q5", "Ann Lee": "q1"}
    assert found(tmp_path, files) == (students, ["HW 1/q1.jff names no student"])


def test_files_that_are_nobodys_are_returned_but_a_systems_own_are_not(tmp_path):
    files = dict.fromkeys(["submission_1/q1.jff", "q5.jff", "late/q1.jff", "notes.txt"], "")
    files["submission_metadata.yml"] = "submission_1: {':submitters': [{':name': ann}]}"
    submissions, _, unowned = find_answers([lay_out(tmp_path, files)], Matcher(NAMES), [])
    assert [submission.name for submission in submissions] == ["ann", "late"]
    assert [item.name for item in unowned] == ["notes.txt", "q5.jff"]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            "q1_s7654321.txt q5_s7654321.txt q1_s7654322.txt",
            {"s7654321": "q1 q5", "s7654322": "q1"},
        ),
        ("q1_s7654321.txt q5_s7654321.txt", {"all": "q1 q5"}),
        (
            "labA/ann_q1 labA/bob_q1 labB/cy_q1",
            {"labA/ann": "q1", "labA/bob": "q1", "labB/cy": "q1"},
        ),
        ("ann/L01_q1 ann/L02_q1 bob/L01_q1 bob/L02_q1", {"ann": "q1 q1", "bob": "q1 q1"}),
    ],
)
def test_names_in_the_names_of_answers(tmp_path, files, expected):
    assert found(tmp_path, files)[0] == expected


@pytest.mark.parametrize(
    ("name", "text", "is_a_rival"),
    [
        ("plan_q1.md", "# Plan\n\nI keep two states, `q0` and `q1`, and swap on 1.", False),
        ("q1.md", "TODO", False),
        ("why_q1.txt", "Each word ends in one so the last symbol decides", False),
        ("q1_old.jff.txt", "", False),
        ("table_q1.md", "| state | 0 | 1 |\n|---|---|---|\n| ->*even | even | even |", True),
        ("my_q1.txt", "The answer to question one: 0*1", True),
        ("my_q1.txt", "(0+1", True),
        ("my_q1.jff", "<structure><automaton>", True),
    ],
)
def test_a_write_up_is_no_rival_to_an_answer(tmp_path, name, text, is_a_rival):
    sheet = 'alphabet = "01"\n[[question]]\nname = "q1"\nanswer = "0*1"'
    lay_out(tmp_path, {"s.toml": sheet, "me/q1.jff": "<structure/>", f"me/{name}": text})
    questions = load_sheet(tmp_path / "s.toml").questions
    [me], _, _ = find_answers([tmp_path / "me"], Matcher(["q1"]), [], questions)
    assert {item.name for item in me.items} == ({"q1.jff", name} if is_a_rival else {"q1.jff"})
