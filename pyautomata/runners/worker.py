"""The process in which a Python file is loaded and called. Its one argument is its settings."""

import ast
import json
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pyautomata.runners.borrowing import Watch
from pyautomata.runners.program import Program, TookTooLong
from pyautomata.runners.python_syntax import FILE


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise TookTooLong

    if not hasattr(signal, "setitimer"):  # as on Windows, where only the whole load is limited
        yield
        return
    signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def _mark(request: dict[str, object], edge: str) -> None:
    if request.get("mark"):
        with suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
        os.write(2, f"\n@pyautomata {edge} {request['id']}\n".encode())


def main() -> None:
    """Answer until the input ends. What the file prints goes to the log; what it reads is empty."""
    settings = json.loads(sys.argv.pop())
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr  # which is written a line at a time
    watch = Watch(settings["watched"])
    with watch.wrapping():
        program = Program(watch, settings["stand_ins"])
        greeting = program.load(ast.parse(Path(FILE).read_text("utf-8"), FILE), _alarm)
        print(json.dumps(greeting), file=replies, flush=True)
        for request in map(json.loads, requests):
            _mark(request, "begin")
            reply = program.reply(request["call"], request["args"], request["show"])
            _mark(request, "end")
            replies.write(f'{{"id":{request["id"]},{reply[1:]}\n')
            replies.flush()


if __name__ == "__main__":
    main()
