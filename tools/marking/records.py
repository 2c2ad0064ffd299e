"""Remembers who is who on the platform, in a file for each assignment. docs/marking.md describes the format."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

FOLDER = "collected"
VERSION = 1


class Refusal(Exception):
    """A command cannot go on, for the reason given, and has changed nothing."""


@dataclass
class Participant:
    student: str  # the id in the gradebook, and the name of the folder
    name: str  # as the platform writes it
    has_namesake: bool = False
    is_temporary: bool = False  # known for this assignment only
    reply: str = ""
    downloads: list[str] = field(default_factory=list)  # a checksum of each version that was collected


@dataclass
class Record:
    platform: str
    participants: dict[str, Participant] = field(default_factory=dict)  # by the platform's id


def read_records(root: str) -> dict[str, Record]:
    """Return the record of each assignment that has been collected."""
    records = {}
    for path in sorted(Path(root, FOLDER).glob("*.json")):
        try:
            stored = json.loads(path.read_text("utf-8"))
            if stored["version"] != VERSION:
                raise Refusal(f"{path} is from a later edition of the book. Run that edition's make course.")
            participants = {key: Participant(**fields) for key, fields in stored["participants"].items()}
            records[path.stem] = Record(stored["platform"], participants)
        except (ValueError, KeyError, TypeError, AttributeError):
            raise Refusal(f"{path} is damaged. Delete it, and collect that assignment's download again.") from None
    return records


def write_record(root: str, assignment: str, record: Record) -> None:
    path = Path(root, FOLDER, f"{assignment}.json")
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"version": VERSION} | asdict(record), indent=1, ensure_ascii=False), "utf-8")
