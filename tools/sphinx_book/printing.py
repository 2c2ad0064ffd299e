"""Shapes the book for print, where nothing can be folded or typed in."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_proof.nodes import proof_node

from .back_of_book import latex
from .page_scripts import PLAYGROUND

FIRST_APPENDIX = "book/error-curves"


class ForPrint(SphinxPostTransform):
    default_priority = 160  # after the plots have left their cells
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        self._trim_cells()
        self._unbox_proofs()
        self._keep_boxes_whole()
        self._number_only_the_chapters()

    def _trim_cells(self) -> None:
        for cell in list(self.document.findall(nodes.container)):
            tags = set(cell.attributes.get("cell_metadata", {}).get("tags", []))
            if tags & {"setup", "starter", "check"}:
                cell.parent.remove(cell)
            elif "hide-input" in tags:
                del cell[0]
            elif "cell_input" in cell["classes"] and len(cell.astext().splitlines()) > 25:
                cell.insert(0, latex(r"\Needspace*{12\baselineskip}"))  # so that it does not start with a scrap

    def _unbox_proofs(self) -> None:
        for proof in list(self.document.findall(proof_node)):  # its box would have an empty title
            body = [child for part in proof.children for child in part.children]
            proof.parent.replace(proof, nodes.container("", *body, latex(r"\par\nopagebreak\hfill$\square$")))

    def _keep_boxes_whole(self) -> None:
        for box in [node for node in self.document.findall(nodes.Element) if isinstance(node, nodes.Admonition)]:
            if isinstance(box, addnodes.desc):  # an entry of the reference, which may be longer than a page
                box.parent.insert(box.parent.index(box), latex(r"\par\Needspace*{7\baselineskip}"))
            elif "dropdown" not in box["classes"]:  # one piece, so that no title stands alone at the foot of a page
                box.parent.insert(box.parent.index(box), latex(r"\par\smallskip\noindent\begin{minipage}{\linewidth}"))
                box.parent.insert(box.parent.index(box) + 1, latex(r"\end{minipage}\par\smallskip"))

    def _number_only_the_chapters(self) -> None:
        for page in self.document.findall(addnodes.start_of_file):
            if page["docname"] == PLAYGROUND:  # it is no chapter
                page.insert(0, latex(r"\setcounter{secnumdepth}{-1}"))
            elif page["docname"] == FIRST_APPENDIX:
                page.insert(0, latex(r"\setcounter{secnumdepth}{0}\appendix"))
        if any(self.document.findall(addnodes.start_of_file)):
            self._unnumber_the_welcome()

    def _unnumber_the_welcome(self) -> None:
        """Give the welcome no number. Sphinx would make its sections chapters 1 and 2."""
        welcome = next(iter(self.document.findall(nodes.section)))
        welcome.insert(1, latex(r"\chapter*{Welcome}\markboth{Welcome}{Welcome}"))
        for section in [child for child in welcome.children if isinstance(child, nodes.section)]:
            title, *content = section.children
            section.replace_self([nodes.rubric("", title.astext()), *content])


def setup(app: Sphinx) -> None:
    app.add_post_transform(ForPrint)
