"""A chapter as slides, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tools.chapters import ROOT, read_chapters

SITE = ROOT / "_build/html"
SCREENS = [{"width": 1920, "height": 1080}, {"width": 1024, "height": 768}]
MEASURE = (ROOT / "tests/site/measure_slide.js").read_text("utf-8")
WALK = f"""async () => {{
    const press = key => dispatchEvent(new KeyboardEvent("keydown", {{ key }}));
    const slides = [];
    press("Home");
    for (let name; name !== location.hash; press("PageDown")) {{
        name = location.hash;
        for (const choice of document.querySelectorAll(".swi-shown .swi-choice")) choice.open = true;
        await new Promise(done => setTimeout(() => requestAnimationFrame(done)));
        slides.push(({MEASURE})());
    }}
    return slides;
}}"""


def press_button(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def slide(visit, name, chapter="05-swi", **options):
    page = visit(f"book/{chapter}", query=f"?present#{name}", viewport=SCREENS[0], **options)
    expect(page.locator(".swi-bar")).to_be_visible()
    return page


def assert_at(page, name):
    expect(page).to_have_url(re.compile(rf"\.html\?present#{re.escape(name)}$"))


@pytest.mark.parametrize("chapter", read_chapters(), ids=lambda chapter: chapter.name)
def test_every_slide_is_whole_and_large_on_both_screens_and_only_the_prose_is_left_out(visit, chapter):
    page = slide(visit, "", chapter.name, typeset=True)
    page.evaluate("Promise.all([...document.images].map(image => image.decode()))")
    for screen in SCREENS:
        page.set_viewport_size(screen)
        slides = page.evaluate(WALK)
        assert [(each["name"], each["cut"]) for each in slides if each["cut"] or not each["marks"]] == []
        assert [(each["name"], each["smallest"]) for each in slides if each["smallest"] < screen["height"] / 60] == []
        figures = [each for each in slides if "figure" in each["name"]]
        assert [each for each in figures if each["filled"] < 0.8 or each["zoom"] > 1.5] == []
    assert len(slides) == int(page.locator(".swi-bar [role=status]").inner_text().split("/")[1])
    assert all(len(each["shown"]) == 1 for each in slides if "question" in each["name"])
    shown = [part for each in slides for part in each["shown"]]
    assert not [part for part in shown if part.startswith("P ") or "exercise" in part]
    assert "important" in shown[-1]  # the summary
    everything = ":is(h2, h3, figure, div.math, .question, .theorem, .pst-scrollable-table-container)"
    in_page = page.locator(f"article section:not(#exercises, .admonition *) > {everything}")
    expected = in_page.evaluate_all("all => all.map(part => [part.tagName, part.id].join(' '))")
    remaining = iter(shown)
    assert all(any(part.startswith(f"{wanted} ") for part in remaining) for wanted in expected)  # and in that order
    outputs = page.locator("article section:not(#exercises) > .cell > .cell_output")
    assert sum("cell_output" in part for part in shown) == outputs.count()


@pytest.mark.parametrize("fault", ["mjx-math { font-size: 900px !important }", "div.math { height: 9px !important }"])
def test_a_formula_that_is_cut_off_would_be_found(visit, fault):
    page = slide(visit, "one-period-of-a-periodic-function.1", typeset=True)
    assert page.evaluate(MEASURE)["cut"] == []
    page.add_style_tag(content=fault)
    assert page.evaluate(MEASURE)["cut"]


def test_the_button_loads_the_slides_the_keys_move_and_escape_leaves_at_the_same_place(visit):
    page = visit("book/05-swi", root=f"{SITE.as_uri()}/", offline=True)
    assert page.locator("script[src*='present.js']").count() == 0
    press_button(page, "Present")
    assert_at(page, "symmetric-wave-interpolation")
    assert page.evaluate("document.fullscreenElement !== null")
    expect(page.locator(".bd-sidebar-primary")).to_be_hidden()
    counter = page.locator(".swi-bar [role=status]")
    for keys, number in [("ArrowLeft", 1), ("ArrowRight ArrowDown PageDown Space", 5), ("ArrowLeft ArrowUp PageUp", 2)]:
        for key in keys.split():
            page.keyboard.press(key)
        expect(counter).to_contain_text(f"{number} /")
    page.evaluate("location.hash = 'question-5-2'")
    expect(page.locator("#question-5-2")).to_be_visible()
    expect(page.locator("#figure-5-4")).to_be_hidden()
    press_button(page, "Next")
    assert_at(page, "figure-5-4")

    page.keyboard.press("Escape")
    page.wait_for_function("document.fullscreenElement === null")
    expect(page).to_have_url(re.compile(r"\.html#figure-5-4$"))
    expect(page.locator("#figure-5-4 img")).to_be_in_viewport(ratio=0.9)
    assert page.evaluate("getComputedStyle(document.documentElement).fontSize") == "16px"
    press_button(page, "Present")
    assert_at(page, "figure-5-4")
    page.evaluate("document.exitFullscreen()")  # as the browser does with Escape
    expect(page.locator(".swi-bar")).to_have_count(0)


@pytest.mark.parametrize(
    ("asked", "found"),
    [("dates-and-times.1", "dates-and-times.1"), ("dates-and-times.99", "dates-and-times"), ("two-samples", None)],
)
def test_an_address_opens_its_slide_or_the_nearest(visit, asked, found):
    assert_at(slide(visit, asked), found or "symmetric-wave-interpolation")


def test_a_slider_moves_and_gives_the_keys_back_and_an_answer_opens(visit):
    page = slide(visit, "figure-5-4")
    control, label = page.locator("#figure-5-4 input[type=range]"), page.locator("#figure-5-4 output")
    control.press("Home")
    control.press("ArrowRight")
    expect(control).to_have_value("1")
    control.click(position={"x": 2, "y": 15})
    expect(label).to_have_text("0")
    expect(control).not_to_be_focused()
    page.keyboard.press("ArrowLeft")
    assert_at(page, "question-5-2")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(page.locator("#question-5-2").get_by_text("Right.", exact=True)).to_be_visible()


def test_a_cell_is_edited_and_run_and_its_plot_grows_with_the_slide(visit):
    page = slide(visit, "figure-5-3")
    press_button(page, "Code")
    press_button(page, "Edit")
    expect(page.locator(".swi-shown .cm-content")).to_be_focused()
    for key in ("Control+Home", "ArrowDown", "ArrowUp"):
        page.keyboard.press(key)
    page.keyboard.type("print(6 * 7) ")
    page.keyboard.press("Escape")
    assert_at(page, "figure-5-3")
    press_button(page, "Run")
    expect(page.locator(".swi-shown .swi-output")).to_have_text("42")
    press_button(page, "Code")
    plot = page.locator(".swi-shown .swi-plot canvas").first
    page.wait_for_function("document.querySelector('.swi-shown .swi-plot canvas').height > 500")
    assert page.evaluate(MEASURE)["cut"] == []
    expect(plot).to_be_in_viewport(ratio=0.999)  # a canvas has whole pixels
    page.keyboard.press("Escape")
    page.wait_for_function("document.querySelector('.swi-has-run .swi-plot canvas').height === 260")


def test_slides_that_cannot_be_loaded_say_so_and_can_be_tried_again(browser, address):
    page = browser.new_page()
    page.route("**/present.js*", lambda route: route.abort(), times=1)
    page.goto(f"{address}book/02-runge.html")
    press_button(page, "Present")
    expect(page.get_by_text("The slides could not be loaded")).to_be_visible()
    press_button(page, "Present")
    expect(page.locator(".swi-bar")).to_be_visible()
    page.close()
