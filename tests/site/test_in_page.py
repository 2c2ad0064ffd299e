"""Python in the page, under the real Pyodide."""

import contextlib
import io
import json
import re
import string
import tomllib
from urllib.parse import urljoin

import matplotlib
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from swi_lite.exercises import check
from tests.courses import gradebook_of, make_course, nbgrader
from tools.chapters import ROOT, python_in, read_chapters

FIXTURES = ROOT / "tests/fixtures"
CHAPTERS = read_chapters()
CHECKED = {e.name: (chapter, e) for chapter in CHAPTERS for e in chapter.exercises if e.check}
PREDICTIONS = [(chapter, e) for chapter in CHAPTERS for e in chapter.exercises if e.kind == "predict, then look"]
RUNGE = CHAPTERS[1]
FIRST, SECOND = [exercise for exercise in RUNGE.exercises if exercise.check][:2]
NEEDS_A_LIBRARY = re.compile(r"scipy|mpmath|\b(pd\.|make_interp_spline|quad|brentq)|bc_type")
AXE = {"preload": False}


def answer_box(page, exercise=FIRST):
    return page.locator(f"#{exercise.name}-answer")


def write(box, code):
    box.get_by_role("textbox").last.focus()
    box.locator(".cm-content").fill(code)


def checked(box, code=None):
    if code is not None:
        write(box, code)
    box.get_by_role("button", name="Check").click()
    expect(box.get_by_role("status")).not_to_have_attribute("data-status", "busy")
    return box.get_by_role("status").text_content()


def in_a_notebook(exercise, code):
    names = {}
    exec(CHECKED[exercise.name][0].setup, names)
    exec(compile(code, "cell", "exec"), names)
    return f"{exercise.name}: {check(exercise.name, names[exercise.function]).message}"


def test_every_solution_and_stored_answer_gets_its_usual_verdict(in_the_page):
    cases = []
    for name, (_, exercise) in CHECKED.items():
        cases += [(name, exercise.solution_code, "correct"), (name, exercise.starter, "not attempted")]
        cases += [(name, python_in(exercise.text), "wrong")] if exercise.kind == "find the bug" else []
    stored = [
        (name, answer["code"], "correct" if answer["right"] else "wrong")
        for path in sorted(FIXTURES.glob("answers/*.toml"))
        for name, answers in tomllib.loads(path.read_text("utf-8")).items()
        for answer in answers
    ]
    runnable = [case for case in stored if not NEEDS_A_LIBRARY.search(case[1])]
    assert len(runnable) > 0.95 * len(stored)
    assert [name for name, (_, exercise) in CHECKED.items() if not exercise.in_page] == ["read-the-gauge"]
    cases = [case for case in cases + runnable if CHECKED[case[0]][1].in_page]
    jobs = [
        {"setup": CHECKED[name][0].setup, "label": name, "function": CHECKED[name][1].function, "code": code}
        for name, code, _ in cases
    ]
    experiments = [{"setup": chapter.setup, "code": exercise.solution_code} for chapter, exercise in PREDICTIONS]
    results = in_the_page(experiments + jobs)
    runs, results = results[: len(experiments)], results[len(experiments) :]
    assert [(*case, got) for case, got in zip(cases, results, strict=True) if got.get("status") != case[2]] == []
    for experiment, got in zip(experiments, runs, strict=True):
        assert got["status"] == "ran", got
        assert bool(got["plots"]) == ("plt." in experiment["code"])
        assert leading_digits(got["output"]) == leading_digits(printed_in_a_notebook(**experiment))


def leading_digits(text):
    """Sizes near rounding, and the signs of equal peaks, depend on the machine."""
    sizes = [float(number) for number in re.findall(r"\d+\.?\d*(?:e-?\d+)?", text)]
    return [f"{size:.1e}" if size > 1e-6 else "tiny" for size in sizes]


def printed_in_a_notebook(setup, code):
    with contextlib.redirect_stdout(io.StringIO()) as printed, matplotlib.rc_context():
        exec(f"{setup}\n{code}", {})
    return printed.getvalue()


def test_from_a_wrong_answer_through_an_endless_loop_and_a_reload_to_a_marked_worksheet(visit, tmp_path):
    page = visit(f"book/{RUNGE.name}")
    box, head = answer_box(page), FIRST.starter.splitlines()[0]
    for body in ("return np.sum(x - nodes)", "print('<img src=x>')", "y = 1\n    return x / nodes[99]", "return x ^ 2"):
        assert checked(box, f"{head}\n    {body}") == in_a_notebook(FIRST, f"{head}\n    {body}")
        if "print" in body:
            expect(box.get_by_role("log")).to_contain_text("<img src=x>")
    assert box.locator("img").count() == 0
    assert checked(box, f"{head}\n    return (x -").startswith("SyntaxError on line 2")
    assert "must define" in checked(box, "def other(): pass")
    assert "line 1: pandas is not in the page. It needs the notebook" in checked(box, "import pandas")

    write(box, f"{head}\n    while True: print('again')")
    box.get_by_role("button", name="Check").click()
    expect(box.get_by_role("status")).to_have_text("Checking…")
    page.wait_for_timeout(500)
    box.get_by_role("button", name="Stop").click()
    expect(box.get_by_role("status")).to_have_text("Stopped.")
    expect(box.get_by_role("log")).to_contain_text("again")
    assert checked(box, FIRST.solution_code) == in_a_notebook(FIRST, FIRST.solution_code)
    box.locator(".cm-content").press("Control+End")
    box.locator(".cm-content").press("Tab")
    expect(box.get_by_text("✓ Passed")).to_be_visible()
    write(box, FIRST.solution_code)
    write(answer_box(page, SECOND), SECOND.solution_code)  # and never checked

    guess, experiment = answer_box(page, PREDICTIONS[1][1]), "plt.loglog([1, 10], [1, 0.01], 'o-', label='<b>')"
    guess.get_by_label("your prediction").fill("It grows, <i>fast</i>.")
    for code, status, output, plots in [
        ("plt.plot([1], lw=3)\nplt.imshow([[1]])", "plt.imshow is not in the page", "", 1),
        (f"import matplotlib.pyplot as plt\n{experiment}\nplt.legend()\nprint(1)\n6 * 7", "Done.", "1\n42", 1),
    ]:
        write(guess, code)
        guess.get_by_role("button", name="Run").click()
        expect(guess.get_by_role("status")).to_contain_text(status)
        assert guess.get_by_role("log").text_content().strip() == output
        assert guess.locator(".swi-plot canvas").count() == plots
    expect(guess.locator(".swi-legend").last).to_have_text("<b>")

    page.reload()
    expect(box.get_by_role("textbox")).to_have_value(FIRST.solution_code)
    expect(page.locator(".swi-progress")).to_contain_text(re.compile(rf"passed 1 of \d:{FIRST.number} ✓"))
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the worksheet").click()
    download.value.save_as(tmp_path / "submitted/ada" / RUNGE.name / download.value.suggested_filename)
    cells = {cell["id"]: cell["source"] for cell in json.loads(download.value.path().read_text("utf-8"))["cells"]}
    assert cells["gentler-and-sharper-answer"] == r"It grows, \<i\>fast\</i\>."
    assert experiment in cells["gentler-and-sharper-experiment"]
    make_course(tmp_path, RUNGE.name)
    nbgrader(tmp_path, "autograde", RUNGE.name)
    with gradebook_of(tmp_path) as gradebook:
        assert gradebook.find_submission(RUNGE.name, "ada").score == FIRST.points + SECOND.points


def test_answers_that_use_earlier_ones_pass_in_the_page_and_get_the_same_marks(visit, tmp_path):
    chapter = CHAPTERS[10]
    parabola, second, third, *_ = [exercise for exercise in chapter.exercises if exercise.check]
    guess = next(exercise for exercise in chapter.exercises if exercise.kind == "predict, then look")
    last = [exercise for exercise in chapter.exercises if exercise.check][-1]
    page = visit(f"book/{chapter.name}")

    def wrapped(exercise, extra):
        """The printed solution, made to depend on an expression that should be 0."""
        body = f"    assert {extra} == 0\n    return plain(*given)"
        return f"{exercise.solution_code}\nplain = {exercise.function}\ndef {exercise.function}(*given):\n{body}"

    lender = f"from scipy.special import erfc\nimport math\n{parabola.solution_code}\ndef helper(): return 0"
    assert "correct" in checked(answer_box(page, parabola), lender)
    assert "copy its definition in" in checked(answer_box(page, second), wrapped(second, "corrected_swi"))
    box = answer_box(page, third)
    assert "correct" in checked(box, wrapped(third, "helper() + math.sin(0)"))
    expect(box).to_contain_text(f"uses your answer to {parabola.number}")

    write(answer_box(page, parabola), lender.replace("return 0", "return 1"))
    expect(box).to_contain_text("This result is old")
    expect(box.get_by_text("✓ Passed")).to_have_count(0)
    write(answer_box(page, parabola), lender)
    expect(box).not_to_contain_text("This result is old")
    write(answer_box(page, guess), f"sum = np = 0\ninput()\ndef {parabola.function}(): pass")
    assert "correct" in checked(answer_box(page, last), wrapped(last, "sum(np.zeros(2)) + helper()"))
    page.reload()
    expect(page.locator(".swi-progress")).to_contain_text("passed 3 of")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download the worksheet").click()
    download.value.save_as(tmp_path / "submitted/ada" / chapter.name / download.value.suggested_filename)
    make_course(tmp_path, chapter.name)
    nbgrader(tmp_path, "autograde", chapter.name)
    with gradebook_of(tmp_path) as gradebook:
        assert gradebook.find_submission(chapter.name, "ada").score == parabola.points + third.points + last.points


def test_each_mishap_gets_a_plain_message_and_the_next_run_works(in_the_page):
    cases = [
        ("print('before')\nname = input()", "cannot ask for input"),
        ("print('before')\nexit()", "called exit()"),
        ("print('before')\nraise ValueError('long ' * 10**6)", "The rest is left out"),
        ("print('before')\nCubicSpline([0, 1], [0, 1], bc_type='natural')", "bc_type= is not in the page"),
        ("print('before')\nfrom scipy.optimize import brentq\nbrentq(abs, 0, 1)", "brentq is not in the page"),
        ("print('before')\nplt.plot([1], colour='r')", "Did you mean color="),
        ("print('before')\nnp.seterr(all='raise'); quit()", "called exit()"),
        ("print('before')\nassert np.geterr()['divide'] == 'warn'", "Done."),
    ]
    jobs = [{"setup": RUNGE.setup, "code": code} for code, _ in cases]
    newer = FIRST.solution_code + '\nf"{"a"}"'
    *results, warned = in_the_page([*jobs, jobs[0] | {"code": newer, "label": FIRST.name, "function": FIRST.function}])
    for (_, message), result in zip(cases, results, strict=True):
        assert message in result["verdict"] and len(result["verdict"]) < 2100 and result["output"] == "before\n"
    assert warned["status"] == "correct" and "Python 3.11 cannot read" in warned["note"]


def test_no_run_feels_what_an_earlier_one_did_to_a_module_or_a_shared_object(in_the_page):
    start = (
        "import builtins, decimal, fractions, math, os, sys, swi_lite\nfrom swi_lite.teaching import PAPER_METHODS\n"
    )
    pairs = [
        ("plt.title = 'errors'", "plt.title('errors')"),
        ("np.cos = np.sin; SWI.from_function(np.exp, 14, end_correction='predict')", "assert np.cos(0) == 1"),
        ("pass", "assert abs(SWI.from_function(np.exp, 14, end_correction='predict')(0.95) - np.exp(0.95)) < 1e-6"),
        ("del PAPER_METHODS['SWI 1']", "assert list(PAPER_METHODS)[2] == 'SWI 1'"),
        ("swi_lite.prediction.FADE[:] = 0", "assert swi_lite.prediction.FADE[0] > 0.9"),
        (
            "SWI.__call__ = None; fractions.Fraction.mine = 1",
            "SWI([0, 1], [0, 1])(0); assert not hasattr(fractions.Fraction, 'mine')",
        ),
        ("math.pi = 3; builtins.sum = max", "assert math.pi > 3 and sum([1, 2]) == 3"),
        ("import statistics; statistics.mean = None", "import statistics; statistics.mean([1])"),
        ("np.random.seed(0)", "assert np.random.rand() != np.random.RandomState(0).rand()"),
        (
            "decimal.getcontext().prec = 2; os.environ['A'] = '1'",
            "assert decimal.getcontext().prec > 2 and 'A' not in os.environ",
        ),
        ("sys.modules['fractions'] = None; sys.path.clear()", "import fractions, colorsys"),
    ]
    setup = "import matplotlib.pyplot as plt\nimport numpy as np\nfrom swi_lite import SWI"
    codes = [start + code for pair in pairs for code in pair]
    results = in_the_page([{"setup": setup, "code": code} for code in codes])
    assert [
        (code, result["verdict"]) for code, result in zip(codes, results, strict=True) if result["status"] != "ran"
    ] == []


def test_a_verdict_is_about_the_answer(in_the_page):
    head, right = FIRST.starter.splitlines()[0], FIRST.solution_code
    uses = f"{head}\n    return helper(nodes, x)"
    cases = [
        (
            f"from scipy.interpolate import make_interp_spline as s\n{head}\n    s(nodes, x, k=1)",
            [],
            "unsupported",
            "np.interp",
        ),
        (f"import scipy.linalg\n{head}\n    scipy.linalg.solve(nodes, x)", [], "unsupported", "np.linalg.solve"),
        (f"{head}\n    import sympy", [], "unsupported", "cannot be checked here"),
        (f"import pandas\n{right}", [], "unsupported", "cannot be checked here"),
        (f"%timeit 1\n{right}", [], "unsupported", "%timeit"),
        (f"%matplotlib inline\n{right}", [], "correct", "correct"),
        (
            uses,
            ["def helper(nodes, x):\n    return (x"],
            "error",
            "from your answer to 9.1, which fails.\nSyntaxError on line 2",
        ),
        (uses, ["helper = missing"], "error", "from your answer to 9.1, which fails"),
        (uses, ["def helper(nodes, x):\n    return nodes[99]"], "wrong", "line 2 of your answer to 9.1"),
        (uses, ["def other(): ("], "wrong", "Check the spelling"),
        (f"{right}\nmax = 3", [], "correct", "This answer replaces max."),
        (f"from math import *\n{right}", [], "correct", "This answer replaces pow."),
        (f"{right}\nmax(1, 2)", ["max = 3"], "correct", "Your answer to 9.1 replaces max"),
    ]
    job = {"setup": RUNGE.setup, "label": FIRST.name, "function": FIRST.function}
    jobs = [job | {"code": code, "earlier": earlier, "numbers": ["9.1"][: len(earlier)]} for code, earlier, *_ in cases]
    *results, harmless = in_the_page([*jobs, job | {"code": f"import numpy as np\nfrom math import sin\n{right}"}])
    for (code, _, status, words), result in zip(cases, results, strict=True):
        assert result["status"] == status and words in result["verdict"] + result["warning"], (code, result)
    assert (harmless["status"], harmless["warning"]) == ("correct", "")


def test_a_stop_names_the_earlier_answer_that_was_running_and_another_tab_follows_a_reset(visit):
    page = visit(f"book/{RUNGE.name}")
    write(answer_box(page), "def helper(): pass\nwhile True: pass")
    box = answer_box(page, SECOND)
    write(box, "helper()")
    box.get_by_role("button", name="Check").click()
    expect(box.get_by_role("status")).to_have_text(f"Running your answer to {FIRST.number}…")
    box.get_by_role("button", name="Stop").click()
    expect(box.get_by_role("status")).to_contain_text(f"Stopped. It was running your answer to {FIRST.number}")

    prediction = answer_box(page, PREDICTIONS[1][1]).get_by_label("your prediction")
    prediction.fill("A long thought. " * 60)
    assert prediction.evaluate("box => box.scrollHeight <= box.clientHeight")
    other = page.context.new_page()
    other.goto(page.url)
    expect(answer_box(other, SECOND).get_by_role("textbox")).to_have_value("helper()")
    page.once("dialog", lambda dialog: dialog.accept())
    box.get_by_role("button", name="Reset").click()
    expect(answer_box(other, SECOND).get_by_role("textbox")).to_have_value(SECOND.starter)


def test_tab_passes_through_an_editor_until_the_reader_enters_it(visit):
    page = visit(f"book/{RUNGE.name}")
    box = answer_box(page)
    write(box, FIRST.solution_code)
    stored = page.evaluate("JSON.stringify(localStorage)")
    for key in ("Escape", "Tab", "Shift+Tab", "Shift+Tab", "Tab", "Tab"):
        page.keyboard.press(key)
    expect(box.get_by_role("button", name="Check")).to_be_focused()
    assert page.evaluate("JSON.stringify(localStorage)") == stored


def test_the_keyboard_alone_and_the_time_limit_on_a_phone(visit):
    page = visit(f"book/{RUNGE.name}", typeset=True, viewport={"width": 375, "height": 700}, reduced_motion="reduce")
    box = answer_box(page)
    write(box, "#")
    page.keyboard.type(string.punctuation)
    expect(box.locator(".cm-line")).to_have_text(f"#{string.punctuation}")
    write(box, "while True:")
    for key in ("End", "Enter", "Tab", "Shift+Tab", *"pass", "Escape", "Tab"):
        page.keyboard.press(key)
    expect(box.get_by_role("button", name="Check")).to_be_focused()
    for name, line in (("Outdent", "pass"), ("Indent", "    pass")):
        box.get_by_role("button", name=name).click()
        assert box.locator(".cm-line").all_text_contents() == ["while True:", line]
    box.get_by_role("button", name="Check").focus()
    page.evaluate(
        "() => { const real = AbortSignal.timeout; AbortSignal.timeout = ms => real.call(AbortSignal, ms / 30); }"
    )
    page.keyboard.press("Enter")
    expect(box.get_by_role("status")).to_contain_text("Stopped after 15 seconds")
    page.evaluate("() => { AbortSignal.timeout = () => new AbortController().signal; }")
    write(box, f"{FIRST.solution_code}  # {'a long line ' * 20}\nprint('text', 1.5)")
    page.keyboard.press("Control+Enter")
    expect(box.get_by_text("✓ Passed")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert box.locator(".cm-scroller").evaluate("lines => lines.scrollWidth <= lines.clientWidth")
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
        assert Axe().run(page, context=f"#{FIRST.name}-answer", options=AXE).response["violations"] == []


def test_nothing_heavy_loads_unasked_and_stored_answers_open_and_reset_only_when_confirmed(visit):
    page = visit(f"book/{RUNGE.name}")
    stored = json.loads((FIXTURES / "browser_answers_v1.json").read_text("utf-8"))
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page.reload()
    box, (text,) = answer_box(page), stored.values()
    expect(box.get_by_role("textbox")).to_have_value(json.loads(text)["code"])
    expect(box.get_by_text("✓ Passed")).to_be_visible()
    loaded = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
    scripts = {re.search(r"in-page/(.+?)\?", url)[1] for url in loaded if "in-page" in url}
    assert scripts == {"book.js", "cells.js", "chapter.js"}
    assert page.workers == []
    for reply, code in (("dismiss", json.loads(text)["code"]), ("accept", FIRST.starter)):
        page.once("dialog", lambda dialog, reply=reply: getattr(dialog, reply)())
        box.get_by_role("button", name="Reset").click()
        page.reload()
        expect(box.get_by_role("textbox")).to_have_value(code)


def test_answers_and_a_prediction_stored_by_the_fourth_release_open_whole(visit):
    page = visit(f"book/{RUNGE.name}")
    stored = json.loads((FIXTURES / "version_4/browser_answers.json").read_text("utf-8"))
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page.reload()
    for key, text in stored.items():
        box, answer = page.locator(f"#{key.rpartition('/')[2]}-answer"), json.loads(text)
        expect(box.get_by_role("textbox").last).to_have_value(answer["code"])
        expect(box.get_by_text("✓ Passed")).to_have_count(int(answer["passed"]))
        if "prediction" in answer:
            expect(box.get_by_label("your prediction")).to_have_value(answer["prediction"])


def test_answers_stored_by_the_fifth_release_show_in_their_new_places_and_still_borrow(visit):
    stored = json.loads((FIXTURES / "version_5/browser_answers.json").read_text("utf-8"))
    page = visit("book/notation")
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    for key, text in stored.items():
        label, answer = key.rpartition("/")[2], json.loads(text)
        (chapter,) = (chapter for chapter in CHAPTERS if label in [exercise.name for exercise in chapter.exercises])
        page.goto(urljoin(page.url, f"{chapter.name}.html"))
        box = page.locator(f"#{label}-answer")
        code = box.get_by_role("textbox").last.input_value()
        assert code == answer["code"] or (label == "mend-the-fade" and code.endswith(answer["code"]))
        expect(box.get_by_text("✓ Passed")).to_have_count(int(answer["passed"]))
        with page.expect_download() as download:
            page.get_by_role("button", name="Download the worksheet").click()
        assert code in [cell["source"] for cell in json.loads(download.value.path().read_text("utf-8"))["cells"]]
        if label == "mend-the-fade":  # its lender is now in another chapter
            assert "correct" in checked(box)


@pytest.mark.parametrize(
    ("script", "notice"),
    [
        (
            "Storage.prototype.setItem = (key) => { if (key.startsWith('swi')) throw new Error('full'); }",
            "is full or forbidden",
        ),
        (
            "Storage.prototype.getItem = (key) => { if (key.startsWith('swi')) throw new Error('no'); }",
            "is full or forbidden",
        ),
        (f"localStorage['swi-book/answers/{FIRST.name}'] = '{{\"version\": 2}}'", "cannot read"),
        (f"localStorage['swi-book/answers/{FIRST.name}'] = 'damaged'", "cannot read"),
    ],
)
def test_the_page_says_when_it_cannot_save_and_overwrites_nothing(visit, script, notice):
    page = visit(f"book/{RUNGE.name}")
    page.evaluate(f"() => {{ {script}; }}")
    before = page.evaluate(f"localStorage['swi-book/answers/{FIRST.name}']")
    write(answer_box(page), "my work")
    expect(answer_box(page).get_by_role("alert")).to_contain_text(notice)
    assert page.evaluate(f"localStorage['swi-book/answers/{FIRST.name}']") == before


def test_without_scripts_from_a_folder_and_for_a_notebook_only_exercise(visit):
    page = visit(f"book/{RUNGE.name}", java_script_enabled=False)
    assert page.locator(".swi-answer, .swi-notice").count() == 0 and page.locator(".tag_starter").first.is_visible()
    for name in (RUNGE.name, "playground"):
        page = visit(f"book/{name}", root=f"{(ROOT / '_build/html').as_uri()}/")
        expect(page.locator(".swi-notice:not(:empty)")).to_contain_text("make serve")
    page = visit("book/18-your-own-data")
    assert "18-your-own-data.ipynb" in page.locator("#read-the-gauge + .swi-notice a").get_attribute("href")


def test_the_site_carries_the_licences():
    text = (ROOT / "_build/html/_static/in-page/licences.txt").read_text("utf-8")
    assert {"Pyodide", "Python", "uplot", "@codemirror/view", "@lezer/python"} <= set(
        re.findall("===== (.+) =====", text)
    )


def test_each_failed_download_gives_a_message_and_the_next_try_works(browser, address):
    page = browser.new_page()
    page.goto(f"{address}book/{RUNGE.name}.html")
    box = answer_box(page)
    for name, fail in [
        ("pyodide.asm.wasm", lambda route: route.fulfill(body=b"\0asm", content_type="application/wasm")),
        ("python_stdlib.zip", lambda route: route.abort()),
        ("pyodide-lock.json", lambda route: route.fulfill(status=404)),
        ("pyodide.asm.js", lambda route: route.fulfill(body="export {}", content_type="text/plain")),
    ]:
        page.context.route(f"**/{name}?*", fail)
        assert "could not be loaded" in checked(box)
        page.context.unroute(f"**/{name}?*")

    page.context.route("**/numpy.zip?*", lambda route: None)  # a download that stalls
    box.get_by_role("button", name="Check").click()
    box.get_by_role("button", name="Stop").click()
    expect(box.get_by_role("status")).to_have_text("Stopped.")
    page.evaluate("() => { window.real = setTimeout; setTimeout = (action, ms) => real(action, ms / 30); }")
    assert "has stalled" in checked(box)
    page.evaluate("() => { setTimeout = real; }")
    page.context.unroute("**/numpy.zip?*")

    wasm, asked = ROOT / "_build/html/_static/in-page/pyodide.asm.wasm", []
    page.context.route("**/*.wasm?*", lambda route: route.fulfill(path=wasm, content_type="text/plain"))
    page.context.on("request", lambda request: asked.append(request.url))
    assert "not attempted" in checked(box)
    assert len({url.partition("?")[2] for url in asked}) == 1 and not any(".mjs" in url for url in asked)
    page.close()
