"""The tables of cases/: each text, and the reason that it must get."""

import json
import re
from pathlib import Path

import msgspec
import pytest
from mecatd.generator.documents.model import Span
from mecatd.generator.maths import read_math
from mecatd.graders.judge import judge
from mecatd.graders.preview import how_read
from mecatd.graders.requests import Request, expected_answer

UNANNOUNCED = ("not-solved", "ambiguous-name", "point-for-thousands", "several-results")


def tables():
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        for block in path.read_text(encoding="utf-8").split("\n\n"):
            request, *rows = (row for row in block.strip().split("\n") if not row.startswith("#"))
            cases = [(row.partition(": ")[0], text) for row in rows for text in row.partition(": ")[2].split(" ¦ ")]
            fields = json.loads(request)
            yield pytest.param(fields, cases, id=f"{fields['kind']} {fields['expected']}")


def unescaped(text):
    return re.sub(r"\\u([0-9a-f]{4})", lambda found: chr(int(found[1], 16)), text).replace("\\n", "\n")


@pytest.mark.parametrize(("fields", "cases"), list(tables()))
def test_each_text_gets_its_reason(fields, cases):
    expected = expected_answer(msgspec.convert(fields | {"answer": ""}, Request))
    assert judge(expected, expected.typed()).verdict == "correct"
    assert how_read(expected, expected.typed()).readable
    got = [(text, reason, judge(expected, unescaped(text))) for reason, text in cases]
    faults = [f"{text}: {result.reason}, not {reason}" for text, reason, result in got if result.reason != reason]
    assert not faults, "\n".join(faults)
    for text, reason, result in got:
        assert result.message.endswith((".", "?"))
        reading = how_read(expected, unescaped(text))
        assert result.verdict != "unreadable" or not reading.readable or reason in UNANNOUNCED, text
        for part in reading.line:
            if isinstance(part, Span):
                read_math(part.text)
