"""Time limits count what the student's process uses, and not what the clock says."""

import os
import signal
import sys
import threading

import pytest

from pyautomata.runners.errors import Hang
from pyautomata.runners.processes import stopwatch
from pyautomata.runners.processes.isolation import Isolation, best_isolation
from pyautomata.runners.processes.process import Process

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /proc")


@pytest.fixture
def shell(tmp_path):
    started = []

    def start(script, isolation=Isolation.limits) -> Process:
        started.append(isolation.spawn(["/bin/sh", "-c", script], tmp_path, {}, []))
        return started[-1]

    yield start
    for process in started:
        process.stop()


@needs_proc
def test_time_in_which_a_process_is_kept_from_running_is_not_counted(shell):
    process = shell("echo $$; read line; echo done")
    pid = int(process.receive(5))
    os.kill(pid, signal.SIGSTOP)
    process.send(["go"])
    threading.Timer(0.8, os.kill, [pid, signal.SIGCONT]).start()
    assert process.receive(0.2) == b"done"


@pytest.mark.parametrize("script", ["while :; do :; done", "(while :; do :; done); :", "sleep 99"])
def test_work_the_work_of_children_and_sleep_are_all_counted(shell, script):
    process = shell(script, best_isolation())
    with pytest.raises(Hang, match=r"no answer within 0\.1 s"):
        process.receive(0.1)
    assert process.time_used() > 0.1


@needs_proc
def test_a_process_that_suspends_itself_is_given_up(shell):
    with pytest.raises(Hang):
        shell("kill -STOP $$").receive(0.01)


def test_a_trickle_of_output_does_not_put_off_the_limit(shell):
    with pytest.raises(Hang):
        shell("while :; do printf x; sleep 0.01; done").receive(0.1)


def test_without_proc_the_clock_is_used(shell, monkeypatch, tmp_path):
    monkeypatch.setattr(stopwatch, "PROC", tmp_path)
    with pytest.raises(Hang):
        shell("sleep 99").receive(0.05)


def test_a_deadline_is_on_the_clock(shell):
    with pytest.raises(Hang, match="the time for this file ran out"):
        shell("sleep 99").receive(99, deadline=0)
