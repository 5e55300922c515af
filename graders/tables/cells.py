"""Cells and rows, and what a spreadsheet's value may have been when it was typed."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from ..names import fold
from ..submissions import Doubt
from .times import MONTHS


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    doubt: Doubt | None = None


@dataclass(frozen=True)
class Row:
    number: int
    cells: tuple[Cell, ...]
    spaced: frozenset[int] = frozenset()  # in a text file, the cells that start with a space

    def text(self, column: int) -> str:
        return self.cells[column].text if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """Blank rows are left out. `separator` is that of a text file."""

    source: str
    rows: tuple[Row, ...]
    separator: str = ""


_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\u00ad"))
_ERROR = re.compile(r"#(?:[A-ZÉ/0]{3,12}[!?]|N/A|#+)|Err ?: ?\d{3}")
_NUMERIC_DATE = re.compile(r"(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)(?: 00:00(?::00)?)?")
_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[ T]00:00(?::00)?)?")
_NAMED_DATE = re.compile(rf"(?:(\d\d?)[- ])?({'|'.join(MONTHS)})[a-z]{{0,6}}\.?(?:[- ](\d{{4}}|\d\d))?")
_CLOCK = re.compile(r"(\d\d):(\d\d)(?::00)?|(\d\d?):(\d\d):00(?: AM)?")


def _fractions(day: int, month: int, year: int | None) -> tuple[str, ...]:
    """2/9 becomes the 2nd of September, and 3/50 the 1st of March 1950."""
    by_year = (f"{month}/{year % 100}",) if day == 1 and year is not None else ()
    return (f"{day}/{month}", *by_year)


def _date_readings(text: str) -> tuple[str, ...] | None:
    """For a date or a time that a spreadsheet wrote into a text file."""
    if found := _NUMERIC_DATE.fullmatch(text):
        day, month, year = map(int, found.groups())
        return _fractions(day, month, year) if min(day, month) <= 12 and max(day, month) <= 31 else None
    if found := _ISO_DATE.fullmatch(text):
        return _fractions(int(found[3]), int(found[2]), int(found[1]))
    if found := _CLOCK.fullmatch(text):
        return ("/".join(str(int(part)) for part in found.groups() if part),)
    if (found := _NAMED_DATE.fullmatch(fold(text))) and (found[1] or found[3]):
        month = MONTHS[found[2]]
        return (f"{int(found[1])}/{month}",) if found[1] else (f"{month}/{int(found[3])}",)
    return None


def text_cell(text: str) -> Cell:
    text = text.translate(_INVISIBLE).strip()
    if _ERROR.fullmatch(text):
        return Cell(text, Doubt("spreadsheet-formula"))
    if 5 <= len(text) <= 20 and (readings := _date_readings(text)):
        return Cell(text, Doubt("spreadsheet-date", (*readings, text)))
    if guarded := re.fullmatch(r"""'([-+=@].*)|="([^"]*)\"""", text):  # the two ways to keep a cell as text
        return Cell(guarded[1] or guarded[2])
    return Cell(text)


def _number(value: float) -> str:
    """A spreadsheet holds 15 digits, and 12345.0 was typed 12345."""
    if isinstance(value, int) or (value.is_integer() and abs(value) < 1e15):
        return str(int(value))
    return f"{value:.15g}".replace(".", ",")


def value_cell(value: object, style: str = "") -> Cell:
    """`style` is the cell's number format."""
    match value:
        case None:
            return Cell()
        case bool():
            return Cell("vrai" if value else "faux")
        case int() | float() if "%" in re.sub(r'"[^"]*"|\\.', "", style):
            return Cell(f"{_number(value * 100)} %")
        case int() | float():
            padded = re.fullmatch("0+", style) and value >= 0 and value % 1 == 0
            return Cell(_number(value).zfill(len(style) if padded else 0))
        case date():
            shown = str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)
            return Cell(shown, Doubt("spreadsheet-date", _fractions(value.day, value.month, value.year)))
        case time():
            return Cell(str(value), Doubt("spreadsheet-date", (f"{value.hour}/{value.minute}",)))
        case timedelta():
            hours, minutes = divmod(round(value.total_seconds() / 60), 60)
            return Cell(f"{hours}:{minutes:02}", Doubt("spreadsheet-date", (f"{hours}/{minutes}",)))
    return text_cell(str(value))


def formula_cell(formula: str, result: Cell) -> Cell:
    """A spreadsheet takes -Z1/Z2 for a formula on its cells Z1 and Z2: the formula is the answer, not its result."""
    typed = formula.removeprefix("=").strip()
    computed = (result.text,) if result.text and not result.doubt else ()
    if quoted := re.fullmatch(r'"([^"]*)"', typed):
        return Cell(quoted[1])
    if re.fullmatch(r"[-+*/^()\d. ]+", typed):
        return Cell(computed[0] if computed else typed)
    # It also writes names in capitals.
    return Cell(f"={typed}", Doubt("spreadsheet-formula", (typed, typed.lower(), *computed)))
