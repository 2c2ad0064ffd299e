"""The build's promises, tried on a one-page book with the real settings."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.commands import run, run_forked
from tools.chapters import ROOT
from tools.figures_in_prose import claims_of
from tools.sphinx_book.execution import fingerprint
from tools.worksheets import KERNEL

# A live widget would draw only the first position, and miss this error.
FAILING_SLIDER = """
from swi_lite.teaching import panels, slider
slider(lambda k: panels("x", "y").plot([1 / k]), "k", [2, 1, 0])
"""


@pytest.fixture
def book(tmp_path):
    for name in ("swi_lite", "tools", "book/_static"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("node_modules"))
    for name in ("_config.yml", "book/references.bib", "conftest.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")
    return tmp_path


def write_page(book, code, text=""):
    cells = [new_markdown_cell(f"# Page\n\n{text}"), new_code_cell(code)]
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": KERNEL}), book / "book/page.ipynb")


def build(book, fails=False, **variables):
    """Return the page, or the messages of a build that must fail."""
    variables = {"PYTHONPATH": str(book), "GITHUB_REPOSITORY": "", "BOOK_PDF": ""} | variables
    arguments = ["build", ".", "--warningiserror", "--nitpick", "--keep-going"]
    messages = run_forked("jupyter_book.cli.main:main", *arguments, cwd=book, fails=fails, **variables)
    return messages if fails else (book / "_build/html/book/page.html").read_text("utf-8")


def test_a_rebuild_follows_the_library_the_address_and_the_pdf(book):
    write_page(book, "import swi_lite\nprint('degree', len(swi_lite.equidistant_points(4)) - 1)")
    (book / "book.pdf").write_text("a PDF")
    page = build(book, GITHUB_REPOSITORY="owner/fork", BOOK_PDF="book.pdf")
    assert "degree 4" in page
    assert 'href="https://mybinder.org/v2/gh/owner/fork/HEAD?urlpath=lab/tree/book/page.ipynb"' in page
    assert 'href="https://colab.research.google.com/github/owner/fork/blob/notebooks/page.ipynb"' in page
    assert "github.com/owner/fork/archive/HEAD.zip" in (book / "_build/html/_sources/book/page.ipynb").read_text()
    assert 'href="../swi-book.pdf"' in page
    assert (book / "_build/html/swi-book.pdf").read_text() == "a PDF"

    points = book / "swi_lite/points.py"
    points.write_text(points.read_text().replace("linspace(a, b, n + 1)", "linspace(a, b, n + 12)"))
    page = build(book)
    assert "degree 15" in page
    assert not any(
        text in page for text in ("mybinder", "colab.research", "executablebooks/jupyter-book", "swi-book.pdf")
    )
    assert not (book / "_build/html/swi-book.pdf").exists()


@pytest.mark.parametrize(
    ("code", "text", "message"),
    [
        ("import warnings; warnings.warn('careless')", "", "stderr"),
        ("pass", "[a link](missing.ipynb#anywhere)", "missing"),
        ("import matplotlib.pyplot as plt; plt.plot([1]); plt.show()", "", "needs a caption"),
    ],
)
def test_faults_fail_the_build(book, code, text, message):
    write_page(book, code, text)
    assert message in build(book, fails=True)


def test_a_failed_first_build_does_not_break_the_next_and_a_wrong_sentence_fails_it(book):
    write_page(book, FAILING_SLIDER)
    assert "ZeroDivisionError" in build(book, fails=True)
    guard = "from swi_lite.teaching import says\nsays('off by [=] mV', 169.2)"
    write_page(book, guard, "It is off by 169 mV here.")
    assert "off by 169 mV" in build(book)
    write_page(book, guard, "It is off by 961 mV here.")
    assert "It is off by 961 mV here" in build(book, fails=True)
    messages = run("pytest", "--nbval-lax", "--nbval-current-env", "book", cwd=book, fails=True)
    assert "1 failed" in messages and "It is off by 961 mV here" in messages


def test_a_change_to_a_check_leaves_the_cache_valid_and_a_change_to_the_library_does_not(book):
    before = fingerprint(book / "swi_lite")
    for name, is_the_same in (("exercises/_chapters/ch04_maps.py", True), ("maps.py", False)):
        with open(book / "swi_lite" / name, "a") as file:
            file.write("# changed\n")
        assert (fingerprint(book / "swi_lite") == before) == is_the_same


def test_a_notebook_that_was_not_built_is_named(book):
    write_page(book, "pass")
    with pytest.raises(LookupError, match="page.ipynb has changed .* `make book`"):
        claims_of(book / "book/page.ipynb", book / "cache")
