"""The PDF's answers, on a small tree of nodes. Only `make pdf` needs LaTeX."""

import re
from types import SimpleNamespace

from docutils import nodes
from sphinx import addnodes

from tools.sphinx_book.back_of_book import _move


def box(title, text, **attributes):
    return nodes.admonition("", nodes.title(text=title), nodes.paragraph(text=text), **attributes)


def test_in_print_each_hint_and_solution_moves_to_the_back_under_its_exercises_number():
    page = addnodes.start_of_file(docname="book/04-maps")
    for name in ("first", "second"):
        page += box("Exercise", f"Do the {name}.", type="exercise")
        page += box("Hint", f"A hint for the {name}.", classes=["dropdown"])
        page += box("Solution", f"Solved the {name}.", classes=["dropdown"], type="solution")
    book = nodes.container("", page)
    _move(SimpleNamespace(builder=SimpleNamespace(format="latex")), book, "")

    assert "Solved" not in page.astext() and "A hint" not in page.astext()
    entries = re.findall(r"\\label\{(\w+:4\.\d)\}\\noindent.*\s+(.+)", book.astext())
    assert entries == [
        ("hint:4.1", "A hint for the first."),
        ("hint:4.2", "A hint for the second."),
        ("solution:4.1", "Solved the first."),
        ("solution:4.2", "Solved the second."),
    ]
    assert re.findall(r"hyperref\[(.+?)\]", page.astext()) == ["hint:4.1", "solution:4.1", "hint:4.2", "solution:4.2"]
