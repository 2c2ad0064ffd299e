"""Puts a platform's download where nbgrader looks for submissions. Work that it replaces is set aside."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook

from .changes import find_work, fingerprint
from .folders import files_in, set_aside
from .identity import Person, folded, identify, shared_names
from .marks_sheet import people_in
from .platforms import MOODLE
from .records import Participant, Record, Refusal, read_records, write_record
from .repair import attempts
from .sheets import Unmarkable, read_cells, sheets_of
from .unpack import Submission, unpack

NEW = "new"
CHANGED = "changed"
SAME = "as before"


def _holds_another_sheet(course: Any, assignment: Any, submissions: dict[str, Submission]) -> bool:
    """Say whether the download has some of the book's worksheets, and none with this assignment's exercises."""
    sheets = sheets_of(course, assignment).values()
    has_worksheets = False
    for submission in submissions.values():
        for path in files_in(submission.folder):
            with suppress(Unmarkable):
                cells = read_cells(path)
                if any(attempts(cells, sheet) is not None for sheet in sheets):
                    return False
                has_worksheets |= any(cell.name.endswith("-answer") for cell in cells)
    return has_worksheets


def _is_renumbered(record: Record, submissions: dict[str, Submission]) -> bool:
    """Say whether students who were collected before have other ids now, as they do in Moodle's next assignment."""
    gone = [each for key, each in record.participants.items() if key not in submissions and not each.is_temporary]
    come = [each for key, each in submissions.items() if key not in record.participants]
    in_both = {folded(each.name) for each in gone} & {folded(each.name) for each in come}
    return record.platform == MOODLE and len(in_both) > 1  # one may be a namesake


class Collection:
    """One download on its way into one assignment."""

    def __init__(self, course: Any, gradebook: Gradebook, assignment: str, may_enrol: bool) -> None:
        self.course = course
        self.gradebook = gradebook
        self.assignment = assignment
        self.may_enrol = may_enrol
        self.records = read_records(course.root)
        self.lines: list[str] = []

    def _folder(self, student: str) -> Path:
        return Path(self.course.format_path(self.course.submitted_directory, student, self.assignment))

    def _check(self, submissions: dict[str, Submission]) -> Record:
        """Return the assignment's record, or refuse a download that does not belong to it."""
        platform = next(iter(submissions.values())).entries[0].platform
        record = self.records.setdefault(self.assignment, Record(platform))
        if record.platform != platform:
            raise Refusal(f"{self.assignment} was collected from {record.platform}, and this zip is {platform}'s.")
        entry = self.gradebook.find_assignment(self.assignment)
        if _holds_another_sheet(self.course, entry, submissions):
            raise Refusal(f"No notebook in the zip has an exercise of {self.assignment}. Is it another week's?")
        if _is_renumbered(record, submissions):
            raise Refusal(f"The students of {self.assignment} have other ids in this zip. Is it another week's?")
        return record

    def _rename(self, old: Participant, new: Participant) -> None:
        """Give a temporary student's unmarked work to the student who has turned out to own it."""
        folder = self._folder(old.student)
        if folder.exists():
            set_aside(self.course.root, folder)
        with suppress(OSError):
            folder.parent.rmdir()
        if old.student in [student.id for student in self.gradebook.students]:
            self.gradebook.remove_student(old.student)
        self.lines.append(f"{old.student} is now {new.student}.")

    def _participant(self, key: str, person: Person, shared: set[str]) -> Participant:
        participants = self.records[self.assignment].participants
        old = participants.get(key)
        if old and (not old.is_temporary or find_work(self.gradebook, self.assignment, old.student)):
            old.has_namesake = folded(old.name) in shared
            return old
        new = identify(self.assignment, key, person, shared, self.gradebook.students, self.records)
        if old and new.is_temporary:
            return old
        if old:
            self._rename(old, new)
        participants[key] = new
        return new

    def _enrol(self, student: str, email: str) -> None:
        enrolled = {known.id: known for known in self.gradebook.students}
        if student not in enrolled and not self.may_enrol:
            self.lines.append(f"{student} is not enrolled, and so will not be marked.")
        elif student not in enrolled:
            self.gradebook.add_student(student, email=email or None)
        elif email and not enrolled[student].email:
            self.gradebook.update_or_create_student(student, email=email)

    def _place(self, participant: Participant, submission: Submission) -> str:
        """Move one student's files into the course, and return whether they are NEW, CHANGED or the SAME."""
        folder = self._folder(participant.student)
        checksum = submission.checksum
        if folder.exists() and checksum in participant.downloads:  # the lecturer may have tidied the folder since
            if checksum == participant.downloads[-1]:
                participant.reply = submission.reply
            else:
                self.lines.append(f"{participant.student}: these files are older than those collected, which stay.")
            return SAME
        participant.downloads.append(checksum)
        participant.reply = submission.reply
        outcome = NEW
        if folder.exists():
            if fingerprint(folder) == fingerprint(submission.folder):
                return SAME
            place = set_aside(self.course.root, folder)
            self.lines.append(f"{participant.student} has handed in again. The earlier files are in {place}.")
            outcome = CHANGED
        folder.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(submission.folder, folder)
        return outcome

    def _say_who_is_who(self, participants: list[Participant], known_before: list[str]) -> None:
        newcomers = [each.student for each in participants if not each.is_temporary]
        newcomers = [student for student in newcomers if student not in known_before]
        if newcomers and known_before:
            self.lines.append(f"Not seen before: {', '.join(newcomers)}.")
        temporary = [each for each in participants if each.is_temporary]
        if temporary:
            self.lines.append(
                f"Known for this assignment only, being anonymous or namesakes: "
                f"{', '.join(each.student for each in temporary)}. Their marks will still go back to the right people."
            )
        if any(each.name for each in temporary):
            self.lines.append(
                "To follow namesakes from week to week, run this again before you mark, with Moodle's "
                "grading worksheet after the zip."
            )

    def run(self, submissions: dict[str, Submission], marks_sheet: Path | None) -> list[str]:
        """Collect the submissions, and return the lines of a report."""
        record = self._check(submissions)
        people = {key: Person(each.name) for key, each in record.participants.items()}
        people |= {key: Person(each.name) for key, each in submissions.items()}
        if marks_sheet and record.platform == MOODLE:
            people |= people_in(marks_sheet, set(submissions))
        shared = shared_names(people, self.records)
        known_before = [student.id for student in self.gradebook.students]
        outcomes = []
        try:
            for key, submission in submissions.items():
                participant = self._participant(key, people[key], shared)
                self._enrol(participant.student, people[key].email)
                outcomes.append(self._place(participant, submission))
        finally:
            write_record(self.course.root, self.assignment, record)
        self._say_who_is_who([record.participants[key] for key in submissions], known_before)
        counts = ", ".join(f"{outcomes.count(outcome)} {outcome}" for outcome in (NEW, CHANGED, SAME))
        summary = f"Submissions from {record.platform}: {counts}."
        return [summary, *self.lines, f"Next: nbgrader autograde {self.assignment}"]


def collect(
    course: Any, gradebook: Gradebook, assignment: str, download: Path, marks_sheet: Path | None, may_enrol: bool
) -> list[str]:
    """Collect a download, and return the lines of a report. It is unpacked and checked before the course changes."""
    with tempfile.TemporaryDirectory() as staging:
        submissions = unpack(download, Path(staging))
        return Collection(course, gradebook, assignment, may_enrol).run(submissions, marks_sheet)
