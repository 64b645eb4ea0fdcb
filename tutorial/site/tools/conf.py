"""Sphinx's settings. Its search is a script and an index, which work from a folder on disk."""

project = html_title = "pyautomata"
extensions = ["myst_parser", "tutorial.site.tools.sphinx_extension"]
myst_heading_anchors = 3
smartquotes = False
highlight_language = "text"
html_theme = "furo"
html_css_files = ["app/site.css"]
html_js_files = [("app/main.js", {"type": "module"})]
html_show_copyright = html_show_sourcelink = html_copy_source = False

_COLOURS = {  # light, then dark
    "color-brand-primary": ("#0b5cad", "#7ab8f5"),
    "color-brand-content": ("#0b5cad", "#7ab8f5"),
    "color-brand-visited": ("#0b5cad", "#7ab8f5"),
    "color-foreground-primary": ("#1b1f24", "#dde1e6"),
    "color-foreground-secondary": ("#4b535d", "#aab2bc"),
    "color-foreground-muted": ("#59626d", "#9aa3ae"),
    "color-background-primary": ("#ffffff", "#14171c"),
    "color-background-secondary": ("#f6f7f9", "#1b1f26"),
    "color-background-border": ("#dfe3e8", "#30363f"),
    "color-highlight-on-target": ("transparent", "transparent"),
    "outline": ("#8b949e", "#697380"),
    "lamp": ("#ffd45e", "#ffcf4d"),
    "lamp-rim": ("#b36b00", "#ffdf8a"),
    "glow": ("#ffb800aa", "#ffc40099"),
    "good": ("#17703a", "#6fd393"),
    "bad": ("#b8252b", "#ff9492"),
    "warning": ("#835400", "#f0bf5e"),
    "keyword": ("#8a2fb4", "#d3a6ff"),
    "string": ("#1a6b45", "#8fd6a9"),
    "number": ("#a34700", "#ffb570"),
    "definition": ("#0b5cad", "#7ab8f5"),
}
html_theme_options: dict[str, object] = {
    "top_of_page_buttons": [],
    "light_css_variables": {name: light for name, (light, _) in _COLOURS.items()},
    "dark_css_variables": {name: dark for name, (_, dark) in _COLOURS.items()},
}
