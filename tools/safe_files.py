"""Writes generated files without overwriting anything that a person has changed."""

import hashlib
import json
from pathlib import Path

RECORD = ".generated.json"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def write_unless_edited(folder: Path, files: dict[str, str]) -> list[str]:
    """Write the files, and return the names of those that were left alone.

    A file is replaced only if it is, byte for byte, what an earlier run wrote.
    """
    record_path = folder / RECORD
    try:
        record = {}
        if record_path.exists():
            record = json.loads(record_path.read_text())
    except ValueError as error:
        raise SystemExit(f"{record_path} is damaged. Delete it; files that differ will then be kept.") from error
    kept = []
    for name, text in files.items():
        path = folder / name
        content = text.encode()
        if path.exists() and _digest(path.read_bytes()) not in (record.get(name), _digest(content)):
            kept.append(name)
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        record[name] = _digest(content)
    record_path.write_text(json.dumps(record, indent=1))
    for name in kept:
        print(f"Kept {folder / name}, which has been edited. Move it away to get a fresh copy.")
    print(f"Wrote {len(files) - len(kept)} files in {folder}.")
    return kept
