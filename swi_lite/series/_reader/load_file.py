"""Opens a text file or a workbook, and returns its text in UTF-8."""

import io
import re
import zipfile
from pathlib import Path

import numpy as np

from .errors import Unreadable
from .layout import Text
from .load_workbook import workbook_as_csv
from .options import Options

MEGABYTES_ALLOWED = 50
_ZIP_SIGNATURE = b"PK\x03\x04"
_BYTE_ORDER_MARKS = {
    b"\xff\xfe\0\0": "utf-32",
    b"\xff\xfe": "utf-16",
    b"\xfe\xff": "utf-16",
    b"\xef\xbb\xbf": "utf-8-sig",
}
_OTHER_ENCODINGS = ("utf-8", "cp932", "gb18030", "cp949", "cp950", "cp1251", "cp1250", "cp1252")
_BEYOND_ASCII = re.compile(r"[^\0-\x7f].*|\Z")  # which is where encodings differ
_CONTROL_CHARACTER = re.compile(r"[\x01-\x08\x0e-\x1a\x1c-\x1f]")


def load_file(path: Path, options: Options) -> Text:
    """Return the text of a file, or of one sheet of a workbook."""
    if not path.is_file():
        raise FileNotFoundError(f"There is no file {path.resolve()}. Check its name, and the folder that it is in.")
    _check_size(path.stat().st_size, f"{path.name} has")
    content = path.read_bytes()
    if not content.startswith(_ZIP_SIGNATURE):
        return _decode(path.name, content, options)
    try:
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
        _check_size(sum(part.file_size for part in parts), f"{path.name} unpacks to")
        return workbook_as_csv(path.name, content, options)
    except (zipfile.BadZipFile, KeyError, OSError) as error:
        raise Unreadable(f"{path.name} is an archive, but not an .xlsx workbook. Save it as CSV or .xlsx.") from error


def _check_size(size: int, subject: str) -> None:
    if size > MEGABYTES_ALLOWED * 10**6:
        megabytes = np.ceil(size / 1e5) / 10
        raise Unreadable(
            f"{subject} {megabytes:g} MB, and the limit is {MEGABYTES_ALLOWED} MB. "
            "Save the rows and columns that you need in a smaller file, or read it with pandas."
        )


def _decode(name: str, content: bytes, options: Options) -> Text:
    """Return the text in the first encoding that fits, or offer the encodings that would."""
    likely = _likely_encodings(content[:2000])
    tried = likely
    if options.encoding:
        tried = [options.encoding]
    for encoding in tried:
        text = _try_to_decode(content, encoding)
        if text is not None:
            return Text(name, text.encode(), encoding=encoding, decimal=options.decimal)

    message = f"{name} is not text in {' or '.join(tried)}. If it is a table, save it as CSV or .xlsx."
    for encoding in dict.fromkeys([*likely, *_OTHER_ENCODINGS]):
        if text := _try_to_decode(content, encoding):
            excerpt = _BEYOND_ASCII.findall(text)[0][:30]
            message += f"\nWith `encoding={encoding!r}` it has {excerpt!r}."
    raise Unreadable(message)


def _likely_encodings(start: bytes) -> list[str]:
    for signature, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(signature):
            return [encoding]
    # In UTF-16, every second byte of Latin text is zero.
    zeros_first = start[0::2].count(0) > len(start) / 3
    zeros_second = start[1::2].count(0) > len(start) / 3
    if zeros_first and not zeros_second:
        return ["utf-16-be"]
    if zeros_second and not zeros_first:
        return ["utf-16-le"]
    return ["utf-8", "cp1252"]


def _try_to_decode(content: bytes, encoding: str) -> str | None:
    """Return the text without a logger's padding, or None if it is not text in this encoding."""
    try:
        text = content.decode(encoding)
    except (UnicodeError, LookupError):
        return None
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\0", " ")
    if _CONTROL_CHARACTER.search(text[:100_000]):
        return None
    return text
