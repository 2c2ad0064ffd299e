"""Chapter 18 as a reader follows it: change the one line, and run the cells as far as the saved file."""

import shutil
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

from swi_lite.teaching import load, read_series
from tools.chapters import ROOT, tagged

NOTEBOOK = nbformat.read(ROOT / "book/18-your-own-data.ipynb", 4)


def follow(path):
    namespace = {}
    for cell in NOTEBOOK.cells[: NOTEBOOK.cells.index(tagged(NOTEBOOK, "saves")[0]) + 1]:
        if cell.cell_type == "code":
            exec(cell.source.replace("path = sample_file", f"path = {str(path)!r}"), namespace)
            namespace["slider"] = lambda *_, **__: None
    return read_series(path.with_name(f"{path.stem}_finer.csv"), x=0, y=1), namespace


def test_rounded_positions_in_utf_16_with_a_title_and_a_long_gap(tmp_path):
    minutes = np.r_[0:300, 326:426]
    rows = [f"{m / 60:.3f}\t{np.sin(m / 30):.6f}".replace(".", ",") for m in minutes]
    rows[17] = rows[17].split("\t")[0] + "\tERR"
    (tmp_path / "tank.txt").write_text("\r\n".join(["Tank 3", "Hours\tLevel", "h\tm", *rows]), "utf-16")
    result, names = follow(tmp_path / "tank.txt")
    assert len(result) == 6 * 425 + 1
    errors = abs(result - np.sin(2 * result.index))
    assert errors.max() < 1e-3
    # Those errors are mostly the rounding of the positions. The bridges are judged at the true times.
    bridge_error = abs(result - np.sin(np.arange(len(result)) / 180)).max()
    assert bridge_error < names["refined"].attrs["gap_error"] < 30 * bridge_error


def test_a_workbook_of_months_with_one_missing(tmp_path):
    months = load("elnino_sst")[:120]
    months.drop(50)[::-1].to_excel(tmp_path / "sea.xlsx", index=False, startrow=2)
    with pytest.warns(UserWarning, match="its own month"):
        result, _ = follow(tmp_path / "sea.xlsx")
    assert np.allclose(result[::6].drop(result.index[300]), months["sst_c"].drop(50))


def test_times_with_offsets_across_a_change_of_the_clocks(tmp_path):
    times = pd.date_range("2024-10-26", periods=96, freq="30min", tz="Europe/Berlin", name="time")
    series = pd.Series(np.cos(np.arange(96) / 8).round(5), times, name="T")
    series.iloc[40] = -999
    series.to_csv(tmp_path / "room.csv", sep=";")
    result, _ = follow(tmp_path / "room.csv")
    assert (result.index[::6] == times).all()
    assert abs(result - np.cos(np.arange(len(result)) / 48)).max() < 1e-4


def test_the_advice_keeps_the_nights_flat(tmp_path):
    result, names = follow(Path(shutil.copy(ROOT / "tests/fixtures/files/recipes/flat_nights.csv", tmp_path)))
    assert names["refined"].attrs["method"] == "cubic spline" and abs(result.loc[19:28]).max() < 0.2


def test_a_flood_is_not_taken_below_zero_without_a_word(tmp_path):
    with pytest.warns(UserWarning, match="No reading is negative"):
        follow(Path(shutil.copy(ROOT / "tests/fixtures/files/flood.csv", tmp_path)))
