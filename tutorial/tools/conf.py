"""Sphinx's settings. Its search is a script and an index, which work from a folder on disk."""

project = html_title = "pyautomata"
extensions = ["myst_parser"]
myst_heading_anchors = 3
smartquotes = False
highlight_language = "text"
html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_show_copyright = html_show_sourcelink = False
html_theme_options: dict[str, object] = {"top_of_page_buttons": []}
