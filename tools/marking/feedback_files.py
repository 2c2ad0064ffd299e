"""Writes feedback as a web page, or as a notebook, which is all that Canvas will give back for a notebook."""

from html import escape

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .feedback import Exercise, Feedback
from .written import as_code_block

PICTURES = ("image/png", "image/jpeg", "image/gif")
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
PAGE = """\
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; }}
h2 {{ margin: 2rem 0 0; font-size: 1.2rem; }}
h3 {{ margin: 0.8rem 0 0.2rem; font-size: 0.9rem; }}
pre {{ margin: 0; padding: 0.5rem 0.7rem; background: #f3f4f5; white-space: pre-wrap; overflow-wrap: anywhere; }}
pre.markdown {{ font: inherit; }}
img {{ max-width: 100%; }}
</style>
<h1>{title}</h1>
<p>{summary}</p>
{exercises}
</html>
"""


def is_feedback(content: bytes) -> bool:
    """Say whether a file is one that these functions wrote."""
    return b"<title>Feedback on " in content or b'"# Feedback on ' in content


def _block(heading: str, text: str, kind: str) -> str:
    return f'<h3>{heading}</h3><pre class="{kind}">{escape(text)}</pre>'


def _pictures(answer: NotebookNode) -> list[str]:
    images = []
    for forms in answer.get("attachments", {}).values():
        for media_type in sorted(forms.keys() & PICTURES):
            images.append(f'<img alt="Your picture" src="data:{media_type};base64,{escape(forms[media_type])}">')
    return images


def _section(exercise: Exercise) -> str:
    parts = [f"<h2>{escape(exercise.title)}</h2>", f"<p><strong>{exercise.mark}</strong></p>"]
    for answer in exercise.answers:
        parts += [_block("Your answer", answer.source, answer.cell_type), *_pictures(answer)]
    if exercise.advice:
        parts.append(_block("The check says", exercise.advice, "code"))
    parts += [_block("Comment", comment, "markdown") for comment in exercise.comments]
    return "\n".join(parts)


def as_page(feedback: Feedback) -> str:
    """Return a page that needs no other file. All that a student wrote stays text."""
    exercises = "\n".join(map(_section, feedback.exercises))
    return PAGE.format(title=escape(feedback.title), summary=escape(feedback.summary), exercises=exercises)


def _answer_cell(answer: NotebookNode) -> NotebookNode:
    if answer.cell_type == "code":
        return NotebookNode(new_code_cell(answer.source))
    return NotebookNode(new_markdown_cell(answer.source, attachments=answer.get("attachments", {})))


def as_notebook(feedback: Feedback) -> str:
    cells = [new_markdown_cell(f"# {feedback.title}\n\n{as_code_block(feedback.summary, 'text')}")]
    for exercise in feedback.exercises:
        cells.append(new_markdown_cell(f"## {exercise.title}\n\n**{exercise.mark}**"))
        cells += map(_answer_cell, exercise.answers)
        if exercise.advice:
            cells.append(new_markdown_cell(f"**The check says:**\n\n{as_code_block(exercise.advice, 'text')}"))
        cells += [new_markdown_cell(f"**Comment:** {comment}") for comment in exercise.comments]
    for number, cell in enumerate(cells):
        cell.id = f"feedback-{number}"  # in place of a random one, so that the same marks give the same file
    return str(nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": KERNEL})))
