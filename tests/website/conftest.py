"""The built site, in Chromium, from a plain server that knows nothing of WebAssembly.

Each page that needs Python starts it anew, so the tests of a file share pages where they can.
"""

import fcntl
import os
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote

import pytest
from site_pages import visit, visitor

from tutorial.site.tools.pages import ROOT


class Plain(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        known = path.endswith((".html", ".js", ".css"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """The folder that holds the site and the notebooks, built once for all of pytest's workers.

    To save that time while writing a test, run `make tutorial` and set BUILT_SITE=build.
    """
    if folder := os.environ.get("BUILT_SITE"):
        return Path(folder).resolve()
    base = tmp_path_factory.getbasetemp()
    base = base if worker_id == "master" else base.parent
    folder = base / "www" / "any path"
    with (base / "site.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (base / "site.done").exists():
            build = [sys.executable, "-m", "tutorial.site.tools", "build", folder]
            subprocess.run(build, cwd=ROOT, check=True)
            (base / "site.done").touch()
    return folder


@pytest.fixture(scope="session")
def site(built):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Plain, directory=built.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{quote(built.name)}/site/"
        server.shutdown()


@pytest.fixture
def page(browser, site):
    yield from visitor(browser, site)


@pytest.fixture
def reader(browser, site):
    """One for whom Python never arrives."""
    yield from visitor(browser, site, python=False)


@pytest.fixture(scope="module")
def shared(browser, site):
    yield from visitor(browser, site)


@pytest.fixture
def chapter(shared):
    """Chapter 2, with no work."""
    visit(shared, "tutorial/02-machines.html")
    shared.evaluate("localStorage.clear(); dispatchEvent(new StorageEvent('storage'))")
    return shared


@pytest.fixture
def playground(shared):
    return visit(shared, "tutorial/playground.html")
