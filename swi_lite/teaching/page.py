"""Tables, listings and progress that read the same on the site, in print and in Jupyter."""

import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
from IPython.display import Markdown, display

from ._mode import building_site

Item = TypeVar("Item")


def _cell(value: Any, digits: int) -> str:
    if isinstance(value, float | np.floating):
        return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:#.{digits}g}".replace(".e", "e").rstrip("."))
    return re.sub(r"([\\|*_`<\[$])", r"\\\1", " ".join(str(value).split()))


def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 3) -> Markdown:
    """Return a table to end a cell with.

    Parameters
    ----------
    header : sequence of str
        The columns' names, which may hold Markdown and mathematics.
    rows : iterable of iterables
        The entries. Text is shown as it is.
    digits : int
        The significant digits of floats.

    Examples
    --------
    >>> print(table(["n", "error"], [(4, 0.43821)]).data)
    | n | error |
    | :-- | --: |
    | 4 | 0.438 |
    """
    lines = [list(header), [":--"] + ["--:"] * (len(header) - 1), *([_cell(v, digits) for v in row] for row in rows)]
    if any(len(line) != len(header) for line in lines):
        raise ValueError(f"Every row must have {len(header)} entries, as the header does.")
    return Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))


def listing(*functions: Callable[..., Any]) -> Markdown:
    """Return the source of functions, without their docstrings, to end a cell with.

    Parameters
    ----------
    *functions : callable
        Functions written in Python.

    Examples
    --------
    >>> from swi_lite.benchmarks import f2
    >>> "np.tanh(10 * x)" in listing(f2).data
    True
    """
    sources = (textwrap.dedent(inspect.getsource(function)) for function in functions)
    code = "\n\n".join(re.sub(r' +""".*?"""\n', "", source, count=1, flags=re.S) for source in sources)
    return Markdown(f"```python\n{code}```")


def progress(items: Iterable[Item]) -> Iterator[Item]:
    """Yield the items, and count them on a line that the built book leaves out.

    Parameters
    ----------
    items : iterable
        The steps of a slow loop.

    Examples
    --------
    >>> for name in progress(["f1"]):
    ...     pass
    {'text/plain': '0 of 1 done'}
    """
    items = list(items)
    if building_site():
        line = None
    else:
        line = display({"text/plain": f"0 of {len(items)} done"}, raw=True, display_id=True)
    for done, item in enumerate(items, 1):
        yield item
        if line:
            line.update({"text/plain": f"{done} of {len(items)} done"}, raw=True)


def rounds_to(value: Any, printed: str) -> None:
    """Fail unless a computed value rounds to the number that the prose gives.

    Parameters
    ----------
    value : float
        The computed value.
    printed : str
        The number, with as many digits as the prose shows.

    Examples
    --------
    >>> rounds_to(0.0935, "0.09")
    >>> rounds_to(0.0935, "0.090")
    Traceback (most recent call last):
    AssertionError: The text says 0.090, but the computation gives 0.0935.
    """
    last_place = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    if not abs(float(value) - float(printed)) <= last_place / 2 * (1 + 1e-9):
        raise AssertionError(f"The text says {printed}, but the computation gives {float(value):.8g}.")
