"""CSV, whatever its separator, and the rows that an unquoted separator has split."""

import csv
import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from ..submissions import Doubt
from .cells import Cell, Row, Table, text_cell
from .columns import HEADER_DEPTH, Header, find_header

_SEPARATORS = ";\t,|"
_MOST_SURPLUS = 60


def _records(lines: Sequence[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    start = 0
    while start < len(lines):
        rest = (lines[rank] for rank in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, strict=True, skipinitialspace=f'{separator} "' in lines[start])
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            cells, length = _loose(lines[start], separator), 1
        yield start + 1, cells
        start += length


def _loose(line: str, separator: str) -> list[str]:
    """One line whose quotes are not in order: a stray one must not swallow the rows below."""
    cell = rf'(?:^|(?<=[{separator}]))(?: *"((?:[^"]|"")*)" *(?=[{separator}]|$)|([^{separator}]*))(?:[{separator}]|$)'
    return [quoted.replace('""', '"') or bare for quoted, bare in re.findall(cell, line.rstrip("\n"))]


def _rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    for number, texts in _records(lines, separator):
        cells = tuple(map(text_cell, texts))
        if any(cell.text for cell in cells):
            yield Row(number, cells)


def _fitness(lines: Sequence[str], separator: str) -> tuple[int, int]:
    """How many titles it brings out, then how many rows it cuts alike."""
    rows = list(islice(_rows(lines, separator), HEADER_DEPTH))
    header = find_header(rows)
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return len(header.columns) if header else 0, max(widths.values(), default=0)


def read_delimited(text: str, source: str) -> Table:
    lines = [f"{line}\n" for line in text.split("\n")]
    if declared := re.fullmatch(r'"?sep=([;,|\t])"?[;,\t ]*\n', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], "\n"
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fitness(lines, candidate))
    return Table(source, tuple(_rows(lines, separator)), separator)


def _likely_cuts(texts: Sequence[str], first: int, separator: str) -> set[int]:
    """The cells that look like the rest of the one before: decimals, what is in brackets, the letters of a choice."""
    cuts, depth = set(), 0
    for column in range(first + 1, len(texts)):
        before = texts[column - 1]
        depth = max(0, depth + sum(map(before.count, "([{")) - sum(map(before.count, ")]}")))
        joint = f"{before[-30:]}\0{separator}{texts[column][:2]}"
        if depth or re.search(r"(?<![\w.])\d+\0,\d|\b[a-h]\0.[a-h]\b", joint):
            cuts.add(column)
    return cuts


def _spans(column: int, surplus: int, cuts: Sequence[int]) -> Iterator[tuple[int, int]]:
    """The runs of cells that may have been this column, if `surplus` of the sorted `cuts` are closed."""
    for start in range(column, column + surplus + 1):
        for end in range(start, column + surplus + 1):
            if bisect_right(cuts, end) - bisect_right(cuts, start) < end - start:
                break
            before, after = bisect_left(cuts, start), len(cuts) - bisect_right(cuts, end + 1)
            if before >= start - column and after >= column + surplus - end:
                yield start, end


def _cuts(texts: Sequence[str], header: Header, width: int, separator: str) -> list[int]:
    """Where the row may have been cut by mistake."""
    first = min(header.columns[question][0] for question in header.questions)
    filled = max(column for column, text in enumerate(texts) if text) + 1
    cuts = _likely_cuts(texts, first, separator) | set(range(max(width, filled), len(texts)))
    for role in ("name", "full"):  # « Dupont, Marie »
        following = (column + 1 for column in header.columns.get(role, ()))
        cuts |= {cut for cut in following if separator == "," and re.fullmatch(r"[A-ZÀ-Ý][^\W\d][\w -]+", texts[cut])}
    return sorted(cuts if len(cuts) >= len(texts) - width else cuts.union(range(first + 1, len(texts))))


def realigned(row: Row, header: Header, width: int, separator: str) -> Row:
    """A row with more than `width` cells, put back under its header. What cannot be told for sure bears a doubt."""
    texts, surplus = [cell.text for cell in row.cells], len(row.cells) - width
    if surplus <= 0:
        return row
    cuts, cells = _cuts(texts, header, width, separator), []
    for column in range(width):
        spans = _spans(column, min(surplus, _MOST_SURPLUS), cuts)
        joined = (separator.join(texts[start : end + 1]).rstrip(separator) for start, end in spans)
        readings = tuple(dict.fromkeys(joined)) or (texts[column],)
        likely = tuple(text for text in readings if text and not re.search(r"\d,\d+,\d", text))[:_MOST_SURPLUS]
        if len(readings) == 1:
            cells.append(text_cell(readings[0]))
        else:
            cells.append(Cell(next(filter(None, (*likely, *readings))), Doubt("split-row", likely)))
    return Row(row.number, tuple(cells))
