"""Reads the files and folders of answers that a teacher gives."""

import html
import re
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from ..generator.errors import InputError
from ..generator.files import read_text, system_text
from ..generator.key import KEY_FILE
from .answer_rows import AnswerRow, table_rows, text_rows
from .answer_table import ANSWER_TABLE
from .tables.columns import Header, find_header
from .tables.files import as_tables, open_class_file

_SYSTEM_FILES = re.compile(r"[.~].*|__MACOSX|thumbs\.db|desktop\.ini", re.IGNORECASE)
_AROUND_A_NAME = re.compile(
    r"(?<![^\W_])(?:(?:td|tp|dm|ds|v) ?\d*|r[ée]ponses?|copie|devoir|rendu)(?![^\W_])|\(\d\)", re.I
)
_MOODLE_UPLOAD = re.compile(r"(.+?)_\d+_assignsubmission_")
_MOST_FILES = 20000


class Answers(Struct, frozen=True):
    """All that one path held. `unread` says why some files of a folder gave nothing."""

    path: str
    rows: tuple[AnswerRow, ...]
    unread: tuple[str, ...] = ()


class _NoAnswers(InputError):
    pass


def _file_names(path: Path) -> tuple[str, ...]:
    """What may be the student's name or id: the file's name, or that of a folder of their own."""
    path = Path(system_text(str(path)))
    uploads = [found[1] for name in (path.name, path.parent.name) if (found := _MOODLE_UPLOAD.match(name))]
    bare = _AROUND_A_NAME.sub("", path.stem).strip(" _-.")
    if uploads and len(bare) > 3:  # an id there tells homonyms apart
        uploads.append(bare)
    return tuple(dict.fromkeys(uploads or ([path.stem, bare] if bare else [path.parent.name, path.stem])))


def _is_of_a_class(header: Header) -> bool:
    """The line « Q3: X;Y;Z;L;M;N » of a text file is no header with a column « N »."""
    return header.names_people and header.columns != {header.questions[0]: [0], "rank": header.columns.get("rank")}


def _online_text(path: Path) -> str:
    """What a student typed into a Moodle assignment's own editor."""
    text = re.sub(r"(?i)<sup>([^<>]*)</sup>", r"^(\1)", re.sub(r"\s+", " ", read_text(path)))
    text = re.sub(r"(?i)</(?:p|div|li|tr|title|h\d)>|<br ?/?>", "\n", text)
    return html.unescape(re.sub(r"<[^<>]*>", "", text))


def _read_file(path: Path, source: str) -> list[AnswerRow]:
    content = _online_text(path) if path.name.endswith("onlinetext.html") else open_class_file(path, source)
    tables = as_tables(content, source)
    headed = [(table, header) for table in tables if (header := find_header(table.rows)) and header.questions]
    if named := [(table, header) for table, header in headed if _is_of_a_class(header)]:
        return [row for table, header in named for row in table_rows(table, header)]
    wide = [(table, header) for table, header in headed if len(header.questions) > 1]
    if wide and not (path.suffix.lower() == ".txt" and re.match(r"Q\d+ ?:", wide[0][1].row.text(0))):
        table, header = wide[0]
        raise InputError(
            f'{table.source}, row {header.row.number}: no column says who answered. Title one "id" or "Nom".'
        )
    if isinstance(content, str) and path.suffix.lower() not in (".csv", ".tsv"):
        text = content
    else:
        text = "\n".join(" : ".join(filter(None, (c.text for c in row.cells))) for t in tables for row in t.rows)
    if rows := text_rows(text, source, _file_names(path)):
        return rows
    raise _NoAnswers(
        f'{path}: no answers found. A table needs a header such as "id;Q1;Q2", and a text file lines such as "Q1: 3".'
    )


def _files_under(folder: Path) -> list[Path]:
    if (folder / KEY_FILE).exists():  # a class folder: its other files are results, not answers
        return [folder / ANSWER_TABLE]
    files = []
    for path in folder.rglob("*"):
        if path.is_file() and not any(map(_SYSTEM_FILES.fullmatch, path.relative_to(folder).parts)):
            files.append(path)
        if len(files) > _MOST_FILES:
            raise InputError(f"{folder}: more than {_MOST_FILES} files. Give the folder that holds only the answers.")
    return sorted(files)


def _read_folder(folder: Path) -> Answers:
    rows, unread = list[AnswerRow](), []
    for path in _files_under(folder):
        try:
            rows += _read_file(path, system_text(str(path)))
        except InputError as error:  # one student's PDF must not hold up the class
            unread.append(str(error))
    if not rows:
        raise InputError(unread[0] if unread else f"{folder}: no file of answers in this folder. Check the path.")
    return Answers(str(folder.resolve()), tuple(rows), tuple(unread))


def _read_path(path: Path, among_others: bool) -> Answers:
    try:
        return (
            _read_folder(path)
            if path.is_dir()
            else Answers(str(path.resolve()), tuple(_read_file(path, system_text(str(path)))))
        )
    except _NoAnswers as error:
        if among_others and path.suffix.lower() == ".txt":  # one student's empty file
            return Answers(str(path.resolve()), (), (str(error),))
        raise


def _expanded(path: Path) -> list[Path]:
    """Windows leaves `copies/*.txt` for the program to expand."""
    return (sorted(path.parent.glob(path.name)) if "*" in path.name and not path.exists() else []) or [path]


def read_answers(paths: Sequence[Path], among_others: bool = False) -> list[Answers]:
    distinct = {path.resolve(): path for given in paths for path in _expanded(given)}
    return [_read_path(path, among_others or len(distinct) > 1) for path in distinct.values()]
