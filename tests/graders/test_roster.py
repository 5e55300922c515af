from itertools import permutations

import openpyxl
import pytest
import xlwt
from mecatd.generator.errors import InputError
from mecatd.generator.key import Person
from mecatd.graders.roster import read_roster
from support.classes import make_class, write, write_ods, write_xlsx

MOODLE = [
    ["Prénom", "Nom de famille", "Numéro d'identification", "Institution", "Adresse de courriel"],
    ["Éloi", "Lefèvre", "00123", "IUT", "e@example.org"],
    ["Zoé", "Le Gall", "22001", "IUT", "z@example.org"],
]
EXPECTED = [
    Person("00123", "Éloi Lefèvre", "e@example.org", "00123"),
    Person("22001", "Zoé Le Gall", "z@example.org", "22001"),
]


@pytest.fixture
def read(tmp_path):
    return lambda text, folder=None: read_roster(write(tmp_path / "liste.csv", text), folder)


@pytest.mark.parametrize("separator", ";,\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"])
def test_any_separator_and_encoding(tmp_path, separator, encoding):
    rows = [["Liste, par ordre; alphabétique"], [], MOODLE[0], MOODLE[1], [""] * 5, MOODLE[2], ["Total : 2 élèves"]]
    text = "\r\n".join(separator.join(row) for row in rows)
    assert read_roster(write(tmp_path / "liste.csv", text, encoding)) == EXPECTED


def test_broken_encodings(tmp_path):
    text, path = "\n".join(map(";".join, MOODLE)), tmp_path / "liste.csv"
    assert read_roster(write(path, text.encode().decode("cp1252"))) == EXPECTED
    path.write_bytes(text.encode().replace("Zoé".encode(), "Zoé".encode("cp1252")))
    assert read_roster(path) == EXPECTED


def test_spreadsheets(tmp_path):
    rows = [["Promotion 2027"], [], MOODLE[0], ["Éloi", "Lefèvre", 123, "", "e@example.org"], list(MOODLE[2])]
    rows[4][2] = 22001.0
    assert read_roster(write_xlsx(tmp_path / "a.xlsx", rows, {"C4": "00000"})) == EXPECTED
    assert read_roster(write_ods(tmp_path / "a.ods", [["Promotion"], *MOODLE])) == EXPECTED
    book = xlwt.Workbook()
    sheet = book.add_sheet("Liste")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, value, xlwt.easyxf(num_format_str="00000"))
    book.save(tmp_path / "a.xls")
    assert read_roster(tmp_path / "a.xls") == EXPECTED
    assert read_roster(write_xlsx(tmp_path / "packed.xlsx", [[",".join(row)] for row in MOODLE])) == EXPECTED


def test_one_sheet_a_group(tmp_path):
    book = openpyxl.Workbook()
    for title, rows in (("A", MOODLE[:2]), ("B", MOODLE[::2]), ("Tous", MOODLE)):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_roster(tmp_path / "a.xlsx") == EXPECTED


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Marie Dupont\n\n  Éloi   Lefèvre \n", ["Marie Dupont", "Éloi Lefèvre"]),
        ("Dupont, Marie\nLefèvre, Éloi", ["Dupont Marie", "Lefèvre Éloi"]),
        ("Nom\nDupont, Marie\nÉloi Lefèvre", ["Dupont Marie", "Éloi Lefèvre"]),
        ("PTSI 2026\n\n1. Marie Dupont\n2. Éloi Lefèvre", ["Marie Dupont", "Éloi Lefèvre"]),
        ("Groupe A\nMarie Dupont\nGroupe B\nÉloi Lefèvre\n2 élèves", ["Marie Dupont", "Éloi Lefèvre"]),
        ("Groupe 1\nGroupe 2", ["Groupe 1", "Groupe 2"]),
        ("Ana\nMel\nIne\nMel Roy", ["Ana", "Mel", "Ine", "Mel Roy"]),
        ("Étudiant C\nÉtudiant D\nÉtudiant E", ["Étudiant C", "Étudiant D", "Étudiant E"]),
        ("Élève 1\nÉlève 2", ["Élève 1", "Élève 2"]),
        ("Marie Dupont <m@example.org>", ["Marie Dupont"]),
        ("Élèves;Né(e) le;Sexe;Adresse E-mail\nDUPONT Marie;02/09/2007;F;\n", ["DUPONT Marie"]),
        ("Élèves\nNOM;PRENOM\nDupont;Marie\nNOM;PRENOM\nRoy;Ana", ["Marie Dupont", "Ana Roy"]),
        ("Horodateur,Adresse e-mail,Votre nom et prénom :\n1/9/26,a@example.org,Ana Roy", ["Ana Roy"]),
        ("sep=;\nfirst_name;LastName\nAna;Roy", ["Ana Roy"]),
        ('id,name\n1,"Roy, Ana"\n2,"Léo Petit\n3,Zoé "Zaza" Roy', ["Roy, Ana", '"Léo Petit', 'Zoé "Zaza" Roy']),
        ("Étudiant·e·s;Groupe\nAna Roy;A", ["Ana Roy"]),
    ],
)
def test_names(read, text, names):
    assert [person.name for person in read(text)] == names


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("id;Nom\n007;A\nAb.C é;B\n12345.0;C\n22 001 234;D", ["007", "Ab.C é", "12345", "22001234"]),
        ("N° étudiant;Nom\n2,2001234E+07;Ana\nn/a;Léo Petit\n#N/A;Zoé", ["22001234", "leo-petit", "zoe"]),
        ("N°;Nom\n1;Ana Roy\n2;Léo Œuf", ["ana-roy", "leo-oeuf"]),
        ("N°;Nom\n41;Ana Roy\n17;Léo", ["41", "17"]),
        ("id;Nom\n1;Ana Roy\n2;Léo", ["1", "2"]),
        ("22001;Roy;Ana;a@example.org\n22002;Petit;Léo;", ["22001", "22002"]),
        ("id;Nom\n../2026/7;Ana", ["2026-7"]),
        ("id;Nom\n7;Ana Roy\n7;ROY Ana", ["7"]),
    ],
)
def test_ids(read, text, ids):
    assert [person.id for person in read(text)] == ids


def test_ids_are_distinct_file_names_in_any_order(read):
    rows = ["ab;Ana;", "AB;Léo;", "NUL;Zoé;", ";Ana Roy;a@example.org", ";Ana Roy;b@example.org"]
    rest = ["a:b;Luc;", "a?b;Max;", ";Con;", ";李明;", ";王芳;", ";Léa Roy;", ";Lea Roy;", ";Tom;", ";Tom;", "x.;Eva;"]
    results = {frozenset(read("\n".join(["id;Nom;Mail", *order, *rest]))) for order in permutations(rows)}
    assert results == {frozenset(read("\n".join(["id;Nom;Mail", *rest[::-1], *rows])))}
    ids = {person.id.lower() for person in results.pop()}
    assert len(ids) == len(rows + rest)
    assert all(set(text) <= set("abcdefghijklmnopqrstuvwxyz0123456789-") for text in ids)
    assert not ids & {"con", "nul"}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (["Ana Roy;"], ["Ana Roy;", "Ana Roy;"]),
        (["Ana Roy;z@example.org"], ["Ana Roy;a@example.org", "Ana Roy;z@example.org"]),
        (["Ana Roy;"], ["Ana Roy;a@example.org", "Ana Roy;"]),
        (["Léa Roy;"], ["Lea Roy;", "Léa Roy;"]),
        (["Ana Roy;", "Ana Roy;"], ["Ana Roy;"] * 3),
    ],
)
def test_a_late_homonym_changes_no_id(read, tmp_path, before, after):
    first = read("\n".join(["Nom;Mail", *before]))
    second = read("\n".join(["Nom;Mail", *after]), make_class(tmp_path, first))
    assert set(first) < set(second)
    assert len({person.id for person in second}) == len(after)


def test_a_roster_in_another_form_finds_the_same_students(read, tmp_path):
    folder = make_class(tmp_path, read("Ana Roy\nLéo Petit"))
    again = read("id;Élèves\n41;ROY Ana\n42;PETIT Leo\n43;BLANC Zoé", folder)
    assert [(p.id, p.name) for p in again] == [("ana-roy", "Ana Roy"), ("leo-petit", "Léo Petit"), ("43", "BLANC Zoé")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no student"),
        ("Nom;Prénom\n", "no student"),
        ("id;Nom\n7;Ana\n7;Léo", 'row 3: "Léo" has the id 7, like "Ana"'),
        ("id;Nom\n2,2E+11;Ana", "row 2: a spreadsheet shortened"),
        ("%PDF-1.7", "a PDF"),
        ("<html><table>", "HTML"),
        ("PK\x03\x04 cut short", "damaged"),
        ("x" * 300, "too long"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "Groupe A;;;Groupe B\nNom;Prénom;;Nom;Prénom\nRoy;Ana;;Bal;Luc\nPetit;Léo;;;",
        "Ana Roy, Léo Petit, Luc Bal",
        "3 élèves;PTSI\nNom\nAna Roy\nLéo Petit\nLuc Bal\n3 élèves;12",
        "Ana Roy <a@example.org>; Léo Petit <l@example.org>; Luc Bal <b@example.org>",
        "COD_ETU;LIB_NOM_PAT_IND;LIB_PR1_IND\n2201;Roy;Ana\n2202;Petit;Léo\n2203;Bal;Luc",
        "3 élèves;;Moyenne\n;;/20\nAna Roy;;12,5\nLéo Petit;;Abs\nLuc Bal;;9\nMoy. de la classe :;;11",
    ],
)
def test_unusual_layouts_lose_and_invent_nobody(read, text):
    assert [person.name for person in read(text)] == ["Ana Roy", "Léo Petit", "Luc Bal"]
