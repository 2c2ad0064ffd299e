"""Answers of the kinds that students write, right and wrong, which were written without sight of the checks."""

import json
import tomllib

import pytest

from swi_lite.exercises import check
from tools.chapters import ROOT, read_chapters

FIXTURES = ROOT / "tests/fixtures"
CHECKED = {e.name: (chapter, e) for chapter in read_chapters() for e in chapter.exercises if e.check}
ANSWERS = {
    name: answers
    for path in FIXTURES.glob("answers/*.toml")
    for name, answers in tomllib.loads(path.read_text("utf-8")).items()
}
RELEASED = json.loads((FIXTURES / "released_solutions.json").read_text("utf-8"))


def verdict(name, code):
    chapter, exercise = CHECKED[name]
    namespace = {}
    exec(f"{chapter.setup}\n{code}", namespace)
    return check(name, namespace[exercise.function])


@pytest.mark.parametrize("name", CHECKED)
def test_unusual_right_answers_pass_and_plausible_wrong_ones_fail(name):
    assert sum(answer["right"] for answer in ANSWERS[name]) >= 2
    assert sum(not answer["right"] for answer in ANSWERS[name]) >= 1
    assert not [answer["note"] for answer in ANSWERS[name] if bool(verdict(name, answer["code"])) != answer["right"]]


@pytest.mark.parametrize("name", RELEASED)
def test_the_solution_printed_in_the_first_release_stays_right(name):
    assert verdict(name, RELEASED[name])


def test_a_stored_answer_still_has_every_name_of_the_set_up_that_it_was_written_with():
    released = json.loads((FIXTURES / "version_5/set_up_names.json").read_text("utf-8"))
    for old in released.values():
        for setup in {CHECKED[label][0].setup for label in old["exercises"]}:
            namespace = {}
            exec(setup, namespace)
            assert set(old["names"]) - set(namespace) == set()
