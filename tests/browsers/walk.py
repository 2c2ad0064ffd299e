"""A short walk through an exercise, a cell, the playground and the slides in Firefox and WebKit: ``make browsers``.

docs/in-page.md says what to install. pytest does not collect this file unless it is named.
"""

import os
import shutil
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

SITE = Path(__file__).parents[2] / "_build/html"
TYPE = "const [field, text] = arguments; field.value = text; field.dispatchEvent(new Event('input', {bubbles: true}));"


def program(name):
    return shutil.which(name) or pytest.fail(f"{name} is not on the PATH. See docs/in-page.md.")


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or program("firefox")
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def webkit():
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    plain_locale = os.environ | {"LC_ALL": "C", "LANG": "C"}  # whose language tag is not valid
    return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(program("WebKitWebDriver"), env=plain_locale))


@pytest.fixture(scope="module")
def book():
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/book"
        server.shutdown()


@pytest.fixture(params=[firefox, webkit])
def driver(request):
    with request.param() as driver:
        yield driver


def processor_seconds(ancestor):
    """Add up the time that a process and all its descendants have run, on Linux."""
    total = sum(map(int, Path(f"/proc/{ancestor}/stat").read_text().rpartition(")")[2].split()[11:13]))
    children = [
        child for task in Path(f"/proc/{ancestor}/task").glob("*/children") for child in task.read_text().split()
    ]
    return total / os.sysconf("SC_CLK_TCK") + sum(map(processor_seconds, children))


def test_an_exercise_and_the_playground(driver, book):
    def find(selector):
        return driver.find_element("css selector", selector)

    def press(box, label, code=None):
        if code:
            driver.execute_script(TYPE, find(f"{box} .swi-code textarea"), code)
        driver.execute_script("arguments[0].click()", find(box).find_element("xpath", f".//button[.='{label}']"))

    def wait_for(selector, text):
        WebDriverWait(driver, 90).until(lambda _: text in find(selector).get_attribute("textContent"), text)

    driver.get(f"{book}/02-runge.html")
    checked, free = "#node-polynomial-answer", "#gentler-and-sharper-answer"
    press(free, "Run", "plt.semilogy([1, 10, 100], 'o-')\n6 * 7")
    wait_for(f"{free} .swi-output", "42")
    assert find(f"{free} .swi-plot canvas")

    press(checked, "Check", "while True: pass")
    wait_for(checked, "Checking…")
    press(checked, "Stop")
    wait_for(checked, "Stopped.")
    press(checked, "Check")
    wait_for(checked, "Stopped after 15 seconds")
    press(checked, "Check", "def omega(nodes, x):\n    return np.prod(x - nodes)")
    wait_for(checked, "✓ Passed")
    time.sleep(5)  # the browser is still compiling Python
    before = processor_seconds(driver.service.process.pid)
    time.sleep(4)
    assert processor_seconds(driver.service.process.pid) - before < 2, "A loop is still running."

    driver.get(f"{book}/welcome.html")
    press("article div.cell:not(.tag_hide-input, .tag_setup)", "Edit")
    press(".swi-cell", "Run")
    wait_for("div.cell .swi-output", "true 6.285")

    driver.get(f"{book}/playground.html")
    wait_for(".swi-verdict", "Drawn.")
    driver.get(f"{book}/playground.html?formula=|x|&n=12&method=polynomial")
    wait_for(".swi-verdict", "Drawn. f(x) = abs(x)")
    driver.execute_script(TYPE, find(".swi-playground [type=number]"), "17")
    wait_for(".swi-playground .swi-output", "linspace(-1, 1, 18)")
    driver.get(f"{book}/playground.html?formula=x&n=5")
    wait_for(".swi-verdict", "Drawn. f(x) = x")
    driver.back()
    wait_for(".swi-playground .swi-output", "linspace(-1, 1, 18)")
    time.sleep(1)  # a browser may still empty the controls
    controls = [find(f".swi-playground {name}").get_attribute("value") for name in ("input", "[type=number]")]
    assert controls == ["|x|", "17"] and "n=17" in driver.current_url
    assert find(".swi-playground [value=polynomial][type=checkbox]").is_selected()

    driver.execute_script(TYPE, find(".swi-playground select"), "samples")
    driver.execute_script(
        TYPE, find(".swi-playground textarea"), "\n".join(f"2024-03-0{i}\t{i},5" for i in range(1, 9))
    )
    wait_for(".swi-verdict", "Drawn. Read 8 samples")
    driver.refresh()
    wait_for(".swi-verdict", "Drawn. Read 8 samples")


def test_the_slides(driver, book):
    measure = (Path(__file__).parents[1] / "site/measure_slide.js").read_text("utf-8")
    driver.set_window_size(1024, 768)
    driver.get(f"{book}/05-swi.html?present")
    WebDriverWait(driver, 60).until(lambda _: driver.find_elements("css selector", ".swi-bar"))
    slides = {}
    while driver.current_url not in slides:
        time.sleep(0.3)  # for a font that this slide is the first to need
        slides[driver.current_url] = driver.execute_script(f"return ({measure})()")
        webdriver.ActionChains(driver).send_keys(webdriver.Keys.PAGE_DOWN).perform()
    assert len(slides) > 30 and [slide for slide in slides.values() if slide["cut"] or not slide["marks"]] == []
    assert all(slide["filled"] > 0.7 for slide in slides.values() if "figure" in slide["name"])
    webdriver.ActionChains(driver).send_keys(webdriver.Keys.ESCAPE).perform()
    assert "present" not in driver.current_url
