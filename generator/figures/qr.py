"""A QR code as a drawing."""

from itertools import groupby

import segno

from .drawing import Drawing, Path, Pen

_MODULE = 0.7
_QUIET = 3


def qr_code(text: str) -> Drawing:
    rows = [list(row) for row in segno.make_qr(text, error="m").matrix_iter(border=_QUIET)]
    bars = []
    for rank, row in enumerate(reversed(rows)):
        column = 0
        for dark, run in groupby(row):
            start, column = column, column + len(list(run))
            if dark:
                corners = ((start, rank), (column, rank), (column, rank + 1), (start, rank + 1))
                points = tuple((round(x * _MODULE, 2), round(y * _MODULE, 2)) for x, y in corners)
                bars.append(Path(points, Pen(width=0.02, fill="000000"), closed=True))
    return Drawing(round(len(rows) * _MODULE, 2), round(len(rows) * _MODULE, 2), tuple(bars))
