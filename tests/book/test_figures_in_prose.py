"""The numbers in the book's sentences, against what its last build computed. No notebook is run."""

import re

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from swi_lite.teaching._claims import prose_of, says, verify
from swi_lite.teaching._numerals import value_of
from tools.chapters import ROOT
from tools.figures_in_prose import claims_of, guarded, last_cache, unguarded

NOTEBOOKS = [path for path in sorted(ROOT.glob("book/*.ipynb")) if path.stem != "bibliography"]
notebooks = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@notebooks
def test_each_figure_is_right_or_is_listed_as_given(path):
    assert unguarded(path, claims_of(path, last_cache())) == []


def wrong_versions(figure, relation):
    """Return the nearest figures that a reader would take for another claim. They ignore the computed value."""
    printed = value_of(figure)
    unit = type(printed)(1).scaleb(printed.as_tuple().exponent)
    if relation in "<>":  # a bound that would still hold if it were ten times as strong says too little
        factor = 1000 if abs(printed) < 1e-12 else 10  # rounding errors differ between machines
        wrongs = [printed / factor if (relation == "<") == (printed > 0) else printed * factor]
    elif figure.startswith("10^"):
        return [f"10^{{{printed.adjusted() + step}}}" for step in (-1, 1)]
    elif relation == "~" and len(re.sub(r"\\times.*|\D", "", figure).strip("0")) <= 2:  # a rough figure has few digits
        step = max(unit, (abs(printed) * 2 / 5).quantize(unit))
        wrongs = [printed - step, printed + step]
    else:
        wrongs = [printed - unit, printed + unit]
    return [str(wrong).lower().replace("e+", "e") for wrong in wrongs]


@notebooks
def test_altering_any_guarded_figure_is_caught(path, record_property):
    prose, claims = prose_of(path), claims_of(path, last_cache())
    altered, loose = [], []
    for phrase, values in claims:
        relations = re.findall(r"\[([=~<>])\]", phrase)
        for i, (start, stop) in enumerate(verify(prose, phrase, values)):
            slot = i % len(values)
            for wrong in wrong_versions(prose[start:stop], relations[slot]):
                try:
                    verify(prose[:start] + wrong + prose[stop:], phrase, values)
                    loose.append(f"{phrase}: {prose[start:stop]} could be {wrong}, for {values[slot]:.4g}")
                except AssertionError as error:
                    assert str(error).startswith(f"{wrong} is wrong")
                altered.append((start, stop))
    assert not loose, "\n".join(loose)
    assert set(altered) == guarded(path, claims)
    assert altered or path.stem == "welcome"
    record_property("alterations", len(altered))


@pytest.mark.parametrize(
    ("figure", "slot", "right", "wrong"),
    [
        ("0.0935", "[=]", 0.09347, 0.09344),
        ("1,200", "[=]", 1200, 1201),
        ("seven", "[=]", 7, 8),
        ("a hundred thousand", "[=]", 1.4e5, 1.6e5),
        ("one and a half", "[=]", 1.54, 1.56),
        ("two thirds", "[<]", 0.66, 0.67),
        ("a hundredth", "[~]", 0.011, 100),
        ("ten billion", "[>]", 1.1e10, 0.9e10),
        ("twice", "[=]", 2.4, 2.6),
        (r"3 \times 10^{-4}", "[=]", 3.4e-4, 3.6e-4),
        ("10^{-6}", "[=]", 3e-6, 4e-6),
        ("100", "[~]", 114, 116),
        ("0.5", "[<]", 0.49, 0.5),
        ("-2", "[>]", -1.9, -2.1),
    ],
)
def test_a_slot_reads_a_figure_and_a_failure_names_the_sentence(figure, slot, right, wrong):
    prose = f"First. It is {figure} in all. Last."
    verify(prose, f"is {slot} in", [right])
    for value in (wrong, float("nan")):
        with pytest.raises(AssertionError, match=re.escape(f": It is {figure} in all.") + "$"):
            verify(prose, f"is {slot} in", [value])


@pytest.mark.parametrize(
    ("sentence", "found"),
    [
        ("It is off by 169 mV.", ["169"]),
        ("It saves a sixth, or a million samples.", ["a sixth", "a million"]),
        ("It is four times worse, or twice as bad.", ["four", "twice"]),
        ("It keeps 12 good digits, loses 4%, and gains a factor of five.", ["12", "4", "five"]),
        ("Kind 2 has two mirrors, half a step apart from chapter 14's.", []),
    ],
)
def test_the_search_finds_measurements_in_digits_and_in_words(sentence, found, tmp_path):
    path = tmp_path / "chapter.ipynb"
    nbformat.write(new_notebook(cells=[new_markdown_cell(sentence)]), path)
    assert [line.split(":")[0] for line in unguarded(path, [])] == found


def test_a_guard_needs_its_sentence_and_its_values():
    with pytest.raises(AssertionError, match="No sentence says"):
        verify("It was 3.", "It is [=]", [3])
    with pytest.raises(ValueError, match="one value for each"):
        says("from [=] to [=]", 1)
