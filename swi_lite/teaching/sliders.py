"""One slider helper, which gives a live widget in Jupyter and ready-made frames on the site."""

import base64
import inspect
import io
import json
from collections.abc import Callable, Iterable
from html import escape
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from ._legend import add_legend
from ._mode import building_site

Draw = Callable[[Any], object]
Layouts = dict[str, list[Bbox]]


def _label(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return f"{value:g}"
    return str(value)


def _surroundings(figure: Figure) -> str:
    """Describe what decides the margins of the panels."""
    legends = [[text.get_text() for text in legend.texts] for legend in figure.legends]
    panels = [
        (ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel(), len(ax.get_title().splitlines()))
        for ax in figure.axes
    ]
    return repr((legends, panels, len(figure.texts)))


def _paint(figure: Figure, layouts: Layouts) -> Image.Image:
    """Paint a frame. Those that are alike share their margins, which take longer to find than to paint."""
    surroundings = _surroundings(figure)
    if surroundings in layouts:
        figure.set_layout_engine("none")
        for ax, position in zip(figure.axes, layouts[surroundings], strict=True):
            ax.set_position(position)
    figure.set_dpi(200)  # as sharp as the stills, since a projector enlarges both
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # savefig would draw the figure twice
    layouts[surroundings] = [ax.get_position(original=True) for ax in figure.axes]
    return Image.frombytes("RGBA", size, pixels).convert("RGB")


def _render(draw: Draw, value: Any, layouts: Layouts, note: str = "") -> bytes:
    """Return a PNG with a small palette, because a page carries every frame."""
    before = set(plt.get_fignums())
    png = io.BytesIO()
    try:
        draw(value)
        if not set(plt.get_fignums()) - before:
            raise ValueError(f"{draw.__name__} left no figure open. Start one with panels(), and do not call show().")
        figure = plt.gcf()
        add_legend(figure)
        picture = _paint(figure, layouts)
    finally:
        for number in set(plt.get_fignums()) - before:
            plt.close(number)
    notes = PngInfo()
    notes.add_text("Comment", note)  # for the caption in print
    picture.quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "png", pnginfo=notes)
    return png.getvalue()


def _frames(draw: Draw, name: str, values: list[Any], start: int) -> dict[str, str]:
    layouts: Layouts = {}
    pictures = []
    for value in values:
        pictures.append(_render(draw, value, layouts, f"A still from a slider, at {name} = {_label(value)}."))
    width, height = Image.open(io.BytesIO(pictures[start])).size
    sources = ["data:image/png;base64," + base64.b64encode(picture).decode() for picture in pictures]
    labels = [_label(value) for value in values]
    data = json.dumps({"sources": sources, "labels": labels}).replace("<", "\\u003c")
    alt = escape(" ".join((inspect.getdoc(draw) or f"A plot that depends on {name}.").split()))
    page = (
        f'<div class="swi-slider"><img src="{sources[start]}" width="{width}" height="{height}" alt="{alt}">'
        f'<div class="swi-control"><span>{escape(name)} = <output>{escape(labels[start])}</output></span>'
        f'<input type="range" min="0" max="{len(values) - 1}" value="{start}" aria-label="{escape(name)}" disabled>'
        f'</div><script type="application/json">{data}</script></div>'
    )
    return {"text/html": page, "image/png": base64.b64encode(pictures[start]).decode()}


def _widget(draw: Draw, name: str, values: list[Any], start: int) -> object:
    import ipywidgets

    # Replacing the bytes of one image can neither flicker nor stack plots.
    picture = ipywidgets.Image(value=_render(draw, values[start], {}), layout={"width": "660px", "max_width": "100%"})
    control = ipywidgets.SelectionSlider(
        options=[(_label(value), value) for value in values],
        index=start,
        description=name,
        continuous_update=False,
        style={"description_width": "initial"},
        layout={"width": "660px", "max_width": "98%"},
    )
    errors = ipywidgets.Output()

    @errors.capture(clear_output=True)  # type: ignore[untyped-decorator]
    def redraw(change: Any) -> None:
        picture.value = _render(draw, change.new, {})

    control.observe(redraw, "value")
    return ipywidgets.VBox([picture, control, errors])


def slider(draw: Draw, name: str, values: Iterable[Any], start: Any = None) -> None:
    """Show a figure with a slider under it.

    Parameters
    ----------
    draw : callable
        ``draw(value)`` makes one figure, always of the same size, and does not show it.
        Its docstring becomes the picture's alt text.
    name : str
        The slider's label.
    values : iterable
        The slider's positions.
    start : optional
        The position at first, and in print. The default is the first of `values`.

    Examples
    --------
    >>> from swi_lite.teaching import panels
    >>> def power(k):
    ...     panels("x", "y").plot([x**k for x in range(5)])
    >>> slider(power, "k", [1, 2, 3], start=2)  # doctest: +ELLIPSIS
    VBox(...)
    """
    values = list(values)
    labels = [_label(value) for value in values]
    if len(values) < 2 or (start is not None and _label(start) not in labels):
        raise ValueError(f"A slider needs two or more values, with its start among them; got {labels} and {start}.")
    if start is None:
        index = 0
    else:
        index = labels.index(_label(start))
    if building_site():
        display(_frames(draw, name, values, index), raw=True)
    else:
        display(_widget(draw, name, values, index))
