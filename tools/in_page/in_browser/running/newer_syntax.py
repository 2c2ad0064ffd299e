"""The page's Python is newer than the oldest that may mark a worksheet, and reads a little more."""

import ast
import io
import tokenize

OLDEST = (3, 11)


def _reuses_quotes(code: str) -> int | None:
    """Return the line of an f-string such as f"{row["x"]}". `ast` lets these pass for any version."""
    open_quotes: list[str] = []
    for token in tokenize.generate_tokens(io.StringIO(code).readline):
        kind = tokenize.tok_name[token.type]
        text = token.string.lstrip("fFrRbB")
        if (
            kind in ("STRING", "FSTRING_START")
            and open_quotes
            and (text.startswith(tuple(open_quotes)) or "\\" in text)
        ):
            return token.start[0]
        if kind == "FSTRING_START":
            open_quotes.append(text)
        elif kind == "FSTRING_END":
            open_quotes.pop()
    return None


def newer_syntax(code: str) -> str:
    """Return a warning if the oldest Python could not read the code, or else nothing."""
    try:
        ast.parse(code, feature_version=OLDEST)
    except SyntaxError as error:
        line, remedy = error.lineno, error.msg
    else:
        line, remedy = (
            _reuses_quotes(code),
            "Inside an f-string's braces, use the other kind of quotes and no backslash",
        )
    return f"Before you hand this in, change line {line}, which Python 3.11 cannot read. {remedy}." if line else ""
