"""The look of the book's plots, so that a cell can hold mathematics and little else."""

import math
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from IPython.core.getipython import get_ipython
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter, ScalarFormatter
from numpy.typing import ArrayLike

from ._legend import add_legend

_WIDTH = 6.6  # inches

# No two methods share both dashes and markers, so they can be told apart without colour.
_STYLES: dict[str, dict[str, Any]] = {
    "function": {"color": "#b4b4b4", "linewidth": 3.2, "zorder": 1},
    "samples": {"color": "black", "linestyle": "none", "marker": "o", "markersize": 3.5, "zorder": 5},
    "guide": {"color": "#555555", "linestyle": ":", "linewidth": 1.1},
    "first": {"color": "black", "linestyle": "-", "linewidth": 1.3},
    "second": {"color": "#7a5195", "linestyle": (0, (4, 2))},
    "third": {"color": "#9c6b00", "linestyle": (0, (5, 1.5, 1, 1.5))},
    "polynomial": {"color": "#d55e00", "linestyle": (0, (3, 1.2))},
    "Chebyshev 1": {"color": "#c98a00", "linestyle": (0, (1, 0.8)), "linewidth": 1.9},
    "Chebyshev 2": {"color": "#b8508c", "linestyle": "-."},
    "SWI 1": {"color": "#0072b2", "linestyle": "-"},
    "SWI 2": {"color": "#00875f", "linestyle": (0, (7, 1.5))},
    "SWI 2, auto": {
        "color": "#2b2b2b",
        "linestyle": (0, (6, 1.5)),
        "marker": "s",
        "markersize": 3.5,
        "markevery": 0.12,
    },
    "SWI, predict": {"color": "#7126d9", "linestyle": "-", "marker": "o", "markersize": 4, "markevery": 0.12},
    "spline, predict": {
        "color": "#0072b2",
        "linestyle": (0, (3, 1)),
        "marker": ">",
        "markersize": 4,
        "markevery": 0.12,
    },
    "sliding polynomial": {"color": "#b0309f", "linestyle": "--", "marker": "<", "markersize": 4, "markevery": 0.12},
    "cubic spline": {"color": "#8c510a", "linestyle": (0, (2, 2))},
    "quintic spline": {"color": "#7b3294", "linestyle": (0, (5, 1.2, 1, 1.2, 1, 1.2))},
    "Floater-Hormann": {"color": "#3fa5dc", "linestyle": (0, (9, 2, 3, 2))},
    "straight lines": {
        "color": "#6b6b6b",
        "linestyle": (0, (1, 1.2)),
        "marker": "x",
        "markersize": 4,
        "markevery": 0.12,
    },
    "degree-7 spline": {
        "color": "#d0307f",
        "linestyle": (0, (4, 1.5)),
        "marker": "D",
        "markersize": 3,
        "markevery": 0.12,
    },
    "degree-11 spline": {"color": "#5f7f00", "linestyle": "-.", "marker": "v", "markersize": 4, "markevery": 0.12},
    "least squares": {"color": "#d55e00", "linestyle": ":", "marker": "P", "markersize": 4, "markevery": 0.12},
    "Fourier extension": {"color": "#008b99", "linestyle": "--", "marker": "*", "markersize": 5, "markevery": 0.12},
    "Gaussian process": {
        "color": "#008b99",
        "linestyle": (0, (5, 1)),
        "marker": "X",
        "markersize": 4,
        "markevery": 0.12,
    },
    "AAA": {"color": "#c0182b", "linestyle": (0, (1, 2)), "marker": "^", "markersize": 4, "markevery": 0.12},
}
_STYLES |= {f"{family}, averaged": _STYLES[f"{family} 1"] for family in ("Chebyshev", "SWI")}


def use_book_style() -> None:
    """Set Matplotlib's defaults to the book's.

    Examples
    --------
    >>> use_book_style()
    >>> plt.rcParams["axes.grid"]
    True
    """
    if hasattr(get_ipython(), "kernel"):
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        plt.switch_backend("module://matplotlib_inline.backend_inline")
        set_matplotlib_formats("retina", bbox_inches=None)  # a tight box would draw each figure twice
    plt.style.use(
        {
            "axes.axisbelow": True,
            "axes.grid": True,
            "axes.spines.right": False,
            "axes.spines.top": False,
            "axes.titlesize": 11,
            "figure.facecolor": "white",  # opaque, so that the axes show in a dark notebook
            "font.size": 10.5,
            "grid.color": "#ebebeb",
            "legend.frameon": False,
            "legend.handlelength": 3,
        }
    )


def style(name: str, label: str | None = None) -> dict[str, Any]:
    """Return the keywords that draw a method as it is drawn throughout the book.

    Parameters
    ----------
    name : str
        A method such as "SWI 1"; "function", "samples" or "guide"; or "first",
        "second" or "third" for curves that are not methods.
    label : str, optional
        The text for the legend, if not the name. Empty for none.

    Examples
    --------
    >>> style("SWI 1")["label"]
    'SWI 1'
    """
    if name not in _STYLES:
        raise ValueError(f"There is no style {name!r}. Choose from {list(_STYLES)}.")
    if label is None:
        label = name
    return {**_STYLES[name], "label": label}


def panels(
    xlabel: str,
    ylabel: str,
    titles: Sequence[str] = ("",),
    *,
    columns: int = 2,
    height: float | None = None,
    log: str = "",
    **settings: Any,
) -> Any:
    """Start a figure with one labelled panel for each title.

    Parameters
    ----------
    xlabel, ylabel : str
        The labels of the axes.
    titles : sequence of str
        The panels' titles.
    columns : int
        The most panels in a row.
    height : float, optional
        The height of a row, in inches.
    log : {"", "y", "xy"}
        The axes that are logarithmic.
    **settings
        Passed to each panel's ``set``: ``ylim``, for example.

    Returns
    -------
    Axes, or a list of them if there are several titles.

    Examples
    --------
    >>> left, right = panels("n", "error", ["maximal", "cumulative"], log="y")
    >>> right.get_yscale()
    'log'
    """
    columns = min(columns, len(titles))
    rows = math.ceil(len(titles) / columns)
    if not height:
        height = 2.8 if rows == 1 else 1.8
    figure = plt.figure(figsize=(_WIDTH, 0.5 + rows * height), layout="constrained")
    axes = [figure.add_subplot(rows, columns, i + 1, title=title) for i, title in enumerate(titles)]
    for ax in axes[-columns:]:
        ax.set(xlabel=xlabel)
    for ax in axes[::columns]:
        ax.set(ylabel=ylabel)
    for ax in axes:
        for name in "xy":
            if name in log:
                ax.set(**{f"{name}scale": "log"})
        ax.set(**settings)
        if "x" in log:
            ax.xaxis.set_minor_formatter(NullFormatter())
            if "xticks" in settings:
                ax.xaxis.set_major_formatter(ScalarFormatter())
    if len(axes) == 1:
        return axes[0]
    return axes


def reference_slope(ax: Axes, n: ArrayLike, values: ArrayLike, text: str) -> None:
    """Draw a dotted guide line, and name it at its right end.

    Parameters
    ----------
    ax : Axes
        The panel.
    n, values : array_like
        The line.
    text : str
        Its formula.

    Examples
    --------
    >>> reference_slope(panels("n", "error", log="xy"), [10, 100], [0.1, 0.01], "1/n")
    """
    n = np.asarray(n)
    values = np.asarray(values)
    ax.plot(n, values, **style("guide", ""))
    ax.annotate(text, (n[-1], values[-1]), (3, 0), textcoords="offset points", va="center", color="#333333")


def show() -> None:
    """Put one legend under the current figure, and show it.

    Examples
    --------
    >>> lines = panels("x", "y").plot([0, 1], **style("SWI 1"))
    >>> show()
    """
    figure = plt.gcf()
    add_legend(figure)
    if plt.get_backend().lower() != "agg":  # Agg has no screen, and would warn
        plt.show()
    plt.close(figure)
