"""Checks the numbers in the book's sentences against its last build: ``python -m tools.figures_in_prose``.

It prints how many are guarded, and lists those that look measured but have no guard.
"""

import json
import re
from pathlib import Path

import nbformat
from jupyter_cache import get_cache

from swi_lite.teaching._claims import RECORD, prose_of, verify
from swi_lite.teaching._numerals import FIGURE

from .chapters import ROOT

Claim = tuple[str, list[float]]

# Nothing here is measured: code, displayed formulas, addresses, and the numbers of the book's own parts.
NOT_PROSE = re.compile(
    r"^```(?:python|text)\n.*?\n```$|(?<!`)`[^`\n]+`(?!`)|\$\$.*?\$\$|\]\([^)]*\)|<span[^>]*>|^\*[^\n]* minutes\*$|"
    r"(?:[Ff]igures?|Question|[Ss]ections?|[Ee]xercises?) [\dAB]+\.\d+|\(\d\.\d\)|[_^]\{[^}]*\}",
    re.S | re.M,
)


def last_cache() -> Path:
    for folder in ROOT.glob("_build/.jupyter_cache/library-*"):
        return folder
    raise FileNotFoundError("The book has not been built. Run `make book` first.")


def claims_of(path: Path, cache: str | Path) -> list[Claim]:
    """Return what the notebook's guards recorded when the build last ran it."""
    try:
        _, notebook = get_cache(cache).merge_match_into_notebook(nbformat.read(path, 4))
    except KeyError:
        raise LookupError(f"The code of {path.name} has changed since the last build. Run `make book` first.") from None
    printed = "".join(output.get("text", "") for cell in notebook.cells for output in cell.get("outputs", []))
    return [tuple(json.loads(line.removeprefix(RECORD))) for line in printed.splitlines() if line.startswith(RECORD)]


def guarded(path: Path, claims: list[Claim]) -> set[tuple[int, int]]:
    """Check every claim against the notebook's present text, and return the places of the guarded figures."""
    prose = prose_of(path)
    return {place for phrase, values in claims for place in verify(prose, phrase, values)}


def looks_measured(figure: re.Match[str]) -> bool:
    """Say whether a figure needs a guard. A small whole number or a word is mostly a count or a name."""
    before = figure.string[: figure.start()]
    after = figure.string[figure.end() :]
    if figure[0].lower() in ("half", "twice"):
        return after.startswith((" as ", " the "))
    if re.fullmatch(r"-?(1?\d|20)|[A-Za-z]+", figure[0]):
        return before.endswith("factor of ") or bool(re.match(r"%| times| (\w+ )?digits?\b", after))
    return True


def unguarded(path: Path, claims: list[Claim]) -> list[str]:
    """Return, each with its context, the figures that no guard reads and the notebook does not call given."""
    prose = prose_of(path)
    covered = [*guarded(path, claims), *(match.span() for match in NOT_PROSE.finditer(prose))]
    for phrase in nbformat.read(path, 4).metadata.get("given", []):
        if phrase not in prose:
            raise AssertionError(f"{path.name} calls {phrase!r} given, but no longer says it.")
        covered += [match.span() for match in re.finditer(re.escape(phrase), prose)]
    return [
        f"{match[0]}: ...{prose[max(0, match.start() - 60) : match.end() + 30]}...".replace("\n", " ")
        for match in re.finditer(FIGURE, prose)
        if looks_measured(match) and not any(start <= match.start() < stop for start, stop in covered)
    ]


if __name__ == "__main__":
    for source in sorted(ROOT.glob("book/*.ipynb")):
        if source.stem == "bibliography":  # its numbers are years and pages
            continue
        found = claims_of(source, last_cache())
        print(f"{source.name}: {len(guarded(source, found))} figures guarded", *unguarded(source, found), sep="\n    ")
