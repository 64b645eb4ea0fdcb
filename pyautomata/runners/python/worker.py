"""The process in which a Python file is loaded and called. It reads its settings first."""

import _thread
import ast
import json
import os
import pickle
import signal
import sys
import time
from base64 import b64decode
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import TextIO

from pyautomata.runners.python.advice.comprehension_variables import keeping_variables
from pyautomata.runners.python.hidden_package import hide_pyautomata
from pyautomata.runners.python.library_calls import Watch
from pyautomata.runners.python.loader import LINGERS, Program, Supervisor
from pyautomata.runners.python.syntax_errors import FILE

THREAD_SECONDS = 1.0
"""How long the threads that a statement starts may go on after it."""


class _Parent(Supervisor):
    """Tells the parent which statement is running, and tidies up after each."""

    def __init__(self, replies: TextIO) -> None:
        self._replies, self._log, self._pid = replies, os.dup(2), os.getpid()
        self._stream = self._open_log()
        self._mend_streams()

    def say(self, **message: object) -> None:
        """Send a line to the parent."""
        print(json.dumps(message), file=self._replies, flush=True)

    def begin(self, place: str, seconds: float) -> None:
        self.say(place=place, seconds=seconds)

    def end(self) -> None:
        if os.getpid() != self._pid:  # the statement forked, and only one process may answer
            os._exit(0)
        if hasattr(signal, "getitimer"):  # Windows has no timers
            timers = signal.ITIMER_REAL, signal.ITIMER_VIRTUAL, signal.ITIMER_PROF
            if any(signal.getitimer(timer)[0] for timer in timers):
                self.abandon(LINGERS)
        deadline = time.monotonic() + THREAD_SECONDS
        while _thread._count():
            if time.monotonic() > deadline:
                self.abandon(LINGERS)
            time.sleep(0.01)
        self._mend_streams()

    def abandon(self, why: str) -> None:
        self.say(abandoned=why)
        os._exit(0)

    def _mend_streams(self) -> None:
        os.dup2(self._log, 1)
        os.dup2(self._log, 2)
        try:
            self._stream.flush()
        except ValueError:  # it is closed, or its buffer has been taken
            self._stream = self._open_log()
        sys.stdout = sys.stderr = self._stream

    def _open_log(self) -> TextIO:
        return open(2, "w", buffering=1, encoding="utf-8", errors="replace", closefd=False)


def _mark(request: dict[str, object], edge: str) -> None:
    if request.get("mark"):
        with suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
        os.write(2, f"\n@pyautomata {edge} {request['id']}\n".encode())


def main() -> None:
    """Answer until the input ends. What the file prints goes to the log; what it reads is empty."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    interface, stand_ins, left_out, may_use_us = pickle.loads(b64decode(requests.readline()))
    functions = {function.python_name: function for function in interface.functions}
    if interface.support:
        sys.path.insert(0, os.getcwd())
    parent = _Parent(replies)
    watch = Watch(interface.watched)
    with watch.wrapping(), keeping_variables():
        program = Program(interface, watch, stand_ins, Path(FILE).read_text("utf-8"))
        if not may_use_us:
            hide_pyautomata()
        tree = ast.parse(Path(FILE).read_text("utf-8"), FILE)
        greeting = program.load(tree, lambda _: nullcontext(), left_out, parent)
        parent.say(loaded=True)
        print(json.dumps(greeting), file=replies, flush=True)
        for request in map(json.loads, requests):
            _mark(request, "begin")
            reply = program.reply(functions[request["call"]], request["args"], request["show"])
            _mark(request, "end")
            replies.write(f'{{"id":{request["id"]},{reply[1:]}\n')
            replies.flush()


if __name__ == "__main__":
    main()
