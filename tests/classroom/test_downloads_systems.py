"""Who the students are in each system's download, and where their feedback goes."""

import unicodedata

import pytest

from pyautomata.classroom.downloads.brightspace import sortable_time
from pyautomata.classroom.downloads.layouts import feedback_path, own_name
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import find_submissions
from pyautomata.marking.verdicts import Report
from tests.classroom.test_downloads import RIGHT, lay_out, zipped

TIME = "Oct 3, 2026 905 AM"


def reports(tmp_path, files):
    """A blank report for each program. A list of files stands for right answers."""
    files = files if isinstance(files, dict) else dict.fromkeys(files, RIGHT)
    (tmp_path / "c.zip").write_bytes(zipped(files))
    rows = find_submissions([tmp_path / "c.zip"], lambda each: programs(each, ["oneStep"]))
    return [row.signed(Report(row.name, row.items[0].name, "", [])) for row in rows]


@pytest.mark.parametrize(
    ("file", "system", "student", "number", "username"),
    [
        ("Group 2_14_assignsubmission_file/t.py", "moodle", "Group 2", "14", ""),
        ("Default group_assignsubmission_file/t.py", "moodle", "Default group", "", ""),
        ("Default group_assignsubmission_file_t.py", "moodle", "Default group", "", ""),
        ("Participant_907_assignsubmission_file_/t.py", "moodle", "Participant", "907", ""),
        ("2pac_11_345_t.py", "canvas", "2pac", "11", ""),
        ("7654321_LATE_11_345_t.py", "canvas", "7654321", "11", ""),
        ("anon_aB3d1_345_t.py", "canvas", "anon", "aB3d1", ""),
        ("T9_s1_poging_2026-11-01-10-00-00_t.py", "blackboard", "s1", "s1", ""),
        ("T9_s1_尝试_2026-11-01-10-00-00_t.py", "blackboard", "s1", "s1", ""),
        (f"2041-583 - Jo Park - {TIME}/t.py", "brightspace", "Jo Park", "2041", ""),
        (f"2041-583 - Park, Jo - {TIME} - t.py", "brightspace", "Park, Jo", "2041", ""),
        (f"2041-583 - jpark - Jo Park - {TIME}/t.py", "brightspace", "Jo Park", "2041", "jpark"),
        (f"2041-583 - jpark Jo Park - {TIME}/t.py", "brightspace", "Jo Park", "2041", "jpark"),
        (f"2041-583 - jp12 Jo Park - {TIME} - t.py", "brightspace", "Jo Park", "2041", "jp12"),
        (f"2041-583 - van der Berg - {TIME}/t.py", "brightspace", "van der Berg", "2041", ""),
        ("HW 1/Jo Park - t.py", "google-classroom", "Jo Park", "", ""),
    ],
)
def test_one_student_with_two_files(tmp_path, file, system, student, number, username):
    [r] = reports(tmp_path, [file, file.replace("t.py", "notes.txt").replace("345", "346")])
    assert (r.system, r.student, r.id, r.username) == (system, student, number, username)
    assert system == "google-classroom" or own_name(r.file, system) == "t.py"


@pytest.mark.parametrize(
    "files",
    [
        ["ann_2026_11_20_t.py", "bob_2026_11_21_t.py"],
        ["2026_11_20_ann.py", "2026_11_21_bob.py"],
        ["ann_9_1_t.py", "bob_9_2_t.py"],
        ["ann/ann_1_2_t.py", "bob/bob_3_4_t.py"],
        ["ann/my_t_backup_2026-11-01-10-00-00_t.py", "bob/t.py"],
        ["Finite Automata - ann.py", "Finite Automata - bob.py"],
        ["Problem Set - Ann Lee - t.py", "Problem Set - Bob Roy - t.py"],
        ["tutorial9 - Copy.py", "tutorial9 - Final Version.py"],
    ],
)
def test_names_that_only_look_like_a_systems(tmp_path, files):
    assert [report.system for report in reports(tmp_path, files)] == ["", ""]


def test_a_students_own_file_may_be_named_as_another_system_would(tmp_path):
    files = [f"1-5 - Ann - {TIME}/Bob_2_assignsubmission_file/t.py", f"2-5 - Bob - {TIME}/t.py"]
    assert [r.system for r in reports(tmp_path, [*files, "index.html"])] == ["brightspace"] * 2


def test_any_receipt_shows_where_blackboards_usernames_begin(tmp_path):
    head = "T_9_{}_poging_2026-11-01-10-00-00".format
    files = {head("a_x") + ".txt": "Naam: Ann (a_x)\n", head("a_y") + "_t.py": RIGHT}
    assert [(r.student, r.id) for r in reports(tmp_path, files)] == [("Ann", "a_x"), ("a_y", "a_y")]


def test_brightspaces_latest_program_counts(tmp_path):
    upload = "2041-583 - Jo Park - Oct {}/{}".format
    files = {upload(time, "t.py"): RIGHT for time in ("9, 2026 905 PM", "10, 2026 105 PM")}
    files |= {upload("10, 2026 1205 PM", "t.py"): RIGHT, upload("11, 2026 100 AM", "x.py"): "x = 1"}
    [jo] = reports(tmp_path, files | {"index.html": ""})
    assert jo.file == upload("10, 2026 105 PM", "t.py")


@pytest.mark.parametrize(
    ("time", "expected"),
    [
        ("Oct 3, 2026 1205 AM", "2026-10-03 00:05"),
        ("Oct 3, 2026 1205 PM", "2026-10-03 12:05"),
        ("October 3, 2026 9_05\u202fp.m.", "2026-10-03 21:05"),
        ("03 March, 2026 2105", "2026-03-03 21:05"),
        ("3 août 2026 9 h 05", "2026-08-03 09:05"),
        ("3 de mayo de 2026 905", "2026-05-03 09:05"),
        ("2026-10-03 0905", "2026-10-03 09:05"),
        ("3 lokakuuta 2026 905", ""),
    ],
)
def test_brightspaces_times(time, expected):
    assert sortable_time(time) == expected


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ("labA/ann.py labA/bob.py labB/cy.py", "labA/ann.py labA/bob.py labB/cy.py"),
        ("labA/jo.py labA/jo.park.py di/t.py cy/t.py", "cy di labA/jo.park.py labA/jo.py"),
        ("mon/ann_t9.py mon/bob_t9.py tue/cy_t9.py", "mon/ann_t9.py mon/bob_t9.py tue/cy_t9.py"),
        ("mon/s1.py mon/s2.py late/t.py", "late mon/s1.py mon/s2.py"),
        ("g/ann/t.py g/bob/t.py h/cy/t.py", "g/ann g/bob h/cy"),
        ("group1/ann_bob.py group2/t.py", "group1 group2"),
        ("ann/old.py ann/final.py bob/t.py", "ann ann bob"),
        ("ann/src/t.py ann/docs/t.pdf bob/t.py", "ann bob"),
        ("ann/foo.py ann/bar.py bob/baz.py cy/qux.py", "ann ann bob cy"),
        ("ann/foo.py ann/bar.py bob/foo.py bob/bar.py", "ann ann bob bob"),
        ("s12345/foo.py s12345/bar.py bob/t.py", "bob s12345 s12345"),
        ("ann/t.py", "ann"),
        ("all/t.py all/t(1).py", "t(1).py t.py"),
    ],
)
def test_plain_folders(tmp_path, files, expected):
    assert [report.student for report in reports(tmp_path, files.split())] == expected.split()


def test_a_scratch_file_is_not_another_student(tmp_path):
    files = {"ann/foo.py": RIGHT, "ann/bar.py": "x = 1", "bob/t.py": RIGHT}
    assert [report.student for report in reports(tmp_path, files)] == ["ann", "bob"]


@pytest.mark.parametrize(
    "layout",
    [
        "{name}_{n}_assignsubmission_file/t.py",
        "{name}_{n}_90{n}_t.py",
        "T9_s{n}_Versuch_2026-11-01-10-00-00_t.py",
        "{n}-583 - {name} - Oct 3, 2026 905 AM - t.py",
        "HW 1/{name} - tutorial9.py",
        "HW 1/tutorial9 - {name}.py",
        "{name}/t.py",
        "all/{name}.py",
    ],
)
def test_a_late_student_does_not_change_who_the_others_are(tmp_path, layout):
    names = ["Jo Park", "Jo Park Lee", "Zoë Roy", "Ann O'Neil"]
    files = [layout.format(name=name, n=n) for n, name in enumerate(names, 1)]
    before = set()
    for size in range(1, len(files) + 1):
        now = {(r.student, r.id, r.system) for r in reports(tmp_path, files[:size])}
        assert before < now and len(now) == size
        before = now


def test_late_work_may_be_put_beside_a_download(tmp_path):
    files = ["ann_1_11_t.py", "bob_2_12_t.py", "late/cy_LATE_3_13_t.py", "di/t.py"]
    found = [(report.student, report.id) for report in reports(tmp_path, files)]
    assert found == [("ann", "1"), ("bob", "2"), ("cy", "3"), ("di", "")]


def test_a_name_from_a_mac_is_the_same_name(tmp_path):
    files = {unicodedata.normalize("NFD", "Zoë/t.py"): RIGHT, "Émile/t.py": RIGHT}
    assert [row.name for row in find_submissions([lay_out(tmp_path / "c", files)])] == [
        "Émile",
        "Zoë",
    ]
    assert [report.student for report in reports(tmp_path, files)] == ["Émile", "Zoë"]


@pytest.mark.parametrize(
    ("file", "start"),
    [
        ("d/Ann_1_assignsubmission_file/t.py", "Ann_1_assignsubmission_file/"),
        ("Ann_1_assignsubmission_file_t.py", "Ann_1_assignsubmission_file_/"),
        ("Default group_assignsubmission_file/t.py", None),
        ("d/ann_LATE_11_345_t.py", "ann_LATE_11_345_"),
        ("ann_11_text.html", None),
        (f"1-5 - Ann - {TIME}/t.py", f"1-5 - Ann - {TIME}/"),
        (f"1-5 - Ann - {TIME} - my - t.py", f"1-5 - Ann - {TIME} - "),
        ("T9_s1_attempt_2026-11-01-10-00-00_t.py", None),
        ("ann.py", None),
    ],
)
def test_where_feedback_goes(tmp_path, file, start):
    [report] = reports(tmp_path, [file])
    assert feedback_path(report) == (start and f"{start}feedback.html")
