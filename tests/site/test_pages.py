"""Every page of the built site, in Chromium. `make test` builds the site first."""

import colorsys
import io
import re
import zipfile
from collections import defaultdict
from functools import cache
from urllib.parse import unquote, urldefrag

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from matplotlib.colors import to_rgb
from PIL import Image
from playwright.sync_api import expect

from swi_lite.teaching import ALL_RIVALS, PAPER_METHODS, style
from swi_lite.teaching._claims import RECORD
from tools.chapters import ROOT, read_chapters
from tools.downloads import download
from tools.repository import book_address
from tools.sheets import retired_sheets
from tools.sphinx_book.forwarding import read_moves, successors
from tools.worksheets import all_worksheets, worksheet

SITE = ROOT / "_build/html"
PAGES = sorted(path.stem for path in (ROOT / "book").iterdir() if path.suffix in (".md", ".ipynb"))
CHAPTERS = [name for name in PAGES if name[0].isdigit()]
RAW = re.compile(r"```|:::|\{(prf|exercise|solution|cite|ref|admonition)|\$|\\[a-z]{3,}|\*\*\w+.*\*\*|\]\(")
STRAY = re.compile(r"<[\w.]+ (object )?at 0x|<Figure|<Axes|Line2D|VBox\(|Warning|Traceback|\d+ of \d+ done|np\.float64")


CUT_OFF = """boxes => boxes.filter(box => {
    const room = box.getBoundingClientRect(), formula = box.querySelector("mjx-math").getBoundingClientRect();
    const number = box.querySelector(".eqno")?.getBoundingClientRect();
    const limit = number && number.top < formula.bottom && number.bottom > formula.top ? number.left : room.right;
    return formula.left < room.left - 1 || formula.right > limit + 1 || box.scrollWidth > box.clientWidth + 1;
}).map(box => box.querySelector("mjx-assistive-mml").textContent)"""

WIDER_THAN_THE_LINE = """spans => spans.filter(span => {
    const line = span.closest("p, li, td, th, summary, figcaption, div").getBoundingClientRect();
    return span.querySelector("mjx-math").getBoundingClientRect().width > line.width + 1;
}).map(span => span.querySelector("mjx-assistive-mml").textContent)"""

PARTED_FROM_ITS_COMMA = """spans => spans.filter(span => {
    if (!/^[.,;:)?]/.test(span.nextSibling?.data ?? "")) return false;
    const mark = new Range();
    mark.setStart(span.nextSibling, 0);
    mark.setEnd(span.nextSibling, 1);
    return mark.getBoundingClientRect().left < span.querySelector("mjx-math").getBoundingClientRect().left + 1;
}).map(span => span.querySelector("mjx-assistive-mml").textContent)"""

FRAME = """async slider => {
    const image = slider.querySelector("img");
    await image.decode();
    const digest = await crypto.subtle.digest("SHA-1", new TextEncoder().encode(image.src));
    return [new Uint32Array(digest).join(), slider.querySelector("output").innerText, image.height];
}"""
VIOLATIONS = """async ([where, options]) =>
    (await axe.run(where, { preload: false, resultTypes: ["violations"], ...options })).violations"""

# axe takes long over thousands of glyphs and highlighted words, which only its rules on colour need.
WITHOUT_GLYPHS = """() => {
    document.querySelectorAll("mjx-math").forEach(formula => formula.replaceChildren());
    document.querySelectorAll("mjx-assistive-mml").forEach(text => text.parentNode.replaceWith(text.textContent));
    const seen = new Set();
    for (const word of document.querySelectorAll("pre span")) {
        const ground = word.closest(".highlight")?.parentElement.className;
        const look = [word.className, ground, !word.closest(".admonition")].join();
        if (seen.has(look)) word.replaceWith(word.textContent);
        seen.add(look);
    }
    document.querySelectorAll("pre").forEach(listing => listing.normalize());
}"""
# Text inside the same tags, classes and styles has the same colours, so one piece of each is enough.
ONE_OF_EACH_LOOK = """() => {
    const looks = new Map();
    for (const element of document.querySelectorAll("article *")) {
        if (![...element.childNodes].some(node => /\\w\\w/.test(node.data ?? ""))) continue;
        let look = "";
        for (let part = element; part.tagName !== "ARTICLE"; part = part.parentElement) {
            if (part.tagName !== "SECTION") look += [part.tagName, part.className, part.getAttribute("style")];
        }
        if (!looks.has(look) && element.checkVisibility()) looks.set(look, element);
    }
    return [...looks.values()];
}"""
ON_COLOUR = ["color-contrast", "link-in-text-block"]


@cache
def parsed(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


@cache
def by_id(path):
    found = defaultdict(list)
    for element in parsed(path).find_all(id=True):
        found[element["id"]].append(element)
    return found


def unfold_everything(page):
    page.evaluate("document.querySelectorAll('article details').forEach(box => box.open = true)")


@pytest.mark.parametrize("name", PAGES)
def test_links_anchors_alt_text_and_weight(name):
    path = SITE / f"book/{name}.html"
    for link in parsed(path).select("a[href]"):
        target, anchor = urldefrag(unquote(re.sub(r"\?[^#]*", "", link["href"])))
        if not re.match("[a-z]+:", target):
            file = (path.parent / target).resolve() if target else path
            assert file.is_file(), link
            assert not anchor or by_id(file)[anchor], link
    images = parsed(path).select("article img")
    assert all(len(image["alt"].split()) >= 6 and image.find_parent("figure").figcaption for image in images)
    files = [path, *(path.parent / image["src"] for image in images if not image["src"].startswith("data:"))]
    assert sum(file.stat().st_size for file in files) < 3e6


@pytest.mark.parametrize("name", PAGES)
def test_a_page_works_fits_a_phone_is_accessible_and_shows_nothing_raw(visit, name):
    phone = {"viewport": {"width": 375, "height": 700}, "has_touch": True}
    page = visit(f"book/{name}", typeset=True, color_scheme="light", reduced_motion="reduce", **phone)
    page.add_style_tag(content="* { transition: none !important; animation: none !important; }")
    if name in CHAPTERS:
        assert_sliders_and_solutions_work(page)
    unfold_everything(page)
    # The last two take parts out of the page, so the order matters.
    assert_typeset_and_narrow(page)
    assert_accessible_in_both_themes(page)
    assert_nothing_raw(page)


def assert_typeset_and_narrow(page):
    assert page.locator("mjx-merror, [data-mjx-error], mjx-mtext[style*=red]").count() == 0
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.locator("article div.math").evaluate_all(CUT_OFF) == []
    assert page.locator("mjx-container[tabindex='0']").count() == 0
    assert page.locator("article span.math").evaluate_all(WIDER_THAN_THE_LINE) == []
    assert page.locator("article span.math").evaluate_all(PARTED_FROM_ITS_COMMA) == []


def assert_nothing_raw(page):
    assert not STRAY.search(" ".join(page.locator("article .cell_output").all_inner_texts()))
    assert "Checks the numbers" not in page.content() and RECORD not in page.content()
    page.evaluate(
        "document.querySelectorAll('article :is(pre, textarea, code, dt.sig, .math)').forEach(node => node.remove())"
    )
    assert not RAW.search(page.locator("article").inner_text())


def assert_accessible_in_both_themes(page):
    page.evaluate(WITHOUT_GLYPHS)
    page.set_viewport_size({"width": 1280, "height": 720})
    page.evaluate(Axe().axe_script)
    rules = {"label-content-name-mismatch": {"enabled": True}} | dict.fromkeys(ON_COLOUR, {"enabled": False})
    violations = page.evaluate(VIOLATIONS, ["article", {"rules": rules}])
    texts = page.evaluate_handle(ONE_OF_EACH_LOOK)
    for theme in ("light", "dark"):  # the theme changes nothing but colours
        page.emulate_media(color_scheme=theme)
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
        violations += page.evaluate(VIOLATIONS, [texts, {"runOnly": ON_COLOUR}])
    serious = [v for v in violations if v["impact"] in ("serious", "critical") or v["id"] == "empty-table-header"]
    assert not [(v["id"], v["nodes"][0]["html"][:200], v["nodes"][0]["failureSummary"]) for v in serious]
    filters = page.locator("article img").evaluate_all("images => images.map(i => getComputedStyle(i).filter)")
    assert all("invert" in value for value in filters)


def test_faint_text_in_the_last_paragraph_is_found(visit):
    page = visit("book/afterword", color_scheme="light")
    page.locator("article p").last.evaluate("text => text.style.color = '#ddd'")
    with pytest.raises(AssertionError, match="color-contrast"):
        assert_accessible_in_both_themes(page)


def luminance(colour):
    return np.where(colour < 0.04045, colour / 12.92, ((colour + 0.055) / 1.055) ** 2.4) @ [0.2126, 0.7152, 0.0722]


@pytest.mark.parametrize("picture", [".swi-slider img", "figure.plot > img"])
def test_in_the_dark_a_figure_has_a_dark_ground_and_each_method_keeps_its_hue(visit, picture):
    colours = [
        "white",
        *(style(name)["color"] for name in ["polynomial", "samples", "Gaussian process", *PAPER_METHODS, *ALL_RIVALS]),
    ]
    image = visit("book/02-runge", color_scheme="dark").locator(picture).first
    paint = """async (image, colours) => {
        const canvas = Object.assign(document.createElement("canvas"), {width: 40 * colours.length, height: 40});
        const pen = canvas.getContext("2d");
        colours.forEach((colour, i) => { pen.fillStyle = colour; pen.fillRect(40 * i, 0, 40, 40); });
        image.src = canvas.toDataURL();
        await image.decode();
    }"""
    image.evaluate(paint, colours)
    shot = Image.open(io.BytesIO(image.screenshot())).convert("RGB")
    spots = ((i + 0.5) * shot.width / len(colours) for i in range(len(colours)))
    ground, *lines = (np.array(shot.getpixel((int(x), shot.height // 2))) / 255 for x in spots)
    assert luminance(ground) < 0.02
    for colour, line in zip(colours[1:], lines, strict=True):
        assert (luminance(line) + 0.05) / (luminance(ground) + 0.05) >= 3, colour
        (before, saturation, _), after = colorsys.rgb_to_hsv(*to_rgb(colour)), colorsys.rgb_to_hsv(*line)[0]
        assert saturation == 0 or abs((after - before + 0.5) % 1 - 0.5) < 20 / 360, colour


def test_sliders_and_solutions_work_from_a_folder(visit):
    """One chapter stands for all, since they load the same scripts, and from beside the page."""
    scripts = {
        tuple(script["src"] for script in parsed(SITE / f"book/{c}.html").select("script[src]")) for c in CHAPTERS
    }
    assert len(scripts) == 1 and all(source.startswith("../") for source in scripts.pop())
    assert_sliders_and_solutions_work(
        visit("book/02-runge", root=f"{SITE.as_uri()}/", typeset=True, has_touch=True, offline=True)
    )


def assert_sliders_and_solutions_work(page):
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    sliders = page.locator(".swi-slider").all()
    for slider in sliders:
        control, label = slider.locator("input"), slider.locator("output")
        control.press("Home")
        seen, tracks = [], set()
        for _ in range(int(control.get_attribute("max")) + 1):
            seen.append(slider.evaluate(FRAME))
            tracks.add(control.evaluate("track => track.offsetWidth"))
            page.keyboard.press("ArrowRight")
        pictures, labels, heights = map(set, zip(*seen, strict=True))
        assert len(pictures) == len(labels) == len(seen)
        assert len(heights) == len(tracks) == 1
        control.click(position={"x": 2, "y": 15})
        expect(label).to_have_text(seen[0][1])
        control.tap(position={"x": control.bounding_box()["width"] - 2, "y": 15})
        expect(label).to_have_text(seen[-1][1])
    assert page.locator("details.solution").count() == page.locator(".exercise.admonition").count() > 0
    assert page.locator(".question").count() == page.locator("details.right").count()
    folds = page.locator("details.swi-fold, details.swi-choice")
    shown = "folds => folds.map(fold => fold.querySelector(':scope > :not(summary)').checkVisibility())"
    assert not any(folds.evaluate_all(shown))
    folds.first.locator("summary").tap()
    expect(folds.first.locator("p").first).to_be_visible()
    folds.evaluate_all("folds => folds.slice(1).forEach(fold => fold.querySelector('summary').click())")
    assert all(folds.evaluate_all(shown))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_question_answers_by_keyboard_with_no_script_and_no_network(visit, theme):
    page = visit("book/02-runge", root=f"{SITE.as_uri()}/", offline=True, java_script_enabled=False, color_scheme=theme)
    choices = page.locator(".question").first.locator("details").all()
    choices[0].locator("summary").focus()
    for choice in choices:
        verdict = "Right." if "About 100,000" in choice.inner_text() else "No."
        expect(choice.locator("p")).to_be_hidden()
        page.keyboard.press("Enter")
        expect(choice.get_by_text(verdict)).to_be_visible()
        page.keyboard.press("Tab")


def forwarded(address):
    """Return the file and the anchor at which an address ends, as forward.js would."""
    path, anchor = urldefrag(address)
    if path.endswith(".html"):
        moves = read_moves().get(path.removeprefix("book/").removesuffix(".html"), {})
        if anchor in moves or "" in moves:
            page, anchor = urldefrag(moves.get(anchor) or f"{moves['']}#{anchor}")
            assert (SITE / path).is_file()
            path = f"book/{page}.html"
    return SITE / path, anchor


def test_every_released_address_still_leads_somewhere():
    def exists(path, anchor):
        return path.is_file() and (not anchor or by_id(path)[anchor])

    addresses = (ROOT / "tests/fixtures/released_addresses.txt").read_text().split()
    assert [address for address in addresses if not exists(*forwarded(address))] == []


def test_the_table_of_moves_hides_no_live_anchor_and_needs_only_one_step():
    for page, anchors in read_moves().items():
        for anchor in filter(None, anchors):
            assert len(by_id(SITE / f"book/{page}.html")[anchor]) == 1, (page, anchor)
            path, target = forwarded(f"book/{page}.html#{anchor}")
            (element,) = by_id(path)[target]
            assert not element.find_parent(class_="swi-moved"), (page, anchor)


@pytest.mark.parametrize(
    ("old", "anchor", "new"),
    [
        ("13-aliasing", "", "10-aliasing.html"),
        ("13-aliasing", "#tail-bound", "10-aliasing.html#tail-bound"),
        ("11-choosing", "#periodic-spline", "12-splines.html#periodic-spline"),
        ("16-prediction", "#damped-least-squares", "15-least-squares.html#damping"),
        ("16-prediction", "#what-a-user-must-know", "16-prediction.html#its-limits"),
    ],
)
def test_an_old_address_lands_on_its_subject(browser, address, old, anchor, new):
    page = browser.new_page()
    page.goto(f"{address}book/{old}.html{anchor}", wait_until="commit")
    expect(page).to_have_url(f"{address}book/{new}")
    expect(page.locator(":target" if anchor else "article h1").first).to_be_in_viewport()
    page.close()


def test_without_scripts_an_old_address_shows_one_link(visit):
    page = visit("book/11-choosing", query="#higher-degrees", java_script_enabled=False)
    expect(page.locator(".swi-moved a:visible")).to_have_attribute("href", "12-splines.html#higher-degrees")


def test_a_retired_name_still_gives_its_worksheet_and_a_chapter_and_nothing_offers_it():
    offered = "".join((SITE / f"book/{name}.html").read_text("utf-8") for name in PAGES)
    offered += " ".join(zipfile.ZipFile(SITE / "worksheets/worksheets.zip").namelist())
    assert [sheet.name for sheet in retired_sheets(read_chapters())] == list(successors())
    for sheet in retired_sheets(read_chapters()):
        assert (SITE / f"worksheets/{sheet.name}.ipynb").read_text("utf-8") == worksheet(sheet)
        old, new = (SITE / f"_sources/book/{name}.ipynb" for name in (sheet.name, successors()[sheet.name]))
        assert old.read_bytes() == new.read_bytes() and sheet.name not in offered


def subject_at(element):
    """A section's heading or a figure's caption. For a bare anchor, its paragraph, with the heading and links."""
    if element.name == "figure":
        return element.figcaption.get_text()
    block = element.find(re.compile("^(h[1-6]|p)$")) or element.parent
    heading = block.find_previous(re.compile("h[1-6]")) if element.name == "span" else block
    return " ".join([block.get_text(), heading.get_text(), *(link["href"] for link in block.select("a[href]"))])


@pytest.mark.parametrize("version", ["version_3", "version_4", "version_5"])
def test_every_released_anchor_still_leads_to_its_subject(version):
    """Each line has an address, and words of the heading or caption that stood there."""
    lost = []
    for line in (ROOT / "tests/fixtures" / version / "anchors.txt").read_text().splitlines():
        address, *words = line.split()
        path, anchor = forwarded(address)
        found = by_id(path)[anchor]
        # A number belongs to today's figure, and the table of moves says itself where a subject went.
        is_reassigned = anchor.startswith("figure-") or anchor != urldefrag(address)[1]
        has_words = not words or any(word[:5] in subject_at(element).lower() for word in words for element in found)
        if not found or not (is_reassigned or has_words):
            lost.append(line)
    assert lost == []


def test_a_slider_is_a_still_without_javascript_and_in_print(visit):
    printed = visit("book/02-runge")
    printed.emulate_media(media="print")
    for page in (visit("book/02-runge", java_script_enabled=False), printed):
        assert page.locator(".swi-slider img").is_visible()
        assert page.locator(".swi-control").inner_text().strip() == "n = 20"
        assert not page.locator(".swi-slider input").is_visible()


def test_the_menu_opens_on_a_phone(visit):
    page = visit("book/welcome", typeset=True, viewport={"width": 375, "height": 700})
    page.locator("button.primary-toggle:visible").click()
    expect(page.get_by_role("link", name="2. The Runge phenomenon")).to_be_in_viewport()


def test_the_front_door_and_search(visit):
    page = visit("search", query="?q=thermocouple")
    expect(page.locator("#search-results a[href*='05-swi']").first).to_be_visible()
    assert "book/welcome.html" in (SITE / "index.html").read_text()


@pytest.mark.parametrize("word", ["thermocouple", "Lebesgue", "max_error"])
def test_search_shows_prose(visit, word):
    page = visit("search", query=f"?q={word}")
    excerpts = page.locator("#search-results p.context")
    expect(excerpts.nth(3)).to_be_visible()
    page.wait_for_load_state("networkidle")
    assert not re.search(r"\\[a-z(\[]|\bimport |Download notebook|Enlarge", " ".join(excerpts.all_inner_texts()))


@pytest.mark.parametrize("query", ["Exercise 15.4", "figure 14.1", "Fig. C.2", "question 2.1", "Problem 7"])
def test_a_search_for_a_number_leads_to_it(visit, query):
    path, anchor = urldefrag(visit("search", query=f"?q={query}").locator(".swi-found a").get_attribute("href"))
    (found,) = by_id(SITE / path)[anchor]
    assert query.split()[1] in (found.get_text() or found.find_next_sibling().get_text())


def test_an_excerpt_gives_no_solution_away(visit):
    """Chapter 6 names Leibniz in its text, and chapter 13 only in a solution."""
    results = visit("search", query="?q=Leibniz").locator("#search-results li")
    expect(results.filter(has_text="Leibniz")).to_have_count(1)
    excerpt = results.filter(has_text="sampling theorem").locator("p.context")
    expect(excerpt).to_be_visible()
    expect(excerpt).not_to_contain_text("Leibniz")


def test_on_a_small_phone_a_number_keeps_clear_of_its_equation_and_a_wide_table_says_so(visit):
    page = visit("book/12-splines", typeset=True, viewport={"width": 360, "height": 700})
    assert page.locator("article div.math:has(.eqno)").evaluate_all(CUT_OFF) == []
    page = visit("book/17-choosing", viewport={"width": 360, "height": 700})
    expect(page.locator("#real-data .swi-scrolls")).to_have_count(1)


def test_every_page_links_to_the_index_and_an_appendix_has_the_letter_of_its_figures():
    lettered = 0
    for name in PAGES:
        page = BeautifulSoup((SITE / f"book/{name}.html").read_text("utf-8"), "html.parser")
        assert page.select("footer a[href='../genindex.html']"), name
        assert not page.select("article h2 .section-number"), name
        for letter in set(re.findall(r"Figure ([A-Z])\.", " ".join(map(str, page.select("figcaption"))))):
            assert page.select_one("article h1").get_text().startswith(f"{letter}. "), name
            lettered += 1
    assert lettered


def test_after_back_a_sliders_handle_agrees_with_its_picture(visit):
    page = visit("book/02-runge")
    page.locator(".swi-slider input[type=range]").fill("9")
    page.goto(page.url.replace("02-runge", "afterword"))
    page.go_back()
    page.wait_for_function("""() => {
        const slider = document.querySelector(".swi-slider");
        const { labels } = JSON.parse(slider.querySelector("script").text);
        return slider.querySelector("input").value === "9" && slider.querySelector("output").value === labels[9];
    }""")


def test_on_a_phone_the_decision_table_is_whole_and_a_figure_can_be_enlarged(visit):
    page = visit("book/17-choosing", viewport={"width": 375, "height": 700})
    cells = page.locator("#a-decision-table td")
    assert cells.count() and cells.evaluate_all("all => all.every(td => td.getBoundingClientRect().right <= 375)")
    for figure in page.locator("figure.plot").all()[:2]:  # a slider, and a still
        assert figure.locator("img").bounding_box()["width"] < 375
        figure.get_by_label("Enlarge").check()
        assert figure.locator("img").bounding_box()["width"] > 600
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_downloads_are_the_sources():
    with zipfile.ZipFile(SITE / "worksheets/worksheets.zip") as archive:
        for name, text in all_worksheets().items():
            assert archive.read(f"worksheets/{name}").decode() == text
            assert (SITE / "worksheets" / name).read_text("utf-8") == text
    for chapter in read_chapters():
        assert (SITE / "_sources/book" / chapter.path.name).read_text("utf-8") == download(chapter.path, book_address())
        assert len(parsed(SITE / f"book/{chapter.name}.html").select(".swi-buttons a[download]")) >= 2


def test_the_plan_links_each_lectures_sheet_and_lists_just_its_exercises():
    links = parsed(SITE / "book/instructors.html").select("#a-plan-for-the-term td a[download]")
    assert len(links) == 18
    for link in links:
        sheet = (SITE / "book" / link["href"]).read_text("utf-8")
        assert re.findall(r"## Exercise ([\d.]+):", sheet) == [each.text for each in link.find_next_siblings("a")]
