"""Writes tables in which text stays text, whatever it starts with."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

Value: TypeAlias = str | float | None
_LONGEST_CELL = 32000  # a spreadsheet's limit
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _printable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)[:_LONGEST_CELL]


def _csv_cell(value: Value, decimal_mark: str) -> str:
    if isinstance(value, str):
        text = " ".join(_printable(value).split())
        return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
    return "" if value is None else f"{value:g}".replace(".", decimal_mark)


def csv_bytes(rows: Iterable[Sequence[Value]], french: bool = True) -> bytes:
    """French Excel wants a byte-order mark, semicolons and decimal commas; Moodle wants none of them."""
    separator, decimal_mark, encoding = (";", ",", "utf-8-sig") if french else (",", ".", "utf-8")
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows([_csv_cell(cell, decimal_mark) for cell in row] for row in rows)
    return buffer.getvalue().encode(encoding)


def put_text(cell: Any, text: str | None) -> None:
    """Into an openpyxl cell, formatted so that what is typed there later stays text too."""
    cell.number_format = "@"
    if text:
        cell.value = _printable(text)
        cell.data_type = "s"


def dress_header(sheet: Any, widths: Sequence[float]) -> None:
    """A bold first row, which stays in view with the first two columns."""
    from openpyxl.styles import Font, PatternFill

    for cell, width in zip(sheet[1], widths, strict=True):
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE6F3")
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.freeze_panes = "C2"


def workbook_bytes(book: Any) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
