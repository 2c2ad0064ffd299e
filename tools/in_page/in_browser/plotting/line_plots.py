"""The kinds of plot that are made of lines and dots: plot, step, scatter, stem, errorbar and reference lines."""

from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import NeedsNotebook
from . import styles
from .axes_base import Artist, AxesBase, join_with_gaps


def _data_and_formats(arguments: tuple[Any, ...]) -> list[tuple[list[Any], str]]:
    """Split plot's arguments into groups: y, or x and y, and then perhaps a format."""
    rest = list(arguments)
    groups = []
    while rest:
        data = [rest.pop(0)]
        if rest and not isinstance(rest[0], str):
            data.append(rest.pop(0))
        fmt = ""
        if rest and isinstance(rest[0], str):
            fmt = rest.pop(0)
        groups.append((data, fmt))
    return groups


def _colour_of_each(given: Any, count: int) -> list[str] | None:
    """Return a colour for each point of a scatter plot, or None if all have the same."""
    if isinstance(given, tuple) or not np.ndim(given) or len(given) != count:
        return None
    values = np.asarray(given)
    if values.ndim == 1 and values.dtype.kind != "U":
        if not np.isfinite(values).all():
            raise NeedsNotebook("A colour for NaN, in c=,")
        values = styles.viridis((values - values.min()) / (np.ptp(values) or 1))
    return [styles.colour(value) for value in values]


class LinePlots(AxesBase):
    def _x_and_y(self, data: list[Any]) -> tuple[Array, Array]:
        y = self.yaxis.numbers(data[-1])
        x = np.arange(float(len(y)))
        if len(data) == 2:
            x = self.xaxis.numbers(data[0])
        if len(x) != len(y):
            raise ValueError(f"x and y must be equally long, but have the shapes {x.shape} and {y.shape}.")
        return x, y

    def _columns(self, x: Array, y: Array, options: dict[str, Any]) -> list[tuple[Array, Array, dict[str, Any]]]:
        """Return each column of y with its x, and the options that give its own colour and label."""
        x_columns, y_columns = np.broadcast_arrays(np.atleast_2d(x.T), np.atleast_2d(y.T))
        columns = []
        for i in range(len(y_columns)):
            own = self._with_next_colour("lines", options)
            if isinstance(options.get("label"), list | tuple | np.ndarray):
                own = own | {"label": options["label"][i]}
            columns.append((x_columns[i], y_columns[i], own))
        return columns

    def plot(self, *arguments: Any, **options: Any) -> list[Artist]:
        styles.refuse_misspellings(options)
        lines = []
        for data, fmt in _data_and_formats(arguments):
            x, y = self._x_and_y(data)
            for column in self._columns(x, y, styles.from_format(fmt) | styles.expand_aliases(options)):
                lines.append(self._draw_single(*column))
        return lines

    def semilogx(self, *arguments: Any, **options: Any) -> list[Artist]:
        self.xaxis.log = True
        return self.plot(*arguments, **options)

    def semilogy(self, *arguments: Any, **options: Any) -> list[Artist]:
        self.yaxis.log = True
        return self.plot(*arguments, **options)

    def loglog(self, *arguments: Any, **options: Any) -> list[Artist]:
        self.xaxis.log = True
        return self.semilogy(*arguments, **options)

    def step(self, x: Any, y: Any, fmt: str = "", *, where: str = "pre", **options: Any) -> list[Artist]:
        x, y = self._x_and_y([x, y])
        lines = []
        for x_column, y_column, own in self._columns(x, y, styles.from_format(fmt) | styles.expand_aliases(options)):
            jumps = {"pre": x_column[:-1], "post": x_column[1:], "mid": (x_column[:-1] + x_column[1:]) / 2}[where]
            corners = np.r_[x_column[0], jumps.repeat(2), x_column[-1]]
            lines.append(self._draw_single(corners, y_column.repeat(2), own | {"marker": ""}))
            if "marker" in own:  # on the samples, and not on the corners
                self._draw(x_column, y_column, own | {"linestyle": "none", "label": ""})
        return lines

    def scatter(self, x: Any, y: Any, s: Any = 36, c: Any = None, marker: str = "o", **options: Any) -> Artist:
        x = self.xaxis.numbers(x).ravel()
        y = self.yaxis.numbers(y).ravel()
        if np.size(s) > 1:
            raise NeedsNotebook("A size for each point, s=,")
        for part in ("facecolor", "edgecolor"):
            options[f"marker{part}"] = options.pop(f"{part}s", options.pop(part, None))
        options = styles.expand_aliases({"c": c}) | styles.expand_aliases(options)
        options |= {"linestyle": "none", "marker": marker, "markersize": np.sqrt(s)}
        if colours := _colour_of_each(options.get("color"), len(x)):
            return self._draw_single(x, y, options | {"color": colours[0]}, colours=colours)
        return self._draw_single(x, y, self._with_next_colour("shapes", options))

    def vlines(self, x: Any, ymin: Any, ymax: Any, colors: Any = None, **options: Any) -> Artist:
        x, ymin, ymax = np.broadcast_arrays(self.xaxis.numbers(x), self.yaxis.numbers(ymin), self.yaxis.numbers(ymax))
        options = styles.expand_aliases({"color": colors} | options)
        return self._draw_single(join_with_gaps(x, x), join_with_gaps(ymin, ymax), options)

    def hlines(self, y: Any, xmin: Any, xmax: Any, colors: Any = None, **options: Any) -> Artist:
        y, xmin, xmax = np.broadcast_arrays(self.yaxis.numbers(y), self.xaxis.numbers(xmin), self.xaxis.numbers(xmax))
        options = styles.expand_aliases({"color": colors} | options)
        return self._draw_single(join_with_gaps(xmin, xmax), join_with_gaps(y, y), options)

    def axhline(self, y: Any = 0, xmin: float = 0, xmax: float = 1, **options: Any) -> Artist:
        ends = np.array([xmin, xmax], float)
        return self._draw_single(ends, self.yaxis.numbers([y, y]), styles.expand_aliases(options), spans="x")

    def axvline(self, x: Any = 0, ymin: float = 0, ymax: float = 1, **options: Any) -> Artist:
        ends = np.array([ymin, ymax], float)
        return self._draw_single(self.xaxis.numbers([x, x]), ends, styles.expand_aliases(options), spans="y")

    def stem(
        self,
        *arguments: Any,
        linefmt: str = "",
        markerfmt: str = "o",
        basefmt: str = "C3-",
        bottom: float = 0,
        **options: Any,
    ) -> Artist:
        ((data, fmt),) = _data_and_formats(arguments)
        x, y = self._x_and_y(data)
        stalks = {"color": "C0"} | styles.from_format(linefmt or fmt) | {"marker": ""}
        self._draw(join_with_gaps(x, x), join_with_gaps(bottom, y), stalks, grounded=True)
        if basefmt.strip():
            self._draw(np.array([x.min(), x.max()]), np.full(2, float(bottom)), styles.from_format(basefmt))
        heads = {"color": stalks["color"], "linestyle": "none"} | styles.from_format(markerfmt.strip())
        if markerfmt.strip():
            heads.setdefault("marker", "o")
        self._groups.append(self._draw(x, y, heads | styles.expand_aliases(options)))
        return self._groups[-1]

    def errorbar(
        self, x: Any, y: Any, yerr: Any = None, xerr: Any = None, fmt: str = "", ecolor: Any = None, **options: Any
    ) -> Artist:
        x, y = self._x_and_y([x, y])
        style = {"linestyle": "none", "color": "C0"}
        if fmt.lower() != "none":
            style = styles.from_format(fmt)
        options = self._with_next_colour("lines", style | styles.expand_aliases(options))
        self._groups.append(self._draw(x, y, options))
        bars = styles.expand_aliases({"color": options["color"]}) | styles.expand_aliases({"color": ecolor})
        if yerr is not None:
            below, above = np.broadcast_to(yerr, (2, len(y)))
            self._draw(join_with_gaps(x, x), join_with_gaps(y - below, y + above), bars, grounded=True)
        if xerr is not None:
            left, right = np.broadcast_to(xerr, (2, len(x)))
            self._draw(join_with_gaps(x - left, x + right), join_with_gaps(y, y), bars, grounded=True)
        return self._groups[-1]
