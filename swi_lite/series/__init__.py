"""From a file as people save it to an evenly spaced series, and back.

Install it with the ``series`` extra, which brings pandas and openpyxl.
"""

try:
    from ._filling import fill_gaps
    from ._grid import on_even_grid
    from ._reading import read_series
    from ._refining import refine
    from ._writing import write_series
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'swi_lite.series needs {error.name}. In the repository, run: pip install ".[series]"',
        name=error.name,
    ) from error

__all__ = ["fill_gaps", "on_even_grid", "read_series", "refine", "write_series"]
