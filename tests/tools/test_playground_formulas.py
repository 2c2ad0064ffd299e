"""A formula is drawn as it was meant, or the reading that was meant is offered."""

import re
import tomllib

import numpy as np
import pytest

from tools.chapters import ROOT
from tools.in_page.in_browser.ambiguity import Question
from tools.in_page.in_browser.formulas.evaluation import read_formula
from tools.in_page.in_browser.playground.paste_values import read_pasted

TABLES = tomllib.loads((ROOT / "tests/fixtures/formulas.toml").read_text("utf-8"))
x = np.linspace(-0.98, 0.97, 23)


def is_meant(text, truth):
    with np.errstate(all="ignore"):
        return np.allclose(read_formula(text)(x), eval(truth, vars(np) | {"x": x}), rtol=1e-12, equal_nan=True)


def offers(text):
    with pytest.raises(Question) as question:
        read_formula(text)
    return [change["formula"] for change in question.value.offers.values()]


@pytest.mark.parametrize(("text", "truth"), TABLES["drawn"].items())
def test_a_formula_with_one_meaning_is_read_at_once(text, truth):
    assert is_meant(text, truth) and is_meant(read_formula(text).text, truth)


@pytest.mark.parametrize(("text", "truth"), TABLES["asked"].items())
def test_every_offer_parses_and_just_one_is_the_function_that_was_meant(text, truth):
    assert [is_meant(offer, truth) for offer in offers(text)].count(True) == 1


def test_whatever_is_typed_each_offer_is_read_without_another_question():
    pieces = [*"xxx223e+-*/^^()||  ,", "pi", "sin", "sqrt", "log", "²", "0.5", "<"]
    rng, asked = np.random.default_rng(0), 0
    for _ in range(6000):
        try:
            offered = [read_formula("".join(rng.choice(pieces, rng.integers(2, 9)))).text]
        except Question as question:
            offered, asked = list(question.offers), asked + 1
        except ValueError:
            continue
        assert [read_formula(offer).text for offer in offered]
    assert asked > 100


UNSEEN = tomllib.loads((ROOT / "tests/fixtures/unseen_inputs.toml").read_text("utf-8"))


@pytest.mark.parametrize(("text", "truth"), UNSEEN["formulas"].items())
def test_no_formula_from_elsewhere_is_misread_without_a_word(text, truth):
    try:
        assert is_meant(text, truth)
    except Question:
        assert any(is_meant(offer, truth) for offer in offers(text))
    except ValueError as refusal:
        assert str(refusal).startswith(("A formula cannot hold", "The formula is incomplete"))


@pytest.mark.parametrize("paste", UNSEEN["paste"], ids=lambda paste: paste["note"][:40])
def test_no_paste_from_elsewhere_is_misread_without_a_word(paste):
    try:
        samples = read_pasted(paste["text"])
    except ValueError as complaint:
        assert re.search(r"[Ll]ine|\?", str(complaint))
        return
    order = np.argsort(paste.get("x", range(len(paste["y"]))))
    assert np.allclose(samples.y, np.take(paste["y"], order))
    assert "x" not in paste or np.allclose(samples.x, sorted(paste["x"]))
