"""Reads a class list, as a school's software or a teacher's hand wrote it."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..generator.errors import InputError
from ..generator.key import KEY_FILE, Person, read_key
from .ids import Entry, give_ids
from .names import fold, name_key
from .tables.cells import Cell, Row, Table
from .tables.columns import Header, find_header, rows_under, shown
from .tables.files import as_tables, open_class_file

MAX_STUDENTS = 5000
_LONGEST_NAME = 200
_EMAIL = re.compile(r"<?([^\s<>@,;]{1,100}@[^\s<>@,;]{1,100}\.\w+)>?")
_COUNT = re.compile(r"[\W\d]*(?:(?<=\d )(?:eleve|etudiant|inscrit|participant|student)\S*)?")
_REMARK = re.compile(r"#.*|\W*|(?:total|effectif|moyenne|moy\. de|nombre d|(?:edite|imprime|exporte|genere) le)\b.*")
_NO_NUMBER = re.compile(r"[-–?.]*|n/?a|nan|null|none|aucun|inconnu|#[a-z/0]+[!?]?", re.IGNORECASE)
_TITLE = re.compile(r"(?:liste|classe|groupe|promo|promotion|annee|semestre|lycee|iut|td|tp|class|roster)\b.*|.*:")
_BULLET = re.compile(r"^(?:[-*•–]|\d{1,3} ?[.)-])\s+")


def _is_remark(row: Row) -> bool:
    """A comment, or a footer such as « Total : 24 élèves »."""
    first, *others = (cell.text for cell in row.cells if cell.text)
    counts = _COUNT.fullmatch(fold(first)) and first[-1].isalpha()
    return bool(counts or _REMARK.fullmatch(fold(first))) and all(_COUNT.fullmatch(fold(text)) for text in others)


def _is_numbering(values: Sequence[str]) -> bool:
    """1, 2, 3 under « N° » counts the rows, and would change with their order."""
    return sorted(values) == sorted(str(rank) for rank in range(1, len(values) + 1))


def _number(text: str, place: str) -> str:
    """As the school wrote it, before a spreadsheet took it for a number."""
    if found := re.fullmatch(r"(\d)[.,](\d+)[Ee]\+(\d\d?)", text):
        if len(found[2]) != int(found[3]):
            mend = "Format the column as text, and export it again."
            raise InputError(f'{place}: a spreadsheet shortened this id to "{text}". {mend}')
        return found[1] + found[2]
    if re.fullmatch(r"\d{1,3}(?:[ ,]\d{3})+", text):
        return re.sub(r"\D", "", text)
    return "" if _NO_NUMBER.fullmatch(text) else re.sub(r"^(\d+)[.,]00?$", r"\1", text)


def _students_only(rows: Sequence[Row]) -> list[Row]:
    """Without remarks and headings such as « Groupe B », unless the groups are what is listed."""
    kept = [row for row in rows if not _is_remark(row)]
    texts = [[cell.text for cell in row.cells if cell.text] for row in kept]
    others = [row for row, own in zip(kept, texts, strict=True) if len(own) > 1 or not _TITLE.fullmatch(fold(own[0]))]
    return others or kept


def _under_header(table: Table, header: Header) -> list[Entry]:
    rows = _students_only(rows_under(header, table.rows))
    ranks = [value for row in rows for value in header.values(row, "rank")[:1]]
    named = any(header.name(row) for row in rows)
    # Of several columns of ids, the best that the school has filled.
    used = next((c for c in header.columns.get("id", ()) if any(row.text(c) for row in rows)), None)
    if used is None and ranks and not (named and _is_numbering(ranks)):
        used = header.columns["rank"][0]
    entries = []
    for row in rows:
        place = f"{table.source}, row {row.number}"
        number = "" if used is None else _number(shown(row, used), place)
        email = next((text for text in header.values(row, "email") if "@" in text), "")
        name = header.name(row)
        if len(header.row.cells) == 1 and name:  # a lone column: « Dupont, Marie » is one name
            name = " ".join(cell.text for cell in row.cells if cell.text)
        if name or email or number:
            entries.append(Entry(name or email or number, email, number, place))
    return entries


def _plain_entry(row: Row, place: str) -> Entry:
    """With no header: an address has an @, an id comes with digits, and the first two other cells are the name."""
    texts = [shown(row, column) for column in range(len(row.cells))]
    email = next((found[1] for text in texts if (found := _EMAIL.search(text))), "")
    texts = [bare for text in texts if (bare := _EMAIL.sub("", _BULLET.sub("", text)).strip())]
    numbers = [
        text for rank, text in enumerate(texts) if re.fullmatch(r"\S*\d\S*" if rank == 0 else r"\w?\d{4,}\w*", text)
    ]
    names = [text for text in texts if text not in numbers]
    number = _number(numbers[0], place) if numbers else ""
    name = " ".join(names[:1] + [text for text in names[1:2] if not re.search(r"\d", text)])
    return Entry(name or email or number, email, number, place)


def _is_list_in_one_row(row: Row) -> bool:
    """As pasted from the recipients of an e-mail: each cell is a whole name, or has an address."""
    texts = [cell.text for cell in row.cells if cell.text]
    return all("@" in text for text in texts) or (len(texts) > 2 and all(" " in text for text in texts))


def _plain_list(table: Table) -> list[Entry]:
    rows = _students_only(table.rows)
    rows = rows[1:] if _starts_with_title(rows) else rows
    if len(rows) == 1 and _is_list_in_one_row(rows[0]):
        rows = [Row(rows[0].number, (cell,)) for cell in rows[0].cells if cell.text]
    entries = [_plain_entry(row, f"{table.source}, row {row.number}") for row in rows]
    if all(entry.name != entry.number for entry in entries) and _is_numbering([entry.number for entry in entries]):
        return [Entry(entry.name, entry.email, "", entry.place) for entry in entries]
    return entries


def _starts_with_title(rows: Sequence[Row]) -> bool:
    """« PTSI 2026 », set apart by a blank line from names that have no digit."""
    digits = [bool(re.search(r"\d", _plain_entry(row, "").name)) for row in rows]
    return len(rows) > 1 and digits[0] and not any(digits[1:]) and rows[1].number > rows[0].number + 1


def _header(table: Table) -> Header | None:
    header = find_header(table.rows)
    if not (header and header.names_people):
        return None
    if len(header.columns) > 1 or not header.columns.keys() & {"id", "rank", "email"}:
        return header
    # Mel, Ine and No are also people's names.
    (role,) = header.columns
    below = (text for row in rows_under(header, table.rows) for text in header.values(row, role))
    return header if header.row.text(0).lower() == "id" or any(re.search(r"[\d@]", text) for text in below) else None


def _side_by_side(header: Header) -> list[Header]:
    """One header for each list, where the title of the names comes back further right."""
    titles = [fold(cell.text) for cell in header.row.cells]
    first = min(column for columns in header.columns.values() for column in columns)
    starts = [column for column, title in enumerate(titles) if title == titles[first]]
    blank = (Cell(),)
    parts = [
        Header.of(Row(header.row.number, blank * start + header.row.cells[start:end]))
        for start, end in zip(starts, [*starts[1:], len(titles)], strict=True)
    ]
    return parts if all(part.columns.keys() == header.columns.keys() for part in parts) else [header]


def _entries(tables: Sequence[Table]) -> list[Entry]:
    headed = [(table, header) for table in tables if (header := _header(table))]
    if not headed:
        return _plain_list(tables[0]) if tables else []
    entries: list[Entry] = []
    for table, header in headed:  # one sheet a group; a student who is on two sheets is one student
        seen = {(name_key(entry.name), number) for entry in entries for number in (entry.number, "")}
        listed = [entry for part in _side_by_side(header) for entry in _under_header(table, part)]
        entries += [entry for entry in listed if (name_key(entry.name), entry.number) not in seen]
    return entries


def _without_repeats(entries: Sequence[Entry]) -> list[Entry]:
    """The same id, or the same name and address, is the same student. The same name alone is two students."""
    kept: dict[object, Entry] = {}
    for entry in entries:
        if len(entry.name) > _LONGEST_NAME:
            raise InputError(f'{entry.place}: "{entry.name[:40]}…" is too long for a name. Give one student a row.')
        first = kept.setdefault(
            entry.number or ((name_key(entry.name), fold(entry.email)) if entry.email else entry), entry
        )
        if name_key(first.name) != name_key(entry.name):
            raise InputError(
                f'{entry.place}: "{entry.name}" has the id {entry.number}, like "{first.name}" ({first.place}). '
                "Give each student an id of their own."
            )
    return list(kept.values())


def read_roster(path: Path, folder: Path | None = None) -> list[Person]:
    """Students who are already in the key of the class `folder` keep their id."""
    entries = _without_repeats(_entries(as_tables(open_class_file(path, str(path)), str(path))))
    if not entries:
        raise InputError(f'{path}: no student in it. Give one name a line, or a table with a column "Nom".')
    if len(entries) > MAX_STUDENTS:
        raise InputError(f"{path}: {len(entries)} students, and a class holds at most {MAX_STUDENTS}. Split it.")
    known = read_key(folder).students if folder and (folder / KEY_FILE).exists() else ()
    return give_ids(entries, known)
