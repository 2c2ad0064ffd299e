"""Adds a citation to each link into the bibliography.

JupyterLab cannot show the cite role, so the notebooks use plain links, such as
``[Runge](bibliography.ipynb#runge1901)``. For the same reason, the bibliography's notebook
holds a plain list, which the site leaves out in favour of the real thing.
"""

from typing import Any

from sphinx.application import Sphinx

from ..plain import CITATION


def _cite(app: Sphinx, name: str, source: list[str]) -> None:
    source[0] = CITATION.sub("\\1\N{NO-BREAK SPACE}{cite}`\\2`", source[0])
    source[0] = source[0].replace("<!-- bibliography -->", r"```{bibliography}\n:all:\n```")  # inside JSON


def _mend_roles(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Replace the withdrawn role that docutils gives the entries, with which screen readers see an empty list."""
    if "body" in context:
        context["body"] = context["body"].replace('role="doc-biblioentry"', 'role="listitem"')


def setup(app: Sphinx) -> None:
    app.connect("source-read", _cite)
    app.connect("html-page-context", _mend_roles)
