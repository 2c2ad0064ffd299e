"""The page's stand-in for Matplotlib beside the real one, for each kind of plot. No browser is needed."""

import warnings

import matplotlib.pyplot as plt
import numpy as np
import pytest

from tests.pictures import assert_same_pictures
from tools.in_page.in_browser.plotting import pyplot as stand_in
from tools.in_page.in_browser.plotting.decoration import take_passed_over
from tools.in_page.in_browser.unsupported import NeedsNotebook

rng = np.random.default_rng(0)
DATA = {"np": np, "x": np.linspace(1, 3, 5), "y": np.array([3.0, 1, 4, 1.5, 5]), "a": rng.normal(size=40)}
DATA["b"] = rng.normal(1, 2, 25)


def in_the_stand_in(code):
    stand_in._discard()
    exec(code, DATA | {"plt": stand_in})
    return {"plots": stand_in._take(), "note": " ".join(take_passed_over())}


def in_matplotlib(code):
    with warnings.catch_warnings(action="ignore"):
        exec(code, DATA | {"plt": plt})
    return [plt.figure(number) for number in plt.get_fignums()]


@pytest.mark.parametrize(
    "code",
    [
        "plt.plot(x, y, 'ro--', x, -y); plt.plot(np.c_[y, 2 * y], label=['p', 'q']); plt.legend()",
        "plt.plot(x, y, label='p'); plt.legend(); plt.plot(x, -y, label='later')",
        "plt.plot(x, y, label='twice'); plt.plot(x, -y, label='twice'); plt.plot(x, x, label='_no'); plt.legend()",
        "first, = plt.plot(x, y); second, = plt.plot(x, -y, label='q'); plt.legend([second, first], ['b', 'a'])",
        "plt.plot(x, y, label='p'); second, = plt.plot(x, -y, label='q'); plt.legend(handles=[second])",
        "plt.plot(x, y, label='_nolegend_'); plt.axhline(2, color='k'); plt.plot(x, -y); plt.legend(['a', 'b'])",
        "for where in ('pre', 'mid', 'post'): plt.step(x, y, 'o--', where=where, label=where)\nplt.legend()",
        "plt.scatter(x, y, label='p'); plt.scatter(y, x, c='r', label='q'); plt.scatter(2, 2, c=[1]); plt.legend()",
        "plt.stem(x, y); plt.plot(x, y / 2, 'g'); plt.legend(['line', 'stems'])",
        "plt.stem(x, y, 'r-'); plt.stem(-y, 'g', markerfmt='s', basefmt=' ', bottom=1, label='p'); plt.legend()",
        "plt.errorbar(x, y, 0.3, fmt='o', capsize=3); plt.plot(x, y); plt.legend(['line', 'bars'])",
        "plt.errorbar(x, y, [y / 9, y / 5], x / 9, 'none', 'r'); plt.errorbar(x, -y, y / 4, label='p'); plt.legend()",
        "plt.bar(x, y, 0.2, label='p'); plt.bar(x, y, 0.2, y, label='q'); plt.plot(x, y, label='r'); plt.legend()",
        "plt.bar(['u', 'v'], [1, 100], log=True, color=['r', 'g'], label=['p', 'q']); plt.legend()",
        "plt.bar(x, -y, x / 9, align='edge', color=(1, 0, 0)); plt.legend(['p'])",
        "plt.barh(x, y, 0.2, left=1, align='edge', log=True)",
        "plt.hist([a, b], label=['p', 'q']); plt.legend()",
        "plt.hist(np.c_[a, -a], 4, (-1, 1), True, color=['r', 'g']); plt.legend(['p', 'q'])",
        "plt.hist(a, cumulative=True); plt.hist(b, [-3, 0, 1, 5], density=True, cumulative=-1)",
        "plt.hist(list(a), 'auto', weights=None, log=True); plt.hist(x, 2, weights=y)",
        "plt.hist([*a, np.nan], label='p'); plt.plot(x, y, label='q'); plt.legend()",
        "plt.fill_between(x, y, where=y > 1, label='p'); plt.fill_between(x, [1, 2, np.nan, 1, 2], 6); plt.legend()",
        "plt.axhspan(1, 2, label='p'); plt.axvspan(1, 2, 0.2, 0.7, color='k'); plt.axvline(2, ymax=0.5); plt.legend()",
        "plt.vlines(x, 0, y, 'r', label='p'); plt.hlines(y, 1, 2, label='q'); plt.legend()",
        "plt.plot(x, y); plt.text(1, 2, '$x^2$'); plt.annotate('p', (1, 3), (2, 4), arrowprops={})",
        "fig, axes = plt.subplots(1, 2); fig.legend(axes[0].plot(x, y) + axes[1].plot(y, 'r'), ['p', 'q'])",
        "fig, axes = plt.subplots(2, sharex=True)\nfor ax in axes: ax.plot(x, y, label='p')\nfig.legend()",
        "plt.plot(x, y); plt.xticks(np.arange(-1, 1.1, 0.2)); plt.yticks([2020, 2021, 2022.5])",
        "t = np.linspace(0, 9, 5000); plt.scatter(np.cos(t), t, c=t); plt.plot(np.sin(t), np.cos(7 * t))",
        "plt.bar(np.arange(900), np.arange(900) % 7); plt.stem(np.arange(1400) % 5)",
        "plt.loglog(x, y); plt.xticks([1, 2, 1024], ['u', 'v', '$2^{10}$']); plt.yticks([1e-9, 1, 1250])",
    ],
)
def test_it_draws_what_matplotlib_draws(code):
    assert_same_pictures(in_the_stand_in(code), in_matplotlib(code))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("plt.bar([1, 2], [3, 4])", "plt.bar([1, 2], [30, -40])"),
        ("plt.bar([1, 2], [3, 4])", "plt.bar([1, 2], [3, 4], 0.5)"),
        ("plt.hist(np.r_[a, b])", "plt.hist([a, b])"),
        ("plt.hist(a)", "plt.hist(a, cumulative=True)"),
        ("plt.fill_between(x, y)", "plt.fill_between(x, y, 1)"),
        ("plt.stem(x, y)", "plt.stem(x, y, bottom=1)"),
        ("plt.errorbar(x, y, 0.1)", "plt.errorbar(x, y, 0.2)"),
        ("plt.step(x, y)", "plt.step(x, y, where='post')"),
        ("plt.plot(x, y, 'o')", "plt.plot(x, y)"),
        ("plt.plot(x, y); plt.plot(x, -y)", "plt.plot(x, y)"),
        ("plt.scatter(1, 2)", "plt.scatter(1, 3)"),
        ("plt.plot(x, y, x, -y); plt.legend(['p', 'q'])", "plt.legend(plt.plot(x, y, x, -y)[::-1], ['p', 'q'])"),
        ("plt.plot(x, y, label='p')", "plt.plot(x, y, label='p'); plt.gcf().legend()"),
        ("plt.plot(x, y); plt.xticks([0, 1], ['-2.22e-16', 1])", "plt.plot(x, y); plt.xticks([0, 1])"),
    ],
)
def test_the_comparison_tells_different_pictures_apart(ours, theirs):
    result = in_the_stand_in(ours)
    with pytest.raises(AssertionError):
        assert_same_pictures(result, in_matplotlib(theirs))


def test_a_long_curve_is_thinned_but_keeps_its_peaks_and_its_ends():
    code = "y = np.sin(np.arange(50_000) / 999); y[[123, 45_678]] = 7, -7; plt.plot(y)"
    (drawn,) = in_the_stand_in(code)["plots"][0]["panels"][0]["curves"]
    assert len(drawn["x"]) < 5000 and {0, 123, 45_678, 49_999} <= set(drawn["x"])


@pytest.mark.parametrize(
    ("code", "name"),
    [
        *(
            (f"plt.plot(x, y, {name}=1)", f"{name}=")
            for name in ("drawstyle", "data", "transform", "visible", "scaley")
        ),
        *((f"plt.hist(a, {name}=1)", f"{name}=") for name in ("histtype", "stacked", "orientation", "rwidth", "align")),
        *((f"plt.bar(x, y, {name}=1)", f"{name}=") for name in ("yerr", "tick_label", "fill")),
        *((f"plt.scatter(x, y, c=y, {name}=1)", f"{name}=") for name in ("vmin", "norm")),
        ("plt.fill_between(x, y, step='mid')", "step="),
        ("plt.errorbar(x, y, 1, uplims=True)", "uplims="),
        ("plt.stem(x, y, orientation='horizontal')", "orientation="),
        ("plt.scatter(x, y, 9 * y)", "s="),
        ("plt.plot(x, y, 'o', markevery=[1])", "markevery="),
        ("plt.vlines(x, 0, y, ['r', 'g'])", "list of colours"),
        ("plt.plot(x, y, label='p'); plt.legend(reverse=True)", "reverse="),
        ("plt.xticks(x, minor=True)", "minor="),
        ("plt.axis(xmin=0)", "xmin="),
        ("plt.xlim(auto=True)", "auto="),
        ("plt.annotate('p', (1, 1), (0.5, 0.5), textcoords='axes fraction')", "textcoords="),
        ("plt.gca().set_xticklabels(['u', 'v'])", "ticks that were not set"),
        ("plt.gca().set(xbound=(0, 1))", "set_xbound"),
        ("plt.gca().xaxis.set_inverted(True)", "set_inverted"),
        ("plt.plot(x, y)[0].set_ydata(-y)", "set_ydata"),
        ("plt.plot(x, y)[0].remove()", "remove"),
        ("for bar in plt.bar(x, y): pass", "apart"),
        ("plt.setp(plt.gca(), xlim=(0, 1))", "setp"),
    ],
)
def test_what_is_neither_drawn_nor_mere_decoration_is_refused_by_name(code, name):
    with pytest.raises(NeedsNotebook, match=f"{name}.* is not in the page"):
        in_the_stand_in(code)
    take_passed_over()


def test_on_an_axis_of_dates_a_bars_width_counts_days_and_a_missing_date_is_a_gap():
    code = (
        "d = np.array(['1970-01-02', 'NaT'], 'M8[D]'); plt.bar(d[:1], 1, 0.5); plt.plot(d, [1, 2]); plt.hlines(1, *d)"
    )
    bar, line, _ = in_the_stand_in(code)["plots"][0]["panels"][0]["curves"]
    assert {*bar["x"]} == {64_800, 108_000, None} and line["x"] == [86_400, None]
