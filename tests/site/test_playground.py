"""The playground in Chromium. tests/tools/test_playground_python.py tries its inputs one by one."""

import io
import json
import re

import numpy as np
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from swi_lite import SWI, PredictedSpline, equidistant_points
from tools.chapters import ROOT
from tools.sphinx_book.page_scripts import METHODS

PASTE = """(area, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""
AXE = {"preload": False, "rules": {"label-content-name-mismatch": {"enabled": True}}}


def drawn(page):
    page.get_by_role("button", name="Draw").click()
    expect(page.get_by_role("button", name="Stop")).to_be_disabled()
    return dict(row.split("\t")[:2] for row in page.locator(".swi-playground tbody tr").all_inner_texts())


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.path().read_bytes()


def test_it_opens_on_a_picture_without_python_and_passes_axe(visit):
    page = visit("book/playground", typeset=True, viewport={"width": 390, "height": 844})
    expect(page.locator(".swi-plot canvas")).to_have_count(2)
    assert page.workers == []
    formula, message, plot = (
        part.bounding_box()
        for part in (page.get_by_label("f(x)"), page.locator(".swi-verdict"), page.locator(".swi-plot").first)
    )
    assert message["y"] - formula["y"] < 60 and plot["y"] + plot["height"] < 844
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    violations = Axe().run(page, options=AXE).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")] == []
    assert Axe().run(page, context=".swi-playground", options=AXE).response["violations"] == []


def test_from_a_link_through_a_formula_to_pasted_samples_and_their_results(visit):
    page = visit("book/playground", query="?formula=__import__('js').close()&n=20&kind=7")
    status = page.locator("article").get_by_role("status").first
    expect(status).to_contain_text("A formula cannot hold '__import__'")
    expect(page.get_by_role("alert")).to_contain_text("kind is not one of the choices")

    page.get_by_label("f(x)").fill("y = e^x")
    for tick in page.locator("article").get_by_role("checkbox").all():
        tick.check()
    page.get_by_label("The value at").fill("0,25")
    errors, points = drawn(page), equidistant_points(800)
    assert list(errors) == [name for name, *_ in METHODS]
    assert errors["SWI, mirrors"] == f"{abs(SWI.from_function(np.exp, 20)(points) - np.exp(points)).max():.1e}"
    assert float(errors["Chebyshev points"]) < 1e-11 < float(errors["cubic spline"]) < 1e-4
    expect(page.locator(".swi-value")).to_contain_text(f"{np.exp(0.25):.8f}"[:-1])
    assert "formula=y+%3D+e%5Ex&n=20" in page.url and page.url.count("method=") == len(METHODS)
    page.locator(".u-over").first.hover()
    expect(page.locator(".swi-readout").first).to_contain_text("cubic spline 1")
    assert np.ptp(Image.open(io.BytesIO(downloaded(page, "Download the picture"))).convert("L")) > 200

    page.get_by_label("Interpolate").select_option("my own samples")
    rows = (f"{i / 4}\t{np.sin(i / 50):.9f}".replace(".", ",") for i in range(5000))
    page.get_by_label("Paste one column").evaluate(PASTE, "\r\n".join(["t\t=<b>V</b>", *rows]))
    assert float(drawn(page)["cubic spline"]) < 1e-6
    for text in (
        "Read 5,000 samples of =<b>V</b>",
        "at most 1,001 samples",
        "they need a formula",
        "Last row: t = 1249.75",
    ):
        expect(status).to_contain_text(text)
    assert "1249" not in page.url and page.locator("article b").count() == 0
    header, _, between, *rest = downloaded(page, "Download the finer grid").decode().splitlines()
    assert header == """t,"'=<b>V</b> (SWI, predict, kind 1)\"""" and len(rest) == 9997
    assert np.allclose(np.array(between.split(","), float), [0.125, np.sin(0.01)], rtol=0, atol=1e-8)

    page.reload()
    expect(status).to_contain_text("Read 5,000 samples")


def test_addresses_of_the_fourth_release_give_the_same_experiments(visit):
    for saved in json.loads((ROOT / "tests/fixtures/version_4/playground_addresses.json").read_text("utf-8")):
        page = visit("book/playground", query=saved["query"])
        expect(page.get_by_label("f(x)")).to_have_value(saved["formula"])
        assert drawn(page) == saved["errors"]
        expect(page.locator(".swi-source")).to_contain_text(f"come from {list(saved['errors'])[-1]}")
        page.close()


def on_show(page):
    """All that the reader sees of the experiment."""
    expect(page.locator(".swi-verdict")).to_have_attribute("data-status", "drawn")
    expect(page.get_by_role("button", name="Stop")).to_be_disabled()
    controls = page.locator(".swi-playground :is(input, select, textarea)")
    values = controls.evaluate_all("all => all.map(one => one.type === 'checkbox' ? one.checked : one.value)")
    texts = page.locator(".swi-verdict, .swi-playground table, .swi-value, .swi-output").all_inner_texts()
    return values, texts, page.url.partition("#")[0]


def test_back_forward_a_reload_and_a_copied_link_give_the_experiment_that_was_shown(visit):
    page = visit("book/playground", query="?formula=e%5E-2x&n=14&method=cubic+spline&method=SWI%2C+predict")
    expect(page.locator(".swi-verdict")).to_contain_text("Which do you mean?")
    expect(page.locator(".swi-plot").first).to_be_hidden()
    page.get_by_role("button", name="e^(-2 * x)").click()
    page.get_by_label("Noise to add").select_option("1e-6")
    page.get_by_label("A grid finer").select_option("4")
    page.get_by_label("The value at").fill("1/4")
    page.get_by_role("checkbox", name="SWI, predict").uncheck()
    expect(page.locator(".swi-value")).to_contain_text("at x = 0.25, by cubic spline. Error: about")
    first = on_show(page)
    assert "SWI, predict" not in " ".join(first[1]) and "chosen=cubic+spline" in page.url
    assert downloaded(page, "Download the finer grid").startswith(b"x,y (cubic spline)")

    page.evaluate("location.hash = 'things-to-try'")
    page.get_by_label("Degree n").fill("20")
    expect(page).to_have_url(re.compile("n=20"))
    second = on_show(page)
    assert second[1] != first[1]
    for move, expected in ((page.go_back, first), (page.go_forward, second), (page.reload, second)):
        move()
        expect(page.get_by_label("Degree n")).to_have_value("14" if expected is first else "20")
        assert on_show(page) == expected
    page.get_by_role("link", name="A straight line").click()
    expect(page.get_by_label("f(x)")).to_have_value("x")
    page.go_back()
    assert on_show(page) == second
    assert on_show(visit("book/playground", query=f"?{first[2].partition('?')[2]}")) == first


def test_an_answer_about_the_marks_lasts_as_long_as_its_samples_and_a_picture_waits_for_its_formula(visit):
    page = visit("book/playground")
    page.evaluate("""() => {
        const pen = CanvasRenderingContext2D.prototype, write = pen.fillText;
        window.written = [];
        pen.fillText = function (text, ...rest) { written.push(text); write.call(this, text, ...rest); };
    }""")
    page.get_by_label("f(x)").fill("cos 7x")
    downloaded(page, "Download the picture")
    assert "f(x) = cos(7 * x), n = 30, kind 1" in page.evaluate("written")

    status = page.locator(".swi-verdict")
    page.get_by_label("Interpolate").select_option("my own samples")
    page.get_by_label("Paste one column").fill("1,500\n1,630\n1,200")
    page.get_by_role("button", name="1,500 is 1500").click()
    expect(status).to_contain_text("Last row: x = 2, y = 1200")
    page.reload()
    expect(status).to_contain_text("Last row: x = 2, y = 1200")
    page.get_by_label("Paste one column").fill("2,500\n1,630\n1,200")
    expect(status).to_contain_text("Does its mark")


def test_by_default_the_rule_gives_one_answer_and_a_problem_appears_beside_its_control(visit):
    page = visit("book/playground")
    expect(page.locator(".swi-source")).to_contain_text("The library's rule chooses")
    page.get_by_label("Interpolate").select_option("my own samples")
    y = np.sin(np.arange(40) / 4).round(9)
    page.get_by_label("Paste one column").fill("\n".join(map(str, y)))
    page.get_by_label("The value at").fill("5.5")
    drawn(page)
    expect(page.locator(".swi-source")).to_have_text("The library's rule chooses spline, predict.")
    header, *rows = downloaded(page, "Download the finer grid").decode().splitlines()
    assert header == 'x,"y (spline, predict)"' and "chosen=rule" in page.url
    assert np.allclose(
        [float(row.split(",")[1]) for row in rows], PredictedSpline(range(40), y)(np.arange(79) / 2), 0, 1e-11
    )
    expect(page.locator(".swi-value")).to_contain_text(f"y = {np.sin(5.5 / 4):.5f}"[:-1])
    page.get_by_role("checkbox", name="Chebyshev points").check()
    expect(page.locator("fieldset + .swi-nearby")).to_contain_text("they need a formula")


def test_without_a_network_a_download_says_so_beside_its_button(browser, address):
    page = browser.new_page()
    page.goto(f"{address}book/playground.html")
    expect(page.locator(".swi-plot canvas")).to_have_count(2)
    page.context.route("**/worker.js?*", lambda route: route.abort())
    page.get_by_role("button", name="Download the finer grid").click()
    expect(page.locator(".swi-nearby")).to_contain_text("could not be loaded")
    expect(page.locator(".swi-nearby")).to_be_in_viewport()
    page.close()
