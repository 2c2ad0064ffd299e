"""The lists of what only dresses a plot. The page passes over those with a note, and refuses anything else."""

import inspect
from collections.abc import Iterable
from typing import Any, NoReturn

from ..unsupported import NeedsNotebook

KEYWORDS = frozenset(
    """
    alpha antialiased arrowprops backgroundcolor base bbox bbox_to_anchor borderaxespad borderpad capsize capstyle
    capthick clip_on cmap color columnspacing constrained_layout dash_capstyle dpi ec edgecolor elinewidth
    facecolor family fancybox figsize fillstyle fontdict fontfamily fontname fontsize fontstyle fontweight
    framealpha frameon gridspec_kw ha handlelength handletextpad hatch height_ratios horizontalalignment joinstyle
    labelcolor labelpad labelspacing layout linespacing loc markeredgewidth markerscale mew ncol ncols numpoints pad
    prop rasterized rotation shadow size solid_capstyle solid_joinstyle style subs tight_layout title
    title_fontsize va verticalalignment weight width_ratios wrap zorder
    """.split()  # noqa: SIM905
)
METHODS = frozenset(
    """
    align_labels align_ylabels autofmt_xdate box colorbar get_frame grid ioff ion label_outer locator_params margins
    minorticks_off minorticks_on patch rc rc_context rcdefaults rcParams savefig set_alpha set_aspect set_axisbelow
    set_box_aspect set_color set_dpi set_edgecolor set_facecolor set_figheight set_figwidth set_fontsize
    set_label_position set_linestyle set_linewidth set_major_formatter set_major_locator set_markersize
    set_minor_formatter set_minor_locator set_rotation set_size_inches set_ticks_position set_title set_zorder
    spines style subplots_adjust tick_params ticklabel_format
    """.split()  # noqa: SIM905
)

_PAGE = __name__.rpartition(".plotting")[0]
_passed_over: list[str] = []


def pass_over(*names: str) -> None:
    """Note some decoration, unless it was the book's own helpers that asked for it."""
    frame = inspect.currentframe()
    while frame and str(frame.f_globals.get("__name__")).startswith(f"{_PAGE}."):
        frame = frame.f_back
    if not frame or not str(frame.f_globals.get("__name__")).startswith("swi_lite"):
        _passed_over.extend(name for name in names if name not in _passed_over)


def pass_over_keywords(keywords: Iterable[str]) -> None:
    """Note the keywords that only dress a plot, and refuse any other."""
    for keyword in keywords:
        if keyword not in KEYWORDS:
            raise NeedsNotebook(f"The argument {keyword}=")
        pass_over(f"{keyword}=")


def take_passed_over() -> list[str]:
    """Return the decoration that has been passed over, and start a new list."""
    names = list(_passed_over)
    _passed_over.clear()
    return names


class Decoration:
    """Takes the place of a part of Matplotlib that only dresses a plot. Any use of it is passed over."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *arguments: Any, **options: Any) -> "Decoration":
        pass_over(self._name)
        return self

    def __getattr__(self, name: str) -> "Decoration":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __getitem__(self, key: Any) -> "Decoration":
        return self

    def __setitem__(self, key: Any, value: Any) -> None:
        self()

    def __iter__(self) -> Any:
        self()
        return iter(())

    def __enter__(self) -> None:
        pass

    def __exit__(self, *error: Any) -> None:
        pass


def decoration(name: str, owner: str) -> Decoration:
    """Return a stand-in for a method that only dresses a plot, or refuse any other."""
    if name not in METHODS:
        raise NeedsNotebook(f"{owner}.{name}")
    return Decoration(name)


class Drawn(Decoration):
    """What a call returns once it has drawn something. That can be dressed, but not changed or taken apart."""

    def __getattr__(self, name: str) -> Decoration:
        return decoration(name, self._name)

    def __iter__(self) -> NoReturn:
        raise NeedsNotebook(f"Taking {self._name} apart")

    def __getitem__(self, key: Any) -> NoReturn:
        raise NeedsNotebook(f"Taking {self._name} apart")
