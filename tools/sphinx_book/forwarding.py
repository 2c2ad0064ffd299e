"""Makes every address in book/moved.txt lead to its new place.

A moved anchor becomes a hidden link on its old page, which shows when it is the target.
With scripts, forward.js follows that link at once.
"""

from collections import defaultdict
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from ..chapters import ROOT
from ..downloads import download
from ..repository import Address

TABLE = ROOT / "book/moved.txt"
RETIRED_PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>This chapter has moved</title>
<link rel="stylesheet" href="../_static/book.css">
<script defer src="../_static/in-page/book.js"></script>
</head>
<body>
<p>The book has a new order, and <a id="swi-successor" href="{successor}.html">this chapter has moved</a>.</p>
{links}
</body>
</html>
"""


def read_moves() -> dict[str, dict[str, str]]:
    """Return, for each old page, the new address of each anchor. The anchor "" stands for the page itself."""
    moves: dict[str, dict[str, str]] = defaultdict(dict)
    lines = []
    if TABLE.exists():
        lines = TABLE.read_text("utf-8").splitlines()
    for line in lines:
        if line and not line.startswith("#"):
            old, new = line.split()
            page, _, anchor = old.partition("#")
            moves[page][anchor] = new
    return dict(moves)


def successors() -> dict[str, str]:
    """Return the new name of each page that has been renamed."""
    return {page: anchors[""] for page, anchors in read_moves().items() if "" in anchors}


def _links(anchors: dict[str, str]) -> str:
    items = []
    for anchor, address in anchors.items():
        if anchor:
            page, mark, target = address.partition("#")
            link = f'<a href="{escape(page)}.html{mark}{escape(target)}">has moved</a>'
            items.append(f'<p id="{escape(anchor)}">What stood at this address {link}.</p>')
    return f'<div class="swi-moved">{"".join(items)}</div>'


def _add_links(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if anchors := read_moves().get(page.removeprefix("book/")):
        context["body"] = _links(anchors) + context["body"]


def _write_retired_pages(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    address = Address(*app.config.book_address)
    moves = read_moves()
    for page, successor in successors().items():
        text = RETIRED_PAGE.format(successor=successor, links=_links(moves[page]))
        (site / f"book/{page}.html").write_text(text, "utf-8")
        notebook = download(Path(app.srcdir, f"book/{successor}.ipynb"), address)
        (site / f"_sources/book/{page}.ipynb").write_text(notebook, "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_links)
    app.connect("build-finished", _write_retired_pages)
