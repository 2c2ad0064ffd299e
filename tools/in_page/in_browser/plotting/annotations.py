"""Text and arrows inside a panel."""

from typing import Any

import numpy as np

from ..unsupported import NeedsNotebook
from . import styles
from .axes_base import MOST_CURVES, AxesBase
from .curves import whole_curve
from .decoration import Decoration, Drawn, pass_over_keywords
from .latex import plain_text


class Annotations(AxesBase):
    transAxes = "axes fraction"
    transData = "data"

    def text(self, x: Any, y: Any, s: Any, **options: Any) -> Decoration:
        transform = options.pop("transform", "data")
        if transform not in ("data", self.transAxes):
            raise NeedsNotebook(f"A text in the coordinates {transform!r}")
        if len(self._texts) == MOST_CURVES:
            raise NeedsNotebook(f"A panel with more than {MOST_CURVES} texts")
        entry = {
            "x": float(self.xaxis.numbers(x)[0]),
            "y": float(self.yaxis.numbers(y)[0]),
            "text": plain_text(s),
            "colour": styles.colour(options.pop("color", options.pop("c", "black"))),
            "align": options.pop("ha", options.pop("horizontalalignment", "left")),
            "fractions": transform == self.transAxes,
        }
        if np.isfinite([entry["x"], entry["y"]]).all():
            self._texts.append(entry)
        pass_over_keywords(options)
        return Drawn("a text")

    def annotate(self, text: Any, xy: Any, xytext: Any = None, **options: Any) -> Decoration:
        system = options.pop("xycoords", "data")
        text_system = options.pop("textcoords", system)
        if xytext is None or str(text_system).startswith("offset"):  # the text then stands at the point
            xytext = xy
        elif text_system != system:
            raise NeedsNotebook(f"The argument textcoords={text_system!r}")
        if options.get("arrowprops") is not None and system == "data":
            del options["arrowprops"]
            x = self.xaxis.numbers([xy[0], xytext[0]])
            y = self.yaxis.numbers([xy[1], xytext[1]])
            self._curves.append(whole_curve(x, y) | styles.style_of({"color": "black", "linewidth": 0.8}))
        return self.text(xytext[0], xytext[1], text, **{"transform": system} | options)
