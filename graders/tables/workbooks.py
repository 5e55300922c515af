"""The sheets of xlsx, ods and xls files, with the formulas and formats that tell what was typed."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import chain, islice, repeat
from typing import TypeAlias
from xml.etree import ElementTree

from .cells import Cell, Row, formula_cell, text_cell, value_cell

Sheets: TypeAlias = dict[str, tuple[Row, ...]]
MAX_COLUMNS = 1000
_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_MOST_REPEATS = 100


def _filled(rows: Iterable[tuple[int, Iterable[Cell]]]) -> tuple[Row, ...]:
    read = (Row(number, tuple(islice(cells, MAX_COLUMNS))) for number, cells in rows)
    return tuple(row for row in read if any(cell.text for cell in row.cells))


def _xlsx(raw: bytes, results: Sheets | None) -> Sheets:
    """With no `results`, a formula gives its last result."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=results is None)
    sheets = {}
    for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
        sheet.reset_dimensions()  # some programs write wrong ones
        computed = {row.number: dict(enumerate(row.cells)) for row in (results or {}).get(sheet.title, ())}
        sheets[sheet.title] = _filled(
            (
                number,
                [
                    formula_cell(
                        str(getattr(cell.value, "text", cell.value)), computed.get(number, {}).get(rank, Cell())
                    )
                    if cell.data_type == "f"
                    else value_cell(cell.value, cell.number_format or "")
                    for rank, cell in enumerate(cells[:MAX_COLUMNS])
                ],
            )
            for number, cells in enumerate(sheet.iter_rows(), 1)
        )
    return sheets


def read_xlsx(raw: bytes) -> Sheets:
    with warnings.catch_warnings(action="ignore"):
        sheets = _xlsx(raw, None)
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
            has_formulas = any(re.search(rb"<(?:\w+:)?f[ >]", part) for part in parts)
        return _xlsx(raw, sheets) if has_formulas else sheets


def _ods_text(element: ElementTree.Element) -> str:
    gap = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}.get(element.tag, "")
    return gap + (element.text or "") + "".join(_ods_text(child) + (child.tail or "") for child in element)


def _ods_value(cell: ElementTree.Element) -> Cell:
    kind, shown = cell.get(f"{_OFFICE}value-type"), "\n".join(map(_ods_text, cell.findall(f"{_TEXT}p")))
    if kind in ("float", "percentage", "currency") and not re.fullmatch(r"0\d+|#.*|Err.*", shown):
        return value_cell(float(cell.get(f"{_OFFICE}value", "")), "%" if kind == "percentage" else "")
    if kind == "date":
        return value_cell(datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")))
    if clock := re.match(r"PT(\d+)H(\d+)M", cell.get(f"{_OFFICE}time-value", "")):
        return value_cell(timedelta(hours=int(clock[1]), minutes=int(clock[2])))
    return text_cell(shown or cell.get(f"{_OFFICE}string-value", ""))


def _ods_cells(row: ElementTree.Element) -> Iterator[Iterable[Cell]]:
    for element in row:
        cell = _ods_value(element)
        if formula := element.get(f"{_TABLE}formula"):
            cell = formula_cell(re.sub(r"^\w+:|\[\.|\]", "", formula), cell)
        yield repeat(cell, min(int(element.get(f"{_TABLE}number-columns-repeated", 1)), MAX_COLUMNS))


def _ods_rows(table: ElementTree.Element) -> Iterator[tuple[int, list[Cell]]]:
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        cells, repeats = list(chain.from_iterable(_ods_cells(row))), int(row.get(f"{_TABLE}number-rows-repeated", 1))
        while cells and not cells[-1].text:
            cells.pop()
        yield from ((number + rank, cells) for rank in range(min(repeats, _MOST_REPEATS)))
        number += repeats


def read_ods(raw: bytes) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        content = ElementTree.fromstring(archive.read("content.xml"))
    return {table.get(f"{_TABLE}name", ""): _filled(_ods_rows(table)) for table in content.iter(f"{_TABLE}table")}


def read_xls(raw: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(file_contents=raw, formatting_info=True, logfile=io.StringIO())

    def read(cell: xlrd.sheet.Cell) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return text_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return value_cell(moment if cell.value >= 1 else moment.time())
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        return value_cell(value, (style and style.format_str) or "")

    visible = (sheet for sheet in book.sheets() if not sheet.visibility)
    return {s.name: _filled((rank + 1, map(read, s.row(rank))) for rank in range(s.nrows)) for s in visible}


def read_values(raw: bytes) -> Sheets:
    """Values alone, quickly, even from the workbooks that the readers above refuse, such as xlsb and strict xlsx."""
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    grids = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    return {name: _filled(enumerate((map(value_cell, row) for row in grid), 1)) for name, grid in grids.items()}
