"""A chapter in a real JupyterLab, in a folder away from the checkout: as it is stored, and as it is downloaded."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tools.chapters import ROOT
from tools.downloads import download
from tools.repository import Address

# Keep every cell in the page, and keep JupyterLab from asking about news.
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false"},
}


@contextmanager
def opened(browser, folder, myst):
    token = secrets.token_hex()
    (folder / "config/labconfig").mkdir(parents=True)
    disabled = {"disabledExtensions": {"jupyterlab-myst": not myst}}
    (folder / "config/labconfig/page_config.json").write_text(json.dumps(disabled))
    for name, values in SETTINGS.items():
        path = folder / f"settings/@jupyterlab/{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    places = {
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "spaces",
        "JUPYTER_RUNTIME_DIR": "run",
        "JUPYTER_CONFIG_DIR": "config",
    }
    environment = os.environ | {name: str(folder / place) for name, place in places.items()} | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    command += ["--LabApp.extension_manager=readonly"]
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        try:
            deadline = time.monotonic() + 120
            while not list(folder.glob("run/jpserver-*-open.html")):
                assert server.poll() is None and time.monotonic() < deadline, "JupyterLab did not start."
                time.sleep(0.2)
            url = json.loads(next(folder.glob("run/jpserver-*.json")).read_text())["url"]
            page = browser.new_page(viewport={"width": 1300, "height": 900})
            page.set_default_timeout(120_000)
            page.goto(f"{url}lab/tree/06-theorems.ipynb?token={token}")
            page.get_by_text(re.compile(r"\| Idle")).wait_for()
            yield page
            page.close()
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    for name in ("06-theorems.ipynb", "bibliography.ipynb"):
        shutil.copy(ROOT / "book" / name, folder)
    with opened(browser, folder, myst=True) as page:
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        page.get_by_text("worse-than-straight-lines: not attempted").wait_for()
        yield page


def test_the_slider_redraws_once_and_does_not_stack(lab):
    output = lab.locator(".jp-OutputArea:has(.widget-slider)")
    picture = output.locator("img")
    before, plots = picture.screenshot(), lab.locator(".jp-OutputArea img").count()
    picture.evaluate("""image => {
        window.redraws = 0;
        new MutationObserver(list => window.redraws += list.length).observe(image, {attributeFilter: ['src']});
    }""")
    output.locator(".noUi-handle").press("ArrowRight")
    lab.wait_for_function("window.redraws > 0")
    lab.get_by_text(re.compile(r"\| Idle")).wait_for()
    picture.evaluate("image => image.decode()")
    expect(output.locator(".widget-readout")).to_have_text("0.4")
    assert lab.evaluate("window.redraws") == 1
    assert picture.screenshot() != before
    assert lab.locator(".jp-OutputArea img").count() == plots


def test_the_text_is_rendered_and_the_solutions_are_out_of_sight(lab):
    assert lab.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    text = ""
    for cell in lab.locator(".jp-MarkdownCell .myst").all():
        cell.scroll_into_view_if_needed()
        text += cell.inner_text()
    assert not re.search(r"```|\{prf|\{exercise|:label:|:class:|\$|\]\(|Unknown", text)
    for words in ("Theorem 2", "Exercise 6", "Rivlin"):
        assert words in " ".join(text.split())
    assert lab.locator(".katex").count() > 0
    assert lab.locator(".katex-error").count() == 0
    solution = lab.locator(".myst").get_by_text("All the trouble is hidden")
    expect(solution).to_be_hidden()
    lab.locator(".myst summary", has_text="Solution").first.click()
    expect(solution).to_be_visible()


def test_a_question_answers_and_a_citation_opens_the_list_of_references(lab):
    reason = lab.locator(".myst").get_by_text("The derivative outgrows the factorial")
    expect(reason).to_be_hidden()
    lab.locator(".myst summary", has_text="More than").press("Enter")
    expect(reason).to_be_visible()
    lab.locator(".myst a", has_text="Rivlin").click()
    expect(lab.locator(".myst li", has_text="Rivlin, T. J. (1974)")).to_be_visible()
    lab.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text="06-theorems").click()


def test_the_download_reads_well_without_the_myst_extension(browser, tmp_path):
    (tmp_path / "06-theorems.ipynb").write_text(download(ROOT / "book/06-theorems.ipynb", Address()), "utf-8")
    with opened(browser, tmp_path, myst=False) as page:
        cells = page.locator(".jp-MarkdownOutput")
        expect(cells.last).to_contain_text("Rivlin, T. J. (1974)")
        assert page.locator(".myst").count() == 0
        page.wait_for_function(
            "![...document.querySelectorAll('.jp-MarkdownOutput')].some(c => c.textContent.includes('$'))"
        )
        text = " ".join(" ".join(cells.all_text_contents()).split())
        assert not re.search(r"```|\{prf|:label:|:class:|\]\(", text)
        assert all(words in text for words in ("Theorem 6.1", "Exercise 6.1", "Rivlin (1974)", "By (6.1)"))
        assert page.locator("mjx-merror").count() == 0
        solution = cells.get_by_text("All the trouble is hidden")
        expect(solution).to_be_hidden()
        cells.locator("summary", has_text="Solution").first.click()
        expect(solution).to_be_visible()
