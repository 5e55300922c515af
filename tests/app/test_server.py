import json
import mimetypes
import re
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from mecatd.app.commands.serve import network_name
from mecatd.app.server.classroom import Classroom
from mecatd.app.server.guesses import MAX_FAILURES, WINDOW, Gate, TooManyGuesses
from mecatd.app.server.site import MAX_REQUEST, create_app
from mecatd.generator.key import Student
from support import run_cli, write_winch_sheet

# 200 mm at 30 tr/min under 1000 N: ω = π rad/s, V = π/10 m/s, P = 100π W.
PINNED = '[exercise.data]\nD = 200\nN = 30\nF = 1000\nV_min = "0.2 m/s"'
RIGHT = {"Q1": "3,14 rad/s", "Q2": "0,314 m/s", "Q3": "FD/2", "Q4": "314 W", "Q5": "a"}
SOLUTION = "sans glisser"


class Visitor:
    def __init__(self, app):
        self.client = app.test_client()

    def get(self, path):
        return self.client.get(path, follow_redirects=True)

    def post(self, path, **fields):
        with self.client.session_transaction() as session:
            token = session.setdefault("token", "a-form-token")
        return self.client.post(path, data={"token": token, **fields}, follow_redirects=True)


class Served:
    def __init__(self, folder, settings, data):
        self.folder, self.sheet = folder, write_winch_sheet(folder, settings, data)
        self.generate(3)
        self.room = Classroom(folder)
        self.app = create_app(self.room)

    def generate(self, count):
        assert run_cli("generate", self.sheet, "--out", self.folder, "--count", count, "--engine", "none")[0] == 0

    def student(self, rank=0):
        visitor = Visitor(self.app)
        assert visitor.post("/", code=self.room.key.students[rank].code.lower().replace("-", " ")).status_code == 200
        return visitor

    def teacher(self):
        visitor = Visitor(self.app)
        assert visitor.get(f"/enseignant/?cle={self.room.teacher_token}").status_code == 200
        return visitor


@pytest.fixture
def serve(tmp_path):
    served = []

    def start(online="", data=PINNED):
        served.append(Served(tmp_path, f"[online]\n{online}", data))
        return served[-1]

    yield start
    for one in served:
        one.room.store.close()


def test_hand_in_is_graded_by_the_grade_command(serve):
    site = serve()
    receipt = site.student().post("/rendre", **RIGHT)
    assert re.search(r"Reçu n°&nbsp;<strong>[0-9A-F]{12}", receipt.text)
    site.student(1).post("/rendre", **RIGHT | {"Q5": "b"})
    assert run_cli("grade", site.folder, "--engine", "none")[0] == 0
    grades = json.loads((site.folder / "grades.json").read_text(encoding="utf-8"))
    assert [student["mark"] for student in grades["students"]] == [20, 16, None]


def test_nothing_tells_rightness_before_release(serve):
    site = serve()
    right, wrong = site.student(0), site.student(1)
    previews = [v.post("/lecture", Q1=typed).text for v, typed in ((right, "3,14 rad/s"), (wrong, "7,77 rad/s"))]
    assert previews[0].replace("3,14", "7,77") == previews[1]
    for visitor, answers in ((right, RIGHT), (wrong, {"Q1": "9 rad/s"})):
        for page in (visitor.post("/rendre", **answers).text, visitor.get("/sujet").text):
            assert not re.search(rf"{SOLUTION}|3,142|panel (correct|wrong|solution)|/20\b", page)
    assert wrong.post("/corrige").status_code == wrong.post("/nouveau").status_code == 403
    site.teacher().post("/enseignant/phase", phase="released")
    assert SOLUTION in right.get("/sujet").text
    assert "20/20" in right.get("/sujet").text


@pytest.mark.parametrize(
    "path",
    [
        "/key.json",
        "/static/../../key.json",
        "/corriges/001.tex",
        "/enseignant/",
        "/enseignant/?cle=",
        "/enseignant/copie/002",
        "/enseignant/sauvegarde",
    ],
)
def test_a_student_reaches_no_file_and_no_teacher_page(serve, path):
    assert serve().student().get(path).status_code in (403, 404)


def test_a_student_reaches_no_other_receipt_and_cannot_act_as_teacher(serve):
    site = serve()
    address = site.student(0).post("/rendre", **RIGHT).request.path
    other = site.student(1)
    assert other.get(address).status_code == 404
    assert other.post("/enseignant/phase", phase="released").status_code == 403
    assert "Code personnel" in Visitor(site.app).get(address).text


def test_figures_need_a_signed_in_student(serve):
    site = serve()
    student = site.student()
    address = re.search(r'src="(/figure/[^"]+)"', student.get("/sujet").text)[1]
    assert student.get(address).text.startswith("<svg")
    assert "<svg" not in Visitor(site.app).get(address).text


def test_forms_need_their_token_and_a_sane_size(serve):
    site = serve()
    student = site.student()
    assert student.client.post("/rendre", data=RIGHT).status_code == 400
    assert student.client.post("/rendre", data=RIGHT | {"token": "é"}).status_code == 400
    assert student.post("/rendre", Q1="1" * MAX_REQUEST).status_code == 413
    assert student.post("/rendre", Q1="1" * 1001).status_code == 413
    assert student.post("/rendre").status_code == 422
    assert site.room.store.count() == 0


def test_typed_text_stays_text(serve):
    site = serve()
    student, typed = site.student(), '"><script>alert(1)</script>'
    pages = [student.post("/lecture", Q3=typed), student.post("/rendre", Q3=typed), student.get("/sujet")]
    pages += [site.teacher().get("/enseignant/"), site.teacher().get("/enseignant/copie/001")]
    assert [page.status_code for page in pages] == [200] * 5
    assert not any("<script>" in page.text for page in pages)
    assert "&lt;script&gt;" in pages[-1].text


def test_double_click_counts_once_and_every_other_submission_is_kept(serve):
    site = serve()
    with ThreadPoolExecutor(4) as pool:
        receipts = set(pool.map(lambda v: v.post("/rendre", **RIGHT).request.path, [site.student() for _ in range(4)]))
    assert len(receipts) == 1
    for answers in (RIGHT | {"Q5": "b"}, RIGHT):
        site.student().post("/rendre", **answers)
    assert [kept.answers["Q5"] for kept in site.room.store.hand_ins("001")] == ["a", "b", "a"]


def test_a_draft_follows_the_student_and_is_no_hand_in(serve):
    site = serve()
    site.student().post("/lecture", Q3="F*D")
    site.student().post("/brouillon", Q1="12 rad/s")
    page = site.student().get("/sujet").text
    assert 'value="F*D"' in page and 'value="12 rad/s"' in page
    assert site.room.store.count() == 0


def test_deadline_closes_and_the_teacher_reopens(serve):
    site = serve('deadline = "2020-01-01 08:00"')
    assert site.student().post("/rendre", **RIGHT).status_code == 403
    site.teacher().post("/enseignant/phase", phase="open")
    assert site.student().post("/rendre", **RIGHT).status_code == 200
    site.teacher().post("/enseignant/echeance", deadline="2021-01-01T08:00")
    assert site.student(1).post("/rendre", **RIGHT).status_code == 403


def test_an_exam_stays_hidden_until_it_is_opened(serve):
    site = serve('mode = "exam"')
    assert "tambour" not in site.student().get("/sujet").text
    assert site.student().post("/rendre", **RIGHT).status_code == 403
    site.teacher().post("/enseignant/phase", phase="open")
    assert "tambour" in site.student().get("/sujet").text


def test_practice_counts_readable_new_answers_only(serve):
    site = serve('mode = "practice"\ntries = 2')
    student = site.student()
    assert student.post("/rendre", Q1="je ne sais pas").text.count("reste 2 essais") == 5
    for _ in range(2):
        page = student.post("/rendre", Q2="0,628 m/s").text
        assert page.count("reste 1 essai.") == 1 and "Le rayon et le diamètre" in page
    assert "plus d’essai" in student.post("/rendre", Q2="5 m/s").text
    assert SOLUTION in student.post("/rendre", **RIGHT).text
    assert site.room.store.hand_ins("001")[-1].answers["Q2"] == "5 m/s"


def test_practice_gives_a_fresh_variant_after_the_corrige(serve):
    site = serve('mode = "practice"', data="")
    student = site.student()

    def data():
        return re.findall(r"<mn>(.*?)</mn>", student.get("/sujet").text.partition("Le tambour d")[2])[:4]

    first = data()
    student.post("/nouveau")
    assert data() == first
    assert SOLUTION in student.post("/corrige").text
    assert SOLUTION not in student.post("/nouveau").text
    assert data() != first
    assert student.post("/rendre", round="0", Q1="1 rad/s").status_code == 409


def test_teacher_overrides_and_downloads(serve):
    site = serve()
    site.student().post("/rendre", **RIGHT | {"Q3": "F fois le rayon"})
    teacher = site.teacher()
    assert "F fois le rayon" in teacher.get("/enseignant/").text
    assert "18/20" in teacher.post("/enseignant/copie/001", question="Q3", value="0,5").text
    assert "refusée" in teacher.post("/enseignant/copie/001", question="", value="25").text
    assert ";18" in teacher.post("/enseignant/resultats", file="notes.csv").text
    (site.folder / "copy.sqlite").write_bytes(teacher.get("/enseignant/sauvegarde").data)
    with closing(sqlite3.connect(site.folder / "copy.sqlite")) as copy:
        assert copy.execute("SELECT student FROM submission").fetchall() == [("001",)]


def test_a_latecomer_needs_no_restart(serve):
    site = serve()
    site.generate(4)
    Visitor(site.app).get("/")
    assert "Sujet 4" in site.student(3).get("/sujet").text


def test_guessing_is_refused_but_the_classroom_still_enters(serve):
    site = serve()
    statuses = [Visitor(site.app).post("/", code=f"0000-0000-{rank:04}").status_code for rank in range(30)]
    assert statuses == [403] * MAX_FAILURES + [429] * (30 - MAX_FAILURES)
    assert "tambour" in site.student().get("/sujet").text


def test_a_guessed_at_code_is_not_compared_until_the_window_passes():
    now = [0.0]
    gate, students = Gate(lambda: now[0]), [Student("1", "", code="AAAA-BBBB-CCCC")]
    for rank in range(MAX_FAILURES):
        assert gate.admit(f"AAAA-0000-{rank:04}", f"address {rank}", students) is None
    with pytest.raises(TooManyGuesses):
        gate.admit("AAAA-BBBB-CCCC", "another address", students)
    now[0] += WINDOW
    assert gate.admit("AAAA-BBBB-CCCC", "another address", students) == students[0]


def test_a_newer_database_is_refused(serve):
    site = serve()
    with closing(sqlite3.connect(site.folder / "class.sqlite")) as database:
        database.execute("PRAGMA user_version = 99")
    status, _, error = run_cli("serve", site.folder)
    assert status == 2 and "newer mecatd" in error


def test_practice_asks_for_brackets_whether_or_not_the_answer_is_near(serve):
    student = serve('mode = "practice"').student()
    for typed in ("F D^2/2D", "F D^2/3D"):
        assert student.post("/rendre", Q3=typed).text.count("reste 3 essais") == 5


@pytest.mark.parametrize(("rank", "status"), [(0, 303), (1, 400)])
def test_an_open_tab_outlives_a_new_sign_in_of_its_own_student_only(serve, rank, status):
    site = serve()
    student = site.student()
    token = re.search(r'name="token" value="([^"]+)"', student.get("/sujet").text)[1]
    student.post("/", code=site.room.key.students[rank].code)
    assert student.client.post("/rendre", data=RIGHT | {"token": token}).status_code == status


def test_signing_in_always_ends_the_teachers_access(serve):
    site = serve()
    student = site.student()
    student.get(f"/enseignant/?cle={site.room.teacher_token}")
    student.post("/", code=site.room.key.students[0].code)
    assert student.get("/enseignant/").status_code == 403


def test_a_receipt_warns_of_answers_that_it_empties(serve):
    site = serve()
    assert "Attention" not in site.student().post("/rendre", Q1="1 rad/s", Q2="2 m/s").text
    assert "laisse sans réponse Q1, Q2," in site.student().post("/rendre", Q5="a").text


def test_the_teacher_sees_a_draft_that_was_not_handed_in(serve):
    site = serve()
    site.student(0).post("/lecture", Q3="F*D/7")
    site.student(1).post("/rendre", **RIGHT)
    assert site.teacher().get("/enseignant/").text.count("brouillon non rendu") == 1
    assert "F*D/7" in site.teacher().get("/enseignant/copie/001").text


def test_practice_comes_back_to_the_question_that_was_checked(serve):
    student = serve('mode = "practice"').student()
    student.post("/rendre", Q1="1 rad/s")
    assert student.post("/rendre", Q1="1 rad/s", Q4="2 W").history[0].location == "/sujet#Q4"


def test_the_script_keeps_its_type_whatever_the_system_says(serve):
    mimetypes.add_type("text/plain", ".js")
    with Visitor(serve().app).get("/static/answers.js") as response:
        assert response.mimetype == "text/javascript"


@pytest.mark.parametrize(("addresses", "shown"), [(["127.0.1.1", "192.0.2.7"], "192.0.2.7"), (["127.0.1.1"], "desk")])
def test_the_classroom_is_given_an_address_where_there_is_one(monkeypatch, addresses, shown):
    monkeypatch.setattr(socket, "gethostname", lambda: "desk")
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: (name, [], addresses))
    assert network_name() == shown
