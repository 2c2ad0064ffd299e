"""Decides which student of the course each participant of a download is.

Canvas gives a student one id for good. Moodle gives a new one for each assignment, so there a student is known by
name, or by the address in its marks sheet. Whoever cannot be known is a student for the one assignment only.
"""

import unicodedata
from collections import Counter
from dataclasses import dataclass
from typing import Any

from .platforms import CANVAS
from .records import Participant, Record
from .unpack import safe_name


@dataclass(frozen=True)
class Person:
    name: str
    email: str = ""


def folded(name: str) -> str:
    """Return a name without its capitals and punctuation, which Moodle leaves out of a file's name."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", name).casefold()))


def shared_names(people: dict[str, Person], records: dict[str, Record]) -> set[str]:
    """Return the folded names that are known to belong to more than one student."""
    counts = Counter(folded(person.name) for person in people.values())
    shared = {name for name, count in counts.items() if count > 1}
    for record in records.values():
        shared |= {folded(each.name) for each in record.participants.values() if each.has_namesake}
    return shared


def _on_canvas(key: str, name: str, students: list[Any], records: dict[str, Record]) -> str:
    for record in records.values():
        if record.platform == CANVAS and key in record.participants:
            return record.participants[key].student
    if key in [student.id for student in students]:
        return key
    return f"{safe_name(name)}_{key}"


def _on_moodle(person: Person, has_namesake: bool, students: list[Any]) -> str | None:
    for student in students:
        if person.email and person.email.casefold() == (student.email or "").casefold():
            return str(student.id)
    name = folded(person.name)
    alike = [each for each in students if name in (folded(each.id), folded(f"{each.first_name} {each.last_name}"))]
    is_another = bool(person.email) and any(student.email for student in alike)
    if has_namesake or is_another or len(alike) > 1:
        if not person.email:
            return None
        return safe_name(f"{person.name} ({person.email})")
    if alike:
        return str(alike[0].id)
    return safe_name(person.name).lstrip(".")


def identify(
    assignment: str, key: str, person: Person, shared: set[str], students: list[Any], records: dict[str, Record]
) -> Participant:
    """Return who a participant is, given the students of the gradebook and the record of every assignment."""
    has_namesake = folded(person.name) in shared
    if not folded(person.name):
        student = None
    elif records[assignment].platform == CANVAS:
        student = _on_canvas(key, person.name, students, records)
    else:
        student = _on_moodle(person, has_namesake, students)
    taken = [each.student for other, each in records[assignment].participants.items() if other != key]
    if student is None or student in taken:
        student = safe_name(f"{person.name.strip('. ') or 'Anonymous'} ({assignment} {key})")
        return Participant(student, person.name, has_namesake, is_temporary=True)
    return Participant(student, person.name, has_namesake)
