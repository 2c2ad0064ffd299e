"""Tells whether a submission has changed since it was marked."""

import hashlib
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook, MissingEntry

from .folders import files_in

FINGERPRINT = "handed-in.sha256"  # nbgrader copies it from the mended copy when it marks that


def fingerprint(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in files_in(folder):
        digest.update(path.relative_to(folder).as_posix().encode(errors="replace") + path.read_bytes())
    return digest.hexdigest()


def has_changed(handed_in: Path, marked: Path) -> bool:
    if not handed_in.is_dir() or not marked.is_dir():
        return False
    if (marked / FINGERPRINT).exists():
        return (marked / FINGERPRINT).read_text("utf-8") != fingerprint(handed_in)
    # An earlier edition left no fingerprint.
    return _last_change(handed_in) > _last_change(marked)


def _last_change(folder: Path) -> float:
    return max((path.stat().st_ctime for path in files_in(folder)), default=0)


def find_work(gradebook: Gradebook, assignment: str, student: str) -> Any:
    """Return the gradebook's entry for a submission, or None."""
    try:
        return gradebook.find_submission(assignment, student)
    except MissingEntry:
        return None


def final_score(work: Any) -> float:
    """Return the score after any penalty for lateness."""
    return float(max(0, work.score - work.late_submission_penalty))


def waiting(work: Any) -> list[Any]:
    """Return the grades that wait for a person."""
    return [grade for notebook in work.notebooks for grade in notebook.grades if grade.needs_manual_grade]


def is_written(grade: Any) -> bool:
    """Say whether the autograder has no verdict on a grade."""
    return grade.auto_score is None


def marked_by_hand(work: Any) -> list[Any]:
    grades = [grade for notebook in work.notebooks for grade in notebook.grades]
    return [grade for grade in grades if grade.manual_score is not None or grade.extra_credit]
