"""Moves hints, solutions and the questions' answers to the back of the PDF, linked both ways."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx


def latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def body_of(box: nodes.Element) -> list[Any]:
    """Return what stands under a box's title."""
    body: list[Any] = []
    for part in box.children[1:]:
        if isinstance(part, nodes.section):
            body += part.children
        else:
            body.append(part)
    return body


def _pointer(text: str, label: str) -> str:
    return rf"\hyperref[{label}]{{{text} on page~\pageref*{{{label}}}}}"


def _entry(part: str, number: str, origin: str, body: list[nodes.Node]) -> list[nodes.Node]:
    heading = (
        rf"\par\medskip\Needspace{{4\baselineskip}}\phantomsection\label{{{part}:{number}}}\noindent"
        rf"\textbf{{{origin} {number}}} ({_pointer('set', f'{origin}:{number}')})\par\nopagebreak"
    )
    return [latex(heading), *body]


def _link_forward(box: nodes.Element, origin: str, number: str, parts: list[str]) -> None:
    box.insert(1, latex(rf"\phantomsection\label{{{origin}:{number}}}"))
    pointers = "; ".join(_pointer(part, f"{part}:{number}") for part in parts)
    box.append(latex(rf"\par\nopagebreak\hfill{{\small {pointers}}}"))


def _take_answer(question: nodes.Element) -> list[nodes.Node]:
    """Leave only its choices in a question, and return the entry that has their reasons."""
    number = question[0].astext().split()[-1]
    reasons: list[nodes.Node] = []
    for choice in [child for child in question.findall(nodes.Element) if "dropdown" in child["classes"]]:
        reason = body_of(choice)
        reason[0].insert(0, nodes.Text(choice[0].astext()[:4]))
        reasons += reason
        question.replace(choice, nodes.paragraph("", "", *choice[0].children))
    _link_forward(question, "Question", number, ["answer"])
    return _entry("answer", number, "Question", reasons)


def _take_from_page(page: nodes.Element, back: dict[str, list[nodes.Node]]) -> None:
    """Move one page's answers, hints and solutions into the lists for the back of the book."""
    chapter = page["docname"].removeprefix("book/")[:2].lstrip("0")
    count = 0
    for box in list(page.findall(nodes.Element)):
        if "question" in box["classes"]:
            back["answer"] += _take_answer(box)
        elif box.get("type") == "exercise":
            count += 1
            _link_forward(box, "Exercise", f"{chapter}.{count}", ["hint", "solution"])
        elif "dropdown" in box["classes"] and box in box.parent.children:
            part = "hint"
            if box.get("type") == "solution":
                part = "solution"
            back[part] += _entry(part, f"{chapter}.{count}", "Exercise", body_of(box))
            box.parent.remove(box)


def _move(app: Sphinx, doctree: nodes.document, name: str) -> None:
    if app.builder.format != "latex":
        return
    back: dict[str, list[nodes.Node]] = {"answer": [], "hint": [], "solution": []}
    for page in list(doctree.findall(addnodes.start_of_file)):
        _take_from_page(page, back)
    for title, entries in zip(["Answers to the questions", "Hints", "Solutions"], back.values(), strict=True):
        if entries:
            doctree.append(nodes.container("", latex(rf"\chapter{{{title}}}"), *entries))


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _move, priority=900)
