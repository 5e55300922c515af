"""Marks one answer, outside any class."""

import msgspec

from ..generator.errors import InputError
from .judge import Outcome, judge
from .requests import Request, expected_answer


def check_request(request: Request) -> Outcome:
    result = judge(expected_answer(request), request.typed)
    if result.reason == "key-undefined":
        raise InputError(f'the expected "{request.text:.60}" has no value in its ranges. Give others in "symbols".')
    return result


def check(expected: str, answer: str, **fields: object) -> Outcome:
    """`fields` are those of a line of `mecatd check --batch`, such as `kind`, `tolerance` and `symbols`."""
    try:
        return check_request(msgspec.convert({"expected": expected, "answer": answer, **fields}, Request, strict=False))
    except msgspec.ValidationError as error:
        raise InputError(f"{error}. See the fields of `mecatd check --batch`.") from None
