"""Text and arrows inside a panel."""

from typing import Any

import numpy as np

from ..unsupported import Decoration, pass_over_keywords
from . import styles
from .axes_base import MOST_CURVES, AxesBase
from .curves import curve
from .latex import plain_text


class Annotations(AxesBase):
    transAxes = "axes fraction"

    def text(self, x: Any, y: Any, s: Any, **options: Any) -> Decoration:
        entry = {
            "x": float(self.xaxis.numbers(x)[0]),
            "y": float(self.yaxis.numbers(y)[0]),
            "text": plain_text(s),
            "colour": styles.colour(options.pop("color", options.pop("c", "black"))),
            "align": options.pop("ha", options.pop("horizontalalignment", "left")),
            "fractions": options.pop("transform", "") == self.transAxes,
        }
        if np.isfinite([entry["x"], entry["y"]]).all() and len(self._texts) < MOST_CURVES:
            self._texts.append(entry)
        pass_over_keywords(options)
        return Decoration("changing a text")

    def annotate(self, text: Any, xy: Any, xytext: Any = None, **options: Any) -> Decoration:
        system = options.pop("xycoords", "data")
        if options.pop("textcoords", system) != system or xytext is None:
            xytext = xy
        if options.pop("arrowprops", None) is not None and system == "data":
            x = self.xaxis.numbers([xy[0], xytext[0]])
            y = self.yaxis.numbers([xy[1], xytext[1]])
            self._curves.append(curve(x, y) | styles.style_of({"color": "black", "linewidth": 0.8}))
        return self.text(xytext[0], xytext[1], text, **{"transform": system} | options)
