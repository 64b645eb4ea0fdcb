"""Driving the review page in Chromium."""

from contextlib import contextmanager
from pathlib import Path

from sample_records import table


@contextmanager
def strict_tab(browser):
    """A tab, with storage of its own, that must raise no error and ask for nothing but files."""
    page, faults = browser.new_page(offline=True), []
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    yield page
    page.close()
    assert faults == []


def open_page(tab, name="review.html"):
    tab.goto(Path(name).resolve().as_uri())
    tab.wait_for_selector("body[data-ready]")


def cell(tab, row, exercise):
    return tab.locator(f'[data-student="{row}"] td').nth(exercise)


def names(tab):
    return tab.locator("#grid tbody tr:not([hidden]) th").all_inner_texts()


def totals(tab):
    return tab.locator("#grid tbody td:first-of-type").all_inner_texts()


def download(tab, name="overrides.csv"):
    """Save the overrides, and give the student, exercise, points and comment of each row."""
    with tab.expect_download() as saving:
        tab.click("#download")
    saving.value.save_as(name)
    return [tuple(row.values())[:4] for row in table(Path(name).read_text("utf-8-sig"))]


def load(tab, name):
    """Load an overrides file, and give what the page says about it."""
    tab.set_input_files("#overrides", name)
    return tab.locator("#said", has_text=Path(name).name).inner_text()
