"""The book's own Sphinx extension."""

from typing import Any

from sphinx.application import Sphinx

from . import (
    back_of_book,
    buttons,
    captions,
    citations,
    execution,
    folds,
    forwarding,
    letters,
    numbering,
    page_scripts,
    printing,
)

PARTS = (
    back_of_book,
    buttons,
    captions,
    citations,
    execution,
    folds,
    forwarding,
    letters,
    numbering,
    page_scripts,
    printing,
)


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Take out Thebe's scripts. Jupyter Book always adds them, and they throw an error."""
    scripts = context["script_files"]
    scripts[:] = [js for js in scripts if "thebe" not in f"{js.filename}{js.attributes.get('body')}".lower()]


def _make_static_folder(app: Sphinx) -> None:
    """Make _static. After a failed first build the theme would copy the logo *as* that, and break the next."""
    if app.builder.format == "html":
        (app.outdir / "_static").mkdir(parents=True, exist_ok=True)


def setup(app: Sphinx) -> dict[str, Any]:
    for part in PARTS:
        part.setup(app)
    app.connect("builder-inited", _make_static_folder)
    app.connect("html-page-context", _drop_thebe)
    return {"parallel_read_safe": False}
