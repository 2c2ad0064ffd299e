"""Makes the notebook that a reader downloads: a chapter that needs nothing from this repository."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

import swi_lite

from .plain import Converter
from .references import reference_list
from .repository import Address

INSTALL = """\
# Installs the book's library, unless this version or a later one is there already.
import importlib.util

found = "0"
if importlib.util.find_spec("swi_lite"):
    found = getattr(importlib.import_module("swi_lite"), "__version__", "0.1")
if [int(part) for part in found.split(".")[:2]] < {needed}:
"""
FROM_ADDRESS = """\
    %pip install --quiet "swi_lite[teaching] @ {archive}"
    importlib.invalidate_caches()
    if found != "0":
        raise RuntimeError(
            f"swi_lite {{found}} is too old. Unless pip complains above, it has just been "
            "upgraded. Restart the kernel (in Colab, the session) and run this cell again."
        )"""
NO_ADDRESS = """\
    raise ModuleNotFoundError(
        "swi_lite is missing or too old, and this copy of the book has no public address. "
        "Get its repository from whoever gave you this notebook. With the path of that "
        'folder, run %pip install "PATH[teaching]" in a new cell, and restart the kernel.'
    )"""


def install_cell(address: Address) -> NotebookNode:
    needed = [int(part) for part in swi_lite.__version__.split(".")[:2]]
    if address.repository:
        action = FROM_ADDRESS.format(archive=address.archive)
    else:
        action = NO_ADDRESS
    return NotebookNode(new_code_cell(INSTALL.format(needed=needed) + action, id="install"))


def download(path: Path, address: Address) -> str:
    """Return the notebook's text, without the cells that only check the book's own numbers."""
    notebook = nbformat.read(path, 4)
    chapter = 0
    if path.name[0].isdigit():
        chapter = int(path.name[:2])
    convert = Converter(chapter, address)
    cells = [install_cell(address)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = convert(cell.source)
        elif "remove-cell" in cell.metadata.get("tags", []):
            continue
        cell.metadata.pop("mystnb", None)
        cells.append(cell)
    if convert.cited:
        cells.append(new_markdown_cell(f"## References\n\n{reference_list(convert.cited)}", id="references"))
    notebook.cells = cells
    return str(nbformat.writes(notebook)) + "\n"
