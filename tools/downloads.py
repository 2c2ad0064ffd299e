"""Makes the notebook that a reader downloads: a chapter that needs nothing from this repository."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from .plain import Converter
from .references import reference_list
from .repository import Address

INSTALL = """\
# Installs the book's library, unless it is there already.
import importlib.util

if importlib.util.find_spec("swi_lite") is None:
"""
FROM_ADDRESS = """\
    %pip install --quiet "swi_lite[teaching] @ {archive}"
    importlib.invalidate_caches()"""
NO_ADDRESS = """\
    raise ModuleNotFoundError(
        "This copy of the book was built without a public address. Get its repository "
        "from whoever gave you this notebook, and run this in a new cell, with the "
        'path of that folder: %pip install "PATH[teaching]"'
    )"""


def install_cell(address: Address) -> NotebookNode:
    action = FROM_ADDRESS.format(archive=address.archive) if address.repository else NO_ADDRESS
    return NotebookNode(new_code_cell(INSTALL + action, id="install"))


def download(path: Path, address: Address) -> str:
    """Return the notebook's text, without the cells that only check the book's own numbers."""
    notebook = nbformat.read(path, 4)
    convert = Converter(int(path.name[:2]) if path.name[0].isdigit() else 0, address)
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
