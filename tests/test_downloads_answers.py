"""Finding each student's answers to a sheet."""

import pytest
from test_downloads import zipped

from pyautomata.classroom.downloads.answer_files import find_answers
from pyautomata.sheets.matching import Matcher

NAMES = ["q1", "q3a", "q3b", "q5", "q6i", "q6ii", "q12"]
ATTEMPT = "HW_ann_attempt_2026-11-0{}-10-00-00"


def found(tmp_path, files):
    """Each student's answers, and the remarks. In `files`, each file holds its own path."""
    files = {name: name for name in files.split()} if isinstance(files, str) else files
    (download := tmp_path / "all.zip").write_bytes(zipped(files))
    submissions, remarks = find_answers([download], matcher := Matcher(NAMES), [])
    located = {s.name: [matcher.locate(x.parts, s.name) for x in s.items] for s in submissions}
    return {n: " ".join(NAMES[m.question] for m in ms if m) for n, ms in located.items()}, remarks


@pytest.mark.parametrize(
    ("question", "files"),
    [
        ("q3a", "ann_L01_q03_a.jff ann_L01_q03a.jff ann_L01_q03_A.JFF Q3(a).txt question-3.a.jff"),
        ("q3a", "q1smith_q3a.jff q12_q3a.jff q1_L01_q3a.jff tariq1_q3a.jff ｑ３ａ.jff q3a q3a.re"),
        ("q5", "ann_L01_q05_.jff q5.jff.txt q5(1).jff q5_v2.jff q5_final.jff q5_20261234.jff"),
        ("q1", "annq1.jff AnnQ_1.jff L01q01.jff q1.jff~ ann_12_345_q1-1.jff q1dfa.jff"),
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
