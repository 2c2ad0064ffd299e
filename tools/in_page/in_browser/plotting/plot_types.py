"""The kinds of plot that a panel can draw. Each is recorded as curves, which plots.js strokes or fills."""

from typing import Any

import numpy as np

from swi_lite._arrays import Array

from ..unsupported import Decoration, pass_over, pass_over_keywords
from . import styles
from .axis import Axis
from .curves import Curve, curve
from .latex import plain_text

MOST_CURVES = 200


class Line(Decoration):
    """What a drawing call returns, so that a legend can be given its handles."""

    def __init__(self, drawn: Curve) -> None:
        super().__init__("changing a line after it is drawn")
        self._curve = drawn

    def get_color(self) -> str:
        return str(self._curve["colour"])

    def set_label(self, label: str) -> None:
        self._curve["name"] = plain_text(label)


def _join_with_gaps(*corners: Any) -> Array:
    """Join separate strokes or shapes into one curve, with a gap after each."""
    return np.column_stack(np.broadcast_arrays(*corners, np.nan)).ravel()


class PlotTypes:
    def __init__(self) -> None:
        self.xaxis, self.yaxis = Axis(), Axis()
        self.curves: list[Curve] = []
        self.texts: list[dict[str, Any]] = []
        self._colours_used = {"lines": 0, "shapes": 0}

    def _next_colour(self, kind: str, options: dict[str, Any]) -> dict[str, Any]:
        if "color" in options:
            return options
        self._colours_used[kind] += 1
        return options | {"color": f"C{self._colours_used[kind] - 1}"}

    def _add(self, x: Array, y: Array, options: dict[str, Any], spans: str = "", **extra: Any) -> Line:
        """Along the axis that it spans, a curve's positions are fractions of the panel."""
        if x.shape != y.shape or x.ndim > 1:
            raise ValueError(f"x and y must be equally long, but have the shapes {x.shape} and {y.shape}.")
        drawn = curve(x, y) | styles.style_of(options) | {"spans": spans} | extra
        if len(self.curves) == MOST_CURVES:
            pass_over(f"the curves after the first {MOST_CURVES}")
            return Line(drawn)
        self.curves.append(drawn)
        for name, scale, values in (("x", self.xaxis, x), ("y", self.yaxis, y)):
            if name != spans:
                scale.drawn.append(values)
        return Line(drawn)

    def _fill(self, x: Array, y: Array, options: dict[str, Any], spans: str = "") -> Line:
        options = styles.expand_aliases(options)
        if "facecolor" in options:
            options["color"] = options.pop("facecolor")
        return self._add(x, y, {"zorder": 1} | self._next_colour("shapes", options), spans, fill=True, line=False)

    def plot(self, *arguments: Any, **options: Any) -> list[Line]:
        styles.refuse_misspellings(options)
        rest, lines = list(arguments), []
        while rest:
            data = [rest.pop(0)]
            if rest and not isinstance(rest[0], str):
                data.append(rest.pop(0))
            form = rest.pop(0) if rest and isinstance(rest[0], str) else ""
            y = self.yaxis.numbers(data[-1])
            x = self.xaxis.numbers(data[0] if len(data) == 2 else range(len(y)))
            if len(x) != len(y):
                raise ValueError(f"x and y must be equally long, but have the shapes {x.shape} and {y.shape}.")
            lines += self._columns(x, y, styles.from_format(form) | styles.expand_aliases(options))
        return lines

    def _columns(self, x: Array, y: Array, options: dict[str, Any]) -> list[Line]:
        across, up = np.broadcast_arrays(np.atleast_2d(x.T), np.atleast_2d(y.T))
        label, lines = options.get("label"), []
        for i in range(len(up)):
            own = options | {"label": label[i]} if isinstance(label, list | tuple) else options
            lines.append(self._add(across[i], up[i], self._next_colour("lines", own)))
        return lines

    def semilogx(self, *arguments: Any, **options: Any) -> list[Line]:
        self.xaxis.log = True
        return self.plot(*arguments, **options)

    def semilogy(self, *arguments: Any, **options: Any) -> list[Line]:
        self.yaxis.log = True
        return self.plot(*arguments, **options)

    def loglog(self, *arguments: Any, **options: Any) -> list[Line]:
        self.xaxis.log = True
        return self.semilogy(*arguments, **options)

    def step(self, x: Any, y: Any, *form: str, where: str = "pre", **options: Any) -> list[Line]:
        x, y = self.xaxis.numbers(x), self.yaxis.numbers(y)
        jumps = {"pre": x[:-1], "post": x[1:], "mid": (x[:-1] + x[1:]) / 2}[where]
        options = styles.from_format("".join(form)) | styles.expand_aliases(options) | {"linestyle": "-", "marker": ""}
        return self.plot(np.r_[x[0], jumps.repeat(2), x[-1]], y.repeat(2), **options)

    def scatter(self, x: Any, y: Any, s: Any = 36, c: Any = None, marker: str = "o", **options: Any) -> Line:
        x, y = self.xaxis.numbers(x).ravel(), self.yaxis.numbers(y).ravel()
        for ending in ("facecolor", "edgecolor"):
            options[f"marker{ending}"] = options.pop(f"{ending}s", options.pop(ending, None))
        options = styles.expand_aliases(options) | {"linestyle": "none", "marker": marker, "markersize": np.sqrt(s)}
        if np.ndim(s):
            pass_over("a size for each point")
        given = options.pop("color", c)
        extra: dict[str, Any] = {}
        if np.ndim(given) and len(given) == len(x) and not isinstance(given, tuple):
            each = np.asarray(given)
            if each.ndim == 1 and each.dtype.kind != "U":
                each = styles.viridis((each - each.min()) / (np.ptp(each) or 1))
            given, extra = each[0], {"colours": [styles.colour(one) for one in each]}
        return self._add(x, y, self._next_colour("shapes", options | styles.expand_aliases({"color": given})), **extra)

    def vlines(self, x: Any, ymin: Any, ymax: Any, colors: Any = None, **options: Any) -> Line:
        x, ymin, ymax = np.broadcast_arrays(self.xaxis.numbers(x), ymin, ymax)
        return self._add(
            _join_with_gaps(x, x), _join_with_gaps(ymin, ymax), styles.expand_aliases({"color": colors} | options)
        )

    def hlines(self, y: Any, xmin: Any, xmax: Any, colors: Any = None, **options: Any) -> Line:
        y, xmin, xmax = np.broadcast_arrays(self.yaxis.numbers(y), xmin, xmax)
        return self._add(
            _join_with_gaps(xmin, xmax), _join_with_gaps(y, y), styles.expand_aliases({"color": colors} | options)
        )

    def axhline(self, y: Any = 0, xmin: float = 0, xmax: float = 1, **options: Any) -> Line:
        return self._add(np.array([xmin, xmax], float), self.yaxis.numbers([y, y]), styles.expand_aliases(options), "x")

    def axvline(self, x: Any = 0, ymin: float = 0, ymax: float = 1, **options: Any) -> Line:
        return self._add(self.xaxis.numbers([x, x]), np.array([ymin, ymax], float), styles.expand_aliases(options), "y")

    def axhspan(self, ymin: Any, ymax: Any, **options: Any) -> Line:
        return self._fill(np.array([0.0, 1, 1, 0]), self.yaxis.numbers([ymin, ymin, ymax, ymax]), options, "x")

    def axvspan(self, xmin: Any, xmax: Any, **options: Any) -> Line:
        return self._fill(self.xaxis.numbers([xmin, xmin, xmax, xmax]), np.array([0.0, 1, 1, 0]), options, "y")

    def fill_between(self, x: Any, y1: Any, y2: Any = 0, where: Any = True, **options: Any) -> Line:
        x, y1, y2, where = np.broadcast_arrays(self.xaxis.numbers(x), y1, y2, where)
        across, up = [], []
        for run in np.split(np.arange(len(x)), np.flatnonzero(np.diff(where)) + 1):
            if where[run[0]]:
                across += [*x[run], *x[run[::-1]], np.nan]
                up += [*y1[run], *y2[run[::-1]], np.nan]
        return self._fill(np.array(across, float), np.array(up, float), options)

    def stem(self, *arguments: Any, linefmt: str = "C0-", markerfmt: str = "o", **options: Any) -> Line:
        y = self.yaxis.numbers(arguments[-1])
        x = self.xaxis.numbers(arguments[0] if len(arguments) > 1 else range(len(y)))
        stalks = {"color": "C0"} | styles.from_format(linefmt)
        self._add(_join_with_gaps(x, x), _join_with_gaps(0 * y, y), stalks, grounded=True)
        return self._add(
            x, y, {"color": stalks["color"]} | styles.from_format(markerfmt) | styles.expand_aliases(options)
        )

    def errorbar(self, x: Any, y: Any, yerr: Any = None, xerr: Any = None, fmt: str = "", **options: Any) -> Line:
        x, y = self.xaxis.numbers(x), self.yaxis.numbers(y)
        line = self._columns(x, y, styles.from_format(fmt) | styles.expand_aliases(options))[0]
        for errors, bars, middle, place in ((yerr, self.vlines, y, x), (xerr, self.hlines, x, y)):
            if errors is not None:
                below, above = np.broadcast_to(errors, (2, len(x)))
                bars(place, middle - below, middle + above, line.get_color())
        return line

    def _bars(self, places: Array, lengths: Any, width: Any, base: Any, upright: bool, options: dict[str, Any]) -> Line:
        first, last, base, end = np.broadcast_arrays(places - width / 2, places + width / 2, base, base + lengths)
        colours = options.get("color")
        if not isinstance(colours, list | np.ndarray):
            outline = _join_with_gaps(first, first, last, last), _join_with_gaps(base, end, end, base)
            return self._fill(outline[not upright], outline[upright], options)
        for i, place in enumerate(places):
            own = options | {"color": colours[i % len(colours)]}
            line = self._bars(place[None], end[i] - base[i], last[i] - first[i], base[i], upright, own)
        return line

    def bar(
        self, x: Any, height: Any, width: Any = 0.8, bottom: Any = 0, align: str = "center", **options: Any
    ) -> Line:
        places = self.xaxis.numbers(x) + (width / 2 if align == "edge" else 0)
        return self._bars(places, self.yaxis.numbers(height), width, bottom, True, options)

    def barh(self, y: Any, width: Any, height: Any = 0.8, left: Any = 0, **options: Any) -> Line:
        return self._bars(self.yaxis.numbers(y), self.xaxis.numbers(width), height, left, False, options)

    def hist(self, x: Any, bins: Any = 10, range: Any = None, density: bool = False, **options: Any) -> Any:
        self.yaxis.log |= options.pop("log", False)
        counts, edges = np.histogram(x, bins, range, density, options.pop("weights", None))
        return counts, edges, self.bar(edges[:-1], counts, np.diff(edges), align="edge", **options)

    def text(self, x: Any, y: Any, s: Any, **options: Any) -> Decoration:
        place = {"x": float(self.xaxis.numbers(x)[0]), "y": float(self.yaxis.numbers(y)[0])}
        align = options.pop("ha", options.pop("horizontalalignment", "left"))
        look = {"text": plain_text(s), "colour": styles.colour(options.pop("color", "black")), "align": align}
        if np.isfinite(list(place.values())).all() and len(self.texts) < MOST_CURVES:
            self.texts.append(place | look | {"fractions": options.pop("transform", "") == "axes fraction"})
        pass_over_keywords(options)
        return Decoration("changing a text")

    def annotate(self, text: Any, xy: Any, xytext: Any = None, **options: Any) -> Decoration:
        system = options.pop("xycoords", "data")
        if options.pop("textcoords", system) != system or xytext is None:
            xytext = xy
        if options.pop("arrowprops", None) is not None and system == "data":
            x, y = self.xaxis.numbers([xy[0], xytext[0]]), self.yaxis.numbers([xy[1], xytext[1]])
            self.curves.append(curve(x, y) | styles.style_of({"color": "black", "linewidth": 0.8}))
        return self.text(xytext[0], xytext[1], text, **{"transform": system} | options)
