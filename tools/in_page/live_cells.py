"""Finds out which of the book's own cells can run in the page, and what each changes, by running them."""

import hashlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from ..chapters import ROOT, tagged
from .assets import python_files

NOT_OF_THE_TEXT = {"setup", "remove-cell", "starter", "check"}


def cells_of(notebook: NotebookNode) -> list[NotebookNode]:
    """Return the code of a chapter's text, folded or not. cells.js picks the same from the page."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return [cell for cell in code if not NOT_OF_THE_TEXT & set(cell.metadata.get("tags", []))]


def setup_of(notebook: NotebookNode) -> str:
    return "\n".join(cell.source for cell in tagged(notebook, "setup"))


def _described(path: Path) -> tuple[str, list[str]]:
    notebook = nbformat.read(path, 4)
    return setup_of(notebook), [cell.source for cell in cells_of(notebook)]


def _obeying_tags(path: Path, states: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return the states, with no cell live that is tagged notebook-only, such as one that times SciPy."""
    notebook = nbformat.read(path, 4)
    barred = tagged(notebook, "notebook-only")
    pairs = zip(cells_of(notebook), states, strict=True)
    return [state | {"live": state["live"] and cell not in barred} for cell, state in pairs]


def find_states(paths: list[Path], cache: Path) -> dict[str, list[dict[str, Any]]]:
    """Return what try_cells.py finds for each cell of each notebook. Only what has changed is tried again."""
    library = b"".join(path.read_bytes() for path in python_files().values())
    notebooks = {path.stem: _described(path) for path in paths}
    keys = {name: hashlib.sha256(library + repr(cells).encode()).hexdigest() for name, cells in notebooks.items()}
    known = {}
    if cache.exists():
        known = json.loads(cache.read_text("utf-8"))
    new = {keys[name]: cells for name, cells in notebooks.items() if keys[name] not in known}
    if new:
        command = [sys.executable, "-m", "tools.in_page.try_cells"]
        done = subprocess.run(command, input=json.dumps(new), stdout=subprocess.PIPE, text=True, check=True, cwd=ROOT)
        known |= json.loads(done.stdout)
        cache.parent.mkdir(parents=True, exist_ok=True)
        cache.write_text(json.dumps({key: known[key] for key in keys.values()}), "utf-8")
    return {path.stem: _obeying_tags(path, known[keys[path.stem]]) for path in paths}
