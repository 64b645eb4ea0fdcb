"""Usage: `python -m tutorial.site.tools refresh`, or `… build [FOLDER]`."""

import sys
from pathlib import Path

from tutorial.site.tools.build import build
from tutorial.site.tools.pages import PAGES, Page, stamp


def refresh() -> None:
    """Rewrite the outputs, solutions and pictures in the Markdown to match the code."""
    for page in map(Page, PAGES):
        page.path.write_text(page.text, "utf-8")
        for path, figure in page.pictures.items():
            if not (path.exists() and path.read_text("utf-8").endswith(stamp(figure.picture))):
                path.write_text(figure.picture.svg() + stamp(figure.picture), "utf-8")


match sys.argv[1:]:
    case ["refresh"]:
        refresh()
    case ["build", *folder] if len(folder) <= 1:
        sys.exit(build(Path(*folder or ["build"])))
    case _:
        sys.exit(__doc__)
