"""Mends the rows that a separator inside an answer has split, such as the comma of an unquoted 12,5."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from ..submissions import Doubt
from .cells import Cell, Row, text_cell
from .columns import Header

_MOST_TRIED = 60  # extra cells, and readings of one cell
_SPLIT_ANSWER = re.compile(r"(?<![\w.])\d+\0,\d|\b[a-h]\0.[a-h]\b")  # a decimal, or the letters of a choice


def _sure_cuts(row: Row, first: int) -> set[int]:
    """The cells that go on from the one before: inside brackets, or after a space where separators have none."""
    cuts, opened, depth = set[int](), first, 0
    for column in range(first, len(row.cells)):
        text, opened = row.text(column), opened if depth else column
        depth = max(0, depth + sum(map(text.count, "([{")) - sum(map(text.count, ")]}")))
        if not depth:
            cuts.update(range(opened + 1, column + 1))
    return cuts if row.spaced & {1, first} else cuts | {column for column in row.spaced if column > first}


def _joined(row: Row, cuts: set[int], separator: str) -> list[str]:
    texts: list[str] = []
    for column, cell in enumerate(row.cells):
        before = f"{texts.pop()}{separator}{' ' * (column in row.spaced)}" if column in cuts else ""
        texts.append(before + cell.text)
    return texts


def _possible_cuts(texts: Sequence[str], header: Header, first: int, width: int, separator: str) -> list[int]:
    """Where else the row may have been cut by mistake: anywhere, if the likely places are too few."""
    later, filled = range(first + 1, len(texts)), max(column for column, text in enumerate(texts) if text) + 1
    cuts = {cut for cut in later if _SPLIT_ANSWER.search(f"{texts[cut - 1][-30:]}\0{separator}{texts[cut][:2]}")}
    cuts.update(range(max(width, filled), len(texts)))
    for role in ("name", "full"):  # « Dupont, Marie »
        following = (column + 1 for column in header.columns.get(role, ()))
        cuts |= {cut for cut in following if separator == "," and re.fullmatch(r"[A-ZÀ-Ý][^\W\d][\w -]+", texts[cut])}
    return sorted(cuts if len(cuts) >= len(texts) - width else cuts.union(later))


def _spans(column: int, surplus: int, cuts: Sequence[int]) -> Iterator[tuple[int, int]]:
    """The runs of cells that may have been this column, if `surplus` of the sorted `cuts` are closed."""
    for start in range(column, column + surplus + 1):
        for end in range(start, column + surplus + 1):
            if bisect_right(cuts, end) - bisect_right(cuts, start) < end - start:
                break
            before, after = bisect_left(cuts, start), len(cuts) - bisect_right(cuts, end + 1)
            if before >= start - column and after >= column + surplus - end:
                yield start, end


def _cell(readings: Sequence[str]) -> Cell:
    if len(readings) == 1:
        return text_cell(readings[0])
    likely = tuple(text for text in readings if text and not re.search(r"\d,\d+,\d", text))[:_MOST_TRIED]
    return Cell(next(filter(None, (*likely, *readings))), Doubt("split-row", likely))


def realigned(row: Row, header: Header, width: int, separator: str) -> Row:
    """A row with more than `width` cells, put back under its header. What cannot be told for sure bears a doubt."""
    if len(row.cells) <= width:
        return row
    first = min(header.columns[question][0] for question in header.questions)
    sure = _sure_cuts(row, first)
    texts = _joined(row, sure if len(sure) <= len(row.cells) - width else set(), separator)
    if len(texts) == width:
        return Row(row.number, tuple(map(text_cell, texts)))
    cuts, cells = _possible_cuts(texts, header, first, width, separator), []
    for column in range(width):
        spans = _spans(column, min(len(texts) - width, _MOST_TRIED), cuts)
        readings = dict.fromkeys(separator.join(texts[start : end + 1]).rstrip(separator) for start, end in spans)
        cells.append(_cell(list(readings) or [texts[column]]))
    return Row(row.number, tuple(cells))
