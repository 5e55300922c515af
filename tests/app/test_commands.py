import json

import pytest
from mecatd.app.library import SHEETS, ready_made
from support import pdf_pages, run_cli, write_winch_sheet


def test_demo_marks_a_class_with_its_mistakes(tmp_path):
    assert run_cli("demo", tmp_path, "--engine", "embedded")[0] == 0
    students = json.loads((tmp_path / "grades.json").read_text(encoding="utf-8"))["students"]
    assert (students[0]["mark"], students[-1]["mark"]) == (20, None)
    assert all(0 < student["mark"] < 20 for student in students[1:-1])
    assert {"correct", "wrong", "blank"} <= {q["verdict"] for student in students for q in student["questions"]}
    for student in students:
        for kind in ("sujets", "corriges", "retours"):
            assert all(student["name"] in page for page in pdf_pages(tmp_path / kind / f"{student['id']}.pdf"))


def test_list_follows_the_contract():
    listed = json.loads(run_cli("list", "--json")[1])
    assert {tuple(entry) for entry in listed["templates"]} == {("name", "topic", "title")}
    assert {tuple(entry) for entry in listed["sheets"]} == {("name", "title")}
    assert "module" in json.loads(run_cli("list", "spur-pair", "--json")[1])["data"]
    assert "h" in json.loads(run_cli("list", "arbre-deux-rotules", "--json")[1])["questions"]


@pytest.mark.parametrize("sheet", ready_made(SHEETS))
def test_the_keys_own_answers_earn_20_on_a_ready_made_sheet(tmp_path, sheet):
    assert run_cli("generate", sheet, "--count", 1, "--seed", 1, "--out", tmp_path, "--engine", "none")[0] == 0
    questions = json.loads((tmp_path / "key.json").read_text(encoding="utf-8"))["students"][0]["questions"]
    (tmp_path / "001.txt").write_text("".join(f"{q['id']}: {q['answer']}\n" for q in questions), encoding="utf-8")
    assert run_cli("grade", tmp_path, tmp_path / "001.txt", "--engine", "none")[0] == 0
    assert json.loads((tmp_path / "grades.json").read_text(encoding="utf-8"))["students"][0]["mark"] == 20


@pytest.mark.parametrize("kind", ["sheet", "mechanism", "template"])
def test_new_writes_something_that_works_and_never_overwrites(tmp_path, monkeypatch, kind):
    monkeypatch.chdir(tmp_path)
    next_step = run_cli("new", kind)[1].partition("try: mecatd ")[2].split()
    assert run_cli(*next_step, *(["--draws", 2] if kind == "template" else ["--engine", "none"]))[0] == 0
    status, _, error = run_cli("new", kind)
    assert status == 2 and "already exists" in error


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("winch.jinja", "<< P.worked >>", "Voir le cours.", "frames no result"),
        ("winch.jinja", "<< P.worked >>", "<< W.worked >>", "'W' is undefined"),
        ("winch.py", '"P", torque * omega, "W"', '"P", torque * omega, "W", points=ex.rng.random()', "points differ"),
        ("winch.py", "canvas.dot((0, 0))", 'canvas.text((10, 0), "A")', "a line crosses A"),
        ("winch.py", "canvas.dot((0, 0))", "canvas.dott()", "winch.py, line"),
    ],
)
def test_verify_finds_a_broken_template(tmp_path, file, old, new, said):
    write_winch_sheet(tmp_path)
    (tmp_path / file).write_text((tmp_path / file).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    status, out, _ = run_cli("verify", tmp_path / "winch.py", "--draws", 3)
    assert status == 1 and said in out
