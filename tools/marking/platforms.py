"""How Moodle and Canvas name the files of a bulk download, and the files that they take back."""

import re
from dataclasses import dataclass

MOODLE = "Moodle"
CANVAS = "Canvas"
# The student's own name for the file follows a slash, or in a download without folders an underscore.
MOODLE_PATH = re.compile(r"(?:[^/]*/)*?(?P<name>[^/]*?)_(?P<key>\d+)_assignsubmission_[a-z]+_?/?(?P<file>.*)")
CANVAS_PATH = re.compile(
    r"(?:[^/]*/)*(?:(?:LATE_)?anon_(?P<alias>[A-Za-z0-9]{5})|(?P<name>[^/]*?)(?i:_LATE)?_(?P<key>\d+))_"
    r"(?:(?P<attachment>\d+)_(?P<file>[^/]+)|(?P<typed>(?:text|link)\.html))"
)


@dataclass(frozen=True)
class Entry:
    """What the path of one file in a download says."""

    platform: str
    name: str  # the student's, or "" if the marking is anonymous
    key: str  # the platform's id for the student
    file: str  # the name that the student gave it
    reply: str  # the name under which the platform takes feedback for this student, or ""
    attachment: str = ""  # Canvas's id for the file


def _moodle_entry(match: re.Match[str]) -> Entry:
    name = match["name"]
    if name == "Participant":
        name = ""
    # Moodle looks for the id after the first underscore.
    reply = f"{match['name'].replace('_', ' ')}_{match['key']}_assignsubmission_file_feedback.html".lstrip(".~")
    return Entry(MOODLE, name, match["key"], match["file"], reply)


def _canvas_entry(match: re.Match[str]) -> Entry:
    file = match["file"] or match["typed"]
    reply = ""
    if file.lower().endswith(".ipynb"):  # the student sees the feedback under this file's name
        reply = match[0].rpartition("/")[2]
    attachment = match["attachment"] or ""
    if match["alias"]:
        return Entry(CANVAS, "", f"anon-{match['alias']}", file, reply, attachment)
    return Entry(CANVAS, match["name"], match["key"], file, reply, attachment)


def read_path(path: str) -> Entry | None:
    """Return what a path in a download says, or None if neither platform would write it."""
    if match := MOODLE_PATH.fullmatch(path):
        return _moodle_entry(match)
    if match := CANVAS_PATH.fullmatch(path):
        return _canvas_entry(match)
    return None


def is_moodles_folder(name: str) -> bool:
    return bool(MOODLE_PATH.fullmatch(name))
