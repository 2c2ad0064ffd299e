"""The reader against a record of what version 1.4 returned, printed, warned and raised.

The record holds each sample file, the same file saved again in some forty ways, and the calls that follow each
message's advice. Never make it again. All the samples and every twelfth variant are tried, and with
EVERY_VARIANT=1 all the rest too, which takes a minute.
"""

import json
import lzma
import os
from pathlib import Path

import pytest

from tests.series.outcomes import outcome

with lzma.open(Path(__file__).parents[1] / "fixtures/version_5/reader.jsonl.xz", "rt") as lines:
    RECORD = [json.loads(line) for line in lines]
STRIDE = 1 if os.environ.get("EVERY_VARIANT") else 12
TRIED = [file for i, file in enumerate(RECORD) if file["variant"] == "as it is" or i % STRIDE == 0]


@pytest.mark.parametrize("sample", sorted({file["sample"] for file in RECORD}))
def test_the_reader_does_what_it_did(sample, tmp_path):
    for file in TRIED:
        if file["sample"] != sample:
            continue
        path = tmp_path / file["name"]
        path.write_bytes(file["bytes"].encode("latin-1"))
        for call in file["calls"]:
            assert outcome(path, call["arguments"]) == call["outcome"], (file["variant"], call["arguments"])
