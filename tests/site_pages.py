"""What the tests of the site do in a browser. Their fixtures are in `website/conftest.py`."""

import json

from playwright.sync_api import expect

from tutorial.site.tools.pages import CHAPTERS, ROOT, tasks

expect.set_options(timeout=90_000)
MARKUP = "<img src=x onerror=alert(1)>"
PHONE = {"width": 360, "height": 740}
PAGE_OF = {task.slot: f"tutorial/{c.stem}.html" for c in CHAPTERS for task in tasks(c)}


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


def visit(page, path):
    if not page.url.partition("#")[0].endswith(path):
        page.goto(path)
    return page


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


def store(page, texts):
    """Save some texts, by slot, as another tab would."""
    entries = {f"pyautomata:{k}": json.dumps({"version": 1, "text": v}) for k, v in texts.items()}
    page.evaluate("entries => Object.assign(localStorage, entries)", entries)
    page.evaluate("dispatchEvent(new StorageEvent('storage'))")


def lamps(page):
    """What the sidebar shows for each task, by slot."""
    shown = page.locator(".lamp-row .lamp").evaluate_all("all => all.map(x => x.dataset.verdict)")
    return dict(zip(PAGE_OF, shown, strict=True))


def settle(page):
    """Leave any editor, and wait until nothing is left to check."""
    page.evaluate("document.activeElement.blur()")
    expect(page.locator(".progress")).not_to_contain_text("checking")


def download(page, folder):
    with page.expect_download() as offered:
        page.locator(".progress").get_by_role("button", name="Download").click()
    offered.value.save_as(file := folder / offered.value.suggested_filename)
    return file


def serious_findings(page):
    page.evaluate((ROOT / "tutorial/site/node_modules/axe-core/axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    grave = [v for v in found if v["impact"] in ("serious", "critical")]
    return [(v["id"], node["html"][:200]) for v in grave for node in v["nodes"]]
