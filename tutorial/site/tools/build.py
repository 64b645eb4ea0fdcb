"""Builds the site with Sphinx, and writes the notebooks beside it."""

import json
import re
import shutil
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from tutorial.site.tools.bundle import bundle
from tutorial.site.tools.html_hooks import for_site
from tutorial.site.tools.notebooks import notebook
from tutorial.site.tools.pages import CHAPTERS, HOME, PAGES, ROOT

_CONTENTS = {
    "Tutorial": [
        f"tutorial/{page}" for page in ("README", "[0-9]*", "playground", "glossary", "work")
    ],
    "Manual": ["About the project <README>", "docs/*"],
}


def build(out: Path) -> int:
    """Write `site` and `notebooks` in a folder. The result is the exit status."""
    for folder in ("site", "notebooks"):
        shutil.rmtree(out / folder, ignore_errors=True)
    shutil.copytree(ROOT / "tutorial/pictures", out / "notebooks/pictures")
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        _write_pages(source)
        for chapter in CHAPTERS:
            text, name = json.dumps(notebook(chapter), indent=1), chapter.stem + ".ipynb"
            for folder_path in (out / "notebooks", source / "tutorial"):
                (folder_path / name).write_text(text, "utf-8")
            with (source / "tutorial" / chapter.name).open("a", encoding="utf-8") as page:
                page.write(f"\n[Download this chapter as a notebook]({name})\n")
        bundle(source / "_static/app")
        options = ["-q", "-W", "-c", str(Path(__file__).parent), "-d", str(source / "_cache")]
        options += ["-D", f"html_static_path={source / '_static'}"]
        status = build_main([*options, str(source), str(out / "site")])
    if not status:
        print(f"The site is in {out / 'site'}, and the notebooks in {out / 'notebooks'}")
    return status


def _write_pages(source: Path) -> None:
    """Write the Markdown for Sphinx into `source`, along with the files that it links to."""
    code = shutil.ignore_patterns("site", "*.md")
    for folder in ("tutorial", "docs"):
        shutil.copytree(ROOT / folder, source / folder, ignore=code)
    for path in PAGES:
        if path != HOME:
            (source / path.relative_to(ROOT)).write_text(for_site(path), "utf-8")
    home = re.sub(r"\]\((?=[\w.])", "](tutorial/", for_site(HOME)).replace("tutorial/../", "")
    contents = [
        "\n".join(["", "```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", *pages, "```"])
        for caption, pages in _CONTENTS.items()
    ]
    (source / "index.md").write_text("\n".join([home, *contents, ""]), "utf-8")
