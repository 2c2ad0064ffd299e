"""Collecting a platform's download. Nothing here is marked, so no kernel starts."""

import json
import re
import shutil
import stat
import struct
import zlib
from zipfile import ZipInfo

import pytest
from nbgrader.coursedir import CourseDirectory

from tests.courses import answered, exported, gradebook_of, make_course, nbgrader, swi_marking
from tests.downloads import in_moodle, make_zip, moodle_sheet
from tools.marking import unpack
from tools.marking.collect import Collection
from tools.marking.feedback import Feedback
from tools.marking.feedback_files import as_notebook, as_page
from tools.marking.platforms import read_path
from tools.marking.records import Refusal

WEEK, NEXT_WEEK = "lecture-03", "lecture-04"


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    course = make_course(tmp_path_factory.mktemp("course"), WEEK)
    nbgrader(course, "generate_assignment", NEXT_WEEK)
    return course


@pytest.fixture
def course(generated, tmp_path):
    return shutil.copytree(generated, tmp_path / "course")


def take(course, files, assignment=WEEK, people=None, may_enrol=True, force=False):
    download = make_zip(course.parent / "download.zip", files) if isinstance(files, dict | list) else files
    sheet = people and moodle_sheet(course.parent / "sheet.csv", people)
    with gradebook_of(course) as gradebook:
        settings = CourseDirectory(root=str(course))
        return "\n".join(Collection(settings, gradebook, assignment, may_enrol, force).run(download, sheet))


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def handed_in(course, assignment=WEEK):
    found = contents(course / "submitted").items()
    return {name.replace(f"/{assignment}/", "/"): text.decode() for name, text in found if f"/{assignment}/" in name}


def students(course):
    with gradebook_of(course) as gradebook:
        return sorted(student.id for student in gradebook.students)


@pytest.mark.parametrize(
    ("path", "name", "key", "file"),
    [
        ("Ann Example_11_assignsubmission_file/my_1_2_work.ipynb", "Ann Example", "11", "my_1_2_work.ipynb"),
        ("Ann Example_11_assignsubmission_file_/a/b.ipynb", "Ann Example", "11", "a/b.ipynb"),
        ("Ann Example_11_assignsubmission_file_work.ipynb", "Ann Example", "11", "work.ipynb"),
        ("Week 3/Ann Example_11_assignsubmission_onlinetext/onlinetext.html", "Ann Example", "11", "onlinetext.html"),
        ("Ann_11_assignsubmission_file/Bob_12_assignsubmission_file_a", "Ann", "11", "Bob_12_assignsubmission_file_a"),
        ("Participant_11_assignsubmission_file/work.ipynb", "", "11", "work.ipynb"),
        ("exampleann_501_9001_lecture_3_4_work-1.ipynb", "exampleann", "501", "lecture_3_4_work-1.ipynb"),
        ("submissions/exampleann_LATE_501_9001_work.ipynb", "exampleann", "501", "work.ipynb"),
        ("exampleann_late_501_9001_work.ipynb", "exampleann", "501", "work.ipynb"),
        ("exampleann_501_text.html", "exampleann", "501", "text.html"),
        ("anon_aB3dE_9001_03_work.ipynb", "", "anon-aB3dE", "03_work.ipynb"),
        ("LATE_anon_12345_9001_work.ipynb", "", "anon-12345", "work.ipynb"),
    ],
)
def test_each_form_of_name_is_read(path, name, key, file):
    entry = read_path(path)
    assert (entry.name, entry.key, entry.file) == (name, key, file)


def test_every_file_arrives_and_none_replaces_another_or_sets_the_time(course):
    files = {
        in_moodle("Zoë Made-Up", 11): "a",
        in_moodle("Zoë Made-Up", 11, "Work.ipynb"): "b",
        in_moodle("Zoë Made-Up", 11, "timestamp.txt"): "c",
        in_moodle("Zoë Made-Up", 11, "pages/1: top.jpg"): "d",
        in_moodle("..", 12): "e",
        in_moodle("Lee [2]", 13): "f",
        "Lee [2]_13_assignsubmission_file/": "",
        "__MACOSX/._Lee": "",
    }
    assert "Submissions from Moodle: 3 new, 0 changed, 0 as before." in take(course, files)
    assert handed_in(course) == {
        "Zoë Made-Up/work.ipynb": "a",
        "Zoë Made-Up/Work (2).ipynb": "b",
        "Zoë Made-Up/timestamp (2).txt": "c",
        "Zoë Made-Up/pages/1  top.jpg": "d",
        "Anonymous (lecture-03 12)/work.ipynb": "e",
        "Lee [2]/work.ipynb": "f",
    }


def test_a_name_in_utf_8_is_read_although_the_zip_does_not_say_so(course):
    download = make_zip(course.parent / "download.zip", {in_moodle("ZoXX Made-Up", 11): "a"})
    download.write_bytes(download.read_bytes().replace(b"XX", "ë".encode()))
    take(course, download)
    assert students(course) == ["Zoë Made-Up"]


def test_a_later_download_adds_and_replaces_but_loses_nothing(course):
    first = {"exampleann_501_1_work.ipynb": "old", "samplebob_502_2_a.ipynb": "a", "samplebob_502_3_b.ipynb": "b"}
    first["dummycy_503_4_work.ipynb"] = "cy"
    take(course, first)
    (course / f"submitted/samplebob_502/{WEEK}/a.ipynb").unlink()  # the lecturer leaves only the right one
    later = {"exampleann_LATE_501_5_work-1.ipynb": "new", "fakedee_LATE_504_6_work.ipynb": "dee"}
    later |= {name: text for name, text in first.items() if "bob" in name}
    assert "1 new, 1 changed, 1 as before" in take(course, later)
    assert "exampleann_501: these files are older" in take(course, first)
    assert handed_in(course) == {
        "exampleann_501/work-1.ipynb": "new",
        "samplebob_502/b.ipynb": "b",
        "dummycy_503/work.ipynb": "cy",
        "fakedee_504/work.ipynb": "dee",
    }
    assert contents(course / "earlier") == {f"exampleann_501/{WEEK}/1/work.ipynb": b"old"}
    take(course, first, force=True)
    assert handed_in(course)["exampleann_501/work.ipynb"] == "old" and "samplebob_502/a.ipynb" not in handed_in(course)


def test_a_student_is_the_same_from_week_to_week(course):
    with gradebook_of(course) as gradebook:
        gradebook.add_student("007123", first_name="Bob", last_name="O'Sample")
    take(course, {in_moodle("Zoë Made-Up", 11): "a", in_moodle("Bob OSample", 12): "b"})
    later = {in_moodle("Zoe\u0308 Made-Up", 72): "c", in_moodle("Bob OSample", 71): "d", in_moodle("Cy Dummy", 73): "e"}
    assert "Not seen before: Cy Dummy." in take(course, later, NEXT_WEEK)
    assert students(course) == ["007123", "Cy Dummy", "Zoë Made-Up"]
    assert handed_in(course, NEXT_WEEK)["007123/work.ipynb"] == "d"


def test_a_new_name_is_followed_by_canvass_id_or_by_moodles_address(course, generated, tmp_path):
    take(course, {"exampleann_501_1_work.ipynb": "a"})
    take(course, {"marriedann_501_2_work.ipynb": "b"}, NEXT_WEEK)
    assert students(course) == ["exampleann_501"]
    other = shutil.copytree(generated, tmp_path / "other")
    take(other, {in_moodle("Ann Example", 11): "a"}, people={11: "Ann Example|ann"})
    take(other, {in_moodle("Ann Married", 71): "b"}, NEXT_WEEK, people={71: "Ann Married|ann"})
    assert students(other) == ["Ann Example"]


def test_namesakes_are_kept_apart_and_with_the_marks_sheet_are_followed(course):
    files = {in_moodle("Ann Twin", 11): "first", in_moodle("Ann Twin", 12): "second"}
    assert "Moodle's grading worksheet tells namesakes apart" in take(course, files)
    assert students(course) == ["Ann Twin (lecture-03 11)", "Ann Twin (lecture-03 12)"]
    take(course, files, people={11: "Ann Twin|a", 12: "Ann Twin|b"})
    take(course, {in_moodle("Ann Twin", 71): "third"}, NEXT_WEEK, people={71: "Ann Twin|b", 72: "Ann Twin|a"})
    first, second = students(course)
    assert handed_in(course) == {f"{first}/work.ipynb": "first", f"{second}/work.ipynb": "second"}
    assert handed_in(course, NEXT_WEEK) == {"Ann Twin (b@example.org)/work.ipynb": "third"}


@pytest.mark.filterwarnings("ignore:Object of type <Submitted")  # from nbgrader's add_submission
def test_marks_follow_their_student_when_a_forgotten_marks_sheet_is_given_later(course):
    people = {11: "Ann Twin|a", 12: "Ann Twin|b", 13: "Bob Sample|bob"}
    take(course, {in_moodle(name[:-2], key): "" for key, name in list(people.items())[:2]}, people=people)
    take(course, {in_moodle("Bob Sample", 13): ""}, people=people)
    known = students(course)
    files = {in_moodle("Ann Twin", 71): "a", in_moodle("Bob Renamed", 73): "b"}
    take(course, files, NEXT_WEEK)
    with gradebook_of(course) as gradebook:
        for score, student in enumerate(["Ann Twin (lecture-04 71)", "Bob Renamed"], 1):
            gradebook.add_submission(NEXT_WEEK, student).notebooks[0].grades[0].manual_score = score
            gradebook.db.commit()
            shutil.copytree(course / "submitted" / student, course / "autograded" / student)
    assert "2 as before" in take(course, files, NEXT_WEEK, people={71: "Ann Twin|b", 73: "Bob Renamed|bob"})
    assert students(course) == known
    scores = {name: row["score"] for name, row in exported(course, NEXT_WEEK).items()}
    assert scores == dict(zip(known, ["0.0", "1.0", "2.0"], strict=True))


def test_a_namesake_who_comes_late_or_alone_is_not_taken_for_the_other(course):
    take(course, {in_moodle("Ann Twin", 11): "first"})
    take(course, {in_moodle("Ann Twin", 12): "second"})
    take(course, {in_moodle("Ann Twin", 71): "third"}, NEXT_WEEK)
    assert handed_in(course) == {"Ann Twin/work.ipynb": "first", "Ann Twin (lecture-03 12)/work.ipynb": "second"}
    assert list(handed_in(course, NEXT_WEEK)) == ["Ann Twin (lecture-04 71)/work.ipynb"]


@pytest.mark.parametrize("path", ["Teilnehmer-in_{}_assignsubmission_file/a.ipynb", "anon_abc{}_5_a.ipynb"])
def test_an_anonymous_student_is_listed_for_one_assignment_only(course, path):
    take(course, {path.format(11): "a", path.format(12): "b"})
    assert len(exported(course, WEEK)) == 2 and exported(course, NEXT_WEEK) == {}


def test_nobody_is_enrolled_against_the_courses_settings(course):
    assert "Ann Example is not enrolled" in take(course, {in_moodle("Ann Example", 11): "a"}, may_enrol=False)
    assert students(course) == []


def link():
    member = ZipInfo(in_moodle("Bob Sample", 12))
    member.external_attr = (stat.S_IFLNK | 0o777) << 16
    return member


GOOD = {in_moodle("Ann Example", 11): "changed", in_moodle("Dee Fake", 14): "late"}
FEEDBACK = Feedback(f"Feedback on {WEEK}", "", [])
REFUSED = {
    "unknown": (GOOD | {"holiday/photo.jpg": ""}, "neither names a file 'holiday/photo.jpg'"),
    "empty": ({}, "is empty"),
    "mixed": (GOOD | {"samplebob_502_2_a.ipynb": ""}, "mixes the names"),
    "other platform": ({"samplebob_502_2_a.ipynb": ""}, "was collected from Moodle"),
    "climbs": (GOOD | {in_moodle("Bob Sample", 12, "../../../x"): ""}, "leads outside"),
    "climbs on Windows": (GOOD | {in_moodle("Bob Sample", 12, "..\\..\\x"): ""}, "leads outside"),
    "climbs without folders": (GOOD | {"Bob Sample_12_assignsubmission_file_../x": ""}, "leads outside"),
    "absolute": (GOOD | {"/" + in_moodle("Bob Sample", 12): ""}, "leads outside"),
    "drive": (GOOD | {"C:/" + in_moodle("Bob Sample", 12): ""}, "leads outside"),
    "link": (GOOD | {link(): "../../x"}, "leads outside"),
    "large": (GOOD | {in_moodle("Bob Sample", 12): "0" * 200_000}, "too large"),
    "many": (GOOD | {in_moodle("Bob Sample", 12, i): "" for i in range(30)}, "too large"),
    "long name": (GOOD | {in_moodle("Bob Sample", 12, "x" * 300): ""}, "cannot be unpacked"),
    "new ids": ({in_moodle("Ann Example", 71): "", in_moodle("Bob Sample", 72): ""}, "have other ids"),
    "our feedback": ({in_moodle("Ann Example", 11): as_page(FEEDBACK)}, "is feedback"),
    "our feedback as a notebook": ({in_moodle("Ann Example", 11): as_notebook(FEEDBACK)}, "is feedback"),
    "next week's but for one": (
        {in_moodle("Cy Dummy", key): answered(NEXT_WEEK) for key in (21, 22)} | {in_moodle("Dee", 23): answered(WEEK)},
        "add --force",
    ),
    "next week's sheet": ({in_moodle("Ann Example", 11): json.dumps(answered(NEXT_WEEK))}, "another week's"),
}


@pytest.mark.parametrize("case", [*REFUSED, "cut short", "damaged", "missing", "folder", "another sheet of marks"])
def test_a_refusal_says_why_and_changes_nothing(course, case, monkeypatch):
    monkeypatch.setattr(unpack, "MOST_BYTES", 100_000)
    monkeypatch.setattr(unpack, "MOST_FILES", 20)
    take(course, {in_moodle("Ann Example", 11): "a", in_moodle("Bob Sample", 12): "b"})
    files, message = REFUSED.get(case, (GOOD, "cannot be unpacked"))
    download = make_zip(course.parent / "download.zip", files)
    people = None
    if case == "cut short":
        download.write_bytes(download.read_bytes()[:-30])
    elif case == "damaged":
        checksum = struct.pack("<I", zlib.crc32(b"late"))  # of the last file, so that the first is unpacked
        download.write_bytes(download.read_bytes().replace(checksum, b"none"))
    elif case == "missing":
        download, message = course / "none.zip", "There is no file"
    elif case == "folder":
        download, message = course, "compress it again"
    elif case == "another sheet of marks":
        people, message = {71: "Ann Example"}, "not a marks sheet with these students' ids"
    before = contents(course)
    with pytest.raises(Refusal, match=re.escape(message)):
        take(course, download, people=people)
    assert contents(course) == before


@pytest.mark.parametrize(
    ("assignment", "advice"),
    [("lecture-3", "Did you mean lecture-03?"), ("lecture-05", "generate_assignment lecture-05")],
)
def test_the_command_names_the_step_that_is_missing(course, assignment, advice):
    printed = swi_marking(course, "collect", assignment, "download.zip", fails=True)
    assert advice in printed and len(printed.splitlines()) == 1
