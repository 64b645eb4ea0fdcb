"""Finding whose programs are whose, in each system's download and in plain folders."""

import io
import zipfile

import pytest
from sample_classes import SUBMITTERS

from pyautomata import AutomataError
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import find_submissions

RIGHT = "def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}\n"
WRONG = "def oneStep(ts, qs): return qs\n"
ATTEMPT = "Tutorial_9_{}_attempt_2026-11-0{}-10-00-00"


def zipped(files):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def lay_out(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith("/"):
            (folder / name).mkdir()
        else:
            (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder


@pytest.mark.parametrize("as_zip", [False, True])
@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            {
                "Zoë A_1_assignsubmission_file_/t.py": RIGHT,
                "Zoë A_1_assignsubmission_file_/scratch.py": "x = 1",
                "Sam B_2_assignsubmission_file/t.pdf": "%PDF",
                "Sam B_3_assignsubmission_file_my_t.hs": RIGHT,
                "Kim_4_assignsubmission_file/work.zip": zipped({"w/t.py": RIGHT}),
                "Lee_5_assignsubmission_file/": "",
                "__MACOSX/Zoë A_1_assignsubmission_file_/._t.py": "junk",
            },
            {
                "Zoë A": "t.py",
                "Sam B (2)": "t.pdf",
                "Sam B (3)": "t.hs",
                "Kim": "t.py",
                "Lee": "file",
            },
        ),
        (
            {
                "d/ab_LATE_11_901_t_1_2_x.py": RIGHT,
                "d/c_d_12_902_t.hs": RIGHT,
                "d/c_d_12_903_n.txt": "",
            },
            {"ab": "x.py", "c_d": "t.hs"},
        ),
        (
            {
                ATTEMPT.format("s_1", 1) + "_old.py": WRONG,
                ATTEMPT.format("s_1", 2) + "_new.py": RIGHT,
                ATTEMPT.format("s_1", 2) + ".txt": "Name",
                ATTEMPT.format("s2", 1) + ".txt": "Name",
            },
            {"s_1": "new.py", "s2": ".txt"},
        ),
        (
            {"c/a.py": RIGHT, "c/b.pdf": "%PDF", "c/.DS_Store": ""},
            {"a.py": "a.py", "b.pdf": "b.pdf"},
        ),
        (
            {"a/t.py": RIGHT, "a/n.pdf": "", "b/t.py": RIGHT, "b/t.hs": "oneStep ts qs = qs"},
            {"a": "t.py", "b: t.py": "t.py", "b: t.hs": "t.hs"},
        ),
        (
            {
                "A_1_assignsubmission_file/t_2026_11_20.py": RIGHT,
                "B_2_assignsubmission_file/t_2026_11_20.pdf": "",
                "C_3_assignsubmission_file_t_9_attempt_20261120_x.py": RIGHT,
            },
            {"A": ".py", "B": ".pdf", "C": ".py"},
        ),
        ({"t_9_1_a.py": RIGHT, "t_9_2_b.pdf": ""}, {"t_9_1_a.py": ".py", "t_9_2_b.pdf": ".pdf"}),
        (
            {"g/a/t.py": RIGHT, "g/b/t.pdf": "", "h/c/t.py": RIGHT, "h/d/t.py": RIGHT},
            {"g/a": ".py", "g/b": ".pdf", "h/c": ".py", "h/d": ".py"},
        ),
        (
            {ATTEMPT.format(user, 1) + "_t.py": RIGHT for user in ("ann_x", "bo_x")},
            {"ann_x": ".py", "bo_x": ".py"},
        ),
        (
            {
                "anon_Ab3dE_901_t.py": RIGHT,
                "anon_Ab3dE_902_notes.txt": "",
                "LATE_anon_12_903_t_9.py": RIGHT,
            },
            {"anon (Ab3dE)": "t.py", "anon (12)": "t_9.py"},
        ),
        (
            {
                "export/submission_1/t.py": RIGHT,
                "export/submission_2/t.hs": RIGHT,
                "export/submission_metadata.yml": SUBMITTERS,
            },
            {"Ann Lee": "1/t.py", "Zoë Roy": "2/t.hs", "Bo": "2/t.hs"},
        ),
    ],
    ids=[
        "moodle",
        "canvas",
        "blackboard",
        "files",
        "folders",
        "dates",
        "numbers",
        "groups",
        "users",
        "anonymous",
        "gradescope",
    ],
)
def test_nobody_is_left_out(tmp_path, files, expected, as_zip):
    path = (
        lay_out(tmp_path, {"c.zip": zipped(files)}) / "c.zip"
        if as_zip
        else lay_out(tmp_path, files)
    )
    found = {
        s.name: s.items[0].name
        for s in find_submissions([path], lambda s: programs(s, ["oneStep"]))
    }
    assert found.keys() == expected.keys()
    assert all(found[name].endswith(ending) for name, ending in expected.items())


def test_blackboards_receipt_gives_the_students_name(tmp_path):
    head = "T9_s_1_attempt_2026-11-01-10-00-00"
    files = {f"{head}.txt": "Name: Ann (Annie) Lee (s_1)\r\n", f"{head}_t.py": ""}
    [found] = find_submissions([lay_out(tmp_path, files)])
    assert (found.name, found.student.name, found.student.id) == ("s_1", "Ann (Annie) Lee", "s_1")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"../t.py": ""}), "escapes"),
        (zipped({"/etc/t.py": ""}), "escapes"),
        (zipped({"a\\..\\..\\t.py": ""}), "escapes"),
        (zipped({"t.py": bytes(20 * 2**20)}), "would unpack to 20 MiB"),
        (b"not a zip", "refused"),
        (zipped({}), "no files"),
    ],
    ids=range(6),
)
def test_bad_zips_are_refused(tmp_path, data, cause):
    with pytest.raises(AutomataError, match=cause):
        find_submissions([lay_out(tmp_path, {"c.zip": data}) / "c.zip"])
