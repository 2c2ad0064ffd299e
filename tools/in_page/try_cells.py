"""Tries a notebook's cells with only what the page has: ``python -m tools.in_page.try_cells``.

It reads the set-up and the cells of each notebook as JSON, and writes whether each visible cell ran.
"""

import json
import sys
from typing import Any

NOT_IN_THE_PAGE = ("IPython", "ipywidgets", "matplotlib", "mpmath", "pandas", "PIL", "scipy")


def states(setup: str, cells: list[tuple[str, bool]]) -> list[str]:
    from .in_browser.running.run_and_check import run_code  # only once the libraries are hidden

    found = []
    for position, (code, visible) in enumerate(cells):
        if not visible:
            found.append("folded")
            continue
        earlier = [source for source, _ in cells[:position]]
        if run_code(setup, code, earlier)["status"] == "ran":
            found.append("live")
        else:
            found.append("notebook")
    return found


if __name__ == "__main__":
    hidden: dict[str, Any] = dict.fromkeys(NOT_IN_THE_PAGE)
    sys.modules.update(hidden)
    json.dump({name: states(*notebook) for name, notebook in json.load(sys.stdin).items()}, sys.stdout)
