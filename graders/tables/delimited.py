"""CSV, whatever its separator."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from .cells import Row, Table, text_cell
from .columns import HEADER_DEPTH, find_header

_SEPARATORS = ";\t,|"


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
            yield Row(number, cells, frozenset(rank for rank, text in enumerate(texts) if re.match(r" +\S", text)))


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
