"""Joins each plot to the caption under it.

A caption is an ordinary Markdown cell, so that JupyterLab shows it too.
"""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from PIL import Image
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.logging import getLogger

CAPTION = re.compile(r"Figure (\w+)\.(\d+)\.")
LINK = re.compile(r"\[([^\[\]]+)\]\(([\w-]+)\.ipynb(#figure-[\w-]+)\)")
ENLARGE = '<label class="swi-enlarge"><input type="checkbox"> Enlarge</label>'  # the styles show it on a phone
logger = getLogger(__name__)


def anchor(caption: str) -> str:
    """Return the anchor of the figure with this caption."""
    return "figure-{}-{}".format(*CAPTION.findall(caption)[0])


def _is_plot(node: nodes.Node) -> bool:
    return isinstance(node, nodes.image) or (isinstance(node, nodes.raw) and 'class="swi-slider"' in node.astext())


class Captions(SphinxPostTransform):
    default_priority = 150  # after myst-nb has chosen an output's format, and before it folds cells

    def run(self, **kwargs: Any) -> None:
        for cell in list(self.document.findall(nodes.container)):
            if cell.get("nb_element") == "cell_code":
                for plot in [node for node in cell.findall(nodes.Element) if _is_plot(node)]:
                    self._caption(cell, plot)

    def _caption(self, cell: nodes.container, plot: nodes.Element) -> None:
        text = cell.next_node(descend=False, siblings=True)
        if not isinstance(text, nodes.paragraph) or not CAPTION.match(text.astext()):
            logger.warning("A plot needs a caption in the next cell: **Figure 1.2.** ...", location=cell)
            return
        if isinstance(plot, nodes.image):
            plot.attributes.pop("height", None)
            plot.attributes.pop("width", None)
            if self.app.builder.format == "latex":
                plot["width"] = "85%"
            elif not cell["cell_metadata"].get("mystnb", {}).get("image", {}).get("alt"):
                logger.warning("A plot needs alt text in its cell's metadata: mystnb.image.alt", location=cell)
        output = plot.parent
        while output.get("nb_element") != "cell_code_output":
            output = output.parent
        plot.parent.remove(plot)
        if not output.astext().strip():
            cell.remove(output)
        name = anchor(text.astext())
        caption = nodes.caption("", "", *text.children)
        if isinstance(plot, nodes.image):
            with Image.open(Path(self.app.srcdir, plot["uri"])) as picture:
                if note := picture.info.get("Comment"):  # from a slider
                    caption += nodes.Text(f" ({note})")
        enlarge = nodes.raw("", ENLARGE, format="html")
        text.replace_self(nodes.figure("", plot, enlarge, caption, classes=["plot"], ids=[name]))


def _link_figures(app: Sphinx, name: str, source: list[str]) -> None:
    """Write links to figures as HTML, since MyST resolves its links before the figures exist."""
    source[0] = LINK.sub(r"<a href='\2.html\3'>\1</a>", source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", _link_figures)
    app.add_post_transform(Captions)
