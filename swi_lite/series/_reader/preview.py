"""Words the advice on choosing columns, with a table's first rows under it."""

import pandas as pd

from .layout import Columns


def preview(columns: Columns) -> str:
    """Return the ways to choose columns, and then three rows under each column's number and name."""
    labels = [f"{number}: {columns.names[i]}".rstrip(": ") for number, i in enumerate(columns.used)]
    first_rows = pd.DataFrame([columns.samples[i][:3] for i in columns.used], labels).T
    table = first_rows.to_string(index=False, max_colwidth=26, max_cols=24, line_width=100)
    return (
        "Choose x= and y= by number or by name. x may list the columns of a date. "
        f"With x=None the rows are numbered, from start= in steps of step=.\n{table}"
    )
