"""No file is lost: what a command replaces, what it keeps a copy of, and what it refuses."""

import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sample_records import report, student

from pyautomata.cli import check
from pyautomata.cli.app import run
from pyautomata.cli.safe_writing import Output, write

GOOD = [student("Ann", "##", "11"), student("Bob", "#F", "12")]
BETTER = [GOOD[0], student("Bob", "##", "12")]
BROKEN = [GOOD[0], student("Bob", "EE", "12", setup=True, problem="GHC is not installed")]
GRADES = "Identifier,Full name,Grade,Maximum Grade\nParticipant 11,Ann,,2\nParticipant 12,Bob,,2\n"
OUTPUTS = [
    "-o out.json",
    "-o out.html",
    "-o out.csv",
    "-o out.txt",
    "--feedback out",
    "--feedback out.zip",
    "--gradebook grades.csv -o out.csv",
]
CHECK = "check class --sheet sheet.toml --jobs 1"


@pytest.fixture(autouse=True)
def _a_markers_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYAUTOMATA_CACHE", str(tmp_path / "cache"))
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    Path("grades.csv").write_text(GRADES)
    run(["start", "--sheet"])
    for name in ("ann", "bob"):
        Path("class", name).mkdir(parents=True)
        Path("class", name, "q1.txt").write_text("a*")


def cli(command):
    return run(command.split())


def files(pattern="*"):
    found = (path for path in Path().rglob("*") if path.is_file())
    return {str(path): path.read_bytes() for path in found if Path(path.parts[0]).match(pattern)}


def forget_receipts():
    shutil.rmtree(Path(os.environ["PYAUTOMATA_CACHE"], "receipts"))


def test_a_file_that_is_not_ours_is_copied_first_and_no_copy_is_replaced(capsys):
    assert report(GOOD, "-o", "grades.csv") == 0
    assert "kept as grades.backup-1.csv" in capsys.readouterr().err
    assert Path("grades.csv").read_text().startswith("name,file")
    Path("grades.csv").write_text("another")
    assert report(GOOD, "-o", "grades.csv") == 0
    assert Path("grades.backup-1.csv").read_text() == GRADES
    assert Path("grades.backup-2.csv").read_text() == "another"


@pytest.mark.parametrize("options", OUTPUTS)
def test_an_earlier_output_is_replaced_with_no_copy(options):
    assert report(GOOD, *options.split()) == 0
    before = files("out*")
    assert report(BETTER, *options.split()) == 0
    assert files("out*").keys() == before.keys() and files("out*") != before
    if "--gradebook" not in options:
        forget_receipts()
        assert report(GOOD, *options.split()) == 0
        assert files("out*").keys() == before.keys()


@pytest.mark.parametrize(
    ("options", "file", "copy"),
    [
        ("-o out.csv", "out.csv", "out.backup-1.csv"),
        ("--feedback out", "out/*/feedback.html", "out/*/feedback.backup-1.html"),
    ],
)
def test_an_output_that_the_marker_has_edited_is_copied(options, file, copy):
    report(GOOD, *options.split())
    edited = next(Path().glob(file))
    edited.write_bytes(mine := edited.read_bytes() + b"See me.")
    assert report(GOOD, *options.split()) == 0
    assert [path.read_bytes() for path in Path().glob(copy)] == [mine]


def test_an_output_of_another_kind_is_copied_and_so_is_any_on_request():
    report(GOOD, "-o", "out.json")
    record = Path("out.json").read_bytes()
    report(GOOD, "--format", "csv", "-o", "out.json")
    assert Path("out.backup-1.json").read_bytes() == record
    write([Output(Path("out.json"), b"new", "csv", keep_copy=True)])
    assert Path("out.backup-2.json").read_text().startswith("name,file")


@pytest.mark.parametrize(
    "option",
    [
        "-o class/ann/q1.txt",
        "-o class/bob/../ann/q1.txt",
        "-o symbolic.txt",
        "-o hard.txt",
        "-o alias/ann/q1.txt",
        "--feedback class/ann",
        "--feedback alias",
    ],
)
def test_a_students_work_is_never_written_over(option, capsys):
    Path("symbolic.txt").symlink_to("class/ann/q1.txt")
    Path("hard.txt").hardlink_to("class/ann/q1.txt")
    Path("alias").symlink_to("class")
    before = files()
    assert cli(f"{CHECK} {option}") == 2
    assert "would overwrite a submission" in capsys.readouterr().err and files() == before


@pytest.mark.parametrize("options", OUTPUTS[:-1])
def test_last_times_report_in_the_class_folder_is_replaced(options):
    command = f"{CHECK} {options.replace('out', 'class/out')}"
    assert cli(command) == 1
    before = files()
    forget_receipts()
    assert cli(command) == 1 and files().keys() == before.keys()


def test_a_copy_in_the_class_folder_is_nobodys_submission():
    cli(f"{CHECK} -o class/out.csv")
    first = Path("class/out.csv").read_bytes()
    Path("class/out.csv").write_bytes(first + b"mine")
    for _ in range(2):
        cli(f"{CHECK} -o class/out.csv")
    assert Path("class/out.backup-1.csv").exists() and Path("class/out.csv").read_bytes() == first


@pytest.mark.parametrize("receipts", [True, False])
@pytest.mark.parametrize("options", OUTPUTS)
def test_a_run_that_could_not_mark_leaves_good_marks_alone(options, receipts, capsys):
    report(GOOD, *options.split())
    before = files("out*")
    if not receipts:
        forget_receipts()
    assert report(BROKEN, *options.split()) == 2 and files("out*") == before
    said = capsys.readouterr().err
    assert "is left as it is" in said and "GHC is not installed" in said


@pytest.mark.parametrize("options", OUTPUTS)
def test_a_set_up_problem_that_loses_no_marks_does_not_stop_an_update(options):
    report(BROKEN, *options.split())
    before = files("out*")
    report([student("Ann", "#F", "11"), BROKEN[1]], *options.split())
    assert files("out*") != before


@pytest.mark.parametrize("option", ["-o old.csv", "-o shut/new.csv", "--feedback shut"])
def test_what_is_read_only_is_refused_before_any_marking(option, monkeypatch, capsys):
    monkeypatch.setattr(check, "MarkingRun", None)
    Path("old.csv").touch(0o444)
    Path("shut").mkdir(0o555)
    assert cli(f"{CHECK} {option}") == 2 and "is read-only" in capsys.readouterr().err


def with_room_for(size, command):
    """A limit on the size of files stands in for a full disk."""
    return subprocess.run(
        [sys.executable, "-B", "-m", "pyautomata", *command.split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        capture_output=True,
        text=True,
    )


def test_start_on_a_full_disk_writes_nothing():
    before = files()
    done = with_room_for(1000, "start")
    assert done.returncode == 2 and "tutorial9" in done.stderr and files() == before
    assert cli("start") == 0


def test_if_the_feedback_does_not_fit_then_nothing_is_replaced():
    report(GOOD, "-o", "out.csv", "--feedback", "out")
    report(BETTER)
    before = files()
    assert with_room_for(2000, "report marks.json -o out.csv --feedback out").returncode == 2
    assert files() == before


@pytest.mark.parametrize(
    "command", ["convert a* --to dfa -o m.jff", "draw a* -o m.dot", "gradescope -o m.zip"]
)
def test_the_other_commands_keep_a_copy_too(command):
    path = Path(command.split()[-1])
    path.write_text("mine")
    assert cli(command) == cli(command.replace("a*", "b*")) == 0
    assert [copy.read_text() for copy in Path().glob("m.backup-*")] == ["mine"]
    path.chmod(0o444)
    assert cli(command) == 2


def test_convert_and_the_autograder_do_not_write_over_their_input():
    cli("convert a* --to nfa -o m.jff")
    before = files()
    assert cli("convert m.jff --to min -o ./m.jff") == 2
    assert cli("gradescope --mark class/ann -o class/ann/q1.txt") == 2
    assert files() == before
