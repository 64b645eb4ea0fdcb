"""A marker's week as a state machine: mark, decide, late work, mark again, export and import.

The test keeps its own plain account of what was decided on which answer, and after each step
compares it with the record, the feedback and the gradebook. One week is also driven in Chromium.
"""

import json
import os
import random
import re
import tempfile
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)
from playwright.sync_api import expect
from review_page import cell, download, load, names, open_page, strict_tab, totals
from sample_records import table
from sample_sheet import OTHER_WRONG, RIGHT, WRONG, hand_in, mark_class, write_sheet

from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.decision import Decision, latest
from pyautomata.classroom.record_file import read_record
from pyautomata.classroom.shared_mistakes import mistake_id
from pyautomata.cli.app import run

PEOPLE = ["jo", "jo.park", "Émile", "a_b", "Zed", "aa"]
QUESTIONS = ["q1", "q2"]
ANSWERS = [RIGHT, "(0*)1", WRONG, "(0)*", OTHER_WRONG]
MISTAKE_OF = {WRONG: "zeros", "(0)*": "zeros", OTHER_WRONG: "ones"}
EIGHTHS = {0: "0", 1: "0.13", 2: "0.25", 3: "0.38", 4: "0.5", 5: "0.63", 6: "0.75", 7: "0.88"}
COLUMNS = "student,exercise,points,comment,kind,choice,work,id,replaces\n"


class Week:
    """The class's work and the marker's decisions, in the working folder and in plain dicts.

    Points are counted in eighths, so that totals need rounding.
    """

    def __init__(self):
        write_sheet()
        Path("g.csv").write_text(
            "Username,HW [Total Pts: 2 Score] |1\n" + "".join(f"{name},\n" for name in PEOPLE),
            "utf-8",
        )
        self.work, self.marked = {}, {}
        self.personal, self.shared = {}, {}

    def submit(self, name, answers):
        hand_in(name, **dict(zip(QUESTIONS, answers, strict=True)))
        self.work |= {(name, q): answer for q, answer in zip(QUESTIONS, answers, strict=True)}

    def mark(self):
        mark_class()
        self.marked = dict(self.work)

    def expected(self):
        """Each student's total as it is printed, and whether a decision about them is waiting."""
        eighths, waiting = {}, set()
        for (name, question), answer in self.marked.items():
            usual = self.shared.get((question, MISTAKE_OF.get(answer)), 0)
            points = usual if answer in MISTAKE_OF else 8
            given, made_on = self.personal.get((name, question), (points, answer))
            waiting |= set() if made_on == answer else {name}
            eighths[name] = eighths.get(name, 0) + (given if made_on == answer else points)
        return {name: (printed(n), name in waiting) for name, n in eighths.items()}

    def check_outputs(self, *options):
        command = ["report", "marks.json", *options, "--gradebook", "g.csv", "-o", "up.csv"]
        assert run([*command, "--feedback", "fb"]) == 0
        uploaded = dict(row.values() for row in table(Path("up.csv").read_text("utf-8")))
        for name, (total, waits) in self.expected().items():
            page = Path(f"fb/{name}.html").read_text("utf-8")
            assert re.search(r"<h2>(\S+) of", page)[1] == total
            assert uploaded.pop(name) == ("" if waits else total)
            own = {f"For {name} on {q}" for (who, q), (_, on) in self.personal.items()
                   if who == name and on == self.marked[name, q]}  # fmt: skip
            assert set(re.findall(r"For \S+ on q\d", page)) == own
        assert set(uploaded.values()) <= {""}


def printed(eighths):
    return str(eighths // 8) + EIGHTHS[eighths % 8][1:]


class MarkersWeek(RuleBasedStateMachine):
    """Decisions are made as the page makes them, and travel in overrides files."""

    answers = st.lists(st.sampled_from(ANSWERS), min_size=2, max_size=2)

    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        os.chdir(self.folder.name)
        self.week, self.browser, self.exports = Week(), [], []

    def teardown(self):
        os.chdir(tempfile.gettempdir())
        self.folder.cleanup()

    @initialize(first=answers, second=answers)
    def mark_first(self, first, second):
        self.week.submit("jo.park", first)
        self.week.submit("Zed", second)
        self.week.mark()

    @rule(name=st.sampled_from(PEOPLE), answers=answers, at_once=st.booleans())
    def come_late_or_resubmit(self, name, answers, at_once):
        self.week.submit(name, answers)
        if at_once:
            self.week.mark()

    @rule()
    def mark_again(self):
        self.week.mark()

    @rule(data=st.data(), eighths=st.integers(0, 8), for_all=st.booleans())
    def decide(self, data, eighths, for_all):
        name, question = data.draw(st.sampled_from(sorted(self.week.marked)))
        record, answer = read_record(Path("marks.json")), self.week.marked[name, question]
        [report], place = record.by_student()[name], record.place(question)
        mark = report.exercises[place]
        work = fingerprints.of_answer(report, mark)
        if for_all and answer in MISTAKE_OF:
            id = mistake_id(record, report, record.questions[place], mark)
            work = fingerprints.of_member(name, work)
            decision = Decision("mistake", id, question, eighths / 8, work=work)
            self.week.shared[question, MISTAKE_OF[answer]] = eighths
        else:
            comment = f"For {name} on {question}"
            decision = Decision("answer", name, question, eighths / 8, comment, work=work)
            self.week.personal[name, question] = eighths, answer
        earlier = [each for each in self.browser if each.subject == decision.subject]
        self.browser.append(decision.replacing(earlier))
        self.export()

    def export(self):
        rows = (
            f"{d.owner},{d.exercise},{d.points},{d.comment},{d.kind},,{d.work},{d.id},"
            + " ".join(d.replaces)
            for d in latest(self.browser, {})
        )
        self.exports.append(f"o{len(self.exports)}.csv")
        Path(self.exports[-1]).write_text(COLUMNS + "\n".join(rows), "utf-8")

    @rule(data=st.data())
    def import_any_earlier_export(self, data):
        if self.exports:
            file = data.draw(st.sampled_from(self.exports))
            assert run(["report", "marks.json", "--overrides", file, "-o", "marks.json"]) == 0

    @invariant()
    def every_output_has_every_decision(self):
        self.week.check_outputs(*(["--overrides", self.exports[-1]] if self.exports else []))


def test_no_decision_is_lost_or_moves_in_a_week(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    run_state_machine_as_test(
        MarkersWeek, settings=settings(max_examples=15, stateful_step_count=20)
    )


def test_a_week_in_the_browser(browser, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    week, chance = Week(), random.Random(3)
    for name in PEOPLE[:3]:
        week.submit(name, [WRONG, chance.choice(ANSWERS)])
    has_waited = False
    with strict_tab(browser) as tab:
        for day in range(5):
            week.mark()
            assert run(["report", "marks.json", "-o", "review.html"]) == 0
            open_page(tab)
            for _ in range(3):
                decide_in_page(tab, week, chance)
            expected = week.expected()
            assert totals(tab) == [expected[name][0] for name in names(tab)]
            waiting = tab.locator("#grid [data-attention] th").all_inner_texts()
            assert waiting == [name for name in names(tab) if expected[name][1]]
            has_waited |= bool(waiting)
            download(tab, f"day{day}.csv")
            week.check_outputs("--overrides", f"day{day}.csv")
            if day % 2:
                run(["report", "marks.json", "--overrides", f"day{day}.csv", "-o", "marks.json"])
            assert "0 new decisions" in load(tab, f"day{chance.randint(0, day)}.csv")
            for name in (PEOPLE[min(3 + day, 5)], chance.choice(PEOPLE[:3])):
                week.submit(name, chance.choices(ANSWERS, k=2))
        with strict_tab(browser) as other_computer:
            open_page(other_computer)
            load(other_computer, "day4.csv")
            expect(other_computer.locator("#grid tbody td:first-of-type")).to_have_text(totals(tab))
    assert has_waited and week.shared and json.loads(Path("marks.json").read_bytes())["decisions"]


def decide_in_page(tab, week, chance):
    name, question = chance.choice(sorted(week.marked))
    answer, eighths = week.marked[name, question], chance.randint(0, 8)
    cell(tab, names(tab).index(name), QUESTIONS.index(question) + 1).click()
    shared = tab.get_by_label(re.compile(r"Points: For all \d+ with this mistake"))
    if shared.count() and chance.random() < 0.5:
        shared.fill(str(eighths / 8))
        week.shared[question, MISTAKE_OF[answer]] = eighths
    else:
        tab.get_by_label(f"Points: For {name}", exact=True).fill(str(eighths / 8))
        tab.get_by_label(f"Comment: For {name}", exact=True).fill(f"For {name} on {question}")
        week.personal[name, question] = eighths, answer
