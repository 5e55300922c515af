"""A small class, on a template of its own, for the tests of class files. Its people are made up."""

import zipfile
from xml.sax.saxutils import escape

import openpyxl
from mecatd.app.class_folder import generate_class
from mecatd.generator.key import Person

PEOPLE = (
    Person("00123", "Marie Dupont", "marie.dupont@example.org", "00123"),
    Person("00124", "Marie Dupont", "m.dupont2@example.org", "00124"),
    Person("eloi", "Éloi Lefèvre"),
    Person("anne", "Anne-Sophie Le Gall", "as@example.org"),
)
# Worked by hand from the template below: 18/81 = 2/9, 2,5 × 18 = 45, 3,5 %, and 81 − 18 = 63.
RIGHT = {"Q1": "2/9", "Q2": "45 mm", "Q3": "-Z1/Z2", "Q4": "3,5 %", "Q5": "63"}

_TEMPLATE = """
def build(ex):
    m = ex.draw("m", [2.5], "mm")
    z1, z2, loss = ex.draw("Z1", [18]), ex.draw("Z2", [81]), ex.draw("p", [0.035])
    ex.ask_quantity("k", z1 / z2, "")
    ex.ask_quantity("d", m * z1, "mm", mistakes={"radius-for-diameter": m * z1 / 2})
    ex.ask_formula("r", "-Z1/Z2", mistakes={"inverse-ratio": "-Z2/Z1"})
    ex.ask_quantity("q", loss * 1, "%")
    ex.ask_integer("n", z2 - z1)
"""
_TEXT = "== title Engrenage\n<< m.stated >>, << Z1.stated >>, << Z2.stated >>, << p.stated >>.\n" + "".join(
    f"== question {name}\nDonner ${name}$.\n== solution {name}\n<< {name}.worked >>\n" for name in "kdrqn"
)


def make_class(root, people=PEOPLE):
    """Generates root/classe, without PDFs, and returns it."""
    (root / "pair.py").write_text(_TEMPLATE, encoding="utf-8")
    (root / "pair.jinja").write_text(_TEXT, encoding="utf-8")
    (root / "td.toml").write_text('title = "TD"\n[[exercise]]\ntemplate = "pair.py"\npoints = 5\n', encoding="utf-8")
    generate_class(root / "td.toml", root / "classe", people, seed="test", engine="none")
    return root / "classe"


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def write_xlsx(path, rows, formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, style in (formats or {}).items():
        book.active[cell].number_format = style
    book.save(path)
    return path


def write_ods(path, rows):
    """A cell is its text, or its attributes and its text. Blanks run to the sheet's end, as in LibreOffice."""

    def cell(value):
        attributes, text = value if isinstance(value, tuple) else ('office:value-type="string"', value)
        return f"<table:table-cell {attributes}><text:p>{escape(text)}</text:p></table:table-cell>"

    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}{rest}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Feuille1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path
