"""A private exam: what its paper and its scheme say, and that they typeset with no network."""

import re
import shutil

import pytest
from bs4 import BeautifulSoup

from tests.commands import run
from tools.chapters import ROOT
from tools.exam import RULES, exam_files
from tools.problems import read_problems

OWN = ROOT / "tests/fixtures/own_problem.md"
PROBLEMS = read_problems()


def pages(*wanted, title="Exam", minutes=None):
    files = exam_files(list(map(str, wanted)), title, minutes, RULES)
    return [BeautifulSoup(page.rpartition("<script>")[0], "html.parser").body for page in files.values()]


def changed(folder, old, new):
    (folder / "mine.md").write_bytes(OWN.read_text("utf-8").replace(old, new).encode())
    return folder / "mine.md"


def test_the_questions_keep_their_order_and_only_the_scheme_has_solutions():
    paper, scheme = pages(7, OWN, 3)
    for page in (paper, scheme):
        headings = [heading.text for heading in page.select("h2")]
        assert headings == ["Question 1 (20 marks)", "Question 2 (5 marks)", "Question 3 (20 marks)"]
        assert page.text.index("concentration") < page.text.index("parabola through") < page.text.index("Stirling")
    assert "Answer all 3 questions, for 45 marks." in paper.text and "(1 mark)" in paper.text
    assert not re.search(r"Solution|Answer\.|14h/3|\(x/h\)|\[\d\]|«", paper.text)
    assert sum(map(int, re.findall(r"^\[(\d+)\]$", "\n".join(b.text for b in scheme.select("strong")), re.M))) == 45
    assert re.findall(r"problem (\d+) of the book", scheme.text) == ["7", "3"]


@pytest.mark.parametrize(
    ("wanted", "minutes", "line"),
    [
        ([3, 7], 60, "Time: 1 hour. Answer both questions, for 40 marks."),
        ([OWN], None, "Time: 10 minutes. Answer the question, for 5 marks."),
        (["3,", OWN], 121, "Time: 2 hours and 1 minute. Answer both"),
    ],
)
def test_the_paper_is_in_good_english(wanted, minutes, line):
    assert pages(*wanted, minutes=minutes)[0].p.text.startswith(line)


@pytest.mark.parametrize(
    ("old", "new"), [("\n", " \r\n"), ("# A made", "\ufeff# A made"), ("\n\n#", "\n#"), ("## a\n\n", "## (a)\n")]
)
def test_a_problem_is_the_same_however_it_was_typed(tmp_path, old, new):
    assert pages(changed(tmp_path, old, new)) == pages(OWN)


@pytest.mark.parametrize("mark", ["\xa0[1]", "\n[1]", ".[1]"])
def test_a_mark_counts_after_any_space_or_a_full_stop(tmp_path, mark):
    assert "for 5 marks" in pages(changed(tmp_path, " [1]", mark))[0].p.text


def test_a_lecturers_text_stays_text_and_a_picture_goes_into_the_page(tmp_path):
    shutil.copy(ROOT / "docs/runge-and-swi.png", tmp_path / "my plot.png")
    problem = changed(tmp_path, "Find", "![A plot](my plot.png) <script>1</script> « Voilà » $a<b$. Find")
    paper, _ = pages(problem, title="<i>June</i>")
    assert not paper.select("script, i") and "<script>1</script> « Voilà »" in paper.text
    assert paper.img["src"].startswith("data:image/png;base64,iVBOR")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("### Answer", "### Answers", "has the heading '### Answers'"),
        ("## a", "##a", "has the heading '##a'"),
        ("### Solution\n\nIntegrating", "Integrating", "needs ## and a letter, a question, and ### Solution: ## b"),
        (" [1]", "", "Part b of mine.md has no marks"),
        ("10 minutes.", "", "a line such as 25 minutes"),
        ("Find", "![](gone.png)", "shows the picture"),
    ],
)
def test_a_fault_in_a_problem_is_named_and_no_solution_reaches_the_paper(tmp_path, old, new, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        pages(changed(tmp_path, old, new))


@pytest.mark.parametrize(
    ("wanted", "message"),
    [([], "Name the questions"), ([99], "neither a number"), ([0], "neither"), ([3, "03"], "twice")],
)
def test_a_fault_in_the_list_is_named(wanted, message):
    with pytest.raises(ValueError, match=message):
        pages(*wanted)


def test_the_command_writes_only_into_the_course_and_every_formula_is_typeset_and_fits(tmp_path, browser):
    every = [problem.number for problem in PROBLEMS]
    run("tools.exam", *every, OWN, "--course", tmp_path / "course", "--title", "June's resit", cwd=ROOT)
    written = sorted(path for path in tmp_path.rglob("*.html"))
    assert [path.name for path in written] == ["june-s-resit-paper.html", "june-s-resit-scheme.html"]
    page = browser.new_page(offline=True)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for path in written:
        page.goto(path.as_uri())
        page.evaluate("MathJax.startup.promise")
        assert page.locator(".math:has(svg)").count() == page.locator(".math").count() > 400
        assert page.locator("[data-mjx-error], [fill=red]").count() == 0
        assert not re.search(r"[$\\]|\*\*", page.locator("body").inner_text())
        edge = "Math.max(...[...document.querySelectorAll('svg, table')].map(e => e.getBoundingClientRect().right))"
        assert page.evaluate(edge) <= page.evaluate("document.body.getBoundingClientRect().right")
    assert requests == [path.as_uri() for path in written]
    page.close()

    written[0].write_text("my own changes")
    assert "may not match" in run(
        "tools.exam", 3, "--course", tmp_path / "course", "--title=June's resit", cwd=ROOT, fails=True
    )
    assert written[0].read_text() == "my own changes"
