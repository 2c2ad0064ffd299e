"""Reads the chapters and their exercises. docs/writing.md describes the format."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parent.parent
FORMER_NAMES = ROOT / "book/former-names.toml"
POINTS = {"Warm-up": 1, "Standard": 2, "Challenge": 3}
CHECKED_KINDS = ("code", "find the bug", "break the method", "new case")
WRITTEN_KINDS = ("pencil", "predict, then look")
PARTS = ("starter", "check", "hint", "solution")

STATEMENT = re.compile(
    r"`{3,}\{exercise\} (?P<title>.+)\n:label: (?P<name>[a-z0-9-]+)\n\n"
    rf"\*(?P<difficulty>{'|'.join(POINTS)}) · (?P<kind>{'|'.join(CHECKED_KINDS + WRITTEN_KINDS)}) · "
    r"(?P<minutes>\d+) minutes\*\n\n(?P<text>(?s:.+))\n`{3,}\s*"
)


def python_in(text: str) -> str:
    return "\n\n".join(re.findall(r"^```python\n(.*?)\n```$", text, re.S | re.M))


@dataclass(frozen=True)
class Exercise:
    name: str
    number: str
    title: str
    difficulty: str
    kind: str
    minutes: int
    text: str
    hint: str
    solution: str
    starter: str = ""
    check: str = ""
    in_page: bool = True  # whether its check can run in a browser

    @property
    def points(self) -> int:
        return POINTS[self.difficulty]

    @property
    def solution_code(self) -> str:
        return python_in(self.solution)

    @property
    def function(self) -> str:
        """The name of the function that a checked exercise asks for."""
        return self.check.removesuffix(")").rpartition(" ")[2]


@dataclass(frozen=True)
class Chapter:
    name: str
    number: int
    title: str
    setup: str
    summary: str
    definitions: str
    exercises: list[Exercise]
    path: Path


def tagged(notebook: NotebookNode, tag: str) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def directive_body(source: str) -> str:
    """Return what stands between a directive's options and its closing fence."""
    return source.strip().split("\n\n", 1)[1].rsplit("\n", 1)[0]


def _read_exercise(number: str, cells: list[NotebookNode]) -> Exercise:
    match = STATEMENT.fullmatch(cells[0].source)
    if not match:
        raise ValueError(f"Exercise {number} does not start as docs/writing.md shows:\n{cells[0].source[:200]}")
    parts = {tag: cell.source.strip() for cell in cells for tag in cell.metadata.get("tags", []) if tag in PARTS}
    needed: tuple[str, ...] = ("hint", "solution")
    if match["kind"] in CHECKED_KINDS:
        needed = PARTS
    if set(parts) != set(needed):
        raise ValueError(f"Exercise {number} needs cells tagged {needed}, and has {tuple(parts)}.")
    parts |= {tag: directive_body(parts[tag]) for tag in ("hint", "solution")}
    fields = match.groupdict()
    in_page = "notebook-only" not in cells[0].metadata.tags
    return Exercise(number=number, in_page=in_page, minutes=int(fields.pop("minutes")), **fields, **parts)


def _former_names(path: Path) -> str:
    """Return the code that gives stored answers the names which the chapter's own set-up no longer has."""
    if not FORMER_NAMES.exists():
        return ""
    code = tomllib.loads(FORMER_NAMES.read_text("utf-8")).get(path.stem)
    if not code:
        return ""
    return f"\n\n# For answers that were written with an earlier edition.\n{code.strip()}"


def read_chapter(path: Path) -> Chapter:
    notebook = nbformat.read(path, 4)
    number = int(path.name[:2])

    def only(tag: str) -> str:
        cells = tagged(notebook, tag)
        if len(cells) != 1:
            raise ValueError(f"{path.name} needs one cell tagged {tag!r}, and has {len(cells)}.")
        return str(cells[0].source)

    starts = [i for i, cell in enumerate(notebook.cells) if "exercise" in cell.metadata.get("tags", [])]
    spans = zip(starts, [*starts[1:], None], strict=True)
    return Chapter(
        name=path.stem,
        path=path,
        number=number,
        title=notebook.cells[0].source.splitlines()[0].removeprefix("# "),
        setup=only("setup") + _former_names(path),
        summary=directive_body(only("summary")),
        definitions=only("definitions").removeprefix("## Exercises").strip(),
        exercises=[_read_exercise(f"{number}.{i}", notebook.cells[a:b]) for i, (a, b) in enumerate(spans, 1)],
    )


def read_chapters(folder: Path = ROOT / "book") -> list[Chapter]:
    return [read_chapter(path) for path in sorted(folder.glob("[0-9][0-9]-*.ipynb"))]
