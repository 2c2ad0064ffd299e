"""Figures that the book draws more than once."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._arrays import Function
from ..benchmarks import FUNCTIONS, f1
from ..errors import max_error
from ..maps import kappa, tau
from .methods import PAPER_METHODS, Method, measure
from .plots import panels, show, style


def degree_gallery(methods: Mapping[str, Method], ylim: tuple[float, float] = (-0.2, 1.15)) -> None:
    """Draw interpolants of Runge's function at the paper's seven degrees, and their errors.

    Parameters
    ----------
    methods : mapping
        From the name of a style to ``method(f, n)``.
    ylim : pair of floats
        The vertical range of the seven panels.

    Examples
    --------
    >>> degree_gallery({"SWI 1": PAPER_METHODS["SWI 1"]})
    """
    degrees = [4, 6, 8, 10, 12, 16, 20]
    x = np.linspace(-1, 1, 801)
    *gallery, last = panels("$x$", "$y$", [*(f"$n = {n}$" for n in degrees), "maximal error"], height=1.65)
    for ax, n in zip(gallery, degrees, strict=True):
        ax.plot(x, f1(x), **style("function", "$f_1$"))
        ax.set(ylim=ylim, xticks=[-1, 0, 1])
        for name, method in methods.items():
            q = method(f1, n)
            ax.plot(x, q(x), **style(name))
            ax.plot(q.x, q.y, **style("samples") | {"markersize": 2.5})  # type: ignore[attr-defined]
    for name, method in methods.items():
        last.semilogy(degrees, [max_error(f1, method(f1, n)) for n in degrees], **style(name))
    last.tick_params(which="minor", labelleft=False)
    last.set(xlabel="$n$", xticks=degrees[:1] + degrees[2:3] + degrees[4:])
    show()


def map_gallery(names: Sequence[str], n: int) -> None:
    """Draw benchmark functions beside their transformed versions g = f(tau(z)).

    Parameters
    ----------
    names : sequence of str
        Such as "f1". Each gets a row.
    n : int
        The degree, on which the map of kind 1 depends.

    Examples
    --------
    >>> map_gallery(["f9", "f10"], n=12)
    """
    x = np.linspace(-1, 1, 2001)
    titles = [title for name in names for title in (f"$f_{{{name[1:]}}}(x)$", rf"$f_{{{name[1:]}}}(\tau(z))$")]
    height = 1.2 if len(names) > 2 else 1.7
    axes = panels("$x$", "value", titles, height=height, xlim=(-1.03, 1.03), xticks=[-1, 0, 1])
    for name, left, right in zip(names, axes[::2], axes[1::2], strict=True):
        f = FUNCTIONS[name]
        left.plot(x, f(x), **style("first", "$f$"))
        for kind in (1, 2):
            z = kappa(x, n, kind)
            right.plot(z, f(tau(z, n, kind)), **style(f"SWI {kind}", f"$g$, kind {kind}"), linewidth=1.1)
    axes[-1].set_xlabel("$z$")
    show()


def error_curves(
    f: Function,
    degrees: Sequence[int],
    methods: Mapping[str, Method] = PAPER_METHODS,
    *,
    by_parity: bool = False,
    **settings: Any,
) -> None:
    """Draw the maximal and the cumulative error against the degree.

    Parameters
    ----------
    f : callable
        A function on [-1, 1].
    degrees : sequence of int
        The values of n.
    methods : mapping
        From the name of a style to ``method(f, n)``.
    by_parity : bool
        Join every second degree, for errors that alternate.
    **settings
        Passed to `panels`.

    Examples
    --------
    >>> error_curves(f1, range(10, 41))
    """
    axes = panels("degree $n$", "error", ["maximal error", "cumulative error"], log="y", **settings)
    stride = 2 if by_parity else 1
    for name, method in methods.items():
        for ax, errors in zip(axes, measure(f, method, degrees), strict=True):
            for start in range(stride):
                ax.plot(degrees[start::stride], errors[start::stride], **{"linewidth": 1.2} | style(name))
    show()
