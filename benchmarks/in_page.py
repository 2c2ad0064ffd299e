"""Time Python in the page, from a local server, beside the same checks in ordinary Python. Build the book first."""

import contextlib
import io
import json
import os
import shutil
import statistics
import threading
import time
import zlib
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from measuring import heading, row
from playwright.sync_api import sync_playwright

from swi_lite.exercises import check
from tools.chapters import ROOT, read_chapters
from tools.in_page.live_cells import cells_of

SITE = ROOT / "_build/html"
fetched: set[Path] = set()

# Presses the first button, sets the degree, or pastes a text. Returns the seconds until the answer has been painted.
PRESS = """async (box, text) => {
    const buttons = [...box.querySelectorAll("button")], start = performance.now();
    const stop = buttons.find(button => button.textContent === "Stop");
    if (typeof text === "number") {
        const degree = Object.assign(box.querySelector("[type=number]"), { value: text });
        degree.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (text) {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        box.querySelector("textarea").dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    } else {
        buttons[0].click();
    }
    while (!stop.disabled) await new Promise(resolve => setTimeout(resolve, 2));
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""
RUN_CELLS = """async jobs => {
    const worker = new Worker("../_static/in-page/worker.js", { type: "module" });
    const reply = () => new Promise(resolve => worker.onmessage = ({ data }) => "news" in data || resolve(data));
    await reply();
    const seconds = [];
    for (const values of jobs) {
        const start = performance.now();
        worker.postMessage({ name: "run_cell", values });
        const { result } = await reply();
        if (result.status !== "ran") throw new Error(result.verdict);
        seconds.push((performance.now() - start) / 1000);
    }
    return seconds;
}"""


class Recording(SimpleHTTPRequestHandler):
    def log_message(self, *arguments: Any) -> None:
        if "/in-page/" in self.path:
            fetched.add(Path(self.translate_path(self.path)))


def report_bytes(moment: str) -> None:
    contents = [path.read_bytes() for path in fetched]
    row(moment, sum(map(len, contents)) / 1e6, sum(len(zlib.compress(content)) for content in contents) / 1e6)


def time_checks(page: Any, address: str) -> tuple[list[float], list[float], list[float]]:
    """Return the times of each chapter's first check, of the later ones, and of those in ordinary Python."""
    first: list[float] = []
    later: list[float] = []
    ordinary = []
    for chapter in (chapter for chapter in read_chapters() if chapter.number in (1, 5, 11, 16)):
        page.goto(f"{address}/book/{chapter.name}.html")
        if chapter.number == 1:
            report_bytes("A chapter, before an editor is touched")
        names: dict[str, Any] = {}
        exec(chapter.setup, names)
        for i, exercise in enumerate(e for e in chapter.exercises if e.check and e.in_page):
            box = page.locator(f"#{exercise.name}-answer")
            box.locator("textarea").evaluate(
                "(area, code) => { area.value = code; area.dispatchEvent(new Event('input')); area.focus(); }",
                exercise.solution_code,
            )
            (later if i else first).append(box.evaluate(PRESS))
            if "correct on" not in box.get_by_role("status").text_content():
                raise SystemExit(f"{exercise.name} did not pass.")
            exec(exercise.solution_code, names)
            start = time.perf_counter()
            with contextlib.redirect_stdout(io.StringIO()):
                check(exercise.name, names[exercise.function])
            ordinary.append(time.perf_counter() - start)
    report_bytes("After a check")
    return first, later, ordinary


def time_cells(page: Any, address: str) -> dict[str, list[float]]:
    """Time each chapter's last live cell: as the book has it, and after a change to its first."""
    jobs = []
    for chapter in read_chapters():
        page.goto(f"{address}/book/{chapter.name}.html")
        data = json.loads(page.locator("#swi-cells").text_content())
        codes = [cell.source for cell in cells_of(nbformat.read(chapter.path, 4))]
        cells = [state | {"code": code} for state, code in zip(data["states"], codes, strict=True)]
        last = max(i for i, cell in enumerate(cells) if cell["live"])
        changed = [cell | {"changed": cell["live"]} for cell in cells]
        jobs += [{"setup": data["setup"], "cells": version[: last + 1]} for version in (cells, changed)]
    seconds = page.evaluate(RUN_CELLS, jobs)
    label = "A chapter's last live cell"
    return {f"{label}, with nothing changed": seconds[::2], f"{label}, after a change to its first": seconds[1::2]}


def time_playground(page: Any, address: str) -> dict[str, list[float]]:
    page.goto(f"{address}/book/playground.html")
    form, times = page.locator(".swi-playground"), dict[str, list[float]]()
    for tick in form.get_by_role("checkbox").all():
        tick.check()
    form.evaluate(PRESS, 9)
    # No degree follows itself, since the last drawing is remembered.
    ranges = {"n = 10 to 200": range(10, 201, 10), "n = 199 and 200": [199, 200] * 5, "n = 1000": [1000, 999, 1000]}
    for label, degrees in ranges.items():
        times[f"The playground, all its methods, {label}"] = [form.evaluate(PRESS, n) for n in degrees]
    page.goto(f"{address}/book/playground.html")  # with its usual methods
    page.get_by_label("Interpolate").select_option("my own samples")
    form.evaluate(PRESS)
    firsts: dict[str, Any] = {"numbers": 0, "dates": np.datetime64("2024-01-01T00:00")}
    for label, first in firsts.items():
        for period in (50, 60, 70):
            rows = "\n".join(f"{first + i}\t{np.sin(i / period):.6f}" for i in range(100_000))
            times.setdefault(f"100,000 pasted rows, with {label}", []).append(form.evaluate(PRESS, rows))
            if "Read 100,000 samples" not in form.get_by_role("status").first.text_content():
                raise SystemExit("The pasted rows were not drawn.")
    report_bytes("And the playground")
    return times


if __name__ == "__main__":
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(Recording, directory=SITE)) as server,
        sync_playwright() as driver,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = driver.chromium.launch(executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")))
        page, address = browser.new_page(), f"http://127.0.0.1:{server.server_port}"
        heading("Loaded for Python in the page", "MB", "MB, if the server compresses")
        first, later, ordinary = time_checks(page, address)
        times = {"A page's first verdict": first, "Later verdicts": later, "The checks in ordinary Python": ordinary}
        times |= time_playground(page, address)
        times |= time_cells(page, address)
        heading(f"Chromium {browser.version}", "median (s)", "slowest")
        for label, seconds in times.items():
            row(label, statistics.median(seconds), max(seconds))
        server.shutdown()
