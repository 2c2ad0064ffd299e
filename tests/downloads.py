"""Makes the zips and the marks sheets of Moodle and Canvas, for students who are plainly made up."""

import csv
import io
import json
from zipfile import ZIP_DEFLATED, ZipFile

MOODLE_HEADINGS = ["Identifier", "Full name", "Email address", "Status", "Grade", "Maximum Grade"]
MOODLE_HEADINGS += ["Grade can be changed", "Last modified (submission)", "Last modified (grade)", "Feedback comments"]


def make_zip(path, files):
    """The files are a dictionary, or a list of pairs, of paths and notebooks, text or bytes."""
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, content if isinstance(content, str | bytes) else json.dumps(content))
    return path


def in_moodle(name, key, file="work.ipynb"):
    return f"{name}_{key}_assignsubmission_file/{file}"


def write_rows(path, rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path.write_bytes(text.getvalue().encode("utf-8-sig"))
    return path


def moodle_sheet(path, people):
    """The people are names by id, each with an address made from the name unless one follows it after a bar."""
    rows = [MOODLE_HEADINGS]
    for key, person in people.items():
        name, _, user = person.partition("|")
        address = f"{user or name.replace(' ', '.').lower()}@example.org"
        rows.append([f"Participant {key}", name, address, "Submitted", "", "100.00", "Yes", "-", "-", ""])
    return write_rows(path, rows)


def canvas_sheet(path, people, heading="Lecture 3 (902)"):
    rows = [["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Lecture 30 (901)", heading, "Current Score"]]
    rows.append(["", "", "", "", "", "", "Manual Posting", ""])
    rows.append(["    Points Possible", "", "", "", "", "5.00", "10.00", "(read only)"])
    rows += [[name, key, f"00{key}", f"login{key}", "Made-up class", "4.00", "", "80"] for key, name in people.items()]
    return write_rows(path, rows)


def read_rows(path, **options):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))
