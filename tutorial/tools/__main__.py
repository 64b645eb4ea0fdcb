"""`python -m tutorial.tools refresh`, or `build [FOLDER]`."""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from tutorial.tools.notebooks import notebook
from tutorial.tools.pages import CHAPTERS, PAGES, ROOT, Page, stamp


def refresh() -> None:
    """Rewrite whatever has drifted from the code."""
    for page in map(Page, PAGES):
        page.path.write_text(page.text, "utf-8")
        for path, figure in page.pictures.items():
            if not (path.exists() and path.read_text("utf-8").endswith(stamp(figure.picture))):
                path.write_text(figure.picture.svg() + stamp(figure.picture), "utf-8")


def build(out: Path) -> int:
    """Write the notebooks and the site."""
    (out / "notebooks").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        for folder in ("tutorial", "docs"):
            shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("tools"))
        for chapter in CHAPTERS:
            text, name = json.dumps(notebook(chapter), indent=1), chapter.stem + ".ipynb"
            for folder_path in (out / "notebooks", source / "tutorial"):
                (folder_path / name).write_text(text, "utf-8")
            with (source / "tutorial" / chapter.name).open("a", encoding="utf-8") as page:
                page.write(f"\n[Download this chapter as a notebook]({name})\n")
        contents = _contents("Tutorial", "tutorial/README", "tutorial/[0-9]*") + _contents(
            "Manual", "docs/*"
        )
        (source / "index.md").write_text(
            (ROOT / "README.md").read_text("utf-8") + contents, "utf-8"
        )
        options = ["-q", "-W", "-c", str(Path(__file__).parent), "-d", str(source / "_cache")]
        status = build_main([*options, str(source), str(out / "site")])
    if not status:
        print(f"Open {out / 'site/index.html'}\nThe notebooks are in {out / 'notebooks'}")
    return status


def _contents(caption: str, *pages: str) -> str:
    return "\n".join(
        ["", "```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", *pages, "```", ""]
    )


match sys.argv[1:]:
    case ["refresh"]:
        refresh()
    case ["build", *folder] if len(folder) <= 1:
        sys.exit(build(Path(*folder or ["build"])))
    case _:
        sys.exit(__doc__)
