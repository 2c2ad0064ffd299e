import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tools.chapters import ROOT

SITE = ROOT / "_build/html"
# With JavaScript off, Chromium blocks the scripts. And it aborts what is under way when it leaves a page.
HARMLESS = ("csp", "net::ERR_ABORTED")
FORMULAS_AND_ICONS = re.compile(r"/(tex-chtml|fontawesome)\.js")
RUN_ALL = """async jobs => {
    const isNew = !window.worker;
    window.worker ??= new Worker("../_static/in-page/worker.js", { type: "module" });
    const reply = () => new Promise(resolve => {
        worker.onmessage = ({ data }) => "news" in data || resolve(data.result ?? data);
    });
    if (isNew) await reply();
    const results = [];
    for (const values of jobs) {
        worker.postMessage({ name: values.label ? "check_answer" : values.cells ? "run_cell" : "run_code", values });
        results.push(await reply());
    }
    return JSON.stringify(results);
}"""


class UnderSubPath(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        return super().translate_path(path.removeprefix("/swi-book") if path.startswith("/swi-book/") else "/nowhere")

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    assert (SITE / "index.html").exists(), "Run `make book` first."
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(UnderSubPath, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/swi-book/"
        server.shutdown()


@contextmanager
def watched_visits(browser, address):
    """Open pages, and fail afterwards on any script error, failed request or request elsewhere."""
    problems, contexts = [], []

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    def visit(name, root=address, query="", typeset=False, **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].route(lambda url: not url.startswith(root), refuse)
        if not typeset:  # half of the time that a page takes to open
            contexts[-1].route(FORMULAS_AND_ICONS, lambda route: route.fulfill(body="", content_type="text/javascript"))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on(
            "console", lambda message: message.type == "error" and problems.append(f"{message.text} {message.location}")
        )
        page.on("requestfailed", lambda request: request.failure not in HARMLESS and problems.append(request.url))
        page.on("response", lambda response: response.status >= 400 and problems.append(response.url))
        page.set_default_timeout(120_000)
        page.goto(f"{root}{name}.html{query}")
        if options.get("java_script_enabled", True):
            page.evaluate("async () => { await window.MathJax?.startup?.promise; await document.fonts.ready; }")
        return page

    yield visit
    found = list(problems)
    for context in contexts:
        context.close()
    assert not found


@pytest.fixture
def visit(browser, address):
    with watched_visits(browser, address) as visit:
        yield visit


@pytest.fixture(scope="module")
def in_the_page(browser, address):
    """Hand a list of jobs to the page's own worker. The tests of a file share one, which is slow to start."""
    with watched_visits(browser, address) as visit:
        page = visit("book/notation")
        yield lambda jobs: json.loads(page.evaluate(RUN_ALL, jobs))
