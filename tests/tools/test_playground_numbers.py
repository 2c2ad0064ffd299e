"""A pasted table is read rightly or questioned, and is never misread."""

import itertools

import numpy as np
import pytest

from tools.in_page.in_browser.ambiguity import Question
from tools.in_page.in_browser.playground.paste_values import read_pasted

# A decimal mark, and the mark between thousands.
LOCALES = [(".", ","), (",", "."), (",", " "), (",", "\u00a0"), (",", "\u202f"), (".", "’"), (".", ""), (",", "")]


def displayed(value, decimals, locale):
    """With decimals None, a spreadsheet shows up to three, and drops zeros at the end."""
    text = f"{value:,.3f}".rstrip("0").rstrip(".") if decimals is None else f"{value:,.{decimals}f}"
    return text.translate(str.maketrans({".": locale[0], ",": locale[1]}))


def answered(text, **answers):
    """Return what comes of each way of answering the questions."""
    try:
        return [read_pasted(text, **answers)]
    except Question as question:
        assert len(question.offers) == 2 and not answers.keys() & next(iter(question.offers.values())).keys()
        found = []
        for change in question.offers.values():
            try:
                found += answered(text, **answers, **change)
            except ValueError:
                found.append(None)
        return found


def test_tables_as_spreadsheets_display_them():
    rng, asked = np.random.default_rng(1), 0
    layouts = list(itertools.product(LOCALES, ["", "\t", ";"], [0, 1, 2, 3, None], [1, 30, 900, 5000, 2e6]))
    for locale, separator, decimals, size in layouts * 2:
        count, step = rng.integers(3, 9), rng.choice([1, 0.5, 0.125, 250, 1000])
        x = rng.choice([0, 1, 1000]) + step * np.arange(count)
        y = (size * rng.choice([1, 1, -1]) * np.sort(rng.uniform(0.7, 1.6, count))).round(
            3 if decimals is None else decimals
        )
        rows = [[displayed(a, None, locale), displayed(b, decimals, locale)] for a, b in zip(x, y, strict=True)]
        rows = [["time", "level (m)"]] * rng.integers(2) + rows
        text = "\r\n".join(separator.join(row if separator else row[1:]) for row in rows) + "\r\n"
        found = answered(text)
        right = [s is not None and np.array_equal(s.y, y) and (not separator or np.allclose(s.x, x)) for s in found]
        assert right.count(True) == 1, text
        asked += len(found) > 1
    assert 0 < asked < len(layouts) / 2


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        ("0,5\t1.000\n1\t1.130\n1,5\t997", [0.5, 1, 1.5], [1000, 1130, 997]),
        ("0.5\t1,500\n1\t1,630\n1.5\t1,700", [0.5, 1, 1.5], [1500, 1630, 1700]),
        ("1,000\t0.5\n2,000\t1\n3,000\t2", [1000, 2000, 3000], [0.5, 1, 2]),
        ("Time\tError\n0\t1\n1\t2\n2\t4\n\t\n", [0, 1, 2], [1, 2, 4]),
        ("Error\n1\n2\n4", [0, 1, 2], [1, 2, 4]),
        ("1 500\n1 630\n997", [0, 1, 2], [1500, 1630, 997]),
        ('t,v\n0,"1,500.5"\n1,"1,630.0"\n2,997', [0, 1, 2], [1500.5, 1630, 997]),
        ("t,v\n0,5\n1,7\n2,3", [0, 1, 2], [5, 7, 3]),
        ("0,5\n1,7\n2,3.5", [0, 1, 2], [5, 7, 3.5]),
        ("0 5\n1 7\n2 300", [0, 1, 2], [5, 7, 300]),
        ("1,500.5\t2,000.5\t3", [0, 1, 2], [1500.5, 2000.5, 3]),
        ("1970-01-01 0:00\t1\n1970-01-01 6:00\t2\n1970-01-01 12:00\t4", [0, 21600, 43200], [1, 2, 4]),
        ("0\t1\n0.33\t2\n0.67\t4\n1\t5", [0, 1 / 3, 2 / 3, 1], [1, 2, 4, 5]),
    ],
)
def test_a_table_that_settles_its_own_marks_is_read_at_once(text, x, y):
    samples = read_pasted(text)
    assert samples.y.tolist() == y and np.allclose(samples.x, x)
    assert samples.notes[-2].startswith("First row") and samples.notes[-1].endswith(f" = {y[-1]}")


@pytest.mark.parametrize(
    ("text", "offers"),
    [
        ("20\n22,275\n24,117", ["22,275 is 22275", "22,275 is 22 and 275 thousandths"]),
        ("1.000\n1.130\n997", ["1.000 is 1", "1.000 is 1000"]),
        ("0,5\n1,7\n2,3", ["One number, 2,3", "x = 2 and y = 3"]),
        ("1 500\n2 630\n3 700", ["One number, 3 700", "x = 3 and y = 700"]),
    ],
)
def test_a_question_gives_both_readings_of_the_readers_own_cell(text, offers):
    with pytest.raises(Question) as question:
        read_pasted(text)
    assert list(question.value.offers) == offers
