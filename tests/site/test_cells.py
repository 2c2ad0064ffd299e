"""The book's own cells run in the page, and give what the book prints."""

import contextlib
import io
import json
import re

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from jupyter_cache import get_cache
from playwright.sync_api import expect

from swi_lite.exercises._borrowing import names_for
from swi_lite.teaching._legend import add_legend
from tests.pictures import assert_same_pictures
from tools.chapters import ROOT, read_chapters
from tools.figures_in_prose import last_cache
from tools.in_page.in_browser.plotting.latex import plain_text
from tools.in_page.live_cells import cells_of, setup_of

NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")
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
def live():
    """Each live cell, with its outputs from the build, and the job that the page would make of it."""
    found = []
    for path in sorted(ROOT.glob("book/*.ipynb")):
        page = BeautifulSoup((ROOT / f"_build/html/book/{path.stem}.html").read_text("utf-8"), "html.parser")
        if data := page.find(id="swi-cells"):
            _, notebook = get_cache(last_cache()).merge_match_into_notebook(nbformat.read(path, 4))
            cells = cells_of(notebook)
            shown = page.select("article div.cell:not(.tag_setup, .tag_starter, .tag_check) .cell_input pre")
            codes = [code.get_text().rstrip() for code in shown]
            assert codes == [cell.source for cell in cells]
            for i, state in enumerate(json.loads(data.string)["states"]):
                if state == "live":
                    found.append(
                        (path.stem, cells[i], {"setup": setup_of(notebook), "earlier": codes[:i], "code": codes[i]})
                    )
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


def figures_in_a_notebook(job, monkeypatch):
    figures = []

    def keep(figure):
        add_legend(figure)
        figures.append(figure)

    def slider(draw, name, values, start=None):
        draw(next(iter(values)) if start is None else start)
        keep(plt.gcf())
        plt.close()

    monkeypatch.setattr("swi_lite.teaching.plots.add_legend", keep)
    with matplotlib.rc_context(), contextlib.redirect_stdout(io.StringIO()):
        ready = {}
        exec(job["setup"], ready)
        names, _ = names_for(job["code"], job["earlier"], ready | {"slider": slider})
        figures.clear()
        exec(job["code"], names)
    return figures


def test_every_live_cell_gives_the_books_output(live, in_the_page, monkeypatch):
    results = in_the_page([job for _, _, job in live])
    for (name, cell, job), result in zip(live, results, strict=True):
        assert result["status"] == "ran", (name, result["verdict"])
        ours = result["output"] + " ".join(entry for table in result["tables"] for row in table for entry in row)
        (our_words, our_numbers), (words, numbers) = words_and_numbers(ours), words_and_numbers(built_text(cell))
        assert our_words == words, (name, cell.source)
        # Two cells print nothing but what rounding has done.
        is_rounding = "multiplied out" in cell.source or "any_spline(y, k, t)" in cell.source
        assert all(agree(*pair, is_rounding) for pair in zip(our_numbers, numbers, strict=True)), (name, ours, numbers)
        assert len(result["plots"]) == sum("image/png" in output.get("data", {}) for output in cell.outputs)
        if result["plots"] and name != "error-curves":  # that appendix repeats one slow call of chapter 7
            assert_same_pictures(result, figures_in_a_notebook(job, monkeypatch))


def test_the_welcome_and_every_method_that_is_built_by_hand_are_live(live):
    defined = {name for _, cell, _ in live for name in re.findall(r"^def (\w+)", cell.source, re.M)}
    assert set(BY_HAND) <= defined and "welcome" in [name for name, _, _ in live]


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
