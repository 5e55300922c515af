import csv
import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pypdfium2
import pytest
from mecatd.app.cli import main
from mecatd.app.grading import current_grades, grade_folder
from mecatd.generator.errors import InputError
from mecatd.generator.key import Person, read_key
from mecatd.graders.grades import grade_class
from mecatd.graders.overrides import read_overrides, set_override
from mecatd.graders.submissions import Submission
from mecatd.graders.summary import commonest_mistakes, histogram, success_per_question, to_review
from support import needs_tex
from support.classes import PEOPLE, RIGHT, make_class, write

HOSTILE = r'=1+\input{x} $&%#_^~ }{ "#panic()" <b>'
ROWS = [
    ["id", *RIGHT],
    ["00123", *RIGHT.values()],
    ["00124", "2/9", "22,5 mm", "-Z2/Z1", "", "63"],
    ["eloi", HOSTILE, "46 mm", "-Z2/Z1", "", ""],
    ["anne", "", "", "", "", ""],
    ["Inconnu $", "1", "", "", "", ""],
]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return make_class(tmp_path_factory.mktemp("model"))


@pytest.fixture
def folder(model, tmp_path):
    return shutil.copytree(model, tmp_path / "classe")


@pytest.fixture
def answers(tmp_path):
    with (tmp_path / "a.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(ROWS)
    return tmp_path / "a.csv"


def marks(folder, *paths):
    return [student.mark for student in grade_folder(folder, paths, engine="none").grades.students]


def pages(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return [page.get_textpage().get_text_bounded() for page in pdf]


def test_the_result_files(folder, answers, capsys):
    assert main(["grade", str(folder), str(answers), "--engine", "none"]) == 0
    assert '"Inconnu $" matches nobody' in capsys.readouterr().out
    grades = json.loads((folder / "grades.json").read_text(encoding="utf-8"))
    assert (grades["format"], [student["mark"] for student in grades["students"]]) == (1, [20, 8, 0, None])
    wanted = {"id": "Q2", "typed": "22,5 mm", "verdict": "wrong", "reason": "radius-for-diameter", "points": 0}
    assert wanted.items() <= grades["students"][1]["questions"][1].items()
    assert (folder / "notes.csv").read_bytes().decode().split("\r\n")[::4] == [
        "\ufeffid;Nom;Note;Q1;Q2;Q3;Q4;Q5",
        "anne;Anne-Sophie Le Gall;;;;;;",
    ]
    review = (folder / "review.csv").read_text(encoding="utf-8")
    assert "Inconnu $" in review
    assert r"\input{x}" in review
    assert not list(folder.rglob("*.pdf"))


def test_decimal_marks(folder, answers):
    write(folder / "overrides.toml", '[student.00123]\nQ1 = "0,4"')
    marks(folder, answers)
    assert "00123;Marie Dupont;17,6;0,4;1" in (folder / "notes.csv").read_text(encoding="utf-8")
    moodle = (folder / "notes-moodle.csv").read_text(encoding="utf-8").splitlines()
    assert moodle[1:] == ["00123,marie.dupont@example.org,17.6", "00124,m.dupont2@example.org,8", "eloi,,0"]


def test_text_stays_text_in_spreadsheets(tmp_path):
    folder = make_class(tmp_path, [Person("-1", "=2+3"), Person("007", "@Ana")])
    marks(folder, write(tmp_path / "a.csv", "id;Q1;Q2\n-1;=SUM(A1);a\x07b\n+x;-1;"))
    for name in ("notes.xlsx", "reponses.xlsx"):
        cells = [cell for sheet in openpyxl.load_workbook(folder / name) for row in sheet for cell in row]
        assert {"=2+3", "007"} <= {cell.value for cell in cells}
        assert not [cell for cell in cells if cell.data_type == "f"]
    for name, separator in (("notes.csv", ";"), ("review.csv", ";"), ("notes-moodle.csv", ",")):
        rows = csv.reader((folder / name).read_text(encoding="utf-8-sig").splitlines(), delimiter=separator)
        assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]


def test_the_answer_table_keeps_what_was_typed(tmp_path):
    folder = make_class(tmp_path, PEOPLE[:2])
    book = openpyxl.load_workbook(folder / "reponses.xlsx")
    assert [cell.value for cell in book.active[1]] == ["id", "Nom", *RIGHT]
    assert {cell.number_format for cell in book.active[2]} == {"@"}
    assert book.active.freeze_panes == "C2"
    book.active["C3"], book.active["H3"] = "2/9", "rendu en retard"
    book.save(folder / "reponses.xlsx")
    typed = (folder / "reponses.xlsx").read_bytes()
    make_class(tmp_path, PEOPLE[:2])
    assert (folder / "reponses.xlsx").read_bytes() == typed
    make_class(tmp_path, PEOPLE)
    sheet = openpyxl.load_workbook(folder / "reponses.xlsx").active
    assert [cell.value for cell in sheet["A"]] == ["id", "00123", "00124", "eloi", "anne"]
    assert sheet["H3"].value == "rendu en retard"
    assert marks(folder) == [None, 4, None, None]
    other = write(tmp_path / "a.csv", "id;Q1;Q2;3;Q4;Q5;Q6\neloi;1;1;1;1;1;1")
    notes = " ".join(grade_folder(folder, [other], engine="none").notes)
    assert all(note in notes for note in ("was not given", "Nobody answered Q3.", "this sheet has no Q6"))


def test_a_damaged_answer_table_is_left_alone(tmp_path):
    path = write(make_class(tmp_path, PEOPLE[:1]) / "reponses.xlsx", "PK\x03\x04 half")
    make_class(tmp_path, PEOPLE)
    assert path.read_bytes() == b"PK\x03\x04 half"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[question.Q4]\ndrop = true", [20, 10, 0, None]),
        ("[question.q1]\ndrop = true\n[question.Q2]\ndrop = true", [20, 6.67, 0, None]),
        ('[question.Q2]\ntolerance = "5 %"', [20, 8, 4, None]),
        ("[student.eloi]\nQ1 = 0.5\n[student.anne]\nmark = 12.5", [20, 8, 2, 12.5]),
        ("[student.00123]\nmark = 0", [0, 8, 0, None]),
        ('[rows]\n"Inconnu $" = "anne"', [20, 8, 0, 0]),
    ],
)
def test_overrides_survive_regrading(folder, answers, text, expected):
    marks(folder, answers)
    write(folder / "overrides.toml", text)
    moved = {move.after.id for move in grade_folder(folder, engine="none").moves}
    assert moved == {p.id for p, old, new in zip(PEOPLE, [20, 8, 0, None], expected, strict=True) if old != new}
    assert marks(folder, answers) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[questions.Q1]", 'Did you mean "question"'),
        ("[question.Q9]\ndrop = true", 'no question "Q9"'),
        ("[question.Q3]\ntolerance = 0.1", "only a numerical value"),
        ("[question.Q2]\ntolerance = 5", "Give a share"),
        ("".join(f"[question.{name}]\ndrop = true\n" for name in RIGHT), "every question is dropped"),
        ("[student.eloy]\nmark = 3", 'Did you mean "eloi"'),
        ('[student."Marie Dupont"]\nmark = 3', "00123 or 00124"),
        ("[student.eloi]\nmark = 21", "from 0 to 20"),
        ("[student.eloi]\nQ1 = 2", "from 0 to 1"),
        ("[student.eloi]\nQ1 = 0,5", "line 2"),
        ('[rows]\nx = "nobody"', 'no student "nobody"'),
    ],
)
def test_a_bad_override_writes_nothing(folder, answers, text, message):
    write(folder / "overrides.toml", text)
    with pytest.raises(InputError, match=f"overrides.toml.*{message}"):
        marks(folder, answers)
    assert not (folder / "grades.json").exists()


@pytest.mark.parametrize(
    "text",
    [
        "# vu en TD\n[student.ELOI]\nq1 = 1 # à l'oral\n[question.Q4]\ndrop = true\n[student.anne]\nmark = 9\n",
        "# vu en TD\n[student]\neloi = { Q1 = 1 } # à l'oral\nanne.mark = 9\n",
        "# vu en TD\nstudent.eloi.Q1 = 1 # à l'oral\nstudent.anne.mark = 9\n",
    ],
)
def test_editing_keeps_the_teachers_comments(folder, text):
    key, path = read_key(folder), write(folder / "overrides.toml", text, "cp1252")
    set_override(folder, key, "eloi", "Q1", "0,5")
    set_override(folder, key, "00123", None, 14)
    set_override(folder, key, "anne", None, " ")
    overrides = read_overrides(folder, key)
    assert (overrides.points, overrides.marks) == ({("eloi", "Q1"): 0.5}, {"00123": 14})
    assert all(comment in path.read_text(encoding="utf-8") for comment in ("# vu en TD", "# à l'oral"))


def test_edits_from_the_web_are_checked_and_none_is_lost(folder):
    key = read_key(folder)
    for bad in (("x", None, 1), ("eloi", "Q9", 1), ("eloi", "Q1", "nan"), ("eloi", "Q1", "1\n[x]"), ("eloi", None, -1)):
        with pytest.raises(InputError):
            set_override(folder, key, *bad)
    pairs = [(person.id, question) for person in PEOPLE for question in RIGHT]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda pair: set_override(folder, key, *pair, 1), pairs))
    grades = current_grades(folder, key)
    assert [student.mark for student in grades.students] == [20] * 4
    assert not to_review(grades)


def test_regrading_needs_no_file(folder, answers):
    marks(folder, answers)
    answers.unlink()
    graded = grade_folder(folder, engine="none")
    assert [student.mark for student in graded.grades.students] == [20, 8, 0, None]
    assert "is gone" in graded.notes[0]


def test_fewer_files_lose_no_mark_silently(folder, answers, tmp_path):
    marks(folder, answers)
    former = (folder / "notes.csv").read_bytes()
    graded = grade_folder(folder, [write(tmp_path / "anne.txt", "Q5: 63")], engine="none")
    assert "Éloi Lefèvre" in graded.notes[-1]
    assert (folder / "notes-avant-1.csv").read_bytes() == former
    with pytest.raises(InputError, match="a file that grading writes"):
        marks(folder, folder / "notes.csv")


def test_what_the_server_collected_is_always_included(folder, answers, monkeypatch):
    monkeypatch.setattr("mecatd.app.grading.collected", lambda _: [Submission("anne", RIGHT, "server")])
    assert marks(folder) == [None, None, None, 20]
    assert marks(folder, answers) == [20, 8, 0, 20]


def test_class_statistics(model):
    sent = [Submission(row[0], dict(zip(RIGHT, row[1:], strict=True))) for row in ROWS[1:]]
    grades = grade_class(read_key(model), sent)
    assert histogram(grades) == [1, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    assert [3 * question.rate for question in success_per_question(grades)] == pytest.approx([2, 1, 1, 1, 2])
    mistakes = [(mistake.question, mistake.reason, mistake.count) for mistake in commonest_mistakes(grades)]
    assert mistakes[:2] == [("Q3", "inverse-ratio", 2), ("Q2", "radius-for-diameter", 1)]


@pytest.mark.parametrize("engine", ["embedded", pytest.param("latex", marks=needs_tex)])
def test_copies_and_report(folder, answers, engine):
    grade_folder(folder, [answers], engine=engine)
    assert HOSTILE.replace(" ", "") in "".join("".join(pages(folder / "retours/eloi.pdf")).split())
    assert "Le rayon et le diamètre" in pages(folder / "retours/00124.pdf")[0]
    assert [bool(page) for page in pages(folder / "retours.pdf")] == [True, False] * 3
    report = " ".join(pages(folder / "rapport.pdf"))
    assert all(text in report for text in ("9,33", "Le rapport est inversé", "Inconnu $", "Anne-Sophie"))


def test_only_changed_copies_are_made_again(folder, answers):
    grade_folder(folder, [answers], engine="embedded")
    grade_folder(folder, engine="none")
    assert len(list(folder.glob("*.pdf"))) == 2
    untouched = write(folder / "retours/00123.tex", "% the teacher's edit")
    write(folder / "overrides.toml", '[student.eloi]\nmark = 11\ncomment = "Vu à l’oral."')
    grade_folder(folder, engine="none")
    assert sorted(path.stem for path in folder.glob("re*/*.pdf")) == ["00123", "00124", "anne"]
    assert not list(folder.glob("*.pdf"))
    grade_folder(folder, engine="embedded")
    assert untouched.read_text(encoding="utf-8") == "% the teacher's edit"
    assert "Vu à l’oral." in pages(folder / "retours.pdf")[4]
