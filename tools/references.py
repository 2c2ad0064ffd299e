"""Reads references.bib. ``python -m tools.references`` renews the plain list in the bibliography's notebook."""

import codecs
from functools import cache

import latexcodec  # noqa: F401  (registers the "ulatex" codec)
import nbformat
from pybtex.database import Entry, parse_file

from .chapters import ROOT, tagged

NOTEBOOK = ROOT / "book/bibliography.ipynb"


@cache
def entries() -> dict[str, Entry]:
    return dict(parse_file(ROOT / "book/references.bib").entries)


def _text(latex: object) -> str:
    return str(codecs.decode(str(latex), "ulatex")).replace("{", "").replace("}", "")  # type: ignore[call-overload]


def year(key: str) -> str:
    return str(entries()[key].fields.get("year", "undated"))


def reference(key: str) -> str:
    """Return one entry as a line of plain Markdown."""
    fields = {name: _text(value) for name, value in entries()[key].fields.items()}
    authors = "; ".join(map(_text, entries()[key].persons["author"]))
    where = [fields[name] for name in ("journal", "volume", "pages", "publisher", "howpublished") if name in fields]
    doi = ""
    if "doi" in fields:
        doi = f" <https://doi.org/{fields['doi']}>"
    return f"- {authors} ({year(key)}). *{fields['title']}*. {', '.join(where)}{'.' * bool(where)}{doi}".rstrip()


def reference_list(keys: set[str] | None = None) -> str:
    if keys is None:
        keys = set(entries())
    return "\n".join(sorted(map(reference, keys)))


if __name__ == "__main__":
    notebook = nbformat.read(NOTEBOOK, 4)
    tagged(notebook, "remove-cell")[0].source = reference_list()
    nbformat.write(notebook, NOTEBOOK)
