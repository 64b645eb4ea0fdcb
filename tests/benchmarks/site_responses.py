"""Times how quickly the page answers a key or the mouse. `site.py` prints the table."""

from collections.abc import Callable
from functools import partial
from statistics import median
from urllib.parse import urlencode

from playwright.sync_api import Page, expect

from benchmarks.measure import print_heading, print_row
from tutorial.site.engine.by_hand import solved

_LISTEN = """([kind, effect]) => {
    const frame = () => new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
    const look = () => [...document.querySelectorAll(effect)].map((x) => x.outerHTML).join();
    const before = look();
    window.response = new Promise((done) => addEventListener(kind, async ({ timeStamp }) => {
        do await frame(); while (look() === before && performance.now() - timeStamp < 5000);
        done(look() === before ? null : performance.now() - timeStamp);
    }, { capture: true, once: true }));
}"""


def response(page: Page, event: str, effect: str, action: Callable[[], None]) -> float:
    """The milliseconds from an event to the end of the first frame in which `effect` differs."""
    page.evaluate(_LISTEN, [event, effect])
    action()
    if (milliseconds := page.evaluate("response")) is None:
        raise SystemExit(f"{event} had no effect on {effect}")
    return float(milliseconds)


def steps(page: Page) -> list[float]:
    page.goto("tutorial/01-reachability.html")
    section = page.locator("#exercise-1")
    section.get_by_role("button", name="Step through").click()
    section.get_by_role("button", name="Next step").focus()
    keys = (["ArrowRight"] * 10 + ["ArrowLeft"] * 10) * 2
    return [response(page, "keydown", ".viewer", partial(page.keyboard.press, k)) for k in keys]


def drags(page: Page, size: int) -> list[float]:
    rows = [f"q{n} q{(n + 1) % size} q{2 * n % size}" for n in range(size)]
    page.goto("tutorial/playground.html#" + urlencode({"first": "a b\n->* " + "\n".join(rows)}))
    page.locator(".drawing-editor").scroll_into_view_if_needed()
    expect(page.locator(".drawing-editor .state")).to_have_count(size, timeout=60_000)
    expect(page.locator("[aria-busy]")).to_have_count(0, timeout=60_000)
    page.locator(".canvas").evaluate("x => x.scrollIntoView({block: 'center'})")
    box = page.locator(".state .disc").nth(size // 2).bounding_box()
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    moves = [partial(page.mouse.move, x + d, y + d / 2) for d in [20, 40, 60, 40] * 10]
    times = [response(page, "pointermove", ".drawing-editor .state", move) for move in moves]
    page.mouse.up()
    return times


def cells(page: Page) -> list[float]:
    page.goto("tutorial/04-subsets.html#by-hand-subset=7")
    times, right = [], "#by-hand-subset [data-status]"
    for cell in solved("subset", 7).cells:
        box = page.get_by_role("textbox", name=cell.label, exact=True)
        box.fill(cell.answer)
        times.append(response(page, "keydown", right, lambda: page.keyboard.press("Enter")))
    return times


def print_responses(page: Page) -> None:
    print_heading("action", "times tried", "median", "slowest")
    for action, times in [
        ("a step through `reach`", steps(page)),
        ("dragging one of 5 states", drags(page, 5)),
        ("dragging one of 50 states", drags(page, 50)),
        ("a cell of the subset construction", cells(page)),
    ]:
        print_row(action, len(times), f"{median(times):.0f} ms", f"{max(times):.0f} ms")
