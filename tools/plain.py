"""Turns the book's MyST into Markdown that reads well in any notebook viewer."""

import re
from collections import Counter
from dataclasses import dataclass, field

from .references import year
from .repository import Address

DIRECTIVE = re.compile(r"^(`{3,})\{([\w:]+)\} ?([^\n]*)\n((?::\w+: [^\n]*\n)*)\n?(.*?)\n\1$", re.M | re.S)
EQUATION = re.compile(r"\n\$\$ \(([\w-]+)\)$", re.M)
CITATION = re.compile(r"\[([^\[\]]+)\]\(bibliography\.ipynb#(\w+)\)")
LINK = re.compile(r"\[([^\[\]]+)\]\(([\w-]+)\.(?:ipynb|md)(#[\w-]+|\?[^)\s]+)?\)")


def fold(label: str, body: str) -> str:
    return f"<details><summary>{label} (click to show)</summary>\n\n{body}\n\n</details>"


@dataclass
class Converter:
    """Converts the cells of one notebook, in order, so that it can number things as the site does."""

    chapter: int
    address: Address
    counts: Counter[str] = field(default_factory=Counter)
    cited: set[str] = field(default_factory=set)
    equations: dict[str, str] = field(default_factory=dict)

    def _number(self, kind: str) -> str:
        self.counts[kind] += 1
        return f"{self.chapter}.{self.counts[kind]}"

    def _directive(self, match: re.Match[str]) -> str:
        _, kind, title, options, body = match.groups()
        body = DIRECTIVE.sub(self._directive, body)
        if kind in ("prf:theorem", "prf:definition"):
            return f"---\n\n**{kind[4:].title()} {self._number(kind)} ({title}).** {body}\n\n---"
        if kind == "prf:proof":
            return f"***Proof.*** {body}\n\n∎"
        if kind == "exercise":
            return f"### Exercise {self._number(kind)}: {title}\n\n{body}"
        if kind == "solution":
            return fold("Solution", body)
        if kind != "admonition":
            raise ValueError(f"The directive {kind} has no plain form. Add one to tools/plain.py.")
        if choice := re.match(r"\(\w\)", title):
            # Few viewers typeset mathematics in a summary, so the choice stands above its fold.
            return f"{title}\n\n{fold(f'Is it {choice[0]}?', body)}"
        if "dropdown" in options:
            return fold(title, body)
        return f"---\n\n**{title}.** {body}\n\n---"

    def _equation(self, match: re.Match[str]) -> str:
        self.equations[match[1]] = self._number("equation")
        return f" \\tag{{{self.equations[match[1]]}}}\n$$"

    def _citation(self, match: re.Match[str]) -> str:
        self.cited.add(match[2])
        return f"[{match[1]} ({year(match[2])})](bibliography.ipynb)"

    def _link(self, match: re.Match[str]) -> str:
        site = self.address.site
        if site:
            return f"[{match[1]}]({site}/book/{match[2]}.html{match[3] or ''})"
        return match[1]

    def __call__(self, source: str) -> str:
        text = EQUATION.sub(self._equation, DIRECTIVE.sub(self._directive, source))
        text = re.sub(r"\{eq\}`([\w-]+)`", lambda match: f"({self.equations[match[1]]})", text)
        return LINK.sub(self._link, CITATION.sub(self._citation, text))
