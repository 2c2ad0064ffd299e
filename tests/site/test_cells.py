"""The book's own cells run in the page, and give what the book prints."""

import contextlib
import io
import json
import re
import warnings
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from jupyter_cache import get_cache
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from swi_lite.teaching._legend import add_legend
from tests.pictures import CLOSE, assert_same_pictures
from tools.chapters import ROOT, read_chapters
from tools.figures_in_prose import last_cache
from tools.in_page.in_browser.plotting.latex import plain_text
from tools.in_page.live_cells import cells_of, setup_of

NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")
NOTEBOOKS = [path for path in sorted(ROOT.glob("book/*.ipynb")) if path.stem != "bibliography"]
# These extrapolate from fits with a damping of 1e-8 and less, which magnify rounding by its inverse.
MAGNIFY_ROUNDING = {
    "# Draws figure 16.3.": {"rtol": 1e-2, "atol": 1e-5},
    "# Draws figure C.7.": {"rtol": 1e-2, "atol": 1e-5},
    "# Draws figure C.8.": {"atol": 1e-7},
}
BY_HAND = [
    "barycentric",
    "exact_polynomial",
    "swi",
    "trigonometric",
    "by_definition",
    "corrected_swi",
    "spline_slopes",
    "spline",
    "any_spline",
    "round_trip",
    "slide",
    "with_ends",
    "polynomial_fit",
    "damped_fit",
    "cross_validation",
    "fitted_waves",
    "continued",
]


@pytest.fixture(scope="module")
def pages():
    """For each page: its set-up, its cells with their outputs from the build, and those cells as the page has them."""
    found = {}
    for path in NOTEBOOKS:
        page = BeautifulSoup((ROOT / f"_build/html/book/{path.stem}.html").read_text("utf-8"), "html.parser")
        _, notebook = get_cache(last_cache()).merge_match_into_notebook(nbformat.read(path, 4))
        shown = page.select("article div.cell:not(.tag_setup, .tag_starter, .tag_check) .cell_input pre")
        codes = [code.get_text().rstrip() for code in shown]
        assert codes == [cell.source for cell in cells_of(notebook)]
        states = json.loads(page.find(id="swi-cells").string)["states"]
        cells = [state | {"code": code} for code, state in zip(codes, states, strict=True)]
        found[path.stem] = setup_of(notebook), cells_of(notebook), cells
    return found


def words_and_numbers(text):
    return re.sub(r"[\s|`\\]", "", NUMBER.sub("#", text)), NUMBER.findall(text)


def built_text(cell):
    parts = [output.get("text") or output.data.get("text/markdown", "") for output in cell.outputs]
    text = re.sub(r"^```\w*$|^\| :--.*$", "", "".join(parts), flags=re.M)
    return re.sub(r"^\|.*\$.*", lambda header: plain_text(header[0]), text, flags=re.M)


def agree(ours, theirs, is_rounding):
    if float(ours) == pytest.approx(float(theirs), rel=1e-9, abs=1e-12):
        return True
    return is_rounding and (
        float(ours) == pytest.approx(float(theirs), abs=1e-6) or 0.01 < float(ours) / float(theirs) < 100
    )


def figures_in_a_notebook(setup, cells, monkeypatch):
    """Run the cells in turn with the real Matplotlib, and yield each one's figures."""
    figures = []

    def keep(figure):
        add_legend(figure)
        figures.append(figure)

    def slider(draw, name, values, start=None):
        draw(next(iter(values)) if start is None else start)
        keep(plt.gcf())
        plt.close()

    monkeypatch.setattr("swi_lite.teaching.plots.add_legend", keep)
    names = {}
    with matplotlib.rc_context(), contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        exec(setup, names)
        names["slider"] = slider
        for cell in cells:
            exec(cell["code"], names)
            yield list(figures)
            figures.clear()


def assert_same_text(result, cell, note):
    assert result["status"] == "ran", (note, result["verdict"])
    ours = result["output"] + " ".join(entry for table in result["tables"] for row in table for entry in row)
    (our_words, our_numbers), (words, numbers) = words_and_numbers(ours), words_and_numbers(built_text(cell))
    assert our_words == words, (note, cell.source)
    # Two cells print nothing but what rounding has done.
    is_rounding = "multiplied out" in cell.source or "any_spline(y, k, t)" in cell.source
    assert all(agree(*pair, is_rounding) for pair in zip(our_numbers, numbers, strict=True)), (note, ours, numbers)


@pytest.mark.parametrize("name", [path.stem for path in NOTEBOOKS])
def test_every_live_cell_gives_the_books_output(name, pages, in_the_page, monkeypatch):
    setup, built, cells = pages[name]
    live = [i for i, cell in enumerate(cells) if cell["live"]]
    results = dict(zip(live, in_the_page([{"setup": setup, "cells": cells[: i + 1]} for i in live]), strict=True))
    for i, result in results.items():
        assert_same_text(result, built[i], i)
        assert len(result["plots"]) == sum("image/png" in output.get("data", {}) for output in built[i].outputs)
    drawing = [i for i in live if results[i]["plots"]]
    if drawing and name != "error-curves":  # that appendix repeats one slow call of chapter 7
        for i, figures in enumerate(figures_in_a_notebook(setup, cells[: drawing[-1] + 1], monkeypatch)):
            if i in drawing:
                first_line = cells[i]["code"].splitlines()[0]
                with patch.dict(CLOSE, MAGNIFY_ROUNDING.get(first_line, {})):
                    assert_same_pictures(results[i], figures)


def test_the_welcome_and_every_method_that_is_built_by_hand_are_live(pages):
    live = [cell["code"] for _, _, cells in pages.values() for cell in cells if cell["live"]]
    assert set(BY_HAND) <= set(re.findall(r"^def (\w+)", "\n".join(live), re.M))
    assert all(cell["live"] for cell in pages["welcome"][2])


# A chapter, the cell that gains a line, that line, and the later cell that must feel it. {} is a seeded number.
EDITS = {
    "a name of the set-up": ("07-experiments", 0, "def f1(x): return 1 / (1 + (4 + {}) * x**2)", 2),
    "an array, in place": ("01-through-the-points", 3, "samples[2] += {}", 5),
    "an array, through another name": ("01-through-the-points", 1, "alias = samples[1:]; alias *= 1 + {}", 6),
    "a dictionary of the library": ("07-experiments", 0, "del PAPER_METHODS['Chebyshev 2']  # {}", 2),
    "a module": ("12-splines", 1, "np.e = 2 + {}", 3),
    "a function that a later one calls": ("16-prediction", 0, "def fade(t): return np.exp(-((t / (3 + {})) ** 2))", 6),
    "a built-in name": (
        "11-repairing-the-ends",
        1,
        "def len(y): return y.size; {}\nmax_error = lambda f, q: q(0.3)",
        2,
    ),
}


def edited(cells, position, line):
    cells = [dict(cell) for cell in cells]
    cells[position] |= {"code": f"{cells[position]['code']}\n{line}", "changed": True}
    return cells


@pytest.mark.parametrize("kind", EDITS)
def test_after_an_edit_a_later_cell_agrees_with_a_new_kernel_and_the_next_run_is_clean(kind, pages, in_the_page):
    name, position, line, later = EDITS[kind]
    setup, built, cells = pages[name]
    number = np.random.default_rng(list(EDITS).index(kind)).uniform(0.2, 0.9)
    changed = edited(cells[: later + 1], position, line.format(round(number, 3)))
    after, again = in_the_page([{"setup": setup, "cells": changed}, {"setup": setup, "cells": cells[: later + 1]}])
    assert_same_text(again, built[later], "after the edit was undone")

    notebook = new_notebook(cells=[new_code_cell(code) for code in [setup, *(cell["code"] for cell in changed)]])
    with ThreadPoolExecutor(1) as thread:  # Playwright has this thread's event loop
        thread.submit(NotebookClient(notebook, timeout=120, coalesce_streams=True).execute).result()
    assert_same_text(after, notebook.cells[-1], kind)
    assert built_text(notebook.cells[-1]) != built_text(built[later])


def test_a_cell_that_fails_or_cannot_run_above_is_named_and_no_stale_value_is_read(in_the_page):
    def job(*codes, changed=-1, **states):
        cells = [{"code": code, "writes": re.findall(r"^(\w+)(?: =|\[)", code, re.M)} for code in codes]
        cells[changed]["changed"] = True
        return {"setup": "import numpy as np", "cells": [cell | states for cell in cells]}

    jobs = {
        'stop at the cell above that starts "a = 1"': job("a = 1\n1 / 0", "print(2)", changed=0),
        'This needs b, from the cell above that starts "a = [1]"': job(
            "a = [1]\nimport pandas\nb = pandas.NA", "print(a)\nb", live=False
        ),
        "This needs a, from": job("a = [1]", "import pandas\na[0] = pandas.NA", "print(a)", changed=1),
        "[5]": job("a = [1]\nf = lambda: a", "a = [5]", "print(f())"),
        "[7]": job("a = [1]", "a[0] = 7", "if False: a = 0\nprint(a)"),
        "[9]": job("a = [9]", "print(globals().get('a'))"),
        "6": job("%matplotlib inline\na = 6", "a", changed=0),
    }
    for expected, result in zip(jobs, in_the_page(list(jobs.values())), strict=True):
        assert expected in result["verdict"] + result["output"], result


def test_after_a_change_the_books_outputs_below_are_marked_and_one_press_redraws_a_folded_figure(visit):
    page = visit("book/08-noise")
    first, figure = (page.locator("div.cell", has_text=text) for text in ("largest change in", "Draws figure 8.1"))
    picture = page.locator("#figure-8-1 img")
    first.get_by_role("button", name="Edit").click()
    assert page.locator(".swi-books").count() == 0
    code = first.locator(".cell_input pre").text_content()
    first.locator(".cm-content").fill(code.replace(".2g", ".1g"))
    expect(figure).to_contain_text("This is the book's output, without your changes.")
    assert page.locator(".swi-books").count() == page.locator("figure.plot, div.cell:has(.cell_output)").count()

    figure.get_by_role("button", name="Redraw").click()
    expect(figure.get_by_role("status")).to_contain_text("Your own output")
    expect(figure.locator(".swi-plot canvas")).to_have_count(4)
    expect(picture).to_be_hidden()
    assert Axe().run(page, context=".swi-cell", options={"preload": False}).response["violations"] == []
    page.once("dialog", lambda dialog: dialog.accept())
    first.get_by_role("button", name="Reset").click()
    expect(picture).to_be_visible()
    assert page.locator(".swi-books, .swi-plot").count() == 0

    figure.locator("summary").click()
    figure.get_by_role("button", name="Edit").click()
    figure.locator(".cm-content").fill("print(rounded[6])")
    figure.get_by_role("button", name="Run").click()
    expect(figure.get_by_role("log")).to_have_text("1.0\n")
    figure.locator("summary").click()
    expect(figure.get_by_role("log")).to_be_visible()


def test_editing_running_and_resetting_a_cell_touches_no_exercise(visit):
    chapter = read_chapters()[4]
    page = visit(f"book/{chapter.name}", viewport={"width": 375, "height": 700})
    height = page.evaluate("document.documentElement.scrollHeight")
    page.add_style_tag(content=".swi-tab { display: none }")
    assert page.evaluate("document.documentElement.scrollHeight") == height and page.workers == []
    page.add_style_tag(content=".swi-tab { display: block }")
    expect(page.locator("div.cell", has_text="make_interp_spline(kept").locator(".swi-tab")).to_have_text(
        "Needs the notebook"
    )

    method, use = (page.locator("div.cell", has_text=text).first for text in ("def swi(y, x)", "by hand:"))
    printed = use.locator(".cell_output pre").text_content().strip()
    for cell in (method, use):
        cell.get_by_role("button", name="Edit").click()
    use.get_by_role("button", name="Run").click()
    expect(use.get_by_role("status")).to_contain_text("Your own output")
    assert use.get_by_role("log").text_content().strip() == printed
    expect(use.locator(".cell_output")).to_be_hidden()
    method.locator(".cm-content").fill("np.cos = None\ndef swi(y, x): return 'mine'")
    expect(use).to_contain_text("This result is old")
    use.get_by_role("button", name="Run").click()
    expect(use.get_by_role("status")).to_contain_text("not callable")
    assert Axe().run(page, context=".swi-cell", options={"preload": False}).response["violations"] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 375

    exercise = next(exercise for exercise in chapter.exercises if "np.cos" in exercise.solution_code and exercise.check)
    box = page.locator(f"#{exercise.name}-answer")
    box.get_by_role("textbox").focus()
    box.locator(".cm-content").fill(exercise.solution_code)
    box.get_by_role("button", name="Check").click()
    expect(box.get_by_text("✓ Passed")).to_be_visible()
    use.get_by_role("button", name="Reset").click()
    expect(use.locator(".cell_output")).to_be_visible()
    expect(use.get_by_role("button", name="Edit")).to_be_focused()
