"""The Python behind the site's buttons, editors and playground.

In the browser it runs in a web worker under Pyodide, and every request enters through
`dispatch.py`. It is ordinary Python, so the tests run it without a browser.
"""
