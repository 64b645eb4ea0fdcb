"""A Sphinx extension that ends each task's section, and adjusts the Furo theme's pages."""

from typing import Any

from docutils import nodes  # type: ignore[import-untyped]
from sphinx.application import Sphinx

_ICON = (
    '<link rel="icon" href="data:image/svg+xml,%3Csvg xmlns=\'http://www.w3.org/2000/svg\' '
    "viewBox='0 0 16 16' stroke='%23b36b00' fill='%23ffd45e'%3E%3Ccircle cx='8' cy='8' r='7'/%3E"
    "%3Ccircle cx='8' cy='8' r='4.5'/%3E%3C/svg%3E\">"
)


def close_tasks(app: Sphinx, document: nodes.document) -> None:
    """End the section of an exercise or question at `<!-- end -->`, not at the next heading."""
    for section in list(document.findall(nodes.section)):
        raw = [child for child in section.children if isinstance(child, nodes.raw)]
        ends = [child for child in raw if "<!-- end -->" in child.astext()]
        if ends and any("data-slot=" in child.astext() for child in raw):
            at = section.index(ends[0]) + 1
            rest = section.children[at:]
            del section[at:]
            section["classes"].append("task")
            section.parent.insert(section.parent.index(section) + 1, rest)


def adjust_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: object
) -> None:
    """Give the sidebar's headings the level that a screen reader needs, and the page an icon."""
    links = context.get("furo_navigation_tree", "")
    context["furo_navigation_tree"] = links.replace(
        'role="heading"', 'role="heading" aria-level="2"'
    )
    context["metatags"] = context.get("metatags", "") + _ICON


def setup(app: Sphinx) -> None:
    """Register the hooks with Sphinx. `adjust_page` must run after Furo's own hook."""
    app.connect("doctree-read", close_tasks, priority=400)
    app.connect("html-page-context", adjust_page, priority=900)
