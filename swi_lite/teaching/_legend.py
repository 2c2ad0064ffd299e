"""One legend for a whole figure."""

from typing import Any

from matplotlib.figure import Figure


def add_legend(figure: Figure) -> None:
    """Put each label of the figure's panels into one legend below them."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        lines, labels = ax.get_legend_handles_labels()
        entries.update(zip(labels, lines, strict=True))
    if entries:
        columns = _columns(list(entries))
        figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns, columnspacing=1.2)


def _columns(labels: list[str]) -> int:
    fit_in_one_row = sum(len(label) + 9 for label in labels) < 80
    if fit_in_one_row:
        return len(labels)
    return 2 if len(labels) <= 4 else 3
