"""Warns of syntax that the page's Python reads, but the oldest that may mark a worksheet does not."""

import ast
import io
import tokenize

OLDEST = (3, 11)


def _line_that_reuses_quotes(code: str) -> int | None:
    """Return the line of an f-string such as f"{row["x"]}". `ast` lets these pass for any version."""
    open_quotes: list[str] = []
    for token in tokenize.generate_tokens(io.StringIO(code).readline):
        token_type = tokenize.tok_name[token.type]
        text = token.string.lstrip("fFrRbB")
        is_inner_string = bool(open_quotes) and token_type in ("STRING", "FSTRING_START")
        if is_inner_string and (text.startswith(tuple(open_quotes)) or "\\" in text):
            return token.start[0]
        if token_type == "FSTRING_START":
            open_quotes.append(text)
        elif token_type == "FSTRING_END":
            open_quotes.pop()
    return None


def newer_syntax(code: str) -> str:
    """Return a warning if the oldest Python could not read the code, or else nothing."""
    try:
        ast.parse(code, feature_version=OLDEST)
    except SyntaxError as error:
        line = error.lineno
        remedy = error.msg
    else:
        line = _line_that_reuses_quotes(code)
        remedy = "Inside an f-string's braces, use the other kind of quotes and no backslash"
    if not line:
        return ""
    return f"Before you hand this in, change line {line}, which Python 3.11 cannot read. {remedy}."
