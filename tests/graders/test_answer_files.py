import random
from contextlib import suppress
from datetime import date, datetime, time

import pytest
import xlwt
from mecatd.generator.errors import InputError
from mecatd.generator.key import Person, read_key
from mecatd.graders.answer_files import read_answers
from mecatd.graders.grades import grade_class
from mecatd.graders.matching import match_rows
from mecatd.graders.roster import read_roster
from mecatd.graders.tables.times import read_times
from support.classes import PEOPLE, RIGHT, make_class, write, write_ods, write_xlsx


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return read_key(make_class(tmp_path_factory.mktemp("class")))


def matched(*paths, people=PEOPLE, assigned=None):
    return match_rows([row for read in read_answers(paths) for row in read.rows], people, assigned or {})


def graded(key, *paths):
    """Éloi's questions."""
    return {q.id: q for q in grade_class(key, matched(*paths).submissions).students[2].questions}


@pytest.mark.parametrize(
    ("titles", "cells", "owner"),
    [
        ("id", "00123", "00123"),
        ("ID", "123", "00123"),
        ("Numéro d’identification", "124.0", "00124"),
        ("id", "ELOI", "eloi"),
        ("id", "Lefevre Eloi", "eloi"),
        ("Adresse e-mail", " M.Dupont2@Example.org", "00124"),
        ("Nom", "LEFÈVRE  éloi", "eloi"),
        ("Nom;Prénom", "Legall;Anne Sophie", "anne"),
        ("Nom;Courriel", "Marie Dupont;marie.dupont@example.org", "00123"),
        ("Nom;Courriel", "Éloi Lefèvre;private@example.org", "eloi"),
        ("N°;Nom", "1;Éloi Lefèvre", "eloi"),
        ("ID;Heure de début;Nom", "123;;Éloi Lefèvre", "eloi"),
        ("Nom", "Marie Dupont", "several"),
        ("Nom", "Éloi Lefebvre", "nobody"),
        ("Nom", "Lefèvre", "nobody"),
        ("Nom", "", "nobody"),
        ("id;Nom", "00123;Éloi Lefèvre", "conflict"),
        ("id;Mail", "00123;as@example.org", "conflict"),
    ],
)
def test_whose_row(tmp_path, titles, cells, owner):
    result = matched(write(tmp_path / "a.csv", f"{titles};Q1\n{cells};3"))
    assert [s.student for s in result.submissions] + [lost.reason for lost in result.unmatched] == [owner]


def test_a_stranger_with_a_known_name_or_id(tmp_path):
    path = write(tmp_path / "a.csv", "id;Nom;Q1\n22999;Ana Roy;3\n22001;Léo Petit;4")
    result = matched(path, people=[Person("22001", "Ana Roy", "", "22001")])
    assert [lost.reason for lost in result.unmatched] == ["conflict"]
    assert 'the name written is "Léo Petit"' in result.notes[0]


def test_the_teacher_assigns_rows_wherever_they_move(tmp_path):
    rows = ["Marie Dupont;1", "Marie Dupont;2", "Eloy;3", "Test;4"]
    unmatched = matched(write(tmp_path / "a.csv", "\n".join(["Nom;Q1", *rows]))).unmatched
    first, second, *_ = (lost.row.label for lost in unmatched)
    assigned = {first: "00124", second: "00123", "eloy": "eloi", "Test": None, "Gone": "anne"}
    result = matched(write(tmp_path / "b.csv", "\n".join(["Nom;Q1", *rows[::-1]])), assigned=assigned)
    assert {s.student: s.answers["Q1"] for s in result.submissions} == {"00124": "1", "00123": "2", "eloi": "3"}
    assert not result.unmatched
    assert "Gone" in result.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "TD 3\n\nid;q2;Remarque;Q 01\n;;;\neloi;b;x;a",
        'Horodateur,Nom,"Q1 : degré, de mobilité",Q1 [Score],Q2 (mm)\n,Éloi Lefèvre,a,0,b',
        "id\tQuestion 1\tRéponse 1\tQuestion 2\tRéponse 2\neloi\tÉnoncé\ta\tÉnoncé\tb",
        'id, Q1, Q2\neloi, "a", "b"',
        "id;Q1;Q2\neloi;a;b;;;",
        'id;Q1;Q2\nanne;"stray;x\neloi;a;b',
    ],
)
def test_question_columns(tmp_path, text):
    assert matched(write(tmp_path / "a.csv", text)).submissions[-1].answers == {"Q1": "a", "Q2": "b"}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("eloi.txt", "Q1: 2/9\nQ2: 45 mm"),
        ("TD3_LEFEVRE_Eloi (2).txt", "q1 = 2/9\r\n\r\nQuestion 2) 45 mm\r\n\r\nMerci"),
        ("x.txt", "Nom : Lefèvre\nPrénom : Éloi\nExercice 1\nQ1. 2/9\nExercice 2\nQ2 :\n45 mm"),
        ("x.md", "Éloi Lefèvre\n- **Q1** : 2/9\n- **Q2** : 45 mm"),
        ("Éloi Lefèvre_4821_assignsubmission_file/td.txt", "Q1 - 2/9\nQ2 45 mm\nCordialement"),
        ("eloi/reponses.txt", "Q1: 2/9\nQ2: 45 mm\nQ5: X;Y;Z;L;M;N"),
        ("eloi.csv", "Q1;2/9\nQ2;45 mm"),
        ("all.txt", "id: eloi\nQ1: 2/9\nQ2: 45 mm\nid: anne\nQ1: 7"),
    ],
)
def test_text_files(key, tmp_path, name, text):
    write(tmp_path / name, text, "cp1252")
    questions = graded(key, tmp_path)
    assert [questions[name].verdict for name in ("Q1", "Q2", "Q3")] == ["correct", "correct", "blank"]


def test_a_folder_reports_what_it_cannot_read(tmp_path):
    for name, text in {"eloi.txt": "Q1: 3", "anne.pdf": "%PDF-1.4", "00123.txt": "", ".DS_Store": "\0"}.items():
        write(tmp_path / name, text)
    (read,) = read_answers([tmp_path])
    assert len(read.rows) == 1
    assert len(read.unread) == 2


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("30/01/2027 09:00:00", "02/02/2027 08:00:00"),
        ("02/03/2027 9:05", "01/04/2027 8:00"),
        ("1/30/2027 9:00:00", "2/2/2027 8:00:00"),
        ("2027/01/05 11:00:00 AM UTC+1", "2027/01/05 1:00:00 PM UTC+1"),
        ("2027-01-05T10:00:00+02:00", "2027-01-05T09:00:00Z"),
        ("mardi 9 février 2027, 23:10", "1er août 2027 08h05"),
        ("Feb 9, 2027 12:10 AM", "Feb 9, 2027 1:10 AM"),
        ("46400,25", "46400,5"),
    ],
)
def test_the_latest_row_counts(key, tmp_path, earlier, later):
    text = f"Horodateur;id;Q1;Q5\n{later};eloi;2/9;\n{earlier};eloi;7;63\n;eloi;;"
    questions = graded(key, write(tmp_path / "a.csv", text))
    assert (questions["Q1"].verdict, questions["Q5"].verdict) == ("correct", "blank")
    assert '"63"' in questions["Q5"].review


def test_times_are_read_day_first():
    assert read_times(["02/03/2027 9:05", "soon"]) == [datetime(2027, 3, 2, 9, 5), None]


def test_files_complete_one_another(key, tmp_path):
    first = write(tmp_path / "a.csv", "id;Q1;Q2;Q5\neloi;2/9;1 mm;63")
    second = write(tmp_path / "b.csv", "id;Q1;Q2\neloi;;45 mm")
    assert [q.id for q in graded(key, first, second).values() if q.verdict == "correct"] == ["Q1", "Q2", "Q5"]


@pytest.mark.parametrize(
    ("row", "verdicts"),
    [
        ("eloi,,2/9,45,0 mm,-Z1/Z2,3,5 %,63", "correct correct correct correct correct"),
        ("eloi,,,12,5 mm,-Z1/Z2,3,5 %,62", "blank wrong correct correct wrong"),
        ("eloi,,2/9,12,5 mm,-Z1/Z2,,63", "correct unreadable correct blank correct"),  # or 2/9,12 then 5 mm
        ("eloi,,0,2222,45 mm,-Z1/Z2,3,5 %,63", "correct correct correct correct correct"),
        ("eloi,,0,5,45 mm,-Z1/Z2,,63", "unreadable correct correct blank correct"),
        ("eloi,Lefèvre, Éloi,2/9,45 mm,-Z1/Z2,,63", "correct correct correct blank correct"),
    ],
)
def test_decimal_commas_in_a_comma_separated_row(key, tmp_path, row, verdicts):
    questions = graded(key, write(tmp_path / "a.csv", f"id,Nom,Q1,Q2,Q3,Q4,Q5\n{row}"))
    assert [q.verdict for q in questions.values()] == verdicts.split()


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("id;Q1;Q2;Q3\neloi;3;X ; Y ; 0;2", ["3", "X; Y; 0", "2"]),
        ("id,Q1,Q2,Q3\neloi,3,2,pivot (A,x)", ["3", "2", "pivot (A,x)"]),
        ("id,Q1,Q2,Q3\neloi,a, c,1,5 mm,b", ["a, c", "1,5 mm", "b"]),
        ("id,Q1,Q2,Q3\neloi, 1,5, 2,5, 3,5", ["1,5", "2,5", "3,5"]),
        ("id,Q1,Q2,Q3\neloi,(a,b,1,5", ["(a", "b", "1,5"]),
    ],
)
def test_separators_inside_answers(tmp_path, text, answers):
    (sent,) = matched(write(tmp_path / "a.csv", text)).submissions
    for (question, typed), wanted in zip(sent.answers.items(), answers, strict=True):
        assert wanted in (sent.doubts[question].readings if question in sent.doubts else [typed])


HEADER = ["id", *RIGHT]


def test_what_excel_made_of_right_answers(key, tmp_path):
    row = ["eloi", date(2026, 9, 2), "45 mm", "=-Z1/Z2", 0.035, 63.0]
    questions = graded(key, write_xlsx(tmp_path / "a.xlsx", [HEADER, row], {"E2": "0.0%"}))
    assert {q.verdict for q in questions.values()} == {"correct"}
    assert "date" in questions["Q1"].review


def test_what_libreoffice_made_of_right_answers(key, tmp_path):
    row = [
        "eloi",
        ('office:value-type="date" office:date-value="2026-09-02"', "02/09/26"),
        "45 mm",
        ('table:formula="of:=-[.Z1]/[.Z2]" office:value-type="string"', "#DIV/0!"),
        ('office:value-type="percentage" office:value="0.035"', "4 %"),
        ('office:value-type="float" office:value="63"', "63,00"),
    ]
    assert {q.verdict for q in graded(key, write_ods(tmp_path / "a.ods", [HEADER, row])).values()} == {"correct"}


def test_xls_dates_errors_and_percents(key, tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for column, title in enumerate(HEADER):
        sheet.write(0, column, title)
    for column, value, style in ((0, "eloi", "@"), (1, date(2026, 9, 2), "D-MMM"), (4, 0.035, "0%"), (5, 63, "0")):
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=style))
    sheet.row(1).set_cell_error(3, "#DIV/0!")
    book.save(tmp_path / "a.xls")
    verdicts = [q.verdict for q in graded(key, tmp_path / "a.xls").values()]
    assert verdicts == ["correct", "blank", "unreadable", "correct", "correct"]


@pytest.mark.parametrize(
    ("value", "verdict"),
    [
        *((text, "correct") for text in ("02-sept", "2-Sep", "02/09/2026", "2026-09-02", "'+2/9", '="2/9"', "=2/9")),
        *((value, "correct") for value in (time(2, 9), 2 / 9, date(1945, 10, 1), "oct-45")),
        *((value, "unreadable") for value in (date(2026, 2, 9), "09-févr", "#NOM?", "#VALUE!", "Err:509", "=A1+1")),
    ],
)
def test_an_altered_cell_is_never_wrong(key, tmp_path, value, verdict):
    question = graded(key, write_xlsx(tmp_path / "a.xlsx", [HEADER, ["eloi", value]]))["Q1"]
    assert question.verdict == verdict
    assert question.review or verdict == "correct"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no answers found"),
        ("id;Nom\neloi;Éloi", "no answers found"),
        ("Groupe;Q1;Q2\nA;1;2", "no column says who"),
        ("id;Q1;Q1\neloi;1;2", "both columns of Q1"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_answers([write(tmp_path / "a.csv", text)])


def test_no_text_makes_a_reader_raise(key, tmp_path):
    rng = random.Random(1)
    pieces = [*';;,,,\t""\n\n\n:(=-# ', "id", "Nom", "Q1", "Q2", "N°", "Date", "eloi", "3", "5", "2/9/26", "é", "25:61"]
    for rank in range(300):
        start = rng.choice(["", "id,Date,Q1,Q2\n", "Q1;Nom;Q2\n", "Nom: eloi\nQ1"])
        path = write(tmp_path / f"a.{('csv', 'txt')[rank % 2]}", start + "".join(rng.choices(pieces, k=25)))
        with suppress(InputError):
            read_roster(path)
        with suppress(InputError):
            graded(key, path)


@pytest.mark.parametrize(
    ("name", "text", "answers"),
    [
        ("a.csv", "id;Réponse 1;Réponse 2\neloi;3;-\neloi;-;-", [{"Q1": "3"}]),
        ("a.csv", "id;Q1;Q2\neloi;abs;Absent", []),
        ("a.csv", "id;Mobilité (Q1);Exercice 1 - Q2\neloi;3;4", [{"Q1": "3", "Q2": "4"}]),
        ("a.csv", "id;Q1 (m);Q2 (en mm);Q3 [m/s]\neloi;3;4,5;2 km/h", [{"Q1": "3", "Q2": "4,5 mm", "Q3": "2 km/h"}]),
        ("a.csv", "id;Q1 (Ic);Q2 : vitesse en tr/min\neloi;3;4", [{"Q1": "3", "Q2": "4 tr/min"}]),
        ("eloi.txt", "1) 3\n2. 4.5 mm", [{"Q1": "3", "Q2": "4.5 mm"}]),
        ("eloi.txt", "Q1 : 3 ; Q2 : 4,5 mm", [{"Q1": "3", "Q2": "4,5 mm"}]),
        (
            "Éloi Lefèvre_7_assignsubmission_onlinetext_onlinetext.html",
            "<!DOCTYPE html><html><body><p>Q1: a &lt; b</p><p>Q2:&nbsp;R<sup>2</sup></p></body></html>",
            [{"Q1": "a < b", "Q2": "R^(2)"}],
        ),
    ],
)
def test_what_platforms_and_students_write(tmp_path, name, text, answers):
    result = matched(write(tmp_path / name, text))
    assert [(s.student, s.answers) for s in result.submissions] == [("eloi", row) for row in answers]
    assert not result.unmatched


def test_a_moodle_upload_named_by_id_tells_homonyms_apart(tmp_path):
    path = write(tmp_path / "Marie Dupont_7_assignsubmission_file_" / "00124.txt", "Q1: 3")
    assert [s.student for s in matched(path).submissions] == ["00124"]


def test_capitals_tell_a_surname_from_a_first_name(tmp_path):
    people = [Person("a", "MARTIN Thomas"), Person("b", "THOMAS Martin")]
    result = matched(
        write(tmp_path / "a.csv", "Nom;Q1\nMartin THOMAS;1\nMARTIN Thomas;2\nThomas Martin;3"), people=people
    )
    assert [s.student for s in result.submissions] + [lost.reason for lost in result.unmatched] == ["b", "a", "several"]
