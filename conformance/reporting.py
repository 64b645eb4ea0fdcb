"""The pytest plugin that gathers every worker's results, shows progress and writes the report."""

import pickle
import sys
from pathlib import Path

import pytest

from conformance.summary import Row, report
from pyautomata.course.catalogue import CATALOGUE

MAX_MESSAGE_LINES = 12


class Reporter:
    """It runs in pytest's first process. A test sends it a `Row` as the property "row"."""

    def __init__(self, config: pytest.Config) -> None:
        self.option = config.option
        self.rows: dict[str, Row] = {}
        self.other_failures: dict[str, str] = {}
        self.setup_failures: list[str] = []
        self.done = self.total = 0

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self.total = len(session.items)

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_node_collection_finished(self, ids: list[str]) -> None:
        self.total = len(ids)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.other_failures[report.nodeid] = report.longreprtext

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        sent = dict(report.user_properties).get("row")
        row = pickle.loads(sent) if isinstance(sent, bytes) else None
        if row:
            self.rows[row.name] = row
        if report.failed and report.when == "setup":  # every test that needs it has this failure
            self.setup_failures.append(_message(report))
        elif report.failed and not (row and row.failure):
            lines = _message(report).splitlines()[:MAX_MESSAGE_LINES]
            self.other_failures[report.nodeid] = "\n".join(lines)
        if report.when == "teardown":
            self.done += 1
            if self.option.report:
                self._show_progress()

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        rows = [self.rows[name] for name in CATALOGUE if name in self.rows]
        to_repeat = f"SEED={self.option.seed} EXAMPLES={self.option.examples}"
        text = report(rows, dict(sorted(self.other_failures.items())), to_repeat)
        if self.setup_failures:
            text = self.setup_failures[0]
        elif self.done < self.total:
            text = f"{text}\nThe run stopped early, so this report is not complete.".lstrip()
        if self.option.report:
            Path(self.option.report).write_text(text, "utf-8")
        else:
            terminalreporter.write_line(text or f"To repeat this run: {to_repeat}")

    def _show_progress(self) -> None:
        """A terminal gets a line that is rubbed out at the end, and a log gets one that grows."""
        is_last = self.done == self.total
        if sys.stderr.isatty():
            line = f"Checked {self.done} of {self.total}"
            text = f"\r{' ' * len(line)}\r" if is_last else f"\r{line}"
        else:
            before, tenths = (10 * done // self.total for done in (self.done - 1, self.done))
            text = "Checking:" if self.done == 1 else ""
            text += f" {tenths}0%" if tenths > before else ""
            text = "" if self.total < 10 else text + ("\n" if is_last else "")
        print(text, end="", file=sys.stderr, flush=True)


def _message(report: pytest.TestReport) -> str:
    """What the exception said, without the traceback."""
    crash = getattr(report.longrepr, "reprcrash", None)
    return str(crash.message if crash else report.longreprtext).removeprefix("Failed: ")
