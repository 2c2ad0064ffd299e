"""Gives each appendix of the website the letter that it has in print, and that its figures carry."""

from string import ascii_uppercase

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .printing import FIRST_APPENDIX


def _letter(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Give each appendix its letter where Sphinx keeps a chapter's number, so its title and anchor stay."""
    pages = env.toctree_includes.get(app.config.root_doc, [])
    appendices = []
    if FIRST_APPENDIX in pages:
        appendices = pages[pages.index(FIRST_APPENDIX) :]
    for letter, page in zip(ascii_uppercase, appendices, strict=False):
        sections = [link["anchorname"] for link in env.tocs[page].findall(nodes.reference)]
        env.toc_secnumbers[page] = dict.fromkeys(sections, ())  # or each would take the page's letter
        env.toc_secnumbers[page][""] = (letter,)  # type: ignore[assignment]
        env.titles[page]["secnumber"] = (letter,)
        next(env.tocs[page].findall(nodes.reference))["secnumber"] = (letter,)
    return []


def setup(app: Sphinx) -> None:
    app.connect("env-get-updated", _letter, priority=900)  # after the chapters have been numbered
