"""One legend for a whole figure."""

from matplotlib.figure import Figure


def add_legend(figure: Figure) -> None:
    entries = {label: line for ax in figure.axes for line, label in zip(*ax.get_legend_handles_labels(), strict=True)}
    if entries:
        columns = len(entries) if sum(len(label) + 9 for label in entries) < 80 else 2 if len(entries) <= 4 else 3
        figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns, columnspacing=1.2)
