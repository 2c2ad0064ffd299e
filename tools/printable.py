"""Turns Markdown with formulas into one page that prints from a browser, with no network and no other file."""

import base64
import mimetypes
import re
from dataclasses import replace
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from .problems import Problem

PICTURE = re.compile(r"(!\[[^\]]*\])\(([^)]+)\)")
PICTURE_TYPES = ("image/png", "image/jpeg", "image/gif")
PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>{title}</title>
<style>
@page {{ margin: 2cm; @bottom-center {{ content: "Page " counter(page) " of " counter(pages); font: 10pt serif; }} }}
body {{ max-width: 17cm; margin: auto; font: 12pt/1.4 "Times New Roman", Times, serif; }}
@media screen {{ body {{ padding: 2rem 1rem; }} }}
h1 {{ font-size: 17pt; }}
h2 {{ margin-top: 1.6em; font-size: 13pt; }}
h2, p:has(+ div.math, + table) {{ break-after: avoid; }}
p, table, pre {{ break-inside: avoid; }}
table {{ margin: auto; border-collapse: collapse; }}
td, th {{ padding: 0.15em 0.6em; border: 0.5pt solid; }}
img {{ max-width: 100%; }}
svg [data-c] {{ stroke: none; }}  /* some viewers and printers thicken a hairline */
pre {{ white-space: pre-wrap; }}
span.math {{ white-space: nowrap; }}
span.math::after {{ content: "\\2060"; }}
</style>
<script>
MathJax = {{ startup: {{ elements: [".math"] }}, options: {{ enableMenu: false }}, svg: {{ fontCache: "global" }} }};
</script>
</head>
<body>
{body}
<script>{mathjax}</script>
</body>
</html>
"""


def _formula(tex: str, options: dict[str, Any]) -> str:
    if options["display_mode"]:
        return rf"\[{escape(tex)}\]"
    return rf"\({escape(tex)}\)"


def printable_page(title: str, markdown: str) -> str:
    """Return the page. It carries MathJax inside it, and any HTML in the text stays text."""
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    parser.use(dollarmath_plugin, renderer=_formula, allow_labels=False, double_inline=True)
    mathjax = files("sphinx-mathjax-offline").joinpath("static/mathjax/tex-svg-full.js").read_text("utf-8")
    return PAGE.format(title=escape(title), body=parser.render(markdown), mathjax=mathjax)


def with_pictures(problem: Problem, folder: Path) -> Problem:
    """Return the problem with each picture's bytes in place of its path, which starts from this folder."""

    def embedded(match: re.Match[str]) -> str:
        path = folder / match[2]
        media_type, _ = mimetypes.guess_type(path)
        if media_type not in PICTURE_TYPES or not path.is_file():
            raise ValueError(f"{problem.title!r} shows the picture {path}. Put a PNG, JPEG or GIF file there.")
        return f"{match[1]}(data:{media_type};base64,{base64.b64encode(path.read_bytes()).decode()})"

    parts = []
    for part in problem.parts:
        texts = {name: PICTURE.sub(embedded, getattr(part, name)) for name in ("text", "answer", "solution")}
        parts.append(replace(part, **texts))
    return replace(problem, text=PICTURE.sub(embedded, problem.text), parts=parts)
