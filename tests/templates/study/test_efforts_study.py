from importlib.resources import files

import pytest
import tomlkit
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.documents.model import Document
from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.reading import read_mechanism
from mecatd.templates.study.dynamics import dynamics_study
from mecatd.templates.study.statics import statics_study
from support import words_outside_margins


def shipped(name):
    return (files("mecatd.exercises") / "mechanisms" / f"{name}.toml").read_text(encoding="utf-8")


def study(text):
    source = read_mechanism(Fields.parse(text, "test"))
    return statics_study(source.mechanism, source.model) + dynamics_study(source.model)


def arm(axes):
    """An open chain with a motor in each pivot and a point mass on each link."""
    ranks = range(1, len(axes) + 1)
    return tomlkit.dumps(
        {
            "input": [f"q{k}" for k in ranks],
            "data": {"a": "300 mm", "m": "2 kg", "omega": "2 rad/s"},
            "variables": {f"q{k}": {"value": f"{10 * k}°", "speed": "omega"} for k in ranks},
            "frames": {str(k): f"q{k} about {axes[k - 1]}{k - 1}" for k in ranks},
            "vectors": {f"P{k - 1}P{k}": f"a {'z' if axes[k - 1] == 'x' else 'x'}{k}" for k in ranks},
            "joint": [
                {"kind": "pivot", "between": [str(k), str(k - 1)], "at": f"P{k - 1}", "axis": f"{axes[k - 1]}{k}"}
                for k in ranks
            ],
            "mass": [{"solid": str(k), "mass": "m", "centre": f"P{k}"} for k in ranks],
        }
    )


LEVER = """
joint = [{ kind = "pivot", between = ["1", "0"], at = [0, 0, 0], axis = "z" }]
load = [{ on = "1", at = [200, 0, 0], force = [0, -50, 0] }]
"""
ROD = '[[mass]]\nsolid = "2"\nmass = "m2"\ncentre = "G"\nbox = ["L2", 0, 0]'
SLIDER_CRANK = (
    shipped("bielle-manivelle")
    .replace("[data]", '[data]\nm2 = "1 kg"')
    .replace("[vectors]", '[vectors]\nAG = "L2/2 x2"')
    + ROD
)


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        (shipped("malaxeur"), ["degré d’hyperstatisme", "0{,}8388"]),
        (shipped("mandrin"), ["Huygens", "19\\\\,740", "E < m_{3}"]),
        (SLIDER_CRANK, ["Accélération", "On élimine"]),
        ('input = "L10"' + LEVER, ["C_{m} = 10"]),
        (LEVER, ["Pas de solution"]),
        (shipped("pompe-axiale").replace('"-F x0"', '"-F x0"\ncouple = "F R x0"'), ["Équilibre sous condition"]),
        (arm("zyxzyx"), ["numériquement"]),
    ],
    ids=["mixer", "chuck", "slider-crank", "lever", "free lever", "spinning piston", "six axes"],
)
def test_the_study_says_it_and_fits_the_page(text, phrases):
    blocks = study(text)
    assert all(phrase in repr(blocks) for phrase in phrases)
    assert not words_outside_margins(compile_pdfs([Document("Étude", tuple(blocks))], "embedded")[0])


def test_nothing_is_said_without_loads_or_masses():
    assert study(shipped("elevateur")) == []
