"""The reader against a record of what version 1.4 returned, printed, warned and raised.

The record holds each sample file, the same file saved again in some forty ways, and the calls that follow each
message's advice. Never make it again. All the samples and every twelfth variant are tried, and with
EVERY_VARIANT=1 all the rest too, which takes a minute.
"""

import json
import lzma
import os
import re
from pathlib import Path

import pytest

from tests.series.outcomes import outcome

with lzma.open(Path(__file__).parents[1] / "fixtures/version_5/reader.jsonl.xz", "rt") as lines:
    RECORD = [json.loads(line) for line in lines]
STRIDE = 1 if os.environ.get("EVERY_VARIANT") else 12
TRIED = [file for i, file in enumerate(RECORD) if file["variant"] == "as it is" or i % STRIDE == 0]


# What has been mended since. test_misread.py has the right results.
NEW_WARNINGS = ("Half of the rows or more repeat a position", "does not have one name for each column")
WRONG_ERRORS = {
    "hours_with_zone.csv": "pass `flags=",
    "yearly_rain.csv": "No column of readings follows|'2001 700' is not a number or a date",
    "year_and_mm.csv": "No column of readings follows",
    "scope_start_increment.csv": "IndexError",
}
ADVICE_ON_A_SHORT_HEADER = re.compile(r"(?<=has more cells than the header).*")


def unmended(outcome):
    """Return an outcome without the warnings that have been added, and the advice that has been changed."""
    warnings = [text for text in outcome["warns"] if not any(new in text for new in NEW_WARNINGS)]
    return outcome | {"warns": warnings, "raises": ADVICE_ON_A_SHORT_HEADER.sub("", outcome.get("raises", ""))}


@pytest.mark.parametrize("sample", sorted({file["sample"] for file in RECORD}))
def test_the_reader_does_what_it_did(sample, tmp_path):
    for file in TRIED:
        if file["sample"] != sample:
            continue
        path = tmp_path / file["name"]
        path.write_bytes(file["bytes"].encode("latin-1"))
        for call in file["calls"]:
            before = unmended(call["outcome"])
            if sample not in WRONG_ERRORS or not re.search(WRONG_ERRORS[sample], before["raises"]):
                assert unmended(outcome(path, call["arguments"])) == before, (file["variant"], call["arguments"])
