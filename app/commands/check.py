import json
import sys
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

import msgspec

from ...generator.errors import InputError
from ...generator.files import decode, read_text, system_text
from ...graders.checking import check_request
from ...graders.judge import Outcome
from ...graders.requests import Request

_EXAMPLE = '{"kind": "quantity", "expected": "45 mm", "answer": "0,045 m"}'


def _request(line: str) -> Request:
    try:
        return msgspec.convert(json.loads(line, strict=False), Request, strict=False)
    except (ValueError, RecursionError, msgspec.ValidationError) as error:
        raise InputError(f"{error}. Write one object a line, as in {_EXAMPLE}.") from None


def _print_json(result: Outcome) -> None:
    print(json.dumps(asdict(result), ensure_ascii=False))


def _batch(name: str) -> None:
    """A bad line gets a result too, so that the others keep their places."""
    source = "standard input" if name == "-" else name
    text = decode(sys.stdin.buffer.read(), source) if name == "-" else read_text(Path(name))
    faults = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        try:
            _print_json(check_request(_request(line)))
        except InputError as error:
            faults.append(f"{source}, line {number}: {error}")
            _print_json(Outcome("unreadable", "bad-line", faults[-1]))
    if faults:
        raise InputError(faults[0] + f" Bad lines in all: {len(faults)}." * (len(faults) > 1))


def run(arguments: Namespace) -> None:
    if (arguments.batch is None) == (arguments.expected is None) or (arguments.batch or arguments.answer) is None:
        raise InputError(
            'give EXPECTED and ANSWER, as in `mecatd check "45 mm" "0,045 m"`, or else --batch FILE.jsonl.'
        )
    if arguments.batch is not None:
        _batch(arguments.batch.strip())
        return
    expected, answer = system_text(arguments.expected), system_text(arguments.answer)
    result = check_request(Request(expected, answer, arguments.kind, arguments.tolerance))
    if arguments.json:
        _print_json(result)
    else:
        print(f"{result.verdict}{f' ({result.reason})' * (result.reason != result.verdict)}: {result.message}")
