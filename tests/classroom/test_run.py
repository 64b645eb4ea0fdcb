"""A run ends, resumes only what still holds, and works on any machine and in any locale."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from sample_records import record_of, student

from pyautomata.classroom.batch import journal, workers
from pyautomata.classroom.batch.journal import Journal
from pyautomata.classroom.batch.marking_run import MarkingRun
from pyautomata.classroom.batch.processors import usable_processors
from pyautomata.classroom.downloads.submissions import find_submissions
from pyautomata.classroom.reports import html_parts
from pyautomata.classroom.reports.csv_report import as_csv
from pyautomata.cli.app import run
from pyautomata.runners.haskell.ghc import Ghc
from pyautomata.runners.processes.isolation import Isolation

COMMAND = [sys.executable, "-m", "pyautomata"]
ANN = student("Ann", "#F")
RIGHT = "def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}\n"


@pytest.fixture(autouse=True)
def _an_empty_folder_and_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PYAUTOMATA_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


def lay_out(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")


def is_running(marker):
    return marker in subprocess.check_output(["ps", "-A", "-ww", "-o", "args="], text=True)


def mark_or_die(work):
    """The work says whether its worker is killed never, once or always."""
    [fate] = work.files.values()
    tried = Path(f"{work.name}.tried")
    if fate == b"always" or (fate == b"once" and not tried.exists()):
        tried.touch()
        home = Path(tempfile.mkdtemp())
        Isolation.limits.spawn(["sleep", "61.4273"], home, {}, [])
        os.kill(os.getpid(), signal.SIGKILL)
    return student(work.name, "##")


def test_a_killed_workers_file_is_tried_again_or_has_no_mark():
    fates = ["never", "once", "always", "never", "never"]
    lay_out({f"class/{n}.py": fate for n, fate in enumerate(fates)})
    record = record_of(ANN)
    done = dict(
        MarkingRun(find_submissions([Path("class")]), mark_or_die, "", record.questions).run(2)
    )
    assert [record.total(done[n]) for n in range(5)] == [2, 2, None, 2, 2]
    assert done[2].setup and "killed twice" in done[2].problem
    assert not is_running("sleep 61.4273")


def test_a_submission_whose_own_process_is_killed_once_is_tried_again(tmp_path):
    once = f"""import os
if not os.path.exists({str(tmp_path / "killed")!r}):
    os.mkdir({str(tmp_path / "killed")!r})
    os.kill(os.getpid(), 9)
"""
    lay_out({"t.py": once + RIGHT})
    no_bubblewrap = {**os.environ, "PATH": ""}
    done = subprocess.run([*COMMAND, "check", "t.py", "--exercise", "3"], env=no_bubblewrap)
    assert done.returncode == 0 and Path("killed").exists()


def test_an_error_in_a_worker_is_raised():
    with pytest.raises(ValueError, match="invalid literal"):
        list(workers.in_workers(int, ["1", "x"], 2))


def draw_or_die(fatal, subject):
    if subject == fatal:
        os.kill(os.getpid(), signal.SIGKILL)
    return html_parts._drawn(subject)


def test_a_picture_whose_worker_is_killed_is_reported(monkeypatch):
    mark = ANN.exercises[1]
    fatal = html_parts._pictures_to_draw(mark, mark.machines, "python")["your result"]
    monkeypatch.setattr(html_parts, "MANY_PICTURES", 0)
    monkeypatch.setattr(html_parts, "_drawn_ahead", {})
    monkeypatch.setattr(html_parts, "usable_processors", lambda: 2)
    monkeypatch.setattr(html_parts, "_drawn", partial(draw_or_die, fatal))
    html_parts.draw_ahead(record_of(ANN))
    yours, expected = html_parts.diagrams(mark, mark.machines, "python")
    assert "killed" in yours.problem and expected.svg.startswith("<svg")


def test_sigterm_stops_everything_and_the_run_resumes():
    slow = "import subprocess\nsubprocess.run(['sleep', '1.4274'])\n" + RIGHT
    lay_out({"class/a.py": RIGHT, "class/b.py": slow, "class/c.py": slow})
    command = [*COMMAND, "check", "class", "--exercise", "3", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as child:
        while not (list(Path("cache").glob("unfinished/*/[!.]*")) and is_running("sleep 1.4274")):
            assert child.poll() is None
            time.sleep(0.05)
        child.terminate()
        assert "interrupted" in child.communicate()[1] and not is_running("sleep 1.4274")
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0 and "were already checked" in done.stderr


@pytest.mark.parametrize(
    "damage", [lambda _: "", lambda text: text[:-9], lambda text: text.replace("fail", "pass")]
)
def test_a_damaged_entry_is_marked_again(damage):
    kept = Journal("key")
    kept.put("work", ANN)
    assert kept.get("work") == ANN
    [entry] = kept.folder.iterdir()
    entry.write_text(damage(entry.read_text()))
    assert kept.get("work") is None


@pytest.mark.parametrize(
    "changed",
    [
        "ours/inputs/stored/reach.txt.gz",
        "ghc/ghc",
        "ghc/package.conf.d/split.conf",
        "site-packages/numpy-2.dist-info/METADATA",
    ],
)
def test_a_verdict_is_not_reused_once_what_it_rests_on_has_changed(changed, monkeypatch):
    lay_out({"ours/inputs/stored/reach.txt.gz": "old", "ghc/ghc": "old"})
    ghc = Ghc(Path("ghc/ghc"), "9.0.2", {}, (Path("ghc/ghc"), Path("ghc")))
    monkeypatch.setattr(journal, "PACKAGE", Path("ours"))
    monkeypatch.setattr(journal, "find_ghc", lambda: ghc)
    monkeypatch.setattr(journal, "_ghc", journal._ghc.__wrapped__)
    monkeypatch.syspath_prepend("site-packages")
    Journal("key").put("work", report := replace(ANN, language="haskell"))
    assert Journal("key").get("work") == report
    assert Journal("key").get("other work") is Journal("other key").get("work") is None
    lay_out({changed: "newer"})
    assert Journal("key").get("work") is None


def test_a_verdict_is_not_reused_once_a_sheets_model_has_changed(monkeypatch, capsys):
    monkeypatch.setattr(MarkingRun, "forget", lambda _: None)
    sheet = 'alphabet = "a"\n[[question]]\nname = "q1"\nsame_as = "model.txt"\n'
    lay_out({"sheet.toml": sheet, "model.txt": "a*", "ann/q1.txt": "a*"})
    command = ["check", "ann", "--sheet", "sheet.toml"]
    assert run(command) == run(command) == 0 and "resumed" in capsys.readouterr().err
    lay_out({"model.txt": "aa*"})
    assert run(command) == 1


@pytest.mark.parametrize(
    ("group", "files", "expected"),
    [
        ("0::/", {"cpu.max": "200000 100000"}, 2),
        ("0::/", {"cpu.max": "50000 100000"}, 1),
        ("0::/", {"cpu.max": "max 100000"}, 48),
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("3:cpu,cpuacct:/x", {"cpu/cpu.cfs_quota_us": "400", "cpu/cpu.cfs_period_us": "100"}, 4),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, 48),
    ],
)
def test_jobs_are_the_processors_that_we_may_use(group, files, expected, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(48)), raising=False)
    lay_out({"proc/self/cgroup": group} | {f"sys/fs/cgroup/{n}": t for n, t in files.items()})
    assert usable_processors(Path()) == expected


def test_control_characters_in_names_are_escaped(capsys):
    assert "a\\x1b[2J\\x9b\\u202e" in as_csv(record_of(student("a\x1b[2J\x9b\u202e", "#")))
    run(["start", "--sheet", "x\x1b"])
    lay_out({"class/a\x1b/q1.txt": "a", "class/b/q1\x1b.txt": "(", "class/b/z\x1b": ""})
    for form in ("text", "csv", "json"):
        run(["check", "class", "--sheet", "x\x1b/sheet.toml", "--jobs", "1", "--format", form])
    printed = "".join(capsys.readouterr())
    assert "a\\x1b" in printed and "\x1b" not in printed


@pytest.mark.parametrize("flags", [[], ["-X", "utf8=0"]])
def test_the_c_locale_is_read_as_utf8(flags):
    def cli(*words, given=""):
        env = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        command = [sys.executable, *flags, *COMMAND[1:], *words]
        return subprocess.run(command, env=env, input=given.encode(), capture_output=True)

    assert cli("equiv", "a|ε", "a?").returncode == 0
    assert cli("equiv", "-", "a?", given="a|ε").returncode == 0
    run(["start", "--sheet"])
    lay_out({"class/Émile/q1.txt": "a", "class/Zoë/q1.txt": "a"})
    assert cli("check", "class", "--sheet", "sheet.toml", "--feedback", "fb").returncode == 1
    assert sorted(os.listdir("fb")) == ["Zoë.html", "Émile.html"]
