"""Opens a class file by what it holds, whatever its name says."""

import io
import re
import zipfile
from contextlib import suppress
from pathlib import Path

from ...generator.errors import InputError
from ...generator.files import decode, is_mostly_utf8, read_bytes
from .cells import Table
from .delimited import read_delimited
from .workbooks import Sheets, read_ods, read_values, read_xls, read_xlsx

MAX_BYTES = 200_000_000  # once unzipped
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MEND = "Save it as xlsx, ods or CSV, without a password."
_OTHER_FORMATS = {r"%PDF": "a PDF", r"\{\\rtf": "an RTF document", r"<(?:\?xml|!doctype|html|table)": "HTML or XML"}


def _sheets(raw: bytes, path: Path) -> Sheets:
    reader = read_xls
    if raw.startswith(_ZIP):
        with suppress(zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
                raise InputError(f"{path}: too large for a class file. Copy the table alone into a new file.")
            reader = read_ods if "content.xml" in archive.namelist() else read_xlsx
    for read in (reader, read_values):
        with suppress(Exception):  # on a damaged file these libraries raise errors of every type
            if sheets := read(raw):
                return sheets
    raise InputError(f"{path}: not a spreadsheet, or a damaged one. {_MEND}")


def _undo_double_encoding(text: str) -> str:
    """Excel opens UTF-8 as Windows-1252, and saves « PrÃ©nom »."""
    with suppress(UnicodeError):
        return text.encode("cp1252").decode("utf-8").lstrip("\ufeff")
    return text


def _from_legacy(raw: bytes) -> bytes:
    """Excel also saves "CSV (Macintosh)" and "CSV (MS-DOS)", which are told from Windows-1252 by their accents."""
    with suppress(UnicodeDecodeError):
        raw.decode("utf-8")
        return raw
    if 0 in raw or is_mostly_utf8(raw) or raw.startswith(b"\xef\xbb\xbf"):
        return raw
    pages = ("cp1252", "mac_roman", "cp850")
    accents = {name: len(re.findall("[A-Za-z]é|[a-z]è", raw.decode(name, "replace"))) for name in pages}
    likeliest = max(accents, key=lambda name: accents[name])
    return raw if likeliest == "cp1252" else raw.decode(likeliest).encode()


def _text(raw: bytes, path: Path) -> str:
    for start, kind in _OTHER_FORMATS.items():
        if re.match(rf"\s*{start}".encode(), raw.removeprefix(b"\xef\xbb\xbf")[:100], re.IGNORECASE):
            raise InputError(f"{path}: this is {kind}, not a table or plain text. {_MEND}")
    return _undo_double_encoding(decode(_from_legacy(raw), str(path)))


def open_class_file(path: Path, source: str) -> str | list[Table]:
    """A text file's text, or a workbook's sheets."""
    raw = read_bytes(path)
    if not raw.startswith((_ZIP, _OLE)):
        return _text(raw, path)
    sheets = {name: rows for name, rows in _sheets(raw, path).items() if rows}
    return [Table(f"{source}, sheet {name}" if len(sheets) > 1 else source, rows) for name, rows in sheets.items()]


def as_tables(content: str | list[Table], source: str) -> list[Table]:
    if isinstance(content, str):
        return [read_delimited(content, source)]
    return [_unpacked(table) for table in content]


def _unpacked(table: Table) -> Table:
    """A CSV file that a spreadsheet opened with the wrong separator lies whole in its first column."""
    if any(cell.text for row in table.rows for cell in row.cells[1:]):
        return table
    texts = {row.number: row.text(0).replace("\n", " ") for row in table.rows}
    return read_delimited("\n".join(texts.get(number, "") for number in range(1, max(texts) + 1)), table.source)
