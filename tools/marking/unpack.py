"""Unpacks a platform's download into a folder for each student, or refuses it."""

import hashlib
import re
import shutil
import stat
import zlib
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile, ZipInfo

from .changes import fingerprint
from .folders import LEFT_BY_PROGRAMS
from .platforms import Entry, read_path
from .records import Refusal

MOST_BYTES = 1_000_000_000  # unpacked
MOST_FILES = 10_000
UNSAFE_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"/\\|?*,]')  # Windows refuses most, and nbgrader lists ids with commas
RESERVED = ("timestamp.txt",)  # nbgrader would take it for the time of handing in


@dataclass
class Submission:
    """All that one student handed in."""

    folder: Path
    entries: list[Entry] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.entries[0].name

    @property
    def reply(self) -> str:
        return max((entry.reply for entry in self.entries), key=bool)

    @property
    def checksum(self) -> str:
        """Of the files, and of Canvas's ids for them, which tell one handing in from the next."""
        attachments = sorted(entry.attachment for entry in self.entries)
        return hashlib.sha256(f"{fingerprint(self.folder)}{attachments}".encode()).hexdigest()


def safe_name(name: str) -> str:
    """Return a name that any system takes for one file or folder."""
    return UNSAFE_IN_A_NAME.sub(" ", name).strip(" ").rstrip(". ") or "unnamed"


def _open(path: Path) -> ZipFile:
    if path.is_dir():
        raise Refusal(f"{path} is a folder. Give the zip itself; if your browser has unpacked it, compress it again.")
    try:
        return ZipFile(path, metadata_encoding="utf-8")  # many programs write that without saying so
    except UnicodeDecodeError:
        return ZipFile(path)


def _path_of(member: ZipInfo) -> str:
    return member.filename.replace("\\", "/")


def _check_safety(members: list[ZipInfo]) -> None:
    size = sum(member.file_size for member in members)
    if size > MOST_BYTES or len(members) > MOST_FILES:
        raise Refusal(
            f"The download is too large: it holds {len(members):,} files of {size / 1e6:,.0f} MB in all, and the "
            f"limits are {MOST_FILES:,} and {MOST_BYTES / 1e6:,.0f} MB. Download some of the students at a time."
        )
    for member in members:
        path = _path_of(member)
        climbs = re.search(r"^/|^[A-Za-z]:|(^|[/_])\.\.(/|$)", path)
        if climbs or stat.S_ISLNK(member.external_attr >> 16):
            raise Refusal(f"The path {path!r} leads outside its folder. No platform writes that: download it again.")


def _entries(members: list[ZipInfo]) -> dict[ZipInfo, Entry]:
    entries = {}
    for member in members:
        path = _path_of(member)
        if path.endswith("/") or set(path.split("/")) & set(LEFT_BY_PROGRAMS):
            continue
        entry = read_path(path)
        if entry is None:
            raise Refusal(
                f"This is not a download from Moodle or Canvas, since neither names a file {path!r}. Use Moodle's "
                '"Download all submissions" or Canvas\'s "Download Submissions", and change nothing in the zip.'
            )
        entries[member] = entry
    if not entries:
        raise Refusal("The download is empty. Has anybody handed in?")
    if len({entry.platform for entry in entries.values()}) > 1:
        raise Refusal("The zip mixes the names of Moodle and of Canvas. Download it again, and change nothing in it.")
    return entries


def _free_place(folder: Path, file: str) -> Path:
    """Return where a file can go without replacing another, even on a system that ignores capitals."""
    wanted = PurePosixPath(*map(safe_name, file.split("/")))
    taken = {path.relative_to(folder).as_posix().casefold() for path in folder.rglob("*")} | set(RESERVED)
    name = wanted
    copies = 1
    while str(name).casefold() in taken:
        copies += 1
        name = wanted.with_stem(f"{wanted.stem} ({copies})")
    return folder / name


def _unpack(archive: ZipFile, destination: Path) -> dict[str, Submission]:
    _check_safety(archive.infolist())
    submissions: dict[str, Submission] = {}
    for member, entry in _entries(archive.infolist()).items():
        submission = submissions.setdefault(entry.key, Submission(destination / entry.key))
        submission.entries.append(entry)
        place = _free_place(submission.folder, entry.file)
        place.parent.mkdir(parents=True, exist_ok=True)
        with archive.open(member) as source, open(place, "wb") as target:
            shutil.copyfileobj(source, target)
    return submissions


def unpack(download: Path, destination: Path) -> dict[str, Submission]:
    """Unpack a download into an empty folder, and return each submission by the platform's id for its student."""
    try:
        with _open(download) as archive:
            return _unpack(archive, destination)
    except FileNotFoundError:
        raise Refusal(f"There is no file {download}. Give the path of the zip that you downloaded.") from None
    except (BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:  # RuntimeError: it has a password
        raise Refusal(f"{download} cannot be unpacked ({error}). Download it again.") from None
