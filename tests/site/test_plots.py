"""Everyday Matplotlib draws in the page, and draws what Matplotlib would."""

import tomllib
import warnings

import matplotlib
import matplotlib.pyplot as plt
import pytest

from tests.pictures import assert_same_pictures
from tools.chapters import ROOT
from tools.in_page.in_browser.plotting.latex import plain_text

SETUP = """
import matplotlib.pyplot as plt
import numpy as np
from scipy.interpolate import CubicSpline
from swi_lite import SWI, LagrangeInterpolant, chebyshev_points, equidistant_points, max_error
from swi_lite.benchmarks import f1
from swi_lite.teaching import panels, show, style, table
np.random.seed(0)
"""
PLOTS = [
    plot
    for path in sorted(ROOT.glob("tests/fixtures/plots/*.toml"))
    for plot in tomllib.loads(path.read_text("utf-8"))["plot"]
]


def test_students_plots_draw_at_the_first_try(in_the_page):
    results = in_the_page([{"setup": SETUP, "code": plot["code"]} for plot in PLOTS])
    for plot, result in zip(PLOTS, results, strict=True):
        assert (result["status"] == "ran") == plot.get("draws", True), (plot["note"], result["verdict"])
        if result["status"] != "ran":
            assert "needs the notebook" in result["verdict"]
            continue
        plt.close("all")
        with matplotlib.rc_context(), warnings.catch_warnings(action="ignore"):
            exec(f"{SETUP}\n{plot['code']}", {})
        assert result["plots"], plot["note"]
        assert_same_pictures(result, [plt.figure(number) for number in plt.get_fignums()])


def test_notes_legends_dips_and_the_books_own_helpers(in_the_page):
    error = "x = np.linspace(-1, 1, 201)\nplt.semilogy(x, abs(SWI.from_function(f1, 10, kind=2)(x) - f1(x)))"
    book = "ax = panels('$x$', 'y', log='xy')\nax.plot([1, 2], [1, 2], **style('samples'))\nshow()"
    book += "\ntable(['$n$'], [['a|b']])"
    codes = ["plt.plot([1, 2], 'ko', label='$x$')\nplt.legend(loc=2, fontsize=8)", error, book]
    dressed, dipping, books = in_the_page([{"setup": SETUP, "code": code} for code in codes])
    (key,) = dressed["plots"][0]["panels"][0]["legend"]
    assert (key["name"], key["colour"], key["marker"], key["line"]) == ("x", "black", "o", False)
    assert dressed["note"] == "The page passed over: loc=, fontsize=." and dressed["output"] == ""
    assert dipping["plots"][0]["panels"][0]["range"][0] > 1e-7 and "dips" in dipping["note"]
    assert books["note"] == "" and books["tables"] == [[["n"], ["a|b"]]]
    assert [key["name"] for key in books["plots"][0]["legend"]] == ["samples"]


@pytest.mark.parametrize(
    ("label", "text"),
    [
        (r"$\|f - p_n\|_\infty$", "‖f - pₙ‖_∞"),
        (r"$\frac{1}{1+25x^2}$", "1/(1+25x²)"),
        (r"tolerance $10^{-3}$", "tolerance 10⁻³"),
        (r"$\mathcal{O}(n^{-2})$", "O(n⁻²)"),
        (r"$1/(\pi\sqrt{1-x^2})$", "1/(π√(1-x²))"),
        (r"$f_{10}(\tau(z))$, $e^{-a}$", "f₁₀(τ(z)), e^(-a)"),
        ("5 $ each", "5 $ each"),
    ],
)
def test_a_label_is_legible(label, text):
    assert plain_text(label) == text
