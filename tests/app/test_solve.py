import json
import shutil

import pytest
from mecatd.app.library import MECHANISMS
from support import pdf_pages, run_cli, words_outside_margins

FLAT = "".join(
    f'[[joint]]\nkind = "pivot"\nbetween = ["{(i + 1) % 4}", "{i}"]\nat = [{x}, 0, 0]\naxis = "z"\n'
    for i, x in enumerate((0, 30, 110, 80))
)
AWKWARD = r"""
title = "50 % & $x_1$ \\ #1"
ground = "bâti"
equivalent = ["arbre #1", "bâti"]
solids = { "arbre #1" = "rotor *A*" }
points = { "P&Q" = [0, 0, 0] }
joint = [
    { name = "palier $1", kind = "rotule", between = ["arbre #1", "bâti"], at = "P&Q" },
    { name = "palier_2", kind = "pivot glissant", between = ["bâti", "arbre #1"], at = [10, 20, 30], axis = [1, 2, 3] },
]
"""


def solve_json(*words):
    status, out, err = run_cli("solve", *words, "--json")
    assert (status, err) == (0, "")
    return [json.loads(line) for line in out.splitlines()]


def test_json_is_one_object_a_file():
    path = str(MECHANISMS / "deux-colonnes.toml")
    columns, lift = solve_json(path, "elevateur")
    assert columns == {
        **{"file": path, "n": 2, "L": 2, "gamma": 1, "Ic": 4, "Is": 8, "rc": 3, "rs": 5, "m": 1, "h": 3, "M": -2},
        **{"m_useful": None, "m_internal": None, "ratio": None},
        **{"equivalent": {"dof": 1, "kind": "glissiere"}, "warnings": []},
    }
    assert (lift["file"], lift["equivalent"], lift["ratio"]) == ("elevateur", None, pytest.approx(-0.7957747))


def test_a_change_is_reported_beside_the_original():
    [result] = solve_json("malaxeur", "--change", "L32 : rotule")
    assert (result["h"], result["change"]) == (1, {"m": 2, "h": 0, "keeps_law": True, "repairs": True})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    path = tmp_path / "plat.toml"
    path.write_bytes(f'title = "Quadrilatère"\n{FLAT}'.replace("\n", "\r\n").encode(encoding))
    status, out, _ = run_cli("solve", path)
    assert status == 0
    assert all(words in out for words in ("Quadrilatère", "m = 2, h = 4", "first order only"))


@pytest.mark.parametrize(
    ("text", "words"),
    [(FLAT.replace("pivot", "pivo"), "joint 1 (L10)"), ("[[joint]]\n" * 50000, "the limit is"), ("[[joint", "TOML")],
    ids=["kind", "size", "syntax"],
)
def test_one_bad_file_stops_everything(tmp_path, text, words):
    (tmp_path / "bad.toml").write_text(text, encoding="utf-8")
    status, out, err = run_cli("solve", "etau", tmp_path / "bad.toml", "--json", "--out", tmp_path / "out")
    assert (status, out, err.count("\n"), (tmp_path / "out").exists()) == (2, "", 1, False)
    assert "bad.toml" in err and words in err


def test_the_study_says_it_in_french(tmp_path):
    shutil.copy(MECHANISMS / "patin-a-rotule.toml", tmp_path / "etau.toml")
    (tmp_path / "flat.toml").write_text(FLAT, encoding="utf-8")
    (tmp_path / "awkward.toml").write_text(AWKWARD, encoding="utf-8")
    own = (tmp_path / f"{name}.toml" for name in ("etau", "flat", "awkward"))
    assert len(solve_json("etau", *own, "--out", tmp_path / "out", "--engine", "embedded")) == 4
    expected = {
        "etau": ("la pièce 4 glisse et pivote dans un plan", "hyperstatique de degré 6", "devient une liaison"),
        "etau-2": ("sont en série", "ponctuelle de normale", "isostatique"),
        "flat": ("La position est singulière",),
        "awkward": ("50 % & $x_1$ \\ #1", "(rotor *A*)", "sont en parallèle"),
    }
    for stem, phrases in expected.items():
        pdf = tmp_path / "out" / f"{stem}.pdf"
        text = " ".join(" ".join(pdf_pages(pdf)).split())
        assert [phrase for phrase in phrases if phrase not in text] == []
        assert pdf.with_suffix(".tex").exists() and not words_outside_margins(pdf)


def test_the_study_of_a_mechanism_with_many_points_lists_them_in_a_table(tmp_path):
    assert run_cli("solve", "broche", "--out", tmp_path, "--engine", "none")[0] == 0
    assert "Point & Coordonnées" in (tmp_path / "broche.tex").read_text(encoding="utf-8")


def test_a_study_has_a_running_head_and_says_when_a_stroke_is_exact(tmp_path):
    assert run_cli("solve", "malaxeur", "--out", tmp_path, "--engine", "none")[0] == 0
    source = (tmp_path / "malaxeur.tex").read_text(encoding="utf-8")
    assert r"\pagemarks{Étude du mécanisme}" in source and r"2\,R = 60\,\mathrm{mm}" in source
