"""The answer files of the last grading, so that grading again needs no argument and survives a file's removal."""

import json
from collections.abc import Sequence
from pathlib import Path

import msgspec

from ..generator.errors import InputError
from ..generator.files import read_bytes, write_atomically
from .answer_files import Answers, read_answers
from .answer_table import ANSWER_TABLE

REMEMBERED_FILE = ".answers.json"


def _shortest(path: Path, base: Path) -> Path:
    return path.relative_to(base) if path.is_relative_to(base) else path


def remember(folder: Path, read: Sequence[Answers]) -> None:
    """Paths inside the class folder follow it when it is moved."""
    kept = [msgspec.structs.replace(one, path=_shortest(Path(one.path), folder.resolve()).as_posix()) for one in read]
    # As text, since a file name may hold bytes that the locale cannot read.
    write_atomically(folder / REMEMBERED_FILE, json.dumps(msgspec.to_builtins(kept), ensure_ascii=False))


def _remembered(folder: Path) -> list[Answers]:
    path = folder / REMEMBERED_FILE
    try:
        return msgspec.json.decode(read_bytes(path), type=list[Answers]) if path.exists() else []
    except (msgspec.DecodeError, UnicodeDecodeError):
        raise InputError(f"{path} is damaged. Name the answer files again on the command line.") from None


def usual_answers(folder: Path) -> tuple[list[Answers], list[str]]:
    """The files last graded, read afresh, and the class's own table; and notes for the teacher."""
    former = {(folder / one.path).resolve(): one for one in _remembered(folder)}
    table, read, notes = (folder / ANSWER_TABLE).resolve(), [], []
    for whole in dict.fromkeys([*former, table]):
        path = _shortest(whole, Path.cwd())
        if path.exists():
            read += read_answers([path], among_others=True)
        elif whole in former and any(row.sent.filled for row in former[whole].rows):
            read.append(former[whole])
            notes.append(f"{path} is gone: its answers are those read at the last grading.")
    return read, notes
