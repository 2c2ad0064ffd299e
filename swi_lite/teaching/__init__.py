"""What the book's notebooks need besides the mathematics: plots, sliders, tables, data and rivals.

Install it with the ``teaching`` extra.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..series import read_series, write_series

try:
    for _library in ("pandas", "ipywidgets"):  # these are slow to import, so each waits for its first use
        if find_spec(_library) is None:
            raise ModuleNotFoundError(name=_library)
    from ..exercises import Verdict, check
    from ._claims import says
    from ._ends import chosen_ends
    from ._kriging import GaussianProcess
    from .datasets import load
    from .family import Case, random_cases
    from .figures import degree_gallery, error_curves, map_gallery
    from .methods import ALL_RIVALS, LADDER, PAPER_METHODS, RIVALS, lasting_degrees, measure
    from .page import listing, progress, rounds_to, table
    from .plots import panels, reference_slope, show, style, use_book_style
    from .sliders import slider
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'swi_lite.teaching needs {error.name}. In the repository, run: pip install ".[teaching]"', name=error.name
    ) from error

__all__ = [
    "ALL_RIVALS",
    "LADDER",
    "PAPER_METHODS",
    "RIVALS",
    "Case",
    "GaussianProcess",
    "Verdict",
    "check",
    "chosen_ends",
    "degree_gallery",
    "error_curves",
    "lasting_degrees",
    "listing",
    "load",
    "map_gallery",
    "measure",
    "panels",
    "progress",
    "random_cases",
    "read_series",
    "reference_slope",
    "rounds_to",
    "says",
    "show",
    "slider",
    "style",
    "table",
    "use_book_style",
    "write_series",
]


def __getattr__(name: str) -> Any:
    if name in ("read_series", "write_series"):
        return getattr(import_module("swi_lite.series"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
