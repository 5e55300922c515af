"""The rows of answer tables and of students' text files, before anyone knows whose they are."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from msgspec import Struct

from ..generator.errors import InputError
from ..generator.units import UnitError, parse_unit
from .ids import short_hash
from .submissions import Doubt, Submission
from .tables.cells import Cell, Row, Table
from .tables.columns import Header, role_of, rows_under
from .tables.split_rows import realigned
from .tables.times import read_times

_ANSWER_LINE = re.compile(r"[-*•#\s]*(?:q|question|r[ée]ponse)[\s._]*(?:n°\s*)?0*(\d{1,4})(?!\w)\**\s*(.*)", re.I)
_TITLED_LINE = re.compile(r"[#\s]*([^:=;\t]{1,40})[:=;\t]\s*(.*)")
_NUMBERED_LINE = re.compile(r"^[ \t]*(?=\d\d?(?:°?\)|\. ))(\d+)°?", re.MULTILINE)
_NEXT_ANSWER = re.compile(r"[;,] *(?=Q\d+ ?:)")
_UNIT_IN_TITLE = re.compile(r"(?:[(\[]([^()\[\] ]{2,12}|°)[)\]]|\ben ([^()\[\] ]{1,12}?)[)\]]?)[ ?.:]*$")
_BARE_NUMBER = re.compile(r"[-−+]?\d[\d ]*(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_ABSENT = re.compile(r"abs\.?|absente?", re.IGNORECASE)
_LINE_START = re.compile(r"(?:\([^()]*\)\s*(?=:))?(?:[:=;)：]|->|→|\.(?!\d)|,(?!\d))\**\s*")


class Clues(Struct, frozen=True, omit_defaults=True):
    """What a row says of its author. `hints` may be no more than a row's number or a file's name."""

    ids: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    name: str = ""
    hints: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return ", ".join(filter(None, (*self.ids, self.name, *self.emails))) or next(iter(self.hints), "")


class AnswerRow(Struct, frozen=True):
    """`sent` names no student yet."""

    clues: Clues
    sent: Submission

    @property
    def label(self) -> str:
        """Names the row in overrides.toml, wherever it moves in its file."""
        content = repr((self.clues.text, sorted(self.sent.filled.items()), str(self.sent.time)))
        return f"{self.clues.text[:80]} #{short_hash(content)}".strip()


def _clues(header: Header, row: Row) -> Clues:
    ids, emails, ranks = (tuple(header.values(row, role)) for role in ("id", "email", "rank"))
    return Clues(ids, emails, header.name(row), ranks)


def _answer_row(clues: Clues, cells: dict[str, Cell], source: str, time: datetime | None, number: int) -> AnswerRow:
    # Moodle writes a dash for no answer, and a teacher writes "abs" across a row.
    answers = {question: cell.text for question, cell in cells.items() if cell.text not in ("", "-")}
    if all(map(_ABSENT.fullmatch, answers.values())):
        answers = {}
    doubts = {question: cell.doubt for question, cell in cells.items() if cell.doubt}
    return AnswerRow(clues, Submission("", answers, source, time, number, doubts))


def _with_unit(cell: Cell, title: str) -> Cell:
    """Under « Q2 (en mm) », a number needs no unit. The lone letter of « Q1 (m) » may be a symbol."""
    if cell.doubt or not _BARE_NUMBER.fullmatch(cell.text) or not (found := _UNIT_IN_TITLE.search(title)):
        return cell
    try:
        parse_unit(found[1] or found[2])
    except UnitError:
        return cell
    return Cell(f"{cell.text} {found[1] or found[2]}")


def _question_columns(table: Table, header: Header, rows: Sequence[Row]) -> dict[str, int]:
    columns = {}
    for question in header.questions:
        used = [c for c in header.columns[question] if any(row.text(c) for row in rows)] or header.columns[question][:1]
        titles = [header.row.text(column) for column in used]
        if len(used) > 1 and role_of(titles[0]) == role_of(titles[1]):
            raise InputError(
                f'{table.source}, row {header.row.number}: "{titles[0][:40]}" and "{titles[1][:40]}" are both '
                f"columns of {question}. Rename or remove one."
            )
        columns[question] = used[0]
    return columns


def _without_form_counter(header: Header, rows: Sequence[Row]) -> Header:
    """Microsoft Forms numbers its rows in a first column "ID", just before "Heure de début"."""
    if header.row.text(1).casefold() in ("heure de début", "start time") and all(row.text(0).isdigit() for row in rows):
        return Header(header.row, {role: [c for c in columns if c] for role, columns in header.columns.items()})
    return header


def table_rows(table: Table, header: Header) -> list[AnswerRow]:
    rows = rows_under(header, table.rows)
    if table.separator:
        # Some programs end every row with a separator.
        ends_blank = len(rows) > 1 and not any(row.cells[-1].text for row in rows)
        width = max(len(header.row.cells), min(len(row.cells) for row in rows) if ends_blank else 0)
        rows = [realigned(row, header, width, table.separator) for row in rows]
    columns, header = _question_columns(table, header, rows), _without_form_counter(header, rows)
    times = read_times(["".join(header.values(row, "time")[:1]) for row in rows])
    return [
        _answer_row(
            _clues(header, row),
            {q: _with_unit(row.cells[c], header.row.text(c)) for q, c in columns.items() if c < len(row.cells)},
            table.source,
            time,
            row.number,
        )
        for row, time in zip(rows, times, strict=True)
    ]


def _text_cell(lines: Sequence[str]) -> Cell:
    """From what follows "Q1" on its line, and the lines under it."""
    first = lines[0][found.end() :] if (found := _LINE_START.match(lines[0])) else lines[0]
    filled = [line for line in (first, *lines[1:]) if line]
    if not filled:
        return Cell()
    whole = " ".join(filled)
    readings = [whole, filled[0], filled[-1]] if len(filled) > 1 else [whole]
    if not found and re.match(r"[-–—]\s", first):  # « Q1 - 3 »
        readings.insert(0, filled[0][1:].strip())
    return Cell(whole, Doubt("text-layout", tuple(readings)) if len(readings) > 1 else None)


def _copies(text: str) -> Iterator[tuple[int, dict[str, str], dict[str, list[str]]]]:
    """Each student's part of a text: its first line, its lines such as « Nom : », and the lines of each answer."""
    start, titled, answers, current = 1, dict[str, str](), dict[str, list[str]](), list[str]()
    for number, line in enumerate((line.strip() for line in text.split("\n")), 1):
        if found := _ANSWER_LINE.fullmatch(line):
            current = answers[f"Q{found[1]}"] = [found[2]]
        elif (found := _TITLED_LINE.fullmatch(line)) and role_of(found[1])[0]:
            if answers and role_of(found[1])[0] in {role_of(title)[0] for title in titled}:
                yield start, titled, answers
                start, titled, answers = number, {}, {}
            titled[found[1]], current = found[2], []
        elif line and not re.match(r"#|//|[-=_*]{3}|exercice\b|partie\b", line, re.IGNORECASE):
            current.append(line)
        elif len(current) > 1 or any(_LINE_START.sub("", part, 1) for part in current) or line:
            current = []
    if answers:
        yield start, titled, answers


def text_rows(text: str, source: str, file_names: tuple[str, ...]) -> list[AnswerRow]:
    """`file_names`, or a name alone on the first line, may say whose file it is."""
    text = _NEXT_ANSWER.sub("\n", text)
    copies, rows = list(_copies(text)) or list(_copies(_NUMBERED_LINE.sub(r"Q\1", text))), []
    first_line = text.strip().partition("\n")[0][:100]
    signs = (*file_names, *(() if _ANSWER_LINE.match(first_line) else (first_line,)))
    for start, titled, answers in copies:
        header = Header.of(Row(0, tuple(Cell(title) for title in titled)))
        row = Row(start, tuple(Cell(value) for value in titled.values()))
        clues, alone = _clues(header, row), len(copies) == 1
        clues = Clues(clues.ids, clues.emails, clues.name, (*clues.hints, *(signs if alone else ())))
        cells = {question: _text_cell(lines) for question, lines in answers.items()}
        time = read_times(["".join(header.values(row, "time")[:1])])[0]
        rows.append(_answer_row(clues, cells, source, time, 0 if alone else start))
    return rows
