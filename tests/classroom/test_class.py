"""Whole classes: the reports, isolation, and interruption."""

import csv
import io
import json
import os
import signal
import socket
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
from sample_classes import SUBMITTERS
from sample_reports import check

from pyautomata.classroom.record_file import read_record
from pyautomata.classroom.shared_mistakes import mistakes
from pyautomata.marking.checker import Settings
from pyautomata.runners.processes.isolation import Isolation, best_isolation

RIGHT = "def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}\n"
WRONG = "def oneStep(ts, qs): return qs\n"
COMMAND = [sys.executable, "-m", "pyautomata", "check", "--exercise", "3"]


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


def run(*arguments, **options):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, **options)


def test_reports(tmp_path):
    crash = "def oneStep(ts, qs): raise ValueError('<script>\\x1b[2J')"
    folder = lay_out(tmp_path / "a class é", {"=1+1.py": RIGHT, "<b>.py": WRONG, "c.py": crash})
    done = run(folder, "--format", "json")
    assert (
        done.returncode == 1
        and done.stdout == run(folder, "--format", "json", "--jobs", "1").stdout
    )
    verdicts = {
        s["name"]: s["exercises"][0]["verdict"] for s in json.loads(done.stdout)["submissions"]
    }
    assert verdicts == {"<b>.py": "fail", "=1+1.py": "pass", "c.py": "error"}
    run(folder, "-o", folder / "marks.csv")
    run(folder, "-o", folder / "marks.csv")
    rows = list(csv.DictReader((folder / "marks.csv").read_text().splitlines()))
    assert [(row["name"], row["exercise 3"]) for row in rows][1:] == [
        ("'=1+1.py", "pass"),
        ("c.py", "error"),
    ]
    page = run(folder, "--format", "html").stdout
    assert "&lt;script&gt;" in page and "<script>" not in page and "<b>" not in page
    text = run(folder).stdout
    assert "\x1b" not in text and "Most failed: 3 oneStep (2)" in text
    done = run(folder / "=1+1.py", "--format", "gradescope")
    [test] = json.loads(done.stdout)["tests"]
    assert (done.returncode, test["score"], test["max_score"], test["status"]) == (
        0,
        1,
        1,
        "passed",
    )


def test_a_download_becomes_a_record_a_gradebook_and_feedback(tmp_path):
    reworded = "def oneStep(arrows, states):\n    return set(states)\n"
    files = {"submission_1/t.py": WRONG, "submission_2/t.py": reworded}
    files |= {"submission_3/t.py": "def oneStep(ts, qs): return set()"}
    book = "Student ID,T9 [Total Pts: 10 Score] |1\n007,{}\n12,{}\n"
    lay_out(
        tmp_path,
        {
            "class.zip": zipped(files | {"submission_metadata.yml": SUBMITTERS}),
            "book.csv": book.format("", ""),
            "o.csv": "student,exercise,points\nAnn Lee,3,1\n",
        },
    )
    assert run("class.zip", "-o", "marks.json", "--jobs", "1", cwd=tmp_path).returncode == 1
    record = read_record(tmp_path / "marks.json")
    assert [(r.id, r.source) for r in record.submissions[:2]] == [
        ("007", WRONG),
        ("bo@example.org", reworded),
    ]
    assert [mistake.submissions for mistake in mistakes(record)] == [[0, 1, 3], [2]]
    options = "--points 3=2 --overrides o.csv --gradebook book.csv -o up.csv --feedback fb"
    run("class.zip", "--jobs", "1", *options.split(), cwd=tmp_path)
    assert (tmp_path / "up.csv").read_text() == book.format(5, 0)
    assert "1 of 2 points" in (tmp_path / "fb/Ann Lee_007.html").read_text("utf-8")


@pytest.mark.parametrize(("terminal", "clears"), [("xterm", True), ("dumb", False)])
def test_watch_clears_only_a_terminal_that_understands(tmp_path, terminal, clears):
    ours, theirs = os.openpty()
    command = [*COMMAND, lay_out(tmp_path, {"t.py": RIGHT}), "--watch"]
    env = {**os.environ, "TERM": terminal, "NO_COLOR": ""}
    child, seen = subprocess.Popen(command, stdout=theirs, env=env), b""
    os.close(theirs)
    try:
        while b"Watching" not in seen:
            seen += os.read(ours, 4096)
    finally:
        child.terminate()
        child.wait()
        os.close(ours)
    assert (b"\x1b" in seen) == clears


def test_python_needs_no_ghc_and_haskell_says_that_it_does(tmp_path):
    lay_out(tmp_path, {"a.py": RIGHT, "b.hs": "x = 1"})
    done = run(tmp_path, "--format", "json", env={**os.environ, "PATH": ""})
    assert done.returncode == 2 and "GHC is not installed" in done.stderr
    assert json.loads(done.stdout)["submissions"][0]["exercises"][0]["verdict"] == "pass"


def test_importing_ones_own_file_is_not_the_markers_problem(tmp_path):
    folder = "A_1_assignsubmission_file/"
    done = run(
        lay_out(tmp_path, {folder + "t.py": "import mine\n" + RIGHT, folder + "mine.py": "x = 1"})
    )
    assert done.returncode == 0 and "must stand alone" in done.stdout


def test_a_command_that_cannot_do_its_job(tmp_path):
    lay_out(tmp_path, {"a.py": RIGHT})
    for arguments in (["missing.py"], ["a.py", "-o", "a.py"], ["a.py", "-o", "no/r.csv"]):
        done = run(*arguments, cwd=tmp_path)
        assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert (tmp_path / "a.py").read_text() == RIGHT


def said(code, isolation):
    """What a submission's expression evaluates to, or the error that it raises."""
    source = f"import os, socket, subprocess\ndef oneStep(ts, qs): raise ValueError({code})"
    return check("s", "t.py", source.encode(), Settings(isolation, (3,))).exercises[0].message


def running(marker):
    lines = subprocess.check_output(["ps", "-A", "-ww", "-o", "args="], text=True).splitlines()
    return [line for line in lines if marker in line]


@pytest.mark.parametrize("isolation", sorted({Isolation.limits, best_isolation()}, key=str))
def test_limits(isolation, monkeypatch):
    monkeypatch.setenv("MARKERS_SECRET", "1")
    assert "False" in said("'MARKERS_SECRET' in os.environ", isolation)
    assert "File too large" in said("open('big', 'wb').write(bytes(10**8))", isolation)
    assert "Popen" in said("subprocess.Popen(['sleep', '9731'], start_new_session=True)", isolation)
    time.sleep(0.2)
    assert not running("sleep 9731")


@pytest.mark.skipif(best_isolation().name == "limits", reason="bubblewrap does not work here")
def test_bubblewrap_hides_the_markers_files_and_the_network(tmp_path):
    read = f"open({str(lay_out(tmp_path, {'secret': 'the marks'}) / 'secret')!r}).read()"
    assert "the marks" in said(read, Isolation.limits)
    assert "FileNotFoundError" in said(read, Isolation.bubblewrap)
    assert "FileNotFoundError" in said(f"open({__file__!r})", Isolation.bubblewrap)
    with socket.create_server(("127.0.0.1", 0)) as server:
        connect = f"bool(socket.create_connection({server.getsockname()!r}))"
        assert "True" in said(connect, Isolation.limits)
        assert "ConnectionRefusedError" in said(connect, Isolation.bubblewrap)


def test_an_interrupted_run_leaves_nothing_running_and_resumes(tmp_path):
    slow = "import subprocess\nsubprocess.run(['sleep', '2.4731'])\n" + RIGHT
    folder = lay_out(tmp_path / "class", {"a.py": RIGHT, "b.py": slow, "c.py": slow})
    env = {**os.environ, "PYAUTOMATA_CACHE": str(tmp_path / "cache")}
    child = subprocess.Popen(
        [*COMMAND, "--jobs", "2", folder],
        env=env,
        stderr=subprocess.PIPE,
        text=True,
        # A shell has a background job, such as this run of the tests may be, ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while len(running("sleep 2.4731")) < 2:
        assert child.poll() is None
        time.sleep(0.05)
    child.send_signal(signal.SIGINT)
    assert "interrupted" in child.communicate()[1] and child.returncode == 130
    assert not running("sleep 2.4731")
    done = run(folder, env=env)
    assert done.returncode == 0 and "1 of 3 were already checked" in done.stderr
    assert not list(Path(env["PYAUTOMATA_CACHE"]).glob("unfinished/*"))
