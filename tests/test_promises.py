"""What was released keeps working: the public names, and the files that users stored."""

import importlib
import inspect
import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest
from mecatd.app import generate, grade, solve
from mecatd.app.server.classroom import Classroom
from mecatd.app.server.site import create_app
from mecatd.generator.booklet import corrige
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.key import read_key
from support import pdf_pages, run_cli

RELEASES = sorted(path for path in (Path(__file__).parent / "released").iterdir() if path.is_dir())
# Each public name, with the parameters that it must keep, in this order.
PUBLIC = {
    "app": {
        "generate": "sheet out roster count seed engine force",
        "grade": "folder answers engine",
        "main": "argv",
        "solve": "file",
    },
    "graders": {"check": "expected answer fields"},
    "templates": {"template_titles": ""},
    "generator": {
        "analyse": "mechanism",
        "drawing_svg": "drawing",
        "joint_graph": "mechanism",
        "mechanism_from_file": "path",
        "parse": "text",
        "schema": "mechanism view",
        "Pen": "colour width fill dash",
    }
    | dict.fromkeys(["Canvas", "Condition", "Exercise", "Expr", "InputError", "TemplateError", "Term", "Tex"], "")
    | dict.fromkeys(["at_least", "at_most", "equal_to"], ""),
}


@pytest.mark.parametrize("folder", PUBLIC)
def test_public_names_are_these_and_keep_their_parameters(folder):
    module = importlib.import_module(f"mecatd.{folder}")
    assert set(module.__all__) == set(PUBLIC[folder])
    for name, parameters in PUBLIC[folder].items():
        value, kept = getattr(module, name), parameters.split()
        assert callable(value)
        assert not kept or list(inspect.signature(value).parameters)[: len(kept)] == kept


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def stored(request, tmp_path):
    return Path(shutil.copytree(request.param, tmp_path / "stored"))


def outcomes(folder):
    students = json.loads((folder / "grades.json").read_text(encoding="utf-8"))["students"]
    return [(s["id"], s["mark"], [(q["verdict"], q["points"]) for q in s["questions"]]) for s in students]


def test_a_released_class_gets_the_same_marks(stored):
    before = outcomes(stored / "class")
    (stored / "class" / "grades.json").unlink()
    grade(stored / "class", engine="none")
    assert outcomes(stored / "class") == before
    assert {verdict for *_, questions in before for verdict, _ in questions} >= {
        "correct",
        "carried",
        "partial",
        "wrong",
    }


def test_a_released_class_still_prints_exports_and_is_served(stored):
    key = read_key(stored / "class")
    [pdf] = compile_pdfs([corrige(key.sheet, key.students[0])], "embedded")
    assert f"Q{len(key.students[0].questions)}." in "".join(pdf_pages(pdf))
    assert run_cli("export", stored / "class", "--moodle", stored / "quiz.xml")[0] == 0
    room = Classroom(stored / "class")
    with closing(room.store):
        client = create_app(room).test_client()
        client.get("/")
        with client.session_transaction() as session:
            form = {"token": session["token"], "code": key.students[0].code}
        assert room.store.hand_ins("001")[-1].receipt in client.post("/", data=form, follow_redirects=True).text


def test_released_sheets_templates_and_mechanisms_still_open(stored):
    assert len(generate(stored / "sheet.toml", stored / "class", count=4, engine="none")) == 4
    assert generate(stored / "own.toml", stored / "own", count=1, engine="none") == ["001"]
    found = {name: solve(stored / f"{name}.toml") for name in ("etau", "malaxeur", "mandrin")}
    assert [(result["m"], result["h"]) for result in found.values()] == [(3, 6), (1, 1), (1, 0)]
