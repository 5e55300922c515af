"""The time stamps of forms and platforms, in French or in English."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta, timezone

from ..names import fold

_MONTH_NAMES = (
    "jan",
    "fev feb",
    "mar",
    "avr apr",
    "mai may",
    "juin jun",
    "juil jul",
    "aou aug",
    "sep",
    "oct",
    "nov",
    "dec",
)
MONTHS = {name: rank for rank, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTH = rf"({'|'.join(MONTHS)})[a-z]*\.?"
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})[/.-](\d\d?)[/.-](\d{2,4})")
_DAY_FIRST = re.compile(rf"(\d\d?)(?:er)?[ -]{_MONTH},?[ -](\d{{4}}|\d\d)")
_MONTH_FIRST = re.compile(rf"{_MONTH} (\d\d?),? (\d{{4}})")
_CLOCK = re.compile(r"(\d\d?) ?[:h] ?(\d\d)(?::(\d\d))?(?:[.,]\d+)? ?(?:([ap])\.?m\.?)?(?: ?(?:utc|gmt)([+-]\d\d?))?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def _day(text: str, american: bool) -> tuple[tuple[int, int, int], str]:
    """Year, month and day, and the rest of the text."""
    if found := _NUMERIC.search(text):
        first, second, third = map(int, found.groups())
        day = (first, second, third) if first > 31 else (third, first, second) if american else (third, second, first)
    elif found := _DAY_FIRST.search(text):
        day = (int(found[3]), MONTHS[found[2]], int(found[1]))
    elif found := _MONTH_FIRST.search(text):
        day = (int(found[3]), MONTHS[found[1]], int(found[2]))
    else:
        raise ValueError(text)
    return (day[0] + 2000 * (day[0] < 100), day[1], day[2]), text[: found.start()] + text[found.end() :]


def _moment(text: str, american: bool) -> datetime:
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        return _SPREADSHEET_EPOCH + timedelta(days=float(text.replace(",", ".")))
    with suppress(ValueError):
        return datetime.fromisoformat(text.upper())
    day, rest = _day(text, american)
    if not (clock := _CLOCK.search(rest)):
        return datetime(*day)
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
    zone = timezone(timedelta(hours=int(clock[5]))) if clock[5] else None
    return datetime(*day, hour, int(clock[2]), int(clock[3] or 0), tzinfo=zone)


def _read(text: str, american: bool) -> datetime | None:
    try:
        moment = _moment(" ".join(fold(text).split()), american)
    except ValueError:
        return None
    return moment if 1980 < moment.year < 2200 else None


def read_times(column: Sequence[str]) -> list[datetime | None]:
    """Day first, unless more of the column can be read month first, or it says AM and PM."""
    french, american = ([_read(text, month_first) for text in column] for month_first in (False, True))
    if french.count(None) != american.count(None):
        return min(french, american, key=lambda times: times.count(None))
    return american if any(re.search(r"\d\s?[AP]M", text) for text in column) else french
