"""Adds the scripts to the pages, with what they need to know. Without scripts, none of it shows."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from swi_lite.teaching import style

from ..chapters import Chapter, read_chapter
from ..in_page import assets, live_cells
from ..in_page.in_browser.playground.results import draw
from ..in_page.in_browser.playground.samples_and_methods import BY_THE_RULE
from ..problems import read_problems
from ..repository import Address, binder_link

FOLDER = "in-page"  # under _static
PLAYGROUND = "book/playground"
EXPERIMENT = re.compile(r"\[([^\[\]]+)\]\(playground\.md\?([^)\s]+)\)")
NUMBERED = re.compile(r"(?:\*\*|\{admonition\} )(Figure|Question) (\w+)\.(\d+)")
# The playground's name for each method, the style in which the book draws it, and whether it starts ticked.
METHODS = [
    ("polynomial", "polynomial", False),
    ("Chebyshev points", "Chebyshev 1", False),
    ("sliding polynomial", "sliding polynomial", False),
    ("cubic spline", "cubic spline", True),
    ("spline, predict", "spline, predict", True),
    ("SWI, mirrors", "SWI 2", True),
    ("SWI, auto", "SWI 2, auto", False),
    ("SWI, predict", "SWI, predict", True),
]
_states: dict[str, list[dict[str, Any]]] = {}  # of each notebook's cells


def _methods() -> dict[str, Any]:
    methods = {}
    for name, style_name, ticked in METHODS:
        line = style(style_name)["linestyle"]
        if isinstance(line, tuple):
            dashes = line[1]
        else:
            dashes = {"-": (), "--": (4, 2)}[line]
        methods[name] = {
            "colour": style(style_name)["color"],
            "dashes": [2 * dash for dash in dashes],
            "ticked": ticked,
        }
    return methods


def _playground() -> dict[str, Any]:
    """Draw the first picture now, so that Python need not load until it is wanted."""
    formula = "sin(10x) / (2 + x)"  # no sum of exponentials, which the prediction would get exactly
    n = "30"
    chosen = BY_THE_RULE
    ticked = [name for name, _, ticked in METHODS if ticked]
    drawing = draw({"formula": formula, "n": n, "kind": 1}, ticked, chosen, factor=2)
    return {"methods": _methods(), "formula": formula, "n": n, "chosen": chosen, "drawing": drawing}


def _link_experiments(app: Sphinx, name: str, source: list[str]) -> None:
    """Write links such as ``[text](playground.md?formula=x)`` as HTML, since MyST cannot resolve a query."""
    source[0] = EXPERIMENT.sub(r"<a href='playground.html?\2'>\1</a>", source[0])


def _chapter(chapter: Chapter, address: Address) -> dict[str, Any]:
    path = f"book/{chapter.name}.ipynb"
    exercises = [
        {"label": e.name, "number": e.number, "function": e.function, "starter": e.starter, "inPage": e.in_page}
        for e in chapter.exercises
        if e.kind != "pencil"
    ]
    notebook = f"../_sources/{path}"
    if address.repository:
        notebook = binder_link(address.repository, address.branch, path)
    return {
        "setup": chapter.setup,
        "exercises": exercises,
        "worksheet": f"../worksheets/{chapter.name}.ipynb",
        "notebook": notebook,
    }


def _numbered(app: Sphinx) -> dict[str, str]:
    """Return the address of each figure, question, exercise and problem, by a name such as "Figure 14.1"."""
    addresses = {}
    for page in sorted(app.env.found_docs):
        path = Path(app.env.doc2path(page))
        for kind, chapter, count in NUMBERED.findall(path.read_text("utf-8")):
            addresses[f"{kind} {chapter}.{count}"] = f"{page}.html#{kind.lower()}-{chapter}-{count}"
        if path.name[:2].isdigit():
            for exercise in read_chapter(path).exercises:
                addresses[f"Exercise {exercise.number}"] = f"{page}.html#{exercise.name}"
    for problem in read_problems():
        addresses[f"Problem {problem.number}"] = f"book/problems.html#problem-{problem.name}"
    return addresses


def _embed(context: dict[str, Any], name: str, data: dict[str, Any]) -> None:
    text = json.dumps(data).replace("<", "\\u003c")
    context["body"] += f'<script type="application/json" id="{name}">{text}</script>'


def _add_scripts(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    name = page.removeprefix("book/")
    scripts = ["book.js"]
    if page == PLAYGROUND:
        scripts.append("playground.js")
        _embed(context, "swi-methods", _playground())
    elif name[:2].isdigit():
        scripts.append("chapter.js")
        chapter = read_chapter(Path(app.env.doc2path(page)))
        _embed(context, "swi-chapter", _chapter(chapter, Address(*app.config.book_address)))
    elif page == "search":
        scripts.append("search.js")
        # This page has no body to embed its data in.
        app.add_js_file(None, body=json.dumps(_numbered(app)), type="application/json", id="swi-numbered")

    if states := _states.get(name):
        scripts.append("cells.js")
        setup = live_cells.setup_of(nbformat.read(app.env.doc2path(page), 4))
        _embed(context, "swi-cells", {"setup": setup, "states": states})
    for script in scripts:
        app.add_js_file(f"{FOLDER}/{script}", loading_method="defer")


def _prepare(site: Path, notebooks: list[Path]) -> None:
    assets.install(site / "_static" / FOLDER)
    _states.update(live_cells.find_states(notebooks, site.parent / ".jupyter_cache" / "live-cells.json"))


def _install(app: Sphinx, env: Any, names: list[str]) -> None:
    """Prepare the page's Python on the second core, while Sphinx reads the pages."""
    if app.builder.format == "html" and PLAYGROUND in env.found_docs:
        notebooks = [path for path in map(Path, map(env.doc2path, sorted(env.found_docs))) if path.suffix == ".ipynb"]
        job = ThreadPoolExecutor(1).submit(_prepare, Path(app.outdir), notebooks)
        # Before the pages are written, so that each script's address carries its checksum.
        app.connect("env-updated", lambda *_: job.result())


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _install, priority=900)
    app.connect("source-read", _link_experiments)
    app.connect("html-page-context", _add_scripts)
