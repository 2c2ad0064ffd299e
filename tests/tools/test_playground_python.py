"""What the playground draws and hands over, in ordinary Python."""

import csv
import re
from decimal import Decimal
from functools import partial
from urllib.parse import parse_qs

import numpy as np
import pytest
from numpy.testing import assert_allclose

from swi_lite import SWI, choose_method, estimate_error, holdout_error
from tools.chapters import ROOT
from tools.in_page.in_browser.playground.downloads import csv_file
from tools.in_page.in_browser.playground.paste_values import read_pasted
from tools.in_page.in_browser.playground.results import draw
from tools.sphinx_book.page_scripts import EXPERIMENT, METHODS, _playground

NAMES = [name for name, *_ in METHODS]


def said(**given):
    return " ".join(draw({"kind": 1} | given, NAMES, NAMES[-1], 2)["messages"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sin(x, x)", "sin takes 1 argument"),
        ("1/x", "no real value at x = 0."),
        ("sin(x)/x", "no real value at x = 0."),
        ("sqrt(x)", "no real value at x = -1."),
        ("9^9^9^9", "no real value"),
        ("(-8)^0.5", "no real value"),
        ("x^(1/3)", "cbrt(x)"),
        ("³√x", "cbrt(x)"),
        ("1 + ⁵√(x+2)", "^(1/5)"),
        ("f(t)=t^2", "Write x in place of t"),
        ("sin(t)", "The variable must be x"),
        ("log_3(x+2)", "/ log(3)"),
        ("(x + 1", "missing bracket"),
        (r"\sqrt[4]{x + 1}", "as a power"),
        ("x - [x]", "floor(x)"),
        ("(x - x₀)^2", "one variable"),
        ("x.__class__", "cannot hold '.'"),
        ("load('a')", "cannot hold 'load'"),
        ("[x for x in x]", "cannot hold 'for'"),
        ("e^(700x)", "too large"),
        ("(x, x)", "not one number"),
        ("1/2x" * 20, "in many ways"),
        ("x" + "+x" * 100, "at most 200"),
        ("-" * 40 + "x", "30 deep"),
    ],
)
def test_a_formula_that_cannot_be_taken_says_how_to_type_it(text, message):
    assert message in said(formula=text, n="10")


Y = [1.5, -2.25, 3, 40]


@pytest.mark.parametrize("header", [[], ["time", "level (m)"]])
@pytest.mark.parametrize(("sep", "mark"), ["\t.", "\t,", ";,", ";.", ",.", " .", " ,", (", ", ".")])
@pytest.mark.parametrize("positions", [None, [2, 1.5, 1, 0.5], [f"2024-03-01 0{hour}:00" for hour in range(4)]])
def test_what_a_clipboard_holds(header, sep, mark, positions):
    header = [name.replace(" ", "") for name in header] if sep == " " else header
    rows = [header[-1:], *([y] for y in Y)] if positions is None else [header, *zip(positions, Y, strict=True)]
    text = "\r\n".join(sep.join(str(cell).replace(".", mark) for cell in row) for row in rows) + "\r\n"
    samples = read_pasted(text)
    falling = positions is not None and positions[0] == 2
    assert samples.y.tolist() == (Y[::-1] if falling else Y)
    assert samples.x[1] - samples.x[0] == (1 if positions is None else 0.5 if falling else 3600)
    assert samples.names[1] == (header[-1] if header else "y")


@pytest.mark.parametrize("text", ["1.5 -2.25 3 40", "1.5, -2.25, 3, 40", "1.5,-2.25,3,40", "1,5\t-2,25\t3\t40"])
def test_one_row(text):
    assert read_pasted(text).y.tolist() == Y


def test_the_answer_about_three_groups_of_digits_is_followed():
    text = "1 100 150\n2 200 220\n3 300 290"
    assert read_pasted(text, columns="1").y.tolist() == [1_100_150, 2_200_220, 3_300_290]
    assert "3 cells each" in said(pasted=text, columns="3")
    assert read_pasted("1 000 5.5\n2 000 6\n3 000 7").x.tolist() == [1000, 2000, 3000]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\t2\t\t4", "Cell 3 has an empty cell"),
        ("\nv\n1\n\n3\n4", "Line 4 has an empty cell"),
        ("0\t1\n1\t\n2\t3", "Line 2 has an empty cell"),
        ("0\t1\n1\t2\n2\t3\n3\t", "Line 4 has an empty cell"),
        ("NaN\n1\n2\n3", "Line 1 holds 'NaN'"),
        ("1\n<b>2</b>\n3", "Line 2 holds '<b>2</b>'"),
        ("998\n999\n1,000", "Line 3 holds '1,000'. Does its mark"),
        ("13\n12.5¹\n14", "plain numbers"),
        ("1\n1e308\n3", "Line 2 is too large"),
        ("2m temperature\n13\n14\n15", "start it with a letter"),
        ("t\tv\ns\tV\n0\t1\n1\t2\n2\t3", "Leave out titles, units"),
        ("1.5\n2,5\n3", "one decimal mark"),
        ("t\tv\n0\t1\n1\t1\n2\t1\n4\t1", "from 2 to 4 at line 5, which leaves a gap"),
        ("01/02/2024\t1\n02/02/2024\t1\n03/02/2024\t1", "format yyyy-mm-dd"),
        ("01.03.2024\t1\n02.03.2024\t1\n03.03.2024\t1", "format yyyy-mm-dd"),
        ("20.0 kg\n21.0 kg\n22.5 kg", "with no unit"),
        ("0\t1\n0.3\t1\n0.7\t1\n1\t1", "show more of its digits"),
        ("0\t1\n1\t1\n1\t1\n2\t1", "one row for each x"),
        ("2024-01-01\t1\n2024-02-01\t1\n2024-03-01\t1", "paste the second column alone"),
        ("2024-02-28\t1\n2024-02-29\t1\n2024-02-30\t1", "Line 3"),
        ("1 10 150\n2 20 220\n3 30 290", "What do the marks between the digits of '3 30 290' mean?"),
        ("1,10,150\n2,20,220\n3,30,290", "What do the marks"),
        ("1 100 1.5\n2 200 2.5\n3 300 2", "What do the marks"),
        ("x y\n1 -1.0 0.04\n2 -0.5 0.14\n3 0.0 1", "3 cells each"),
        ("Day\t2024\n1\t5\n2\t6\n3\t8", "start '2024' with a letter"),
        ("Day\t2024\n2024-01-01\t5\n2024-01-02\t6\n2024-01-03\t8", "start '2024' with a letter"),
        ("0\t1\t2\t3\n5\t6\t8\t7", "These are two rows"),
        ("".join(f"{x}\t1\n" for x in (1, 2, 5, 10, 20, 50)), "The steps of x differ, from 1 to 30"),
        ("1\t2\t3\n" * 3, "Line 1 has 3 cells"),
        pytest.param("1\n" * 100_001, "from 3 to 100,000 rows", id="too many"),
    ],
)
def test_a_faulty_paste_is_refused_with_its_place(text, message):
    assert message in said(pasted=text)


@pytest.mark.parametrize("count", [40, 41])
def test_the_table_holds_the_librarys_two_estimates(count):
    y = np.sin(np.arange(count) ** 1.2 / 4)
    drawing = draw({"kind": 1, "pasted": "\n".join(map(str, y))}, NAMES[3:], NAMES[-1], 2)
    assert drawing["largest"]["SWI, mirrors"] == f"{holdout_error(range(count), y, SWI):.1e}"
    assert drawing["estimates"]["SWI, mirrors"] == f"{estimate_error(range(count), y, SWI):.1e}"
    predicted = partial(SWI, end_correction="predict")
    assert drawing["estimates"]["SWI, predict"] == f"{estimate_error(range(count), y, predicted):.1e}"


DATED = "day\t'); 1/0 #\n" + "\n".join(f"{np.datetime64('2024-01-01') + i}\t{np.sin(i / 9)}" for i in range(70))
GIVEN = [{"formula": "|x| + (x > 0)", "n": "15", "noise": 0.01}, {"pasted": "1\n4\n2\n8"}, {"pasted": DATED}]


@pytest.mark.parametrize(
    ("given", "method"), [(GIVEN[0], name) for name in NAMES] + [(given, NAMES[-1]) for given in GIVEN[1:]]
)
def test_the_code_the_file_and_the_value_agree(given, method, tmp_path, monkeypatch):
    given, names = given | {"kind": 2}, {}
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples.csv").write_text(csv_file(given, method, 1)["text"])
    exec(draw(given, [method], method, 4)["python"], names)
    header, *rows = csv.reader(csv_file(given, method, 4)["text"].splitlines())
    assert method in header[1]
    assert_allclose([float(value) for _, value in rows], names["q"](names["fine"]), rtol=0, atol=1e-9)
    value = draw(given, [method], method, 4, rows[5][0])["value"]["messages"][0]
    shown = Decimal(re.search(r" = (\S+) at ", value)[1])
    assert abs(float(shown) - float(rows[5][1])) <= 0.501 * 10.0 ** shown.as_tuple().exponent and method in value
    assert "type a" in draw(given, [method], method, 4, "99999")["value"]["messages"][0]


def looked_up(pasted, at):
    return draw({"kind": 1, "pasted": pasted}, ["cubic spline"], "cubic spline", 2, at)["value"]


@pytest.mark.parametrize(
    ("at", "x"), [("1/3", 1 / 3), ("pi/4", np.pi / 4), ("−0.5", -0.5), ("0,25", 0.25), ("1,000", 1)]
)
def test_the_x_to_look_up_is_read_as_people_write_it_and_is_repeated(at, x):
    value, estimate = looked_up("\n".join(f"{i}\t{2 * i}" for i in range(-2, 4)), at)["messages"]
    assert value == f"y = {2 * x:.1f} at x = {x:.15g}, by cubic spline." and "about 0.5" in estimate


def test_an_x_that_may_hold_thousands_follows_the_table_or_is_questioned():
    assert "at x = 1600," in looked_up("1,000\t0.5\n2,000\t1\n3,000\t2", "1,600")["messages"][0]
    commas = "".join(f"{i / 4}\t{i}\n" for i in range(14)).replace(".", ",")
    assert "at x = 1.125," in looked_up(commas, "1.125")["messages"][0]
    whole = "0\t0\n1000\t1\n2000\t2"
    answers = [looked_up(whole, change["at"])["messages"][0] for _, change in looked_up(whole, "1,625")["offers"]]
    assert [re.search("at x = (.+?),", answer)[1] for answer in answers] == ["1.625", "1625"]


def test_results_come_only_from_a_method_that_is_drawn_and_the_samples_come_back_exactly():
    given = {"kind": 1, "pasted": "20\n21\n23\n20\n19\n20\n22"}
    drawing = draw(given, ["cubic spline", "Chebyshev points"], "Chebyshev points", 2, "1")
    assert drawing["chosen"] == "cubic spline" and "CubicSpline" in drawing["python"]
    assert not {"chosen", "python", "value"} & draw(given, [], "SWI, predict", 2, "1").keys()
    rows = csv_file(given, "SWI, predict", 2)["text"].splitlines()[1::2]
    assert [row.split(",")[1] for row in rows] == [f"{value}.0" for value in given["pasted"].split()]
    assert 'pip install ".[teaching]"' in draw(given, ["sliding polynomial"], "", 2)["python"]


def ratios(drawing):
    return [float(drawing["estimates"][name]) / float(error) for name, error in drawing["largest"].items()]


def test_the_page_opens_on_a_typical_case_and_names_one_that_fools_the_estimate():
    opening = _playground()["drawing"]
    assert all(0.3 < ratio < 10 for ratio in ratios(opening)) and opening["method"] in opening["largest"]
    assert ratios(draw({"formula": "|x|", "n": "31", "kind": 1}, NAMES[-1:], NAMES[-1], 2))[0] < 0.1


RUNGS = {
    "cubic spline": "CubicSpline(",
    "spline with predicted ends": "PredictedSpline(",
    "SWI with predicted ends": "SWI(",
}


def test_the_value_the_file_and_the_code_come_from_the_method_that_the_library_chooses():
    t, taken = np.arange(40), set()
    for y in ((20 + 70 * np.exp(-t[:16] / 10)).round(1), np.sin(t / 4).round(9), np.sin(2 * t).round(9)):
        given, choice = {"kind": 1, "pasted": "\n".join(map(str, y))}, choose_method(t[: len(y)], y)
        drawing = draw(given, ["polynomial"], "rule", 2, "5.5")
        assert RUNGS[choice.method] in drawing["python"] and f"rule chooses {drawing['method']}" in drawing["source"]
        value, error = drawing["value"]["messages"]
        exact = choice.build(t[: len(y)], y)(5.5)
        assert f"about {float(f'{choice.error:.1g}'):g}" in error and drawing["method"] in value
        assert float(value.split()[2]) == pytest.approx(exact, abs=choice.error)
        assert float(csv_file(given, drawing["method"], 2)["text"].splitlines()[12].split(",")[1]) == pytest.approx(
            exact
        )
        taken.add(choice.method)
    assert taken == RUNGS.keys()


@pytest.mark.parametrize(
    ("cells", "value", "error"),
    [
        ([f"{100 + 0.39 * i:.2f}" for i in range(11)], "102.145", "0.005"),
        ([f"{100 + 0.39 * i:.2f}".replace(".", ",") for i in range(11)], "102.145", "0.005"),
        ([f"{i / 2:.4f}" for i in range(11)], "2.75000", "5e-05"),
        ([f"{i / 4:g}" for i in range(11)], "1.375", "0.005"),
        ([f"{(i + 1) * 1e20:.2e}" for i in range(11)], "6.50e+20", "5e+18"),
    ],
)
def test_the_error_is_never_below_half_of_the_last_pasted_digit_and_the_value_ends_there(cells, value, error):
    drawing = draw(
        {"kind": 1, "pasted": "\n".join(f"{i}\t{cell}" for i, cell in enumerate(cells))}, NAMES[3:], "rule", 2, "5.5"
    )
    first, second = drawing["value"]["messages"]
    assert first.startswith(f"y = {value} at") and second.startswith(f"Error: about {error}, which is half of the last")
    assert min(map(float, drawing["estimates"].values())) == float(error)


def test_beside_a_formulas_value_stands_its_true_error():
    messages = draw({"formula": "|x|", "n": "31", "kind": 1}, NAMES[-1:], NAMES[-1], 2, "0")["value"]["messages"]
    miss = float(SWI.from_function(abs, 31, end_correction="predict")(0))
    assert messages[0].startswith(f"y = {miss:.2f} at") and f"about {miss:.1g} at most" in messages[1]


def test_a_count_of_microseconds_keeps_its_last_digit():
    given = {"kind": 1, "pasted": "\n".join(f"{17 * 10**14 + 2 * i}\t{i}" for i in range(5))}
    rows = csv_file(given, "cubic spline", 2)["text"].splitlines()[1:]
    assert [float(row.split(",")[0]) for row in rows] == [17 * 10**14 + i for i in range(9)]


def test_every_link_to_an_experiment_draws():
    pages = [path.read_text("utf-8") for path in ROOT.glob("book/*") if path.suffix in (".md", ".ipynb")]
    links = [parse_qs(query) for page in pages for _, query in re.findall(EXPERIMENT, page)]
    assert links
    for link in links:
        given = {"formula": link["formula"][0], "n": link["n"][0], "kind": 1}
        assert list(draw(given, link["method"], NAMES[-1], 2)["largest"]) == link["method"]
