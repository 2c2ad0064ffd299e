import re

import nbformat
import pytest
import yaml

from tools.chapters import ROOT, tagged
from tools.plain import CITATION
from tools.references import entries, reference_list
from tools.sphinx_book.captions import anchor

BOOK = ROOT / "book"
NOTEBOOKS = {path.name: nbformat.read(path, 4) for path in sorted(BOOK.glob("*.ipynb"))}
PAPER_FIGURES = [*map(str, range(1, 15)), *(f"A.{i}" for i in range(1, 10))]


def test_every_page_is_in_the_table_of_contents():
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text())
    listed = {toc["root"], *(entry["file"] for part in toc["parts"] for entry in part["chapters"])}
    pages = [path for path in BOOK.rglob("*") if path.suffix in (".ipynb", ".md")]
    assert listed == {
        f"book/{p.relative_to(BOOK).with_suffix('')}" for p in pages if ".ipynb_checkpoints" not in p.parts
    }


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_stored_without_outputs(name):
    nbformat.validate(NOTEBOOKS[name])
    assert not any(cell.get("outputs") for cell in NOTEBOOKS[name].cells), "Clear the outputs before you commit."


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_page_shows_what_a_check_says(name):
    # So the build need not run a notebook again when a check changes.
    for cell in NOTEBOOKS[name].cells:
        if cell.cell_type == "code" and re.search(r"\bcheck\(|\bCHECKS\b", cell.source):
            assert {"check", "remove-output"} <= set(cell.metadata.tags)


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name[0].isdigit()])
def test_each_chapter_has_checked_numbers_and_figures_in_order(name):
    notebook = NOTEBOOKS[name]
    assert any("says(" in cell.source for cell in tagged(notebook, "remove-cell"))
    numbers = [match[1] for cell in notebook.cells if (match := re.match(r"\*\*Figure (\S+)\.\*\*", cell.source))]
    assert numbers == [f"{int(name[:2])}.{i + 1}" for i in range(len(numbers))]


def text_of(name):
    """The prose before the exercises, without the questions."""
    cells = NOTEBOOKS[name].cells[: NOTEBOOKS[name].cells.index(tagged(NOTEBOOKS[name], "definitions")[0])]
    return " ".join(
        c.source for c in cells if c.cell_type == "markdown" and "question" not in c.metadata.get("tags", [])
    )


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name[0] == "1"])
def test_a_later_chapter_stays_short(name):
    assert len(text_of(name).split()) <= 2400


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name[0].isdigit() and int(name[:2]) <= 15])
def test_the_course_needs_nothing_from_part_three(name):
    everything = " ".join(cell.source for cell in NOTEBOOKS[name].cells)
    assert not re.search(r'"predict"|, predict"|\+predict|[Pp]redicted ?(ends|Spline)|estimate_error', everything)


def test_no_page_holds_an_old_anchor_or_takes_a_step_on_trust():
    for path in [*BOOK.glob("*.ipynb"), *BOOK.glob("*.md")]:
        assert not re.search("<span id|on trust", path.read_text("utf-8")), path.name


def test_the_bibliography_lists_what_is_cited_and_no_citation_opens_markdown():
    assert tagged(NOTEBOOKS["bibliography.ipynb"], "remove-cell")[0].source == reference_list()
    text = "".join(cell.source for notebook in NOTEBOOKS.values() for cell in notebook.cells)
    text += (BOOK / "afterword.md").read_text("utf-8")
    assert {key for _, key in CITATION.findall(text)} == entries().keys()


def test_listings_fit_the_page_and_show_no_private_name():
    for notebook in NOTEBOOKS.values():
        for cell in (cell for cell in notebook.cells if cell.source.startswith("listing(")):
            namespace = {}
            exec(tagged(notebook, "setup")[0].source, namespace)
            code = eval(cell.source, namespace).data
            assert not re.search(r"\b_\w", code) and max(map(len, code.splitlines())) <= 100


def test_the_map_of_the_paper_is_complete():
    # The build checks that each link's target exists.
    text = (BOOK / "paper-map.md").read_text("utf-8")
    rows = {item: link for item, *link in re.findall(r"^\| (.+?) \| .+ \| \[(.+)\]\((.+)#(.+)\) \|$", text, re.M)}
    equations = [f"Equation ({section}.{i})" for section, last in ((2, 4), (3, 5)) for i in range(1, last + 1)]
    assert {*equations, "Theorem 1", "Theorem 2", "Table 1", "Table 2"} <= rows.keys()
    for number in PAPER_FIGURES:
        ours, name, target = rows[f"Figure {number}"]
        (caption,) = (cell.source for cell in NOTEBOOKS[name].cells if cell.source.startswith(f"**{ours}.**"))
        assert f"(the paper's figure {number})" in caption and target == anchor(caption)
