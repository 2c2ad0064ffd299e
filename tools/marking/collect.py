"""Puts a platform's download where nbgrader looks for submissions. Work that it replaces is set aside."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook

from .changes import find_work, fingerprint
from .feedback_files import is_feedback
from .folders import files_in, set_aside
from .identity import Person, folded, identify, shared_names
from .marks_sheet import people_in
from .platforms import MOODLE
from .records import Participant, Record, Refusal, read_records, write_record
from .repair import attempts
from .sheets import Sheet, Unmarkable, read_cells, sheets_of
from .unpack import Submission, unpack

NEW = "new"
CHANGED = "changed"
SAME = "as before"


def _is_something_else(submission: Submission, sheets: list[Sheet]) -> bool:
    """Say whether a submission is feedback or another of the book's sheets, with none of these sheets' exercises."""
    is_known = False
    for path in files_in(submission.folder):
        if is_feedback(path.read_bytes()):
            is_known = True
            continue
        with suppress(Unmarkable):
            cells = read_cells(path)
            if any(attempts(cells, sheet) is not None for sheet in sheets):
                return False
            is_known |= any(cell.name.endswith("-answer") for cell in cells)
    return is_known


def _is_renumbered(record: Record, submissions: dict[str, Submission]) -> bool:
    """Say whether students who were collected before have other ids now, as they do in Moodle's next assignment."""
    gone = [each for key, each in record.participants.items() if key not in submissions and not each.is_temporary]
    come = [each for key, each in submissions.items() if key not in record.participants]
    in_both = {folded(each.name) for each in gone} & {folded(each.name) for each in come}
    return record.platform == MOODLE and len(in_both) > 1  # one may be a namesake


class Collection:
    """One download on its way into one assignment."""

    def __init__(self, course: Any, gradebook: Gradebook, assignment: str, may_enrol: bool, force: bool) -> None:
        self.course = course
        self.gradebook = gradebook
        self.assignment = assignment
        self.may_enrol = may_enrol
        self.force = force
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
        if self.force:
            return record
        sheets = list(sheets_of(self.course, self.gradebook.find_assignment(self.assignment)).values())
        advice = "Is it another week's download? If it is right, add --force."
        if sum(_is_something_else(each, sheets) for each in submissions.values()) > len(submissions) / 2:
            raise Refusal(f"Most of the zip is feedback, or other sheets than {self.assignment}. {advice}")
        if _is_renumbered(record, submissions):
            raise Refusal(f"The students of {self.assignment} have other ids in this zip. {advice}")
        return record

    def _hand_over(self, old: str, new: str) -> None:
        """Give this assignment's files and marks to the student who has turned out to own them."""
        course = self.course
        if work := find_work(self.gradebook, self.assignment, old):
            work.student_id = new
            self.gradebook.db.commit()
        for step in (course.submitted_directory, course.autograded_directory):
            source, target = (Path(course.format_path(step, student, self.assignment)) for student in (old, new))
            if source.exists():
                target.parent.mkdir(exist_ok=True)
                source.rename(target)
            with suppress(OSError):
                source.parent.rmdir()
        for student in self.gradebook.students:
            was_only_a_name = not (student.submissions or student.email or student.last_name)
            if student.id == old and was_only_a_name and not self._folder(old).parent.exists():
                self.gradebook.remove_student(old)
        self.lines.append(f"The work of {old} now stands under {new}.")

    def _can_take_over(self, new: Participant) -> bool:
        is_enrolled = new.student in [student.id for student in self.gradebook.students]
        has_work = self._folder(new.student).exists() or find_work(self.gradebook, self.assignment, new.student)
        return (is_enrolled or self.may_enrol) and not new.is_temporary and not has_work

    def _participant(self, key: str, person: Person, shared: set[str]) -> Participant:
        """Return who this is. An earlier answer stands, unless an address now shows better."""
        participants = self.records[self.assignment].participants
        new = identify(self.assignment, key, person, shared, self.gradebook.students, self.records)
        participant = participants.setdefault(key, new)
        participant.has_namesake = new.has_namesake
        if person.email and participant.student != new.student and self._can_take_over(new):
            self._enrol(new.student, person.email)
            self._hand_over(participant.student, new.student)
            participant.student = new.student
            participant.is_temporary = False
        if participant.is_temporary:
            self._enrol(participant.student, "")  # or next week that address would lead here
        else:
            self._enrol(participant.student, person.email)
        return participant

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
        student = participant.student
        folder = self._folder(student)
        checksum = submission.checksum
        if folder.exists() and checksum in participant.downloads[-1:]:  # the lecturer may have tidied the folder since
            participant.reply = submission.reply
            return SAME
        if folder.exists() and checksum in participant.downloads and not self.force:
            self.lines.append(
                f"{student}: these files are older than those collected. To go back to them, add --force."
            )
            return SAME
        participant.downloads.append(checksum)
        participant.reply = submission.reply
        outcome = NEW
        if folder.exists():
            if fingerprint(folder) == fingerprint(submission.folder):
                return SAME
            self.lines.append(
                f"{student} has other files now. The last ones are in {set_aside(self.course.root, folder)}."
            )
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
            command = f"collect {self.assignment} DOWNLOAD.zip WORKSHEET.csv"
            self.lines.append(f"Moodle's grading worksheet tells namesakes apart, if it shows addresses: {command}")

    def _take(self, submissions: dict[str, Submission], marks_sheet: Path | None) -> list[str]:
        """Take in the submissions, and return the lines of a report."""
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
                outcomes.append(self._place(participant, submission))
        finally:
            write_record(self.course.root, self.assignment, record)
        self._say_who_is_who([record.participants[key] for key in submissions], known_before)
        counts = ", ".join(f"{outcomes.count(outcome)} {outcome}" for outcome in (NEW, CHANGED, SAME))
        summary = f"Submissions from {record.platform}: {counts}."
        return [summary, *self.lines, f"Next: nbgrader autograde {self.assignment}"]

    def run(self, download: Path, marks_sheet: Path | None) -> list[str]:
        """Collect a download, and return the lines of a report. It is checked whole before the course changes."""
        with tempfile.TemporaryDirectory() as staging:
            return self._take(unpack(download, Path(staging)), marks_sheet)
