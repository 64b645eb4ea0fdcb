"""The built site, in Chromium, from a plain server that knows nothing of WebAssembly.

Each page that needs Python starts it anew, so the tests share pages where they can.
"""

import json
import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote, urlencode

import pytest
from playwright.sync_api import expect
from site_helpers import SOLVED, printed_text

from pyautomata import FSM, save
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.processes.isolation import Isolation
from tutorial.site.engine.student_file import assemble, stubs
from tutorial.site.tools.pages import CHAPTERS, PAGES, PART, ROOT, examples, tasks

expect.set_options(timeout=90_000)
MARKUP = "<img src=x onerror=alert(1)>"
PHONE = {"width": 360, "height": 740}
PAGE_OF = {task.slot: f"tutorial/{c.stem}.html" for c in CHAPTERS for task in tasks(c)}


class Plain(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        known = path.endswith((".html", ".js", ".css"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www") / "any path"
    subprocess.run(
        [sys.executable, "-m", "tutorial.site.tools", "build", folder], cwd=ROOT, check=True
    )
    return folder


@pytest.fixture(scope="module")
def site(built):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Plain, directory=built.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{quote(built.name)}/site/"
        server.shutdown()


def visitor(browser, site, python=True, **options):
    """A page in a browser of its own. No script may fail, and no request may go elsewhere."""
    context = browser.new_context(base_url=site, reduced_motion="reduce", **options)
    context.set_default_timeout(90_000)
    faults = []
    context.on("weberror", lambda fault: faults.append(fault.error))
    context.on("request", lambda r: r.url.startswith((site, "blob:")) or faults.append(r.url))
    if not python:
        context.route("**/python.js*", lambda route: route.abort())
    yield context.new_page()
    context.close()
    assert not faults


@pytest.fixture
def page(browser, site):
    yield from visitor(browser, site)


@pytest.fixture
def reader(browser, site):
    """One for whom Python never arrives."""
    yield from visitor(browser, site, python=False)


@pytest.fixture(scope="module")
def shared(browser, site):
    yield from visitor(browser, site)


def visit(page, path):
    if not page.url.partition("#")[0].endswith(path):
        page.goto(path)
    return page


@pytest.fixture
def chapter(shared):
    """Chapter 2, with no work."""
    visit(shared, "tutorial/02-machines.html")
    shared.evaluate("localStorage.clear(); dispatchEvent(new StorageEvent('storage'))")
    return shared


@pytest.fixture
def playground(shared):
    return visit(shared, "tutorial/playground.html")


def press(section, name):
    section.get_by_role("button", name=name).click()
    expect(section.locator("[aria-busy]")).to_have_count(0)
    return section.locator(".results").last.inner_text()


def answer(page, number, text, button="Check"):
    """Type an exercise's answer and press a button. Gives the verdict, and all that is shown."""
    section = page.locator(f"#exercise-{number}")
    section.get_by_role("textbox").fill(text)
    shown = press(section, button)
    return section.get_by_role("status").inner_text(), shown


def saved(page, slot):
    return json.loads(page.evaluate(f"localStorage.getItem('pyautomata:{slot}')"))


def serious_findings(page):
    page.evaluate((ROOT / "tutorial/site/node_modules/axe-core/axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    grave = [v for v in found if v["impact"] in ("serious", "critical")]
    return [(v["id"], node["html"][:200]) for v in grave for node in v["nodes"]]


# The build


def test_the_site_builds_with_no_broken_link_and_nothing_from_the_network(built):
    assert len(list(built.glob("notebooks/*.ipynb"))) == len(CHAPTERS)
    assert "thompson" in (built / "site/searchindex.js").read_text("utf-8")
    for path in built.glob("site/**/*.html"):
        assert not re.search(r'<(script|link|img)[^>]*="https?://', path.read_text("utf-8"))
    assert '"resolved"' not in (ROOT / "tutorial/site/package-lock.json").read_text("utf-8")


@pytest.mark.parametrize("how", ["as files", "without JavaScript"])
def test_it_is_still_a_site_to_read(how, browser, site, built):
    base = (built / "site").as_uri() + "/" if how == "as files" else site
    for page in visitor(browser, base, java_script_enabled=how == "as files"):
        page.goto(base + "index.html")
        page.get_by_role("link", name="Start chapter 1").click()
        section = page.locator("#exercise-1")
        expect(section).to_contain_text("pyautomata check tutorial9.py --exercise 1")
        expect(section.get_by_text("Hint 2 of 3")).to_be_hidden()
        section.get_by_text("Hint 1 of 3").click()
        expect(section.get_by_text("Hint 2 of 3")).to_be_visible()
        expect(page.get_by_role("img", name="Ten digits")).to_be_visible()
        expect(page.locator("article").get_by_role("button")).to_have_count(0)


# Exercises


def test_all_20_are_solved_through_the_page_and_the_download_is_marked_the_same(page, tmp_path):
    for number in range(1, 21):
        visit(page, PAGE_OF[f"exercise-{number}"])
        assert answer(page, number, SOLVED[f"exercise-{number}"])[0] == "pass"
        expect(page.locator(".progress")).to_contain_text(f"{number} of 20")
    expect(page.get_by_role("alert")).to_contain_text("All 20 pass")
    page.get_by_role("button", name="Dismiss").click()
    assert answer(page, 20, "def regex2nfa(r): return nullNFA")[0] == "fail"
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    command = [sys.executable, "-m", "pyautomata", "check", file, "--exercise", "19-20"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert "[#F]" in done.stdout and file.name == "tutorial9.py"
    work = SOLVED | {"exercise-20": "def regex2nfa(r): return nullNFA"}
    assert file.read_text("utf-8") == assemble(work)


def test_a_wrong_answer_is_drawn_beside_the_expected_one_with_what_it_printed(chapter):
    verdict, shown = answer(chapter, 6, f"def reverseFSM(m):\n    print({MARKUP!r})\n    return m")
    assert verdict == "fail" and MARKUP in shown and "reverseFSM(FSM(" in shown
    section = chapter.locator("#exercise-6")
    yours, expected = (
        section.get_by_role("img", name=name).bounding_box() for name in ("your result", "expected")
    )
    assert chapter.evaluate("getComputedStyle(document.documentElement).scrollBehavior") == "auto"
    assert yours["y"] == expected["y"] and yours["x"] < expected["x"]
    assert not section.locator("img").count()
    for scheme in ("dark", "light"):
        chapter.emulate_media(color_scheme=scheme)
        assert not serious_findings(chapter)


def test_a_syntax_error_marks_its_line_and_costs_only_its_exercise(chapter):
    verdict, shown = answer(chapter, 5, "def pruneFSM(m):\n    x = 1\n    return x +")
    assert verdict == "error" and "SyntaxError" in shown and "(line 3)" in shown
    expect(chapter.locator("#exercise-5 .blamed")).to_have_text("return x +")
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"


def test_code_that_only_the_pages_newer_python_can_read_gets_a_warning(chapter):
    for line, warned in [('f"{"a"}"', True), ("type T = int", True), ("f\"{'a':>3}\"", False)]:
        _, shown = answer(chapter, 6, f"{line}\n{SOLVED['exercise-6']}", "Run")
        assert ("is newer than Python 3.11" in shown) == warned


def test_the_page_and_the_command_say_the_same_of_a_menu_and_a_loop(chapter):
    menu = "while True:\n    try:\n        input()\n    except:\n        pass\n"
    loop = "def reverseFSM(m):\n    return [q for q in iter(int, 1) if q]"
    for text, wanted in [
        (f"import numpy\n{menu}{SOLVED['exercise-6']}", "pass"),
        (loop, "timeout"),
    ]:
        source = assemble({"exercise-6": text}).encode()
        report = Checker(TUTORIAL_9, Settings(Isolation.limits, (6,))).check("", {"t.py": source})
        verdict, shown = answer(chapter, 6, text)
        assert verdict == report.exercises[0].verdict == wanted
        assert report.exercises[0].message in shown and "pip" not in shown
        assert ("waits for something to be typed" in shown) == (wanted == "pass")


def test_a_lost_connection_does_not_cost_a_right_answer_its_verdict(chapter):
    chapter.context.route("**/hypothesis.zip*", lambda route: route.abort(), times=1)
    with chapter.context.expect_event("requestfailed"):
        assert answer(chapter, 6, "# my hypothesis\n" + SOLVED["exercise-6"])[0] == "pass"


def test_an_answer_that_waits_for_another_counts_and_passes_once_that_is_mended(chapter):
    for slot in ("exercise-1", "exercise-3"):
        entry = json.dumps({"version": 1, "text": SOLVED[slot]})
        chapter.evaluate("([k, v]) => localStorage.setItem(k, v)", [f"pyautomata:{slot}", entry])
    assert answer(chapter, 5, SOLVED["exercise-5"])[0] == "blocked"
    expect(chapter.locator(".progress")).to_contain_text("1 of 20")
    assert answer(chapter, 4, SOLVED["exercise-4"])[0] == "pass"
    expect(chapter.locator("#exercise-5").get_by_role("status")).to_have_text("pass")


def test_download_says_when_a_later_change_has_broken_an_exercise(chapter):
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"
    chapter.locator("#exercise-7").get_by_role("textbox").fill("def reverseFSM(m): return m")
    with chapter.expect_download():
        chapter.get_by_role("button", name="Download").click()
    expect(chapter.get_by_role("alert")).to_contain_text("broken exercise 6")
    expect(chapter.locator(".progress")).to_contain_text("0 of 20")
    chapter.get_by_role("button", name="Dismiss").click()


def test_a_loop_that_floods_gets_timeout_and_the_page_does_not_freeze(chapter):
    section = chapter.locator("#exercise-6")
    section.get_by_role("textbox").fill("def reverseFSM(m):\n    while True: print('x' * 999)")
    section.get_by_role("button", name="Check").click()
    chapter.locator("#exercise-7").get_by_role("textbox").fill("# typed meanwhile")
    assert saved(chapter, "exercise-7")["text"] == "# typed meanwhile"
    expect(section.get_by_role("button", name="Stop")).to_be_visible()
    expect(section.get_by_role("status")).to_have_text("timeout")
    assert len(section.inner_text()) < 15_000


def test_run_stops_a_loop_and_keeps_the_start_of_a_flood(chapter):
    flood = "import time\nfor n in range(10**5): print(n)\nwhile True:\n    time.sleep(0.001)"
    _, shown = answer(chapter, 6, flood, "Run")
    assert "0\n1\n2\n" in shown and "the rest is cut" in shown and len(shown) < 15_000
    assert re.search(r"timeout: .* \(line [34]\)", shown)


def test_keyboard_only(chapter):
    section, keyboard = chapter.locator("#exercise-6"), chapter.keyboard
    section.get_by_role("heading").click()  # where a link to the exercise would leave the focus
    keyboard.press("Tab")
    for name, role in [("exercise 6", "textbox"), ("Check", "button")]:
        keyboard.press("Tab")  # passing through does not indent
        expect(section.get_by_role(role, name=name)).to_be_focused()
    keyboard.press("Shift+Tab")
    keyboard.press("Control+a")
    keyboard.type("def reverseFSM(m):\nts = [(r, a, q) for q, a, r in m.transitions]\n")
    for key in ("Shift+Tab", "Tab"):
        keyboard.press(key)
    keyboard.type("return FSM(m.states, m.alphabet, ts, m.finals, m.starts)")
    for key in ("Escape", "Tab", "Enter"):
        keyboard.press(key)
    expect(section.get_by_role("status")).to_have_text("pass")


def test_upload_asks_before_it_replaces_anything(chapter, tmp_path):
    chapter.locator("#exercise-6").get_by_role("textbox").fill("# mine")
    (file := tmp_path / "tutorial9.py").write_text(assemble({"exercise-6": SOLVED["exercise-6"]}))
    for agreed in (False, True):
        with chapter.expect_event("dialog") as asked:
            chapter.locator("input[type=file]").set_input_files(file)
        assert "exercise 6" in asked.value.message
        asked.value.accept() if agreed else asked.value.dismiss()
        kept = saved(chapter, "exercise-6")["text"]
        assert kept == (SOLVED["exercise-6"] if agreed else "# mine")
    expect(chapter.locator("#exercise-6").get_by_role("status")).to_have_text("pass")
    file.write_text("print('something else')")
    chapter.locator("input[type=file]").set_input_files(file)
    expect(chapter.get_by_role("alert")).to_contain_text("none of the exercises")
    assert saved(chapter, "exercise-6")["verdict"] == "pass"


def test_an_example_is_edited_and_run_and_markup_in_a_state_stays_text(chapter):
    example = chapter.locator(".example").nth(1)
    assert "→  1" in press(example, "Edit and run")
    example.get_by_role("textbox").fill(f"FSM([{MARKUP!r}], 'a', [], [{MARKUP!r}], [])")
    press(example, "Run")
    example.get_by_role("button", name="Step forward").click()
    expect(example.locator(".says")).to_contain_text(f"{MARKUP} is lit")
    expect(example.locator("svg .lit")).to_have_text(MARKUP)
    assert not example.locator("img").count()


def test_a_picture_in_an_example_keeps_its_lit_states(chapter):
    example = chapter.locator(".example").first
    press(example, "Edit and run")
    example.get_by_role("textbox").fill("draw(m3, lit={2, 3})")
    press(example, "Run")
    expect(example.locator("svg .lit")).to_have_text(["2", "3"])


def test_a_design_is_drawn_as_it_is_typed_and_then_marked(chapter):
    section = chapter.locator("#question-2")
    editor, preview = section.get_by_role("textbox", name="answer"), section.locator(".preview")
    table = "a b\n-> even odd even\n* odd even odd"
    editor.fill(table)
    expect(preview.locator(".node text")).to_have_text(["even", "odd"])
    preview.get_by_role("textbox").fill("abab")
    expect(preview).to_contain_text("even is lit. rejected")
    assert 'wrongly accepts "a"' in press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("fail")
    expect(section.get_by_role("img", name="wrongly accepted").locator(".lit")).to_have_count(2)
    editor.fill(table.replace("* ", "").replace("->", "->*"))
    expect(preview).to_contain_text("even is lit. accepted")
    press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("pass")
    expect(chapter.locator(".current-page .lamp-row")).to_have_accessible_name("1 of 6 right")


def test_lamps_step_forwards_and_back(chapter):
    figure = chapter.locator(".machine").first
    lit = figure.locator(".node.lit")
    figure.get_by_role("textbox").fill("33")
    expect(figure.locator(".says")).to_have_text("After 3: 8, 9 are lit. accepted")
    for name, states in [("Step back", "36"), ("Step back", "12"), ("Step forward", "36")]:
        figure.get_by_role("button", name=name).click()
        assert "".join(sorted(text.strip() for text in lit.all_text_contents())) == states


def test_every_example_gives_in_the_page_what_is_printed_under_it(chapter, site):
    """This asks a worker directly, so that Python starts once and not once a chapter."""
    requests, outputs = [], []
    for path in PAGES:
        sessions = [part["session"] for part in PART.finditer(path.read_text("utf-8"))]
        sources = []
        for session in filter(None, sessions):
            source = "\n".join(examples(session))
            requests.append(json.dumps({"source": source, "earlier": sources}))
            outputs.append(re.sub(r"(?m)^(>>>|\.\.\.)( .*)?\n", "", session).rstrip("\n"))
            sources.append(source)
    replies = chapter.evaluate(
        """async ([url, requests]) => {
            const worker = new Worker(url, { type: "module" }), replies = [];
            const reply = () => new Promise((got) => { worker.onmessage = (e) => got(e.data); });
            await reply();
            for (const json of requests) {
                worker.postMessage({ name: "run_example", json });
                replies.push(JSON.parse((await reply()).answer).value.blocks);
            }
            worker.terminate();
            return replies;
        }""",
        [site + "_static/app/python.js", requests],
    )
    nothing = "It ran, and had nothing to show."
    assert len(outputs) > 50
    assert [printed_text(blocks) for blocks in replies] == [text or nothing for text in outputs]


def test_code_that_python_cannot_stop_gets_timeout_and_python_starts_again(page):
    page.clock.install()
    page.goto("tutorial/01-reachability.html")
    assert answer(page, 2, SOLVED["exercise-2"])[0] == "pass"
    section = page.locator("#exercise-3")
    section.get_by_role("textbox").fill("def oneStep(ts, qs): return sum(iter(int, 1))")
    section.get_by_role("button", name="Check").click()
    page.clock.fast_forward("01:00")
    expect(section.get_by_role("status")).to_have_text("timeout")
    assert answer(page, 3, SOLVED["exercise-3"])[0] == "pass"


# Saving


def test_work_survives_a_reload_and_a_second_tab(reader):
    other = reader.context.new_page()
    for tab, number in [(reader, 1), (other, 2)]:
        tab.goto("tutorial/01-reachability.html")
        tab.locator(f"#exercise-{number}").get_by_role("textbox").fill(f"# from tab {number}")
    expect(reader.locator("#exercise-2").get_by_role("textbox")).to_have_text("# from tab 2")
    reader.reload()
    for number in (1, 2):
        editor = reader.locator(f"#exercise-{number}").get_by_role("textbox")
        expect(editor).to_have_text(f"# from tab {number}")
    assert saved(reader, "exercise-1") == {"version": 1, "text": "# from tab 1"}


def test_version_1_of_the_stored_format_is_read_and_what_cannot_be_read_is_kept(reader):
    newer = '{"version": 2, "cells": ["precious"]}'
    reader.goto("index.html")
    reader.evaluate(
        "entries => Object.assign(localStorage, entries)",
        {
            "pyautomata:exercise-1": '{"version":1,"text":"# kept","verdict":"pass","earned":true}',
            "pyautomata:exercise-2": newer,
        },
    )
    reader.reload()
    reader.get_by_role("link", name="Go on with exercise 2").click()
    expect(reader.locator("#exercise-1").get_by_role("status")).to_have_text("pass")
    expect(reader.get_by_role("alert")).to_contain_text("newer version")
    reader.locator("#exercise-2").get_by_role("textbox").fill("# over it")
    assert newer in reader.evaluate("Object.values(localStorage)")
    reader.once("dialog", lambda dialog: dialog.accept())
    reader.locator("#exercise-1").get_by_role("button", name="Reset").click()
    expect(reader.locator("#exercise-1")).to_contain_text(stubs()["exercise-1"].split("\n")[0])
    expect(reader.locator(".progress")).to_contain_text("0 of 20")


def test_it_says_when_work_cannot_be_saved_and_when_python_cannot_be_loaded(reader):
    reader.add_init_script("Storage.prototype.setItem = (key) => { if (key != 'theme') throw 0; }")
    reader.goto("tutorial/01-reachability.html")
    verdict, shown = answer(reader, 1, "# in vain")
    expect(reader.get_by_role("alert")).to_contain_text("cannot be saved")
    assert not verdict and "Python could not be loaded" in shown


# Things to play with


@pytest.mark.parametrize(
    ("name", "slips"),
    [
        ("01-reachability", "You missed 1, 3, 7, 9. 0, 2 should be dark."),
        ("03-epsilon", "You missed 1, 5. 2 should be dark."),
    ],
)
def test_a_chapter_asks_first_and_reveals_after(reader, name, slips):
    reader.goto(f"tutorial/{name}.html")
    figure, fold = reader.locator(".machine").first, reader.locator(".guess").first
    assert not figure.locator(".lit").count() and not fold.locator("svg").is_visible()
    figure.get_by_role("button", name="0").click()
    figure.locator(".node", has_text="2").click()
    fold.get_by_text("Answer").click()
    expect(fold).to_contain_text(slips)


def test_the_playground_converts_compares_and_shares(playground):
    playground.get_by_role("textbox", name="A regex or a table").fill("(a|b)*a(a|b)")
    for section, size in [
        ("#nfa", "14 states"),
        ("#dfa", "5 states"),
        ("#minimal-dfa", "4 states"),
    ]:
        expect(playground.locator(section).get_by_role("img", name=size)).to_be_visible()
    playground.get_by_label("By").select_option("kleene")
    playground.locator("#regex").get_by_text("Steps").click()
    expect(playground.locator("#regex")).to_contain_text("paths may now pass through")
    playground.get_by_role("textbox", name="Another").fill("(a|b)*aa")
    expect(playground.locator("#compare")).to_contain_text(re.compile("first alone\\s*ab"))
    playground.get_by_role("button", name="Copy link").click()
    link = playground.url
    playground.get_by_role("link", name="multiples of three").click()
    expect(playground.locator("#minimal-dfa").get_by_role("img", name="3 states")).to_be_visible()
    playground.goto(link)
    expect(playground.get_by_role("textbox", name="Another")).to_have_text("(a|b)*aa")
    expect(playground.locator("[aria-busy]")).to_have_count(0)
    assert not serious_findings(playground)


def test_markup_in_a_link_or_a_dropped_file_stays_text(playground, tmp_path):
    code = "__import__('js').postMessage(1)"
    fields = {"first": MARKUP, "second": code, "syntax": MARKUP, "source": code}
    playground.goto("tutorial/playground.html#" + urlencode(fields))
    expect(playground.get_by_role("textbox", name="A regex or a table")).to_have_text(MARKUP)
    expect(playground.locator("[aria-busy]")).to_have_count(0)
    assert not playground.locator("article img").count()

    save(FSM([MARKUP], "<", [(MARKUP, "<", MARKUP)], [MARKUP], []), file := tmp_path / "m.jff")
    dropped = playground.evaluate_handle(
        "x => { const d = new DataTransfer(); d.items.add(new File([x], 'm.jff')); return d; }",
        file.read_text("utf-8"),
    )
    playground.locator("h1").dispatch_event("drop", {"dataTransfer": dropped})
    expect(playground.locator("#nfa .node text")).to_have_text([MARKUP])
    playground.locator("#dfa").get_by_text("Steps").click()
    expect(playground.locator("#dfa table")).to_contain_text(MARKUP)
    assert not playground.locator("article img").count()


# Every reader


@pytest.mark.parametrize(
    ("path", "scheme"),
    [("index", "dark"), ("tutorial/03-epsilon", "light"), ("tutorial/work", "dark")],
)
def test_axe_finds_nothing_serious_on_a_phone(reader, path, scheme):
    reader.set_viewport_size(PHONE)
    reader.emulate_media(color_scheme=scheme)
    reader.goto(f"{path}.html")
    reader.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    assert not serious_findings(reader)
    assert reader.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_the_table_of_chapter_8_fits_a_phone(reader):
    reader.set_viewport_size(PHONE)
    reader.goto("tutorial/08-regexes.html")
    box = reader.locator("article table").first.bounding_box()
    assert box["x"] + box["width"] <= PHONE["width"]
