"""Folds hints, solutions and a question's choices with HTML's own details element, which needs no script."""

import re

from docutils import nodes
from sphinx.application import Sphinx

from .back_of_book import body_of


def _html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")


def _fold(app: Sphinx, doctree: nodes.document, name: str) -> None:
    if app.builder.format != "html":
        return
    for question in [node for node in doctree.findall(nodes.admonition) if "question" in node["classes"]]:
        question["ids"].append(re.sub(r"\W", "-", question[0].astext().lower()))  # for the search
    for box in [node for node in doctree.findall(nodes.Element) if "dropdown" in node["classes"]]:
        body = body_of(box)
        label = list(box[0].children)
        is_choice = "question" in box.parent["classes"]
        if is_choice and body[0].astext().startswith("Right."):
            classes = "swi-choice right"
        elif is_choice:
            classes = "swi-choice wrong"
        elif box.get("type") == "solution":
            classes = "swi-fold solution"
            label = [nodes.Text("Solution")]
        else:
            classes = f"swi-fold {box[0].astext().lower()}"
        opening = [_html(f'<details class="{classes}"><summary>'), nodes.inline("", "", *label), _html("</summary>")]
        box.parent[box.parent.index(box)] = nodes.container("", *opening, *body, _html("</details>"))


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _fold, priority=900)
