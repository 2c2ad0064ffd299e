"""Compares what the page drew with what Matplotlib draws for the same code.

Both are taken apart into pieces: strokes, sets of dots and filled shapes. Each piece must have its match.
"""

import re

import numpy as np
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_rgb
from matplotlib.container import ErrorbarContainer
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.text import Annotation

from tools.in_page.in_browser.plotting.curves import MOST_POINTS
from tools.in_page.in_browser.plotting.latex import plain_text

# Errors near rounding differ between machines, and a wild polynomial magnifies them.
CLOSE = {"rtol": 1e-4, "atol": 1e-9}


def is_same_text(ours, theirs):
    """Compare the words exactly, and the numbers among them as closely as the points."""
    ours, theirs = (re.split(r"(\d+\.?\d*(?:e[-+]?\d+)?)", text) for text in (ours, plain_text(theirs)))
    return ours[::2] == theirs[::2] and np.allclose(np.array(ours[1::2], float), np.array(theirs[1::2], float), **CLOSE)


def pieces(sort, points):
    """Return a curve's dots as one piece, or its strokes or shapes as a piece between each two gaps."""
    points = np.ma.filled(np.ma.asarray(points, float), np.nan).reshape(-1, 2)
    is_finite = np.isfinite(points).all(axis=1)
    if sort == "dots":
        return [(sort, points[is_finite])] * bool(is_finite.any())
    found = []
    for run in np.split(np.arange(len(points)), np.flatnonzero(~is_finite)):
        kept = points[run[is_finite[run]]]
        moves = np.r_[True, np.diff(kept, axis=0).any(axis=1)][: len(kept)]
        if moves.sum() > 1:
            found.append((sort, kept[moves]))
    return found


def pieces_in_the_page(panel):
    for curve in panel["curves"]:
        points = np.array([curve["x"], curve["y"]], float).T
        for sort, is_drawn in [
            ("stroke", curve.get("line", True)),
            ("dots", "dots" in curve),
            ("shape", "fill" in curve),
        ]:
            if is_drawn:
                yield from pieces(sort, points)


def pieces_in_matplotlib(ax):
    caps = {cap for bars in ax.containers if isinstance(bars, ErrorbarContainer) for cap in bars.lines[1]}
    for line in set(ax.lines) - caps:
        if line.get_linestyle() != "None":
            yield from pieces("stroke", line.get_path().vertices)
        if str(line.get_marker()).strip().lower() not in ("", "none"):
            yield from pieces("dots", line.get_xydata())
    for collection in ax.collections:
        if isinstance(collection, PathCollection):
            yield from pieces("dots", collection.get_offsets())
            continue
        for path in collection.get_paths():
            yield from pieces("stroke" if isinstance(collection, LineCollection) else "shape", path.vertices)
    for patch in ax.patches:
        corners = patch.get_corners() if isinstance(patch, Rectangle) else patch.get_path().vertices
        yield from pieces("shape" if patch.get_fill() else "stroke", corners)
    for text in ax.texts:
        if isinstance(text, Annotation) and text.arrow_patch and text.xycoords == text.anncoords == "data":
            yield from pieces("stroke", [text.xy, text.get_position()])


def are_alike(ours, theirs):
    (sort, first), (other_sort, second) = ours, theirs
    if sort != other_sort:
        return False
    if sort == "stroke" and len(first) < len(second) > MOST_POINTS:  # the page keeps a long line's extremes
        kept = np.searchsorted(second[:, 0], first[:, 0] - 1e-12)
        has_extremes = np.allclose(np.ptp(first, axis=0), np.ptp(second, axis=0), **CLOSE)
        return has_extremes and np.allclose(first, second.take(kept, axis=0, mode="clip"), **CLOSE)
    if sort != "shape":
        return first.shape == second.shape and np.allclose(first, second, **CLOSE)
    # A shape may start at any corner, and go round either way.
    is_near = np.isclose(first[:, None], second, **CLOSE).all(axis=2)
    return is_near.any(axis=0).all() and is_near.any(axis=1).all()


def assert_same_pieces(panel, ax):
    unmatched = list(pieces_in_the_page(panel))
    for theirs in pieces_in_matplotlib(ax):
        place = next((i for i, ours in enumerate(unmatched) if are_alike(ours, theirs)), None)
        if place is None:
            sort, points = theirs
            misses = [abs(ours - points).max() for _, ours in unmatched if ours.shape == points.shape]
            raise AssertionError(f"The page lacks {sort} from {points[0]} to {points[-1]}. Others miss by {misses}.")
        del unmatched[place]
    assert not unmatched, f"Only the page has {unmatched[0]}"
    assert [text["text"] for text in panel["texts"]] == [plain_text(text.get_text()) for text in ax.texts]


def colour_of(handle):
    if isinstance(handle, Line2D | LineCollection):
        colour = handle.get_color()
        return to_rgb(colour if isinstance(handle, Line2D) else colour[0])
    colours = [*np.reshape(handle.get_facecolor(), (-1, 4)), *np.reshape(handle.get_edgecolor(), (-1, 4))]
    return to_rgb(colours[0])


def assert_same_legend(entries, legends, with_colours):
    """The colour of an entry shows which curve it names."""
    texts = [plain_text(text.get_text()) for legend in legends for text in legend.texts]
    assert [entry["name"] for entry in entries] == texts
    handles = [handle for legend in legends for handle in legend.legend_handles]
    for entry, handle in zip(entries, handles, strict=True):
        if with_colours and "colours" not in entry:
            ours = [
                to_rgb(entry[part]) for part in ("colour", "edge") if entry.get(part, "transparent") != "transparent"
            ]
            assert np.isclose(ours, colour_of(handle), atol=0.1).all(axis=1).any(), f"{entry} has the wrong colour"


def assert_same_ticks(ticks, axis):
    """Each label is Matplotlib's own, or else the position of its tick."""
    if not ticks:
        return
    places, labels = zip(*ticks, strict=True)
    theirs = sorted((text.get_position()[axis.axis_name == "y"], text.get_text()) for text in axis.get_ticklabels())
    assert np.allclose(places, sorted(axis.get_ticklocs()))
    extent = np.ptp(places) or abs(places[0])
    for place, label, (_, text) in zip(places, labels, theirs or ticks, strict=True):
        if label != plain_text(text):
            assert abs(float(label) - place) <= extent / 1000, f"The tick at {place} reads {label}"
            is_zero = axis.get_scale() == "linear" and abs(place) < 1e-12 * extent
            assert float(label) == 0 or not is_zero, f"The tick at zero reads {label}"


def assert_same_panel(panel, ax, with_colours):
    assert (panel["xLog"], panel["yLog"]) == (ax.get_xscale() == "log", ax.get_yscale() == "log")
    for ours, theirs in ("title", ax.get_title()), ("xLabel", ax.get_xlabel()), ("yLabel", ax.get_ylabel()):
        assert is_same_text(panel[ours], theirs) and not set(panel[ours]) & set("$\\")
    if not ax.get_autoscalex_on():
        assert np.allclose(panel["across"], ax.get_xlim())
    if not ax.get_autoscaley_on():
        assert np.allclose(panel["range"], ax.get_ylim())
    assert_same_pieces(panel, ax)
    assert_same_legend(panel["legend"], list(filter(None, [ax.get_legend()])), with_colours)
    assert_same_ticks(panel["xTicks"], ax.xaxis)
    assert_same_ticks(panel["yTicks"], ax.yaxis)


def assert_same_pictures(result, figures):
    """Compare the plots in the result of a run with Matplotlib's figures."""
    with_colours = "colour map" not in result["note"]
    figures = [figure for figure in figures if any(ax.has_data() for ax in figure.axes)]
    assert len(result["plots"]) == len(figures)
    for plot, figure in zip(result["plots"], figures, strict=True):
        axes = [ax for ax in figure.axes if ax.has_data() and ax.get_label() != "<colorbar>"]
        assert len(plot["panels"]) == len(axes)
        for panel, ax in zip(plot["panels"], axes, strict=True):
            assert_same_panel(panel, ax, with_colours)
        assert_same_legend(plot["legend"], figure.legends, with_colours)
