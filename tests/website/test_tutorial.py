"""Nothing in the tutorial or the manual can drift from the code."""

import re

import pytest
from nbclient import NotebookClient

from tutorial.site.tools.notebooks import notebook
from tutorial.site.tools.pages import CHAPTERS, PAGES, ROOT, Page, stamp


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_outputs_solutions_and_pictures_are_current(path):
    page = Page(path)
    assert page.text == path.read_text("utf-8"), "run `make refresh`, and read what changes"
    for file, figure in page.pictures.items():
        assert file.read_text("utf-8").endswith(stamp(figure.picture)), "run `make refresh`"


def test_every_exercise_is_there_in_order_and_every_picture_is_used():
    text = "".join(path.read_text("utf-8") for path in PAGES)
    assert re.findall(r"(?m)^### Exercise (\d+)", text) == [str(n) for n in range(1, 21)]
    assert set(re.findall(r'pictures/(\S+) "', text)) == {
        p.name for p in ROOT.glob("tutorial/pictures/*")
    }


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_the_notebook_runs(chapter, tmp_path):
    ran = NotebookClient(
        notebook(chapter), timeout=120, resources={"metadata": {"path": tmp_path}}
    ).execute()
    shown = [out.get("data", {}) for cell in ran.cells for out in cell.get("outputs", [])]
    text = chapter.read_text("utf-8")
    unfolded = re.sub(r"(?s)<details.*?</details>", "", text)
    assert sum("image/svg+xml" in data for data in shown) == unfolded.count("](pictures/")
    assert sum("not-attempted" in data.get("text/plain", "") for data in shown) == len(
        re.findall("### (Exercise|Question)", text)
    )
