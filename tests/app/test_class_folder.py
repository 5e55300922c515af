import errno
import json
import pathlib
import shutil
import sys

import pytest
from support import needs_tex, pdf_pages, run_cli, write_winch_sheet


@pytest.fixture
def generate(tmp_path):
    def run(*options, settings="", exercise="", engine="none"):
        sheet = write_winch_sheet(tmp_path, settings, exercise)
        return run_cli("generate", sheet, "--out", tmp_path / "class", "--engine", engine, *options)

    return run


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "class"


def key(folder):
    return json.loads((folder / "key.json").read_text(encoding="utf-8"))


def snapshot(folder):
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()}


def test_folder_follows_the_contract(generate, folder):
    assert generate("--count", 2, engine="embedded")[0] == 0
    pages = {f"{kind}/00{n}.{suffix}" for kind in ("sujets", "corriges") for n in (1, 2) for suffix in ("tex", "pdf")}
    written = {path.relative_to(folder).as_posix() for path in snapshot(folder) if path.name[0] != "."}
    assert written == pages | {"key.json", "sujets.pdf", "corriges.pdf", "reponses.xlsx"}
    assert key(folder)["format"] == 1
    assert {"id", "template", "kind", "points", "answer"} <= set(key(folder)["students"][0]["questions"][0])
    assert "sans glisser" not in "".join(pdf_pages(folder / "sujets.pdf"))


def test_a_latecomer_rebuilds_one_student(generate, folder):
    generate("--count", 2, engine="embedded")
    students, pages = key(folder)["students"], snapshot(folder / "sujets") | snapshot(folder / "corriges")
    assert generate("--count", 3, engine="embedded")[0] == 0
    assert key(folder)["students"][:2] == students
    assert pages.items() <= snapshot(folder).items()
    assert "Sujet 3" in pdf_pages(folder / "sujets.pdf")[4]


def test_seed_is_random_unless_given(generate, folder):
    generate("--count", 1)
    first = key(folder)["seed"]
    shutil.rmtree(folder)
    generate("--count", 1)
    assert len(first) >= 32 and key(folder)["seed"] != first


@pytest.mark.parametrize("change", [{"exercise": "points = 3"}, {"settings": 'header = "PCSI"'}, {"seed": "b"}])
def test_a_key_that_differs_is_left_alone(generate, folder, change):
    generate("--count", 2, "--seed", "a")
    before = snapshot(folder)
    status, _, error = generate("--count", 2, "--seed", change.pop("seed", "a"), **change)
    assert status == 2 and "--force" in error
    assert snapshot(folder) == before


def test_force_keeps_the_former_key_and_answers_aside(generate, folder):
    generate("--count", 2, "--seed", "a")
    former = key(folder)
    (folder / "reponses.xlsx").write_bytes(b"answers")
    assert generate("--count", 2, "--seed", "b", "--force")[0] == 0
    assert key(folder / "ancien-1") == former != key(folder)
    assert (folder / "ancien-1" / "reponses.xlsx").read_bytes() == b"answers"


def test_a_new_header_keeps_variants_and_answers(generate, folder):
    generate("--count", 2)
    students, table = key(folder)["students"], (folder / "reponses.xlsx").read_bytes()
    assert generate("--count", 2, "--force", settings='header = "PCSI"')[0] == 0
    assert (key(folder)["students"], (folder / "reponses.xlsx").read_bytes()) == (students, table)
    assert "PCSI" in (folder / "sujets" / "001.tex").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
@pytest.mark.parametrize("victim", ["key.json", "002.pdf", "corriges.pdf"])
def test_the_same_command_completes_an_interrupted_folder(generate, folder, monkeypatch, failure, status, victim):
    write = pathlib.Path.write_bytes

    def failing(path, content):
        write(path, content[:10] if victim in path.name else content)
        if victim in path.name:
            raise failure

    with monkeypatch.context() as patch:
        patch.setattr(pathlib.Path, "write_bytes", failing)
        assert generate("--count", 3, engine="embedded")[0] == status
    assert not list(folder.rglob("*.tmp"))
    assert generate("--count", 3, engine="embedded")[0] == 0
    assert sum("Page 1" in page for page in pdf_pages(folder / "corriges.pdf")) == 3


@pytest.mark.parametrize(
    ("options", "exercise", "said"),
    [
        (
            ["--count", 1],
            '[[exercise]]\ntemplate = "gear-trian"',
            'exercise 2: unknown template "gear-trian". Did you mean "gear-train"',
        ),
        (["--count", 1], '[[exercise]]\nmechanism = "absent.toml"', "no mechanism file"),
        (["--count", 1], "[credit]\nsgin = 0.5", 'Did you mean "sign"'),
        (["--count", 1], "common = true", "above the first [[exercise]]"),
        (["--count", 1], "D = 200", "under [exercise.data]"),
        (["--count", 1], "[exercise.data]\npoints = 3", "above [exercise.data]"),
        (["--count", 1], "[exercise.data]\nD = true", 'as in "2 mm"'),
        (["--count", 1], "questions = []", "is empty"),
        (["--count", 1], 'template = "gear-train"', "given twice"),
        (["--count", 1], '[[exercise]]\nmechanism = "C:\\Users\\a.toml"', "paths with /"),
        (["--count", 1], '[[exercise]]\nmechanism = "td"', 'Did you mean "td.toml"'),
        (["--count", 1], '[[exercise]]\ntemplate = "a.toml"', 'mechanism = "a.toml"'),
        (["--roster", "td.toml"], "", "no class list"),
        (["--count", 0], "", "from 1 to"),
        (["--count", "x"], "", "--count"),
        (["--roster", "absent.csv"], "", "absent.csv: no such file"),
        (["--count", 1, "--engine", "latx"], "", 'Did you mean "latex"'),
    ],
)
def test_a_mistake_gets_one_message_and_writes_nothing(generate, folder, options, exercise, said):
    status, out, error = generate(*options, exercise=exercise)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert said in error and not folder.exists()


@pytest.mark.parametrize(
    ("content", "said"), [('{"format": 2, "other": 1}', "newer mecatd"), ('{"format": 1, "stu', "damaged")]
)
def test_an_unknown_key_is_refused(generate, folder, content, said):
    folder.mkdir()
    (folder / "key.json").write_text(content, encoding="utf-8")
    for status, _, error in (generate("--count", 1, "--force"), run_cli("grade", folder), run_cli("serve", folder)):
        assert status == 2 and said in error


def test_a_class_whose_key_is_gone_is_not_drawn_over(generate, folder):
    for rank in (1, 2):
        generate("--count", 2)
        (folder / "key.json").unlink()
        before, page = snapshot(folder), (folder / "sujets" / "001.tex").read_bytes()
        status, _, error = generate("--count", 2)
        assert status == 2 and "key.json is missing" in error and snapshot(folder) == before
        assert generate("--count", 2, "--force")[0] == 0
        assert (folder / f"ancien-{rank}" / "sujets" / "001.tex").read_bytes() == page


def test_an_edited_template_is_noticed(generate, folder, tmp_path):
    generate("--count", 1)
    text = tmp_path / "winch.jinja"
    text.write_text(text.read_text(encoding="utf-8").replace("de chantier", "de marine"), encoding="utf-8")
    command = ("generate", tmp_path / "td.toml", "--out", folder, "--count", 1, "--engine", "none")
    assert "another version of winch.py" in run_cli(*command)[2]
    assert run_cli(*command, "--force")[0] == 0
    assert "de marine" in (folder / "sujets" / "001.tex").read_text(encoding="utf-8")


def test_a_latecomer_is_not_given_other_questions_than_the_class(generate, folder):
    exercise = '[[exercise]]\ntemplate = "spur-pair"'
    generate("--count", 1, exercise=exercise)
    older = key(folder)
    older["students"][0]["questions"].pop()
    (folder / "key.json").write_text(json.dumps(older), encoding="utf-8")
    assert "no longer ask" in generate("--count", 2, exercise=exercise)[2] and key(folder) == older


def test_a_class_pdf_that_lacks_a_latecomer_is_not_left(generate, folder):
    generate("--count", 1, engine="embedded")
    generate("--count", 2)
    assert not (folder / "sujets.pdf").exists()


def test_a_ready_made_mechanism_without_the_text_of_questions_left_out(generate, folder):
    exercise = '[[exercise]]\nmechanism = "pompe-axiale"\nquestions = ["h", "law"]'
    assert generate("--count", 1, exercise=exercise)[0] == 0
    page = (folder / "sujets" / "001.tex").read_text(encoding="utf-8")
    assert "pistons axiaux" in page and "cette variante" not in page


def test_bytes_that_the_locale_cannot_read_are_taken_as_utf8(generate, folder):
    assert generate("--count", 1, "--seed", "\udcc3\udca9")[0] == 0
    assert key(folder)["seed"] == "é"


def test_a_file_that_windows_holds_for_a_moment_is_still_written(generate, folder, monkeypatch):
    move, refusals = pathlib.Path.replace, [PermissionError(errno.EACCES, "Access is denied")]

    def held(path, target):
        if refusals:
            raise refusals.pop()
        return move(path, target)

    monkeypatch.setattr(pathlib.Path, "replace", held)
    assert generate("--count", 1)[0] == 0


def test_a_path_inside_the_class_folder_points_to_it(generate, folder):
    generate("--count", 1)
    assert f"such as {folder}." in run_cli("grade", folder / "reponses.xlsx")[2]


@needs_tex
def test_a_name_that_pdflatex_cannot_print_is_reported(generate, tmp_path):
    (tmp_path / "class.txt").write_text("Иванов Пётр\nNGUYỄN Thị\n", encoding="utf-8")
    assert "no letters for Иванов Пётр, and" in generate("--roster", tmp_path / "class.txt", engine="latex")[1]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_an_answer_file_whose_name_is_not_utf8_is_marked(generate, folder, tmp_path):
    generate("--count", 1)
    files = [tmp_path / "r\udce9ponses.csv", tmp_path / "l\udce9a.txt"]
    for file, text in zip(files, ("id;Q1\n001;((", "Q1: 3"), strict=True):
        file.write_text(text, encoding="utf-8")
    assert run_cli("grade", folder, *files, "--engine", "embedded")[0] == 0
    assert "1 of 1 marked" in run_cli("grade", folder, "--engine", "none")[1]


def test_answers_to_former_variants_are_not_marked_against_new_ones(generate, folder, tmp_path):
    generate("--count", 1, "--seed", "a")
    (tmp_path / "answers.csv").write_text("id;Q1\n001;3 rad/s\n", encoding="utf-8")
    assert run_cli("grade", folder, tmp_path / "answers.csv", "--engine", "none")[0] == 0
    generate("--count", 1, "--seed", "b", "--force")
    assert run_cli("grade", folder, "--engine", "none")[0] == 0
    assert json.loads((folder / "grades.json").read_text(encoding="utf-8"))["students"][0]["mark"] is None
