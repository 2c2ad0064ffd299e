"""Puts the worksheets and the PDF on the site, and a row of buttons on each page."""

import os
import shutil
from dataclasses import astuple
from html import escape
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from ..chapters import read_chapters
from ..downloads import download as plain_notebook
from ..references import reference_list
from ..repository import Address, binder_link, book_address
from ..sheets import retired_sheets
from ..worksheets import all_worksheets, worksheet

PDF = "swi-book.pdf"
OVERVIEW_PAGES = ("book/welcome", "book/instructors")


class ExerciseIndex(SphinxDirective):
    """A table of every exercise, read from the chapters."""

    def run(self) -> list[nodes.Node]:
        rows = ["| Exercise | Title | Kind | Difficulty | Minutes | Points |", "| --- | --- | --- | --- | --: | --: |"]
        for chapter in read_chapters():
            self.env.note_dependency(f"book/{chapter.name}.ipynb")
            for e in chapter.exercises:
                link = f"{{ref}}`{e.title} <{e.name}>`"
                rows.append(f"| {e.number} | {link} | {e.kind} | {e.difficulty} | {e.minutes} | {e.points} |")
        return self.parse_text_to_nodes("\n".join(rows))


def _add_buttons(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    context["theme_extra_footer"] += f' <a href="{escape(context["pathto"]("genindex"))}">Index of terms</a>.'
    if doctree is None:
        return
    name = page.removeprefix("book/")
    buttons = []

    def download(text: str, path: str) -> None:
        buttons.append(f'<a href="{escape(context["pathto"](path, 1))}" download>{text}</a>')

    if context["page_source_suffix"] == ".ipynb" and name != "bibliography":
        address = Address(*app.config.book_address)
        if address.repository:
            link = binder_link(address.repository, address.branch, f"{page}.ipynb")
            buttons.append(f'<a href="{escape(link)}">Run in Binder</a>')
        if colab := address.colab_link(f"{name}.ipynb"):
            buttons.append(f'<a href="{escape(colab)}">Run in Colab</a>')
        download("Download notebook", f"_sources/{page}.ipynb")
    if name[:2].isdigit():
        download("Worksheet", f"worksheets/{name}.ipynb")
    if page in OVERVIEW_PAGES:
        download("All worksheets (zip)", "worksheets/worksheets.zip")
    if app.config.book_pdf:
        download("Whole book (PDF)", PDF)
    if name[:2].isdigit() or name == "playground":
        licences = escape(context["pathto"]("_static/in-page/licences.txt", 1))
        context["theme_extra_footer"] += f' Python in the page comes under <a href="{licences}">its own licences</a>.'
    if buttons:
        row = f'<nav class="swi-buttons" aria-label="Run, download or present">{"".join(buttons)}</nav>'
        context["body"] = context["body"].replace("</h1>", f"</h1>{row}", 1)


def _write_files(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    # Made afresh: the copies that `make worksheets` writes may have somebody's answers in them.
    site = Path(app.outdir)
    address = Address(*app.config.book_address)
    for copy in site.glob("_sources/book/*.ipynb"):
        source = Path(app.srcdir, "book", copy.name)
        if source.exists():
            copy.write_text(plain_notebook(source, address), "utf-8")
    (site / "_sources/book/bibliography.md").write_text(reference_list(), "utf-8")  # a released address
    (site / "worksheets").mkdir(exist_ok=True)
    with ZipFile(site / "worksheets" / "worksheets.zip", "w", ZIP_DEFLATED) as archive:
        for name, text in all_worksheets(address).items():
            (site / "worksheets" / name).write_text(text, "utf-8")
            archive.writestr(f"worksheets/{name}", text)
    for sheet in retired_sheets(read_chapters()):
        (site / f"worksheets/{sheet.name}.ipynb").write_text(worksheet(sheet, address), "utf-8")
    (site / PDF).unlink(missing_ok=True)  # one left by an earlier build would be stale
    if app.config.book_pdf:
        shutil.copy(app.config.book_pdf, site / PDF)


def setup(app: Sphinx) -> None:
    app.add_config_value("book_pdf", os.environ.get("BOOK_PDF", ""), "html")
    app.add_config_value("book_address", astuple(book_address(Path(app.srcdir))), "html")
    app.add_directive("exercise-index", ExerciseIndex)
    app.connect("html-page-context", _add_buttons)
    app.connect("build-finished", _write_files)
