"""The table of examiner.txt: each text, and the verdicts that it may get."""

import json
from pathlib import Path

import msgspec
import pytest
from mecatd.graders.judge import judge
from mecatd.graders.requests import Request, expected_answer

BLOCKS = (Path(__file__).parent / "examiner.txt").read_text(encoding="utf-8").strip().split("\n\n")


@pytest.mark.parametrize("block", BLOCKS, ids=range(len(BLOCKS)))
def test_each_text_gets_an_acceptable_verdict(block):
    request, *rows = (row for row in block.split("\n") if not row.startswith("#"))
    expected = expected_answer(msgspec.convert(json.loads(request) | {"answer": ""}, Request))
    cases = [(text, row.partition(": ")[0].split()) for row in rows for text in row.partition(": ")[2].split(" ¦ ")]
    assert [(text, got) for text, wanted in cases if (got := judge(expected, text).verdict) not in wanted] == []
